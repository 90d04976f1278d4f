//! The command line of `minic grammar`.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, ValueEnum};
use minic_grammar::{self as grammar, language, lr, parse, rewrite};
use minic_messages::Language;
use minic_report::View;

pub const EXAMPLES: &str = "\
Examples:
  minic grammar analyze expressions.grammar --steps
  minic grammar rewrite lists.grammar -o lists-ll1.grammar
  minic grammar parse expressions.grammar 'id + * id' --recovery panic
  minic grammar parse expressions.grammar 'id*id' --format html -o player.html
  minic grammar generate expressions.grammar --language c -o parser.c
  minic grammar lr lists.grammar --format svg -o automaton.svg
  minic grammar compare key.grammar class --require-ll1 --format xlsx -o marks.xlsx

Exit status: 0 done, 1 a sentence, a submission or an answer fails, or the grammar is malformed
or unfit for the method, 2 a wrong call or a file that cannot be read.";

#[derive(Subcommand)]
pub enum Command {
    /// Sets, the LL(1) table, conflicts, LL(k) and ambiguity
    Analyze(AnalyzeArgs),
    /// Remove left recursion, and factor common prefixes
    Rewrite(RewriteArgs),
    /// The trace, the derivation and the tree of a sentence
    Parse(ParseArgs),
    /// Write a recursive-descent parser
    Generate(GenerateArgs),
    /// The LR(0) automaton, with LR(0) and SLR(1) verdicts
    Lr0(CommonArgs),
    /// An LR table up to LR(1), with its states, lookaheads and conflicts
    Lr(LrArgs),
    /// List sentences, shortest first
    Sentences(SentencesArgs),
    /// Look for a sentence that tells a submitted grammar from the key
    Compare(CompareArgs),
    /// Mark answers such as `FIRST(E) = { (, id }`
    Mark(MarkArgs),
}

#[derive(Args)]
pub struct CommonArgs {
    /// The grammar; `-` is standard input
    pub file: PathBuf,

    /// The form of the output; `svg` and `dot` draw a tree or an automaton, and `csv` and `xlsx` are for marks
    #[arg(long, default_value = "text")]
    pub format: Format,

    /// The language of the output [default: en, or what `minic.toml` says]
    #[arg(long)]
    pub lang: Option<Lang>,

    /// Write to this file, and not to stdout
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,

    /// The columns that text may take [default: the terminal's, or 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(40..))]
    pub width: Option<u16>,

    /// Show everything, even of a large grammar
    #[arg(long)]
    full: bool,

    /// With `--format latex`, write no preamble: for slides, or a document of your own
    #[arg(long)]
    pub fragment: bool,

    /// The start symbol, if not the first head
    #[arg(long, value_name = "SYMBOL", help_heading = "Reading the grammar")]
    start: Option<String>,

    /// One more way to write the empty alternative, such as `#`; no other way is then guessed
    #[arg(long, value_name = "TEXT", help_heading = "Reading the grammar")]
    epsilon: Vec<String>,

    /// Whether `abc` is one symbol or three [default: guessed]
    #[arg(long, value_name = "HOW", help_heading = "Reading the grammar")]
    symbols: Option<Symbols>,

    /// How rules are written [default: guessed]
    #[arg(long, help_heading = "Reading the grammar")]
    notation: Option<Notation>,

    /// What stands after each head, or `blank` if nothing does [default: guessed]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = "Reading the grammar")]
    arrow: Option<String>,

    /// Drop the symbols like this one, such as `#*`; `*` stands for any text
    #[arg(long, value_name = "PATTERN", help_heading = "Reading the grammar")]
    ignore: Vec<String>,
}

#[derive(Args)]
pub struct AnalyzeArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// Show each round of the fixed points, and how the table is filled
    #[arg(long)]
    pub steps: bool,

    /// Write a blank sheet of questions, which `mark` reads when it is filled in
    #[arg(long, conflicts_with_all = ["steps", "require_ll1", "recovery"])]
    pub worksheet: bool,

    /// In the worksheet, ask for the table as a whole grid, which does not show the cells that have a rule
    #[arg(long, requires = "worksheet")]
    pub grid: bool,

    /// Show only the verdict and this part
    #[arg(long, value_name = "PART")]
    only: Option<Part>,

    /// The largest k to try for LL(k)
    #[arg(long, value_name = "K", default_value_t = DEFAULT_MAX_K, value_parser = clap::value_parser!(u16).range(1..))]
    pub max_k: u16,

    /// Exit with 1 if the grammar is not LL(1)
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

    /// Make only this rewrite
    #[arg(long, value_name = "STEP")]
    only: Option<Only>,

    /// Exit with 1 if the new grammar is not LL(1)
    #[arg(long)]
    pub require_ll1: bool,
}

