use minic_diagnostics::Span;

/// An operator as written.
#[derive(Clone, Copy, Debug)]
pub struct Operator<Kind> {
    /// Its token.
    pub span: Span,
    /// Which operator.
    pub kind: Kind,
}

macro_rules! operators {
    ($(#[$doc:meta])* $group:ident { $($name:ident $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $group {
            $(#[doc = concat!("`", $text, "`")] $name,)*
        }

        impl $group {
            /// Its text.
            pub const fn spelling(self) -> &'static str {
                match self { $(Self::$name => $text,)* }
            }
        }
    };
}

operators! {
    /// An operator between two operands.
    BinaryOp {
        Or "||", And "&&", BitOr "|", BitXor "^", BitAnd "&", Equal "==", NotEqual "!=",
        Less "<", LessOrEqual "<=", Greater ">", GreaterOrEqual ">=", ShiftLeft "<<", ShiftRight ">>",
        Add "+", Subtract "-", Multiply "*", Divide "/", Remainder "%",
    }
}

operators! {
    /// An operator on one operand.
    UnaryOp {
        Plus "+", Negate "-", Not "!", Complement "~", Increment "++", Decrement "--",
        Dereference "*", AddressOf "&",
    }
}

operators! {
    /// `=` or a compound assignment.
    AssignOp {
        Assign "=", Add "+=", Subtract "-=", Multiply "*=", Divide "/=", Remainder "%=",
        BitAnd "&=", BitOr "|=", BitXor "^=", ShiftLeft "<<=", ShiftRight ">>=",
    }
}

operators! {
    /// A keyword that starts a declaration.
    Keyword {
        Int "int", Float "float", Void "void", Char "char", Double "double", Long "long", Short "short",
        Signed "signed", Unsigned "unsigned", Bool "_Bool",
        Const "const", Volatile "volatile", Restrict "restrict", Inline "inline",
        Static "static", Extern "extern", Typedef "typedef", Auto "auto", Register "register",
    }
}

impl Keyword {
    /// Whether it is the name of a type or a part of one, as `long` is and `static` is not.
    pub const fn is_basic(self) -> bool {
        self as u8 <= Self::Bool as u8
    }
}

impl AssignOp {
    /// The `+` of `+=`, and `None` for `=`.
    pub const fn operation(self) -> Option<BinaryOp> {
        Some(match self {
            Self::Assign => return None,
            Self::Add => BinaryOp::Add,
            Self::Subtract => BinaryOp::Subtract,
            Self::Multiply => BinaryOp::Multiply,
            Self::Divide => BinaryOp::Divide,
            Self::Remainder => BinaryOp::Remainder,
            Self::BitAnd => BinaryOp::BitAnd,
            Self::BitOr => BinaryOp::BitOr,
            Self::BitXor => BinaryOp::BitXor,
            Self::ShiftLeft => BinaryOp::ShiftLeft,
            Self::ShiftRight => BinaryOp::ShiftRight,
        })
    }
}

/// How tightly a [`BinaryOp`] binds, loosest first. These are the rungs of the grammar's ladder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "each is named for its operators")]
pub enum Precedence {
    /// Below that of every operator.
    Lowest,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Order,
    Shift,
    Sum,
    Product,
}

impl BinaryOp {
    /// How tightly it binds.
    pub const fn precedence(self) -> Precedence {
        match self {
            Self::Or => Precedence::Or,
            Self::And => Precedence::And,
            Self::BitOr => Precedence::BitOr,
            Self::BitXor => Precedence::BitXor,
            Self::BitAnd => Precedence::BitAnd,
            Self::Equal | Self::NotEqual => Precedence::Equality,
            Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual => Precedence::Order,
            Self::ShiftLeft | Self::ShiftRight => Precedence::Shift,
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply | Self::Divide | Self::Remainder => Precedence::Product,
        }
    }

    /// Whether it is `==`, `<` or one of their like.
    pub fn is_comparison(self) -> bool {
        use BinaryOp::*;
        matches!(self, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual)
    }

    /// The result of this comparison.
    pub fn compare<T: PartialOrd>(self, a: T, b: T) -> bool {
        match self {
            Self::Less => a < b,
            Self::LessOrEqual => a <= b,
            Self::Greater => a > b,
            Self::GreaterOrEqual => a >= b,
            Self::Equal => a == b,
            _ => a != b,
        }
    }
}
