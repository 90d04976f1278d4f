//! The command line of `minic grammar`.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, ValueEnum};
use minic_grammar::{self as grammar, language, lr, parse, rewrite};
use minic_messages::Language;
use minic_report::View;

use self::Format::{Csv, Dot, Svg, Xlsx};
use crate::help;
pub use crate::help::EXAMPLES;

#[derive(Subcommand)]
pub enum Command {
    /// Show FIRST and FOLLOW, the LL(1) table and its conflicts
    #[command(after_help = help::ANALYZE, mut_arg("format", help::formats(&[])))]
    #[command(mut_arg("recovery", help::only(vec![Recovery::None, Recovery::Panic, Recovery::Phrase])))]
    Analyze(AnalyzeArgs),
    /// Remove left recursion, and factor common prefixes
    #[command(after_help = help::REWRITE, mut_arg("format", help::formats(&[])))]
    Rewrite(RewriteArgs),
    /// Parse a sentence, and show the steps, the derivation and the tree
    #[command(after_help = help::PARSE, mut_arg("format", help::formats(&[Svg, Dot, Csv, Xlsx])))]
    Parse(ParseArgs),
    /// Write a recursive-descent parser in pseudocode, C, Java or Python
    #[command(after_help = help::GENERATE, mut_args(help::hide_formats))]
    #[command(mut_arg("recovery", help::only(vec![Recovery::None, Recovery::Panic])))]
    Generate(GenerateArgs),
    /// Show the LR(0) automaton, and whether the grammar is LR(0) or SLR(1)
    #[command(after_help = help::LR0, mut_arg("format", help::formats(&[Svg, Dot])))]
    Lr0(CommonArgs),
    /// Show an LR(0), SLR(1), LALR(1) or LR(1) table, with its states and conflicts
    #[command(after_help = help::LR, mut_arg("format", help::formats(&[Svg, Dot])))]
    Lr(LrArgs),
    /// List the sentences of the grammar, shortest first
    #[command(after_help = help::SENTENCES, mut_arg("format", help::formats(&[])))]
    Sentences(SentencesArgs),
    /// Check whether students' grammars have the same language as yours
    #[command(after_help = help::COMPARE, mut_arg("format", help::formats(&[Csv, Xlsx])))]
    Compare(CompareArgs),
    /// Mark students' sets and tables, such as `FIRST(E) = { (, id }`
    #[command(after_help = help::MARK, mut_arg("format", help::formats(&[Csv, Xlsx])))]
    Mark(MarkArgs),
}

#[derive(Args)]
pub struct CommonArgs {
    /// The file with the grammar; `-` is standard input
    pub file: PathBuf,

    /// The format of the output
    #[arg(long, default_value = "text")]
    pub format: Format,

    /// The language of the output [default: en, or what `minic.toml` says]
    #[arg(long)]
    pub lang: Option<Lang>,

    /// Write the output to this file
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,

    /// The width of the text, in columns [default: the terminal's width, or 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(40..))]
    pub width: Option<u16>,

    /// Show the whole report, even for a large grammar
    #[arg(long)]
    full: bool,

    /// With `--format latex`, leave out the preamble, so that you can put the result in your own document
    #[arg(long)]
    pub fragment: bool,

    #[command(flatten)]
    reading: ReadingArgs,
}

#[derive(Args)]
pub struct ReadingArgs {
    /// The start symbol [default: the left side of the first rule]
    #[arg(long, value_name = "SYMBOL", help_heading = "Reading the grammar")]
    start: Option<String>,

    /// Read this text as ε, such as `#`; minic then guesses no other mark for ε
    #[arg(long, value_name = "TEXT", help_heading = "Reading the grammar")]
    epsilon: Vec<String>,

    /// Whether `abc` is one symbol or three [default: guessed]
    #[arg(long, value_name = "HOW", help_heading = "Reading the grammar")]
    symbols: Option<Symbols>,

    /// How rules are written [default: guessed]
    #[arg(long, help_heading = "Reading the grammar")]
    notation: Option<Notation>,

    /// The arrow of the rules, or `blank` if they have none [default: guessed]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = "Reading the grammar")]
    arrow: Option<String>,

    /// Ignore the symbols that match, such as `#*`; `*` means any text
    #[arg(long, value_name = "PATTERN", help_heading = "Reading the grammar")]
    ignore: Vec<String>,
}

#[derive(Args)]
pub struct AnalyzeArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// Show how the sets are computed and the table is filled, step by step
    #[arg(long)]
    pub steps: bool,

    /// Write a sheet of questions for students; `mark` marks their answers
    #[arg(long, conflicts_with_all = ["steps", "require_ll1", "recovery"])]
    pub worksheet: bool,

    /// In the worksheet, give an empty table, so that students must find which cells have a rule
    #[arg(long, requires = "worksheet")]
    pub grid: bool,

    /// Show only the verdict and this part
    #[arg(long, value_name = "PART")]
    only: Option<Part>,

    /// The largest k to try for LL(k)
    #[arg(long, value_name = "K", default_value_t = DEFAULT_MAX_K, value_parser = clap::value_parser!(u16).range(1..))]
    pub max_k: u16,

    /// Exit with status 1 if the grammar is not LL(1)
    #[arg(long)]
    pub require_ll1: bool,

    #[command(flatten)]
    pub recovery: RecoveryArgs,
}

