//! Explains every error in a broken part of a text, and repairs its tokens until they are a sentence.
//!
//! Recovery is local. It gets one `stretch`, about a function long, in which the parser has halted. It reports the
//! `lexical` errors there first. Then the `automaton` reads on to each syntax error, and these sources offer candidates:
//!
//! - `search`: one token more, less or changed, near the error;
//! - `braces`: one brace more or less, where the indentation wants it;
//! - `completion`: two tokens swapped, or several closing brackets;
//! - `habits`, `rest_of_c` and `lenient`: error productions for common mistakes, for the parts of C that minic lacks, and
//!   for what only classroom compilers accept.
//!
//! A candidate is a change to the tokens, a message and a prior cost from `costs`. One function, `choice::choose`, ranks
//! them all. Those after which parsing gets farthest stay; an error production that stops sooner costs more. The
//! [`Judge`] checks the stretch with the likeliest, and every error or warning that it finds adds to the cost.
//! The cheapest wins. If there is none, `panic` mode skips ahead.
//!
//! The use of a macro is never changed in part: see `expansions`. `safety` has the rule for which repairs `--fix` may make.
//!
//! Every search is limited in steps, so time is linear and the output never varies.

mod automaton;
mod braces;
mod choice;
mod completion;
mod costs;
mod damage;
mod evidence;
mod expansions;
mod explain;
mod findings;
mod habits;
mod judge;
mod layout;
mod lenient;
mod lexical;
mod lookalikes;
mod message;
mod panic;
mod place;
mod quotes;
mod repair;
mod rest_of_c;
mod safety;
mod search;
mod splice;
mod strays;
mod stream;
mod stretch;
mod suggest;
mod type_names;
mod weigh;
mod wording;
mod words;

use minic_ast::{Damage, Loss};
use minic_diagnostics::{Certainty, Code, Diagnostic, Language, Span};
use minic_lexer::FullToken;
use minic_preprocessor::Sources;
use minic_syntax::MAX_NESTING;

pub use crate::automaton::is_sentence;
use crate::findings::{Findings, Lesson, Memory, Suspicion};
pub use crate::judge::Judge;
use crate::judge::Trials;
use crate::message::{Message, SyntaxError};
pub use crate::safety::confirm_fixes;
use crate::stream::{Origin, Stream};
pub use crate::stretch::{MAX_STRETCH, Stretch, starts_function};

/// No level of nesting leaves more rules partly read than this, so past it the parser is sure to halt.
const MAX_DEPTH: u32 = 12 * (MAX_NESTING + 2);

/// The recovery of one text. It must get its stretches in source order.
#[non_exhaustive]
pub struct Recovery<'src> {
    sources: &'src Sources<'src>,
    memory: Memory<'src>,
    /// How many errors the earlier stretches have.
    settled: usize,
    /// How many more errors are kept.
    room: usize,
    has_unread: bool,
    /// The lexical and syntax errors so far, in source order.
    pub errors: Vec<Diagnostic>,
    /// Where the errors start that are past those that were asked for.
    pub more_errors: Vec<u32>,
}

impl<'src> Recovery<'src> {
    /// It keeps the first `max_errors` errors, and counts the others. Those that may become warnings are all kept.
    pub fn new(sources: &'src Sources<'src>, max_errors: usize) -> Self {
        let (errors, more_errors) = (Vec::new(), Vec::new());
        Self {
            sources,
            memory: Memory::default(),
            settled: 0,
            room: max_errors,
            has_unread: false,
            errors,
            more_errors,
        }
    }

    /// Whether the text at `span` needs a repair even if it parses, as a use of the name `my-sum` does.
    pub fn has_known_mistake(&self, span: Span) -> bool {
        self.memory.split_names.range(span.start..).next().is_some_and(|(&offset, _)| offset < span.end)
    }

