//! The commands that judge students' files.

use std::collections::{BTreeMap, HashSet};

use minic_grammar::marking::{self, Line, Question};
use minic_grammar::record::{Record, Task};
use minic_grammar::submission::{self, Terms};
use minic_messages::{Grade, Trouble, verbatim};
use minic_report::Records;
use minic_report::content::{self, HandedIn, Marked, Sheet, Submission};

use crate::args::{CompareArgs, MarkArgs};
use crate::reading::{Decoded, name};
use crate::{Failure, Job, Outcome, class};

impl Job<'_> {
    pub(crate) fn compare(&self, args: &CompareArgs) -> Outcome {
        let (key, voice, mut terms) = (self.analysis, self.subject.voice, Terms::default());
        (terms.options, terms.requires_ll1) = (self.args.read_options(), args.require_ll1);
        terms.max_steps = args.max_steps;
        let rows = self.class(&args.submissions, |text| submission::has_rules(key.grammar(), text, &terms))?;
        let submissions = class::judged(rows, |(text, encoding_note), flags| {
            let judged = submission::judge(key, &text, &terms);
            let mut judgement = judged.map_err(|it| voice.say(Trouble::OnLine(it.line, verbatim(it.message))))?;
            judgement.remarks.extend(encoding_note);
            let asks_less =
                |it: &Record| !it.tasks.contains(if terms.requires_ll1 { &Task::Ll1 } else { &Task::Rewrite });
            let record =
                Record::find(&text).filter(|it| asks_less(it) && judgement.verdict != submission::Verdict::Pass);
            flags.extend(record.map(|it| voice.say(Grade::OtherQuestions(*it.lines.start()))));
            Ok(judgement)
        });
        self.judgements(
            || Records::of_submissions(self.subject, &submissions, &terms),
            || content::compare(self.subject, &submissions, &terms),
            submissions.iter().all(Submission::passes),
        )
    }

    pub(crate) fn mark(&self, args: &MarkArgs) -> Outcome {
        let (analysis, voice, set) = (self.analysis, self.subject.voice, self.questions(args)?);
        let rows = self.class(&args.answers, |text| {
            let sheet = marking::Sheet::read(analysis, text);
            !sheet.answers.is_empty() || !sheet.unread.is_empty()
        })?;
        let known = set.or_else(|| Some(Task::questions(&self.most_recorded(&rows)?, analysis)));
        let (is_known, questions) = (known.is_some(), known.unwrap_or_else(|| marking::worksheet(analysis)));
        let with_points = marking::with_points(analysis, &questions);
        let asks_less = |record: &Record| {
            let asked: HashSet<_> = Task::questions(&record.tasks, analysis).into_iter().collect();
            with_points.iter().any(|it| !asked.contains(it)).then(|| Grade::OtherQuestions(*record.lines.start()))
        };
        let mut sheets = class::judged(rows, |(text, _), flags| {
            let record = Record::find(&text);
            let sheet =
                marking::Sheet::read(analysis, &record.as_ref().map_or(text.clone(), |it| it.removed_from(&text)));
            let mut score = sheet.score(analysis, &questions);
            if let Some(record) = record
                && let Some(fault) = record.fault(analysis.grammar()).or_else(|| asks_less(&record))
            {
                flags.push(voice.say(fault));
                score.review.insert(0, Line::of(&text, *record.lines.start()));
            }
            Ok(Marked { score, answers: sheet.answers })
        });
        if !is_known && lack_a_part(&sheets) {
            sheets.iter_mut().for_each(|it| it.flags.push(voice.say(Grade::PartNeverAnswered)));
        }
        self.judgements(
            || Records::of_sheets(self.subject, analysis, &sheets, &questions),
            || content::marks(self.subject, analysis, &sheets),
            sheets.iter().all(Sheet::is_right),
        )
    }

    /// Those of the worksheet that `--sheet` names.
    fn questions(&self, args: &MarkArgs) -> Result<Option<Vec<Question>>, Failure> {
        let Some(path) = &args.sheet else { return Ok(None) };
        let (file, language) = (verbatim(name(path)), self.args.language());
        let fault = match marking::questions_in(self.analysis, &self.host.read_text(path, language)?.0) {
            Ok(questions) if !questions.is_empty() => return Ok(Some(questions)),
            Ok(_) => Trouble::NoQuestions(file),
            Err(line) => Trouble::OddQuestion(file, line.number, verbatim(line.text)),
        };
        Err(Failure::Unfit(fault.words(language), vec![Trouble::SeeWorksheet.words(language)]))
    }

    /// What most sheets say was asked, so that one student cannot choose the questions. A tie goes to more tasks.
    fn most_recorded(&self, rows: &[HandedIn<Decoded>]) -> Option<Vec<Task>> {
        let mut counts: BTreeMap<Vec<Task>, usize> = BTreeMap::new();
        let records = rows.iter().filter_map(|row| Record::find(&row.outcome.as_ref().ok()?.0));
        let is_usable = |it: &Record| {
            it.fault(self.analysis.grammar()).is_none() && !Task::questions(&it.tasks, self.analysis).is_empty()
        };
        records.filter(is_usable).for_each(|record| *counts.entry(record.tasks).or_default() += 1);
        counts.into_iter().max_by_key(|(tasks, count)| (*count, tasks.len())).map(|(tasks, _)| tasks)
    }
}

/// Whether the class has answers only about the sets, or only about the table.
fn lack_a_part(sheets: &[Sheet]) -> bool {
    let questions = || sheets.iter().flat_map(|it| &it.outcome).flat_map(|it| &it.answers).flat_map(|it| &it.question);
    let is_cell = |it: &Question| matches!(it, Question::Cell(..));
    questions().any(is_cell) != questions().any(|it| !is_cell(it))
}
