//! What a file's name says about it.

use std::path::Path;

/// A kind of source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// `.c`
    C,
    /// `.h`
    Header,
    /// `.src`
    Course,
}

impl FileKind {
    /// By the end of its name, in any letter case.
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let kinds = [("c", Self::C), ("h", Self::Header), ("src", Self::Course)];
        kinds.into_iter().find(|(name, _)| extension.eq_ignore_ascii_case(name)).map(|(_, kind)| kind)
    }

    /// Whether an `#include` may name the file at `path`.
    pub fn can_include(path: &Path) -> bool {
        matches!(Self::of(path), Some(Self::C | Self::Header))
    }
}
