//! `for (i = 0; i < n; i++);` before a block or an indented statement.

use minic_ast::{Expr, Stmt};
use minic_diagnostics::{Edit, Span};
use minic_lexer::TokenKind;

use super::misleading_indentation::{last_body, next_statement};
use crate::advice::Advice;
use crate::context::Context;
use crate::report::guess;
use crate::warnings::Warning;
use crate::warnings::indentation::Indent;
use crate::warnings::shapes::{follows_macro, parts};

/// `statement` is a loop or an `if`.
pub(crate) fn check(cx: &mut Context, statement: Stmt<'_>) {
    if let Some((keyword, Stmt::Empty(&semicolon))) =
        last_body(cx.source, statement, |body| matches!(body, Stmt::Empty(_)))
    {
        check_empty(cx, statement, keyword, semicolon);
    }
}

fn check_empty(cx: &mut Context, statement: Stmt<'_>, keyword: Span, semicolon: Span) {
    // A `;` on a line of its own is there on purpose, and one after `if (…)` has its own warning.
    if Indent::of_line_start(cx.source, semicolon.start).is_some()
        || keyword.text(cx.source) == "if"
        || follows_macro(cx, semicolon.start)
    {
        return;
    }
    let Some(next) = next_statement(cx, statement) else { return };
    let indents = Indent::of_line_start(cx.source, next.span.start).zip(Indent::of_keyword(cx.source, keyword.start));
    let is_indented = indents.is_some_and(|(next, own)| next.is_deeper_than(own));
    // `while (getchar() != '\n');` needs no body.
    let skips_input = matches!(statement, Stmt::While(node) if parts(node.condition, |_| true)
        .any(|part| matches!(part, Expr::Call(call) if cx.callee_name(call).contains("getc"))));
    if next.kind == TokenKind::LBrace || is_indented && !skips_input {
        let warning = Warning::StraySemicolon { keyword, next: next.span };
        cx.warn(semicolon, warning, guess(Advice::RemoveIt, [Edit::new(semicolon, "")]));
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::StraySemicolon,
        &[
            ("for (n = 0; n < 3; n++);\n    show();", "for (n = 0; n < 3; n++)\n    show();"),
            ("while (n < 3); { n++; }", "while (n < 3) { n++; }"),
            ("if (n) show();\nelse;\n{\n    ask();\n}", "if (n) show();\nelse\n{\n    ask();\n}"),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "while (getchar() != '\\n');\n    show();",
        "for (n = 0; s[n]; n++);\nshow();",
        "for (n = 0; s[n]; n++)\n    ;\n{ show(); }",
        "do { show(); } while (ask()); { show(); }",
    ]);
}
