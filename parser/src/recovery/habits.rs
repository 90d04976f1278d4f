//! Error productions for what people really type: slips of the fingers, and habits from other languages.

use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span, quote};
use minic_lexer::TokenKind::{self, *};

use super::automaton::{Head, Open, State};
use super::repair::{Repair, Splice};
use super::stream::{MAX_CLAUSE, Stream};
use super::{Excused, explain};
use crate::sets;

const KEYWORDS: [TokenKind; 11] = [Int, Float, Void, If, Else, While, Do, For, Return, Break, Continue];

/// The productions whose first tokens fit, the most specific first. The caller tries them.
pub(super) fn repairs(stream: &mut Stream<'_, '_>, excused: &Excused<'_>) -> Vec<Repair> {
    let mut repairs: Vec<Repair> = misspelt_keywords(stream).map(|(at, meant)| respell(stream, at, meant)).collect();
    let others = [
        else_if(stream),
        foreign_operator(stream),
        decimal_comma(stream),
        commas_in_for(stream),
        untyped_parameters(stream),
        no_parameters(stream),
        second_type(stream),
        bare_condition(stream),
        keyword_as_name(stream, excused),
        else_cut_off(stream),
        declaration_as_body(stream),
    ];
    repairs.extend(others.into_iter().flatten());
    repairs
}

/// Whether a name in the statement looks like a keyword, which may explain the error better than a lost `;`.
pub(super) fn has_misspelt_keyword(stream: &Stream<'_, '_>) -> bool {
    misspelt_keywords(stream).next().is_some() || else_if(stream).is_some()
}

fn misspelt_keywords<'s>(stream: &'s Stream<'_, '_>) -> impl Iterator<Item = (usize, TokenKind)> + 's {
    let (here, first) = (stream.here(), stream.clause_start(stream.here()));
    let places = [first].into_iter().chain(here.saturating_sub(2).max(first + 1)..=here);
    places.filter(|&at| stream.kind(at) == Name).flat_map(move |at| {
        let resembles_it =
            move |keyword: &TokenKind| keyword.spelling().is_some_and(|it| resembles(stream.text(at), it));
        KEYWORDS
            .into_iter()
            .filter(resembles_it)
            .filter(move |_| !is_used_as_variable(stream, at))
            .map(move |it| (at, it))
    })
}

fn resembles(word: &str, keyword: &str) -> bool {
    let allowed = if keyword.len() >= 6 { 2 } else { 1 };
    if word.len().abs_diff(keyword.len()) > allowed || word.len() < 2 {
        return word.eq_ignore_ascii_case("integer") && keyword == "int";
    }
    let shared = word.bytes().filter(|letter| keyword.as_bytes().contains(&letter.to_ascii_lowercase())).count();
    // Any two-letter name is one step from some keyword, so it must have no other letters.
    let needed = if keyword.len().min(word.len()) == 2 { word.len() } else { word.len() - allowed };
    shared >= needed && strsim::osa_distance(&word.to_ascii_lowercase(), keyword) <= allowed
}

/// Whether the same word stands nearby as an operand, as `cnt` might, and so is no `int`.
fn is_used_as_variable(stream: &Stream<'_, '_>, at: usize) -> bool {
    let ends_operand = |kind| sets::ASSIGN.contains(kind) || sets::BINARY.contains(kind) || matches!(kind, Comma);
    let is_variable = |index| {
        let before = stream.kind_before(index);
        sets::TYPE.contains(before) || ends_operand(before) && before != Comma || ends_operand(stream.kind(index + 1))
    };
    (at.saturating_sub(MAX_CLAUSE)..at + MAX_CLAUSE).any(|index| {
        index != at && stream.kind(index) == Name && stream.text(index) == stream.text(at) && is_variable(index)
    })
}

fn respell(stream: &Stream<'_, '_>, at: usize, keyword: TokenKind) -> Repair {
    reword(stream, at, vec![Splice::replace(at..at + 1, keyword)], keyword.spelling().unwrap_or_default())
}

fn reword(stream: &Stream<'_, '_>, at: usize, splices: Vec<Splice>, meant: &str) -> Repair {
    let (span, word) = (stream.span(at), stream.text(at));
    let label = if word.eq_ignore_ascii_case(meant) { "keywords are in lower case" } else { "not a keyword" };
    let error = Diagnostic::new(Code::MisspeltKeyword, span, format!("expected `{meant}`, found {}", quote(word)))
        .with_label(label)
        .with_fix(Certainty::Safe, format!("write `{meant}`"), vec![Edit::new(span, meant)]);
    Repair { suspicion: None, ..Repair::doubtful(stream, splices, error) }
}

