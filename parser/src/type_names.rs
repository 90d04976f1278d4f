//! Which names are types. `a * b;` declares `b` if `a` is one, so the parser must know before it chooses a rule.

use minic_lexer::{TokenKind, Word, Words};

/// For each word, what its innermost declaration has made of it.
#[derive(Debug)]
pub struct TypeNames {
    /// By word. With `None`, a token keeps its kind: the preprocessor marks the types of the built-in headers.
    kinds: Vec<Option<TokenKind>>,
    /// Each change with the entry that it has replaced, so that the end of a scope can undo it.
    changes: Vec<(Word, Option<TokenKind>)>,
}

/// A moment to which [`TypeNames`] can go back.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint(usize);

impl Default for TypeNames {
    fn default() -> Self {
        Self { kinds: vec![None; Words::USUAL_COUNT], changes: Vec::with_capacity(Words::USUAL) }
    }
}

impl TypeNames {
    /// `Name` or `TypeName`, if a declaration has decided between them.
    pub fn kind_of(&self, word: Word) -> Option<TokenKind> {
        *self.kinds.get(word.index())?
    }

    /// Gives `word` the kind `Name` or `TypeName`.
    pub fn declare(&mut self, word: Word, kind: TokenKind) {
        if !word.is_of_kind() {
            self.kinds.resize(self.kinds.len().max(word.index() + 1), None);
            self.changes.push((word, self.kinds[word.index()].replace(kind)));
        }
    }

    /// The present moment.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.changes.len())
    }

    /// Forgets all that was declared since `checkpoint`.
    pub fn go_back(&mut self, Checkpoint(kept): Checkpoint) {
        while self.changes.len() > kept
            && let Some((word, earlier)) = self.changes.pop()
        {
            self.kinds[word.index()] = earlier;
        }
    }
}
