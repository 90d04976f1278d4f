//! A text, and the protocol's way to name places in it: lines, and columns in UTF-16.

use std::borrow::Cow;

use lsp_types::{Position, Range, TextEdit};
use minic_diagnostics::{Edit, Span};
use ropey::Rope;

/// Its lines end with `\n`, which moves no position. It is a rope, so no change or position costs a pass over it.
#[derive(Clone)]
pub struct Text {
    rope: Rope,
    /// What the lines end with in the editor.
    line_end: &'static str,
}

impl Text {
    pub fn new(written: &str) -> Self {
        let mut rope = Rope::from_str(&with_plain_line_ends(written));
        if written.starts_with('\u{feff}') {
            rope.remove(..1);
            rope.insert_char(0, ' ');
        }
        Self { rope, line_end: if written.contains("\r\n") { "\r\n" } else { "\n" } }
    }

    /// With no `range`, `new` is the whole text.
    pub fn change(&mut self, range: Option<Range>, new: &str) {
        let Some(range) = range else { return *self = Self::new(new) };
        let (start, end) = (self.character(range.start), self.character(range.end));
        self.rope.remove(start.min(end)..start.max(end));
        self.rope.insert(start.min(end), &with_plain_line_ends(new));
    }

    pub fn whole(&self) -> String {
        String::from(&self.rope)
    }

    pub fn part(&self, span: Span) -> String {
        self.rope.get_byte_slice(span.range()).map(String::from).unwrap_or_default()
    }

    pub fn offset(&self, position: Position) -> u32 {
        self.rope.char_to_byte(self.character(position)) as u32
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn edit(&self, edit: &Edit) -> TextEdit {
        TextEdit::new(self.range(edit.span), edit.text.replace('\n', self.line_end))
    }

    /// A position past the end of its line, or of the text, is at that end.
    fn character(&self, Position { line, character }: Position) -> usize {
        let Some(text) = self.rope.get_line(line as usize) else { return self.rope.len_chars() };
        let has_end = line as usize + 1 < self.rope.len_lines();
        let column = (character as usize).min(text.len_utf16_cu() - usize::from(has_end));
        self.rope.line_to_char(line as usize) + text.utf16_cu_to_char(column)
    }

    fn position(&self, offset: u32) -> Position {
        let character = self.rope.byte_to_char((offset as usize).min(self.rope.len_bytes()));
        let line = self.rope.char_to_line(character);
        let column = self.rope.char_to_utf16_cu(character) - self.rope.char_to_utf16_cu(self.rope.line_to_char(line));
        Position::new(line as u32, column as u32)
    }
}

fn with_plain_line_ends(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}
