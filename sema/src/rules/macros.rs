//! `#define NAME value`: a name for a value, to the end of the file.

use minic_ast::{Define, Expr, Name, Node};
use minic_diagnostics::{Code, Diagnostic, Span, quote};
use minic_lexer::Lexer;

use crate::Checker;
use crate::names::NameId;
use crate::scopes::{Meaning, SymbolId};
use crate::value::Value;
use crate::warnings::flow::Usage;

/// How many of the variables in a value are followed to its uses.
const MAX_VARIABLES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MacroId(u32);

pub(crate) struct Macro<'src> {
    pub value: Value,
    /// Its value as written.
    text: &'src str,
    /// The variables and the undeclared names in it, which mean what they mean where it is used.
    variables: Vec<NameId>,
    /// What is wrong with it. As in C, that matters only if it is used.
    faults: Vec<Diagnostic>,
}

impl<'src> Checker<'src> {
    pub(crate) fn define(&mut self, define: &Define<'_>) {
        let (id, meaning) = (self.intern(define.name), self.macro_meaning(define));
        if let Some(earlier) = self.lookup(id)
            && !self.is_same_macro(self.scopes[earlier].meaning, meaning)
        {
            self.report(|checker| {
                let message = format!("{} is defined twice, with different values", checker.quote(define.name.span));
                Diagnostic::new(Code::DeclaredTwice, define.name.span, message)
                    .with_label("defined again here")
                    .with_secondary(checker.scopes[earlier].span, "first defined here")
            });
        }
        self.scopes.declare(id, define.name.span, meaning, Usage::UNWATCHED);
    }

    pub(crate) fn macro_meaning(&mut self, define: &Define<'_>) -> Meaning {
        let text = define.value.map_or("", |value| value.span().text(self.source));
        let mut new = Macro { value: Value::ERROR, text, variables: Vec::new(), faults: Vec::new() };
        if let Some(value) = define.value.filter(|value| !matches!(value, Expr::Error(_)))
            && self.gather_variables(value, &mut new.variables)
        {
            let reported = self.diagnostics.len();
            self.flow.unevaluated += 1;
            new.value = self.expr(value);
            self.flow.unevaluated -= 1;
            // A struct may well be defined between here and the use.
            new.faults = self.diagnostics.drain(reported..).filter(|it| it.code != Code::IncompleteType).collect();
        }
        self.macros.push(new);
        Meaning::Macro(MacroId(self.macros.len() as u32 - 1))
    }

    /// Returns whether every name in `value` is declared already, so that it has a type.
    fn gather_variables(&mut self, value: Expr<'_>, variables: &mut Vec<NameId>) -> bool {
        let mut is_declared = true;
        for node in Node::Expr(value).walk().nodes() {
            let (Node::Expr(Expr::Name(&name)) | Node::Expr(Expr::Call(&minic_ast::Call { callee: name, .. }))) = node
            else {
                continue;
            };
            let id = self.intern(name);
            let found = match self.lookup(id).map(|symbol| self.scopes[symbol].meaning) {
                Some(Meaning::Macro(inner)) => self.macros[inner.0 as usize].variables.clone(),
                Some(Meaning::Variable { .. }) | None => vec![id],
                Some(_) => Vec::new(),
            };
            is_declared &= found.iter().all(|&id| self.scopes.lookup(id).is_some());
            for id in found {
                if variables.len() < MAX_VARIABLES && !variables.contains(&id) {
                    variables.push(id);
                }
            }
        }
        is_declared
    }

    pub(crate) fn macro_value(&self, id: MacroId) -> Value {
        self.macros[id.0 as usize].value
    }

    /// Notes a use of the macro at `span`.
    #[inline]
    pub(crate) fn use_macro(&mut self, id: MacroId, span: Span) {
        let used = &self.macros[id.0 as usize];
        if used.text.is_empty() || !used.variables.is_empty() || !used.faults.is_empty() {
            self.use_unusual_macro(id, span);
        }
    }

    fn use_unusual_macro(&mut self, id: MacroId, span: Span) {
        let used = &mut self.macros[id.0 as usize];
        self.diagnostics.append(&mut used.faults);
        let mut message = used.text.is_empty().then(|| "is defined with no value".to_owned());
        used.variables.retain(|&name| {
            let symbol = self.scopes.lookup(name);
            match symbol {
                Some(symbol) => self.scopes[symbol].usage.excuse(),
                None => message = Some(format!("uses {}, which is not declared", quote(self.names.text(name)))),
            }
            symbol.is_some()
        });
        if let Some(message) = message.filter(|_| !self.undeclared.has_unknown_header) {
            self.report(|checker| {
                Diagnostic::new(Code::UndeclaredName, span, format!("{} {message}", checker.quote(span)))
            });
        }
    }

    /// Whether a `#define` has taken `name`, so that nothing can be declared with it. That is then reported.
    #[inline]
    pub(crate) fn is_taken_by_macro(&mut self, name: Name, id: NameId) -> bool {
        self.lookup(id).is_some_and(|symbol| match self.scopes[symbol].meaning {
            Meaning::Macro(taken) => self.macro_declared(name, symbol, taken),
            _ => false,
        })
    }

    #[cold]
    fn macro_declared(&mut self, name: Name, symbol: SymbolId, taken: MacroId) -> bool {
        let text = self.macros[taken.0 as usize].text;
        // In C, a macro that is only another name can be declared.
        if self.names.find(text).is_some() && !text.is_empty() && !self.is_from_library(symbol) {
            return false;
        }
        self.report(|checker| {
            let message =
                format!("{} cannot be declared, since `#define` has made it a value", checker.quote(name.span));
            Diagnostic::new(Code::DeclaredTwice, name.span, message)
                .with_label(format!("this reads as {}", quote(text)))
                .with_secondary(checker.scopes[symbol].span, "defined here")
                .with_help("choose another name")
        });
        true
    }

    /// Whether `new` may follow `old`: only a macro forbids one of other tokens.
    fn is_same_macro(&self, old: Meaning, new: Meaning) -> bool {
        let (Meaning::Macro(old), Meaning::Macro(new)) = (old, new) else { return true };
        let tokens = |id: MacroId| {
            let text: &'src str = self.macros[id.0 as usize].text;
            Lexer::new(text).map(move |token| token.span.text(text))
        };
        tokens(old).eq(tokens(new))
    }
}
