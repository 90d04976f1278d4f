//! Why a grammar is unfit for a method, and what to try.

use minic_diagnostics::count;
use minic_grammar::parse::{self, Method, Options, Refusal};
use minic_grammar::rewrite::{Goal, rewrite};
use minic_grammar::{Analysis, Sentence};

use super::{cell_name, lr0};
use crate::Subject;

const MAX_CELLS: usize = 5;

/// A message, and lines of detail and advice.
pub fn refusal(
    subject: Subject<'_>,
    analysis: &Analysis<'_>,
    sentence: &Sentence,
    options: &Options,
    refusal: &Refusal,
) -> (String, Vec<String>) {
    let grammar = analysis.grammar();
    let ways_on = || ways_on(analysis, sentence, options);
    match refusal {
        Refusal::NotLl1 => {
            let conflicts = analysis.conflicts();
            let cells = conflicts.iter().take(MAX_CELLS).map(|it| {
                let rules: Vec<String> = it.rules.iter().map(|rule| rule.number().to_string()).collect();
                format!(
                    "conflict: {} holds rules {}",
                    cell_name(grammar, it.nonterminal, it.terminal),
                    rules.join(", ")
                )
            });
            let details = cells.chain(["`minic grammar analyze` explains each conflict".to_owned()]).chain(ways_on());
            (
                format!("the grammar is not LL(1): its table has {}", count(conflicts.len(), "conflict")),
                details.collect(),
            )
        }
        Refusal::NotSlr1(conflicts) => {
            let lines = lr0::describe_conflicts(subject, conflicts).into_iter().map(|line| line.plain());
            let details = lines.chain(["`minic grammar lr0` shows the states".to_owned()]).chain(ways_on());
            ("the grammar is not SLR(1)".to_owned(), details.collect())
        }
        Refusal::LeftRecursive(head) => (
            format!("`{}` is left-recursive, so a top-down parser would expand it for ever", grammar.spelling(*head)),
            ways_on().into_iter().collect(),
        ),
        Refusal::RoutineLoops(_) => (
            "this routine would loop".to_owned(),
            vec!["a routine must lead on to the next token, or shrink the stack".to_owned()],
        ),
        Refusal::RoutineUnneeded(_) => {
            ("this routine's cell is no error".to_owned(), vec!["a routine goes in a cell that has no rule".to_owned()])
        }
        Refusal::EmptyLanguage => {
            ("the language is empty, so there is no sentence to correct the input to".to_owned(), Vec::new())
        }
        Refusal::Undecided(bound) => (bound.to_string(), Vec::new()),
        _ => ("`--recovery panic` and `phrase` need `--method table` or `recursive`".to_owned(), Vec::new()),
    }
}

/// Each way is tried first, so that a hint never leads to a second refusal.
fn ways_on(analysis: &Analysis<'_>, sentence: &Sentence, options: &Options) -> Option<String> {
    let with = |method: Method, prefer_first: bool| {
        let mut other = options.clone();
        (other.method, other.prefer_first, other.no_trace) = (method, prefer_first, true);
        other
    };
    let works = |method, prefer_first| parse::run(analysis, sentence, &with(method, prefer_first)).is_ok();
    let is_mended = rewrite(analysis, Goal::Both).is_ok_and(|it| {
        // Terminals get new numbers, but only the refusal matters here.
        let mut options = with(options.method, options.prefer_first);
        options.sync.clear();
        let analysis = Analysis::new(&it.grammar);
        !it.steps.is_empty() && parse::run(&analysis, &Sentence::default(), &options).is_ok()
    });
    let shifts = works(Method::ShiftReduce, options.prefer_first);
    let ways = [
        (is_mended, "`minic grammar rewrite`"),
        (works(options.method, true), "`--prefer-first`"),
        (works(Method::Backtrack, options.prefer_first), "`--method backtrack`"),
        (shifts, "`--method shift-reduce`"),
        (
            !shifts && options.method != Method::ShiftReduce && works(Method::ShiftReduce, true),
            "`--method shift-reduce --prefer-first`",
        ),
    ];
    let ways: Vec<&str> = ways.into_iter().filter(|&(works, _)| works).map(|(_, way)| way).collect();
    let (last, others) = ways.split_last()?;
    Some(if others.is_empty() { format!("try {last}") } else { format!("try {} or {last}", others.join(", ")) })
}
