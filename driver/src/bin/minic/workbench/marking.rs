//! The commands that judge students' files. One that cannot be read is a row like the others.

use std::path::{Path, PathBuf};

use minic::Diagnostic;
use minic::grammar::{self, Analysis, ReadOptions, language, marking};
use minic::render::Source;
use minic_messages::Remark;
use minic_report::Records;
use minic_report::content::{self, Compared, Sheet, Submission, Terms};
use rayon::prelude::*;

use super::args::{CompareArgs, MarkArgs};
use super::reading::read_text;
use super::{Failure, Job, Outcome};
use crate::files;

impl Job<'_> {
    pub(super) fn compare(&self, args: &CompareArgs) -> Outcome {
        let (key, options) = (self.analysis, self.args.read_options());
        let terms = Terms { requires_ll1: args.require_ll1 };
        let judge = |path: &PathBuf| Submission {
            file: files::name(path).into_owned(),
            outcome: compare(key, path, &options, args.max_steps),
        };
        let submissions: Vec<Submission> = args.submissions.par_iter().map(judge).collect();
        self.judgements(
            || Records::of_submissions(self.subject, &submissions, terms),
            || content::compare(self.subject, &submissions, terms),
            submissions.iter().all(|it| it.passes(terms)),
        )
    }

    pub(super) fn mark(&self, args: &MarkArgs) -> Outcome {
        let sheet = |path: &PathBuf| Sheet {
            file: files::name(path).into_owned(),
            answers: read_students(path).map(|(text, _)| marking::mark(self.analysis, &text)),
        };
        let sheets: Vec<Sheet> = args.answers.iter().map(sheet).collect();
        self.judgements(
            || Records::of_sheets(self.subject, self.analysis, &sheets),
            || content::marks(self.subject, self.analysis, &sheets),
            sheets.iter().all(Sheet::is_right),
        )
    }
}

fn read_students(path: &Path) -> Result<(String, Option<Remark>), String> {
    read_text(path).map_err(|(Failure::WrongCall(why) | Failure::Unfit(why, _) | Failure::Malformed(why))| {
        // The row names the file.
        why.split_once(&format!("{}: ", files::name(path))).map_or(why.as_str(), |(_, rest)| rest).to_owned()
    })
}

fn compare(key: &Analysis<'_>, path: &Path, options: &ReadOptions, max_steps: usize) -> Result<Compared, String> {
    let (text, encoding_note) = read_students(path)?;
    let first_error = |errors: Vec<Diagnostic>| {
        let placed = |it: &Diagnostic| {
            format!("line {}: {}", Source::new("", &text).position(it.primary.span.start).line, it.message)
        };
        errors.first().map(placed).unwrap_or_default()
    };
    // A student may have other names than the key.
    let mut own_start = options.clone();
    own_start.start = None;
    let reading = grammar::read(&text, options).or_else(|_| grammar::read(&text, &own_start)).map_err(first_error)?;
    let analysis = Analysis::new(&reading.grammar);
    let (comparison, is_ll1) = (language::compare(key, &analysis, max_steps), analysis.is_ll1());
    Ok(Compared { comparison, is_ll1, remarks: reading.remarks.into_iter().chain(encoding_note).collect() })
}
