//! `int a[3]; a[3] = 0;`

use minic_diagnostics::Span;
use minic_typed::types::Length;

use crate::context::Context;
use crate::report::Report;
use crate::value::Operand;
use crate::warnings::Warning;

/// The address just past the last element may be taken.
pub(crate) fn check(cx: &mut Context, array: Span, length: Length, index: &Operand, is_addressed: bool) {
    if let Length::Fixed(length) = length
        && let Some(position) = cx.types.number(index.ty).and_then(|number| index.known.integer(number))
        && !(0..i128::from(length) + i128::from(is_addressed)).contains(&position)
        && cx.flow.unevaluated == 0
    {
        let report = Report::new(index.span, Warning::IndexOutOfBounds { array, position, length });
        let declaration = cx.declaration_of(array);
        cx.report(report.with_declaration(declaration));
    }
}
