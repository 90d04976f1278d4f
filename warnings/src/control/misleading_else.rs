//! An `else` that is written under the outer one of two `if`s.

use minic_diagnostics::Span;
use minic_lexer::layout;
use minic_typed::{Loop, Stmt, StmtKind};

use crate::bodies::{has_else, is_braced};
use crate::context::Context;
use crate::indentation::Indent;
use crate::messages::{Advice, Warning};
use crate::report::guess;

/// `outer` is an `if`.
pub(crate) fn check(cx: &mut Context, outer: &Stmt<'_>) {
    let StmtKind::If([.., branch], []) = outer.kind else { return };
    let Some(inner @ Stmt { kind: StmtKind::If(branches, _), .. }) = inside_loops(branch.body) else {
        return;
    };
    let indents = Indent::of_keyword(cx.source, branch.span.start).zip(Indent::of_keyword(cx.source, inner.span.start));
    let Some((own, _)) = indents.filter(|&(own, inner)| inner.is_deeper_than(own)) else { return };
    let with_else = branches.iter().filter(|before| before.span.end < inner.span.end);
    let mut keywords = with_else.map(|before| (before.span.end, layout::next_token(cx.source, before.span.end).span));
    let is_under_outer = |&(_, keyword): &(u32, Span)| {
        Indent::of_line_start(cx.source, keyword.start)
            .filter(|_| keyword.text(cx.source) == "else")
            .is_some_and(|found| !found.is_deeper_than(own) && found.lines_up_with(own))
    };
    if let Some((end, keyword)) =
        keywords.find(is_under_outer).filter(|_| !has_else(outer) && !cx.doubts.is_damaged(outer.span))
    {
        let body = Span::new(branch.body.first().unwrap_or(inner).span.start, end);
        let [outer, inner] = [branch.span, inner.span].map(|span| layout::first_word(cx.source, span));
        cx.warn(
            keyword,
            Warning::MisleadingElse { outer, inner },
            guess(Advice::AddBraces, own.braces_around(cx.source, body)),
        );
    }
}

/// The statement that `body` ends with, inside any loops that have no braces.
fn inside_loops<'a>(mut body: &'a [Stmt<'a>]) -> Option<&'a Stmt<'a>> {
    loop {
        body = match body.last().filter(|_| !is_braced(body))?.kind {
            StmtKind::Block(inner) | StmtKind::Loop(&Loop { body: inner, tests_first: true, .. }) => inner,
            _ => return body.last(),
        };
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::MisleadingElse,
        &[
            ("if (n)\n  if (m) show();\nelse ask();", "if (n) {\n  if (m) show();\n}\nelse ask();"),
            (
                "if (n)\n  while (ask())\n    if (m) n--;\nelse if (c) ask();",
                "if (n) {\n  while (ask())\n    if (m) n--;\n}\nelse if (c) ask();",
            ),
        ],
    );
    IN_FUNCTION.leaves_alone(&["if (n)\n  if (m) show();\n  else ask();", "if (n)\nif (m) show();\nelse ask();"]);
}
