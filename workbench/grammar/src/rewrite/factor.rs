//! Left factoring: `A -> α β | α γ` becomes `A -> α A'` and `A' -> β | γ`.
//!
//! Alternatives that start alike only indirectly have their first symbols written out until the prefix shows. That
//! need never end, so it is planned within a bound, and given up for plain factoring if it does not.

use minic_messages::{Rewrite, Unit};
use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Alternative, Draft, dedup};
use crate::analysis::{left_corners, shared_prefix};
use crate::{Analysis, Nonterminal, Symbol, Undecided};

/// For one nonterminal.
const MAX_SUBSTITUTIONS: usize = 24;
const MAX_ALTERNATIVES: usize = 64;
const MAX_BODY: usize = 256;

/// A nonterminal of a [`Plan`], which the draft may not have yet.
type Slot = usize;

/// The new rules for one nonterminal. Slot 0 is the nonterminal itself.
struct Plan {
    /// Each alternative, and the slot that comes after it.
    rules: Vec<Vec<(Alternative, Option<Slot>)>>,
    written_out: Vec<Nonterminal>,
}

pub(super) fn factor(draft: &mut Draft<'_>) -> Result<(), Undecided> {
    let grammar = draft.snapshot();
    let analysis = Analysis::new(&grammar);
    // Writing out a left-recursive symbol never ends.
    let may_substitute = left_corners(&analysis).is_empty();
    let before: Vec<Vec<Alternative>> = draft.heads().map(|head| draft.alternatives(head).to_vec()).collect();
    let planner = Planner { analysis: &analysis, rules: &before };
    for head in grammar.nonterminals() {
        let deep = may_substitute.then(|| planner.plan(head, true)).flatten();
        let is_given_up = may_substitute && deep.is_none();
        if let Some(plan) = deep.or_else(|| planner.plan(head, false)) {
            carry_out(draft, head, plan)?;
        }
        if is_given_up {
            let bound = Undecided::new(MAX_SUBSTITUTIONS, Unit::Substitutions);
            draft.note(Rewrite::StillAlike(draft.name(head), bound.into()), &[]);
        }
    }
    Ok(())
}

fn carry_out(draft: &mut Draft<'_>, head: Nonterminal, plan: Plan) -> Result<(), Undecided> {
    let is_factored = plan.rules[0].iter().any(|(_, slot)| slot.is_some());
    if !is_factored && plan.written_out.is_empty() && plan.rules[0].len() == draft.alternatives(head).len() {
        return Ok(());
    }
    let heads: Vec<Nonterminal> = [head].into_iter().chain((1..plan.rules.len()).map(|_| draft.add(head))).collect();
    for (&head, rules) in heads.iter().zip(plan.rules) {
        let join = |(start, slot): (Alternative, Option<Slot>)| {
            start.followed_by(&Alternative::of(slot.map(|it| heads[it].into()).into_iter().collect()))
        };
        let alternatives = rules.into_iter().map(|rule| draft.write(join(rule))).collect::<Result<_, _>>()?;
        draft.set(head, alternatives);
    }
    let name = draft.name(head);
    let step = match plan.written_out.as_slice() {
        [] if is_factored => Rewrite::Factor(name),
        [] => Rewrite::DropRepeats(name),
        symbols => Rewrite::FactorIndirectly(name, draft.list(symbols)),
    };
    draft.note(step, &heads);
    Ok(())
}

struct Planner<'a> {
    analysis: &'a Analysis<'a>,
    rules: &'a [Vec<Alternative>],
}

