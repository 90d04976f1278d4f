//! `table[i, j]` is valid, and means `table[j]`. It shows as an error of types, which must name the comma as the cause.

use minic_ast::{Expr, Postfix, StepKind};
use minic_diagnostics::{Code, Edit, Span};
use minic_typed::types::Type;

use super::Advice;
use crate::context::Context;
use crate::report::{Message, Report, guess};
use crate::rules::Problem;

/// How many of the latest commas an error is compared with.
const MAX_COMPARED: usize = 8;

/// Notes the commas of an index that leaves an array, where an element was probably meant.
pub(crate) fn note_comma_index(cx: &mut Context, access: &Postfix<'_>, ty: Type) {
    if cx.types.is_array(ty)
        && let Some(last) = access.steps.last()
        && let StepKind::Index(Expr::Sequence(index)) = last.kind
    {
        cx.clues.commas.extend(index.parts.windows(2).map(|pair| Span::new(pair[0].span().end, pair[1].span().start)));
    }
}

/// Suggests brackets, if `report` is about the type of such an expression.
pub(crate) fn blame_comma_index(cx: &Context, report: &mut Report) {
    let about = match (&report.message, report.message.code()) {
        (
            Message::Problem(
                Problem::InvalidOperands { left, right, .. } | Problem::NoCommonType { yes: left, no: right },
            ),
            _,
        ) => left.span.cover(right.span),
        (_, Code::WrongType | Code::InvalidOperands | Code::ReadOnly) => report.span,
        _ => return,
    };
    let commas = cx.clues.commas.iter().rev().take(MAX_COMPARED).rev().filter(|&&comma| about.contains(comma));
    let edits: Vec<Edit> = commas.map(|&comma| Edit::new(comma, "][")).collect();
    if !edits.is_empty() {
        report.fix = guess(Advice::OwnBrackets, edits);
    }
}
