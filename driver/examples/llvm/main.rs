//! A back end built on minic: prints a program as LLVM IR, for 64-bit Linux.
//!
//! ```sh
//! cargo run --example llvm -- samples/sorting.src > sorting.ll
//! clang -w sorting.ll -lm -o sorting
//! ```
//!
//! It is as simple as it can be. Every variable lives in memory, every pointer is an `i8*`, and a struct is handled by its
//! address. Read `program.rs`, `statements.rs` and `expressions.rs`, in that order.

mod expressions;
mod library;
mod memory;
mod numbers;
mod program;
mod statements;
mod writer;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use minic::render::MessageFormat;
use minic::{Arena, LoadError, Loaded, Loader, Options, Typed, Unit};

/// minic opens no file itself, so this reads the program and its own headers.
struct Disk;

impl Loader for Disk {
    fn load(&self, path: &Path) -> Result<Loaded, LoadError> {
        let real = std::fs::canonicalize(path).ok().filter(|real| real.is_file()).ok_or(LoadError::NotFound)?;
        Ok(Loaded::new(real, read(path).map_err(LoadError::Unreadable)?))
    }
}

fn read(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    minic::decode(bytes).map_err(|error| error.message)
}

fn main() -> ExitCode {
    match compile() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn compile() -> Result<(), String> {
    let path = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: llvm FILE")?);
    let name = path.to_string_lossy();
    let text = read(&path).map_err(|reason| format!("{name}: {reason}"))?;
    let (unit, arena) = (Unit::new(&path, &text, &Options::default(), &Disk), Arena::new());
    let Typed { program, diagnostics, .. } = unit.check_typed(&arena);

    let source = unit.source(&name);
    let errors = diagnostics.iter().filter(|found| found.is_error());
    let messages: String = errors.map(|error| source.render(error, MessageFormat::Human)).collect();
    if !messages.is_empty() {
        return Err(messages);
    }
    std::io::stdout().write_all(program::compile(&program).as_bytes()).map_err(|error| error.to_string())
}
