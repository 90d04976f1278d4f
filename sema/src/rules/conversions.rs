//! Which values a variable, a parameter or a result can take without a cast.

use minic_typed::types::{Kind, Number, Type};

use super::{Problem, Purpose};
use crate::context::Context;
use crate::events::Event;
use crate::value::Operand;

impl Context<'_> {
    /// Checks that `value` can become a `target`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn convert(&mut self, value: Operand, target: Type, purpose: Purpose) {
        if value.ty == target {
            return;
        }
        match (self.types.number(value.ty), self.types.number(target)) {
            (Some(from), Some(to)) => self.notify(Event::Conversion { value: &value, from, to }),
            _ if self.fits(value, target) => {}
            _ => self.error(value.span, Problem::WrongType { value, target, purpose }),
        }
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
