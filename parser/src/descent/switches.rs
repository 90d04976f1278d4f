//! `switch`, and the labels in it.

use minic_ast::{self as ast, CaseLabel, Labelled, Stmt};
use minic_lexer::TokenKind::{Case, Colon, DefaultLabel};

use super::Parser;

impl<'a> Parser<'_, 'a> {
    /// Statement -> switch ( Exprs ) Statement
    pub(super) fn switch_statement(&mut self) -> Stmt<'a> {
        let start = self.input.bump().start;
        let (value, body) = (self.condition(), self.body());
        Stmt::Switch(self.arena.alloc(ast::Switch { span: self.input.span_from(start), value, body }))
    }

    /// Statement -> case Choice : Statement | default : Statement
    ///
    /// The tail recursion is a loop, so a run of labels is one node.
    pub(super) fn labelled_statement(&mut self) -> Stmt<'a> {
        let start = self.input.start();
        let list = self.repeated(|parser| matches!(parser.input.kind(), Case | DefaultLabel).then(|| parser.label()));
        let (labels, body) = (self.close(list), self.body());
        Stmt::Labelled(self.arena.alloc(Labelled { span: self.input.span_from(start), labels, body }))
    }

    fn label(&mut self) -> CaseLabel<'a> {
        let (has_value, start) = (self.input.at(Case), self.input.bump().start);
        let value = has_value.then(|| self.choice());
        self.input.expect(Colon);
        CaseLabel { span: self.input.span_from(start), value }
    }
}
