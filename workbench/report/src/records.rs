//! A record for each line or file that was judged, as JSON with an object on a line, as CSV, or as a spreadsheet.

use minic_diagnostics::{printable, printable_json};
use minic_grammar::submission::{Terms, Verdict};
use minic_grammar::{Analysis, marking};
use serde_json::{Value, json};

use crate::Subject;
use crate::content::tutor::Tutor;
use crate::content::{Line, Sheet, Submission, numbers};

/// Records with the same keys.
pub struct Records {
    /// The keys that CSV has.
    pub(crate) columns: &'static [&'static str],
    pub(crate) rows: Vec<Value>,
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
    pub fn of_submissions(subject: Subject<'_>, submissions: &[Submission], terms: &Terms) -> Self {
        let row = |it: &Submission| {
            json!({
                "file": it.file,
                "differs": it.differs(),
                "sentence": it.difference().map(|(sentence, _)| sentence),
                "only_in": it.difference().map(|(_, side)| side),
                "ll1": it.is_ll1(),
                "agrees_up_to": it.agrees_up_to(),
                "reason": it.reason(subject, terms).plain(),
                "error": it.outcome.as_ref().err().map(|why| why.plain()),
                "student": it.student,
                "verdict": match it.verdict() {
                    Verdict::Pass => "pass",
                    Verdict::Fail => "fail",
                    _ => "review",
                },
                "flags": it.plain_flags(),
            })
        };
        let columns = &[
            "student",
            "verdict",
            "reason",
            "file",
            "differs",
            "sentence",
            "only_in",
            "ll1",
            "agrees_up_to",
            "error",
            "flags",
        ];
        Self { columns, rows: submissions.iter().map(row).collect() }
    }

    /// For `mark`, with the `questions` that were set.
    pub fn of_sheets(
        subject: Subject<'_>,
        analysis: &Analysis<'_>,
        sheets: &[Sheet],
        questions: &[marking::Question],
    ) -> Self {
        let (tutor, questions) = (Tutor::new(subject, analysis), marking::with_points(analysis, questions));
        let answer = |it: &marking::Answer| json!({ "line": it.line, "right": it.is_right(), "reason": tutor.reason(it).map(|why| why.plain()) });
        let row = |sheet: &Sheet| {
            let (answers, score) = (sheet.answers(), sheet.score());
            json!({
                "file": sheet.file,
                "unanswered": sheet.unanswered(&questions),
                "error": sheet.fault(subject).or(sheet.gaps()).map(|why| why.plain()),
                "answers": answers.iter().map(answer).collect::<Vec<_>>(),
                "student": sheet.student,
                "score": score.map(|it| it.points),
                "out_of": questions.len(),
                "review": score.iter().flat_map(|it| &it.review).map(|line| line.number).collect::<Vec<_>>(),
                "flags": sheet.plain_flags(),
            })
        };
        let columns = &["student", "score", "out_of", "review", "error", "flags", "file", "unanswered"];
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

/// A spreadsheet would run text that starts like a formula, so that gets a `'` before it. In many countries it also
/// starts a cell after each `;`.
fn field(value: &Value) -> String {
    let guarded = |cell: &str| match cell.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) {
        true => format!("'{cell}"),
        false => cell.to_owned(),
    };
    printable(&unquoted(value)).split_inclusive([';', '\t']).map(guarded).collect()
}

pub(crate) fn unquoted(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(unquoted).collect::<Vec<_>>().join(" "),
        other => other.to_string(),
    }
}
