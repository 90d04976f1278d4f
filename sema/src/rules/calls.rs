//! Calls, and their arguments.

use minic_ast::Call;
use smallvec::SmallVec;

use super::{Problem, Purpose, Role};
use crate::context::Context;
use crate::events::Event;
use crate::library;
use crate::scopes::{Meaning, SymbolId};
use crate::types::{Arity, Type};
use crate::value::{Known, Operand, Value};

impl Context<'_, '_> {
    pub(super) fn call(&mut self, call: &Call<'_>) -> Value {
        let name = call.callee;
        if let Some((symbol, id)) = self.called_macro(name) {
            return self.macro_call(call, symbol, id);
        }
        let symbol = if name.is_missing() { None } else { self.resolve(name, Role::Callee, None) };
        let function = symbol.map_or(Type::ERROR, |symbol| self.callee(call, symbol));
        // With an argument too many or too few, nothing says which parameter each of the others is for.
        let has_right_count = self.has_right_count(call, function);
        let mut arguments = SmallVec::<[Operand; 4]>::new();
        for (position, &argument) in call.arguments.iter().enumerate() {
            let value = self.operand(argument);
            if let Some(&expected) = self.types.parameters(function).get(position).filter(|_| has_right_count) {
                self.convert(value, expected, Purpose::Argument(name.span, position));
            }
            arguments.push(value);
        }
        if !has_right_count
            && !function.is_error()
            && !call.arguments.iter().any(|&argument| self.is_unreadable_macro(argument))
        {
            self.error(call.span, Problem::ArgumentCount { callee: name.span, function, given: arguments.to_vec() });
        }
        let is_builtin = symbol.is_some_and(|symbol| self.scopes[symbol].is_builtin);
        self.notify(Event::Call { call, function, is_builtin, arguments: &arguments });
        let known = if is_builtin { library::known_result(name.text(self.source), &arguments) } else { Known::Unknown };
        match self.types.signature(function).map(|signature| signature.result) {
            Some(result) if result.is_void() || self.types.is_complete(result) => Value::known(result, known),
            Some(result) => self.error_value(call.span, Problem::Incomplete(result)),
            None => Value::ERROR,
        }
    }

    /// The type of the function that `symbol` is or points to.
    fn callee(&mut self, call: &Call<'_>, symbol: SymbolId) -> Type {
        self.notify(Event::Mentioned(symbol));
        let ty = self.value_of(symbol).ty;
        let function = self.types.pointee(ty).unwrap_or(ty);
        if self.types.is_function(function) || ty.is_error() {
            return function;
        }
        let is_variable = matches!(self.scopes[symbol].meaning, Meaning::Variable { .. });
        self.error_type(call.callee.span, Problem::NotAFunction { ty, is_variable })
    }

    fn has_right_count(&self, call: &Call<'_>, function: Type) -> bool {
        let Some(signature) = self.types.signature(function) else { return false };
        let (needed, given) = (self.types.parameters(function).len(), call.arguments.len());
        given == needed || given > needed && signature.arity != Arity::Exact
    }
}
