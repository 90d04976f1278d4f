//! `minic grammar analyze`

use minic_diagnostics::count;
use minic_grammar::analysis::{Ambiguity, Chain, ChainKind, Conflict, ConflictKind, Lookahead, Obstacle, Verdict};
use minic_grammar::parse::{self, Recovery};
use minic_grammar::{Analysis, Grammar, Nonterminal};

use super::conflicts::Reasons;
use super::{Subject, derivation, grid, numbered, numbers, rounds, set, symbol, symbols};
use crate::Document;
use crate::document::{Align::*, Table, Text, code, text};

/// What to show besides the usual.
#[derive(Default)]
pub struct AnalyzeOptions {
    /// Each round of the fixed points.
    pub steps: bool,
    /// Why each cell holds what it does, for a page to show on demand.
    pub explains_cells: bool,
    /// The recovery whose entries fill the empty cells.
    pub parsing: parse::Options,
}

/// The sets, the table, what is wrong with the grammar, and the verdict.
pub fn analyze(subject: Subject<'_>, analysis: &Analysis<'_>, verdict: &Verdict, options: &AnalyzeOptions) -> Document {
    let (grammar, conflicts, reasons) = (analysis.grammar(), analysis.conflicts(), Reasons::new(analysis));
    let mut document = subject.document("Analysis of");
    if options.steps {
        rounds::add(&mut document, analysis, reasons.rounds());
    }

    document.heading("Nullable, FIRST and FOLLOW");
    let sets = |head: Nonterminal| {
        let is_nullable = analysis.is_nullable(head);
        let (first, follow) =
            (set(grammar, analysis.first(head).iter(), is_nullable), set(grammar, analysis.follow(head).iter(), false));
        vec![grammar.spelling(head).into(), if is_nullable { "yes" } else { "no" }.into(), first.into(), follow.into()]
    };
    document.table(Table::listing(
        &[("", Left), ("Nullable", Left), ("FIRST", Left), ("FOLLOW", Left)],
        grammar.nonterminals().map(sets),
    ));

    document.heading("Prediction sets");
    let prediction = |(rule, _)| {
        let lookaheads = set(grammar, analysis.predict(rule).iter(), false);
        vec![numbers(&[rule], "").into(), grammar.spell_rule(rule).into(), lookaheads.into()]
    };
    document
        .table(Table::listing(&[("", Right), ("Rule", Left), ("Chosen on", Left)], grammar.rules().map(prediction)));

    document.heading("LL(1) table");
    document.table(grid::predictive(analysis, &options.parsing, options.explains_cells.then_some(&reasons)));
    document.list(grid::legend(grammar, options.parsing.recovery, !conflicts.is_empty()));
    if options.parsing.recovery == Recovery::None && !grammar.routines().is_empty() {
        document.paragraph(text![code("--recovery phrase"), " shows the grammar's own routines."]);
    }

    let findings = findings(analysis);
    if !findings.is_empty() {
        document.heading("Findings");
        document.list(findings);
    }
    document.heading("The LL(1) conditions");
    document.list(conditions(grammar, &conflicts));
    reasons.add_conflicts(&mut document, &conflicts);
    if let Ambiguity::Ambiguous { sentence, derivations } = &verdict.ambiguity {
        document.heading("Two trees for one sentence");
        document.paragraph(code(grammar.spell(sentence.iter().copied())));
        derivations.iter().for_each(|rules| derivation::add_tree_of(&mut document, analysis, sentence, rules));
    }
    document.heading("Verdict");
    document.paragraph(summary(analysis, verdict));
    document
}

