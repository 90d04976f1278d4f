//! Measures minic, alone and beside C compilers.

mod back_end;
mod bison;
mod coursework;
mod editor;
mod expansions;
mod folders;
mod generated;
mod headers;
mod jobs;
mod own_language;
mod peers;
mod recovery;
mod speed;
mod students;
mod verdicts;
mod warnings;
mod workbench;

use std::io::Write;

use clap::Parser;
use minic_bench::{Shape, Style, generate};

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../samples");

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Parser)]
#[command(about)]
enum Command {
    /// Print a generated program
    Generate {
        #[arg(long, default_value = "mixed")]
        shape: Shape,
        #[arg(long, default_value_t = 2_000)]
        bytes: usize,
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Compare minic's verdicts with gcc's, and fail if one differs
    Verdicts {
        #[arg(long, default_value_t = 2_000)]
        programs: usize,
        #[arg(long, default_value = "whole")]
        shape: Shape,
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Compare what the preprocessor gives with `gcc -E -P`, and fail if a token differs
    Expansions {
        #[arg(long, default_value_t = 2_000)]
        programs: usize,
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Compile programs with the example back end and with gcc, run both, and fail if they print something else
    BackEnd(back_end::Options),
    /// Score minic against gcc on a folder of students' own programs, strictly and leniently
    Coursework(coursework::Options),
    /// Compare minic's warnings with those of `clang -Wall -Wextra`, by kind
    Warnings(warnings::Options),
    /// Hold the built-in headers to the system's with gcc, and fail if one differs or lacks a name
    Headers,
    /// Hold the workbench to bison, and fail if they differ
    Bison {
        /// The folder of bison's own examples
        #[arg(long, default_value = "/usr/share/doc/bison/examples")]
        examples: std::path::PathBuf,
    },
    /// Compile the parsers that the workbench generates, and fail if one differs from the table parser
    Generated,
    /// Time LALR(1) beside bison, and the marking of a class, as whole processes
    Workbench {
        /// The binary to time
        #[arg(long, default_value = "target/release/minic")]
        minic: std::path::PathBuf,
    },
    /// Time `minic grammar check` beside flex and bison, and count its errors for planted slips
    OwnLanguage {
        /// The binary to time
        #[arg(long, default_value = "target/release/minic")]
        minic: std::path::PathBuf,
    },
    /// Time the language server, from a change to its diagnostics
    Editor {
        /// The binary to time
        #[arg(long, default_value = "target/release/minic")]
        minic: std::path::PathBuf,
    },
    /// Plant slips, and count the errors that minic, gcc and clang report
    Recovery(recovery::Options),
    /// Score minic, gcc and clang on real programs and their authors' repairs
    Students(students::Options),
    /// Time minic beside tcc, gcc and clang, as whole processes
    Speed(speed::Options),
}

fn main() -> Result {
    match Command::parse() {
        Command::Generate { shape, bytes, seed } => {
            Ok(std::io::stdout().write_all(generate(shape, Style::COMMON, bytes, seed).as_bytes())?)
        }
        Command::Verdicts { programs, shape, seed } => verdicts::run(programs, shape, seed),
        Command::Expansions { programs, seed } => expansions::run(programs, seed),
        Command::BackEnd(options) => back_end::run(&options),
        Command::Coursework(options) => coursework::run(&options),
        Command::Warnings(options) => warnings::run(&options),
        Command::Headers => headers::run(),
        Command::Bison { examples } => bison::run(&examples),
        Command::Generated => generated::run(),
        Command::Workbench { minic } => workbench::run(&minic),
        Command::OwnLanguage { minic } => own_language::run(&minic),
        Command::Editor { minic } => editor::run(&minic),
        Command::Recovery(options) => recovery::run(&options),
        Command::Students(options) => students::run(&options),
        Command::Speed(options) => speed::run(&options),
    }
}

/// The sample grammars, in the order of their names.
fn sample_grammars() -> Result<Vec<std::path::PathBuf>> {
    let entries = std::fs::read_dir(format!("{SAMPLES}/grammars"))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn percent(part: usize, whole: usize) -> String {
    format!("{:.1}%", 100.0 * part as f64 / whole as f64)
}
