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
        Signed "signed", Unsigned "unsigned", Const "const", Static "static", Extern "extern", Typedef "typedef",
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
