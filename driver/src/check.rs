//! Joins the parser to the checker.

use minic_diagnostics::Diagnostic;
use minic_parser::fold_items;
use minic_sema::Checker;

/// Every error and warning in `source`, in source order. Only a few items' trees are in memory at a time.
pub fn check(source: &str) -> Vec<Diagnostic> {
    let (checker, mut diagnostics) = fold_items(source, |damage| Checker::new(source, damage), Checker::check_item);
    diagnostics.extend(checker.finish());
    diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span.start);
    diagnostics
}

/// The lexical and syntax errors in `source`, in source order: none if and only if it is a sentence of the grammar
/// within the limits on size and nesting.
pub fn check_syntax(source: &str) -> Vec<Diagnostic> {
    fold_items(source, drop, |(), _| {}).1
}
