//! Marks each statement of a sheet, and counts the points.

use rustc_hash::{FxHashMap, FxHashSet};

use super::keywords::{Kind, split_word};
use super::layout::{Layout, Place, Statement};
use super::topic::Topic;
use super::words::Words;
use super::{Answer, Line, Member, Question, rules, sets, solution};
use crate::read::is_word_for_empty;
use crate::words::{is_among, plainly};
use crate::{Analysis, Nonterminal, Symbol};

/// A student's file, marked answer by answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sheet {
    /// In the order of the file.
    pub answers: Vec<Answer>,
    /// The other lines that may have answers. They may be working, or answers in an unknown layout.
    pub unread: Vec<Line>,
}

/// The points of a [`Sheet`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Score {
    /// One for each question whose answers are all right. A cell that is filled, and must be empty, takes one from
    /// its row.
    pub points: usize,
    /// The points of a perfect sheet.
    pub out_of: usize,
    /// How many of the questions that earn a point have no answer, or a blank one.
    pub unanswered: usize,
    /// How many other questions are answered.
    pub not_asked: usize,
    /// How many questions have a right answer and a wrong one.
    pub contradicted: usize,
    /// How many points the cells that must be empty have taken.
    pub deducted: usize,
    /// The lines that a teacher must read, since they may deserve points.
    pub review: Vec<Line>,
}

/// What an answer can mean, where a terminal may also be the punctuation of a set.
pub(super) struct Readings {
    /// The student gets the best of these.
    pub likely: Vec<Vec<Member>>,
    /// If only one of these is right, the teacher decides.
    pub unlikely: Vec<Vec<Member>>,
}

impl From<Vec<Vec<Member>>> for Readings {
    fn from(likely: Vec<Vec<Member>>) -> Self {
        Self { likely, unlikely: Vec::new() }
    }
}

/// The questions that a worksheet asks, whether it is filled in or not. A grid asks for every cell.
///
/// # Errors
///
/// The first line that has the shape of a question, and asks nothing about this grammar.
pub fn questions_in(analysis: &Analysis<'_>, text: &str) -> Result<Vec<Question>, Line> {
    let (words, mut seen) = (Words::new(analysis.grammar()), FxHashSet::default());
    let statements = Layout::of(&words, text).statements.into_iter();
    statements.filter(|it| seen.insert(it.question.clone())).map(|it| it.question.ok_or(it.line)).collect()
}

impl Sheet {
    /// Marks all that has the shape of an answer. Names, headings and comments are passed over.
    pub fn read(analysis: &Analysis<'_>, text: &str) -> Self {
        let words = Words::new(analysis.grammar());
        let Layout { mut statements, unread, .. } = Layout::of(&words, text);
        write_out_named_sets(&words, &mut statements);
        let mut marked: Vec<(Statement, Answer)> = Vec::new();
        let lines: Vec<usize> = statements.iter().map(|it| it.line.number).collect();
        for (index, statement) in statements.into_iter().enumerate() {
            let on_its_line = lines[index.saturating_sub(1)..].iter().take(3).filter(|&&it| it == lines[index]).count();
            let answer = Answer { shares_line: on_its_line > 1, ..marked_answer(analysis, &words, &statement) };
            let is_empty_cell =
                answer.is_right() && answer.question.as_ref().is_some_and(|it| is_empty_cell(analysis, it));
            if statement.place != Place::InTable || !answer.is_blank && !is_empty_cell {
                marked.push((statement, answer));
            }
        }
        let mut results: FxHashMap<Option<Question>, usize> = FxHashMap::default();
        for (_, answer) in
            marked.iter().filter(|(statement, answer)| !answer.is_blank && !is_working(statement, answer))
        {
            *results.entry(answer.question.clone()).or_default() += 1;
        }
        let is_right_aside =
            |(statement, answer): &&(Statement, Answer)| is_working(statement, answer) && answer.is_right();
        let right_asides: FxHashSet<_> =
            marked.iter().filter(is_right_aside).map(|(_, it)| it.question.clone()).collect();
        let answers = marked.into_iter().filter_map(|(statement, mut answer)| {
            let results = results.get(&answer.question).copied().unwrap_or(0);
            // A second answer under one heading may belong to a heading that was not understood, and a sentence may
            // correct a result.
            let has_rival =
                statement.place == Place::UnderHeading && results > 1 || right_asides.contains(&answer.question);
            answer.is_doubtful |= has_rival && !answer.is_right();
            (results == 0 || !is_working(&statement, &answer)).then_some(answer)
        });
        let mut answers: Vec<Answer> = answers.collect();
        allow_first_without_empty(&mut answers, text);
        Self { answers, unread }
    }

