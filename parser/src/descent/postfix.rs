//! What follows an operand: an index, a member, `++`, `--` or the arguments of a call.

use minic_ast::{Call, Expr, Postfix, Step, StepKind, UnaryOp};
use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal, sets};

use super::Parser;
use super::lists::always;
use crate::cursor::Start;

impl<'a> Parser<'_, 'a> {
    /// Postfix -> Step Postfix | Call Postfix | ε
    /// Steps   -> Step Postfix | ε
    pub(super) fn postfix(&mut self, start: Start, operand: Expr<'a>) -> Expr<'a> {
        if Nonterminal::Postfix.first().contains(self.input.kind()) {
            self.steps_and_calls(start, operand)
        } else {
            operand
        }
    }

    fn steps_and_calls(&mut self, start: Start, mut operand: Expr<'a>) -> Expr<'a> {
        loop {
            // `2(a + b)` has lost its `*`, since a literal cannot be called.
            let is_literal =
                matches!(operand, Expr::Integer(_) | Expr::Float(_) | Expr::Character(_) | Expr::Strings(_));
            operand = match self.input.kind() {
                LParen if !is_literal => self.call(start, operand),
                kind if sets::POSTFIX.contains(kind) => self.steps(start, operand),
                _ => return operand,
            };
        }
    }

    /// Call     -> ( Args )
    /// Args     -> Expr MoreArgs | ε
    /// MoreArgs -> , Expr MoreArgs | ε
    fn call(&mut self, start: Start, callee: Expr<'a>) -> Expr<'a> {
        if !matches!(callee, Expr::Name(_) | Expr::Error(_)) {
            self.input.count_indirect_call();
        }
        self.input.skip();
        let arguments = match self.input.kind() {
            RParen => &[],
            _ => self.separated(always, |parser| parser.nested(Self::expression)),
        };
        self.input.expect(RParen);
        Expr::Call(self.arena.alloc(Call { span: self.input.span_from(start), callee, arguments }))
    }

    fn steps(&mut self, start: Start, operand: Expr<'a>) -> Expr<'a> {
        let steps = self.repeated(|parser| sets::POSTFIX.contains(parser.input.kind()).then(|| parser.step()));
        Expr::Postfix(self.arena.alloc(Postfix { span: self.input.span_from(start), operand, steps }))
    }

    /// Step -> ++ | -- | [ Exprs ] | . Tag | '->' Tag
    fn step(&mut self) -> Step<'a> {
        let (first, start) = (self.input.kind(), self.input.skip());
        let kind = match first {
            Dot => StepKind::Dot(self.tag()),
            Arrow => StepKind::Arrow(self.tag()),
            PlusPlus => StepKind::Change(UnaryOp::Increment),
            MinusMinus => StepKind::Change(UnaryOp::Decrement),
            _ => {
                let index = self.nested(Self::expressions);
                self.input.expect(RBracket);
                StepKind::Index(index)
            }
        };
        Step { span: self.input.span_from(start), kind }
    }
}
