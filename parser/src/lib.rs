//! Turns minic source into a tree and a list of errors.
//!
//! The syntax is [`GRAMMAR`]. A predictive recursive-descent parser reads a valid text in one pass, one token ahead,
//! and knows nothing of errors but how to stop. If it stops, recovery explains every error and mends the stream of
//! tokens, and the same parser reads the mended stream. So broken input yields a whole tree too.

mod arena;
mod cursor;
mod descent;
mod parts;
mod recovery;
mod relay;
pub mod sets;

use std::ops::ControlFlow;

use minic_ast::{Damage, Item, Program};
use minic_diagnostics::{Code, Diagnostic, Span};
use minic_lexer::MAX_SOURCE_BYTES;

pub use crate::arena::Arena;
use crate::cursor::{Cursor, Halt, Part};
use crate::descent::Parser;
use crate::parts::{PART_BYTES, parts};
use crate::relay::relay;

/// The grammar of minic, in the plain notation of `minic grammar`.
pub const GRAMMAR: &str = include_str!("../minic.grammar");

/// How deeply brackets, prefix operators and the bodies of statements may nest.
pub const MAX_NESTING: u32 = 300;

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
    let ((items, damage), errors) = with_recovery(source, |parts, damage| {
        let (items, halt) = relay(parts, (Vec::new(), None), |part, (): &mut (), turn| {
            let mut parser = Parser::new(Cursor::new(source, part), arena.bump());
            let own = parser.top_level_items(usize::MAX);
            let halt = parser.into_cursor().halt_reason();
            let (mut items, _) = turn.wait()?;
            items.extend_from_slice(own);
            Some(if halt.is_some() { ControlFlow::Break((items, halt)) } else { ControlFlow::Continue((items, None)) })
        });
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
    mut start: impl FnMut(Vec<Damage>) -> State,
    visit: impl Fn(&mut State, Item<'_>) + Sync,
) -> (State, Vec<Diagnostic>) {
    with_recovery(source, |parts, damage| {
        relay(parts, (start(damage), None), |part, arena: &mut Arena, turn| {
            let mut cursor = Cursor::new(source, part);
            let (mut turn, mut baton) = (Some(turn), None);
            loop {
                arena.reset();
                let mut parser = Parser::new(cursor, arena.bump());
                let items = parser.top_level_items(2 * PART_BYTES);
                let (mut state, _) = baton.or_else(|| turn.take()?.wait())?;
                items.iter().for_each(|&item| visit(&mut state, item));
                cursor = parser.into_cursor();
                match cursor.halt_reason() {
                    Some(halt) => return Some(ControlFlow::Break((state, Some(halt)))),
                    None if cursor.at_end() => return Some(ControlFlow::Continue((state, None))),
                    None => baton = Some((state, None)),
                }
            }
        })
    })
}

/// Runs `pass` over the tokens as written, and if it halts, once more over the mended ones.
fn with_recovery<Output>(
    source: &str,
    mut pass: impl FnMut(&[Part], Vec<Damage>) -> (Output, Option<Halt>),
) -> (Output, Vec<Diagnostic>) {
    if source.len() > MAX_SOURCE_BYTES {
        return (pass(&[], Vec::new()).0, vec![too_large()]);
    }
    let spans = parts(source);
    let mut attempt = pass(&spans.iter().copied().map(Part::as_written).collect::<Vec<_>>(), Vec::new());
    let is_at_cut = |halt: Halt| spans[1..].iter().any(|part| part.start == halt.at.start);
    if attempt.1.is_some_and(is_at_cut) {
        attempt = pass(&[Part::as_written(Span::from(0..source.len()))], Vec::new());
    }
    match attempt {
        (output, None) => return (output, Vec::new()),
        halted => drop(halted),
    }

    let recovery::Recovery { parts, mut errors, damage } = recovery::recover(source, &spans);
    let (output, halt) = pass(&parts, damage);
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
