//! What was meant by an operator that does not take its operands.

use minic_ast::{BinaryOp, Expr};
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Type;

use super::{Advice, LikelyCause, declaration_of_first_name, separators, values};
use crate::context::Context;
use crate::findings::{Cause, OnRepeat};
use crate::library;
use crate::report::{Report, Suggestion, guess};
use crate::rules::Expected;
use crate::value::Operand;

pub(super) fn invalid_operands(
    cx: &mut Context,
    report: Report,
    operator: BinaryOp,
    left: Operand,
    right: Operand,
) -> Report {
    separators::missing_before(cx, report.span, operator, left, right).unwrap_or_else(|| {
        let compares_integer = operator.is_comparison() && cx.types.is_integer(left.ty);
        let fix = values::other_quotes(cx, right, left.ty).filter(|_| compares_integer);
        report.joined_by(declaration_of_first_name(cx, left.span)).with_fix(fix)
    })
}

/// For an operator of integers, such as `%`, on a real number.
pub(super) fn real_operands(
    cx: &mut Context,
    report: Report,
    operator: BinaryOp,
    left: Operand,
    right: Operand,
) -> Report {
    if cx.tree.binary_before(right.span).is_none() {
        return report;
    }
    // With other operators around, nothing says how much a cast or a power was meant to cover.
    let mut is_single = |side: Operand| cx.tree.expr_at(side.span).is_some_and(|side| !matches!(side, Expr::Binary(_)));
    let is_clear = is_single(left) && is_single(right);
    if operator == BinaryOp::BitXor {
        // Whoever takes `^` for a power does so in the whole file.
        let fix = call_instead(cx, "pow", left.span, right.span, "");
        let report = Report::new(
            report.span,
            LikelyCause::CaretAsPower(if cx.types.is_integer(left.ty) { right } else { left }),
        );
        return Report {
            cause: Some(Cause::WholeFile),
            on_repeat: OnRepeat::Point,
            fix: fix.filter(|_| is_clear),
            ..report
        };
    }
    let real = [left, right].into_iter().filter(|side| !cx.types.is_integer(side.ty));
    let casts: Vec<Edit> = real.map(|side| Edit::new(Span::at(side.span.start), "(int) ")).collect();
    report.with_fix(guess(Advice::CastToInt, casts).filter(|_| is_clear))
}

pub(super) fn wrong_operand(
    cx: &mut Context,
    report: Report,
    operator: Span,
    expected: Expected,
    found: Type,
) -> Report {
    // `a ** 2` reads as `a * *2`.
    if expected == Expected::Pointer
        && cx.types.number(found).is_some()
        && let Some((_, first)) = cx.tree.binary_before(operator)
        && first.kind == BinaryOp::Multiply
        && first.span.end == operator.start
    {
        return Report::new(first.span.cover(operator), LikelyCause::Power);
    }
    let fix = guess(Advice::Remove("*"), [Edit::new(operator, "")]).filter(|_| expected == Expected::Pointer);
    let cause = declaration_of_first_name(cx, report.span);
    report.joined_by(cause).with_fix(fix)
}

/// Turns the operator between `left` and `right` into a call of a library function, with `after` behind it.
pub(crate) fn call_instead(
    cx: &Context,
    function: &'static str,
    left: Span,
    right: Span,
    after: &str,
) -> Option<Suggestion> {
    let header = library::header_with(cx, function, true)?;
    let call = [
        Edit::new(Span::at(left.start), format!("{function}(")),
        Edit::new(Span::new(left.end, right.start), ", "),
        Edit::new(Span::at(right.end), format!("){after}")),
    ];
    let inclusion = (!cx.imports.has(header)).then(|| header.inclusion(cx.source));
    guess(Advice::Call(function, header), Vec::from_iter(inclusion.into_iter().chain(call)))
}
