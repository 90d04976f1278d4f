//! Works out what was expected and what was found, for the errors that no error production explains.

use minic_lexer::TokenKind::{self, *};
use minic_lexer::TokenSet;
use minic_syntax::{Nonterminal as N, sets};

use crate::automaton::Config;
use crate::message::{Advice, Found, Message, Note, Purpose, SyntaxError, Wanted};
use crate::place::Place;
use crate::splice::Splice;
use crate::stream::{Piece, Stream};

/// The error for the piece that does not fit, with no repair in mind.
pub(crate) fn unexpected(stream: &Stream) -> SyntaxError {
    let (here, place) = (stream.here(), stream.now());
    let (span, kind, found) = (stream.span(here), stream.kind(here), found(stream, here));
    if kind == Else && stream.place(here).is_between_statements() {
        return Message::LoneElse.at(span);
    }
    if let Some(opener) = opener_of(kind).filter(|_| place.open(kind).is_none()) {
        return Message::Unopened(found, opener).at(span);
    }
    let error = Message::Expected(expected(place, kind), None, found).at(span);
    let is_in_parentheses = place.owner().closer().is_some_and(|closer| closer != RBrace);
    if kind == End || (is_in_parentheses && matches!(kind, Semicolon | LBrace | RBrace)) {
        return with_opener(error, place.bracket());
    }
    error
}

/// The error that `splice` mends.
pub(crate) fn mended_by(stream: &Stream, splice: Splice) -> SyntaxError {
    let (place, found) = (stream.splice_span(splice), found(stream, splice.at));
    let Some(kind) = splice.insert else {
        return match stream.kind(splice.at) {
            _ if splice.at == stream.here() => unexpected(stream),
            LBrace if stream.surplus > 0 => Message::UnclosedBrace.at(place),
            RBrace => {
                Message::ExtraClosingBrace.at(place).with_secondary(stream.span(stream.here()), Note::SoDoesNotFit)
            }
            _ => noticed(stream, splice, Message::DoesNotBelong(found).at(place)),
        };
    };
    let at = stream.place(splice.at);
    let is_addressed =
        kind == MissingName && stream.kind_before(splice.at) == Amp && !stream.place(splice.at - 1).follows_operand();
    let wanted = if is_addressed { Wanted::AddressedVariable } else { describe(at, kind) };
    let found = if kind == RBrace && stream.kind(splice.at) == RBrace { Found::OuterBrace } else { found };
    let message = match kind {
        _ if splice.remove > 0 => Message::Expected,
        RParen | RBracket | RBrace => Message::Unclosed,
        _ => Message::Missing,
    };
    let error = message(wanted, purpose(at, kind), found).at(place);
    match kind {
        RParen | RBracket | RBrace => with_opener(error, at.open(kind)),
        Colon if at.owner().head() == N::ChoiceTail => error.with_secondary(at.owner().opener, Note::ForThisQuestion),
        _ => noticed(stream, splice, error),
    }
}

/// `splice` as advice.
pub(crate) fn advice(stream: &Stream, splice: Splice) -> Advice {
    let old = Found::Text(stream.span(splice.at));
    match splice.insert.map(|kind| describe(stream.place(splice.at), kind)) {
        None => Advice::Remove(old),
        Some(new) if splice.remove > 0 => Advice::Replace(old, new),
        Some(Wanted::Token(If)) if stream.kind_before(splice.at) == Else => Advice::Write("else if"),
        Some(Wanted::Operator) => Advice::AddAnyOperator,
        Some(new) => Advice::Add(new),
    }
}

/// Points at the token that showed the mistake, if that is well after it.
fn noticed(stream: &Stream, splice: Splice, error: SyntaxError) -> SyntaxError {
    let here = stream.here();
    if here > splice.end() + 1 && stream.kind(here) != End {
        let note = if stream.kind(here) == RBrace { Note::SoClosesNothing } else { Note::SoDoesNotFit };
        error.with_secondary(stream.span(here), note)
    } else {
        error
    }
}

fn with_opener(error: SyntaxError, bracket: Option<Config>) -> SyntaxError {
    let written = bracket.filter(|frame| !frame.opener.is_empty());
    match written.and_then(|frame| Some((frame.opener, opener_of(frame.closer()?)?))) {
        Some((span, opener)) => error.with_secondary(span, Note::ToClose(opener)),
        None => error,
    }
}

