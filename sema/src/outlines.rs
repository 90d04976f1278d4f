//! Checks many top-level items at once: their declarations in order, and then their bodies on any thread.

use minic_ast::Item;
use minic_parser::Outline;

use crate::{Checker, Outcome, Task};

/// An item that has something to merge, and its body until that is checked.
type Pending<'tree, 'src> = (Item<'tree>, (Outcome, Option<Task<'src>>));

impl<'src> Checker<'src> {
    /// Gives the same results as [`Self::check_item`] on each item, or else changes nothing.
    pub(crate) fn check_outline(&mut self, outline: Outline<'_>) -> Result<(), u32> {
        let Some(first) = outline.items().first() else { return Ok(()) };
        let (scopes, includes) = (self.declared.scopes.mark(), self.declared.includes);
        let (damage, previous) = (self.declared.damage.clone(), self.previous.clone());
        match self.outcomes(outline) {
            Ok(pending) => {
                pending.into_iter().for_each(|(_, (outcome, _))| self.merge(outcome));
                Ok(())
            }
            Err(trouble) => {
                self.declared.scopes.rewind(scopes);
                self.declared.types.forget_definitions_from(first.span().start);
                (self.declared.includes, self.declared.damage, self.previous) = (includes, damage, previous);
                Err(trouble)
            }
        }
    }

    /// A safe fix is confirmed with the file as it is at that item, so such an item must be checked in order.
    fn outcomes<'tree>(&mut self, outline: Outline<'tree>) -> Result<Vec<Pending<'tree, 'src>>, u32> {
        let mut pending = Vec::new();
        for &item in outline.items() {
            let (outcome, task) = self.declare(item);
            if outcome.findings.has_safe_fix() {
                return Err(item.span().start);
            } else if task.is_some() || !outcome.is_empty() {
                pending.push((item, (outcome, task)));
            }
        }
        outline.visit_bodies(&mut pending, |function, (outcome, task)| {
            task.take().into_iter().for_each(|task| self.check_body(function, task, outcome));
            !outcome.findings.has_safe_fix()
        })?;
        Ok(pending)
    }
}
