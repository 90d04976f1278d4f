//! Parses a sentence by one of several methods, with or without recovery, and records the work.

mod backtrack;
mod cyk;
mod earley;
mod global;
pub(crate) mod item_sets;
mod predictive;
mod recovery;
mod shift_reduce;
mod trace;

pub use self::cyk::Triangle;
pub use self::earley::EarleyItem;
pub use self::global::MAX_CORRECTED_TOKENS;
pub use self::recovery::{EmptyCell, Insertion, check_routines, empty_cell, insertions};
use minic_messages::Unit;

use self::trace::Recorder;
pub use self::trace::{Action, MAX_TRACE_STEPS, Mark, Node, NodeId, Step, Trace};
use crate::budget::{Budget, Undecided};
use crate::{Analysis, Grammar, Nonterminal, Remedy, RuleId, Sentence, Symbol, Terminal, Word, lr, lr0};

/// How to parse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// With a stack and the LL(1) table.
    #[default]
    Table,
    /// By predictive descent: the same choices, as nested calls.
    Recursive,
    /// By trying rules in order, ε last, and retreating.
    Backtrack,
    /// Bottom-up, with an LR table.
    ShiftReduce,
    /// By Earley's sets of items. It takes any grammar.
    Earley,
    /// By Cocke, Younger and Kasami's table for the Chomsky normal form. It takes any grammar.
    Cyk,
}

/// What to do at an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// Stop.
    #[default]
    None,
    /// Skip tokens and pop symbols, by FOLLOW sets. Only the predictive methods can.
    Panic,
    /// Insert or delete one token, or run the grammar's own routine. Only the predictive methods can.
    Phrase,
    /// First make the fewest edits that turn the input into a sentence.
    Global,
}

/// The choices for one parse. Start from the default.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The method.
    pub method: Method,
    /// The recovery.
    pub recovery: Recovery,
    /// In a cell with a conflict, take the first rule, or the shift.
    pub prefer_first: bool,
    /// More terminals at which panic mode pops a nonterminal.
    pub sync: Vec<Terminal>,
    /// Record no steps and no tree.
    pub no_trace: bool,
    /// The table of shift-reduce.
    pub table: lr::Class,
}

/// Why a parse gave no verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// The LL(1) table has conflicts.
    NotLl1,
    /// The LR table of this class has conflicts.
    NotInClass(lr::Class, Vec<lr0::Conflict>),
    /// This symbol would be expanded for ever.
    LeftRecursive(Nonterminal),
    /// The routine at this place in [`Grammar::routines`] would loop.
    RoutineLoops(usize),
    /// The cell of the routine at this place has no error to recover from.
    RoutineUnneeded(usize),
    /// The method has no such recovery.
    NoSuchRecovery,
    /// There is no sentence to correct the input to.
    EmptyLanguage,
    /// A bound was met.
    Undecided(Undecided),
}

impl From<Undecided> for Refusal {
    fn from(bound: Undecided) -> Self {
        Self::Undecided(bound)
    }
}

/// An error in the sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// How many of the given tokens stand before it.
    pub position: usize,
    /// What stands there; `$` at the end.
    pub found: Word,
    /// What could have stood there, where the method knows.
    pub expected: Vec<Terminal>,
    /// The symbol on top of the stack, where there is one.
    pub top: Option<Symbol>,
    /// What recovery did.
    pub remedy: Option<Remedy>,
    /// The message of the grammar's own routine or error production.
    pub message: Option<String>,
}

impl Error {
    fn at(grammar: &Grammar, words: &[Word], position: usize) -> Self {
        let found = words.get(position).cloned().unwrap_or(grammar.end().into());
        Self { position, found, expected: Vec::new(), top: None, remedy: None, message: None }
    }

    /// The error for using `rule` at `position`, if it is an error production.
    fn of_rule(grammar: &Grammar, rule: RuleId, words: &[Word], position: usize) -> Option<Self> {
        let message = Some(grammar[rule].error.clone()?);
        Some(Self { message, top: Some(grammar[rule].head.into()), ..Self::at(grammar, words, position) })
    }
}

/// The outcome of a parse.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// The tokens that were parsed: the given ones, or under global recovery the corrected ones.
    pub input: Vec<Word>,
    /// The rules of the leftmost derivation, as far as a predictive method got. The others give all or nothing.
    pub derivation: Vec<RuleId>,
    /// What shift-reduce has reduced by, in order: the rightmost derivation, reversed.
    pub reductions: Vec<RuleId>,
    /// In the order in which they were found.
    pub errors: Vec<Error>,
    /// With recovery on: the terminals that were matched or supplied.
    pub repaired: Option<Vec<Terminal>>,
    /// The steps and the tree, unless they were not wanted or are past [`MAX_TRACE_STEPS`].
    pub trace: Option<Trace>,
    /// The work of Earley's method or of CYK, unless no trace was wanted or it is too big.
    pub chart: Option<Chart>,
    /// With those methods, the leftmost derivation of a second tree, if the sentence has one.
    pub other_derivation: Option<Vec<RuleId>>,
}

