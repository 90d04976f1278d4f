//! Renames by trying it: the program must mean the same afterwards.

use std::fmt;

use minic_diagnostics::{Edit, edited};
use minic_lexer::{Lexer, Token, TokenKind};

use super::{Index, Mention};

/// Why a name cannot be changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RenameError {
    /// No declared name stands there.
    NoName,
    /// A header declares it, or it is `main`.
    Fixed,
    /// The new name is a keyword, or no name at all.
    Invalid,
    /// The new name would be declared twice, hide another, or be hidden.
    Clash,
    /// A macro has the name before it is declared, so that it may mean something else at each use.
    InMacro,
    /// The name stands in text that a syntax error keeps from being read.
    Unread,
}

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoName => "there is no declared name here",
            Self::Fixed => "this name belongs to C or to a header, and cannot be changed",
            Self::Invalid => "a name is letters, digits and `_`, starts with no digit, and is no keyword",
            Self::Clash => "the new name would clash with another of that name",
            Self::InMacro => "a `#define` uses this name before it is declared, so not all its uses are known",
            Self::Unread => "a syntax error hides some uses of this name; mend that first",
        })
    }
}

impl std::error::Error for RenameError {}

impl Index<'_> {
    /// The edits that give the name at `offset` a new spelling everywhere.
    ///
    /// # Errors
    ///
    /// If any name would then stand for something else, or there would be more errors.
    pub fn rename(&self, offset: u32, new: &str) -> Result<Vec<Edit>, RenameError> {
        let (own, target) = self.mention(offset).and_then(|it| Some((it, it.target?))).ok_or(RenameError::NoName)?;
        let old = own.span.text(self.source);
        let is_open = |it: &Mention| it.is_in_macro && it.target.is_none() && it.span.text(self.source) == old;
        if target.text(self.source) != old || old == "main" {
            return Err(RenameError::Fixed);
        } else if Lexer::new(new).next().is_none_or(|it| it.kind != TokenKind::Name || it.span.text(new) != new) {
            return Err(RenameError::Invalid);
        } else if self.mentions.iter().any(is_open) {
            return Err(RenameError::InMacro);
        } else if self.has_unread(old) {
            return Err(RenameError::Unread);
        }
        let edits: Vec<Edit> = self.references(offset).into_iter().map(|span| Edit::new(span, new)).collect();
        let text = edited(self.source, &edits);
        let after = Index::new(&text);
        if after.mentions.len() != self.mentions.len() {
            Err(RenameError::Unread)
        } else if after.bindings() == self.bindings() && after.errors() <= self.errors() {
            Ok(edits)
        } else {
            Err(RenameError::Clash)
        }
    }

    /// Whether the text has `name` more often than the tree does.
    fn has_unread(&self, name: &str) -> bool {
        let count = |token: Token| match token.span.text(self.source) {
            // A directive is one token.
            text if text.starts_with('#') && !text.contains("include") => {
                Lexer::new(&text[1..]).skip(1).filter(|it| it.span.text(&text[1..]) == name).count()
            }
            text => usize::from(text == name),
        };
        Lexer::new(self.source).map(count).sum::<usize>()
            > self.mentions.iter().filter(|it| it.span.text(self.source) == name).count()
    }

    /// For each mention, how many stand before its target.
    fn bindings(&self) -> Vec<Option<usize>> {
        let place =
            |mention: &Mention| mention.target.map(|target| self.mentions.partition_point(|it| it.span < target));
        self.mentions.iter().map(place).collect()
    }

    fn errors(&self) -> usize {
        self.diagnostics.iter().filter(|it| it.is_error()).count()
    }
}
