//! The words for "expected this, found that".

use minic_diagnostics::{Code, Diagnostic, Span, quote};
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{Token, TokenSet};
use minic_syntax::{Nonterminal as N, sets};

use crate::automaton::Config;
use crate::place::Place;
use crate::splice::Splice;
use crate::stream::Stream;

/// The error for the piece that does not fit, with no repair in mind.
pub(crate) fn unexpected(stream: &Stream<'_, '_>) -> Diagnostic {
    let (here, place) = (stream.here(), stream.now());
    let (span, kind) = (stream.span(here), stream.kind(here));
    if kind == Else && stream.place(here).is_between_statements() {
        return lone_else(span)
            .with_label("no `if` ends just before this")
            .with_help("an `if` governs one statement; put `{` and `}` around several");
    }
    if let Some(opener) = opener_of(kind).filter(|_| place.open(kind).is_none()) {
        let message = format!("found {} with no `{opener}` to close", found(stream, here));
        return Diagnostic::new(Code::UnopenedBracket, span, message).with_label("closes nothing");
    }
    let expected = expected(place, kind);
    let error =
        Diagnostic::new(Code::UnexpectedToken, span, format!("expected {expected}, found {}", found(stream, here)))
            .with_label(format!("expected {expected}"));
    let is_in_parentheses = place.owner().closer().is_some_and(|closer| closer != RBrace);
    if kind == End || (is_in_parentheses && matches!(kind, Semicolon | LBrace | RBrace)) {
        return with_opener(error, place.bracket());
    }
    error
}

/// The error that `splice` mends.
pub(crate) fn mended_by(stream: &Stream<'_, '_>, splice: Splice) -> Diagnostic {
    let (place, found) = (stream.splice_span(splice), found(stream, splice.at));
    let Some(kind) = splice.insert else {
        return if splice.at == stream.here() {
            unexpected(stream)
        } else {
            let error = Diagnostic::new(Code::UnexpectedToken, place, format!("unexpected {found}"));
            noticed(stream, splice, error.with_label("does not belong here"))
        };
    };
    let at = stream.place(splice.at);
    let is_addressed =
        kind == MissingName && stream.kind_before(splice.at) == Amp && !stream.place(splice.at - 1).follows_operand();
    let wanted = if is_addressed { "a variable after `&`".to_owned() } else { describe(at, kind) };
    let whose = if kind == RBrace && stream.kind(splice.at) == RBrace { " of the block around it" } else { "" };
    let message = format!("expected {wanted}{}, found {found}{whose}", purpose(at, kind));
    let code = match kind {
        _ if splice.remove > 0 => Code::UnexpectedToken,
        RParen | RBracket | RBrace => Code::UnclosedBracket,
        _ => Code::MissingToken,
    };
    let error = Diagnostic::new(code, place, message).with_label(format!("expected {wanted}"));
    match kind {
        RParen | RBracket | RBrace => with_opener(error, at.open(kind)),
        Colon if at.owner().head() == N::ChoiceTail => error.with_secondary(at.owner().opener, "for this `?`"),
        _ => noticed(stream, splice, error),
    }
}

/// `splice` as advice.
pub(crate) fn advice(stream: &Stream<'_, '_>, splice: Splice) -> String {
    let old = quote(stream.text(splice.at));
    match splice.insert.map(|kind| describe(stream.place(splice.at), kind)) {
        None => format!("remove {old}"),
        Some(_) if splice.insert == Some(If) && splice.remove == 0 && stream.kind_before(splice.at) == Else => {
            "write `else if`".to_owned()
        }
        Some(_) if splice == Splice::insert(splice.at, Plus) => "add an operator, such as `+`".to_owned(),
        Some(new) if splice.remove == 0 => format!("add {new}"),
        Some(new) => format!("replace {old} with {new}"),
    }
}

/// Points at the token that gave a slip away, if that is well after it.
fn noticed(stream: &Stream<'_, '_>, splice: Splice, error: Diagnostic) -> Diagnostic {
    let here = stream.here();
    if here > splice.end() + 1 && stream.kind(here) != End {
        let remark = if stream.kind(here) == RBrace { "so this closes nothing" } else { "so this does not fit" };
        error.with_secondary(stream.span(here), remark)
    } else {
        error
    }
}