fn opener_of(closer: TokenKind) -> Option<char> {
    [(RParen, '('), (RBracket, '['), (RBrace, '{')].into_iter().find(|&(it, _)| it == closer).map(|(_, opener)| opener)
}

pub(crate) fn found(stream: &Stream, index: usize) -> Found {
    match stream.piece(index) {
        Piece { kind: End, .. } => Found::End,
        Piece { kind, span, .. } if span.is_empty() => Found::Token(kind),
        Piece { kind, .. } if stream.is_inside_use(index) && kind.spelling().is_some() => Found::Token(kind),
        Piece { span, .. } => Found::Text(stream.spelling_inside_use(index).unwrap_or(span)),
    }
}

/// A kind that a repair supplies, which may stand for a whole class.
fn describe(place: Place<'_>, kind: TokenKind) -> Wanted {
    match kind {
        MissingName if place.declares_name() => Wanted::Name,
        MissingName if place.expects(N::Statement) => Wanted::Statement,
        MissingName => Wanted::Expression,
        MissingType => Wanted::Type,
        Plus => Wanted::Operator,
        _ if kind.spelling().is_some() => Wanted::Token(kind),
        _ => expected(place, kind),
    }
}

fn purpose(place: Place<'_>, kind: TokenKind) -> Option<Purpose> {
    Some(match kind {
        Semicolon if place.is_in_for_clause() => Purpose::InForHeader,
        Semicolon if place.expects(N::Body) => Purpose::AfterPrototype,
        Semicolon if place.owner().head() == N::Field => Purpose::AfterMember,
        Semicolon if place.is_in_variables() || place.accepts(Const) && place.declares_name() => {
            Purpose::AfterDeclaration
        }
        Semicolon => Purpose::AfterStatement,
        Colon if place.owner().head() == N::Statement => Purpose::AfterLabel,
        Comma if place.is_in_parameters() => Purpose::BetweenParameters,
        Comma if place.is_in_arguments() => Purpose::BetweenArguments,
        Comma if place.owner().head() == N::List => Purpose::BetweenValues,
        RParen if place.is_in_parameters() => Purpose::AfterParameters,
        RParen if place.is_in_arguments() => Purpose::AfterArguments,
        RParen if place.header().is_some_and(|keyword| keyword != For) => Purpose::AfterCondition,
        LParen if place.header_to_open().is_some_and(|keyword| keyword != For) => Purpose::BeforeCondition,
        If if place.config.head() == N::Else => Purpose::AfterElse,
        LBrace if place.is_before_body() => Purpose::ToOpenBody,
        RBrace if place.is_between_items() => Purpose::ToCloseBlock,
        _ => return None,
    })
}

/// What the grammar allows at `place`, with a class of tokens as one word.
pub(crate) fn expected(place: Place<'_>, found: TokenKind) -> Wanted {
    const AFTER_OPERAND: TokenSet =
        sets::POSTFIX.union(sets::ASSIGN).union(TokenSet::of(&[Question, LParen, StringLiteral]));
    let mut left = place.expected();
    if place.is_between_items() {
        return if found == End { Wanted::Token(RBrace) } else { Wanted::Item };
    } else if place.is_after_do_body() {
        return Wanted::WhileAfterDo;
    } else if let Some(keyword) = place.header_to_open() {
        return Wanted::ParenthesisAfter(if keyword == Do { While } else { keyword });
    }
    // A label or a bit-field is hardly ever what was meant.
    if place.expects(N::AfterName) || place.owner().head() == N::Field {
        left = left.without(TokenSet::of(&[Colon]));
    }
    let mut choices = Vec::new();
    for (wanted, class, also) in [
        (Wanted::Statement, sets::STATEMENT, sets::STATEMENT),
        (Wanted::Expression, sets::EXPRESSION, sets::TYPE.union(TokenSet::of(&[LBrace, Dot, LBracket]))),
        (Wanted::Operator, sets::BINARY, AFTER_OPERAND),
        (Wanted::Type, sets::TYPE, sets::TYPE),
        (Wanted::Name, TokenSet::of(&[Name]), TokenSet::of(&[LParen, Colon])),
    ] {
        if left.includes(class) {
            left = left.without(class).without(also);
            choices.push(wanted);
        }
    }
    // More words of a type may follow nearly any of them, and would crowd out what matters.
    choices.extend(left.without(sets::TYPE).iter().filter(|kind| kind.spelling().is_some()).map(Wanted::Token));
    Wanted::AnyOf(choices)
}
