//! `1 / 2 * base`, and `float mean = sum / n;`

use minic_ast::{BinaryOp, Expr, Item, Node, Operator, Stmt, UnaryOp};
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Type;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::guess;
use crate::value::Operand;
use crate::warnings::Warning;
use crate::warnings::shapes::{as_pair, operator_of};

/// A division of two integers that may drop a fraction.
#[derive(Clone, Copy)]
pub(crate) struct Division {
    span: Span,
    divisor: Span,
    /// Its result, if both numbers are constants.
    quotient: Option<i128>,
}

/// Notes a division, and checks an operand that is computed with a real number.
pub(crate) fn check(cx: &mut Context, operator: Operator<BinaryOp>, left: &Operand, right: &Operand) {
    use BinaryOp::*;
    let (Some(a), Some(b)) = (cx.types.number(left.ty), cx.types.number(right.ty)) else { return };
    match (a.is_integer(), b.is_integer(), operator.kind) {
        (true, true, Divide) => {
            let (dividend, divisor) = (left.known.integer(a), right.known.integer(b));
            let constants = dividend.zip(divisor);
            // `x /= 2` has its operands in another order.
            if !matches!(divisor, Some(-1..=1))
                && constants.is_none_or(|(a, b)| a % b != 0)
                && operator.span.range().len() == 1
            {
                let (span, quotient) = (left.span.cover(right.span), constants.map(|(a, b)| a / b));
                cx.notes.divisions.push(Division { span, divisor: right.span, quotient });
            }
        }
        // A factor that is always 0 is wrong among integers too.
        (true, true, Multiply) => {
            [left, right].into_iter().for_each(|side| check_if(cx, side, |quotient| quotient == Some(0)))
        }
        (true, false, Multiply | Divide) => check_real_use(cx, left),
        (false, true, Multiply | Divide) => check_real_use(cx, right),
        // `x += a / b`
        (false, true, Add | Subtract) if operator.span.range().len() == 2 => check_real_use(cx, right),
        (true, false, _) => check_if(cx, left, |quotient| quotient.is_some()),
        (false, true, _) => check_if(cx, right, |quotient| quotient.is_some()),
        _ => {}
    }
}

pub(crate) fn check_conversion(cx: &mut Context, value: &Operand, to: Type) {
    if !cx.notes.divisions.is_empty()
        && cx.types.is_integer(value.ty)
        && cx.types.number(to).is_some_and(|to| !to.is_integer())
    {
        check_real_use(cx, value);
    }
}

fn check_real_use(cx: &mut Context, value: &Operand) {
    check_if(cx, value, |_| true);
}

fn check_if(cx: &mut Context, value: &Operand, is_suspect: fn(Option<i128>) -> bool) {
    let divisions = &cx.notes.divisions;
    let position = divisions.partition_point(|division| division.span.end <= value.span.end).checked_sub(1);
    // In `n / 2 / 3`, the first division has lost the fraction already.
    let is_continued = |later: usize| later > 0 && divisions[later - 1].span.start == divisions[later].span.start;
    let position = position.and_then(|last| (0..=last).rfind(|&position| !is_continued(position)));
    let Some(Division { span, divisor, quotient }) = position.map(|position| divisions[position]) else { return };
    if !value.span.contains(span) || !is_suspect(quotient) {
        return;
    }
    // Each division is looked at once.
    cx.notes.divisions.truncate(position.unwrap_or(0));
    if cx.has_finding(value.span)
        || !gives_the_value(cx, divisor, value.span)
        || quotient.is_none() && is_meant(cx, span, value.span)
    {
        return;
    }
    let text = divisor.text(cx.source);
    let edit = match text.bytes().all(|byte| byte.is_ascii_digit()) && !text.starts_with('0') {
        true => Edit::new(Span::at(divisor.end), ".0"),
        false => Edit::new(Span::at(divisor.start), "(double) "),
    };
    cx.warn(span, Warning::IntegerDivision { quotient }, guess(Advice::DivideReals, [edit]));
}

