//! `=`, the compound assignments, `++` and `--`.

use minic_ast::{Assignment, Operator};
use minic_diagnostics::Span;
use minic_typed::types::{Kind, Type};

use super::expressions::Need;
use super::{Expected, Problem, Purpose};
use crate::context::Context;
use crate::events::Event;
use crate::value::{Known, Operand, Value};

impl Context<'_> {
    #[inline(never)]
    pub(super) fn assignment(&mut self, assignment: &Assignment<'_>) -> Value {
        let mut value = self.operand(assignment.value);
        for target in assignment.targets.iter().rev() {
            let (operator, span) = (target.operator.span, target.place.span());
            let operation = target.operator.kind.operation();
            let need = Need::Change { by: assignment.span, reads_first: operation.is_some(), value: Some(value.ty) };
            let place = self.expr_for(target.place, need);
            let ty = self.changeable(place, span, operator, Some(&value));
            if let Some(kind) = operation {
                value = self.operate(Operator { span: operator, kind }, Value::of(ty).at(span), value).at(value.span);
            }
            self.convert(value, ty, Purpose::Variable(span));
            value = Value::of(ty).at(span);
        }
        value.value()
    }

    /// `++` or `--`
    pub(super) fn step_by_one(&mut self, place: Value, span: Span, operator: Span) -> Value {
        self.notify(Event::Step);
        let old = Value::of(self.changeable(place, span, operator, None)).at(span);
        match self.types.kind(old.ty) {
            Kind::Pointer(_) => self.move_pointer(old, Known::Unknown),
            Kind::Struct => self.wrong_operand(operator, Expected::NumberOrPointer, old),
            _ => old.value(),
        }
    }

    /// The type of `place`, if `operator` may change it. An assignment gives it a `value`.
    fn changeable(&mut self, place: Value, span: Span, operator: Span, value: Option<&Operand>) -> Type {
        self.notify(Event::Change(span));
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
