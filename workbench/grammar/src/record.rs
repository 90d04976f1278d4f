//! The lines in which an answer sheet records its exercise. They are comments, so a sheet of version 1 only lacks them.
//!
//! ```text
//! # minic sheet 2: sets grid
//! #   1: S → a S
//! #   2: S → ε
//! ```

use std::ops::RangeInclusive;

use minic_diagnostics::printable;
use minic_messages::Grade;

use crate::marking::{self, Question};
use crate::{Analysis, Grammar, Notation, ReadOptions, Splitting, read};

const MARK: &str = "minic sheet ";
const VERSION: &str = "2";

/// A part of an exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Task {
    /// FIRST, FOLLOW and the prediction sets.
    Sets,
    /// The cells of the LL(1) table that have a rule.
    Cells,
    /// Every cell of the LL(1) table.
    Grid,
    /// Another grammar for the same language.
    Rewrite,
    /// That grammar must be LL(1).
    Ll1,
}

impl Task {
    /// Its word in a sheet.
    pub const fn word(self) -> &'static str {
        match self {
            Self::Sets => "sets",
            Self::Cells => "cells",
            Self::Grid => "grid",
            Self::Rewrite => "rewrite",
            Self::Ll1 => "ll1",
        }
    }

    /// The task with this [`Self::word`].
    pub fn named(word: &str) -> Option<Self> {
        [Self::Sets, Self::Cells, Self::Grid, Self::Rewrite, Self::Ll1].into_iter().find(|it| it.word() == word)
    }

    /// The questions of a worksheet with these tasks.
    pub fn questions(tasks: &[Self], analysis: &Analysis<'_>) -> Vec<Question> {
        let (grammar, mut questions) = (analysis.grammar(), marking::worksheet(analysis));
        questions
            .retain(|it| tasks.contains(if matches!(it, Question::Cell(..)) { &Self::Cells } else { &Self::Sets }));
        let rows = grammar.nonterminals().filter(|_| tasks.contains(&Self::Grid));
        questions.extend(rows.flat_map(|head| grammar.lookaheads().map(move |column| Question::Cell(head, column))));
        questions
    }
}

/// What a sheet says of its exercise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    /// What was asked.
    pub tasks: Vec<Task>,
    /// Where it stands, from 1.
    pub lines: RangeInclusive<usize>,
    is_later_version: bool,
    rules: Vec<String>,
    start: Option<String>,
}

impl Record {
    /// The lines for an exercise.
    pub fn write(grammar: &Grammar, tasks: &[Task]) -> String {
        let words: Vec<&str> = tasks.iter().map(|it| it.word()).collect();
        let rules = grammar.rules().map(|(rule, _)| format!("{}: {}", rule.number(), grammar.spell_rule(rule)));
        let start = (grammar.start().index() > 0).then(|| format!("%start {}", grammar.spelling(grammar.start())));
        let lines: String = rules.chain(start).map(|line| format!("#   {}\n", printable(&line))).collect();
        format!("# {MARK}{VERSION}: {}\n{lines}", words.join(" "))
    }

    /// The first record in `text`.
    pub fn find(text: &str) -> Option<Self> {
        fn comment(line: &str) -> Option<&str> {
            Some(line.trim().strip_prefix('#')?.trim_start())
        }
        let mut lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
        let ((version, words), first) =
            lines.find_map(|(line, number)| Some((comment(line)?.strip_prefix(MARK)?.split_once(':')?, number)))?;
        let tasks = words.split_whitespace().filter_map(Task::named).collect();
        let (is_later_version, mut rules, mut start, mut last) = (version != VERSION, Vec::new(), None, first);
        for (line, number) in lines.map_while(|(line, number)| Some((comment(line)?, number))) {
            match (line.strip_prefix(&format!("{}:", rules.len() + 1)), line.strip_prefix("%start ")) {
                (Some(rule), _) => rules.push(rule.trim().to_owned()),
                (_, Some(name)) => start = Some(name.to_owned()),
                _ => break,
            }
            last = number;
        }
        Some(Self { tasks, lines: first..=last, is_later_version, rules, start })
    }

    /// `text`, with empty lines in the place of the record.
    pub fn removed_from(&self, text: &str) -> String {
        let lines =
            text.split('\n').zip(1..).map(|(line, number)| if self.lines.contains(&number) { "" } else { line });
        lines.collect::<Vec<_>>().join("\n")
    }

    /// The grammar of the exercise.
    pub fn grammar(&self) -> Option<Grammar> {
        let options = ReadOptions {
            notation: Some(Notation::Plain),
            splitting: Some(Splitting::Words),
            start: self.start.clone(),
            epsilon: vec!["ε".to_owned()],
            ..ReadOptions::default()
        };
        read(&self.rules.join("\n"), &options).ok().filter(|_| !self.is_later_version).map(|it| it.grammar)
    }

    /// Why a sheet with this record cannot be marked with `grammar`. A student may delete the rules.
    pub fn fault(&self, grammar: &Grammar) -> Option<Grade> {
        let line = *self.lines.start();
        let is_same = self.rules.is_empty() || marking::are_rules_of(grammar, &self.rules);
        self.is_later_version.then_some(Grade::NewerSheet(line)).or((!is_same).then_some(Grade::OtherGrammar(line)))
    }
}
