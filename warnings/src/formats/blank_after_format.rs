//! `scanf("%d\n", &n)`
//!
//! The wait does no harm if more input is read before anything is printed, so the warning comes with the next output.
//! Nor does it if the input comes from a file, which is likely where many values are read with no question before them.

use minic_diagnostics::{Edit, Span};
use minic_typed::Expr;

use crate::context::Context;
use crate::format::Format;
use crate::graph::{End, Graph, Step};
use crate::library::Callee;
use crate::messages::{Advice, Warning};
use crate::report::guess;
use crate::shapes::Call;

pub(crate) fn check<'a>(cx: &mut Context<'a>, graph: &Graph<'a>) {
    // `blanks` end the last format, and nothing has been read since.
    let (mut has_printed, mut has_read, mut blanks) = (false, false, None);
    for (position, step) in graph.steps.iter().enumerate() {
        match *step {
            Step::Call(call, Callee::Scanf) => {
                let is_typed = has_printed || !has_read && !graph.loops.iter().any(|own| own.steps.contains(&position));
                (has_read, blanks) = (true, final_blanks(cx, call).filter(|_| is_typed));
            }
            Step::Call(_, Callee::TakesInput) => (has_read, blanks) = (true, None),
            Step::Call(call, Callee::Own) if may_fill_something(cx, call) => (has_read, blanks) = (true, None),
            Step::Call(_, Callee::OnlyPrints) | Step::End(End::Brace) => {
                has_printed = true;
                if let Some(blanks) = blanks.take() {
                    cx.warn(blanks, Warning::BlankAfterFormat, guess(Advice::RemoveIt, [Edit::new(blanks, "")]));
                }
            }
            _ => {}
        }
    }
}

fn final_blanks<'a>(cx: &Context<'a>, call: Expr<'a>) -> Option<Span> {
    let call = Call::of(cx, call)
        .filter(|call| call.first_string().is_some_and(|text| text.last().is_some_and(u8::is_ascii_whitespace)))?;
    let format = Format::of(cx, call).filter(|format| !format.conversions.is_empty())?;
    format.places(cx).exact(format.text.trim_ascii_end().len()..format.text.len())
}

fn may_fill_something<'a>(cx: &Context<'a>, call: Expr<'a>) -> bool {
    Call::of(cx, call).is_some_and(|call| {
        call.arguments.is_empty() || call.arguments.iter().any(|argument| cx.types.pointee(argument.ty()).is_some())
    })
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::BlankAfterFormat,
        &[
            (r#"scanf("%d\n", &n);"#, r#"scanf("%d", &n);"#),
            (r#"while (n--) { puts("?"); scanf("%d ", q); }"#, r#"while (n--) { puts("?"); scanf("%d", q); }"#),
            (r#"scanf("%s \n", s); puts(s); scanf("%d", &n);"#, r#"scanf("%s", s); puts(s); scanf("%d", &n);"#),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        r#"scanf("%d\n", &n); fgets(s, 9, stdin);"#,
        r#"while (n--) scanf("%d ", &v[n]); puts(s);"#,
        r#"scanf("%d ", &n); m = ask();"#,
        r#"scanf("%[^\n]", s); scanf(" %d", &n); sscanf(s, "%d ", &n); scanf(" ");"#,
    ]);
}
