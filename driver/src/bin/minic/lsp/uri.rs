//! The names of documents.

use std::fs;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::{Deserialize, Serialize};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// Any string at all. It goes back to the client exactly as it came.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Uri(pub String);

impl Uri {
    /// `path` is absolute.
    pub fn of(path: &Path) -> Self {
        let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        Self(format!("file://{}{}", if path.starts_with('/') { "" } else { "/" }, utf8_percent_encode(&path, ESCAPED)))
    }

    /// `None` unless it names a file on this machine.
    pub fn path(&self) -> Option<PathBuf> {
        let rest = self.0.strip_prefix("file:")?;
        let rest = rest.strip_prefix("//localhost").or_else(|| rest.strip_prefix("//")).unwrap_or(rest);
        let path = percent_decode_str(rest).decode_utf8().ok().filter(|path| path.starts_with('/'))?;
        // On Windows, the drive comes first: `/c:/work`.
        Some(PathBuf::from(&path[usize::from(cfg!(windows))..]))
    }
}

/// The same for all the paths to one file, even if that file is not saved yet.
pub fn identity(path: &Path) -> PathBuf {
    let in_its_folder = || Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(in_its_folder).unwrap_or_else(|| minic_prepass::shortened(path))
}
