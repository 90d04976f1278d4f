//! The values of simple expressions, for the warnings that compare bounds.

use minic_ast::{BinaryOp, Expr, UnaryOp};
use minic_diagnostics::Span;
use minic_lexer::literal_bytes;

use super::shapes::{after_prefix, as_comparison};
use crate::context::Context;
use crate::rules::compare;
use crate::scopes::Meaning;
use crate::value::Known;

/// The value of a number, a character or a named constant, with or without a `-` before it.
pub(crate) fn constant(cx: &Context, expr: Expr<'_>) -> Option<f64> {
    let negated = after_prefix(expr.ungrouped(), UnaryOp::Negate);
    let value = match negated.unwrap_or(expr).ungrouped() {
        Expr::Integer(integer) => i32::try_from(integer.value).ok()?.into(),
        Expr::Float(span) => span.text(cx.source).trim_end_matches(['f', 'F']).parse().ok()?,
        Expr::Character(span) => {
            let (mut value, mut count) = (0, 0);
            literal_bytes(span.text(cx.source), |byte| (value, count) = (byte, count + 1)).ok()?;
            (count == 1 && value.is_ascii()).then_some(value)?.into()
        }
        Expr::Name(&name) => match cx.symbol_of(name)?.meaning {
            Meaning::Constant(value) => value.into(),
            Meaning::Macro(id) => match cx.scopes.macro_of(id).value.known {
                Known::Integer(value) => i32::try_from(value).ok()?.into(),
                Known::Real(value) | Known::RealLiteral(value) => value,
                _ => return None,
            },
            _ => return None,
        },
        _ => return None,
    };
    Some(if negated.is_some() { -value } else { value })
}

/// `subject operator constant`, whichever of the two is written first.
#[derive(Clone, Copy)]
pub(crate) struct Test<'e> {
    pub span: Span,
    pub subject: Expr<'e>,
    pub operator: BinaryOp,
    pub constant: f64,
}

impl<'e> Test<'e> {
    pub fn of(cx: &Context, expr: Expr<'e>) -> Option<Self> {
        let (left, operator, right) = as_comparison(expr)?;
        let (subject, operator, constant) = match (constant(cx, left), constant(cx, right)) {
            (None, Some(constant)) => (left, operator.kind, constant),
            (Some(constant), None) => (right, mirrored(operator.kind), constant),
            _ => return None,
        };
        Some(Self { span: expr.span(), subject, operator, constant })
    }

    pub fn holds_for(&self, value: f64) -> bool {
        compare(self.operator, value, self.constant)
    }
}

/// The comparison that says the same when its operands change places.
pub(crate) fn mirrored(operator: BinaryOp) -> BinaryOp {
    match operator {
        BinaryOp::Less => BinaryOp::Greater,
        BinaryOp::LessOrEqual => BinaryOp::GreaterOrEqual,
        BinaryOp::Greater => BinaryOp::Less,
        BinaryOp::GreaterOrEqual => BinaryOp::LessOrEqual,
        other => other,
    }
}
