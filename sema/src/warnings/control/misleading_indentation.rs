//! Two statements that are indented under one `if` or loop, with no braces.

use minic_ast::{Item, Node, Stmt};
use minic_diagnostics::Span;
use minic_lexer::{Token, TokenKind};

use crate::advice::Advice;
use crate::context::Context;
use crate::layout;
use crate::report::guess;
use crate::warnings::Warning;
use crate::warnings::indentation::Indent;

/// `statement` is a loop or an `if`.
pub(crate) fn check(cx: &mut Context, statement: Stmt<'_>) {
    if let Some((keyword, body)) =
        last_body(cx.source, statement, |body| !matches!(body, Stmt::Block(_) | Stmt::Empty(_)))
        && let Some(next) = next_statement(cx, statement)
        && let Some(own) = Indent::of_keyword(cx.source, keyword.start)
        && looks_inside(cx.source, own, body, next.span.start)
        && !cx.has_finding(Span::at(next.span.start))
    {
        let block = cx.tree.around(statement.span().cover(next.span)).into_iter().next();
        let items = if let Some(Node::Item(Item::Statement(Stmt::Block(block)))) = block { block.items } else { &[] };
        let later =
            items[items.partition_point(|item| item.span().start < next.span.start)..].iter().map(|item| item.span());
        let inside: Vec<Span> = later.take_while(|item| looks_inside(cx.source, own, body, item.start)).collect();
        let fix = inside
            .last()
            .and_then(|&last| guess(Advice::AddBraces, own.braces_around(cx.source, body.span().cover(last))));
        let place = layout::first_line(cx.source, inside.first().copied().unwrap_or(next.span));
        cx.warn(place, Warning::MisleadingIndentation { keyword }, fix);
    }
}

/// Whether the statement at `next` seems to go on from `body`, whose keyword has the indent `own`.
fn looks_inside(source: &str, own: Indent<'_>, body: Stmt<'_>, next: u32) -> bool {
    let indents = Indent::of_line_start(source, body.span().start).zip(Indent::of_line_start(source, next));
    indents.is_some_and(|(body, next)| next.lines_up_with(body) && next.is_deeper_than(own) && body.is_deeper_than(own))
}

/// The body that `statement` ends with, if it `is_wanted`, and the keyword of that body.
pub(super) fn last_body<'e>(
    source: &str,
    statement: Stmt<'e>,
    is_wanted: fn(Stmt<'_>) -> bool,
) -> Option<(Span, Stmt<'e>)> {
    let (before_keyword, body) = match statement {
        Stmt::If(node) => {
            let last = node.branches.last()?;
            node.otherwise.map_or((last.span.start, last.body), |otherwise| (last.span.end, otherwise))
        }
        Stmt::While(node) => (node.span.start, node.body),
        Stmt::For(node) => (node.span.start, node.body),
        _ => return None,
    };
    is_wanted(body).then(|| (layout::next_token(source, before_keyword).span, body))
}

/// The first token of the statement after `statement` in its block.
pub(super) fn next_statement(cx: &Context, statement: Stmt<'_>) -> Option<Token> {
    use TokenKind::*;
    let next = layout::next_token(cx.source, statement.span().end);
    let is_statement = !matches!(next.kind, RBrace | Else | Case | DefaultLabel | Semicolon | Directive | End);
    (is_statement && !cx.damage.overlaps(statement.span().cover(next.span))).then_some(next)
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::MisleadingIndentation,
        &[
            ("if (n)\n  n--;\n  m++;\n  c++;\nshow();", "if (n) {\n  n--;\n  m++;\n  c++;\n}\nshow();"),
            ("if (n) show();\nelse\n\tn--;\n\tm++;", "if (n) show();\nelse {\n\tn--;\n\tm++;\n}"),
            ("while (n < 9) // up\n  m++;\n  n++;", "while (n < 9) // up\n  { m++;\n  n++; }"),
        ],
    );
    IN_FUNCTION.leaves_alone(&["if (n)\n  n--;\nm++;", "if (n)\nn--;\nm++;", "    if (n)\n        n--;\n\tm++;"]);
}
