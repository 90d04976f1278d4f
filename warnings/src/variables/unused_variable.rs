//! `int x;`, and `x` is never mentioned again.

use minic_diagnostics::Span;
use minic_typed::DeclarationId;

use crate::context::Context;
use crate::messages::Warning;

pub(crate) fn check(cx: &mut Context, variable: DeclarationId) {
    let own = &cx.declarations[variable];
    if cx.usage(variable).mentions == 0
        && own.name.is_some()
        && cx.is_local(variable)
        && cx.is_known(variable)
        && !cx.doubts.may_hide_a_name(Span::new(own.span.end, u32::MAX))
    {
        cx.warn(own.span, Warning::UnusedVariable, None);
    }
}