    /// Each of `questions` counts once, and no other answer counts.
    pub fn score(&self, analysis: &Analysis<'_>, questions: &[Question]) -> Score {
        let mut given: FxHashMap<Option<&Question>, Vec<&Answer>> = FxHashMap::default();
        for answer in self.answers.iter().filter(|it| !it.is_blank) {
            given.entry(answer.question.as_ref()).or_default().push(answer);
        }
        let mut score = Score {
            points: 0,
            out_of: 0,
            unanswered: 0,
            not_asked: 0,
            contradicted: 0,
            deducted: 0,
            review: Vec::new(),
        };
        let mut doubts = given.remove(&None).unwrap_or_default();
        let mut lost: Vec<Kind> = Vec::new();
        // For each row of the table, its right cells and those that are filled in vain.
        let mut rows: FxHashMap<Nonterminal, (usize, usize)> = FxHashMap::default();
        for question in questions.iter().collect::<FxHashSet<_>>() {
            let answers = given.remove(&Some(question)).unwrap_or_default();
            let (right, wrong): (Vec<&Answer>, Vec<&Answer>) = answers.iter().partition(|it| it.is_right());
            let (counts, is_right) = (!is_empty_cell(analysis, question), wrong.is_empty() && !right.is_empty());
            // A right answer after a wrong one may be a correction.
            let is_corrected = answers.last().is_some_and(|last| last.is_right());
            doubts.extend(wrong.iter().filter(|it| it.is_doubtful || is_corrected));
            score.unanswered += usize::from(counts && answers.is_empty());
            lost.extend(
                Some(kind_of(question))
                    .filter(|kind| (counts && !is_right || !wrong.is_empty()) && !lost.contains(kind)),
            );
            score.out_of += usize::from(counts);
            score.points += usize::from(counts && is_right);
            score.contradicted += usize::from(!right.is_empty() && !wrong.is_empty());
            if let Question::Cell(head, _) = question {
                let (earned, in_vain) = rows.entry(*head).or_default();
                *earned += usize::from(counts && is_right);
                *in_vain += usize::from(!counts && !wrong.is_empty());
            }
        }
        score.not_asked = given.len();
        score.deducted = rows.values().map(|&(earned, in_vain)| earned.min(in_vain)).sum();
        score.points -= score.deducted;
        if score.points == score.out_of {
            return score;
        }
        // An answer that was put in the wrong place is not asked.
        let is_astray =
            |it: &&Answer| it.is_doubtful && it.question.as_ref().is_some_and(|it| lost.contains(&kind_of(it)));
        doubts.extend(given.into_values().flatten().filter(is_astray));
        score.review = doubts.iter().map(|it| Line { number: it.line, text: it.text.clone() }).collect();
        // A line that only names sets which have all their points changes nothing.
        let may_earn_point = |line: &&Line| {
            let named =
                |part: &str| Kind::named_or_abbreviated(part.trim_end().rsplit(|c: char| !c.is_alphabetic()).next()?);
            let in_formulas = line.text.rsplit(['(', '[']).skip(1).filter_map(named);
            let kinds: Vec<Kind> = in_formulas.chain(Kind::named(split_word(&line.text).0)).collect();
            kinds.is_empty() || kinds.iter().any(|kind| lost.contains(kind))
        };
        score.review.extend(self.unread.iter().filter(may_earn_point).cloned());
        score.review.sort_by_key(|line| line.number);
        score.review.dedup();
        score
    }
}

/// In `PRED(3) = FOLLOW(D)`, the answer is what the student gives for `FOLLOW(D)`.
fn write_out_named_sets(words: &Words<'_>, statements: &mut [Statement]) {
    const MAX_CHAIN: usize = 4;
    let named = |statement: &Statement| {
        let topic = Topic::read(words, statement.given.trim_end_matches(['.', ';'])).filter(|it| it.kind.is_some())?;
        topic.questions(words).pop()
    };
    for _ in 0..MAX_CHAIN {
        let results =
            statements.iter().filter(|it| it.place != Place::InProse && !it.given.is_empty() && named(it).is_none());
        let results: FxHashMap<Option<Question>, String> =
            results.map(|it| (it.question.clone(), it.given.clone())).collect();
        for statement in statements.iter_mut().filter(|it| !results.contains_key(&it.question)) {
            if let Some(given) = named(statement).and_then(|question| results.get(&Some(question))) {
                statement.given.clone_from(given);
            }
        }
    }
}

/// Some books leave ε out of FIRST, and say apart which symbols are nullable.
fn allow_first_without_empty(answers: &mut [Answer], text: &str) {
    let lacks_empty = |it: &Answer| matches!(it.question, Some(Question::First(_))) && it.missing == [Member::Empty];
    let names_nullable = text.split(|c: char| !c.is_alphabetic()).any(|word| Kind::named(word) == Some(Kind::Nullable));
    let writes_empty = |it: &Answer| {
        matches!(it.question, Some(Question::First(_))) && it.given.split([' ', ',', '{', '}']).any(is_word_for_empty)
    };
    if !names_nullable || answers.iter().any(writes_empty) {
        return;
    }
    let is_answered = |answer: &Answer| match answer.question {
        Some(Question::Nullable(head)) if !answer.is_blank => Some((vec![head.into()], answer.is_right())),
        _ => None,
    };
    let nullable: FxHashMap<Vec<Symbol>, bool> = answers.iter().filter_map(is_answered).collect();
    for answer in answers.iter_mut().filter(|it| lacks_empty(it) && it.extra.is_empty()) {
        let Some(Question::First(symbols)) = &answer.question else { continue };
        match nullable.get(symbols) {
            Some(true) => answer.missing.clear(),
            Some(false) => {}
            None => answer.is_doubtful = true,
        }
    }
}

