//! The command line of `minic grammar`.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum};
use minic::grammar::{self, parse, rewrite};
use minic_report::View;

pub const EXAMPLES: &str = "\
Examples:
  minic grammar analyze expressions.grammar --steps
  minic grammar rewrite lists.grammar -o lists-ll1.grammar
  minic grammar parse expressions.grammar 'id + * id' --recovery panic
  minic grammar parse expressions.grammar 'id*id' --format html -o player.html
  minic grammar lr0 lists.grammar --format svg -o automaton.svg

Exit status: 0 done, 1 a sentence is rejected or the grammar is malformed or unfit for the method,
2 a wrong call or a file that cannot be read.";

#[derive(Subcommand)]
pub enum Command {
    /// Sets, the LL(1) table, conflicts, LL(k) and ambiguity
    Analyze(AnalyzeArgs),
    /// Remove left recursion, and factor common prefixes
    Rewrite(RewriteArgs),
    /// The trace, the derivation and the tree of a sentence
    Parse(ParseArgs),
    /// The LR(0) automaton, with LR(0) and SLR(1) verdicts
    Lr0(CommonArgs),
}

#[derive(Args)]
pub struct CommonArgs {
    /// The grammar; `-` is standard input
    pub file: PathBuf,

    /// The form of the output; `svg` and `dot` are for `parse` and `lr0`
    #[arg(long, default_value = "text")]
    pub format: Format,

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

    /// One more way to write the empty alternative, such as `#`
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
}

#[derive(Clone, Copy, ValueEnum)]
enum Only {
    LeftRecursion,
    #[value(alias = "factor")]
    Factoring,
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
choice!(Notation => grammar::Notation { Plain, Grammophone, Yacc, Ebnf, Antlr, Jflap });
choice!(Part => minic_report::Part { Sets, Table, Conflicts });
choice!(Method => parse::Method { Table, Recursive, Backtrack, ShiftReduce });
choice!(Recovery => parse::Recovery { None, Panic, Phrase, Global });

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
        }
    }

    pub fn view(&self) -> View {
        let mut view = View::default();
        view.is_full = self.common().full;
        match self {
            Self::Analyze(args) => view.only = args.only.map(Into::into),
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
    pub fn read_options(&self) -> grammar::ReadOptions {
        let mut options = grammar::ReadOptions::default();
        (options.notation, options.splitting) = (self.notation.map(Into::into), self.symbols.map(Into::into));
        (options.start, options.epsilon) = (self.start.clone(), self.epsilon.clone());
        let is_blank = |arrow: &&str| ["blank", "space", "tab", "none"].contains(arrow);
        options.arrow = self.arrow.as_deref().map(|arrow| if is_blank(&arrow) { "" } else { arrow.trim() }.to_owned());
        options.ignore.clone_from(&self.ignore);
        options
    }
}

impl RewriteArgs {
    pub fn goal(&self) -> rewrite::Goal {
        match self.only {
            None => rewrite::Goal::Both,
            Some(Only::LeftRecursion) => rewrite::Goal::LeftRecursion,
            Some(Only::Factoring) => rewrite::Goal::Factoring,
        }
    }
}
