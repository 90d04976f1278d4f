//! `return 0; x = 1;`

use minic_ast::{Item, Stmt};
use minic_diagnostics::Span;

use crate::context::Context;
use crate::warnings::Warning;
use crate::warnings::tracking::flow::{FrameKind, Reach};

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn check(cx: &mut Context, item: Item<'_>) {
    if let Reach::CutOff(cause) = cx.flow.reach {
        check_cut_off(cx, item, cause);
    }
}

#[cold]
fn check_cut_off(cx: &mut Context, item: Item<'_>, cause: Span) {
    if matches!(item, Item::Statement(Stmt::Empty(_) | Stmt::Labelled(_)))
        || item.as_declaration().is_some_and(|it| it.as_prototype().is_some())
    {
        return;
    }
    cx.flow.reach = Reach::Silent;
    // Many end every `case` with a `break`, needed or not.
    let ends_a_case = matches!(item, Item::Statement(Stmt::Break(_)))
        && cx.flow.left_by_break().is_some_and(|frame| matches!(frame.kind, FrameKind::Switch { .. }));
    if !ends_a_case && !cx.damage.overlaps(cause.cover(Span::at(item.span().start))) {
        cx.warn(item.span(), Warning::UnreachableCode { cause }, None);
    }
}
