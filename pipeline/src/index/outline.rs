//! The top-level names of a program.

use minic_ast::{Declarator, Field, Item, Keyword, Name, Specifier, Specifiers};
use minic_diagnostics::Span;
use minic_preprocessor::{Macro, Macros, Sources};

/// An entry of an outline.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Heading {
    /// What it declares.
    pub kind: HeadingKind,
    /// Its name.
    pub name: Span,
    /// All its text.
    pub span: Span,
    /// A struct's members, or an enum's constants.
    pub members: Vec<Heading>,
}

/// What a [`Heading`] declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HeadingKind {
    /// With a body or without, or a macro with parameters.
    Function,
    /// A global variable.
    Variable,
    /// By `typedef`.
    Type,
    /// The tag of a struct or a union.
    Struct,
    /// Of a struct.
    Member,
    /// An enum's tag.
    Enum,
    /// Of an enum, or by `#define`.
    Constant,
}

pub(super) fn of(items: &[Item<'_>], macros: &Macros, sources: &Sources<'_>) -> Vec<Heading> {
    let of_item = |&item: &Item<'_>| match item {
        Item::Declaration(node) => {
            declared(node.span, node.specifiers, node.variables.iter().map(|it| it.declarator), HeadingKind::Variable)
        }
        Item::Function(node) => Vec::from_iter(heading(HeadingKind::Function, node.signature.name(), node.span)),
        Item::Statement(_) => Vec::new(),
    };
    let of_macro = |definition: &Macro| {
        let kind = if definition.has_parameters() { HeadingKind::Function } else { HeadingKind::Constant };
        Some(Heading { kind, name: definition.place?, span: definition.line?, members: Vec::new() })
    };
    let mut headings =
        own(items.iter().flat_map(of_item).chain(macros.written().filter_map(of_macro)).collect(), sources);
    headings.sort_by_key(|heading| heading.span.start);
    headings
}

/// What an `#include` has brought is left out, even inside an item.
fn own(headings: Vec<Heading>, sources: &Sources<'_>) -> Vec<Heading> {
    let cut = |Heading { kind, name, span, members }| {
        let span = if sources.is_own(span.start) { sources.in_one_file(span) } else { name };
        Heading { kind, name, span, members: own(members, sources) }
    };
    headings.into_iter().filter(|heading| sources.is_own(heading.name.start)).map(cut).collect()
}

fn heading(kind: HeadingKind, name: Name, span: Span) -> Option<Heading> {
    (!name.is_missing()).then(|| Heading { kind, name: name.span, span: span.cover(name.span), members: Vec::new() })
}

/// The members of a type with no tag go to the first name that is declared with it.
fn declared<'a>(
    span: Span,
    specifiers: Specifiers<'_>,
    declarators: impl Iterator<Item = Declarator<'a>>,
    mut kind: HeadingKind,
) -> Vec<Heading> {
    let (mut headings, mut orphans) = (Vec::new(), Vec::new());
    for word in specifiers.iter() {
        let (own, tag, members): (_, _, Vec<_>) = match word {
            Specifier::Struct(it) => (HeadingKind::Struct, it.tag, it.fields.iter().flat_map(members_of).collect()),
            Specifier::Enum(it) => {
                let constants = it.constants.iter().filter_map(|it| heading(HeadingKind::Constant, it.name, it.span));
                (HeadingKind::Enum, it.tag, constants.collect())
            }
            Specifier::Keyword(_, Keyword::Typedef) => {
                kind = HeadingKind::Type;
                continue;
            }
            _ => continue,
        };
        match tag.and_then(|tag| heading(own, tag, word.span())).filter(|_| !members.is_empty()) {
            Some(tagged) => headings.push(Heading { members, ..tagged }),
            None => orphans = members,
        }
    }
    for (name, declarator) in declarators.filter_map(|declarator| Some((declarator.name()?, declarator))) {
        let kind = if kind == HeadingKind::Variable && declarator.parameters().is_some() {
            HeadingKind::Function
        } else {
            kind
        };
        headings.extend(heading(kind, name, span).map(|it| Heading { members: std::mem::take(&mut orphans), ..it }));
    }
    headings.into_iter().chain(orphans).collect()
}

fn members_of(field: &Field<'_>) -> Vec<Heading> {
    declared(field.span, field.specifiers, field.members.iter().map(|member| member.declarator), HeadingKind::Member)
}
