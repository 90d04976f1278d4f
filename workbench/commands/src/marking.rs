//! The commands that judge students' files.

use minic_grammar::marking::{self, Question};
use minic_grammar::submission::{self, Terms};
use minic_messages::{Trouble, verbatim};
use minic_report::Records;
use minic_report::content::{self, Marked, Sheet, Submission};

use crate::args::{CompareArgs, MarkArgs};
use crate::reading::name;
use crate::{Failure, Job, Outcome};

impl Job<'_> {
    pub(crate) fn compare(&self, args: &CompareArgs) -> Outcome {
        let (key, mut terms) = (self.analysis, Terms::default());
        (terms.options, terms.requires_ll1) = (self.args.read_options(), args.require_ll1);
        terms.max_steps = args.max_steps;
        let submissions = self.each_file(&args.submissions, |(text, encoding_note)| {
            let judged = submission::judge(key, &text, &terms);
            let mut judgement =
                judged.map_err(|error| self.subject.voice.say(Trouble::OnLine(error.line, verbatim(error.message))))?;
            judgement.remarks.extend(encoding_note);
            Ok(judgement)
        })?;
        self.judgements(
            || Records::of_submissions(self.subject, &submissions, &terms),
            || content::compare(self.subject, &submissions, &terms),
            submissions.iter().all(Submission::passes),
        )
    }

    pub(crate) fn mark(&self, args: &MarkArgs) -> Outcome {
        let (analysis, questions) = (self.analysis, self.questions(args)?);
        let sheets = self.each_file(&args.answers, |(text, _)| {
            let sheet = marking::Sheet::read(analysis, &text);
            Ok(Marked { score: sheet.score(analysis, &questions), answers: sheet.answers })
        })?;
        self.judgements(
            || Records::of_sheets(self.subject, analysis, &sheets, &questions),
            || content::marks(self.subject, analysis, &sheets),
            sheets.iter().all(Sheet::is_right),
        )
    }

    /// Those of the worksheet that was set.
    fn questions(&self, args: &MarkArgs) -> Result<Vec<Question>, Failure> {
        let Some(path) = &args.sheet else { return Ok(marking::worksheet(self.analysis)) };
        let (file, language) = (verbatim(name(path)), self.args.language());
        let fault = match marking::questions_in(self.analysis, &self.host.read_text(path, language)?.0) {
            Ok(questions) if !questions.is_empty() => return Ok(questions),
            Ok(_) => Trouble::NoQuestions(file),
            Err(line) => Trouble::OddQuestion(file, line.number, verbatim(line.text)),
        };
        Err(Failure::Unfit(fault.words(language), vec![Trouble::SeeWorksheet.words(language)]))
    }
}
