//! Plants one slip in a program of a grammar's own language, and counts the errors.

use fastrand::Rng;
use minic::diagnostics::{Edit, edited};
use minic::grammar::check::{Checker, Options};
use minic::{Span, render::Source};

/// Each sample grammar, with a right program. Both are under `samples/languages/`.
pub const SAMPLES: [(&str, &str); 2] =
    [("tiza/tiza.grammar", "tiza/right/primes.tiza"), ("pl0/pl0.grammar", "pl0/right/collatz.pl0")];

/// Of `count` slips that make `program` wrong, how many get exactly one error, at most one line away.
pub fn single_near_errors(checker: &mut Checker<'_>, program: &str, count: usize) -> usize {
    let (options, mut rng) = (Options::default(), Rng::with_seed(1));
    let tokens = checker.check(program, &options).tokens;
    let spans: Vec<Span> = tokens.iter().map(|token| token.span).filter(|span| span.end > span.start).collect();
    let outcomes = std::iter::repeat_with(|| {
        let edit = slip(program, &spans, &mut rng);
        let text = edited(program, std::slice::from_ref(&edit));
        let line = |span: Span| Source::new("", &text).position(span.start).line;
        match &checker.check(&text, &options).shown[..] {
            [] => None,
            [only] => Some(line(only.primary.span).abs_diff(line(edit.span)) <= 1),
            _ => Some(false),
        }
    });
    outcomes.flatten().take(count).filter(|&is_good| is_good).count()
}

/// A token is lost, added, replaced or swapped with the next, or it loses a character.
fn slip(program: &str, spans: &[Span], rng: &mut Rng) -> Edit {
    let (at, other) = (rng.usize(..spans.len() - 1), spans[rng.usize(..spans.len())].text(program));
    let (span, next) = (spans[at], spans[at + 1]);
    match rng.u8(..5) {
        0 => Edit::new(span, " "),
        1 => Edit::new(Span::at(span.start), format!(" {other} ")),
        2 => Edit::new(span, format!(" {other} ")),
        3 => Edit::new(span.cover(next), format!(" {} {} ", next.text(program), span.text(program))),
        _ => {
            let start = rng.u32(span.start..span.end);
            Edit::new(Span::new(start, start + 1), "")
        }
    }
}
