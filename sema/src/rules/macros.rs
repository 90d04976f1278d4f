//! `#define` and `#undef`. A macro names a value, up to its `#undef` or else to the end of the file.

use std::sync::Arc;

use minic_ast::{Call, Define, Expr, Name, Node, Undef};
use minic_diagnostics::Code;
use minic_lexer::Lexer;

use super::Problem;
use super::macro_calls::Template;
use crate::context::Context;
use crate::events::Part;
use crate::findings::{Finding, Findings};
use crate::names::Key;
use crate::scopes::{MacroId, Meaning, Symbol, SymbolId};
use crate::value::Value;

/// How many variables and mistakes of a macro are looked at again at each use.
const MAX_FOLLOWED: usize = 32;

pub(crate) struct Macro<'s> {
    pub value: Value,
    /// What follows its name, as written.
    pub text: &'s str,
    pub form: Form,
    /// The variables and the undeclared names in it. They get their meaning where it is used.
    pub(super) variables: Vec<Name>,
    /// As in C, a mistake in its value matters only if it is used.
    mistakes: Vec<Finding>,
}

#[derive(Clone)]
pub(crate) enum Form {
    Value,
    /// Its value is just another name.
    Alias,
    WithParameters(Arc<Template>),
    /// Its body is not an expression, and has had its error. It may stand for any tokens.
    Unreadable,
    /// It stands for an `#undef`, and hides the macros before it.
    Removed,
}

impl<'s> Macro<'s> {
    pub(super) fn new(text: &'s str, form: Form) -> Self {
        Self { value: Value::ERROR, text, form, variables: Vec::new(), mistakes: Vec::new() }
    }

    pub(super) fn predefined(text: &'s str, value: Value) -> Self {
        Self { value, ..Self::new(text, Form::Value) }
    }
}

