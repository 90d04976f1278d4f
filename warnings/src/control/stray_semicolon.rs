//! `for (i = 0; i < n; i++);` before a block or an indented statement.

use minic_diagnostics::Edit;
use minic_lexer::{TokenKind, layout};
use minic_typed::{Loop, Stmt, StmtKind};

use crate::bodies::{last_body, lone_semicolon, next_statement};
use crate::context::Context;
use crate::indentation::Indent;
use crate::messages::{Advice, Warning};
use crate::report::guess;
use crate::shapes::names;

/// `statement` is a loop or an `if`.
pub(crate) fn check(cx: &mut Context, statement: &Stmt<'_>) {
    let Some((before_keyword, body)) = last_body(statement) else { return };
    let Some(semicolon) = lone_semicolon(cx, body) else { return };
    let Some(next) = next_statement(cx, statement) else { return };
    let keyword = layout::next_token(cx.source, before_keyword).span;
    // A `;` on a line of its own is there on purpose, and one after `if (…)` has its own warning.
    if Indent::of_line_start(cx.source, semicolon.start).is_some() || keyword.text(cx.source) == "if" {
        return;
    }
    let indents = Indent::of_line_start(cx.source, next.span.start).zip(Indent::of_keyword(cx.source, keyword.start));
    let is_indented = indents.is_some_and(|(next, own)| next.is_deeper_than(own));
    // `while (getchar() != '\n');` needs no body.
    let skips_input = matches!(statement.kind, StmtKind::Loop(&Loop { condition: Some(condition), .. })
        if names(condition).any(|(id, _)| cx.name(id).contains("getc")));
    if next.kind == TokenKind::LBrace || is_indented && !skips_input {
        let warning = Warning::StraySemicolon { keyword, next: next.span };
        cx.warn(semicolon, warning, guess(Advice::RemoveIt, [Edit::new(semicolon, "")]));
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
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
