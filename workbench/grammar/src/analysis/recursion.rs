//! Left recursion, cycles and common prefixes: the shapes that no lookahead can cope with.

use std::collections::{BTreeMap, VecDeque};

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::Analysis;
use crate::{Grammar, Nonterminal, RuleId, Symbol};

/// Every recursive symbol is named, but only so many chains are looked for.
const MAX_CHAINS: usize = 100;

/// How a symbol leads back to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChainKind {
    /// `A -> A x`
    Immediate,
    /// `A -> B x`, `B -> A y`
    Indirect,
    /// `A -> N A x`, with `N` nullable.
    Hidden,
}

/// Rules that lead from the head of the first back to it, and consume nothing on the way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chain {
    /// Its kind.
    pub kind: ChainKind,
    /// In order.
    pub rules: Vec<RuleId>,
}

/// Alternatives of one symbol that start alike.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CommonPrefix {
    /// Two or more.
    pub rules: Vec<RuleId>,
    /// All that they share.
    pub prefix: Vec<Symbol>,
}

/// `to` stands at `position` of a rule of `from`, after nothing but nullable symbols.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub from: Nonterminal,
    pub to: Nonterminal,
    pub rule: RuleId,
    pub position: usize,
}

/// The corners that lie on a loop, in groups that are strongly connected.
pub(crate) fn left_corners(analysis: &Analysis<'_>) -> Vec<Vec<Corner>> {
    loops(analysis.grammar, all_corners(analysis))
}

impl Analysis<'_> {
    /// Each `A` with `A ⇒+ A …`.
    pub fn left_recursive(&self) -> Vec<Nonterminal> {
        let mut heads: Vec<Nonterminal> = left_corners(self).iter().flatten().map(|corner| corner.from).collect();
        heads.sort();
        heads.dedup();
        heads
    }

    /// A shortest chain for each left-recursive symbol that no earlier chain passes through; at most 100.
    pub fn left_recursion(&self) -> Vec<Chain> {
        chains(left_corners(self))
    }

    /// The same for each `A` with `A ⇒+ A`.
    pub fn cycles(&self) -> Vec<Chain> {
        let last_solid =
            |rule: &crate::Rule| rule.body.iter().rposition(|&symbol| !self.is_nullable(symbol)).unwrap_or(0);
        let last_solid: Vec<usize> = self.grammar.rules().map(|(_, rule)| last_solid(rule)).collect();
        let mut corners = all_corners(self);
        corners.retain(|corner| corner.position >= last_solid[corner.rule.index()]);
        chains(loops(self.grammar, corners))
    }

    /// The alternatives that start with the same symbol.
    pub fn common_prefixes(&self) -> Vec<CommonPrefix> {
        let mut groups: BTreeMap<(Nonterminal, Symbol), Vec<RuleId>> = BTreeMap::new();
        for (id, rule) in self.grammar.rules().filter(|(_, rule)| !rule.body.is_empty()) {
            groups.entry((rule.head, rule.body[0])).or_default().push(id);
        }
        let with_prefix = |rules: Vec<RuleId>| {
            let prefix = shared_prefix(rules.iter().map(|&rule| self.grammar[rule].body.as_slice())).to_vec();
            CommonPrefix { rules, prefix }
        };
        let mut prefixes: Vec<CommonPrefix> =
            groups.into_values().filter(|rules| rules.len() > 1).map(with_prefix).collect();
        prefixes.sort_by_key(|prefix| prefix.rules[0]);
        prefixes
    }
}

pub(crate) fn shared_prefix<'a>(bodies: impl IntoIterator<Item = &'a [Symbol]>) -> &'a [Symbol] {
    let shared = |a: &'a [Symbol], b: &[Symbol]| &a[..a.iter().zip(b).take_while(|(a, b)| a == b).count()];
    bodies.into_iter().reduce(|a, b| shared(a, b)).unwrap_or_default()
}

/// The strongly connected components, each after all that it has edges to.
pub(crate) fn components(
    grammar: &Grammar,
    edges: impl Iterator<Item = (Nonterminal, Nonterminal)>,
) -> Vec<Vec<Nonterminal>> {
    let mut graph = DiGraph::<(), ()>::new();
    grammar.nonterminals().for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(edges.map(|(from, to)| (NodeIndex::new(from.index()), NodeIndex::new(to.index()))));
    let members = |nodes: Vec<NodeIndex>| nodes.into_iter().map(|node| Nonterminal::from_index(node.index())).collect();
    petgraph::algo::kosaraju_scc(&graph).into_iter().map(members).collect()
}

fn all_corners(analysis: &Analysis<'_>) -> Vec<Corner> {
    let corners = analysis.grammar.rules().flat_map(|(id, rule)| {
        let leading = analysis.leading(&rule.body).iter().enumerate();
        leading.filter_map(move |(position, symbol)| {
            Some(Corner { from: rule.head, to: symbol.nonterminal()?, rule: id, position })
        })
    });
    corners.collect()
}

fn loops(grammar: &Grammar, corners: Vec<Corner>) -> Vec<Vec<Corner>> {
    let mut group_of = vec![0; grammar.nonterminals().len()];
    let groups = components(grammar, corners.iter().map(|corner| (corner.from, corner.to)));
    for (number, members) in groups.iter().enumerate() {
        members.iter().for_each(|member| group_of[member.index()] = number);
    }
    let mut loops = vec![Vec::new(); groups.len()];
    for corner in corners.into_iter().filter(|corner| group_of[corner.from.index()] == group_of[corner.to.index()]) {
        loops[group_of[corner.from.index()]].push(corner);
    }
    loops.retain(|corners| !corners.is_empty());
    loops.sort_by_key(|corners| corners[0].rule);
    loops
}

fn chains(loops: Vec<Vec<Corner>>) -> Vec<Chain> {
    let mut leaving: BTreeMap<Nonterminal, Vec<Corner>> = BTreeMap::new();
    loops.into_iter().flatten().for_each(|corner| leaving.entry(corner.from).or_default().push(corner));
    let mut is_shown = rustc_hash::FxHashSet::default();
    let chain = |&head: &Nonterminal| {
        let path = (!is_shown.contains(&head)).then(|| shortest_loop(head, &leaving))??;
        is_shown.extend(path.iter().map(|corner| corner.from));
        let kind = match path.as_slice() {
            _ if path.iter().any(|corner| corner.position > 0) => ChainKind::Hidden,
            [_] => ChainKind::Immediate,
            _ => ChainKind::Indirect,
        };
        Some(Chain { kind, rules: path.iter().map(|corner| corner.rule).collect() })
    };
    leaving.keys().filter_map(chain).take(MAX_CHAINS).collect()
}

fn shortest_loop(head: Nonterminal, leaving: &BTreeMap<Nonterminal, Vec<Corner>>) -> Option<Vec<Corner>> {
    let mut arrivals: FxHashMap<Nonterminal, Corner> = FxHashMap::default();
    let mut queue = VecDeque::from([head]);
    while !arrivals.contains_key(&head) {
        for &corner in leaving.get(&queue.pop_front()?)? {
            arrivals.entry(corner.to).or_insert_with(|| {
                queue.push_back(corner.to);
                corner
            });
        }
    }
    let before = |corner: &Corner| (corner.from != head).then(|| arrivals[&corner.from]);
    let mut path: Vec<Corner> = std::iter::successors(Some(arrivals[&head]), before).collect();
    path.reverse();
    Some(path)
}
