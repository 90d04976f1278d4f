//! When two types agree.

use super::{Arity, Kind, Length, Number, Signature, Type, Types};

/// Functions that take functions, deeper than this, must be the very same type. That keeps a comparison from branching
/// without end.
const MAX_FUNCTION_LEVELS: u8 = 2;

impl Types {
    /// Whether they are the same type, but for what one of them leaves open.
    pub fn agree(&self, a: Type, b: Type) -> bool {
        a == b || self.agree_within(a, b, MAX_FUNCTION_LEVELS)
    }

    /// The same, whether or not either is `const` or `volatile` itself.
    pub fn agree_but_for_const(&self, a: Type, b: Type) -> bool {
        self.agree(a.unqualified(), b.unqualified())
    }

    /// Of two types that agree, the one that says more.
    pub fn composite(&self, a: Type, b: Type) -> Type {
        match self.kind(a) {
            Kind::Array(_, Length::Unknown) | Kind::Function(Signature { arity: Arity::Unspecified, .. }) => b,
            _ => a,
        }
    }

    fn agree_within(&self, mut a: Type, mut b: Type, levels: u8) -> bool {
        while a != b {
            (a, b) = match (self.kind(a), self.kind(b)) {
                (Kind::Error, _) | (_, Kind::Error) => return true,
                _ if !a.has_qualifiers_of(b) || !b.has_qualifiers_of(a) => return false,
                (Kind::Array(_, Length::Fixed(m)), Kind::Array(_, Length::Fixed(n))) if m != n => return false,
                (Kind::Pointer(a), Kind::Pointer(b)) | (Kind::Array(a, _), Kind::Array(b, _)) => (a, b),
                (Kind::Enum(a), Kind::Number(b)) | (Kind::Number(a), Kind::Enum(b)) => return a == b,
                (Kind::Function(_), Kind::Function(_)) => return levels > 0 && self.functions_agree(a, b, levels - 1),
                _ => return false,
            };
        }
        true
    }

    fn functions_agree(&self, a: Type, b: Type, levels: u8) -> bool {
        let (ours, theirs) = (self.parameters(a), self.parameters(b));
        let (Some(a), Some(b)) = (self.signature(a), self.signature(b)) else { return false };
        // With no prototype, a call passes no `float` and nothing smaller than an `int`.
        let is_passed_as_is = |&ty: &Type| self.number(ty).is_none_or(|it| it == it.promoted() && it != Number::Float);
        let parameters_agree = match (a.arity, b.arity) {
            (Arity::Unspecified, Arity::Exact) | (Arity::Exact, Arity::Unspecified) => {
                ours.iter().chain(theirs).all(is_passed_as_is)
            }
            _ => {
                a.arity == b.arity
                    && ours.len() == theirs.len()
                    && ours.iter().zip(theirs).all(|(&a, &b)| self.agree_within(a, b, levels))
            }
        };
        parameters_agree && self.agree_within(a.result, b.result, levels)
    }
}
