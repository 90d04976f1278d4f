//! Lets recovery try a repair: its tokens are parsed, and the checker judges the tree.

use std::hash::{DefaultHasher, Hash, Hasher};

use minic_ast::{Arena, Expr, Item, Node};
use minic_diagnostics::Diagnostic;
use minic_lexer::Token;
use minic_preprocessor::NameKinds;
use minic_recovery::Judge;
use minic_sema::Checker;

pub(super) struct Trial<'a, 'src> {
    pub names: &'a NameKinds<'a>,
    pub checker: &'a mut Checker<'src>,
}

impl Trial<'_, '_> {
    fn parse<'a>(&self, arena: &'a Arena, tokens: &[Token]) -> Option<&'a [Item<'a>]> {
        let run = minic_parser::parse_tokens(arena, self.names, tokens);
        run.is_at_end.then_some(run.items)
    }
}

impl Judge for Trial<'_, '_> {
    fn diagnose(&mut self, tokens: &[Token]) -> Option<Vec<Diagnostic>> {
        self.parse(&Arena::new(), tokens).map(|items| self.checker.try_items(items))
    }

    /// Hashes the tree with its chains in postfix order, so that `(a + b) + c` and `a + b + c` come out alike.
    fn meaning(&self, tokens: &[Token]) -> Option<u64> {
        let (arena, mut hasher) = (Arena::new(), DefaultHasher::new());
        let mut pending: Vec<Node<'_>> = self.parse(&arena, tokens)?.iter().copied().map(Node::Item).collect();
        while let Some(node) = pending.pop() {
            let mut children = node.children();
            match node {
                Node::Expr(Expr::Group(_)) => {}
                Node::Expr(Expr::Binary(_)) => children[1..].chunks_mut(2).for_each(<[_]>::reverse),
                _ => (node.title(), node.text(self.names.source()), children.len()).hash(&mut hasher),
            }
            pending.extend(children);
        }
        Some(hasher.finish())
    }
}
