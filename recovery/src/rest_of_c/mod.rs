//! Error productions for the parts of C that minic lacks. Each reads past the whole construct, for one error.

mod declarators;
mod keywords;
mod macros;

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_syntax::Nonterminal as N;

use crate::costs::habit;
use crate::findings::Suspicion;
use crate::message::{Feature, Message, SyntaxError};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};

pub(crate) fn lack(span: Span, feature: Feature) -> SyntaxError {
    Message::Lacks(feature).at(span)
}

/// The productions whose first tokens fit. The caller tries them.
pub(crate) fn repairs(stream: &mut Stream) -> Vec<Repair> {
    let repairs = match stream.kind(stream.here()) {
        Reserved => [keywords::reserved(stream), None],
        LParen => [declarators::in_parentheses(stream), declarators::call_through_pointer(stream)],
        Comma => [declarators::list_after_prototype(stream), None],
        Colon => [label(stream), bit_field(stream)],
        LBrace if stream.kind_before(stream.here()) == LParen => [statement_expression(stream), None],
        Dot | LBracket | LBrace => [designator(stream), compound_literal(stream)],
        Semicolon => [declarators::nameless_member(stream), None],
        Name => [declarators::old_style(stream), None],
        Static | Const | RBracket => [declarators::word_in_brackets(stream), None],
        Directive | Else => [macros::directive_inside(stream), None],
        _ => [None, None],
    };
    let anywhere =
        [declarators::type_name_reused(stream), macros::empty_macro(stream), macros::type_as_argument(stream)];
    repairs.into_iter().chain(anywhere).flatten().collect()
}

/// `again:`
fn label(stream: &Stream) -> Option<Repair> {
    let at = stream.here().checked_sub(1)?;
    let is_label = stream.kind(at) == Name && stream.clause_start(at) == at && stream.kind(at + 2) != Eq;
    let error = lack(stream.span_over(at, at + 1), Feature::Labels);
    let repair = is_label.then(|| Repair::rough(stream, [Splice::replace(at..at + 2, Semicolon)], error))?;
    let suspicion = repair.suspicion.map(|suspicion| Suspicion { stands_alone: true, ..suspicion });
    Some(Repair { suspicion, ..repair.silent_if(stream.is_reported(at)).once_for(stream.span(at)) })
}

/// `unsigned flag : 1;`
fn bit_field(stream: &Stream) -> Option<Repair> {
    let (here, place) = (stream.here(), stream.now());
    if place.owner().head() != N::Field || !matches!(stream.kind(here + 1), Integer | Name) {
        return None;
    }
    let end = stream.find(here, &[Semicolon, Comma])?;
    let splice = Splice { insert: place.declares_name().then_some(MissingName), ..Splice::delete(here..end) };
    Some(Repair::rough(stream, [splice], lack(stream.splice_span(splice), Feature::BitFields)))
}

/// `{.x = 1}` and `{[2] = 1}`
fn designator(stream: &Stream) -> Option<Repair> {
    let here = stream.here();
    if stream.now().owner().head() != N::Value || !stream.now().wants_operand() {
        return None;
    }
    let step = |&at: &usize| match stream.kind(at) {
        Dot => Some(at + 2),
        LBracket => Some(stream.closer(at)? + 1),
        _ => None,
    };
    let end = std::iter::successors(Some(here), step).take(MAX_CLAUSE).last().filter(|&end| stream.kind(end) == Eq)?;
    let splice = Splice::delete(here..end + 1);
    let error = lack(stream.splice_span(splice), Feature::Designators);
    Some(Repair::rough(stream, [splice], error))
}

/// `(struct point) {1, 2}` and `(int[]) {1, 2}`
fn compound_literal(stream: &mut Stream) -> Option<Repair> {
    let (here, config) = (stream.here(), stream.now().config);
    let follows_type =
        matches!(config.head(), N::Paren) || stream.now().owner().head() == N::Paren && !stream.now().wants_operand();
    let open = stream.index_at(config.opener.start);
    let brace = follows_type.then(|| stream.closer(open))?? + 1;
    if stream.kind(brace) != LBrace || brace < here || !minic_syntax::sets::TYPE.contains(stream.kind(open + 1)) {
        return None;
    }
    let splice = Splice::replace(open..stream.far_closer(brace)? + 1, MissingName);
    let error = lack(stream.span_over(open, brace), Feature::CompoundLiterals);
    Some(Repair::rough(stream, [splice], error))
}

/// gcc's `({ f(); x; })`
fn statement_expression(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let is_its_end = |stream: &Stream, close: usize| {
        matches!(stream.kind_before(close), Semicolon | RBrace) && stream.kind(close + 1) == RParen
    };
    let close = stream.far_closer(here).filter(|&close| is_its_end(stream, close))?;
    let error = lack(stream.span_over(here - 1, here), Feature::StatementExpressions);
    Some(Repair::rough(stream, [Splice::replace(here..close + 1, MissingName)], error).costing(habit::VALID_C))
}
