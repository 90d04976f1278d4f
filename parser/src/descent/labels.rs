//! `switch`, and the labels that it or a `goto` can jump to.

use minic_ast::{self as ast, Expr, ExprStmt, Label, LabelKind, Labelled, Stmt};
use minic_lexer::TokenKind::{Case, Colon, DefaultLabel, MissingName, Name, Semicolon};

use super::Parser;
use super::lists::List;
use crate::cursor::Start;

/// What starts with a name, where a statement may stand.
enum Named<'a> {
    Label(Label<'a>),
    Statement(Stmt<'a>),
}

impl<'a> Parser<'_, 'a> {
    /// Statement -> switch ( Exprs ) Statement
    pub(super) fn switch_statement(&mut self) -> Stmt<'a> {
        let start = self.input.skip();
        let (value, body) = (self.condition(), self.body());
        Stmt::Switch(self.arena.alloc(ast::Switch { span: self.input.span_from(start), value, body }))
    }

    /// Statement -> id AfterName
    pub(super) fn named_statement(&mut self) -> Stmt<'a> {
        let start = self.input.start();
        match self.label_or_statement() {
            Named::Label(label) => self.labelled_statement(start, Some(label)),
            Named::Statement(statement) => statement,
        }
    }

    /// AfterName -> : Statement | Postfix Operators ;
    ///
    /// The name is read as an expression. If that is all of it, and a `:` follows, it is a label.
    fn label_or_statement(&mut self) -> Named<'a> {
        let (start, expr) = (self.input.start(), self.expressions());
        if self.input.is_right_after(start) && self.input.eat(Colon) {
            let name = if let Expr::Name(&name) = expr { name } else { ast::Name::missing(expr.span().start) };
            return Named::Label(Label { span: self.input.span_from(start), kind: LabelKind::Named(name) });
        }
        self.input.expect(Semicolon);
        Named::Statement(Stmt::Expression(self.arena.alloc(ExprStmt { span: self.input.span_from(start), expr })))
    }

    /// Statement -> case Choice : Statement | default : Statement | id : Statement
    ///
    /// The tail recursion is a loop, so a run of labels is one node.
    pub(super) fn labelled_statement(&mut self, start: Start, first: Option<Label<'a>>) -> Stmt<'a> {
        let mut labels = List::from_iter(first);
        let body = loop {
            self.input.notice_label();
            let next = match self.input.kind() {
                Case | DefaultLabel => Named::Label(self.case_label()),
                Name | MissingName => self.nested(Self::label_or_statement),
                _ => Named::Statement(self.body()),
            };
            match next {
                Named::Label(label) => labels.push(label),
                Named::Statement(body) => break body,
            }
        };
        let labels = self.arena.alloc_slice(&labels);
        Stmt::Labelled(self.arena.alloc(Labelled { span: self.input.span_from(start), labels, body }))
    }

    fn case_label(&mut self) -> Label<'a> {
        let (has_value, start) = (self.input.at(Case), self.input.skip());
        let kind = if has_value { LabelKind::Case(self.choice()) } else { LabelKind::Default };
        self.input.expect(Colon);
        Label { span: self.input.span_from(start), kind }
    }
}
