//! Lets recovery ask what would be wrong with a repaired item. That changes nothing in the checker.

use minic_ast::{Item, Node};
use minic_diagnostics::{Code, Diagnostic, Span};

use crate::Checker;
use crate::context::{Context, Declared, Includes};
use crate::damage::DamageMap;
use crate::findings::Findings;
use crate::scopes::{Scopes, SymbolId};
use crate::types::Types;

/// How much of the file a trial can see.
#[derive(Clone, Copy)]
pub(crate) struct Sight {
    /// It sees the symbols before this one.
    first_symbol: SymbolId,
    pub includes: Includes,
}

impl Checker<'_> {
    /// All that is declared so far.
    #[inline]
    pub(crate) fn sight(&self) -> Sight {
        Sight { first_symbol: self.declared.scopes.next_id(), includes: self.declared.includes }
    }

    /// The advice only proposes a fix as safe. Recovery decides, by the same rules as for its own repairs.
    #[cold]
    pub(crate) fn confirm_fixes(&self, items: Span, before: Sight, findings: &mut Findings) {
        minic_parser::confirm_fixes(self.names, items, findings.safe_fixes(), &|items| self.try_items(items, before));
    }

    pub(crate) fn try_items(&self, items: &[Item<'_>], Sight { first_symbol, includes }: Sight) -> Vec<Diagnostic> {
        let scopes = Scopes::within(&self.declared.scopes, first_symbol);
        let types = Types::within(&self.declared.types, items.last().map_or(0, |last| last.span().end));
        let mut own = Declared { scopes, types, includes, damage: DamageMap::new(Vec::new()) };
        let mut all = Findings::new(usize::MAX);
        for &item in items {
            let mut cx = Context::new(self.names, Node::Item(item), &mut own, self.previous.clues().for_trial());
            cx.findings = Findings::without_words();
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
