//! `c == 'ab'`

use minic_diagnostics::Span;
use minic_lexer::literal_bytes;

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::{hint, write};

/// `literal` is any constant.
pub(crate) fn check(cx: &mut Context, literal: Span) {
    if literal.range().len() > "'a'".len() && literal.text(cx.source).starts_with('\'') {
        check_long(cx, literal);
    }
}

fn check_long(cx: &mut Context, literal: Span) {
    // A letter such as `ñ` counts once, since it is one byte in some encodings.
    let (text, mut count) = (literal.text(cx.source), 0);
    _ = literal_bytes(text, |byte| count += usize::from(!matches!(byte, 0x80..0xC0)));
    if count > 1 {
        let fix = match text {
            "'/0'" | "'/n'" | "'/t'" => write(literal, &text.replace('/', "\\")),
            _ if let Ok(number) = text.trim_matches('\'').parse::<u32>() => write(literal, &number.to_string()),
            _ => hint(Advice::OneCharacter),
        };
        cx.warn(literal, Warning::LongCharacter { count }, fix);
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::LongCharacter,
        &[
            ("if (c == 'ab') show();", ""),
            ("c = '/0';", r"c = '\0';"),
            ("if (c > '122') show();", "if (c > 122) show();"),
            ("if (n && 'no') show();", ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&[r"c = '\n'; c = '\x41'; c = '\201';", "if (c == 'ñ') show();"]);
}
