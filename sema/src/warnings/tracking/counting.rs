//! Recognizes a loop that counts, such as `for (i = 0; i < n; i++)`.

use minic_ast::{AssignOp, Assignment, BinaryOp, Expr, Initializer, Item, Name, Operator, Stmt, UnaryOp};
use minic_diagnostics::Span;

use crate::context::Context;
use crate::scopes::SymbolId;
use crate::warnings::shapes::{as_comparison, as_name, as_pair, as_step};
use crate::warnings::terms::{constant, mirrored};

/// `i++`, `i -= 2` or `i = i + 1`
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub span: Span,
    pub counter: Name,
    /// Its `++`, `-=` or `+`.
    pub operator: Span,
    pub by: f64,
}

impl Step {
    fn of(cx: &Context, expr: Expr<'_>) -> Option<Self> {
        let (counter, operator, by) = match expr {
            Expr::Assignment(&Assignment { targets: [target], value, .. }) => {
                let counter = as_name(target.place)?;
                let (operator, amount) = match target.operator.kind.operation() {
                    Some(kind) => (Operator { span: target.operator.span, kind }, value),
                    None => as_pair(value)
                        .filter(|&(old, ..)| is_named(old, counter))
                        .map(|(_, sign, amount)| (sign, amount))?,
                };
                match operator.kind {
                    BinaryOp::Add => (counter, operator.span, constant(cx, amount)?),
                    BinaryOp::Subtract => (counter, operator.span, -constant(cx, amount)?),
                    _ => return None,
                }
            }
            _ => {
                let (operator, counter) = as_step(expr)?;
                (counter?, operator.span, if operator.kind == UnaryOp::Increment { 1.0 } else { -1.0 })
            }
        };
        Some(Self { span: expr.span(), counter, operator, by })
    }
}

pub(crate) struct Counting<'e> {
    pub step: Step,
    pub counter: SymbolId,
    /// The value that the first part of a `for` gives the counter.
    pub start: Option<Expr<'e>>,
    /// The condition, if it compares the counter with a limit. The operator is as if the counter came first.
    pub bound: Option<(Operator<BinaryOp>, Expr<'e>)>,
}

impl<'e> Counting<'e> {
    /// The step is the last part of a `for`, or else the last statement of the body.
    pub fn of(cx: &Context, statement: Stmt<'e>) -> Option<Self> {
        let (init, condition, step, body) = match statement {
            Stmt::For(node) => (Some(node.init), node.condition, node.step, node.body),
            Stmt::While(node) | Stmt::DoWhile(node) => (None, Some(node.condition), None, node.body),
            _ => return None,
        };
        let step = Step::of(cx, first_of_sequence(step.or_else(|| last_expression(body))?))?;
        let bound = condition.and_then(as_comparison).and_then(|(left, operator, right)| {
            let turned = (Operator { kind: mirrored(operator.kind), ..operator }, left);
            if is_named(left, step.counter) {
                Some((operator, right))
            } else {
                is_named(right, step.counter).then_some(turned)
            }
        });
        let start = init.and_then(|init| start(init, step.counter));
        Some(Self { step, counter: cx.scopes.lookup(cx.key(step.counter))?, start, bound })
    }
}

pub(crate) fn loop_condition(statement: Stmt<'_>) -> Option<Expr<'_>> {
    match statement {
        Stmt::For(node) => node.condition,
        Stmt::While(node) | Stmt::DoWhile(node) => Some(node.condition),
        _ => None,
    }
}

pub(crate) fn is_named(expr: Expr<'_>, name: Name) -> bool {
    as_name(expr).is_some_and(|found| found.word == name.word)
}

fn first_of_sequence(expr: Expr<'_>) -> Expr<'_> {
    if let Expr::Sequence(sequence) = expr { sequence.parts.first().copied().unwrap_or(expr) } else { expr }
}

pub(crate) fn last_expression(body: Stmt<'_>) -> Option<Expr<'_>> {
    match if let Stmt::Block(block) = body { *block.items.last()? } else { Item::Statement(body) } {
        Item::Statement(Stmt::Expression(statement)) => Some(statement.expr),
        _ => None,
    }
}

fn start<'e>(init: Item<'e>, counter: Name) -> Option<Expr<'e>> {
    if let Item::Statement(Stmt::Expression(statement)) = init {
        let Expr::Assignment(&Assignment { targets: [target], value, .. }) = first_of_sequence(statement.expr) else {
            return None;
        };
        return (target.operator.kind == AssignOp::Assign && is_named(target.place, counter)).then_some(value);
    }
    let first = init.as_declaration()?.variables.first()?;
    let Initializer::Expr(value) = first.initializer? else { return None };
    (first.declarator.name()?.word == counter.word).then_some(value)
}
