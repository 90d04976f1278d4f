//! The loop that takes a text through the front end: parse a few top-level items, repair them if the parser has
//! stopped, check them, and reuse their memory.

mod judge;
mod reader;

use minic_ast::{Arena, Damage, Item};
use minic_diagnostics::Diagnostic;
use minic_preprocessor::NameKinds;
use minic_sema::Checker;

use self::judge::Trial;
use self::reader::Reader;
pub(crate) use self::reader::is_sentence;

/// The lexical and syntax errors of a text.
pub(crate) struct SyntaxErrors {
    /// The first ones, in source order.
    pub shown: Vec<Diagnostic>,
    /// Where the others start.
    pub more: Vec<u32>,
}

/// Gives each top-level item to `checker`. Only a few of their trees are in memory at a time.
pub(crate) fn check(names: &NameKinds<'_>, checker: &mut Checker<'_>, max_errors: usize) -> SyntaxErrors {
    let (mut reader, mut arena) = (Reader::new(names, max_errors), Arena::new());
    while !reader.is_at_end() {
        arena.reset();
        let (items, damage) = reader.next_items(&arena, checker);
        check_items(names, checker, items, damage);
    }
    reader.finish()
}

/// The same loop, which keeps all the items and their damage.
pub(crate) fn check_and_keep<'a>(
    names: &NameKinds<'_>,
    checker: &mut Checker<'_>,
    max_errors: usize,
    arena: &'a Arena,
) -> (&'a [Item<'a>], Vec<Damage>, SyntaxErrors) {
    let (mut reader, mut all_items, mut all_damage) = (Reader::new(names, max_errors), Vec::new(), Vec::new());
    while !reader.is_at_end() {
        let (items, damage) = reader.next_items(arena, checker);
        all_items.extend_from_slice(items);
        all_damage.extend_from_slice(&damage);
        check_items(names, checker, items, damage);
    }
    (arena.alloc_slice(&all_items), all_damage, reader.finish())
}

fn check_items(names: &NameKinds<'_>, checker: &mut Checker<'_>, items: &[Item<'_>], damage: Vec<Damage>) {
    checker.add_damage(damage);
    for &item in items {
        let mut report = checker.check_item(item);
        // The checker only proposes a fix as safe. Recovery decides, by the same rule as for its own repairs.
        if !report.safe_fixes().is_empty() {
            checker.undo(&report);
            let reach = checker.reach_of_fixes(item);
            minic_recovery::confirm_fixes(names, reach, report.safe_fixes(), &mut Trial { names, checker });
            _ = checker.check_item(item);
        }
        checker.accept(item, report);
    }
}