impl<'s> Context<'_, 's> {
    pub(super) fn define(&mut self, define: &Define<'_>) {
        let text = define.value.map_or("", |value| value.span().text(self.source));
        let form = match define.value {
            Some(Expr::Name(_)) => Form::Alias,
            Some(Expr::Error(_)) => Form::Unreadable,
            _ => Form::Value,
        };
        let mut new = Macro::new(text, form);
        if let Some(value) = define.value.filter(|value| !matches!(value, Expr::Error(_)))
            && self.gather_variables(value, |_| false, &mut new.variables)
        {
            let findings = std::mem::replace(&mut self.findings, Findings::new(usize::MAX));
            self.inside(Part::Unevaluated, |cx| new.value = cx.expr(value));
            let mistakes = std::mem::replace(&mut self.findings, findings).into_repeatable();
            // A struct may well be defined between here and the use.
            new.mistakes =
                mistakes.filter(|found| found.diagnostic.code != Code::IncompleteType).take(MAX_FOLLOWED).collect();
        }
        self.declare_macro(define.name, self.key(define.name), new);
    }

    pub(super) fn declare_macro(&mut self, name: Name, key: Key<'s>, new: Macro<'s>) {
        let tokens = |text: &'s str| Lexer::new(text).map(move |token| token.span.text(text));
        let plain = self.key(name);
        if let Some((symbol, old)) = [plain, plain.as_macro_call()].into_iter().find_map(|key| self.macro_named(key))
            && (self.scopes[symbol].name != key || tokens(self.scopes.macro_of(old).text).ne(tokens(new.text)))
        {
            self.error(name.span, Problem::MacroRedefined(self.scopes[symbol].span));
        }
        let meaning = Meaning::Macro(self.scopes.add_macro(new));
        self.scopes.declare(Symbol::new(key, name.span, meaning));
    }

    pub(super) fn undefine(&mut self, undef: &Undef) {
        let plain = self.key(undef.name);
        for key in [plain, plain.as_macro_call()] {
            // `bool` is a macro in C, though minic's header declares it.
            let is_macro = |symbol: &Symbol<'_>| symbol.is_builtin || matches!(symbol.meaning, Meaning::Macro(_));
            if let Some(symbol) = self.scopes.lookup(key).filter(|&id| is_macro(&self.scopes[id])) {
                self.note_use(undef.name, symbol);
                let meaning = Meaning::Macro(self.scopes.add_macro(Macro::new("", Form::Removed)));
                self.scopes.declare(Symbol::new(key, undef.name.span, meaning));
            }
        }
    }

    /// The macro that `key` names here.
    pub(super) fn macro_named(&self, key: Key<'_>) -> Option<(SymbolId, MacroId)> {
        let symbol = self.scopes.lookup(key)?;
        let Meaning::Macro(id) = self.scopes[symbol].meaning else { return None };
        (!matches!(self.scopes.macro_of(id).form, Form::Removed)).then_some((symbol, id))
    }

    /// Whether `expr` is a use of a macro that may stand for any tokens, such as several arguments or a declaration.
    pub(super) fn is_unreadable_macro(&self, expr: Expr<'_>) -> bool {
        let key = match expr {
            Expr::Name(&name) => self.key(name),
            Expr::Call(call) => self.key(call.callee).as_macro_call(),
            Expr::Assignment(assignment) => {
                return assignment.targets.iter().any(|target| self.is_unreadable_macro(target.place));
            }
            _ => return false,
        };
        self.macro_named(key).is_some_and(|(_, id)| matches!(self.scopes.macro_of(id).form, Form::Unreadable))
    }

    /// Returns whether every name in `value` is declared already, so that it has a type.
    pub(super) fn gather_variables(
        &mut self,
        value: Expr<'_>,
        is_parameter: impl Fn(Name) -> bool,
        variables: &mut Vec<Name>,
    ) -> bool {
        let mut is_declared = true;
        for node in Node::Expr(value).walk().nodes() {
            let (name, called) = match node {
                Node::Expr(Expr::Name(name)) => (name, None),
                Node::Expr(Expr::Call(Call { callee, .. })) => {
                    (callee, self.macro_named(self.key(*callee).as_macro_call()))
                }
                _ => continue,
            };
            let symbol = called.map(|(symbol, _)| symbol).or_else(|| self.scopes.lookup(self.key(*name)));
            let found = match symbol.map(|symbol| self.scopes[symbol].meaning) {
                _ if is_parameter(*name) => continue,
                Some(Meaning::Macro(inner)) => &self.scopes.macro_of(inner).variables[..],
                Some(Meaning::Variable { .. }) | None => std::slice::from_ref(name),
                Some(_) => &[],
            };
            for &name in found {
                is_declared &= self.symbol_of(name).is_some();
                let is_new = variables.iter().all(|known| known.text(self.source) != name.text(self.source));
                variables.extend((is_new && variables.len() < MAX_FOLLOWED).then_some(name));
            }
            symbol.into_iter().for_each(|symbol| self.note_use(*name, symbol));
        }
        is_declared
    }

    /// Checks a use of `name`, whose `symbol` is the macro `id`. Returns what the name really stands for.
    #[inline(never)]
    pub(super) fn use_macro(&mut self, name: Name, symbol: SymbolId, id: MacroId) -> Option<SymbolId> {
        let used = self.scopes.macro_of(id);
        if let Form::Removed = used.form {
            return self.scopes.find(self.key(name), |symbol| !matches!(symbol.meaning, Meaning::Macro(_)));
        }
        used.mistakes.iter().for_each(|mistake| self.findings.add(mistake.clone()));
        let mut problem = used.text.is_empty().then_some(Problem::EmptyMacro);
        for inner in used.variables.clone() {
            self.mark_used_and_assigned(inner);
            let key = self.key(inner);
            if self.scopes.lookup(key).or_else(|| self.scopes.lookup(key.as_macro_call())).is_none()
                && self.declare_on_demand(inner).is_none()
            {
                problem = Some(Problem::MacroUses { undeclared: inner.span });
            }
        }
        if let Some(problem) = problem.filter(|_| !self.includes.has_unknown_header) {
            self.error(name.span, problem);
        }
        Some(symbol)
    }

    /// Whether a `#define` has taken `name`, so that nothing can be declared with it. That is then reported.
    pub(super) fn report_if_macro(&mut self, name: Name, key: Key<'_>) -> bool {
        let Some((symbol, id)) = self.macro_named(key) else { return false };
        // In C, a macro that is only another name can be declared.
        let is_taken = !matches!(self.scopes.macro_of(id).form, Form::Alias);
        if is_taken {
            self.error(name.span, Problem::NameIsMacro(id, self.scopes[symbol].span));
        }
        is_taken
    }
}
