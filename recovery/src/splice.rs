//! A change to a row of tokens.

use std::ops::Range;

use minic_lexer::TokenKind;

/// Removes pieces at one place, and perhaps puts one there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Splice {
    pub at: usize,
    pub remove: usize,
    pub insert: Option<TokenKind>,
}

impl Splice {
    pub fn insert(at: usize, kind: TokenKind) -> Self {
        Self { at, remove: 0, insert: Some(kind) }
    }

    pub fn delete(pieces: Range<usize>) -> Self {
        Self { at: pieces.start, remove: pieces.len(), insert: None }
    }

    /// Deletes one piece.
    pub fn omit(at: usize) -> Self {
        Self::delete(at..at + 1)
    }

    pub fn replace(pieces: Range<usize>, kind: TokenKind) -> Self {
        Self { insert: Some(kind), ..Self::delete(pieces) }
    }

    /// Replaces one piece.
    pub fn swap(at: usize, kind: TokenKind) -> Self {
        Self::replace(at..at + 1, kind)
    }

    pub fn end(self) -> usize {
        self.at + self.remove
    }
}
