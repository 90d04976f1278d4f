//! Two statements that are indented under one `if` or loop, with no braces.

use minic_diagnostics::Span;
use minic_lexer::layout;
use minic_typed::Stmt;

use crate::bodies::{is_braced, last_body, next_statement};
use crate::context::Context;
use crate::indentation::Indent;
use crate::messages::{Advice, Warning};
use crate::report::guess;

/// `statement` is a loop or an `if`, and `later` are those after it.
pub(crate) fn check(cx: &mut Context, statement: &Stmt<'_>, later: &[Stmt<'_>]) {
    if let Some((before_keyword, body @ [first, ..])) = last_body(statement)
        && !is_braced(body)
        && let Some(inner) = Indent::of_line_start(cx.source, first.span.start)
        && let Some(next) = next_statement(cx, statement).map(|token| token.span)
        && let keyword = layout::next_token(cx.source, before_keyword).span
        && let Some(own) = Indent::of_keyword(cx.source, keyword.start).filter(|&own| inner.is_deeper_than(own))
        && looks_inside(cx.source, own, inner, next)
        && !cx.has_finding(Span::at(next.start))
    {
        let inside = later.iter().map(|it| it.span).take_while(|&span| looks_inside(cx.source, own, inner, span));
        let edits = inside.last().into_iter().flat_map(|last| own.braces_around(cx.source, first.span.cover(last)));
        let place = layout::first_line(cx.source, later.first().map_or(next, |it| next.cover(it.span)));
        cx.warn(place, Warning::MisleadingIndentation { keyword }, guess(Advice::AddBraces, Vec::from_iter(edits)));
    }
}

/// Whether `next` seems to go on from a body with the indent `inner`, whose keyword has the indent `own`.
fn looks_inside(source: &str, own: Indent<'_>, inner: Indent<'_>, next: Span) -> bool {
    Indent::of_line_start(source, next.start).is_some_and(|next| next.lines_up_with(inner) && next.is_deeper_than(own))
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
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
