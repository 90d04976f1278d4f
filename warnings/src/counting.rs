//! Recognizes a loop that counts, such as `for (i = 0; i < n; i++)`.

use minic_ast::BinaryOp;
use minic_diagnostics::Span;
use minic_typed::{DeclarationId, Expr, Node, NodeKind, Stmt, StmtKind};

use crate::context::Context;
use crate::graph::LoopSteps;
use crate::shapes::{Pair, Shape};
use crate::terms::{constant, mirrored};

pub(crate) struct Counting<'a> {
    pub counter: DeclarationId,
    /// `i++`, `i -= 2` or `i = i + 1`, its `i`, and its `++`, `-=` or `+`.
    pub step: Span,
    pub name: Span,
    pub sign: Span,
    pub by: f64,
    /// The value that the first part of a `for` gives the counter.
    pub start: Option<Expr<'a>>,
    /// The condition, if it compares the counter with a limit. It is turned so that the counter is on the left.
    pub bound: Option<Pair<'a>>,
}

impl<'a> Counting<'a> {
    /// The step is the last part of a `for`, or else the last statement of the body.
    pub fn of(cx: &Context, own: &LoopSteps<'a>) -> Option<Self> {
        let step = first_of_sequence(own.node.step.or_else(|| last_expression(own.node.body))?);
        let operation = |steps: &[Node<'a>]| {
            (1..=steps.len()).find_map(|length| Expr(&steps[..length]).as_pair().map(|pair| (pair.operator, pair.sign)))
        };
        let (place, (operator, sign), amount) = match *step.kind() {
            NodeKind::Change { steps, .. } => (step.before(), operation(steps)?, 1.0),
            NodeKind::Assign { place, steps: [] } => {
                let pair = step.before().as_pair().filter(|pair| pair.left.as_name() == place.as_name())?;
                (place, (pair.operator, pair.sign), constant(cx, pair.right)?)
            }
            NodeKind::Assign { place, steps } => (place, operation(steps)?, constant(cx, step.before())?),
            _ => return None,
        };
        let by = match operator {
            BinaryOp::Add => amount,
            BinaryOp::Subtract => -amount,
            _ => return None,
        };
        let counter = place.as_name()?;
        let bound = own.node.condition.and_then(Shape::as_comparison).and_then(|pair| {
            let turned = Pair { left: pair.right, operator: mirrored(pair.operator), right: pair.left, ..pair };
            [pair, turned].into_iter().find(|pair| pair.left.as_name() == Some(counter))
        });
        let start =
            own.first_part.and_then(first_value).filter(|&(variable, _)| variable == counter).map(|(_, value)| value);
        Some(Self { counter, step: step.span(), name: place.bare().span(), sign, by, start, bound })
    }
}

/// The variable that `statement` starts by setting, and its value.
pub(crate) fn first_value<'a>(statement: &Stmt<'a>) -> Option<(DeclarationId, Expr<'a>)> {
    match statement.kind {
        StmtKind::Define(variable, [only]) => Some((variable, only.value)),
        StmtKind::Expression(expr)
            if let first = first_of_sequence(expr)
                && let NodeKind::Assign { place, steps: [] } = first.kind() =>
        {
            Some((place.as_name()?, first.before()))
        }
        _ => None,
    }
}

fn first_of_sequence(mut expr: Expr<'_>) -> Expr<'_> {
    while let NodeKind::Comma(_) = expr.kind() {
        expr = expr.before();
    }
    expr
}

fn last_expression<'a>(body: &[Stmt<'a>]) -> Option<Expr<'a>> {
    let last = if let StmtKind::Block(inner) = body.last()?.kind { inner.last()? } else { body.last()? };
    if let StmtKind::Expression(expr) = last.kind { Some(expr) } else { None }
}
