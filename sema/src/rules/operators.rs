//! Prefix and binary operators.

use minic_ast::{Binary, BinaryOp, Expr, Operation, Operator, Prefix, UnaryOp};
use minic_diagnostics::Span;
use minic_typed::types::{Number, Type};
use minic_typed::{self as typed, NodeKind};

use super::expressions::Need;
use super::{Expected, Problem, constants};
use crate::builder::Start;
use crate::context::Context;
use crate::value::{Known, Operand, Value};

/// The operands of a binary operator. The nodes of the right one are on top, from `start` on.
#[derive(Clone, Copy)]
pub(super) struct Sides {
    pub left: Operand,
    pub right: Operand,
    pub start: Start,
}

impl<'t> Context<'_, 't> {
    /// This calls itself directly, and not through `operand`, to use less stack.
    pub(super) fn binary(&mut self, binary: &Binary<'_>) -> Operand {
        let mut left =
            if let Expr::Binary(inner) = binary.first { self.binary(inner) } else { self.operand(binary.first) };
        for step in binary.rest {
            let start = self.out.start();
            let right =
                if let Expr::Binary(inner) = step.operand { self.binary(inner) } else { self.operand(step.operand) };
            self.extend_chain(&mut left, step, &right, start);
        }
        left
    }

    fn extend_chain(&mut self, left: &mut Operand, step: &Operation<'_>, right: &Operand, start: Start) {
        *left = self
            .operate(step.operator, Sides { left: *left, right: *right, start })
            .at(Span::new(left.span.start, right.span.end));
    }

    /// `left operator right`
    pub(super) fn operate(&mut self, operator: Operator<BinaryOp>, sides: Sides) -> Value {
        use BinaryOp::*;
        let Sides { left, right, .. } = sides;
        let (Some(a), Some(b)) = (self.types.number(left.ty), self.types.number(right.ty)) else {
            return self.operate_on_others(operator, sides);
        };
        let common = a.common(b);
        let (computed_in, result) = match operator.kind {
            Add | Subtract | Multiply | Divide => (common, common),
            And | Or => return self.logical(operator, sides),
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => (common, Number::Int),
            kind if !common.is_integer() => {
                self.error(operator.span, Problem::NeedsIntegers { operator: kind, left, right });
                return self.binary_node(operator, sides, Type::ERROR, Value::ERROR);
            }
            ShiftLeft | ShiftRight => (a.promoted(), a.promoted()),
            _ => (common, common),
        };
        let known = match (left.known, right.known) {
            (Known::Unknown, _) | (_, Known::Unknown) => Known::Unknown,
            _ => constants::binary(operator.kind, (left.known, a), (right.known, b), computed_in),
        };
        self.binary_node(operator, sides, Type::of(computed_in), Value::known(Type::of(result), known))
    }

    /// At least one operand is not a number.
    fn operate_on_others(&mut self, operator: Operator<BinaryOp>, sides: Sides) -> Value {
        use BinaryOp::*;
        let (types, Sides { left, right, .. }) = (&self.types, sides);
        let (a, b) = (types.pointee(left.ty), types.pointee(right.ty));
        let point_alike = a.zip(b).is_some_and(|(a, b)| types.agree_but_for_const(a, b) && !types.is_function(a));
        let result = |ty| Value::known(ty, constants::without_value(left.known, right.known));
        match operator.kind {
            _ if left.ty.is_error() || right.ty.is_error() => {}
            And | Or => match [left, right].into_iter().find(|side| !types.is_scalar(side.ty)) {
                Some(side) => self.error(side.span, Problem::NotTestable(side.ty)),
                None => return self.logical(operator, sides),
            },
            Add | Subtract if a.is_some() && types.is_integer(right.ty) => return self.offset(operator.kind, sides),
            Add if b.is_some() && types.is_integer(left.ty) => return self.offset(Add, sides),
            Subtract if point_alike => {
                let value = if self.move_pointer(left, Known::Unknown).ty.is_error() {
                    Value::ERROR
                } else {
                    result(Type::LONG)
                };
                let right = self.out.finish(sides.start);
                return self.node(NodeKind::Difference(right), value, sides.span());
            }
            Less | LessOrEqual | Greater | GreaterOrEqual if point_alike => {
                return self.binary_node(operator, sides, left.ty, result(Type::INT));
            }
            Equal | NotEqual if let Some(common) = self.common_pointer(left, right) => {
                return self.binary_node(operator, sides, common, result(Type::INT));
            }
            kind => self.error(operator.span, Problem::InvalidOperands { operator: kind, left, right }),
        }
        self.binary_node(operator, sides, Type::ERROR, Value::ERROR)
    }

    /// Converts each side to its type, and takes the right one off the stack.
    fn converted(&mut self, sides: Sides, left: Type, right: Type) -> typed::Expr<'t> {
        self.implicit(sides.right, right);
        let right = self.out.finish(sides.start);
        self.implicit(sides.left, left);
        right
    }

    pub(super) fn binary_node(
        &mut self,
        operator: Operator<BinaryOp>,
        sides: Sides,
        computed_in: Type,
        result: Value,
    ) -> Value {
        let right = self.converted(sides, computed_in, computed_in);
        self.node(NodeKind::Binary(operator.kind, right, operator.span), result, sides.span())
    }

    fn logical(&mut self, operator: Operator<BinaryOp>, sides: Sides) -> Value {
        let known = match sides.left.known {
            Known::Unknown => Known::Unknown,
            left => constants::logical(operator.kind == BinaryOp::Or, left, sides.right.known),
        };
        let right = self.converted(sides, Type::BOOL, Type::BOOL);
        self.node(NodeKind::Logical(operator.kind, right, operator.span), Value::known(Type::INT, known), sides.span())
    }

    /// One side is a pointer, and the other an integer.
    pub(super) fn offset(&mut self, operator: BinaryOp, sides: Sides) -> Value {
        let Sides { left, right, .. } = sides;
        let (moved, right) = match self.types.pointee(left.ty) {
            Some(_) => (self.move_pointer(left, right.known), self.converted(sides, left.ty, Type::LONG)),
            None => (self.move_pointer(right, left.known), self.converted(sides, Type::LONG, right.ty)),
        };
        self.node(NodeKind::Offset(operator, right), moved, sides.span())
    }

    /// A pointer moves by whole elements, so their size must be known.
    fn move_pointer(&mut self, pointer: Operand, offset: Known) -> Value {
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
        let (kind, value) = match operator.kind {
            UnaryOp::Increment | UnaryOp::Decrement => {
                let place = self.expr_for(operand, Need::Change(None));
                return self.step_by_one(place, operand.span(), operator, false);
            }
            UnaryOp::Not => (
                NodeKind::Unary(UnaryOp::Not),
                match self.tested(operand) {
                    operand if operand.ty.is_error() => Value::ERROR,
                    operand => Value::known(Type::INT, constants::test(operand.known, false)),
                },
            ),
            UnaryOp::Plus | UnaryOp::Negate | UnaryOp::Complement => {
                (NodeKind::Unary(operator.kind), self.arithmetic_prefix(operator, operand))
            }
            UnaryOp::Dereference => (NodeKind::Dereference, self.dereference(operator.span, operand)),
            UnaryOp::AddressOf => (NodeKind::AddressOf, self.address_of(operator.span, operand)),
        };
        self.node(kind, value, span)
    }

    fn arithmetic_prefix(&mut self, operator: Operator<UnaryOp>, operand: Expr<'_>) -> Value {
        let operand = self.operand(operand);
        match self.types.number(operand.ty).map(Number::promoted) {
            Some(number) if operator.kind == UnaryOp::Complement && !number.is_integer() => {
                self.error_value(operator.span, Problem::NeedsInteger(operand))
            }
            Some(number) => {
                self.implicit(operand, Type::of(number));
                Value::known(Type::of(number), constants::unary(operator.kind, operand.known, number))
            }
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

impl Sides {
    fn span(self) -> Span {
        self.left.span.cover(self.right.span)
    }
}
