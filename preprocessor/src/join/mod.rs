//! Makes one text of a program and its own headers, so that the parser and the checker need to know of no files.
//!
//! There are two ways to count offsets. A *joined* offset counts in that one text, where a header stands as often as it
//! is included. A *file* offset counts through the program's text and then through each header once, so in the program
//! itself it is the plain offset. Diagnostics are made with the first, and reach the user with the second.

mod branches;
mod condition;
mod includes;
mod loader;
mod macros;
mod places;
mod walk;

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use minic_diagnostics::{Diagnostic, Language, Span};

pub(crate) use self::condition::MAX_EXPANSION;
pub(crate) use self::includes::{MAX_DEPTH, MAX_INCLUDES};
pub use self::includes::{MAX_INCLUDED_BYTES, shortened};
use self::loader::AlreadyRead;
pub use self::loader::{LoadError, Loaded, Loader};

/// The text that is parsed and checked, and the way back from it to the files.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Joined<'a> {
    own_text: Cow<'a, str>,
    /// `None` if it is the same as the program's own text.
    joined_text: Option<String>,
    /// The program's path and the folders of `-I`, if headers were looked for.
    searched: Option<(PathBuf, Vec<PathBuf>)>,
    files: Vec<IncludedFile>,
    /// In order. It is empty if no header was added.
    pieces: Vec<Piece>,
    /// Where each run of blanked text starts, in order.
    blanks: Vec<u32>,
    /// Where each `#include` starts that names one of the program's own headers, in order.
    own_includes: Vec<u32>,
    has_include: bool,
    language: Language,
    errors: Vec<Diagnostic>,
}

/// Where the headers of a program are looked for.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Search<'a> {
    /// The program's own path.
    pub path: &'a Path,
    /// The folders of `-I`.
    pub folders: &'a [PathBuf],
    /// What reads the files.
    pub loader: &'a dyn Loader,
}

impl<'a> Search<'a> {
    /// Beside the file that includes a header, and then in each of `folders`.
    pub fn new(path: &'a Path, folders: &'a [PathBuf], loader: &'a dyn Loader) -> Self {
        Self { path, folders, loader }
    }
}

/// One of a program's own headers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct IncludedFile {
    /// Its path, made from the program's path and the name in the `#include`.
    pub path: PathBuf,
    /// What the loader knows it by.
    pub identity: PathBuf,
    /// Its text.
    pub text: Arc<str>,
    /// The offset that its first byte has in the spans of diagnostics. The program's own text starts at 0.
    pub start: u32,
    /// The name in the program's own `#include` that first leads to it, perhaps through other headers.
    pub included_at: Span,
}

/// A run of the joined text that comes from one place.
#[derive(Clone, Copy, Debug)]
struct Piece {
    joined: Span,
    /// The file offset of its start.
    origin: u32,
    /// The name in the `#include` that has brought it, by joined offsets. `None` in the program itself.
    include: Option<Span>,
}

impl<'a> Joined<'a> {
    /// Reads the directives of `text`. With no `search`, only the built-in headers are known.
    pub fn new(text: &'a str, search: Option<Search<'_>>) -> Self {
        Self::in_language(text, search, Language::English)
    }

    /// The same, for a program whose messages are to be in `language`.
    pub fn in_language(text: &'a str, search: Option<Search<'_>>, language: Language) -> Self {
        walk::join(text, search, language)
    }

    /// The language of all messages about this program.
    pub fn language(&self) -> Language {
        self.language
    }

    /// The same, with its own copy of the program's text.
    pub fn into_owned(self) -> Joined<'static> {
        Joined { own_text: Cow::Owned(self.own_text.into_owned()), ..self }
    }

    /// Another text for the same program, with the headers that were read for this one.
    pub fn with_own_text<'t>(&self, text: &'t str) -> Joined<'t> {
        let loader = AlreadyRead(self.files.iter().map(|file| (&*file.path, file)).collect());
        let search = self.searched.as_ref().map(|(path, folders)| Search::new(path, folders, &loader));
        Joined::in_language(text, search, self.language)
    }

    /// The program's path, if it has one.
    pub fn path(&self) -> Option<&Path> {
        self.searched.as_ref().map(|(path, _)| &**path)
    }

    /// What is to be parsed.
    pub fn text(&self) -> &str {
        self.joined_text.as_deref().unwrap_or(&self.own_text)
    }

    /// The program as it is written.
    pub fn own_text(&self) -> &str {
        &self.own_text
    }

    /// The headers that were read, in the order of their first `#include`.
    pub fn files(&self) -> &[IncludedFile] {
        &self.files
    }

    /// Whether it has an `#include`, which makes it a C program.
    pub fn has_include(&self) -> bool {
        self.has_include
    }

    /// What is wrong with the conditions and the headers, by joined offsets.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// Whether the `#include` that starts here names one of the program's own headers.
    pub(crate) fn is_own_include(&self, start: u32) -> bool {
        self.own_includes.binary_search(&start).is_ok()
    }

    /// The next place after `offset` where the text of another file starts or goes on.
    pub(crate) fn next_change_of_file(&self, offset: u32) -> Option<u32> {
        Some(self.pieces.get(self.pieces.partition_point(|piece| piece.joined.start <= offset))?.joined.start)
    }
}
