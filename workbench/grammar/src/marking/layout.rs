//! Goes through the lines of a sheet, and finds what the student states in each, under its heading or in its table.

use super::keywords::{Kind, starts_with_keyword};
use super::tables::{Entry, Table};
use super::topic::{Subject, Topic, kinds_named};
use super::words::Words;
use super::{Line, Question, labels, rules};
use crate::lookalikes;
use crate::read::{canonical, is_blank};
use crate::words::{is_among, plainly};

/// A longer line is no student's.
const MAX_LINE_BYTES: usize = 4_096;
/// A comment with more words is no Markdown heading.
const MAX_HEADING_WORDS: usize = 6;
const ROUND: &str = "round pass iteration ronda pasada iteracion vuelta";
const LAST_ROUND: &str = "final last result ultima resultado definitivo definitivos";

/// What is given for one question.
pub(super) struct Statement {
    pub line: Line,
    /// `None` if it has the shape of an answer, but asks nothing about this grammar.
    pub question: Option<Question>,
    pub given: String,
    pub place: Place,
    /// Whether the student may have meant more, or another question.
    pub is_unsure: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// After a label that says what it answers.
    Labelled,
    UnderHeading,
    InTable,
    /// In a sentence, or in a round before the result.
    InProse,
}

pub(super) struct Layout<'w> {
    words: &'w Words<'w>,
    heading: Topic,
    /// Whether the last heading names a round of the calculation.
    is_in_round: bool,
    table: Option<Table>,
    pub statements: Vec<Statement>,
    /// The other lines that may have answers, or may change what an answer means.
    pub unread: Vec<Line>,
}

impl<'w> Layout<'w> {
    pub fn of(words: &'w Words<'w>, text: &str) -> Self {
        let mut layout = Self {
            words,
            heading: Topic::default(),
            is_in_round: false,
            table: None,
            statements: Vec::new(),
            unread: Vec::new(),
        };
        let within_limit = |line: &'_ str| tidied(words, &line[..line.floor_char_boundary(MAX_LINE_BYTES)]);
        let lines: Vec<String> = text.lines().map(within_limit).collect();
        for (index, typed) in text.lines().enumerate() {
            let line =
                Line { number: index + 1, text: typed[..typed.floor_char_boundary(MAX_LINE_BYTES)].trim().to_owned() };
            match typed.len() {
                ..=MAX_LINE_BYTES => layout.read(line, &lines[index], &lines[index + 1..]),
                _ => layout.unread.push(line),
            }
        }
        layout
    }

    fn read(&mut self, line: Line, text: &str, later: &[String]) {
        let (words, content) = (self.words, text.trim());
        if rules::has_own_number(words, content) {
            self.unread.push(line.clone());
        }
        if let Some(entries) = self.table.as_ref().and_then(|table| table.row(words, text)) {
            return self.add_row(&line, entries);
        }
        let has_row = |table: &Table| {
            let next = later.iter().find(|it| !is_ruler(it));
            next.is_some_and(|it| table.row(words, it).is_some() || words.head(it).is_some())
        };
        if let Some(table) = Table::with_header(words, text).filter(has_row) {
            // `1.  FIRST` is a heading too.
            self.take_heading(text);
            return self.table = Some(table);
        }
        let is_empty_row = self.table.is_some() && words.symbol(content).is_some();
        if is_empty_row || is_ruler(content) {
            return;
        }
        self.table = None;
        let is_number = content.strip_prefix('#').is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()));
        if content.starts_with('#') && !is_number || content.starts_with("//") {
            let found = labels::find(words, content.trim_start_matches(['#', '/', ' ']), &Topic::default());
            if found.iter().any(|it| it.names_kind && !it.given.is_empty()) {
                self.unread.push(line);
            } else if content.split_whitespace().count() <= MAX_HEADING_WORDS {
                self.take_heading(content);
            }
        } else if let Some(last) = self.statements.last_mut().filter(|last| last.goes_on_in(&line, content)) {
            last.given = format!("{} {content}", last.given);
        } else if !self.add_labelled(&line, without_comment(words, content)) {
            self.take_other(line, content);
        }
    }

    fn add_row(&mut self, line: &Line, entries: Vec<Entry>) {
        for Entry { topic, given, is_unsure } in entries {
            if topic.is_none() && !given.is_empty() {
                self.unread.push(line.clone());
            }
            for question in topic.iter().flat_map(|it| it.questions(self.words)).map(Some) {
                let (line, given) = (line.clone(), given.clone());
                self.statements.push(Statement { line, question, given, place: Place::InTable, is_unsure });
            }
        }
    }

    /// Returns whether the line has an answer.
    fn add_labelled(&mut self, line: &Line, text: &str) -> bool {
        let (found, before) = (labels::find(self.words, text, &self.heading), self.statements.len());
        for (index, answer) in found.iter().enumerate() {
            let place = match (answer.follows_prose || self.is_in_round, answer.names_kind) {
                (true, _) => Place::InProse,
                (false, true) => Place::Labelled,
                (false, false) if answer.given.is_empty() || self.words.first_prose(answer.given) == Some(0) => {
                    continue;
                }
                (false, false) => Place::UnderHeading,
            };
            // The rest of the sentence may add to the set.
            let is_unsure = found.get(index + 1).is_some_and(|next| next.follows_prose);
            for question in answer.topics.iter().flat_map(|it| it.questions(self.words)).map(Some) {
                let (line, given) = (line.clone(), answer.given.to_owned());
                self.statements.push(Statement { line, question, given, place, is_unsure });
            }
        }
        // The next lines may go on with this row of the table.
        if let Some(cell) =
            found.last().filter(|it| !it.names_kind).map(|it| &it.topics[0]).filter(|it| it.has_columns())
        {
            self.heading = Topic { subject: cell.subject.clone(), ..Topic::default() };
        }
        self.statements.len() > before
    }

    fn take_other(&mut self, line: Line, text: &str) {
        let words = self.words;
        // The letter of `A) FIRST sets` is no symbol.
        let after_letter = text.strip_prefix(char::is_alphabetic).and_then(|it| it.strip_prefix([')', '.']));
        let text = after_letter.filter(|it| !kinds_named(words, it).is_empty()).unwrap_or(text);
        if labels::has_shape_of_answer(words, text) {
            let (question, given) = (None, String::new());
            self.statements.push(Statement { line, question, given, place: Place::Labelled, is_unsure: true });
        } else if let Some(row @ Subject::Head(_)) =
            Topic::read(words, text.trim_matches([':', '-', '=', '*', ' '])).and_then(|it| it.subject)
        {
            self.heading = Topic { subject: Some(row), ..Topic::default() };
        } else if !rules::are_copied(words, text) && !is_step_of_parse(text) {
            let is_title =
                kinds_named(words, text) == [Kind::Cell] && text.split_whitespace().count() < MAX_HEADING_WORDS;
            let is_formula = |word: &str| word.contains(['(', '[']) && starts_with_keyword(word);
            if text.trim_end_matches('{').contains('{')
                || text.split_whitespace().any(is_formula)
                || words.may_be_answer(text) && !is_title && !labels::is_numbering_alone(text)
            {
                self.unread.push(line);
            } else {
                self.take_heading(text);
            }
        }
    }

    fn take_heading(&mut self, text: &str) {
        let has_any = |list| text.split(|c: char| !c.is_alphabetic()).any(|word| is_among(list, &plainly(word)));
        self.is_in_round = has_any(ROUND) && !has_any(LAST_ROUND);
        let before_remark = kinds_named(self.words, text.split(" (").next().unwrap_or(text));
        let kinds = if before_remark.is_empty() { kinds_named(self.words, text) } else { before_remark };
        if !kinds.is_empty() {
            self.heading = Topic { kind: Some(kinds[0]).filter(|_| kinds.len() == 1), ..Topic::default() };
        }
    }
}

