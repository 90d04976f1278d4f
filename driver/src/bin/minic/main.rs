//! The `minic` command.

mod args;
mod check;
mod console;
mod emit;
mod files;
mod folders;
mod headers;
mod lsp;
mod progress;
mod settings;
mod words;
mod workbench;
mod writing;

use std::panic::resume_unwind;
use std::path::Path;
use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser};
use minic::Code;

use crate::args::{Args, CheckArgs, Command};
use crate::console::{Console, Status};
use crate::words::Notice;

/// Input at the limit of nesting needs up to 2 MiB, and a main thread may have less: Windows gives it 1 MiB.
const STACK_BYTES: usize = 8 << 20;

fn main() -> ExitCode {
    match thread::Builder::new().stack_size(STACK_BYTES).spawn(run) {
        Ok(worker) => worker.join().unwrap_or_else(|panic| resume_unwind(panic)),
        // If the system has no thread to give, this one does it all.
        Err(_) => run(),
    }
}

fn run() -> ExitCode {
    let args = Args::parse_from(args::in_order(std::env::args_os().collect()));
    let mut console = Console::new(args.color);
    match args {
        Args { command: Some(Command::Grammar(command)), .. } => workbench::run(command, &mut console),
        Args { explain: Some(id), check, .. } => explain(&id, &check, &mut console),
        Args { completions: Some(shell), .. } => complete(shell, &mut console),
        Args { lsp: true, .. } => lsp::run(&mut console),
        Args { check, .. } => check::run(&check, &mut console),
    }
    console.exit_code()
}

fn explain(id: &str, args: &CheckArgs, console: &mut Console) {
    match (Code::from_id(id), check::language_in(args, Path::new("."))) {
        (Some(code), language) => console.out(minic::explain_in(code, language).to_string().as_bytes()),
        (None, language) => console.fail(Status::WrongCall, &Notice::UnknownCode(id).words(language)),
    }
}

fn complete(shell: clap_complete::Shell, console: &mut Console) {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "minic", &mut script);
    console.out(&script);
}
