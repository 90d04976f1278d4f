//! Renames by trying it: the program must mean the same afterwards.

use std::collections::BTreeSet;
use std::fmt;

use minic_diagnostics::{Edit, Language, Span, edited};
use minic_lexer::{Lexer, Token, TokenKind};
use minic_preprocessor::{FileKind, MacroShape, NameKinds};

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
    /// The name is an argument of a macro, and minic does not know what the macro makes of it.
    InMacroArgument,
    /// The name stands in text that a syntax error keeps from being read.
    Unread,
    /// The name stands in a condition such as `#ifdef`, or in a branch that is not taken.
    InConditional,
    /// Another file has the name too, or may have it: a header, the file that defines it, or one that includes this header.
    OtherFile,
}

impl RenameError {
    /// What it displays as, in any language.
    pub fn message(self, language: Language) -> &'static str {
        let (english, spanish) = match self {
            Self::NoName => ("there is no declared name here", "aquí no hay ningún nombre declarado"),
            Self::Fixed => (
                "this name belongs to C or to a header, and cannot be changed",
                "este nombre pertenece a C o a una cabecera, y no se puede cambiar",
            ),
            Self::Invalid => (
                "a name is letters, digits and `_`, starts with no digit, and is no keyword",
                "un nombre lleva letras, dígitos y `_`, no empieza por un dígito y no es una palabra reservada",
            ),
            Self::Clash => {
                ("the new name would clash with another of that name", "el nombre nuevo chocaría con otro igual")
            }
            Self::InMacro => (
                "a `#define` uses this name before it is declared, so not all its uses are known",
                "un `#define` usa este nombre antes de su declaración, así que no se conocen todos sus usos",
            ),
            Self::InMacroArgument => (
                "this name is passed to a macro, and minic cannot tell what it means there",
                "este nombre se pasa a una macro, y minic no puede saber qué significa ahí",
            ),
            Self::Unread => (
                "a syntax error hides some uses of this name; fix that first",
                "un error de sintaxis oculta algunos usos de este nombre; corríjalo antes",
            ),
            Self::InConditional => (
                "this name also stands in an `#if` or in a branch that is not taken, so not all its uses are known",
                "este nombre aparece también en un `#if` o en una rama que no se compila, así que no se conocen todos sus usos",
            ),
            Self::OtherFile => (
                "other files use this name too, or may use it, and minic renames inside one file only",
                "otros archivos usan o pueden usar este nombre, y minic solo cambia nombres dentro de un archivo",
            ),
        };
        language.choose(english, spanish)
    }
}

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message(Language::English))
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
        let (text, joined) = (self.unit.parsed_text(), &self.unit.joined);
        let (old, references) = (own.span.text(text), self.references(offset));
        let named = || self.mentions.iter().filter(|it| it.span.text(text) == old);
        let written = || [joined.own_text()].into_iter().chain(joined.files().iter().map(|header| &*header.text));
        if target.text(text) != old || old == "main" || old.starts_with("__") {
            return Err(RenameError::Fixed);
        } else if Lexer::new(new).next().is_none_or(|it| it.kind != TokenKind::Name || it.span.text(new) != new) {
            return Err(RenameError::Invalid);
        } else if self.is_shared(target) || references.iter().any(|span| joined.file_at(span.start).is_some()) {
            return Err(RenameError::OtherFile);
        } else if named().any(|it| it.is_in_macro && it.target.is_none()) {
            return Err(RenameError::InMacro);
        } else if self.may_be_hidden_by_macro(old) {
            return Err(RenameError::InMacroArgument);
        } else if count(text, old) > named().count() {
            return Err(RenameError::Unread);
        } else if written().map(|file| count(file, old)).sum::<usize>()
            > BTreeSet::from_iter(named().map(|it| joined.in_files(it.span))).len()
        {
            return Err(RenameError::InConditional);
        }
        let edits: Vec<Edit> = references.into_iter().map(|span| Edit::new(span, new)).collect();
        let renamed = edited(joined.own_text(), &edits);
        let after = Index::of(self.unit.with_own_text(&renamed));
        if after.mentions.len() != self.mentions.len() {
            Err(RenameError::Unread)
        } else if after.bindings() == self.bindings() && after.errors() <= self.errors() {
            Ok(edits)
        } else {
            Err(RenameError::Clash)
        }
    }

    /// Whether files that minic has not read must have, or may have, what is declared at `target`.
    fn is_shared(&self, target: Span) -> bool {
        match self.unit.joined.path().and_then(FileKind::of) {
            Some(FileKind::Header) => self.parsed_mention(target.start).is_none_or(|declared| !declared.is_local),
            Some(FileKind::C) => self.facts.is_defined_elsewhere(target),
            _ => false,
        }
    }

    /// Whether `name` is an argument of a macro that was not checked with it, or that may put it after a `.`.
    fn may_be_hidden_by_macro(&self, name: &str) -> bool {
        let (names, text) = (NameKinds::of(&self.unit.joined), self.unit.parsed_text());
        let is_member = self.mentions.iter().any(|it| it.is_member && it.span.text(text) == name);
        // How many parentheses are open since the name of the outermost macro.
        let (mut depth, mut follows_macro) = (0_usize, false);
        Lexer::new(text).any(|Token { kind, span }| {
            match kind {
                TokenKind::LParen if follows_macro || depth > 0 => depth += 1,
                TokenKind::RParen => depth = depth.saturating_sub(1),
                _ => {}
            }
            follows_macro = names.macro_shape(span.text(text)) == Some(MacroShape::WithParameters);
            let is_known = || self.parsed_mention(span.start).is_some_and(|it| it.target.is_some());
            depth > 0 && span.text(text) == name && (is_member || !is_known())
        })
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

/// How many tokens of `text` are `name`.
fn count(text: &str, name: &str) -> usize {
    let in_token = |token: Token| match token.span.text(text) {
        // A directive is one token.
        line if line.starts_with('#') && !line.contains("include") => {
            Lexer::new(&line[1..]).skip(1).filter(|it| it.span.text(&line[1..]) == name).count()
        }
        word => usize::from(word == name),
    };
    Lexer::new(text).map(in_token).sum()
}
