//! The parse tree that a leftmost derivation stands for.

use crate::{Grammar, RuleId, Symbol};

/// A node of a parse tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeNode {
    /// What it is.
    pub symbol: Symbol,
    /// The rule of a nonterminal.
    pub rule: Option<RuleId>,
    /// The root has 0.
    pub depth: usize,
    /// How many tokens stand before it.
    pub position: usize,
}

/// The nodes in preorder.
pub fn tree<'a>(grammar: &'a Grammar, derivation: &'a [RuleId]) -> impl Iterator<Item = TreeNode> {
    let (mut stack, mut rules, mut position) = (vec![(Symbol::from(grammar.start()), 0)], derivation.iter(), 0);
    std::iter::from_fn(move || {
        let (symbol, depth) = stack.pop()?;
        let node = TreeNode { symbol, rule: symbol.nonterminal().and_then(|_| rules.next().copied()), depth, position };
        match node.rule {
            Some(rule) => stack.extend(grammar[rule].body.iter().rev().map(|&child| (child, depth + 1))),
            None => position += 1,
        }
        Some(node)
    })
}
