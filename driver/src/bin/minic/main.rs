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
mod workbench;
mod writing;

use std::panic::resume_unwind;
use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser};
use minic::Code;

use crate::args::{Args, Command};
use crate::console::{Console, Status};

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
        Args { command: Some(Command::Grammar(command)), .. } => workbench::run(&command, &mut console),
        Args { explain: Some(id), .. } => explain(&id, &mut console),
        Args { completions: Some(shell), .. } => complete(shell, &mut console),
        Args { lsp: true, .. } => lsp::run(&mut console),
        Args { check, .. } => check::run(&check, &mut console),
    }
    console.exit_code()
}

fn explain(id: &str, console: &mut Console) {
    match Code::from_id(id) {
        Some(code) => console.out(minic::explain(code).to_string().as_bytes()),
        None => console
            .fail(Status::WrongCall, &format!("`{id}` is not one of minic's codes, which look like E0101 or W0001")),
    }
}

fn complete(shell: clap_complete::Shell, console: &mut Console) {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "minic", &mut script);
    console.out(&script);
}