impl Statement {
    /// Whether the next line has the result, or the next step towards it.
    fn goes_on_in(&self, line: &Line, text: &str) -> bool {
        let awaits_set = self.given.is_empty() && text.starts_with('{');
        let is_open =
            self.given.starts_with('{') && !self.given.contains('}') && text.contains('}') && !text.contains('{');
        let is_near = self.line.number + 1 == line.number || !self.given.is_empty() && text.starts_with('=');
        self.place != Place::InTable
            && !text.starts_with("==")
            && self.given.len() < MAX_LINE_BYTES
            && is_near
            && (text.starts_with('=') || awaits_set || is_open)
    }
}

/// A stack and an input, each with its `$`.
fn is_step_of_parse(line: &str) -> bool {
    line.starts_with('$') && line.matches('$').count() == 2 && !line.contains(['{', ','])
}

fn is_ruler(line: &str) -> bool {
    line.chars().all(|c| "-=+|:_*`;, \t".contains(c) || ('─'..='╿').contains(&c))
}

/// With the usual characters, and without the marks of Markdown.
pub(super) fn tidied(words: &Words<'_>, line: &str) -> String {
    let line = canonical(&lookalikes::replaced(line)).replace('‘', "'").replace(['“', '”'], "\"");
    let mut line = line.replace(|c: char| c != '\t' && is_blank(c), " ");
    // Dots may lead the eye from a label to its answer.
    if let Some((label, rest)) = line.split_once("....") {
        line = format!("{label}\t{}", rest.trim_start_matches('.'));
    }
    for (markup, plain) in
        [("**", ""), ("`", ""), ("\\{", "{"), ("\\}", "}"), ("\\$", "$"), ("\\*", "*"), ("<br>", " / ")]
    {
        if words.symbol(markup).is_none() {
            line = line.replace(markup, plain);
        }
    }
    line
}

/// `#` may be the end marker, but not before words.
fn without_comment<'t>(words: &Words<'_>, line: &'t str) -> &'t str {
    let starts_comment = |&(at, _): &(usize, &str)| {
        let mut chunks = line[at..].split_whitespace();
        let (mark, next) = (chunks.next().unwrap_or_default(), chunks.next().unwrap_or_default());
        let is_own = words.grammar.terminal(mark).is_some();
        let is_before_prose = ["#", "--", "<-", "<--", "←"].contains(&mark) && words.first_prose(next) == Some(0);
        !is_own && (mark.starts_with("//") || mark.starts_with("/*") || is_before_prose)
    };
    &line[..line.match_indices([' ', '\t']).find(starts_comment).map_or(line.len(), |(at, _)| at)]
}
