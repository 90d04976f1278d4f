//! Conversions that need no cast. Each adds its node to the expression that was checked last.

use minic_diagnostics::Span;
use minic_typed::NodeKind;
use minic_typed::types::{Kind, Number, Type};

use super::{Problem, Purpose, constants};
use crate::context::Context;
use crate::value::{Known, Operand, Value};

impl<'t> Context<'_, 't> {
    /// Adds the node that gives `value`, and returns that.
    pub(super) fn node(&mut self, kind: NodeKind<'t>, value: Value, span: Span) -> Value {
        self.out.push_with(kind, value.ty, span, value.known.constant(value.ty));
        value
    }

    /// Makes a `target` of `value`, where C's rules say so.
    pub(super) fn implicit(&mut self, value: Operand, target: Type) -> Operand {
        let target = target.unqualified();
        if value.ty == target || value.ty.is_error() || target.is_error() {
            return value;
        }
        let known = match (value.known, self.types.number(value.ty), self.types.number(target)) {
            (Known::Unknown, ..) => Known::Unknown,
            (known, Some(from), Some(to)) => constants::convert(known, from, to),
            (.., None) if value.is_null() => Known::Null,
            _ => Known::Unknown,
        };
        self.node(NodeKind::Convert { is_cast: false }, Value::known(target, known), value.span).at(value.span)
    }

    /// An argument with no parameter is at least an `int` or a `double`.
    pub(super) fn promote_argument(&mut self, value: Operand) {
        if let Some(number) = self.types.number(value.ty) {
            self.implicit(value, Type::of(if number == Number::Float { Number::Double } else { number.promoted() }));
        }
    }

    /// Checks that a variable, a parameter or a result of the type `target` can take `value`, and converts it.
    pub(super) fn convert(&mut self, value: Operand, target: Type, purpose: Purpose) {
        if value.ty == target {
            return;
        }
        if !self.fits(value, target) {
            self.error(value.span, Problem::WrongType { value, target, purpose });
        }
        self.implicit(value, target);
    }

    pub fn fits(&self, value: Operand, target: Type) -> bool {
        let types = &self.types;
        match (types.kind(value.ty), types.kind(target)) {
            (Kind::Error, _) | (_, Kind::Error) | (Kind::Pointer(_), Kind::Number(Number::Bool)) => true,
            (_, Kind::Pointer(_)) if value.is_null() => true,
            (Kind::Pointer(from), Kind::Pointer(to)) => {
                let is_generic = from.is_void() && !types.is_function(to) || to.is_void() && !types.is_function(from);
                (is_generic || types.agree_but_for_const(from, to)) && to.has_qualifiers_of(from)
            }
            (Kind::Struct, Kind::Struct) => value.ty.unqualified() == target.unqualified(),
            _ => types.number(value.ty).and(types.number(target)).is_some(),
        }
    }
}
