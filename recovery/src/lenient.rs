//! The syntax errors that classroom compilers accept.

use minic_diagnostics::Code;
use minic_lexer::TokenKind::*;
use minic_syntax::Nonterminal as N;

use crate::costs::habit;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::Stream;

/// Their authors meant them, so each is the repair even if another error follows soon.
pub(crate) fn repairs(stream: &mut Stream) -> Vec<Repair> {
    let (here, first) = (stream.here(), stream.clause_start(stream.here().saturating_sub(1)));
    let body = stream.closer(first + 1).map(|close| close + 1).filter(|&body| stream.kind(body) == LBrace);
    // Each with the piece that parsing must get past.
    let no_type = body.map(|body| (Splice::insert(first, MissingType), body));
    let candidates = [(Splice::insert(here, MissingName), here), (Splice::omit(here), here)].into_iter().chain(no_type);
    let mut repairs = Vec::new();
    for (splice, last) in candidates {
        if code(stream, &[splice]).is_some() && stream.reach_within(&[splice], last + 1) > last {
            repairs.push(Repair { is_shown_by_layout: true, ..Repair::plain(stream, vec![splice], habit::VALID_C) });
        }
    }
    repairs
}

/// The warning that `--lenient` gives in place of the error that `splices` repair, if it gives one.
pub(crate) fn code(stream: &Stream, splices: &[Splice]) -> Option<Code> {
    let &[Splice { at, remove, insert }] = splices else { return None };
    let (before, place) = (stream.kind_before(at), stream.place(at));
    match (remove, insert, stream.kind(at)) {
        // `main() {`
        (0, Some(MissingType), Name) if stream.kind(at + 1) == LParen && place.bracket().is_none() => {
            Some(Code::LenientFunctionType)
        }
        // `= {}`
        (0, Some(MissingName), RBrace) if before == LBrace && place.owner().head() == N::List => {
            Some(Code::LenientPunctuation)
        }
        // `struct point { int x;; int y; }`
        (1, None, Semicolon) if matches!(before, Semicolon | LBrace) && place.owner().head() == N::Fields => {
            Some(Code::LenientPunctuation)
        }
        _ => None,
    }
}
