//! `answer == "yes"`

use minic_ast::BinaryOp;
use minic_diagnostics::{Edit, Span};
use minic_preprocessor::Header;

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::guess;
use crate::shapes::{Pair, Shape};

/// `pair` compares pointers.
pub(crate) fn check(cx: &mut Context, Pair { left, operator, sign, right }: Pair<'_>) {
    let has_literal = left.as_string().or(right.as_string()).is_some();
    if matches!(operator, BinaryOp::Equal | BinaryOp::NotEqual)
        && (has_literal || left.as_array(cx).and(right.as_array(cx)).is_some())
        && [left, right].iter().all(|side| cx.types.is_text(side.unconverted().ty()))
    {
        let (left, right) = (left.span(), right.span());
        let call = [
            Edit::new(Span::at(left.start), "strcmp("),
            Edit::new(Span::new(left.end, right.start), ", "),
            Edit::new(Span::at(right.end), format!(") {} 0", operator.spelling())),
        ];
        let fix = Header::named("string.h").and_then(|header| {
            let inclusion = (!cx.macros.has_header(header)).then(|| header.inclusion(cx.source));
            guess(Advice::Call("strcmp", header), Vec::from_iter(inclusion.into_iter().chain(call)))
        });
        cx.warn(sign, Warning::StringsCompared, fix);
    }
}
