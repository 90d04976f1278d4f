//! Ranks the candidates that all sources offer for one syntax error.

use std::cmp::Reverse;

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_syntax::sets;
use rustc_hash::FxHashSet;

use crate::costs::{Cost, STOPS_SOONER, habit, judged};
use crate::findings::Lesson;
use crate::judge::{Trials, Verdict};
use crate::message::{Advice, Found, SyntaxError};
use crate::repair::{Kind, Repair};
use crate::splice::Splice;
use crate::stream::Stream;
use crate::{braces, completion, expansions, explain, habits, lenient, panic, rest_of_c, safety, search, suggest};

/// How many of the likeliest candidates the judge is asked about.
const MAX_JUDGED: usize = 8;

pub(crate) struct Candidate {
    pub repair: Repair,
    /// What the judge holds against the statement of the error, and against the rest of the stretch.
    objections: Option<(Cost, Cost)>,
    /// The prior cost and the objections.
    total: Cost,
    pub verdict: Option<Verdict>,
}

pub(crate) fn choose(stream: &mut Stream, trials: &mut Trials) -> Repair {
    trials.chosen = None;
    let mut ranked = farthest(stream);
    add_objections(stream, &mut ranked, trials);
    if ranked.is_empty() {
        return panic::resynchronize(stream);
    }
    let mut best = ranked.remove(0);
    if best.repair.kind == Kind::Plain {
        explain_plain(stream, &mut best, &mut ranked, trials);
    }
    expansions::keep_outside(stream, &mut best.repair);
    let is_clear = !best.is_rejected() && !best.repair.is_ambiguous && !best.repair.has_placeholder();
    let fix = best.repair.error.as_ref().and_then(|error| error.fix.as_ref());
    let is_sure = is_clear
        && fix.is_some_and(|fix| safety::is_listed(stream.source, &fix.edits))
        && !safety::has_rival(stream, &best, &mut ranked, trials);
    let Candidate { mut repair, verdict, .. } = best;
    let is_well_known = is_clear && verdict.is_some() && repair.kind == Kind::Exact && repair.cost <= habit::USUAL;
    trials.chosen = verdict;
    let lenient_code = lenient::code(stream, &repair.splices);
    repair.error = repair.error.map(|error| SyntaxError { lenient_code, ..error.sure_if(is_sure) });
    if is_sure || is_well_known || lenient_code.is_some() || repair.is_shown_by_layout {
        repair.suspicion = None;
    } else if let Some(own) = repair.suspicion.as_mut().filter(|_| repair.cost > habit::VALID_C) {
        // Any rival may be the truth, so the damage covers them too.
        let rivals = ranked.iter().filter(|rival| rival.repair.kind == Kind::Plain);
        *own = rivals.filter_map(|rival| rival.repair.suspicion).fold(*own, |all, rival| all.merge(rival));
    }
    repair
}

/// The candidates after which parsing gets farthest, and those that may stop at a second mistake. The likeliest first.
fn farthest(stream: &mut Stream) -> Vec<Candidate> {
    let mut offers = search::offers(stream);
    let reach_of_one_token = offers.iter().map(|&(reach, _)| reach).max().unwrap_or(0);
    offers.extend(braces::offers(stream, reach_of_one_token));
    let productions = habits::repairs(stream).into_iter().chain(rest_of_c::repair(stream));
    for repair in productions.chain(lenient::repairs(stream)).chain(completion::repairs(stream)) {
        offers.extend(Some((stream.reach(&repair.splices), repair)).filter(|&(reach, _)| reach > stream.here()));
    }
    let farthest = offers.iter().map(|&(reach, _)| reach).max();
    offers.retain_mut(|(reach, repair)| {
        repair.cost += expansions::extra_cost(stream, repair);
        // What a repair teaches corrects the later uses of its word too.
        let teaches = repair.lesson.as_ref().is_some_and(Lesson::changes_tokens);
        if Some(*reach) == farthest || repair.is_shown_by_layout || teaches && stream.goes_on(*reach) {
            return true;
        }
        repair.cost += STOPS_SOONER;
        repair.kind != Kind::Plain && stream.goes_on(*reach)
    });
    // Ties go to the change nearest the error. The order in which the sources are asked decides nothing.
    offers.sort_by_key(|(_, repair)| {
        (repair.cost, Reverse(repair.splices[0].at), repair.splices.len(), repair.splices[0].remove)
    });
    let candidate = |repair: Repair| Candidate { total: repair.cost, repair, objections: None, verdict: None };
    offers.into_iter().map(|(_, repair)| candidate(repair)).collect()
}

