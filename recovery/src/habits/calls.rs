//! Calls, casts and members that are written like declarations, or as in other languages.

use minic_diagnostics::{Edit, Span};
use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use crate::costs::habit;
use crate::explain;
use crate::message::{Advice, Message};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};

/// The piece after the type that starts at `start`, if one does.
fn past_type(stream: &Stream, start: usize) -> Option<usize> {
    let is_part = |at| {
        sets::TYPE.contains(stream.kind(at))
            || stream.kind(at) == Star
            || matches!(stream.kind_before(at), Struct | Union)
    };
    sets::TYPE.contains(stream.kind(start)).then(|| (start..start + 8).find(|&at| !is_part(at)))?
}

/// `max(int a, int b)` and `strlen(text[])`
pub(super) fn declared_arguments(stream: &mut Stream) -> Option<Repair> {
    let (here, found) = (stream.here(), stream.kind(stream.here()));
    let place = (found == RBracket || sets::TYPE.contains(found))
        .then(|| stream.place(here.saturating_sub((found == RBracket).into())))?;
    let (call, open) = (place.owner(), stream.index_at(place.owner().opener.start));
    // As a whole top-level item, it is a prototype that lacks its result type.
    if call.head() != N::Call || place.block().is_none() && stream.clause_start(open) + 1 == open {
        return None;
    }
    let declared_part = |index: usize| {
        if let [LBracket, RBracket, Comma | RParen | LBracket] = [0, 1, 2].map(|offset| stream.kind(index + offset)) {
            return Some(Splice::delete(index..index + 2));
        }
        let starts_argument = index == open + 1 || stream.kind_before(index) == Comma;
        past_type(stream, index)
            .filter(|&name| starts_argument && stream.kind(name) == Name)
            .map(|name| Splice::delete(index..name))
    };
    let splices: Vec<Splice> = (open + 1..stream.closer(open)?).filter_map(declared_part).collect();
    let first = *splices.first().filter(|first| first.at <= here && here < first.end())?;
    if splices.iter().all(|splice| stream.kind(splice.at) == LBracket) {
        let error = Message::EmptyIndex.at(stream.splice_span(first));
        let is_whole_argument =
            matches!(stream.kind_before(first.at - 1), LParen | Comma) && stream.kind(first.end()) != LBracket;
        let repair = Repair::suggested(stream, splices, error, Advice::LeaveOutBrackets);
        return Some(repair.costing(habit::POSSIBLE).ambiguous_if(!is_whole_argument));
    }
    let message = Message::TypeInArgument(explain::expected(stream.now(), found), explain::found(stream, here));
    Some(Repair::suggested(stream, splices, message.at(stream.span(here)), Advice::LeaveOutTypes))
}

/// `double(sum) / n`
pub(super) fn cast_as_call(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let is_cast =
        N::Basic.first().contains(stream.kind(here)) && stream.kind(here + 1) == LParen && stream.now().wants_operand();
    let error = is_cast.then(|| Message::CastAsCall(explain::found(stream, here)).at(stream.span(here)))?;
    Some(Repair::suggested(
        stream,
        [Splice::insert(here, LParen), Splice::insert(here + 1, RParen)],
        error,
        Advice::AddThem,
    ))
}

/// `malloc(struct node)`
pub(super) fn type_as_argument(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let end = past_type(stream, here).filter(|&end| stream.kind(end) == RParen && stream.now().is_in_arguments())?;
    let (callee, splice) =
        (stream.index_at(stream.now().owner().opener.start).checked_sub(1)?, Splice::replace(here..end, MissingName));
    let span = stream.splice_span(splice);
    let edits = [Edit::new(Span::at(span.start), "sizeof("), Edit::new(Span::at(span.end), ")")];
    let error = Message::TypeAsSize.at(span).suggesting(Advice::TakeSize, edits);
    stream.text(callee).ends_with("alloc").then(|| Repair::rough(stream, [splice], error))
}

/// `printf "done";` and `n = strlen s;`. The judge knows whether the name is a function's.
pub(super) fn bare_arguments(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let is_operand = matches!(stream.kind(here), Name | Integer | Real | CharLiteral | StringLiteral);
    let follows_name = stream.kind_before(here) == Name
        && stream.now().follows_operand()
        && !matches!(stream.kind_before(here - 1), Dot | Arrow);
    if !follows_name || !is_operand || stream.starts_line(here) {
        return None;
    }
    // In a statement of its own the call takes all that follows, and in an expression one operand.
    let (open, is_statement) = (Splice::insert(here, LParen), stream.clause_start(here) + 1 == here);
    let past_operand = stream.closer(here + 1).map_or(here + 1, |close| close + 1);
    let end = if is_statement { stream.reach_within(&[open], here + MAX_CLAUSE) } else { past_operand };
    let error = Message::BareArguments(explain::found(stream, here - 1)).at(stream.span_over(here, end - 1));
    let repair = Repair::suggested(stream, [open, Splice::insert(end, RParen)], error, Advice::AddThem);
    let is_unclear = !matches!(stream.kind(end), Semicolon | RParen);
    let is_one_statement = end > here && (here..end).all(|at| stream.kind(at) != Semicolon);
    (is_one_statement && stream.goes_on_after(&repair.splices)).then(|| repair.ambiguous_if(is_unclear))
}

/// `box.(*size)`
pub(super) fn no_member_name(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let ([Dot | Arrow, LParen], Some(close)) = ([stream.kind_before(here), stream.kind(here)], stream.closer(here))
    else {
        return None;
    };
    let error = Message::NoMemberName(explain::found(stream, here - 1)).at(stream.span_over(here, close));
    match stream.kind(here + 1) {
        Name if close == here + 2 => {
            let error = error.rewriting(Advice::LeaveOutParentheses, stream.text(here + 1));
            Some(Repair::exact(stream, [here, close].map(Splice::omit), error))
        }
        Star => Some(Repair::rough(stream, [Splice::delete(here - 1..close + 1)], error)),
        _ => None,
    }
}

/// `puts("say "yes" now");`
pub(super) fn quotes_in_string(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let first =
        (here.saturating_sub(4)..here).rfind(|&at| stream.kind(at) == StringLiteral && stream.touches_next(at))?;
    let is_word =
        |at: usize| !matches!(stream.kind(at), Comma | Semicolon | StringLiteral | End) && !stream.starts_line(at);
    let second = (first + 1..first + 16).find(|&at| !is_word(at)).filter(|&at| at >= here && at > first + 1)?;
    if stream.kind(second) != StringLiteral || !stream.touches_next(second - 1) {
        return None;
    }
    let inner = Span::new(stream.span(first).end - 1, stream.span(second).start + 1);
    let edits = [inner.start, inner.end - 1].map(|quote| Edit::new(Span::at(quote), "\\"));
    let error = Message::QuotesInString.at(inner).suggesting(Advice::EscapeQuotes, edits);
    Some(Repair::rough(stream, [Splice::replace(first..second + 1, MissingName)], error))
}
