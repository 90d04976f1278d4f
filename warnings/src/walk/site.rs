//! Lets a warning look at the expressions around a node.

use minic_ast::BinaryOp;
use minic_typed::{Expr, Node, NodeKind};

use crate::shapes::Shape;

/// A node, with the way to the expressions around it.
#[derive(Clone, Copy)]
pub(crate) struct Site<'s, 'a> {
    /// The node is the last of `expr`, which is the start of `whole`.
    pub expr: Expr<'a>,
    pub whole: Expr<'a>,
    /// The node that has `whole` as an operand.
    pub outer: Option<&'s Site<'s, 'a>>,
}

impl<'a> Site<'_, 'a> {
    /// The expressions around it, the innermost first. No warning needs to look far.
    pub fn around(self) -> impl Iterator<Item = Expr<'a>> {
        const MAX_LEVELS: usize = 32;
        let parent = |site: &Self| match site.whole.0.get(..=site.expr.0.len()) {
            Some(longer) => Some(Self { expr: Expr(longer), ..*site }),
            None => site.outer.copied(),
        };
        std::iter::successors(parent(&self), parent).take(MAX_LEVELS).map(|site| site.expr)
    }

    /// The innermost of them that has a text of its own.
    pub fn parent(self) -> Option<Expr<'a>> {
        self.around().find(|outer| !outer.kind().is_implicit())
    }

    /// Whether no more operators of the same precedence follow.
    pub fn ends_chain(self, operator: BinaryOp) -> bool {
        let next = self.whole.0[self.expr.0.len()..].iter().find(|node| !node.kind.is_implicit());
        !matches!(next, Some(Node { kind: NodeKind::Binary(next, ..) | NodeKind::Logical(next, ..), .. }) if next.precedence() == operator.precedence())
    }
}
