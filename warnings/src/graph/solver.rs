//! A forward data-flow solver. It answers one question for each of up to 63 variables, such as "has it been freed?".

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use minic_typed::{DeclarationId, Storage};

use super::{Edge, Graph, Position, Step, TargetId};
use crate::context::Context;

/// One bit is left over, and shows whether a step can be reached at all.
const GROUP_SIZE: usize = u64::BITS as usize - 1;
/// Each group takes a pass of its own, so this keeps the time linear.
const MAX_GROUPS: usize = 16;

/// One bit for each variable: whether the answer is yes on some path to a step, and whether it is no on some path.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Facts {
    pub yes: u64,
    pub no: u64,
}

impl Facts {
    pub fn is_reached(self) -> bool {
        self.no != 0
    }

    /// The bits for which it is yes on every path.
    pub fn sure(self) -> u64 {
        self.yes & !self.no
    }

    pub fn set(&mut self, bits: u64) {
        (self.yes, self.no) = (self.yes | bits, self.no & !bits);
    }

    pub fn clear(&mut self, bits: u64) {
        (self.yes, self.no) = (self.yes & !bits, self.no | self.yes & bits);
    }

    /// The paths on which it is yes have gone wrong here, so they do not count from here on. Then one cause gets one warning,
    /// and the second round of a loop cannot hide a mistake in the first.
    pub fn fail(&mut self, bits: u64) {
        self.yes &= !bits;
    }
}

/// The variables of one pass.
#[derive(Clone, Copy)]
pub(crate) struct Group<'g>(pub &'g [DeclarationId]);

impl Group<'_> {
    /// It is 0 for any other variable.
    pub fn bit(self, variable: DeclarationId) -> u64 {
        self.0.binary_search(&variable).map_or(0, |position| 1 << position)
    }

    /// The bits of those that any function of the program may change.
    pub fn statics(self, cx: &Context) -> u64 {
        self.0.iter().filter(|&&id| cx.declarations[id].storage == Storage::Static).map(|&id| self.bit(id)).sum()
    }
}

pub(crate) fn groups(variables: &mut Vec<DeclarationId>) -> impl Iterator<Item = Group<'_>> {
    variables.sort_unstable();
    variables.dedup();
    variables.chunks(GROUP_SIZE).take(MAX_GROUPS).map(Group)
}

impl<'a> Graph<'a> {
    /// `apply` says what a step does to the facts. `visit` then gets each step that can be reached, in order, with the facts
    /// before it. At the start, every answer is no.
    pub fn solve(&self, apply: impl Fn(&Step<'a>, &mut Facts), mut visit: impl FnMut(Position, &Step<'a>, Facts)) {
        let (at_targets, mut facts) = (self.facts_at_targets(&apply), Facts::default());
        for (position, step) in self.steps.iter().enumerate() {
            if facts.is_reached() {
                visit(position, step, facts);
            }
            match *step {
                Step::Target(target) => facts = at_targets[target.0 as usize],
                Step::Go(_, Edge::Sometimes) => {}
                Step::Go(..) | Step::End(_) => facts = Facts::default(),
                _ if facts.is_reached() => apply(step, &mut facts),
                _ => {}
            }
        }
    }

    /// A block is read again only when it gains a bit, so no more often than there are bits.
    fn facts_at_targets(&self, apply: impl Fn(&Step<'a>, &mut Facts)) -> Vec<Facts> {
        let (mut known, mut pending) = (vec![Facts::default(); self.targets.len()], BinaryHeap::new());
        let mut is_pending = vec![false; self.targets.len()];
        known[0].no = u64::MAX;
        pending.push(Reverse((0, TargetId(0))));
        while let Some(Reverse((start, TargetId(first)))) = pending.pop() {
            is_pending[first as usize] = false;
            let mut facts = known[first as usize];
            for step in &self.steps[start + 1..] {
                let (target, goes_on) = match *step {
                    Step::Target(target) => (target, false),
                    Step::Go(target, edge) => (target, edge == Edge::Sometimes),
                    Step::End(_) => break,
                    _ => {
                        apply(step, &mut facts);
                        continue;
                    }
                };
                let old = &mut known[target.0 as usize];
                let new = Facts { yes: old.yes | facts.yes, no: old.no | facts.no };
                if std::mem::replace(old, new) != new && !std::mem::replace(&mut is_pending[target.0 as usize], true) {
                    pending.extend(self.position(target).map(|position| Reverse((position, target))));
                }
                if !goes_on {
                    break;
                }
            }
        }
        known
    }
}
