//! A diagnostic as JSON.

use minic_diagnostics::{Certainty, Diagnostic, Label, Span, printable_json};
use serde::Serialize;
use serde_json::json;

use super::Source;

/// A span, for programs that count bytes and for those that count lines.
#[derive(Serialize)]
pub(super) struct Place {
    start: u32,
    end: u32,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

impl Place {
    pub fn new(source: &Source<'_>, span: Span) -> Self {
        let (file, Span { start, end }) = source.locate(span);
        let (from, to) = (file.position(start), file.position(end));
        Self { start, end, line: from.line, column: from.column, end_line: to.line, end_column: to.column }
    }
}

pub(super) fn to_string(value: &impl Serialize) -> String {
    printable_json(serde_json::to_string(value).unwrap_or_default())
}

pub(super) fn diagnostic(source: &Source<'_>, diagnostic: &Diagnostic) -> String {
    let reaches_a_header =
        diagnostic.secondary.iter().chain([&diagnostic.primary]).any(|label| source.locate(label.span).0.start > 0);
    let label = |label: &Label, is_primary: bool| {
        let mut object =
            json!({ "primary": is_primary, "message": label.message, "span": Place::new(source, label.span) });
        if reaches_a_header {
            object["file"] = json!(source.locate(label.span).0.name);
        }
        object
    };
    let secondary = diagnostic.secondary.iter().map(|secondary| label(secondary, false));
    let labels: Vec<_> = [label(&diagnostic.primary, true)].into_iter().chain(secondary).collect();
    let fixes = diagnostic.fix.iter().map(|fix| {
        let edits = fix.edits.iter().map(|edit| json!({ "span": Place::new(source, edit.span), "text": edit.text }));
        json!({ "message": fix.message, "safe": fix.certainty == Certainty::Safe, "edits": edits.collect::<Vec<_>>() })
    });
    let position = source.position(diagnostic.primary.span.start);
    let object = json!({
        "severity": diagnostic.code.severity().to_string(),
        "code": diagnostic.code.id(),
        "message": diagnostic.message,
        "file": source.locate(diagnostic.primary.span).0.name,
        "line": position.line,
        "column": position.column,
        "labels": labels,
        "help": diagnostic.help,
        "fixes": fixes.collect::<Vec<_>>(),
    });
    to_string(&object) + "\n"
}