pub const DEFAULT_MAX_K: u16 = 3;

#[derive(Args)]
pub struct RewriteArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// Make only this change; `cnf` is the Chomsky normal form
    #[arg(long, value_name = "STEP")]
    only: Option<Only>,

    /// Exit with status 1 if the new grammar is not LL(1)
    #[arg(long)]
    pub require_ll1: bool,
}

#[derive(Args)]
pub struct ParseArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// The input, such as `id + id`, `id+id` or `x + 3`
    #[arg(required_unless_present = "input", allow_hyphen_values = true)]
    pub sentence: Option<String>,

    /// Read the sentence from this file; `-` is standard input
    #[arg(long, value_name = "PATH", conflicts_with = "sentence")]
    pub input: Option<PathBuf>,

    /// Take each line of the input as a sentence, and say only whether it is accepted
    #[arg(long, requires = "input", conflicts_with = "sentence")]
    pub each_line: bool,

    /// The table for `--method shift-reduce` [default: slr1]
    #[arg(long, value_name = "CLASS")]
    pub table: Option<Class>,

    /// How to parse
    #[arg(long, default_value = "table")]
    pub method: Method,

    /// If a cell has a conflict, choose its first rule, or the shift
    #[arg(long)]
    pub prefer_first: bool,

    /// Leave out the trace and the tree
    #[arg(long)]
    pub no_trace: bool,

    /// The side on which the top of the stack is written
    #[arg(long, value_name = "SIDE", default_value = "right")]
    stack_top: Side,

    /// In the tree, show a chain such as E → T → F as one node
    #[arg(long)]
    fold_chains: bool,

    /// In the tree, leave out ε and the nodes that derive only ε
    #[arg(long)]
    hide_empty: bool,

    /// In JSON, write the tree as a flat list of `nodes`, for programs that cannot read deep nesting
    #[arg(long)]
    flat_tree: bool,

    #[command(flatten)]
    pub recovery: RecoveryArgs,
}

#[derive(Args)]
pub struct GenerateArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// The programming language of the parser
    #[arg(long, default_value = "pseudocode")]
    pub language: Target,

    /// `recursive` chooses each rule by the next token; `backtrack` tries the rules in order
    #[arg(long, default_value = "recursive")]
    pub method: DescentMethod,

    /// If two rules can be chosen by the same token, choose the first
    #[arg(long)]
    pub prefer_first: bool,

    /// Write only the function for this nonterminal
    #[arg(long, value_name = "SYMBOL")]
    pub only: Option<String>,

    #[command(flatten)]
    pub recovery: RecoveryArgs,
}

#[derive(Args)]
pub struct LrArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// The table to build
    #[arg(long, value_name = "CLASS", default_value = "lalr1")]
    pub table: Class,
}

#[derive(Args)]
pub struct SentencesArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// How many sentences to list [default: 20, or all if `--max-length` is given]
    #[arg(short = 'n', long, value_name = "N")]
    pub count: Option<usize>,

    /// List only sentences with at most this many terminals
    #[arg(long, value_name = "N")]
    pub max_length: Option<usize>,
}

#[derive(Args)]
pub struct CompareArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// The students' grammars, or folders of them; FILE is the correct grammar
    #[arg(value_name = "SUBMISSION", required = true)]
    pub submissions: Vec<PathBuf>,

    /// Fail a submission that is not LL(1)
    #[arg(long)]
    pub require_ll1: bool,

    /// The most steps that the search for a difference may take, for each file
    #[arg(long, value_name = "N", default_value_t = language::DEFAULT_MAX_STEPS)]
    pub max_steps: usize,
}

#[derive(Args)]
pub struct MarkArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// The students' answers, or folders of them
    #[arg(value_name = "ANSWERS", required = true)]
    pub answers: Vec<PathBuf>,

    /// The worksheet that the students got; only its questions give points [default: the whole worksheet]
    #[arg(long, value_name = "FILE")]
    pub sheet: Option<PathBuf>,
}

#[derive(Args)]
pub struct RecoveryArgs {
    /// What the parser does after a syntax error
    #[arg(long, default_value = "none")]
    pub recovery: Recovery,

