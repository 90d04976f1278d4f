//! Marks a student's sets and cells.
//!
//! ```
//! use minic_grammar::marking::mark;
//! use minic_grammar::{Analysis, ReadOptions, read};
//!
//! let grammar = read("S -> ( S ) S | ε", &ReadOptions::default()).unwrap().grammar;
//! let answers = mark(&Analysis::new(&grammar), "FIRST(S) = { (, ε }\nSIGUIENTE(S) = $");
//! assert_eq!(answers.iter().map(|answer| answer.is_right()).collect::<Vec<_>>(), [true, false]);
//! ```

mod questions;
mod tidy;
mod words;

use self::words::Words;
use crate::{Analysis, Nonterminal, RuleId, Symbol, Terminal};

/// A longer line is no student's.
const MAX_LINE_BYTES: usize = 4_096;

/// What a line answers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Question {
    /// Whether it derives ε.
    Nullable(Nonterminal),
    /// FIRST of a string, with ε if it derives that.
    First(Vec<Symbol>),
    /// FOLLOW.
    Follow(Nonterminal),
    /// The prediction set.
    Predict(RuleId),
    /// The rules in a cell of the LL(1) table.
    Cell(Nonterminal, Terminal),
}

/// A part of an answer.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Member {
    /// A symbol, or `$`.
    Symbol(Symbol),
    /// ε, or to the question whether a symbol derives that, "yes".
    Empty,
    /// A rule in a cell.
    Rule(RuleId),
    /// Something that the grammar does not have, as it was typed.
    Unknown(String),
}

/// One line of a student's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// From 1.
    pub line: usize,
    /// As typed.
    pub text: String,
    /// `None` if the line asks nothing about this grammar.
    pub question: Option<Question>,
    /// What the right answer has besides.
    pub missing: Vec<Member>,
    /// What the right answer lacks.
    pub extra: Vec<Member>,
}

impl Answer {
    /// Whether it earns its mark.
    pub fn is_right(&self) -> bool {
        self.question.is_some() && self.missing.is_empty() && self.extra.is_empty()
    }
}

/// The questions of a worksheet: each FIRST, FOLLOW and prediction set, and each cell that has a rule.
pub fn worksheet(analysis: &Analysis<'_>) -> Vec<Question> {
    let grammar = analysis.grammar();
    let cells = |head: Nonterminal| {
        let mut columns: Vec<Terminal> = analysis.row(head).into_iter().map(|(column, _)| column).collect();
        columns.dedup();
        columns.into_iter().map(move |column| Question::Cell(head, column))
    };
    let firsts = grammar.nonterminals().map(|head| Question::First(vec![head.into()]));
    let sets = firsts
        .chain(grammar.nonterminals().map(Question::Follow))
        .chain(grammar.rules().map(|(rule, _)| Question::Predict(rule)));
    sets.chain(grammar.nonterminals().flat_map(cells)).collect()
}

/// The right answer.
pub fn solution(analysis: &Analysis<'_>, question: &Question) -> Vec<Member> {
    let members = |set: &crate::TerminalSet| set.iter().map(|it| Member::Symbol(it.into())).collect::<Vec<_>>();
    match question {
        Question::Nullable(head) => Vec::from_iter(analysis.is_nullable(*head).then_some(Member::Empty)),
        Question::First(symbols) => members(&analysis.first_of(symbols))
            .into_iter()
            .chain(analysis.is_all_nullable(symbols).then_some(Member::Empty))
            .collect(),
        Question::Follow(head) => members(analysis.follow(*head)),
        Question::Predict(rule) => members(analysis.predict(*rule)),
        Question::Cell(head, lookahead) => analysis.cell(*head, *lookahead).map(Member::Rule).collect(),
    }
}

/// Marks each line of `text` that has the shape of an answer. Names, headings and comments are passed over.
pub fn mark(analysis: &Analysis<'_>, text: &str) -> Vec<Answer> {
    let words = Words::new(analysis.grammar());
    let answer = |typed: &str, line: usize, tidied: &str| {
        let mut answer =
            Answer { line, text: typed.trim().to_owned(), question: None, missing: Vec::new(), extra: Vec::new() };
        let (keyword, rest) = questions::opening(tidied)?;
        let Some((question, given)) = questions::read(&words, &keyword, rest) else { return Some(answer) };
        let right = solution(analysis, &question);
        let faults = |given: Vec<Member>| {
            let missing: Vec<Member> = right.iter().filter(|it| !given.contains(it)).cloned().collect();
            let mut extra: Vec<Member> = given.into_iter().filter(|it| !right.contains(it)).collect();
            extra.sort();
            extra.dedup();
            (missing, extra)
        };
        // Where `,` or a brace may be a terminal, the student gets the benefit of the doubt.
        let readings = questions::readings(&words, &question, given).into_iter().map(faults);
        (answer.missing, answer.extra) = readings.min_by_key(|(missing, extra)| missing.len() + extra.len())?;
        Some(Answer { question: Some(question), ..answer })
    };
    let of_line = |(typed, line): (&str, usize)| {
        let tidied = if typed.len() > MAX_LINE_BYTES { vec![typed.to_owned()] } else { tidy::answers(&words, typed) };
        tidied.iter().filter_map(|it| answer(typed, line, it)).collect::<Vec<_>>()
    };
    text.lines().zip(1..).flat_map(of_line).collect()
}
