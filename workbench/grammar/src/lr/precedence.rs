//! Settles shift/reduce conflicts as yacc does.

use std::cmp::Ordering;

use super::Table;
use super::lookaheads::Node;
use crate::lr0::{Automaton, StateId};
use crate::{Associativity, Precedence, RuleId, Symbol, Terminal};

/// A choice between a shift and a reduction that precedence has made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settled {
    /// The row.
    pub state: StateId,
    /// The column.
    pub terminal: Terminal,
    /// The rule that could be reduced.
    pub rule: RuleId,
    /// What won.
    pub outcome: Outcome,
}

/// What stands in a cell that precedence has settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The terminal binds more tightly, or groups to the right.
    Shift,
    /// The rule binds more tightly, or groups to the left.
    Reduce,
    /// They do not group.
    Error,
}

fn outcome(rule: Precedence, terminal: Precedence) -> Option<Outcome> {
    match (terminal.level.cmp(&rule.level), terminal.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Outcome::Shift),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Outcome::Reduce),
        (Ordering::Equal, Associativity::Forbidden) => Some(Outcome::Error),
        (Ordering::Equal, Associativity::Unsaid) => None,
    }
}

impl Table<'_> {
    pub(super) fn settle(&mut self) {
        let grammar = self.analysis.grammar();
        for (state, row) in (0..).map(StateId::from_index).zip(&mut self.rows) {
            for (rule, set) in &mut row.reductions {
                let Some(own) = grammar[*rule].precedence else { continue };
                for terminal in set.shared(&row.shifts).iter() {
                    let Some(outcome) = grammar.precedence(terminal).and_then(|it| outcome(own, it)) else { continue };
                    if outcome != Outcome::Shift {
                        row.shifts.remove(terminal);
                    }
                    if outcome != Outcome::Reduce {
                        set.remove(terminal);
                    }
                    self.forbidden.extend((outcome == Outcome::Error).then_some((state, terminal)));
                    self.settled.push(Settled { state, terminal, rule: *rule, outcome });
                }
            }
        }
        if self.settled.iter().any(|it| it.outcome != Outcome::Shift) {
            self.drop_unreachable_states();
        }
    }

    /// A shift that has lost may have been the only way to a state.
    fn drop_unreachable_states(&mut self) {
        let (states, mut is_reached) = (&mut self.automaton.states, vec![false; self.rows.len()]);
        let mut pending = vec![Automaton::START];
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state.index()], true) {
                let shifts = &self.rows[state.index()].shifts;
                let is_taken = |symbol: Symbol| !matches!(symbol, Symbol::Terminal(it) if !shifts.contains(it));
                pending.extend(states[state.index()].goto.iter().filter(|edge| is_taken(edge.0)).map(|edge| edge.1));
            }
        }
        let mut numbers = (0..).map(StateId::from_index);
        let new_ids: Vec<Option<StateId>> = is_reached.iter().map(|&it| it.then(|| numbers.next()).flatten()).collect();
        let renumber = |state: &mut StateId| new_ids[state.index()].inspect(|&new| *state = new).is_some();
        retain_by(states, &is_reached);
        retain_by(&mut self.rows, &is_reached);
        states.iter_mut().for_each(|state| state.goto.retain_mut(|(_, next)| renumber(next)));
        self.settled.retain_mut(|it| renumber(&mut it.state));
        let forbidden = self.forbidden.iter().filter_map(|&(state, it)| Some((new_ids[state.index()]?, it)));
        self.forbidden = forbidden.collect();
        if let Some((flow, _)) = &mut self.lookaheads {
            retain_by(&mut flow.nodes_of, &is_reached);
            // A node keeps its number, since its set does. One of a dropped state passes nothing on.
            for node in &mut flow.nodes {
                if !renumber(&mut node.state) {
                    *node = Node::new(self.analysis.grammar(), Automaton::START);
                }
            }
        }
    }
}

fn retain_by<T>(items: &mut Vec<T>, is_kept: &[bool]) {
    let mut is_kept = is_kept.iter();
    items.retain(|_| is_kept.next() == Some(&true));
}