    /// Gives the repaired tokens of `stretch`, and says which parts of it rest on a guess. This trusts the layout, which means
    /// nothing in a valid text, so the parser must have halted here or soon after.
    #[cold]
    pub fn repair(&mut self, stretch: &Stretch, judge: &mut dyn Judge) -> (Vec<FullToken>, Vec<Damage>) {
        let (source, language) = (self.sources.text(), self.sources.setup().language);
        let (pieces, mut findings) = lexical::clean(source, &stretch.tokens, &mut self.memory);
        let mut trials = Trials::new(judge, pieces.len());
        let mut stream = Stream::new(self.sources, &stretch.tokens, &mut self.memory, pieces);
        stream.recall();
        while stream.read_to_error() && stream.now().config.depth <= MAX_DEPTH {
            repair_one(&mut stream, &mut findings, &mut trials);
        }

        let (damage, found) = (damage::assess(&stream, findings.suspicions), findings.errors.len());
        let errors = without_echoes(findings.errors, &damage);
        let mut has_unseen_repair = findings.has_silent_repair
            || !findings.failed_uses.is_empty()
            || errors.len() < found
            || stream.has_assumed_type();
        let first = self.errors.len();
        self.settled = first;
        for error in errors {
            // No fix in the file is safe beside such an error, so the driver must get the first one.
            let is_first_unread = error.code.leaves_text_unread() && !std::mem::replace(&mut self.has_unread, true);
            match self.room.checked_sub((error.lenient_code.is_none() && !is_first_unread).into()) {
                Some(room) => {
                    self.room = room;
                    self.errors.push(wording::diagnostic(error, source, language));
                }
                None => {
                    has_unseen_repair |= error.fix.is_none_or(|fix| fix.certainty == Certainty::Guess);
                    self.more_errors.push(error.span.start);
                }
            }
        }
        if has_unseen_repair {
            self.errors[first..].iter_mut().for_each(Diagnostic::doubt_fix);
        }
        safety::confirm(&mut stream, self.errors[first..].iter_mut().collect(), &mut trials);
        (stream.tokens_after(&[]), damage)
    }

    /// Notes that the parser halts at `span` even after recovery. The errors in its top-level `item` mean nothing then.
    pub fn give_up(&mut self, item: u32, span: Span, is_too_deep: bool) {
        if self.errors.last().is_some_and(|last| last.primary.span.start >= item) {
            self.more_errors.clear();
        }
        let latest = self.errors.split_off(self.settled);
        self.errors.extend(latest.into_iter().filter(|error| error.primary.span.start < item));
        let message = if is_too_deep { Message::NestedTooDeeply } else { Message::UnexpectedToken };
        self.errors.push(wording::diagnostic(message.at(span), "", self.sources.setup().language));
    }
}

fn repair_one(stream: &mut Stream, findings: &mut Findings, trials: &mut Trials) {
    // How many errors of a stretch may lie between that of a stray character and the latest.
    const MAX_LATER: usize = 16;
    let (source, here, repair) = (stream.source, stream.here(), choice::choose(stream, trials));
    let errors_before = findings.errors.len();
    let (failed, mut clause) = (&findings.failed_uses, stream.clause_start(here.saturating_sub(1))..=here);
    if !failed.is_empty() && clause.any(|index| failed.contains(&stream.span(index))) {
        findings.suspicions.push(Suspicion { declares: true, ..Suspicion::new(stream.span(here), Loss::Use) });
    } else if stream.piece(here).origin != Origin::Reported {
        findings.errors.extend(repair.error);
    } else if let Some(stray) =
        findings.errors.iter_mut().rev().take(MAX_LATER).find(|error| error.span == stream.span(here))
    {
        // A stray character has its error already, and now the search knows what to do with it.
        stray.fix = stray.fix.take().or(repair.error.and_then(|error| error.fix));
    }
    findings.has_silent_repair |= findings.errors.len() == errors_before;
    findings.suspicions.extend(repair.suspicion);
    let doubted = habits::doubted_type_names(stream);
    stream.memory.reported.extend(doubted.iter().map(|word| word.text(source)));
    stream.apply(&repair.splices);
    let Memory { reported, assumed_types, split_names, .. } = stream.memory;
    match &repair.lesson {
        None => {}
        Some(Lesson::Reported(word)) => _ = reported.insert(word.text(source)),
        Some(Lesson::Type(word)) => _ = assumed_types.insert(word.text(source)),
        Some(Lesson::SplitName(uses)) => split_names.extend(uses.iter().map(|name| (name.start, name.end))),
    }
    if repair.lesson.is_some_and(|lesson| lesson.changes_tokens()) {
        stream.recall();
    }
}

/// The error for a text of more than [`minic_lexer::MAX_SOURCE_BYTES`], for callers that know the size before they read.
pub fn too_large(language: Language) -> Diagnostic {
    wording::diagnostic(Message::FileTooLarge.at(Span::at(0)), "", language)
}

/// Sorts `errors`, and drops those that an earlier one explains.
fn without_echoes(mut errors: Vec<SyntaxError>, damage: &[Damage]) -> Vec<SyntaxError> {
    errors.sort_by_key(|error| error.span.start);
    // `f(L"a", L"b")` needs one message that minic is not C, and not two.
    let mut explained_to = 0;
    errors.retain(|error| {
        let around = damage[..damage.partition_point(|damage| damage.span.start <= error.span.start)].last();
        let end = around.map_or(explained_to, |damage| damage.span.end);
        error.code != Code::NotInMinic || std::mem::replace(&mut explained_to, end) <= error.span.start
    });
    errors
}
