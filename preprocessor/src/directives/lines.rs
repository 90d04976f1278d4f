//! `#line`, `__LINE__` and `__FILE__`. They change what the program sees, and never where a message points.

use minic_diagnostics::Span;
use minic_lexer::TokenKind::{Integer, MalformedNumber, StringLiteral};

use super::Directive;
use crate::Preprocessor;
use crate::macros::Marked;
use crate::problem::Problem;

/// Counts the lines of one file. It starts from the last answer, so the file is gone through once.
pub(crate) struct Lines {
    offset: u32,
    number: i64,
    /// The string of the last `#line` that had one.
    name: Option<String>,
}

impl Lines {
    pub fn new(start: u32) -> Self {
        Self { offset: start, number: 1, name: None }
    }

    fn move_to(&mut self, text: &str, offset: u32) -> i64 {
        let between = Span::at(self.offset).cover(Span::at(offset)).text(text);
        let line_ends = between.matches('\n').count().max(between.matches('\r').count()) as i64;
        (self.number, self.offset) = (self.number + if offset < self.offset { -line_ends } else { line_ends }, offset);
        self.number
    }
}

impl Preprocessor<'_> {
    pub(super) fn set_line(&mut self, directive: Directive<'_>) {
        let tokens = self.tokens_of(directive);
        let tokens = self.expand_line(&tokens, false).unwrap_or_default();
        let text = |marked: &Marked| self.words.text(marked.token.word);
        let (number, name) = match &tokens[..] {
            [number] => (Some(number), None),
            [number, name] if name.token.kind == StringLiteral => (Some(number), Some(text(name).to_owned())),
            _ => (None, None),
        };
        // The number is decimal, even if it starts with a zero.
        let number = number.filter(|number| matches!(number.token.kind, Integer | MalformedNumber));
        let Some(number @ 1..) = number.and_then(|number| text(number).parse::<i32>().ok()) else {
            return self.report(directive.span, Problem::MalformedLine);
        };
        let name = name.or(self.file.lines.name.take());
        self.file.lines = Lines { offset: directive.span.end, number: i64::from(number) - 1, name };
    }

    /// `__LINE__`
    pub(crate) fn line_number(&mut self, span: Span) -> Marked {
        let number = self.file.lines.move_to(self.file.text, span.start).max(0);
        self.made_of(Integer, &number.to_string(), span)
    }

    /// `__FILE__`
    pub(crate) fn file_name(&mut self, span: Span) -> Marked {
        let own = || format!("\"{}\"", self.file.path.to_string_lossy().replace('\\', "\\\\").replace('"', "\\\""));
        let name = self.file.lines.name.clone().unwrap_or_else(own);
        self.made_of(StringLiteral, &name, span)
    }
}
