//! `defualt:` and `case1:`, which C takes for the labels of a `goto`.

use minic_ast::Name;
use minic_lexer::spelling;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::{hint, write};
use crate::warnings::Warning;

pub(crate) fn check(cx: &mut Context, name: Name, is_in_switch: bool) {
    let text = cx.text(name);
    let fix = match text.strip_prefix("case") {
        _ if !is_in_switch => hint(Advice::RemoveOrCorrect),
        _ if spelling::distance(text, "default").is_some() => write(name.span, "default"),
        Some(value) if !value.is_empty() => write(name.span, &format!("case {value}")),
        _ if cx.symbol_of(name).is_some() => write(name.span, &format!("case {text}")),
        _ => hint(Advice::RemoveOrCorrect),
    };
    cx.warn(name.span, Warning::UnusedLabel, fix);
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::UnusedLabel,
        &[
            ("switch (n) { case 1: break; defualt: show(); }", "switch (n) { case 1: break; default: show(); }"),
            ("switch (n) { case 1: break; case2: show(); }", "switch (n) { case 1: break; case 2: show(); }"),
            ("switch (n) { case RED: break; GREEN: show(); }", "switch (n) { case RED: break; case GREEN: show(); }"),
            ("again: show();", ""),
        ],
    );
    IN_FUNCTION
        .leaves_alone(&["again: if (ask()) goto again;", "int k; goto set; use: n = k; return; set: k = 1; goto use;"]);
}
