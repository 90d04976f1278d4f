//! Lets recovery ask the checker which repair makes sense.

use std::hash::{DefaultHasher, Hash, Hasher};

use minic_ast::{Expr, Node};
use minic_diagnostics::Diagnostic;
use minic_parser::{Arena, Judge, Mending};
use minic_sema::Checker;

pub(crate) const JUDGED: Mending<'_> = Mending::new(Some(&TheChecker));

struct TheChecker;

impl Judge for TheChecker {
    fn diagnose(&self, text: &str) -> Vec<Diagnostic> {
        let (checker, mut diagnostics) =
            minic_parser::fold_items(text, |damage| Checker::new(text, damage), Checker::check_item);
        diagnostics.extend(checker.finish());
        diagnostics
    }

    /// Hashes the tree with its chains in postfix order, so that `(a + b) + c` and `a + b + c` come out alike.
    fn meaning(&self, text: &str) -> u64 {
        let (arena, mut hasher) = (Arena::new(), DefaultHasher::new());
        let mut pending = vec![Node::Program(minic_parser::parse(&arena, text).program)];
        while let Some(node) = pending.pop() {
            let mut children = node.children();
            match node {
                Node::Expr(Expr::Group(_)) => {}
                Node::Expr(Expr::Binary(_)) => children[1..].chunks_mut(2).for_each(<[_]>::reverse),
                _ => (node.title(), node.text(text), children.len()).hash(&mut hasher),
            }
            pending.extend(children);
        }
        hasher.finish()
    }
}