    /// More synchronizing terminals for panic mode, separated by commas
    #[arg(long, value_name = "T,...", allow_hyphen_values = true)]
    pub sync: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Markdown,
    Latex,
    Html,
    Svg,
    Dot,
    Csv,
    Xlsx,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Lang {
    En,
    Es,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Target {
    Pseudocode,
    C,
    Java,
    Python,
}

#[derive(Clone, Copy, ValueEnum)]
enum Only {
    LeftRecursion,
    #[value(alias = "factor")]
    Factoring,
    Cnf,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Side {
    Left,
    Right,
}

/// Declares a choice of the command line that mirrors one of the library's.
macro_rules! choice {
    ($name:ident => $library:ty { $($variant:ident),* }) => {
        #[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
        pub enum $name { $($variant),* }

        impl From<$name> for $library {
            fn from(choice: $name) -> Self {
                match choice { $($name::$variant => Self::$variant),* }
            }
        }
    };
}

choice!(Symbols => grammar::Splitting { Words, Letters });
choice!(Notation => grammar::Notation { Plain, Grammophone, Yacc, Ebnf, Antlr, Jflap, Cup });
choice!(Part => minic_report::Part { Sets, Table, Conflicts });
choice!(Method => parse::Method { Table, Recursive, Backtrack, ShiftReduce, Earley, Cyk });
choice!(DescentMethod => parse::Method { Recursive, Backtrack });
choice!(Class => lr::Class { Lr0, Slr1, Lalr1, Lr1 });
choice!(Recovery => parse::Recovery { None, Panic, Phrase, Global });

impl From<Lang> for Language {
    fn from(lang: Lang) -> Self {
        match lang {
            Lang::En => Self::English,
            Lang::Es => Self::Spanish,
        }
    }
}

impl Format {
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Dot)
    }
}

impl Command {
    pub fn common(&self) -> &CommonArgs {
        match self {
            Self::Analyze(AnalyzeArgs { common, .. }) | Self::Rewrite(RewriteArgs { common, .. }) => common,
            Self::Parse(ParseArgs { common, .. }) | Self::Lr0(common) => common,
            Self::Generate(GenerateArgs { common, .. }) | Self::Lr(LrArgs { common, .. }) => common,
            Self::Sentences(SentencesArgs { common, .. }) | Self::Mark(MarkArgs { common, .. }) => common,
            Self::Compare(CompareArgs { common, .. }) => common,
        }
    }

    pub fn common_mut(&mut self) -> &mut CommonArgs {
        match self {
            Self::Analyze(AnalyzeArgs { common, .. }) | Self::Rewrite(RewriteArgs { common, .. }) => common,
            Self::Parse(ParseArgs { common, .. }) | Self::Lr0(common) => common,
            Self::Generate(GenerateArgs { common, .. }) | Self::Lr(LrArgs { common, .. }) => common,
            Self::Sentences(SentencesArgs { common, .. }) | Self::Mark(MarkArgs { common, .. }) => common,
            Self::Compare(CompareArgs { common, .. }) => common,
        }
    }

    /// The files that are the teacher's own: the grammar, and the worksheet.
    pub fn own_files(&self) -> impl Iterator<Item = &Path> {
        let sheet = if let Self::Mark(args) = self { args.sheet.as_deref() } else { None };
        [self.common().file.as_path()].into_iter().chain(sheet)
    }

    /// Every file or folder that it reads.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        let others = match self {
            Self::Parse(args) => args.input.as_slice(),
            Self::Compare(args) => &args.submissions,
            Self::Mark(args) => &args.answers,
            _ => &[],
        };
        self.own_files().chain(others.iter().map(PathBuf::as_path))
    }

    pub fn view(&self) -> View {
        let mut view = View::default();
        view.is_full = self.common().full;
        match self {
            Self::Analyze(args) => {
                view.only = args.only.map(Into::into);
                view.has_grid = args.grid && args.only != Some(Part::Sets);
            }
            Self::Parse(args) => {
                (view.has_top_on_left, view.has_flat_tree) = (args.stack_top == Side::Left, args.flat_tree);
                (view.folds_chains, view.hides_empty) = (args.fold_chains, args.hide_empty);
            }
            _ => {}
        }
        view
    }
}

impl CommonArgs {
    pub fn language(&self) -> Language {
        self.lang.map(Language::from).unwrap_or_default()
    }

    pub fn read_options(&self) -> grammar::ReadOptions {
        self.reading.options(self.language())
    }
}

impl ReadingArgs {
    pub fn options(&self, language: Language) -> grammar::ReadOptions {
        let mut options = grammar::ReadOptions::default();
        (options.notation, options.splitting) = (self.notation.map(Into::into), self.symbols.map(Into::into));
        (options.start, options.epsilon) = (self.start.clone(), self.epsilon.clone());
        let is_blank = |arrow: &&str| ["blank", "space", "tab", "none"].contains(arrow);
        options.arrow = self.arrow.as_deref().map(|arrow| if is_blank(&arrow) { "" } else { arrow.trim() }.to_owned());
        (options.ignore, options.language) = (self.ignore.clone(), language);
        options
    }
}

impl RewriteArgs {
    pub fn goal(&self) -> rewrite::Goal {
        match self.only {
            None => rewrite::Goal::Both,
            Some(Only::LeftRecursion) => rewrite::Goal::LeftRecursion,
            Some(Only::Factoring) => rewrite::Goal::Factoring,
            Some(Only::Cnf) => rewrite::Goal::NormalForm,
        }
    }
}
