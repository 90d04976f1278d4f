//! What is wrong in a header is said once in a run, however many files include it.

use std::collections::HashSet;
use std::path::PathBuf;

use minic::diagnostics::Severity;
use minic::{Code, Span};

use super::file::Report;
use super::jobs::Job;

/// The identity of a file, a code and a place.
type Key = (PathBuf, Code, Span);

/// The diagnostics that were printed.
#[derive(Default)]
pub struct Printed {
    in_headers: HashSet<Key>,
    /// A file may be checked by itself, and be included too.
    in_programs: HashSet<Key>,
}

impl Printed {
    /// Takes out of `report` what has been printed already.
    pub fn remove_repeats(&mut self, job: &Job, report: &mut Report) {
        let tally = &mut report.tally;
        report.messages.retain(|message| {
            let key = (message.header.clone().unwrap_or_else(|| job.identity()), message.code, message.span);
            let is_repeat =
                self.in_headers.contains(&key) || message.header.is_some() && self.in_programs.contains(&key);
            if !is_repeat {
                if message.header.is_some() { &mut self.in_headers } else { &mut self.in_programs }.insert(key);
            } else if message.code.severity() == Severity::Error {
                tally.errors -= 1;
            } else {
                tally.warnings -= 1;
                tally.denied -= usize::from(message.is_denied);
            }
            !is_repeat
        });
    }
}
