//! Brackets of the wrong kind or in the wrong position, as mathematics and other languages have them.

use minic_diagnostics::{Edit, Span};
use minic_lexer::TokenKind::*;
use minic_syntax::Nonterminal as N;

use crate::costs::habit;
use crate::explain;
use crate::message::{Advice, Found, Message, Purpose, Wanted};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::Stream;

/// How many tokens back an array's declaration is looked for.
const MAX_LOOK: usize = 512;
const MAX_RANK: usize = 8;

/// The bracket that the error is at, just inside of, or just after the pair of.
fn openers(stream: &Stream) -> impl Iterator<Item = usize> {
    let here = stream.here();
    let before = here.checked_sub(1).map(|last| match stream.kind(last) {
        RParen | RBracket => stream.index_at(stream.place(last).bracket().map_or(0, |frame| frame.opener.start)),
        _ => last,
    });
    before.into_iter().chain([here])
}

/// `if {x > 0} {`, `[a + b] * c` and `int main[] {`
pub(super) fn round_for_other(stream: &mut Stream) -> Option<Repair> {
    let is_other = |&at: &usize| match stream.kind(at) {
        LBracket => at == stream.here() || stream.kind(stream.here()) == LBrace,
        kind => kind == LBrace && at == stream.here() && stream.kind_before(at) != Comma,
    };
    let open = openers(stream).find(is_other)?;
    let (close, place) = (stream.closer(open)?, stream.place(open));
    let message = match place.header_to_open() {
        _ if stream.find(open, &[Semicolon]).is_some_and(|end| end < close) => return None,
        Some(_) => Message::BareCondition { keyword: explain::found(stream, open - 1), is_for: false },
        None if place.expects(N::Declared) && stream.kind(open) == LBracket => Message::NoParameterList,
        None if place.wants_operand() && stream.find(open, &[Comma]).is_none_or(|comma| comma > close) => {
            Message::OtherBrackets
        }
        None => return None,
    };
    let (is_grouping, error) = (place.wants_operand(), message.at(stream.span_over(open, close)));
    let splices = [Splice::swap(open, LParen), Splice::swap(close, RParen)];
    Some(Repair::suggested(stream, splices, error, Advice::WriteParentheses).ambiguous_if(is_grouping))
}

/// `table(i)(j)` and `int marks(10);`
pub(super) fn square_for_round(stream: &mut Stream) -> Option<Repair> {
    let first =
        openers(stream).find(|&at| stream.kind(at) == LParen && matches!(stream.kind_before(at), Name | RBracket))?;
    let pair = |open: usize| Some((open, stream.closer(open).filter(|_| stream.kind(open) == LParen)?));
    let pairs = std::iter::successors(pair(first), |&(_, close)| pair(close + 1)).take(MAX_RANK);
    let splices: Vec<Splice> =
        pairs.flat_map(|(open, close)| [Splice::swap(open, LBracket), Splice::swap(close, RBracket)]).collect();
    // `int n(5);` is how C++ gives a first value.
    let is_declared = stream.place(first - 1).declares_name();
    let error = Message::IndexInParentheses.at(stream.span_over(first, splices.last()?.at));
    let repair = Repair::suggested(stream, splices, error, Advice::WriteBrackets);
    Some(repair.costing(habit::POSSIBLE).ambiguous_if(is_declared))
}

/// `int table[3, 4];`
pub(super) fn commas_in_lengths(stream: &mut Stream) -> Option<Repair> {
    let (here, open) = (stream.here(), stream.index_at(stream.now().bracket()?.opener.start));
    let close = (stream.kind(here) == Comma && stream.kind(open) == LBracket).then(|| stream.closer(open))??;
    let (edits, commas) =
        (stream.replacing_commas(here..close, "][")?, (here..close).filter(|&at| stream.kind(at) == Comma));
    let splices: Vec<_> =
        commas.flat_map(|at| [Splice::swap(at, RBracket), Splice::insert(at + 1, LBracket)]).collect();
    let message = Message::Separator(Wanted::Token(RBracket), Some(Purpose::AfterLength), Found::Token(Comma));
    let error = message.at(stream.span(here)).suggesting(Advice::BracketsForEachLength, edits);
    // It may also be one length with a comma in it, or a list of values.
    Some(Repair::exact(stream, splices, error).ambiguous_if(true))
}

/// `int[] marks` and `int[3] marks`
pub(super) fn brackets_before_name(stream: &mut Stream) -> Option<Repair> {
    let here = Some(stream.here()).filter(|&here| stream.kind(here) == LBracket && stream.now().declares_name())?;
    let past_brackets = |&at: &usize| (stream.kind(at) == LBracket).then(|| Some(stream.closer(at)? + 1))?;
    let name =
        std::iter::successors(Some(here), past_brackets).take(MAX_RANK).last().filter(|&at| stream.kind(at) == Name)?;
    let brackets = stream.splice_span(Splice::delete(here..name));
    let before_name = Span::new(stream.span(here.checked_sub(1)?).end, stream.span(name).start);
    let edits = [Edit::new(before_name, " "), Edit::new(Span::at(stream.span(name).end), brackets.text(stream.source))];
    let error = Message::BracketsBeforeName.at(brackets).suggesting(Advice::MoveThem, edits);
    Some(Repair::rough(stream, [Splice::delete(here..name)], error).declaring())
}

/// `marks = {1, 2, 3};` for a name that was seen before, and so has not just lost its type.
pub(super) fn list_assigned(stream: &mut Stream) -> Option<Repair> {
    let here = Some(stream.here()).filter(|&here| stream.kind(here) == LBrace && stream.kind_before(here) == Eq)?;
    let first = stream.clause_start(here);
    let is_known = || (first.saturating_sub(MAX_LOOK)..first).any(|index| stream.text(index) == stream.text(first));
    let close = (stream.kind(first) == Name && is_known()).then(|| stream.far_closer(here))??;
    let splice = Splice::replace(here..close + 1, MissingName);
    let is_list = stream.kind(close + 1) == Semicolon && (here..close).all(|index| stream.kind(index) != Semicolon);
    is_list.then(|| Repair::rough(stream, [splice], Message::ListAssigned.at(stream.splice_span(splice))))
}
