//! Conditions, labels, and what stands between a header and its body.

use minic_diagnostics::{Edit, Span};
use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use crate::costs::habit;
use crate::message::{Advice, Message, Note};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::{explain, layout, words};

/// `while (x):` and `if (x) then`
pub(super) fn filler(stream: &mut Stream) -> Option<Repair> {
    let is_filler = |&at: &usize| words::FILLERS.contains(&stream.text(at)) && stream.place(at).is_before_body();
    let at = stream.last_two().find(is_filler)?;
    let (found, has_braces) = (explain::found(stream, at), stream.kind(at + 1) == LBrace);
    let error = Message::WordBeforeBody { found, has_braces }.at(stream.span(at));
    // Without braces, the indentation may promise a body of several statements.
    Some(Repair::suggested(stream, [Splice::omit(at)], error, Advice::Remove(found)).ambiguous_if(!has_braces))
}

/// `if x > 0 {` and `if (a) && (b) {`
pub(super) fn bare_condition(stream: &mut Stream) -> Option<Repair> {
    let (here, keyword) = (stream.here(), stream.now().header_to_open());
    let goes_on_after_header = stream.now().expects(N::Statement)
        && sets::BINARY.contains(stream.kind(here))
        && stream.kind_before(here) == RParen
        && !stream.starts_line(here);
    let opens = |&index: &usize| !matches!(stream.place(index).header_to_open(), None | Some(For | Do));
    let first = if goes_on_after_header {
        (here.saturating_sub(MAX_CLAUSE)..here).rfind(opens)?
    } else {
        keyword.and(Some(here))?
    };
    let open = Splice::insert(first, LParen);
    let end =
        Some(stream.reach_within(&[open], here + MAX_CLAUSE)).filter(|&end| here < end && end < here + MAX_CLAUSE)?;
    let has_filler =
        words::FILLERS.contains(&stream.text(end)) || stream.kind(end) == Do && stream.kind(end + 1) == LBrace;
    let close = Splice { remove: has_filler.into(), ..Splice::insert(end, RParen) };
    let (reach, is_body_clear) =
        (stream.reach(&[open, close]), stream.kind(close.end()) == LBrace || stream.starts_line(close.end()));
    // `if x;` and `if x (a < b) {` more likely have a word too many, and `if not x > 5 {` is no `if (not)`.
    let has_no_body = stream.kind(end) == Semicolon && keyword != Some(Do);
    let has_parentheses =
        stream.kind(first) == Name && !stream.touches_next(first) && stream.closer(first + 1) == Some(end - 1);
    if has_no_body
        || has_parentheses
        || reach < stream.horizon().min(end + 2)
        || !is_body_clear && !stream.goes_on(reach)
    {
        return None;
    }
    let message = Message::BareCondition { keyword: explain::found(stream, first - 1), is_for: keyword == Some(For) };
    let repair =
        Repair::suggested(stream, [open, close], message.at(stream.span_over(first, end - 1)), Advice::AddThem);
    Some(repair.ambiguous_if(!is_body_clear && !has_filler && sets::EXPRESSION.contains(stream.kind(end))))
}

/// `if (x); { … } else` and `if (x) { … }; else`
pub(super) fn else_cut_off(stream: &mut Stream) -> Option<Repair> {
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
    let at = extras.into_iter().find(|&at| stream.reach(&[Splice::omit(at)]) > here)?;
    let error = Message::SemicolonBeforeElse.at(stream.span(at)).with_secondary(stream.span(here), Note::SoNoIf);
    Some(Repair::suggested(stream, [Splice::omit(at)], error, Advice::RemoveTheSemicolon))
}

