//! The names of documents.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use url::Url;

/// Any string at all. It goes back to the client exactly as it came.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Uri(pub String);

impl Uri {
    /// `path` is absolute.
    pub fn of(path: &Path) -> Self {
        Self(Url::from_file_path(path).map(String::from).unwrap_or_default())
    }

    /// `None` unless it names a file that this machine can open.
    pub fn path(&self) -> Option<PathBuf> {
        Url::parse(&self.0).ok().filter(|url| url.scheme() == "file")?.to_file_path().ok()
    }
}

/// The same for all the paths to one file, even if that file is not saved yet.
pub fn identity(path: &Path) -> PathBuf {
    let in_its_folder = || Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(in_its_folder).unwrap_or_else(|| minic_preprocessor::shortened(path))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_uri_and_a_path_lead_to_each_other() {
        let pairs: &[(&str, &str)] = if cfg!(windows) {
            &[("file://server/share/a.c", r"\\server\share\a.c"), ("file:///C:/a%20b/a.c", r"C:\a b\a.c")]
        } else {
            &[("file:///a%20b/%C3%B1.c", "/a b/ñ.c")]
        };
        for &(uri, path) in pairs {
            assert_eq!(Uri(uri.to_owned()).path(), Some(PathBuf::from(path)));
            assert_eq!(Uri::of(Path::new(path)).0, uri);
        }
    }
}
