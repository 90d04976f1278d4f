//! Which of the [`costs`] a change of one token has.

use minic_lexer::TokenKind::{self, *};
use minic_syntax::Nonterminal as N;

use crate::costs::{BALANCES_BRACES, Cost, extra, lost, mistyped};
use crate::evidence::*;
use crate::splice::Splice;
use crate::stream::Stream;

/// How many tokens before the error a slip is looked for.
pub(crate) const FAR: usize = 24;

pub(crate) fn cost(stream: &Stream, splice: Splice) -> Cost {
    let at = splice.at;
    let is_label = || matches!(stream.kind(stream.clause_start(at)), Case | DefaultLabel);
    let slip = match (splice.remove, splice.insert) {
        (0, Some(kind)) => omission_cost(stream, at, kind),
        (_, None) if is_doubled(stream, at) && matches!(stream.kind(at), LParen | RParen) => extra::DOUBLED_PARENTHESIS,
        (_, None) if is_doubled(stream, at) || is_last_comma(stream, at) => extra::DOUBLED_OR_LAST_COMMA,
        (_, None) => extra::OTHER,
        (_, Some(Amp)) if is_mistyped_ampersand(stream, at) => mistyped::NEIGHBOURING_KEY,
        (_, Some(Semicolon)) if is_mistyped_semicolon(stream, at) => mistyped::NEIGHBOURING_KEY,
        (_, Some(Colon)) if stream.kind(at) == Semicolon && is_label() => mistyped::NEIGHBOURING_KEY,
        (_, Some(Semicolon)) if !stream.starts_line(at + 1) => mistyped::SEMICOLON_INSIDE_LINE,
        (_, Some(_)) => mistyped::OTHER,
    };
    slip + distance(stream, at) + if stream.brace_change(splice) == 0 { 0 } else { BALANCES_BRACES }
}

fn distance(stream: &Stream, at: usize) -> Cost {
    (stream.here() - at).min(FAR) as Cost
}

fn omission_cost(stream: &Stream, at: usize, kind: TokenKind) -> Cost {
    let (place, is_lone) = (stream.place(at), is_lone_operand(stream, at));
    let follows_string = stream.kind_before(at) == StringLiteral;
    match kind {
        Semicolon if is_statement_end(stream, at) => lost::SEMICOLON_AT_LINE_END,
        Semicolon if place.is_in_for_clause() => lost::SEMICOLON_IN_FOR,
        Semicolon if stream.kind(at) == LBrace => lost::SEMICOLON_BEFORE_BLOCK,
        Colon if place.owner().head() == N::Field => lost::RARE,
        LParen if place.declares_name() && stream.kind(at) != Star => lost::RARE,
        RParen | RBracket | Colon | MissingType => lost::CLOSER_OR_TYPE,
        AmpAmp | PipePipe => lost::AND_BETWEEN_TESTS,
        Star => lost::TIMES,
        Comma if follows_string => lost::COMMA_AFTER_STRING,
        Comma if place.is_in_list() => lost::USUAL,
        Eq if is_lone || !place.follows_operand() => lost::USUAL,
        MissingName if place.starts_statement() => lost::NAME_AT_STATEMENT_START,
        MissingName | LParen | LBracket | LBrace => lost::USUAL,
        Plus if !follows_string && !is_lone && place.follows_operand() => lost::USUAL,
        // It is noticed only after the whole condition, so its distance does not count against it.
        If if stream.closer(at) == stream.here().checked_sub(1) => lost::IF_BEFORE_CONDITION - distance(stream, at),
        _ => lost::OTHER,
    }
}
