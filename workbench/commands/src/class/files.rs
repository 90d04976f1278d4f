//! Opens what was handed in: text, documents, and archives of those. Nothing is unpacked past a limit.

use std::ffi::OsStr;
use std::io::{Cursor, Read};
use std::path::{Component, Path, PathBuf};

use minic_messages::{Grade, Remark, Text, Voice, verbatim};
use zip::ZipArchive;

use super::documents::{self, Markup};
use crate::reading::decode;

/// The most that one file in an archive, or one document, unpacks to.
const MAX_FILE_MIB: usize = 32;
/// The most that an archive unpacks to, with the archives and documents in it.
const MAX_ARCHIVE_MIB: usize = 512;
/// The most text in one file, and in one archive.
const MAX_TEXT_MIB: usize = 4;
const MAX_ARCHIVE_TEXT_MIB: usize = 32;
const MAX_FILES: usize = 20_000;
/// A student's own archive may lie in Moodle's.
const MAX_DEPTH: usize = 2;

pub(super) struct File {
    /// For a file in an archive, the archive is its folder.
    pub path: PathBuf,
    pub content: Result<Content, Text>,
    /// Whether it has answers, or has something that was not read.
    pub may_answer: bool,
}

#[derive(Default)]
pub(super) struct Content {
    pub text: String,
    pub encoding_note: Option<Remark>,
    pub has_pictures: bool,
}

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Whether a file or a folder of this name is the system's, and no student's.
pub fn is_clutter(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    name.starts_with('.') || name.starts_with("~$") || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&&*name)
}

/// The file at `path`, or all those in it if it is an archive.
pub(super) fn open(path: &Path, bytes: Result<Vec<u8>, String>, voice: Voice) -> Vec<File> {
    let (bytes_left, text_left) = (MAX_ARCHIVE_MIB << 20, MAX_ARCHIVE_TEXT_MIB << 20);
    let mut opener = Opener { voice, files: Vec::new(), bytes_left, text_left };
    opener.add(path.to_owned(), bytes.map_err(verbatim), 0);
    opener.files
}

struct Opener {
    voice: Voice,
    files: Vec<File>,
    bytes_left: usize,
    text_left: usize,
}

