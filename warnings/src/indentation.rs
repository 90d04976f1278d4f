//! How far a statement is indented, as its author sees it.

use minic_diagnostics::{Edit, Span};

/// A place further right than this is not on a line that anyone reads.
const MAX_COLUMN: usize = 256;
/// Editors differ, so a claim must hold for each of these.
const TAB_WIDTHS: [usize; 2] = [4, 8];

/// The text before a token on its line.
#[derive(Clone, Copy)]
pub(crate) struct Indent<'s>(&'s str);

impl<'s> Indent<'s> {
    /// Of the token at `offset`, if it is the first on its line.
    pub fn of_line_start(source: &'s str, offset: u32) -> Option<Self> {
        let before = source.get(..offset as usize)?;
        let rest = before.trim_end_matches([' ', '\t']);
        rest.ends_with(['\n', '\r']).then(|| Self(&before[rest.len()..]))
    }

    /// Of the `if`, `else`, `for` or `while` at `offset`. A `}` or an `else` before it counts as its start.
    pub fn of_keyword(source: &'s str, offset: u32) -> Option<Self> {
        let before = source.get(..offset as usize)?;
        let length = before.bytes().rev().take(MAX_COLUMN).position(|byte| matches!(byte, b'\n' | b'\r'))?;
        let line = &before[before.len() - length..];
        let is_start = line.trim_start_matches([' ', '\t', '}']).trim_start_matches("else").trim().is_empty();
        Some(Self(if is_start { &line[..line.len() - line.trim_start().len()] } else { line }))
    }

    fn is_blank(self) -> bool {
        self.0.trim().is_empty()
    }

    pub fn is_deeper_than(self, other: Self) -> bool {
        TAB_WIDTHS.iter().all(|&tab| self.width(tab) > other.width(tab))
    }

    /// With at least one width of a tab.
    pub fn lines_up_with(self, other: Self) -> bool {
        TAB_WIDTHS.iter().any(|&tab| self.width(tab) == other.width(tab))
    }

    fn width(self, tab: usize) -> usize {
        self.0.chars().fold(0, |column, c| if c == '\t' { column / tab * tab + tab } else { column + 1 })
    }

    /// The edits that put braces around `body`, which belongs to a keyword with this indent.
    pub fn braces_around(self, source: &str, body: Span) -> [Edit; 2] {
        let header = source[..body.start as usize].trim_end();
        let gap = &source[header.len()..body.start as usize];
        let ends_in_comment = || header.rsplit(['\n', '\r']).next().is_some_and(|line| line.contains("//"));
        if !gap.contains('\n') || !self.is_blank() || ends_in_comment() {
            return [Edit::new(Span::at(body.start), "{ "), Edit::new(Span::at(body.end), " }")];
        }
        let line_end = if gap.contains('\r') { "\r\n" } else { "\n" };
        [
            Edit::new(Span::at(header.len() as u32), " {"),
            Edit::new(Span::at(body.end), format!("{line_end}{}}}", self.0)),
        ]
    }
}
