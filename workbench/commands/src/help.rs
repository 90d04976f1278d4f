//! The parts of `--help` that differ from command to command.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ValueEnum};

use crate::args::Format::{self, *};

pub const EXAMPLES: &str = "\
Examples:
  minic grammar analyze expressions.grammar
  minic grammar parse expressions.grammar 'id + id * id'
  minic grammar check my.grammar programs/
  minic grammar parse --help

Exit status:
  0  the command has worked
  1  a sentence or a program is rejected, a student's work is wrong, or the grammar has errors or cannot be used with the method
  2  the command line is wrong, or a file cannot be read or written";

pub(crate) const ANALYZE: &str = "\
Examples:
  minic grammar analyze expressions.grammar --steps
  minic grammar analyze expressions.grammar --worksheet --grid -o sheet.txt";

pub(crate) const REWRITE: &str = "\
Example:
  minic grammar rewrite lists.grammar -o lists-ll1.grammar";

pub(crate) const PARSE: &str = "\
Examples:
  minic grammar parse expressions.grammar 'id + * id' --recovery panic
  minic grammar parse expressions.grammar 'id*id' --format html -o player.html

`svg` and `dot` draw the tree of one sentence. `csv` and `xlsx` need `--each-line`.";

pub(crate) const GENERATE: &str = "\
Example:
  minic grammar generate expressions.grammar --language c -o parser.c";

pub(crate) const LR0: &str = "\
Example:
  minic grammar lr0 lists.grammar";

pub(crate) const LR: &str = "\
Examples:
  minic grammar lr lists.grammar --table lr1
  minic grammar lr lists.grammar --format svg -o automaton.svg";

pub(crate) const SENTENCES: &str = "\
Example:
  minic grammar sentences lists.grammar --max-length 5";

pub(crate) const COMPARE: &str = "\
Example:
  minic grammar compare key.grammar class/ --require-ll1 --format xlsx -o marks.xlsx";

pub(crate) const MARK: &str = "\
Example:
  minic grammar mark key.grammar class/ --sheet sheet.txt --format xlsx -o marks.xlsx";

/// Lists the formats of a report, and `more`.
pub(crate) fn formats(more: &[Format]) -> impl FnOnce(Arg) -> Arg {
    only([&[Text, Json, Markdown, Latex, Html], more].concat())
}

/// Lists only these values of an option. The others are just hidden, so that the command can say where they work.
pub(crate) fn only<T: ValueEnum + PartialEq + Send + Sync + 'static>(listed: Vec<T>) -> impl FnOnce(Arg) -> Arg {
    move |option| {
        let values =
            T::value_variants().iter().filter_map(|it| Some(it.to_possible_value()?.hide(!listed.contains(it))));
        option.value_parser(PossibleValuesParser::new(values).try_map(|name| T::from_str(&name, false)))
    }
}

/// For a command that writes only source code.
pub(crate) fn hide_formats(option: Arg) -> Arg {
    let is_about_reports = ["format", "fragment", "width", "full"].contains(&option.get_id().as_str());
    option.hide(is_about_reports)
}
