//! All that the workbench says. A message is a value, and each language is one file with a whole sentence for each.
//!
//! This crate serves the `minic` command, whose output is the promise; its own API may change with it.

mod columns;
mod english;
mod kinds;
mod malformed;
mod mistakes;
mod programs;
mod spanish;
mod text;

pub use columns::in_spreadsheet;
pub use kinds::*;
pub use malformed::{Malformed, Unfollowed};
pub use minic_diagnostics::Language;
pub use mistakes::{Mistake, Named};
pub use programs::{ProgramWords, name_of_mark};
pub use text::{Text, code, verbatim};

/// A language, and the letter that the grammar's author writes for the empty string.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Voice {
    /// The language.
    pub language: Language,
    empty: &'static str,
}

impl Default for Voice {
    fn default() -> Self {
        Self::new(Language::English, "ε")
    }
}

impl Voice {
    /// `empty` takes the place of each ε in a message's own words.
    pub const fn new(language: Language, empty: &'static str) -> Self {
        Self { language, empty }
    }

    /// `message` in words.
    pub fn say(self, message: impl Into<Message>) -> Text {
        let words = match self.language {
            Language::Spanish => spanish::say(message.into()),
            _ => english::say(message.into()),
        };
        Text::from_template(words, self.empty)
    }
}
