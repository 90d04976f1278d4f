//! `a = b += 1`

use minic_ast::{AssignOp, Assignment, Expr, Operator, Target};
use minic_lexer::TokenKind::{self, *};

use super::Parser;
use crate::sets;

impl<'a> Parser<'_, 'a> {
    /// Expr -> Choice Assign
    #[inline]
    pub(super) fn expression(&mut self) -> Expr<'a> {
        let start = self.input.start();
        let first = self.choice();
        if sets::ASSIGN.contains(self.input.kind()) { self.assignment(start, first) } else { first }
    }

    /// Assign -> AssignOp Expr | ε
    ///
    /// The tail recursion is a loop: what looked like the value is one more target if another operator follows.
    fn assignment(&mut self, start: u32, first: Expr<'a>) -> Expr<'a> {
        let list = self.targets.open();
        let mut value = first;
        while let Some(kind) = assign_op(self.input.kind()) {
            self.targets.push(Target { place: value, operator: Operator { span: self.input.bump(), kind } });
            value = self.choice();
        }
        let targets = self.targets.close(list, &self.arena);
        Expr::Assignment(self.arena.alloc(Assignment { span: self.input.span_from(start), targets, value }))
    }
}

/// AssignOp -> = | += | -= | *= | /= | %= | &= | '|=' | ^= | <<= | >>=
#[inline]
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
