//! What an editor asks about a place in a program.

mod outline;
mod rename;

use minic_ast::{Expr, Item, Name, Node, Specifier, StepKind};
use minic_diagnostics::{Diagnostic, Span};
use minic_sema::{CheckedType, Facts};

pub use self::outline::{Heading, HeadingKind};
pub use self::rename::RenameError;
use crate::{Arena, check_with_facts, parse_tree};

/// The names and the expressions of a program, broken or not, by their place in its text.
///
/// ```
/// let text = "int twice(int n);\nint twice(int n) { return n + n }";
/// let index = minic::Index::new(text);
/// assert_eq!(index.type_at(4).unwrap().1.to_string(), "int (int)");
/// assert_eq!(index.definition(4).unwrap().start, 22);
/// assert_eq!(index.references(44).len(), 3);
/// ```
#[non_exhaustive]
pub struct Index<'a> {
    source: &'a str,
    facts: Facts,
    diagnostics: Vec<Diagnostic>,
    /// In source order.
    mentions: Vec<Mention>,
    /// Each before those within it.
    expressions: Vec<Span>,
    outline: Vec<Heading>,
}

struct Mention {
    span: Span,
    /// Where it is defined, or the name of its header. `None` if it is not declared.
    target: Option<Span>,
    is_in_macro: bool,
}

impl<'a> Index<'a> {
    /// Checks `source`.
    pub fn new(source: &'a str) -> Self {
        let ((diagnostics, facts), arena) = (check_with_facts(source), Arena::new());
        let (items, mut mentions, mut expressions) = (parse_tree(&arena, source).items, Vec::new(), Vec::new());
        for &item in items {
            // Each node comes before its own name, so this is known in time.
            let mut uses = Vec::new();
            for node in Node::Item(item).walk().nodes() {
                uses.extend(used_by(node));
                expressions.extend(matches!(node, Node::Expr(_)).then(|| node.span()));
                let (Node::Name(name) | Node::Expr(Expr::Name(&name)) | Node::Specifier(Specifier::Name(name))) = node
                else {
                    continue;
                };
                let is_use = uses.pop_if(|last| last.span == name.span).is_some();
                let target = facts.declaration(name).or((!is_use).then_some(name.span)).map(|it| facts.definition(it));
                let is_in_macro = matches!(item, Item::Define(_));
                mentions.extend((!name.is_missing()).then_some(Mention { span: name.span, target, is_in_macro }));
            }
        }
        mentions.sort_by_key(|mention| mention.span);
        Self { source, facts, diagnostics, mentions, expressions, outline: outline::of(items) }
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
        let span = match self.mention(offset).filter(|it| offset < it.span.end) {
            Some(mention) => mention.span,
            None => *self.expressions.iter().rfind(|it| (it.start..it.end).contains(&offset))?,
        };
        Some((span, self.facts.type_at(span)?))
    }

    /// Where the name at `offset` is defined, or failing that declared. For a name from a header, it is the header's name.
    pub fn definition(&self, offset: u32) -> Option<Span> {
        self.mention(offset)?.target
    }

    /// Every mention of what the name at `offset` stands for, declarations too, in source order.
    pub fn references(&self, offset: u32) -> Vec<Span> {
        let Some(own) = self.mention(offset).filter(|it| it.target.is_some()) else { return Vec::new() };
        let is_same =
            |it: &&Mention| it.target == own.target && it.span.text(self.source) == own.span.text(self.source);
        self.mentions.iter().filter(is_same).map(|it| it.span).collect()
    }

    /// A cursor just after a name is at it too.
    fn mention(&self, offset: u32) -> Option<&Mention> {
        self.mentions[..self.mentions.partition_point(|it| it.span.start <= offset)]
            .last()
            .filter(|it| offset <= it.span.end)
    }
}

/// The name that `node` refers to, and does not declare.
fn used_by(node: Node<'_>) -> Option<Name> {
    match node {
        Node::Expr(Expr::Name(&name)) | Node::Specifier(Specifier::Name(name)) => Some(name),
        Node::Expr(Expr::Call(call)) => Some(call.callee),
        Node::Selector(minic_ast::Step { kind: StepKind::Dot(name) | StepKind::Arrow(name), .. }) => Some(name),
        _ => None,
    }
}
