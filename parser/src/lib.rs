//! Turns minic source into a tree and a list of errors.
//!
//! The syntax is [`GRAMMAR`]. A predictive recursive-descent parser reads a valid text in one pass, one token ahead,
//! and knows nothing of errors but how to stop. If it stops, recovery explains every error and mends the stream of
//! tokens, and the same parser reads the mended stream. So broken input yields a whole tree too.

mod cursor;
mod descent;
mod recovery;
pub mod sets;

use bumpalo::Bump;
use minic_ast::{Damage, Item, Program};
use minic_diagnostics::{Code, Diagnostic, Span};
use minic_lexer::MAX_SOURCE_BYTES;

use crate::cursor::{Cursor, Halt};
use crate::descent::Parser;

/// The grammar of minic, in the plain notation of `minic grammar`.
pub const GRAMMAR: &str = include_str!("../minic.grammar");

/// How deeply brackets, prefix operators and the bodies of statements may nest.
pub const MAX_NESTING: u32 = 400;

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

/// Parses all of `source` into `arena`.
pub fn parse<'a>(arena: &'a Bump, source: &str) -> Parsed<'a> {
    let ((items, damage), errors) = with_recovery(source, |cursor, damage| {
        let mut parser = Parser::new(cursor, arena);
        let items = parser.top_level_items(u32::MAX);
        ((items, damage), parser.into_cursor().halt_reason())
    });
    let span = Span::from(0..source.len().min(MAX_SOURCE_BYTES));
    Parsed { program: Program { span, items }, errors, damage }
}

/// Hands the top-level items of `source` to `visit` one at a time, and reuses their memory. Returns the state that
/// `start` made and `visit` changed, and the syntax errors.
///
/// A slip can show long after it was made: a `}` too many passes for the end of its function. So at the first error
/// the state is dropped, and the mended text is visited from its beginning, with a new state that is told the damage.
pub fn fold_items<State>(
    source: &str,
    mut start: impl FnMut(Vec<Damage>) -> State,
    mut visit: impl FnMut(&mut State, Item<'_>),
) -> (State, Vec<Diagnostic>) {
    // Small items share the arena, whose reset would otherwise cost more than they do.
    const BATCH_BYTES: u32 = 8 << 10;
    let mut arena = Bump::new();
    with_recovery(source, |mut cursor, damage| {
        let mut state = start(damage);
        while !cursor.at_end() {
            arena.reset();
            let mut parser = Parser::new(cursor, &arena);
            for &item in parser.top_level_items(BATCH_BYTES) {
                visit(&mut state, item);
            }
            cursor = parser.into_cursor();
        }
        (state, cursor.halt_reason())
    })
}

/// Runs `pass` over the tokens as written, and if it halts, once more over the mended ones.
fn with_recovery<Output>(
    source: &str,
    mut pass: impl FnMut(Cursor<'_>, Vec<Damage>) -> (Output, Option<Halt>),
) -> (Output, Vec<Diagnostic>) {
    if source.len() > MAX_SOURCE_BYTES {
        return (pass(Cursor::new("", &[]), Vec::new()).0, vec![too_large()]);
    }
    if let (output, None) = pass(Cursor::new(source, &[]), Vec::new()) {
        return (output, Vec::new());
    }
    let recovery::Recovery { patches, mut errors, damage } = recovery::recover(source);
    let (output, halt) = pass(Cursor::new(source, &patches), damage);
    if let Some(halt) = halt {
        debug_assert!(matches!(halt, Halt::TooDeep { .. }), "recovery left a stream that does not parse: {halt:?}");
        let (last, item) = match halt {
            Halt::TooDeep { at, item } => (too_deep(at), item),
            Halt::Mismatch { at, item } => (Diagnostic::new(Code::UnexpectedToken, at, "unexpected token"), item),
        };
        errors.retain(|error| error.primary.span.start < item);
        errors.push(last);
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
