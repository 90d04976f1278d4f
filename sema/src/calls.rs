//! Calls, and their arguments.

use minic_ast::Call;
use minic_diagnostics::{Code, Diagnostic, count};

use crate::Checker;
use crate::conversions::Purpose;
use crate::scopes::{Meaning, SymbolId};
use crate::types::{Arity, Signature};
use crate::undeclared::Role;
use crate::value::Value;

impl Checker<'_> {
    pub(crate) fn call(&mut self, call: &Call<'_>) -> Value {
        let name = call.callee;
        let symbol = if name.is_missing() { None } else { self.resolve(name, Role::Callee) };
        let signature = symbol.and_then(|symbol| self.callee(call, symbol));
        // With an argument too many or too few, nothing says which the others are.
        let matched = signature.filter(|&signature| self.counts_arguments(call, signature));
        for (position, &argument) in call.arguments.iter().enumerate() {
            let value = self.operand(argument);
            if let Some(&expected) = matched.and_then(|it| self.types.parameters(it).get(position)) {
                self.convert(value, expected, Purpose::Argument(name.span, position));
            }
        }
        match signature.map(|signature| signature.result) {
            Some(result) if result.is_void() || self.types.is_complete(result) => Value::of(result),
            Some(result) => Value::of(self.incomplete(result, call.span)),
            None => Value::ERROR,
        }
    }

    fn callee(&mut self, call: &Call<'_>, symbol: SymbolId) -> Option<Signature> {
        self.scopes[symbol].usage.is_used = true;
        let ty = self.named(symbol).ty;
        let signature = self.types.signature(self.types.pointee(ty).unwrap_or(ty));
        if signature.is_none() && !ty.is_error() {
            self.not_a_function(call, symbol);
        }
        signature
    }

    /// Whether the call has as many arguments as it should.
    #[inline]
    fn counts_arguments(&mut self, call: &Call<'_>, signature: Signature) -> bool {
        let (needed, given) = (self.types.parameters(signature).len(), call.arguments.len());
        let is_right = given == needed || given > needed && signature.arity != Arity::Exact;
        if !is_right {
            self.argument_count(call, needed, signature.arity);
        }
        is_right
    }

    #[cold]
    fn not_a_function(&mut self, call: &Call<'_>, symbol: SymbolId) {
        self.report(|checker| {
            let (name, declared) = (call.callee.span, &checker.scopes[symbol]);
            let what = if matches!(declared.meaning, Meaning::Variable { .. }) { "variable" } else { "constant" };
            Diagnostic::new(
                Code::NotAFunction,
                name,
                format!("expected a function to call, found the {what} {}", checker.quote(name)),
            )
            .with_label("not a function")
            .with_secondary(declared.span, "declared here")
            .with_help("to multiply, write `*` before the `(`")
        });
    }

    #[cold]
    fn argument_count(&mut self, call: &Call<'_>, needed: usize, arity: Arity) {
        let declaration = self.declaration_of(call.callee.span);
        self.report(|checker| {
            let expected =
                format!("{}{}", if arity == Arity::Exact { "" } else { "at least " }, count(needed, "argument"));
            let message =
                format!("expected {expected} for {}, found {}", checker.quote(call.callee.span), call.arguments.len());
            let error =
                Diagnostic::new(Code::ArgumentCount, call.span, message).with_label(format!("expected {expected}"));
            declaration.into_iter().fold(error, |error, span| error.with_secondary(span, "declared here"))
        });
    }
}
