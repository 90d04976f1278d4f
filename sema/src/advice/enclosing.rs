//! Finds the nodes around a span, so that advice can see how a name or a value is used.

use minic_ast::{BinaryOp, Call, Expr, Name, Node, Operator, UnaryOp};
use minic_diagnostics::Span;

/// The syntax tree of the current top-level item. Only the advice for an error searches in it.
pub(crate) struct Enclosure<'a> {
    root: Node<'a>,
    /// The nodes around the last span that was asked for, each with its children. The next span is usually near.
    path: Vec<(Node<'a>, Vec<Node<'a>>)>,
}

impl<'a> Enclosure<'a> {
    pub fn new(root: Node<'a>) -> Self {
        Self { root, path: Vec::new() }
    }

    pub fn root(&self) -> Node<'a> {
        self.root
    }

    pub fn span(&self) -> Span {
        self.root.span()
    }

    /// The nodes that contain `span`, the innermost first.
    pub fn around(&mut self, span: Span) -> Vec<Node<'a>> {
        while self.path.pop_if(|(node, _)| !node.span().contains(span)).is_some() {}
        loop {
            let inner = match self.path.last() {
                Some((_, children)) => children.get(children.partition_point(|child| child.span().end < span.end)),
                None => Some(&self.root),
            };
            match inner.copied().filter(|node| node.span().contains(span)) {
                Some(node) => self.path.push((node, node.children())),
                None => return self.path.iter().rev().map(|&(node, _)| node).collect(),
            }
        }
    }

    /// The expressions that contain `span`, the innermost first.
    pub fn exprs_around(&mut self, span: Span) -> Vec<Expr<'a>> {
        let as_expr = |node| if let Node::Expr(expr) = node { Some(expr) } else { None };
        self.around(span).into_iter().filter_map(as_expr).collect()
    }

    /// The expression with just this span. A part of a chain, such as the `a + b` of `a + b + c`, has no node.
    pub fn expr_at(&mut self, span: Span) -> Option<Expr<'a>> {
        self.exprs_around(span).into_iter().next().filter(|expr| expr.span() == span)
    }

    /// The name with just this span, if a variable or a call has it.
    pub fn name_at(&mut self, span: Span) -> Option<Name> {
        self.first_name(span).filter(|name| name.span == span)
    }

    /// The name that the expression at `span` starts with, after any `(`, `*` and `&`.
    pub fn first_name(&mut self, span: Span) -> Option<Name> {
        let mut expr = *self.exprs_around(Span::new(span.start, span.start + 1)).first()?;
        // Inside a macro, nodes share their spans, so the search could go round and round.
        for _ in 0..2 * minic_syntax::MAX_NESTING {
            expr = match expr {
                Expr::Name(&name) => return Some(name),
                Expr::Call(call) => call.callee,
                Expr::Group(group) => group.inner,
                Expr::Prefix(prefix) if matches!(prefix.operator.kind, UnaryOp::Dereference | UnaryOp::AddressOf) => {
                    prefix.operand
                }
                _ => {
                    let start = expr.span().start;
                    *self
                        .exprs_around(Span::new(start, start + 1))
                        .first()
                        .filter(|first| first.span() != expr.span())?
                }
            };
        }
        None
    }

    /// The prefix operator that the expression at `span` starts with.
    pub fn first_operator(&mut self, span: Span) -> Option<UnaryOp> {
        let first = self.exprs_around(Span::new(span.start, span.start + 1)).into_iter().next();
        if let Some(Expr::Prefix(prefix)) = first { Some(prefix.operator.kind) } else { None }
    }

    /// The prefix operator just before the expression at `span`.
    pub fn prefix_before(&mut self, span: Span) -> Option<Operator<UnaryOp>> {
        match self.first_to_start_before(span)? {
            Expr::Prefix(prefix) => Some(prefix.operator),
            _ => None,
        }
    }

    /// The binary operator just before the expression at `span`, and the operand before that.
    pub fn binary_before(&mut self, span: Span) -> Option<(Expr<'a>, Operator<BinaryOp>)> {
        let Expr::Binary(chain) = self.first_to_start_before(span)? else { return None };
        let position = chain.rest.binary_search_by_key(&span.start, |step| step.operand.span().start).ok()?;
        let left = position.checked_sub(1).map_or(chain.first, |previous| chain.rest[previous].operand);
        Some((left, chain.rest[position].operator))
    }

    /// The call that has an argument which starts with the expression at `span`, and that argument's position.
    pub fn argument_at(&mut self, span: Span) -> Option<(&'a Call<'a>, usize)> {
        let Expr::Call(call) = self.first_to_start_before(span)? else { return None };
        Some((call, call.arguments.binary_search_by_key(&span.start, |argument| argument.span().start).ok()?))
    }

    /// The call whose callee ends where `span` does.
    pub fn call_after(&mut self, span: Span) -> Option<&'a Call<'a>> {
        let as_call = |expr| if let Expr::Call(call) = expr { Some(call) } else { None };
        self.exprs_around(span).into_iter().filter_map(as_call).find(|call| call.callee.span().end == span.end)
    }

    /// The innermost expression around `span` that starts before it.
    pub fn first_to_start_before(&mut self, span: Span) -> Option<Expr<'a>> {
        self.exprs_around(span).into_iter().find(|expr| expr.span().start < span.start)
    }
}
