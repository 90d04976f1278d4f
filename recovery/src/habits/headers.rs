//! Conditions, and what stands between a header and its body.

use minic_diagnostics::{Certainty, Code, Edit, Span};
use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use crate::message::{Advice, Found, Message, Note, Purpose, SyntaxError, Wanted};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::{explain, layout, words};

/// `while (x):` and `if (x) then`
pub(crate) fn filler(stream: &Stream<'_, '_>) -> Option<Repair> {
    let is_filler = |&at: &usize| words::FILLERS.contains(&stream.text(at)) && stream.place(at).is_before_body();
    let at = (stream.here().saturating_sub(1)..=stream.here()).find(is_filler)?;
    let (found, has_braces) = (explain::found(stream, at), stream.kind(at + 1) == LBrace);
    let error = SyntaxError::new(Code::UnexpectedToken, stream.span(at), Message::WordBeforeBody { found, has_braces });
    // Without braces, the indentation may promise a body of several statements.
    let make = if has_braces { Repair::safe } else { Repair::suggested };
    Some(make(stream, vec![Splice::delete(at..at + 1)], error, Advice::Remove(found)))
}

/// `if {x > 0} {` and `while [x] {`
pub(crate) fn wrong_brackets(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let is_other_bracket = stream.now().header_to_open().is_some_and(|keyword| keyword != For)
        && matches!(stream.kind(here), LBrace | LBracket);
    let close = is_other_bracket.then(|| stream.closer(here, MAX_CLAUSE))??;
    let splices = vec![Splice::replace(here..here + 1, LParen), Splice::replace(close..close + 1, RParen)];
    let error = parentheses(stream, here, close + 1);
    (here..close)
        .all(|index| stream.kind(index) != Semicolon)
        .then(|| Repair::safe(stream, splices, error, Advice::WriteParentheses))
}

/// Whether the body parses too: `if not x > 5 {` is no `if (not)` with a body that lacks its `;`.
fn reads_on(stream: &mut Stream<'_, '_>, splices: &[Splice; 2]) -> bool {
    let (body, reach) = (splices[1].end(), stream.reach(splices));
    stream.kind(body) == LBrace || stream.starts_line(body) || stream.goes_on(reach)
}

/// The error for the pieces from `first` up to `end`, which follow a keyword.
fn parentheses(stream: &Stream<'_, '_>, first: usize, end: usize) -> SyntaxError {
    let is_for = stream.now().header_to_open() == Some(For);
    let message = Message::BareCondition { keyword: explain::found(stream, first - 1), is_for };
    SyntaxError::new(Code::MissingParentheses, stream.span(first).cover(stream.span(end - 1)), message)
}

/// `if x > 0 {` and `if (a) && (b) {`
pub(crate) fn bare_condition(stream: &mut Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let goes_on_after_header = stream.now().expects(N::Statement)
        && sets::BINARY.contains(stream.kind(here))
        && stream.kind_before(here) == RParen
        && !stream.starts_line(here);
    let opens = |&index: &usize| !matches!(stream.place(index).header_to_open(), None | Some(For | Do));
    let first = match stream.now().header_to_open() {
        Some(_) => here,
        None if goes_on_after_header => (here.saturating_sub(MAX_CLAUSE)..here).rfind(opens)?,
        None => return None,
    };
    let open = Splice::insert(first, LParen);
    let end = stream.reach_within(&[open], here + MAX_CLAUSE);
    let has_filler =
        words::FILLERS.contains(&stream.text(end)) || stream.kind(end) == Do && stream.kind(end + 1) == LBrace;
    let close = Splice { remove: has_filler.into(), ..Splice::insert(end, RParen) };
    if end <= here
        || end == here + MAX_CLAUSE
        || stream.reach_within(&[open, close], end + 2) < end + 2
        || !reads_on(stream, &[open, close])
    {
        return None;
    }
    // `if x;` and `if x (a < b) {` are a word too many, more likely than this habit.
    let has_no_body = stream.kind(end) == Semicolon && stream.now().header_to_open() != Some(Do);
    let has_parentheses = !stream.touches_next(first) && stream.closer(first + 1, MAX_CLAUSE) == Some(end - 1);
    if has_no_body || has_parentheses && stream.kind(first) == Name {
        return None;
    }
    let error = parentheses(stream, first, end);
    let is_safe = matches!(stream.kind(close.end()), LBrace | Semicolon)
        || stream.starts_line(close.end())
        || has_filler
        || !sets::EXPRESSION.contains(stream.kind(end));
    Some(if is_safe { Repair::safe } else { Repair::suggested }(stream, vec![open, close], error, Advice::AddThem))
}