/// Those of `questions` that earn a point, which are all but the cells that must be empty.
pub fn with_points(analysis: &Analysis<'_>, questions: &[Question]) -> Vec<Question> {
    questions.iter().filter(|it| !is_empty_cell(analysis, it)).cloned().collect()
}

fn kind_of(question: &Question) -> Kind {
    match question {
        Question::Nullable(_) => Kind::Nullable,
        Question::First(_) => Kind::First,
        Question::Follow(_) => Kind::Follow,
        Question::Predict(_) => Kind::Predict,
        Question::Cell(..) => Kind::Cell,
    }
}

fn is_empty_cell(analysis: &Analysis<'_>, question: &Question) -> bool {
    matches!(*question, Question::Cell(head, column) if analysis.cell(head, column).next().is_none())
}

/// Whether it is a step or a reason, which counts only if the question has no result.
fn is_working(statement: &Statement, answer: &Answer) -> bool {
    let is_formula = |member: &Member| match member {
        Member::Unknown(word) => word.len() > 1 && (word.contains('{') || Kind::named_or_abbreviated(word).is_some()),
        _ => false,
    };
    let is_set = !matches!(answer.question, Some(Question::Cell(..) | Question::Nullable(_)));
    statement.place == Place::InProse || is_set && answer.extra.iter().any(is_formula)
}

fn marked_answer(analysis: &Analysis<'_>, words: &Words<'_>, statement: &Statement) -> Answer {
    let Statement { line, question, given, is_unsure, .. } = statement;
    let (mut missing, mut extra, mut is_unsure) = (Vec::new(), Vec::new(), *is_unsure || words.may_be_empty(given));
    if let Some(question) = question {
        let right = solution(analysis, question);
        let Readings { likely, unlikely } = readings(words, question, given.trim());
        let readings = likely.into_iter().map(|it| faults(words, &right, it));
        is_unsure |= unlikely.into_iter().any(|it| faults(words, &right, it) == (Vec::new(), Vec::new()));
        let cost = |(missing, extra): &(Vec<Member>, Vec<Member>)| {
            (missing.len() + extra.len(), extra.iter().any(|it| is_illegible(words, it)))
        };
        (missing, extra) = readings.min_by_key(cost).unwrap_or_default();
    }
    // A later set may be another answer.
    let has_later_set = given.split_once('}').is_some_and(|(_, rest)| rest.contains('{') && !rest.contains('='));
    is_unsure |= has_later_set || words.first_prose(given).is_some_and(|at| given[at..].contains('{'));
    let is_wrong = question.is_none() || !missing.is_empty() || !extra.is_empty();
    Answer {
        line: line.number,
        text: line.text.clone(),
        given: given.clone(),
        shares_line: false,
        question: question.clone(),
        is_blank: question.is_some() && given.chars().all(|c| c.is_whitespace() || c == '_'),
        is_doubtful: is_wrong && is_unsure || extra.iter().any(|it| is_illegible(words, it)),
        missing,
        extra,
    }
}

fn is_illegible(words: &Words<'_>, member: &Member) -> bool {
    matches!(member, Member::Unknown(text) if !rules::is_legible(words, text))
}

fn readings(words: &Words<'_>, question: &Question, given: &str) -> Readings {
    match *question {
        Question::Cell(head, _) => rules::readings(words, head, given).into(),
        Question::Nullable(_) => {
            let word = plainly(given.trim_end_matches(['.', ';', ',']));
            vec![match word {
                _ if is_among("yes y true t si sim s verdadero cierto v 1 ✓", &word) => vec![Member::Empty],
                _ if is_among("no n false f nao falso 0 ✗", &word) => Vec::new(),
                _ => vec![Member::Unknown(given.to_owned())],
            }]
            .into()
        }
        _ => sets::readings(words, given),
    }
}

/// What `given` lacks, and what it has besides.
fn faults(words: &Words<'_>, right: &[Member], mut given: Vec<Member>) -> (Vec<Member>, Vec<Member>) {
    // Beside other members, a word such as `e` can only be ε.
    let has_others = given.len() > 1;
    for member in &mut given {
        if has_others && matches!(member, Member::Unknown(word) if words.may_be_empty(word)) {
            *member = Member::Empty;
        }
    }
    let missing = right.iter().filter(|it| !given.contains(it)).cloned().collect();
    given.retain(|it| !right.contains(it));
    given.sort();
    given.dedup();
    (missing, given)
}
