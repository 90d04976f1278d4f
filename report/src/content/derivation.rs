//! Leftmost derivations and parse trees.

use std::io::{self, Write};

use minic_grammar::parse::{self, Mark, NodeId, Trace};
use minic_grammar::{Analysis, Grammar, RuleId, Symbol, Terminal, Word};

use super::numbers;
use crate::document::{Align::*, Block, Table};
use crate::{Document, Style, TooBig, Tree};

/// A long sentential form keeps this many symbols before its first nonterminal, and twice as many from there on.
const CONTEXT: usize = 12;

/// Gives `visit` each rule, and the sentential form after it. Stops at a rule for a symbol that is not the leftmost.
fn for_each_form<E>(
    grammar: &Grammar,
    rules: &[RuleId],
    mut visit: impl FnMut(RuleId, String) -> Result<(), E>,
) -> Result<(), E> {
    let (mut done, mut stack) = (Vec::<Symbol>::new(), vec![Symbol::from(grammar.start())]);
    for &rule in rules {
        if stack.pop() != Some(grammar[rule].head.into()) {
            break;
        }
        stack.extend(grammar[rule].body.iter().rev());
        done.extend(std::iter::from_fn(|| stack.pop_if(|top| top.nonterminal().is_none())));
        let after = stack.len().min(2 * CONTEXT);
        let before = done.len().min(3 * CONTEXT - after);
        let form = grammar.spell(done[done.len() - before..].iter().chain(stack.iter().rev().take(after)).copied());
        visit(
            rule,
            format!(
                "{}{form}{}",
                if before < done.len() { "… " } else { "" },
                if after < stack.len() { " …" } else { "" }
            ),
        )?;
    }
    Ok(())
}

/// Writes a line for each rule of a leftmost derivation: its number, the rule, and the sentential form that it gives.
pub fn write_derivation(grammar: &Grammar, rules: &[RuleId], out: &mut impl Write) -> io::Result<()> {
    const RULE_WIDTH: usize = 36;
    writeln!(out, "{:RULE_WIDTH$}       {}", "", grammar.spelling(grammar.start()))?;
    for_each_form(grammar, rules, |rule, form| {
        writeln!(out, "{:>3} {:<RULE_WIDTH$} ⇒ {form}", rule.number(), grammar.spell_rule(rule))
    })
}

pub(super) fn table(grammar: &Grammar, rules: &[RuleId]) -> Table {
    let mut rows = vec![vec!["".into(), "".into(), grammar.spelling(grammar.start()).into()]];
    let Ok(()) = for_each_form(grammar, rules, |rule, form| {
        rows.push(vec![rule.number().to_string().into(), "⇒".into(), form.into()]);
        Ok::<(), std::convert::Infallible>(())
    });
    Table::listing(&[("Rule", Right), ("", Left), ("Sentential form", Left)], rows)
}

pub(super) fn add_tree_of(document: &mut Document, analysis: &Analysis<'_>, sentence: &[Terminal], rules: &[RuleId]) {
    document.paragraph(format!("By rules {}:", numbers(rules, " ")));
    let sentence = sentence.iter().copied().collect();
    let trace = parse::replay(analysis, &sentence, rules).ok_or(super::parse::TRACE_LIMIT);
    add_tree(document, trace.and_then(|trace| Ok(tree(analysis.grammar(), &sentence.words, &trace, false)?.0)));
}

pub(super) fn add_tree(document: &mut Document, tree: Result<Tree, TooBig>) {
    match tree {
        Ok(tree) => document.blocks.push(Block::Tree(tree)),
        Err(too_big) => document.paragraph(format!("Not drawn: {too_big}.")),
    }
}

/// The nodes in preorder, each with its depth.
pub(crate) fn preorder(trace: &Trace, keeps_dead: bool) -> Vec<(NodeId, usize)> {
    let (mut children, mut pending) = (vec![Vec::new(); trace.nodes().len()], Vec::new());
    for (id, node) in trace.nodes().filter(|(_, node)| keeps_dead || node.died.is_none()) {
        node.parent.map_or(&mut pending, |parent| &mut children[parent.index()]).push(id);
    }
    let (mut order, mut pending) = (Vec::new(), pending.into_iter().rev().map(|root| (root, 0)).collect::<Vec<_>>());
    while let Some((id, depth)) = pending.pop() {
        order.push((id, depth));
        pending.extend(children[id.index()].iter().rev().map(|&child| (child, depth + 1)));
    }
    order
}

/// The tree, and for each of its nodes the trace's. It may keep the nodes that backtracking took back.
pub(crate) fn tree(
    grammar: &Grammar,
    input: &[Word],
    trace: &Trace,
    keeps_dead: bool,
) -> Result<(Tree, Vec<NodeId>), TooBig> {
    let (mut tree, mut ancestors, mut ids) = (Tree::default(), Vec::new(), Vec::new());
    for (id, depth) in preorder(trace, keeps_dead) {
        let node = &trace[id];
        let style = match (node.mark, node.symbol) {
            (Mark::Supplied, _) => Style::Supplied,
            (Mark::Error, _) => Style::Error,
            (_, Some(Symbol::Nonterminal(_))) => Style::Branch,
            (_, Some(Symbol::Terminal(_))) => Style::Leaf,
            (_, None) => Style::Empty,
        };
        let typed =
            node.word.and_then(|word| input[word].text.as_ref()).map(|text| format!(" \"{text}\"")).unwrap_or_default();
        ancestors.truncate(depth);
        ancestors.push(tree.add(ancestors.last().copied(), &(grammar.spell(node.symbol) + &typed), style)?);
        ids.push(id);
    }
    Ok((tree, ids))
}
