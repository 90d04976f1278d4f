//! `if (x);`

use minic_ast::{If, Stmt};
use minic_diagnostics::Edit;

use crate::advice::Advice;
use crate::context::Context;
use crate::report::guess;
use crate::warnings::Warning;
use crate::warnings::shapes::follows_macro;

pub(crate) fn check(cx: &mut Context, statement: &If<'_>) {
    for branch in statement.branches {
        if let Stmt::Empty(&semicolon) = branch.body
            && !follows_macro(cx, semicolon.start)
        {
            cx.warn(semicolon, Warning::EmptyIf, guess(Advice::RemoveIt, [Edit::new(semicolon, "")]));
        }
    }
}
