//! An `else` that is written under the outer one of two `if`s.

use minic_ast::{For, If, Loop, Stmt};
use minic_diagnostics::Span;

use crate::advice::Advice;
use crate::context::Context;
use crate::layout;
use crate::report::guess;
use crate::warnings::Warning;
use crate::warnings::indentation::Indent;

pub(crate) fn check(cx: &mut Context, outer: &If<'_>) {
    let (Some(branch), None) = (outer.branches.last(), outer.otherwise) else { return };
    let mut body = branch.body;
    while let Stmt::For(&For { body: inner, .. }) | Stmt::While(&Loop { body: inner, .. }) = body {
        body = inner;
    }
    let Stmt::If(inner) = body else { return };
    let indents = Indent::of_keyword(cx.source, branch.span.start).zip(Indent::of_keyword(cx.source, inner.span.start));
    let Some((own, _)) = indents.filter(|&(own, inner)| inner.is_deeper_than(own)) else { return };
    let with_else = &inner.branches[..inner.branches.len() - usize::from(inner.otherwise.is_none())];
    let misplaced =
        with_else.iter().map(|before| (before.span.end, layout::next_token(cx.source, before.span.end).span));
    let is_under_outer = |&(_, keyword): &(u32, Span)| {
        Indent::of_line_start(cx.source, keyword.start)
            .filter(|_| keyword.text(cx.source) == "else")
            .is_some_and(|found| !found.is_deeper_than(own) && found.lines_up_with(own))
    };
    if let Some((end, keyword)) = misplaced.into_iter().find(is_under_outer).filter(|_| !cx.damage.overlaps(outer.span))
    {
        let fix = guess(Advice::AddBraces, own.braces_around(cx.source, Span::new(branch.body.span().start, end)));
        let [outer, inner] = [branch.span, inner.span].map(|span| layout::first_word(cx.source, span));
        cx.warn(keyword, Warning::MisleadingElse { outer, inner }, fix);
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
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
