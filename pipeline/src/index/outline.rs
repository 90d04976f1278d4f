//! The top-level names of a program.

use minic_ast::{Declaration, Item, Keyword, Name, Specifier};
use minic_diagnostics::Span;
use minic_preprocessor::Joined;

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

pub(super) fn of(items: &[Item<'_>], joined: &Joined<'_>) -> Vec<Heading> {
    let headings = |&item: &Item<'_>| match item {
        Item::Define(define) => Vec::from_iter(heading(HeadingKind::Constant, define.name, item.span())),
        Item::Macro(define) => Vec::from_iter(heading(HeadingKind::Function, define.name, item.span())),
        Item::Declaration(declaration) => declared(declaration, HeadingKind::Variable),
        _ if let Some(signature) = item.signature() => {
            Vec::from_iter(heading(HeadingKind::Function, signature.name(), item.span()))
        }
        _ => Vec::new(),
    };
    let own = items.iter().filter(|item| joined.is_own(item.span().start));
    in_files(own.flat_map(headings).collect(), joined)
}

/// What an `#include` inside an item has brought is left out.
fn in_files(headings: Vec<Heading>, joined: &Joined<'_>) -> Vec<Heading> {
    let moved = |Heading { kind, name, span, members }| {
        let name = joined.in_files(name);
        Heading { kind, name, span: joined.in_files(span).cover(name), members: in_files(members, joined) }
    };
    headings.into_iter().filter(|heading| joined.is_own(heading.name.start)).map(moved).collect()
}

fn heading(kind: HeadingKind, name: Name, span: Span) -> Option<Heading> {
    (!name.is_missing()).then(|| Heading { kind, name: name.span, span: span.cover(name.span), members: Vec::new() })
}

/// The members of a type with no tag go to the first name that is declared with it.
fn declared(declaration: &Declaration<'_>, mut kind: HeadingKind) -> Vec<Heading> {
    let (mut headings, mut orphans) = (Vec::new(), Vec::new());
    for word in declaration.specifiers.iter() {
        let (own, tag, members): (_, _, Vec<_>) = match word {
            Specifier::Struct(it) => (
                HeadingKind::Struct,
                it.tag,
                it.fields.iter().flat_map(|it| declared(it, HeadingKind::Member)).collect(),
            ),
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
    for name in declaration.variables.iter().filter_map(|it| it.declarator.name) {
        headings.extend(
            heading(kind, name, declaration.span).map(|it| Heading { members: std::mem::take(&mut orphans), ..it }),
        );
    }
    headings.into_iter().chain(orphans).collect()
}
