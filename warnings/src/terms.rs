//! The values of simple expressions, for the warnings that compare bounds.

use minic_ast::BinaryOp;
use minic_diagnostics::Span;
use minic_typed::{Constant, DeclarationId, Expr};

use crate::context::Context;
use crate::shapes::{Pair, Shape};

/// The value of `expr` as it is written, if that is a constant integer.
pub(crate) fn integer(cx: &Context, expr: Expr<'_>) -> Option<i128> {
    let own = expr.unconverted();
    if let Some(Constant::Integer(bits)) = own.constant() { Some(cx.types.integer(bits, own.ty())) } else { None }
}

/// The same for any number.
pub(crate) fn constant(cx: &Context, expr: Expr<'_>) -> Option<f64> {
    match expr.unconverted().constant()? {
        Constant::Real(real) => Some(real),
        Constant::Integer(_) => integer(cx, expr).map(|value| value as f64),
    }
}

/// Whether `condition` holds, if that is constant.
pub(crate) fn truth(condition: Expr<'_>) -> Option<bool> {
    condition.constant().map(|value| value != Constant::Integer(0))
}

/// An integer constant, or a variable plus one.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub variable: Option<DeclarationId>,
    pub offset: i64,
}

impl Term {
    pub fn of(cx: &Context, expr: Expr<'_>) -> Option<Self> {
        let small = |expr| i32::try_from(integer(cx, expr)?).ok().map(i64::from);
        if let Some(offset) = small(expr) {
            return Some(Self { variable: None, offset });
        }
        let (first, offset) = match expr.bare().as_pair() {
            Some(Pair { left, operator: BinaryOp::Add, right, .. }) => (left, small(right)?),
            Some(Pair { left, operator: BinaryOp::Subtract, right, .. }) => (left, -small(right)?),
            _ => (expr, 0),
        };
        let variable = first.as_name().filter(|&id| cx.types.is_integer(cx.declarations[id].ty))?;
        Some(Self { variable: Some(variable), offset })
    }

    pub fn plus(self, more: i64) -> Self {
        Self { offset: self.offset + more, ..self }
    }

    /// `self - other`, if that is a constant.
    pub fn minus(self, other: Self) -> Option<i64> {
        (self.variable == other.variable).then_some(self.offset - other.offset)
    }
}

/// `subject operator constant`, whichever of the two is written first. `n` stands for `n != 0`.
#[derive(Clone, Copy)]
pub(crate) struct Test<'a> {
    pub span: Span,
    pub subject: Expr<'a>,
    /// In `n > m`, this is `m`. The test is then about `n - m`.
    pub other: Option<Span>,
    operator: BinaryOp,
    pub constant: f64,
    is_negated: bool,
}

impl<'a> Test<'a> {
    pub fn of(cx: &Context, expr: Expr<'a>) -> Option<Self> {
        let (own, is_negated) = expr.bare().as_negation().map_or((expr, false), |negated| (negated, true));
        let (subject, other, operator, constant) = match own.as_comparison() {
            _ if expr.constant().is_some() => return None,
            Some(pair) => match (constant(cx, pair.left), constant(cx, pair.right)) {
                (None, Some(constant)) => (pair.left, None, pair.operator, constant),
                (Some(constant), _) => (pair.right, None, mirrored(pair.operator), constant),
                (None, None) => (pair.left, Some(pair.right.span()), pair.operator, 0.0),
            },
            None => (own.bare(), None, BinaryOp::NotEqual, 0.0),
        };
        Some(Self { span: expr.span(), subject, other, operator, constant, is_negated })
    }

    pub fn holds_for(&self, value: f64) -> bool {
        self.operator.compare(value, self.constant) != self.is_negated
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
