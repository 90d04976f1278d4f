//! The values of simple expressions, for the warnings that compare bounds.

use minic_ast::{BinaryOp, Expr, Measured, SizeOf, UnaryOp};
use minic_diagnostics::Span;
use minic_lexer::literal_bytes;
use minic_typed::types::{Kind, Length};

use super::shapes::{after_prefix, as_comparison, as_name, as_pair, type_of_name};
use super::tracking::history::Time;
use crate::context::Context;
use crate::rules::compare;
use crate::scopes::{Meaning, SymbolId};

/// The value of a number, a character or a named constant, with or without a `-` before it.
pub(crate) fn constant(cx: &Context, expr: Expr<'_>) -> Option<f64> {
    let negated = after_prefix(expr.ungrouped(), UnaryOp::Negate);
    let value: f64 = match negated.unwrap_or(expr).ungrouped() {
        Expr::Integer(&literal) => i32::try_from(minic_lexer::integer_value(cx.literal_text(literal))?).ok()?.into(),
        Expr::Float(&literal) => cx.literal_text(literal).trim_end_matches(['f', 'F']).parse().ok()?,
        Expr::Character(&literal) => {
            let (mut value, mut count) = (0, 0);
            literal_bytes(cx.literal_text(literal), |byte| (value, count) = (byte, count + 1)).ok()?;
            (count == 1 && value.is_ascii()).then_some(value)?.into()
        }
        Expr::Name(&name) => match cx.symbol_of(name)?.meaning {
            Meaning::Constant(value) => value.into(),
            _ => return None,
        },
        _ => return None,
    };
    Some(if negated.is_some() { -value } else { value })
}

/// An integer constant, or a variable plus one.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub variable: Option<SymbolId>,
    pub offset: i64,
}

impl Term {
    pub fn of(cx: &Context, expr: Expr<'_>) -> Option<Self> {
        let whole = |expr| {
            constant(cx, expr).filter(|value| value.fract() == 0.0 && value.abs() < 1e10).map(|value| value as i64)
        };
        let (first, offset) = match as_pair(expr.ungrouped()) {
            Some((first, operator, second)) if operator.kind == BinaryOp::Add => (first, whole(second)?),
            Some((first, operator, second)) if operator.kind == BinaryOp::Subtract => (first, -whole(second)?),
            _ => (expr, 0),
        };
        if let Some(value) = whole(first).or_else(|| measured(cx, first)) {
            return Some(Self { variable: None, offset: value + offset });
        }
        let symbol = cx.scopes.lookup(cx.key(as_name(first)?))?;
        matches!(cx.scopes[symbol].meaning, Meaning::Variable { ty, .. } if cx.types.is_integer(ty))
            .then_some(Self { variable: Some(symbol), offset })
    }

    /// The same as a constant, if its variable has kept a constant first value so far.
    pub fn resolved(self, cx: &Context) -> Self {
        let usage = self.variable.and_then(|variable| cx.flow.usage(variable));
        match usage.and_then(|usage| usage.first_value.filter(|_| usage.last_writes[0] == Time::NEVER)) {
            Some(value) => Self { variable: None, offset: self.offset + i64::from(value) },
            None => self,
        }
    }

    pub fn plus(self, more: i64) -> Self {
        Self { offset: self.offset + more, ..self }
    }

    /// `self - other`, if that is a constant.
    pub fn minus(self, other: Self) -> Option<i64> {
        (self.variable == other.variable).then_some(self.offset - other.offset)
    }
}

/// `sizeof v`, or `sizeof v / sizeof v[0]`, for an array `v`.
fn measured(cx: &Context, expr: Expr<'_>) -> Option<i64> {
    let ratio = as_pair(expr.ungrouped())
        .filter(|(_, sign, each)| sign.kind == BinaryOp::Divide && matches!(each, Expr::SizeOf(_)));
    let Expr::SizeOf(&SizeOf { operand: Measured::Expr(array), .. }) = ratio.map_or(expr.ungrouped(), |(all, ..)| all)
    else {
        return None;
    };
    let ty = type_of_name(cx, array)?;
    let Kind::Array(element, Length::Fixed(length)) = cx.types.kind(ty) else { return None };
    let value = if ratio.is_some() { Some(length).filter(|_| !cx.types.is_array(element)) } else { cx.types.bytes(ty) };
    i32::try_from(value?).ok().map(i64::from)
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