/// `if (x); { … } else` and `if (x) { … }; else`
pub(crate) fn else_cut_off(stream: &mut Stream<'_, '_>) -> Option<Repair> {
    const MAX_BODY: usize = 1024;
    let here = stream.here();
    if stream.kind(here) != Else || !stream.spend(MAX_BODY.min(here)) {
        return None;
    }
    let is_extra = |&index: &usize| {
        let place = stream.place(index);
        let is_empty_body = place.expects(N::Statement) && place.config.keyword() == Some(If);
        stream.kind(index) == Semicolon && (is_empty_body || place.expects(N::Else) && index + 1 == here)
    };
    let extras: Vec<usize> = (here.saturating_sub(MAX_BODY)..here).rev().filter(is_extra).take(4).collect();
    let at = extras.into_iter().find(|&at| stream.reach(&[Splice::delete(at..at + 1)]) > here)?;
    let error = SyntaxError::new(Code::ElseWithoutIf, stream.span(at), Message::SemicolonBeforeElse)
        .with_secondary(stream.span(here), Note::SoNoIf);
    Some(Repair::safe(stream, vec![Splice::delete(at..at + 1)], error, Advice::RemoveTheSemicolon))
}

/// `if (x) a = 1; b = 2; else`, where the layout puts both statements under the `if`.
pub(crate) fn statements_before_else(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if stream.kind(here) != Else || stream.surplus() != 0 {
        return None;
    }
    let (source, last) = (stream.source, stream.span(here.checked_sub(1)?));
    let is_bare_body = |&index: &usize| {
        let place = stream.place(index);
        place.expects(N::Statement) && place.config.keyword() == Some(If) && stream.kind(index) != LBrace
    };
    let body = (here.saturating_sub(MAX_CLAUSE)..here).rfind(is_bare_body)?;
    let header = stream.span(body - 1);
    let is_under = layout::line_margin(source, last).len() > layout::line_margin(source, header).len()
        || !layout::breaks_between(source, stream.span(body), last);
    let splices = vec![Splice::insert(body, LBrace), Splice::insert(here, RBrace)];
    let opening = Edit::new(Span::at(header.end), " {");
    let closing = Edit::new(Span::at(stream.span(here).start), "} ");
    let error = SyntaxError::new(Code::ElseWithoutIf, stream.span(here), Message::StatementsBeforeElse)
        .with_secondary(stream.span(body), Note::OnlyStatementOfIf)
        .with_fix(Certainty::Guess, Advice::AddBraces, vec![opening, closing]);
    is_under.then(|| Repair::doubtful(stream, splices, error))
}

/// `case 1, 2:`
pub(crate) fn values_in_label(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if stream.kind(here) != Comma || stream.kind(stream.clause_start(here)) != Case {
        return None;
    }
    let ends = |&index: &usize| matches!(stream.kind(index), Colon | Semicolon);
    let colon = (here..here + MAX_CLAUSE).find(ends).filter(|&index| stream.kind(index) == Colon)?;
    let edits = (here..colon)
        .filter(|&at| stream.kind(at) == Comma)
        .map(|at| Edit::new(stream.span_with_blanks(at), ": case "))
        .collect();
    let error = SyntaxError::new(Code::WrongSeparator, stream.span(here), Message::ValuesInLabel).with_fix(
        Certainty::Guess,
        Advice::CaseForEachValue,
        edits,
    );
    Some(Repair::doubtful(stream, vec![Splice::delete(here..colon)], error).plain())
}

/// `case 1;`
pub(crate) fn semicolon_after_label(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let is_label =
        stream.kind(here) == Semicolon && matches!(stream.kind(stream.clause_start(here)), Case | DefaultLabel);
    is_label.then(|| {
        let error = SyntaxError::new(
            Code::WrongSeparator,
            stream.span(here),
            Message::Expected(Wanted::Token(Colon), Some(Purpose::AfterLabel), Found::Token(Semicolon)),
        );
        Repair::safe(stream, vec![Splice::replace(here..here + 1, Colon)], error, Advice::Write(":"))
    })
}

/// `if (x) int y = 1;`
pub(crate) fn declaration_as_body(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if !stream.now().expects(N::Statement) || !sets::TYPE.contains(stream.kind(here)) || stream.surplus() < 0 {
        return None;
    }
    let end = (here..here + MAX_CLAUSE).find(|&index| stream.kind(index) == Semicolon)?;
    let error = SyntaxError::new(Code::DeclarationAsBody, stream.span(here), Message::DeclarationAsBody);
    Some(Repair::doubtful(stream, vec![Splice::insert(here, LBrace), Splice::insert(end + 1, RBrace)], error))
}
