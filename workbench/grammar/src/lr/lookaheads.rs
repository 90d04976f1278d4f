//! Lookaheads flow along a graph. Each kernel item is a node, and so are all the items that closure adds for one head.
//!
//! LALR(1) lets them flow through the whole automaton. LR(1) does so state by state, and keeps a copy of a state for
//! each way in which its kernel comes out.

use std::collections::VecDeque;
use std::ops::Range;

use minic_messages::Unit;
use rustc_hash::FxHashMap;

use crate::budget::{Budget, Undecided};
use crate::lr0::{Automaton, Item, State, StateId};
use crate::{Analysis, Grammar, Symbol, TerminalSet};

pub(super) struct Flow {
    /// By state and item.
    pub nodes_of: Vec<Vec<usize>>,
    /// Where each state's nodes start, and then where the last one's end. Its kernel comes first.
    starts: Vec<usize>,
    pub nodes: Vec<Node>,
}

#[derive(Clone)]
pub(super) struct Node {
    pub state: StateId,
    /// What it gets from the symbols after a dot in its own state.
    pub own: TerminalSet,
    /// The nodes of its state that get all that it has.
    pub within: Vec<usize>,
    /// Those of other states that do, each with the symbol that leads there.
    pub onward: Vec<(Symbol, usize)>,
}

impl Node {
    pub fn new(grammar: &Grammar, state: StateId) -> Self {
        Self { state, own: TerminalSet::new(grammar), within: Vec::new(), onward: Vec::new() }
    }
}

impl Flow {
    pub fn new(analysis: &Analysis<'_>, automaton: &Automaton<'_>) -> Self {
        let grammar = analysis.grammar();
        // FIRST must come of the automaton's rules alone.
        let productive = grammar.with_rules(|rule| analysis.is_productive(rule));
        let analysis = Analysis::new(&productive);
        let mut flow = Self::of_states(automaton);
        let mut kernel_nodes = FxHashMap::default();
        for (id, state) in automaton.states() {
            kernel_nodes.extend((0..state.kernel).map(|index| ((id, state.items[index]), flow.node(id, index))));
        }
        let mut rests: FxHashMap<Item, (TerminalSet, bool)> = FxHashMap::default();
        let (mut targets, mut closures) = (FxHashMap::default(), vec![0; grammar.nonterminals().len()]);
        for (id, state) in automaton.states() {
            targets.extend(state.goto.iter().copied());
            for (index, rule) in
                state.items.iter().enumerate().skip(state.kernel).filter_map(|(at, it)| Some((at, it.rule?)))
            {
                closures[grammar[rule].head.index()] = flow.node(id, index);
            }
            for (index, &item) in state.items.iter().enumerate() {
                let (Some(symbol), node) = (automaton.after_dot(item), flow.node(id, index)) else { continue };
                flow.nodes[node]
                    .onward
                    .push((symbol, kernel_nodes[&(targets[&symbol], Item { dot: item.dot + 1, ..item })]));
                let Some(head) = symbol.nonterminal().filter(|&it| !productive.alternatives(it).is_empty()) else {
                    continue;
                };
                let rest = &automaton.body(item)[item.dot + 1..];
                let (first, is_nullable) =
                    rests.entry(item).or_insert_with(|| (analysis.first_of(rest), analysis.is_all_nullable(rest)));
                flow.nodes[closures[head.index()]].own.add_all(first);
                flow.nodes[node].within.extend(is_nullable.then_some(closures[head.index()]));
            }
        }
        flow.nodes[0].own.insert(grammar.end());
        flow
    }

    /// The nodes, with no edges yet.
    fn of_states(automaton: &Automaton<'_>) -> Self {
        let grammar = automaton.grammar();
        let mut flow = Self { nodes_of: Vec::new(), starts: vec![0], nodes: Vec::new() };
        for (id, state) in automaton.states() {
            let head = |index: usize| state.items[index].rule.map(|rule| grammar[rule].head);
            let node = |index: usize| {
                if index <= state.kernel || head(index) != head(index - 1) {
                    flow.nodes.push(Node::new(grammar, id));
                }
                flow.nodes.len() - 1
            };
            let nodes = (0..state.items.len()).map(node).collect();
            flow.nodes_of.push(nodes);
            flow.starts.push(flow.nodes.len());
        }
        flow
    }

    pub fn node(&self, state: StateId, item: usize) -> usize {
        self.nodes_of[state.index()][item]
    }

    /// The set at each node.
    pub fn solve(&self) -> Vec<TerminalSet> {
        let mut sets: Vec<TerminalSet> = self.nodes.iter().map(|node| node.own.clone()).collect();
        self.spread(&mut sets, 0..self.nodes.len(), |node| &node.onward);
        sets
    }

    /// Lets `sets`, which are those of `nodes`, flow until they rest.
    fn spread(&self, sets: &mut [TerminalSet], nodes: Range<usize>, onward: impl Fn(&Node) -> &[(Symbol, usize)]) {
        let (mut pending, mut is_pending): (VecDeque<usize>, _) = ((0..sets.len()).collect(), vec![true; sets.len()]);
        while let Some(from) = pending.pop_front() {
            is_pending[from] = false;
            let node = &self.nodes[nodes.start + from];
            for to in node.within.iter().chain(onward(node).iter().map(|(_, to)| to)).map(|to| to - nodes.start) {
                if let Ok([source, target]) = sets.get_disjoint_mut([from, to])
                    && !target.includes(source)
                {
                    target.add_all(source);
                    pending.extend((!std::mem::replace(&mut is_pending[to], true)).then_some(to));
                }
            }
        }
    }

    /// The states of the canonical LR(1) collection, in the order in which they are found.
    pub fn split(&self, cores: &Automaton<'_>, max_items: usize) -> Result<Vec<State>, Undecided> {
        let mut budget = Budget::new(max_items, Unit::Items);
        let mut kernels = vec![(Automaton::START, vec![self.nodes[0].own.clone()])];
        let (mut states, mut known) = (Vec::new(), FxHashMap::default());
        while let Some((core, kernel)) = kernels.get_mut(states.len()).map(|(core, sets)| (*core, std::mem::take(sets)))
        {
            let mut state = cores.states[core.index()].clone();
            budget.spend(state.items.len())?;
            let nodes = self.starts[core.index()]..self.starts[core.index() + 1];
            let closure = self.nodes[nodes.start + kernel.len()..nodes.end].iter().map(|node| node.own.clone());
            let mut sets: Vec<TerminalSet> = kernel.into_iter().chain(closure).collect();
            self.spread(&mut sets, nodes.clone(), |_| &[]);

            let carried = self.nodes[nodes]
                .iter()
                .zip(&sets)
                .flat_map(|(node, set)| node.onward.iter().map(move |&(_, to)| (to, set)));
            let carried: FxHashMap<usize, &TerminalSet> = carried.collect();
            for (_, next) in &mut state.goto {
                let kernel_nodes = (0..cores.states[next.index()].kernel).map(|item| self.node(*next, item));
                let key = (*next, kernel_nodes.map(|node| carried[&node].clone()).collect::<Vec<_>>());
                *next = *known.entry(key).or_insert_with_key(|key| {
                    kernels.push(key.clone());
                    StateId::from_index(kernels.len() - 1)
                });
            }
            states.push(state);
        }
        Ok(states)
    }
}
