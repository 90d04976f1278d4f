//! A record for each line or file that was judged, as JSON with an object on a line, or as CSV.

use minic_diagnostics::{printable, printable_json};
use minic_grammar::{Analysis, marking};
use serde_json::{Value, json};

use crate::Subject;
use crate::content::marks::Tutor;
use crate::content::{Line, Sheet, Submission, Terms, numbers};

/// Records with the same keys.
pub struct Records {
    /// The keys that CSV has.
    columns: &'static [&'static str],
    rows: Vec<Value>,
}

impl Records {
    /// For `parse --each-line`.
    pub fn of_lines(lines: &[Line<'_>]) -> Self {
        let row = |(line, number): (&Line<'_>, usize)| {
            let run = line.parse.run;
            json!({
                "line": number,
                "text": line.text,
                "accepted": run.is_accepted(),
                "reason": line.reason().map(|it| it.plain()),
                "derivation": numbers(&run.derivation),
            })
        };
        Self { columns: &["line", "text", "accepted", "reason"], rows: lines.iter().zip(1..).map(row).collect() }
    }

    /// For `compare`.
    pub fn of_submissions(subject: Subject<'_>, submissions: &[Submission], terms: Terms) -> Self {
        let row = |it: &Submission| {
            json!({
                "file": it.file,
                "passes": it.passes(terms),
                "differs": it.differs(),
                "sentence": it.difference().map(|(sentence, _)| sentence),
                "only_in": it.difference().map(|(_, side)| side),
                "ll1": it.is_ll1(),
                "agrees_up_to": it.agrees_up_to(),
                "reason": it.reason(subject, terms).plain(),
                "error": it.outcome.as_ref().err(),
            })
        };
        let columns = &["file", "passes", "differs", "sentence", "only_in", "ll1", "agrees_up_to", "reason", "error"];
        Self { columns, rows: submissions.iter().map(row).collect() }
    }

    /// For `mark`.
    pub fn of_sheets(subject: Subject<'_>, analysis: &Analysis<'_>, sheets: &[Sheet]) -> Self {
        let (tutor, questions) = (Tutor::new(subject, analysis), marking::worksheet(analysis));
        let answer = |it: &marking::Answer| json!({ "line": it.line, "right": it.is_right(), "reason": tutor.reason(it).map(|why| why.plain()) });
        let row = |sheet: &Sheet| {
            let (right, total) = sheet.score();
            json!({
                "file": sheet.file,
                "right": right,
                "total": total,
                "unanswered": sheet.unanswered(&questions),
                "wrong_lines": sheet.each_answer().filter(|it| !it.is_right()).map(|it| it.line).collect::<Vec<_>>(),
                "error": sheet.fault(subject).map(|why| why.plain()),
                "answers": sheet.each_answer().map(answer).collect::<Vec<_>>(),
            })
        };
        let columns = &["file", "right", "total", "unanswered", "wrong_lines", "error"];
        Self { columns, rows: sheets.iter().map(row).collect() }
    }

    /// An object on each line.
    pub fn json(&self) -> String {
        self.rows.iter().map(|row| printable_json(row.to_string()) + "\n").collect()
    }

    /// A header, and a row for each.
    pub fn csv(&self) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        let rows = self.rows.iter().map(|row| self.columns.iter().map(|&key| field(&row[key])).collect::<Vec<_>>());
        // Writing to memory cannot fail.
        _ = writer.write_record(self.columns);
        rows.for_each(|fields| _ = writer.write_record(fields));
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }
}

/// A spreadsheet would run text that starts like a formula, so that gets a `'` before it.
fn field(value: &Value) -> String {
    let text = printable(&unquoted(value)).into_owned();
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

fn unquoted(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(unquoted).collect::<Vec<_>>().join(" "),
        other => other.to_string(),
    }
}