/// The work of a method that takes any grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Chart {
    /// The items after each number of tokens.
    Earley(Vec<Vec<EarleyItem>>),
    /// What derives each stretch of the input.
    Cyk(Box<Triangle>),
}

impl Run {
    /// Whether the input is a sentence that needs no error production.
    pub fn is_accepted(&self) -> bool {
        self.errors.is_empty()
    }
}

/// What every method works with and adds to.
struct Work<'a> {
    analysis: &'a Analysis<'a>,
    options: &'a Options,
    words: &'a [Word],
    derivation: Vec<RuleId>,
    reductions: Vec<RuleId>,
    errors: Vec<Error>,
    matched: Vec<Terminal>,
    recorder: Recorder,
    budget: Budget,
}

impl<'a> Work<'a> {
    fn new(analysis: &'a Analysis<'a>, options: &'a Options, words: &'a [Word]) -> Self {
        let budget = Budget::new(2_000_000 + 100 * words.len(), Unit::Steps);
        let recorder = Recorder::new(!options.no_trace);
        Self {
            analysis,
            options,
            words,
            derivation: Vec::new(),
            reductions: Vec::new(),
            errors: Vec::new(),
            matched: Vec::new(),
            recorder,
            budget,
        }
    }

    /// `None` for a word that is no terminal.
    fn lookahead(&self, position: usize) -> Option<Terminal> {
        self.words.get(position).map_or(Some(self.analysis.grammar().end()), |word| word.terminal)
    }
}

/// Parses `sentence`, in at most two million steps and a hundred more for each token.
///
/// # Errors
///
/// If the grammar is unfit for the method, or a bound is met.
pub fn run(analysis: &Analysis<'_>, sentence: &Sentence, options: &Options) -> Result<Run, Refusal> {
    let is_predictive = matches!(options.method, Method::Table | Method::Recursive);
    if !is_predictive && matches!(options.recovery, Recovery::Panic | Recovery::Phrase) {
        return Err(Refusal::NoSuchRecovery);
    }
    let correction =
        (options.recovery == Recovery::Global).then(|| global::correct(analysis, &sentence.words)).transpose()?;
    if is_predictive && correction.is_none() && !options.prefer_first && !analysis.is_ll1() {
        return Err(Refusal::NotLl1);
    }
    // Both try rules that the input may never call for, so they cannot wait until one loops.
    if options.method == Method::Backtrack || options.recovery == Recovery::Phrase && !analysis.is_ll1() {
        let is_reached = analysis.grammar().reached_by(|_| true);
        if let Some(head) = analysis.left_recursive().into_iter().find(|head| is_reached[head.index()]) {
            return Err(Refusal::LeftRecursive(head));
        }
    }
    if options.recovery == Recovery::Phrase {
        check_routines(analysis)?;
    }

    let mut work = Work::new(analysis, options, correction.as_ref().map_or(&sentence.words, |it| &it.words));
    if let Some(correction) = &correction {
        work.errors.clone_from(&correction.edits);
        work.recorder.begin_with_edits(correction.edits.len(), &correction.supplied);
    }
    let (mut chart, mut other_derivation) = (None, None);
    match options.method {
        Method::Table | Method::Recursive => {
            predictive::parse(&mut work, correction.as_ref().map(|it| it.derivation.as_slice()))?
        }
        Method::Backtrack => backtrack::parse(&mut work)?,
        Method::ShiftReduce => shift_reduce::parse(&mut work)?,
        Method::Earley => (chart, other_derivation) = earley::parse(&mut work)?,
        Method::Cyk => (chart, other_derivation) = cyk::parse(&mut work)?,
    }
    let repaired = match &correction {
        Some(correction) => Some(correction.words.iter().filter_map(|word| word.terminal).collect()),
        None => (options.recovery != Recovery::None).then_some(work.matched),
    };
    let Work { words, derivation, reductions, errors, recorder, .. } = work;
    Ok(Run {
        input: words.to_vec(),
        derivation,
        reductions,
        errors,
        repaired,
        trace: recorder.finish(),
        chart,
        other_derivation,
    })
}

/// The tree of a whole leftmost derivation of `sentence`, such as one that proves a grammar ambiguous.
pub fn replay(analysis: &Analysis<'_>, sentence: &Sentence, derivation: &[RuleId]) -> Option<Trace> {
    let options = Options::default();
    let mut work = Work::new(analysis, &options, &sentence.words);
    predictive::parse(&mut work, Some(derivation)).ok()?;
    work.recorder.finish()
}
