//! The cheapest way down from the start symbol to each nonterminal.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::shortest::add;
use crate::{Nonterminal, RuleId};

/// A position in a rule, where a derivation goes on down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub rule: RuleId,
    pub position: usize,
}

/// A nonterminal, and one bit that a search may carry down to it.
pub(super) type Spot = (Nonterminal, bool);

pub(super) struct Contexts(Vec<[Option<Arrival>; 2]>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arrival {
    cost: u32,
    from: Option<(Spot, Place)>,
}

impl Contexts {
    /// Dijkstra's algorithm. `descents` lists the spots one rule below a spot, with what each costs.
    pub fn new(nonterminals: usize, start: Spot, mut descents: impl FnMut(Spot, &mut Vec<(Spot, Place, u32)>)) -> Self {
        let mut arrivals = vec![[None; 2]; nonterminals];
        let mut queue = BinaryHeap::from([Reverse((Arrival { cost: 0, from: None }, start))]);
        let mut below = Vec::new();
        while let Some(Reverse((arrival, spot))) = queue.pop() {
            let slot = &mut arrivals[spot.0.index()][usize::from(spot.1)];
            if slot.is_none() {
                *slot = Some(arrival);
                descents(spot, &mut below);
                let next = |(to, place, cost)| {
                    Reverse((Arrival { cost: add(arrival.cost, cost), from: Some((spot, place)) }, to))
                };
                queue.extend(below.drain(..).map(next));
            }
        }
        Self(arrivals)
    }

    pub fn cost(&self, spot: Spot) -> Option<u32> {
        Some(self.arrival(spot)?.cost)
    }

    /// From the spot up to the start symbol.
    pub fn way_up(&self, spot: Spot) -> impl Iterator<Item = Place> {
        let above = |spot: Spot| self.arrival(spot)?.from;
        std::iter::successors(above(spot), move |&(spot, _)| above(spot)).map(|(_, place)| place)
    }

    fn arrival(&self, (nonterminal, bit): Spot) -> Option<Arrival> {
        self.0[nonterminal.index()][usize::from(bit)]
    }
}
