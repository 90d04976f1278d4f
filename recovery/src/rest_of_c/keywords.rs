//! The keywords of C that minic only reserves.

use minic_lexer::TokenKind::*;
use minic_syntax::sets;

use super::lack;
use crate::message::{Advice, Feature};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::Stream;
use crate::words::{self, Use};

pub(super) fn reserved(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let (word, span) = (stream.text(here), stream.span(here));
    let error = lack(span, Feature::Keyword);
    let with_operand = stream.closer(here + 1).map(|close| Splice::replace(here..close + 1, MissingName));
    Some(match words::reserved(word) {
        Use::Goto if stream.kind(here + 1) == Name => {
            let repair =
                Repair::rough(stream, [Splice::replace(here..here + 2, MissingName)], lack(span, Feature::Goto));
            repair.silent_if(stream.is_reported(here + 1)).once_for(stream.span(here + 1))
        }
        Use::Goto => return None,
        Use::Operator => Repair::rough(stream, [with_operand?], error),
        Use::Assertion => Repair::rough(stream, [with_operand?], error).declaring(),
        Use::Type if !sets::TYPE.contains(stream.kind_before(here)) || stream.now().accepts(TypeName) => {
            Repair::rough(stream, [Splice::swap(here, MissingType)], error)
        }
        Use::Type | Use::Qualifier => {
            let end = with_operand.filter(|_| stream.kind(here + 1) == LParen).map_or(here + 1, Splice::end);
            let repair = Repair::suggested(stream, vec![Splice::delete(here..end)], error, Advice::RemoveIt);
            Repair { suspicion: None, ..repair }
        }
    })
}
