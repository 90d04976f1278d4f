//! The type of each expression, and the rules for names, casts and `sizeof`.

use minic_ast::{Cast, Expr, Group, Measured, Name, Sequence, SizeOf};
use minic_diagnostics::Span;
use minic_typed::types::{Kind, Number, Type};
use minic_typed::{self as typed, NodeKind};

use super::{Problem, Role, Subject, constants};
use crate::context::Context;
use crate::scopes::{Home, Link, Meaning, Strength, Symbol, SymbolId};
use crate::value::{Known, Obstacle, Operand, Value};

/// What an expression is needed for.
#[derive(Clone, Copy)]
pub(super) enum Need {
    /// Its value, with the type that would suit if that is known.
    Value(Option<Type>),
    /// It stands after `&`.
    Address,
    /// It is changed. An assignment gives the type of the new value.
    Change(Option<Type>),
}

impl Need {
    pub fn wanted(self) -> Option<Type> {
        match self {
            Self::Value(ty) | Self::Change(ty) => ty,
            Self::Address => None,
        }
    }
}

impl<'t> Context<'_, 't> {
    /// Checks an expression, and leaves it as what it is: an array stays an array, and a place stays a place.
    pub(super) fn expr(&mut self, expr: Expr<'_>) -> Value {
        self.expr_for(expr, Need::Value(None))
    }

    pub(super) fn expr_for(&mut self, expr: Expr<'_>, need: Need) -> Value {
        let (start, sizes) = (self.out.start(), self.out.sizes.len());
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
            Expr::Group(group) => self.group(group, need),
            Expr::Cast(cast) => self.cast(cast),
            Expr::Postfix(postfix) => self.postfix(postfix, need),
            Expr::Compound(compound) => self.compound(compound),
            Expr::VaArg(node) => self.va_arg(node),
            Expr::OffsetOf(node) => self.offset_of(node),
            Expr::Error(_) => Value::ERROR,
        };
        if self.out.sizes.len() > sizes {
            self.out.put_sizes_before(sizes, start);
        }
        if value.ty.is_error() {
            self.out.end_with_error(start, expr.span());
        }
        value
    }

    fn group(&mut self, group: &Group<'_>, need: Need) -> Value {
        let value = self.expr_for(group.inner, need);
        self.node(NodeKind::Group, value, group.span)
    }

    /// Checks an expression whose value is needed.
    pub(super) fn operand(&mut self, expr: Expr<'_>) -> Operand {
        match expr {
            Expr::Binary(binary) => self.binary(binary),
            Expr::Name(&name) if let Some(operand) = self.plain_variable(name) => operand,
            Expr::Integer(&literal) => self.integer(literal).at(literal.span),
            _ => self.any_operand(expr),
        }
    }

    fn any_operand(&mut self, expr: Expr<'_>) -> Operand {
        let value = self.expr(expr);
        self.load_needed(value, expr.span())
    }

    /// A short cut for speed: most operands are variables that hold a number or a pointer.
    fn plain_variable(&mut self, name: Name) -> Option<Operand> {
        let symbol = self.scopes.lookup(self.key(name))?;
        let Meaning::Variable { ty, has_constant_value: false, .. } = self.scopes[symbol].meaning else { return None };
        self.types.is_scalar(ty).then(|| {
            self.note_symbol(name, symbol);
            let id = self.declaration_for(symbol);
            self.out.push(NodeKind::Name(id), ty, name.span);
            self.out.push(NodeKind::Load, ty.unqualified(), name.span);
            Operand { has_address: true, ..Value::of(ty.unqualified()).at(name.span) }
        })
    }

    /// Checks an expression that may be `void`.
    pub(super) fn operand_or_void(&mut self, expr: Expr<'_>) -> Operand {
        let value = self.expr(expr);
        self.load(value, expr.span())
    }

    /// Checks an expression whose value is not used.
    pub(super) fn discarded(&mut self, expr: Expr<'_>) -> typed::Expr<'t> {
        let (start, _) = (self.out.start(), self.operand_or_void(expr));
        self.out.finish(start)
    }

    /// Checks an expression that is tested for truth. Its last node gives a `_Bool`, and the result is its value before that.
    pub(super) fn tested(&mut self, expr: Expr<'_>) -> Operand {
        let operand @ Operand { ty, span, .. } = self.operand(expr);
        self.implicit(operand, Type::BOOL);
        if self.types.is_scalar(ty) { operand } else { self.error_value(span, Problem::NotTestable(ty)).at(span) }
    }

    /// Takes the value out of a place. For an array, that is the address of its first element.
    pub(super) fn load(&mut self, value: Value, span: Span) -> Operand {
        if !self.types.is_scalar(value.ty) {
            return self.load_other(value, span);
        }
        let ty = value.ty.unqualified();
        if value.is_place {
            self.out.push(NodeKind::Load, ty, span);
        }
        if let Known::NoAddress(_) = value.known {
            return self.implicit(Value::of(ty).at(span), self.type_in_arithmetic(value));
        }
        let known = if value.is_place && value.known.is_address() { Known::Unknown } else { value.known };
        Operand { ty, known, span, has_address: value.is_place }
    }

    /// An `int` holds every value of a narrow bit-field, so that is its type in arithmetic.
    pub(super) fn type_in_arithmetic(&self, place: Value) -> Type {
        let is_narrow =
            matches!(place.known, Known::NoAddress(Obstacle::BitField(..32))) && self.types.bytes(place.ty) >= Some(4);
        if is_narrow { Type::INT } else { place.ty.unqualified() }
    }

    /// The same, where `void` is an error.
    pub(super) fn load_needed(&mut self, value: Value, span: Span) -> Operand {
        if value.ty.is_void() { self.error_value(span, Problem::VoidAsValue).at(span) } else { self.load(value, span) }
    }

    fn load_other(&mut self, value: Value, span: Span) -> Operand {
        match self.types.kind(value.ty) {
            Kind::Function(_) if !self.may_point_to_functions() => {
                self.error_value(span, Problem::FunctionAsValue).at(span)
            }
            Kind::Array(..) if value.known == Known::NoAddress(Obstacle::Register) => {
                self.error_value(span, Problem::AddressOfRegister).at(span)
            }
            Kind::Array(..) | Kind::Function(_) => {
                let pointer = Value::known(self.types.decayed(value.ty), value.known);
                self.node(NodeKind::Decay, pointer, span).at(span)
            }
            Kind::Struct if !self.types.is_complete(value.ty) => Value::of(self.incomplete(value.ty, span)).at(span),
            kind => {
                if value.is_place && kind == Kind::Struct {
                    self.out.push(NodeKind::Load, value.ty.unqualified(), span);
                }
                Operand { has_address: value.is_place, ..Value::of(value.ty.unqualified()).at(span) }
            }
        }
    }

    /// By the course's own rules, a function that is not called is a mistake, unless the file has pointers to functions.
    pub(super) fn may_point_to_functions(&self) -> bool {
        self.is_c() || self.linkage.has_function_pointers
    }

    fn name(&mut self, name: Name, need: Need) -> Value {
        let Some(symbol) = self.resolve(name, Role::Value, need.wanted()) else { return Value::ERROR };
        let value = self.name_node(name, symbol);
        match (need, self.scopes[symbol].meaning) {
            (Need::Value(_), Meaning::Variable { ty, has_constant_value: true, .. }) => {
                Value::place(ty, Known::SomeConstant)
            }
            _ => value,
        }
    }

    pub(super) fn name_node(&mut self, name: Name, symbol: SymbolId) -> Value {
        let kind = match self.scopes[symbol].meaning {
            // `__func__`
            Meaning::Variable { home: Home::Static, .. } if self.scopes[symbol].is_builtin => {
                let function = self.function.map_or("", |function| self.text(function.name));
                NodeKind::String(self.out.arena.alloc_slice(&[function.as_bytes(), &[0]].concat()))
            }
            Meaning::Variable { .. } | Meaning::Function(_) => NodeKind::Name(self.declaration_for(symbol)),
            Meaning::Constant(_) => NodeKind::Constant,
            Meaning::Type(_) | Meaning::Tag(_) | Meaning::Unknown => NodeKind::Error,
        };
        self.node(kind, self.value_of(symbol), name.span)
    }

    /// The symbol that a used name has here. If it has none, that is reported.
    pub(super) fn resolve(&mut self, name: Name, role: Role, wanted: Option<Type>) -> Option<SymbolId> {
        let found = self.scopes.lookup(self.key(name)).or_else(|| self.declare_on_demand(name));
        let Some(id) = found else {
            self.error_at(name, Problem::Undeclared { name, role, wanted });
            return None;
        };
        self.note_symbol(name, id);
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
            Meaning::Variable { ty, home: Home::Automatic, .. } => Value::place(ty, Known::Unknown),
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
        let mut result = Value::ERROR;
        for (position, &part) in sequence.parts.iter().enumerate() {
            let (start, value) = (self.out.start(), self.operand_or_void(part));
            result = Value::of(value.ty);
            if position > 0 {
                let right = self.out.finish(start);
                self.out.push(NodeKind::Comma(right), value.ty, Span::at(sequence.span.start).cover(value.span));
            }
        }
        result
    }

    fn cast(&mut self, &Cast { span, ty, operand }: &Cast<'_>) -> Value {
        let target = self.nameless_type(&ty).unqualified();
        if target.is_void() {
            self.operand_or_void(operand);
            return self.node(NodeKind::Convert { is_cast: true }, Value::of(target), span);
        }
        let operand = self.operand(operand);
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
        self.node(NodeKind::Convert { is_cast: true }, Value::known(target, known), span)
    }

    fn size_of(&mut self, size_of: &SizeOf<'_>) -> Value {
        let (ty, span, operand) = match size_of.operand {
            Measured::Type(ty) => (self.nameless_type(ty), ty.span(), None),
            Measured::Expr(operand) => {
                let start = self.out.start();
                let Value { ty, known, .. } = self.expr(operand);
                if let Known::NoAddress(Obstacle::BitField(_)) = known {
                    return self.error_value(operand.span(), Problem::BitFieldHasNoAddress);
                }
                (ty, operand.span(), Some(self.out.finish(start)))
            }
        };
        let known = self.types.bytes(ty).map_or(Known::Unknown, |bytes| Known::Integer(bytes.cast_signed()));
        let has_size = !ty.is_error() && self.types.is_complete(ty);
        let value = if has_size { Value::known(Type::SIZE, known) } else { Value::of(self.incomplete(ty, span)) };
        self.node(NodeKind::SizeOf(ty, operand), value, size_of.span)
    }

    /// Checks an expression that must be an integer constant, as `subject` must.
    pub(super) fn integer_constant(&mut self, expr: Expr<'_>, subject: Subject) -> Option<i128> {
        let (start, operand) = (self.out.start(), self.operand(expr));
        self.out.set_aside(start);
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
