//! Prefix and binary operators.

use minic_ast::{Binary, BinaryOp, Expr, Operation, Operator, Prefix, UnaryOp};
use minic_diagnostics::Span;
use minic_typed::types::{Number, Type};

use super::expressions::Need;
use super::{Expected, Problem, constants};
use crate::context::Context;
use crate::events::{Event, Part};
use crate::value::{Known, Operand, Value};

impl Context<'_> {
    /// This calls itself directly, and not through `operand`, to use less stack.
    pub(super) fn binary(&mut self, binary: &Binary<'_>) -> Operand {
        let mut left =
            if let Expr::Binary(inner) = binary.first { self.binary(inner) } else { self.operand(binary.first) };
        for step in binary.rest {
            self.notify_if_optional(step, Event::Enter);
            let right =
                if let Expr::Binary(inner) = step.operand { self.binary(inner) } else { self.operand(step.operand) };
            self.extend_chain(&mut left, step, &right);
        }
        self.end_chain(binary, left.ty);
        left
    }

    fn end_chain(&mut self, binary: &Binary<'_>, ty: Type) {
        self.note_type(binary.span, ty);
        self.notify(Event::Chain(binary));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn notify_if_optional(&mut self, step: &Operation<'_>, event: fn(Part<'static>) -> Event<'static>) {
        if matches!(step.operator.kind, BinaryOp::And | BinaryOp::Or) {
            self.notify(event(Part::Optional));
        }
    }

    fn extend_chain(&mut self, left: &mut Operand, step: &Operation<'_>, right: &Operand) {
        self.notify_if_optional(step, Event::Leave);
        *left = self.operate(step.operator, *left, *right).at(Span::new(left.span.start, right.span.end));
    }

    /// `left operator right`
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn operate(&mut self, operator: Operator<BinaryOp>, left: Operand, right: Operand) -> Value {
        use BinaryOp::*;
        self.notify(Event::Operation(operator, &left, &right));
        let (Some(a), Some(b)) = (self.types.number(left.ty), self.types.number(right.ty)) else {
            return self.operate_on_others(operator, left, right);
        };
        let common = a.common(b);
        let (computed_in, result) = match operator.kind {
            Add | Subtract | Multiply | Divide => (common, common),
            And | Or => return logical(operator.kind, left, right),
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => (common, Number::Int),
            kind if !common.is_integer() => {
                return self.error_value(operator.span, Problem::NeedsIntegers { operator: kind, left, right });
            }
            ShiftLeft | ShiftRight => (a.promoted(), a.promoted()),
            _ => (common, common),
        };
        let known = match (left.known, right.known) {
            (Known::Unknown, _) | (_, Known::Unknown) => Known::Unknown,
            _ => constants::binary(operator.kind, (left.known, a), (right.known, b), computed_in),
        };
        Value::known(Type::of(result), known)
    }

    /// At least one operand is not a number.
    #[inline(never)]
    fn operate_on_others(&mut self, operator: Operator<BinaryOp>, left: Operand, right: Operand) -> Value {
        use BinaryOp::*;
        let types = &self.types;
        let (a, b) = (types.pointee(left.ty), types.pointee(right.ty));
        let point_alike = a.zip(b).is_some_and(|(a, b)| types.agree_but_for_const(a, b) && !types.is_function(a));
        let result = |ty| Value::known(ty, constants::without_value(left.known, right.known));
        match operator.kind {
            _ if left.ty.is_error() || right.ty.is_error() => Value::ERROR,
            And | Or => match [left, right].into_iter().find(|side| !types.is_scalar(side.ty)) {
                Some(side) => self.error_value(side.span, Problem::NotTestable(side.ty)),
                None => logical(operator.kind, left, right),
            },
            Add | Subtract if a.is_some() && types.is_integer(right.ty) => self.move_pointer(left, right.known),
            Add if b.is_some() && types.is_integer(left.ty) => self.move_pointer(right, left.known),
            Subtract if point_alike => match self.move_pointer(left, Known::Unknown).ty {
                Type::ERROR => Value::ERROR,
                _ => result(Type::of(Number::Long)),
            },
            Less | LessOrEqual | Greater | GreaterOrEqual if point_alike => result(Type::INT),
            Equal | NotEqual if self.common_pointer(left, right).is_some() => result(Type::INT),
            kind => self.error_value(operator.span, Problem::InvalidOperands { operator: kind, left, right }),
        }
    }

    /// A pointer moves by whole elements, so their size must be known.
    pub(super) fn move_pointer(&mut self, pointer: Operand, offset: Known) -> Value {
        match self.types.pointee(pointer.ty).filter(|&pointee| !self.types.is_complete(pointee)) {
            Some(pointee) => self.error_value(pointer.span, Problem::MovesOverIncomplete(pointee, pointer)),
            None => Value::known(pointer.ty, pointer.known.moved_by(offset)),
        }
    }

    /// The pointer type that both can take, for `==` and `?:`.
    pub(super) fn common_pointer(&mut self, a: Operand, b: Operand) -> Option<Type> {
        let types = &self.types;
        let (pointee, other) = match (types.pointee(a.ty), types.pointee(b.ty)) {
            (Some(_), _) if b.is_null() => return Some(a.ty),
            (_, Some(_)) if a.is_null() => return Some(b.ty),
            (Some(x), Some(y)) if types.agree_but_for_const(x, y) || x.is_void() && !types.is_function(y) => (x, y),
            (Some(x), Some(y)) if y.is_void() && !types.is_function(x) => (y, x),
            _ => return None,
        };
        Some(self.types.pointer(pointee.qualified_like(other)))
    }

    pub(super) fn prefix(&mut self, &Prefix { span, operator, operand }: &Prefix<'_>) -> Value {
        match operator.kind {
            UnaryOp::Increment | UnaryOp::Decrement => {
                let place = self.expr_for(operand, Need::Change { by: span, reads_first: true, value: None });
                self.step_by_one(place, operand.span(), operator.span)
            }
            UnaryOp::Not => match self.tested(operand) {
                operand if operand.ty.is_error() => Value::ERROR,
                operand => Value::known(Type::INT, constants::test(operand.known, false)),
            },
            UnaryOp::Plus | UnaryOp::Negate | UnaryOp::Complement => self.arithmetic_prefix(operator, operand),
            UnaryOp::Dereference => self.dereference(operator.span, operand),
            UnaryOp::AddressOf => self.address_of(operator.span, operand),
        }
    }

    fn arithmetic_prefix(&mut self, operator: Operator<UnaryOp>, operand: Expr<'_>) -> Value {
        let operand = self.operand(operand);
        match self.types.number(operand.ty).map(Number::promoted) {
            Some(number) if operator.kind == UnaryOp::Complement && !number.is_integer() => {
                self.error_value(operator.span, Problem::NeedsInteger(operand))
            }
            Some(number) => Value::known(Type::of(number), constants::unary(operator.kind, operand.known, number)),
            None => self.wrong_operand(operator.span, Expected::Number, operand),
        }
    }

    fn dereference(&mut self, operator: Span, operand: Expr<'_>) -> Value {
        let pointer = self.operand(operand);
        match self.types.pointee(pointer.ty) {
            Some(pointee) if self.types.is_function(pointee) => Value::known(pointee, pointer.known),
            Some(pointee) => Value::place(pointee, pointer.known.as_address()),
            None => self.wrong_operand(operator, Expected::Pointer, pointer),
        }
    }

    fn address_of(&mut self, operator: Span, operand: Expr<'_>) -> Value {
        let value = self.expr_for(operand, Need::Address);
        let is_function = self.types.is_function(value.ty);
        if let Known::NoAddress(obstacle) = value.known {
            self.error_value(operand.span(), obstacle.problem())
        } else if is_function && !self.may_point_to_functions() {
            self.error_value(operand.span(), Problem::FunctionAsValue)
        } else if value.is_place || is_function || value.ty.is_error() {
            Value::known(self.types.pointer(value.ty), value.known.as_address())
        } else {
            self.error_value(operator.cover(operand.span()), Problem::NoAddress { operator, operand: operand.span() })
        }
    }

    #[cold]
    pub(super) fn wrong_operand(&mut self, operator: Span, expected: Expected, operand: Operand) -> Value {
        if !operand.ty.is_error() {
            self.error(operand.span, Problem::WrongOperand { operator, expected, found: operand.ty });
        }
        Value::ERROR
    }
}

fn logical(operator: BinaryOp, left: Operand, right: Operand) -> Value {
    let known = match left.known {
        Known::Unknown => Known::Unknown,
        _ => constants::logical(operator == BinaryOp::Or, left.known, right.known),
    };
    Value::known(Type::INT, known)
}
