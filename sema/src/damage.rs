//! Keeps a syntax error from causing false name errors and type errors.
//!
//! Nothing is reported inside damaged text. What it declares may be used in any way, and what it mentions counts as
//! used and assigned. All else is checked as usual.

use std::collections::BTreeMap;

use minic_ast::{Damage, Expr, FullType, Item, Loss, Mention, Name, Node};
use minic_diagnostics::Span;
use minic_typed::Doubts;

use crate::context::Context;
use crate::findings::Lost;
use crate::scopes::{Home, Meaning, Symbol, SymbolId};

#[derive(Default)]
pub(crate) struct DamageMap {
    /// The start of every region so far, by its end.
    all: BTreeMap<u32, u32>,
    /// Those of the current items, in order.
    regions: Vec<Damage>,
    /// How many regions have had their effect.
    applied: usize,
    /// Where the first region starts that is not behind the current item. Before it, one comparison shows that all is well.
    next_start: Option<u32>,
}

/// How far a [`DamageMap`] has been applied.
#[derive(Clone, Copy)]
pub(crate) struct DamagePosition {
    applied: usize,
    next_start: Option<u32>,
}

impl DamageMap {
    /// `regions` are those of the next items.
    pub fn replace(&mut self, regions: Vec<Damage>) {
        for Damage { span, .. } in &regions {
            self.all.entry(span.end).and_modify(|start| *start = span.start.min(*start)).or_insert(span.start);
        }
        (self.applied, self.next_start) = (0, regions.first().map(|first| first.span.start));
        self.regions = regions;
    }

    pub fn has_unapplied(&self) -> bool {
        self.applied < self.regions.len()
    }

    pub fn position(&self) -> DamagePosition {
        DamagePosition { applied: self.applied, next_start: self.next_start }
    }

    pub fn go_back(&mut self, position: DamagePosition) {
        (self.applied, self.next_start) = (position.applied, position.next_start);
    }

    pub fn is_near(&self, item: Item<'_>) -> bool {
        self.next_start.is_some_and(|start| item.span().start >= start)
    }

    /// Whether a name in the current item is missing or damaged.
    pub fn touches(&self, name: Span) -> bool {
        name.is_empty() || self.next_start.is_some_and(|start| name.start >= start && self.covers(name.start))
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn covers(&self, offset: u32) -> bool {
        self.overlaps(Span::new(offset, offset + 1))
    }

    pub fn overlaps(&self, span: Span) -> bool {
        self.all.range(span.start.saturating_add(1)..).next().is_some_and(|(_, &start)| start < span.end)
    }

    /// Adds the regions that touch `item` to its `doubts`.
    pub fn describe(&self, item: Span, doubts: &mut Doubts) {
        let later = &self.regions[self.regions.partition_point(|region| region.span.end < item.start)..];
        for region in later.iter().take_while(|region| region.span.start <= item.end) {
            doubts.damage.push(region.span);
            doubts.lost_names.extend((region.loss != Loss::Nothing).then_some(region.span.start));
        }
    }
}

fn starts_before(region: Span, end: u32) -> bool {
    region.start < end || region == Span::at(end)
}

impl Context<'_, '_> {
    /// Applies the damage up to the start of `item`, and returns whether that start is damaged itself.
    #[cold]
    pub fn apply_damage_before(&mut self, item: Item<'_>) -> bool {
        let start = item.span().start;
        self.apply_regions(|region| region.end <= start);
        match item {
            // The parameters of a damaged header belong in the function's scope, which is not open yet.
            Item::Function(function) => self.declare_header_names(&function.signature),
            _ if let Some(prototype) = item.signature().filter(|_| self.damage.covers(start)) => {
                self.declare_header_names(&prototype);
                self.in_scope(start, |cx| cx.apply_regions(|region| region.start <= start));
            }
            _ => self.apply_regions(|region| region.start <= start),
        }
        let DamageMap { regions, applied, next_start, .. } = self.damage;
        let behind = regions[..*applied].partition_point(|region| region.span.end <= start);
        *next_start = regions.get(behind).map(|next| next.span.start);
        self.damage.covers(start)
    }

    pub fn apply_damage_up_to(&mut self, end: u32) {
        if self.damage.next_start.is_some_and(|start| end >= start) {
            self.apply_regions(|region| starts_before(region, end));
        }
    }

    /// Declares a name from damaged text, unless this scope has it already.
    #[cold]
    pub fn declare_unknown(&mut self, name: Name) {
        let key = self.key(name);
        if !name.is_missing() && self.scopes.lookup_here(key).is_none() {
            self.scopes.declare(Symbol::new(key, name.span, Meaning::Unknown));
        }
    }

    /// Counts `name` as used and assigned, since the checker cannot know what is done with it.
    pub fn mark_used_and_assigned(&mut self, name: Name) {
        if let Some(symbol) = self.scopes.lookup(self.key(name)) {
            self.note_unknown_use(symbol, name.span);
        }
    }

    pub fn note_unknown_use(&mut self, symbol: SymbolId, place: Span) {
        if matches!(self.scopes[symbol].meaning, Meaning::Variable { home, .. } if home != Home::Global) {
            self.doubts.uses.push((self.scopes[symbol].variable, place));
        }
    }

    /// Counts all the names in `expr` as used and assigned.
    pub fn mark_all_used_and_assigned(&mut self, expr: Expr<'_>) {
        for node in Node::Expr(expr).walk().nodes() {
            if let Node::Expr(Expr::Name(&name)) = node {
                self.mark_used_and_assigned(name);
            }
        }
    }

    /// Any name before the parameters may be the function's.
    fn declare_header_names(&mut self, signature: &FullType<'_>) {
        let end = signature.parameters().first().map_or(signature.span().end, |first| first.span().start);
        if signature.name().is_missing() {
            self.findings.note_lost(Lost::Function, self.scopes.depth());
        }
        let names = self.damage.regions.get(self.damage.applied).into_iter().flat_map(|region| &region.names);
        let names: Vec<Name> = names.map(|mention| mention.name).take_while(|name| name.span.start < end).collect();
        names.into_iter().for_each(|name| self.declare_unknown(name));
    }

    #[cold]
    fn apply_regions(&mut self, is_due: impl Fn(Span) -> bool) {
        while let Some(region) =
            self.damage.regions.get(self.damage.applied).filter(|region| is_due(region.span)).cloned()
        {
            self.damage.applied += 1;
            if region.loss == Loss::Declaration {
                self.findings.note_lost(Lost::Variable, self.scopes.depth());
            }
            for &Mention { name, may_declare } in &region.names {
                self.mark_used_and_assigned(name);
                if may_declare {
                    self.declare_unknown(name);
                }
            }
        }
    }
}
