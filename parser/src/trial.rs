//! Lets recovery try a repair: its tokens are parsed, and a [`Reader`] judges the tree.

use std::hash::{DefaultHasher, Hash, Hasher};

use minic_ast::{Expr, Item, Node};
use minic_diagnostics::{Diagnostic, Span};
use minic_lexer::Token;
use minic_prepass::NameKinds;
use minic_recovery::Judge;

use crate::arena::Arena;
use crate::cursor::Cursor;
use crate::descent::Parser;

pub(crate) struct Trial<'a> {
    pub source: &'a str,
    pub names: &'a NameKinds<'a>,
    pub check: &'a dyn Fn(&[Item<'_>]) -> Vec<Diagnostic>,
}

/// Lowers to a guess each safe fix of `errors` that recovery would not call safe. They were found in the top-level
/// items at `span`, and `check` gives the diagnostics for other items in their place.
pub fn confirm_fixes(
    names: &NameKinds<'_>,
    span: Span,
    errors: Vec<&mut Diagnostic>,
    check: &dyn Fn(&[Item<'_>]) -> Vec<Diagnostic>,
) {
    let source = names.source();
    minic_recovery::confirm_fixes(names, span, errors, &Trial { source, names, check });
}

impl Trial<'_> {
    /// `None` if the parser halts.
    fn with_items<T>(&self, tokens: &[Token], read: impl FnOnce(&[Item<'_>]) -> T) -> Option<T> {
        let arena = Arena::new();
        let mut parser = Parser::new(Cursor::replaying(self.source, self.names, tokens), arena.bump());
        let items = parser.top_level_items(usize::MAX);
        parser.into_cursor().halt_reason().is_none().then(|| read(items))
    }
}

impl Judge for Trial<'_> {
    fn diagnose(&self, tokens: &[Token]) -> Option<Vec<Diagnostic>> {
        self.with_items(tokens, self.check)
    }

    /// Hashes the tree with its chains in postfix order, so that `(a + b) + c` and `a + b + c` come out alike.
    fn meaning(&self, tokens: &[Token]) -> Option<u64> {
        self.with_items(tokens, |items| {
            let (mut pending, mut hasher) =
                (Vec::from_iter(items.iter().copied().map(Node::Item)), DefaultHasher::new());
            while let Some(node) = pending.pop() {
                let mut children = node.children();
                match node {
                    Node::Expr(Expr::Group(_)) => {}
                    Node::Expr(Expr::Binary(_)) => children[1..].chunks_mut(2).for_each(<[_]>::reverse),
                    _ => (node.title(), node.text(self.source), children.len()).hash(&mut hasher),
                }
                pending.extend(children);
            }
            hasher.finish()
        })
    }
}
