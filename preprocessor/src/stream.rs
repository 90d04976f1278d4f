//! The loop that takes tokens from the lexer, and gives them to the parser.

use std::path::PathBuf;

use minic_diagnostics::{Diagnostic, Span};
use minic_lexer::{FullToken, Gap, Lexer, TokenKind, Words};

use crate::directives::{Branches, Includes, Inclusion, Lines};
use crate::macros::{Expander, Macros, Marked, Role};
use crate::problem::Problem;
use crate::sources::{File, Files};
use crate::{FileKind, Setup, Sources, wording};

/// How many tokens one call gives, at least. The parser should find them still in the processor's cache.
const BATCH: usize = 256;

/// Reads one program, with its headers.
pub struct Preprocessor<'a> {
    /// The words so far.
    pub words: Words,
    /// The macros so far, and their uses.
    pub macros: Macros,
    pub(crate) setup: &'a Setup,
    pub(crate) files: &'a dyn Files,
    pub(crate) file: Reading<'a>,
    /// The files that wait at an `#include`, the program first.
    pub(crate) outer: Vec<Reading<'a>>,
    pub(crate) includes: Includes,
    pub(crate) expander: Expander,
    /// What has been taken out since the last token.
    pub(crate) gap: Gap,
    /// How many tokens have been given.
    pub(crate) given: usize,
    pub(crate) problems: Vec<(Span, Problem)>,
}

/// One file, while it is read.
pub(crate) struct Reading<'a> {
    pub text: &'a str,
    /// What [`File::id`] says.
    pub id: u32,
    pub path: PathBuf,
    pub lexer: Lexer<'a>,
    pub branches: Branches,
    pub lines: Lines,
}

impl<'a> Reading<'a> {
    pub fn new(File { text, start, id }: File<'a>, path: PathBuf) -> Self {
        let (lexer, lines) = (Lexer::starting_at(text, start), Lines::new(start));
        Self { text, id, path, lexer, branches: Branches::default(), lines }
    }
}

impl<'a> Preprocessor<'a> {
    /// Starts at the beginning of the program.
    pub fn new(sources: &'a Sources<'_>) -> Self {
        Self::over(sources.own_text(), sources.setup(), sources)
    }

    pub(crate) fn over(text: &'a str, setup: &'a Setup, files: &'a dyn Files) -> Self {
        let mut words = Words::with_usual_room();
        Self {
            macros: Macros::new(&setup.definitions, &mut words),
            words,
            setup,
            files,
            file: Reading::new(File { text, start: 0, id: 0 }, setup.path.clone().unwrap_or_default()),
            outer: Vec::new(),
            includes: Includes::default(),
            expander: Expander::new(text.len()),
            gap: Gap::None,
            given: 0,
            problems: Vec::new(),
        }
    }

    /// Adds some more tokens to `tokens`. At the end of the program, the last one is `End`.
    pub fn read_more(&mut self, tokens: &mut Vec<FullToken>) {
        let (given, old) = (self.given, tokens.len());
        while let Some(special) = self.read_plain(tokens, (old + BATCH).saturating_sub(tokens.len())) {
            self.given = given + tokens.len() - old;
            self.read_special(special, tokens);
            if tokens.last().is_some_and(|last| last.kind == TokenKind::End) {
                break;
            }
        }
        self.given = given + tokens.len() - old;
        self.warn_of_continued_comments();
    }

    /// Passes on up to `most` tokens as they are. Stops at one that may be a directive or a macro, and returns it.
    #[inline(never)]
    fn read_plain(&mut self, tokens: &mut Vec<FullToken>, most: usize) -> Option<FullToken> {
        let (Reading { lexer, text, .. }, words, macros) = (&mut self.file, &mut self.words, &self.macros);
        for _ in 0..most {
            let token = FullToken::plain(lexer.next_token()).named(text, words);
            if !macros.is_plain(token.word) {
                return Some(token);
            }
            tokens.push(token);
        }
        None
    }

