//! `#include`: finds the header, and decides whether it may be read.

use std::path::{Component, Path, PathBuf};

use minic_diagnostics::Span;

use super::walk::{Reading, Walk};
use super::{IncludedFile, LoadError, Loaded, Search};
use crate::problem::Problem;
use crate::{Directive, FileKind, Header, headers};

/// The most bytes that a program's own headers may have together: 16 MiB. A header counts each time that it is read.
pub const MAX_INCLUDED_BYTES: usize = 16 << 20;
/// How often a program's own headers may be read.
pub(crate) const MAX_INCLUDES: usize = 10_000;
/// How deep they may nest. gcc has the same limit.
pub(crate) const MAX_DEPTH: usize = 200;

/// How much has been included. After one limit is passed, no header is read.
#[derive(Default)]
pub(super) struct Totals {
    bytes: usize,
    includes: usize,
    is_past_a_limit: bool,
}

impl Walk<'_, '_> {
    /// `builtin` is the built-in header that `name` names or misspells.
    pub fn include(&mut self, file: &mut Reading, text: &str, line: Directive, name: Span, builtin: Option<Header>) {
        let (written, is_quoted) = (name.text(text), text[..name.start as usize].ends_with('"'));
        let is_not_builtin = Header::named(written).is_none() && !headers::is_of_a_system(written);
        if is_not_builtin && self.include_own_in_angle_brackets(file, text, line, name) {
            return;
        }
        let search = self.search.filter(|_| line.is_exact);
        let found = search.map(|search| find(search, is_quoted.then_some(&file.path), written));
        let problem = match (found, builtin) {
            (Some(Ok((path, loaded))), _) => return self.follow(file, text, line.span, name, path, &loaded),
            (_, Some(header)) => {
                self.macros.include(header);
                if header.is_standard() || !line.is_exact {
                    return;
                }
                Problem::NotStandard(header)
            }
            _ if !line.is_exact => return,
            (Some(Err(problem)), _) if is_quoted && !headers::is_of_a_system(written) => problem,
            (None, _) if is_quoted && !headers::is_of_a_system(written) => Problem::NoFiles(written.to_owned()),
            _ => Problem::UnknownHeader(written.to_owned()),
        };
        self.report(file, name, problem);
    }

    /// Whether `line` has `<name>`, and that is one of the program's own headers. It is then read.
    fn include_own_in_angle_brackets(&mut self, file: &mut Reading, text: &str, line: Directive, name: Span) -> bool {
        let bracketed = Span::new(name.start - 1, name.end + 1);
        let is_in_brackets = bracketed.text(text).starts_with('<') && bracketed.text(text).ends_with('>');
        let Some(search) = self.search.filter(|_| is_in_brackets && line.starts_line) else { return false };
        let in_folders = find(search, None, name.text(text)).ok();
        let needs_quotes = in_folders.is_none();
        let Some((path, loaded)) = in_folders.or_else(|| find(search, Some(&file.path), name.text(text)).ok()) else {
            return false;
        };
        if needs_quotes {
            self.report(file, bracketed, Problem::NeedsQuotes(name.text(text).to_owned()));
        }
        // In quotes, `timer.h` is not taken for a misspelling of `time.h`.
        self.replace(file, text, bracketed, &format!("\"{}\"", name.text(text)));
        self.follow(file, text, line.span, name, path, &loaded);
        true
    }

    fn follow(&mut self, file: &mut Reading, text: &str, line: Span, name: Span, path: PathBuf, loaded: &Loaded) {
        if self.totals.is_past_a_limit {
            return;
        } else if let Some(problem) = self.passed_limit(loaded) {
            self.totals.is_past_a_limit = true;
            return self.report(file, name, problem);
        }
        self.result.own_includes.push(file.joined(line).start);
        let origin = self.origin_of(name, &path, loaded);
        if self.read_once.contains(&origin) {
            return;
        } else if let Some(cycle) = self.cycle(file, origin) {
            return self.report(file, name, Problem::Cycle(cycle));
        }
        // The program's text may be newer than its file.
        let header_text = if origin == 0 { self.result.own_text().into() } else { loaded.text.clone() };
        (self.totals.bytes, self.totals.includes) = (self.totals.bytes + header_text.len(), self.totals.includes + 1);
        let header = Reading::new(path, origin, Some(file.joined(name)));
        file.last_include = name;
        self.insert(file, text, line.end, header, &header_text);
    }

