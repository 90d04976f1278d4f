//! The `minic` command.

mod args;
mod check;
mod console;
mod emit;
mod own_language;
mod progress;
mod tally;
mod words;
mod workbench;
mod writing;

use std::panic::resume_unwind;
use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser};
use minic::{Code, Language};
use minic_files::settings::Settings;

use crate::args::{Args, Command, GrammarCommand};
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
    // A Windows shell leaves `*.c` for the program to expand.
    let args = Args::parse_from(args::in_order(wild::args_os().collect()));
    let mut console = Console::new(args.color);
    match args {
        Args { completions: Some(shell), .. } => complete(shell, &mut console),
        Args { lsp: true, .. } => match minic_lsp::run() {
            Ok(true) => {}
            // The protocol asks for this if the client leaves without a `shutdown`.
            Ok(false) => console.raise(Status::BadInput),
            Err(error) => console.lose_out(&error),
        },
        Args { command, explain: id, check, config, .. } => {
            let settings =
                if check.isolated { Ok(Settings::default()) } else { Settings::of_command(config.as_deref()) };
            match (settings.map(|settings| check.overriding(settings)), command, id) {
                (Err(message), ..) => console.fail(Status::WrongCall, &message),
                (Ok(settings), Some(Command::Grammar(command)), _) => match command {
                    GrammarCommand::Workbench(command) => workbench::run(command, settings, &mut console),
                    GrammarCommand::Check(args) => own_language::run(&args, settings, &mut console),
                },
                (Ok(settings), None, Some(id)) => explain(&id, settings.options.language, &mut console),
                (Ok(settings), None, None) => check::run(&check, &settings, &mut console),
            }
        }
    }
    console.exit_code()
}

fn explain(id: &str, language: Language, console: &mut Console) {
    match Code::from_id(id) {
        Some(code) => console.out(minic::explain(code, language).to_string().as_bytes()),
        None => console.fail(Status::WrongCall, &Notice::UnknownCode(id).words(language)),
    }
}

fn complete(shell: clap_complete::Shell, console: &mut Console) {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "minic", &mut script);
    console.out(&script);
}
