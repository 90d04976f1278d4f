//! Analyses and rewrites.

use minic_diagnostics::Span;
use minic_grammar::analysis::{Ambiguity, Example, Lookahead, Verdict};
use minic_grammar::lr::Class;
use minic_grammar::parse::{self, Recovery};
use minic_grammar::rewrite::{Rewritten, Step};
use minic_grammar::{Analysis, Grammar, Nonterminal, RuleId};
use serde::Serialize;
use serde_json::{Value, json};

use super::{Entries, Items, Object, names};
use crate::Subject;
use crate::content::{self, AnalyzeOptions, grid, numbers};

fn by_head<'a, V: Serialize>(grammar: &'a Grammar, value: impl Fn(Nonterminal) -> V + Clone + 'a) -> impl Serialize {
    Entries(grammar.nonterminals().map(move |head| (grammar.name(head), value(head))))
}

/// `place` gives the line and the column of an offset in the grammar's file.
pub fn analyze(
    subject: Subject<'_>,
    analysis: &Analysis<'_>,
    verdict: &Verdict,
    options: &AnalyzeOptions,
    place: &dyn Fn(u32) -> (usize, usize),
) -> String {
    let grammar = analysis.grammar();
    let row = |head| {
        let row = analysis.row(head);
        let cells = row
            .chunk_by(|a, b| a.0 == b.0)
            .map(|cell| (grammar.name(cell[0].0), cell.iter().map(|(_, rule)| rule.number()).collect::<Vec<_>>()));
        Entries(cells.collect::<Vec<_>>().into_iter())
    };
    let span = |Span { start, end }: Span| json!({ "start": start, "end": end, "line": place(start).0, "column": place(start).1 });
    let conflict = |it: minic_grammar::analysis::Conflict| {
        let lookahead = Some(it.terminal).filter(|&terminal| terminal != grammar.end());
        let example = match it.example {
            Example::After(matched) => Some(names(grammar, matched.into_iter().chain(lookahead))),
            _ => None,
        };
        let spans: Vec<Value> = it.rules.iter().map(|&rule| span(grammar[rule].span)).collect();
        let (nonterminal, terminal) = (grammar.name(it.nonterminal), grammar.name(it.terminal));
        json!({ "nonterminal": nonterminal, "terminal": terminal, "rules": numbers(&it.rules), "kind": it.kinds[0].name(), "example": example, "spans": spans })
    };
    let chain = |it: &minic_grammar::analysis::Chain| json!({ "kind": format!("{:?}", it.kind).to_lowercase(), "rules": numbers(&it.rules) });
    let prefix = |it: minic_grammar::analysis::CommonPrefix| json!({ "rules": numbers(&it.rules), "prefix": names(grammar, it.prefix) });
    let classes = Class::of(analysis).ok().map(|bottom_up| {
        analysis
            .is_ll1()
            .then_some("LL(1)")
            .into_iter()
            .chain(bottom_up.into_iter().map(Class::name))
            .collect::<Vec<_>>()
    });
    let object = with_verdict(Object::about(subject), analysis, verdict)
        .with("classes", classes)
        .with_grammar(subject, grammar, std::iter::empty())
        .with("nullable", names(grammar, grammar.nonterminals().filter(|&it| analysis.is_nullable(it))))
        .with("first", by_head(grammar, |head| names(grammar, analysis.first(head).iter())))
        .with("follow", by_head(grammar, |head| names(grammar, analysis.follow(head).iter())))
        .with(
            "predict",
            grammar.rules().map(|(rule, _)| names(grammar, analysis.predict(rule).iter())).collect::<Vec<_>>(),
        )
        .with("table", by_head(grammar, row))
        .with("empty_language", analysis.is_language_empty())
        .with("unreachable", names(grammar, analysis.unreachable()))
        .with("unproductive", names(grammar, analysis.unproductive()))
        .with("left_recursive", names(grammar, analysis.left_recursive()))
        .with("left_recursion", analysis.left_recursion().iter().map(chain).collect::<Vec<_>>())
        .with("cycles", analysis.cycles().iter().map(|it| numbers(&it.rules)).collect::<Vec<_>>())
        .with("common_prefixes", analysis.common_prefixes().into_iter().map(prefix).collect::<Vec<_>>())
        .with("conflicts", Items::new(analysis.conflicts().into_iter().map(conflict)));
    let object = if options.steps { object.with("rounds", rounds(analysis)) } else { object };
    match options.parsing.recovery {
        Recovery::None => object.finish(),
        _ => object
            .with("recovery", by_head(grammar, |head| empty_cells(subject, analysis, &options.parsing, head)))
            .finish(),
    }
}

