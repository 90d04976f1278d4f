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
//! `safety` has the rule for which repairs `--fix` may make.
//!
//! Every search is limited in steps, so time is linear and the output never varies.

mod automaton;
mod braces;
mod choice;
mod completion;
mod costs;
mod damage;
mod directives;
mod evidence;
mod explain;
mod findings;
mod habits;
mod judge;
mod layout;
mod lenient;
mod lexical;
mod lookalikes;
mod macros;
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
mod weigh;
mod wording;
mod words;

use minic_ast::{Damage, Loss};
use minic_diagnostics::{Certainty, Code, Diagnostic, Language, Span};
use minic_lexer::Token;
use minic_preprocessor::NameKinds;
use minic_syntax::MAX_NESTING;

pub use crate::automaton::is_sentence;
use crate::findings::{Findings, Lesson, Memory, Suspicion};
pub use crate::judge::Judge;
use crate::judge::Trials;
use crate::message::{Feature, Message, SyntaxError};
pub use crate::safety::confirm_fixes;
use crate::stream::{Origin, Stream};
use crate::stretch::Stretch;
pub use crate::stretch::starts_function;

/// No level of nesting leaves more rules partly read than this, so past it the parser is sure to halt.
const MAX_DEPTH: u32 = 12 * (MAX_NESTING + 2);

/// The recovery of one text. It must get its stretches in source order.
#[non_exhaustive]
pub struct Recovery<'src> {
    memory: Memory<'src>,
    language: Language,
    /// How many more errors are kept.
    room: usize,
    has_unread: bool,
    /// The lexical and syntax errors so far, in source order.
    pub errors: Vec<Diagnostic>,
    /// Where the errors start that are past those that were asked for.
    pub more_errors: Vec<u32>,
}

/// Tokens to read in place of those in a span of the source.
#[derive(Debug)]
#[non_exhaustive]
pub struct Patch {
    /// Starts where a token ends, or where the text does.
    pub span: Span,
    /// What to read there.
    pub tokens: Vec<Token>,
}

impl<'src> Recovery<'src> {
    /// It keeps the first `max_errors` errors, and counts the others. Those that may become warnings are all kept.
    pub fn new(max_errors: usize, language: Language) -> Self {
        let (errors, more_errors) = (Vec::new(), Vec::new());
        Self { memory: Memory::default(), language, room: max_errors, has_unread: false, errors, more_errors }
    }

    /// The next offset from `start` on that needs a repair even if it parses, such as a use of the name `my-sum`.
    pub fn next_known_mistake(&self, start: u32) -> Option<u32> {
        self.memory.split_names.range(start..).next().map(|(&offset, _)| offset)
    }

    /// Repairs the stretch at `start`, and says which parts of it rest on a guess. This trusts the layout, which means
    /// nothing in a valid text, so the parser must have halted here or soon after.
    #[cold]
    pub fn repair(&mut self, names: &NameKinds<'src>, start: u32, judge: &mut dyn Judge) -> (Patch, Vec<Damage>) {
        let (source, stretch) = (names.source(), Stretch::read(names, start));
        let (pieces, mut findings) = lexical::clean(names, &stretch, &mut self.memory);
        let mut trials = Trials::new(judge, pieces.len());
        let mut stream = Stream::new(names, &mut self.memory, pieces);
        stream.recall();
        while stream.read_to_error() && stream.now().config.depth <= MAX_DEPTH {
            repair_one(&mut stream, &mut findings, &mut trials);
        }

        let (damage, found) = (damage::assess(&stream, findings.suspicions), findings.errors.len());
        let errors = without_echoes(source, findings.errors, &damage);
        let mut has_unseen_repair = findings.has_silent_repair || errors.len() < found || stream.has_assumed_type();
        let first = self.errors.len();
        for error in errors {
            // No fix in the file is safe beside such an error, so the driver must get the first one.
            let is_first_unread = error.code.leaves_text_unread() && !std::mem::replace(&mut self.has_unread, true);
            match self.room.checked_sub((error.lenient_code.is_none() && !is_first_unread).into()) {
                Some(room) => {
                    self.room = room;
                    self.errors.push(wording::diagnostic(error, source, self.language));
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
        (Patch { span: stretch.span, tokens: stream.tokens_after(&[]) }, damage)
    }

    /// Notes that the parser halts at `span` even after recovery. The errors in its top-level `item` mean nothing then.
    pub fn give_up(&mut self, item: u32, span: Span, is_too_deep: bool) {
        if self.errors.last().is_some_and(|last| last.primary.span.start >= item) {
            self.more_errors.clear();
        }
        self.errors.retain(|error| error.primary.span.start < item);
        let message = if is_too_deep { Message::NestedTooDeeply } else { Message::UnexpectedToken };
        self.errors.push(wording::diagnostic(message.at(span), "", self.language));
    }
}

fn repair_one(stream: &mut Stream, findings: &mut Findings, trials: &mut Trials) {
    // How many errors of a stretch may lie between that of a stray character and the latest.
    const MAX_LATER: usize = 16;
    let (source, here, repair) = (stream.source, stream.here(), choice::choose(stream, trials));
    stream.memory.has_function_pointers |=
        matches!(repair.error, Some(SyntaxError { message: Message::Lacks(Feature::FunctionPointers), .. }));
    let errors_before = findings.errors.len();
    let (macros, mut clause) = (&stream.memory.opaque_macros, stream.clause_start(here.saturating_sub(1))..=here);
    if !macros.is_empty() && clause.any(|index| macros.contains(stream.text(index))) {
        // The macro may declare names too, as in `FOR(i, n)`.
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
fn without_echoes(source: &str, mut errors: Vec<SyntaxError>, damage: &[Damage]) -> Vec<SyntaxError> {
    errors.sort_by_key(|error| error.span.start);
    // A directive may well start its line once the mistake before it is gone.
    errors.dedup_by(|later, earlier| {
        matches!(later.message, Message::DirectiveInsideLine)
            && !layout::breaks_between(source, earlier.span, later.span)
    });
    // `{.x = 1, .y = 2}` needs one message that minic is not C, and not two.
    let mut explained_to = 0;
    errors.retain(|error| {
        let around = damage[..damage.partition_point(|damage| damage.span.start <= error.span.start)].last();
        let end = around.map_or(explained_to, |damage| damage.span.end);
        error.code != Code::NotInMinic || std::mem::replace(&mut explained_to, end) <= error.span.start
    });
    errors
}
