//! The steps of a parse, and its tree as it grew. Under every method a stack entry is a node of the tree, and each node
//! knows the entry beneath it, so one node stands for a whole stack.

use std::ops::Index;

use crate::lr0::StateId;
use crate::model::index_type;
use crate::{Grammar, RuleId, Symbol, Terminal};

/// A parse of more steps keeps no trace.
pub const MAX_TRACE_STEPS: usize = 20_000;

index_type! {
    /// A node of a [`Trace`].
    NodeId
}

/// What one step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Replaces the nonterminal on top by a body.
    Expand(RuleId),
    /// The same, for a nullable symbol whose cell is empty.
    ExpandByDefault(RuleId),
    /// Pops the terminal on top, which is the lookahead.
    Match(Terminal),
    /// The terminal on top, or `$`, is not the lookahead, so backtracking must retreat.
    Mismatch(Terminal),
    /// Undoes this rule, and all that came after it.
    Retreat(RuleId),
    /// Pushes the lookahead and this state.
    Shift(StateId),
    /// Replaces a body by its head.
    Reduce(RuleId),
    /// Reports the error at this place in [`Run::errors`](super::Run::errors), and applies its remedy, if it has one.
    Error(usize),
    /// The input and the stack have ended together, with no error.
    Accept,
    /// They have ended together, after errors.
    Finish,
}

/// The state of a parser, and what it does next.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The top of the stack.
    pub top: Option<NodeId>,
    /// How many tokens of the input are behind it.
    pub position: usize,
    /// A terminal that recovery has put before the rest.
    pub supplied: Option<Terminal>,
    /// What it does.
    pub action: Action,
}

/// What sets a node apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// Nothing.
    Plain,
    /// A terminal that was not in the input.
    Supplied,
    /// A symbol at which parsing failed, or that an error production expands.
    Error,
}

/// A node of the tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// `None` for ε.
    pub symbol: Option<Symbol>,
    /// The node above it. Siblings are numbered from left to right.
    pub parent: Option<NodeId>,
    /// The entry beneath it on the stack.
    pub below: Option<NodeId>,
    /// The state that shift-reduce pushed with it.
    pub state: Option<StateId>,
    /// Which token of the input it matched.
    pub word: Option<usize>,
    /// What sets it apart.
    pub mark: Mark,
    /// The first step before which it exists.
    pub born: usize,
    /// The first step before which it is gone again, if backtracking took it back.
    pub died: Option<usize>,
}

/// The record of a parse. Index it by a [`NodeId`] for the [`Node`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trace {
    steps: Vec<Step>,
    nodes: Vec<Node>,
}

impl Trace {
    /// The steps, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Every node that ever existed. Those that never died are the tree, or after a failed shift-reduce parse, trees.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = (NodeId, &Node)> {
        self.nodes.iter().enumerate().map(|(index, node)| (NodeId::from_index(index), node))
    }

    /// The stack before `step`, from the top down, without its `$`.
    pub fn stack(&self, step: &Step) -> impl Iterator<Item = NodeId> {
        std::iter::successors(step.top, |&node| self[node].below)
    }

    /// The calls that are open before `step` of a top-down parse, from the innermost out.
    pub fn callers(&self, step: &Step) -> impl Iterator<Item = NodeId> {
        std::iter::successors(step.top, |&node| self[node].parent).skip(1)
    }
}

impl Index<NodeId> for Trace {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }
}

/// Builds a [`Trace`], or once that is too long or unwanted, costs nothing.
pub(super) struct Recorder {
    trace: Option<Trace>,
    /// The tokens of the input that global correction made up, in order.
    supplied: Vec<usize>,
}

impl Recorder {
    pub fn new(is_wanted: bool) -> Self {
        Self { trace: is_wanted.then(Trace::default), supplied: Vec::new() }
    }

    pub fn begin_with_edits(&mut self, edits: usize, supplied: &[usize]) {
        (0..edits).for_each(|edit| self.step(None, 0, None, Action::Error(edit)));
        self.supplied = supplied.to_vec();
    }

    pub fn finish(self) -> Option<Trace> {
        self.trace
    }

    pub fn step(&mut self, top: Option<NodeId>, position: usize, supplied: Option<Terminal>, action: Action) {
        self.trace.take_if(|trace| trace.steps.len() == MAX_TRACE_STEPS || trace.nodes.len() > 10 * MAX_TRACE_STEPS);
        if let Some(trace) = &mut self.trace {
            trace.steps.push(Step { top, position, supplied, action });
        }
    }

    /// The number that the next node will get.
    pub fn next_node(&self) -> NodeId {
        NodeId::from_index(self.trace.as_ref().map_or(0, |trace| trace.nodes.len()))
    }

    pub fn add(&mut self, symbol: Option<Symbol>, parent: Option<NodeId>, below: Option<NodeId>) -> NodeId {
        let id = self.next_node();
        if let Some(Trace { steps, nodes }) = &mut self.trace {
            nodes.push(Node {
                symbol,
                parent,
                below,
                state: None,
                word: None,
                mark: Mark::Plain,
                born: steps.len(),
                died: None,
            });
        }
        id
    }

    pub fn change(&mut self, node: NodeId, change: impl FnOnce(&mut Node)) {
        if let Some(trace) = &mut self.trace {
            change(&mut trace.nodes[node.index()]);
        }
    }

    /// Gives `parent` the children of `rule`, and returns its body as stack entries, in the order to push them.
    pub fn expand<'g>(
        &mut self,
        grammar: &'g Grammar,
        rule: RuleId,
        parent: NodeId,
    ) -> impl Iterator<Item = (Symbol, NodeId)> + use<'g> {
        let (body, first) = (&grammar[rule].body, self.next_node().index());
        if let Some(last_below) = self.trace.as_ref().map(|trace| trace[parent].below) {
            for (position, &symbol) in body.iter().enumerate() {
                let below =
                    if position + 1 < body.len() { Some(NodeId::from_index(first + position + 1)) } else { last_below };
                self.add(Some(symbol), Some(parent), below);
            }
            if body.is_empty() {
                self.add(None, Some(parent), None);
            }
            self.mark(parent, if grammar[rule].error.is_some() { Mark::Error } else { Mark::Plain });
        }
        body.iter().enumerate().rev().map(move |(position, &symbol)| (symbol, NodeId::from_index(first + position)))
    }

    pub fn mark(&mut self, node: NodeId, mark: Mark) {
        self.change(node, |node| node.mark = mark);
    }

    pub fn matched(&mut self, node: NodeId, position: usize) {
        let mark = if self.supplied.binary_search(&position).is_ok() { Mark::Supplied } else { Mark::Plain };
        self.change(node, |node| (node.word, node.mark) = (Some(position), mark));
    }

    /// Takes back every node from `first` on.
    pub fn retract(&mut self, first: NodeId) {
        if let Some(Trace { steps, nodes }) = &mut self.trace {
            nodes[first.index()..].iter_mut().for_each(|node| _ = node.died.get_or_insert(steps.len()));
        }
    }
}
