//! `minic grammar analyze`

use minic_grammar::analysis::{Ambiguity, Chain, ChainKind, Conflict, ConflictKind, Lookahead, Obstacle, Verdict};
use minic_grammar::lr::Class;
use minic_grammar::parse::{self, Recovery};
use minic_grammar::{Analysis, Nonterminal};
use minic_messages::{Answer, Finding, Label, Text, code};

use super::conflicts::Reasons;
use super::{MAX_NAMED, grid, numbered, numbers, parse_tree, rounds, set, symbol, symbols};
use crate::document::{Align::*, Table};
use crate::{Document, Part, Subject};

/// What to show besides the usual.
#[derive(Default)]
pub struct AnalyzeOptions {
    /// Each round of the fixed points, and the filling of the table.
    pub steps: bool,
    /// Why each cell holds what it does, for a page to show on demand.
    pub explains_cells: bool,
    /// The recovery whose entries fill the empty cells.
    pub parsing: parse::Options,
}

/// The verdict, the sets, the table, and what is wrong with the grammar.
pub fn analyze(subject: Subject<'_>, analysis: &Analysis<'_>, verdict: &Verdict, options: &AnalyzeOptions) -> Document {
    let (grammar, conflicts, reasons) = (analysis.grammar(), analysis.conflicts(), Reasons::new(subject, analysis));
    let mut document = subject.document(Label::AnalysisOf);
    document.paragraph(summary(subject, analysis, verdict));
    let classes = match Class::of(analysis) {
        Ok(own) => {
            let others: Vec<Class> = Class::ALL.into_iter().filter(|class| !own.contains(class)).collect();
            let without_helpers = if others.is_empty() { Vec::new() } else { Class::without_helpers(grammar) };
            let lost_by_expansion = without_helpers.into_iter().find(|class| others.contains(class));
            let names = |classes: Vec<Class>| classes.into_iter().map(Class::name).collect();
            [
                Some(Answer::Classes(names(own), names(others))),
                lost_by_expansion.map(|it| Answer::ByExpansion(it.name())),
            ]
        }
        Err(bound) => [Some(Answer::ClassesUndecided(bound.into())), None],
    };
    document.paragraph(Text::sentences(classes.into_iter().flatten().map(|it| subject.say(it))));
    if subject.is_summarized() {
        document.say(Finding::Summary);
    }
    subject.add_grammar(&mut document);
    if subject.shows(Part::Sets) {
        if options.steps {
            rounds::add(subject, &mut document, reasons.rounds());
        }
        add_sets(subject, &mut document, analysis, options.steps);
    }
    if subject.shows(Part::Table) {
        if options.steps {
            rounds::add_filling(subject, &mut document, analysis);
        }
        document.heading(Label::Ll1Table);
        document.table(grid::predictive(
            subject,
            analysis,
            &options.parsing,
            options.explains_cells.then_some(&reasons),
        ));
        document.list(grid::legend(subject, analysis, options.parsing.recovery, !conflicts.is_empty()));
        if options.parsing.recovery == Recovery::None && !grammar.routines().is_empty() {
            document.say(Finding::HasRoutines);
        }
    }
    if subject.shows(Part::Conflicts) || subject.is_summarized() {
        let findings = findings(subject, analysis);
        if !findings.is_empty() {
            document.heading(Label::Findings);
            document.list(subject.clipped(findings));
        }
        document.heading(Label::Conditions);
        document.list(conditions(subject, &conflicts));
        reasons.add_conflicts(&mut document, &conflicts, subject.shows(Part::Table) && options.explains_cells);
    }
    if let (Ambiguity::Ambiguous { sentence, derivations }, true) = (&verdict.ambiguity, subject.shows(Part::Conflicts))
    {
        document.heading(Label::TwoTrees);
        document.paragraph(code(grammar.spell(sentence.iter().copied())));
        parse_tree::add_trees_of(subject, &mut document, analysis, &sentence.iter().copied().collect(), derivations);
    }
    document
}

fn add_sets(subject: Subject<'_>, document: &mut Document, analysis: &Analysis<'_>, has_steps: bool) {
    let grammar = analysis.grammar();
    document.heading(Label::Sets);
    let sets = |head: Nonterminal| {
        let is_nullable = analysis.is_nullable(head);
        vec![
            grammar.spelling(head).into(),
            subject.word(if is_nullable { Label::Yes } else { Label::No }).into(),
            set(grammar, analysis.first(head).iter(), is_nullable).into(),
            set(grammar, analysis.follow(head).iter(), false).into(),
        ]
    };
    let columns = [None, Some(Label::Nullable), Some(Label::First), Some(Label::Follow)].map(|label| (label, Left));
    document.table(Table::listing(subject.voice, &columns, grammar.nonterminals().map(sets)));
    if has_steps {
        rounds::add_right_sides(subject, document, analysis);
    }

    document.heading(Label::PredictionSets);
    let prediction = |(rule, _): (minic_grammar::RuleId, _)| {
        let lookaheads = set(grammar, analysis.predict(rule).iter(), false);
        vec![rule.number().to_string().into(), grammar.spell_rule(rule).into(), lookaheads.into()]
    };
    let columns = [(None, Right), (Some(Label::Rule), Left), (Some(Label::ChosenOn), Left)];
    document.table(Table::listing(subject.voice, &columns, grammar.rules().map(prediction)));
}

