//! What the layout and the neighbours of a token say about a slip there.

use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use crate::layout;
use crate::splice::Splice;
use crate::stream::{Origin, Stream};

/// Whether layout says that a statement ends before `at`: its line does, and the next is no continuation.
pub(crate) fn is_statement_end(stream: &Stream, at: usize) -> bool {
    let Some(last) = at.checked_sub(1) else { return false };
    // Before a `{`, these may be headers that lack a keyword or their parentheses.
    let may_be_header =
        stream.kind(last) == RParen || stream.place(at).expects(N::Declared) || stream.place(at).accepts(LBrace);
    if is_lone_operand(stream, at)
        || stream.place(at).is_between_statements()
        || stream.kind(at) == LBrace && may_be_header
    {
        return false;
    }
    let width = |index| layout::statement_margin(stream.source, stream.span(index));
    let is_keyword = sets::ITEM.contains(stream.kind(at)) && !sets::EXPRESSION.contains(stream.kind(at));
    // `(a < b)` on a line of its own has lost its `if`.
    let first = stream.clause_start(last);
    let is_lone_group = stream.kind(first) == LParen && stream.closer(first) == Some(last);
    if is_lone_group || sets::TYPE.contains(stream.kind(last)) {
        return false;
    }
    let is_assignment = stream.kind(at) == Name && sets::ASSIGN.contains(stream.kind(at + 1));
    let opens_statement = is_keyword || is_assignment && !stream.place(at).is_in_variables();
    // One blank more is a wobble, and no continuation.
    let is_next_line = || stream.starts_line(at) && (opens_statement || width(at) <= width(first) + 1);
    !stream.place(at).expects(N::Statement) && (matches!(stream.kind(at), RBrace | Else | End) || is_next_line())
}

/// After a header, a `;` would be an empty body, which nobody meant.
pub(crate) fn is_mistyped_semicolon(stream: &Stream, at: usize) -> bool {
    let follows_header = stream.place(at).is_before_body();
    matches!(stream.kind(at), Colon | Comma | Dot) && stream.starts_line(at + 1) && !follows_header
}

/// Whether the statement so far is one name or number, which nobody writes on purpose.
pub(crate) fn is_lone_operand(stream: &Stream, at: usize) -> bool {
    matches!(stream.kind_before(at), Name | Integer | Real | StringLiteral | CharLiteral)
        && stream.clause_start(at - 1) == at - 1
}

pub(crate) fn is_doubled(stream: &Stream, at: usize) -> bool {
    let kind = stream.kind(at);
    kind.spelling().is_some() && kind == stream.kind_before(at) && stream.piece(at - 1).origin == Origin::Written
}

/// Whether the piece is a `,` with nothing after it in its list.
pub(crate) fn is_last_comma(stream: &Stream, at: usize) -> bool {
    stream.kind(at) == Comma && matches!(stream.kind(at + 1), RParen | Semicolon) && !stream.now().is_in_for_clause()
}

/// The operator that the neighbours of `at` call for.
pub(crate) fn likely_operator(stream: &Stream, at: usize) -> Option<Splice> {
    let sides = (stream.kind_before(at), stream.kind(at));
    let is_test = |close| (at..close).any(|index| is_comparison(stream.kind(index)));
    if sides == (RParen, LParen) && stream.closer(at).is_some_and(is_test) {
        // `(d < 1) || (d > 31) (d == 13)` goes on as it began.
        let others = (stream.clause_start(at)..at).rev().chain(at..stream.find(at, &[Semicolon, LBrace, End])?);
        let neighbour = others.map(|index| stream.kind(index)).find(|kind| matches!(kind, AmpAmp | PipePipe));
        return Some(Splice::insert(at, neighbour.unwrap_or(AmpAmp)));
    }
    // `2(a + b)` and `(a + 1)b`
    let is_product = matches!(sides, (RParen | RBracket | Integer | Real, LParen) | (RParen, Name | Integer | Real));
    let product = (is_product && stream.touches_next(at - 1)).then(|| Splice::insert(at, Star));
    product.or(is_mistyped_ampersand(stream, at).then(|| Splice::swap(at, Amp)))
}

pub(crate) fn is_comparison(kind: minic_lexer::TokenKind) -> bool {
    matches!(kind, EqEq | BangEq | Less | LessEq | Greater | GreaterEq)
}

/// Whether the `%` at `at` stands for the `&` beside it on the keyboard, as in `scanf("%d", %n)`.
pub(crate) fn is_mistyped_ampersand(stream: &Stream, at: usize) -> bool {
    matches!(stream.text(at), "%" | "$") && stream.kind_before(at) == Comma && stream.kind(at + 1) == Name
}
