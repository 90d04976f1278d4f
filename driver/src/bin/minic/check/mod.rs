//! `minic FILE...`

mod file;
mod jobs;
mod repeats;

use std::io::{self, BufWriter, Seek, Write};

use minic::Unit;
use minic::diagnostics::printable;
use minic_files as files;
use minic_files::headers::Headers;
use minic_files::settings::{self, Settings};
use rayon::prelude::*;
use tempfile::SpooledTempFile;

use self::file::{Checking, Report};
use self::jobs::Job;
use self::repeats::Printed;
use crate::args::{CheckArgs, Emit, Messages};
use crate::console::{Console, Status};
use crate::emit::Failure;
use crate::progress::Progress;
use crate::tally::Tally;
use crate::{STACK_BYTES, emit};

/// Files are checked this many at a time, so that output starts early and little of it waits in memory.
const BATCH: usize = 512;
/// How much of the output for `-o` waits in memory. The rest waits in a temporary file.
const SPOOL_BYTES: usize = 16 << 20;

pub fn run(args: &CheckArgs, settings: &Settings, console: &mut Console) {
    let (jobs, language) = (jobs::of(args, settings, console), settings.options.language);
    if let Err(message) = validate(args, &jobs) {
        return console.fail(Status::WrongCall, &message);
    }
    let format = console.format(args.message_format);
    if !args.isolated {
        console.err(&settings.note_on_unused(jobs.iter().map(|job| &*job.folder)));
    }
    let progress = Progress::new(jobs.len(), args.message_format == Messages::Human && !args.quiet, language);
    let checking = Checking { args, settings, format, headers: Headers::default() };
    let check = |job: &Job| {
        let report = checking.check(job);
        progress.advance();
        report
    };
    // Two names may lead to one file, so fixes go one by one. So do the texts that `--emit` needs.
    let batch_size = if args.fix || args.emit.is_some() { 1 } else { BATCH.min(jobs.len()) };
    // If the system has no thread to give, this one does it all.
    let pool = (batch_size > 1).then(|| rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().ok()).flatten();
    let (mut total, mut spool) = (Tally::default(), SpooledTempFile::new(SPOOL_BYTES));
    let mut printed = Printed::default();
    for batch in jobs.chunks(batch_size.max(1)) {
        let reports: Vec<Report> = match &pool {
            Some(pool) => pool.install(|| batch.par_iter().map(check).collect()),
            None => batch.iter().map(check).collect(),
        };
        if reports.iter().any(|report| !report.messages.is_empty() || report.failure.is_some() || report.unit.is_some())
        {
            progress.clear();
        }
        let mut messages = String::new();
        for (job, mut report) in batch.iter().zip(reports) {
            if let Some(unit) = report.unit.take() {
                let headers = unit.headers().iter().map(|header| &*header.identity);
                if let Err(message) = files::refuse_to_overwrite(args.output.as_deref(), headers) {
                    return console.fail(Status::WrongCall, &message);
                }
                report.failure = report.failure.or(emit_file(args, job, &unit, jobs.len() > 1, &mut spool, console));
            }
            if jobs.len() > 1 {
                printed.remove_repeats(job, &mut report);
            }
            messages.extend(report.messages.into_iter().map(|message| message.text));
            if let Some((status, message)) = report.failure {
                console.print(format, &std::mem::take(&mut messages));
                console.fail(status, &message);
            }
            total.add(&report.tally);
        }
        console.print(format, &messages);
    }
    progress.clear();
    if let Some(path) =
        args.output.as_deref().filter(|_| !console.is_out_closed() && spool.stream_position().is_ok_and(|end| end > 0))
    {
        console.deliver_from(&mut spool, path);
    }
    if total.errors > 0 || total.denied > 0 {
        console.raise(Status::BadInput);
    }
    if args.message_format == Messages::Human && !args.quiet && total.checked > 0 {
        let only_file = if let [only] = &jobs[..] { Some(files::name(&only.path)) } else { None };
        console.err(&total.summary(only_file.as_deref(), language));
    }
}

/// Streams one program to standard output, or with `-o` to `spool`, so that a failure leaves that file as it was.
fn emit_file(
    args: &CheckArgs,
    job: &Job,
    unit: &Unit<'_>,
    is_one_of_many: bool,
    spool: &mut SpooledTempFile,
    console: &mut Console,
) -> Option<(Status, String)> {
    let (name, form) = (files::name(&job.path), args.emit.filter(|_| !console.is_out_closed())?);
    let heading = if is_one_of_many && !matches!(form, Emit::Json | Emit::TypedJson) {
        format!("==> {} <==\n", printable(&name))
    } else {
        String::new()
    };
    let sink: &mut dyn Write = if args.output.is_some() { spool } else { &mut io::stdout().lock() };
    let mut out = BufWriter::with_capacity(64 << 10, sink);
    let emitted = emit::emit(form, &name, unit, &heading, &mut out);
    match emitted.and_then(|()| out.flush().map_err(Failure::Write)) {
        Ok(()) => {}
        Err(Failure::TooBig(error)) => return Some((Status::BadInput, format!("{name}: {error}"))),
        Err(Failure::Write(error)) => console.lose_out(&error),
    }
    None
}

fn validate(args: &CheckArgs, jobs: &[Job]) -> Result<(), String> {
    if let Some(code) = settings::in_both(&args.allow, &args.deny) {
        return Err(format!("{code} is given to both `--allow` and `--deny`"));
    }
    let stdin_uses = args.files.iter().filter(|path| files::is_stdin(path)).count();
    let fault = match args.emit {
        _ if stdin_uses > 1 => "standard input can be read only once",
        _ if args.fix && stdin_uses > 0 => "`--fix` changes files in place, and cannot change standard input",
        Some(Emit::Svg | Emit::Dot) if jobs.len() > 1 => "a picture shows one program; name one file",
        _ => return files::refuse_to_overwrite(args.output.as_deref(), jobs.iter().map(|job| job.path.as_path())),
    };
    Err(fault.to_owned())
}
