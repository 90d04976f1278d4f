//! Ways to declare a name that minic does not have.

use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use super::lack;
use crate::findings::Words;
use crate::message::{Feature, Message};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};

/// `int (x);`, `int (*compare)(int, int)`, `(int (*)[3])`, and a prototype where only variables may stand.
pub(super) fn in_parentheses(stream: &Stream) -> Option<Repair> {
    let (here, place) = (stream.here(), stream.now());
    let close = stream.closer(here)?;
    if !place.accepts(Star) || place.accepts(Integer) || place.follows_operand() {
        return parameters_after_name(stream, close);
    }
    let inner = (here..close).find(|&index| !matches!(stream.kind(index), LParen | Star | Const)).unwrap_or(close);
    let name = (stream.kind(inner) == Name).then_some(inner);
    if !matches!(stream.kind(inner + usize::from(name.is_some())), RParen | LBracket | LParen) {
        return None;
    }
    let is_pointer = (here..inner).any(|index| stream.kind(index) == Star);
    let is_suffix = |at: usize| stream.kind(at) == LBracket || is_pointer && stream.kind(at) == LParen;
    let past_suffix = |&at: &usize| Some(stream.closer(at).filter(|_| is_suffix(at))? + 1);
    let end = std::iter::successors(Some(close + 1), past_suffix).take(MAX_CLAUSE).last()?;
    let what = if is_pointer && stream.kind(close + 1) == LParen {
        Feature::FunctionPointers
    } else {
        Feature::DeclaratorsInParentheses
    };
    let splices = match name {
        Some(name) => vec![Splice::delete(here..name), Splice::delete(name + 1..end)],
        None if is_pointer => vec![Splice::delete(here..end)],
        None => return None,
    };
    let repair = Repair::rough(stream, splices, lack(stream.span(here).cover(stream.span(close)), what));
    Some(repair.once_for(name.map(|name| stream.span(name))))
}

/// `int a, f(int);` and `void sort(int compare(int, int))`
fn parameters_after_name(stream: &Stream, close: usize) -> Option<Repair> {
    let (here, place) = (stream.here(), stream.now());
    let has_parameters = close == here + 1 || sets::TYPE.contains(stream.kind(here + 1));
    if !has_parameters || stream.kind_before(here) != Name || !place.expects(N::Sizes) {
        return None;
    }
    let span = stream.span(here - 1).cover(stream.span(close));
    let error = match place.owner().head() {
        N::Variables => lack(span, Feature::PrototypeAfterVariable),
        N::Declared => lack(span, Feature::FunctionParameters),
        _ => return None,
    };
    Some(Repair::rough(stream, [Splice::delete(here..close + 1)], error))
}

/// `int f(int), g(int);`
pub(super) fn list_after_prototype(stream: &Stream) -> Option<Repair> {
    let here = stream.here();
    if !stream.now().expects(N::Body) || !matches!(stream.kind(here + 1), Name | Star) {
        return None;
    }
    let end = stream.find(here, &[Semicolon, LBrace])?;
    let error = lack(stream.span(here), Feature::ListAfterPrototype);
    // Read as variables, its names belong to the scope around it.
    let open = stream.index_at(stream.now().config.opener.start);
    Some(Repair::rough(stream, [Splice::delete(open..end)], error))
}

/// `(*compare)(a, b)` and `shape.area(2)`
pub(super) fn call_through_pointer(stream: &Stream, reported: &Words) -> Option<Repair> {
    let here = stream.here();
    let is_reported = |index| stream.kind(index) == Name && reported.contains(stream.text(index));
    let is_echo = (stream.clause_start(here)..here).any(is_reported);
    let is_starred = here >= 4 && [4, 3, 2, 1].map(|back| stream.kind(here - back)) == [LParen, Star, Name, RParen];
    if !stream.now().follows_operand() || !(is_echo || is_starred && stream.kind(here + 1) == RParen) {
        return None;
    }
    let splice = Splice::delete(here..stream.closer(here)? + 1);
    let error = lack(stream.splice_span(splice), Feature::FunctionPointers);
    Some(Repair::rough(stream, [splice], error).silent_if(is_echo))
}

/// `node *node;`, and every later use of that variable.
pub(super) fn type_name_reused(stream: &Stream, reported: &Words) -> Option<Repair> {
    let here = stream.here();
    let is_declared = stream.kind(here) == TypeName
        && stream.now().declares_name()
        && matches!(stream.kind(here + 1), Eq | Semicolon | Comma | LParen | RParen | LBracket | RBrace);
    let is_use = |&index: &usize| stream.kind(index) == TypeName && reported.contains(stream.text(index));
    let at = if is_declared { here } else { (here.saturating_sub(3)..=here).rfind(is_use)? };
    let error = Message::TypeNameReused.at(stream.span(at));
    let repair = Repair::rough(stream, [Splice::swap(at, MissingName)], error);
    Some(repair.silent_if(reported.contains(stream.text(at))).once_for(stream.span(at)))
}
