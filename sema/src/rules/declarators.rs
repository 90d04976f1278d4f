//! The type that `*` and `[ ]` make of another.

use minic_ast::{Declarator, Expr, FullType, Size};
use minic_diagnostics::{Code, Diagnostic, Span};
use minic_syntax::MAX_NESTING;

use crate::Checker;
use crate::types::{Kind, Length, Type};
use crate::value::Known;

const MAX_BYTES: u64 = i64::MAX.unsigned_abs();

impl Checker<'_> {
    #[inline]
    pub(crate) fn declared_type(&mut self, base: Type, declarator: &Declarator<'_>) -> Type {
        let ty = if declarator.is_plain() { base } else { self.derived_type(base, declarator) };
        self.note_name(declarator.name, ty);
        ty
    }

    /// The type of a cast or a `sizeof`.
    pub(crate) fn nameless_type(&mut self, written: &FullType<'_>) -> Type {
        let base = self.base_without_storage(written.specifiers, "a type by itself");
        self.declared_type(base, &written.declarator)
    }

    fn derived_type(&mut self, mut ty: Type, declarator: &Declarator<'_>) -> Type {
        for pointer in declarator.pointers {
            ty = self.types.pointer(ty).const_if(pointer.is_const);
        }
        for size in declarator.sizes.iter().rev() {
            ty = self.array_of(ty, size);
        }
        self.within_limit(ty, self.types.depth(ty), declarator.span().unwrap_or_default())
    }

    /// `ty`, unless `typedef`s or structs have piled it up too deep.
    pub(crate) fn within_limit(&mut self, ty: Type, depth: u32, span: Span) -> Type {
        if depth <= MAX_NESTING {
            return ty;
        } else if std::mem::replace(&mut self.has_deep_type, true) {
            return Type::ERROR;
        }
        self.report(|_| {
            Diagnostic::new(
                Code::NestedTooDeeply,
                span,
                format!("this type nests deeper than the limit of {MAX_NESTING} levels"),
            )
        });
        Type::ERROR
    }

    fn array_of(&mut self, element: Type, size: &Size<'_>) -> Type {
        let Some(length) = size.length.map_or(Some(Length::Unknown), |length| self.length(length)) else {
            return Type::ERROR;
        };
        if let Kind::Array(_, Length::Unknown) = self.types.kind(element) {
            let help = "only the first `[ ]` of an array may be empty";
            return self.wrong_size(size.span, "the rows of this array have no length".to_owned(), help);
        } else if !self.types.is_complete(element) {
            return self.incomplete(element, size.span);
        } else if self.types.inner_struct(element).is_some_and(|inner| inner.is_open_ended) {
            return self.open_ended(element, size.span);
        }
        let ty = self.types.array(element, length);
        if self.types.bytes(ty).is_some_and(|bytes| bytes > MAX_BYTES) {
            return self.wrong_size(size.span, "this array is too large".to_owned(), "no memory could hold it");
        }
        ty
    }

    fn length(&mut self, expr: Expr<'_>) -> Option<Length> {
        let length = self.operand(expr);
        let found = match self.types.number(length.ty).filter(|it| it.is_integer()).map(|it| length.known.integer(it)) {
            _ if length.ty.is_error() => return None,
            Some(Some(value @ ..=0)) => value.to_string(),
            Some(Some(value)) if matches!(length.known, Known::Integer(_)) => return Some(Length::Fixed(value as u64)),
            Some(_) => return Some(Length::Variable),
            None => self.types.quote(length.ty),
        };
        let message = format!("expected a positive integer as the array's length, found {found}");
        self.wrong_size(length.span, message, "the length is the number of elements");
        None
    }

    /// `ty`, unless a length in it is not constant, as that of `what` must be.
    #[inline]
    pub(crate) fn of_fixed_size(&mut self, ty: Type, declarator: &Declarator<'_>, what: &str) -> Type {
        if !self.types.varies(ty) {
            return ty;
        }
        let span = declarator.span().unwrap_or_default();
        self.report(|_| {
            Diagnostic::new(Code::NotConstant, span, format!("expected a constant length for {what}"))
                .with_label("its length is not known until the program runs")
                .with_help("name the length with `#define` or `enum`: a variable is no constant, even if it is `const`")
        });
        Type::ERROR
    }

    #[cold]
    pub(crate) fn open_ended(&mut self, ty: Type, span: Span) -> Type {
        let message = format!("{} cannot be part of an array or a struct", self.types.quote(ty));
        self.wrong_size(span, message, "its last member is an array with no length")
    }

    #[cold]
    pub(crate) fn wrong_size(&mut self, span: Span, message: String, help: &str) -> Type {
        self.report(|_| Diagnostic::new(Code::InvalidArray, span, message).with_help(help));
        Type::ERROR
    }
}
