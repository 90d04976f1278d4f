//! Explains every error in a broken text, and mends its tokens until they are a sentence.
//!
//! The text is cut into `stretches` of about a function each. In one that does not parse, `lexical` faults are
//! reported first. Then the `automaton` reads on to each syntax error, where these offer a repair:
//!
//! 1. error productions, for what people really type (`habits`) and for the rest of C (`rest_of_c`);
//! 2. phrase-level repair: one token near the error (`search`), or one brace where the layout wants it (`braces`);
//! 3. two tokens that changed places, or a run of closers (`completion`);
//! 4. `panic` mode, if none of those holds.
//!
//! The repair that parses farthest wins, and then the one that `costs` least, with what a [`Judge`] holds against it.
//! Every search is bounded in steps, so time is
//! linear and output never varies.

mod automaton;
mod braces;
mod choice;
mod completion;
mod costs;
mod damage;
mod directives;
mod english;
mod evidence;
mod explain;
mod findings;
mod habits;
mod judge;
mod layout;
mod lexical;
mod lookalikes;
mod message;
mod panic;
mod parentheses;
mod place;
mod quotes;
mod repair;
mod rest_of_c;
mod search;
mod splice;
mod strays;
mod stream;
mod stretches;
mod suggest;
mod weigh;
mod words;

use minic_ast::{Damage, Loss};
use minic_diagnostics::{Certainty, Code, Diagnostic, Span};
use minic_lexer::Token;
use minic_prepass::TypeNames;
use minic_syntax::MAX_NESTING;

use crate::automaton::Automaton;
use crate::findings::{Excused, Findings, Suspicion};
use crate::judge::Hearing;
pub use crate::judge::Judge;
use crate::message::{Message, SyntaxError};
use crate::stream::{Origin, Stream};
use crate::stretches::Stretches;

/// What recovery makes of a text. Everything is in source order.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Recovery {
    /// The changes after which its tokens are a sentence.
    pub patches: Vec<Patch>,
    /// Its lexical and syntax errors.
    pub errors: Vec<Diagnostic>,
    /// How many more errors it has, past those that were asked for.
    pub more_errors: usize,
    /// The parts of the mended text that rest on a guess.
    pub damage: Vec<Damage>,
}

impl Recovery {
    /// Keeps the first so many errors, and counts the others.
    pub fn keep_errors(&mut self, most: usize) {
        self.more_errors += self.errors.len().saturating_sub(most);
        self.errors.truncate(most);
    }
}

/// How to mend a text.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Mending<'a> {
    /// What chooses among repairs, besides the grammar and the layout.
    pub judge: Option<&'a dyn Judge>,
    /// How many errors to keep. The rest are only counted.
    pub max_errors: usize,
}

impl<'a> Mending<'a> {
    /// With this judge, and every error kept.
    pub const fn new(judge: Option<&'a dyn Judge>) -> Self {
        Self { judge, max_errors: usize::MAX }
    }
}

/// Tokens to read in place of those in a span of the source.
#[derive(Debug)]
#[non_exhaustive]
pub struct Patch {
    /// Starts where a token ends, or where the mended text does.
    pub span: Span,
    /// What to read there.
    pub tokens: Vec<Token>,
}

