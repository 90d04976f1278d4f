//! Initializers: expressions, strings and lists in braces.

use minic_ast::{Element, Initializer, InitializerList};
use minic_diagnostics::Span;
use minic_typed::types::{Kind, Length, Progress, Type};

use super::declarators::MAX_BYTES;
use super::designators::{Cursor, Open};
use super::expressions::Need;
use super::{Problem, Purpose, Subject};
use crate::context::Context;
use crate::value::{Known, Value};

/// The variable that is getting its first value.
pub(super) struct Initialization {
    pub name: Span,
    /// What it is, if that can only start as a constant.
    pub needs_constant: Option<Subject>,
    /// Whether all values so far are constants.
    pub is_constant: bool,
}

impl Context<'_> {
    /// Returns `ty`, with its length if it is an array that had none.
    pub(super) fn initialize(&mut self, ty: Type, initializer: Initializer<'_>, variable: &mut Initialization) -> Type {
        let length = self.fill(ty, initializer, Purpose::Variable(variable.name), variable);
        match (self.types.kind(ty), length) {
            (Kind::Array(element, Length::Unknown), Some(length)) => {
                let array = self.types.array(element, Length::Fixed(length));
                if self.types.bytes(array) > Some(MAX_BYTES) {
                    self.error_type(initializer.span(), Problem::TooLarge)
                } else {
                    array
                }
            }
            (Kind::Array(_, Length::Unknown), None) => Type::ERROR,
            _ => ty,
        }
    }

    /// Returns how many elements of an array it fills, unless it has an error.
    fn fill(
        &mut self,
        ty: Type,
        initializer: Initializer<'_>,
        purpose: Purpose,
        variable: &mut Initialization,
    ) -> Option<u64> {
        match initializer {
            Initializer::Expr(expr) => {
                let value = self.expr(expr);
                self.fill_with(ty, value, expr.span(), purpose, variable)
            }
            Initializer::List(list) => self.fill_from_list(ty, list, variable),
        }
    }

    fn fill_with(
        &mut self,
        ty: Type,
        value: Value,
        span: Span,
        purpose: Purpose,
        variable: &mut Initialization,
    ) -> Option<u64> {
        if self.types.is_array(ty) {
            return self.fill_array(ty, value, span, variable.name);
        }
        let value = self.load_needed(value, span);
        self.convert(value, ty, purpose);
        variable.is_constant &= value.known.is_constant();
        if !value.known.is_constant()
            && !ty.is_error()
            && self.fits(value, ty)
            && let Some(subject) = variable.needs_constant.take()
        {
            self.not_constant(value, subject);
        }
        None
    }

    fn fill_array(&mut self, ty: Type, value: Value, span: Span, name: Span) -> Option<u64> {
        let problem = match (self.types.kind(ty), self.string_for(ty, value)) {
            _ if value.ty.is_error() => return None,
            // The final zero may be left out.
            (Kind::Array(_, Length::Fixed(room)), Some(bytes)) if bytes > room + 1 => Problem::StringTooLong(ty, bytes),
            (_, Some(bytes)) => return Some(bytes),
            _ => Problem::NotAList { name, array: ty, value: value.at(span) },
        };
        self.error(span, problem);
        None
    }

    /// The size of `value`, if it is a string literal and `ty` an array that one can fill.
    fn string_for(&self, ty: Type, value: Value) -> Option<u64> {
        let is_literal = matches!(value.known, Known::Text(_)) && self.types.is_array(value.ty);
        self.types.bytes(value.ty).filter(|_| is_literal && self.types.is_array(ty) && self.types.is_text(ty))
    }

    /// Inner braces may be left out, so this walks down and up the parts of `ty` as the values come.
    fn fill_from_list(&mut self, ty: Type, list: &InitializerList<'_>, variable: &mut Initialization) -> Option<u64> {
        let purpose = Purpose::Element(variable.name);
        // After an error, nothing says which part a value is for.
        let lost = || (vec![Open { ty: Type::ERROR, next: 0 }], None);
        let (mut cursor, mut length) = (vec![Open { ty, next: 0 }], Some(0));
        for &Element { designators, value: initializer } in list.values {
            let found = match designators {
                [] => self.next_part(&mut cursor),
                _ => self.designated(ty, designators).map(|(designated, part)| {
                    cursor = designated;
                    part
                }),
            };
            let Some(mut target) = found else {
                if designators.is_empty() {
                    self.error(initializer.span(), Problem::TooManyValues(ty));
                }
                (cursor, length) = lost();
                self.fill(Type::ERROR, initializer, purpose, variable);
                continue;
            };
            let is_first = length == Some(0) && designators.is_empty();
            length = length.map(|before: u64| before.max(cursor[0].next));
            let Initializer::Expr(expr) = initializer else {
                self.fill(target, initializer, purpose, variable);
                continue;
            };
            let value = self.expr_for(expr, Need::Value(Some(self.types.element(target))));
            if is_first && self.string_for(ty, value).is_some() {
                (cursor, length) = (Vec::new(), self.fill_array(ty, value, expr.span(), variable.name));
            } else if value.ty.is_error() && !self.types.is_scalar(target) {
                (cursor, length) = lost();
            } else {
                while !self.types.is_scalar(target) && target.unqualified() != value.ty.unqualified()
                    || self.types.is_array(target)
                {
                    let Some(first) = self.part(target, 0).filter(|_| self.string_for(target, value).is_none()) else {
                        break;
                    };
                    cursor.push(Open { ty: std::mem::replace(&mut target, first), next: 1 });
                }
                self.fill_with(target, value, expr.span(), purpose, variable);
            }
        }
        length
    }

    /// Moves `cursor` on to the next part, if there is one.
    fn next_part(&self, cursor: &mut Cursor) -> Option<Type> {
        while cursor.pop_if(|open| self.part(open.ty, open.next).is_none()).is_some() {}
        let innermost = cursor.last_mut()?;
        innermost.next += 1;
        self.part(innermost.ty, innermost.next - 1)
    }

    /// The type of the part of `whole` at `position`, if it has so many. A number is its own only part.
    fn part(&self, whole: Type, position: u64) -> Option<Type> {
        match self.types.kind(whole) {
            Kind::Error => Some(Type::ERROR),
            _ if position == u64::MAX => None,
            Kind::Array(element, Length::Fixed(length)) => (position < length).then_some(element),
            Kind::Array(element, _) => Some(element),
            Kind::Struct => {
                let definition = self.types.definition(whole)?;
                if definition.progress == Progress::Damaged {
                    return Some(Type::ERROR);
                }
                // A list gives a value to the first member of a union, and to no other.
                let member =
                    definition.parts.get(position as usize).filter(|_| position == 0 || !definition.is_union)?;
                self.types.is_complete(member.ty).then_some(member.ty)
            }
            _ => (position == 0).then_some(whole),
        }
    }
}
