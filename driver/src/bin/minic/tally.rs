//! The counts of a run, and its summary.

use minic::Language;
use minic::diagnostics::printable;

use crate::words::Notice::{self, *};

#[derive(Default)]
pub struct Tally {
    pub checked: usize,
    pub errors: usize,
    pub warnings: usize,
    /// How many of the warnings fail the run.
    pub denied: usize,
    pub errors_not_shown: usize,
    pub warnings_not_shown: usize,
    pub fixed_files: usize,
}

impl Tally {
    pub fn add(&mut self, other: &Self) {
        self.checked += other.checked;
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.denied += other.denied;
        self.errors_not_shown += other.errors_not_shown;
        self.warnings_not_shown += other.warnings_not_shown;
        self.fixed_files += other.fixed_files;
    }

    /// `only_file` is the name of the file, if there is just one.
    pub fn summary(&self, only_file: Option<&str>, language: Language) -> String {
        let say = |notice: Notice| notice.words(language);
        let mut summary = only_file.map_or_else(|| say(Files(self.checked)), |name| printable(name).into()) + ": ";
        if self.fixed_files > 0 {
            summary += &format!("{} ", say(if only_file.is_some() { Fixed } else { FilesFixed(self.fixed_files) }));
        }
        summary += &say(Errors(self.errors));
        if self.warnings > 0 {
            summary += &format!(", {}", say(Warnings(self.warnings)));
        }
        if self.denied > 0 {
            summary +=
                &format!(" ({})", say(if self.denied >= self.warnings { AllDenied } else { Denied(self.denied) }));
        }
        if self.errors_not_shown > 0 {
            summary += &format!("; {}", say(NotShown(&Errors(self.errors_not_shown))));
        } else if self.warnings_not_shown > 0 {
            summary += &format!("; {}", say(NotShown(&Warnings(self.warnings_not_shown))));
        }
        summary + "\n"
    }
}
