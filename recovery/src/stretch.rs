//! The part of a program that is repaired together: all up to the next function definition that looks top-level, or
//! to the end of its file. So a mistake in one function or header cannot harm the next.

use minic_lexer::TokenKind::*;
use minic_lexer::{FullToken, Gap, TokenKind, Word};
use minic_preprocessor::Sources;
use minic_syntax::sets;

use crate::{layout, type_names};

/// A stretch with no functions ends after about this many tokens.
pub const MAX_STRETCH: usize = 4096;

/// The tokens to repair, with the names that are types marked.
pub struct Stretch {
    /// At least one, and no `End`.
    pub tokens: Vec<FullToken>,
    /// The names that it declares as types for the rest of the file, even if the repair should lose one.
    pub new_types: Vec<Word>,
}

impl Stretch {
    /// Takes the stretch from the start of `ahead`, of which the parser has read the first `parsed` tokens. `kind_of`
    /// says what the earlier declarations have made of a name.
    pub fn read(
        sources: &Sources<'_>,
        ahead: impl Iterator<Item = FullToken>,
        parsed: usize,
        kind_of: impl Fn(Word) -> Option<TokenKind>,
    ) -> Self {
        let (source, mut tokens, mut depth) = (sources.text(), Vec::<FullToken>::with_capacity(256), 0_i64);
        for mut token in ahead.take_while(|token| token.kind != End) {
            token.kind = kind_of(token.word).filter(|_| tokens.len() >= parsed).unwrap_or(token.kind);
            // A header that is included inside braces belongs to the stretch around it.
            let is_nested = |first: &FullToken| {
                depth > 0
                    && (sources.is_own(first.span.start)
                        || sources.end_of_file(first.span.start) == sources.end_of_file(token.span.start))
            };
            let cut = match token.kind {
                _ if token.gap == Gap::File && tokens.first().is_some_and(|first| !is_nested(first)) => {
                    Some(tokens.len())
                }
                LBrace => next_function(source, &tokens, depth),
                _ => (depth == 0 && is_overlong(source, &tokens, token)).then_some(tokens.len()),
            };
            if let Some(cut) = cut {
                tokens.truncate(cut);
                break;
            }
            depth += i64::from(token.kind == LBrace) - i64::from(token.kind == RBrace);
            tokens.push(token);
        }
        let new_types = type_names::classify(&mut tokens, parsed);
        if sources.has_unknown_header() {
            type_names::guess(source, &mut tokens, |word| kind_of(word).is_some());
        }
        Self { tokens, new_types }
    }
}

/// Where a function's header starts, if `tokens` end with one that looks top-level, and something comes before it.
fn next_function(source: &str, tokens: &[FullToken], depth: i64) -> Option<usize> {
    let indent = |index: usize| layout::indent(source, tokens[index].outer);
    let is_outdented = |index| indent(index).is_some_and(|columns| columns <= indent(0).unwrap_or(0));
    // The end of an unfinished item before it may look like a part of its type.
    let earliest = minic_syntax::header_start(tokens, |token| token.kind)?;
    let start = (earliest..tokens.len())
        .take_while(|&at| tokens[at].kind != LParen)
        .find(|&at| sets::TYPE.contains(tokens[at].kind))?;
    let follows_item = matches!(tokens[..start].last()?.kind, Semicolon | RBrace);
    (is_outdented(start) || follows_item && depth <= 0).then_some(start)
}

/// Whether there are many `tokens` already, and `next` starts a top-level item after a `;`. The start of a line is best.
fn is_overlong(source: &str, tokens: &[FullToken], next: FullToken) -> bool {
    let recent = || tokens.iter().rev().take(64).map(|token| token.kind);
    tokens.len() > MAX_STRETCH
        && recent().next() == Some(Semicolon)
        && (next.kind == Name || sets::TYPE.contains(next.kind))
        && !recent().take_while(|&kind| kind != RParen).any(|kind| kind == For)
        && (tokens.len() > 2 * MAX_STRETCH || layout::indent(source, next.outer) == Some(0))
}

/// Whether `tokens` start with a function definition, so that no stretch goes past their start.
pub fn starts_function(tokens: &[FullToken]) -> bool {
    let end = tokens.iter().position(|token| matches!(token.kind, LBrace | Semicolon | Eq));
    end.is_some_and(|end| {
        tokens[end].kind == LBrace && minic_syntax::header_start(&tokens[..end], |token| token.kind) == Some(0)
    })
}
