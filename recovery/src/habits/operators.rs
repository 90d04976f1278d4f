//! Operators and numbers as other languages, or mathematics, write them.

use minic_diagnostics::{Certainty, Code, Edit};
use minic_lexer::TokenKind::*;
use minic_syntax::sets;

use crate::message::{Advice, Message, SyntaxError};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::words;

/// `=>`, `:=`, `<>`, `and`
pub(crate) fn foreign_operator(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let pair = |at: usize| {
        let (is_joined, follows_target) = (stream.touches_next(at), stream.clause_start(at) + 1 == at);
        let meant = match (stream.kind(at), stream.kind(at + 1)) {
            (Eq, Greater) if is_joined => GreaterEq,
            (Eq, Less) if is_joined => LessEq,
            (Colon, Eq) if is_joined => Eq,
            (Less, Greater) | (BangEq, Eq) if is_joined => BangEq,
            (EqEq, Eq) if is_joined => EqEq,
            (Less, Eq) => LessEq,
            (Greater, Eq) => GreaterEq,
            (Bang, Eq) => BangEq,
            (Eq, Eq) if stream.now().header().is_some() => EqEq,
            (Plus, Eq) if follows_target => PlusEq,
            (Minus, Eq) if follows_target => MinusEq,
            (Star, Eq) if follows_target => StarEq,
            (Slash, Eq) if follows_target => SlashEq,
            _ => return None,
        };
        Some((at..at + 2, meant, true))
    };
    let word = |at: usize| {
        let &(_, meant) = words::OPERATORS.iter().find(|(word, _)| stream.text(at).eq_ignore_ascii_case(word))?;
        // `not x > 5` is `!(x > 5)`, but `!x > 5` is `(!x) > 5`.
        let operand_end =
            stream.closer(at + 1, MAX_CLAUSE).or_else(|| stream.closer(at + 2, MAX_CLAUSE)).unwrap_or(at + 1);
        let next = stream.kind(operand_end + 1);
        let binds_alike = meant != Bang || !sets::BINARY.contains(next) || matches!(next, AmpAmp | PipePipe);
        Some((at..at + 1, meant, binds_alike))
    };
    let (pieces, meant, is_safe) = (here.saturating_sub(1)..=here).find_map(|at| pair(at).or_else(|| word(at)))?;
    let splice = Splice::replace(pieces, meant);
    let span = stream.splice_span(splice);
    let meant = meant.spelling()?;
    let error = SyntaxError::new(Code::WrongOperator, span, Message::ForeignOperator { meant, binds_alike: is_safe });
    Some(match is_safe {
        true => Repair::safe(stream, vec![splice], error, Advice::Write(meant)),
        false => Repair::doubtful(stream, vec![splice], error),
    })
}

/// `2 x 3`
pub(crate) fn letter_for_times(stream: &mut Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let is_between_operands = stream.now().follows_operand()
        && !stream.now().is_in_variables()
        && matches!(stream.kind(here + 1), Name | Integer | Real)
        && !stream.starts_line(here)
        && !stream.starts_line(here + 1);
    let splices = vec![Splice::replace(here..here + 1, Star)];
    let reach = (is_between_operands && stream.text(here).eq_ignore_ascii_case("x")).then(|| stream.reach(&splices))?;
    stream.goes_on(reach).then(|| {
        let error = SyntaxError::new(
            Code::WrongOperator,
            stream.span(here),
            Message::ForeignOperator { meant: "*", binds_alike: true },
        );
        Repair::suggested(stream, splices, error, Advice::Multiply)
    })
}

/// `3,14` and `1,000,000`
pub(crate) fn commas_in_number(stream: &Stream<'_, '_>) -> Option<Repair> {
    let is_digits = |index| stream.text(index).trim_end_matches('f').parse::<u128>().is_ok();
    let is_inner_comma = |&index: &usize| {
        let is_tight = stream.touches_next(index - 1) && stream.touches_next(index);
        stream.kind(index) == Comma && is_tight && is_digits(index - 1) && is_digits(index + 1)
    };
    let comma = (stream.here().saturating_sub(1).max(1)..=stream.here()).find(is_inner_comma)?;
    let commas: Vec<usize> = (comma..comma + MAX_CLAUSE).step_by(2).take_while(is_inner_comma).collect();
    let pieces = comma - 1..comma + 2 * commas.len();
    let error = |message| SyntaxError::new(Code::WrongSeparator, stream.span(comma), message);
    if commas.len() == 1 && (stream.text(comma + 1).len() != 3 || stream.text(comma - 1) == "0") {
        let point = vec![Edit::new(stream.span(comma), ".")];
        let error = error(Message::DecimalComma).with_fix(Certainty::Safe, Advice::WriteDecimalPoint, point);
        return Some(Repair {
            suspicion: None,
            ..Repair::doubtful(stream, vec![Splice::replace(pieces, Real)], error)
        });
    }
    let edits = commas.iter().map(|&comma| Edit::new(stream.span(comma), "")).collect();
    let error = error(Message::ThousandsComma).with_fix(Certainty::Guess, Advice::LeaveOutThousands, edits);
    Some(Repair::doubtful(stream, vec![Splice::replace(pieces, MissingName)], error))
}

/// `[a + b] * c` and `{a + b} * c`
pub(super) fn other_brackets(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let is_grouping = matches!(stream.kind(here), LBracket | LBrace) && stream.now().wants_operand();
    let close = is_grouping.then(|| stream.closer(here, MAX_CLAUSE))??;
    let is_list = (here..close).any(|index| matches!(stream.kind(index), Semicolon | Comma));
    let error =
        SyntaxError::new(Code::MissingParentheses, stream.span(here).cover(stream.span(close)), Message::OtherBrackets);
    let splices = vec![Splice::replace(here..here + 1, LParen), Splice::replace(close..close + 1, RParen)];
    (!is_list && stream.kind_before(here) != Comma)
        .then(|| Repair::suggested(stream, splices, error, Advice::WriteParentheses))
}

/// A `*/` whose comment has lost its start.
pub(super) fn comment_end(stream: &Stream<'_, '_>) -> Option<Repair> {
    let at = stream.here().checked_sub(usize::from(stream.kind(stream.here()) == Slash))?;
    let splice = Splice::delete(at..at + 2);
    let error = SyntaxError::new(Code::UnopenedBracket, stream.splice_span(splice), Message::UnopenedComment);
    (stream.splice_span(splice).text(stream.source) == "*/")
        .then(|| Repair::suggested(stream, vec![splice], error, Advice::RemoveIt))
}
