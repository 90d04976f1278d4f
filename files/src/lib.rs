//! Reads programs, headers and settings from the disk, for the command and the language server.

pub mod folders;
pub mod headers;
pub mod settings;
mod words;

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

pub use minic_commands::{is_stdin, name};
use minic_diagnostics::Language;
use minic_lexer::MAX_SOURCE_BYTES;

use crate::words::Notice;
pub use crate::words::Reason;

/// The whole file, or [`ErrorKind::FileTooLarge`] as soon as it is known to be past the limit.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    const LIMIT: u64 = MAX_SOURCE_BYTES as u64;
    let mut bytes = Vec::new();
    if is_stdin(path) {
        io::stdin().lock().take(LIMIT + 1).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        if size > LIMIT {
            return Err(ErrorKind::FileTooLarge.into());
        }
        bytes.reserve_exact(size as usize + 1);
        file.take(LIMIT + 1).read_to_end(&mut bytes)?;
    }
    if bytes.len() > MAX_SOURCE_BYTES { Err(ErrorKind::FileTooLarge.into()) } else { Ok(bytes) }
}

/// The message for a file that cannot be read.
pub fn cannot_read(path: &Path, error: &io::Error, language: Language) -> String {
    Notice::CannotRead(&name(path), error.into()).words(language)
}

/// An output must not take the place of an input.
pub fn refuse_to_overwrite<'a>(
    output: Option<&Path>,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), String> {
    let Some(output) = output.and_then(|path| fs::canonicalize(path).ok()).filter(|path| path.is_file()) else {
        return Ok(());
    };
    match inputs.into_iter().find(|input| fs::canonicalize(input).is_ok_and(|input| input == output)) {
        Some(input) => Err(format!("`-o` would overwrite the input {}; name another file", input.display())),
        None => Ok(()),
    }
}
