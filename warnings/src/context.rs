//! What the warnings work with while they look at one top-level item.

use minic_diagnostics::{Code, Language, Span};
use minic_lexer::{Words, layout};
use minic_preprocessor::Macros;
use minic_typed::types::Types;
use minic_typed::{CheckedItem, DeclarationId, Declarations, Doubts, Expr, Linkage, NodeKind};
use std::collections::BTreeMap;

use crate::shapes::Shape;
use crate::{Text, Warnings};

pub(crate) struct Context<'c> {
    pub source: &'c str,
    pub words: &'c Words,
    pub macros: &'c Macros,
    pub language: Language,
    pub types: &'c Types,
    pub declarations: &'c Declarations,
    pub doubts: &'c Doubts,
    /// Those of the current function, in order.
    pub parameters: &'c [DeclarationId],

    /// The errors and the warnings of the item so far.
    pub findings: BTreeMap<Span, Code>,
    pub out: &'c mut Warnings,

    /// That of `usages[0]`.
    pub first_new: DeclarationId,
    usages: Vec<Usage>,
    /// Whether the current node never runs, as in `sizeof` or under `if (0)`.
    pub is_skipped: bool,
    /// The text of the current statement and of its two neighbours.
    pub nearby: Span,
    /// Whether an operator such as `&` has shown that the author knows about bits.
    pub works_on_bits: bool,
    /// Whether the current full expression has a `++` or a `--` whose result is used.
    pub has_inner_step: bool,
}

/// What the item does with one of its own variables.
#[derive(Clone, Copy, Default)]
pub(crate) struct Usage {
    pub mentions: u32,
    /// How many of those only change it, and the last of them.
    pub changes: u32,
    pub last_change: Span,
    /// The constant that its declaration gives it.
    pub first_value: Option<i32>,
    /// The first place where anything may happen to it, because of a mistake there.
    pub unknown_from: Option<u32>,
}

impl<'c> Context<'c> {
    pub fn new(text: Text<'c>, item: CheckedItem<'c>, out: &'c mut Warnings) -> Self {
        let (Text { source, words, macros, language }, CheckedItem { types, declarations, first_new, doubts, .. }) =
            (text, item);
        let mut cx = Self {
            source,
            words,
            macros,
            language,
            types,
            declarations,
            doubts,
            parameters: &[],
            findings: BTreeMap::new(),
            out,
            first_new,
            usages: vec![Usage::default(); declarations.next_id().index().saturating_sub(first_new.index())],
            is_skipped: false,
            nearby: Span::default(),
            works_on_bits: false,
            has_inner_step: false,
        };
        cx.findings.extend(doubts.errors.iter().map(|&(code, span)| (span, code)));
        doubts.uses.iter().for_each(|&(variable, place)| cx.note_unknown_use(variable, place));
        cx
    }

    pub fn name(&self, id: DeclarationId) -> &'c str {
        self.declarations[id].name.map_or("", |word| self.words.text(word))
    }

    pub fn text(&self, expr: Expr<'_>) -> &'c str {
        expr.span().text(self.source)
    }

    /// The first token after `expr`, such as the `=` after a place.
    pub fn token_after(&self, expr: Expr<'_>) -> Span {
        layout::next_token(self.source, expr.span().end).span
    }

    /// Whether the token at `span` comes from the body of a macro.
    pub fn is_from_macro(&self, span: Span) -> bool {
        self.macros.use_at(span).is_some()
    }

    /// Where the variable or the member is declared that `place` is, or is an element of.
    pub fn declared_at(&self, place: Expr<'_>) -> Option<Span> {
        match *std::iter::successors(Some(place), |outer| Some(outer.bare().as_element()?.0)).last()?.bare().kind() {
            NodeKind::Name(id) => Some(self.declarations[id].span),
            NodeKind::Member(member) => Some(member.span),
            _ => None,
        }
    }

    pub fn is_local(&self, id: DeclarationId) -> bool {
        self.declarations[id].linkage == Linkage::None
    }

    pub fn usage(&self, id: DeclarationId) -> Usage {
        self.usages.get(id.index().wrapping_sub(self.first_new.index())).copied().unwrap_or_default()
    }

    pub fn update(&mut self, id: DeclarationId, change: impl FnOnce(&mut Usage)) {
        self.usages.get_mut(id.index().wrapping_sub(self.first_new.index())).map(change);
    }

    /// A later warning about this variable would have the same cause as the mistake at `place`.
    pub fn note_unknown_use(&mut self, id: DeclarationId, place: Span) {
        self.update(id, |usage| usage.unknown_from = Some(usage.unknown_from.unwrap_or(u32::MAX).min(place.start)));
    }

    /// Whether the tree shows all that happens to this variable.
    pub fn is_known(&self, id: DeclarationId) -> bool {
        let ty = self.declarations[id].ty;
        self.usage(id).unknown_from.is_none() && !ty.is_volatile() && !ty.is_error()
    }

    /// The errors and the warnings that start in `span`.
    pub fn findings_in(&self, span: Span) -> impl Iterator<Item = (Span, Code)> {
        let later = self.findings.range(Span::at(span.start)..).map(|(&place, &code)| (place, code));
        later.take_while(move |(place, _)| place.start <= span.end)
    }

    /// If so, a new warning at `span` would have the same cause.
    pub fn has_finding(&self, span: Span) -> bool {
        self.findings_in(span).next().is_some()
    }
}
