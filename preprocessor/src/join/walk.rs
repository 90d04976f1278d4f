//! Goes through the directives of a program and of its headers in order, and writes the joined text.

use std::borrow::Cow;
use std::path::PathBuf;

use minic_diagnostics::{Language, Span};
use minic_lexer::{Lexer, MAX_SOURCE_BYTES, TokenKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::branches::Branches;
use super::includes::Totals;
use super::macros::Macros;
use super::{Joined, Piece, Search};
use crate::landmarks::Landmarks;
use crate::problem::Problem;
use crate::{Directive, DirectiveKind, FileKind, wording};

pub(super) struct Walk<'a, 's> {
    pub result: Joined<'a>,
    pub search: Option<Search<'s>>,
    pub macros: Macros,
    /// The files that wait at an `#include`, the program first.
    pub outer: Vec<Reading>,
    /// The position of each header in the result, by its identity.
    pub positions: FxHashMap<PathBuf, usize>,
    /// The origins of the files that have `#pragma once`.
    pub read_once: FxHashSet<u32>,
    pub totals: Totals,
    /// The joined text so far. It stays empty until something differs from the program's own text.
    written: String,
}

/// One file, while it is read.
#[derive(Default)]
pub(super) struct Reading {
    pub path: PathBuf,
    /// The file offset of its start.
    pub origin: u32,
    /// The name in the `#include` that has brought it, by joined offsets.
    pub include: Option<Span>,
    /// The name in its own latest `#include`.
    pub last_include: Span,
    pub branches: Branches,
    /// How much of it is written.
    copied: u32,
    /// Where its current piece starts, in itself and in the joined text.
    piece: (u32, u32),
}

impl Reading {
    pub fn new(path: PathBuf, origin: u32, include: Option<Span>) -> Self {
        Self { path, origin, include, ..Self::default() }
    }

    /// The joined offsets of `span`, which is in the current piece.
    pub fn joined(&self, span: Span) -> Span {
        let moved = |offset: u32| offset - self.piece.0 + self.piece.1;
        Span::new(moved(span.start), moved(span.end))
    }
}

pub(super) fn join<'a>(text: &'a str, search: Option<Search<'_>>, language: Language) -> Joined<'a> {
    let searched = search.map(|search| (search.path.to_owned(), search.folders.to_vec()));
    let result = Joined { own_text: Cow::Borrowed(text), searched, language, ..Joined::default() };
    if text.len() > MAX_SOURCE_BYTES {
        return result;
    }
    let (outer, positions, read_once) = Default::default();
    let (macros, totals, written) = Default::default();
    let mut walk = Walk { result, search, macros, outer, positions, read_once, totals, written };
    let mut program = Reading::new(search.map(|search| search.path.to_owned()).unwrap_or_default(), 0, None);
    walk.read(&mut program, text);
    if program.copied > 0 {
        walk.end_piece(&mut program, text, text.len() as u32);
        walk.result.joined_text = Some(walk.written);
    }
    let is_c_file = search.is_some_and(|search| FileKind::of(search.path) == Some(FileKind::C));
    if is_c_file && walk.result.errors.is_empty() && declares_nothing(&walk.result) {
        walk.result.errors.push(wording::diagnostic(&Problem::EmptyFile, Span::at(0), language));
    }
    walk.result
}

fn declares_nothing(joined: &Joined<'_>) -> bool {
    Lexer::new(joined.text()).all(|token| {
        token.kind == TokenKind::Directive
            && match Directive::read(joined.text(), token.span) {
                Directive { kind: DirectiveKind::Include(..), .. } => joined.is_own_include(token.span.start),
                directive => directive.is_exact,
            }
    })
}

impl Walk<'_, '_> {
    fn read(&mut self, file: &mut Reading, text: &str) {
        for token in Landmarks::of_directives(text).filter(|token| token.kind == TokenKind::Directive) {
            let directive = Directive::read(text, token.span);
            let was_skipping = file.branches.is_skipping();
            if directive.starts_line && self.branch(file, text, directive) || was_skipping {
                let start = if was_skipping { file.copied } else { token.span.start };
                self.blank(file, text, Span::new(start, token.span.end));
            } else {
                self.obey(file, text, directive);
            }
        }
        if file.branches.is_skipping() {
            self.blank(file, text, Span::new(file.copied, text.len() as u32));
        }
        if let Some(opener) = file.branches.innermost_opener() {
            self.result.errors.push(wording::diagnostic(&Problem::NeverClosed, opener, self.result.language));
        }
    }

    /// Does what a directive says, in a branch that is taken. Recovery reports one that is malformed.
    fn obey(&mut self, file: &mut Reading, text: &str, directive: Directive) {
        let (line, rest) = (directive.span, directive.rest());
        match (directive.kind, directive.word.text(text)) {
            (DirectiveKind::Include(name, header), _) => {
                self.result.has_include = true;
                self.include(file, text, directive, name, header);
            }
            (DirectiveKind::Define(name, body), _) => self.macros.define(name.span.text(text), body.text(text)),
            (DirectiveKind::Macro(name, _), _) => self.macros.define_with_parameters(name.span.text(text)),
            (DirectiveKind::Undef(name), _) => self.macros.undefine(name.span.text(text)),
            _ if !directive.starts_line => {}
            (_, "") => self.blank(file, text, line),
            (_, "pragma") => {
                if Lexer::new(rest.text(text)).next().is_some_and(|word| word.span.text(rest.text(text)) == "once") {
                    self.read_once.insert(file.origin);
                }
                self.blank(file, text, line);
            }
            (_, "error") => {
                self.report(file, line, Problem::Requested(rest.text(text).trim().to_owned()));
                self.blank(file, text, line);
            }
            _ => {}
        }
    }

    pub fn report(&mut self, file: &Reading, span: Span, problem: Problem) {
        self.result.errors.push(wording::diagnostic(&problem, file.joined(span), self.result.language));
    }

    /// Writes `header` after the directive that ends at `end` in `file`.
    pub fn insert(&mut self, file: &mut Reading, text: &str, end: u32, mut header: Reading, header_text: &str) {
        self.end_piece(file, text, end);
        self.written.push('\n');
        header.piece.1 = self.written.len() as u32;
        self.outer.push(std::mem::take(file));
        self.read(&mut header, header_text);
        // It must not hide the text after the `#include`.
        if let Some(comment) = unclosed_comment(header_text, header.copied) {
            self.report(&header, Span::new(comment.start, comment.start + 2), Problem::CommentLeftOpen);
            self.blank(&mut header, header_text, comment);
        }
        self.end_piece(&mut header, header_text, header_text.len() as u32);
        *file = self.outer.pop().unwrap_or_default();
        self.written.push('\n');
        file.piece = (end, self.written.len() as u32);
    }

    fn end_piece(&mut self, file: &mut Reading, text: &str, end: u32) {
        self.copy(file, text, end);
        let joined = Span::new(file.piece.1, self.written.len() as u32);
        self.result.pieces.push(Piece { joined, origin: file.origin + file.piece.0, include: file.include });
    }

    fn copy(&mut self, file: &mut Reading, text: &str, end: u32) {
        self.written += Span::new(std::mem::replace(&mut file.copied, end), end).text(text);
    }

    /// Writes `new` for `span`, which is just as long.
    pub fn replace(&mut self, file: &mut Reading, text: &str, span: Span, new: &str) {
        self.copy(file, text, span.start);
        self.written += new;
        file.copied = span.end;
    }

    /// Writes blanks for `span`. Its line ends stay, and so does every offset.
    fn blank(&mut self, file: &mut Reading, text: &str, span: Span) {
        self.copy(file, text, span.start);
        self.result.blanks.push(self.written.len() as u32);
        self.written
            .extend(span.text(text).bytes().map(|byte| if matches!(byte, b'\n' | b'\r') { byte as char } else { ' ' }));
        file.copied = span.end;
    }
}

fn unclosed_comment(text: &str, start: u32) -> Option<Span> {
    let rest = &text[start as usize..];
    rest.rfind("/*").filter(|&opener| !rest[opener + 2..].contains("*/") || rest[..opener].ends_with('*'))?;
    Lexer::starting_at(text, start).last().filter(|last| last.kind == TokenKind::UnclosedComment).map(|last| last.span)
}