fn findings(subject: Subject<'_>, analysis: &Analysis<'_>) -> Vec<Text> {
    const MAX_PREFIXES: usize = 100;
    let grammar = analysis.grammar();
    let named = |finding: fn(Vec<Text>) -> Finding, heads: Vec<Nonterminal>| {
        (!heads.is_empty()).then(|| finding(subject.clipped(symbols(grammar, heads))))
    };
    let chain = |finding: fn(Text, Vec<Text>) -> Finding, chain: &Chain| {
        let rules = chain.rules.iter().map(|&rule| code(numbered(grammar, rule)));
        finding(symbol(grammar, grammar[chain.rules[0]].head), subject.clipped(rules))
    };
    let recursion = |it: &Chain| match it.kind {
        ChainKind::Immediate => chain(Finding::Immediate, it),
        ChainKind::Indirect => chain(Finding::Indirect, it),
        ChainKind::Hidden => chain(Finding::Hidden, it),
    };
    let mut findings = Vec::from_iter(analysis.is_language_empty().then_some(Finding::EmptyLanguage));
    findings.extend(named(Finding::Unproductive, analysis.unproductive()));
    findings.extend(named(Finding::Unreachable, analysis.unreachable()));
    findings.extend(named(Finding::LeftRecursive, analysis.left_recursive()));
    findings.extend(analysis.left_recursion().iter().map(recursion));
    findings.extend(analysis.cycles().iter().map(|it| chain(Finding::Cycle, it)));
    findings.extend(analysis.common_prefixes().into_iter().take(MAX_PREFIXES).map(|it| {
        Finding::CommonPrefix(
            code(grammar.spell(it.prefix)),
            numbers(&it.rules),
            symbol(grammar, grammar[it.rules[0]].head),
        )
    }));
    findings.into_iter().map(|finding| subject.say(finding)).collect()
}

fn conditions(subject: Subject<'_>, conflicts: &[Conflict]) -> Vec<Text> {
    let failing = |kind: ConflictKind| {
        let mut heads: Vec<_> =
            conflicts.iter().filter(|it| it.kinds.contains(&kind)).map(|it| it.nonterminal).collect();
        heads.dedup();
        subject.clipped(symbols(subject.grammar(), heads))
    };
    vec![
        subject.say(Finding::DistinctStarts(failing(ConflictKind::FirstFirst))),
        subject.say(Finding::OneEmpty(failing(ConflictKind::FollowFollow))),
        subject.say(Finding::EmptyAndFollow(failing(ConflictKind::FirstFollow))),
    ]
}

pub(super) fn summary(subject: Subject<'_>, analysis: &Analysis<'_>, verdict: &Verdict) -> Text {
    let dead = if analysis.is_language_empty() { Vec::new() } else { analysis.unproductive() };
    let named = || subject.say(Answer::Dead(subject.first(MAX_NAMED, symbols(analysis.grammar(), dead.clone()))));
    Text::sentences([class_in_words(subject, analysis, verdict)].into_iter().chain((!dead.is_empty()).then(named)))
}

fn class_in_words(subject: Subject<'_>, analysis: &Analysis<'_>, verdict: &Verdict) -> Text {
    let grammar = analysis.grammar();
    let is_as_read = grammar
        .rules()
        .map(|(_, it)| (it.head, &it.body))
        .eq(subject.grammar().rules().map(|(_, it)| (it.head, &it.body)));
    let name = subject.say(if is_as_read { Answer::TheGrammar } else { Answer::TheNewGrammar });
    let beyond = match &verdict.lookahead {
        Lookahead::Exactly(1) if analysis.is_language_empty() => return subject.say(Answer::Ll1ButEmpty(name)),
        Lookahead::Exactly(1) => return subject.say(Answer::Ll1(name)),
        Lookahead::Exactly(k) => Answer::LlK(*k),
        Lookahead::OneIfCleaned => Answer::OneIfCleaned,
        Lookahead::Never(Obstacle::LeftRecursion(head)) => Answer::LeftRecursive(symbol(grammar, *head)),
        Lookahead::Never(Obstacle::EndlessPrefix(head, prefix)) => {
            Answer::EndlessPrefix(symbol(grammar, *head), code(grammar.spell(prefix.iter().copied())))
        }
        Lookahead::MoreThan(k) => Answer::MoreThan(*k),
        Lookahead::Undecided(k, bound) => Answer::LlKUndecided(*k, (*bound).into()),
        _ => Answer::NoK,
    };
    let trees = match (&verdict.lookahead, &verdict.ambiguity) {
        (Lookahead::Exactly(_) | Lookahead::OneIfCleaned, _) => None,
        (_, Ambiguity::Ambiguous { sentence, .. }) => {
            Some(Answer::Ambiguous(code(grammar.spell(sentence.iter().copied()))))
        }
        (_, Ambiguity::Undecided(bound)) => Some(Answer::AmbiguityUndecided((*bound).into())),
        _ => Some(Answer::Unambiguous),
    };
    let answers = [Answer::NotLl1(name, analysis.conflict_count()), beyond].into_iter().chain(trees);
    Text::sentences(answers.map(|answer| subject.say(answer)))
}
