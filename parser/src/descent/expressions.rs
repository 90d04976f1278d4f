//! `?:` and the binary operators.

use minic_ast::{Arm, Binary, BinaryOp, Conditional, Expr, Operation, Operator};
use minic_lexer::TokenKind::{self, *};

use super::Parser;
use super::lists::List;
use crate::cursor::Start;

/// The rungs of the grammar's ladder, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    /// Of every token that is no binary operator.
    None,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Order,
    Shift,
    Sum,
    Product,
}

impl<'a> Parser<'_, 'a> {
    /// Choice -> Or Choice'
    pub(super) fn choice(&mut self) -> Expr<'a> {
        let start = self.input.start();
        let first = self.binary(Precedence::None);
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
            last = self.binary(Precedence::None);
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
        let rung = precedence(self.input.kind());
        let mut list = List::new();
        while let Some(operator) = self.eat_operator(rung) {
            let operand = self.binary(rung);
            list.push(Operation { operator, operand });
        }
        self.finish_chain(start, first, &list)
    }

    /// This is apart from the recursion, so that its variables do not fill the stack.
    fn finish_chain(&self, start: Start, first: Expr<'a>, rest: &[Operation<'a>]) -> Expr<'a> {
        let rest = self.arena.alloc_slice(rest);
        Expr::Binary(self.arena.alloc(Binary { span: self.input.span_from(start), first, rest }))
    }

    fn eat_operator(&mut self, rung: Precedence) -> Option<Operator<BinaryOp>> {
        let (kind, found) = binary_op(self.input.kind())?;
        (found == rung).then(|| Operator { span: self.input.bump(), kind })
    }
}

fn precedence(kind: TokenKind) -> Precedence {
    binary_op(kind).map_or(Precedence::None, |(_, precedence)| precedence)
}

fn binary_op(kind: TokenKind) -> Option<(BinaryOp, Precedence)> {
    Some(match kind {
        PipePipe => (BinaryOp::Or, Precedence::Or),
        AmpAmp => (BinaryOp::And, Precedence::And),
        Pipe => (BinaryOp::BitOr, Precedence::BitOr),
        Caret => (BinaryOp::BitXor, Precedence::BitXor),
        Amp => (BinaryOp::BitAnd, Precedence::BitAnd),
        EqEq => (BinaryOp::Equal, Precedence::Equality),
        BangEq => (BinaryOp::NotEqual, Precedence::Equality),
        Less => (BinaryOp::Less, Precedence::Order),
        LessEq => (BinaryOp::LessOrEqual, Precedence::Order),
        Greater => (BinaryOp::Greater, Precedence::Order),
        GreaterEq => (BinaryOp::GreaterOrEqual, Precedence::Order),
        Shl => (BinaryOp::ShiftLeft, Precedence::Shift),
        Shr => (BinaryOp::ShiftRight, Precedence::Shift),
        Plus => (BinaryOp::Add, Precedence::Sum),
        Minus => (BinaryOp::Subtract, Precedence::Sum),
        Star => (BinaryOp::Multiply, Precedence::Product),
        Slash => (BinaryOp::Divide, Precedence::Product),
        Percent => (BinaryOp::Remainder, Precedence::Product),
        _ => return None,
    })
}
