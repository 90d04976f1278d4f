//! What a user gives to `parse`: the names of terminals, or the text of a program.

mod lecture;

use minic_messages::{Guess, Remark};

use self::lecture::Lecture;
use crate::parse::{self, Method};
use crate::read::canonical;
use crate::tokens::{Lexer, Vocabulary};
use crate::{Analysis, Grammar, Terminal, lookalikes};

/// One token of a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// `None` if the grammar has no such terminal.
    pub terminal: Option<Terminal>,
    /// What was typed, if that is not the terminal itself: `x` for `id`.
    pub text: Option<Box<str>>,
}

impl Word {
    /// What was typed.
    pub fn spelling<'a>(&'a self, grammar: &'a Grammar) -> &'a str {
        self.text.as_deref().or(self.terminal.map(|terminal| grammar.spelling(terminal))).unwrap_or_default()
    }
}

impl From<Terminal> for Word {
    fn from(terminal: Terminal) -> Self {
        Self { terminal: Some(terminal), text: None }
    }
}

/// Where a token starts. Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Place {
    /// The places of some offsets in `text`, which must not decrease.
    pub fn all(text: &str, offsets: impl Iterator<Item = usize>) -> impl Iterator<Item = Self> {
        let (mut place, mut counted) = (Self { line: 1, column: 1 }, 0);
        offsets.map(move |offset| {
            for c in text.get(std::mem::replace(&mut counted, offset)..offset).unwrap_or_default().chars() {
                place = if c == '\n' {
                    Self { line: place.line + 1, column: 1 }
                } else {
                    Self { column: place.column + 1, ..place }
                };
            }
            place
        })
    }
}

/// An input to parse, without its `$`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// Its tokens.
    pub words: Vec<Word>,
    /// Where each of them starts, and then where the last one ends. It is empty if the sentence had no text.
    pub places: Vec<Place>,
    /// Whether the grammar's own patterns have read it.
    pub is_program: bool,
    /// The guesses that were made in reading it.
    pub remarks: Vec<Remark>,
}

impl FromIterator<Terminal> for Sentence {
    fn from_iter<I: IntoIterator<Item = Terminal>>(terminals: I) -> Self {
        Self { words: terminals.into_iter().map(Word::from).collect(), ..Self::default() }
    }
}

impl Sentence {
    /// Reads terminals as lectures write them, with or without blanks between them, or else the text of a program.
    /// A final `$` and a lone `ε` are dropped, unless they are terminals. An `eof` that the grammar needs is added.
    pub fn read(grammar: &Grammar, text: &str) -> Self {
        Self::reader(grammar)(text)
    }

    /// The same for many texts, with one lexer.
    pub fn reader(grammar: &Grammar) -> impl FnMut(&str) -> Self {
        let (vocabulary, mut lecture) = (Vocabulary::new(grammar), Lecture::new(grammar));
        let mut lexer = if grammar.lexicon.patterns.is_empty() { None } else { vocabulary.lexer() };
        let end = vocabulary.required_end(grammar);
        move |text| {
            let mut named = lecture.read(&canonical(&lookalikes::replaced(text))).ending_with(end);
            let Some(lexer) = &mut lexer else { return named };
            let program = Self::of_program(grammar, lexer, text).ending_with(end);
            let names_pattern =
                |word: &Word| word.text.is_none() && word.terminal.is_some_and(|it| vocabulary.has_pattern[it.index()]);
            let may_be_names = named.is_known() && (named.words.iter().any(names_pattern) || !program.is_known());
            let is_same = named.words.iter().map(|it| it.terminal).eq(program.words.iter().map(|it| it.terminal));
            if is_same || !may_be_names || !named.is_accepted(grammar) && program.is_accepted(grammar) {
                return program;
            }
            named.remarks.extend((!grammar.lexicon.is_antlr).then(|| Remark::new(Guess::NamesOfTerminals, None)));
            named
        }
    }

    fn of_program(grammar: &Grammar, lexer: &mut Lexer, text: &str) -> Self {
        let tokens = lexer.tokens(text).list;
        let words = tokens.iter().map(|token| word(grammar, token.kind.terminal(), token.span.text(text))).collect();
        let offsets =
            tokens.iter().map(|token| token.span.start).chain([tokens.last().map_or(0, |last| last.span.end)]);
        Self {
            words,
            places: Place::all(text, offsets.map(|it| it as usize)).collect(),
            is_program: true,
            remarks: Vec::new(),
        }
    }

    fn ending_with(mut self, end: Option<Terminal>) -> Self {
        if let Some(end) = end.filter(|&end| self.words.iter().all(|word| word.terminal != Some(end))) {
            self.words.push(end.into());
            self.places.extend(self.places.last().copied());
        }
        self
    }

    fn is_known(&self) -> bool {
        self.words.iter().all(|word| word.terminal.is_some())
    }

    fn is_accepted(&self, grammar: &Grammar) -> bool {
        let options = parse::Options { method: Method::Earley, no_trace: true, ..parse::Options::default() };
        parse::run(&Analysis::new(grammar), self, &options).is_ok_and(|run| run.is_accepted())
    }
}

fn word(grammar: &Grammar, terminal: Option<Terminal>, typed: &str) -> Word {
    let is_own = terminal.is_some_and(|it| [grammar.bare_name(it), grammar.spelling(it)].contains(&typed));
    Word { terminal, text: (!is_own).then(|| typed.into()) }
}
