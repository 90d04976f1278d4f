//! Widens doubtful repairs to the statements that they touch, and lists the names there for the checker.

use minic_ast::{self as ast, Damage, Mention};
use minic_diagnostics::Span;
use minic_lexer::FullToken;
use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use crate::findings::Suspicion;
use crate::stream::{Origin, Stream};

/// `stream` has been read to its end.
pub(crate) fn assess(stream: &Stream, mut suspicions: Vec<Suspicion>) -> Vec<Damage> {
    suspicions.sort_by_key(|suspicion| suspicion.span);
    let mut regions: Vec<Suspicion> = Vec::new();
    for suspicion in suspicions {
        // Widening each of many suspicions in one huge statement would take quadratic time.
        let is_covered = regions.last().is_some_and(|last| last.span.contains(suspicion.span));
        let region = if is_covered {
            suspicion
        } else {
            declarators_around(stream, suspicion)
                .unwrap_or(Suspicion { span: statement_around(stream, suspicion.span), ..suspicion })
        };
        match regions.last_mut() {
            Some(last) if is_covered || region.span.start < last.span.end => *last = last.merge(region),
            _ => regions.push(region),
        }
    }
    regions
        .into_iter()
        .map(|region| Damage { span: region.span, names: mentions(stream.tokens, region), loss: region.loss })
        .collect()
}

/// In a list of variables, a doubt about some says nothing about those before them.
fn declarators_around(stream: &Stream, suspicion: Suspicion) -> Option<Suspicion> {
    let (inside, statement) = (stream.index_at(suspicion.span.start), statement_around(stream, suspicion.span));
    let is_separator =
        |&index: &usize| stream.kind(index) == Comma && stream.place(index + 1).config.head() == N::MoreVars;
    let comma = (stream.index_at(statement.start)..inside).rfind(is_separator)?;
    Some(Suspicion { span: Span::new(stream.span(comma).end, statement.end), declares: true, ..suspicion })
}

/// The whole statements that `span` touches. Of an `if` or a loop with a block, that is the header alone.
pub(crate) fn statement_around(stream: &Stream, span: Span) -> Span {
    let is_boundary = |&index: &usize| stream.place(index).is_between_statements();
    let (inside, after) = (stream.index_at(span.start), stream.index_at(span.end));
    let first = (0..=inside).rfind(is_boundary).unwrap_or(0);
    // A token deleted or replaced between statements belongs to the next.
    let is_written_end =
        |last: usize| stream.span(last).end == span.end && stream.piece(last).origin != Origin::Supplied;
    let ends_with_piece = after > inside && is_written_end(after - 1);
    let past = after + usize::from(!ends_with_piece);
    let end = (past..stream.here()).find(is_boundary).unwrap_or(stream.here());
    if first < end { span.cover(stream.span(first)).cover(stream.span(end - 1)) } else { span }
}

fn mentions(tokens: &[FullToken], region: Suspicion) -> Vec<Mention> {
    let (mut names, mut before, mut previous) = (Vec::new(), End, End);
    let (mut in_declaration, mut in_initializer, mut parens) = (region.declares, false, 0_i32);
    let inside = &tokens[tokens.partition_point(|token| token.outer.start < region.span.start)..];
    for token in inside.iter().take_while(|token| token.outer.end <= region.span.end) {
        match token.kind {
            Name => {
                // A name right after an operand is no part of the initializer, but a lost `,` away from being declared.
                in_initializer &= !matches!(previous, Name | Integer | Real | RParen) || parens > 0;
                let name = ast::Name { span: token.span, word: token.word };
                names.push(Mention { name, may_declare: in_declaration && !in_initializer });
            }
            // A cast or a `sizeof` declares nothing.
            kind if sets::TYPE.contains(kind)
                && previous == LParen
                && (in_initializer || !in_declaration && before != For && before != Name) => {}
            kind if sets::TYPE.contains(kind) => (in_declaration, in_initializer) = (true, false),
            Eq => (in_initializer, parens) = (matches!(previous, Name | RBracket), 0),
            LParen | LBracket | LBrace => parens += 1,
            RParen | RBracket | RBrace => parens -= 1,
            Comma if parens <= 0 => in_initializer = false,
            Semicolon => in_initializer = false,
            _ => {}
        }
        (before, previous) = (previous, token.kind);
    }
    names
}