/// `elif (x) {`
fn else_if(stream: &Stream<'_, '_>) -> Option<Repair> {
    let at = stream.clause_start(stream.here());
    let is_else_if = ["elif", "elsif", "elseif"].iter().any(|word| stream.text(at).eq_ignore_ascii_case(word));
    let splices = || vec![Splice::replace(at..at + 1, Else), Splice::insert(at + 1, If)];
    is_else_if.then(|| reword(stream, at, splices(), "else if"))
}

/// `=>`, `:=`, `<>`, `and`
fn foreign_operator(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let pair = |at: usize| {
        let is_joined = stream.touches_next(at);
        let (meant, is_safe) = match (stream.kind(at), stream.kind(at + 1)) {
            (Eq, Greater) if is_joined => (Some(GreaterEq), true),
            (Eq, Less) if is_joined => (Some(LessEq), true),
            (Colon, Eq) if is_joined => (Some(Eq), true),
            (Less, Greater) | (BangEq, Eq) if is_joined => (Some(BangEq), true),
            (EqEq, Eq) if is_joined => (Some(EqEq), true),
            (Star, Star) if is_joined => (None, false),
            (Less, Eq) => (Some(LessEq), false),
            (Greater, Eq) => (Some(GreaterEq), false),
            (Bang, Eq) => (Some(BangEq), false),
            (Eq, Eq) if matches!(stream.top().open, Open::Condition(_) | Open::ForCondition) => (Some(EqEq), false),
            _ => return None,
        };
        Some((at..at + 2, meant, is_safe))
    };
    let word = |at: usize| {
        let meant = [("and", AmpAmp), ("or", PipePipe), ("not", Bang), ("mod", Percent)];
        let (_, meant) = meant.into_iter().find(|(word, _)| stream.text(at).eq_ignore_ascii_case(word))?;
        Some((at..at + 1, Some(meant), true))
    };
    let (pieces, meant, is_safe) = (here.saturating_sub(1)..=here).find_map(|at| pair(at).or_else(|| word(at)))?;
    let splice = Splice::replace(pieces, meant.unwrap_or(Star));
    let span = splice.place(stream);
    let written = quote(span.text(stream.source));
    let Some(meant) = meant.and_then(TokenKind::spelling) else {
        let error = Diagnostic::new(Code::WrongOperator, span, format!("minic has no operator {written}"));
        return Some(Repair::doubtful(stream, vec![splice], error.with_help("for a power, multiply in a loop")));
    };
    let error = Diagnostic::new(Code::WrongOperator, span, format!("expected `{meant}`, found {written}"));
    let make = if is_safe { Repair::safe } else { Repair::suggested };
    Some(make(stream, vec![splice], error.with_label("not an operator"), &format!("write `{meant}`")))
}

/// `3,14`
fn decimal_comma(stream: &Stream<'_, '_>) -> Option<Repair> {
    let is_digits =
        |index| stream.kind(index) == Integer && stream.text(index).bytes().all(|byte| byte.is_ascii_digit());
    let here = stream.here();
    let comma = (here.saturating_sub(1).max(1)..=here).find(|&index| stream.kind(index) == Comma)?;
    let is_fraction =
        is_digits(comma + 1) || stream.text(comma + 1).trim_end_matches('f').bytes().all(|byte| byte.is_ascii_digit());
    if !(is_digits(comma - 1) && is_fraction && stream.touches_next(comma - 1) && stream.touches_next(comma)) {
        return None;
    }
    // `1,000` may be a thousand.
    let is_grouped = stream.text(comma + 1).len() == 3 && stream.text(comma - 1) != "0";
    let certainty = if is_grouped { Certainty::Guess } else { Certainty::Safe };
    let error = Diagnostic::new(Code::WrongSeparator, stream.span(comma), "expected `.` in a number, found `,`")
        .with_label("a number has no commas")
        .with_fix(certainty, "write a decimal point", vec![Edit::new(stream.span(comma), ".")]);
    let repair = Repair::doubtful(stream, vec![Splice::replace(comma - 1..comma + 2, Real)], error);
    Some(Repair { suspicion: repair.suspicion.filter(|_| is_grouped), ..repair })
}

