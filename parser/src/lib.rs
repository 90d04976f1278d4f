//! Turns minic source into a tree and a list of errors.
//!
//! The syntax is [`GRAMMAR`]. A predictive recursive-descent parser reads a valid text in one pass, one token ahead,
//! and knows nothing of errors but how to stop. If it stops, recovery explains every error and mends the stream of
//! tokens, and the same parser reads the mended stream. So broken input yields a whole tree too.

mod arena;
mod cursor;
mod descent;
mod input;
mod parts;
mod relay;

use minic_ast::{Allocate, Damage, Item, Program};
use minic_diagnostics::{Diagnostic, Span};
use minic_lexer::MAX_SOURCE_BYTES;
use minic_recovery::Recovery;
pub use minic_recovery::{Judge, Mending, too_large};
pub use minic_syntax::{MAX_NESTING, sets};

pub use crate::arena::Arena;
use crate::cursor::Halt;
use crate::input::Input;

/// The grammar of minic, in the plain notation of `minic grammar`.
pub const GRAMMAR: &str = include_str!("../minic.grammar");

/// A tree, and what is wrong with the text that it came from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<'a> {
    /// The tree, with error nodes where something was missing or unreadable.
    pub program: Program<'a>,
    /// The lexical and syntax errors, in source order.
    pub errors: Vec<Diagnostic>,
    /// The parts of the tree that rest on a guess, in source order.
    pub damage: Vec<Damage>,
}

/// Parses all of `source` into `arena`. A large text is shared among threads.
pub fn parse<'a>(arena: &'a Arena, source: &str) -> Parsed<'a> {
    parse_with(arena, source, Mending::new(None))
}

/// [`parse`], with a say in how a broken text is mended.
pub fn parse_with<'a>(arena: &'a Arena, source: &str, mending: Mending<'_>) -> Parsed<'a> {
    let ((items, damage), errors, _) = with_recovery(source, mending, |input, damage| {
        let (items, halt) = input.items(arena);
        ((items, damage), halt)
    });
    let span = Span::from(0..source.len().min(MAX_SOURCE_BYTES));
    Parsed { program: Program { span, items: arena.bump().alloc_slice(&items) }, errors, damage }
}

/// Hands the top-level items of `source` to `visit`, one at a time and in order, and reuses their memory. Returns the
/// state that `start` made and `visit` changed, and the syntax errors. In a large text, other threads parse ahead
/// meanwhile, and take turns to call `visit`.
///
/// A slip can show long after it was made: a `}` too many passes for the end of its function. So at the first error
/// the state is dropped, and the mended text is visited from its beginning, with a new state that is told the damage.
pub fn fold_items<State: Send>(
    source: &str,
    start: impl FnMut(Vec<Damage>) -> State,
    visit: impl Fn(&mut State, Item<'_>) + Sync,
) -> (State, Vec<Diagnostic>) {
    let (state, errors, _) = fold_items_with(source, Mending::new(None), start, visit);
    (state, errors)
}

/// [`fold_items`], with a say in how a broken text is mended. It also returns how many errors it did not keep.
pub fn fold_items_with<State: Send>(
    source: &str,
    mending: Mending<'_>,
    mut start: impl FnMut(Vec<Damage>) -> State,
    visit: impl Fn(&mut State, Item<'_>) + Sync,
) -> (State, Vec<Diagnostic>, usize) {
    with_recovery(source, mending, |input, damage| input.fold(start(damage), &visit))
}

/// Runs `pass` over the tokens as written, and if it halts, once more over the mended ones.
fn with_recovery<Output>(
    source: &str,
    mending: Mending<'_>,
    mut pass: impl FnMut(&Input<'_>, Vec<Damage>) -> (Output, Option<Halt>),
) -> (Output, Vec<Diagnostic>, usize) {
    if source.len() > MAX_SOURCE_BYTES {
        return (pass(&Input::as_written(""), Vec::new()).0, vec![too_large()], 0);
    }
    let mut input = Input::as_written(source);
    if let Some(output) = input.attempt(|input| pass(input, Vec::new())) {
        return (output, Vec::new(), 0);
    }

    let Recovery { mut errors, mut more_errors, damage, .. } = input.mend(mending);
    let (output, halt) = pass(&input, damage);
    if let Some(Halt { at, item, is_too_deep }) = halt {
        debug_assert!(is_too_deep, "recovery left a stream that does not parse at {at:?}");
        if errors.last().is_some_and(|last| last.primary.span.start >= item) {
            more_errors = 0;
        }
        errors.retain(|error| error.primary.span.start < item);
        errors.push(minic_recovery::halted(at, is_too_deep));
    }
    debug_assert!(errors.len() + more_errors > 0, "recovery accepts a text that the parser rejects");
    (output, errors, more_errors)
}
