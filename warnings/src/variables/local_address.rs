//! `int *f(void) { int x; return &x; }`

use minic_typed::{Expr, Node, NodeKind, Storage};

use crate::context::Context;
use crate::messages::Warning;

/// `value` is returned.
pub(crate) fn check(cx: &mut Context, value: Expr<'_>) {
    use NodeKind::*;
    // With no `Load` on the way, the pointer stays inside the variable.
    if let [Node { kind: Name(id) | Compound(id, _), .. }, steps @ ..] = value.0
        && cx.types.pointee(value.ty()).is_some()
        && cx.declarations[*id].storage == Storage::Automatic
        && steps.iter().all(|step| {
            matches!(step.kind, Decay | AddressOf | Member(_) | Offset(..) | Dereference | Convert { .. } | Group)
        })
    {
        cx.warn(value.span(), Warning::LocalAddress { variable: cx.declarations[*id].span }, None);
    }
}
