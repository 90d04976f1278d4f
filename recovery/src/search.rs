//! Phrase-level repair: insert, delete or replace one token at or before the error.

use minic_ast::Loss;
use minic_diagnostics::Certainty;
use minic_lexer::TokenKind::{self, *};
use minic_syntax::{Nonterminal as N, can_follow, sets};

use crate::costs::{CLEAR_LEAD, Cost, judged};
use crate::evidence::*;
use crate::findings::Suspicion;
use crate::judge::Hearing;
use crate::message::{Advice, Found, Suggestion, SyntaxError};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::Stream;
use crate::weigh::{FAR, cost};
use crate::{explain, parentheses, suggest};

/// Tokens that change how much later ones are read, so a slip in one can show late.
const FAR_REACHING: &[TokenKind] = &[
    Semicolon,
    RParen,
    LParen,
    RBracket,
    LBracket,
    Comma,
    MissingName,
    MissingType,
    Colon,
    Question,
    If,
    For,
    While,
    Do,
];
/// The rest of what is worth supplying. `Plus` stands for any operator.
const NEAR_REACHING: &[TokenKind] = &[LBrace, RBrace, Eq, Plus, Else, Return, Struct];
/// How many tokens before the error these are tried. The first are tried up to [`FAR`].
const NEAR: usize = 2;
/// How many of the likeliest repairs the checker is asked about.
const MAX_JUDGED: usize = 8;

/// The one-token repairs that parse farthest, the likeliest first.
pub(crate) struct Nearby {
    reach: usize,
    rivals: Vec<(Cost, Splice)>,
    /// Whether even the best leaves an error that was not there before.
    is_rejected: bool,
}

/// The commonest slip of all needs no search. Layout is evidence enough, even if the next line has an error too.
pub(crate) fn forgotten_semicolon(stream: &mut Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let splice = Splice::insert(here, Semicolon);
    let may_be_brace = stream.surplus() != 0 && (stream.now().accepts(LBrace) || stream.clause_start(here) + 1 == here);
    // Inside a line, or after what may be a header, one token that fits is too little to go by.
    let fitting = if stream.starts_line(here) && !stream.now().expects(N::Body) { 1 } else { 2 };
    let is_plain = !may_be_brace && plainly_lacks_semicolon(stream, here);
    (is_plain && !spoils_type(stream, splice) && stream.reach(&[splice]) >= stream.horizon().min(here + fitting))
        .then(|| single(stream, splice, Repair::safe))
}

pub(crate) fn nearby(stream: &mut Stream<'_, '_>) -> Nearby {
    let here = stream.here();
    let mut nearby = Nearby { reach: 0, rivals: Vec::new(), is_rejected: false };
    // Two tokens that never stand side by side must be parted, so then the slip is at one of them.
    let is_pinned = here > 0 && !can_follow(stream.kind(here - 1), stream.kind(here));
    let far = here.saturating_sub(if is_pinned { 1 } else { FAR });
    let clause = stream.clause_start(here).min(here.saturating_sub(NEAR)).max(far);
    for at in (clause..=here).rev() {
        nearby.try_at(stream, at, FAR_REACHING);
        if here - at <= NEAR {
            nearby.try_supplying(stream, at, NEAR_REACHING);
            nearby.try_operators(stream, at);
        }
    }
    // Only these errors can come of a slip in an earlier statement.
    if stream.kind(here) == Else || stream.now().is_after_do_body() || nearby.reach < stream.horizon() {
        (far..clause).rev().for_each(|at| nearby.try_at(stream, at, &[]));
    }
    let owner = stream.now().owner();
    let opener = if owner.closer().is_some() { stream.index_at(owner.opener.start) } else { stream.clause_start(here) };
    if !is_pinned && opener < far && owner.head() != N::Block && stream.spend(here - opener) {
        nearby.try_at(stream, opener, &[]);
    }
    nearby.rivals.sort_by_key(|&(cost, _)| cost);
    nearby
}

impl Nearby {
    pub fn reach(&self) -> usize {
        self.reach
    }