/// Mends the whole items in `span`. It must only see a text that the parser halted on: it trusts layout, which means
/// nothing in a valid one.
#[cold]
pub fn recover(source: &str, types: &TypeNames<'_>, span: Span, mending: Mending<'_>) -> Recovery {
    // No level of nesting leaves more rules partly read than this, so past it the parser is sure to halt.
    const MAX_DEPTH: u32 = 12 * (MAX_NESTING + 2);
    // How many errors of a stretch may lie between a stray character's and the latest.
    const MAX_LATER: usize = 16;
    let mut recovery = Recovery::default();
    let (mut excused, mut assumed_types) = (Excused::default(), Excused::default());
    let mut opaque_macros = Excused::default();
    let mut hearing = Hearing::new(source, mending.judge);
    let mut automaton = Automaton::default();
    let mut stretches = Stretches::new(source, types, span);
    while let Some(stretch) = stretches.advance() {
        automaton.reset();
        let is_assumed = |token: &Token| assumed_types.contains(token.span.text(source));
        if (assumed_types.is_empty() || !stretch.tokens.iter().any(is_assumed))
            && stretch.parses(source, types, &mut automaton)
        {
            continue;
        }
        let mut findings = Findings::default();
        let pieces = lexical::clean(source, types, &stretch, &mut findings);
        opaque_macros.extend(findings.opaque_macros.iter().map(|name| name.text(source)));
        let mut stream = Stream::new(source, types, &mut automaton, pieces, stretch.next);
        stream.assume_types(|word| assumed_types.contains(word));
        while stream.read_to_error() && stream.now().config.depth <= MAX_DEPTH {
            let mut repair = choice::choose(&mut stream, &excused, &mut hearing);
            let mut clause = stream.clause_start(stream.here().saturating_sub(1))..=stream.here();
            let is_in_macro =
                !opaque_macros.is_empty() && clause.any(|index| opaque_macros.contains(stream.text(index)));
            if is_in_macro {
                findings.suspicions.push(Suspicion::new(stream.span(stream.here()), Loss::Use));
            } else if stream.piece(stream.here()).origin != Origin::Reported {
                findings.errors.extend(repair.error.take());
            } else if let Some(stray) =
                findings.errors.iter_mut().rev().take(MAX_LATER).find(|it| it.span == stream.span(stream.here()))
            {
                // A stray character has its error already, and now the search knows what to do with it.
                stray.fix = stray.fix.take().or(repair.error.take().and_then(|error| error.fix));
            }
            findings.suspicions.extend(repair.suspicion);
            repair.excuses.extend(habits::doubted_type_names(&stream));
            excused.extend(repair.excuses.iter().map(|word| word.text(source)));
            stream.apply(&repair.splices);
            if let Some(word) = repair.new_type.map(|word| word.text(source)).filter(|_| stream.spend(stream.left())) {
                assumed_types.insert(word);
                stream.assume_types(|other| other == word);
            }
        }
        let is_too_deep = stream.now().config.depth > MAX_DEPTH;
        let damage = damage::assess(&stream, findings.suspicions);
        let errors = doubt_beside_guesses(source, one_lack_per_statement(findings.errors, &damage));
        let room = mending.max_errors - recovery.errors.len();
        recovery.more_errors += errors.len().saturating_sub(room);
        recovery.errors.extend(errors.into_iter().take(room).map(|error| english::diagnostic(error, source)));
        recovery.damage.extend(damage);
        recovery.patches.push(Patch { span: stretch.span, tokens: stream.into_tokens() });
        if is_too_deep {
            break;
        }
    }
    recovery
}

/// The error for a text of more than [`minic_lexer::MAX_SOURCE_BYTES`], for callers that know the size before they read.
pub fn too_large() -> Diagnostic {
    english::diagnostic(SyntaxError::new(Code::FileTooLarge, Span::at(0), Message::FileTooLarge), "")
}

/// The error for a token at which the parser halts even after recovery.
pub fn halted(span: Span, is_too_deep: bool) -> Diagnostic {
    let (code, message) = match is_too_deep {
        true => (Code::NestedTooDeeply, Message::NestedTooDeeply),
        false => (Code::UnexpectedToken, Message::UnexpectedToken),
    };
    english::diagnostic(SyntaxError::new(code, span, message), "")
}

/// Sorts `errors`. `{.x = 1, .y = 2}` needs one message that minic is not C, and not two.
fn one_lack_per_statement(mut errors: Vec<SyntaxError>, damage: &[Damage]) -> Vec<SyntaxError> {
    errors.sort_by_key(|error| error.span.start);
    let mut explained = Span::at(0);
    errors.retain(|error| {
        let start = error.span.start;
        if error.code != Code::NotInMinic {
            return true;
        }
        let is_new = start >= explained.end;
        if let Some(damage) = damage[..damage.partition_point(|damage| damage.span.start <= start)].last() {
            explained = damage.span;
        }
        is_new
    });
    errors
}

/// A repair that rests on a guess in the same line is a guess too, unless it is a plain `;` or a look-alike.
fn doubt_beside_guesses(source: &str, mut errors: Vec<SyntaxError>) -> Vec<SyntaxError> {
    let is_safe = |error: &SyntaxError| error.fix.as_ref().is_some_and(|fix| fix.certainty == Certainty::Safe);
    for line in errors.chunk_by_mut(|a, b| !layout::breaks_between(source, Span::at(a.span.start), b.span)) {
        let has_guess = !line.iter().all(is_safe);
        for error in line.iter_mut().filter(|error| has_guess && error.code != Code::LookalikeCharacter) {
            if let Some(fix) = error.fix.as_mut().filter(|fix| fix.edits.iter().any(|edit| edit.text != ";")) {
                fix.certainty = Certainty::Guess;
            }
        }
    }
    errors
}
