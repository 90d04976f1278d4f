//! Diagnostics, tokens and trees as text.

mod excerpt;
mod human;
mod json;
mod lines;
mod tree;

use std::sync::OnceLock;

pub use lines::Position;
use minic_diagnostics::{Diagnostic, printable};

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

/// A text and its name. Its lines are found only when something needs a position.
#[derive(Debug)]
pub struct Source<'a> {
    name: &'a str,
    text: &'a str,
    lines: OnceLock<LineIndex>,
}

impl<'a> Source<'a> {
    /// `text`, to be called `name` in messages.
    pub fn new(name: &'a str, text: &'a str) -> Self {
        Self { name, text, lines: OnceLock::new() }
    }

    /// The line and the column of a byte offset.
    pub fn position(&self, offset: u32) -> Position {
        self.lines().position(self.text, offset as usize)
    }

    /// `diagnostic` as text that ends with a line break, and has no raw control characters from the source.
    pub fn render(&self, diagnostic: &Diagnostic, format: MessageFormat) -> String {
        match format {
            MessageFormat::Human => human::render(self, diagnostic, false),
            MessageFormat::Colored => human::render(self, diagnostic, true),
            MessageFormat::Json => json::diagnostic(self, diagnostic),
            MessageFormat::Short => {
                let Diagnostic { code, message, primary, .. } = diagnostic;
                let (name, position) = (printable(self.name), self.position(primary.span.start));
                format!("{name}:{position}: {}[{code}]: {}\n", code.severity(), printable(message))
            }
        }
    }

    fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(self.text))
    }
}
