//! A student's files, and what was found in them.

use std::path::Path;

use minic_messages::{Grade, Text, code, verbatim};

use crate::Subject;

/// A row of marks.
pub struct HandedIn<T> {
    /// The names of the files that were read.
    pub file: String,
    /// Whose they are.
    pub student: String,
    /// What was found, or why it cannot be read.
    pub outcome: Result<T, Text>,
    /// What the teacher must check, whatever the mark is.
    pub flags: Vec<Text>,
    /// What may hide a better answer, such as a picture. It matters only to a mark below full.
    pub doubts: Vec<Text>,
}

impl<T> HandedIn<T> {
    /// The file, with the student unless it has the student's name.
    pub(crate) fn title(&self, subject: Subject<'_>) -> Text {
        match Path::new(&self.file).file_stem().is_some_and(|stem| stem == &*self.student) {
            true => code(&self.file),
            false => subject.say(Grade::Student(verbatim(&self.student), code(&self.file))),
        }
    }

    pub(crate) fn plain_flags(&self) -> Vec<String> {
        self.flags.iter().map(Text::plain).collect()
    }
}
