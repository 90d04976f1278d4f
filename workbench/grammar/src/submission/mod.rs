//! Judges a grammar that a student hands in, with whatever else the file holds: the question, steps, sets and remarks.
//!
//! ```
//! use minic_grammar::submission::{Terms, Verdict, judge};
//! use minic_grammar::{Analysis, ReadOptions, read};
//!
//! let key = read("S -> S a | b", &ReadOptions::default()).unwrap().grammar;
//! let text = "Question:\nS -> S a | b\nAnswer:\nS -> b R\nR -> a R | ε\nPRED(R -> ε) = { $ }";
//! assert_eq!(judge(&Analysis::new(&key), text, &Terms::default()).unwrap().verdict, Verdict::Pass);
//! ```

mod lines;
mod student;
mod versions;

use minic_messages::{Grade, Message, Remark, code};

use self::lines::Page;
pub use self::student::student_name;
use self::versions::{Version, Versions};
use crate::language::{self, Comparison};
use crate::{Analysis, Grammar, ReadOptions, Reading, Undecided, read};

/// The most foreign terminals that a reason names.
const MAX_NAMED: usize = 5;

/// What a submission is held to. Start from the default.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Terms {
    /// How to read it. The start symbol applies only where it exists.
    pub options: ReadOptions,
    /// It must be LL(1), too.
    pub requires_ll1: bool,
    /// The bound of each search for a difference.
    pub max_steps: usize,
}

impl Default for Terms {
    fn default() -> Self {
        Self { options: ReadOptions::default(), requires_ll1: false, max_steps: language::DEFAULT_MAX_STEPS }
    }
}

/// The mark of a submission.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// No sentence was found to differ, and it is LL(1) if it must be.
    Pass,
    /// It is wrong.
    Fail,
    /// A teacher must read it.
    Review,
}

/// A submission beside the key.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Judgement {
    /// The mark.
    pub verdict: Verdict,
    /// Whether the grammar, as it was read, meets the terms.
    pub passes: bool,
    /// The two languages. The key is the first.
    pub comparison: Result<Comparison, Undecided>,
    /// Whether the submission is LL(1).
    pub is_ll1: bool,
    /// Which part of the file was taken, and why the verdict is not certain.
    pub reasons: Vec<Message>,
    /// The reader's guesses, and the signs of a misreading.
    pub remarks: Vec<Remark>,
}

/// Why no grammar was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unreadable {
    /// That of the first error, from 1.
    pub line: usize,
    /// The error.
    pub message: String,
}

