//! Tries items that may not stay: they are checked, and then what they have declared is forgotten.

use minic_ast::{Arena, Item, Node};
use minic_diagnostics::{Diagnostic, Span};
use minic_typed::{CheckedItem, DeclarationId};

use crate::context::{Context, Declared};
use crate::damage::DamagePosition;
use crate::findings::Findings;
use crate::rules::LabelCount;
use crate::scopes::SymbolId;
use crate::{Checker, Input, ItemReport};

/// A moment between two top-level items. An item only adds to the tables, so their lengths are enough to go back.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    symbols: SymbolId,
    pub declarations: DeclarationId,
    names: usize,
    definitions: usize,
    inner_links: usize,
    used_prototypes: usize,
    has_function_pointers: bool,
    labels: LabelCount,
    damage: DamagePosition,
}

impl Declared {
    pub fn mark(&self) -> Mark {
        Mark {
            symbols: self.scopes.next_id(),
            declarations: self.tables.declarations.next_id(),
            names: self.tables.names.as_ref().map_or(0, Vec::len),
            definitions: self.types.definition_count(),
            inner_links: self.linkage.inner_links.len(),
            used_prototypes: self.linkage.used_prototypes.len(),
            has_function_pointers: self.linkage.has_function_pointers,
            labels: self.labels.count(),
            damage: self.damage.position(),
        }
    }

    fn go_back(&mut self, mark: Mark) {
        self.scopes.forget_from(mark.symbols);
        self.tables.declarations.forget_from(mark.declarations);
        self.tables.names.iter_mut().for_each(|names| names.truncate(mark.names));
        self.types.keep_definitions(mark.definitions);
        self.linkage.inner_links.truncate(mark.inner_links);
        self.linkage.used_prototypes.truncate(mark.used_prototypes);
        self.linkage.has_function_pointers = mark.has_function_pointers;
        self.labels.keep(mark.labels);
        self.damage.go_back(mark.damage);
    }
}

impl Checker {
    /// What would be wrong with `items` if they came next. The diagnostics have only codes and places. `visit` gets each item.
    pub fn try_items(
        &mut self,
        input: Input<'_>,
        items: &[Item<'_>],
        mut visit: impl FnMut(CheckedItem<'_>),
    ) -> Vec<Diagnostic> {
        let (before, damage) = (self.declared.mark(), std::mem::take(&mut self.declared.damage));
        let (mut all, arena) = (Findings::new(usize::MAX), Arena::new());
        self.declared.tables.is_trial = true;
        for &item in items {
            let (clues, before) = (self.previous.clues().for_trial(), self.declared.mark());
            let cx = Context::new(input, Node::Item(item), &mut self.declared, clues, &arena);
            let report = ItemReport::of(cx, item, before);
            visit(self.checked(&report));
            all.append(report.findings);
        }
        (self.declared.damage, self.declared.tables.is_trial) = (damage, false);
        self.declared.go_back(before);
        all.into_every_place()
    }

    /// Forgets what the item of `report` has declared, so that other items can be tried in its place.
    pub fn undo(&mut self, report: &ItemReport<'_>) {
        self.declared.go_back(report.before);
    }

    /// The text that a fix for `item` may change. A block may be the body of the prototype before it.
    pub fn reach_of_fixes(&self, item: Item<'_>) -> Span {
        let prototype = self.previous.prototype.filter(|_| matches!(item, Item::Statement(_)));
        prototype.unwrap_or(item.span()).cover(item.span())
    }
}
