//! Explains every error in a broken text, and mends its tokens until they are a sentence.
//!
//! The text is cut into [`stretches`] of about a function each. In one that does not parse, [`lexical`] faults are
//! reported first. Then the [`automaton`] reads on to each syntax error, where these offer a repair:
//!
//! 1. error productions, for what people really type ([`habits`]) and for the rest of C ([`rest_of_c`]);
//! 2. phrase-level repair: one token near the error ([`search`]), or one brace where the layout wants it ([`braces`]);
//! 3. [`panic`](mod@panic) mode, if none of those holds.
//!
//! The repair that parses farthest wins. Every search is bounded in steps, so time is linear and output never varies.

mod automaton;
mod braces;
mod damage;
mod explain;
mod habits;
mod layout;
mod lexical;
mod lookalikes;
mod panic;
mod repair;
mod rest_of_c;
mod search;
mod stream;
mod stretches;
mod suggest;

use std::ops::ControlFlow;

use minic_ast::Damage;
use minic_diagnostics::{Code, Diagnostic, Span};
use rustc_hash::FxHashSet;

use self::automaton::Automaton;
use self::damage::Suspicion;
use self::repair::Repair;
use self::stream::{Origin, Stream};
use self::stretches::Stretches;
use crate::MAX_NESTING;
use crate::cursor::{Part, Patch};
use crate::relay::relay;

/// Everything in source order.
#[derive(Default)]
pub(crate) struct Recovery {
    pub parts: Vec<Part>,
    pub errors: Vec<Diagnostic>,
    pub damage: Vec<Damage>,
}

/// Words that already have their error, such as an array's name or a keyword used as a variable.
type Excused<'src> = FxHashSet<&'src str>;

/// What was found in one stretch.
#[derive(Default)]
struct Findings {
    errors: Vec<Diagnostic>,
    suspicions: Vec<Suspicion>,
}

/// Must only see a text that the parser halted on: it trusts layout, which means nothing in a valid one.
#[cold]
pub(crate) fn recover(source: &str, parts: &[Span]) -> Recovery {
    relay(parts, Recovery::default(), |&span, (): &mut (), turn| {
        let own = recover_part(source, span);
        let mut all = turn.wait()?;
        all.parts.extend(own.parts);
        all.errors.extend(own.errors);
        all.damage.extend(own.damage);
        Some(ControlFlow::Continue(all))
    })
}

fn recover_part(source: &str, span: Span) -> Recovery {
    // A level of nesting takes at most two frames, so past this the parser is sure to halt.
    const MAX_FRAMES: u32 = 2 * MAX_NESTING + 8;
    let (mut recovery, mut part) = (Recovery::default(), Part::as_written(span));
    let mut excused = Excused::default();
    let mut automaton = Automaton::new();
    let mut stretches = Stretches::new(source, span);
    while let Some(stretch) = stretches.advance() {
        automaton.reset();
        if stretch.parses(&mut automaton) {
            continue;
        }
        let mut findings = Findings::default();
        let pieces = lexical::clean(source, &stretch, &mut findings);
        let mut stream = Stream::new(source, &mut automaton, pieces, stretch.next);
        while stream.read_to_error() && stream.top().depth <= MAX_FRAMES {
            let mut repair = choose_repair(&mut stream, &excused);
            if stream.piece(stream.here()).origin != Origin::Reported {
                findings.errors.extend(repair.error.take());
            }
            findings.suspicions.extend(repair.suspicion);
            excused.extend(repair.excuses.iter().map(|word| word.text(source)));
            stream.apply(&repair.splices);
        }
        let is_too_deep = stream.top().depth > MAX_FRAMES;
        let damage = damage::assess(&stream, findings.suspicions);
        recovery.errors.extend(one_lack_per_statement(findings.errors, &damage));
        recovery.damage.extend(damage);
        part.patches.push(Patch { span: stretch.span, tokens: stream.into_tokens() });
        if is_too_deep {
            break;
        }
    }
    Recovery { parts: vec![part], ..recovery }
}

fn choose_repair(stream: &mut Stream<'_, '_>, excused: &Excused<'_>) -> Repair {
    if let Some(repair) = search::forgotten_semicolon(stream).filter(|_| !habits::has_misspelt_keyword(stream)) {
        return repair;
    }
    let nearby = search::nearby(stream);
    let mut productions = habits::repairs(stream, excused);
    productions.extend(rest_of_c::repairs(stream, excused));

    // Among repairs that get equally far, the first of these is the best explanation.
    let mut best = braces::by_layout(stream, nearby.reach());
    for production in productions {
        let reach = stream.reach(&production.splices);
        let holds = reach > stream.here() && reach >= nearby.reach();
        if holds && best.as_ref().is_none_or(|&(_, farthest)| reach > farthest) {
            best = Some((nearby.widen_suspicion(stream, production), reach));
        }
    }
    best.map(|(repair, _)| repair)
        .or_else(|| nearby.into_repair(stream))
        .unwrap_or_else(|| panic::resynchronize(stream))
}

/// Sorts `errors`. `char *s = "hi";` needs one message that minic is not C, and not three.
fn one_lack_per_statement(mut errors: Vec<Diagnostic>, damage: &[Damage]) -> Vec<Diagnostic> {
    errors.sort_by_key(|error| error.primary.span.start);
    let mut explained = Span::at(0);
    errors.retain(|error| {
        let start = error.primary.span.start;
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
