//! `#include`: finds the header, and decides whether it may be read.

use std::collections::VecDeque;
use std::path::{Component, Path, PathBuf};

use minic_diagnostics::Span;
use minic_lexer::Gap;
use rustc_hash::FxHashSet;

use super::Directive;
use super::header_names::HeaderName;
use crate::problem::Problem;
use crate::sources::File;
use crate::stream::Reading;
use crate::{FileKind, Header, LoadError, Preprocessor, headers};

/// The most bytes that a program's own headers may have together: 16 MiB. A header counts each time that it is read.
pub const MAX_INCLUDED_BYTES: usize = 16 << 20;
/// How often a program's own headers may be read.
pub(crate) const MAX_INCLUDES: usize = 10_000;
/// How deep they may nest. gcc has the same limit.
pub(crate) const MAX_DEPTH: usize = 200;

/// An `#include` that brings no tokens: its header is built in, or was not read.
#[derive(Clone, Copy, Debug)]
pub struct Inclusion {
    /// `None` if it was not read, and so may declare any name.
    pub header: Option<Header>,
    /// The name in the `#include`.
    pub name: Span,
    /// How many tokens come before it.
    pub(crate) position: usize,
}

/// What has been included so far.
#[derive(Default)]
pub(crate) struct Includes {
    pub has_any: bool,
    pub has_system_header: bool,
    /// Those that the checker has not been told yet.
    pub of_system: VecDeque<Inclusion>,
    /// The files that have `#pragma once`.
    pub read_once: FxHashSet<u32>,
    bytes: usize,
    count: usize,
    /// After one limit is passed, no header is read.
    is_past_a_limit: bool,
}

impl<'a> Preprocessor<'a> {
    pub(super) fn include(&mut self, line: Directive<'a>) {
        (self.includes.has_any, self.gap) = (true, Gap::File);
        let from_macros = self.header_from_macros(line);
        let name = match &from_macros {
            Some((text, span)) => HeaderName { span: *span, ..HeaderName::read(text, Span::from(0..text.len())) },
            None => HeaderName::read(self.file.text, line.rest()),
        };
        let built_in = name.built_in();
        let is_own = || name.is_quoted && !headers::is_of_a_system(name.text);
        let is_well_formed = name.is_closed && line.has_hash && line.word == "include";
        let may_be_a_file = name.is_quoted || !self.setup.folders.is_empty() || Header::named(name.text).is_none();
        let found = (self.setup.path.is_some() && is_well_formed && may_be_a_file).then(|| self.find_own(name));
        let (span, problem) = match (found, built_in) {
            (Some(Ok((path, file))), _) => return self.follow(name.span, path, file),
            _ if !name.is_closed && from_macros.is_some() => (name.span, Some(Problem::NoHeaderName)),
            _ if !is_well_formed || built_in != Header::named(name.text) && from_macros.is_none() => {
                let (span, problem) = name.fault(self.file.text, line);
                (span, line.starts_line.then_some(problem))
            }
            (_, Some(header)) if header.name() == name.text => {
                (name.span, (!header.is_standard()).then_some(Problem::NotStandard(header)))
            }
            (Some(Err(problem)), _) if is_own() => (name.span, problem),
            (None, _) if is_own() => (name.span, Some(Problem::NoFiles(name.text.to_owned()))),
            _ => (name.span, Some(Problem::UnknownHeader(name.text.to_owned()))),
        };
        self.problems.extend(problem.map(|problem| (span, problem)));
        self.include_from_system(built_in, name.span);
        if let Some(line) = crate::headers::ignored_word(name.text) {
            self.macros.define_line(line, &mut self.words);
        }
    }

    fn include_from_system(&mut self, header: Option<Header>, name: Span) {
        self.includes.has_system_header = true;
        self.includes.of_system.push_back(Inclusion { header, name, position: self.given });
        header.into_iter().for_each(|header| self.macros.include(header, name, &mut self.words));
    }