/// Judges the likeliest candidates until no other can beat the best, and sorts them again.
fn add_objections(stream: &mut Stream, ranked: &mut [Candidate], trials: &mut Trials) {
    let mut least = Cost::MAX / 2;
    for candidate in ranked.iter_mut().take(MAX_JUDGED) {
        if candidate.repair.cost >= least {
            break;
        }
        least = least.min(candidate.total + candidate.judge(stream, trials));
    }
    // What is wrong in the rest of the stretch after every repair has another cause.
    let shared = ranked.iter().filter_map(|candidate| Some(candidate.objections?.1)).min().unwrap_or(0);
    let mut least = None;
    for Candidate { repair, objections, total, .. } in ranked.iter_mut() {
        match (*objections, least) {
            (Some((inside, outside)), _) => *total += inside + (outside - shared).min(3 * judged::ERROR),
            // One that was not judged may still raise a doubt, but does not win.
            (None, Some(least)) if repair.kind != Kind::Rough => *total = repair.cost.max(least),
            _ => {}
        }
        least = Some(least.map_or(*total, |least: Cost| least.min(*total)));
    }
    ranked.sort_by_key(|candidate| candidate.total);
}

impl Candidate {
    /// Returns what the judge holds against it in all.
    pub fn judge(&mut self, stream: &mut Stream, trials: &mut Trials) -> Cost {
        if self.verdict.is_none() && self.repair.kind != Kind::Rough && trials.are_open() {
            self.verdict = trials.verdict(stream, &self.repair.splices);
            let statement = statement_of(stream, self.repair.splices[0]);
            self.objections = self.verdict.as_ref().map(|verdict| objections(verdict, statement));
        }
        self.objection()
    }

    pub fn objection(&self) -> Cost {
        self.objections.map_or(0, |(inside, outside)| inside + outside)
    }

    fn is_rejected(&self) -> bool {
        self.objections.is_some_and(|(inside, _)| inside >= judged::ERROR)
    }
}

/// From the start of the statement that `splice` changes to the end of the one with the error.
fn statement_of(stream: &Stream, splice: Splice) -> Span {
    let here = stream.here();
    let end =
        stream.find(here, &[Semicolon, LBrace, RBrace, End]).filter(|_| splice != Splice::insert(here, Semicolon));
    let first = stream.clause_start(splice.at.min(here).saturating_sub(1));
    stream.span(first).cover(stream.span(end.unwrap_or(here.saturating_sub(1))))
}

fn objections(verdict: &Verdict, statement: Span) -> (Cost, Cost) {
    let (mut inside, mut outside) = (0, if verdict.halts { judged::ERROR } else { 0 });
    // Errors of one code often have one cause, so outside the statement the later ones count little.
    let mut codes = FxHashSet::default();
    for found in &verdict.diagnostics {
        match found.is_error() {
            true if statement.contains(Span::at(found.primary.span.start)) => inside += judged::ERROR,
            true if codes.insert(found.code) => outside += judged::ERROR,
            _ => outside += judged::WARNING,
        }
    }
    (inside.min(3 * judged::ERROR), outside)
}

/// Whether a number could stand at `at`. It could not be changed, indexed or have its address taken.
fn is_value_missing(stream: &Stream, at: usize) -> bool {
    let (before, after) = (stream.kind_before(at), stream.kind(at));
    let is_after_prefix =
        matches!(before, Amp | Star | PlusPlus | MinusMinus) && !stream.place(at - 1).follows_operand();
    stream.place(at).wants_operand() && !is_after_prefix && !sets::ASSIGN.union(sets::POSTFIX).contains(after)
}

/// Gives `best` the error that its splices correct.
fn explain_plain(stream: &mut Stream, best: &mut Candidate, rivals: &mut [Candidate], trials: &mut Trials) {
    let (first, here) = (best.repair.splices[0], stream.here());
    // Where an operand or a name is missing, one way out is to remove what asks for it.
    let removal = rivals.iter_mut().filter(|_| first.insert == Some(MissingName)).find_map(|rival| {
        let (splice, kind) = (rival.repair.splices[0], stream.kind(rival.repair.splices[0].at));
        let is_request = sets::BINARY.contains(kind) || matches!(kind, Dot | Arrow | Comma | LBracket);
        if rival.repair.kind != Kind::Plain || splice.insert.is_some() || splice.at + 1 < here || !is_request {
            return None;
        }
        rival.judge(stream, trials);
        (!rival.is_rejected()).then_some(splice)
    });
    let error = explain::mended_by(stream, first);
    best.repair.error = Some(match (first.insert, removal) {
        (_, Some(removal)) => error.suggesting(
            Advice::RemoveIfNothingMissing(Found::Text(stream.span(removal.at))),
            suggest::edits(stream, &[removal]),
        ),
        (Some(MissingName), _) if is_value_missing(stream, first.at) => {
            error.suggesting(Advice::AddAnyValue, suggest::edits(stream, &[Splice { insert: Some(Integer), ..first }]))
        }
        (Some(MissingName), _) => error,
        // It gets the parser going again, but nobody meant it.
        _ if best.is_rejected() && first.remove > 0 && first.at == here => explain::unexpected(stream),
        _ => error.suggesting(explain::advice(stream, first), suggest::edits(stream, &best.repair.splices)),
    });
}
