//! Reads a file in a few ways, and takes the reading with the fewest signs of a misreading.
//!
//! The first attempt guesses nothing. Where a stage of the reader sees another way to read the file, it proposes a
//! [`Choice`], and the file is read again with that. Among equals the earlier attempt wins, so a file that reads well
//! is never read in another way.

use std::mem::discriminant;

use minic_messages::{Guess, Trouble, code, verbatim};

use super::{Log, ReadOptions, build, notations};
use crate::Grammar;

const MAX_ATTEMPTS: usize = 12;

/// One way in which a reading departs from the usual one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    /// This mark stands before the rules.
    Prefix(char),
    /// This follows each head. It is empty if only blanks do.
    Arrow(String),
    /// The grammar ends at this offset.
    End(usize),
    Start(String),
}

impl ReadOptions {
    pub(super) fn guessed_arrow(&self) -> Option<&String> {
        self.choices.iter().find_map(|choice| if let Choice::Arrow(arrow) = choice { Some(arrow) } else { None })
    }
}

pub(super) struct Attempt {
    /// There is one only if there is no error.
    pub grammar: Option<Grammar>,
    pub log: Log,
}

pub(super) fn best(text: &str, options: &ReadOptions) -> Attempt {
    let (mut queue, mut attempts) = (vec![Vec::new()], Vec::new());
    while let Some(choices) = queue.get(attempts.len()).filter(|_| attempts.len() < MAX_ATTEMPTS).cloned() {
        let attempt = attempt(text, &ReadOptions { choices: choices.clone(), ..options.clone() });
        let rivals =
            attempt.log.rivals.iter().filter(|&new| choices.iter().all(|old| discriminant(old) != discriminant(new)));
        queue.extend(rivals.map(|rival| choices.iter().chain([rival]).cloned().collect()));
        attempts.push((!choices.is_empty() && attempt.log.is_far_fetched, attempt));
    }
    let cost = |(is_far_fetched, it): &(bool, Attempt)| (*is_far_fetched, it.log.errors.len(), it.log.signs());
    let best = (0..attempts.len()).min_by_key(|&at| cost(&attempts[at])).unwrap_or(0);
    let readable = attempts.iter().zip(&queue).filter(|((_, it), _)| it.grammar.is_some());
    let refused = readable.min_by_key(|((_, it), _)| it.log.signs()).map(|(_, choices)| choices);
    let (_, mut attempt) = attempts.swap_remove(best);
    // An option is named only if the file can be read with it.
    if let (Some(error), Some([Choice::Arrow(arrow)])) = (attempt.log.errors.first_mut(), refused.map(Vec::as_slice)) {
        let help = if arrow.is_empty() { Trouble::TryNoArrow } else { Trouble::TryArrow(verbatim(arrow)) };
        error.help = Some(help.words(options.language));
    }
    attempt
}

pub(super) fn attempt(whole: &str, options: &ReadOptions) -> Attempt {
    let (mut log, mut text, mut options) = (Log::default(), whole.to_owned(), options.clone());
    log.language = options.language;
    for choice in options.choices.clone() {
        log.note(match choice {
            Choice::Prefix(mark) => {
                let blanks = " ".repeat(mark.len_utf8());
                let strip = |line: &str| line.replacen(mark, &blanks, line.trim_start().starts_with(mark).into());
                text = text.split_inclusive('\n').map(strip).collect();
                Guess::Prefix(code(mark.to_string()))
            }
            Choice::Arrow(arrow) if arrow.is_empty() => Guess::NoArrow,
            Choice::Arrow(arrow) => Guess::Arrow(code(arrow)),
            Choice::End(end) => {
                text.truncate(end);
                Guess::FirstGrammar(text.matches('\n').count())
            }
            Choice::Start(start) => Guess::NamedStart(code(options.start.insert(start))),
        });
    }
    let draft = notations::read(&text, &options, &mut log);
    let grammar = build::build(&draft, &options, &mut log);
    log.errors.sort_by_key(|error| error.primary.span.start);
    Attempt { grammar: grammar.filter(|_| log.errors.is_empty()), log }
}
