//! A folder on the command line stands for the programs, or the submissions, in it.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use minic_diagnostics::Language;
use minic_preprocessor::FileKind;
use walkdir::{DirEntry, WalkDir};

use crate::words::{Notice, Reason};

/// The `.c` and `.src` files in `folder`, at any depth and in sorted order, or what keeps a part of it from being read.
pub fn programs(folder: &Path, language: Language) -> Vec<Result<PathBuf, String>> {
    let is_hidden_folder =
        |entry: &DirEntry| entry.depth() > 0 && entry.file_type().is_dir() && starts_with(entry.file_name(), ".");
    let entries = WalkDir::new(folder).sort_by(by_name).into_iter().filter_entry(|entry| !is_hidden_folder(entry));
    let found = entries.filter_map(|entry| match entry {
        Ok(entry) => is_program(&entry).then(|| Ok(entry.into_path())),
        Err(error) => Some(Err(crate::cannot_read(error.path().unwrap_or(folder), error.io_error()?, language))),
    });
    let mut found: Vec<_> = found.collect();
    if found.is_empty() {
        found.push(Err(Notice::NoPrograms(&folder.to_string_lossy()).words(language)));
    }
    found
}

/// Every file in `folder`, at any depth and in sorted order, but for hidden ones and the teacher's own. A folder with no
/// file in it stands for a student who handed in nothing.
pub fn handed_in<'a>(folder: &Path, own_files: impl Iterator<Item = &'a Path>) -> Vec<PathBuf> {
    let own_files: Vec<PathBuf> = own_files.filter_map(|it| it.canonicalize().ok()).collect();
    let is_clutter = |entry: &DirEntry| entry.depth() > 0 && minic_commands::is_clutter(entry.file_name());
    let entries = WalkDir::new(folder).min_depth(1).sort_by(by_name).into_iter().filter_entry(|it| !is_clutter(it));
    let path = |entry: walkdir::Result<DirEntry>| {
        entry.map_or_else(|it| it.path().unwrap_or(folder).into(), DirEntry::into_path)
    };
    let mut paths = Vec::<PathBuf>::new();
    for path in entries.map(path) {
        // A folder comes right before what it holds.
        paths.pop_if(|last| path.starts_with(last));
        paths.push(path);
    }
    paths.retain(|path| path.is_symlink() || !path.canonicalize().is_ok_and(|it| own_files.contains(&it)));
    paths
}

/// `folder` with no links and no `..` in it. It is empty if the folder is not there: reading a file in it will say so.
pub fn real(folder: &Path) -> PathBuf {
    Path::new(".").join(folder).canonicalize().unwrap_or_default()
}

/// Why an entry of a folder is not opened.
pub fn obstacle(path: &Path) -> Option<Reason> {
    match path.symlink_metadata().ok()?.file_type() {
        kind if kind.is_file() => None,
        kind if kind.is_dir() => Some(Reason::EmptyFolder),
        _ => Some(Reason::LinkInFolder),
    }
}

/// A link is left out, since it may lead outside the folder. macOS keeps notes about `x.c` in a binary file `._x.c`.
fn is_program(entry: &DirEntry) -> bool {
    entry.file_type().is_file()
        && matches!(FileKind::of(entry.path()), Some(FileKind::C | FileKind::Course))
        && !starts_with(entry.file_name(), "._")
}

fn starts_with(name: &OsStr, start: &str) -> bool {
    name.as_encoded_bytes().starts_with(start.as_bytes())
}

/// Both are in one folder, so this is the order of their names.
fn by_name(a: &DirEntry, b: &DirEntry) -> std::cmp::Ordering {
    a.path().as_os_str().cmp(b.path().as_os_str())
}