/// `for (i = 0, i < n, i++)`
fn commas_in_for(stream: &Stream<'_, '_>) -> Option<Repair> {
    let mut stack = stream.automaton.stack(stream.config(stream.here())).take(2);
    let header = stack.find(|frame| matches!(frame.open, Open::ForInit | Open::ForCondition))?;
    let open = stream.index_at(header.opener.start);
    let mut depth = 0;
    let separators: Vec<usize> = (open + 1..stream.closer(open, MAX_CLAUSE)?)
        .filter(|&index| {
            depth += i32::from(stream.kind(index) == LParen) - i32::from(stream.kind(index) == RParen);
            depth == 0 && matches!(stream.kind(index), Comma | Semicolon)
        })
        .collect();
    let commas = separators.iter().filter(|&&index| stream.kind(index) == Comma);
    let splices: Vec<Splice> = commas.map(|&index| Splice::replace(index..index + 1, Semicolon)).collect();
    let first = splices.first().filter(|first| separators.len() == 2 && first.at <= stream.here())?;
    let error =
        Diagnostic::new(Code::WrongSeparator, stream.span(first.at), "expected `;` in the `for` header, found `,`")
            .with_label("expected `;`");
    // With one comma, `for (int i = 0, j = 0; i < j)` may lack its last part instead.
    let is_safe = splices.len() == 2 || !sets::ASSIGN.contains(stream.kind(first.at + 2));
    let make = if is_safe { Repair::safe } else { Repair::suggested };
    Some(make(stream, splices, error, "separate its three parts with `;`"))
}

/// `int f(a, b);` and `int f(int a, b);`
fn untyped_parameters(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let is_untyped = |&index: &usize| {
        matches!(stream.kind_before(index), LParen | Comma)
            && stream.kind(index) == Name
            && matches!(stream.kind(index + 1), Comma | RParen)
    };
    if stream.top().open != Open::Parameters || !is_untyped(&here) {
        return None;
    }
    let list =
        (here..here + MAX_CLAUSE).take_while(|&index| matches!(stream.kind(index), Name | Comma | Int | Float | Void));
    let splices: Vec<Splice> = list.filter(is_untyped).map(|index| Splice::insert(index, MissingType)).collect();
    let earlier = here.checked_sub(3).filter(|_| stream.kind_before(here) == Comma).map(|index| stream.kind(index));
    let likely = if earlier == Some(Float) { "float " } else { "int " };
    let edits = splices.iter().map(|splice| Edit::new(splice.place(stream), likely)).collect();
    let message = format!("expected a type before the parameter {}", quote(stream.text(here)));
    let error = Diagnostic::new(Code::UntypedParameter, stream.span(here), message).with_label("this has no type");
    let error = error.with_fix(Certainty::Guess, "give each parameter a type of its own", edits);
    Some(Repair::doubtful(stream, splices, error))
}

/// `int main {`
fn no_parameters(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if stream.state() != State::AfterFirstName || stream.kind(here) != LBrace || stream.surplus() > 0 {
        return None;
    }
    let splices = vec![Splice::insert(here, LParen), Splice::insert(here, RParen)];
    let place = Span::at(stream.span(here - 1).end);
    let error =
        Diagnostic::new(Code::MissingParentheses, place, "expected `(` and `)` after the function's name, found `{`")
            .with_label("even a function with no parameters has them")
            .with_fix(Certainty::Guess, "add them", vec![Edit::new(place, "()")]);
    Some(Repair::doubtful(stream, splices, error))
}

/// `int a, float b;`
fn second_type(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let has_second_type = sets::TYPE.contains(stream.kind(here)) && stream.kind(here + 1) == Name;
    if !has_second_type || stream.kind_before(here) != Comma || stream.state() != State::VariableName {
        return None;
    }
    let message = format!("expected `;` before {}, found `,`", explain::found(stream, here));
    let error = Diagnostic::new(Code::WrongSeparator, stream.span(here - 1), message)
        .with_label("expected `;`")
        .with_secondary(stream.span(here), "a type starts a new declaration");
    let splices = vec![Splice::replace(here - 1..here, Semicolon)];
    let suspicion = Repair::doubtful(stream, vec![Splice::delete(here..here + 1)], error.clone()).suspicion;
    let repair = Repair::safe(stream, splices, error, "end the first declaration");
    (stream.top().open != Open::ForInit).then_some(Repair { suspicion, ..repair })
}

