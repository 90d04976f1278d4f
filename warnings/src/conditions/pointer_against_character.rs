//! `text != '\0'`

use minic_diagnostics::{Edit, Span};
use minic_typed::NodeKind;

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::{guess, write};
use crate::shapes::{Pair, Shape};
use crate::terms::integer;

/// `pair` compares pointers.
pub(crate) fn check(cx: &mut Context, pair: Pair<'_>) {
    let (pointer, zero) =
        if pair.left.constant().is_some() { (pair.right, pair.left) } else { (pair.left, pair.right) };
    if matches!(zero.written().kind(), NodeKind::Constant)
        && cx.text(zero).starts_with('\'')
        && integer(cx, zero) == Some(0)
    {
        let (start, end) = (Span::at(pointer.span().start), Span::at(pointer.span().end));
        let fix = match pointer.written().kind() {
            _ if !cx.types.is_text(pointer.ty()) => write(zero.span(), "NULL"),
            NodeKind::Offset(..) => guess(Advice::FollowPointer, [Edit::new(start, "*("), Edit::new(end, ")")]),
            _ => guess(Advice::FollowPointer, [Edit::new(start, "*")]),
        };
        cx.warn(pair.span(), Warning::PointerAgainstCharacter { pointer: pointer.span() }, fix);
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::PointerAgainstCharacter,
        &[
            (r"while (p != '\0') p++;", r"while (*p != '\0') p++;"),
            (r"if ('\0' == s + n) show();", r"if ('\0' == *(s + n)) show();"),
            (r"if (s == '\0') show();", r"if (*s == '\0') show();"),
            (r"if (list == '\0') show();", "if (list == NULL) show();"),
        ],
    );
    IN_FUNCTION.leaves_alone(&[r"if (p == 0 || p == NULL || s[0] == '\0') show();"]);
}
