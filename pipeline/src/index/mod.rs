//! What an editor asks about a place in a program.

mod outline;
mod rename;

use std::collections::BTreeSet;

use minic_ast::{Arena, Expr, Item, Name, Node, Specifier, StepKind};
use minic_diagnostics::{Diagnostic, Span};
use minic_sema::{CheckedType, Facts};

pub use self::outline::{Heading, HeadingKind};
pub use self::rename::RenameError;
use crate::Unit;

/// The names and the expressions of a program, broken or not, by their place in its text.
///
/// ```
/// let text = "int twice(int n);\nint twice(int n) { return n + n }";
/// let index = minic::Index::new(text);
/// assert_eq!(index.type_at(4).unwrap().1.to_string(), "int (int)");
/// assert_eq!(index.definition(4).unwrap().start, 22);
/// assert_eq!(index.references(44).len(), 3);
/// ```
///
/// An offset is one in the program's own text. A span in an answer may be in a header: see [`Unit::locate`].
#[non_exhaustive]
pub struct Index<'a> {
    unit: Unit<'a>,
    diagnostics: Vec<Diagnostic>,
    outline: Vec<Heading>,
    // The spans in these three count in the unit's parsed text.
    facts: Facts,
    /// In source order.
    mentions: Vec<Mention>,
    /// Each before those within it.
    expressions: Vec<Span>,
}

struct Mention {
    span: Span,
    /// Where it is defined, or the name of its header. `None` if it is not declared.
    target: Option<Span>,
    is_in_macro: bool,
    /// Whether it stands among the members of a struct or a union.
    is_member: bool,
    /// Whether it stands among the parameters or in the body of a function or a macro.
    is_local: bool,
}

impl<'a> Index<'a> {
    /// Checks `source`, which has only the built-in headers. [`Unit::into_index`] reads a program's own too.
    pub fn new(source: &'a str) -> Self {
        Self::of(Unit::alone(source))
    }

    pub(crate) fn of(unit: Unit<'a>) -> Self {
        let ((diagnostics, facts), arena) = (unit.check_with_facts(), Arena::new());
        let (items, mut mentions, mut expressions) = (unit.parse(&arena, 0).program.items, Vec::new(), Vec::new());
        for &item in items {
            let own_name = if let Item::Macro(define) = item {
                Some(define.name)
            } else {
                item.signature().map(|signature| signature.name())
            };
            // Each node comes before its own name, so this is known in time.
            let (mut uses, mut field_end) = (Vec::new(), 0);
            for node in Node::Item(item).walk().nodes() {
                uses.extend(used_by(node));
                if let Node::Field(field) = node {
                    field_end = field_end.max(field.span.end);
                }
                expressions.extend(matches!(node, Node::Expr(_)).then(|| node.span()));
                let name = match node {
                    Node::Name(name) | Node::Expr(Expr::Name(&name)) | Node::Specifier(Specifier::Name(name)) => name,
                    _ => continue,
                };
                let is_use = uses.pop_if(|last| last.span == name.span).is_some();
                let target = facts.declaration(name).or((!is_use).then_some(name.span)).map(|it| facts.definition(it));
                let is_in_macro = matches!(item, Item::Define(_) | Item::Macro(_));
                let is_local = own_name.is_some_and(|own| own.span.end <= name.span.start);
                mentions.extend((!name.is_missing()).then_some(Mention {
                    span: name.span,
                    target,
                    is_in_macro,
                    is_member: name.span.start < field_end,
                    is_local,
                }));
            }
        }
        mentions.sort_by_key(|mention| mention.span);
        Self { outline: outline::of(items, &unit.joined), unit, diagnostics, facts, mentions, expressions }
    }

    /// The program and its headers.
    pub fn unit(&self) -> &Unit<'a> {
        &self.unit
    }

    /// What [`check`](crate::check) returns.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The top-level names, each with its members.
    pub fn outline(&self) -> &[Heading] {
        &self.outline
    }

    /// The name at `offset`, or else the smallest expression around it, and its type.
    pub fn type_at(&self, offset: u32) -> Option<(Span, CheckedType<'_>)> {
        let parsed = self.unit.joined.joined_offset(offset);
        let span = match self.mention(offset).filter(|it| parsed < it.span.end) {
            Some(mention) => mention.span,
            None => *self.expressions.iter().rfind(|it| (it.start..it.end).contains(&parsed))?,
        };
        Some((self.unit.joined.in_files(span), self.facts.type_at(span)?))
    }

    /// Where the name at `offset` is defined, or failing that declared. For a name from a built-in header, it is the
    /// header's name. For the name of one of the program's own headers, it is the start of that file.
    pub fn definition(&self, offset: u32) -> Option<Span> {
        let header = || self.unit.joined.header_named_at(offset).map(|header| Span::at(header.start));
        self.mention(offset).and_then(|it| it.target).map(|target| self.unit.joined.in_files(target)).or_else(header)
    }

    /// Every mention of what the name at `offset` stands for, declarations too, in source order.
    pub fn references(&self, offset: u32) -> Vec<Span> {
        let Some(own) = self.mention(offset).filter(|it| it.target.is_some()) else { return Vec::new() };
        let (text, mut seen) = (self.unit.parsed_text(), BTreeSet::new());
        let is_same = |it: &&Mention| it.target == own.target && it.span.text(text) == own.span.text(text);
        // A header may have been read twice.
        let spans = self.mentions.iter().filter(is_same).map(|it| self.unit.joined.in_files(it.span));
        spans.filter(|&span| seen.insert(span)).collect()
    }

    /// A cursor just after a name is at it too.
    fn mention(&self, offset: u32) -> Option<&Mention> {
        self.parsed_mention(self.unit.joined.joined_offset(offset))
    }

    fn parsed_mention(&self, offset: u32) -> Option<&Mention> {
        self.mentions[..self.mentions.partition_point(|it| it.span.start <= offset)]
            .last()
            .filter(|it| offset <= it.span.end)
    }
}

/// The name that `node` refers to, and does not declare.
fn used_by(node: Node<'_>) -> Option<Name> {
    match node {
        Node::Expr(Expr::Name(&name)) | Node::Specifier(Specifier::Name(name)) => Some(name),
        Node::Item(Item::Undef(undef)) => Some(undef.name),
        Node::Expr(Expr::Call(call)) => Some(call.callee),
        Node::Selector(minic_ast::Step { kind: StepKind::Dot(name) | StepKind::Arrow(name), .. }) => Some(name),
        _ => None,
    }
}
