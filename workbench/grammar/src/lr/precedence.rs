//! Settles shift/reduce conflicts as yacc does.

use std::cmp::Ordering;

use super::Table;
use crate::lr0::StateId;
use crate::{Associativity, Precedence, RuleId, Terminal};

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
    }
}
