//! Operators and numbers as other languages, or mathematics, write them.

use minic_diagnostics::{Edit, Span};
use minic_lexer::TokenKind::*;
use minic_syntax::sets;

use crate::costs::habit;
use crate::evidence::is_comparison;
use crate::message::{Advice, Message};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::{explain, words};

/// `=>`, `:=`, `<>`, `and`
pub(super) fn foreign_operator(stream: &mut Stream) -> Option<Repair> {
    let pair = |at: usize| {
        let written = (stream.kind(at), stream.kind(at + 1));
        let &(.., meant, may_be_apart) = words::OPERATOR_PAIRS.iter().find(|row| (row.0, row.1) == written)?;
        // Elsewhere, one of the two is more likely a token too many.
        let suits = match meant {
            EqEq if may_be_apart => stream.now().header().is_some(),
            _ => meant == Eq || !sets::ASSIGN.contains(meant) || stream.clause_start(at) + 1 == at,
        };
        (suits && (may_be_apart || stream.touches_next(at))).then(|| Splice::replace(at..at + 2, meant))
    };
    let word = |at: usize| {
        let &(_, meant) = words::OPERATORS.iter().find(|(word, _)| stream.text(at).eq_ignore_ascii_case(word))?;
        Some(Splice::swap(at, meant))
    };
    let splice = stream.last_two().find_map(|at| pair(at).or_else(|| word(at)))?;
    // `not x > 5` is `!(x > 5)`, but `!x > 5` is `(!x) > 5`.
    let operand_end = stream.closer(splice.at + 1).or_else(|| stream.closer(splice.at + 2)).unwrap_or(splice.at + 1);
    let (next, meant) = (stream.kind(operand_end + 1), splice.insert?.spelling()?);
    let binds_alike = splice.insert != Some(Bang) || !sets::BINARY.contains(next) || matches!(next, AmpAmp | PipePipe);
    let error = Message::ForeignOperator { meant, binds_alike }.at(stream.splice_span(splice));
    let repair = if binds_alike {
        Repair::suggested(stream, [splice], error, Advice::Write(meant))
    } else {
        Repair::rough(stream, [splice], error)
    };
    Some(repair.costing(habit::WELL_KNOWN))
}

/// `2(a + b)(a - b)`. With one `*` only, the rest would be a call.
pub(super) fn factors(stream: &mut Stream) -> Option<Repair> {
    let here = Some(stream.here()).filter(|&here| matches!(stream.kind_before(here), Integer | Real))?;
    let openers = std::iter::successors(Some(here), |&open| Some(stream.closer(open)? + 1));
    let splices =
        Vec::from_iter(openers.take_while(|&at| stream.kind(at) == LParen).map(|at| Splice::insert(at, Star)));
    let error = explain::mended_by(stream, *splices.first().filter(|_| splices.len() > 1)?);
    Some(Repair::suggested(stream, splices, error, Advice::Multiply).ambiguous_if(true).costing(habit::WELL_KNOWN))
}

/// `2 x 3`
pub(super) fn letter_for_times(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let is_between_operands = stream.text(here).eq_ignore_ascii_case("x")
        && stream.now().follows_operand()
        && !stream.now().is_in_variables()
        && matches!(stream.kind(here + 1), Name | Integer | Real)
        && !stream.starts_line(here)
        && !stream.starts_line(here + 1);
    let splices = [Splice::swap(here, Star)];
    let error = Message::ForeignOperator { meant: "*", binds_alike: true }.at(stream.span(here));
    (is_between_operands && stream.goes_on_after(&splices))
        .then(|| Repair::suggested(stream, splices, error, Advice::Multiply).ambiguous_if(true))
}

/// `age >= 13 && < 20`
pub(super) fn half_comparison(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let follows_test = matches!(stream.kind_before(here), AmpAmp | PipePipe) && is_comparison(stream.kind(here));
    let operator =
        follows_test.then(|| (stream.clause_start(here)..here).rfind(|&at| is_comparison(stream.kind(at))))??;
    let depth = |at| stream.place(at).bracket().map(|frame| frame.opener);
    let starts_operand = |&at: &usize| {
        depth(at) == depth(operator)
            && matches!(stream.kind_before(at), LParen | AmpAmp | PipePipe | Eq | Semicolon | Return | Comma)
    };
    let first = (stream.clause_start(operator)..operator).rfind(starts_operand)?;
    let (operand, gap) = (stream.span_over(first, operator - 1), Span::at(stream.span(here).start));
    let edit = Edit::new(gap, format!("{} ", operand.text(stream.source)));
    let error = Message::HalfComparison(explain::found(stream, here))
        .at(gap)
        .suggesting(Advice::RepeatOperand(operand), [edit]);
    Some(Repair::rough(stream, [Splice::insert(here, MissingName)], error))
}

/// `3,14` and `1,000,000`
pub(super) fn commas_in_number(stream: &mut Stream) -> Option<Repair> {
    let is_digits = |index| stream.text(index).trim_end_matches('f').parse::<u128>().is_ok();
    let is_inner_comma = |&at: &usize| {
        stream.kind(at) == Comma
            && stream.touches_next(at - 1)
            && stream.touches_next(at)
            && is_digits(at - 1)
            && is_digits(at + 1)
    };
    let first = (stream.here().saturating_sub(1).max(1)..=stream.here()).find(is_inner_comma)?;
    let commas: Vec<Span> =
        (first..first + MAX_CLAUSE).step_by(2).take_while(is_inner_comma).map(|at| stream.span(at)).collect();
    let pieces = first - 1..first + 2 * commas.len();
    if commas.len() == 1 && (stream.text(first + 1).len() != 3 || stream.text(first - 1) == "0") {
        let error = Message::DecimalComma.at(commas[0]).rewriting(Advice::WriteDecimalPoint, ".");
        return Some(Repair::exact(stream, [Splice::replace(pieces, Real)], error));
    }
    let error = Message::ThousandsComma
        .at(commas[0])
        .suggesting(Advice::LeaveOutThousands, commas.iter().map(|&comma| Edit::new(comma, "")));
    Some(Repair::rough(stream, [Splice::replace(pieces, MissingName)], error).costing(habit::POSSIBLE))
}

/// A `*/` whose comment has lost its start.
pub(super) fn comment_end(stream: &mut Stream) -> Option<Repair> {
    let at = stream.here().checked_sub(usize::from(stream.kind(stream.here()) == Slash))?;
    let span = Some(stream.splice_span(Splice::delete(at..at + 2))).filter(|span| span.text(stream.source) == "*/")?;
    let repair =
        Repair::suggested(stream, [Splice::delete(at..at + 2)], Message::UnopenedComment.at(span), Advice::RemoveIt);
    Some(repair.ambiguous_if(true))
}
