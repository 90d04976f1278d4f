//! Reads users' files.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek};
use std::path::Path;

use memmap2::MmapMut;
use minic::lexer::MAX_SOURCE_BYTES;
pub use minic::workbench::{is_stdin, name};

/// A file's bytes.
pub enum Contents {
    Heap(Vec<u8>),
    /// For a large file. Filling a few huge pages costs far less than filling thousands of small ones.
    HugePages(MmapMut),
}

impl Contents {
    pub fn bytes(&mut self) -> &mut [u8] {
        match self {
            Self::Heap(bytes) => bytes,
            Self::HugePages(bytes) => bytes,
        }
    }
}

/// The whole file, or [`ErrorKind::FileTooLarge`] as soon as it is known to be past the limit.
pub fn read(path: &Path) -> io::Result<Contents> {
    const LIMIT: u64 = MAX_SOURCE_BYTES as u64;
    const HUGE_PAGE_BYTES: u64 = 2 << 20;
    let mut bytes = Vec::new();
    if is_stdin(path) {
        io::stdin().lock().take(LIMIT + 1).read_to_end(&mut bytes)?;
    } else {
        let mut file = File::open(path)?;
        let size = file.metadata()?.len();
        if size > LIMIT {
            return Err(ErrorKind::FileTooLarge.into());
        }
        if size >= HUGE_PAGE_BYTES {
            match read_into_huge_pages(&mut file, size as usize) {
                Some(pages) => return Ok(Contents::HugePages(pages)),
                None => file.rewind()?,
            }
        }
        bytes.reserve_exact(size as usize + 1);
        file.take(LIMIT + 1).read_to_end(&mut bytes)?;
    }
    if bytes.len() > MAX_SOURCE_BYTES { Err(ErrorKind::FileTooLarge.into()) } else { Ok(Contents::Heap(bytes)) }
}

/// `None` if anything fails, or if the file has another size by now.
fn read_into_huge_pages(file: &mut File, size: usize) -> Option<MmapMut> {
    let mut pages = MmapMut::map_anon(size).ok()?;
    #[cfg(target_os = "linux")]
    pages.advise(memmap2::Advice::HugePage).ok()?;
    file.read_exact(&mut pages).ok()?;
    (file.read(&mut [0]).ok()? == 0).then_some(pages)
}

pub fn cannot_read(path: &Path, error: &io::Error) -> String {
    format!("cannot read {}: {}", name(path), reason(error))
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

/// `error` in plain words.
pub fn reason(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        ErrorKind::IsADirectory => "it is a folder, not a file".to_owned(),
        ErrorKind::Other => error.to_string(),
        kind if error.raw_os_error().is_none() => kind.to_string(),
        _ => error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase(),
    }
}
