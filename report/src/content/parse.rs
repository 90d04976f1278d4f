//! `minic grammar parse`

use minic_diagnostics::{count, printable, quote};
use minic_grammar::lr0::Automaton;
use minic_grammar::parse::{Error, MAX_TRACE_STEPS, Method, Options, Recovery, Run, Trace};
use minic_grammar::{Analysis, Grammar, Remedy, Sentence, Word};

use super::steps::{self, Kind, StepView};
use super::{Subject, derivation, grid, numbers, symbol, symbols};
use crate::document::{Align::*, Cell, Table, Text, code, text};
use crate::{Document, TooBig, Tree};

pub(super) const TRACE_LIMIT: TooBig = TooBig { what: "trace", limit: MAX_TRACE_STEPS, unit: "steps" };
const MAX_ERRORS: usize = 100;
const MAX_WORDS: usize = 500;
/// Deeper calls show their depth as a number.
const MAX_INDENT: usize = 12;

/// A parse, and all that it came of.
#[derive(Clone, Copy)]
pub struct Parse<'a> {
    /// The grammar's sets.
    pub analysis: &'a Analysis<'a>,
    /// The input as given.
    pub sentence: &'a Sentence,
    /// The method and the recovery.
    pub options: &'a Options,
    /// The outcome.
    pub run: &'a Run,
}

impl<'a> Parse<'a> {
    /// The parse tree, as far as it got.
    ///
    /// # Errors
    ///
    /// If the trace or the tree is past its limit.
    pub fn tree(self) -> Result<Tree, TooBig> {
        Ok(derivation::tree(self.grammar(), &self.run.input, self.trace()?, false)?.0)
    }

    /// Why the sentence is rejected, if it is.
    pub fn first_error(self) -> Option<String> {
        self.run
            .errors
            .first()
            .map(|error| format!("token {}: {}", error.position + 1, describe_error(self, error).plain()))
    }

    pub(crate) fn grammar(self) -> &'a Grammar {
        self.analysis.grammar()
    }

    pub(crate) fn trace(self) -> Result<&'a Trace, TooBig> {
        self.run.trace.as_ref().ok_or(TRACE_LIMIT)
    }

    pub(crate) fn method_name(self) -> &'static str {
        match self.options.method {
            Method::Recursive => "predictive recursive descent",
            Method::Backtrack => "descent with backtracking",
            Method::ShiftReduce => "shift-reduce, with the SLR(1) table",
            _ if self.options.recovery == Recovery::Global => "global correction, and then a stack",
            _ => "the LL(1) table",
        }
    }

    /// What the method looks its moves up in.
    pub(crate) fn table(self) -> Option<Table> {
        match self.options.method {
            Method::ShiftReduce => grid::slr(&Automaton::new(self.analysis).ok()?),
            Method::Backtrack => grid::alternatives(self.grammar()),
            _ => Some(grid::predictive(self.analysis, self.options, None)),
        }
    }

    /// What the entries of that table mean.
    pub(crate) fn legend(self) -> Vec<Text> {
        grid::legend(self.grammar(), self.options.recovery, false)
    }

    /// The sentence as it was read, and the method.
    pub(crate) fn introduction(self) -> Text {
        let (grammar, words) = (self.grammar(), &self.sentence.words);
        let line = |word: &dyn Fn(&'a Word) -> &'a str| {
            let shown = words.iter().take(MAX_WORDS).map(word).chain((words.len() > MAX_WORDS).then_some("…"));
            code(printable(&shown.chain(["$"]).collect::<Vec<_>>().join(" ")))
        };
        let terminals = line(&|word| word.terminal.map_or(word.spelling(grammar), |it| grammar.spelling(it)));
        let is_source = words.iter().any(|word| word.terminal.is_some() && word.text.is_some());
        let typed = if is_source { text![line(&|word| word.spelling(grammar)), ", read as "] } else { Text::default() };
        text![typed, terminals, format!(" ({}), by {}.", count(words.len(), "token"), self.method_name())]
    }
}

