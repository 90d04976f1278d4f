//! `int f(int n) { return n * f(n - 1); }`

use minic_ast::{Call, Expr, ExprStmt, Item, Node, Stmt};
use minic_diagnostics::Span;

use crate::advice::Advice;
use crate::context::Context;
use crate::library;
use crate::report::hint;
use crate::rules::Enclosing;
use crate::warnings::Warning;
use crate::warnings::shapes::{is_logical, parts};
use crate::warnings::tracking::history::Time;

/// How a statement ends.
#[derive(Clone, Copy)]
enum End {
    /// Every way through it gets to a call of the function itself, such as this one.
    Recurses(Span),
    MayLeave,
    GoesOn,
}

pub(crate) fn note_call(cx: &mut Context, call: &Call<'_>) {
    // After a `return`, there is a way out, unless that has had such a call too.
    cx.notes.calls_itself |= cx.flow.history.last_exit == Time::NEVER
        && cx.function.is_some_and(|own| cx.text(own.name) == cx.callee_name(call));
}

pub(crate) fn check(cx: &mut Context, function: &Enclosing, body: Span) {
    if cx.notes.calls_itself
        && cx.is_whole()
        && let Node::Item(Item::Function(root)) = cx.tree.root()
        && root.body.span == body
        && let End::Recurses(call) = (Search { cx, own: cx.text(function.name) }).statement(Stmt::Block(&root.body))
    {
        cx.warn(function.name.span, Warning::EndlessRecursion { call }, hint(Advice::AddBaseCase));
    }
}

struct Search<'c, 'a> {
    cx: &'c Context<'a, 'c>,
    own: &'c str,
}

impl Search<'_, '_> {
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
        let is_own = |part: &Expr<'_>| matches!(part, Expr::Call(call) if self.cx.callee_name(call) == self.own);
        parts(expr, always_runs).find(is_own).map(|call| End::Recurses(call.span()))
    }

    /// A menu often calls itself at its end, and is left by an `exit` inside a function such as `quit()`.
    fn other(&self, item: Item<'_>) -> End {
        let may_exit = |expr: Expr<'_>| {
            parts(expr, |_| true).any(|part| {
                let Expr::Call(call) = part else { return false };
                let (name, symbol) = (self.cx.callee_name(call), self.cx.symbol_of_callee(call));
                let is_like_quit = symbol.is_none_or(|symbol| !symbol.is_builtin && call.arguments.len() <= 1);
                name != self.own && (is_like_quit || library::ends_the_program(name, &[]) && name != "assert")
            })
        };
        let (mut pending, mut may_leave) = (vec![Node::Item(item)], false);
        while let (Some(node), false) = (pending.pop(), may_leave) {
            match node {
                Node::Expr(expr) | Node::Item(Item::Statement(Stmt::Expression(&ExprStmt { expr, .. }))) => {
                    may_leave = may_exit(expr)
                }
                Node::Item(Item::Statement(Stmt::Return(_))) => may_leave = true,
                _ => pending.extend(node.children()),
            }
        }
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
