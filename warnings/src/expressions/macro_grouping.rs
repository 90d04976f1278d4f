//! `SQ(a + 1)` after `#define SQ(x) x*x`, and `N * 2` after `#define N 5 + 5`.
//!
//! A token from the body of a macro has the span of the whole use, and a token of an argument keeps its own.

use minic_ast::{BinaryOp, UnaryOp};
use minic_diagnostics::Span;
use minic_typed::{Expr, NodeKind};

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::{Report, hint};
use crate::shapes::{Pair, Shape};
use minic_preprocessor::Use;
use minic_typed::Arm;

pub(crate) fn check(cx: &mut Context, pair: Pair<'_>) {
    let is_from_body = cx
        .source
        .as_bytes()
        .get(pair.sign.start as usize)
        .is_some_and(|&first| first.is_ascii_alphabetic() || first == b'_');
    for (side, is_left) in [(pair.left.written(), true), (pair.right.written(), false)] {
        // What makes one operand of this side, with no parentheses.
        let (inner, inner_sign) = match *side.kind() {
            NodeKind::Binary(inner, _, sign) | NodeKind::Logical(inner, _, sign)
                if !(is_left && may_regroup(inner, pair.operator)) =>
            {
                (inner.spelling(), sign)
            }
            NodeKind::Unary(inner @ (UnaryOp::Not | UnaryOp::Negate))
                if is_left && !(inner == UnaryOp::Negate && is_product(pair.operator)) =>
            {
                (
                    inner.spelling(),
                    cx.macros
                        .use_around(pair.sign)
                        .map(|used| used.span)
                        .filter(|used| used.start == side.span().start)
                        .unwrap_or_default(),
                )
            }
            _ => continue,
        };
        if inner_sign.contains(pair.sign) && inner_sign != pair.sign {
            warn(cx, cx.macros.use_at(inner_sign), Some(inner));
        } else if is_from_body && reaches_out(side, pair.sign) {
            warn(cx, cx.macros.use_at(pair.sign), None);
        }
    }
}

/// `2 * MAX(a, b)` after `#define MAX(a, b) a > b ? a : b`
pub(crate) fn check_conditional(cx: &mut Context, arms: &[Arm<'_>], otherwise: Expr<'_>) {
    for (arm, operand) in
        [arms.first().map(|first| (first, first.condition)), arms.last().map(|last| (last, otherwise))]
            .into_iter()
            .flatten()
    {
        let used = operand
            .as_pair()
            .and_then(|_| cx.macros.use_around(arm.value.span()))
            .filter(|used| reaches_out(operand, used.span));
        warn(cx, used, None);
    }
}

/// Whether `operand` lies partly in the use of a macro, and partly outside.
fn reaches_out(operand: Expr<'_>, used: Span) -> bool {
    let own = operand.span();
    own.start < used.end && used.start < own.end && !used.contains(own)
}

/// Whether `(a first b) second c` is as good as `a first (b second c)`.
fn may_regroup(first: BinaryOp, second: BinaryOp) -> bool {
    use BinaryOp::*;
    matches!((first, second), (Add, Add | Subtract) | (Multiply, Multiply | Divide))
        || first == second && matches!(first, And | Or | BitAnd | BitOr | BitXor)
}

fn is_product(operator: BinaryOp) -> bool {
    operator.precedence() == BinaryOp::Multiply.precedence()
}

/// `inner` is the operator of the macro that takes a part of its argument.
fn warn(cx: &mut Context, used: Option<&Use>, inner: Option<&'static str>) {
    if let Some(used) = used
        && let found = cx.macros.used_in(used)
        && let Some((definition, _)) = found.place.zip(found.line)
    {
        let warning = Warning::MacroGrouping { name: used.name, definition, inner };
        cx.report_once(Report::new(used.span, warning, hint(Advice::ProtectMacro)), Some(definition));
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    let macros = "#define SQ(x) x*x\n#define N 5 + 5\n#define TURN 2 * 3.14\n#define NOT(x) !x\n#define SAFE(x) ((x) * (x))\n\
        #define MAX(a, b) (a) > (b) ? (a) : (b)\n#define SUM(a, b) a + b\n#define PLUS +\n";
    let wrong = [
        "m = SQ(n + 1);",
        "m = 100 / SQ(n);",
        "m = N * 2; n = N * 3;",
        "m = 2 * N;",
        "m = n - N;",
        "m = -N;",
        "x = x / TURN;",
        "m = NOT(n && m);",
        "m = MAX(n, 1) + 1;",
        "m = 2 * MAX(n, 1);",
        "m = SUM(n, 1) * 3;",
        "m = SAFE(SQ(n + 1));",
    ];
    for example in wrong {
        IN_FUNCTION.warns(minic_diagnostics::Code::MacroGrouping, &[(&[macros, example].concat(), "")]);
    }
    let same = "m = SQ(n) + 1; m = 2 * SQ(n); m = SQ(n * m); m = SQ((n + 1)); m = SAFE(n + 1) * 2; m = N + 1; m = n + N; m = N - n;\
        m = n < N; m = v[N - 9]; m = (N) * 2; x = x * TURN; x = -TURN; m = MAX(n + 1, 1); m = (MAX(n, 1)) + 1; m = n ? N : 1 + m;\
        m = SUM(n * 2, m - 1); m = n PLUS m * 2; m = n > 1 ? SQ(n) : m + 1;";
    IN_FUNCTION.leaves_alone(&[&[macros, same].concat()]);
}