/// Whether the author shows that the `division` in `value` should give a whole number.
fn is_meant(cx: &mut Context, division: Span, value: Span) -> bool {
    // `(int) x / 2`
    let has_cast = cx.tree.exprs_around(Span::new(division.start, division.start + 1)).first().is_some_and(|first| {
        first
            .as_cast()
            .is_some_and(|cast| cast.operand.span().end < division.end && cast.ty.span().text(cx.source) == "int")
    });
    // `pow(10, digits / 2)`
    let is_rounded = cx.tree.exprs_around(value).into_iter().any(|outer| {
        matches!(outer, Expr::Call(call) if matches!(cx.callee_name(call), "pow" | "powf" | "floor" | "floorf" | "trunc"))
    });
    // `total - total / 8` takes away a whole number of things.
    let is_share = cx
        .tree
        .expr_at(division)
        .and_then(as_pair)
        .is_some_and(|(dividend, _, divisor)| matches!((dividend, divisor), (Expr::Name(_), Expr::Integer(_))))
        && cx
            .tree
            .exprs_around(division)
            .into_iter()
            .take_while(|outer| value.contains(outer.span()))
            .any(|outer| matches!(operator_of(outer), Some(BinaryOp::Add | BinaryOp::Subtract)));
    has_cast || is_rounded || is_share || has_remainder_nearby(cx, division)
}

/// `n % 60` beside `n / 60` takes care of the rest.
fn has_remainder_nearby(cx: &mut Context, division: Span) -> bool {
    const MAX_BYTES: usize = 500;
    let block = cx.tree.around(division).into_iter().find_map(|node| match node {
        Node::Item(Item::Statement(Stmt::Block(block))) => Some(block.items),
        _ => None,
    });
    let items = block.unwrap_or_default();
    let own = items.partition_point(|item| item.span().end < division.end);
    let nearby = items
        .iter()
        .skip(own.saturating_sub(1))
        .take(3)
        .filter(|item| item.span().range().len() <= MAX_BYTES && item.span().text(cx.source).contains('%'));
    let dividend = division.text(cx.source).rsplit_once('/').map_or("", |(dividend, _)| dividend.trim_end());
    nearby.flat_map(|&item| Node::Item(item).walk().nodes()).any(|node| {
        matches!(node, Node::Expr(expr @ Expr::Binary(chain))
            if operator_of(expr) == Some(BinaryOp::Remainder) && chain.first.span().text(cx.source) == dividend)
    })
}

/// Whether only plain arithmetic stands between the division and the expression at `value`.
fn gives_the_value(cx: &mut Context, divisor: Span, value: Span) -> bool {
    use BinaryOp::*;
    let operator = Span::new(divisor.start.saturating_sub(1), divisor.end);
    let mut around = cx.tree.exprs_around(operator).into_iter().take_while(|expr| expr.span().start >= value.start);
    around.all(|expr| match expr {
        Expr::Binary(chain) => {
            let inside = chain.rest.iter().take_while(|step| step.operator.span.end <= value.end);
            inside.into_iter().all(|step| matches!(step.operator.kind, Add | Subtract | Multiply | Divide))
        }
        Expr::Prefix(prefix) => matches!(prefix.operator.kind, UnaryOp::Plus | UnaryOp::Negate),
        _ => matches!(expr, Expr::Group(_)) || expr.span().end > value.end,
    })
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::IntegerDivision,
        &[
            ("x = n / 2 / 3;", "x = n / 2.0 / 3;"),
            ("x = 1 / 2 * x;", "x = 1 / 2.0 * x;"),
            ("x = 1 / 2 * n * m;", "x = 1 / 2.0 * n * m;"),
            ("x = (4 / 3) * 3.14;", "x = (4 / 3.0) * 3.14;"),
            ("x = (x - 32) * (5 / 9);", "x = (x - 32) * (5 / 9.0);"),
            ("float mean = n / m; x = mean;", "float mean = n / (double) m; x = mean;"),
            ("x = n / m * 100;", "x = n / (double) m * 100;"),
            ("x += 1 / n;", "x += 1 / (double) n;"),
            ("x = (float) (n / m);", "x = (float) (n / (double) m);"),
            ("x = pow(x, 1 / 2);", "x = pow(x, 1 / 2.0);"),
            ("x = ceil(n / 2);", "x = ceil(n / 2.0);"),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "x = n / 60 * 2.5 + n % 60 * 0.1;",
        "x = n / 60; m = n % 60;",
        "int half = n / 2; m = half;",
        "x = 10 / 2 * x; x = x * 4 / 3; x = (double) n / m; n /= 2; x = n;",
        "x = v[n / 2]; x = abs(n / 2); x = n / 10 % 10; x = (int) (n / 2);",
        "x = pow(10, n / 2); x = floor((double) (n / 2)); x = (int) x / n; x = n - n / 8;",
        "if (x < n / 2) show();",
    ]);
}
