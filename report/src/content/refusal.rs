//! Why a grammar is unfit for a method, and what to try.

use minic_grammar::Analysis;
use minic_grammar::parse::Refusal;

use super::{lr0, numbers};

/// A message, and lines of detail and advice.
pub fn refusal(analysis: &Analysis<'_>, refusal: &Refusal) -> (String, Vec<String>) {
    const MAX_CELLS: usize = 5;
    const REWRITE: &str = "try `minic grammar rewrite`, or `--method shift-reduce`";
    let grammar = analysis.grammar();
    match refusal {
        Refusal::NotLl1 => {
            let conflicts = analysis.conflicts();
            let cells = conflicts.iter().take(MAX_CELLS).map(|it| {
                let (row, column) = (grammar.spelling(it.nonterminal), grammar.spelling(it.terminal));
                format!("conflict: M[{row}, {column}] holds rules {}", numbers(&it.rules, ", "))
            });
            let advice = match analysis.left_recursive().is_empty() {
                true => {
                    "try `minic grammar rewrite`, `--prefer-first`, `--method backtrack` or `--method shift-reduce`"
                }
                false => REWRITE,
            };
            let advice = ["`minic grammar analyze` explains each conflict".to_owned(), advice.to_owned()];
            (
                format!(
                    "the grammar is not LL(1): its table has {}",
                    minic_diagnostics::count(conflicts.len(), "conflict")
                ),
                cells.chain(advice).collect(),
            )
        }
        Refusal::NotSlr1(conflicts) => {
            let lines = lr0::describe_conflicts(grammar, conflicts).into_iter().map(|line| line.plain());
            let advice =
                "`--prefer-first` takes the shift, or else the first rule; `minic grammar lr0` shows the states"
                    .to_owned();
            ("the grammar is not SLR(1)".to_owned(), lines.chain([advice]).collect())
        }
        Refusal::LeftRecursive(head) => (
            format!("`{}` is left-recursive, so a top-down parser would expand it for ever", grammar.spelling(*head)),
            vec![REWRITE.to_owned()],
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
