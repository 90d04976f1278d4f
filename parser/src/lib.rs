//! Turns tokens into a syntax tree.
//!
//! The syntax is [`GRAMMAR`]. This is a predictive recursive-descent parser: it reads its input once, and looks one token
//! ahead. All that it knows of errors is how to stop.

mod cursor;
mod descent;

use minic_ast::{Arena, Expr, Item};
use minic_diagnostics::Span;
use minic_lexer::Token;
use minic_preprocessor::NameKinds;

use crate::cursor::Cursor;
use crate::descent::Parser;

/// The grammar of minic, in the plain notation of `minic grammar`.
pub const GRAMMAR: &str = include_str!("../minic.grammar");

/// Top-level items that were parsed in one go.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    /// The items that were read whole.
    pub items: &'a [Item<'a>],
    /// What has stopped the parser in the item after them.
    pub halt: Option<Halt>,
    /// Whether the input ends after them.
    pub is_at_end: bool,
}

/// Where and why the parser has stopped early.
#[derive(Clone, Copy, Debug)]
pub struct Halt {
    /// The token that it could not take.
    pub at: Span,
    /// Where the top-level item starts.
    pub item: u32,
    /// Whether the nesting is past the limit. Otherwise, no production fits the token.
    pub is_too_deep: bool,
}

/// Parses the text of `names` from the offset `start` on. It pauses after the item that takes it `bytes` further.
pub fn parse_text<'a>(arena: &'a Arena, names: &NameKinds<'_>, start: u32, bytes: u32) -> Run<'a> {
    let input = Cursor::over_text(names, Span::from(start as usize..names.source().len()));
    let pause_at = input.start().saturating_add(bytes);
    Parser::new(input, arena).top_level_items(pause_at)
}

/// Parses `tokens`, which recovery has made from the text of `names`.
pub fn parse_tokens<'a>(arena: &'a Arena, names: &NameKinds<'_>, tokens: &[Token]) -> Run<'a> {
    Parser::new(Cursor::over_tokens(names, tokens), arena).top_level_items(u32::MAX)
}

/// The body of a macro, which is at `span`. `None` if it is no expression, or nests more than `levels` deep.
pub fn parse_macro_body<'a>(arena: &'a Arena, names: &NameKinds<'_>, span: Span, levels: u32) -> Option<Expr<'a>> {
    Parser::new(Cursor::over_text(names, span).with_levels_left(levels), arena).whole_expression()
}