fn findings(analysis: &Analysis<'_>) -> Vec<Text> {
    const MAX_PREFIXES: usize = 100;
    let grammar = analysis.grammar();
    let named = |label: &str, heads: Vec<Nonterminal>| {
        (!heads.is_empty()).then(|| text![label, symbols(grammar, heads, "and"), "."])
    };
    let chain = |label: &str, chain: &Chain| {
        let rules = Text::series(chain.rules.iter().map(|&rule| code(numbered(grammar, rule))), "then");
        text![label, symbol(grammar, grammar[chain.rules[0]].head), ": ", rules, "."]
    };
    let recursion = |it: &Chain| match it.kind {
        ChainKind::Immediate => chain("Immediate left recursion of ", it),
        ChainKind::Indirect => chain("Indirect left recursion of ", it),
        ChainKind::Hidden => chain("Hidden behind nullable symbols, left recursion of ", it),
    };
    let mut findings = Vec::from_iter(
        analysis.is_language_empty().then(|| "The language is empty: the start symbol derives no sentence.".into()),
    );
    findings.extend(named("Unproductive, as they derive no string of terminals: ", analysis.unproductive()));
    findings.extend(named("Unreachable from the start symbol: ", analysis.unreachable()));
    findings.extend(named("Left-recursive: ", analysis.left_recursive()));
    findings.extend(analysis.left_recursion().iter().map(recursion));
    findings.extend(analysis.cycles().iter().map(|it| chain("A cycle, with nothing added, from and to ", it)));
    findings.extend(analysis.common_prefixes().into_iter().take(MAX_PREFIXES).map(|it| {
        text![
            "Common prefix ",
            code(grammar.spell(it.prefix)),
            format!(" in rules {} of ", numbers(&it.rules, ", ")),
            symbol(grammar, grammar[it.rules[0]].head),
            "."
        ]
    }));
    findings
}

fn conditions(grammar: &Grammar, conflicts: &[Conflict]) -> Vec<Text> {
    let conditions = [
        (ConflictKind::FirstFirst, "No two alternatives start with the same terminal"),
        (ConflictKind::FollowFollow, "At most one alternative derives ε"),
        (ConflictKind::FirstFollow, "If one derives ε, no other starts with a terminal that can follow"),
    ];
    let judge = |(kind, condition): (ConflictKind, &str)| {
        let mut heads: Vec<Nonterminal> =
            conflicts.iter().filter(|it| it.kinds.contains(&kind)).map(|it| it.nonterminal).collect();
        heads.dedup();
        if heads.is_empty() {
            text![condition, ": holds."]
        } else {
            text![condition, ": fails for ", symbols(grammar, heads, "and"), "."]
        }
    };
    conditions.map(judge).into()
}

pub(super) fn summary(analysis: &Analysis<'_>, verdict: &Verdict) -> Text {
    let grammar = analysis.grammar();
    let beyond = match &verdict.lookahead {
        Lookahead::Exactly(1) if analysis.is_language_empty() => {
            return "The grammar is LL(1), but its language is empty.".into();
        }
        Lookahead::Exactly(1) => return "The grammar is LL(1).".into(),
        Lookahead::Exactly(k) => text![format!("It is LL({k}), so every sentence has one tree.")],
        Lookahead::OneIfCleaned => "It would be without the rules that no sentence uses.".into(),
        Lookahead::Never(Obstacle::LeftRecursion(head)) => {
            text!["No k will do: ", symbol(grammar, *head), " is left-recursive."]
        }
        Lookahead::Never(Obstacle::EndlessPrefix(head, prefix)) => {
            let prefix = code(grammar.spell(prefix.iter().copied()));
            text![
                "No k will do: two alternatives of ",
                symbol(grammar, *head),
                " start with ",
                prefix,
                ", which can be of any length."
            ]
        }
        Lookahead::MoreThan(k) => {
            text![format!("It is not LL(k) for any k up to {k}; "), code("--max-k"), " looks further."]
        }
        Lookahead::Undecided(k, bound) => format!("Whether it is LL({k}) is {bound}.").into(),
        _ => "No k will do.".into(),
    };
    let trees = match (&verdict.lookahead, &verdict.ambiguity) {
        (Lookahead::Exactly(_) | Lookahead::OneIfCleaned, _) => Text::default(),
        (_, Ambiguity::Ambiguous { sentence, .. }) => {
            text![" It is ambiguous: ", code(grammar.spell(sentence.iter().copied())), " has two trees."]
        }
        (_, Ambiguity::Undecided(bound)) => format!(" Whether a sentence has two trees is {bound}.").into(),
        _ => " Still, every sentence has one tree.".into(),
    };
    text![
        format!("The grammar is not LL(1): its table has {}. ", count(analysis.conflict_count(), "conflict")),
        beyond,
        trees
    ]
}
