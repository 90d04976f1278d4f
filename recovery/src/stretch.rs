//! The part of a text that is repaired together: all up to the next function definition that looks top-level, or
//! to the end of its file. So a mistake in one function or header cannot harm the next.

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_lexer::{Lexer, Token};
use minic_preprocessor::NameKinds;
use minic_syntax::sets;

use crate::layout;

/// A stretch with no functions ends after about this many tokens.
const MAX_TOKENS: usize = 4096;

pub(crate) struct Stretch {
    /// To the end of its last token, or of the text.
    pub span: Span,
    pub tokens: Vec<Token>,
}

impl Stretch {
    pub fn read(names: &NameKinds<'_>, start: u32) -> Self {
        let (mut tokens, mut depth, mut next_file) = (Vec::with_capacity(256), 0_i64, None);
        let source = names.source();
        for token in names.tokens(Span::new(start, source.len() as u32)) {
            if tokens.is_empty() {
                next_file = names.next_change_of_file(token.span.start);
            }
            // A header that is included inside braces belongs to the stretch around it.
            let is_nested = || depth > 0 && tokens.last().is_some_and(|last: &Token| last.kind == Directive);
            let cut = match token.kind {
                _ if next_file.take_if(|next| token.span.start >= *next).is_some() && !is_nested() => {
                    Some(tokens.len())
                }
                LBrace => next_function(source, &tokens, depth),
                _ => (depth == 0 && is_overlong(source, &tokens, token)).then_some(tokens.len()),
            };
            if let Some(cut) = cut {
                tokens.truncate(cut);
                return Self { span: Span::new(start, tokens[cut - 1].span.end), tokens };
            }
            depth += i64::from(token.kind == LBrace) - i64::from(token.kind == RBrace);
            tokens.push(token);
        }
        Self { span: Span::new(start, source.len() as u32), tokens }
    }
}

/// Where a function's header starts, if `tokens` end with one that looks top-level, and something comes before it.
fn next_function(source: &str, tokens: &[Token], depth: i64) -> Option<usize> {
    let indent = |index: usize| layout::indent(source, tokens[index].span);
    let is_outdented = |index| indent(index).is_some_and(|columns| columns <= indent(0).unwrap_or(0));
    // The end of an unfinished item before it may look like a part of its type.
    let earliest = minic_syntax::header_start(tokens, |token| token.kind)?;
    let start = (earliest..tokens.len())
        .take_while(|&at| tokens[at].kind != LParen)
        .find(|&at| sets::TYPE.contains(tokens[at].kind))?;
    let follows_item = matches!(tokens[..start].last()?.kind, Semicolon | RBrace | Directive);
    (is_outdented(start) || follows_item && depth <= 0).then_some(start)
}

/// Whether there are many `tokens` already, and `next` starts a top-level item after a `;`. The start of a line is best.
fn is_overlong(source: &str, tokens: &[Token], next: Token) -> bool {
    let recent = || tokens.iter().rev().take(64).map(|token| token.kind);
    tokens.len() > MAX_TOKENS
        && recent().next() == Some(Semicolon)
        && (next.kind == Name || sets::TYPE.contains(next.kind))
        && !recent().take_while(|&kind| kind != RParen).any(|kind| kind == For)
        && (tokens.len() > 2 * MAX_TOKENS || layout::indent(source, next.span) == Some(0))
}

/// Whether a function definition starts right at `offset`, so that no stretch goes past it.
pub fn starts_function(source: &str, offset: u32) -> bool {
    const MAX_HEADER_BYTES: usize = 512;
    let header = &source[offset as usize..source.floor_char_boundary(offset as usize + MAX_HEADER_BYTES)];
    let mut kinds = Lexer::new(header).map(|token| token.kind).peekable();
    let before = Vec::from_iter(std::iter::from_fn(|| kinds.next_if(|kind| !matches!(kind, LBrace | Semicolon | Eq))));
    kinds.next() == Some(LBrace) && minic_syntax::header_start(&before, |&kind| kind) == Some(0)
}
