//! Renames by trying it: the program must mean the same afterwards.

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::fmt;

use minic_diagnostics::{Edit, Language, Span, edited};
use minic_lexer::{Lexer, TokenKind};
use minic_preprocessor::FileKind;

use super::Index;
use crate::Unit;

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
    /// The body of a macro has the name, and it does not mean the same at each use.
    InMacro,
    /// The name is an argument of a macro that drops it, makes a string of it, or joins it to another.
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
                "a `#define` uses this name, and the program declares it more than once",
                "un `#define` usa este nombre, y el programa lo declara más de una vez",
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
        let (text, sources) = (self.unit.parsed_text(), &self.unit.sources);
        let (old, references) = (own.span.text(text), self.references(offset));
        if target.text(text) != old || old == "main" || old.starts_with("__") {
            return Err(RenameError::Fixed);
        } else if Lexer::new(new).next().is_none_or(|it| it.kind != TokenKind::Name || it.span.text(new) != new) {
            return Err(RenameError::Invalid);
        } else if self.is_shared(target) || references.iter().any(|span| !sources.is_own(span.start)) {
            return Err(RenameError::OtherFile);
        } else if let Some(unknown) = self.unknown_occurrence(old) {
            let has_syntax_error =
                self.diagnostics.iter().any(|found| found.is_error() && found.code.is_about_syntax());
            return Err(match self.mentions.calls.iter().any(|call| call.contains(unknown)) {
                true => RenameError::InMacroArgument,
                false if has_syntax_error => RenameError::Unread,
                false => RenameError::InConditional,
            });
        }
        let edits: Vec<Edit> = references.into_iter().map(|span| Edit::new(span, new)).collect();
        let renamed = edited(sources.own_text(), &edits);
        let after = Index::of(self.unit.with_own_text(&renamed));
        let is_in_body =
            self.mentions.written.iter().any(|it| it.is_in_body && it.word == own.word && it.target.is_none());
        let (before_tokens, after_tokens) = (token_texts(&self.unit), token_texts(&after.unit));
        let is_same = |(before, after): (&String, &String)| before == after || before == old && after == new;
        if before_tokens.len() != after_tokens.len() || !before_tokens.iter().zip(&after_tokens).all(is_same) {
            let is_macro = |index: &Index<'_>| {
                index.mentions.written.iter().any(|it| it.is_macro && it.span.text(index.unit.parsed_text()) == new)
            };
            Err(if is_macro(&after) { RenameError::Clash } else { RenameError::InMacroArgument })
        } else if after.mentions.bindings.len() != self.mentions.bindings.len() {
            Err(RenameError::Unread)
        } else if after.mentions.bindings == self.mentions.bindings && after.errors() <= self.errors() {
            Ok(edits)
        } else {
            Err(if is_in_body { RenameError::InMacro } else { RenameError::Clash })
        }
    }

    /// Whether files that minic has not read must have, or may have, what is declared at `target`.
    fn is_shared(&self, target: Span) -> bool {
        match self.unit.sources.setup().path.as_deref().and_then(FileKind::of) {
            Some(FileKind::Header) => self.mention(target.start).is_none_or(|declared| !declared.is_local),
            Some(FileKind::C) => self.facts.is_defined_elsewhere(target),
            _ => false,
        }
    }

    /// A place where the text has `name`, and no mention of it is known.
    fn unknown_occurrence(&self, name: &str) -> Option<Span> {
        let (text, known) =
            (self.unit.parsed_text(), BTreeSet::from_iter(self.mentions.written.iter().map(|it| it.span)));
        let files = self.unit.headers().iter().map(|header| header.start).chain([0]);
        let tokens =
            files.flat_map(|start| Lexer::starting_at(&text[..self.unit.sources.end_of_file(start) as usize], start));
        let mut names = tokens.flat_map(|token| match token.span.text(text) {
            // A directive is one token.
            line if line.starts_with('#') && !line.contains("include") => {
                Vec::from_iter(Lexer::inside_directive(text, token.span).skip(2))
            }
            _ => vec![token],
        });
        Some(names.find(|token| token.span.text(text) == name && !known.contains(&token.span))?.span)
    }

    fn errors(&self) -> usize {
        self.diagnostics.iter().filter(|it| it.is_error()).count()
    }
}

fn token_texts(unit: &Unit<'_>) -> Vec<String> {
    let mut texts = Vec::new();
    let Ok(()) = unit.each_token(|token, words| {
        texts.push(token.text(unit.parsed_text(), words).to_owned());
        Ok::<_, Infallible>(())
    });
    texts
}
