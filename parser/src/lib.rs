//! Turns minic source into a tree and a list of errors.
//!
//! The syntax is [`GRAMMAR`]. A predictive recursive-descent parser reads a valid text in one pass, one token ahead,
//! and knows nothing of errors but how to stop. Where it stops, recovery repairs the tokens of that one function, and
//! the same parser reads them again and goes on. So broken input yields a whole tree too.

mod arena;
mod cursor;
mod descent;
mod input;
mod pace;
mod parts;
mod pool;
mod reader;
mod reading;
mod trial;
mod window;

use minic_ast::{Allocate, Damage, Expr, Item, Program};
use minic_diagnostics::{Diagnostic, Language, Span};
use minic_lexer::MAX_SOURCE_BYTES;
use minic_prepass::NameKinds;
pub use minic_recovery::too_large as too_large_in;
pub use minic_syntax::{MAX_NESTING, sets};

pub use crate::arena::Arena;
use crate::cursor::Cursor;
use crate::descent::Parser;
use crate::input::Input;
pub use crate::reader::Reader;
pub use crate::reading::{Read, read};
pub use crate::trial::confirm_fixes;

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

/// Parses a text with no conditionals into `arena`, with no judge. A large text is shared among threads.
pub fn parse<'a>(arena: &'a Arena, source: &str) -> Parsed<'a> {
    parse_with(arena, &NameKinds::of_text(source), usize::MAX, || ())
}

/// The same for the text of `names`, keeping the first `max_errors` errors. If the text is broken, `judge` is called
/// for a [`Reader`] that helps to choose the repairs.
pub fn parse_with<'a, R: Reader>(
    arena: &'a Arena,
    names: &NameKinds<'_>,
    max_errors: usize,
    judge: impl FnOnce() -> R,
) -> Parsed<'a> {
    let ((items, damage), errors) = twice_if_broken(names, max_errors, judge, |input, damage| {
        let (items, is_whole) = input.items(arena);
        ((items, damage), is_whole)
    });
    let span = Span::from(0..names.source().len().min(MAX_SOURCE_BYTES));
    Parsed { program: Program { span, items: arena.bump().alloc_slice(&items) }, errors, damage }
}

/// Hands the top-level items of the text to `visit`, one at a time and in order, and reuses their memory. Returns the
/// state that `start` made and `visit` changed, and the syntax errors.
///
/// Unlike a [`Reader`], the state is told all the damage before the first item. So a broken text is read again.
pub fn fold_items<State, R: Reader>(
    names: &NameKinds<'_>,
    judge: impl FnOnce() -> R,
    mut start: impl FnMut(Vec<Damage>) -> State,
    visit: impl Fn(&mut State, Item<'_>),
) -> (State, Vec<Diagnostic>) {
    twice_if_broken(names, usize::MAX, judge, |input, damage| input.fold(start(damage), &visit))
}

/// The body of a macro, which is at `span`. `None` if it is no expression, or nests more than `levels` deep.
pub fn parse_macro_body<'a>(arena: &'a Arena, names: &NameKinds<'_>, span: Span, levels: u32) -> Option<Expr<'a>> {
    let input = Cursor::over(names.source(), names, Span::at(span.end), &[]).with_levels_left(levels);
    let mut parser = Parser::new(input, arena.bump());
    parser.value_of_define(span).filter(|_| parser.into_cursor().halt_reason().is_none())
}

/// Whether the text surely has no syntax error. Only a large text can be a sentence and get `false`.
pub fn is_sentence(names: &NameKinds<'_>) -> bool {
    names.source().len() <= MAX_SOURCE_BYTES && Input::as_written(names).is_sentence()
}

/// The error for a text of more than [`MAX_SOURCE_BYTES`], in English.
pub fn too_large() -> Diagnostic {
    too_large_in(Language::English)
}

/// Runs `pass` over the tokens as written. If that halts, finds the repairs, and runs it over the repaired tokens.
fn twice_if_broken<Output, R: Reader>(
    names: &NameKinds<'_>,
    max_errors: usize,
    judge: impl FnOnce() -> R,
    mut pass: impl FnMut(&Input<'_>, Vec<Damage>) -> (Output, bool),
) -> (Output, Vec<Diagnostic>) {
    let mut input = Input::as_written(names);
    if names.source().len() <= MAX_SOURCE_BYTES
        && let (output, true) = pass(&input, Vec::new())
    {
        return (output, Vec::new());
    }
    let (read, damage) = input.repair(max_errors, judge());
    (pass(&input, damage).0, read.errors)
}