    /// Adds to the likeliest rivals what the checker holds against them. Returns that for the best.
    pub fn judge(&mut self, stream: &Stream<'_, '_>, hearing: &mut Hearing<'_>) -> Cost {
        if !hearing.is_open() {
            return 0;
        }
        let mut heard: Vec<(Cost, Cost, Splice)> = Vec::new();
        for (rank, &(cost, splice)) in self.rivals.iter().enumerate() {
            let least = heard.iter().min_by_key(|&&(total, ..)| total).map(|&(_, objection, _)| objection);
            let objection = match least {
                // One that is not heard may still raise a doubt, but does not win.
                Some(least) if rank >= MAX_JUDGED => heard.iter().map(|it| it.0 - cost).min().unwrap_or(0).max(least),
                _ => hearing
                    .cost((splice.insert != Some(MissingName)).then(|| suggest::edits(stream, &[splice])).as_deref()),
            };
            heard.push((cost + objection, objection, splice));
        }
        heard.sort_by_key(|&(total, ..)| total);
        let objection = heard.first().map_or(0, |&(_, objection, _)| objection);
        self.is_rejected = objection >= judged::ERROR;
        self.rivals = heard.into_iter().map(|(total, _, splice)| (total, splice)).collect();
        objection
    }

    pub fn into_repair(self, stream: &mut Stream<'_, '_>, hearing: &mut Hearing<'_>) -> Option<Repair> {
        let &(_, splice) = self.rivals.first()?;
        let mut repair = if self.is_beyond_doubt(stream, hearing) {
            single(stream, splice, Repair::safe)
        } else if splice.insert == Some(MissingName) {
            let error = SyntaxError { fix: self.removal(stream, hearing), ..explain::mended_by(stream, splice) };
            Repair::doubtful(stream, vec![splice], error)
        } else if self.is_rejected && splice.remove > 0 && splice.at == stream.here() {
            // It gets the parser going again, but nobody meant it.
            Repair::doubtful(stream, vec![splice], explain::unexpected(stream))
        } else {
            single(stream, splice, Repair::suggested)
        };
        let is_plain_semicolon =
            splice == Splice::insert(splice.at, Semicolon) && plainly_lacks_semicolon(stream, splice.at);
        if !is_plain_semicolon {
            repair.suspicion.get_or_insert(Suspicion::new(stream.splice_span(splice), Loss::Nothing));
        }
        Some(self.widen_suspicion(stream, repair))
    }

    /// Where an operand or a name is missing, the other way out: to remove what asks for it.
    fn removal(&self, stream: &Stream<'_, '_>, hearing: &mut Hearing<'_>) -> Option<Suggestion> {
        let is_asking = |kind| sets::BINARY.contains(kind) || matches!(kind, Dot | Arrow | Comma | LBracket);
        let &(_, splice) = self
            .rivals
            .iter()
            .find(|(_, it)| it.insert.is_none() && it.at + 1 >= stream.here() && is_asking(stream.kind(it.at)))?;
        let edits = suggest::edits(stream, &[splice]);
        let advice = Advice::RemoveIfNothingMissing(Found::Text(stream.span(splice.at)));
        (hearing.cost(Some(&edits)) < judged::ERROR).then_some(Suggestion {
            advice,
            edits,
            certainty: Certainty::Guess,
        })
    }

    /// Adds to a doubtful repair what each rival would mean, since any of them may be the truth.
    pub fn widen_suspicion(&self, stream: &Stream<'_, '_>, mut repair: Repair) -> Repair {
        let suspect = |&(_, splice): &(Cost, Splice)| {
            let loss = match splice.insert {
                Some(MissingName) if stream.place(splice.at).declares_name() => Loss::Declaration,
                Some(MissingName) => Loss::Use,
                _ => Loss::Nothing,
            };
            Suspicion {
                declares: splice.insert == Some(MissingType),
                ..Suspicion::new(stream.splice_span(splice), loss)
            }
        };
        if let Some(own) = repair.suspicion.as_mut().filter(|own| !own.stands_alone) {
            *own = self.rivals.iter().map(suspect).fold(*own, Suspicion::merge);
        }
        repair
    }

