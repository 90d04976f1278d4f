//! The arithmetic types, with the sizes of 64-bit Linux.

use std::ops::RangeInclusive;

/// A type that arithmetic works on. A later one holds what an earlier one does, signs aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Number {
    /// `_Bool`
    Bool,
    /// `char`, which has a sign.
    Char,
    /// `signed char`
    SignedChar,
    /// `unsigned char`
    UnsignedChar,
    /// `short`
    Short,
    /// `unsigned short`
    UnsignedShort,
    /// `int`
    Int,
    /// `unsigned int`
    Unsigned,
    /// `long`
    Long,
    /// `unsigned long`
    UnsignedLong,
    /// `long long`
    LongLong,
    /// `unsigned long long`
    UnsignedLongLong,
    /// `float`
    Float,
    /// `double`
    Double,
    /// `long double`, which uses 80 of its 128 bits.
    LongDouble,
}

use Number::*;

impl Number {
    /// Each with its spelling and its bytes.
    pub const ALL: [(Self, &str, u8); 15] = [
        (Bool, "bool", 1),
        (Char, "char", 1),
        (SignedChar, "signed char", 1),
        (UnsignedChar, "unsigned char", 1),
        (Short, "short", 2),
        (UnsignedShort, "unsigned short", 2),
        (Int, "int", 4),
        (Unsigned, "unsigned int", 4),
        (Long, "long", 8),
        (UnsignedLong, "unsigned long", 8),
        (LongLong, "long long", 8),
        (UnsignedLongLong, "unsigned long long", 8),
        (Float, "float", 4),
        (Double, "double", 8),
        (LongDouble, "long double", 16),
    ];

    /// Its name in C.
    pub fn spelling(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// Its size, which is also its alignment.
    pub fn bytes(self) -> u8 {
        Self::ALL[self as usize].2
    }

    /// Its size in bits.
    pub fn bits(self) -> u32 {
        8 * u32::from(self.bytes())
    }

    /// Whether it has no fraction.
    pub fn is_integer(self) -> bool {
        self < Float
    }

    /// Whether it is one of the three kinds of `char`.
    pub fn is_character(self) -> bool {
        matches!(self, Char | SignedChar | UnsignedChar)
    }

    /// Whether it is an integer type with no sign.
    pub fn is_unsigned(self) -> bool {
        matches!(self, Bool | UnsignedChar | UnsignedShort | Unsigned | UnsignedLong | UnsignedLongLong)
    }

    /// The same type with its sign left aside.
    pub fn signed(self) -> Self {
        match self {
            SignedChar | UnsignedChar => Char,
            UnsignedShort => Short,
            Unsigned => Int,
            UnsignedLong => Long,
            UnsignedLongLong => LongLong,
            _ => self,
        }
    }

    /// The values of an integer type.
    pub fn range(self) -> RangeInclusive<i128> {
        match self {
            Bool => 0..=1,
            _ if self.is_unsigned() => 0..=(1 << self.bits()) - 1,
            _ => -(1 << (self.bits().min(64) - 1))..=(1 << (self.bits().min(64) - 1)) - 1,
        }
    }

    /// What an integer type makes of `value`.
    pub fn wrap(self, value: i128) -> i128 {
        let unused = 128 - self.bits().min(64);
        match self {
            Bool => i128::from(value != 0),
            _ if self.is_unsigned() => ((value << unused).cast_unsigned() >> unused).cast_signed(),
            _ => value << unused >> unused,
        }
    }

    /// Arithmetic is never done in less than an `int`.
    pub fn promoted(self) -> Self {
        self.max(Int)
    }

    /// The type that an operator brings both its operands to.
    pub fn common(self, other: Self) -> Self {
        match (self.min(other), self.max(other)) {
            (UnsignedLong, LongLong) => UnsignedLongLong,
            (_, wider) => wider.promoted(),
        }
    }
}
