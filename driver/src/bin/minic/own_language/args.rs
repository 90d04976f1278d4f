//! The command line of `minic grammar check`.

use std::path::PathBuf;

use clap::ValueEnum;
use minic::workbench::args::{Lang, ReadingArgs};

use crate::args::Messages;

pub const EXAMPLES: &str = "\
Examples:
  minic grammar check pl0.grammar squares.pl0
  minic grammar check pl0.grammar tests/ --emit derivation -o expected/

In the grammar, `%token id /[a-z]+/` gives a terminal a pattern, and `%skip /#.*/` describes a comment.";

#[derive(clap::Args)]
#[group(id = "own_language")]
pub struct Args {
    /// The file with the grammar; `-` is standard input
    pub grammar: PathBuf,

    /// The programs to check, or folders of them
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,

    /// Also print each program's tokens, leftmost derivation or parse tree
    #[arg(long, value_name = "FORM")]
    pub emit: Option<Form>,

    /// Write what `--emit` prints into this folder, as a file for each program
    #[arg(short, long, value_name = "FOLDER", requires = "emit")]
    pub output: Option<PathBuf>,

    /// The language of the messages [default: en, or what `minic.toml` says]
    #[arg(long)]
    pub lang: Option<Lang>,

    /// How to print errors: `human` and `short` go to standard error, `json` to standard output
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: Messages,

    /// Show at most N errors for each file, or all if N is 0
    #[arg(long, value_name = "N", default_value_t = 50)]
    pub max_errors: usize,

    /// Print no summary, and no notes on how the grammar was read
    #[arg(short, long)]
    pub quiet: bool,

    #[command(flatten)]
    pub reading: ReadingArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Form {
    Tokens,
    Derivation,
    Tree,
}

impl Form {
    /// That of the files which `-o` writes.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Tokens => "tokens",
            Self::Derivation => "derivation",
            Self::Tree => "tree",
        }
    }
}
