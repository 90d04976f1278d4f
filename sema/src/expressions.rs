//! The type of each expression. [`TypeKind::Error`] is the type of what has been reported, and fits everywhere.

use minic_ast::TypeKind::{Error, Float, Int, Void};
use minic_ast::{Binary, BinaryOp, Call, Cast, Conditional, Expr, Integer, Name, Postfix, Prefix, TypeKind, UnaryOp};
use minic_diagnostics::{Code, Diagnostic, Span, count};

use crate::Checker;
use crate::assignments::Change;
use crate::functions::FunctionId;
use crate::scopes::{Meaning, SymbolId};

impl Checker<'_> {
    /// Checks an expression whose value is needed.
    #[inline]
    pub(crate) fn value(&mut self, expr: Expr<'_>) -> TypeKind {
        match self.expr(expr) {
            Void => self.void_as_value(expr),
            ty => ty,
        }
    }

    #[inline]
    pub(crate) fn expr(&mut self, expr: Expr<'_>) -> TypeKind {
        match expr {
            Expr::Name(&name) => self.read(name),
            Expr::Integer(&integer) => self.integer(integer, i32::MAX.unsigned_abs()),
            Expr::Float(_) => Float,
            Expr::Assignment(assignment) => self.assignment(assignment),
            Expr::Conditional(conditional) => self.conditional(conditional),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Prefix(prefix) => self.prefix(prefix),
            Expr::Postfix(postfix) => self.postfix(postfix),
            Expr::Cast(cast) => self.cast(cast),
            Expr::Call(call) => self.call(call),
            Expr::Group(group) => self.expr(group.inner),
            _ => Error,
        }
    }

    #[inline]
    pub(crate) fn resolve(&mut self, name: Name, is_called: bool) -> Option<SymbolId> {
        let id = self.intern(name);
        let symbol = self.scopes.lookup(id);
        if symbol.is_none() {
            self.undeclared(name, id, is_called);
        }
        symbol
    }

    #[inline]
    fn read(&mut self, name: Name) -> TypeKind {
        let Some(id) = self.resolve(name, false) else { return Error };
        let symbol = &mut self.scopes[id];
        match symbol.meaning {
            Meaning::Variable(ty) => {
                self.flow.read(&mut symbol.usage, name.span);
                ty
            }
            Meaning::Function(function) => self.function_as_value(name, function),
            Meaning::Unknown => Error,
        }
    }

    #[inline]
    fn integer(&mut self, Integer { span, value }: Integer, largest: u32) -> TypeKind {
        if value > largest {
            self.report(|checker| {
                Diagnostic::new(Code::IntegerOverflow, span, format!("{} does not fit an `int`", checker.quote(span)))
                    .with_label("an `int` holds -2147483648 to 2147483647")
            });
        }
        Int
    }

    fn conditional(&mut self, conditional: &Conditional<'_>) -> TypeKind {
        let conditions = self.flow.conditions;
        let (mut result, mut void_arm) = (None, None);
        let arms = conditional.arms.iter().map(|arm| (Some(arm.condition), arm.value));
        for (condition, value) in arms.chain([(None, conditional.otherwise)]) {
            if let Some(condition) = condition {
                self.value(condition);
            }
            self.flow.conditions = conditions + 1;
            match self.expr(value) {
                Void => void_arm = void_arm.or(Some(value)),
                ty => result = Some(common_type(result.unwrap_or(ty), ty)),
            }
        }
        self.flow.conditions = conditions;
        match (result, void_arm) {
            (Some(Int | Float), Some(arm)) => self.void_as_value(arm),
            _ => result.unwrap_or(Void),
        }
    }

    fn binary(&mut self, binary: &Binary<'_>) -> TypeKind {
        let mut left = (self.value(binary.first), binary.first.span());
        for step in binary.rest {
            let is_conditional = u32::from(matches!(step.operator.kind, BinaryOp::And | BinaryOp::Or));
            self.flow.conditions += is_conditional;
            let right = self.value(step.operand);
            self.flow.conditions -= is_conditional;
            left.0 = self.operate(step.operator.kind, step.operator.span, left, (right, step.operand));
            left.1.end = step.operand.span().end;
        }
        left.0
    }

    /// The type of `left operator right`.
    #[inline]
    pub(crate) fn operate(
        &mut self,
        kind: BinaryOp,
        operator: Span,
        (left, left_span): (TypeKind, Span),
        (right, operand): (TypeKind, Expr<'_>),
    ) -> TypeKind {
        use BinaryOp::*;
        if matches!(kind, Divide | Remainder) && self.is_literal_zero(operand) {
            self.report(|_| {
                Diagnostic::new(Code::DivisionByZero, operand.span(), "division by zero")
                    .with_label("the divisor is zero")
            });
        }
        match kind {
            Add | Subtract | Multiply | Divide => common_type(left, right),
            Remainder | ShiftLeft | ShiftRight | BitAnd | BitOr | BitXor if left == Float || right == Float => {
                self.integer_operator(operator, if left == Float { left_span } else { operand.span() })
            }
            _ => Int,
        }
    }

    #[inline]
    pub(crate) fn is_literal_zero(&self, expr: Expr<'_>) -> bool {
        match expr.ungrouped() {
            Expr::Integer(integer) => integer.value == 0,
            Expr::Float(span) => span
                .text(self.source)
                .bytes()
                .take_while(|byte| !byte.is_ascii_alphabetic())
                .all(|byte| b"0.".contains(&byte)),
            _ => false,
        }
    }

    fn prefix(&mut self, &Prefix { span, operator, operand }: &Prefix<'_>) -> TypeKind {
        match (operator.kind, operand) {
            (UnaryOp::Increment | UnaryOp::Decrement, _) => {
                self.change(operand, Change { operator: operator.span, whole: span, reads_first: true })
            }
            (UnaryOp::Negate, Expr::Integer(&integer)) => self.integer(integer, i32::MIN.unsigned_abs()),
            (kind, _) => match (kind, self.value(operand)) {
                (UnaryOp::Not, _) => Int,
                (UnaryOp::Complement, Float) => self.integer_operator(operator.span, operand.span()),
                (_, ty) => ty,
            },
        }
    }

    fn postfix(&mut self, &Postfix { span, operand, operators }: &Postfix<'_>) -> TypeKind {
        let [first, rest @ ..] = operators else { return self.expr(operand) };
        let ty = self.change(operand, Change { operator: first.span, whole: span, reads_first: true });
        match rest.first() {
            Some(second) if ty != Error => {
                self.not_assignable(Span::new(span.start, first.span.end), second.span, "not a variable")
            }
            _ => ty,
        }
    }

    fn cast(&mut self, cast: &Cast<'_>) -> TypeKind {
        if cast.ty.kind == Void {
            self.expr(cast.operand)
        } else {
            self.value(cast.operand)
        };
        cast.ty.kind
    }

    fn call(&mut self, call: &Call<'_>) -> TypeKind {
        let function = self.callee(call);
        for (position, &argument) in call.arguments.iter().enumerate() {
            let found = self.value(argument);
            if let Some(&expected) = function.and_then(|id| self.functions.parameters(id).get(position)) {
                self.store(expected, found, argument.span());
            }
        }
        function.map_or(Error, |id| self.functions.get(id).result)
    }

    /// The function that is called, if it is known.
    fn callee(&mut self, call: &Call<'_>) -> Option<FunctionId> {
        let name = call.callee;
        let symbol = if name.is_missing() { None } else { self.resolve(name, true) }?;
        match self.scopes[symbol].meaning {
            Meaning::Function(id) => {
                if self.functions.parameters(id).len() != call.arguments.len() {
                    self.argument_count(call, id);
                }
                Some(id)
            }
            Meaning::Variable(_) => {
                self.scopes[symbol].usage.is_used = true;
                self.report(|checker| {
                    let message =
                        format!("expected a function to call, found the variable {}", checker.quote(name.span));
                    Diagnostic::new(Code::NotAFunction, name.span, message)
                        .with_label("not a function")
                        .with_secondary(checker.scopes[symbol].span, "declared here")
                        .with_help("to multiply, write `*` before the `(`")
                });
                None
            }
            Meaning::Unknown => None,
        }
    }

    #[cold]
    fn argument_count(&mut self, call: &Call<'_>, id: FunctionId) {
        self.report(|checker| {
            let expected = count(checker.functions.parameters(id).len(), "argument");
            let message =
                format!("expected {expected} for {}, found {}", checker.quote(call.callee.span), call.arguments.len());
            Diagnostic::new(Code::ArgumentCount, call.span, message)
                .with_label(format!("expected {expected}"))
                .with_secondary(checker.functions.get(id).name, "declared here")
        });
    }

    #[cold]
    fn function_as_value(&mut self, name: Name, id: FunctionId) -> TypeKind {
        self.report(|checker| {
            let message = format!("expected a value, found the function {}", checker.quote(name.span));
            Diagnostic::new(Code::FunctionAsValue, name.span, message)
                .with_label("not called")
                .with_secondary(checker.functions.get(id).name, "declared here")
                .with_help("to call it, put its arguments in parentheses after it")
        });
        Error
    }

    #[cold]
    fn void_as_value(&mut self, expr: Expr<'_>) -> TypeKind {
        let declaration = match expr.ungrouped() {
            Expr::Call(call) => Some(self.intern(call.callee)).and_then(|name| self.functions.first_declaration(name)),
            _ => None,
        };
        self.report(|checker| {
            let message = format!("expected a value, found {}, which is `void`", checker.quote(expr.span()));
            let error = Diagnostic::new(Code::VoidAsValue, expr.span(), message).with_label("this has no value");
            declaration.into_iter().fold(error, |error, span| error.with_secondary(span, "declared `void` here"))
        });
        Error
    }

    #[cold]
    fn integer_operator(&mut self, operator: Span, operand: Span) -> TypeKind {
        self.report(|checker| {
            let message = format!("expected an `int` operand for {}, found a `float`", checker.quote(operator));
            Diagnostic::new(Code::IntegerOperator, operator, message)
                .with_label("works on `int` only")
                .with_secondary(operand, "this is a `float`")
                .with_help("convert it with a cast: `(int)`")
        });
        Error
    }
}

#[inline]
fn common_type(left: TypeKind, right: TypeKind) -> TypeKind {
    match (left, right) {
        (Int, Int) => Int,
        (Int | Float, Int | Float) => Float,
        _ => Error,
    }
}
