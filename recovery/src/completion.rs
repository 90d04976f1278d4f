//! Repairs of more than one token: two that changed places, and a run of closers that was left out.

use minic_diagnostics::{Certainty, Code, Edit, Span};
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};

use crate::explain;
use crate::message::{Advice, Message, SyntaxError, Wanted};
use crate::place::Place;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{Origin, Stream};

const MAX_CLOSERS: usize = 4;

pub(crate) fn repairs(stream: &mut Stream<'_, '_>) -> Vec<Repair> {
    let here = stream.here();
    let mut repairs: Vec<Repair> = (here.saturating_sub(1)..=here).rev().filter_map(|at| swapped(stream, at)).collect();
    repairs.extend(closers(stream));
    repairs
}

/// `f(x;)` and `a[(i])`
fn swapped(stream: &Stream<'_, '_>, at: usize) -> Option<Repair> {
    let is_movable = |index| {
        matches!(stream.kind(index), Semicolon | RParen | RBracket | RBrace)
            && stream.piece(index).origin == Origin::Written
    };
    if !is_movable(at) || !is_movable(at + 1) || stream.starts_line(at + 1) {
        return None;
    }
    let (first, second) = (stream.text(at), stream.text(at + 1));
    let span = stream.span(at).cover(stream.span(at + 1));
    // Of two brackets, either may have been meant to stand farther on.
    let certainty = if stream.kind(at) == Semicolon { Certainty::Safe } else { Certainty::Guess };
    let edits = vec![Edit::new(stream.span(at), second), Edit::new(stream.span(at + 1), first)];
    let error =
        SyntaxError::new(Code::UnexpectedToken, span, Message::WrongOrder(stream.span(at), stream.span(at + 1)))
            .with_fix(certainty, Advice::SwapThem, edits);
    let splices =
        vec![Splice::replace(at..at + 1, stream.kind(at + 1)), Splice::replace(at + 1..at + 2, stream.kind(at))];
    Some(Repair { suspicion: None, ..Repair::doubtful(stream, splices, error) })
}

/// `f(g(x;` and a call that lacks its `);`
fn closers(stream: &mut Stream<'_, '_>) -> Option<Repair> {
    let (here, start) = (stream.here(), stream.now().config);
    if !matches!(stream.automaton.way_out(start), RParen | RBracket) {
        return None;
    }
    let (found, ends_line) = (stream.kind(here), stream.starts_line(here));
    let supplied = stream.automaton.tentatively(|automaton| {
        let (mut supplied, mut config) = (Vec::<TokenKind>::new(), start);
        while !(Place { automaton, config }).accepts(found) {
            let next = Some(automaton.way_out(config))
                .filter(|&it| matches!(it, RParen | RBracket) || it == Semicolon && (ends_line || found == RBrace))?;
            config = automaton
                .step(config, Token { kind: next, span: Span::at(0) })
                .filter(|_| supplied.len() < MAX_CLOSERS)?;
            supplied.push(next);
        }
        (supplied.len() > 1).then_some(supplied)
    })?;
    let splices: Vec<Splice> = supplied.iter().map(|&kind| Splice::insert(here, kind)).collect();
    let wanted = Wanted::Tokens(supplied);
    let message = Message::Expected(wanted.clone(), None, explain::found(stream, here));
    let error = SyntaxError { message, ..explain::mended_by(stream, splices[0]) };
    Some(Repair::suggested(stream, splices, error, Advice::Add(wanted)))
}