    fn is_beyond_doubt(&self, stream: &mut Stream<'_, '_>, hearing: &mut Hearing<'_>) -> bool {
        let [(cost, best), ref others @ ..] = self.rivals[..] else { return false };
        let is_mechanical = match (best.remove, best.insert) {
            (0, Some(Semicolon)) if is_statement_end(stream, best.at) => return true,
            // A part of the `for` header is missing with it.
            (0, Some(Semicolon)) if stream.kind(best.at) == RParen => false,
            (0, Some(Semicolon)) => !stream.starts_line(best.at) && !is_lone_operand(stream, best.at),
            (0, Some(LParen | RParen | RBracket | Comma)) => true,
            (0, Some(LBrace)) => stream.surplus() < 0 && stream.place(best.at).expects(N::Body),
            (_, Some(Semicolon)) => is_mistyped_semicolon(stream, best.at),
            (_, Some(Amp)) => is_mistyped_ampersand(stream, best.at),
            (_, None) => {
                is_doubled(stream, best.at) || is_last_comma(stream, best.at) || parentheses::is_about_one(stream, best)
            }
            _ => false,
        };
        let is_parenthesis = parentheses::is_about_one(stream, best);
        let raises_doubt = |&(other_cost, other): &(Cost, Splice)| {
            let is_weighed_below = is_parenthesis && parentheses::is_about_one(stream, other);
            let moves_bracket = best.insert == Some(RBracket) && other.remove == 0 && other.insert == best.insert;
            !is_weighed_below
                && !stream.has_same_effect(best, other)
                && (other_cost < cost + CLEAR_LEAD || moves_bracket)
        };
        is_mechanical
            && !self.is_rejected
            && self.reach >= stream.horizon().min(stream.here() + 8)
            && !others.iter().any(raises_doubt)
            && (!is_parenthesis || parentheses::is_settled(stream, best, self.reach, hearing))
    }

    /// The operators that the neighbours of `at` call for by name.
    fn try_operators(&mut self, stream: &mut Stream<'_, '_>, at: usize) {
        if is_second_test(stream, at) {
            self.consider(stream, Splice::insert(at, AmpAmp));
        } else if is_product(stream, at) {
            self.consider(stream, Splice::insert(at, Star));
        } else if is_mistyped_ampersand(stream, at) {
            self.consider(stream, Splice::replace(at..at + 1, Amp));
        }
    }

    fn try_at(&mut self, stream: &mut Stream<'_, '_>, at: usize, kinds: &[TokenKind]) {
        if stream.kind(at) != End {
            self.consider(stream, Splice::delete(at..at + 1));
        }
        self.try_supplying(stream, at, kinds);
    }

    fn try_supplying(&mut self, stream: &mut Stream<'_, '_>, at: usize, kinds: &[TokenKind]) {
        let (expected, written) = (stream.place(at).expected(), stream.kind(at));
        for &kind in kinds {
            if expected.contains(minic_syntax::terminal_of(kind)) {
                self.consider(stream, Splice::insert(at, kind));
                if written != End && written != kind {
                    self.consider(stream, Splice::replace(at..at + 1, kind));
                }
            }
        }
    }

    fn consider(&mut self, stream: &mut Stream<'_, '_>, splice: Splice) {
        // Most changes fail at the very next token, which a table shows sooner than a trial.
        let last = splice.insert.unwrap_or(stream.kind_before(splice.at));
        if splice.end() < self.reach.max(stream.here() + 1)
            && last != End
            && !can_follow(last, stream.kind(splice.end()))
        {
            return;
        }
        let reach = stream.reach(&[splice]);
        if reach < self.reach || !stream.goes_on(reach) || spoils_type(stream, splice) {
            return;
        }
        // A repair that unbalances the braces only looks good, for the trial ends before they do.
        let (surplus, change) = (stream.surplus(), stream.brace_change(splice));
        if (surplus + change).abs() > surplus.abs() && !is_misplaced_brace(stream, splice) {
            return;
        }
        if reach > self.reach {
            (self.reach, self.rivals) = (reach, Vec::new());
        }
        self.rivals.push((cost(stream, splice), splice));
    }
}

type MakeRepair = fn(&Stream<'_, '_>, Vec<Splice>, SyntaxError, Advice) -> Repair;

fn single(stream: &Stream<'_, '_>, splice: Splice, make: MakeRepair) -> Repair {
    make(stream, vec![splice], explain::mended_by(stream, splice), explain::advice(stream, splice))
}
