//! Phrase-level repair: insert, delete or replace one token at or before the error.

use minic_ast::Loss;
use minic_lexer::TokenKind::{self, *};

use super::automaton::{Open, State};
use super::damage::Suspicion;
use super::repair::{Repair, Splice};
use super::stream::{Origin, Stream};
use super::{explain, layout};
use crate::sets;

/// Tokens that change how much later ones are read, so a slip in one can show late.
const FAR_REACHING: [TokenKind; 12] =
    [Semicolon, RParen, LParen, Comma, MissingName, MissingType, Colon, Question, If, For, While, Do];
/// The rest of what is worth supplying. `Plus` stands for any operator.
const NEAR_REACHING: [TokenKind; 6] = [LBrace, RBrace, Eq, Plus, Else, Return];
/// How many tokens before the error each of the two is tried.
const NEAR: usize = 2;
const FAR: usize = 24;

/// How unlikely a slip is. Only differences matter.
type Cost = i32;
/// A rival that costs at least this much more leaves no real doubt.
const CLEAR_LEAD: Cost = 4;

/// The one-token repairs that parse farthest, the likeliest first.
pub(super) struct Nearby {
    reach: usize,
    rivals: Vec<(Cost, Splice)>,
}

/// The commonest slip of all needs no search. Layout is evidence enough, even if the next line has an error too.
pub(super) fn forgotten_semicolon(stream: &mut Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let splice = Splice::insert(here, Semicolon);
    let may_be_brace =
        stream.surplus() != 0 && (stream.state() == State::FunctionBody || stream.clause_start(here) + 1 == here);
    let is_plain = !may_be_brace && plainly_lacks_semicolon(stream, here);
    (is_plain && stream.reach(&[splice]) >= stream.horizon().min(here + 2))
        .then(|| single(stream, splice, Repair::safe))
}

pub(super) fn nearby(stream: &mut Stream<'_, '_>) -> Nearby {
    let here = stream.here();
    let mut nearby = Nearby { reach: 0, rivals: Vec::new() };
    let far = here.saturating_sub(FAR);
    let clause = stream.clause_start(here).min(here.saturating_sub(NEAR)).max(far);
    for at in (clause..=here).rev() {
        nearby.try_at(stream, at, &FAR_REACHING);
        if here - at <= NEAR {
            nearby.try_supplying(stream, at, &NEAR_REACHING);
        }
    }
    // Only these errors can come of a slip in an earlier statement.
    if stream.kind(here) == Else || stream.state() == State::WhileOfDo || nearby.reach < stream.horizon() {
        (far..clause).rev().for_each(|at| nearby.try_at(stream, at, &[]));
    }
    let opener = stream.index_at(stream.top().opener.start);
    if opener < far && stream.top().open != Open::Block && stream.spend(here - opener) {
        nearby.try_at(stream, opener, &[]);
    }
    nearby.rivals.sort_by_key(|&(cost, _)| cost);
    nearby
}

impl Nearby {
    pub fn reach(&self) -> usize {
        self.reach
    }

    pub fn into_repair(self, stream: &Stream<'_, '_>) -> Option<Repair> {
        let &(_, splice) = self.rivals.first()?;
        let mut repair = if self.is_beyond_doubt(stream) {
            single(stream, splice, Repair::safe)
        } else if splice.insert == Some(MissingName) {
            Repair::doubtful(stream, vec![splice], explain::mended_by(stream, splice))
        } else {
            single(stream, splice, Repair::suggested)
        };
        let is_plain_semicolon =
            splice == Splice::insert(splice.at, Semicolon) && plainly_lacks_semicolon(stream, splice.at);
        if !is_plain_semicolon {
            repair.suspicion.get_or_insert(Suspicion::new(splice.place(stream), Loss::Nothing));
        }
        Some(self.widen_suspicion(stream, repair))
    }

    /// Adds to a doubtful repair what each rival would mean, since any of them may be the truth.
    pub fn widen_suspicion(&self, stream: &Stream<'_, '_>, mut repair: Repair) -> Repair {
        let suspect = |&(_, splice): &(Cost, Splice)| {
            let loss = match splice.insert {
                Some(MissingName) if explain::declares_name(stream.config(splice.at).state) => Loss::Declaration,
                Some(MissingName) => Loss::Use,
                _ => Loss::Nothing,
            };
            Suspicion { declares: splice.insert == Some(MissingType), ..Suspicion::new(splice.place(stream), loss) }
        };
        if let Some(own) = repair.suspicion.as_mut().filter(|own| !own.stands_alone) {
            *own = self.rivals.iter().map(suspect).fold(*own, Suspicion::merge);
        }
        repair
    }

