//! Reads a folder of students' programs.

use std::fs;
use std::path::{Path, PathBuf};

use minic::{LoadError, Loaded, Loader};
use walkdir::WalkDir;

use crate::Result;

/// At any depth, and in sorted order.
pub fn c_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_visible =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.');
    let mut paths = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible) {
        let entry = entry?;
        paths.extend(
            (entry.file_type().is_file() && entry.path().extension().is_some_and(|end| end == "c"))
                .then(|| entry.into_path()),
        );
    }
    if paths.is_empty() {
        return Err(format!("{} has no `.c` files", folder.display()).into());
    }
    Ok(paths)
}

pub struct Disk;

impl Loader for Disk {
    fn load(&self, path: &Path) -> std::result::Result<Loaded, LoadError> {
        let real = fs::canonicalize(path).ok().filter(|real| real.is_file()).ok_or(LoadError::NotFound)?;
        let bytes = fs::read(&real).map_err(|error| LoadError::Unreadable(error.to_string()))?;
        Ok(Loaded::new(real, minic::decode(bytes).map_err(|error| LoadError::Unreadable(error.message))?))
    }
}
