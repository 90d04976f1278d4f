//! `int f(int x) { if (x) return 1; }`

use minic_diagnostics::Span;

use crate::context::Context;
use crate::layout;
use crate::rules::Enclosing;
use crate::warnings::Warning;

pub(crate) fn check(cx: &mut Context, function: &Enclosing, body: Span) {
    if !cx.flow.is_reachable() || !function.has_result() || cx.text(function.name) == "main" {
        return;
    }
    let may_have_jumped = cx.clues.last_possible_jump.is_some_and(|offset| offset > body.start);
    if !may_have_jumped && !cx.damage.overlaps(Span::new(body.start, body.end + 1)) {
        cx.warn(layout::last_character(cx.source, body), Warning::MissingReturn(*function), None);
    }
}
