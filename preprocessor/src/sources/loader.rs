//! How headers reach minic, which opens no file itself.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::IncludedFile;
use crate::shortened;

/// Supplies a program's own headers, from a disk, an editor or anywhere else.
pub trait Loader {
    /// The file at `path`, which ends in `.h` or `.c`. It is asked again for each `#include`, so it should keep what it
    /// has read.
    ///
    /// # Errors
    ///
    /// If there is no such file, or it cannot be used.
    fn load(&self, path: &Path) -> Result<Loaded, LoadError>;
}

/// What a [`Loader`] has found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The same for all the paths that lead to this file.
    pub identity: PathBuf,
    /// Its decoded text.
    pub text: Arc<str>,
}

impl Loaded {
    /// `identity` must be the same for all the paths that lead to one file.
    pub fn new(identity: impl Into<PathBuf>, text: impl Into<Arc<str>>) -> Self {
        Self { identity: identity.into(), text: text.into() }
    }
}

/// Why a [`Loader`] has no text for a path.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadError {
    /// Nothing has this path.
    NotFound,
    /// Nothing has this path, but here is one that differs from it only in letter case.
    OtherCase(PathBuf),
    /// It is a folder, a pipe or a device.
    NotARegularFile,
    /// It lies outside the folders from which this program may include.
    OutsideFolder,
    /// It has more than [`MAX_INCLUDED_BYTES`](crate::MAX_INCLUDED_BYTES).
    TooLarge,
    /// Any other reason, in words for the user.
    Unreadable(String),
}

/// The headers of a program that was read before, by their paths.
pub(super) struct AlreadyRead<'a>(pub FxHashMap<&'a Path, &'a IncludedFile>);

impl Loader for AlreadyRead<'_> {
    fn load(&self, path: &Path) -> Result<Loaded, LoadError> {
        let file = self.0.get(&*shortened(path)).ok_or(LoadError::NotFound)?;
        Ok(Loaded::new(&file.identity, file.text.clone()))
    }
}
