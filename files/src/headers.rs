//! Reads programs' own headers from the disk, each once.

use std::collections::{BTreeSet, HashMap};
use std::fs::{self, File};
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use minic_diagnostics::Language;
use minic_preprocessor::{FileKind, LoadError, Loaded, Loader, MAX_INCLUDED_BYTES};

use crate::words::Reason;

type Outcome = Result<Loaded, Failure>;

/// It has no words yet, since the programs that share a header may differ in language.
#[derive(Clone, Debug)]
enum Failure {
    Load(LoadError),
    Unreadable(Reason),
}

/// Keeps what it has read. Many threads may use it at once.
#[derive(Default)]
pub struct Headers {
    /// For each path that was asked for, the path with no links and no `..` in it.
    real_paths: Cache<Result<PathBuf, Failure>>,
    /// By that real path, so that two paths to one file share a text.
    texts: Cache<Outcome>,
    /// The names in each folder, by their spelling in lower case.
    listings: Cache<Arc<HashMap<String, String>>>,
}

struct Cache<T>(Mutex<HashMap<PathBuf, Arc<OnceLock<T>>>>);

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Clone> Cache<T> {
    fn get(&self, path: &Path, find: impl FnOnce() -> T) -> T {
        let slot = self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(path.to_owned()).or_default().clone();
        slot.get_or_init(find).clone()
    }
}

impl Headers {
    /// Drops the text of a file that has been changed.
    pub fn forget(&self, path: &Path) {
        if let Ok(real) = fs::canonicalize(path) {
            self.texts.0.lock().unwrap_or_else(PoisonError::into_inner).remove(&real);
        }
    }

    /// With `folders`, it opens only the files inside them.
    pub fn loader(&self, language: Language, folders: Option<&[PathBuf]>) -> impl Loader {
        ForProgram { headers: self, language, folders }
    }

    fn load(&self, path: &Path, folders: Option<&[PathBuf]>) -> Outcome {
        let real = self.real_paths.get(path, || match fs::canonicalize(path) {
            Ok(real) => Ok(real),
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
                Err(Failure::Load(self.in_other_case(path).map_or(LoadError::NotFound, LoadError::OtherCase)))
            }
            Err(error) => Err(Failure::Unreadable(Reason::from(&error))),
        })?;
        if folders.is_some_and(|folders| !folders.iter().any(|folder| real.starts_with(folder))) {
            return Err(Failure::Load(LoadError::OutsideFolder));
        }
        self.texts.get(&real, || read(&real))
    }

    /// A path that exists, and differs from `path` only in letter case.
    fn in_other_case(&self, path: &Path) -> Option<PathBuf> {
        let mut found = PathBuf::new();
        for part in path {
            if found.join(part).exists() {
                found.push(part);
            } else {
                let names = self.listings.get(&found, || Arc::new(listing(&found)));
                found.push(names.get(&part.to_str()?.to_lowercase())?);
            }
        }
        (found != path).then_some(found)
    }
}

struct ForProgram<'a, 'f> {
    headers: &'a Headers,
    language: Language,
    folders: Option<&'f [PathBuf]>,
}

impl Loader for ForProgram<'_, '_> {
    fn load(&self, path: &Path) -> Result<Loaded, LoadError> {
        self.headers.load(path, self.folders).map_err(|failure| match failure {
            Failure::Load(error) => error,
            Failure::Unreadable(reason) => LoadError::Unreadable(reason.words(self.language)),
        })
    }
}

fn read(real: &Path) -> Outcome {
    let unreadable = |error| Failure::Unreadable(Reason::from(&error));
    // Opening a pipe would wait for its writer, so the kind of file is tested first.
    let metadata = fs::metadata(real).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(Failure::Load(LoadError::NotARegularFile));
    } else if !FileKind::can_include(real) {
        return Err(Failure::Unreadable(Reason::LinkToOtherKind));
    }
    let mut bytes = Vec::new();
    File::open(real)
        .and_then(|file| file.take(MAX_INCLUDED_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    if bytes.len() > MAX_INCLUDED_BYTES {
        return Err(Failure::Load(LoadError::TooLarge));
    }
    let text = minic_text::decode(bytes).map_err(|_| Failure::Unreadable(Reason::NotText))?;
    Ok(Loaded::new(real, text))
}

/// Of two names that differ only in letter case, it keeps the first in sorted order.
fn listing(folder: &Path) -> HashMap<String, String> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let names = BTreeSet::from_iter(entries.filter_map(|entry| entry.file_name().into_string().ok()));
    names.into_iter().rev().map(|name| (name.to_lowercase(), name)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_header_is_read_once_whatever_path_leads_to_it() {
        let (folder, headers) = (tempfile::tempdir().unwrap(), Headers::default());
        let (path, other_path) = (folder.path().join("a.h"), folder.path().join("sub/../a.h"));
        fs::create_dir(folder.path().join("sub")).unwrap();
        fs::write(&path, "first").unwrap();
        headers.load(&path, None).unwrap();
        fs::write(&path, "second").unwrap();
        assert_eq!(
            [&path, &other_path].map(|path| headers.load(path, None).unwrap().text),
            ["first"; 2].map(Arc::from)
        );
        headers.forget(&path);
        assert_eq!(&*headers.load(&other_path, None).unwrap().text, "second");
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_folder_is_listed_once_however_many_headers_are_missing_in_it() {
        let (folder, headers) = (tempfile::tempdir().unwrap(), Headers::default());
        fs::write(folder.path().join("Early.h"), "").unwrap();
        let other_case = |name: &str| headers.in_other_case(&folder.path().join(name));
        assert_eq!(other_case("early.h"), Some(folder.path().join("Early.h")));
        fs::write(folder.path().join("Late.h"), "").unwrap();
        assert_eq!(other_case("late.h"), None);
    }
}
