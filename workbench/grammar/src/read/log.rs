//! What the reader has to say.

use std::mem::discriminant;

use minic_diagnostics::{Diagnostic, Language, Span};
use minic_messages::{Malformed, Message, Remark};

use super::Mention;
use super::search::Choice;

/// How many remarks of one kind are kept. The rest are counted.
const MAX_OF_A_KIND: usize = 3;

#[derive(Default)]
pub(super) struct Log {
    pub language: Language,
    pub errors: Vec<Diagnostic>,
    pub remarks: Vec<Remark>,
    pub mentions: Vec<Mention>,
    /// Other ways to read the file.
    pub rivals: Vec<Choice>,
    /// The signs of a misreading that are no warning, such as skipped lines.
    pub other_signs: usize,
    /// Whether the rules are too few, or too loose, to show that a guess was right.
    pub is_far_fetched: bool,
}

impl Log {
    pub fn signs(&self) -> usize {
        self.other_signs + self.remarks.iter().filter(|it| it.is_warning()).count()
    }

    pub fn fail(&mut self, span: Span, error: Malformed) {
        self.errors.push(error.at(span, self.language));
    }

    pub fn note(&mut self, message: impl Into<Message>) {
        self.add(Remark::new(message, None));
    }

    pub fn note_at(&mut self, line: usize, message: impl Into<Message>) {
        self.add(Remark::new(message, Some(line)));
    }

    fn add(&mut self, new: Remark) {
        let is_alike = |old: &&mut Remark| match (&old.message, &new.message) {
            (Message::Guess(old), Message::Guess(new)) => discriminant(old) == discriminant(new),
            (Message::Warning(old), Message::Warning(new)) => discriminant(old) == discriminant(new),
            _ => false,
        };
        let mut alike: Vec<&mut Remark> = self.remarks.iter_mut().filter(is_alike).collect();
        let last = (alike.len() == MAX_OF_A_KIND).then_some(MAX_OF_A_KIND - 1);
        match alike.iter().position(|old| old.message == new.message).or(last) {
            Some(kept) => alike[kept].more += 1,
            None => self.remarks.push(new),
        }
    }
}
