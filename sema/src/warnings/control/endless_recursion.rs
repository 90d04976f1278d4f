//! `int f(int n) { return n * f(n - 1); }`

use minic_ast::{Call, Expr, Item, Node, Stmt};
use minic_diagnostics::Span;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::hint;
use crate::rules::Enclosing;
use crate::warnings::Warning;
use crate::warnings::shapes::{is_logical, parts};

/// How a statement ends.
#[derive(Clone, Copy)]
enum End {
    /// Every way through it gets to a call of the function itself, such as this one.
    Recurses(Span),
    MayLeave,
    GoesOn,
}

#[inline]
pub(crate) fn note_call(cx: &mut Context, call: &Call<'_>) {
    cx.notes.calls_itself |= cx.function.is_some_and(|own| own.name.text(cx.source) == call.callee.text(cx.source));
}

#[inline]
pub(crate) fn check(cx: &mut Context, function: &Enclosing, body: Span) {
    if cx.notes.calls_itself
        && cx.is_whole()
        && let Node::Item(item) = cx.tree.root()
        && let Some(block) = item.as_function().and_then(|root| root.body).filter(|block| block.span == body)
        && let End::Recurses(call) = (Search { cx, own: function.name.text(cx.source) }).statement(Stmt::Block(&block))
    {
        cx.warn(function.name, Warning::EndlessRecursion { call }, hint(Advice::AddBaseCase));
    }
}

struct Search<'c, 'a, 's> {
    cx: &'c Context<'a, 's>,
    own: &'c str,
}

impl Search<'_, '_, '_> {
    fn statement(&self, statement: Stmt<'_>) -> End {
        match statement {
            Stmt::Block(block) => {
                let mut ends = block.items.iter().map(|&item| match item {
                    Item::Statement(inner) => self.statement(inner),
                    _ => self.other(item),
                });
                ends.find(|end| !matches!(end, End::GoesOn)).unwrap_or(End::GoesOn)
            }
            Stmt::Expression(node) => {
                self.own_call(node.expr).unwrap_or_else(|| self.other(Item::Statement(statement)))
            }
            Stmt::Return(node) => node.value.and_then(|value| self.own_call(value)).unwrap_or(End::MayLeave),
            Stmt::If(node) => {
                let bodies = node.branches.iter().map(|branch| self.statement(branch.body));
                bodies.fold(node.otherwise.map_or(End::GoesOn, |body| self.statement(body)), |a, b| match (a, b) {
                    (End::MayLeave, _) | (_, End::MayLeave) => End::MayLeave,
                    (End::GoesOn, _) | (_, End::GoesOn) => End::GoesOn,
                    _ => b,
                })
            }
            _ => self.other(Item::Statement(statement)),
        }
    }

    fn own_call(&self, expr: Expr<'_>) -> Option<End> {
        let always_runs = |part: Expr<'_>| !is_logical(part) && !matches!(part, Expr::Conditional(_));
        let is_own = |part: &Expr<'_>| matches!(part, Expr::Call(call) if call.callee.text(self.cx.source) == self.own);
        parts(expr, always_runs).find(is_own).map(|call| End::Recurses(call.span()))
    }

    /// A menu often calls itself at its end, and is left by an `exit` inside a function such as `quit()`.
    fn other(&self, item: Item<'_>) -> End {
        let may_leave = Node::Item(item).walk().nodes().any(|node| match node {
            Node::Expr(Expr::Call(call)) => {
                let (name, symbol) = (call.callee.text(self.cx.source), self.cx.symbol_of(call.callee));
                let may_exit = symbol.is_none_or(|symbol| !symbol.is_builtin && call.arguments.len() <= 1);
                name != self.own && (may_exit || matches!(name, "exit" | "abort" | "_Exit" | "quick_exit"))
            }
            _ => matches!(node, Node::Item(Item::Statement(Stmt::Return(_)))),
        });
        if may_leave { End::MayLeave } else { End::GoesOn }
    }
}

#[test]
fn examples() {
    use crate::warnings::examples::AT_TOP_LEVEL;
    AT_TOP_LEVEL.warns(
        minic_diagnostics::Code::EndlessRecursion,
        &[
            ("int f(int k) { return k * f(k - 1); }", ""),
            ("void f(int k) { if (k > 0) f(k - 1); else f(k + 1); }", ""),
            (r#"void f(int k) { if (k == 0) puts("go"); f(k - 1); if (k == 0) return; }"#, ""),
        ],
    );
    AT_TOP_LEVEL.leaves_alone(&[
        "int f(int k) { return k ? k * f(k - 1) : 1; }",
        "int f(int k) { return k == 0 || f(k - 1); }",
        "void f(int k) { while (k > 9) return; f(k + 1); }",
        "void f(int k) { if (k > 0) f(k - 1); for (n = 0; n < k; n++) f(n); }",
        "void f(void) { if (getchar() == 'q') exit(0); f(); }",
        "void f(void) { if (getchar() == 'q') show(); f(); }",
    ]);
}
