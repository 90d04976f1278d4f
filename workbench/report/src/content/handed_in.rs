//! A student's file, and what was found in it.

use std::path::Path;

use minic_messages::{Grade, Text, code, verbatim};

use crate::Subject;

/// A row of marks.
pub struct HandedIn<T> {
    /// The file's name.
    pub file: String,
    /// Whose it is.
    pub student: String,
    /// What was found, or why it cannot be read.
    pub outcome: Result<T, Text>,
}

impl<T> HandedIn<T> {
    /// The file, with the student unless it has the student's name.
    pub(crate) fn title(&self, subject: Subject<'_>) -> Text {
        match Path::new(&self.file).file_stem().is_some_and(|stem| stem == &*self.student) {
            true => code(&self.file),
            false => subject.say(Grade::Student(verbatim(&self.student), code(&self.file))),
        }
    }
}