/// Takes the last grammar in `text`. It fails only if no other likely reading of the file passes.
///
/// # Errors
///
/// If `text` has no grammar that can be read.
pub fn judge(key: &Analysis<'_>, text: &str, terms: &Terms) -> Result<Judgement, Unreadable> {
    let text = &student::without_name(text);
    let whole = read_whole(text, &terms.options);
    let page = Page::new(text, key.grammar(), terms.options.arrow.as_deref());
    let versions = Versions::new(&page, key.grammar(), &terms.options, whole.as_ref().ok());
    let last = match versions.as_ref().and_then(Versions::last) {
        Some(last) => last,
        None => Version::whole(whole.clone()?),
    };
    let judged = |version: &Version| compared(key, version, terms);
    let mut judgement = judged(&last);

    let grammar = &last.reading.grammar;
    let key_start = grammar.nonterminal(key.grammar().name(key.grammar().start())).filter(|&it| it != grammar.start());
    let skipped_part = last.lines.as_ref().and_then(|lines| page.skipped_part(lines));
    if !judgement.passes || skipped_part.is_some() {
        // A grammar that is LL(1) is no mixture of two versions.
        let merged = whole
            .clone()
            .ok()
            .map(Version::whole)
            .into_iter()
            .chain(versions.as_ref().filter(|_| skipped_part.is_none()).map(Versions::merged));
        let is_one_grammar = |it: &Judgement| it.verdict == Verdict::Pass && (it.is_ll1 || page.is_one_block());
        let as_key = key_start.filter(|&it| last.leads_to_start(it)).map(|it| judged(&last.restarted(it)));
        let as_key = as_key.filter(|it| it.passes);
        if let Some(passed) = merged.map(|it| judged(&it)).filter(is_one_grammar).chain(as_key).next() {
            return Ok(passed);
        }
    }
    if let Some(error) = whole.err().filter(|error| Some(error.line) == skipped_part) {
        return Err(error);
    }
    let mut doubts = Vec::from_iter(skipped_part.map(Grade::SkippedLine));
    if !judgement.passes {
        let foreign = foreign_terminals(grammar, key.grammar());
        let named = foreign.iter().take(MAX_NAMED).map(code).collect();
        doubts.extend((!foreign.is_empty()).then_some(Grade::ForeignTerminals(named)));
        doubts.extend(last.lines.as_ref().and_then(|it| page.unsure_line(it)).map(Grade::SkippedLine));
        // Most of the answer may stand in a layout that was not understood.
        let lacks_most = 2 * foreign_terminals(key.grammar(), grammar).len() > key.grammar().terminals().len();
        doubts.extend(page.first_with_terminal.filter(|_| lacks_most && last.lines.is_some()).map(Grade::SkippedLine));
        // Some hand in only the rules that they have changed.
        let start = key.grammar().name(key.grammar().start());
        let starts_lower =
            grammar.nonterminal(start).is_none() && key.grammar().nonterminal(grammar.name(grammar.start())).is_some();
        doubts.extend(starts_lower.then(|| Grade::LacksStart(code(start))));
        let is_right = |version: &Version| Some(judged(version)).is_some_and(|it| it.passes && it.is_ll1);
        let earlier = versions.iter().flat_map(Versions::others).find(is_right).and_then(|it| it.lines);
        doubts.extend(earlier.map(|lines| Grade::OtherPasses(lines[0], lines[lines.len() - 1])));
        let others = grammar
            .nonterminals()
            .take(versions::MAX_TRIED)
            .filter(|&it| it != grammar.start() && last.leads_to_start(it));
        let start = key_start.into_iter().chain(others).find(|&it| is_right(&last.restarted(it)));
        doubts.extend(start.map(|it| Grade::OtherStartPasses(code(grammar.spelling(it)))));
    }
    doubts.dedup();
    if !doubts.is_empty() {
        (judgement.verdict, judgement.passes) = (Verdict::Review, false);
    }
    judgement.reasons.extend(doubts.into_iter().map(Message::from));
    Ok(judgement)
}

fn read_whole(text: &str, options: &ReadOptions) -> Result<Reading, Unreadable> {
    // A student may have other names than the key.
    let with_own_start = |_| read(text, &ReadOptions { start: None, ..options.clone() });
    read(text, options).or_else(with_own_start).map_err(|errors| {
        let (offset, message) =
            errors.first().map(|it| (it.primary.span.start, it.message.clone())).unwrap_or_default();
        Unreadable { line: 1 + text.bytes().take(offset as usize).filter(|&byte| byte == b'\n').count(), message }
    })
}

fn compared(key: &Analysis<'_>, version: &Version, terms: &Terms) -> Judgement {
    let Reading { grammar, remarks, .. } = &version.reading;
    let analysis = Analysis::new(grammar);
    let (comparison, is_ll1) = (language::compare(key, &analysis, terms.max_steps), analysis.is_ll1());
    let differs = comparison.as_ref().ok().map(|it| matches!(it, Comparison::Differs(..)));
    let lacks_class = terms.requires_ll1 && !is_ll1;
    let passes = differs == Some(false) && !lacks_class;
    let verdict = match () {
        () if remarks.iter().any(Remark::is_warning) || differs.is_none() && !lacks_class => Verdict::Review,
        () if passes => Verdict::Pass,
        () => Verdict::Fail,
    };
    Judgement { verdict, passes, comparison, is_ll1, reasons: version.notes.clone(), remarks: remarks.clone() }
}

/// The terminals of `grammar` that `key` lacks.
fn foreign_terminals<'g>(grammar: &'g Grammar, key: &Grammar) -> Vec<&'g str> {
    let known: rustc_hash::FxHashSet<&str> = key.terminals().map(|it| key.bare_name(it)).collect();
    grammar.terminals().map(|it| grammar.bare_name(it)).filter(|name| !known.contains(name)).collect()
}