/// The trace, the derivation, the tree and the outcome.
pub fn parse(subject: Subject<'_>, parse: Parse<'_>) -> Document {
    let (grammar, run) = (parse.grammar(), parse.run);
    let mut document = subject.document("Parsing with");
    document.heading("Input");
    document.paragraph(parse.introduction());
    if !parse.options.no_trace {
        document.heading("Trace");
        match parse.trace() {
            Ok(trace) => document.table(trace_table(parse.options.method, steps::steps(parse, trace))),
            Err(too_big) => document.paragraph(format!("Left out with the tree: {too_big}.")),
        }
    }
    if !run.derivation.is_empty() {
        let is_whole = run
            .errors
            .iter()
            .all(|error| error.remedy != Some(Remedy::Pop) && (error.remedy.is_some() || error.message.is_some()));
        document.heading(if is_whole { "Leftmost derivation" } else { "Leftmost derivation, as far as it got" });
        run.trace.iter().for_each(|_| document.table(derivation::table(grammar, &run.derivation)));
        document.paragraph(format!("Rules: {}", numbers(&run.derivation, " ")));
    }
    if run.trace.as_ref().is_some_and(|trace| trace.nodes().filter(|(_, node)| node.died.is_none()).count() > 1) {
        document.heading("Tree");
        derivation::add_tree(&mut document, parse.tree());
    }
    document.heading("Result");
    outcome(&mut document, parse);
    document
}

pub(crate) fn outcome(document: &mut Document, parse: Parse<'_>) {
    let (grammar, run) = (parse.grammar(), parse.run);
    let errors = run
        .errors
        .iter()
        .take(MAX_ERRORS)
        .map(|error| text![format!("Token {}: ", error.position + 1), describe_error(parse, error), "."]);
    document.list(errors.collect());
    if let Some(repaired) = run.repaired.as_ref().filter(|_| !run.is_accepted()) {
        document.paragraph(text!["Repaired input: ", code(grammar.spell(repaired.iter().copied()))]);
    }
    let shown =
        if run.errors.len() > MAX_ERRORS { format!("; the first {MAX_ERRORS} are shown") } else { String::new() };
    document.paragraph(match run.errors.len() {
        0 => "Accepted.".to_owned(),
        errors => format!("Rejected, with {}{shown}.", count(errors, "error")),
    });
}

pub(crate) fn describe_error(parse: Parse<'_>, error: &Error) -> Text {
    let grammar = parse.grammar();
    let word = || Text::from_message(&printable(&quote(error.found.spelling(grammar))));
    let found = match error.found.terminal {
        Some(terminal) if terminal == grammar.end() => "the end of the input".into(),
        Some(_) => word(),
        None => text![word(), ", which is no terminal of the grammar"],
    };
    let fault = match (&error.message, error.expected.as_slice()) {
        (Some(message), _) => message.into(),
        (None, _) if parse.options.recovery == Recovery::Global => text!["at ", found],
        (None, []) => text!["nothing can come here, found ", found],
        (None, expected) => text!["expected ", symbols(grammar, expected.iter().copied(), "or"), ", found ", found],
    };
    let remedy = match (error.remedy, error.top) {
        (Some(Remedy::Insert(terminal)), _) => text!["; inserted ", symbol(grammar, terminal)],
        (Some(Remedy::Replace(terminal)), _) => text!["; replaced it with ", symbol(grammar, terminal)],
        (Some(Remedy::Delete), _) => text!["; deleted ", word()],
        (Some(Remedy::Pop), Some(top)) => {
            text![if top.nonterminal().is_some() { "; gave up " } else { "; went on without " }, symbol(grammar, top)]
        }
        _ => Text::default(),
    };
    text![fault, remedy]
}

fn trace_table(method: Method, steps: Vec<StepView>) -> Table {
    // A trace that is long anyway shows less of each step, so that a step keeps to one line.
    let (shown, level) = if steps.len() > 200 { (8, "│") } else { (20, "│ ") };
    let row = |(mut step, number): (StepView, usize)| {
        if step.input.len() > shown + 1 {
            step.input.splice(shown.., ["…".to_owned()]);
        }
        if step.stack.len() > shown + 1 {
            step.stack.splice(..step.stack.len() - shown, ["…".to_owned()]);
        }
        let stack = match method {
            Method::Recursive => {
                let depth = if step.depth > MAX_INDENT { format!("{}:", step.depth) } else { String::new() };
                level.repeat(step.depth.min(MAX_INDENT)) + &depth + &step.stack.pop().unwrap_or_default()
            }
            _ => step.stack.join(" "),
        };
        let is_marked = matches!(step.kind, Kind::Error | Kind::Recover | Kind::Retreat);
        vec![
            number.to_string().into(),
            stack.into(),
            step.input.join(" ").into(),
            Cell { is_marked, ..step.action.into() },
        ]
    };
    let stack = if method == Method::Recursive { "Call" } else { "Stack" };
    Table::listing(
        &[("", Right), (stack, Left), ("Input", Right), ("Action", Left)],
        steps.into_iter().zip(1..).map(row),
    )
}
