//! The command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{ColorChoice, Parser, Subcommand, ValueEnum};
use minic::workbench::args::Lang;
use minic::{Code, workbench};
use minic_files::settings::{Settings, warning_code};

use crate::own_language;

const EXAMPLES: &str = "\
Examples:
  minic program.c                      check a program
  minic exercises/                     check every .c and .src file in a folder
  minic --lang es program.c            write the messages in Spanish
  minic --fix program.c                fix the mistakes that have only one likely correction
  minic --explain E0101                explain an error code
  minic grammar analyze my.grammar     show the sets and the LL(1) table of a grammar

Exit status:
  0  there are no errors
  1  the input has errors
  2  the command line is wrong, or a file cannot be read or written";

/// Checks programs in a small C-like language, and shows how top-down parsing works on any grammar.
#[derive(Parser)]
#[command(name = "minic", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true, disable_help_subcommand = true)]
pub struct Args {
    #[command(subcommand)]
    pub command: Option<Command>,

    #[command(flatten)]
    pub check: CheckArgs,

    /// Explain an error or a warning, such as E0101, with a wrong and a right example
    #[arg(long, value_name = "CODE", conflicts_with = "files")]
    pub explain: Option<String>,

    /// Run as a language server for an editor, on standard input and output
    #[arg(long, conflicts_with_all = ["files", "explain", "config"])]
    pub lsp: bool,

    /// Some editors pass this to every server
    #[arg(long, hide = true, requires = "lsp")]
    stdio: bool,

    /// Print a script that completes minic's options in a shell
    #[arg(long, value_name = "SHELL", conflicts_with_all = ["files", "explain", "lsp"])]
    pub completions: Option<clap_complete::Shell>,

    /// Take the settings from this file, and not from the `minic.toml` in the current folder or above it
    #[arg(long, value_name = "FILE", global = true)]
    pub config: Option<PathBuf>,

    /// When to use colours; `auto` uses them on a terminal, unless NO_COLOR is set
    #[arg(long, value_name = "WHEN", default_value = "auto", global = true)]
    pub color: ColorChoice,
}

/// Moves `--color`, `--config` and `--lang` behind a `grammar` command that follows them. After any option, clap would
/// take the word `grammar` for a file.
pub fn in_order(mut words: Vec<OsString>) -> Vec<OsString> {
    let value_of = |word: &'_ OsString| {
        let word = word.to_str()?;
        ["--color", "--config", "--lang"].into_iter().find_map(|option| word.strip_prefix(option)).map(str::to_owned)
    };
    let mut end = 1;
    while let Some(value) = words.get(end).and_then(value_of) {
        end += if value.is_empty() { 2 } else { 1 };
    }
    let is_subcommand = |word: &OsString| word.to_str().is_some_and(GrammarCommand::has_subcommand);
    let has_subcommand = words.get(end + 1).is_some_and(is_subcommand);
    if words.get(end).is_some_and(|word| word == "grammar") && (has_subcommand || !Path::new("grammar").exists()) {
        let moved = 1 + usize::from(has_subcommand);
        words[1..end + moved].rotate_right(moved);
    }
    words
}

#[derive(Subcommand)]
pub enum Command {
    /// Study a context-free grammar: its sets, tables and parsers. Also checks programs against it, and marks homework
    #[command(subcommand, after_help = workbench::args::EXAMPLES)]
    Grammar(GrammarCommand),
}

#[derive(Subcommand)]
pub enum GrammarCommand {
    #[command(flatten)]
    Workbench(workbench::args::Command),
    /// Check programs in the language of the grammar
    #[command(after_help = own_language::EXAMPLES)]
    Check(own_language::Args),
}

#[derive(clap::Args)]
pub struct CheckArgs {
    /// The programs to check, or folders of them; `-` is standard input
    #[arg(value_name = "FILE", required_unless_present_any = ["explain", "lsp", "completions"])]
    pub files: Vec<PathBuf>,

    /// Give only a warning for non-standard C that many compilers accept, such as `void main` and `conio.h`
    #[arg(long, overrides_with = "no_lenient")]
    pub lenient: bool,

    /// Accept only standard C, even if `minic.toml` sets `lenient`
    #[arg(long, overrides_with = "lenient")]
    pub no_lenient: bool,

    /// Also look for the programs' own headers in this folder
    #[arg(short = 'I', long, value_name = "FOLDER")]
    pub include: Vec<PathBuf>,

    /// Define a macro, as 1 or as VALUE
    #[arg(short = 'D', long, value_name = "NAME[=VALUE]")]
    pub define: Vec<minic::Define>,

    /// The language of the messages [default: en, or what `minic.toml` says]
    #[arg(long)]
    pub lang: Option<Lang>,

    /// Ignore every `minic.toml`
    #[arg(long, conflicts_with = "config")]
    pub isolated: bool,

    /// Report lexical and syntax errors only
    #[arg(long)]
    pub syntax_only: bool,

    /// Also print the program's tokens, expanded text, syntax tree, typed tree or derivation
    #[arg(long, value_name = "FORM")]
    pub emit: Option<Emit>,

    /// Write what `--emit` prints to this file
    #[arg(short, long, value_name = "PATH", requires = "emit")]
    pub output: Option<PathBuf>,

    /// How to print errors and warnings: `human` and `short` go to standard error, `json` to standard output
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: Messages,

    /// Report no warnings
    #[arg(short = 'w', long)]
    pub no_warnings: bool,

    /// Exit with status 1 if there is any warning
    #[arg(long)]
    pub deny_warnings: bool,

    /// Hide this warning, such as W0001
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = warning_code)]
    pub allow: Vec<Code>,

    /// Exit with status 1 if there is this warning
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = warning_code)]
    pub deny: Vec<Code>,

    /// Print no summary
    #[arg(short, long)]
    pub quiet: bool,

    /// Show at most N errors for each file, or all if N is 0. The `human` format also shows at most N warnings of each kind
    #[arg(long, value_name = "N", default_value_t = 50)]
    pub max_errors: usize,

    /// Change the files to fix the mistakes that have only one likely correction, and report the others
    #[arg(long)]
    pub fix: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    Tokens,
    Expanded,
    Ast,
    Json,
    Typed,
    TypedJson,
    Derivation,
    Svg,
    Dot,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Messages {
    Human,
    Short,
    Json,
}

impl CheckArgs {
    /// `settings`, with what the command line says in place of what the file says.
    pub fn overriding(&self, mut settings: Settings) -> Settings {
        let options = &mut settings.options;
        options.lenient = self.lenient || options.lenient && !self.no_lenient;
        options.include.splice(..0, self.include.iter().map(PathBuf::clone));
        options.define.extend_from_slice(&self.define);
        if self.no_warnings {
            options.allow = Code::ALL.to_vec();
            settings.deny.clear();
        }
        options.allow.retain(|code| !self.deny.contains(code));
        options.allow.extend(&self.allow);
        settings.deny.extend(&self.deny);
        settings.trusted_folders.extend_from_slice(&self.include);
        settings.in_language(self.lang)
    }
}
