//! An open file, and the protocol's way to name places in it: lines, and columns in UTF-16.

use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString, Position, Range, TextEdit, Uri,
};
use minic::diagnostics::{Edit, printable};
use minic::{Diagnostic, Span};

pub struct Document {
    pub uri: Uri,
    pub is_grammar: bool,
    /// Its lines end with `\n`, which moves no position.
    pub text: String,
    line_end: &'static str,
    line_starts: Vec<usize>,
}

impl Document {
    pub fn new(uri: Uri, is_grammar: bool, written: &str) -> Self {
        let line_end = if written.contains("\r\n") { "\r\n" } else { "\n" };
        let mut text =
            if written.contains('\r') { written.replace("\r\n", "\n").replace('\r', "\n") } else { written.to_owned() };
        if text.starts_with('\u{feff}') {
            text.replace_range(..'\u{feff}'.len_utf8(), " ");
        }
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { uri, is_grammar, text, line_end, line_starts }
    }

    /// With no `range`, `new` is the whole text.
    pub fn change(&mut self, range: Option<Range>, new: &str) {
        let (uri, line_end) = (self.uri.clone(), self.line_end);
        *self = match range.map(|range| self.span(range).range()) {
            Some(old) => {
                let text = [&self.text[..old.start], new, &self.text[old.end..]].concat();
                Self { line_end, ..Self::new(uri, self.is_grammar, &text) }
            }
            None => Self::new(uri, self.is_grammar, new),
        };
    }

    /// A position past the end of its line, or of the text, is at that end.
    pub fn offset(&self, position: Position) -> u32 {
        let start = self.line_starts.get(position.line as usize).copied().unwrap_or(self.text.len());
        let mut columns = 0;
        let is_before = |c: &char| {
            columns += c.len_utf16();
            columns <= position.character as usize && *c != '\n'
        };
        (start + self.text[start..].chars().take_while(is_before).map(char::len_utf8).sum::<usize>()) as u32
    }

    pub fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    fn position(&self, offset: u32) -> Position {
        let offset = self.text.floor_char_boundary(offset as usize);
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let before = &self.text[self.line_starts[line]..offset];
        Position::new(line as u32, if before.is_ascii() { before.len() } else { before.encode_utf16().count() } as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }

    pub fn edit(&self, edit: &Edit) -> TextEdit {
        TextEdit::new(self.range(edit.span), edit.text.replace('\n', self.line_end))
    }

    pub fn diagnostic(&self, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
        let help = diagnostic
            .help
            .as_ref()
            .or(diagnostic.fix.as_ref().map(|fix| &fix.message))
            .map(|it| format!("help: {it}"));
        let lines = [Some(&diagnostic.message), help.as_ref()].into_iter().flatten().map(|line| printable(line));
        let labels = [&diagnostic.primary].into_iter().chain(&diagnostic.secondary).filter(|it| !it.message.is_empty());
        let related = labels.map(|it| DiagnosticRelatedInformation {
            location: self.location(it.span),
            message: printable(&it.message).into(),
        });
        lsp_types::Diagnostic {
            severity: Some(if diagnostic.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
            code: Some(NumberOrString::String(diagnostic.code.id().to_owned())),
            related_information: Some(related.collect()),
            ..self.warning(diagnostic.primary.span, lines.collect::<Vec<_>>().join("\n"))
        }
    }

    pub fn warning(&self, span: Span, message: String) -> lsp_types::Diagnostic {
        let (severity, source) = (Some(DiagnosticSeverity::WARNING), Some("minic".to_owned()));
        lsp_types::Diagnostic { range: self.range(span), severity, source, message, ..Default::default() }
    }
}
