//! Variables, and the scopes that they live in.

use minic_ast::{Declaration, Item, Name, TypeKind, Variable};
use minic_diagnostics::{Code, Diagnostic, Span};

use crate::Checker;
use crate::flow::Usage;
use crate::names::NameId;
use crate::scopes::{Meaning, OuterScope, Symbol, SymbolId};

impl Checker<'_> {
    #[inline]
    pub(crate) fn intern(&mut self, name: Name) -> NameId {
        self.names.intern(self.source, name.span)
    }

    pub(crate) fn declaration(&mut self, declaration: &Declaration<'_>) {
        for &Variable { name, initializer } in declaration.variables {
            let ty = self.variable_type(declaration.ty.kind, name.span, "variable");
            let symbol = self.declare_variable(name, ty);
            if let Some(value) = initializer {
                let found = self.value(value);
                self.store(ty, found, value.span());
                if let Some(symbol) = symbol {
                    self.scopes[symbol].usage.may_have_value = true;
                }
            }
        }
    }

    /// `ty`, unless it is `void`.
    #[inline]
    pub(crate) fn variable_type(&mut self, ty: TypeKind, span: Span, what: &str) -> TypeKind {
        if ty != TypeKind::Void {
            return ty;
        }
        self.report(|checker| {
            let subject = match span.text(checker.source) {
                "void" => format!("a {what}"),
                _ => format!("the {what} {}", checker.quote(span)),
            };
            Diagnostic::new(Code::VoidVariable, span, format!("{subject} cannot be `void`"))
                .with_label("expected `int` or `float`")
                .with_help("`void` is only a function's result, or alone in its parentheses")
        });
        TypeKind::Error
    }

    fn declare_variable(&mut self, name: Name, ty: TypeKind) -> Option<SymbolId> {
        if self.damage.touches(name.span) {
            self.declare_unknown(name);
            return None;
        }
        let id = self.intern(name);
        if let Some(earlier) = self.rival(id) {
            self.declared_twice(name, earlier);
            // Either declaration may be the one to keep.
            return Some(self.scopes.declare(id, name.span, Meaning::Unknown, Usage::UNWATCHED));
        }
        if self.scopes.depth() > 0 {
            let usage = if ty == TypeKind::Error { Usage::UNWATCHED } else { self.flow.new_local() };
            return Some(self.scopes.declare(id, name.span, Meaning::Variable(ty), usage));
        }
        if let Some(function) = self.functions.first_declaration(id) {
            self.also_a_function(name.span, function);
        } else if name.text(self.source) == "main" {
            self.wrong_main(name.span);
        }
        Some(self.scopes.declare(id, name.span, Meaning::Variable(ty), Usage::GLOBAL))
    }

    /// A trusted declaration of `name` in the current scope.
    #[inline]
    pub(crate) fn rival(&self, name: NameId) -> Option<SymbolId> {
        self.scopes.lookup_here(name).filter(|&id| !self.damage.covers(self.scopes[id].span.start))
    }

    #[cold]
    pub(crate) fn declared_twice(&mut self, name: Name, earlier: SymbolId) {
        self.scopes[earlier].usage.is_used = true;
        self.report(|checker| {
            let message = format!("{} is declared twice in this scope", checker.quote(name.span));
            Diagnostic::new(Code::DeclaredTwice, name.span, message)
                .with_label("declared again here")
                .with_secondary(checker.scopes[earlier].span, "first declared here")
                .with_help("rename one of them; to assign to a variable, leave out the type")
        });
    }

    /// A function's name is the same in every scope, so no global variable can share it.
    #[cold]
    pub(crate) fn also_a_function(&mut self, name: Span, earlier: Span) {
        self.report(|checker| {
            let message = format!("{} is declared both as a function and as a global variable", checker.quote(name));
            Diagnostic::new(Code::ConflictingDeclarations, name, message)
                .with_label("declared as one here")
                .with_secondary(earlier, "and as the other here")
        });
    }

    pub(crate) fn items(&mut self, items: &[Item<'_>]) {
        for &item in items {
            self.item(item);
        }
    }

    /// Ends the scope that reaches to `end`, and warns about its variables.
    pub(crate) fn leave_scope(&mut self, outer: OuterScope, end: u32) {
        self.end_damage_in_scope(end);
        while let Some(symbol) = self.scopes.pop() {
            if !symbol.usage.is_used || symbol.usage.early_read.is_some() {
                self.warn_about(&symbol);
            }
        }
        self.scopes.leave(outer);
    }

    #[cold]
    fn warn_about(&mut self, symbol: &Symbol) {
        let declared = symbol.span;
        match symbol.usage.early_read {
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
