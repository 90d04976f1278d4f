//! The Chomsky normal form, by the textbook's steps.

use minic_messages::Rewrite;
use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Alternative, Draft};
use super::left_recursion::drop_unproductive;
use crate::{Analysis, Nonterminal, Symbol, Undecided};

/// A rule with more nullable symbols would give too many without them, so it is cut up first.
const MAX_NULLABLE: usize = 6;

pub(super) fn reach(draft: &mut Draft<'_>, analysis: &Analysis<'_>) -> Result<(), Undecided> {
    let grammar = analysis.grammar();
    let (start, bodies) = (grammar.start(), || grammar.rules().map(|(_, rule)| &rule.body));
    if analysis.is_nullable(start) && bodies().any(|body| body.contains(&start.into())) {
        draft.start = draft.add(start);
        draft.set(draft.start, vec![Alternative::of(vec![start.into()])]);
        draft.note(Rewrite::NewStart(draft.name(start)), &[draft.start]);
    }
    if bodies().any(|body| body.iter().filter(|&&it| analysis.is_nullable(it)).count() > MAX_NULLABLE) {
        cut_into_pairs(draft)?;
    }
    remove_empty_rules(draft)?;
    remove_unit_rules(draft)?;
    drop_unproductive(draft, &Analysis::new(&draft.snapshot()));
    draft.keep_reached(vec![draft.start]);
    name_terminals(draft)?;
    cut_into_pairs(draft)
}

/// Gives each nonterminal the rules that `change` makes of its own, and notes a step if any differ.
fn step(
    draft: &mut Draft<'_>,
    message: Rewrite,
    mut change: impl FnMut(&mut Draft<'_>, Nonterminal) -> Result<Vec<Alternative>, Undecided>,
) -> Result<(), Undecided> {
    let (mut changed, old) = (Vec::new(), draft.heads().count());
    for head in draft.heads() {
        let alternatives = change(draft, head)?;
        if alternatives != draft.alternatives(head) {
            draft.set(head, alternatives);
            changed.push(head);
        }
    }
    if !changed.is_empty() {
        changed.extend(draft.heads().skip(old));
        changed.retain(|&head| !draft.alternatives(head).is_empty());
        draft.note(message, &changed);
    }
    Ok(())
}

fn remove_empty_rules(draft: &mut Draft<'_>) -> Result<(), Undecided> {
    let grammar = draft.snapshot();
    let analysis = Analysis::new(&grammar);
    step(draft, Rewrite::RemoveEmpty, |draft, head| {
        let mut all = Vec::new();
        for whole in draft.alternatives(head).to_vec() {
            let mut variants = vec![Alternative { body: Vec::new(), error: whole.error }];
            for &symbol in &whole.body {
                let without = if analysis.is_nullable(symbol) { variants.clone() } else { Vec::new() };
                variants.iter_mut().for_each(|variant| variant.body.push(symbol));
                variants.extend(without);
            }
            variants.retain(|variant| !variant.body.is_empty() || head == draft.start);
            variants.into_iter().try_for_each(|variant| draft.write(variant).map(|it| all.push(it)))?;
        }
        Ok(all)
    })
}

fn remove_unit_rules(draft: &mut Draft<'_>) -> Result<(), Undecided> {
    step(draft, Rewrite::RemoveUnits, |draft, head| {
        let (mut all, mut reached) = (Vec::new(), FxHashSet::from_iter([head]));
        let mut pending: Vec<Alternative> = draft.alternatives(head).iter().rev().cloned().collect();
        while let Some(alternative) = pending.pop() {
            let alternative = draft.write(alternative)?;
            match alternative.leader().filter(|_| alternative.body.len() == 1) {
                Some(only) if reached.insert(only) => {
                    pending
                        .extend(draft.alternatives(only).iter().rev().map(|it| it.followed_by(&alternative.after(1))));
                }
                Some(_) => {}
                None => all.push(alternative),
            }
        }
        Ok(all)
    })
}

fn name_terminals(draft: &mut Draft<'_>) -> Result<(), Undecided> {
    let mut names = FxHashMap::default();
    step(draft, Rewrite::NameTerminals, |draft, head| {
        let mut alternatives = draft.alternatives(head).to_vec();
        for symbol in alternatives.iter_mut().filter(|it| it.body.len() > 1).flat_map(|it| &mut it.body) {
            if let Symbol::Terminal(terminal) = *symbol {
                *symbol = (*names.entry(terminal).or_insert_with(|| draft.add_for(terminal))).into();
            }
        }
        Ok(alternatives)
    })
}

/// `A -> B C D` becomes `A -> B A'` and `A' -> C D`. Rules that end alike share their new symbols.
fn cut_into_pairs(draft: &mut Draft<'_>) -> Result<(), Undecided> {
    let mut pairs = FxHashMap::default();
    step(draft, Rewrite::CutIntoPairs, |draft, head| {
        let mut alternatives = draft.alternatives(head).to_vec();
        for Alternative { body, .. } in &mut alternatives {
            while body.len() > 2 {
                let pair = draft.write(Alternative::of(body.split_off(body.len() - 2)))?;
                let name = pairs.entry(pair).or_insert_with_key(|pair| {
                    let name = draft.add(head);
                    draft.set(name, vec![pair.clone()]);
                    name
                });
                body.push((*name).into());
            }
        }
        Ok(alternatives)
    })
}
