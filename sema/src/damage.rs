//! Keeps a syntax error from echoing as name errors, type errors and warnings.
//!
//! Nothing is reported inside damaged text. What it declares may be used in any way, what it mentions counts as used
//! and assigned, and control may go anywhere from it. All else is checked as usual.

use minic_ast::{Damage, Expr, GeneralFunction, GeneralSignature, Item, Loss, Mention, Name, Node};
use minic_diagnostics::Span;

use crate::Checker;
use crate::scopes::Meaning;
use crate::warnings::flow::{Reach, Usage};

pub(crate) struct DamageMap {
    regions: Vec<Damage>,
    /// How many regions have had their effect.
    applied: usize,
    /// How many end before the current item.
    passed: usize,
    /// Where the first of the others starts. Before it, one comparison shows that all is well.
    next_start: u32,
    /// Where the applied regions that may have lost a name start.
    losses: Vec<u32>,
    /// How many statements around the current one start in damaged text, and may have been a loop or a function.
    damaged_headers: u32,
}

impl DamageMap {
    pub fn new(regions: Vec<Damage>) -> Self {
        let next_start = regions.first().map_or(u32::MAX, |first| first.span.start);
        Self { regions, applied: 0, passed: 0, next_start, losses: Vec::new(), damaged_headers: 0 }
    }

    #[inline]
    pub fn is_near(&self, item: Item<'_>) -> bool {
        self.next_start != u32::MAX && item.span().start >= self.next_start
    }

    /// Whether a name in the current item is missing or damaged.
    #[inline]
    pub fn touches(&self, name: Span) -> bool {
        name.is_empty() || name.start >= self.next_start && self.covers(name.start)
    }

    pub fn is_empty(&self) -> bool {
        self.regions.is_empty()
    }

    pub fn covers(&self, offset: u32) -> bool {
        self.overlaps(Span::new(offset, offset + 1))
    }

    pub fn overlaps(&self, span: Span) -> bool {
        let first_after_start = self.regions.partition_point(|region| region.span.end <= span.start);
        self.regions.get(first_after_start).is_some_and(|region| region.span.start < span.end)
    }

    pub fn has_damaged_header(&self) -> bool {
        self.damaged_headers > 0
    }

    pub fn may_hide_a_name(&self, span: Span) -> bool {
        self.losses
            .get(self.losses.partition_point(|&start| start < span.start))
            .is_some_and(|&start| start <= span.end)
    }

    pub fn has_lost_a_name_since(&self, offset: u32) -> bool {
        self.losses.last().is_some_and(|&start| start >= offset)
    }

    fn pass(&mut self, offset: u32) {
        self.passed += self.regions[self.passed..self.applied].iter().take_while(|it| it.span.end <= offset).count();
        self.next_start = self.regions.get(self.passed).map_or(u32::MAX, |next| next.span.start);
    }
}

impl Checker<'_> {
    #[cold]
    pub(crate) fn item_near_damage(&mut self, item: Item<'_>) {
        let start = item.span().start;
        self.apply_regions(|region| region.end <= start);
        let function = item.as_function();
        match &function {
            // The parameters of a damaged header belong in the function's scope, which is not open yet.
            Some(GeneralFunction { signature, body: Some(_), .. }) => self.declare_header_names(signature),
            Some(prototype) if self.damage.covers(start) => {
                self.declare_header_names(&prototype.signature);
                let outer = self.scopes.enter();
                self.apply_regions(|region| region.start <= start);
                self.leave_scope(outer, start);
            }
            _ => self.apply_regions(|region| region.start <= start),
        }
        self.damage.pass(start);

        let is_damaged = self.damage.covers(start);
        let is_header = u32::from(is_damaged && function.is_none_or(|it| it.body.is_none()));
        if is_damaged {
            self.flow.reach = Reach::Reachable;
        }
        self.damage.damaged_headers += is_header;
        self.item_as_written(item);
        self.damage.damaged_headers -= is_header;
        if is_damaged {
            self.flow.reach = Reach::Reachable;
        }
    }

    /// Leaves `item` unchecked.
    pub(crate) fn pass_over(&mut self, item: Item<'_>) {
        self.apply_regions(|region| region.start < item.span().end);
    }

    #[inline]
    pub(crate) fn enter_damaged_function(&mut self, body: u32) {
        if body >= self.damage.next_start {
            self.apply_regions(|region| region.start <= body);
        }
    }

    #[inline]
    pub(crate) fn end_damage_in_scope(&mut self, end: u32) {
        if end >= self.damage.next_start {
            self.apply_regions(|region| region.start < end || region.end <= end && region.is_empty());
        }
        self.undeclared.leave_scope(self.scopes.depth());
    }

    /// Declares a name from damaged text, unless this scope has it already.
    #[cold]
    pub(crate) fn declare_unknown(&mut self, name: Name) {
        let id = self.intern(name);
        if !name.is_missing() && self.scopes.lookup_here(id).is_none() && !self.is_in_header {
            self.scopes.declare(id, name.span, Meaning::Unknown, Usage::UNWATCHED);
        }
    }

    /// Any name before the parameters may be the function's.
    fn declare_header_names(&mut self, signature: &GeneralSignature<'_>) {
        let end = signature.parameters.iter().next().map_or(signature.span.end, |first| first.span().start);
        let names =
            self.damage.regions.get(self.damage.applied).map(|region| region.names.as_slice()).unwrap_or_default();
        let names: Vec<Span> = names.iter().map(|name| name.span).take_while(|name| name.start < end).collect();
        if signature.name().is_missing() {
            self.undeclared.allow_one(true, self.scopes.depth());
        }
        names.into_iter().for_each(|span| self.declare_unknown(Name { span }));
    }

    #[cold]
    fn apply_regions(&mut self, is_due: impl Fn(Span) -> bool) {
        while let Some(region) = self.damage.regions.get_mut(self.damage.applied).filter(|region| is_due(region.span)) {
            let (start, loss, names) = (region.span.start, region.loss, std::mem::take(&mut region.names));
            self.damage.applied += 1;
            self.damage.losses.extend((loss != Loss::Nothing).then_some(start));
            if loss == Loss::Declaration {
                self.undeclared.allow_one(false, self.scopes.depth());
            }
            if let Some(innermost) = self.flow.loops.last_mut() {
                (innermost.is_left, innermost.is_continued) = (true, true);
            }
            self.flow.jumps += 1;
            names.into_iter().for_each(|mention| self.mention(mention));
        }
    }

    /// Counts the variables in `expr`, which is left unchecked, as used and assigned.
    #[cold]
    pub(crate) fn excuse_names_in(&mut self, expr: Expr<'_>) {
        for node in Node::Expr(expr).walk().nodes() {
            if let Node::Expr(Expr::Name(name)) = node {
                self.mention(Mention { span: name.span, may_declare: false });
            }
        }
    }

    fn mention(&mut self, Mention { span, may_declare }: Mention) {
        let name = self.intern(Name { span });
        if let Some(id) = self.scopes.lookup(name) {
            self.scopes[id].usage.excuse();
        }
        if may_declare {
            self.declare_unknown(Name { span });
        }
    }
}
