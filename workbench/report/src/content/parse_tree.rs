//! Parse trees.

use minic_grammar::parse::{self, Mark, Node, NodeId, Trace};
use minic_grammar::{Analysis, RuleId, Sentence, Symbol, Word};
use minic_messages::Finding;

use super::numbers;
use crate::document::Block;
use crate::{Document, Style, Subject, TooBig, Tree};

/// Which nodes of a trace a tree has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nodes {
    Final,
    /// Those that backtracking took back, too.
    All,
}

/// The trees of several derivations of `sentence`, side by side.
pub(super) fn add_trees_of(
    subject: Subject<'_>,
    document: &mut Document,
    analysis: &Analysis<'_>,
    sentence: &Sentence,
    derivations: &[Vec<RuleId>],
) {
    let captioned = |rules: &Vec<RuleId>| {
        let trace = parse::replay(analysis, sentence, rules).ok_or(super::parse::TRACE_LIMIT)?;
        Ok((subject.say(Finding::ByRules(numbers(rules))), tree(subject, &sentence.words, &trace, Nodes::Final)?.0))
    };
    match derivations.iter().map(captioned).collect::<Result<_, TooBig>>() {
        Ok(trees) => document.blocks.push(Block::Trees(trees)),
        Err(too_big) => document.say(too_big.message()),
    }
}

/// The nodes in preorder, each with its depth.
pub(crate) fn preorder(trace: &Trace, nodes: Nodes) -> Vec<(NodeId, usize)> {
    let (mut children, mut pending) = (vec![Vec::new(); trace.nodes().len()], Vec::new());
    for (id, node) in trace.nodes().filter(|(_, node)| nodes == Nodes::All || node.died.is_none()) {
        node.parent.map_or(&mut pending, |parent| &mut children[parent.index()]).push(id);
    }
    let (mut order, mut pending) = (Vec::new(), pending.into_iter().rev().map(|root| (root, 0)).collect::<Vec<_>>());
    while let Some((id, depth)) = pending.pop() {
        order.push((id, depth));
        pending.extend(children[id.index()].iter().rev().map(|&child| (child, depth + 1)));
    }
    order
}

/// The tree, and for each of its nodes the trace's. For a folded chain, that is its top.
pub(crate) fn tree(
    subject: Subject<'_>,
    input: &[Word],
    trace: &Trace,
    nodes: Nodes,
) -> Result<(Tree, Vec<NodeId>), TooBig> {
    let mut order = preorder(trace, nodes);
    if subject.view.hides_empty {
        drop_empty(&mut order, trace);
    }
    let mut children = vec![0; trace.nodes().len()];
    order.iter().filter_map(|&(id, _)| trace[id].parent).for_each(|parent| children[parent.index()] += 1);
    let is_link = |&(above, _): &(NodeId, usize), &(below, _): &(NodeId, usize)| {
        let is_only_child = trace[below].parent == Some(above) && children[above.index()] == 1;
        subject.view.folds_chains
            && is_only_child
            && [above, below].iter().all(|&it| style(&trace[it]) == Style::Branch)
    };
    let (mut tree, mut ids) = (Tree { voice: subject.voice, ..Tree::default() }, Vec::new());
    let mut places = vec![None; trace.nodes().len()];
    for chain in order.chunk_by(is_link) {
        let (top, node) = (chain[0].0, &trace[chain[0].0]);
        let name = |&(id, _): &(NodeId, usize)| subject.grammar().spell(trace[id].symbol);
        let label = match (chain, node.word.and_then(|word| input[word].text.as_ref())) {
            (_, Some(typed)) => format!("{} \"{typed}\"", name(&chain[0])),
            ([first, _, _, .., last], _) => format!("{} → … → {}", name(first), name(last)),
            _ => chain.iter().map(name).collect::<Vec<_>>().join(" → "),
        };
        let place = tree.add(node.parent.and_then(|parent| places[parent.index()]), &label, style(node))?;
        chain.iter().for_each(|&(id, _)| places[id.index()] = Some(place));
        ids.push(top);
    }
    Ok((tree, ids))
}

fn style(node: &Node) -> Style {
    match (node.mark, node.symbol) {
        (Mark::Supplied, _) => Style::Supplied,
        (Mark::Error, _) => Style::Error,
        (_, Some(Symbol::Nonterminal(_))) => Style::Branch,
        (_, Some(Symbol::Terminal(_))) if node.word.is_none() => Style::Unread,
        (_, Some(Symbol::Terminal(_))) => Style::Leaf,
        (_, None) => Style::Empty,
    }
}

/// Drops each ε, and each nonterminal but a root that has only those below it.
fn drop_empty(order: &mut Vec<(NodeId, usize)>, trace: &Trace) {
    // For a node with children, whether all are empty.
    let mut below: Vec<Option<bool>> = vec![None; trace.nodes().len()];
    let is_empty = |id: NodeId, below: &[Option<bool>]| match style(&trace[id]) {
        Style::Branch => below[id.index()] == Some(true),
        other => other == Style::Empty,
    };
    for (id, parent) in order.iter().rev().filter_map(|&(id, _)| Some((id, trace[id].parent?))) {
        below[parent.index()] = Some(below[parent.index()].unwrap_or(true) && is_empty(id, &below));
    }
    order.retain(|&(id, depth)| depth == 0 || !is_empty(id, &below));
}
