//! The type that `*` and `[ ]` make of another.

use minic_ast::{Declarator, Expr, FullType, Size};
use minic_diagnostics::Span;
use minic_syntax::MAX_NESTING;

use super::{Problem, Subject};
use crate::context::Context;
use crate::types::{Kind, Length, Type};
use crate::value::Known;

const MAX_BYTES: u64 = i64::MAX.unsigned_abs();

impl Context<'_, '_> {
    pub(super) fn declared_type(&mut self, base: Type, declarator: &Declarator<'_>) -> Type {
        let ty = if declarator.pointers.is_empty() && declarator.sizes.is_empty() {
            base
        } else {
            self.derived_type(base, declarator)
        };
        declarator.name.inspect(|name| self.note_type(name.span, ty));
        ty
    }

    /// The type of a cast or a `sizeof`.
    pub(super) fn nameless_type(&mut self, written: &FullType<'_>) -> Type {
        let base = self.base_without_storage(written.specifiers, Subject::TypeAlone);
        self.declared_type(base, &written.declarator)
    }

    fn derived_type(&mut self, mut ty: Type, declarator: &Declarator<'_>) -> Type {
        for pointer in declarator.pointers {
            ty = self.types.pointer(ty).const_if(pointer.is_const);
        }
        for size in declarator.sizes.iter().rev() {
            ty = self.array_of(ty, size);
        }
        let is_too_deep = self.types.depth(ty) > MAX_NESTING;
        if is_too_deep { self.error_type(declarator.span().unwrap_or_default(), Problem::DeepType) } else { ty }
    }

    fn array_of(&mut self, element: Type, size: &Size<'_>) -> Type {
        let Some(length) = size.length.map_or(Some(Length::Unknown), |length| self.length(length)) else {
            return Type::ERROR;
        };
        let problem = if let Kind::Array(_, Length::Unknown) = self.types.kind(element) {
            Problem::RowsHaveNoLength
        } else if !self.types.is_complete(element) {
            Problem::Incomplete(element)
        } else if self.types.inner_struct(element).is_some_and(|inner| inner.has_flexible_array) {
            Problem::FlexibleInside(element)
        } else {
            let array = self.types.array(element, length);
            if self.types.bytes(array).is_none_or(|bytes| bytes <= MAX_BYTES) {
                return array;
            }
            Problem::TooLarge
        };
        self.error_type(size.span, problem)
    }

    fn length(&mut self, expr: Expr<'_>) -> Option<Length> {
        let length = self.operand(expr);
        let integer = self.types.number(length.ty).filter(|number| number.is_integer());
        let problem = match integer.map(|number| length.known.integer(number)) {
            _ if length.ty.is_error() => return None,
            Some(Some(value @ ..=0)) => Problem::LengthNotPositive(value),
            Some(Some(value)) if matches!(length.known, Known::Integer(_)) => return Some(Length::Fixed(value as u64)),
            Some(_) => return Some(Length::Variable),
            None => Problem::LengthNotInteger(length.ty),
        };
        self.error(length.span, problem);
        None
    }

    /// `ty`, if all the lengths in it are constant, as those of `subject` must be.
    pub(super) fn of_fixed_size(&mut self, ty: Type, declarator: &Declarator<'_>, subject: Subject) -> Type {
        if !self.types.varies(ty) {
            return ty;
        }
        self.error_type(declarator.span().unwrap_or_default(), Problem::VariableLength(subject))
    }

    /// Reports that the size of `ty` is needed at `span`.
    #[cold]
    pub(super) fn incomplete(&mut self, ty: Type, span: Span) -> Type {
        if ty.is_error() { ty } else { self.error_type(span, Problem::Incomplete(ty)) }
    }
}
