//! Calls, and their arguments.

use minic_ast::{Call, Expr};
use minic_diagnostics::{Code, Diagnostic, Edit, Span, count};

use crate::Checker;
use crate::advice::suggestions::guess;
use crate::advice::undeclared::Role;
use crate::rules::conversions::Purpose;
use crate::scopes::{Meaning, SymbolId};
use crate::types::{Arity, Signature};
use crate::value::{Known, Value};
use crate::warnings::formats::Format;

impl Checker<'_> {
    pub(crate) fn call(&mut self, call: &Call<'_>) -> Value {
        let name = call.callee;
        let symbol = if name.is_missing() { None } else { self.resolve(name, Role::Callee) };
        let signature = symbol.and_then(|symbol| self.callee(call, symbol));
        // With an argument too many or too few, nothing says which the others are.
        let matched = signature.filter(|&signature| self.counts_arguments(call, signature));
        let (mut format, reported): (Option<Format>, _) = (None, self.diagnostics.len());
        for (position, &argument) in call.arguments.iter().enumerate() {
            self.argument = argument.span();
            self.undeclared.places.hint = match &format {
                Some(format) => format.hint(position, argument),
                None => matched.and_then(|it| Some((self.argument.start, *self.types.parameters(it).get(position)?))),
            };
            let value = self.operand(argument);
            let parameters = matched.map_or(&[][..], |it| self.types.parameters(it));
            let is_before_ellipsis =
                position + 1 == parameters.len() && matched.is_some_and(|it| it.arity == Arity::AtLeast);
            match (parameters.get(position), &format) {
                (Some(&expected), _) => self.convert(value, expected, Purpose::Argument(name.span, position)),
                (None, Some(format)) => self.formatted(format, position, argument, value),
                (None, None) => {}
            }
            if is_before_ellipsis {
                format = self.format(call, position, value);
            }
        }
        if self.diagnostics.len() > reported + 1 {
            self.drop_format_echoes(reported);
        }
        let known =
            symbol.filter(|&symbol| self.is_from_library(symbol)).map_or(Known::Nothing, |_| self.library_call(call));
        match signature.map(|signature| signature.result) {
            Some(result) if result.is_void() || self.types.is_complete(result) => Value::constant(result, known),
            Some(result) => Value::of(self.incomplete(result, call.span)),
            None => Value::ERROR,
        }
    }

    /// After an error in an argument, nothing says how many arguments were meant.
    #[cold]
    fn drop_format_echoes(&mut self, first: usize) {
        if self.diagnostics[first..].iter().any(|it| it.code == Code::MissingToken) {
            self.echoes.extend(
                (first..self.diagnostics.len())
                    .filter(|&position| self.diagnostics[position].code == Code::FormatMismatch),
            );
        }
    }

    /// What the standard says of a function, beyond its type.
    fn library_call(&mut self, call: &Call<'_>) -> Known {
        let is_false = |argument: &Expr<'_>| matches!(argument.span().text(self.source), "0" | "false");
        match call.callee.text(self.source) {
            "floor" | "ceil" | "round" | "trunc" | "floorf" | "ceilf" | "roundf" | "truncf" => return Known::Whole,
            // A `return` after these is a common courtesy, so what follows gets no warning.
            "exit" | "_Exit" | "quick_exit" | "abort" => self.flow.halt(),
            "assert" if call.arguments.iter().all(is_false) => self.flow.halt(),
            _ => {}
        }
        Known::Nothing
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
            self.argument_count(call, signature);
        }
        is_right
    }

    #[cold]
    fn not_a_function(&mut self, call: &Call<'_>, symbol: SymbolId) {
        let (name, ty) = (call.callee.span, self.named(symbol).ty);
        self.scopes[symbol].usage.excuse();
        let header = self.header_with(name.text(self.source), Role::Callee);
        let hides_function = header.is_some_and(|header| self.included.contains(&header));
        let fix = match call.arguments {
            _ if hides_function => None,
            [only] if self.types.number(ty).is_some() && call.span.text(self.source).ends_with(')') => {
                let open =
                    self.source[name.end as usize..only.span().start as usize].find('(').map(|at| name.end + at as u32);
                open.and_then(|open| guess("to multiply, write `*`", vec![Edit::new(Span::new(name.end, open), " * ")]))
            }
            [first, ..] if self.types.depth(ty) as usize >= call.arguments.len() => {
                let indices: String =
                    call.arguments.iter().map(|it| format!("[{}]", it.span().text(self.source))).collect();
                guess(
                    "an index stands in `[ ]`",
                    vec![Edit::new(Span::new(name.end, call.span.end.max(first.span().end)), indices)],
                )
            }
            _ => None,
        };
        self.report_once(Some(self.scopes[symbol].span), |checker| {
            let declared = &checker.scopes[symbol];
            let what = if matches!(declared.meaning, Meaning::Variable { .. }) { "variable" } else { "constant" };
            let message = format!("expected a function to call, found the {what} {}", checker.quote(name));
            let error = Diagnostic::new(Code::NotAFunction, name, message)
                .with_label("not a function")
                .with_secondary(declared.span, "declared here")
                .with_any_fix(fix);
            if hides_function {
                error.with_help("it hides the library's function; give it another name")
            } else {
                error
            }
        });
    }

    #[cold]
    fn argument_count(&mut self, call: &Call<'_>, signature: Signature) {
        let (needed, arity, ty) =
            (self.types.parameters(signature).len(), signature.arity, self.types.function_of(signature));
        let declaration = self.declaration_of(call.callee.span);
        self.report_once(declaration, |checker| {
            let expected =
                format!("{}{}", if arity == Arity::Exact { "" } else { "at least " }, count(needed, "argument"));
            let message =
                format!("expected {expected} for {}, found {}", checker.quote(call.callee.span), call.arguments.len());
            let error =
                Diagnostic::new(Code::ArgumentCount, call.span, message).with_label(format!("expected {expected}"));
            declaration.into_iter().fold(error, |error, span| {
                error.with_secondary(span, format!("declared here, as {}", checker.types.quote(ty)))
            })
        });
    }
}
