//! A folder on the command line stands for the programs in it.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::files;

/// The `.c` and `.src` files in `folder`, at any depth and in sorted order, or what keeps a part of it from being read.
pub fn programs(folder: &Path) -> Vec<Result<PathBuf, String>> {
    let is_hidden_folder =
        |entry: &DirEntry| entry.depth() > 0 && entry.file_type().is_dir() && starts_with(entry.file_name(), ".");
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(|entry| !is_hidden_folder(entry));
    let found = entries.filter_map(|entry| match entry {
        Ok(entry) => is_program(&entry).then(|| Ok(entry.into_path())),
        Err(error) => Some(Err(files::cannot_read(error.path().unwrap_or(folder), error.io_error()?))),
    });
    let mut found: Vec<_> = found.collect();
    if found.is_empty() {
        found.push(Err(format!("the folder {} has no `.c` or `.src` files", folder.display())));
    }
    found
}

/// A link is left out, since it may lead outside the folder. macOS keeps notes about `x.c` in a binary file `._x.c`.
fn is_program(entry: &DirEntry) -> bool {
    entry.file_type().is_file()
        && entry.path().extension().is_some_and(|end| end == "c" || end == "src")
        && !starts_with(entry.file_name(), "._")
}

fn starts_with(name: &OsStr, start: &str) -> bool {
    name.as_encoded_bytes().starts_with(start.as_bytes())
}