    fn passed_limit(&self, next: &Loaded) -> Option<Problem> {
        if self.outer.len() >= MAX_DEPTH {
            return Some(Problem::TooDeep);
        }
        let is_too_much =
            self.totals.includes >= MAX_INCLUDES || self.totals.bytes + next.text.len() > MAX_INCLUDED_BYTES;
        is_too_much.then_some(Problem::TooMuch)
    }

    /// The file offset at which this file starts. A new one is added to the result.
    fn origin_of(&mut self, name: Span, path: &Path, loaded: &Loaded) -> u32 {
        let (path, files) = (shortened(path), &mut self.result.files);
        if self.search.is_some_and(|search| shortened(search.path) == path) {
            return 0;
        }
        let included_at = self.outer.first().map_or(name, |program| program.last_include);
        let position = *self.positions.entry(loaded.identity.clone()).or_insert_with(|| {
            // The end of one file is a place too, so the next one starts a byte later.
            let end = files.last().map_or(self.result.own_text.len(), |last| last.start as usize + last.text.len());
            let (identity, text) = (loaded.identity.clone(), loaded.text.clone());
            files.push(IncludedFile { path, identity, text, start: end as u32 + 1, included_at });
            files.len() - 1
        });
        files[position].start
    }

    /// The names of the files that would include each other without end, if the one at `origin` were read now.
    fn cycle(&mut self, file: &Reading, origin: u32) -> Option<Vec<String>> {
        let open: Vec<&Reading> = self.outer.iter().chain([file]).collect();
        let cycle = &open[open.iter().rposition(|reading| reading.origin == origin)?..];
        let repeats = |reading: &&Reading| {
            !self.read_once.contains(&reading.origin) && reading.branches.would_repeat(&mut self.macros)
        };
        let name = |reading: &&Reading| reading.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        cycle.iter().all(repeats).then(|| cycle.iter().map(name).collect())
    }
}

/// Looks for `name` beside `includer`, if there is one, and then in each folder.
fn find(search: Search<'_>, includer: Option<&PathBuf>, name: &str) -> Result<(PathBuf, Loaded), Problem> {
    let relative = Path::new(name);
    if relative.has_root() || name.starts_with('\\') || name.as_bytes().get(1) == Some(&b':') {
        return Err(Problem::AbsolutePath);
    } else if !FileKind::can_include(relative) {
        return Err(Problem::OtherExtension);
    }
    let mut other_case = None;
    for folder in includer.and_then(|path| path.parent()).into_iter().chain(search.folders.iter().map(PathBuf::as_path))
    {
        let path = folder.join(relative);
        match search.loader.load(&path) {
            Ok(loaded) => return Ok((path, loaded)),
            Err(LoadError::NotFound) => {}
            Err(LoadError::OtherCase(real)) => other_case = other_case.or(Some(last_parts(&real, relative))),
            Err(LoadError::OutsideFolder) => return Err(Problem::OutsideFolder(name.to_owned())),
            Err(LoadError::TooLarge) => return Err(Problem::TooMuch),
            Err(LoadError::NotARegularFile) => return Err(Problem::NotARegularFile(name.to_owned())),
            Err(LoadError::Unreadable(reason)) => return Err(Problem::Unreadable { name: name.to_owned(), reason }),
        }
    }
    Err(Problem::NotFound { name: name.to_owned(), other_case })
}

/// The end of `path`, with as many parts as `model` has.
fn last_parts(path: &Path, model: &Path) -> String {
    let wanted = model.components().filter(|&part| part != Component::CurDir).count();
    let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
    parts[parts.len().saturating_sub(wanted)..].join("/")
}

/// `a/b.h` for `a/c/../b.h`, with no look at the disk.
pub fn shortened(path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for part in path.components() {
        match (part, short.components().next_back()) {
            (Component::ParentDir, Some(Component::Normal(_))) => _ = short.pop(),
            (Component::CurDir, _) => {}
            _ => short.push(part),
        }
    }
    short
}
