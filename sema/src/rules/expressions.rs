//! The type of each expression, and the rules for names, `?:`, casts and `sizeof`.

use minic_ast::{Cast, Conditional, Expr, Measured, Name, Sequence, SizeOf};
use minic_diagnostics::Span;
use minic_typed::types::{Kind, Number, Type};

use super::{Problem, Role, Subject, constants};
use crate::context::Context;
use crate::events::{Event, Part};
use crate::scopes::{Home, Link, Meaning, Strength, Symbol, SymbolId};
use crate::value::{Known, Obstacle, Operand, Value};

/// What an expression is needed for.
#[derive(Clone, Copy)]
pub(super) enum Need {
    /// Its value, with the type that would suit if that is known.
    Value(Option<Type>),
    /// It stands after `&`.
    Address,
    /// The expression at `by` changes it. An assignment has a `value`.
    Change { by: Span, reads_first: bool, value: Option<Type> },
}

impl Need {
    pub fn wanted(self) -> Option<Type> {
        match self {
            Self::Value(ty) | Self::Change { value: ty, .. } => ty,
            Self::Address => None,
        }
    }
}

impl Context<'_> {
    /// Checks an expression, and leaves it as what it is: an array stays an array, and a place stays a place.
    pub(super) fn expr(&mut self, expr: Expr<'_>) -> Value {
        self.expr_for(expr, Need::Value(None))
    }

    pub(super) fn expr_for(&mut self, expr: Expr<'_>, need: Need) -> Value {
        let value = match expr {
            Expr::Name(&name) => self.name(name, need),
            Expr::Integer(&literal) => self.integer(literal),
            Expr::Float(&literal) => self.real(literal),
            Expr::Character(&literal) => self.character(literal),
            Expr::Strings(strings) => self.strings(strings),
            Expr::Assignment(assignment) => self.assignment(assignment),
            Expr::Conditional(conditional) => self.conditional(conditional),
            Expr::Binary(binary) => self.binary(binary).value(),
            Expr::Prefix(prefix) => self.prefix(prefix),
            Expr::SizeOf(size_of) => self.size_of(size_of),
            Expr::Sequence(sequence) => self.sequence(sequence),
            Expr::Call(call) => self.call(call),
            Expr::Group(group) => self.expr_for(group.inner, need),
            Expr::Cast(cast) => self.cast(cast),
            Expr::Postfix(postfix) => self.postfix(postfix, need),
            Expr::Compound(compound) => self.compound(compound),
            Expr::VaArg(node) => self.va_arg(node),
            Expr::OffsetOf(node) => self.offset_of(node),
            Expr::Error(_) => Value::ERROR,
        };
        if self.facts.is_some() {
            self.note_type(expr.span(), value.ty);
        }
        value
    }

    /// Checks an expression whose value is needed.
    pub(super) fn operand(&mut self, expr: Expr<'_>) -> Operand {
        match expr {
            Expr::Binary(binary) => self.binary(binary),
            Expr::Name(&name) if let Some(operand) = self.plain_variable(name) => operand,
            Expr::Integer(&literal) if self.facts.is_none() => self.integer(literal).at(literal.span),
            _ => self.any_operand(expr),
        }
    }

    #[inline(never)]
    fn any_operand(&mut self, expr: Expr<'_>) -> Operand {
        let value = self.expr(expr);
        self.load_needed(value, expr.span())
    }

    /// A short cut for speed: most operands are variables that hold a number or a pointer.
    fn plain_variable(&mut self, name: Name) -> Option<Operand> {
        let symbol = self.scopes.lookup(self.key(name)).filter(|_| self.facts.is_none())?;
        let Meaning::Variable { ty, has_constant_value: false, .. } = self.scopes[symbol].meaning else { return None };
        self.types.is_scalar(ty).then(|| {
            self.notify(Event::Read(symbol, name.span));
            Operand { has_address: true, ..Value::of(ty.unqualified()).at(name.span) }
        })
    }

    /// Checks an expression that may be `void`.
    pub(super) fn operand_or_void(&mut self, expr: Expr<'_>) -> Operand {
        let value = self.expr(expr);
        self.load(value, expr.span())
    }

    /// Checks an expression whose value is not used.
    pub(super) fn discarded(&mut self, expr: Expr<'_>) {
        let value = self.operand_or_void(expr);
        self.notify(Event::Discarded(expr, &value));
    }

    /// Checks an expression that is tested for truth.
    pub(super) fn tested(&mut self, expr: Expr<'_>) -> Operand {
        let operand @ Operand { ty, span, .. } = self.operand(expr);
        if self.types.is_scalar(ty) { operand } else { self.error_value(span, Problem::NotTestable(ty)).at(span) }
    }

    /// Takes the value out of a place. For an array, that is the address of its first element.
    pub(super) fn load(&mut self, value: Value, span: Span) -> Operand {
        if !self.types.is_scalar(value.ty) {
            return self.load_other(value, span);
        }
        if let Known::NoAddress(obstacle) = value.known {
            // An `int` holds every value of a narrow bit-field, so that is its type in arithmetic.
            let is_narrow = matches!(obstacle, Obstacle::BitField(..32)) && self.types.bytes(value.ty) >= Some(4);
            return Value::of(if is_narrow { Type::INT } else { value.ty.unqualified() }).at(span);
        }
        let known = if value.is_place && value.known.is_address() { Known::Unknown } else { value.known };
        Operand { ty: value.ty.unqualified(), known, span, has_address: value.is_place, was_array: false }
    }

    /// The same, where `void` is an error.
    pub(super) fn load_needed(&mut self, value: Value, span: Span) -> Operand {
        if value.ty.is_void() { self.error_value(span, Problem::VoidAsValue).at(span) } else { self.load(value, span) }
    }

    #[inline(never)]
    fn load_other(&mut self, value: Value, span: Span) -> Operand {
        match self.types.kind(value.ty) {
            Kind::Function(_) if !self.may_point_to_functions() => {
                self.error_value(span, Problem::FunctionAsValue).at(span)
            }
            Kind::Array(..) if value.known == Known::NoAddress(Obstacle::Register) => {
                self.error_value(span, Problem::AddressOfRegister).at(span)
            }
            Kind::Array(..) | Kind::Function(_) => Operand {
                was_array: self.types.is_array(value.ty),
                ..Value::known(self.types.decayed(value.ty), value.known).at(span)
            },
            Kind::Struct if !self.types.is_complete(value.ty) => Value::of(self.incomplete(value.ty, span)).at(span),
            _ => Operand { has_address: value.is_place, ..Value::of(value.ty.unqualified()).at(span) },
        }
    }

    /// By the course's own rules, a function that is not called is a mistake, unless the file has pointers to functions.
    pub(super) fn may_point_to_functions(&self) -> bool {
        self.is_c() || self.linkage.has_function_pointers
    }

    fn name(&mut self, name: Name, need: Need) -> Value {
        let Some(symbol) = self.resolve(name, Role::Value, need.wanted()) else { return Value::ERROR };
        if let Need::Value(_) | Need::Change { reads_first: true, .. } = need {
            self.notify(Event::Read(symbol, name.span));
        }
        match (need, self.scopes[symbol].meaning) {
            (Need::Value(_), Meaning::Variable { ty, has_constant_value: true, .. }) => {
                return Value::place(ty, Known::SomeConstant);
            }
            (Need::Value(_), _) => {}
            (Need::Address, _) => self.notify(Event::Addressed(symbol)),
            (Need::Change { by, .. }, _) => self.notify(Event::Written { symbol, name: name.span, by }),
        }
        self.value_of(symbol)
    }

    /// The symbol that a used name has here. If it has none, that is reported.
    pub(super) fn resolve(&mut self, name: Name, role: Role, wanted: Option<Type>) -> Option<SymbolId> {
        let found = self.scopes.lookup(self.key(name)).or_else(|| self.declare_on_demand(name));
        let Some(id) = found else {
            self.error_at(name, Problem::Undeclared { name, role, wanted });
            return None;
        };
        self.note_use(name, id);
        if let Symbol { meaning: Meaning::Function(_), link: Some(link), .. } = &self.scopes[id]
            && let Link { span, is_static: true, strength: Strength::Declaration, .. } = *link
        {
            self.linkage.used_prototypes.push(span);
        }
        Some(id)
    }

    /// What a symbol stands for in an expression.
    pub fn value_of(&self, id: SymbolId) -> Value {
        let symbol = &self.scopes[id];
        match symbol.meaning {
            Meaning::Variable { ty, home: Home::Automatic, .. } => Value::place(ty, Known::Local(symbol.span)),
            Meaning::Variable { ty, home: Home::Register, .. } => {
                Value::place(ty, Known::NoAddress(Obstacle::Register))
            }
            Meaning::Variable { ty, .. } => Value::place(ty, Known::StaticAddress),
            Meaning::Function(ty) => Value::known(ty, Known::StaticAddress),
            Meaning::Constant(value) => Value::known(Type::INT, Known::Integer(value.into())),
            Meaning::Type(_) | Meaning::Tag(_) | Meaning::Unknown => Value::ERROR,
        }
    }

    fn sequence(&mut self, sequence: &Sequence<'_>) -> Value {
        let Some((&last, others)) = sequence.parts.split_last() else { return Value::ERROR };
        for &part in others {
            self.discarded(part);
        }
        Value::of(self.operand_or_void(last).ty)
    }

    fn conditional(&mut self, conditional: &Conditional<'_>) -> Value {
        let mut arms = Vec::with_capacity(conditional.arms.len());
        for arm in conditional.arms {
            let condition = self.tested(arm.condition);
            if arms.is_empty() {
                self.notify(Event::Enter(Part::Optional));
            }
            arms.push((condition, self.operand_or_void(arm.value)));
        }
        let mut no = self.operand_or_void(conditional.otherwise);
        self.notify(Event::Leave(Part::Optional));
        let mut last_value = no.span;
        for (condition, yes) in arms.into_iter().rev() {
            let value = match (yes.ty.is_void(), no.ty.is_void()) {
                _ if condition.ty.is_error() || yes.ty.is_error() || no.ty.is_error() => Value::ERROR,
                (true, false) => self.error_value(yes.span, Problem::VoidAsValue),
                (false, true) => self.error_value(last_value, Problem::VoidAsValue),
                _ => self.choose(condition.known, yes, no),
            };
            (no, last_value) = (value.at(condition.span.cover(no.span)), yes.span);
        }
        no.value()
    }

    fn choose(&mut self, condition: Known, yes: Operand, no: Operand) -> Value {
        if let (Some(a), Some(b)) = (self.types.number(yes.ty), self.types.number(no.ty)) {
            let common = a.common(b);
            let (yes, no) = (constants::convert(yes.known, a, common), constants::convert(no.known, b, common));
            return Value::known(Type::of(common), constants::choice(condition, yes, no));
        }
        let Some(ty) = self.common_pointer(yes, no).or((yes.ty == no.ty).then_some(yes.ty)) else {
            return self.error_value(no.span, Problem::NoCommonType { yes, no });
        };
        let known = constants::choice(condition, yes.known, no.known);
        Value::known(ty, if known.is_constant() { Known::StaticAddress } else { Known::Unknown })
    }

    fn cast(&mut self, &Cast { span, ty, operand }: &Cast<'_>) -> Value {
        let target = self.nameless_type(&ty).unqualified();
        if target.is_void() {
            self.operand_or_void(operand);
            return Value::of(target);
        }
        let operand = self.operand(operand);
        self.notify(Event::Cast(&operand, target));
        let (types, address) = (&self.types, operand.known.as_address());
        let (to, from) = (types.number(target), types.number(operand.ty));
        let known = match (to, from, types.pointee(target), types.pointee(operand.ty)) {
            _ if target.is_error() || operand.ty.is_error() => return Value::ERROR,
            (Some(to), Some(from), ..) => constants::convert(operand.known, from, to),
            (Some(Number::Bool), _, _, Some(_)) => constants::test(operand.known, true),
            (Some(to), _, _, Some(_)) if to.is_integer() && operand.known == Known::Null => Known::Folded(0),
            (Some(to), _, _, Some(_)) if to.is_integer() => constants::convert(address, Number::UnsignedLong, to),
            (_, Some(_), Some(Type::VOID), _) if operand.is_null() => Known::Null,
            (_, Some(from), Some(_), _) if from.is_integer() => address,
            (_, _, Some(to), Some(from)) if types.is_function(to) == types.is_function(from) || operand.is_null() => {
                address
            }
            _ => return self.error_value(span, Problem::InvalidCast { target, operand }),
        };
        Value::known(target, known)
    }

    fn size_of(&mut self, size_of: &SizeOf<'_>) -> Value {
        let (ty, span) = match size_of.operand {
            Measured::Type(ty) => (self.nameless_type(ty), ty.span()),
            Measured::Expr(operand) => {
                let Value { ty, known, .. } = self.inside(Part::Unevaluated, |cx| cx.expr(operand));
                if let Known::NoAddress(Obstacle::BitField(_)) = known {
                    return self.error_value(operand.span(), Problem::BitFieldHasNoAddress);
                }
                self.notify(Event::Measured(size_of.span, operand, ty));
                (ty, operand.span())
            }
        };
        if ty.is_error() || !self.types.is_complete(ty) {
            return Value::of(self.incomplete(ty, span));
        }
        let known = self.types.bytes(ty).map_or(Known::Unknown, |bytes| Known::Integer(bytes.cast_signed()));
        Value::known(Type::SIZE, known)
    }

    /// Checks an expression that must be an integer constant, as `subject` must.
    pub(super) fn integer_constant(&mut self, expr: Expr<'_>, subject: Subject) -> Option<i128> {
        let operand = self.operand(expr);
        let number = self.types.number(operand.ty).filter(|_| matches!(operand.known, Known::Integer(_)));
        if number.is_none() {
            self.not_constant(operand, subject);
        }
        operand.known.integer(number?)
    }

    pub(super) fn not_constant(&mut self, operand: Operand, subject: Subject) {
        if !operand.ty.is_error() {
            self.error(operand.span, Problem::NotConstant(operand, subject));
        }
    }
}
