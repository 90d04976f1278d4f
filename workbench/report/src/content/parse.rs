//! `minic grammar parse`

use minic_grammar::parse::{self, Error, MAX_TRACE_STEPS, Method, Options, Recovery, Run, Trace};
use minic_grammar::{Analysis, Grammar, Place, Remedy, Sentence, Word, lr};
use minic_messages::{Answer, Fault, Finding, Label, Parsing, Text, Unit, code, verbatim};

use super::parse_tree::{self, Nodes};
use super::steps::{self, Kind, StepView};
use super::{chart, derivation, grid, numbers, symbol, symbols};
use crate::document::{Align::*, Block, Cell, Table};
use crate::{Document, Subject, TooBig, Tree};

pub(super) const TRACE_LIMIT: TooBig = TooBig { what: "trace", limit: MAX_TRACE_STEPS, unit: Unit::Steps };
const MAX_ERRORS: usize = 100;
const MAX_WORDS: usize = 500;
/// Deeper calls show their depth as a number.
const MAX_INDENT: usize = 12;

/// A parse, and all that it came of.
#[derive(Clone, Copy)]
pub struct Parse<'a> {
    /// The grammar.
    pub subject: Subject<'a>,
    /// Its sets.
    pub analysis: &'a Analysis<'a>,
    /// The input as given.
    pub sentence: &'a Sentence,
    /// The method and the recovery.
    pub options: &'a Options,
    /// The outcome.
    pub run: &'a Run,
}

impl<'a> Parse<'a> {
    /// The parse tree as far as it got, under the verdict.
    ///
    /// # Errors
    ///
    /// If the trace or the tree is past its limit.
    pub fn picture(self) -> Result<Tree, TooBig> {
        let mut tree = self.tree()?;
        if let Some(other) = self.other_trace() {
            tree.append(parse_tree::tree(self.subject, &self.run.input, &other, Nodes::Final)?.0)?;
        }
        Ok(Tree { verdict: Some(self.subject.word(self.verdict())), ..tree })
    }

    /// Whether the method's work is a chart, and not steps that a player could go through.
    pub fn has_chart(self) -> bool {
        matches!(self.options.method, Method::Earley | Method::Cyk)
    }

    /// The tokens that were parsed.
    fn parsed(self) -> Sentence {
        self.run.input.iter().filter_map(|word| word.terminal).collect()
    }

    /// That of the second tree.
    pub(crate) fn other_trace(self) -> Option<Trace> {
        self.run.trace.as_ref().and(parse::replay(self.analysis, &self.parsed(), self.run.other_derivation.as_ref()?))
    }

    /// Why the sentence is rejected, if it is.
    pub fn first_error(self) -> Option<String> {
        let error = self.run.errors.first()?;
        let place = self
            .useful_place(error)
            .map_or(format!("token {}", error.position + 1), |it| format!("{}:{}", it.line, it.column));
        Some(format!("{place}: {}", self.describe(error).plain()))
    }

    /// In a short sentence on one line, the number of the token says more.
    fn useful_place(self, error: &Error) -> Option<Place> {
        let Sentence { places, is_program, .. } = self.sentence;
        places.get(error.position).copied().filter(|_| *is_program || places.last().is_some_and(|last| last.line > 1))
    }

    /// The guesses about the sentence.
    pub fn remarks(self) -> impl Iterator<Item = Text> {
        self.sentence.remarks.iter().map(move |remark| self.subject.introduce(remark))
    }

    fn tree(self) -> Result<Tree, TooBig> {
        Ok(parse_tree::tree(self.subject, &self.run.input, self.trace()?, Nodes::Final)?.0)
    }

    fn verdict(self) -> Answer {
        if self.run.is_accepted() { Answer::Accepted } else { Answer::Rejected(self.run.errors.len()) }
    }

