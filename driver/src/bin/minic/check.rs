//! `minic FILE...`

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use minic::Diagnostic;
use minic::diagnostics::{count, printable};
use minic::render::{MessageFormat, Source};
use rayon::prelude::*;

use crate::args::{CheckArgs, Emit, Messages};
use crate::console::{Console, Status};
use crate::{emit, files, writing};

/// Files are checked this many at a time, so that output starts early and little of it waits in memory.
const BATCH: usize = 512;

/// All that checking one file has to say.
#[derive(Default)]
struct Report {
    emitted: Vec<u8>,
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
    let check = |path: &PathBuf| check_file(args, path, format);
    let (mut total, mut kept) = (Tally::default(), Vec::new());
    // If the system has no thread to give, this one does it all.
    let pool = (args.files.len() > 1 && !args.fix).then(|| rayon::ThreadPoolBuilder::new().build().ok()).flatten();
    // Two names may lead to one file, so fixes go one by one.
    for paths in args.files.chunks(if args.fix { 1 } else { BATCH }) {
        let reports: Vec<Report> = match &pool {
            Some(pool) => pool.install(|| paths.par_iter().map(check).collect()),
            None => paths.iter().map(check).collect(),
        };
        for report in reports {
            match args.output {
                Some(_) => kept.extend(report.emitted),
                None => console.out(&report.emitted),
            }
            match format {
                MessageFormat::Json => console.out(report.messages.as_bytes()),
                _ => console.err(&report.messages),
            }
            if let Some((status, message)) = report.failure {
                console.fail(status, &message);
            }
            total.add(&report.tally);
        }
    }
    if !kept.is_empty() {
        console.deliver(&kept, args.output.as_deref());
    }
    if total.errors > 0 || args.deny_warnings && total.warnings > 0 {
        console.raise(Status::BadInput);
    }
    if args.message_format == Messages::Human && !args.quiet && total.checked > 0 {
        console.err(&total.summary(args));
    }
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
    let text = match files::read(path) {
        Ok(bytes) if args.fix => minic::decode(fix(path, bytes, check, &mut report)),
        Ok(bytes) => minic::decode(bytes),
        Err(error) if error.kind() == ErrorKind::FileTooLarge => Err(Box::new(minic_parser::too_large())),
        Err(error) => return Report { failure: Some((Status::WrongCall, files::cannot_read(path, &error))), ..report },
    };
    let (source, mut diagnostics) = match &text {
        Ok(text) => (Source::new(&name, text), check(text)),
        Err(error) => (Source::new(&name, ""), vec![Diagnostic::clone(error)]),
    };
    if let (Some(form), Ok(text)) = (args.emit, &text) {
        let heading = (args.files.len() > 1 && form != Emit::Json).then(|| format!("==> {} <==\n", printable(&name)));
        match emit::emit(form, &source, text) {
            Ok(emitted) if heading.is_none() => report.emitted = emitted,
            Ok(emitted) => report.emitted = [heading.unwrap_or_default().into_bytes(), emitted].concat(),
            Err(error) => report.failure = Some((Status::BadInput, format!("{name}: {error}"))),
        }
    }

    diagnostics.retain(|diagnostic| diagnostic.is_error() || !args.no_warnings);
    let tally = &mut report.tally;
    tally.checked = 1;
    for diagnostic in &diagnostics {
        if args.max_errors == 0 || tally.errors < args.max_errors {
            report.messages += &source.render(diagnostic, format);
        } else {
            tally.errors_not_shown += usize::from(diagnostic.is_error());
        }
        *if diagnostic.is_error() { &mut tally.errors } else { &mut tally.warnings } += 1;
    }
    report
}

/// Returns what the file holds afterwards.
fn fix(path: &Path, bytes: Vec<u8>, check: fn(&str) -> Vec<Diagnostic>, report: &mut Report) -> Vec<u8> {
    let Some(fixed) = minic::fix(&bytes, check) else { return bytes };
    if let Err(error) = writing::replace(path, &fixed) {
        let message = format!("cannot fix {}, which is unchanged: {}", files::name(path), files::reason(&error));
        report.failure = Some((Status::WrongCall, message));
        return bytes;
    }
    report.tally.fixed_files = 1;
    fixed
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
