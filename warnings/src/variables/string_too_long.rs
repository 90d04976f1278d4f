//! `strcpy(s, "four")` and `scanf("%20s", s)`, for `char s[4];`

use minic_diagnostics::Span;
use minic_typed::Expr;
use minic_typed::formats::{Family, Wanted};
use minic_typed::types::Length;

use crate::context::Context;
use crate::format::Format;
use crate::messages::{Advice, Warning};
use crate::report::{Report, hint};
use crate::shapes::{Call, Shape};
use crate::terms::integer;

pub(crate) fn check<'a>(cx: &mut Context<'a>, call: Call<'a>) {
    let characters = |text: Expr<'_>| Some(text.as_string()?.len() as u64 + 1);
    let number = |size: Expr<'_>| u64::try_from(integer(cx, size)?).ok();
    match (call.name, call.arguments) {
        ("strcpy" | "strcat", &[array, text]) if let Some(needed) = characters(text) => {
            check_room(cx, array, text.span(), needed, None)
        }
        ("fgets" | "snprintf", &[array, size, ..]) | ("strncpy" | "memcpy" | "memset", &[array, _, size])
            if let Some(needed) = number(size) =>
        {
            check_room(cx, array, size.span(), needed, Some(0));
        }
        // Each conversion may print nothing.
        ("sprintf", &[array, text, ..]) if let Some(format) = Format::of(cx, call) => {
            let converted = format.conversions.iter().map(|conversion| conversion.bytes.len()).sum::<usize>();
            let doubled = format.text.windows(2).filter(|pair| pair == b"%%").count();
            check_room(cx, array, text.span(), format.text.len().saturating_sub(converted + doubled) as u64 + 1, None);
        }
        _ => {}
    }
}

pub(crate) fn check_format(cx: &mut Context, format: &Format<'_>) {
    let texts = format
        .conversions
        .iter()
        .zip(format.arguments)
        .filter(|(it, _)| format.family == Family::Scan && it.wanted == Wanted::Text);
    for (conversion, &array) in texts {
        let digits =
            conversion.ending.and_then(|end| str::from_utf8(format.text.get(conversion.bytes.start + 1..end)?).ok());
        if let Some(width) = digits.and_then(|digits| digits.parse::<u32>().ok()).map(u64::from)
            && room_in(cx, array).is_some_and(|length| length <= width)
        {
            return check_room(
                cx,
                array,
                format.places(cx).shown(cx.source, conversion.bytes.clone()),
                width + 1,
                Some(1),
            );
        }
    }
}

/// If `span` is a number, `more` says how many characters are written besides that many.
fn check_room(cx: &mut Context, array: Expr<'_>, span: Span, needed: u64, more: Option<u64>) {
    if let Some(length) = room_in(cx, array).filter(|&length| length < needed) {
        let advice = more.map_or(Advice::MakeRoom, |more| Advice::AskForLess(length.saturating_sub(more)));
        let report = Report::new(span, Warning::StringTooLong { array: array.span(), length, needed }, hint(advice));
        cx.report_once(report.with_declaration(cx.declared_at(array)), cx.declared_at(array));
    }
}

/// A last member `char text[1]` is an old way to write `char text[]`.
fn room_in(cx: &Context, array: Expr<'_>) -> Option<u64> {
    let Length::Fixed(length) = array.as_array(cx).filter(|_| cx.types.is_text(array.unconverted().ty()))? else {
        return None;
    };
    (length > 1 || array.as_name().is_some()).then_some(length)
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    let wrong = [
        r#"char k[4]; strcpy(k, "four"); strcpy(k, "five");"#,
        r#"strcat(s, "123456789");"#,
        r#"scanf("%20s", s);"#,
        r#"scanf("%d %9[^\n]", &n, s);"#,
        "fgets(s, 10, stdin);",
        "strncpy(s, p, 10);",
        r#"sprintf(s, "number: %d.", n);"#,
        r#"char k[2][3]; strcpy(k[n], "abc");"#,
    ];
    IN_FUNCTION.warns(minic_diagnostics::Code::StringTooLong, &wrong.map(|wrong| (wrong, "")));
    IN_FUNCTION.leaves_alone(&[
        r#"strcpy(s, "12345678"); strcpy(p, "123456789"); scanf("%8s %s %20s", s, s, p); fgets(s, 9, stdin); printf("%20s", s);"#,
        r#"if (sizeof s > 10) strcpy(s, "1234567890");"#,
    ]);
}
