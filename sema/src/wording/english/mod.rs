//! The checker's English.

mod advice;
mod problems;

use std::ops::Deref;

use minic_diagnostics::Diagnostic;

use super::{Remark, Wording, Writer};
use crate::advice::Advice;
use crate::report::Message;

pub(super) struct English<'e, 'a>(pub Writer<'e, 'a>);

impl<'e, 'a> Deref for English<'e, 'a> {
    type Target = Writer<'e, 'a>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl Wording for English<'_, '_> {
    fn message(&self, message: &Message) -> Diagnostic {
        match message {
            Message::Problem(problem) => self.problem(problem),
            Message::LikelyCause(cause) => self.likely_cause(cause),
        }
    }

    fn advice(&self, advice: Advice) -> String {
        self.suggestion(advice)
    }
}

pub(super) fn remark(remark: Remark) -> String {
    match remark {
        Remark::DeclaredHere => "declared here".into(),
        Remark::DeclaredAs(ty) => format!("declared here, as {ty}"),
        Remark::DeclaredVoid => "declared `void` here".into(),
        Remark::AndHere => "and here".into(),
        Remark::More(number) => format!("{number} more"),
        Remark::NotDeclared { others, last } => format!("{others} and {last} are not declared"),
        Remark::MakeChanges => "make these changes".into(),
    }
}
