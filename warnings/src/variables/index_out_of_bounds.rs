//! `int a[3]; a[3] = 0;`

use minic_typed::types::Length;
use minic_typed::{Expr, NodeKind};

use crate::context::Context;
use crate::messages::Warning;
use crate::report::Report;
use crate::shapes::Shape;
use crate::terms::integer;
use crate::walk::Site;

/// `site` adds `index` to a pointer.
pub(crate) fn check(cx: &mut Context, site: &Site<'_, '_>, index: Expr<'_>) {
    let array = site.expr.before();
    let (Some(position), Some(Length::Fixed(length))) = (integer(cx, index), array.as_array(cx)) else { return };
    let mut around = site.around().map(Shape::kind);
    if (0..length.into()).contains(&position) || !matches!(around.next(), Some(NodeKind::Dereference)) {
        return;
    }
    // The address just past the last element may be taken.
    let is_addressed = matches!(around.find(|kind| !matches!(kind, NodeKind::Group)), Some(NodeKind::AddressOf));
    if !is_addressed || position != length.into() {
        let report =
            Report::new(index.span(), Warning::IndexOutOfBounds { array: array.span(), position, length }, None);
        cx.report(report.with_declaration(cx.declared_at(array)));
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    for wrong in ["n = v[SIZE];", "if (SIZE > 3) n = grid[0][3];", "q = &v[6];", "n = list->data[-1];"] {
        assert_eq!(IN_FUNCTION.codes(wrong), [minic_diagnostics::Code::IndexOutOfBounds], "{wrong}");
    }
    IN_FUNCTION.leaves_alone(&[
        "if (SIZE > 7) n = v[7]; n = SIZE > 7 ? v[7] : SIZE > 8 && v[8]; q = &v[SIZE]; q = v + SIZE; n = sizeof v[9];",
    ]);
}