    /// Reads on from a token that may be a directive or a macro, until at least one token comes out.
    #[inline(never)]
    fn read_special(&mut self, first: FullToken, tokens: &mut Vec<FullToken>) {
        let (start, mut first) = (tokens.len(), Some(first));
        while tokens.len() == start {
            let token = self.next_in_file(first.take());
            if !self.ends_header(token) {
                self.expand_use(Marked::new(token), tokens);
            }
        }
        tokens[start].gap = std::mem::take(&mut self.gap);
    }

    /// The next token of the current file that is no part of a directive. The lexer may have given the `first` already.
    pub(crate) fn next_in_file(&mut self, mut first: Option<FullToken>) -> FullToken {
        loop {
            let mut token = first.take().unwrap_or_else(|| self.lex());
            // `#define __attribute__(x)` is a usual way to do without it.
            if token.kind == TokenKind::Reserved {
                token.word = self.words.add(token.span.text(self.file.text));
            }
            self.macros.look_up_new_words(&mut self.words);
            match token.kind {
                TokenKind::Directive => self.obey(token.span),
                _ if self.macros.role(token.word) == Role::DirectiveWord && self.obey_without_hash(token.span) => {}
                _ => return token,
            }
        }
    }

    pub(crate) fn lex(&mut self) -> FullToken {
        FullToken::plain(self.file.lexer.next_token()).named(self.file.text, &mut self.words)
    }

    /// If `token` ends a header, this goes back to the file that has included it.
    pub(crate) fn ends_header(&mut self, token: FullToken) -> bool {
        match token.kind {
            // It must not hide the text after the `#include`.
            TokenKind::UnclosedComment if !self.outer.is_empty() => {
                self.report(Span::new(token.span.start, token.span.start + 2), Problem::CommentLeftOpen);
            }
            TokenKind::End => {}
            _ => return false,
        }
        self.warn_of_continued_comments();
        self.close_conditionals();
        let Some(outer) = self.outer.pop() else { return false };
        (self.file, self.gap) = (outer, Gap::File);
        true
    }

    /// A comment that goes on into an empty line, or into another comment, does no harm.
    pub(crate) fn warn_of_continued_comments(&mut self) {
        for backslash in self.file.lexer.take_continued_comments() {
            let next_line = self.file.text[backslash as usize..].lines().nth(1).unwrap_or_default().trim_start();
            if !next_line.is_empty() && !next_line.starts_with("//") {
                self.report(Span::new(backslash, backslash + 1), Problem::ContinuedComment);
            }
        }
    }

    pub(crate) fn report(&mut self, span: Span, problem: Problem) {
        self.problems.push((span, problem));
    }

    /// The headers that were included before the token with this number, other than the program's own. Each is given once.
    pub fn take_inclusions(&mut self, before: usize) -> impl Iterator<Item = Inclusion> {
        std::iter::from_fn(move || self.includes.of_system.pop_front_if(|next| next.position < before))
    }

    /// Whether an error has been found so far.
    pub fn has_error(&self) -> bool {
        self.problems.iter().any(|(_, problem)| !matches!(problem, Problem::ContinuedComment))
    }

    /// Adds what is wrong with the directives and the macros to `found`. The whole program must have been read.
    pub fn add_diagnostics(&mut self, source: &str, found: &mut Vec<Diagnostic>) {
        let is_c_file = self.setup.path.as_deref().and_then(FileKind::of) == Some(FileKind::C);
        if is_c_file && self.given <= 1 && !self.has_error() && !self.includes.has_system_header {
            self.report(Span::at(0), Problem::EmptyFile);
        }
        let mut others = Vec::from_iter(found.iter().filter(|it| it.is_error()).map(|it| it.primary.span.start));
        others.sort_unstable();
        for (span, problem) in std::mem::take(&mut self.problems) {
            let before = others[..others.partition_point(|&other| other <= span.start)].last();
            let is_echo = match problem {
                // Recovery has found the place of the `)`.
                Problem::UnclosedArguments => !others.is_empty(),
                // It may well start its line once the mistake before it is gone.
                Problem::DirectiveInsideLine => {
                    before.is_some_and(|&other| !Span::new(other, span.start).text(source).contains('\n'))
                }
                _ => false,
            };
            found.extend((!is_echo).then(|| wording::diagnostic(&problem, span, source, self.setup.language)));
        }
    }
}
