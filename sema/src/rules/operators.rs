//! Prefix and binary operators.

use minic_ast::{Binary, BinaryOp, Expr, Operation, Operator, Prefix, UnaryOp};
use minic_diagnostics::{Code, Diagnostic, Edit, Fix, Span};

use crate::Checker;
use crate::advice::suggestions::guess;
use crate::advice::undeclared::Role;
use crate::rules::assignments::Change;
use crate::rules::constants;
use crate::types::{Number, Type};
use crate::value::{Known, Operand, Value};

impl Checker<'_> {
    /// A level of nesting can hold a chain of each precedence, so this calls itself directly and keeps a small frame.
    pub(crate) fn binary(&mut self, binary: &Binary<'_>) -> Operand {
        let mut left =
            if let Expr::Binary(inner) = binary.first { self.binary(inner) } else { self.operand(binary.first) };
        for step in binary.rest {
            let conditions = self.flow.conditions;
            self.flow.conditions += u32::from(matches!(step.operator.kind, BinaryOp::And | BinaryOp::Or));
            let right =
                if let Expr::Binary(inner) = step.operand { self.binary(inner) } else { self.operand(step.operand) };
            self.flow.conditions = conditions;
            self.extend_chain(&mut left, step, &right);
        }
        self.note_type(Expr::Binary(binary), left.ty);
        left
    }

    #[inline]
    fn extend_chain(&mut self, left: &mut Operand, step: &Operation<'_>, right: &Operand) {
        *left = self.operate(step.operator, *left, *right).at(Span::new(left.span.start, right.span.end));
    }

    /// `left operator right`
    #[inline]
    pub(crate) fn operate(&mut self, operator: Operator<BinaryOp>, left: Operand, right: Operand) -> Value {
        use BinaryOp::*;
        let (Some(a), Some(b)) = (self.types.number(left.ty), self.types.number(right.ty)) else {
            return self.operate_on_others(operator, left, right);
        };
        if matches!(operator.kind, Divide | Remainder) && right.known.truth() == Some(false) {
            self.division_by_zero(right.span);
        }
        let common = a.common(b);
        let (computed_in, result) = match operator.kind {
            Add | Subtract | Multiply | Divide => (common, common),
            And | Or => return logical(operator.kind, left, right),
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => (common, Number::Int),
            _ if !common.is_integer() => {
                return self.integer_operator(
                    operator.span,
                    if a.is_integer() { right } else { left },
                    self.real_operand_fix(operator.span, left, right),
                );
            }
            ShiftLeft | ShiftRight => (a.promoted(), a.promoted()),
            _ => (common, common),
        };
        let known = match (left.known, right.known) {
            (Known::Nothing, _) | (_, Known::Nothing) => Known::Nothing,
            _ => constants::binary(operator.kind, (left.known, a), (right.known, b), computed_in),
        };
        Value::constant(Type::of(result), known)
    }

    /// Not both are numbers.
    fn operate_on_others(&mut self, operator: Operator<BinaryOp>, left: Operand, right: Operand) -> Value {
        use BinaryOp::*;
        let types = &self.types;
        let pointees = types.pointee(left.ty).zip(types.pointee(right.ty));
        let same_objects = pointees.filter(|&(a, b)| types.agree_loosely(a, b) && types.signature(a).is_none());
        let result = |ty| Value::constant(ty, constants::unworked(left.known, right.known));
        match (operator.kind, same_objects) {
            _ if left.ty.is_error() || right.ty.is_error() => Value::ERROR,
            (And | Or, _) => match [left, right].into_iter().find(|it| !types.is_scalar(it.ty)) {
                Some(operand) => self.not_testable(operand).value(),
                None => logical(operator.kind, left, right),
            },
            (Add | Subtract, _) if types.pointee(left.ty).is_some() && types.is_integer(right.ty) => {
                self.move_pointer(left, right.known)
            }
            (Add, _) if types.pointee(right.ty).is_some() && types.is_integer(left.ty) => {
                self.move_pointer(right, left.known)
            }
            (Subtract, Some(_)) => match self.move_pointer(left, Known::Nothing).ty {
                Type::ERROR => Value::ERROR,
                _ => result(Type::of(Number::Long)),
            },
            (Less | LessOrEqual | Greater | GreaterOrEqual, Some(_)) => result(Type::INT),
            (Equal | NotEqual, _) => match self.common_pointer(left, right) {
                Some(_) => {
                    self.compare_pointers(operator, left, right);
                    result(Type::INT)
                }
                None => self.invalid_operands(operator, left, right),
            },
            _ => self.invalid_operands(operator, left, right),
        }
    }

    /// Warns if `==` or `!=` can only be meant to compare the characters of two strings.
    fn compare_pointers(&mut self, operator: Operator<BinaryOp>, left: Operand, right: Operand) {
        let has_literal = [left, right].iter().any(|it| matches!(it.known, Known::Text(_)));
        if self.types.is_text(left.ty)
            && self.types.is_text(right.ty)
            && (has_literal || left.was_array && right.was_array)
        {
            self.report(|checker| {
                let fix = checker.call_fix(
                    "strcmp",
                    "string.h",
                    left.span,
                    right.span,
                    &format!(" {} 0", operator.kind.spelling()),
                );
                let message =
                    format!("{} compares where two strings are, and not what they hold", checker.quote(operator.span));
                Diagnostic::new(Code::StringsCompared, operator.span, message)
                    .with_label("compares addresses")
                    .with_any_fix(fix)
            });
        }
    }

    /// A pointer moves by whole elements, so their size must be known.
    pub(crate) fn move_pointer(&mut self, pointer: Operand, offset: Known) -> Value {
        match self.types.pointee(pointer.ty) {
            Some(pointee) if !self.types.is_complete(pointee) && self.is_bare_function(pointer) => {
                self.function_as_value(pointer.span)
            }
            Some(pointee) if !self.types.is_complete(pointee) => Value::of(self.incomplete(pointee, pointer.span)),
            _ => Value::constant(pointer.ty, pointer.known.moved_by(offset)),
        }
    }

    /// The pointer type that both can take, for `==` and `?:`.
    pub(crate) fn common_pointer(&mut self, a: Operand, b: Operand) -> Option<Type> {
        let is_object = |pointee| self.types.signature(pointee).is_none();
        let (pointee, other) = match (self.types.pointee(a.ty), self.types.pointee(b.ty)) {
            (Some(_), _) if b.is_null() => return Some(a.ty),
            (_, Some(_)) if a.is_null() => return Some(b.ty),
            (Some(x), Some(y)) if self.types.agree_loosely(x, y) || x.is_void() && is_object(y) => (x, y),
            (Some(x), Some(y)) if y.is_void() && is_object(x) => (y, x),
            _ => return None,
        };
        Some(self.types.pointer(pointee.const_if(other.is_const())))
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    pub(crate) fn prefix(&mut self, &Prefix { span, operator, operand }: &Prefix<'_>) -> Value {
        match operator.kind {
            UnaryOp::Increment | UnaryOp::Decrement => {
                let change = Change { whole: span, reads_first: true };
                let place = self.place_to_change(operand, change);
                self.step_by_one(place, operand.span(), operator.span)
            }
            UnaryOp::Not => match self.tested(operand) {
                operand if operand.ty.is_error() => Value::ERROR,
                operand => Value::constant(Type::INT, constants::test(operand.known, false)),
            },
            UnaryOp::Plus | UnaryOp::Negate | UnaryOp::Complement => self.sign(operator, operand),
            UnaryOp::Dereference => self.dereference(operator.span, operand),
            UnaryOp::AddressOf => self.address_of(operator.span, operand),
            _ => Value::ERROR,
        }
    }

    fn sign(&mut self, operator: Operator<UnaryOp>, operand: Expr<'_>) -> Value {
        let operand = self.operand(operand);
        match self.types.number(operand.ty).map(Number::promoted) {
            Some(number) if operator.kind == UnaryOp::Complement && !number.is_integer() => {
                self.integer_operator(operator.span, operand, None)
            }
            Some(number) => Value::constant(Type::of(number), constants::unary(operator.kind, operand.known, number)),
            None => self.wrong_operand(operator.span, "a number", operand),
        }
    }

    fn dereference(&mut self, operator: Span, operand: Expr<'_>) -> Value {
        let pointer = self.operand(operand);
        match self.types.pointee(pointer.ty) {
            Some(pointee) if self.types.signature(pointee).is_some() => Value::constant(pointee, pointer.known),
            Some(pointee) => Value::place(pointee, pointer.known.moved_by(Known::Integer(0))),
            None if self.types.number(pointer.ty).is_some() && self.is_second_star(operator) => self.power(operator),
            None => self.wrong_operand(operator, "a pointer", pointer),
        }
    }

    fn address_of(&mut self, operator: Span, operand: Expr<'_>) -> Value {
        let value = match operand.ungrouped() {
            Expr::Name(&name) => {
                let Some(id) = self.resolve(name, Role::Value) else { return Value::ERROR };
                // Whoever gets the address may fill the variable.
                self.flow.write(id, &mut self.scopes[id].usage, Span::default());
                self.note_type(operand, self.named(id).ty);
                self.named(id)
            }
            inner => {
                self.addressed = inner.span();
                self.expr(operand)
            }
        };
        let is_function = self.types.signature(value.ty).is_some();
        if is_function && !self.is_c {
            return self.function_as_value(operand.span());
        }
        if value.is_place || is_function || value.ty.is_error() {
            return Value::constant(self.types.pointer(value.ty), value.known.moved_by(Known::Integer(0)));
        }
        self.report(|checker| {
            let message = format!("expected a variable after `&`, found {}", checker.quote(operand.span()));
            Diagnostic::new(Code::NoAddress, operator.cover(operand.span()), message)
                .with_label("only a value, which has no address")
                .with_any_fix(guess("remove the `&`", vec![Edit::new(operator, "")]))
        });
        Value::ERROR
    }

    /// Whether `star` ends the `**` of `a ** 2`.
    fn is_second_star(&self, star: Span) -> bool {
        let before = self.source.get(..star.start as usize).and_then(|before| before.strip_suffix('*'));
        before.is_some_and(|before| before.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")]_".contains(c)))
    }

    #[cold]
    fn power(&mut self, second_star: Span) -> Value {
        self.report(|_| {
            Diagnostic::new(
                Code::WrongOperator,
                Span::new(second_star.start - 1, second_star.end),
                "minic has no operator `**`",
            )
            .with_help("for a power, call `pow` from `math.h`")
        });
        Value::ERROR
    }

    /// Whether `operand` is the name of a function, which was more likely meant to be called.
    pub(crate) fn is_bare_function(&self, operand: Operand) -> bool {
        !operand.has_address
            && self.types.pointee(operand.ty).is_some_and(|it| self.types.signature(it).is_some())
            && self.declaration_of(operand.span).is_some()
    }

    #[cold]
    fn division_by_zero(&mut self, divisor: Span) {
        self.report(|_| {
            Diagnostic::new(Code::DivisionByZero, divisor, "division by zero").with_label("the divisor is zero")
        });
    }

    #[cold]
    pub(crate) fn wrong_operand(&mut self, operator: Span, wanted: &str, operand: Operand) -> Value {
        if !operand.ty.is_error() {
            let fix = (operator.text(self.source) == "*")
                .then(|| guess("remove the `*`", vec![Edit::new(operator, "")]))
                .flatten();
            self.report_once(self.root_of(operand.span), |checker| {
                let found = checker.types.quote(operand.ty);
                let message = format!("expected {wanted} for {}, found {found}", checker.quote(operator));
                Diagnostic::new(Code::InvalidOperands, operand.span, message)
                    .with_label(format!("this is {found}"))
                    .with_any_fix(fix)
            });
        }
        Value::ERROR
    }

    #[cold]
    fn invalid_operands(&mut self, operator: Operator<BinaryOp>, left: Operand, right: Operand) -> Value {
        if let Some(function) = [left, right].into_iter().find(|&it| self.is_bare_function(it)) {
            return self.function_as_value(function.span);
        }
        if self.lacks_separator(operator, left, right) {
            return Value::ERROR;
        }
        let is_comparison = matches!(operator.kind.spelling(), "==" | "!=" | "<" | "<=" | ">" | ">=");
        let fix = self.other_quotes(right, left.ty).filter(|_| is_comparison && self.types.is_integer(left.ty));
        self.report_once(self.root_of(left.span), |checker| {
            let (a, b) = (checker.types.quote(left.ty), checker.types.quote(right.ty));
            let message = format!("{} does not work on {a} and {b}", checker.quote(operator.span));
            Diagnostic::new(Code::InvalidOperands, operator.span, message)
                .with_secondary(left.span, a)
                .with_secondary(right.span, b)
                .with_any_fix(fix)
        });
        Value::ERROR
    }

    #[cold]
    fn integer_operator(&mut self, operator: Span, operand: Operand, fix: Option<Fix>) -> Value {
        let is_power = operator.text(self.source) == "^";
        // Whoever takes `^` for a power does so throughout.
        self.report_once(is_power.then(Span::default), |checker| {
            let found = checker.types.quote(operand.ty);
            let message = format!("expected an integer for {}, found {found}", checker.quote(operator));
            let error = Diagnostic::new(Code::IntegerOperator, operator, message)
                .with_secondary(operand.span, format!("this is {found}"));
            match fix {
                _ if is_power => error
                    .with_label("`^` is no power, and works on integers only")
                    .with_help("`pow(x, y)` is x to the power y")
                    .with_any_fix(fix),
                Some(_) => error.with_label("works on integers only").with_any_fix(fix),
                None => error.with_label("works on integers only").with_help("convert it with a cast: `(int)`"),
            }
        });
        Value::ERROR
    }
}

#[inline]
fn logical(operator: BinaryOp, left: Operand, right: Operand) -> Value {
    let known = match left.known {
        Known::Nothing => Known::Nothing,
        _ => constants::logical(operator == BinaryOp::Or, left.known, right.known),
    };
    Value::constant(Type::INT, known)
}
