//! Repairs of more than one token: two that changed places, and a run of closers that was left out.

use minic_diagnostics::Edit;
use minic_lexer::TokenKind::*;

use crate::costs::habit;
use crate::explain;
use crate::message::{Advice, Message, SyntaxError, Wanted};
use crate::place::Place;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{Origin, Stream};

const MAX_CLOSERS: usize = 4;

pub(crate) fn repairs(stream: &mut Stream) -> Vec<Repair> {
    let mut repairs: Vec<Repair> = stream.last_two().rev().filter_map(|at| swapped(stream, at)).collect();
    repairs.extend(closers(stream));
    repairs.retain(|repair| stream.goes_on_after(&repair.splices));
    repairs
}

/// `f(x;)` and `a[(i])`
fn swapped(stream: &Stream, at: usize) -> Option<Repair> {
    let is_movable = |index| {
        matches!(stream.kind(index), Semicolon | RParen | RBracket | RBrace)
            && stream.piece(index).origin == Origin::Written
    };
    // After a header or before another `;`, a `;` that is moved would be an empty statement.
    let is_extra =
        stream.kind(at) == Semicolon && (stream.now().header().is_some() || stream.kind(at + 2) == Semicolon);
    if !is_movable(at) || !is_movable(at + 1) || stream.starts_line(at + 1) || is_extra {
        return None;
    }
    let (first, second) = (stream.span(at), stream.span(at + 1));
    let edits = [Edit::new(first, stream.text(at + 1)), Edit::new(second, stream.text(at))];
    let error = Message::WrongOrder(first, second).at(first.cover(second)).suggesting(Advice::SwapThem, edits);
    let repair =
        Repair::exact(stream, [Splice::swap(at, stream.kind(at + 1)), Splice::swap(at + 1, stream.kind(at))], error);
    // Of two brackets, either may have been meant to stand farther on.
    Some(Repair { fits_layout: true, ..repair.ambiguous_if(stream.kind(at) != Semicolon) })
}

/// `f(g(x;` and a call that lacks its `);`
fn closers(stream: &mut Stream) -> Option<Repair> {
    let (here, start) = (stream.here(), stream.now().config);
    let (found, ends_line) = (stream.kind(here), stream.starts_line(here));
    let is_closer = |kind| matches!(kind, RParen | RBracket) || kind == Semicolon && (ends_line || found == RBrace);
    let is_done = |place: Place, next| Some(place.accepts(found)).filter(|&fits| fits || is_closer(next));
    let supplied = stream.automaton.complete(start, is_done)?;
    if !(2..=MAX_CLOSERS).contains(&supplied.len()) || supplied[0] == Semicolon {
        return None;
    }
    let splices: Vec<Splice> = supplied.iter().map(|&kind| Splice::insert(here, kind)).collect();
    let wanted = Wanted::Tokens(supplied);
    let message = Message::Expected(wanted.clone(), None, explain::found(stream, here));
    let error = SyntaxError { message, ..explain::mended_by(stream, splices[0]) };
    Some(Repair::suggested(stream, splices, error, Advice::Add(wanted)).costing(habit::SEVERAL_CLOSERS))
}
