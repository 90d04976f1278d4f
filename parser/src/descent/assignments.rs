//! `a = b += 1`

use minic_ast::{AssignOp, Assignment, Expr, Operator, Sequence, Target};
use minic_lexer::TokenKind::{self, *};
use minic_syntax::sets;

use super::Parser;
use super::lists::List;
use crate::cursor::Start;

impl<'a> Parser<'_, 'a> {
    /// Exprs -> Expr MoreExprs
    pub(super) fn expressions(&mut self) -> Expr<'a> {
        let (start, first) = (self.input.start(), self.expression());
        if self.input.at(Comma) { self.sequence(start, first) } else { first }
    }

    /// MoreExprs -> , Expr MoreExprs | ε
    fn sequence(&mut self, start: Start, first: Expr<'a>) -> Expr<'a> {
        let mut list = List::from_elem(first, 1);
        while self.input.eat(Comma) {
            list.push(self.expression());
        }
        let parts = self.arena.alloc_slice(&list);
        Expr::Sequence(self.arena.alloc(Sequence { span: self.input.span_from(start), parts }))
    }

    /// Expr -> Choice Assign
    pub(super) fn expression(&mut self) -> Expr<'a> {
        let start = self.input.start();
        let first = self.choice();
        if sets::ASSIGN.contains(self.input.kind()) { self.assignment(start, first) } else { first }
    }

    /// Assign -> AssignOp Expr | ε
    ///
    /// The tail recursion is a loop: what looked like the value is one more target if another operator follows.
    fn assignment(&mut self, start: Start, first: Expr<'a>) -> Expr<'a> {
        let mut list = List::new();
        let mut value = first;
        while let Some(kind) = assign_op(self.input.kind()) {
            let operator = Operator { span: self.input.bump(), kind };
            list.push(Target { place: value, operator });
            value = self.choice();
        }
        let targets = self.arena.alloc_slice(&list);
        Expr::Assignment(self.arena.alloc(Assignment { span: self.input.span_from(start), targets, value }))
    }
}

/// AssignOp -> = | += | -= | *= | /= | %= | &= | '|=' | ^= | <<= | >>=
fn assign_op(kind: TokenKind) -> Option<AssignOp> {
    Some(match kind {
        Eq => AssignOp::Assign,
        PlusEq => AssignOp::Add,
        MinusEq => AssignOp::Subtract,
        StarEq => AssignOp::Multiply,
        SlashEq => AssignOp::Divide,
        PercentEq => AssignOp::Remainder,
        AmpEq => AssignOp::BitAnd,
        PipeEq => AssignOp::BitOr,
        CaretEq => AssignOp::BitXor,
        ShlEq => AssignOp::ShiftLeft,
        ShrEq => AssignOp::ShiftRight,
        _ => return None,
    })
}
