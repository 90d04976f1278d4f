//! Ways to declare a name that minic does not have.

use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use super::lack;
use crate::costs::habit;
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
    let repair = Repair::rough(stream, splices, lack(stream.span_over(here, close), what));
    Some(repair.once_for(name.map(|name| stream.span(name))))
}

/// `int a, f(int);` and `void sort(int compare(int, int))`
fn parameters_after_name(stream: &Stream, close: usize) -> Option<Repair> {
    let (here, place) = (stream.here(), stream.now());
    let has_parameters = close == here + 1 || sets::TYPE.contains(stream.kind(here + 1));
    if !has_parameters || stream.kind_before(here) != Name || !place.expects(N::Sizes) {
        return None;
    }
    let span = stream.span_over(here - 1, close);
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
pub(super) fn call_through_pointer(stream: &Stream) -> Option<Repair> {
    let here = stream.here();
    let is_reported = |index| stream.kind(index) == Name && stream.is_reported(index);
    let is_echo = stream.memory.has_function_pointers || (stream.clause_start(here)..here).any(is_reported);
    let is_starred = here >= 4 && [4, 3, 2, 1].map(|back| stream.kind(here - back)) == [LParen, Star, Name, RParen];
    if !stream.now().follows_operand() || !(is_echo || is_starred && stream.kind(here + 1) == RParen) {
        return None;
    }
    let splice = Splice::delete(here..stream.closer(here)? + 1);
    let error = lack(stream.splice_span(splice), Feature::FunctionPointers);
    Some(Repair::rough(stream, [splice], error).silent_if(is_echo).costing(habit::VALID_C))
}

/// `node *node;`, and every later use of that variable.
pub(super) fn type_name_reused(stream: &Stream) -> Option<Repair> {
    let here = stream.here();
    let is_declared = stream.kind(here) == TypeName
        && stream.now().declares_name()
        && matches!(stream.kind(here + 1), Eq | Semicolon | Comma | LParen | RParen | LBracket | RBrace);
    let is_use = |&index: &usize| stream.kind(index) == TypeName && stream.is_reported(index);
    let at = if is_declared { here } else { (here.saturating_sub(3)..=here).rfind(is_use)? };
    let error = Message::TypeNameReused.at(stream.span(at));
    let repair = Repair::rough(stream, [Splice::swap(at, MissingName)], error);
    let cost = if is_declared { habit::VALID_C } else { habit::USUAL };
    Some(repair.silent_if(stream.is_reported(at)).once_for(stream.span(at)).costing(cost))
}

/// `struct value { union { int whole; float real; }; }`
pub(super) fn nameless_member(stream: &Stream) -> Option<Repair> {
    let here = stream.here();
    let open = stream.index_at(stream.config(here.checked_sub(1)?).opener.start);
    let is_nameless = stream.kind_before(here) == RBrace && matches!(stream.kind_before(open), Struct | Union);
    let error = lack(stream.span(open.checked_sub(1)?), Feature::NamelessMembers);
    (is_nameless && stream.now().owner().head() == N::Field)
        .then(|| Repair::rough(stream, [Splice::insert(here, MissingName)], error).costing(habit::VALID_C))
}

/// `int sum(a, b) int a, b; {`
pub(super) fn old_style(stream: &Stream) -> Option<Repair> {
    let here =
        Some(stream.here()).filter(|&here| stream.kind_before(here) == LParen && stream.now().is_in_parameters())?;
    let (close, brace) = (stream.closer(here - 1)?, stream.find(here, &[LBrace])?);
    let is_declared = |name: usize| (close..brace).any(|later| stream.text(later) == stream.text(name));
    let is_old = (here..close).all(|at| stream.kind(at) == Comma || stream.kind(at) == Name && is_declared(at))
        && sets::TYPE.contains(stream.kind(close + 1))
        && stream.kind_before(brace) == Semicolon;
    let error = lack(stream.span_over(here, close - 1), Feature::OldStyle);
    let splices = [Splice::delete(here..close), Splice::delete(close + 1..brace)];
    is_old.then(|| Repair::rough(stream, splices, error).declaring().costing(habit::VALID_C))
}

/// `int v[static 3]`, `int v[const]` and `int v[*]`, as parameters
pub(super) fn word_in_brackets(stream: &Stream) -> Option<Repair> {
    let here = stream.here();
    let at = if (stream.kind_before(here), stream.kind(here)) == (Star, RBracket) { here - 1 } else { here };
    let is_word = matches!(stream.kind(at), Static | Const | Star) && stream.kind_before(at) == LBracket;
    (is_word && stream.place(at - 1).is_in_parameters()).then(|| {
        Repair::rough(stream, [Splice::omit(at)], lack(stream.span(at), Feature::WordInBrackets))
            .costing(habit::VALID_C)
    })
}