impl Opener {
    fn add(&mut self, path: PathBuf, bytes: Result<Vec<u8>, Text>, depth: usize) {
        let voice = self.voice;
        let content =
            bytes.and_then(|bytes| match bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
                true => self.unzip(&path, &bytes, depth).map_err(|why| voice.say(why)),
                false => plain_file(&path, bytes, voice).map(Some),
            });
        let Some(content) = content.transpose() else { return };
        let content = content.and_then(|content| {
            let is_too_long = content.text.len() > MAX_TEXT_MIB << 20;
            let left = self.text_left.checked_sub(content.text.len()).filter(|_| !is_too_long);
            let limit = if is_too_long { MAX_TEXT_MIB } else { MAX_ARCHIVE_TEXT_MIB };
            self.text_left = left.ok_or_else(|| voice.say(Grade::TooMuchText(limit)))?;
            Ok(content)
        });
        self.files.push(File { path, content, may_answer: true });
    }

    /// A document's content, or `None` after it has added the files of an archive.
    fn unzip(&mut self, path: &Path, bytes: &[u8], depth: usize) -> Result<Option<Content>, Grade> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| Grade::Damaged)?;
        if archive.len() + self.files.len() > MAX_FILES {
            return Err(Grade::TooManyFiles(MAX_FILES));
        }
        let (limit, mut room) = (MAX_TEXT_MIB << 20, MAX_FILE_MIB << 20);
        for (part, markup) in [("word/document.xml", Markup::Word), ("content.xml", Markup::OpenDocument)] {
            if let Some(index) = archive.index_for_name(part) {
                let xml = self.unpack(&mut archive, index, &mut room)?;
                let content = documents::of_markup(&String::from_utf8_lossy(&xml), markup, limit);
                return content.map(Some).ok_or(Grade::TooMuchText(MAX_TEXT_MIB));
            }
        }
        if archive.index_for_name("xl/workbook.xml").is_some() {
            // calamine has no limit of its own.
            (0..archive.len()).try_for_each(|index| self.unpack(&mut archive, index, &mut room).map(drop))?;
            let has_pictures = archive.file_names_raw().any(|name| name.starts_with(b"xl/media/"));
            let text = documents::of_workbook(bytes, limit).map_err(|_| Grade::Damaged)?;
            return Ok(Some(Content { text, has_pictures, encoding_note: None }));
        }
        if depth == MAX_DEPTH {
            return Err(Grade::NestedArchive);
        }
        let name_of = |index| Some((inside(&archive.name_for_index(index)?.ok()?)?, index));
        let mut entries: Vec<(PathBuf, usize)> = (0..archive.len()).filter_map(name_of).collect();
        entries.sort();
        // A folder comes right before what it holds. An empty one stands for a student who handed in nothing.
        let is_filled = |at: usize| entries.get(at + 1).is_some_and(|(next, _)| next.starts_with(&entries[at].0));
        for (at, (name, index)) in entries.iter().enumerate() {
            let bytes = match archive.by_index_raw(*index).is_ok_and(|it| it.is_dir()) {
                true if is_filled(at) => continue,
                true => Err(Grade::NoFiles),
                false => self.unpack(&mut archive, *index, &mut (MAX_FILE_MIB << 20)),
            };
            self.add(path.join(name), bytes.map_err(|why| self.voice.say(why)), depth + 1);
        }
        if entries.is_empty() { Err(Grade::NoFiles) } else { Ok(None) }
    }

    /// The sizes that an archive states may be false.
    fn unpack(&mut self, archive: &mut Archive<'_>, index: usize, room: &mut usize) -> Result<Vec<u8>, Grade> {
        let entry = archive.by_index(index).map_err(|_| Grade::Damaged)?;
        let limit = self.bytes_left.min(*room);
        let too_large = Grade::UnpacksTooLarge(if limit == *room { MAX_FILE_MIB } else { MAX_ARCHIVE_MIB });
        if entry.size() > limit as u64 {
            return Err(too_large);
        }
        let mut bytes = Vec::new();
        let outcome = entry.take(limit as u64 + 1).read_to_end(&mut bytes);
        self.bytes_left = self.bytes_left.saturating_sub(bytes.len());
        *room = room.saturating_sub(bytes.len());
        outcome.map_err(|_| Grade::Damaged)?;
        if bytes.len() > limit { Err(too_large) } else { Ok(bytes) }
    }
}

/// The path of an entry, with no root and no `..`. `None` if it is the system's.
fn inside(name: &str) -> Option<PathBuf> {
    let name = name.replace('\\', "/");
    let path: PathBuf = Path::new(&name).components().filter(|it| matches!(it, Component::Normal(_))).collect();
    (path.file_name().is_some() && !path.iter().any(is_clutter)).then_some(path)
}

fn plain_file(path: &Path, bytes: Vec<u8>, voice: Voice) -> Result<Content, Text> {
    let program = match bytes.as_slice() {
        [b'%', b'P', b'D', b'F', b'-', ..] => Some("PDF"),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => Some("Word (.doc) / Excel (.xls)"),
        [b'{', b'\\', b'r', b't', b'f', ..] => Some("Word (.rtf)"),
        _ => None,
    };
    if let Some(program) = program {
        return Err(voice.say(Grade::IsDocument(program)));
    }
    let (text, encoding_note) = decode(bytes, voice.language).map_err(verbatim)?;
    let is_html = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("html") || it.eq_ignore_ascii_case("htm"));
    let content = match is_html {
        true => documents::of_markup(&text, Markup::Html, MAX_TEXT_MIB << 20)
            .ok_or_else(|| voice.say(Grade::TooMuchText(MAX_TEXT_MIB)))?,
        false => Content { text, ..Content::default() },
    };
    Ok(Content { encoding_note, ..content })
}
