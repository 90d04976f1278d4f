//! What the checker learns on its way, for the tools that start from it.

use std::fmt;

use minic_ast::{Expr, Name};
use minic_diagnostics::Span;
use rustc_hash::FxHashMap;

use crate::names::normalized;
use crate::scopes::Strength;
use crate::types::{self, Kind, Length, Types};

/// Each name's declaration and each expression's type in one text.
#[derive(Default)]
#[non_exhaustive]
pub struct Facts {
    pub(crate) types: Types<'static>,
    pub(crate) declarations: FxHashMap<Span, Span>,
    /// Of expressions, and of names wherever they stand.
    pub(crate) expressions: FxHashMap<Span, types::Type>,
    /// The declarations of functions and of global variables.
    pub(crate) linked: FxHashMap<Span, Box<str>>,
    /// For each of those, the first declaration that says the most.
    pub(crate) definitions: FxHashMap<Box<str>, (Strength, Span)>,
}

/// A type as the checker sees it: without `typedef`s, and with its lengths worked out. It displays as C spells it.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct CheckedType<'a> {
    types: &'a Types<'static>,
    id: types::Type,
}

/// What a [`CheckedType`] is made of.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum TypeShape<'a> {
    /// `void`
    Void,
    /// An integer type, or an `enum`.
    Integer,
    /// `float`, `double` or `long double`
    Real,
    /// A pointer to this type.
    Pointer(CheckedType<'a>),
    /// An array of this type, with its length if that is constant.
    Array(CheckedType<'a>, Option<u64>),
    /// A struct or a union.
    Struct,
    /// A function with this result.
    Function(CheckedType<'a>),
}

impl Facts {
    /// The name in the declaration that this use refers to. For a name from a header, it is the header's name.
    pub fn declaration(&self, used: Name) -> Option<Span> {
        self.declarations.get(&used.span).copied()
    }

    /// The type of an expression of the same text, unless it has an error. An array has not become a pointer yet.
    pub fn type_of(&self, expr: Expr<'_>) -> Option<CheckedType<'_>> {
        self.type_at(expr.span())
    }

    /// The same for the expression with this span, or for a name there, even one that is declared or called.
    pub fn type_at(&self, span: Span) -> Option<CheckedType<'_>> {
        let id = self.expressions.get(&span).copied().filter(|id| !id.is_error())?;
        Some(CheckedType { types: &self.types, id })
    }

    /// Of all the declarations of one function or global variable, the one that defines it. For any other declaration, `declared`.
    pub fn definition(&self, declared: Span) -> Span {
        self.strongest(declared).map_or(declared, |(_, span)| span)
    }

    /// Whether this is a function or a global variable that is only declared, so that another file must define it.
    pub fn is_defined_elsewhere(&self, declared: Span) -> bool {
        self.strongest(declared).is_some_and(|(strength, _)| strength == Strength::Declaration)
    }

    fn strongest(&self, declared: Span) -> Option<(Strength, Span)> {
        self.definitions.get(self.linked.get(&declared)?).copied()
    }
}

impl<'a> CheckedType<'a> {
    /// Its outermost part.
    pub fn shape(self) -> TypeShape<'a> {
        let inner = |id| Self { id, ..self };
        match self.types.kind(self.id) {
            Kind::Void | Kind::Error => TypeShape::Void,
            Kind::Number(number) | Kind::Enum(number) if number.is_integer() => TypeShape::Integer,
            Kind::Number(_) | Kind::Enum(..) => TypeShape::Real,
            Kind::Struct => TypeShape::Struct,
            Kind::Pointer(id) => TypeShape::Pointer(inner(id)),
            Kind::Array(id, Length::Fixed(length)) => TypeShape::Array(inner(id), Some(length)),
            Kind::Array(id, _) => TypeShape::Array(inner(id), None),
            Kind::Function(signature) => TypeShape::Function(inner(signature.result)),
        }
    }

    /// What `sizeof` gives for it, if that is a constant.
    pub fn bytes(self) -> Option<u64> {
        self.types.bytes(self.id)
    }
}

impl fmt::Display for CheckedType<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.types.spell(self.id))
    }
}

impl fmt::Debug for CheckedType<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// One thing that the rules have learnt.
pub(crate) enum Fact {
    /// The name at the first span is declared at the second.
    Declaration(Span, Span),
    Type(Span, types::Type),
    /// A function or a global variable is declared here.
    Linked(Span, Strength),
}

impl Facts {
    pub(crate) fn add(&mut self, fact: Fact, source: &str, renumber: impl Fn(types::Type) -> types::Type) {
        match fact {
            Fact::Declaration(used, declared) => _ = self.declarations.insert(used, declared),
            Fact::Type(span, ty) => _ = self.expressions.insert(span, renumber(ty)),
            Fact::Linked(span, strength) => {
                let name: Box<str> = normalized(span.text(source)).into();
                self.linked.insert(span, name.clone());
                let known = self.definitions.entry(name).or_insert((strength, span));
                if strength > known.0 {
                    *known = (strength, span);
                }
            }
        }
    }
}
