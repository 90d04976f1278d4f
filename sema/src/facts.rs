//! What the checker learns on its way, for the tools that start from it.

use std::fmt;

use minic_ast::{Expr, Name, Word};
use minic_diagnostics::Span;
use minic_typed::types::{self, Kind, Length, Types};
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::scopes::{Meaning, Strength, SymbolId};

/// Each name's declaration and each expression's type in one text.
#[derive(Default)]
#[non_exhaustive]
pub struct Facts {
    pub(crate) types: Types,
    pub(crate) declarations: FxHashMap<Span, Span>,
    /// The same for the names in the bodies of macros. All those of one use have one span.
    pub(crate) in_macros: FxHashMap<(Span, Word), Span>,
    /// Of expressions, and of names wherever they stand.
    pub(crate) expressions: FxHashMap<Span, types::Type>,
    /// The declarations of functions and of global variables.
    pub(crate) linked: FxHashMap<Span, Word>,
    /// For each of those, the first declaration that says the most.
    pub(crate) definitions: FxHashMap<Word, (Strength, Span)>,
}

/// A type as the checker sees it: without `typedef`s, and with its lengths worked out. It displays as C spells it.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct CheckedType<'a> {
    types: &'a Types,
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
        self.declarations.get(&used.span).or_else(|| self.in_macros.get(&(used.span, used.word))).copied()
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

impl Context<'_> {
    pub fn note_type(&mut self, span: Span, ty: types::Type) {
        if let Some(facts) = &mut self.facts {
            facts.expressions.insert(span, ty);
        }
    }

    pub fn note_declaration(&mut self, used: Name, declared: Span) {
        match &mut self.facts {
            Some(facts) if self.macros.use_at(used.span).is_some() => {
                _ = facts.in_macros.insert((used.span, used.word), declared)
            }
            Some(facts) => _ = facts.declarations.insert(used.span, declared),
            None => {}
        }
    }

    pub fn note_use(&mut self, used: Name, symbol: SymbolId) {
        if self.facts.is_some() {
            self.note_declaration(used, self.scopes[symbol].span);
            if let Meaning::Function(ty) | Meaning::Type(ty) | Meaning::Tag(ty) = self.scopes[symbol].meaning {
                self.note_type(used.span, ty);
            }
        }
    }

    /// Notes a declaration of a function or a global variable.
    pub fn note_linked(&mut self, name: Name, strength: Strength) {
        let Some(facts) = &mut self.facts else { return };
        facts.linked.insert(name.span, name.word);
        let known = facts.definitions.entry(name.word).or_insert((strength, name.span));
        if strength > known.0 {
            *known = (strength, name.span);
        }
    }
}
