//! Lets recovery ask what would be wrong with a repaired item. That changes nothing in the checker.

use minic_ast::{Damage, Item, Node};
use minic_diagnostics::{Code, Diagnostic, Span};
use minic_parser::{Outline, Reader};

use crate::Checker;
use crate::context::{Context, Declared};
use crate::damage::DamageMap;
use crate::findings::Findings;
use crate::scopes::{Scopes, SymbolId};
use crate::types::Types;

/// The point just before an item.
#[derive(Clone, Copy)]
pub(crate) struct Before {
    first_symbol: SymbolId,
    /// Where the item starts, or the prototype whose body it may be.
    start: u32,
}

impl Reader for Checker<'_> {
    fn read(&mut self, item: Item<'_>) {
        self.check_item(item);
    }

    fn takes_outlines(&self) -> bool {
        self.checks_bodies
    }

    fn read_outline(&mut self, outline: Outline<'_>) -> Result<(), u32> {
        self.check_outline(outline)
    }

    fn add_damage(&mut self, damage: Vec<Damage>) {
        self.declared.damage.add(damage);
    }

    fn judge(&self, items: &[Item<'_>]) -> Option<Vec<Diagnostic>> {
        Some(self.try_items(items, self.declared.scopes.next_id()))
    }
}

impl Checker<'_> {
    #[inline]
    pub(crate) fn before(&self, item: Item<'_>) -> Before {
        let prototype = self.previous.prototype.filter(|_| matches!(item, Item::Statement(_)));
        Before { first_symbol: self.declared.scopes.next_id(), start: prototype.unwrap_or(item.span()).start }
    }

    /// The advice only proposes a fix as safe. Recovery decides, by the same rules as for its own repairs.
    #[cold]
    pub(crate) fn confirm_fixes(&self, before: Before, item: Item<'_>, findings: &mut Findings) {
        let (span, check) =
            (Span::new(before.start, item.span().end), |items: &[Item<'_>]| self.try_items(items, before.first_symbol));
        minic_parser::confirm_fixes(self.names, span, findings.safe_fixes(), &check);
    }

    /// Checks `items` with the symbols before `first_symbol` in sight.
    fn try_items(&self, items: &[Item<'_>], first_symbol: SymbolId) -> Vec<Diagnostic> {
        let Declared { scopes, types, includes, .. } = &self.declared;
        let (scopes, types) = (Scopes::within(scopes, first_symbol), Types::within(types, u32::MAX));
        let mut own = Declared { scopes, types, includes: *includes, damage: DamageMap::new(Vec::new()) };
        let mut all = Findings::new(usize::MAX);
        for &item in items {
            let mut cx = Context::new(self.names, Node::Item(item), &mut own, self.previous.clues().for_trial());
            if let Some(header) = cx.top_level_item(item) {
                cx.function_body(header, item);
            }
            all.append(cx.findings);
        }
        let mut found = all.into_every_place();
        found.retain(|diagnostic| !is_about_the_algorithm(diagnostic.code));
        found
    }
}

/// Such a mistake is in the plan of the function, and says nothing for or against the repair of a token.
fn is_about_the_algorithm(code: Code) -> bool {
    use Code::*;
    matches!(code, EndlessLoop | WrongDirection | SharedCounter | LoopPastArray | FallThrough | EndlessRecursion)
        || matches!(code, SometimesUnassigned | NeverRead | UseAfterFree | BlankAfterFormat | LeftoverLineEnd)
}
