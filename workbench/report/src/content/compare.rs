//! `minic grammar compare`

use minic_grammar::language::{Comparison, Side};
use minic_grammar::submission::{Judgement, Terms, Verdict};
use minic_messages::{Grade, Label, Text, code};

use super::HandedIn;
use crate::{Document, Subject};

/// A student's grammar.
pub type Submission = HandedIn<Judgement>;

impl Submission {
    /// Whether no difference was found, and it is LL(1) if it must be.
    pub fn passes(&self) -> bool {
        self.verdict() == Verdict::Pass
    }

    pub(crate) fn verdict(&self) -> Verdict {
        let verdict = self.outcome.as_ref().map_or(Verdict::Review, |it| it.verdict);
        if verdict == Verdict::Fail && !self.doubts.is_empty() { Verdict::Review } else { verdict }
    }

    pub(crate) fn comparison(&self) -> Option<&Comparison> {
        self.outcome.as_ref().ok()?.comparison.as_ref()?.as_ref().ok()
    }

    pub(crate) fn differs(&self) -> Option<bool> {
        self.comparison().map(|it| matches!(it, Comparison::Differs(..)))
    }

    pub(crate) fn is_ll1(&self) -> Option<bool> {
        self.outcome.as_ref().ok().filter(|it| it.comparison.is_some()).map(|it| it.is_ll1)
    }

    /// The sentence, and the name of the side that has it.
    pub(crate) fn difference(&self) -> Option<(&[String], &'static str)> {
        let Comparison::Differs(sentence, side) = self.comparison()? else { return None };
        Some((sentence, if *side == Side::First { "key" } else { "submission" }))
    }

    /// The length up to which all sentences agree, where that is all that is known.
    pub(crate) fn agrees_up_to(&self) -> Option<usize> {
        if let Comparison::AgreeUpTo(length) = self.comparison()? { Some(*length) } else { None }
    }

    pub(crate) fn reason(&self, subject: Subject<'_>, terms: &Terms) -> Text {
        let Judgement { comparison, is_shortest, is_ll1, reasons, remarks, .. } = match &self.outcome {
            Ok(compared) => compared,
            Err(why) => {
                return Text::sentences(
                    [subject.say(Grade::Unreadable(why.clone()))].into_iter().chain(self.flags.clone()),
                );
            }
        };
        let language = comparison.as_ref().map(|comparison| match comparison {
            Ok(Comparison::Differs(names, side)) => {
                let sentence =
                    code(if names.is_empty() { subject.grammar().empty().to_owned() } else { names.join(" ") });
                (if *side == Side::First { Grade::OnlyInKey } else { Grade::OnlyInSubmission })(sentence, *is_shortest)
            }
            Ok(Comparison::AgreeUpTo(length)) => Grade::AgreeUpTo(*length),
            Ok(Comparison::SameRules) => Grade::SameRules,
            Ok(_) => Grade::Exhausted,
            Err(bound) => Grade::Undecided((*bound).into()),
        });
        let class = if *is_ll1 { Grade::IsLl1 } else { Grade::IsNotLl1 };
        let grades = match language {
            None => Vec::from_iter((self.verdict() == Verdict::Fail).then_some(Grade::NoReadingPasses)),
            // What makes it fail comes first.
            Some(language) if terms.requires_ll1 && !is_ll1 && self.differs() == Some(false) => vec![class, language],
            Some(language) => vec![language, class],
        };
        // A guess of the reader may be the real cause of a difference.
        let remarks = remarks.iter().filter(|it| it.is_warning() || self.differs() == Some(true));
        let grades: Vec<Text> = grades.into_iter().map(|it| subject.say(it)).collect();
        let reasons = reasons.iter().map(|it| subject.say(it.clone())).chain(remarks.map(|it| subject.introduce(it)));
        let reasons = self.doubts.iter().filter(|_| !self.passes()).cloned().chain(reasons);
        // The teacher first needs to know what to look for.
        let parts =
            if self.verdict() == Verdict::Review { [reasons.collect(), grades] } else { [grades, reasons.collect()] };
        Text::sentences(parts.concat().into_iter().chain(self.flags.clone()))
    }
}

/// How many pass, and then each with why. `subject` is the key.
pub fn compare(subject: Subject<'_>, submissions: &[Submission], terms: &Terms) -> Document {
    let mut document = subject.document(Label::ComparingWith);
    let verdict = |it: &Submission| {
        let grade = match it.verdict() {
            Verdict::Pass => Grade::Passes,
            Verdict::Fail => Grade::Fails,
            _ => Grade::NeedsReview,
        };
        subject.say(grade(it.title(subject), it.reason(subject, terms)))
    };
    if let [only] = submissions {
        document.paragraph(verdict(only));
    } else {
        let count = |verdict| submissions.iter().filter(|it| it.verdict() == verdict).count();
        let to_review = Some(count(Verdict::Review)).filter(|&it| it > 0).map(Grade::ToReview);
        let totals = [Grade::Passed(count(Verdict::Pass), submissions.len())].into_iter().chain(to_review);
        document.paragraph(Text::sentences(totals.map(|it| subject.say(it))));
        document.list(submissions.iter().map(verdict).collect());
    }
    subject.add_grammar(&mut document);
    document
}
