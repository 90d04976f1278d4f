//! Whether it matters where a parenthesis goes.

use minic_lexer::TokenKind::{LParen, RParen};

use crate::costs::judged;
use crate::judge::Hearing;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::suggest;

/// How many places are compared. With more, the doubt stays.
const MAX_RIVALS: usize = 48;

/// Whether `splice` adds or removes a parenthesis.
pub(crate) fn is_about_one(stream: &Stream<'_, '_>, splice: Splice) -> bool {
    match splice.insert {
        Some(kind) => splice.remove == 0 && matches!(kind, LParen | RParen),
        None => matches!(stream.kind(splice.at), LParen | RParen),
    }
}

/// Whether every other way to balance the statement that gets to `reach` means what `best` does, or is an error.
pub(crate) fn is_settled(stream: &mut Stream<'_, '_>, best: Splice, reach: usize, hearing: &mut Hearing<'_>) -> bool {
    let (here, first) = (stream.here(), stream.clause_start(best.at.saturating_sub(1)));
    let lacks_closer = best.insert == Some(RParen) || best.insert.is_none() && stream.kind(best.at) == LParen;
    let (lost, extra) = if lacks_closer { (RParen, LParen) } else { (LParen, RParen) };
    let mut rivals: Vec<Splice> = (first..=here).map(|at| Splice::insert(at, lost)).collect();
    rivals.extend((first..=here).filter(|&at| stream.kind(at) == extra).map(|at| Splice::delete(at..at + 1)));
    rivals.retain(|&rival| stream.reach(&[rival]) >= reach && !stream.has_same_effect(best, rival));
    if rivals.is_empty() || rivals.len() > MAX_RIVALS || here - first >= MAX_CLAUSE || !hearing.is_open() {
        return rivals.is_empty();
    }
    let edits = |splice| suggest::edits(stream, &[splice]);
    let (meaning, cost) = (hearing.meaning(&edits(best)), hearing.cost(Some(&edits(best))));
    rivals.into_iter().all(|rival| {
        hearing.meaning(&edits(rival)) == meaning || hearing.cost(Some(&edits(rival))) - cost > judged::ERROR / 2
    })
}