    fn is_beyond_doubt(&self, stream: &Stream<'_, '_>) -> bool {
        let [(cost, best), ref others @ ..] = self.rivals[..] else { return false };
        let is_mechanical = match (best.remove, best.insert) {
            (0, Some(Semicolon)) if is_statement_end(stream, best.at) => return true,
            (0, Some(Semicolon)) => !stream.starts_line(best.at) && !is_lone_operand(stream, best.at),
            (0, Some(LParen | RParen | Comma)) => true,
            (0, Some(LBrace)) => stream.surplus() < 0 && stream.config(best.at).state == State::FunctionBody,
            (_, Some(Semicolon)) => is_mistyped_semicolon(stream, best.at),
            (_, None) => is_doubled(stream, best.at),
            _ => false,
        };
        // Wherever else a parenthesis could go, it would mean something else.
        let moves_parenthesis = |other: Splice| {
            let parenthesis = |splice: Splice| splice.remove == 0 && matches!(splice.insert, Some(LParen | RParen));
            parenthesis(other) && (parenthesis(best) || best.insert.is_none())
        };
        let raises_doubt = |&(other_cost, other): &(Cost, Splice)| {
            !have_same_effect(stream, best, other) && (other_cost < cost + CLEAR_LEAD || moves_parenthesis(other))
        };
        is_mechanical && self.reach >= stream.horizon().min(stream.here() + 8) && !others.iter().any(raises_doubt)
    }

    fn try_at(&mut self, stream: &mut Stream<'_, '_>, at: usize, kinds: &[TokenKind]) {
        if stream.kind(at) != End {
            self.consider(stream, Splice::delete(at..at + 1));
        }
        self.try_supplying(stream, at, kinds);
    }

    fn try_supplying(&mut self, stream: &mut Stream<'_, '_>, at: usize, kinds: &[TokenKind]) {
        let (config, written) = (stream.config(at), stream.kind(at));
        for &kind in kinds {
            if stream.automaton.accepts(config, kind) {
                self.consider(stream, Splice::insert(at, kind));
                if written != End && written != kind {
                    self.consider(stream, Splice::replace(at..at + 1, kind));
                }
            }
        }
    }

    fn consider(&mut self, stream: &mut Stream<'_, '_>, splice: Splice) {
        let reach = stream.reach(&[splice]);
        if reach < self.reach || !stream.goes_on(reach) {
            return;
        }
        // A repair that unbalances the braces only looks good, for the trial ends before they do.
        let (surplus, change) = (stream.surplus(), splice.brace_change(stream));
        if (surplus + change).abs() > surplus.abs() && !is_misplaced_brace(stream, splice) {
            return;
        }
        if reach > self.reach {
            (self.reach, self.rivals) = (reach, Vec::new());
        }
        self.rivals.push((cost(stream, splice), splice));
    }
}

type MakeRepair = fn(&Stream<'_, '_>, Vec<Splice>, minic_diagnostics::Diagnostic, &str) -> Repair;

fn single(stream: &Stream<'_, '_>, splice: Splice, make: MakeRepair) -> Repair {
    make(stream, vec![splice], explain::mended_by(stream, splice), &explain::advice(stream, splice))
}

fn cost(stream: &Stream<'_, '_>, splice: Splice) -> Cost {
    let (at, written) = (splice.at, stream.kind(splice.at));
    let slip = match (splice.remove, splice.insert) {
        (0, Some(kind)) => omission_cost(stream, at, kind),
        (_, None) if is_doubled(stream, at) => 2,
        (_, None) => 6,
        (_, Some(Semicolon)) if is_mistyped_semicolon(stream, at) => 1,
        (_, Some(LParen)) if matches!(written, LBracket | LBrace) => 4,
        (_, Some(RParen)) if matches!(written, RBracket | RBrace) => 4,
        (_, Some(RParen)) if written == Semicolon && matches!(stream.kind(at + 1), LBrace | Semicolon) => 3,
        (_, Some(Comma)) if matches!(written, Semicolon | Dot) => 4,
        (_, Some(Semicolon)) if !stream.starts_line(at + 1) => 11,
        (_, Some(_)) if written == Stray => 5,
        (_, Some(_)) => 10,
    };
    let (surplus, change) = (stream.surplus(), splice.brace_change(stream));
    let braces = match (surplus + change).abs() - surplus.abs() {
        0 => 0,
        1.. => 20,
        _ if is_likely_brace_slip(stream, splice) => -20,
        _ => 0,
    };
    slip + braces + (stream.here() - at).min(FAR) as Cost
}

fn omission_cost(stream: &Stream<'_, '_>, at: usize, kind: TokenKind) -> Cost {
    let config = stream.config(at);
    let starts_statement = config.is_between_statements() || config.state == State::Body;
    match kind {
        Semicolon if is_statement_end(stream, at) => 0,
        Semicolon if matches!(stream.automaton.top(config).open, Open::ForInit | Open::ForCondition) => 4,
        Semicolon if stream.kind(at) == LBrace => 14 + FAR as Cost,
        Semicolon if is_lone_operand(stream, at) => 9,
        Semicolon if starts_assignment(stream, at) && stream.automaton.top(config).open != Open::Initializer => 3,
        Eq if is_lone_operand(stream, at) || config.state != State::Operator && config.state != State::AfterName => 5,
        RParen | Colon => 4,
        MissingName if starts_statement => 7,
        Plus if !starts_assignment(stream, at)
            && !is_lone_operand(stream, at)
            && matches!(config.state, State::Operator | State::AfterName) =>
        {
            5
        }
        LParen if matches!(config.state, State::Operand | State::OptionalOperand | State::OperandOrCast) => 7,
        LParen if config.state == State::AfterName && stream.kind(at) == RParen && !is_lone_operand(stream, at) => 7,
        LParen | LBrace | Comma | MissingName | For => 5,
        MissingType => 4,
        // It is noticed only after the whole condition, so its distance does not count against it.
        If if stream.closer(at, FAR + 1) == stream.here().checked_sub(1) => 2 - (stream.here() - at) as Cost,
        If => 6,
        Plus | Question | While => 7,
        _ => 8,
    }
}

