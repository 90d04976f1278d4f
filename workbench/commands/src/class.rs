//! The files that a class has handed in, and whose each one is.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use minic_grammar::submission::student_name;
use minic_messages::{Grade, Text, Trouble, Voice, verbatim};
use minic_report::content::HandedIn;
use rayon::prelude::*;

use crate::reading::{Decoded, decode, name};
use crate::{Failure, Job};

impl Job<'_> {
    /// A row for each file in `paths`, which may be folders. One that cannot be read is a row like the others.
    pub(crate) fn each_file<T: Send>(
        &self,
        paths: &[PathBuf],
        judge: impl Fn(Decoded) -> Result<T, Text> + Sync,
    ) -> Result<Vec<HandedIn<T>>, Failure> {
        let (host, voice) = (self.host, self.subject.voice);
        let (mut files, mut folders) = (Vec::new(), Vec::new());
        for path in paths {
            let inside = (host.list)(path);
            if inside.as_ref().is_some_and(Vec::is_empty) {
                return Err(Failure::WrongCall(Trouble::EmptyFolder(verbatim(name(path))).words(voice.language)));
            }
            folders.push(if inside.is_some() { path } else { path.parent().unwrap_or(path) });
            files.extend(inside.unwrap_or_else(|| vec![path.clone()]));
        }
        let owners = Owners::new(&files, &folders);
        let row = |path: &PathBuf| {
            let text = (host.read)(path).map_err(verbatim).and_then(|bytes| text_of(bytes, voice));
            let named = text.as_ref().ok().and_then(|(text, _)| student_name(text)).map(str::to_owned);
            let student = named.unwrap_or_else(|| owners.of(path));
            HandedIn { file: name(path).into_owned(), student, outcome: text.and_then(&judge) }
        };
        // If the system has no thread to give, this one does it all.
        Ok(match rayon::ThreadPoolBuilder::new().build() {
            Ok(pool) => pool.install(|| files.par_iter().map(row).collect()),
            Err(_) => files.iter().map(row).collect(),
        })
    }
}

/// Whether a file or a folder of this name is the system's, and no student's.
pub fn is_clutter(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    name.starts_with('.') || name.starts_with("~$") || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&&*name)
}

fn text_of(bytes: Vec<u8>, voice: Voice) -> Result<Decoded, Text> {
    let has = |part: &[u8]| bytes.windows(part.len()).any(|it| it == part);
    let program = match bytes.as_slice() {
        [b'%', b'P', b'D', b'F', b'-', ..] => "PDF",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "Word (.doc) / Excel (.xls)",
        [b'{', b'\\', b'r', b't', b'f', ..] => "Word (.rtf)",
        [b'P', b'K', 3, 4, ..] if has(b"word/") => "Word",
        [b'P', b'K', 3, 4, ..] if has(b"xl/workbook") => "Excel",
        [b'P', b'K', 3, 4, ..] if has(b"opendocument") => "LibreOffice",
        [b'P', b'K', 3, 4, ..] => "Word / ZIP",
        _ => return decode(bytes, voice.language).map_err(verbatim),
    };
    Err(voice.say(Grade::IsDocument(program)))
}

/// Tells a student's name from a path.
struct Owners<'a> {
    /// The folder of the whole class.
    root: &'a Path,
    /// How many of the files each folder holds, at any depth.
    counts: HashMap<&'a Path, usize>,
}

impl<'a> Owners<'a> {
    fn new(files: &'a [PathBuf], folders: &[&'a Path]) -> Self {
        let holds_all = |root: &&Path| folders.iter().all(|folder| folder.starts_with(root));
        let root = folders.first().and_then(|first| first.ancestors().find(holds_all)).unwrap_or(Path::new(""));
        let mut counts = HashMap::new();
        files.iter().flat_map(|file| file.ancestors().skip(1)).for_each(|it| *counts.entry(it).or_default() += 1);
        Self { root, counts }
    }

    /// The outermost folder that holds this file alone; else its own folder, unless that is the class's; else the file.
    fn of(&self, file: &Path) -> String {
        let folders = || file.ancestors().skip(1).take_while(|&it| it != self.root && it.file_name().is_some());
        let folder = folders().filter(|it| self.counts.get(it) == Some(&1)).last().or_else(|| folders().next());
        let own = folder.and_then(Path::file_name).or(file.file_stem()).unwrap_or_default();
        file.iter().find_map(|part| from_moodle(&part.to_string_lossy())).unwrap_or(own.to_string_lossy().into_owned())
    }
}

/// `NAME` in `NAME_123_assignsubmission_file_`.
fn from_moodle(part: &str) -> Option<String> {
    let (name, number) = part.split_once("_assignsubmission_")?.0.rsplit_once('_')?;
    number.bytes().all(|byte| byte.is_ascii_digit()).then(|| name.to_owned())
}
