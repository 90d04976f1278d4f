//! Uses of macros that only a real preprocessor can read.

use minic_lexer::TokenKind::*;
use minic_preprocessor::MacroShape;
use minic_syntax::{Nonterminal as N, sets};

use super::lack;
use crate::costs::habit;
use crate::message::Feature;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::Stream;
use crate::words;

/// `PUBLIC int count;` after `#define PUBLIC`
pub(super) fn empty_macro(stream: &Stream) -> Option<Repair> {
    let is_empty =
        |&at: &usize| stream.kind(at) == Name && stream.names.macro_shape(stream.text(at)) == Some(MacroShape::Empty);
    let at = stream.last_two().find(is_empty)?;
    let repair = Repair::rough(stream, [Splice::omit(at)], lack(stream.span(at), Feature::EmptyMacroInCode));
    let repair = repair.silent_if(stream.is_reported(at)).once_for(stream.span(at));
    Some(Repair { suspicion: None, ..repair.costing(habit::VALID_C) })
}

/// `NEW(struct node)` and `va_arg(list, int)`
pub(super) fn type_as_argument(stream: &Stream) -> Option<Repair> {
    let (here, call) = (stream.here(), stream.now().owner());
    if call.head() != N::Call || !sets::TYPE.contains(stream.kind(here)) {
        return None;
    }
    let open = stream.index_at(call.opener.start);
    let (callee, end) = (stream.text(open.checked_sub(1)?), stream.closer(open)?);
    let is_of_a_header = stream.names.has_unknown_header() && words::TYPE_TAKERS.contains(&callee);
    let error = lack(stream.span(here), Feature::TypeAsMacroArgument);
    let repair = Repair::rough(stream, [Splice::replace(here..end, MissingName)], error);
    (is_of_a_header || stream.names.macro_shape(callee) == Some(MacroShape::WithParameters))
        .then(|| repair.silent_if(is_of_a_header).costing(habit::VALID_C))
}

/// A `#define` between the members of a struct, or before an `else`.
pub(super) fn directive_inside(stream: &Stream) -> Option<Repair> {
    const MAX_LINES: usize = 64;
    let here = stream.here();
    let before =
        (1..=here.min(MAX_LINES)).take_while(|back| stream.kind(here) == Else && stream.kind(here - back) == Directive);
    let first = here - before.count();
    let end = (first..first + MAX_LINES).find(|&at| stream.kind(at) != Directive).filter(|&end| end > first)?;
    let error = lack(stream.span(first), Feature::DirectiveInside);
    Some(Repair::rough(stream, [Splice::delete(first..end)], error).costing(habit::VALID_C))
}
