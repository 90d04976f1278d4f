//! The syntax errors that classroom compilers accept.

use minic_diagnostics::Code;
use minic_lexer::TokenKind::*;
use minic_syntax::Nonterminal as N;

use crate::splice::Splice;
use crate::stream::Stream;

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
        (0, Some(MissingName), RBrace) if before == LBrace && place.owner().head() == N::Value => {
            Some(Code::LenientPunctuation)
        }
        // `struct point { int x;; int y; }`
        (1, None, Semicolon) if matches!(before, Semicolon | LBrace) && place.owner().head() == N::Fields => {
            Some(Code::LenientPunctuation)
        }
        _ => None,
    }
}
