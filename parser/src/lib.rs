//! Turns tokens into a syntax tree.
//!
//! The syntax is [`GRAMMAR`]. This is a predictive recursive-descent parser: it reads its input once, and looks one token
//! ahead. All that it knows of errors is how to stop.

mod cursor;
mod descent;
mod type_names;

use minic_ast::{Arena, Item};
use minic_lexer::FullToken;

use crate::cursor::Cursor;
use crate::descent::Parser;
pub use crate::type_names::{Checkpoint, TypeNames};

/// The grammar of minic, in the plain notation of `minic grammar`.
pub const GRAMMAR: &str = include_str!("../minic.grammar");

/// Adds at least one token to those that it is given. At the end of the program, that is `End`.
pub type ReadMore<'t> = &'t mut dyn FnMut(&mut Vec<FullToken>);

/// What the parser reads.
pub struct Input<'t> {
    /// The tokens so far. The parser writes into each name whether it is a type.
    pub tokens: &'t mut Vec<FullToken>,
    /// Where more come from. With `None`, they are recovery's: they end with `End`, and their kinds are final.
    pub read_more: Option<ReadMore<'t>>,
    /// The names that are types here. The parser adds those that it reads.
    pub type_names: &'t mut TypeNames,
}

/// Where and why the parser has stopped early.
#[derive(Clone, Copy, Debug)]
pub struct Halt {
    /// The index of the token that it could not take.
    pub at: usize,
    /// Whether the nesting is past the limit. Otherwise, no production fits the token.
    pub is_too_deep: bool,
}

/// Parses the top-level item that starts at the index `start`. Also returns the index of the token after it.
///
/// # Errors
///
/// If the tokens are no item. The type names are then those at the place of the error.
pub fn parse_item<'a>(arena: &'a Arena, input: Input<'_>, start: usize) -> Result<(Item<'a>, usize), Halt> {
    Parser::new(Cursor::new(input, start), arena).top_level_item()
}
