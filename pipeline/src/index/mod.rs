//! What an editor asks about a place in a program.

mod mentions;
mod outline;
mod rename;

use std::collections::BTreeSet;

use minic_ast::{Arena, Node};
use minic_diagnostics::{Diagnostic, Span};
use minic_sema::Checker;
use minic_typed::Program;

use self::mentions::{Mention, Mentions};
pub use self::outline::{Heading, HeadingKind};
pub use self::rename::RenameError;
use crate::merge::Unshown;
use crate::{CheckedType, Depth, Facts, Unit};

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
    facts: Facts,
    mentions: Mentions,
    /// Each before those within it.
    expressions: Vec<Span>,
}

impl<'a> Index<'a> {
    /// Checks `source`, which has only the built-in headers. [`Unit::into_index`] reads a program's own too.
    pub fn new(source: &'a str) -> Self {
        Self::of(Unit::alone(source))
    }

    pub(crate) fn of(unit: Unit<'a>) -> Self {
        let (arena, mut pass) = (Arena::new(), unit.pass(Checker::default().keeping_all(), usize::MAX));
        let (items, _, code) = pass.check_and_keep(&arena);
        let (diagnostics, program, preprocessor) = unit.finish(pass, Depth::Everything, &mut Unshown::default());
        let facts = Facts::of(Program { code, ..program });
        let nodes = items.iter().flat_map(|&item| Node::Item(item).walk().nodes());
        let expressions = nodes.filter(|node| matches!(node, Node::Expr(_))).map(Node::span).collect();
        let (mentions, outline) = (
            Mentions::of(items, &facts, &preprocessor.macros),
            outline::of(items, &preprocessor.macros, &unit.sources),
        );
        drop(preprocessor);
        Self { unit, diagnostics, outline, facts, mentions, expressions }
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
        let span = match self
            .mention(offset)
            .filter(|it| offset < it.span.end && (!it.is_macro || self.facts.type_at(it.span).is_some()))
        {
            Some(mention) => mention.span,
            None => *self.expressions.iter().rfind(|it| (it.start..it.end).contains(&offset))?,
        };
        Some((self.unit.sources.in_one_file(span), self.facts.type_at(span)?))
    }

    /// Where the name at `offset` is defined, or failing that declared. For a name from a built-in header, it is the
    /// header's name. For the name of one of the program's own headers, it is the start of that file.
    pub fn definition(&self, offset: u32) -> Option<Span> {
        let header = || self.unit.sources.header_named_at(offset).map(|header| Span::at(header.start));
        self.mention(offset).and_then(|it| it.target).or_else(header)
    }

    /// Every mention of what the name at `offset` stands for, declarations too, in source order.
    pub fn references(&self, offset: u32) -> Vec<Span> {
        let Some(own) = self.mention(offset).filter(|it| it.target.is_some()) else { return Vec::new() };
        let is_same = |it: &&Mention| it.target == own.target && it.word == own.word;
        let mut spans =
            Vec::from_iter(BTreeSet::from_iter(self.mentions.written.iter().filter(is_same).map(|it| it.span)));
        spans.sort_by_cached_key(|span| self.unit.sources.reading_order(span.start));
        spans
    }

    /// A cursor just after a name is at it too.
    fn mention(&self, offset: u32) -> Option<&Mention> {
        let written = &self.mentions.written;
        written[..written.partition_point(|it| it.span.start <= offset)].last().filter(|it| offset <= it.span.end)
    }
}