/// `if x > 0 {` and `if (a) && (b) {`
fn bare_condition(stream: &mut Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let first = match stream.state() {
        State::OpenCondition(_) | State::OpenFor => here,
        State::Body
            if sets::BINARY.contains(stream.kind(here))
                && stream.kind_before(here) == RParen
                && !stream.starts_line(here) =>
        {
            let opens =
                |&index: &usize| matches!(stream.config(index).state, State::OpenCondition(Head::If | Head::While));
            (here.saturating_sub(MAX_CLAUSE)..here).rfind(opens)?
        }
        _ => return None,
    };
    let open = Splice::insert(first, LParen);
    let end = stream.reach_within(&[open], here + MAX_CLAUSE);
    let has_filler =
        matches!(stream.text(end), "then" | ":") || stream.kind(end) == Do && stream.kind(end + 1) == LBrace;
    let close = Splice { remove: has_filler.into(), ..Splice::insert(end, RParen) };
    if end <= here || end == here + MAX_CLAUSE || stream.reach_within(&[open, close], end + 2) < end + 2 {
        return None;
    }
    // `if x;` and `if x (a < b) {` are a word too many, more likely than this habit.
    let has_no_body = stream.kind(end) == Semicolon && stream.state() != State::OpenCondition(Head::DoWhile);
    let has_parentheses = !stream.touches_next(first) && stream.closer(first + 1, MAX_CLAUSE) == Some(end - 1);
    if has_no_body || has_parentheses && stream.kind(first) == Name {
        return None;
    }
    let part = if stream.state() == State::OpenFor { "header" } else { "whole condition" };
    let message = format!("expected `(` and `)` around the {part} of {}", explain::found(stream, first - 1));
    let span = stream.span(first).cover(stream.span(end - 1));
    let error = Diagnostic::new(Code::MissingParentheses, span, message).with_label("needs parentheses");
    let is_safe = matches!(stream.kind(close.end()), LBrace | Semicolon)
        || stream.starts_line(close.end())
        || has_filler
        || !sets::EXPRESSION.contains(stream.kind(end));
    Some(if is_safe { Repair::safe } else { Repair::suggested }(stream, vec![open, close], error, "add them"))
}

/// `int while = 3;`, and every later use of that variable.
fn keyword_as_name(stream: &Stream<'_, '_>, excused: &Excused<'_>) -> Option<Repair> {
    let here = stream.here();
    let is_keyword = |index| KEYWORDS.contains(&stream.kind(index)) || stream.kind(index) == Reserved;
    let is_declared = explain::declares_name(stream.state())
        && is_keyword(here)
        && matches!(stream.kind(here + 1), Eq | Semicolon | Comma | LParen | RParen);
    let is_use = |&index: &usize| is_keyword(index) && excused.contains(stream.text(index));
    let at = if is_declared { here } else { (here.saturating_sub(2)..=here).rfind(is_use)? };
    let word = stream.text(at);
    let error =
        Diagnostic::new(Code::KeywordAsName, stream.span(at), format!("expected a name, found the keyword `{word}`"))
            .with_label(if stream.kind(at) == Reserved { "reserved, as in C" } else { "a keyword" })
            .with_help(format!("choose another name, such as `{word}_`"));
    let repair = Repair::doubtful(stream, vec![Splice::replace(at..at + 1, MissingName)], error);
    // A use must stand where no keyword can, or every later slip near an `int` would pass for one.
    let is_operand = !matches!(stream.kind(at + 1), Name | LBrace)
        && (at == here || !sets::EXPRESSION.contains(stream.kind(at + 1)));
    (is_declared || is_operand).then(|| repair.silent_if(!is_declared).excusing([stream.span(at)]))
}

/// `if (x); { … } else` and `if (x) { … }; else`
fn else_cut_off(stream: &mut Stream<'_, '_>) -> Option<Repair> {
    const MAX_BODY: usize = 1024;
    let here = stream.here();
    if stream.kind(here) != Else || !stream.spend(MAX_BODY.min(here)) {
        return None;
    }
    let is_extra = |&index: &usize| {
        let config = stream.config(index);
        let is_empty_body = config.state == State::Body && stream.automaton.top(config).open == Open::IfBody;
        stream.kind(index) == Semicolon && (is_empty_body || config.state == State::MaybeElse && index + 1 == here)
    };
    let extras: Vec<usize> = (here.saturating_sub(MAX_BODY)..here).rev().filter(is_extra).take(4).collect();
    let at = extras.into_iter().find(|&at| stream.reach(&[Splice::delete(at..at + 1)]) > here)?;
    let error = Diagnostic::new(Code::ElseWithoutIf, stream.span(at), "this `;` cuts the `else` off from its `if`")
        .with_label("the `if` statement ends here")
        .with_secondary(stream.span(here), "so this has no `if`");
    Some(Repair::safe(stream, vec![Splice::delete(at..at + 1)], error, "remove the `;`"))
}

/// `if (x) int y = 1;`
fn declaration_as_body(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    if stream.state() != State::Body || !sets::TYPE.contains(stream.kind(here)) || stream.surplus() < 0 {
        return None;
    }
    let end = (here..here + MAX_CLAUSE).find(|&index| stream.kind(index) == Semicolon)?;
    let error =
        Diagnostic::new(Code::DeclarationAsBody, stream.span(here), "expected a statement, found a declaration")
            .with_label("a declaration cannot be a body by itself")
            .with_help("declare the variable before the statement, or put `{` and `}` around the body");
    Some(Repair::doubtful(stream, vec![Splice::insert(here, LBrace), Splice::insert(end + 1, RBrace)], error))
}
