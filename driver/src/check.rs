//! Joins the parser to the checker.

use std::collections::BTreeSet;

use minic_ast::{Damage, Item, Program};
use minic_diagnostics::{Code, Diagnostic};
use minic_parser::{Arena, Parsed, Read};
use minic_prepass::Header;
use minic_sema::{Checker, Facts};

/// Parses all of `source` into `arena`. Broken input has a tree too. A large text is shared among threads.
pub fn parse<'a>(arena: &'a Arena, source: &str) -> Parsed<'a> {
    minic_parser::parse_with(arena, source, usize::MAX, || Checker::for_judging(source))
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
    minic_parser::fold_items(source, || Checker::for_judging(source), start, visit)
}

/// Every error and warning in `source`, in source order. Only a few items' trees are in memory at a time.
pub fn check(source: &str) -> Vec<Diagnostic> {
    check_up_to(source, Depth::Everything, usize::MAX).shown
}

/// What [`check`] returns, and what the checker learnt of the tree that [`parse`] gives for `source`.
pub fn check_with_facts(source: &str) -> (Vec<Diagnostic>, Facts) {
    let Read { reader: checker, errors, .. } =
        minic_parser::read(source, usize::MAX, Checker::new(source, Vec::new()).keeping_facts());
    let (others, facts) = checker.finish_with_facts();
    (merged(source, errors, others), facts)
}

/// What [`check_up_to`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Checked {
    /// The diagnostics up to the last error that was asked for, in source order.
    pub shown: Vec<Diagnostic>,
    /// How many errors there are in all.
    pub errors: usize,
    /// How many warnings there are in all.
    pub warnings: usize,
}

/// How much to check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// As [`check_syntax`] does.
    Syntax,
    /// As [`check`] does.
    Everything,
}

/// Checks all of `source`, but only counts what follows the first `max_errors` errors. So memory stays small.
pub fn check_up_to(source: &str, depth: Depth, max_errors: usize) -> Checked {
    // A few more stand in for those that are merged.
    let kept = max_errors.saturating_add(64);
    let (mut shown, more_errors) = if depth == Depth::Everything {
        let read = minic_parser::read(source, kept, Checker::new(source, Vec::new()).with_max_errors(max_errors));
        (merged(source, read.errors, read.reader.finish()), read.more_errors)
    } else if minic_parser::is_sentence(source) {
        (Vec::new(), 0)
    } else {
        let read = minic_parser::read(source, kept, Checker::for_judging(source));
        (merged(source, read.errors, Vec::new()), read.more_errors)
    };
    let errors = shown.iter().filter(|it| it.is_error()).count();
    let (warnings, mut seen) = (shown.len() - errors, 0);
    shown.retain(|it| {
        seen += usize::from(it.is_error());
        seen - usize::from(it.is_error()) < max_errors
    });
    Checked { shown, errors: errors + more_errors, warnings }
}

/// The tree that [`parse`] gives, without the memory that its errors would take.
pub fn parse_tree<'a>(arena: &'a Arena, source: &str) -> Program<'a> {
    minic_parser::parse_with(arena, source, 0, || Checker::for_judging(source)).program
}

/// In source order. A header that is missing is one error, however many names need it, and so is a type.
fn merged(source: &str, mut diagnostics: Vec<Diagnostic>, mut others: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let is_about_name = |error: &&Diagnostic| matches!(error.code, Code::UndeclaredName | Code::NotInMinic);
    let unknown: BTreeSet<&str> =
        diagnostics.iter().filter(is_about_name).map(|error| error.primary.span.text(source)).collect();
    others.retain(|error| error.code != Code::UndeclaredName || !unknown.contains(error.primary.span.text(source)));
    diagnostics.extend(others);
    diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span.start);
    let mut included = BTreeSet::new();
    diagnostics.retain(|diagnostic| match diagnostic.fix.as_ref().map(|fix| fix.edits.as_slice()) {
        Some([only]) if diagnostic.code == Code::UndeclaredName => {
            Header::included_by(only).is_none_or(|header| included.insert(header.index()))
        }
        _ => true,
    });
    diagnostics
}

/// The lexical and syntax errors in `source`, in source order: none if and only if it is a sentence of the grammar
/// within the limits on size and nesting.
pub fn check_syntax(source: &str) -> Vec<Diagnostic> {
    check_up_to(source, Depth::Syntax, usize::MAX).shown
}
