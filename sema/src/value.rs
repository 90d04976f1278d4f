//! What the checker knows of an expression.

use minic_diagnostics::Span;
use minic_typed::Constant;
use minic_typed::types::{Number, Type};

use crate::rules::Problem;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Value {
    pub ty: Type,
    /// Whether it names a place in memory, as `x` and `a[1]` do and `x + 1` does not.
    pub is_place: bool,
    pub known: Known,
}

/// What is known before the program runs: of a place its address, and of anything else its value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Known {
    Unknown,
    /// An integer constant expression, such as a `case` needs. An `unsigned long` keeps its bits here.
    Integer(i64),
    /// An integer that is constant enough for an initializer only, as `1.5 < 2` is.
    Folded(i64),
    Real(f64),
    /// As written, which a cast can make an integer constant expression.
    RealLiteral(f64),
    /// Constant enough for an initializer, with a value that the checker does not work out.
    SomeConstant,
    /// Made of constants, but with no value: `1 / 0`.
    Undefined,
    /// `(void *) 0`
    Null,
    /// An address that is fixed for the whole run.
    StaticAddress,
    /// The address of these string literals.
    Text(Span),
    /// Of a place: C gives it no address.
    NoAddress(Obstacle),
}

/// Why a place has no address.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Obstacle {
    Register,
    /// With its width.
    BitField(u8),
}

impl Obstacle {
    pub fn problem(self) -> Problem {
        if self == Self::Register { Problem::AddressOfRegister } else { Problem::BitFieldHasNoAddress }
    }
}

/// A value, with what a message about it needs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operand {
    pub ty: Type,
    pub known: Known,
    pub span: Span,
    /// Whether it was read from a place, so that `&` could be put before it.
    pub has_address: bool,
}

impl Value {
    pub const ERROR: Self = Self::of(Type::ERROR);

    pub const fn of(ty: Type) -> Self {
        Self::known(ty, Known::Unknown)
    }

    /// A value that is not a place.
    pub const fn known(ty: Type, known: Known) -> Self {
        Self { ty, is_place: false, known }
    }

    pub const fn place(ty: Type, address: Known) -> Self {
        Self { ty, is_place: true, known: address }
    }

    pub fn at(self, span: Span) -> Operand {
        Operand { ty: self.ty, known: self.known, span, has_address: false }
    }
}

impl Operand {
    pub fn value(self) -> Value {
        Value::known(self.ty, self.known)
    }

    /// Whether it can stand for a pointer of any type.
    pub fn is_null(self) -> bool {
        matches!(self.known, Known::Integer(0) | Known::Null)
    }
}

impl Known {
    /// Whether it may be the first value of a variable that lives for the whole run.
    pub fn is_constant(self) -> bool {
        !matches!(self, Self::Unknown | Self::Undefined | Self::NoAddress(_))
    }

    pub fn is_address(self) -> bool {
        matches!(self, Self::Null | Self::StaticAddress | Self::Text(_))
    }

    /// Its value as an integer of type `number`.
    pub fn integer(self, number: Number) -> Option<i128> {
        match self {
            Self::Integer(bits) | Self::Folded(bits) if number.is_unsigned() => Some(bits.cast_unsigned().into()),
            Self::Integer(bits) | Self::Folded(bits) => Some(bits.into()),
            _ => None,
        }
    }

    /// The number that it is, for the typed tree. Here a `long double` has too few digits, so only a literal counts.
    pub fn constant(self, ty: Type) -> Option<Constant> {
        match self {
            Self::Integer(bits) | Self::Folded(bits) => Some(Constant::Integer(bits)),
            Self::Real(_) if ty == Type::of(Number::LongDouble) => None,
            Self::Real(real) | Self::RealLiteral(real) => Some(Constant::Real(real)),
            Self::Null => Some(Constant::Integer(0)),
            _ => None,
        }
    }

    /// Whether a condition with this value holds.
    pub fn truth(self) -> Option<bool> {
        match self {
            Self::Integer(bits) | Self::Folded(bits) => Some(bits != 0),
            Self::Real(real) | Self::RealLiteral(real) => Some(real != 0.0),
            Self::Null => Some(false),
            _ => None,
        }
    }

    /// What is known of it once it is taken as an address, and not as a string or a null pointer.
    pub fn as_address(self) -> Self {
        self.moved_by(Self::Integer(0))
    }

    /// What is known of an address that is `offset` away from this one.
    pub fn moved_by(self, offset: Self) -> Self {
        if self.is_constant() && offset.is_constant() { Self::StaticAddress } else { Self::Unknown }
    }
}
