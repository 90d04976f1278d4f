//! `if (x);`

use minic_diagnostics::Edit;
use minic_typed::Branch;

use crate::bodies::lone_semicolon;
use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::guess;

pub(crate) fn check(cx: &mut Context, branch: &Branch<'_>) {
    if let Some(semicolon) = lone_semicolon(cx, branch.body) {
        cx.warn(semicolon, Warning::EmptyIf, guess(Advice::RemoveIt, [Edit::new(semicolon, "")]));
    }
}
