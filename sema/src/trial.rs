//! Tries items that may not stay: they are checked, and then what they have declared is forgotten.

use minic_ast::{Item, Node};
use minic_diagnostics::{Code, Diagnostic, Span};

use crate::context::{Context, Declared, Includes};
use crate::damage::DamagePosition;
use crate::findings::Findings;
use crate::scopes::SymbolId;
use crate::{Checker, ItemReport};

/// A moment between two top-level items. An item only adds to the tables, so their lengths are enough to go back.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    symbols: SymbolId,
    macros: usize,
    definitions: usize,
    inner_links: usize,
    used_prototypes: usize,
    includes: Includes,
    damage: DamagePosition,
}

impl Declared<'_> {
    pub fn mark(&self) -> Mark {
        Mark {
            symbols: self.scopes.next_id(),
            macros: self.scopes.macro_count(),
            definitions: self.types.definition_count(),
            inner_links: self.linkage.inner_links.len(),
            used_prototypes: self.linkage.used_prototypes.len(),
            includes: self.includes,
            damage: self.damage.position(),
        }
    }

    fn go_back(&mut self, mark: Mark) {
        self.scopes.forget_from(mark.symbols);
        self.scopes.keep_macros(mark.macros);
        self.types.keep_definitions(mark.definitions);
        self.linkage.inner_links.truncate(mark.inner_links);
        self.linkage.used_prototypes.truncate(mark.used_prototypes);
        self.includes = mark.includes;
        self.damage.go_back(mark.damage);
    }
}

impl Checker<'_> {
    /// What would be wrong with `items` if they came next. The diagnostics have only codes and places.
    pub fn try_items(&mut self, items: &[Item<'_>]) -> Vec<Diagnostic> {
        let (before, damage) = (self.declared.mark(), std::mem::take(&mut self.declared.damage));
        let mut all = Findings::new(usize::MAX);
        for &item in items {
            let clues = self.previous.clues().for_trial();
            let mut cx = Context::new(self.names, Node::Item(item), &mut self.declared, clues);
            cx.findings = Findings::without_words();
            cx.top_level_item(item);
            all.append(cx.findings);
        }
        self.declared.damage = damage;
        self.declared.go_back(before);
        let mut found = all.into_every_place();
        found.retain(|diagnostic| !is_about_the_algorithm(diagnostic.code));
        found
    }

    /// Forgets what the item of `report` has declared, so that other items can be tried in its place.
    pub fn undo(&mut self, report: &ItemReport) {
        self.declared.go_back(report.before);
    }

    /// The text that a fix for `item` may change. A block may be the body of the prototype before it.
    pub fn reach_of_fixes(&self, item: Item<'_>) -> Span {
        let prototype = self.previous.prototype.filter(|_| matches!(item, Item::Statement(_)));
        prototype.unwrap_or(item.span()).cover(item.span())
    }
}

/// Such a mistake is in the plan of the function, and says nothing for or against the repair of a token.
fn is_about_the_algorithm(code: Code) -> bool {
    use Code::*;
    matches!(code, EndlessLoop | WrongDirection | SharedCounter | LoopPastArray | FallThrough | EndlessRecursion)
        || matches!(code, SometimesUnassigned | NeverRead | UseAfterFree | BlankAfterFormat | LeftoverLineEnd)
}
