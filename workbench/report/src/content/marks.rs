//! `minic grammar mark`

use std::collections::HashSet;

use minic_grammar::Analysis;
use minic_grammar::marking::{Answer, Line, Question, Score};
use minic_messages::{Grade, Label, Marks, Text, code};

use super::HandedIn;
use super::tutor::Tutor;
use crate::{Document, Subject};

/// A student's file of answers.
pub type Sheet = HandedIn<Marked>;

/// The answers in a file, and their points.
pub struct Marked {
    /// In the order of the file.
    pub answers: Vec<Answer>,
    /// For the questions that were set.
    pub score: Score,
}

impl Sheet {
    /// Whether it has answers, and all are right.
    pub fn is_right(&self) -> bool {
        !self.answers().is_empty() && self.answers().iter().all(Answer::is_right)
    }

    pub(crate) fn answers(&self) -> &[Answer] {
        self.outcome.as_ref().map_or(&[], |it| &it.answers)
    }

    pub(crate) fn score(&self) -> Option<&Score> {
        self.outcome.as_ref().ok().map(|it| &it.score)
    }

    /// How many of the `questions` have no line.
    pub(crate) fn unanswered(&self, questions: &[Question]) -> usize {
        let answered: HashSet<_> = self.answers().iter().flat_map(|it| &it.question).collect();
        questions.iter().filter(|it| !answered.contains(it)).count()
    }

    pub(crate) fn fault(&self, subject: Subject<'_>) -> Option<Text> {
        match &self.outcome {
            Ok(marked) => marked.answers.is_empty().then(|| subject.say(Marks::NoAnswers)),
            Err(why) => Some(why.clone()),
        }
    }

    /// What was not read, if it may hold the points that the sheet lacks.
    pub(crate) fn gaps(&self) -> Option<Text> {
        let lacks_points = self.score().is_some_and(|it| it.points < it.out_of);
        (lacks_points && !self.doubts.is_empty()).then(|| Text::sentences(self.doubts.clone()))
    }
}

/// Each file's score, why each wrong answer is wrong, and what the teacher must read.
pub fn marks(subject: Subject<'_>, analysis: &Analysis<'_>, sheets: &[Sheet]) -> Document {
    let (mut document, tutor) = (subject.document(Label::MarkingWith), Tutor::new(subject, analysis));
    for sheet in sheets {
        let fault = sheet.fault(subject).map(|why| subject.say(Grade::Unreadable(why)));
        let Some(score) = sheet.score() else {
            let why = Text::sentences(fault.into_iter().chain(sheet.flags.clone()));
            document.say(Grade::NeedsReview(sheet.title(subject), why));
            continue;
        };
        let counts = [
            (score.unanswered, Marks::Unanswered(score.unanswered)),
            (score.not_asked, Marks::NotAsked(score.not_asked)),
            (score.contradicted, Marks::Contradicted(score.contradicted)),
            (score.deducted, Marks::Deducted(score.deducted)),
        ];
        let counts = counts.into_iter().filter(|&(count, _)| count > 0).map(|(_, message)| message);
        let said = [Marks::Score(sheet.title(subject), score.points, score.out_of)].into_iter().chain(counts);
        document.paragraph(Text::sentences(said.map(|it| subject.say(it)).chain(fault)));
        document.list(sheet.flags.iter().cloned().chain(sheet.gaps()).collect());
        let wrong = |it: &Answer| Some(subject.say(Marks::OnLine(it.line, label(subject, it), tutor.reason(it)?)));
        document.list(sheet.answers().iter().filter(|it| !it.is_blank).filter_map(wrong).collect());
        if !score.review.is_empty() {
            document.say(Marks::Review);
            let quoted = |line: &Line| subject.say(Marks::Quoted(line.number, code(&line.text)));
            document.list(score.review.iter().map(quoted).collect());
        }
    }
    subject.add_grammar(&mut document);
    document
}

/// The line as it was typed, or only the question if the line has several answers.
fn label(subject: Subject<'_>, answer: &Answer) -> Text {
    match &answer.question {
        Some(question) if answer.shares_line => code(super::worksheet::left_side(subject, question)),
        _ => code(&answer.text),
    }
}