/// Whether layout says that a statement ends before `at`: its line does, and the next is no continuation.
fn is_statement_end(stream: &Stream<'_, '_>, at: usize) -> bool {
    let Some(last) = at.checked_sub(1) else { return false };
    // Before a `{`, these may be headers that lack a keyword or their parentheses.
    let may_be_header = stream.kind(last) == RParen || stream.config(at).state == State::AfterFirstName;
    if is_lone_operand(stream, at)
        || stream.config(at).is_between_statements()
        || stream.kind(at) == LBrace && may_be_header
    {
        return false;
    }
    let width = |index| layout::statement_margin(stream.source, stream.span(index));
    let is_keyword = sets::ITEM.contains(stream.kind(at)) && !sets::EXPRESSION.contains(stream.kind(at));
    // `(a < b)` on a line of its own has lost its `if`.
    let first = stream.clause_start(last);
    if stream.kind(first) == LParen && stream.closer(first, at - first) == Some(last) {
        return false;
    }
    let opens_statement = is_keyword || starts_assignment(stream, at);
    // One blank more is a wobble, and no continuation.
    let is_next_line = || stream.starts_line(at) && (opens_statement || width(at) <= width(first) + 1);
    stream.config(at).state != State::Body && (matches!(stream.kind(at), RBrace | Else | End) || is_next_line())
}

/// After a header, a `;` would be an empty body, which nobody meant.
fn is_mistyped_semicolon(stream: &Stream<'_, '_>, at: usize) -> bool {
    let follows_header = matches!(stream.config(at).state, State::Body | State::FunctionBody);
    matches!(stream.kind(at), Colon | Comma | Dot) && stream.starts_line(at + 1) && !follows_header
}

fn starts_assignment(stream: &Stream<'_, '_>, at: usize) -> bool {
    stream.kind(at) == Name && sets::ASSIGN.contains(stream.kind(at + 1))
}

/// Whether a statement ends before `at`, and is more than a word left at the end of a line.
fn plainly_lacks_semicolon(stream: &Stream<'_, '_>, at: usize) -> bool {
    let first = stream.clause_start(at.saturating_sub(1));
    is_statement_end(stream, at) && (at - first > 1 || stream.starts_line(first))
}

/// Whether the statement so far is one name or number, which nobody writes on purpose.
fn is_lone_operand(stream: &Stream<'_, '_>, at: usize) -> bool {
    matches!(stream.kind_before(at), Name | Integer | Real) && stream.clause_start(at - 1) == at - 1
}

fn is_doubled(stream: &Stream<'_, '_>, at: usize) -> bool {
    let kind = stream.kind(at);
    kind.spelling().is_some() && kind == stream.kind_before(at) && stream.piece(at - 1).origin == Origin::Written
}

/// Whether `splice` removes a brace from inside a statement, where none can be right.
fn is_misplaced_brace(stream: &Stream<'_, '_>, splice: Splice) -> bool {
    let is_own_line = stream.starts_line(splice.at) || stream.starts_line(splice.end());
    splice.at == stream.here() && !matches!(splice.insert, Some(LBrace | RBrace)) && !is_own_line
}

/// Whether the brace that `splice` adds or removes is the one that the stretch lacks or has too many.
fn is_likely_brace_slip(stream: &Stream<'_, '_>, splice: Splice) -> bool {
    let is_alone = splice.remove > 0 && stream.starts_line(splice.at) && stream.starts_line(splice.end());
    match splice.insert {
        Some(LBrace) => is_alone || matches!(stream.config(splice.at).state, State::Body | State::FunctionBody),
        Some(RBrace) => {
            is_alone || stream.starts_line(splice.end()) || matches!(stream.kind(splice.end()), Else | While)
        }
        _ => true,
    }
}

/// Whether both add or both remove one of a run of like tokens.
fn have_same_effect(stream: &Stream<'_, '_>, a: Splice, b: Splice) -> bool {
    let kind = a.insert.unwrap_or(stream.kind(a.at));
    let is_same_change = (a.remove, a.insert) == (b.remove, b.insert) && (a.remove == 0 || a.insert.is_none());
    is_same_change && (a.at.min(b.at)..a.end().max(b.end())).all(|index| stream.kind(index) == kind)
}