    /// For `#include NAME`: the text that its macros give, and where they stand.
    fn header_from_macros(&mut self, line: Directive<'_>) -> Option<(String, Span)> {
        line.rest()
            .text(self.file.text)
            .trim_start()
            .starts_with(|first: char| first.is_alphabetic() || first == '_')
            .then_some(())?;
        let tokens = self.tokens_of(line);
        self.macros.find(tokens.first()?.token.word)?;
        let expanded = self.expand_line(&tokens, false).unwrap_or_default();
        Some((self.spelling(&expanded, false), tokens.first()?.token.span.cover(tokens.last()?.token.span)))
    }

    /// Looks for one of the program's own headers. There is no problem to report once a limit has had its error.
    fn find_own(&mut self, name: HeaderName<'_>) -> Result<(PathBuf, File<'a>), Option<Problem>> {
        if self.includes.is_past_a_limit {
            return Err(None);
        }
        let found = self.find(name, name.is_quoted);
        if found.is_ok() || name.is_quoted || Header::named(name.text).is_some() || headers::is_of_a_system(name.text) {
            return found.map_err(Some);
        }
        let found = self.find(name, true)?;
        self.report(Span::new(name.span.start - 1, name.span.end + 1), Problem::NeedsQuotes(name.text.to_owned()));
        Ok(found)
    }

    /// Looks beside the current file if it `may_be_beside`, and then in each folder.
    fn find(&self, name: HeaderName<'_>, may_be_beside: bool) -> Result<(PathBuf, File<'a>), Problem> {
        let (relative, written) = (Path::new(name.text), || name.text.to_owned());
        if relative.has_root() || name.text.starts_with('\\') || name.text.as_bytes().get(1) == Some(&b':') {
            return Err(Problem::AbsolutePath);
        } else if !FileKind::can_include(relative) {
            return Err(Problem::OtherExtension);
        }
        let (beside, mut other_case) = (self.file.path.parent().filter(|_| may_be_beside), None);
        for folder in beside.into_iter().chain(self.setup.folders.iter().map(PathBuf::as_path)) {
            let path = folder.join(relative);
            match self.files.open(&path, self.file.id, name.span) {
                Ok(file) => return Ok((path, file)),
                Err(LoadError::NotFound) => {}
                Err(LoadError::OtherCase(real)) => other_case = other_case.or(Some(last_parts(&real, relative))),
                Err(LoadError::OutsideFolder) => return Err(Problem::OutsideFolder(written())),
                Err(LoadError::TooLarge) => return Err(Problem::TooMuch),
                Err(LoadError::NotARegularFile) => return Err(Problem::NotARegularFile(written())),
                Err(LoadError::Unreadable(reason)) => return Err(Problem::Unreadable { name: written(), reason }),
            }
        }
        Err(Problem::NotFound { name: written(), other_case })
    }

    /// Goes on reading in `file`, unless that is forbidden.
    fn follow(&mut self, name: Span, path: PathBuf, file: File<'a>) {
        let (bytes, count) = (self.includes.bytes + file.text.len() - file.start as usize, self.includes.count + 1);
        (self.includes.bytes, self.includes.count) = (bytes, count);
        if self.outer.len() >= MAX_DEPTH || count > MAX_INCLUDES || bytes > MAX_INCLUDED_BYTES {
            self.includes.is_past_a_limit = true;
            self.report(name, if self.outer.len() >= MAX_DEPTH { Problem::TooDeep } else { Problem::TooMuch });
            self.include_from_system(None, name);
        } else if let Some(cycle) = self.cycle(file.id) {
            self.report(name, Problem::Cycle(cycle));
        } else if !self.includes.read_once.contains(&file.id) {
            self.outer.push(std::mem::replace(&mut self.file, Reading::new(file, path)));
        }
    }

    /// The names of the files that would include each other without end, if the file `id` were read now.
    fn cycle(&mut self, id: u32) -> Option<Vec<String>> {
        let open = Vec::from_iter(self.outer.iter().chain([&self.file]));
        let cycle = &open[open.iter().rposition(|reading| reading.id == id)?..];
        cycle.iter().all(|reading| !self.includes.read_once.contains(&reading.id)).then_some(())?;
        let name = |reading: &&Reading<'_>| reading.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let names = cycle.iter().map(name).collect();
        let tests = Vec::from_iter(cycle.iter().flat_map(|reading| reading.branches.tests()));
        tests.iter().all(|test| self.would_repeat(test)).then_some(names)
    }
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
