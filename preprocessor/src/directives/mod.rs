//! Obeys a line that starts with `#`. To the lexer, the line is one token.

mod branches;
mod condition;
mod header_names;
mod includes;
mod lines;

use minic_diagnostics::Span;
use minic_lexer::{Gap, Lexer, TokenKind, spelling};

pub(crate) use self::branches::Branches;
pub(crate) use self::includes::{Includes, MAX_DEPTH, MAX_INCLUDES};
pub use self::includes::{Inclusion, MAX_INCLUDED_BYTES, shortened};
pub(crate) use self::lines::Lines;
use crate::Preprocessor;
use crate::macros::{Macro, Marked, tokens_of_directive};
use crate::problem::Problem;

/// A directive, as far as its first word.
#[derive(Clone, Copy)]
struct Directive<'a> {
    /// The whole line.
    span: Span,
    word: &'a str,
    word_span: Span,
    has_hash: bool,
    /// Whether nothing but a comment stands before it on its line.
    starts_line: bool,
}

impl<'a> Directive<'a> {
    fn read(text: &'a str, span: Span) -> Self {
        let has_hash = span.text(text).starts_with('#');
        let word_span =
            Lexer::inside_directive(text, Span::new(span.start + u32::from(has_hash), span.end)).next_token().span;
        let before = text[..span.start as usize].trim_end_matches([' ', '\t']);
        let starts_line = before.is_empty() || before.ends_with(['\n', '\r']) || before.ends_with("*/");
        Self { span, word: word_span.text(text), word_span, has_hash, starts_line }
    }

    /// The `#` and the word.
    fn head(self) -> Span {
        Span::new(self.span.start, self.word_span.end.max(self.span.start + 1))
    }

    /// What follows its word.
    fn rest(self) -> Span {
        Span::new(self.word_span.end, self.span.end)
    }
}

/// Whether `written` is the word `meant`, or a misspelling of it.
pub(crate) fn resembles(written: &str, meant: &str) -> bool {
    written == meant || spelling::distance(written, meant).is_some()
}

impl Preprocessor<'_> {
    /// A malformed directive is reported, and then does what it was most likely meant to do.
    pub(crate) fn obey(&mut self, span: Span) {
        let directive = Directive::read(self.file.text, span);
        self.gap = self.gap.max(Gap::Directive);
        if !directive.starts_line {
            self.report(directive.head(), Problem::DirectiveInsideLine);
        }
        match directive.word {
            "" => {}
            "undef" => self.undefine(directive),
            "line" => self.set_line(directive),
            "error" => self.report(span, Problem::Requested(directive.rest().text(self.file.text).trim().to_owned())),
            "warning" => self.report(directive.head(), Problem::WarningDirective(span)),
            "pragma" => {
                if self.tokens_of(directive).first().is_some_and(|first| self.words.text(first.token.word) == "once") {
                    self.includes.read_once.insert(self.file.id);
                }
            }
            word if resembles(word, "include") => self.include(directive),
            word if resembles(word, "define") => self.define(directive),
            _ if self.branch(directive) => self.skip_branches(),
            _ => self.report(directive.head(), Problem::UnknownDirective),
        }
    }

    /// Whether the `include` or the `define` at `word` starts a directive that has lost its `#`. That is then obeyed.
    pub(crate) fn obey_without_hash(&mut self, word: Span) -> bool {
        const MAX_BYTES: usize = 512;
        let text = self.file.text;
        let rest = &text[word.start as usize..text.floor_char_boundary(word.start as usize + MAX_BYTES)];
        let line = rest.split(['\n', '\r']).next().unwrap_or_default();
        let is_directive = match (word.text(text), Lexer::new(line).nth(1).map(|next| next.kind)) {
            ("include", Some(TokenKind::Less)) => line.contains(".h"),
            ("include", Some(TokenKind::StringLiteral)) | ("define", Some(TokenKind::Name)) => true,
            _ => false,
        };
        let span = Span::new(word.start, word.start + line.len() as u32);
        let is_directive =
            is_directive && !line.contains(';') && !line.contains("/*") && Directive::read(text, span).starts_line;
        if is_directive {
            self.warn_of_continued_comments();
            self.file.lexer = Lexer::starting_at(text, span.end);
            self.obey(span);
        }
        is_directive
    }

    /// The tokens after its word.
    fn tokens_of(&mut self, directive: Directive<'_>) -> Vec<Marked> {
        let tokens = tokens_of_directive(self.file.text, directive.rest(), &mut self.words);
        self.macros.look_up_new_words(&mut self.words);
        tokens
    }

    fn define(&mut self, directive: Directive<'_>) {
        let (tokens, is_exact) = (self.tokens_of(directive), directive.has_hash && directive.word == "define");
        if !is_exact {
            self.report(directive.head(), Problem::MisspeltDefine);
        }
        let Some((name, rest)) = tokens.split_first().filter(|(name, _)| self.may_be_macro(name)) else {
            let span = tokens.first().map_or(Span::at(directive.span.end), |first| first.token.span);
            return self.problems.extend(is_exact.then_some((span, Problem::DefineWithoutName)));
        };
        let (new, fault) = Macro::read(name.token, rest, &mut self.words);
        self.macros.look_up_new_words(&mut self.words);
        self.problems.extend(fault.filter(|_| is_exact));
        match self.macros.named(new.word) {
            Some(old) if !old.agrees_with(&new) => self.report(name.token.span, Problem::Redefined(old.place)),
            _ => {}
        }
        self.macros.define(Macro { line: Some(directive.span), ..new });
    }

    fn undefine(&mut self, directive: Directive<'_>) {
        match self.tokens_of(directive)[..] {
            [name] if self.may_be_macro(&name) => self.macros.undefine(name.token.word, name.token.span),
            _ => self.report(directive.span, Problem::MalformedUndef),
        }
    }

    fn may_be_macro(&self, name: &Marked) -> bool {
        name.is_name() && self.words.text(name.token.word) != "defined"
    }
}
