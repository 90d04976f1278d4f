//! The typed tree, looked up by the nodes of the syntax tree.

use std::fmt;

use minic_ast::{Expr, Name};
use minic_diagnostics::Span;
use minic_typed::types::{self, Kind, Length, Types};
use minic_typed::{Declaration, Declarations, Field, NameUse, Part, Program};

/// Each name's declaration and each expression's type in one text. It is a view of the typed tree, which needs no arena.
#[derive(Default)]
#[non_exhaustive]
pub struct Facts {
    types: Types,
    declarations: Declarations,
    /// By span. Of two with one span, the later one comes first, since it knows more.
    names: Vec<NameUse>,
    /// By span. Inside a macro many nodes have one span, and this has the outermost.
    expressions: Vec<(Span, types::Type)>,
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
    pub(crate) fn of(Program { code, declarations, types, mut names, .. }: Program<'_>) -> Self {
        let constants = code.constants.iter().map(|expr| Field::Exprs(std::slice::from_ref(expr)));
        let lists = constants.chain(code.parts().flat_map(Part::fields).map(|(_, field)| field));
        let written = |part| match part {
            Part::Node(node) if !node.kind.is_implicit() => Some((node.span, node.ty)),
            _ => None,
        };
        let mut expressions =
            Vec::from_iter(lists.flat_map(|list| list.into_parts().into_iter().rev().filter_map(written)));
        expressions.sort_by_key(|&(span, _)| span);
        expressions.dedup_by_key(|&mut (span, _)| span);
        names.reverse();
        names.sort_by_key(|name| (name.span, name.word));
        Self { types, declarations, names, expressions }
    }

    /// The name in the declaration that this use refers to. For a name from a header, it is the header's name.
    pub fn declaration(&self, used: Name) -> Option<Span> {
        let first = self.names.partition_point(|name| (name.span, name.word) < (used.span, used.word));
        self.names[first..]
            .iter()
            .take_while(|name| (name.span, name.word) == (used.span, used.word))
            .find_map(|name| name.declared)
    }

    /// The type of an expression of the same text, unless it has an error. An array has not become a pointer yet.
    pub fn type_of(&self, expr: Expr<'_>) -> Option<CheckedType<'_>> {
        self.type_at(expr.span())
    }

    /// The same for the expression with this span, or for a name there, even one that is declared or called.
    pub fn type_at(&self, span: Span) -> Option<CheckedType<'_>> {
        let id = match self.expressions.binary_search_by_key(&span, |&(own, _)| own) {
            Ok(position) => self.expressions[position].1,
            Err(_) => self.names_at(span).next()?.ty,
        };
        (!id.is_error()).then_some(CheckedType { types: &self.types, id })
    }

    /// Of all the declarations of one function or global variable, the one that defines it. For any other declaration, `declared`.
    pub fn definition(&self, declared: Span) -> Span {
        self.linked(declared).map_or(declared, |linked| linked.span)
    }

    /// Whether this is a function or a global variable that is only declared, so that another file must define it.
    pub fn is_defined_elsewhere(&self, declared: Span) -> bool {
        self.linked(declared).is_some_and(|linked| !linked.is_defined)
    }

    fn linked(&self, declared: Span) -> Option<&Declaration> {
        Some(&self.declarations[self.names_at(declared).find_map(|name| name.linked)?])
    }

    fn names_at(&self, span: Span) -> impl Iterator<Item = &NameUse> {
        self.names[self.names.partition_point(|name| name.span < span)..]
            .iter()
            .take_while(move |name| name.span == span)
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
