//! Judges a grammar that a student hands in, with whatever else the file holds: the question, steps, sets and remarks.
//! It fails only if every likely reading of the file does, and a sentence is given only if it shows that for all of them.
//!
//! ```
//! use minic_grammar::submission::{Terms, Verdict, judge};
//! use minic_grammar::{Analysis, ReadOptions, read};
//!
//! let key = read("S -> S a | b", &ReadOptions::default()).unwrap().grammar;
//! let text = "Question:\nS -> S a | b\nAnswer:\nS -> b R\nR -> a R | ε\nPRED(R -> ε) = { $ }";
//! assert_eq!(judge(&Analysis::new(&key), text, &Terms::default()).unwrap().verdict, Verdict::Pass);
//! ```

mod definitions;
mod lines;
mod readings;
mod student;
mod verdict;

use minic_messages::{Message, Remark};

use self::definitions::Definitions;
use self::lines::Page;
pub use self::student::{is_same_person, student_name, without_name};
use self::verdict::Judge;
use crate::language::{self, Comparison};
use crate::record::Record;
use crate::{Analysis, Grammar, ReadOptions, Reading, Undecided, read};

/// What a submission is held to. Start from the default.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Terms {
    /// How to read it. The start symbol applies only where it exists.
    pub options: ReadOptions,
    /// It must be LL(1), too.
    pub requires_ll1: bool,
    /// The bound of each search for a difference.
    pub max_steps: usize,
}

impl Default for Terms {
    fn default() -> Self {
        Self { options: ReadOptions::default(), requires_ll1: false, max_steps: language::DEFAULT_MAX_STEPS }
    }
}

/// The mark of a submission.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// No sentence was found to differ, and it is LL(1) if it must be.
    Pass,
    /// It is wrong.
    Fail,
    /// A teacher must read it.
    Review,
}

/// A submission beside the key.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Judgement {
    /// The mark.
    pub verdict: Verdict,
    /// Whether the grammar, as it was read, meets the terms. A doubt about the reading may still send it to review.
    meets_terms: bool,
    /// The two languages. The key is the first. `None` if no difference is sure for every likely reading.
    pub comparison: Option<Result<Comparison, Undecided>>,
    /// Whether no shorter sentence differs than that of the comparison.
    pub is_shortest: bool,
    /// The grammars that the file is likely to mean, the most likely first.
    pub readings: Vec<Grammar>,
    /// Whether the submission is LL(1).
    pub is_ll1: bool,
    /// Which part of the file was taken, and why the verdict is not certain.
    pub reasons: Vec<Message>,
    /// The reader's guesses, and the signs of a misreading.
    pub remarks: Vec<Remark>,
}

/// Why no grammar was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unreadable {
    /// That of the first error, from 1.
    pub line: usize,
    /// The error.
    pub message: String,
}

/// Whether `text` has anything like a rule.
pub fn has_rules(key: &Grammar, text: &str, terms: &Terms) -> bool {
    let page = Page::new(text, key, terms.options.arrow.as_deref());
    let has_terminal = |own: Reading| own.grammar.terminals().any(|it| key.terminal(own.grammar.name(it)).is_some());
    !page.rules.is_empty() || text.contains('|') || read_whole(text, &terms.options).is_ok_and(has_terminal)
}

/// Judges the last grammar in `text`.
///
/// # Errors
///
/// If `text` has no grammar that can be read.
pub fn judge(key: &Analysis<'_>, text: &str, terms: &Terms) -> Result<Judgement, Unreadable> {
    let record = Record::find(text);
    let text = &without_name(&record.as_ref().map_or(text.to_owned(), |it| it.removed_from(text)));
    let whole = read_whole(text, &terms.options);
    let declared = whole.as_ref().ok().map(|it| &it.grammar).filter(|it| it.start().index() > 0);
    let start = terms.options.start.clone().or(declared.map(|it| it.name(it.start()).to_owned()));
    let judge = Judge { key, terms, start, page: Page::new(text, key.grammar(), terms.options.arrow.as_deref()) };
    let of_file = whole.map(|it| Definitions::of_file(it, key.grammar()));
    let mut judgement = match Definitions::of_page(&judge.page, key.grammar(), &terms.options) {
        Some(of_page) => judge.with_rival(&of_page, of_file.as_ref().ok()),
        None => judge.judged(&of_file?),
    };
    judgement.doubt(record.and_then(|it| it.fault(key.grammar())));
    // The sentence would be about a grammar that the student may not mean.
    let is_in_doubt = judgement.verdict == Verdict::Review;
    judgement.comparison.take_if(|it| is_in_doubt && matches!(it, Ok(Comparison::Differs(..))));
    Ok(judgement)
}

fn read_whole(text: &str, options: &ReadOptions) -> Result<Reading, Unreadable> {
    // A student may have other names than the key.
    let with_own_start = |_| read(text, &ReadOptions { start: None, ..options.clone() });
    read(text, options).or_else(with_own_start).map_err(|errors| {
        let (offset, message) =
            errors.first().map(|it| (it.primary.span.start, it.message.clone())).unwrap_or_default();
        Unreadable { line: 1 + text.bytes().take(offset as usize).filter(|&byte| byte == b'\n').count(), message }
    })
}
