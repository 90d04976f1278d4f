use std::fmt;

use crate::TokenKind;

/// A set of token kinds, as bits, that can be built in a constant.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct TokenSet(u128);

const _: () = assert!(TokenKind::ALL.len() <= u128::BITS as usize);

impl TokenSet {
    /// The set of these kinds.
    pub const fn of(kinds: &[TokenKind]) -> Self {
        let (mut bits, mut rest) = (0, kinds);
        while let [kind, others @ ..] = rest {
            (bits, rest) = (bits | 1 << *kind as u32, others);
        }
        Self(bits)
    }

    /// The kinds in either set.
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The kinds in this set and not in `other`.
    #[must_use]
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether every member of `other` is in this set.
    pub const fn includes(self, other: Self) -> bool {
        other.without(self).0 == 0
    }

    /// Whether `kind` is a member.
    pub const fn contains(self, kind: TokenKind) -> bool {
        self.0 >> kind as u32 & 1 == 1
    }

    /// The members, in the order of [`TokenKind::ALL`].
    pub fn iter(self) -> impl Iterator<Item = TokenKind> {
        let rests = std::iter::successors(Some(self.0), |bits| Some(bits & bits.wrapping_sub(1)));
        rests.map_while(|bits| TokenKind::ALL.get(bits.trailing_zeros() as usize).copied())
    }
}

impl fmt::Debug for TokenSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
