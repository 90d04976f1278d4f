//! `=`, the compound assignments, `++` and `--`.

use minic_ast::{Assignment, BinaryOp, Operator, Target, UnaryOp};
use minic_diagnostics::Span;
use minic_typed::NodeKind;
use minic_typed::types::{Kind, Type};

use super::expressions::Need;
use super::operators::Sides;
use super::{Expected, Problem, Purpose};
use crate::builder::Start;
use crate::context::Context;
use crate::value::{Known, Operand, Value};

impl Context<'_, '_> {
    pub(super) fn assignment(&mut self, assignment: &Assignment<'_>) -> Value {
        let mut value = self.operand(assignment.value);
        for target in assignment.targets.iter().rev() {
            let (start, place) = (self.out.start(), self.expr_for(target.place, Need::Change(Some(value.ty))));
            value = self.assign(target, place, start, value, assignment.span.end);
        }
        value.value()
    }

    /// The nodes of `place` are on top from `start` on, and those of `value` lie under them.
    fn assign(&mut self, target: &Target<'_>, place: Value, start: Start, value: Operand, end: u32) -> Operand {
        let (operator, span, nodes) = (target.operator.span, target.place.span(), self.out.finish(start));
        let (ty, mut new) = (self.changeable(place, span, operator, Some(&value)).unqualified(), value);
        if let Some(kind) = target.operator.kind.operation() {
            let (left, right_start) = (self.old_value(place, ty, span), self.out.start());
            self.out.push(NodeKind::RightSide, value.ty, value.span);
            new = self
                .operate(Operator { span: operator, kind }, Sides { left, right: value, start: right_start })
                .at(value.span);
        }
        self.convert(new, ty, Purpose::Variable(span));
        // After `=`, the conversion belongs to the value.
        let steps = if target.operator.kind.operation().is_some() { self.out.finish(start).0 } else { &[] };
        self.out.push(NodeKind::Assign { place: nodes, steps }, ty, span.cover(Span::at(end)));
        self.old_value(place, ty, span)
    }

    /// The value that `place` has, as arithmetic sees it. `ty` is what [`Self::changeable`] has said.
    fn old_value(&mut self, place: Value, ty: Type, span: Span) -> Operand {
        self.implicit(Value::of(ty).at(span), self.type_in_arithmetic(place))
    }

    /// `++` or `--`, on the `place` at `span`.
    pub(super) fn step_by_one(
        &mut self,
        place: Value,
        span: Span,
        operator: Operator<UnaryOp>,
        is_postfix: bool,
    ) -> Value {
        let (mut ty, start) = (self.changeable(place, span, operator.span, None).unqualified(), self.out.start());
        let kind = if operator.kind == UnaryOp::Increment { BinaryOp::Add } else { BinaryOp::Subtract };
        let (left, right_start) = (Value::of(ty).at(span), self.out.start());
        let right =
            self.node(NodeKind::Constant, Value::known(Type::INT, Known::Integer(1)), operator.span).at(operator.span);
        let sides = Sides { left, right, start: right_start };
        match self.types.number(ty).map(|number| Type::of(number.promoted())) {
            Some(wide) => {
                let new = self.binary_node(Operator { kind, span: operator.span }, sides, wide, Value::of(wide));
                self.implicit(new.at(span), ty);
            }
            None if self.types.pointee(ty).is_some() => ty = self.offset(kind, sides).ty,
            None => ty = self.wrong_operand(operator.span, Expected::NumberOrPointer, left).ty,
        }
        let (steps, whole) = (self.out.finish(start).0, span.cover(operator.span));
        self.out.push(NodeKind::Change { steps, is_postfix }, ty, whole);
        self.old_value(place, ty, whole).value()
    }

    /// The type of `place`, if `operator` may change it. An assignment gives it a `value`.
    fn changeable(&mut self, place: Value, span: Span, operator: Span, value: Option<&Operand>) -> Type {
        let Value { ty, is_place, .. } = place;
        if is_place && !ty.is_const() && self.types.is_scalar(ty) {
            return ty;
        }
        let value = value.copied();
        let problem = match self.types.kind(ty) {
            Kind::Error => return Type::ERROR,
            _ if !is_place => Problem::NotAssignable { operator, ty, value },
            Kind::Array(..) => Problem::ReadOnly { operator, ty, value },
            _ if !self.types.is_complete(ty) => Problem::Incomplete(ty),
            _ if self.types.has_const(ty) => Problem::ReadOnly { operator, ty, value },
            _ => return ty,
        };
        self.error_type(span, problem)
    }
}
