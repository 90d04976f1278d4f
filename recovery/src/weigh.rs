//! Which of the [`costs`] a change of one token has.

use minic_lexer::TokenKind::{self, *};
use minic_syntax::{Nonterminal as N, sets};

use crate::costs::{self, Cost, extra, lost, mistyped};
use crate::evidence::*;
use crate::splice::Splice;
use crate::stream::Stream;

/// How many tokens before the error a slip is looked for.
pub(crate) const FAR: usize = 24;

pub(crate) fn cost(stream: &Stream<'_, '_>, splice: Splice) -> Cost {
    let (at, written) = (splice.at, stream.kind(splice.at));
    let slip = match (splice.remove, splice.insert) {
        (0, Some(kind)) => omission_cost(stream, at, kind),
        (_, None) if is_doubled(stream, at) => extra::DOUBLED,
        (_, None) if is_last_comma(stream, at) => extra::LAST_COMMA,
        (_, None) => extra::OTHER,
        (_, Some(Amp)) if is_mistyped_ampersand(stream, at) => mistyped::PERCENT_FOR_AMPERSAND,
        (_, Some(Semicolon)) if is_mistyped_semicolon(stream, at) => mistyped::SEMICOLON_AT_LINE_END,
        (_, Some(LParen | LBracket)) if matches!(written, LParen | LBracket | LBrace) => mistyped::OTHER_BRACKET,
        (_, Some(RParen | RBracket)) if matches!(written, RParen | RBracket | RBrace) => mistyped::OTHER_BRACKET,
        (_, Some(RParen)) if written == Semicolon && matches!(stream.kind(at + 1), LBrace | Semicolon) => {
            mistyped::SEMICOLON_FOR_CLOSER
        }
        (_, Some(Comma)) if matches!(written, Semicolon | Dot) => mistyped::COMMA,
        (_, Some(Semicolon)) if !stream.starts_line(at + 1) => mistyped::SEMICOLON_INSIDE_LINE,
        (_, Some(_)) if written == Stray => mistyped::STRAY,
        (_, Some(kind)) if sets::KEYWORDS.contains(kind) && sets::KEYWORDS.contains(written) => mistyped::KEYWORD,
        (_, Some(_)) => mistyped::OTHER,
    };
    let (surplus, change) = (stream.surplus(), stream.brace_change(splice));
    let braces = match (surplus + change).abs() - surplus.abs() {
        0 => 0,
        1.. => costs::braces::UNBALANCED,
        _ if is_likely_brace_slip(stream, splice) => costs::braces::BALANCED,
        _ => 0,
    };
    slip + braces + distance_cost(stream, at)
}

fn distance_cost(stream: &Stream<'_, '_>, at: usize) -> Cost {
    (stream.here() - at).min(FAR) as Cost * costs::PER_TOKEN_BACK
}

fn omission_cost(stream: &Stream<'_, '_>, at: usize, kind: TokenKind) -> Cost {
    let (place, is_lone) = (stream.place(at), is_lone_operand(stream, at));
    match kind {
        Semicolon if is_statement_end(stream, at) => lost::SEMICOLON_AT_LINE_END,
        Semicolon if place.is_in_for_clause() => lost::SEMICOLON_IN_FOR,
        Semicolon if stream.kind(at) == LBrace => lost::SEMICOLON_BEFORE_BLOCK,
        Semicolon if is_lone => lost::SEMICOLON_AFTER_LONE_OPERAND,
        Semicolon if starts_assignment(stream, at) && !(place.is_in_variables() && place.follows_operand()) => {
            lost::SEMICOLON_BEFORE_ASSIGNMENT
        }
        Eq if is_lone || !place.follows_operand() => lost::EQUALS,
        RParen | RBracket | Colon => lost::CLOSER,
        MissingName if place.starts_statement() => lost::NAME_AT_STATEMENT_START,
        MissingName => lost::NAME,
        MissingType => lost::TYPE,
        AmpAmp => lost::AND_BETWEEN_TESTS,
        Star => lost::TIMES,
        Comma if stream.kind_before(at) == StringLiteral => lost::COMMA_AFTER_STRING,
        Plus if stream.kind_before(at) == StringLiteral => lost::OTHER,
        Plus if !starts_assignment(stream, at) && !is_lone && place.follows_operand() => {
            lost::OPERATOR_BETWEEN_OPERANDS
        }
        Plus | Question => lost::OPERATOR,
        LParen if place.wants_operand() => lost::OPENER_OF_GROUP,
        LParen if place.expects(N::Call) && stream.kind(at) == RParen && !is_lone => lost::OPENER_OF_EMPTY_CALL,
        LParen | LBracket | LBrace => lost::OPENER,
        Comma => lost::COMMA,
        For => lost::FOR,
        // It is noticed only after the whole condition, so its distance does not count against it.
        If if stream.closer(at, FAR + 1) == stream.here().checked_sub(1) => {
            lost::IF_BEFORE_CONDITION - distance_cost(stream, at)
        }
        If => lost::IF,
        While => lost::WHILE,
        _ => lost::OTHER,
    }
}
