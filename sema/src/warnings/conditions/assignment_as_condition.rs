//! `if (x = 1)`

use minic_ast::{AssignOp, Expr};
use minic_diagnostics::Edit;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::guess;
use crate::warnings::Warning;

pub(crate) fn check(cx: &mut Context, condition: Expr<'_>) {
    if let Expr::Assignment(assignment) = condition
        && let [target, ..] = assignment.targets
        && target.operator.kind == AssignOp::Assign
        && matches!(target.place.ungrouped(), Expr::Name(_))
    {
        let span = target.operator.span;
        cx.warn(span, Warning::AssignmentAsCondition, guess(Advice::Compare, [Edit::new(span, "==")]));
    }
}
