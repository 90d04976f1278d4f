//! The typed tree, while the rules build it.
//!
//! A rule that checks an expression pushes its nodes on a stack, as a one-pass compiler writes its code. The expression that was
//! checked last is on top, so a conversion can still be added to it. [`Builder::finish`] then moves it to the arena. Statements
//! have a stack of the same kind.

use minic_ast::Arena;
use minic_diagnostics::Span;
use minic_typed::types::Type;
use minic_typed::{Code, Constant, Expr, Node, NodeKind, Stmt, StmtKind};

pub(crate) struct Builder<'t> {
    pub arena: &'t Arena,
    nodes: Vec<Node<'t>>,
    statements: Vec<Stmt<'t>>,
    /// They give the latest variable-length arrays their sizes, and must run before those are used.
    pub sizes: Vec<Expr<'t>>,
    /// What is finished. Until its function ends, an automatic variable is among the locals of the start-up.
    pub code: Code<'t>,
}

/// The height of the stack before the first node of an expression.
#[derive(Clone, Copy)]
pub(crate) struct Start(usize);

/// The same for a list of statements.
pub(crate) struct BodyStart(usize);

impl<'t> Builder<'t> {
    pub fn new(arena: &'t Arena) -> Self {
        Self {
            arena,
            nodes: Vec::with_capacity(24),
            statements: Vec::with_capacity(16),
            sizes: Vec::new(),
            code: Code::default(),
        }
    }

    pub fn start(&self) -> Start {
        Start(self.nodes.len())
    }

    /// Adds a node whose result is not a constant.
    pub fn push(&mut self, kind: NodeKind<'t>, ty: Type, span: Span) {
        self.push_with(kind, ty, span, None);
    }

    pub fn push_with(&mut self, kind: NodeKind<'t>, ty: Type, span: Span, constant: Option<Constant>) {
        self.nodes.push(Node { kind, ty, span, constant });
    }

    /// The expression from `start` on has an error, and its last node must say so.
    pub fn end_with_error(&mut self, Start(start): Start, span: Span) {
        if self.nodes[start..].last().is_none_or(|last| !last.ty.is_error() || last.span != span) {
            self.push(NodeKind::Error, Type::ERROR, span);
        }
    }

    /// Takes the expression from `start` on off the stack.
    pub fn finish(&mut self, Start(start): Start) -> Expr<'t> {
        let nodes = self.arena.alloc_slice(&self.nodes[start..]);
        self.nodes.truncate(start);
        Expr(nodes)
    }

    /// Puts a finished expression on the stack again.
    pub fn reopen(&mut self, expr: Expr<'t>) -> Start {
        let start = self.start();
        self.nodes.extend_from_slice(expr.0);
        start
    }

    /// Finishes an expression that never runs.
    pub fn set_aside(&mut self, start: Start) {
        let expr = self.finish(start);
        self.code.constants.push(expr);
    }

    /// Makes the sizes after the first `count` run before the expression from `start` on.
    pub fn put_sizes_before(&mut self, count: usize, start: Start) {
        let (own, mut sizes) = (self.finish(start), self.sizes.split_off(count).into_iter());
        self.reopen(sizes.next().unwrap_or(own));
        for next in sizes.chain([own]) {
            self.push(NodeKind::Comma(next), next.ty(), next.span());
        }
    }

    /// Makes statements of the sizes after the first `count`.
    pub fn add_sizes(&mut self, count: usize) {
        self.statements
            .extend(self.sizes.drain(count..).map(|size| Stmt { kind: StmtKind::Expression(size), span: size.span() }));
    }

    pub fn start_body(&self) -> BodyStart {
        BodyStart(self.statements.len())
    }

    pub fn add(&mut self, kind: StmtKind<'t>, span: Span) {
        self.statements.push(Stmt { kind, span });
    }

    pub fn finish_body(&mut self, BodyStart(start): BodyStart) -> &'t [Stmt<'t>] {
        let body = self.arena.alloc_slice(&self.statements[start..]);
        self.statements.truncate(start);
        body
    }

    /// The same for the body of a function.
    pub fn take_body(&mut self, BodyStart(start): BodyStart) -> Vec<Stmt<'t>> {
        self.statements.split_off(start)
    }

    /// The statements that are left stand outside any function.
    pub fn into_code(mut self) -> Code<'t> {
        debug_assert!(self.nodes.is_empty(), "a rule has not finished an expression");
        self.add_sizes(0);
        self.code.startup.statements.append(&mut self.statements);
        self.code
    }
}
