//! Reads, fixes and checks one file.

use std::io::{self, ErrorKind};
use std::path::PathBuf;

use minic::diagnostics::Severity;
use minic::render::{MessageFormat, Source};
use minic::{Code, Depth, Diagnostic, Span, Unit};
use minic_files as files;
use minic_files::headers::Headers;
use minic_files::settings::Settings;

use super::jobs::Job;
use crate::args::{CheckArgs, Messages};
use crate::console::Status;
use crate::tally::Tally;
use crate::words::Notice;
use crate::writing;

/// All that checking one file has to say.
#[derive(Default)]
pub struct Report {
    /// Kept for `--emit`.
    pub unit: Option<Unit<'static>>,
    pub messages: Vec<Message>,
    pub failure: Option<(Status, String)>,
    pub tally: Tally,
}

/// A diagnostic, ready to print.
pub struct Message {
    pub text: String,
    pub code: Code,
    /// Whether it is a warning that fails the run.
    pub is_denied: bool,
    /// The identity of the header that it is in, if it is in one.
    pub header: Option<PathBuf>,
    /// In that header, or else in the checked file.
    pub span: Span,
}

/// What all the files of a run share.
pub struct Checking<'a> {
    pub args: &'a CheckArgs,
    pub settings: &'a Settings,
    pub format: MessageFormat,
    pub headers: Headers,
}

impl Checking<'_> {
    pub fn check(&self, job: &Job) -> Report {
        let (mut report, name, language) = (Report::default(), files::name(&job.path), self.settings.options.language);
        let mut contents = match files::read(&job.path) {
            Ok(contents) if self.args.fix => Some(self.fix(job, contents, &mut report)),
            Ok(contents) => Some(contents),
            Err(error) if error.kind() == ErrorKind::FileTooLarge => None,
            Err(error) => {
                return Report {
                    failure: Some((Status::WrongCall, files::cannot_read(&job.path, &error, language))),
                    ..report
                };
            }
        };
        report.tally.checked = 1;
        let text = match &mut contents {
            Some(contents) => minic::decode_in_place(contents, language),
            None => Err(Box::new(minic_recovery::too_large(language))),
        };
        let text = match text {
            Ok(text) => text,
            Err(error) => {
                let text = Source::new(&name, "").in_language(language).render(&error, self.format);
                report.messages.push(Message {
                    text,
                    code: error.code,
                    is_denied: false,
                    header: None,
                    span: Span::default(),
                });
                report.tally.errors = 1;
                return report;
            }
        };
        let unit = self.unit(job, &text);
        let checked =
            unit.check_up_to(self.depth(), if self.args.max_errors == 0 { usize::MAX } else { self.args.max_errors });
        let source = unit.source(&name);
        let is_denied = |code: Code| {
            code.severity() == Severity::Warning && (self.args.deny_warnings || self.settings.deny.contains(&code))
        };
        let message = |diagnostic: &Diagnostic| {
            let (header, span) = unit.locate(diagnostic.primary.span);
            let (text, header) = (source.render(diagnostic, self.format), header.map(|header| header.identity.clone()));
            Message { text, code: diagnostic.code, is_denied: is_denied(diagnostic.code), header, span }
        };
        report.messages = checked.shown.iter().map(message).collect();
        report.tally = Tally {
            errors: checked.errors,
            warnings: checked.warnings,
            denied: checked.warnings_by_code.iter().filter(|(code, _)| is_denied(**code)).map(|(_, count)| count).sum(),
            errors_not_shown: checked.errors - checked.shown.iter().filter(|found| found.is_error()).count(),
            warnings_not_shown: checked.warnings - checked.shown.iter().filter(|found| !found.is_error()).count(),
            ..report.tally
        };
        Report { unit: self.args.emit.map(|_| unit.into_owned()), ..report }
    }

    fn unit<'t>(&self, job: &Job, text: &'t str) -> Unit<'t> {
        // A person reads only the first few of a kind, and a program that reads the other formats expects them all.
        let mut options = self.settings.options.clone();
        options.max_warnings =
            Some(self.args.max_errors).filter(|&most| most > 0 && self.args.message_format == Messages::Human);
        Unit::new(&job.path, text, &options, &self.headers.loader(options.language, job.header_folders.as_deref()))
    }

    fn depth(&self) -> Depth {
        if self.args.syntax_only { Depth::Syntax } else { Depth::Everything }
    }

    /// Returns what the file holds afterwards. Its headers are not changed.
    fn fix(&self, job: &Job, contents: Vec<u8>, report: &mut Report) -> Vec<u8> {
        let check = |text: &str| self.unit(job, text).check_up_to(self.depth(), usize::MAX).shown;
        let Some(fixed) = minic::fix(&contents, check) else { return contents };
        if let Err(error) = writing::replace(&job.path, &mut io::Cursor::new(&fixed)) {
            let message =
                Notice::CannotFix(&files::name(&job.path), (&error).into()).words(self.settings.options.language);
            report.failure = Some((Status::WrongCall, message));
            return contents;
        }
        self.headers.forget(&job.path);
        report.tally.fixed_files = 1;
        fixed
    }
}
