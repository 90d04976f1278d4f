//! Reads programs' own headers from the disk, each once.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use minic::{Language, LoadError, Loaded, Loader, MAX_INCLUDED_BYTES};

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
    /// By the path that was asked for.
    asked: Cache,
    /// By the path with no links and no `..` in it, so that two paths to one file share a text.
    read: Cache,
}

#[derive(Default)]
struct Cache(Mutex<HashMap<PathBuf, Arc<OnceLock<Outcome>>>>);

impl Cache {
    fn get(&self, path: &Path, find: impl FnOnce() -> Outcome) -> Outcome {
        let slot = self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(path.to_owned()).or_default().clone();
        slot.get_or_init(find).clone()
    }

    fn retain(&self, is_kept: impl Fn(&Loaded) -> bool) {
        let mut slots = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        slots.retain(|_, slot| slot.get().is_none_or(|outcome| outcome.as_ref().ok().is_none_or(&is_kept)));
    }
}

impl Headers {
    /// Drops the text of a file that has been changed.
    pub fn forget(&self, path: &Path) {
        if let Ok(real) = fs::canonicalize(path) {
            [&self.asked, &self.read].into_iter().for_each(|cache| cache.retain(|loaded| loaded.identity != real));
        }
    }

    pub fn loader(&self, language: Language) -> impl Loader {
        InLanguage(self, language)
    }

    fn load(&self, path: &Path) -> Outcome {
        self.asked.get(path, || match fs::canonicalize(path) {
            Ok(real) => self.read.get(&real, || read(&real)),
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
                Err(Failure::Load(in_other_case(path).map_or(LoadError::NotFound, LoadError::OtherCase)))
            }
            Err(error) => Err(Failure::Unreadable(Reason::from(&error))),
        })
    }
}

struct InLanguage<'a>(&'a Headers, Language);

impl Loader for InLanguage<'_> {
    fn load(&self, path: &Path) -> Result<Loaded, LoadError> {
        self.0.load(path).map_err(|failure| match failure {
            Failure::Load(error) => error,
            Failure::Unreadable(reason) => LoadError::Unreadable(reason.words(self.1)),
        })
    }
}

fn read(real: &Path) -> Outcome {
    let unreadable = |error| Failure::Unreadable(Reason::from(&error));
    // Opening a pipe would wait for its writer, so the kind of file is tested first.
    let metadata = fs::metadata(real).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(Failure::Load(LoadError::NotARegularFile));
    } else if !real.extension().is_some_and(|end| end.eq_ignore_ascii_case("h") || end.eq_ignore_ascii_case("c")) {
        return Err(Failure::Unreadable(Reason::LinkToOtherKind));
    }
    let mut bytes = Vec::new();
    File::open(real)
        .and_then(|file| file.take(MAX_INCLUDED_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    if bytes.len() > MAX_INCLUDED_BYTES {
        return Err(Failure::Load(LoadError::TooLarge));
    }
    let text = minic::decode(bytes).map_err(|_| Failure::Unreadable(Reason::NotText))?;
    Ok(Loaded::new(real, text))
}

/// A path that exists, and differs from `path` only in letter case.
fn in_other_case(path: &Path) -> Option<PathBuf> {
    let mut found = PathBuf::new();
    for part in path {
        if found.join(part).exists() {
            found.push(part);
            continue;
        }
        let (wanted, entries) = (part.to_str()?.to_lowercase(), fs::read_dir(Path::new(".").join(&found)).ok()?);
        let names = entries.flatten().filter_map(|entry| entry.file_name().into_string().ok());
        found.push(names.filter(|name| name.to_lowercase() == wanted).min()?);
    }
    (found != path).then_some(found)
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
        headers.load(&path).unwrap();
        fs::write(&path, "second").unwrap();
        assert_eq!([&path, &other_path].map(|path| headers.load(path).unwrap().text), ["first"; 2].map(Arc::from));
        headers.forget(&path);
        assert_eq!(&*headers.load(&other_path).unwrap().text, "second");
    }
}
