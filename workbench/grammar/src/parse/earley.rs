//! Earley's method, with all the items that a textbook shows.

use minic_messages::Unit;

use super::item_sets::{Item, ItemSets};
use super::{Action, Chart, Error, MAX_TRACE_STEPS, Refusal, Work, predictive};
use crate::RuleId;
use crate::budget::Budget;

const MAX_STEPS: usize = 10_000_000;

/// A rule with a dot in it, and where it was begun.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct EarleyItem {
    /// The rule.
    pub rule: RuleId,
    /// How many of its symbols stand before the dot.
    pub dot: usize,
    /// How many tokens stand before those that it covers.
    pub origin: usize,
}

/// Returns the chart, and the derivation of a second tree.
pub(super) fn parse(work: &mut Work<'_>) -> Result<(Option<Chart>, Option<Vec<RuleId>>), Refusal> {
    let (grammar, budget) = (work.analysis.grammar(), || Budget::new(MAX_STEPS, Unit::Steps));
    let all_rules = vec![true; grammar.rules().len()];
    let mut sets = ItemSets::new(work.analysis, &all_rules, budget());
    sets.close(None)?;
    for terminal in work.words.iter().map_while(|word| word.terminal) {
        if !sets.scan(terminal)? {
            break;
        }
        sets.close(None)?;
    }
    let position = sets.position();
    let chart = (!work.options.no_trace && sets.item_count() <= MAX_TRACE_STEPS).then(|| chart(&sets));
    let derivations = if position == work.words.len() { sets.derivations(&mut budget())? } else { None };
    let Some((first, second)) = derivations else {
        let is_expected = |&it: &_| if it == grammar.end() { !sets.roots().is_empty() } else { sets.expects(it) };
        let expected = grammar.lookaheads().filter(is_expected).collect();
        work.recorder.step(None, position, None, Action::Error(work.errors.len()));
        work.errors.push(Error { expected, ..Error::at(grammar, work.words, position) });
        return Ok((chart, None));
    };
    predictive::parse(work, Some(&first))?;
    Ok((chart, second))
}

fn chart(sets: &ItemSets<'_>) -> Chart {
    let shown = |Item { rule, dot, origin }| EarleyItem { rule, dot: dot as usize, origin: origin as usize };
    Chart::Earley((0..=sets.position()).map(|set| sets.items(set).map(shown).collect()).collect())
}