impl Planner<'_> {
    /// `None` if substitution meets its bound.
    fn plan(&self, head: Nonterminal, may_substitute: bool) -> Option<Plan> {
        let mut plan = Plan { rules: Vec::new(), written_out: Vec::new() };
        let mut substitutions = 0..MAX_SUBSTITUTIONS;
        let mut settle = |mut alternatives: Vec<Alternative>, written_out: &mut Vec<Nonterminal>| {
            dedup(&mut alternatives);
            while let Some(leader) = may_substitute.then(|| self.hiding_leader(&alternatives)).flatten() {
                substitutions.next()?;
                written_out.extend((!written_out.contains(&leader)).then_some(leader));
                alternatives = self.write_out(leader, &alternatives)?;
            }
            Some(alternatives)
        };
        let mut slots = vec![settle(self.rules[head.index()].clone(), &mut plan.written_out)?];
        while let Some(alternatives) = slots.get(plan.rules.len()).cloned() {
            let mut rules = Vec::new();
            for group in by_first_symbol(alternatives) {
                let prefix = shared_prefix(group.iter().map(|it| it.body.as_slice())).to_vec();
                if group.len() == 1 || prefix.is_empty() {
                    rules.extend(group.into_iter().map(|alternative| (alternative, None)));
                    continue;
                }
                let mut rests = settle(group.iter().map(|it| it.after(prefix.len())).collect(), &mut plan.written_out)?;
                rests.sort_by_key(|rest| rest.body.is_empty());
                // Meeting the same alternatives again closes a loop, which is sound once something has been consumed.
                let may_loop = !plan.written_out.is_empty() && !self.analysis.is_all_nullable(&prefix);
                let is_same =
                    |known: &Vec<Alternative>| may_loop && FxHashSet::from_iter(known) == FxHashSet::from_iter(&rests);
                let slot = slots.iter().position(is_same).unwrap_or(slots.len());
                slots.extend((slot == slots.len()).then_some(rests));
                rules.push((Alternative::of(prefix), Some(slot)));
            }
            plan.rules.push(rules);
        }
        Some(plan)
    }

    /// A first symbol whose alternative can start like one with another first symbol. If one such leads to another,
    /// the outer one, so that both come to start with the inner.
    fn hiding_leader(&self, alternatives: &[Alternative]) -> Option<Nonterminal> {
        if alternatives.len() > MAX_ALTERNATIVES {
            return None;
        }
        let firsts: Vec<_> = alternatives.iter().map(|it| (it, self.analysis.first_of(&it.body))).collect();
        let clashing = firsts.iter().filter(|(a, first)| {
            firsts.iter().any(|(b, other)| a.body.first() != b.body.first() && first.meets(other))
        });
        let leaders: Vec<Nonterminal> = clashing.filter_map(|(alternative, _)| alternative.leader()).collect();
        leaders
            .iter()
            .copied()
            .find(|&inner| !leaders.iter().any(|&outer| outer != inner && self.leads_to(outer, inner)))
            .or(leaders.first().copied())
    }

    /// Looks only as deep as substitution may go.
    fn leads_to(&self, outer: Nonterminal, inner: Nonterminal) -> bool {
        let mut reached = vec![outer];
        for next in 0..MAX_SUBSTITUTIONS {
            let Some(&head) = reached.get(next) else { break };
            for leader in self.rules[head.index()].iter().take(MAX_ALTERNATIVES).filter_map(Alternative::leader) {
                reached.extend((!reached.contains(&leader)).then_some(leader));
            }
        }
        reached.contains(&inner)
    }

    fn write_out(&self, leader: Nonterminal, alternatives: &[Alternative]) -> Option<Vec<Alternative>> {
        let expand = |alternative: &Alternative| match alternative.leader() == Some(leader) {
            true => self.rules[leader.index()].iter().map(|start| start.followed_by(&alternative.after(1))).collect(),
            false => vec![alternative.clone()],
        };
        let mut written: Vec<Alternative> = alternatives.iter().flat_map(expand).collect();
        dedup(&mut written);
        (written.len() <= MAX_ALTERNATIVES && written.iter().all(|it| it.body.len() <= MAX_BODY)).then_some(written)
    }
}

/// In the order of each group's first member.
fn by_first_symbol(alternatives: Vec<Alternative>) -> Vec<Vec<Alternative>> {
    let (mut groups, mut place_of) = (Vec::<Vec<Alternative>>::new(), FxHashMap::<Option<Symbol>, usize>::default());
    for alternative in alternatives {
        let place = *place_of.entry(alternative.body.first().copied()).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(alternative);
    }
    groups
}
