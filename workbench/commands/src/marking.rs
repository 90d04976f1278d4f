//! The commands that judge students' files. One that cannot be read is a row like the others.

use std::path::PathBuf;

use minic_diagnostics::Diagnostic;
use minic_grammar::{self as grammar, Analysis, ReadOptions, language, marking};
use minic_report::Records;
use minic_report::content::{self, Compared, Sheet, Submission, Terms};
use minic_text::render::Source;
use rayon::prelude::*;

use crate::args::{CompareArgs, MarkArgs};
use crate::reading::{Decoded, decode, name};
use crate::{Job, Outcome};

impl Job<'_> {
    pub(crate) fn compare(&self, args: &CompareArgs) -> Outcome {
        let (key, options, host) = (self.analysis, self.args.read_options(), self.host);
        let terms = Terms { requires_ll1: args.require_ll1 };
        let judge = |path: &PathBuf| Submission {
            file: name(path).into_owned(),
            outcome: (host.read)(path).and_then(decode).and_then(|text| compare(key, text, &options, args.max_steps)),
        };
        // If the system has no thread to give, this one does it all.
        let submissions: Vec<Submission> = match rayon::ThreadPoolBuilder::new().build() {
            Ok(pool) => pool.install(|| args.submissions.par_iter().map(judge).collect()),
            Err(_) => args.submissions.iter().map(judge).collect(),
        };
        self.judgements(
            || Records::of_submissions(self.subject, &submissions, terms),
            || content::compare(self.subject, &submissions, terms),
            submissions.iter().all(|it| it.passes(terms)),
        )
    }

    pub(crate) fn mark(&self, args: &MarkArgs) -> Outcome {
        let sheet = |path: &PathBuf| Sheet {
            file: name(path).into_owned(),
            answers: (self.host.read)(path).and_then(decode).map(|(text, _)| marking::mark(self.analysis, &text)),
        };
        let sheets: Vec<Sheet> = args.answers.iter().map(sheet).collect();
        self.judgements(
            || Records::of_sheets(self.subject, self.analysis, &sheets),
            || content::marks(self.subject, self.analysis, &sheets),
            sheets.iter().all(Sheet::is_right),
        )
    }
}

fn compare(
    key: &Analysis<'_>,
    (text, encoding_note): Decoded,
    options: &ReadOptions,
    max_steps: usize,
) -> Result<Compared, String> {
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