fn with_verdict(object: Object, analysis: &Analysis<'_>, verdict: &Verdict) -> Object {
    let (k, search) = match &verdict.lookahead {
        Lookahead::Exactly(k) => (Some(k), "found".to_owned()),
        Lookahead::OneIfCleaned => (None, "1 without the useless rules".to_owned()),
        Lookahead::MoreThan(k) => (None, format!("more than {k}")),
        Lookahead::Undecided(_, bound) => (None, bound.to_string()),
        _ => (None, "no k will do".to_owned()),
    };
    let (ambiguous, proof) = match &verdict.ambiguity {
        Ambiguity::Ambiguous { sentence, derivations: [a, b] } => (
            Some(true),
            Some(
                json!({ "sentence": names(analysis.grammar(), sentence.iter().copied()), "derivations": [numbers(a), numbers(b)] }),
            ),
        ),
        Ambiguity::Unambiguous => (Some(false), None),
        _ => (None, None),
    };
    object
        .with("ll1", analysis.is_ll1())
        .with("k", k)
        .with("k_search", search)
        .with("ambiguous", ambiguous)
        .with("two_trees", proof)
}

fn rounds(analysis: &Analysis<'_>) -> Option<Value> {
    use minic_grammar::analysis::Addition;
    let (grammar, rounds) = (analysis.grammar(), analysis.rounds().ok()?);
    let addition = |it: &Addition| {
        let rule = content::rounds::rule_of(it.cause).map(RuleId::number);
        json!({ "nonterminal": grammar.name(it.nonterminal), "terminals": names(grammar, it.terminals.iter().copied()), "rule": rule })
    };
    let sets = |rounds: &[Vec<Addition>]| {
        rounds.iter().map(|round| round.iter().map(addition).collect()).collect::<Vec<Value>>()
    };
    let nullable: Vec<_> = rounds.nullable.iter().map(|rules| numbers(rules)).collect();
    Some(json!({ "nullable": nullable, "first": sets(&rounds.first), "follow": sets(&rounds.follow) }))
}

fn empty_cells(subject: Subject<'_>, analysis: &Analysis<'_>, options: &parse::Options, head: Nonterminal) -> Value {
    let grammar = analysis.grammar();
    let empty = grammar.lookaheads().filter(|&lookahead| analysis.cell(head, lookahead).next().is_none());
    let entry = |lookahead| {
        grid::entry(
            Subject::new("", subject.reading),
            parse::empty_cell(analysis, options, head.into(), Some(lookahead)),
            None,
        )
    };
    empty.map(|lookahead| (grammar.name(lookahead), entry(lookahead))).collect()
}

/// The new grammar, whose `analysis` and `verdict` these are, and the steps.
pub fn rewrite(subject: Subject<'_>, rewritten: &Rewritten, analysis: &Analysis<'_>, verdict: &Verdict) -> String {
    let step = |step: &Step| json!({ "description": subject.word(step.message.clone()), "rules": step.rules });
    let fragment = content::fragment(analysis).map(|remark| subject.say(remark).plain());
    with_verdict(Object::about(subject), analysis, verdict)
        .with_grammar(subject, &rewritten.grammar, fragment.into_iter())
        .with("text", rewritten.grammar.to_plain())
        .with("steps", rewritten.steps.iter().map(step).collect::<Vec<_>>())
        .finish()
}
