//! Blocks, and what the end of one shows about its variables.

use minic_ast::{AssignOp, Block, Expr, ExprStmt, Item, Stmt, Target};
use minic_diagnostics::{Code, Diagnostic, Span};

use crate::Checker;
use crate::scopes::{Meaning, OuterScope, Symbol};

impl Checker<'_> {
    pub(crate) fn block(&mut self, block: &Block<'_>) {
        let outer = self.scopes.enter();
        self.items(block.items, block.span.end);
        self.leave_scope(outer, block.span.end);
    }

    /// `end` is where their scope ends.
    #[inline]
    pub(crate) fn items(&mut self, items: &[Item<'_>], end: u32) {
        for &item in items {
            self.note_assignment(item, end);
            self.item(item);
        }
    }

    /// Notes an item such as `x = 1;`, which a type before it would make a declaration.
    #[inline]
    pub(crate) fn note_assignment(&mut self, item: Item<'_>, end: u32) {
        if let Item::Statement(Stmt::Expression(&ExprStmt { expr: Expr::Assignment(assignment), .. })) = item
            && let [Target { place: Expr::Name(_), operator }] = assignment.targets
            && operator.kind == AssignOp::Assign
        {
            self.undeclared.places.assignment = (assignment.span, end);
        }
    }

    /// Ends the scope that reaches to `end`, and warns about its variables.
    pub(crate) fn leave_scope(&mut self, outer: OuterScope, end: u32) {
        self.end_damage_in_scope(end);
        let mut macros = Vec::new();
        while let Some(symbol) = self.scopes.pop() {
            if let Meaning::Macro(_) = symbol.meaning {
                macros.push(symbol);
            } else if !symbol.usage.is_used || symbol.usage.early_read.is_some() {
                self.warn_about(&symbol);
            }
        }
        self.scopes.leave(outer);
        // A `#define` knows no scopes.
        for symbol in macros.into_iter().rev() {
            self.scopes.declare(symbol.name, symbol.span, symbol.meaning, symbol.usage);
        }
    }

    #[cold]
    fn warn_about(&mut self, symbol: &Symbol) {
        let declared = symbol.span;
        match symbol.usage.early_read.as_deref() {
            Some(read) if !self.damage.may_hide_a_name(Span::new(declared.end, read.span.start)) => {
                self.report(|checker| {
                    let message = format!("{} is read before it has a value", checker.quote(declared));
                    Diagnostic::new(Code::UnassignedRead, read.span, message)
                        .with_label("nothing can have assigned it yet")
                        .with_secondary(declared, "declared here")
                        .with_help("give it a value where it is declared")
                });
            }
            None if !self.damage.has_lost_a_name_since(declared.end) => self.report(|checker| {
                let message = format!("the variable {} is never used", checker.quote(declared));
                Diagnostic::new(Code::UnusedVariable, declared, message)
                    .with_label("declared here, and never mentioned again")
            }),
            _ => {}
        }
    }
}