/// `if (x) a = 1; b = 2; else`, where the layout puts both statements under the `if`.
pub(super) fn statements_before_else(stream: &mut Stream) -> Option<Repair> {
    let here = Some(stream.here()).filter(|&here| stream.kind(here) == Else && stream.surplus == 0)?;
    let is_bare_body = |&index: &usize| {
        let place = stream.place(index);
        place.expects(N::Statement) && place.config.keyword() == Some(If) && stream.kind(index) != LBrace
    };
    let body = (here.saturating_sub(MAX_CLAUSE)..here).rfind(is_bare_body)?;
    let (source, header, last) = (stream.source, stream.span(body - 1), stream.span(here - 1));
    let is_under = layout::line_margin(source, last).len() > layout::line_margin(source, header).len()
        || !layout::breaks_between(source, stream.span(body), last);
    let edits = [Edit::new(Span::at(header.end), " {"), Edit::new(Span::at(stream.span(here).start), "} ")];
    let error =
        Message::StatementsBeforeElse.at(stream.span(here)).with_secondary(stream.span(body), Note::OnlyStatementOfIf);
    let splices = [Splice::insert(body, LBrace), Splice::insert(here, RBrace)];
    let repair = Repair::exact(stream, splices, error.suggesting(Advice::AddBraces, edits));
    is_under.then(|| repair.costing(habit::POSSIBLE).ambiguous_if(true))
}

/// `case 1, 2:`
pub(super) fn values_in_label(stream: &mut Stream) -> Option<Repair> {
    let here = Some(stream.here())
        .filter(|&here| stream.kind(here) == Comma && stream.kind(stream.clause_start(here)) == Case)?;
    let colon = stream.find(here, &[Colon, Semicolon]).filter(|&index| stream.kind(index) == Colon)?;
    let edits = stream.replacing_commas(here..colon, ": case ")?;
    let error = Message::ValuesInLabel.at(stream.span(here)).suggesting(Advice::CaseForEachValue, edits);
    Some(Repair::rough(stream, [Splice::delete(here..colon)], error).costing(habit::WELL_KNOWN))
}

/// `case +:`
pub(super) fn character_in_label(stream: &mut Stream) -> Option<Repair> {
    let is_sign = |&at: &usize| {
        stream.kind_before(at) == Case
            && stream.kind(at + 1) == Colon
            && stream.kind(at).spelling().is_some_and(|sign| sign.len() == 1)
    };
    let at = stream.last_two().find(is_sign)?;
    let error =
        Message::UnquotedCharacter.at(stream.span(at)).rewriting(Advice::AddQuotes, format!("'{}'", stream.text(at)));
    Some(Repair::rough(stream, [Splice::swap(at, MissingName)], error))
}

/// `if (x) int y = 1;`
pub(super) fn declaration_as_body(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let is_body = stream.now().expects(N::Statement) && sets::TYPE.contains(stream.kind(here)) && stream.surplus >= 0;
    let end = is_body.then(|| stream.find(here, &[Semicolon]))??;
    let splices = [Splice::insert(here, LBrace), Splice::insert(end + 1, RBrace)];
    Some(Repair::rough(stream, splices, Message::DeclarationAsBody.at(stream.span(here))))
}

/// `int main(void)`, and then statements with no braces around them.
pub(super) fn bare_body(stream: &mut Stream) -> Option<Repair> {
    let (here, end) = (stream.here(), stream.end());
    if !stream.now().expects(N::Body) || stream.surplus != 0 || !stream.spend(end - here) {
        return None;
    }
    let header = stream.clause_start(here - 1);
    let is_main = (header..here).any(|index| stream.text(index) == "main");
    let starts_statement = |&index: &usize| {
        (index == here || stream.kind_before(index) == Semicolon)
            && N::Statement.first().contains(stream.kind(index))
            && !matches!(stream.kind(index), Semicolon | LBrace)
    };
    let first = (here..end).find(starts_statement);
    let splices = [Splice::insert(here, LBrace), Splice::insert(end, RBrace)];
    if first.is_none() && !is_main || stream.reach_within(&splices, end + 1) <= end {
        return None;
    }
    let margin = |index| layout::line_margin(stream.source, stream.span(index)).len();
    // A file with no header may have statements after a prototype.
    let is_likely = is_main || stream.sources.is_c() || first.is_some_and(|first| margin(first) > margin(header));
    let error = Message::BodyWithoutBraces.at(stream.splice_span(splices[0]));
    let last = layout::line_end(stream.source, stream.span(end - 1)).unwrap_or(stream.span(end - 1).end);
    let edits = [Edit::new(error.span, " {"), Edit::new(Span::at(last), "\n}")];
    let repair = Repair::exact(stream, splices, error.suggesting(Advice::AddBraces, edits)).ambiguous_if(true);
    Some(Repair { fits_layout: true, ..repair.costing(if is_likely { habit::SURE } else { habit::POSSIBLE }) })
}
