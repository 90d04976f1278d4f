//! Panic mode: skip to a token that may follow a statement, and close what is open by the shortest way.

use minic_ast::Loss;
use minic_diagnostics::Code;
use minic_lexer::TokenKind::*;
use minic_syntax::sets;

use crate::explain;
use crate::findings::Suspicion;
use crate::place::Place;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::Stream;

/// Inside a line, a place to resume counts only if parsing goes on from it, or after this many have not.
const MAX_REFUSALS: usize = 3;

pub(crate) fn resynchronize(stream: &mut Stream) -> Repair {
    let here = stream.here();
    let (mut resume, mut refusals) = (here, 0);
    let splices = loop {
        if let Some(splices) = resume_at(stream, resume) {
            let kind = stream.kind(resume);
            let is_firm =
                matches!(kind, LBrace | RBrace | End) || (kind == Semicolon && stream.starts_line(resume + 1));
            if is_firm || refusals == MAX_REFUSALS || stream.reach_within(&splices, resume + 3) == resume + 3 {
                break splices;
            }
            refusals += 1;
        }
        resume += 1;
    };

    let mut error = explain::unexpected(stream);
    if stream.kind(here) == End && stream.now().is_between_items() {
        error.code = Code::UnclosedBracket;
    }
    let span = stream.span_over(stream.clause_start(here), resume.saturating_sub(1).max(here));
    let loss = if stream.now().declares_name() { Loss::Declaration } else { Loss::Use };
    let suspicion = Suspicion { declares: stream.clause_start(here) + 2 >= here, ..Suspicion::new(span, loss) };
    Repair { suspicion: Some(suspicion), ..Repair::rough(stream, splices, error) }
}

/// Drops the pieces before `resume`, and supplies tokens until it fits; `None` if it is no place to resume.
fn resume_at(stream: &mut Stream, resume: usize) -> Option<Vec<Splice>> {
    let (here, kind) = (stream.here(), stream.kind(resume));
    let is_separator = matches!(kind, Semicolon | LBrace | RBrace | End);
    let is_keyword = !sets::EXPRESSION.contains(kind);
    if !sets::AFTER_STATEMENT.contains(kind) || !(is_keyword || stream.starts_line(resume)) {
        return None;
    }
    // The skipped text stays in the tree as an error node, where an expression may stand.
    let insert = (resume > here && stream.now().accepts(MissingName)).then_some(MissingName);
    let is_done = |place: Place, next| match place.is_between_items() {
        true if place.accepts(kind) => Some(true),
        true => (kind == End || next == While).then_some(false),
        false => Some(is_separator && place.accepts(kind)),
    };
    let start = stream.config(here);
    let start = insert.map_or(Some(start), |name| stream.automaton.supply(start, name))?;
    let supplied = stream.automaton.complete(start, is_done)?.into_iter().map(|kind| Splice::insert(resume, kind));
    Some([Splice { insert, ..Splice::delete(here..resume) }].into_iter().chain(supplied).collect())
}
