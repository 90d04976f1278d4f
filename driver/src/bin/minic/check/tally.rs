//! The counts of a run, and its summary.

use minic::diagnostics::{count, printable};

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
    pub fn summary(&self, only_file: Option<&str>) -> String {
        let mut summary = only_file.map_or_else(|| count(self.checked, "file"), |name| printable(name).into()) + ": ";
        match self.fixed_files {
            0 => {}
            _ if only_file.is_some() => summary += "fixed; now ",
            fixed => summary += &format!("{fixed} fixed; now "),
        }
        summary += &if self.errors == 0 { "no errors".to_owned() } else { count(self.errors, "error") };
        if self.warnings > 0 {
            summary += &format!(", {}", count(self.warnings, "warning"));
        }
        match self.denied {
            0 => {}
            denied if denied >= self.warnings => summary += " (denied)",
            denied => summary += &format!(" ({denied} denied)"),
        }
        let counts = [(self.errors_not_shown, "error"), (self.warnings_not_shown, "warning")];
        if let Some((number, noun)) = counts.into_iter().find(|&(number, _)| number > 0) {
            summary += &format!("; {} not shown (`--max-errors 0` shows all)", count(number, noun));
        }
        summary + "\n"
    }
}
