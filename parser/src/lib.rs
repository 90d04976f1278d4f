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

use minic_ast::{Damage, Item, Program};
use minic_diagnostics::{Code, Diagnostic, Span};
use minic_lexer::MAX_SOURCE_BYTES;
pub use minic_recovery::Judge;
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
    parse_judged(arena, source, None)
}

/// [`parse`], with a judge to choose among repairs.
pub fn parse_judged<'a>(arena: &'a Arena, source: &str, judge: Option<&dyn Judge>) -> Parsed<'a> {
    let ((items, damage), errors) = with_recovery(source, judge, |input, damage| {
        let (items, halt) = input.items(arena);
        ((items, damage), halt)
    });
    let span = Span::from(0..source.len().min(MAX_SOURCE_BYTES));
    Parsed { program: Program { span, items: arena.bump().alloc_slice_copy(&items) }, errors, damage }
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
    fold_items_judged(source, None, start, visit)
}

/// [`fold_items`], with a judge to choose among repairs.
pub fn fold_items_judged<State: Send>(
    source: &str,
    judge: Option<&dyn Judge>,
    mut start: impl FnMut(Vec<Damage>) -> State,
    visit: impl Fn(&mut State, Item<'_>) + Sync,
) -> (State, Vec<Diagnostic>) {
    with_recovery(source, judge, |input, damage| input.fold(start(damage), &visit))
}

/// Runs `pass` over the tokens as written, and if it halts, once more over the mended ones.
fn with_recovery<Output>(
    source: &str,
    judge: Option<&dyn Judge>,
    mut pass: impl FnMut(&Input<'_>, Vec<Damage>) -> (Output, Option<Halt>),
) -> (Output, Vec<Diagnostic>) {
    if source.len() > MAX_SOURCE_BYTES {
        return (pass(&Input::as_written(""), Vec::new()).0, vec![too_large()]);
    }
    let mut input = Input::as_written(source);
    if let Some(output) = input.attempt(|input| pass(input, Vec::new())) {
        return (output, Vec::new());
    }

    let (mut errors, damage) = input.mend(judge);
    let (output, halt) = pass(&input, damage);
    if let Some(Halt { at, item, is_too_deep }) = halt {
        debug_assert!(is_too_deep, "recovery left a stream that does not parse at {at:?}");
        errors.retain(|error| error.primary.span.start < item);
        errors.push(if is_too_deep {
            too_deep(at)
        } else {
            Diagnostic::new(Code::UnexpectedToken, at, "unexpected token")
        });
    }
    debug_assert!(!errors.is_empty(), "recovery accepts a text that the parser rejects");
    (output, errors)
}

/// The error for a text of more than [`MAX_SOURCE_BYTES`], for callers that know the size before they read.
pub fn too_large() -> Diagnostic {
    let message = format!("the file is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20);
    Diagnostic::new(Code::FileTooLarge, Span::at(0), message).with_help("split it into smaller files")
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(Code::NestedTooDeeply, span, format!("nesting is deeper than the limit of {MAX_NESTING} levels"))
        .with_label("the rest of the file is not checked")
        .with_help("move the inner part into a variable or a function of its own")
}
