//! Arrays as mathematics and other languages write them.

use minic_diagnostics::{Certainty, Code, Edit, Span};
use minic_lexer::TokenKind::*;

use crate::message::{Advice, Found, Message, Purpose, SyntaxError, Wanted};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};

/// How many tokens back an array's declaration is looked for.
const MAX_LOOK: usize = 512;
const MAX_RANK: usize = 8;

/// `int table[3, 4];`
pub(super) fn commas_in_lengths(stream: &Stream<'_, '_>) -> Option<Repair> {
    let (here, open) = (stream.here(), stream.index_at(stream.now().bracket()?.opener.start));
    let close =
        (stream.kind(here) == Comma && stream.kind(open) == LBracket).then(|| stream.closer(open, MAX_CLAUSE))??;
    let commas = || (here..close).filter(|&index| stream.kind(index) == Comma);
    let splices = commas().flat_map(|at| [Splice::replace(at..at + 1, RBracket), Splice::insert(at + 1, LBracket)]);
    let edits = commas().map(|at| Edit::new(stream.span_with_blanks(at), "][")).collect();
    let error = SyntaxError::new(
        Code::WrongSeparator,
        stream.span(here),
        Message::Expected(Wanted::Token(RBracket), Some(Purpose::AfterLength), Found::Token(Comma)),
    )
    .with_fix(Certainty::Guess, Advice::BracketsForEachLength, edits);
    Some(Repair::doubtful(stream, splices.collect(), error))
}

/// `int[] marks` and `int[3] marks`
pub(super) fn brackets_before_name(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if stream.kind(here) != LBracket || !stream.now().declares_name() {
        return None;
    }
    let past_brackets =
        |&at: &usize| (stream.kind(at) == LBracket).then(|| Some(stream.closer(at, MAX_CLAUSE)? + 1))?;
    let name = std::iter::successors(Some(here), past_brackets).take(MAX_RANK).last()?;
    let brackets = stream.splice_span(Splice::delete(here..name));
    let before_name = Span::new(stream.span(here.checked_sub(1)?).end, stream.span(name).start);
    let edits =
        vec![Edit::new(before_name, " "), Edit::new(Span::at(stream.span(name).end), brackets.text(stream.source))];
    let error = SyntaxError::new(Code::UnexpectedToken, brackets, Message::BracketsBeforeName).with_fix(
        Certainty::Guess,
        Advice::MoveThem,
        edits,
    );
    (stream.kind(name) == Name).then(|| Repair::doubtful(stream, vec![Splice::delete(here..name)], error).declaring())
}

/// `marks = {1, 2, 3};` for a name that was seen before, and so has not just lost its type.
pub(super) fn list_assigned(stream: &mut Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if stream.kind(here) != LBrace || stream.kind_before(here) != Eq {
        return None;
    }
    let first = stream.clause_start(here);
    let is_known = || (first.saturating_sub(MAX_LOOK)..first).any(|index| stream.text(index) == stream.text(first));
    let close = (stream.kind(first) == Name && is_known()).then(|| stream.far_closer(here))??;
    let splice = Splice::replace(here..close + 1, MissingName);
    let error = SyntaxError::new(Code::InvalidInitializer, stream.splice_span(splice), Message::ListAssigned);
    let is_list = stream.kind(close + 1) == Semicolon && (here..close).all(|index| stream.kind(index) != Semicolon);
    is_list.then(|| Repair::doubtful(stream, vec![splice], error).plain())
}