#[derive(Args)]
pub struct ParseArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// Terminals, with or without blanks, or source text
    #[arg(required_unless_present = "input", allow_hyphen_values = true)]
    pub sentence: Option<String>,

    /// Read the sentence from this file; `-` is standard input
    #[arg(long, value_name = "PATH", conflicts_with = "sentence")]
    pub input: Option<PathBuf>,

    /// Give a verdict for each line of the input
    #[arg(long, requires = "input", conflicts_with = "sentence")]
    pub each_line: bool,

    /// The table for `--method shift-reduce` [default: slr1]
    #[arg(long, value_name = "CLASS")]
    pub table: Option<Class>,

    /// How to parse
    #[arg(long, default_value = "table")]
    pub method: Method,

    /// In a cell with a conflict, take the first rule, or the shift
    #[arg(long)]
    pub prefer_first: bool,

    /// Leave out the trace and the tree
    #[arg(long)]
    pub no_trace: bool,

    /// The side of the stack on which its top is written
    #[arg(long, value_name = "SIDE", default_value = "right")]
    stack_top: Side,

    /// In the tree, show a chain of nodes with one child each as one node
    #[arg(long)]
    fold_chains: bool,

    /// In the tree, leave out ε and what derives only that
    #[arg(long)]
    hide_empty: bool,

    /// In JSON, give the tree as a flat list of `nodes`, which no depth limit can refuse
    #[arg(long)]
    flat_tree: bool,

    #[command(flatten)]
    pub recovery: RecoveryArgs,
}

#[derive(Args)]
pub struct GenerateArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// What to write it in
    #[arg(long, default_value = "pseudocode")]
    pub language: Target,

    /// Whether it predicts, or tries rules and retreats
    #[arg(long, default_value = "recursive")]
    pub method: DescentMethod,

    /// Where prediction sets overlap, take the first rule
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

    /// How many to list [default: 20, or with `--max-length` all]
    #[arg(short = 'n', long, value_name = "N")]
    pub count: Option<usize>,

    /// List none with more terminals
    #[arg(long, value_name = "N")]
    pub max_length: Option<usize>,
}

#[derive(Args)]
pub struct CompareArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// The grammars to compare with FILE, which is the key, or folders of them
    #[arg(value_name = "SUBMISSION", required = true)]
    pub submissions: Vec<PathBuf>,

    /// Fail a submission that is not LL(1)
    #[arg(long)]
    pub require_ll1: bool,

    /// The bound of each search
    #[arg(long, value_name = "N", default_value_t = language::DEFAULT_MAX_STEPS)]
    pub max_steps: usize,
}

#[derive(Args)]
pub struct MarkArgs {
    #[command(flatten)]
    pub common: CommonArgs,

    /// The files to mark, or folders of them
    #[arg(value_name = "ANSWERS", required = true)]
    pub answers: Vec<PathBuf>,

    /// The worksheet that was set; only its questions earn points [default: the whole worksheet]
    #[arg(long, value_name = "FILE")]
    pub sheet: Option<PathBuf>,
}

#[derive(Args)]
pub struct RecoveryArgs {
    /// What to do at an error
    #[arg(long, default_value = "none")]
    pub recovery: Recovery,

    /// More terminals at which panic mode pops a nonterminal, with commas between them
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
    /// The Chomsky normal form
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
        let mut options = grammar::ReadOptions::default();
        (options.notation, options.splitting) = (self.notation.map(Into::into), self.symbols.map(Into::into));
        (options.start, options.epsilon) = (self.start.clone(), self.epsilon.clone());
        let is_blank = |arrow: &&str| ["blank", "space", "tab", "none"].contains(arrow);
        options.arrow = self.arrow.as_deref().map(|arrow| if is_blank(&arrow) { "" } else { arrow.trim() }.to_owned());
        (options.ignore, options.language) = (self.ignore.clone(), self.language());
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
