//! Parameters, variables and the parts of a `for` header.

use minic_diagnostics::{Certainty, Code, Edit, Span};
use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use crate::explain;
use crate::message::{Advice, Found, Message, Note, Purpose, SyntaxError, Wanted};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};

/// `for (i = 0, i < n, i++)`, or the same with colons
pub(crate) fn separators_in_for(stream: &Stream<'_, '_>) -> Option<Repair> {
    let header = stream.now().bracket().filter(|_| stream.now().is_in_for_clause())?;
    let open = stream.index_at(header.opener.start);
    let mut depth = 0;
    let separators: Vec<usize> = (open + 1..stream.closer(open, MAX_CLAUSE)?)
        .filter(|&index| {
            depth += i32::from(stream.kind(index) == LParen) - i32::from(stream.kind(index) == RParen);
            depth == 0 && matches!(stream.kind(index), Comma | Colon | Semicolon)
        })
        .collect();
    let commas = separators.iter().filter(|&&index| stream.kind(index) != Semicolon);
    let splices: Vec<Splice> = commas.map(|&index| Splice::replace(index..index + 1, Semicolon)).collect();
    let first = splices.first().filter(|first| separators.len() == 2 && first.at <= stream.here())?;
    let error = SyntaxError::new(
        Code::WrongSeparator,
        stream.span(first.at),
        Message::Expected(Wanted::Token(Semicolon), Some(Purpose::InForHeader), explain::found(stream, first.at)),
    );
    // With one comma, `for (int i = 0, j = 0; i < j)` may lack its last part instead.
    let is_safe = splices.len() == 2 || !sets::ASSIGN.contains(stream.kind(first.at + 2));
    let make = if is_safe { Repair::safe } else { Repair::suggested };
    Some(make(stream, splices, error, Advice::SemicolonsInFor).plain())
}

/// `int f(a, b);` and `int f(int a, b);`
pub(crate) fn untyped_parameters(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let is_untyped = |&index: &usize| {
        matches!(stream.kind_before(index), LParen | Comma)
            && stream.kind(index) == Name
            && matches!(stream.kind(index + 1), Comma | RParen)
    };
    if !is_untyped(&here) || !stream.now().is_in_parameters() {
        return None;
    }
    let list = (here..here + MAX_CLAUSE)
        .take_while(|&index| matches!(stream.kind(index), Name | Comma) || sets::TYPE.contains(stream.kind(index)));
    let splices: Vec<Splice> = list.filter(is_untyped).map(|index| Splice::insert(index, MissingType)).collect();
    let earlier = here.checked_sub(3).filter(|_| stream.kind_before(here) == Comma).map(|index| stream.kind(index));
    let likely = if earlier == Some(Float) { "float " } else { "int " };
    let edits = splices.iter().map(|&splice| Edit::new(stream.splice_span(splice), likely)).collect();
    let error = SyntaxError::new(Code::UntypedParameter, stream.span(here), Message::UntypedParameter);
    let error = error.with_fix(Certainty::Guess, Advice::TypeForEachParameter, edits);
    Some(Repair::doubtful(stream, splices, error))
}

/// `int main {`
pub(crate) fn no_parameters(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if !stream.now().expects(N::Declared) || stream.kind(here) != LBrace || stream.surplus() > 0 {
        return None;
    }
    let splices = vec![Splice::insert(here, LParen), Splice::insert(here, RParen)];
    let place = Span::at(stream.span(here - 1).end);
    let error = SyntaxError::new(Code::MissingParentheses, place, Message::NoParameterList).with_fix(
        Certainty::Guess,
        Advice::AddThem,
        vec![Edit::new(place, "()")],
    );
    Some(Repair::doubtful(stream, splices, error))
}

/// `int total-marks = 0;`
pub(super) fn hyphen_in_name(stream: &Stream<'_, '_>) -> Option<Repair> {
    let (here, first) = (stream.here(), stream.here().checked_sub(1)?);
    let is_one_word = [first, here, here + 1].map(|index| stream.kind(index)) == [Name, Minus, Name]
        && stream.touches_next(first)
        && stream.touches_next(here);
    // Otherwise `-` is more likely a slip for the `=` beside it.
    if !is_one_word || !stream.place(first).declares_name() || !matches!(stream.kind(here + 2), Eq | LParen | LBracket)
    {
        return None;
    }
    let error = SyntaxError::new(Code::UnexpectedToken, stream.span(here), Message::HyphenInName).with_fix(
        Certainty::Guess,
        Advice::Write("_"),
        vec![Edit::new(stream.span(here), "_")],
    );
    Some(Repair::doubtful(stream, vec![Splice::delete(here..here + 2)], error).declaring().plain())
}

/// `int a, float b;`
pub(crate) fn second_type(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let has_second_type = sets::TYPE.contains(stream.kind(here)) && stream.kind(here + 1) == Name;
    if !has_second_type || stream.kind_before(here) != Comma || stream.now().config.head() != N::MoreVars {
        return None;
    }
    let message = Message::Expected(
        Wanted::Token(Semicolon),
        Some(Purpose::Before(explain::found(stream, here))),
        Found::Token(Comma),
    );
    let error = SyntaxError::new(Code::WrongSeparator, stream.span(here - 1), message)
        .with_secondary(stream.span(here), Note::TypeStartsDeclaration);
    let splices = vec![Splice::replace(here - 1..here, Semicolon)];
    let suspicion = Repair::doubtful(stream, vec![Splice::delete(here..here + 1)], error.clone()).suspicion;
    let repair = Repair::safe(stream, splices, error, Advice::EndFirstDeclaration);
    (!stream.now().is_in_for_clause()).then_some(Repair { suspicion, ..repair })
}

/// `for (i = 0)`
pub(super) fn short_for(stream: &Stream<'_, '_>) -> Option<Repair> {
    let (here, header) = (stream.here(), stream.now().bracket()?);
    let open = stream.index_at(header.opener.start);
    let is_empty = |kind| (open..here).all(|index| stream.kind(index) != kind);
    if stream.kind(here) != RParen || !stream.now().is_in_for_clause() || !is_empty(Semicolon) {
        return None;
    }
    // A test alone belongs in the middle.
    let first = if is_empty(Eq) && !sets::TYPE.contains(stream.kind(open + 1)) { open + 1 } else { here };
    let error = SyntaxError::new(Code::MissingToken, Span::at(stream.span(here).start), Message::ShortFor);
    Some(
        Repair::suggested(
            stream,
            vec![Splice::insert(first, Semicolon), Splice::insert(here, Semicolon)],
            error,
            Advice::AddTwoSemicolons,
        )
        .plain(),
    )
}

/// `struct node *next = NULL;` in a struct
pub(super) fn member_with_value(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if stream.kind(here) != Eq || stream.now().owner().head() != N::Field || stream.now().declares_name() {
        return None;
    }
    let value = stream.closer(here + 1, MAX_CLAUSE).unwrap_or(here + 1);
    let splice = Splice::delete(
        here..(value..value + MAX_CLAUSE).find(|&index| matches!(stream.kind(index), Semicolon | Comma))?,
    );
    let error = SyntaxError::new(Code::InvalidInitializer, stream.splice_span(splice), Message::MemberWithValue);
    Some(Repair::suggested(stream, vec![splice], error, Advice::RemoveIt))
}
