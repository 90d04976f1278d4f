//! The type that `*`, `[ ]` and `( )` make of another.

use minic_ast::{BinaryOp, Core, Declarator, Expr, FullType, Size, Suffix};
use minic_diagnostics::Span;
use minic_syntax::MAX_NESTING;
use minic_typed::types::{Kind, Length, Type};
use minic_typed::{NodeKind, Storage};

use super::{Problem, Subject};
use crate::builder::Start;
use crate::context::Context;
use crate::scopes::Symbol;
use crate::value::{Known, Operand};

pub(super) const MAX_BYTES: u64 = i64::MAX.unsigned_abs();

impl Context<'_, '_> {
    pub(super) fn declared_type(&mut self, base: Type, declarator: &Declarator<'_>) -> Type {
        let ty = if declarator.is_plain() { base } else { self.derived_type(base, declarator, None) };
        declarator.name().inspect(|&name| self.note_declared(name, ty, None));
        ty
    }

    /// The type of a cast or a `sizeof`.
    pub(super) fn nameless_type(&mut self, written: &FullType<'_>) -> Type {
        let base = self.base_without_storage(written.specifiers, Subject::TypeAlone);
        self.declared_type(base, &written.declarator)
    }

    /// The header of a definition gives `own_parameters`, which get the symbols that its body will have.
    pub(super) fn derived_type(
        &mut self,
        mut ty: Type,
        declarator: &Declarator<'_>,
        mut own_parameters: Option<&mut Vec<Symbol>>,
    ) -> Type {
        let own = declarator.parameters();
        for layer in std::iter::successors(Some(declarator), |outer| {
            if let Core::Group(group) = outer.core { Some(&group.inner) } else { None }
        }) {
            for pointer in layer.pointers {
                self.linkage.has_function_pointers |= self.types.is_function(ty);
                ty = self
                    .types
                    .pointer(ty)
                    .const_if(pointer.qualifiers.is_const)
                    .volatile_if(pointer.qualifiers.is_volatile);
                if pointer.qualifiers.is_restrict {
                    self.check_restrict(ty, pointer.span);
                }
            }
            ty = match layer.suffix {
                Suffix::Sizes(sizes) => sizes.iter().rev().fold(ty, |element, size| self.array_of(element, size)),
                Suffix::Parameters(list) => {
                    let symbols = own_parameters.take_if(|_| own.is_some_and(|own| std::ptr::eq(own, list)));
                    self.function_type(ty, list, declarator.name().map_or(list.span, |name| name.span), symbols)
                }
            };
        }
        let is_too_deep = self.types.depth(ty) > MAX_NESTING;
        if is_too_deep { self.error_type(declarator.span().unwrap_or_default(), Problem::DeepType) } else { ty }
    }

    /// Only a pointer to data can be `restrict`.
    pub(super) fn check_restrict(&mut self, ty: Type, span: Span) {
        if !ty.is_error()
            && self.types.pointee(self.types.element(ty)).is_none_or(|pointee| self.types.is_function(pointee))
        {
            self.error(span, Problem::NotRestrictable(ty));
        }
    }

    fn array_of(&mut self, element: Type, size: &Size<'_>) -> Type {
        let Some(length) = size.length.map_or(Some(Length::Unknown), |length| self.length(length, element, size.span))
        else {
            return Type::ERROR;
        };
        let problem = if self.types.is_function(element) {
            Problem::ArrayOfFunctions
        } else if let Kind::Array(_, Length::Unknown) = self.types.kind(element) {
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

    /// The length `expr` of an array of `element`s, in these `brackets`.
    fn length(&mut self, expr: Expr<'_>, element: Type, brackets: Span) -> Option<Length> {
        let (start, length) = (self.out.start(), self.operand(expr));
        let integer = self.types.number(length.ty).filter(|number| number.is_integer());
        let mut fixed = None;
        match integer.map(|number| length.known.integer(number)) {
            _ if length.ty.is_error() => {}
            Some(Some(value @ ..=0)) => self.error(length.span, Problem::LengthNotPositive(value)),
            Some(Some(value)) if matches!(length.known, Known::Integer(_)) => fixed = Some(Length::Fixed(value as u64)),
            Some(_) => return Some(self.variable_length(length, start, element, brackets)),
            None => self.error(length.span, Problem::LengthNotInteger(length.ty)),
        }
        self.out.set_aside(start);
        fixed
    }

    /// Makes `size = length * sizeof(element)`, for a new variable `size`. The nodes of `length` are on top, from `start` on.
    fn variable_length(&mut self, length: Operand, start: Start, element: Type, span: Span) -> Length {
        let size = self.new_variable(None, span, Type::SIZE, Storage::Automatic);
        self.implicit(length, Type::SIZE);
        let [each, place] = [NodeKind::SizeOf(element, None), NodeKind::Name(size)].map(|kind| {
            let start = self.out.start();
            self.out.push(kind, Type::SIZE, span);
            self.out.finish(start)
        });
        self.out.push(NodeKind::Binary(BinaryOp::Multiply, each, span), Type::SIZE, span);
        self.out.push(NodeKind::Assign { place, steps: &[] }, Type::SIZE, span);
        let assignment = self.out.finish(start);
        self.out.sizes.push(assignment);
        Length::Variable(size)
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
