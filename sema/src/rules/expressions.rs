//! The type of each expression, and names, choices, casts and `sizeof` among them.

use minic_ast::{Conditional, Expr, GeneralCast, Measured, Name, Sequence, SizeOf};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span};

use crate::Checker;
use crate::advice::suggestions::guess;
use crate::advice::undeclared::Role;
use crate::rules::constants;
use crate::scopes::{Home, Meaning, SymbolId};
use crate::types::{Kind, Number, Type};
use crate::value::{Known, Operand, Value};

impl Checker<'_> {
    /// Checks an expression, and leaves it as what it is: an array stays one, and so does a place.
    #[inline]
    pub(crate) fn expr(&mut self, expr: Expr<'_>) -> Value {
        let value = match expr {
            Expr::Name(&name) => self.read(name),
            Expr::Integer(&integer) => self.integer(integer),
            Expr::Float(&span) => self.real(span),
            Expr::Character(&span) => self.character(span),
            Expr::Strings(strings) => self.strings(strings),
            Expr::Assignment(assignment) => self.assignment(assignment),
            Expr::Conditional(conditional) => self.conditional(conditional),
            Expr::Binary(binary) => self.binary(binary).value(),
            Expr::Prefix(prefix) => self.prefix(prefix),
            Expr::SizeOf(size_of) => self.size_of(size_of),
            Expr::Sequence(sequence) => self.sequence(sequence),
            Expr::Call(call) => self.call(call),
            Expr::Group(group) => self.expr(group.inner),
            _ if expr.as_cast().is_some() => self.cast(expr),
            _ => self.access(expr),
        };
        self.note_type(expr, value.ty);
        value
    }

    /// Checks an expression whose value is needed.
    #[inline]
    pub(crate) fn operand(&mut self, expr: Expr<'_>) -> Operand {
        match expr {
            Expr::Name(&name) if let Some(operand) = self.plain_variable(name) => operand,
            Expr::Integer(&integer) if self.facts.is_none() => self.integer(integer).at(integer.span),
            _ => self.any_operand(expr),
        }
    }

    /// Most operands are variables that hold a number or a pointer, and need none of the general case's steps.
    fn plain_variable(&mut self, name: Name) -> Option<Operand> {
        let id = self.intern(name);
        let symbol = self.scopes.lookup(id).filter(|_| self.facts.is_none())?;
        let symbol = &mut self.scopes[symbol];
        let Meaning::Variable { ty, is_folded: false, .. } = symbol.meaning else { return None };
        self.types.is_scalar(ty).then(|| {
            self.flow.read(&mut symbol.usage, name.span);
            Operand { has_address: true, ..Value::of(ty.unqualified()).at(name.span) }
        })
    }

    fn any_operand(&mut self, expr: Expr<'_>) -> Operand {
        if let Expr::Binary(binary) = expr {
            return self.binary(binary);
        }
        let value = self.expr(expr);
        if value.ty.is_void() { self.void_as_value(expr) } else { self.load(value, expr.span()) }
    }

    /// Checks an expression that may be `void`.
    #[inline]
    pub(crate) fn operand_or_void(&mut self, expr: Expr<'_>) -> Operand {
        let value = self.expr(expr);
        self.load(value, expr.span())
    }

    /// Takes the value out of a place. For an array, that is the address of its first element.
    #[inline]
    pub(crate) fn load(&mut self, value: Value, span: Span) -> Operand {
        if !self.types.is_scalar(value.ty) {
            return self.load_aggregate(value, span);
        }
        let known = if value.is_place && value.known.is_address() { Known::Nothing } else { value.known };
        Operand { ty: value.ty.unqualified(), known, span, has_address: value.is_place, was_array: false }
    }

    #[inline(never)]
    fn load_aggregate(&mut self, value: Value, span: Span) -> Operand {
        match self.types.kind(value.ty) {
            Kind::Function(_) if !self.is_c => self.function_as_value(span).at(span),
            Kind::Array(..) | Kind::Function(_) => Operand {
                was_array: self.types.is_array(value.ty),
                ..Value::constant(self.types.decayed(value.ty), value.known).at(span)
            },
            Kind::Struct(_) if !self.types.is_complete(value.ty) => Value::of(self.incomplete(value.ty, span)).at(span),
            _ => Operand { has_address: value.is_place, ..Value::of(value.ty.unqualified()).at(span) },
        }
    }

    /// Checks an expression that is tested for truth.
    #[inline]
    pub(crate) fn tested(&mut self, expr: Expr<'_>) -> Operand {
        let operand = self.operand(expr);
        if self.types.is_scalar(operand.ty) { operand } else { self.not_testable(operand) }
    }

    #[inline]
    pub(crate) fn resolve(&mut self, name: Name, role: Role) -> Option<SymbolId> {
        let id = self.intern(name);
        let Some(symbol) = self.lookup(id) else {
            self.undeclared(name, id, role);
            return None;
        };
        self.note_use(name, symbol);
        if let Meaning::Macro(used) = self.scopes[symbol].meaning {
            self.use_macro(used, name.span);
        }
        Some(symbol)
    }

    #[inline]
    fn read(&mut self, name: Name) -> Value {
        let Some(id) = self.resolve(name, Role::Value) else { return Value::ERROR };
        self.flow.read(&mut self.scopes[id].usage, name.span);
        match self.scopes[id].meaning {
            Meaning::Variable { ty, is_folded: true, .. } => Value::place(ty, Known::Opaque),
            _ => self.named(id),
        }
    }

    /// What a symbol stands for in an expression.
    #[inline]
    pub(crate) fn named(&self, id: SymbolId) -> Value {
        let symbol = &self.scopes[id];
        match symbol.meaning {
            Meaning::Variable { ty, home: Home::Automatic, .. } => Value::place(ty, Known::Local(symbol.span)),
            Meaning::Variable { ty, .. } => Value::place(ty, Known::Static),
            Meaning::Function(ty) => Value::constant(ty, Known::Static),
            Meaning::Constant(value) => Value::constant(Type::INT, Known::Integer(value.into())),
            Meaning::Macro(id) => self.macro_value(id),
            Meaning::Type(_) | Meaning::Tag(_) | Meaning::Library(_) | Meaning::Unknown => Value::ERROR,
        }
    }

    fn sequence(&mut self, sequence: &Sequence<'_>) -> Value {
        Value::of(sequence.parts.iter().fold(Type::ERROR, |_, &part| self.operand_or_void(part).ty))
    }

    fn conditional(&mut self, conditional: &Conditional<'_>) -> Value {
        let conditions = self.flow.conditions;
        let mut arms = Vec::with_capacity(conditional.arms.len());
        for arm in conditional.arms {
            let condition = self.tested(arm.condition);
            self.flow.conditions = conditions + 1;
            arms.push((condition, self.operand_or_void(arm.value), arm.value));
        }
        let (mut no, mut no_expr) = (self.operand_or_void(conditional.otherwise), conditional.otherwise);
        self.flow.conditions = conditions;
        for (condition, yes, yes_expr) in arms.into_iter().rev() {
            let value = match (yes.ty.is_void(), no.ty.is_void()) {
                _ if condition.ty.is_error() || yes.ty.is_error() || no.ty.is_error() => Value::ERROR,
                (true, false) => self.void_as_value(yes_expr).value(),
                (false, true) => self.void_as_value(no_expr).value(),
                _ => self.choose(condition.known, yes, no),
            };
            (no, no_expr) = (value.at(condition.span.cover(no.span)), yes_expr);
        }
        no.value()
    }

    fn choose(&mut self, condition: Known, yes: Operand, no: Operand) -> Value {
        if let (Some(a), Some(b)) = (self.types.number(yes.ty), self.types.number(no.ty)) {
            let common = a.common(b);
            let (yes, no) = (constants::convert(yes.known, a, common), constants::convert(no.known, b, common));
            return Value::constant(Type::of(common), constants::choice(condition, yes, no));
        }
        let Some(ty) = self.common_pointer(yes, no).or((yes.ty == no.ty).then_some(yes.ty)) else {
            self.report(|checker| {
                let (a, b) = (checker.types.quote(yes.ty), checker.types.quote(no.ty));
                Diagnostic::new(Code::InvalidOperands, no.span, format!("`?:` cannot choose between {a} and {b}"))
                    .with_label(format!("this is {b}"))
                    .with_secondary(yes.span, format!("this is {a}"))
            });
            return Value::ERROR;
        };
        let known = constants::choice(condition, yes.known, no.known);
        Value::constant(ty, if known.is_constant() { Known::Static } else { Known::Nothing })
    }

    fn cast(&mut self, expr: Expr<'_>) -> Value {
        let Some(GeneralCast { span, ty, operand, .. }) = expr.as_cast() else { return Value::ERROR };
        let target = self.nameless_type(&ty).unqualified();
        if target.is_void() {
            self.operand_or_void(operand);
            return Value::of(target);
        }
        let operand = self.operand(operand);
        let is_function = |pointee| self.types.signature(pointee).is_some();
        let (to, from) = (self.types.number(target), self.types.number(operand.ty));
        let known = match (to, from, self.types.pointee(target), self.types.pointee(operand.ty)) {
            _ if target.is_error() || operand.ty.is_error() => return Value::ERROR,
            (Some(to), Some(from), ..) => constants::convert(operand.known, from, to),
            (Some(Number::Bool), _, _, Some(_)) => constants::test(operand.known, true),
            (Some(to), _, _, Some(_)) if to.is_integer() => match operand.known {
                Known::Null => Known::Folded(0),
                known => constants::convert(known.moved_by(Known::Integer(0)), Number::UnsignedLong, to),
            },
            (_, Some(_), Some(Type::VOID), _) if operand.is_null() => Known::Null,
            (_, Some(from), Some(_), _) if from.is_integer() => operand.known.moved_by(Known::Integer(0)),
            (_, _, Some(to), Some(from)) if is_function(to) == is_function(from) || operand.is_null() => {
                operand.known.moved_by(Known::Integer(0))
            }
            _ => return self.invalid_cast(span, target, operand),
        };
        Value::constant(target, known)
    }

    fn size_of(&mut self, size_of: &SizeOf<'_>) -> Value {
        let (ty, span) = match size_of.operand {
            Measured::Type(ty) => (self.nameless_type(ty), ty.span()),
            Measured::Expr(operand) => {
                self.flow.unevaluated += 1;
                let value = self.expr(operand);
                self.flow.unevaluated -= 1;
                (value.ty, operand.span())
            }
            _ => return Value::ERROR,
        };
        if ty.is_error() || !self.types.is_complete(ty) {
            return Value::of(self.incomplete(ty, span));
        }
        Value::constant(Type::SIZE, self.types.bytes(ty).map_or(Known::Nothing, |it| Known::Integer(it.cast_signed())))
    }

    /// Checks an expression that must be an integer constant, such as `what` needs.
    pub(crate) fn integer_constant(&mut self, expr: Expr<'_>, what: &str) -> Option<i128> {
        let operand = self.operand(expr);
        let number = self.types.number(operand.ty).filter(|_| matches!(operand.known, Known::Integer(_)));
        if number.is_none() {
            self.not_constant(operand, "an integer constant", what);
        }
        operand.known.integer(number?)
    }

    #[cold]
    pub(crate) fn not_constant(&mut self, operand: Operand, wanted: &str, what: &str) {
        if operand.ty.is_error() {
            return;
        }
        self.report(|checker| {
            let message = format!("expected {wanted} for {what}, found {}", checker.quote(operand.span));
            let error = Diagnostic::new(Code::NotConstant, operand.span, message);
            match operand.known {
                Known::Undefined => error.with_label("it overflows, or divides by zero"),
                known if known.is_constant() && !checker.types.is_integer(operand.ty) => {
                    error.with_label(format!("this is {}", checker.types.quote(operand.ty)))
                }
                Known::Opaque if operand.has_address => error
                    .with_label("a variable, even if it is `const`")
                    .with_help("name the value with `#define` or `enum`"),
                _ => error.with_label("not known until the program runs"),
            }
        });
    }

    /// Reports that the size of `ty` is needed at `span`.
    #[cold]
    pub(crate) fn incomplete(&mut self, ty: Type, span: Span) -> Type {
        if ty.is_error() {
            return ty;
        }
        self.report(|checker| {
            let name = checker.types.quote(ty.unqualified());
            let (message, label) = match checker.types.kind(ty) {
                Kind::Struct(_) => (format!("{name} is not defined yet"), "its members must be known here"),
                Kind::Array(..) => (format!("the array type {name} has no length"), "its length must be known here"),
                _ => (format!("{name} has no size"), "a size is needed here"),
            };
            Diagnostic::new(Code::IncompleteType, span, message).with_label(label)
        });
        Type::ERROR
    }

    #[cold]
    fn invalid_cast(&mut self, span: Span, target: Type, operand: Operand) -> Value {
        self.report(|checker| {
            let (from, to) = (checker.types.quote(operand.ty), checker.types.quote(target));
            let error = Diagnostic::new(Code::InvalidCast, span, format!("{from} cannot be cast to {to}"))
                .with_label(format!("{} is {from}", checker.quote(operand.span)));
            let closer = Span::new(span.start, operand.span.start.max(span.start)).text(checker.source).rfind(')');
            match closer.filter(|_| checker.types.pointee(operand.ty).is_some()) {
                Some(closer) => {
                    let star = Edit::new(Span::at(span.start + closer as u32), " *");
                    error.with_fix(Certainty::Guess, "cast it to a pointer", vec![star])
                }
                None => error.with_help(
                    "a cast converts between numbers, between pointers, or between a pointer and an integer",
                ),
            }
        });
        Value::ERROR
    }

    #[cold]
    pub(crate) fn not_testable(&mut self, operand: Operand) -> Operand {
        self.report(|checker| {
            let found = checker.types.quote(operand.ty);
            Diagnostic::new(
                Code::InvalidOperands,
                operand.span,
                format!("expected a number or a pointer to test, found {found}"),
            )
            .with_label("a struct is neither true nor false")
            .with_help("test one of its members")
        });
        Value::ERROR.at(operand.span)
    }

    #[cold]
    pub(crate) fn function_as_value(&mut self, span: Span) -> Value {
        let declaration = self.declaration_of(span);
        self.report(|checker| {
            let message = format!("expected a value, found the function {}", checker.quote(span));
            let error = Diagnostic::new(Code::FunctionAsValue, span, message)
                .with_label("not called")
                .with_help("to call it, put its arguments in parentheses after it");
            let symbol = checker.names.find(span.text(checker.source)).and_then(|name| checker.scopes.lookup(name));
            let signature = symbol.and_then(|symbol| checker.types.signature(checker.named(symbol).ty));
            let takes_nothing = signature.filter(|&it| checker.types.parameters(it).is_empty());
            let error = error
                .with_any_fix(takes_nothing.and_then(|_| guess("add `()`", vec![Edit::new(Span::at(span.end), "()")])));
            declaration.into_iter().fold(error, |error, span| error.with_secondary(span, "declared here"))
        });
        Value::ERROR
    }

    #[cold]
    pub(crate) fn void_as_value(&mut self, expr: Expr<'_>) -> Operand {
        let declaration = match expr.ungrouped() {
            Expr::Call(call) => self.declaration_of(call.callee.span),
            _ => None,
        };
        // A function that tries to return a value has its error, and its callers expect the same.
        if declaration.is_some_and(|function| self.causes.contains_key(&(Code::ReturnMismatch, function))) {
            return Value::ERROR.at(expr.span());
        }
        self.report(|checker| {
            let message = format!("expected a value, found {}, which is `void`", checker.quote(expr.span()));
            let error = Diagnostic::new(Code::VoidAsValue, expr.span(), message).with_label("this has no value");
            declaration.into_iter().fold(error, |error, span| error.with_secondary(span, "declared `void` here"))
        });
        Value::ERROR.at(expr.span())
    }

    /// Where the text at `span` is declared, if it is a name.
    pub(crate) fn declaration_of(&self, span: Span) -> Option<Span> {
        Some(self.scopes[self.scopes.lookup(self.names.find(span.text(self.source))?)?].span)
    }
}