    pub(crate) fn grammar(self) -> &'a Grammar {
        self.analysis.grammar()
    }

    pub(crate) fn trace(self) -> Result<&'a Trace, TooBig> {
        self.run.trace.as_ref().ok_or(TRACE_LIMIT)
    }

    /// The terminal that `word` stands for, or the word itself if none.
    pub(crate) fn terminal_of(self, word: &'a Word) -> &'a str {
        word.terminal.map_or(word.spelling(self.grammar()), |it| self.grammar().spelling(it))
    }

    /// What the method looks its moves up in.
    pub(crate) fn table(self) -> Option<Table> {
        match self.options.method {
            Method::ShiftReduce => grid::lr(self.subject, &lr::Table::new(self.analysis, self.options.table).ok()?),
            Method::Backtrack => grid::alternatives(self.subject),
            _ => Some(grid::predictive(self.subject, self.analysis, self.options, None)),
        }
    }

    /// The sentence as it was read, and the method.
    pub(crate) fn introduction(self) -> Text {
        let words = &self.sentence.words;
        let line = |word: &dyn Fn(&'a Word) -> &'a str| {
            let shown = words.iter().take(MAX_WORDS).map(word).chain((words.len() > MAX_WORDS).then_some("…"));
            code(shown.chain(["$"]).collect::<Vec<_>>().join(" "))
        };
        let method = self.subject.say(match self.options.method {
            Method::Recursive => Parsing::ByDescent,
            Method::Backtrack => Parsing::ByBacktracking,
            Method::ShiftReduce => Parsing::ByShiftReduce(self.options.table.name()),
            Method::Earley => Parsing::ByEarley,
            Method::Cyk => Parsing::ByCyk,
            _ if self.options.recovery == Recovery::Global => Parsing::ByCorrection,
            _ => Parsing::ByTable,
        });
        let terminals = line(&|word| self.terminal_of(word));
        self.subject.say(match words.iter().any(|word| word.terminal.is_some() && word.text.is_some()) {
            true => Parsing::Source(line(&|word| word.spelling(self.grammar())), terminals, words.len(), method),
            false => Parsing::Sentence(terminals, words.len(), method),
        })
    }

    /// A document that holds the verdict, the errors and the guesses about the sentence.
    pub(crate) fn outcome(self) -> Document {
        let (subject, errors) = (self.subject, &self.run.errors);
        let mut document = subject.document(Label::ParsingWith);
        let more = [
            (errors.len() > MAX_ERRORS).then_some(Answer::FirstShown(MAX_ERRORS)),
            self.run.other_derivation.as_ref().map(|_| Answer::TwoTrees),
        ];
        let answers = [self.verdict()].into_iter().chain(more.into_iter().flatten());
        document.paragraph(Text::sentences(answers.map(|answer| subject.say(answer))));
        let placed = |error: &Error| {
            subject.say(match self.useful_place(error) {
                Some(Place { line, column }) => Fault::AtPlace(line, column, self.describe(error)),
                None => Fault::AtToken(error.position + 1, self.describe(error)),
            })
        };
        document.list(errors.iter().take(MAX_ERRORS).map(placed).collect());
        if let Some(repaired) = self.run.repaired.as_ref().filter(|_| !errors.is_empty()) {
            let gives_up =
                |it: &Error| it.remedy == Some(Remedy::Pop) && it.top.is_some_and(|top| top.nonterminal().is_some());
            let message = if errors.iter().any(gives_up) { Parsing::Kept } else { Parsing::Repaired };
            document.say(message(code(self.grammar().spell(repaired.iter().copied()))));
        }
        self.remarks().for_each(|remark| document.paragraph(remark));
        document
    }

    pub(crate) fn describe(self, error: &Error) -> Text {
        const MAX_CHARS: usize = 48;
        let (subject, grammar) = (self.subject, self.grammar());
        let typed = error.found.spelling(grammar);
        let word = || {
            code(typed.char_indices().nth(MAX_CHARS).map_or(typed.to_owned(), |(cut, _)| format!("{}…", &typed[..cut])))
        };
        let found = match error.found.terminal {
            Some(terminal) if terminal == grammar.end() => subject.say(Fault::End),
            Some(_) => word(),
            None => subject.say(Fault::NoTerminal(word())),
        };
        let fault = match (&error.message, error.expected.as_slice()) {
            (Some(message), _) => verbatim(message),
            (None, _) if self.options.recovery == Recovery::Global => subject.say(Fault::At(found)),
            (None, []) => subject.say(Fault::NothingFits(found)),
            (None, expected) => subject.say(Fault::Expected(symbols(grammar, expected.iter().copied()), found)),
        };
        subject.say(match (error.remedy, error.top) {
            (Some(Remedy::Insert(terminal)), _) => Fault::Inserted(fault, symbol(grammar, terminal)),
            (Some(Remedy::Replace(terminal)), _) => Fault::Replaced(fault, symbol(grammar, terminal)),
            (Some(Remedy::Delete), _) => Fault::Deleted(fault, word()),
            (Some(Remedy::Pop), Some(top)) if top.nonterminal().is_some() => Fault::GaveUp(fault, symbol(grammar, top)),
            (Some(Remedy::Pop), Some(top)) => Fault::WentOnWithout(fault, symbol(grammar, top)),
            _ => return fault,
        })
    }
}

/// The outcome, the trace, the derivation and the tree.
pub fn parse(parse: Parse<'_>) -> Document {
    let (subject, run, mut document) = (parse.subject, parse.run, parse.outcome());
    if subject.is_summarized() {
        document.say(Finding::LeftOut);
    }
    subject.add_grammar(&mut document);
    document.heading(Label::Input);
    document.paragraph(parse.introduction());
    match &run.chart {
        Some(chart) => chart::add(parse, chart, &mut document),
        None if parse.options.no_trace || parse.has_chart() && parse.analysis.is_language_empty() => {}
        None => {
            document.heading(if parse.has_chart() { Label::Chart } else { Label::Trace });
            match parse.trace().ok().filter(|_| !parse.has_chart()) {
                Some(trace) => document.table(trace_table(parse, steps::steps(parse, trace))),
                None => document.say(TRACE_LIMIT.message()),
            }
        }
    }
    if !run.reductions.is_empty() {
        document.heading(Label::Reductions);
        if run.is_accepted() {
            document.say(Parsing::Reversed);
        }
        run.trace.iter().for_each(|trace| document.table(derivation::reductions(parse, trace)));
        document.say(Parsing::Reductions(numbers(&run.reductions)));
    }
    if !run.derivation.is_empty() {
        let is_mended =
            |error: &Error| error.remedy != Some(Remedy::Pop) && (error.remedy.is_some() || error.message.is_some());
        document.heading(if run.errors.iter().all(is_mended) { Label::Leftmost } else { Label::LeftmostInPart });
        run.trace.iter().for_each(|_| document.table(derivation::table(subject, &run.derivation)));
        document.say(Parsing::Rules(numbers(&run.derivation)));
    }
    if let Some(other) = run.other_derivation.clone().filter(|_| !parse.options.no_trace) {
        document.heading(Label::TwoTrees);
        parse_tree::add_trees_of(
            subject,
            &mut document,
            parse.analysis,
            &parse.parsed(),
            &[run.derivation.clone(), other],
        );
    } else if run.trace.as_ref().is_some_and(|trace| trace.nodes().filter(|(_, node)| node.died.is_none()).count() > 1)
    {
        document.heading(Label::Tree);
        match parse.tree() {
            Ok(tree) => document.blocks.push(Block::Tree(tree)),
            Err(too_big) => document.say(too_big.message()),
        }
    }
    document
}

fn trace_table(parse: Parse<'_>, steps: Vec<StepView>) -> Table {
    let is_recursive = parse.options.method == Method::Recursive;
    let has_top_on_left = parse.subject.view.has_top_on_left && !is_recursive;
    // A trace that is long anyway shows less of each step, so that a step keeps to one line.
    let (shown, level) = if steps.len() > 200 { (8, "│") } else { (20, "│ ") };
    let row = |(mut step, number): (StepView, usize)| {
        if step.input.len() > shown + 1 {
            step.input.splice(shown.., ["…".to_owned()]);
        }
        if step.stack.len() > shown + 1 {
            step.stack.splice(..step.stack.len() - shown, ["…".to_owned()]);
        }
        let stack = if is_recursive {
            let depth = if step.depth > MAX_INDENT { format!("{}:", step.depth) } else { String::new() };
            level.repeat(step.depth.min(MAX_INDENT)) + &depth + &step.stack.pop().unwrap_or_default()
        } else if has_top_on_left {
            steps::from_the_top(&step.stack, parse).join(" ")
        } else {
            step.stack.join(" ")
        };
        let is_marked = matches!(step.kind, Kind::Error | Kind::Recover | Kind::Retreat);
        vec![
            number.to_string().into(),
            stack.into(),
            step.input.join(" ").into(),
            Cell { is_marked, ..step.action.into() },
        ]
    };
    let stack =
        (Some(if is_recursive { Label::Call } else { Label::Stack }), if has_top_on_left { Right } else { Left });
    let columns = [(None, Right), stack, (Some(Label::Input), Right), (Some(Label::Action), Left)];
    Table::listing(parse.subject.voice, &columns, steps.into_iter().zip(1..).map(row))
}
