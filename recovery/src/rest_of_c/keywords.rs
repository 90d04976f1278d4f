//! The keywords of C that minic only reserves.

use minic_lexer::TokenKind::*;
use minic_syntax::sets;

use super::lack;
use crate::findings::Excused;
use crate::message::{Advice, Feature};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::words::{self, Reserved as Use};

pub(super) fn reserved(stream: &mut Stream<'_, '_>, excused: &Excused<'_>) -> Option<Repair> {
    let here = stream.here();
    let (word, span) = (stream.text(here), stream.span(here));
    let error = lack(span, Feature::Keyword);
    let follower = (stream.kind(here + 1) != LBrace).then(|| stream.span(here + 1));
    let is_echo = follower.is_some_and(|follower| excused.contains(follower.text(stream.source)));
    let past_operand = || Some(stream.closer(here + 1, MAX_CLAUSE)? + 1);
    Some(match words::reserved(word) {
        Use::Union => {
            let repair = Repair::doubtful(stream, vec![Splice::replace(here..here + 1, Struct)], error);
            repair.silent_if(is_echo).excusing(follower)
        }
        Use::Goto if stream.kind(here + 1) == Name => {
            let error = lack(span, Feature::Goto);
            Repair::doubtful(stream, vec![Splice::replace(here..here + 2, MissingName)], error)
                .silent_if(is_echo)
                .excusing(follower)
        }
        Use::Goto => return None,
        Use::Operator => Repair::doubtful(stream, vec![Splice::replace(here..past_operand()?, MissingName)], error),
        Use::Assertion => {
            Repair::doubtful(stream, vec![Splice::replace(here..past_operand()?, MissingName)], error).declaring()
        }
        Use::Type if !sets::TYPE.contains(stream.kind_before(here)) || stream.now().accepts(TypeName) => {
            Repair::doubtful(stream, vec![Splice::replace(here..here + 1, MissingType)], error)
        }
        Use::Type | Use::Qualifier => {
            let end = past_operand().filter(|_| stream.kind(here + 1) == LParen).unwrap_or(here + 1);
            let repair = Repair::suggested(stream, vec![Splice::delete(here..end)], error, Advice::RemoveIt);
            Repair { suspicion: None, ..repair }
        }
    })
}
