//! Calls, and their arguments.

use minic_ast::{Call, Expr, Name, VaArg, Word};
use minic_diagnostics::Span;
use minic_lexer::TokenKind;
use minic_typed::types::{Arity, Type};
use minic_typed::{self as typed, NodeKind};
use smallvec::SmallVec;

use super::{Problem, Purpose, Role};
use crate::context::Context;
use crate::scopes::{Meaning, SymbolId};
use crate::value::{Operand, Value};

/// What a call calls.
#[derive(Clone, Copy)]
struct Callee {
    name: Name,
    function: Type,
    is_builtin: bool,
    /// With an argument too many or too few, nothing says which parameter each of the others is for.
    has_right_count: bool,
}

impl<'t> Context<'_, 't> {
    pub(super) fn call(&mut self, call: &Call<'_>) -> Value {
        let callee = self.callee(call);
        let (start, mut arguments, mut nodes) =
            (self.out.start(), SmallVec::<[Operand; 3]>::new(), SmallVec::<[_; 4]>::new());
        for (position, &argument) in call.arguments.iter().enumerate() {
            let value = self.operand(argument);
            match self.types.parameters(callee.function).get(position).filter(|_| callee.has_right_count) {
                Some(&expected) => self.convert(value, expected, Purpose::Argument(callee.name, position)),
                None => self.promote_argument(value),
            }
            arguments.push(value);
            nodes.push(self.out.finish(start));
        }
        let result = self.result_of_call(call, callee, &arguments);
        self.call_node(&nodes, result, call.span)
    }

    fn call_node(&mut self, arguments: &[typed::Expr<'t>], result: Value, span: Span) -> Value {
        self.node(NodeKind::Call(self.out.arena.alloc_slice(arguments)), result, span)
    }

    fn callee(&mut self, call: &Call<'_>) -> Callee {
        let name = call.name().unwrap_or(Name { span: call.callee.span(), word: Word::of(TokenKind::Name) });
        let symbol = call.name().and_then(|name| self.resolve(name, Role::Callee, None));
        let function = match call.callee {
            Expr::Name(_) if let Some(symbol) = symbol => self.named_callee(name, symbol),
            Expr::Name(_) => self.node(NodeKind::Error, Value::ERROR, name.span).ty,
            callee => self.computed_callee(callee),
        };
        let is_builtin = symbol.is_some_and(|symbol| self.scopes[symbol].is_builtin);
        Callee { name, function, is_builtin, has_right_count: self.has_right_count(call, function) }
    }

    fn result_of_call(&mut self, call: &Call<'_>, callee: Callee, arguments: &[Operand]) -> Value {
        let Callee { name, function, is_builtin, has_right_count } = callee;
        if !has_right_count && !function.is_error() {
            self.error(call.span, Problem::ArgumentCount { callee: name, function, given: arguments.to_vec() });
        }
        if is_builtin && self.text(name) == "va_start" && self.function.is_none_or(|own| !own.is_variadic) {
            self.error(call.span, Problem::NoVariableArguments);
        }
        match self.types.signature(function).map(|signature| signature.result) {
            Some(result) if result.is_void() || self.types.is_complete(result) => Value::of(result),
            Some(result) => self.error_value(call.span, Problem::Incomplete(result)),
            None => Value::ERROR,
        }
    }

    /// The type of the function that `symbol` is or points to.
    fn named_callee(&mut self, name: Name, symbol: SymbolId) -> Type {
        let value @ Value { ty, .. } = self.name_node(name, symbol);
        if let Some(function) = self.as_function_pointer(value, name.span) {
            return function;
        }
        let is_variable = matches!(self.scopes[symbol].meaning, Meaning::Variable { .. });
        self.error_at(name, Problem::NotAFunction { ty, is_variable });
        Type::ERROR
    }

    /// The same for `(*compare)` or `shape->area`.
    fn computed_callee(&mut self, callee: Expr<'_>) -> Type {
        let value = self.expr(callee);
        self.as_function_pointer(value, callee.span())
            .unwrap_or_else(|| self.error_type(callee.span(), Problem::NotCallable(value.ty)))
    }

    /// A call always goes through a pointer. Returns the type that it points to, unless `callee` cannot be called.
    fn as_function_pointer(&mut self, callee: Value, span: Span) -> Option<Type> {
        if self.types.is_function(callee.ty) {
            let pointer = self.types.pointer(callee.ty);
            self.out.push(NodeKind::Decay, pointer, span);
            return Some(callee.ty);
        }
        let function = self.types.pointee(callee.ty).unwrap_or(callee.ty);
        (self.types.is_function(function) || callee.ty.is_error()).then(|| {
            self.load(callee, span);
            function
        })
    }

    pub(super) fn va_arg(&mut self, node: &VaArg<'_>) -> Value {
        let (list, slot) = (self.operand(node.list), self.types.pointer(Type::VOID));
        if self.types.pointee(list.ty) != Some(slot) && !list.ty.is_error() {
            self.error(list.span, Problem::NotAnArgumentList(list.ty));
        }
        let ty = self.nameless_type(&node.ty).unqualified();
        let ty = if self.types.is_complete(ty) { ty } else { self.incomplete(ty, node.ty.span()) };
        self.node(NodeKind::VaArg, Value::of(ty), node.span)
    }

    fn has_right_count(&self, call: &Call<'_>, function: Type) -> bool {
        let Some(signature) = self.types.signature(function) else { return false };
        let (needed, given) = (self.types.parameters(function).len(), call.arguments.len());
        given == needed || given > needed && signature.arity != Arity::Exact
    }
}
