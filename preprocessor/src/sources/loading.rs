//! Asks the loader for a program's own headers. Only the directives say which those are, so they are obeyed once here.

use std::borrow::Cow;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use bumpalo::Bump;
use memchr::memmem::Finder;
use minic_diagnostics::Span;
use minic_lexer::{Lexer, MAX_SOURCE_BYTES, TokenKind};
use rustc_hash::FxHashMap;

use super::{File, Files, Found, IncludedFile, LoadError, Loaded, Loader, Setup, Sources};
use crate::directives::{Includes, resembles};
use crate::{FileKind, Header, Preprocessor, shortened};

struct Loading<'a> {
    program: &'a str,
    path: Option<&'a Path>,
    loader: &'a dyn Loader,
    /// The texts of the headers, while they are read.
    texts: Bump,
    found: RefCell<Found>,
    /// The position of each header among the files, by its identity.
    positions: RefCell<FxHashMap<PathBuf, usize>>,
}

impl<'a> Sources<'a> {
    /// The program `text`, with all the headers that it includes from `loader`.
    pub fn load(text: &'a str, setup: Setup, loader: &dyn Loader) -> Self {
        let (path, (texts, found, positions)) = (setup.path.as_deref(), Default::default());
        let loading = Loading { program: text, path, loader, texts, found, positions };
        let (mut is_c, mut has_unknown_header) = (setup.path.as_deref().is_some_and(FileKind::can_include), false);
        // An `#include <stdio.h>` needs no file. It only makes the program C, if its name has not done that.
        let includes = || includes(text).take_while(|_| text.len() <= MAX_SOURCE_BYTES);
        let last_own = includes().filter(|&start| !setup.folders.is_empty() || !is_built_in(&text[start..])).max();
        let last = if is_c { last_own } else { includes().max() };
        if let Some(last) = last {
            let mut preprocessor = Preprocessor::over(text, &setup, &loading);
            preprocessor.obey_directives(|includes, position| {
                position <= if includes.has_any { last_own.unwrap_or(0) } else { last }
            });
            let includes = preprocessor.includes;
            (is_c, has_unknown_header) =
                (is_c || includes.has_any, includes.of_system.iter().any(|it| it.header.is_none()));
        }
        let (found, mut all) = (loading.found.into_inner(), Cow::Borrowed(text));
        found.files.iter().for_each(|file| all.to_mut().extend(["\n", &file.text]));
        Self { text: all, own_length: text.len(), setup, found, is_c, has_unknown_header }
    }
}

impl Preprocessor<'_> {
    /// Passes over all other tokens, while it `goes_on` at the offset in the program that it has reached.
    fn obey_directives(&mut self, goes_on: impl Fn(&Includes, usize) -> bool) {
        while !self.outer.is_empty() || goes_on(&self.includes, self.file.lexer.position() as usize) {
            let token = self.next_in_file(None);
            if !self.ends_header(token) && token.kind == TokenKind::End {
                return;
            }
        }
    }
}

impl Files for Loading<'_> {
    fn open(&self, path: &Path, includer: u32, name: Span) -> Result<File<'_>, LoadError> {
        // Each header is a text of its own here, so its spans count from its start.
        let name = Span::new(includer + name.start, includer + name.end);
        let loaded = self.loader.load(path).map(|loaded| (self.add(path, &loaded, name), loaded.text));
        self.found.borrow_mut().paths.insert(path.to_owned(), loaded.clone().map(|(id, _)| id));
        // The program's text may be newer than its file.
        loaded.map(|(id, text)| File {
            text: if id == 0 { self.program } else { self.texts.alloc_str(&text) },
            start: 0,
            id,
        })
    }
}

impl Loading<'_> {
    /// Notes that the `#include` at `name` reads this file, and returns its [`File::id`].
    fn add(&self, path: &Path, loaded: &Loaded, name: Span) -> u32 {
        let (path, files) = (shortened(path), &mut self.found.borrow_mut().files);
        if self.path.is_some_and(|own| shortened(own) == path) {
            return 0;
        }
        let position = *self.positions.borrow_mut().entry(loaded.identity.clone()).or_insert_with(|| {
            let includer = files[..files.partition_point(|file| file.start <= name.start)].last();
            let included_at = includer.map_or(name, |includer| includer.included_at);
            // The end of one file is a place too, so the next one starts a byte later.
            let end = files.last().map_or(self.program.len(), |last| last.start as usize + last.text.len());
            let (identity, text) = (loaded.identity.clone(), loaded.text.clone());
            files.push(IncludedFile { path, identity, text, start: end as u32 + 1, included_at, includes: Vec::new() });
            files.len() - 1
        });
        files[position].includes.push(name);
        files[position].start
    }
}

/// Each offset where an `#include` may start. It may have lost its `#`, or be misspelt.
fn includes(text: &str) -> impl Iterator<Item = usize> {
    let with_hash = memchr::memchr_iter(b'#', text.as_bytes()).filter(|&hash| {
        const MAX_LOOK: usize = 128;
        let line = &text[hash + 1..text.floor_char_boundary(hash + MAX_LOOK)];
        line.starts_with("include")
            || !line.starts_with("define") && resembles(Lexer::new(line).next_token().span.text(line), "include")
    });
    static WORD: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("include"));
    let may_start_line = |&start: &usize| {
        text[..start]
            .trim_end_matches([' ', '\t'])
            .bytes()
            .next_back()
            .is_none_or(|last| matches!(last, b'\n' | b'\r' | b'/'))
    };
    with_hash.chain(WORD.find_iter(text.as_bytes()).filter(may_start_line))
}

/// Whether `text` starts with the usual `#include` of a built-in header.
fn is_built_in(text: &str) -> bool {
    let name = text.strip_prefix("#include").and_then(|rest| rest.trim_start_matches(' ').strip_prefix('<'));
    name.is_some_and(|name| {
        Header::all().any(|header| name.strip_prefix(header.name()).is_some_and(|rest| rest.starts_with('>')))
    })
}
