//! `?:` and the binary operators.

use minic_ast::{Arm, Binary, BinaryOp, Conditional, Expr, Operation, Operator, Precedence};
use minic_lexer::TokenKind::{self, *};

use super::Parser;
use super::lists::List;
use crate::cursor::Start;

impl<'a> Parser<'_, 'a> {
    /// Choice -> Or Choice'
    pub(super) fn choice(&mut self) -> Expr<'a> {
        let start = self.input.start();
        let first = self.binary(Precedence::Lowest);
        if self.input.at(Question) { self.conditional(start, first) } else { first }
    }

    /// Choice' -> ? Exprs : Choice | ε
    fn conditional(&mut self, start: Start, first: Expr<'a>) -> Expr<'a> {
        let mut list = List::new();
        let mut last = first;
        while self.input.eat(Question) {
            let value = self.nested(Self::expressions);
            list.push(Arm { condition: last, value });
            self.input.expect(Colon);
            last = self.binary(Precedence::Lowest);
        }
        let arms = self.arena.alloc_slice(&list);
        Expr::Conditional(self.arena.alloc(Conditional { span: self.input.span_from(start), arms, otherwise: last }))
    }

    /// Or -> And Or', and so on down to Product -> Unary Product'
    ///
    /// Precedence climbing stands in for the ten rungs: this takes all operators that bind more tightly than `floor`.
    fn binary(&mut self, floor: Precedence) -> Expr<'a> {
        let start = self.input.start();
        let mut left = self.unary();
        while precedence(self.input.kind()) > floor {
            left = self.chain(start, left);
        }
        left
    }

    /// Sum' -> + Product Sum' | - Product Sum' | ε, or its like on the rung of the current token
    fn chain(&mut self, start: Start, first: Expr<'a>) -> Expr<'a> {
        let (rung, own) = (precedence(self.input.kind()), self.operations.len());
        while let Some(operator) = self.eat_operator(rung) {
            let operand = self.binary(rung);
            self.operations.push(Operation { operator, operand });
        }
        self.finish_chain(start, first, own)
    }

    /// This is apart from the recursion, so that its variables do not fill the stack.
    fn finish_chain(&mut self, start: Start, first: Expr<'a>, own: usize) -> Expr<'a> {
        let rest = self.arena.alloc_slice(&self.operations[own..]);
        self.operations.truncate(own);
        Expr::Binary(self.arena.alloc(Binary { span: self.input.span_from(start), first, rest }))
    }

    fn eat_operator(&mut self, rung: Precedence) -> Option<Operator<BinaryOp>> {
        let kind = binary_op(self.input.kind())?;
        (kind.precedence() == rung).then(|| Operator { span: self.input.bump(), kind })
    }
}

fn precedence(kind: TokenKind) -> Precedence {
    binary_op(kind).map_or(Precedence::Lowest, BinaryOp::precedence)
}

fn binary_op(kind: TokenKind) -> Option<BinaryOp> {
    Some(match kind {
        PipePipe => BinaryOp::Or,
        AmpAmp => BinaryOp::And,
        Pipe => BinaryOp::BitOr,
        Caret => BinaryOp::BitXor,
        Amp => BinaryOp::BitAnd,
        EqEq => BinaryOp::Equal,
        BangEq => BinaryOp::NotEqual,
        Less => BinaryOp::Less,
        LessEq => BinaryOp::LessOrEqual,
        Greater => BinaryOp::Greater,
        GreaterEq => BinaryOp::GreaterOrEqual,
        Shl => BinaryOp::ShiftLeft,
        Shr => BinaryOp::ShiftRight,
        Plus => BinaryOp::Add,
        Minus => BinaryOp::Subtract,
        Star => BinaryOp::Multiply,
        Slash => BinaryOp::Divide,
        Percent => BinaryOp::Remainder,
        _ => return None,
    })
}
