//! How the body of an `if` or a loop is written. The typed tree keeps only a part of that.

use minic_diagnostics::Span;
use minic_lexer::{Token, TokenKind, layout};
use minic_typed::{Stmt, StmtKind};

use crate::context::Context;

pub(crate) fn has_else(statement: &Stmt<'_>) -> bool {
    matches!(statement.kind, StmtKind::If([.., last], _) if last.span.end < statement.span.end)
}

/// A `for` is a block too, but has no braces.
pub(crate) fn is_braced(body: &[Stmt<'_>]) -> bool {
    body.last().is_some_and(
        |last| matches!(last.kind, StmtKind::Block(inner) if inner.last().is_none_or(|it| it.span != last.span)),
    )
}

/// The `;` that is the whole `body`. A macro before it may stand for a statement.
pub(crate) fn lone_semicolon(cx: &Context, body: &[Stmt<'_>]) -> Option<Span> {
    let &[Stmt { kind: StmtKind::Block([]), span }] = body else { return None };
    let before = Span::new(0, span.start).text(cx.source).trim_end().len() as u32;
    let follows_macro = cx.macros.use_around(Span::new(before.saturating_sub(1), before)).is_some();
    (!follows_macro && !span.text(cx.source).contains(['{', '}'])).then_some(span)
}

/// The body that `statement` ends with, and the offset from which the next token is the keyword of that body.
pub(crate) fn last_body<'a>(statement: &Stmt<'a>) -> Option<(u32, &'a [Stmt<'a>])> {
    match statement.kind {
        StmtKind::If([.., last], otherwise) if has_else(statement) => Some((last.span.end, otherwise)),
        StmtKind::If([.., last], _) => Some((last.span.start, last.body)),
        StmtKind::Loop(node) if node.tests_first => Some((statement.span.start, node.body)),
        _ => None,
    }
}

/// The first token of the statement after `statement` in its block.
pub(crate) fn next_statement(cx: &Context, statement: &Stmt<'_>) -> Option<Token> {
    use TokenKind::*;
    let next = layout::next_token(cx.source, statement.span.end);
    let is_statement = !matches!(next.kind, RBrace | Else | Case | DefaultLabel | Semicolon | Directive | End);
    (is_statement && !cx.doubts.is_damaged(statement.span.cover(next.span))).then_some(next)
}
