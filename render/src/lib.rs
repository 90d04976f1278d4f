//! Diagnostics, tokens and trees as text.

mod excerpt;
mod human;
mod json;
mod lines;
mod tree;
mod typed_json;
mod typed_text;
mod words;

use std::borrow::Cow;
use std::sync::OnceLock;

pub use lines::Position;
use minic_diagnostics::{Diagnostic, Language, Span, printable};
use minic_preprocessor::{IncludedFile, Sources};
pub use typed_text::TypedLine;

use self::lines::LineIndex;

/// How to write a diagnostic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessageFormat {
    /// With an excerpt of the source.
    Human,
    /// The same, with ANSI colours.
    Colored,
    /// `path:line:col: error[E0123]: message`
    Short,
    /// One JSON object on one line.
    Json,
}

/// A text and its name, and perhaps its headers. Lines are found only when something needs a position.
#[derive(Debug)]
pub struct Source<'a> {
    name: Cow<'a, str>,
    text: &'a str,
    lines: OnceLock<LineIndex>,
    /// The offset of its first byte in the spans of diagnostics.
    start: u32,
    sources: Option<&'a Sources<'a>>,
    headers: Vec<Self>,
    language: Language,
}

impl<'a> Source<'a> {
    /// `text`, to be called `name` in messages.
    pub fn new(name: &'a str, text: &'a str) -> Self {
        let (lines, language) = (OnceLock::new(), Language::English);
        Self { name: name.into(), text, lines, start: 0, sources: None, headers: Vec::new(), language }
    }

    /// The same, with the words around a message, such as "help", in `language`.
    #[must_use]
    pub fn in_language(self, language: Language) -> Self {
        Self { language, ..self }
    }

    #[doc(hidden)]
    pub fn with_headers(name: &'a str, sources: &'a Sources<'a>) -> Self {
        let header = |file: &'a IncludedFile| Self {
            name: file.path.to_string_lossy(),
            start: file.start,
            ..Self::new("", &file.text)
        };
        let headers = sources.files().iter().map(header).collect();
        Self {
            sources: Some(sources),
            headers,
            language: sources.setup().language,
            ..Self::new(name, sources.own_text())
        }
    }

    /// The line and the column of a byte offset, in the file that has it.
    pub fn position(&self, offset: u32) -> Position {
        let (file, span) = self.locate(Span::at(offset));
        file.lines().position(file.text, span.start as usize)
    }

    /// `diagnostic` as text that ends with a line break, and has no raw control characters from the source.
    pub fn render(&self, diagnostic: &Diagnostic, format: MessageFormat) -> String {
        match format {
            MessageFormat::Human => human::render(self, diagnostic, false),
            MessageFormat::Colored => human::render(self, diagnostic, true),
            MessageFormat::Json => json::diagnostic(self, diagnostic),
            MessageFormat::Short => {
                let Diagnostic { code, message, primary, .. } = diagnostic;
                let (name, position) =
                    (printable(&self.locate(primary.span).0.name), self.position(primary.span.start));
                format!("{name}:{position}: {}[{code}]: {}\n", code.severity(), printable(message))
            }
        }
    }

    /// The file that has `span`, and the offsets in that file's own text.
    fn locate(&self, span: Span) -> (&Self, Span) {
        let header = self.headers[..self.headers.partition_point(|header| header.start <= span.start)].last();
        let start = header.map_or(0, |header| header.start);
        (header.unwrap_or(self), Span::new(span.start - start, span.end.saturating_sub(start)))
    }

    fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(self.text))
    }
}
