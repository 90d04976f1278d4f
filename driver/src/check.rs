//! Joins the parser to the checker.

use std::collections::BTreeSet;

use minic_ast::{Damage, Item};
use minic_diagnostics::{Code, Diagnostic};
use minic_parser::{Arena, Parsed};
use minic_sema::{Checker, Facts};

use crate::judge::JUDGE;

/// Parses all of `source` into `arena`. Broken input has a tree too. A large text is shared among threads.
pub fn parse<'a>(arena: &'a Arena, source: &str) -> Parsed<'a> {
    minic_parser::parse_judged(arena, source, JUDGE)
}

/// Hands the top-level items of `source` to `visit`, one at a time and in order, and reuses their memory. Returns the
/// state that `start` made and `visit` changed, and the syntax errors.
///
/// At the first syntax error the state is dropped, and the mended text is visited from its beginning, with a new state
/// that is told the damage.
pub fn fold_items<State: Send>(
    source: &str,
    start: impl FnMut(Vec<Damage>) -> State,
    visit: impl Fn(&mut State, Item<'_>) + Sync,
) -> (State, Vec<Diagnostic>) {
    minic_parser::fold_items_judged(source, JUDGE, start, visit)
}

/// Every error and warning in `source`, in source order. Only a few items' trees are in memory at a time.
pub fn check(source: &str) -> Vec<Diagnostic> {
    let (checker, errors) = fold_items(source, |damage| Checker::new(source, damage), Checker::check_item);
    merged(errors, checker.finish())
}

/// What [`check`] returns, and what the checker learnt of the tree that [`parse`] gives for `source`.
pub fn check_with_facts(source: &str) -> (Vec<Diagnostic>, Facts) {
    let (checker, errors) =
        fold_items(source, |damage| Checker::new(source, damage).keeping_facts(), Checker::check_item);
    let (others, facts) = checker.finish_with_facts();
    (merged(errors, others), facts)
}

/// In source order. A header that is missing is one error, however many names need it.
fn merged(mut diagnostics: Vec<Diagnostic>, others: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.extend(others);
    diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span.start);
    let mut included = BTreeSet::new();
    diagnostics.retain(|diagnostic| match diagnostic.fix.as_ref().map(|fix| fix.edits.as_slice()) {
        Some([only]) if diagnostic.code == Code::UndeclaredName && only.text.starts_with("#include") => {
            included.insert(only.text.clone())
        }
        _ => true,
    });
    diagnostics
}

/// The lexical and syntax errors in `source`, in source order: none if and only if it is a sentence of the grammar
/// within the limits on size and nesting.
pub fn check_syntax(source: &str) -> Vec<Diagnostic> {
    fold_items(source, drop, |(), _| {}).1
}
