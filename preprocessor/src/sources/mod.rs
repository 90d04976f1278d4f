//! The files of one program.
//!
//! An offset counts through the program's text, and then on through each of its own headers. So one [`Span`] can point
//! into any of them, and in the program itself it is the plain offset.

mod loader;
mod loading;
mod places;

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use minic_diagnostics::{Language, Span};
use rustc_hash::FxHashMap;

use self::loader::AlreadyRead;
pub use self::loader::{LoadError, Loaded, Loader};
use crate::Define;

/// What the preprocessor is told besides the text.
#[derive(Clone, Debug, Default)]
pub struct Setup {
    /// The program's own path. With none, only the built-in headers are known.
    pub path: Option<PathBuf>,
    /// The folders of `-I`.
    pub folders: Vec<PathBuf>,
    /// The macros of `-D`.
    pub definitions: Vec<Define>,
    /// The language of all messages about the program.
    pub language: Language,
}

/// A program's text, and that of each header which it includes.
#[derive(Clone, Debug, Default)]
pub struct Sources<'a> {
    /// The files, one after another.
    text: Cow<'a, str>,
    own_length: usize,
    setup: Setup,
    found: Found,
    is_c: bool,
    has_unknown_header: bool,
}

/// What the loader has said.
#[derive(Clone, Debug, Default)]
struct Found {
    files: Vec<IncludedFile>,
    /// For each path that was tried, the [`File::id`].
    paths: FxHashMap<PathBuf, Result<u32, LoadError>>,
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
    /// The offset that its first byte has in spans. The program's own text starts at 0.
    pub start: u32,
    /// The name in the program's own `#include` that first leads to it, perhaps through other headers.
    pub included_at: Span,
    /// The name in each `#include` that has read it, in any file.
    includes: Vec<Span>,
}

/// A text for the preprocessor to read, from `start` to its end.
#[derive(Clone, Copy)]
pub(crate) struct File<'a> {
    pub text: &'a str,
    pub start: u32,
    /// The offset of its first byte in the [`Sources`].
    pub id: u32,
}

/// Where the preprocessor gets a header: first from the loader, and on later passes from the [`Sources`].
pub(crate) trait Files {
    /// `name` is the name in the `#include`, which stands in the file `includer`.
    fn open(&self, path: &Path, includer: u32, name: Span) -> Result<File<'_>, LoadError>;
}

impl Files for Sources<'_> {
    fn open(&self, path: &Path, _: u32, _: Span) -> Result<File<'_>, LoadError> {
        let id = self.found.paths.get(path).cloned().unwrap_or(Err(LoadError::NotFound))?;
        Ok(File { text: &self.text[..self.end_of_file(id) as usize], start: id, id })
    }
}

impl<'a> Sources<'a> {
    /// A program that has only the built-in headers.
    pub fn alone(text: &'a str) -> Self {
        Self::load(text, Setup::default(), &AlreadyRead(FxHashMap::default()))
    }

    /// The same, with its own copy of the program's text.
    pub fn into_owned(self) -> Sources<'static> {
        Sources { text: Cow::Owned(self.text.into_owned()), ..self }
    }

    /// Another text for the same program, with the headers that were read for this one.
    pub fn with_own_text<'t>(&self, text: &'t str) -> Sources<'t> {
        let loader = AlreadyRead(self.files().iter().map(|file| (&*file.path, file)).collect());
        Sources::load(text, self.setup.clone(), &loader)
    }

    /// What it was loaded with.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The text in which all spans count.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The program itself.
    pub fn own_text(&self) -> &str {
        &self.text[..self.own_length]
    }

    /// The headers that were read, in the order of their first `#include`.
    pub fn files(&self) -> &[IncludedFile] {
        &self.found.files
    }

    /// Whether C's rules apply, and not the course's own: it has an `#include`, or it is a `.c` or a `.h` file.
    pub fn is_c(&self) -> bool {
        self.is_c
    }

    /// Whether it includes a header that was not read, and so may use any name.
    pub fn has_unknown_header(&self) -> bool {
        self.has_unknown_header
    }
}