fn with_opener(error: Diagnostic, bracket: Option<Config>) -> Diagnostic {
    let written = bracket.filter(|frame| !frame.opener.is_empty());
    match written.and_then(|frame| Some((frame.opener, opener_of(frame.closer()?)?))) {
        Some((span, opener)) => error.with_secondary(span, format!("to close this `{opener}`")),
        None => error,
    }
}

fn opener_of(closer: TokenKind) -> Option<char> {
    [(RParen, '('), (RBracket, '['), (RBrace, '{')].into_iter().find(|&(it, _)| it == closer).map(|(_, opener)| opener)
}

pub(crate) fn found(stream: &Stream<'_, '_>, index: usize) -> String {
    let piece = stream.piece(index);
    match if piece.kind == End { stream.next } else { Token { kind: piece.kind, span: piece.span } } {
        Token { kind: End, .. } => "the end of the file".to_owned(),
        Token { kind, span } if span.is_empty() => quote(kind.spelling().unwrap_or("?")),
        Token { span, .. } => quote(span.text(stream.source)),
    }
}

/// A kind that a repair supplies, which may stand for a whole class.
fn describe(place: Place<'_>, kind: TokenKind) -> String {
    match kind {
        MissingName if place.declares_name() => "a name".to_owned(),
        MissingName if place.expects(N::Statement) => "a statement".to_owned(),
        MissingName => "an expression".to_owned(),
        MissingType => "a type".to_owned(),
        Plus => "an operator".to_owned(),
        _ => kind.spelling().map_or_else(|| expected(place, kind), quote),
    }
}

fn purpose(place: Place<'_>, kind: TokenKind) -> &'static str {
    match kind {
        Semicolon if place.is_in_for_clause() => " in the `for` header",
        Semicolon if place.expects(N::Body) => " after the prototype",
        Semicolon if place.owner().head() == N::Field => " after the member",
        Semicolon if place.is_in_variables() || place.accepts(Const) && place.declares_name() => {
            " after the declaration"
        }
        Semicolon => " after the statement",
        Comma if place.is_in_parameters() => " between parameters",
        Comma if place.is_in_arguments() => " between arguments",
        Comma if place.owner().head() == N::Value => " between values",
        RParen if place.is_in_parameters() => " after the parameters",
        RParen if place.is_in_arguments() => " after the arguments",
        RParen if place.header().is_some_and(|keyword| keyword != For) => " after the condition",
        LParen if place.header_to_open().is_some_and(|keyword| keyword != For) => " before the condition",
        If if place.config.head() == N::Else => " after `else`, before a condition",
        LBrace if place.is_before_body() => " to open the body",
        RBrace if place.is_between_items() => " to close the block",
        _ => "",
    }
}

/// What the grammar allows at `place`, with a class of tokens as one word.
fn expected(place: Place<'_>, found: TokenKind) -> String {
    const AFTER_OPERAND: TokenSet =
        sets::POSTFIX.union(sets::ASSIGN).union(TokenSet::of(&[Question, LParen, StringLiteral]));
    let mut left = place.expected();
    if place.is_between_items() {
        return if found == End { "`}`" } else { "a declaration or a statement" }.to_owned();
    } else if place.is_after_do_body() {
        return "`while` after the body of `do`".to_owned();
    } else if let Some(keyword) = place.header_to_open() {
        return format!("`(` after `{}`", if keyword == Do { While } else { keyword }.spelling().unwrap_or_default());
    }
    let mut words: Vec<String> = Vec::new();
    for (word, class, also) in [
        ("a statement", sets::STATEMENT, sets::STATEMENT),
        ("an expression", sets::EXPRESSION, sets::TYPE.union(TokenSet::of(&[LBrace]))),
        ("an operator", sets::BINARY, AFTER_OPERAND),
        ("a type", sets::TYPE, sets::TYPE),
        ("a name", TokenSet::of(&[Name]), sets::TYPE),
    ] {
        if left.includes(class) {
            left = left.without(class).without(also);
            words.push(word.to_owned());
        }
    }
    // More words of a type may follow nearly any of them, and would crowd out what matters.
    words.extend(left.without(sets::TYPE).iter().filter_map(TokenKind::spelling).map(quote));
    match words.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => words.concat(),
    }
}

pub(crate) fn lone_else(span: Span) -> Diagnostic {
    Diagnostic::new(Code::ElseWithoutIf, span, "this `else` has no `if` to belong to")
}
