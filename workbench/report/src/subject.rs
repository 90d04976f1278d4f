//! The grammar that a command is about, and how much of it to show.

use minic_grammar::{Grammar, Reading};
use minic_messages::{Aside, Language, Message, Remark, Text, Voice};

/// A grammar of more rules gets a summary.
const MAX_RULES_IN_FULL: usize = 250;

/// A grammar as it was read from a file.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Subject<'a> {
    /// What to call the file in a title.
    pub name: &'a str,
    /// The grammar, and the reader's notes.
    pub reading: &'a Reading,
    /// How to say things.
    pub voice: Voice,
    /// What to show.
    pub view: View,
}

/// The choices of what to show. Start from the default.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct View {
    /// Even a large grammar is shown whole.
    pub is_full: bool,
    /// Only the verdict and this.
    pub only: Option<Part>,
    /// A stack is written from its top down.
    pub has_top_on_left: bool,
    /// A chain of nodes with one child each is one node.
    pub folds_chains: bool,
    /// Trees leave out what derives only ε.
    pub hides_empty: bool,
    /// JSON has a list of nodes in place of the tree.
    pub has_flat_tree: bool,
    /// A worksheet asks for every cell of the table.
    pub has_grid: bool,
}

/// A part of an analysis.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// Nullable, FIRST, FOLLOW and the prediction sets.
    Sets,
    /// The LL(1) table.
    Table,
    /// The conflicts, and what leads to them.
    Conflicts,
}

impl<'a> Subject<'a> {
    /// In English, with the default view.
    pub fn new(name: &'a str, reading: &'a Reading) -> Self {
        Self { name, reading, voice: Voice::new(Default::default(), reading.grammar.empty()), view: View::default() }
    }

    /// The same in another language.
    pub fn in_language(self, language: Language) -> Self {
        Self { voice: Voice::new(language, self.grammar().empty()), ..self }
    }

    /// The signs of a misreading, and then the guesses, each with what it is.
    pub fn remarks(self) -> impl Iterator<Item = Text> {
        self.reading.remarks.iter().map(move |remark| self.introduce(remark))
    }

    /// The same, without those that only say how the notation works.
    pub fn doubts(self) -> impl Iterator<Item = Text> {
        use minic_messages::Guess::{Actions, Antlr, Arrow, Cup, Ebnf, Helpers, Precedence};
        let is_routine = |it: &Remark| {
            matches!(it.message, Message::Guess(Actions(_) | Antlr | Arrow(_) | Cup | Ebnf | Helpers(_) | Precedence))
        };
        self.reading.remarks.iter().filter(move |it| !is_routine(it)).map(move |remark| self.introduce(remark))
    }

    /// A remark, as a note or as a warning.
    pub fn introduce(self, remark: &Remark) -> Text {
        let text = remark.text(self.voice);
        // A remark keeps its own ε.
        Voice::new(self.voice.language, "ε").say(if remark.is_warning() {
            Aside::Warning(text)
        } else {
            Aside::Note(text)
        })
    }

    pub(crate) fn grammar(self) -> &'a Grammar {
        &self.reading.grammar
    }

    pub(crate) fn say(self, message: impl Into<Message>) -> Text {
        self.voice.say(message)
    }

    /// For a cell of a table, all of which is code.
    pub(crate) fn word(self, message: impl Into<Message>) -> String {
        self.say(message).bare()
    }

    pub(crate) fn is_summarized(self) -> bool {
        !self.view.is_full && self.view.only.is_none() && self.grammar().rules().len() > MAX_RULES_IN_FULL
    }

    pub(crate) fn shows(self, part: Part) -> bool {
        self.view.only.map_or(!self.is_summarized(), |only| only == part)
    }
}
