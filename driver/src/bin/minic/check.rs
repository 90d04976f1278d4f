//! `minic FILE...`

use std::borrow::Cow;
use std::io::{self, BufWriter, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

use minic::diagnostics::{count, printable};
use minic::render::{MessageFormat, Source};
use minic::{Depth, Diagnostic};
use rayon::prelude::*;
use tempfile::SpooledTempFile;

use crate::args::{CheckArgs, Emit, Messages};
use crate::console::{Console, Status};
use crate::emit::Failure;
use crate::files::Contents;
use crate::progress::Progress;
use crate::{emit, files, writing};

/// Files are checked this many at a time, so that output starts early and little of it waits in memory.
const BATCH: usize = 512;
/// How much of the output for `-o` waits in memory. The rest waits in a temporary file.
const SPOOL_BYTES: usize = 16 << 20;

/// All that checking one file has to say.
#[derive(Default)]
struct Report {
    /// Kept for `--emit`.
    text: Option<String>,
    messages: String,
    failure: Option<(Status, String)>,
    tally: Tally,
}

#[derive(Default)]
struct Tally {
    checked: usize,
    errors: usize,
    warnings: usize,
    errors_not_shown: usize,
    fixed_files: usize,
}

pub fn run(args: &CheckArgs, console: &mut Console) {
    if let Err(message) = validate(args) {
        return console.fail(Status::WrongCall, &message);
    }
    let format = match args.message_format {
        Messages::Human => console.human,
        Messages::Short => MessageFormat::Short,
        Messages::Json => MessageFormat::Json,
    };
    let progress = Progress::new(args.files.len(), args.message_format == Messages::Human && !args.quiet);
    let check = |path: &PathBuf| {
        let report = check_file(args, path, format);
        progress.advance();
        report
    };
    // Two names may lead to one file, so fixes go one by one. So do the texts that `--emit` needs.
    let batch = if args.fix || args.emit.is_some() { 1 } else { BATCH.min(args.files.len()) };
    // If the system has no thread to give, this one does it all.
    let pool = (batch > 1).then(|| rayon::ThreadPoolBuilder::new().build().ok()).flatten();
    let (mut total, mut spool) = (Tally::default(), SpooledTempFile::new(SPOOL_BYTES));
    for paths in args.files.chunks(batch.max(1)) {
        let reports: Vec<Report> = match &pool {
            Some(pool) => pool.install(|| paths.par_iter().map(check).collect()),
            None => paths.iter().map(check).collect(),
        };
        if reports.iter().any(|report| !report.messages.is_empty() || report.failure.is_some() || report.text.is_some())
        {
            progress.clear();
        }
        let mut messages = String::new();
        for (path, mut report) in paths.iter().zip(reports) {
            if let Some(text) = report.text.take() {
                report.failure = report.failure.or(emit_file(args, path, &text, &mut spool, console));
            }
            messages += &report.messages;
            if let Some((status, message)) = report.failure {
                print(console, format, &std::mem::take(&mut messages));
                console.fail(status, &message);
            }
            total.add(&report.tally);
        }
        print(console, format, &messages);
    }
    progress.clear();
    if let Some(path) =
        args.output.as_deref().filter(|_| !console.is_out_closed() && spool.stream_position().is_ok_and(|end| end > 0))
    {
        console.deliver_from(&mut spool, path);
    }
    if total.errors > 0 || args.deny_warnings && total.warnings > 0 {
        console.raise(Status::BadInput);
    }
    if args.message_format == Messages::Human && !args.quiet && total.checked > 0 {
        console.err(&total.summary(args));
    }
}

fn print(console: &mut Console, format: MessageFormat, messages: &str) {
    if format == MessageFormat::Json { console.out(messages.as_bytes()) } else { console.err(messages) }
}

/// Streams one program to standard output, or with `-o` to `spool`, so that a failure leaves that file as it was.
fn emit_file(
    args: &CheckArgs,
    path: &Path,
    text: &str,
    spool: &mut SpooledTempFile,
    console: &mut Console,
) -> Option<(Status, String)> {
    let (name, form) = (files::name(path), args.emit.filter(|_| !console.is_out_closed())?);
    let heading = if args.files.len() > 1 && form != Emit::Json {
        format!("==> {} <==\n", printable(&name))
    } else {
        String::new()
    };
    let sink: &mut dyn Write = if args.output.is_some() { spool } else { &mut io::stdout().lock() };
    let mut out = BufWriter::with_capacity(64 << 10, sink);
    let emitted = emit::emit(form, &Source::new(&name, text), text, &heading, &mut out);
    match emitted.and_then(|()| out.flush().map_err(Failure::Write)) {
        Ok(()) => {}
        Err(Failure::TooBig(error)) => return Some((Status::BadInput, format!("{name}: {error}"))),
        Err(Failure::Write(error)) => console.lose_out(&error),
    }
    None
}

fn validate(args: &CheckArgs) -> Result<(), String> {
    let stdin_uses = args.files.iter().filter(|path| files::is_stdin(path)).count();
    let fault = match args.emit {
        _ if stdin_uses > 1 => "standard input can be read only once",
        _ if args.fix && stdin_uses > 0 => "`--fix` changes files in place, and cannot change standard input",
        Some(Emit::Svg | Emit::Dot) if args.files.len() > 1 => "a picture shows one program; name one file",
        _ => return files::refuse_to_overwrite(args.output.as_deref(), args.files.iter().map(PathBuf::as_path)),
    };
    Err(fault.to_owned())
}

fn check_file(args: &CheckArgs, path: &Path, format: MessageFormat) -> Report {
    let mut report = Report::default();
    let name = files::name(path);
    let check = if args.syntax_only { minic::check_syntax } else { minic::check };
    let mut contents = match files::read(path) {
        Ok(contents) if args.fix => Some(fix(path, contents, check, &mut report)),
        Ok(contents) => Some(contents),
        Err(error) if error.kind() == ErrorKind::FileTooLarge => None,
        Err(error) => return Report { failure: Some((Status::WrongCall, files::cannot_read(path, &error))), ..report },
    };
    let text = match &mut contents {
        Some(contents) => minic::decode_in_place(contents.bytes()),
        None => Err(Box::new(minic_parser::too_large())),
    };
    let depth = if args.syntax_only { Depth::Syntax } else { Depth::Everything };
    let (shown, errors, warnings) = match &text {
        Ok(text) => {
            let checked =
                minic::check_up_to(text, depth, if args.max_errors == 0 { usize::MAX } else { args.max_errors });
            (checked.shown, checked.errors, checked.warnings)
        }
        Err(error) => (vec![Diagnostic::clone(error)], 1, 0),
    };
    let source = Source::new(&name, text.as_deref().unwrap_or_default());
    report.messages =
        shown.iter().filter(|it| it.is_error() || !args.no_warnings).map(|it| source.render(it, format)).collect();
    let errors_not_shown = errors - shown.iter().filter(|it| it.is_error()).count();
    report.tally = Tally {
        checked: 1,
        errors,
        warnings: if args.no_warnings { 0 } else { warnings },
        errors_not_shown,
        ..report.tally
    };
    Report { text: text.ok().filter(|_| args.emit.is_some()).map(Cow::into_owned), ..report }
}

/// Returns what the file holds afterwards.
fn fix(path: &Path, mut contents: Contents, check: fn(&str) -> Vec<Diagnostic>, report: &mut Report) -> Contents {
    let Some(fixed) = minic::fix(contents.bytes(), check) else { return contents };
    if let Err(error) = writing::replace(path, &mut io::Cursor::new(&fixed)) {
        let message = format!("cannot fix {}, which is unchanged: {}", files::name(path), files::reason(&error));
        report.failure = Some((Status::WrongCall, message));
        return contents;
    }
    report.tally.fixed_files = 1;
    Contents::Heap(fixed)
}

impl Tally {
    fn add(&mut self, other: &Self) {
        self.checked += other.checked;
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.errors_not_shown += other.errors_not_shown;
        self.fixed_files += other.fixed_files;
    }

    fn summary(&self, args: &CheckArgs) -> String {
        let mut summary = match args.files.as_slice() {
            [only] => format!("{}: ", printable(&files::name(only))),
            _ => format!("{}: ", count(self.checked, "file")),
        };
        match (self.fixed_files, args.files.len()) {
            (0, _) => {}
            (_, 1) => summary += "fixed; now ",
            (fixed, _) => summary += &format!("{fixed} fixed; now "),
        }
        summary += &if self.errors == 0 { "no errors".to_owned() } else { count(self.errors, "error") };
        if self.warnings > 0 {
            summary += &format!(", {}", count(self.warnings, "warning"));
            summary += if args.deny_warnings { " (denied)" } else { "" };
        }
        if self.errors_not_shown > 0 {
            summary += &format!("; {} not shown (`--max-errors 0` shows all)", count(self.errors_not_shown, "error"));
        }
        summary + "\n"
    }
}
