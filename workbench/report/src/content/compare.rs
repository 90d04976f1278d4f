//! `minic grammar compare`

use minic_grammar::Undecided;
use minic_grammar::language::{Comparison, Side};
use minic_messages::{Grade, Label, Remark, Text, code, verbatim};

use crate::{Document, Subject};

/// What a submission is held to.
#[derive(Clone, Copy)]
pub struct Terms {
    /// It must be LL(1), too.
    pub requires_ll1: bool,
}

/// A student's grammar.
pub struct Submission {
    /// The file's name.
    pub file: String,
    /// What was found, or why it cannot be read.
    pub outcome: Result<Compared, String>,
}

/// A grammar beside the key, which is the first of the two.
pub struct Compared {
    /// Their languages.
    pub comparison: Result<Comparison, Undecided>,
    /// Whether the student's is LL(1).
    pub is_ll1: bool,
    /// The reader's guesses about it.
    pub remarks: Vec<Remark>,
}

impl Submission {
    /// Whether no difference was found, and it is LL(1) if it must be.
    pub fn passes(&self, terms: Terms) -> bool {
        self.differs() == Some(false) && (self.is_ll1() == Some(true) || !terms.requires_ll1)
    }

    pub(crate) fn comparison(&self) -> Option<&Comparison> {
        self.outcome.as_ref().ok()?.comparison.as_ref().ok()
    }

    pub(crate) fn differs(&self) -> Option<bool> {
        self.comparison().map(|it| matches!(it, Comparison::Differs(..)))
    }

    pub(crate) fn is_ll1(&self) -> Option<bool> {
        self.outcome.as_ref().ok().map(|it| it.is_ll1)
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

    pub(crate) fn reason(&self, subject: Subject<'_>, terms: Terms) -> Text {
        let Compared { comparison, is_ll1, remarks } = match &self.outcome {
            Ok(compared) => compared,
            Err(why) => return subject.say(Grade::Unreadable(verbatim(why))),
        };
        let language = match comparison {
            Ok(Comparison::Differs(names, side)) => {
                let sentence =
                    code(if names.is_empty() { subject.grammar().empty().to_owned() } else { names.join(" ") });
                if *side == Side::First { Grade::OnlyInKey(sentence) } else { Grade::OnlyInSubmission(sentence) }
            }
            Ok(Comparison::AgreeUpTo(length)) => Grade::AgreeUpTo(*length),
            Ok(Comparison::SameRules) => Grade::SameRules,
            Ok(_) => Grade::Exhausted,
            Err(bound) => Grade::Undecided((*bound).into()),
        };
        let class = if *is_ll1 { Grade::IsLl1 } else { Grade::IsNotLl1 };
        // What makes it fail comes first.
        let is_class_first = terms.requires_ll1 && !is_ll1 && self.differs() == Some(false);
        let grades = if is_class_first { [class, language] } else { [language, class] };
        // A guess of the reader may be the real cause of a difference.
        let remarks = remarks.iter().filter(|it| it.is_warning() || self.differs() == Some(true));
        Text::sentences(grades.map(|it| subject.say(it)).into_iter().chain(remarks.map(|it| subject.introduce(it))))
    }
}

/// How many pass, and then each with why. `subject` is the key.
pub fn compare(subject: Subject<'_>, submissions: &[Submission], terms: Terms) -> Document {
    let mut document = subject.document(Label::ComparingWith);
    let verdict = |it: &Submission| {
        let grade = if it.passes(terms) { Grade::Passes } else { Grade::Fails };
        subject.say(grade(code(&it.file), it.reason(subject, terms)))
    };
    if let [only] = submissions {
        document.paragraph(verdict(only));
    } else {
        document.say(Grade::Passed(submissions.iter().filter(|it| it.passes(terms)).count(), submissions.len()));
        document.list(submissions.iter().map(verdict).collect());
    }
    subject.add_grammar(&mut document);
    document
}
