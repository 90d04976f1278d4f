//! The `minic` command.

mod args;
mod check;
mod console;
mod emit;
mod files;
mod progress;
mod workbench;
mod writing;

use std::process::ExitCode;

use clap::Parser;
use minic::Code;

use crate::args::{Args, Command};
use crate::console::{Console, Status};

fn main() -> ExitCode {
    let args = Args::parse_from(args::in_order(std::env::args_os().collect()));
    let mut console = Console::new(args.color);
    match (&args.command, &args.explain) {
        (Some(Command::Grammar(command)), _) => workbench::run(command, &mut console),
        (None, Some(id)) => explain(id, &mut console),
        (None, None) => check::run(&args.check, &mut console),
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
