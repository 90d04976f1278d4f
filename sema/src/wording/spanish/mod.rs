//! The checker's Spanish. Each file has the same arms as the English one, in the same order.

mod advice;
mod problems;

use std::ops::Deref;

use minic_diagnostics::Diagnostic;

use super::{Remark, Wording, Writer};
use crate::advice::Advice;
use crate::report::Message;

pub(super) struct Spanish<'e, 'a>(pub Writer<'e, 'a>);

impl<'e, 'a> Deref for Spanish<'e, 'a> {
    type Target = Writer<'e, 'a>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl Wording for Spanish<'_, '_> {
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
        Remark::DeclaredHere => "se declara aquí".into(),
        Remark::DeclaredAs(ty) => format!("se declara aquí, como {ty}"),
        Remark::DeclaredVoid => "aquí se declara como `void`".into(),
        Remark::AndHere => "y también aquí".into(),
        Remark::More(number) => format!("{number} más"),
        Remark::NotDeclared { others, last } => format!("{others} y {last} no se han declarado"),
        Remark::MakeChanges => "haga estos cambios".into(),
    }
}
