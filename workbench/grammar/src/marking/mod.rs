//! Marks a student's sets and cells. A point is lost only if every line that may be its answer has been read. Any other
//! such line is left for the teacher.
//!
//! ```
//! use minic_grammar::marking::mark;
//! use minic_grammar::{Analysis, ReadOptions, read};
//!
//! let grammar = read("S -> ( S ) S | ε", &ReadOptions::default()).unwrap().grammar;
//! let answers = mark(&Analysis::new(&grammar), "FIRST(S) = { (, ε }\nSIGUIENTE(S) = $");
//! assert_eq!(answers.iter().map(|answer| answer.is_right()).collect::<Vec<_>>(), [true, false]);
//! ```

mod keywords;
mod labels;
mod layout;
mod rules;
mod sets;
mod sheet;
mod tables;
mod topic;
mod words;

pub use self::sheet::{Score, Sheet, questions_in, with_points};
use crate::{Analysis, Grammar, Nonterminal, Rule, RuleId, Symbol, Terminal};

/// A line of a student's file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// From 1.
    pub number: usize,
    /// As typed.
    pub text: String,
}

impl Line {
    /// The line of `text` with this number.
    pub fn of(text: &str, number: usize) -> Self {
        Self { number, text: text.lines().nth(number.saturating_sub(1)).unwrap_or_default().trim().to_owned() }
    }
}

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

/// One answer of a student's. A line may have several.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// From 1.
    pub line: usize,
    /// The line, as typed.
    pub text: String,
    /// What is given for the question.
    pub given: String,
    /// Whether that line has other answers too, as the row of a table has.
    pub shares_line: bool,
    /// `None` if the line asks nothing about this grammar.
    pub question: Option<Question>,
    /// What the right answer has besides.
    pub missing: Vec<Member>,
    /// What the right answer lacks.
    pub extra: Vec<Member>,
    /// Whether nothing is written after the question.
    pub is_blank: bool,
    /// Whether it may be wrong only because it was misread.
    pub is_doubtful: bool,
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

/// Whether `typed` are the rules of `grammar`, in their order.
pub(crate) fn are_rules_of(grammar: &Grammar, typed: &[String]) -> bool {
    let words = words::Words::new(grammar);
    let is_same = |((id, rule), text): ((RuleId, &Rule), &String)| {
        let is_alike = |other: RuleId| (grammar[other].head, &grammar[other].body) == (rule.head, &rule.body);
        grammar.spell_rule(id) == *text || rules::one(&words, None, &layout::tidied(&words, text)).is_some_and(is_alike)
    };
    grammar.rules().len() == typed.len() && grammar.rules().zip(typed).all(is_same)
}

/// The answers of [`Sheet::read`].
pub fn mark(analysis: &Analysis<'_>, text: &str) -> Vec<Answer> {
    Sheet::read(analysis, text).answers
}
