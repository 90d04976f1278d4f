//! For a conflict, a shortest input that brings the parser to it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use minic_messages::Unit;
use rustc_hash::FxHashMap;

use super::Table;
use crate::budget::Budget;
use crate::lr0::{Action, Automaton, Conflict, StateId};
use crate::{Symbol, Terminal};

/// For all the conflicts of one table.
const MAX_STEPS: usize = 20_000_000;

/// For each vertex of a graph, the fewest terminals on a way there, and the last edge of that way.
type Ways = Vec<Option<(u32, Option<(usize, Option<Symbol>)>)>>;

/// Finds inputs for the conflicts of one table.
pub struct Examples<'t, 'a> {
    table: &'t Table<'a>,
    to_states: Ways,
    /// For a terminal, the ways to the nodes that have it as a lookahead.
    to_nodes: FxHashMap<Terminal, Ways>,
    budget: Budget,
}

impl<'t, 'a> Examples<'t, 'a> {
    /// Finds a shortest way to each state.
    pub fn new(table: &'t Table<'a>) -> Self {
        let states = &table.automaton.states;
        let edges = |state: usize| states[state].goto.iter().map(|&(symbol, next)| (Some(symbol), next.index()));
        let to_states = shortest_ways(table, states.len(), [(Automaton::START.index(), 0)], edges);
        Self { table, to_states, to_nodes: FxHashMap::default(), budget: Budget::new(MAX_STEPS, Unit::Steps) }
    }

    /// The terminals before the conflict's own. `None` if no input gets there, or the bound is met.
    pub fn before(&mut self, conflict: &Conflict) -> Option<Vec<Terminal>> {
        // A shift shows that the terminal can come next, whatever the way. A reduction's may be due to another way.
        let (state, mut symbols) = if conflict.shifts() { None } else { self.way_to_reduction(conflict) }
            .unwrap_or((conflict.state, Vec::new()));
        trace_back(&self.to_states, state.index(), &mut symbols)?;
        symbols.reverse();
        let analysis = self.table.analysis;
        analysis.shortest.derive(analysis.grammar(), &symbols, &mut Vec::new(), &mut self.budget).ok()
    }

    /// The state where the lookahead of one of the reductions arises, and the symbols from there on, last first.
    fn way_to_reduction(&mut self, conflict: &Conflict) -> Option<(StateId, Vec<Symbol>)> {
        let (table, flow) = (self.table, &self.table.lookaheads.as_ref()?.0);
        if !self.to_nodes.contains_key(&conflict.terminal) {
            self.budget.spend(flow.nodes.len()).ok()?;
            let sources = flow.nodes.iter().enumerate().filter(|(_, node)| node.own.contains(conflict.terminal));
            let sources = sources.filter_map(|(index, node)| Some((index, self.to_states[node.state.index()]?.0)));
            let edges = |node: usize| {
                let onward = flow.nodes[node].onward.iter().map(|&(symbol, to)| (Some(symbol), to));
                onward.chain(flow.nodes[node].within.iter().map(|&to| (None, to)))
            };
            let ways = shortest_ways(table, flow.nodes.len(), sources, edges);
            self.to_nodes.insert(conflict.terminal, ways);
        }
        let (ways, items) = (&self.to_nodes[&conflict.terminal], &table.automaton.states[conflict.state.index()].items);
        let is_reduced = |&index: &usize| {
            table.automaton.after_dot(items[index]).is_none()
                && items[index].rule.is_some_and(|it| conflict.actions.contains(&Action::Reduce(it)))
        };
        let nodes = (0..items.len()).filter(is_reduced).map(|index| flow.node(conflict.state, index));
        let (_, node) = nodes.filter_map(|node| Some((ways[node]?.0, node))).min()?;
        let mut symbols = Vec::new();
        let source = trace_back(ways, node, &mut symbols)?;
        Some((flow.nodes[source].state, symbols))
    }
}

/// Dijkstra's algorithm, where a symbol weighs as much as its shortest string.
fn shortest_ways<Edges: Iterator<Item = (Option<Symbol>, usize)>>(
    table: &Table<'_>,
    vertices: usize,
    sources: impl IntoIterator<Item = (usize, u32)>,
    edges: impl Fn(usize) -> Edges,
) -> Ways {
    let mut ways: Ways = vec![None; vertices];
    let mut pending: BinaryHeap<_> =
        sources.into_iter().map(|(vertex, length)| Reverse((length, vertex, None))).collect();
    while let Some(Reverse((length, vertex, edge))) = pending.pop() {
        if ways[vertex].is_none() {
            ways[vertex] = Some((length, edge));
            let step = |(symbol, to): (Option<Symbol>, usize)| {
                let more = table.analysis.shortest.total(symbol.as_slice()).filter(|_| ways[to].is_none())?;
                Some(Reverse((length.saturating_add(more), to, Some((vertex, symbol)))))
            };
            pending.extend(edges(vertex).filter_map(step));
        }
    }
    ways
}

/// Adds the symbols on the way to `vertex`, last first, and returns where it starts.
fn trace_back(ways: &Ways, mut vertex: usize, symbols: &mut Vec<Symbol>) -> Option<usize> {
    while let Some((before, symbol)) = ways[vertex]?.1 {
        symbols.extend(symbol);
        vertex = before;
    }
    Some(vertex)
}
