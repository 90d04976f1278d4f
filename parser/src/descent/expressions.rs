//! Everything that binds more tightly than an assignment.

use minic_ast::{self as ast, Arm, Binary, BinaryOp, Call, Cast, Conditional, Expr, Group};
use minic_ast::{Operation, Operator, Postfix, Prefix, UnaryOp};
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::integer_value;

use super::Parser;
use crate::sets;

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
    #[inline]
    pub(super) fn choice(&mut self) -> Expr<'a> {
        let start = self.input.start();
        let first = self.binary(Precedence::None);
        if self.input.at(Question) { self.conditional(start, first) } else { first }
    }

    /// Choice' -> ? Expr : Choice | ε
    fn conditional(&mut self, start: u32, first: Expr<'a>) -> Expr<'a> {
        let list = self.arms.open();
        let mut last = first;
        while self.input.eat(Question) {
            let value = self.nested_expression();
            self.arms.push(Arm { condition: last, value });
            self.input.expect(Colon);
            last = self.binary(Precedence::None);
        }
        let arms = self.arms.close(list, &self.arena);
        Expr::Conditional(self.arena.alloc(Conditional { span: self.input.span_from(start), arms, otherwise: last }))
    }

    /// Or -> And Or', and so on down to Product -> Unary Product'
    ///
    /// Precedence climbing stands in for the ten rungs: this takes all operators that bind more tightly than `floor`.
    #[inline]
    fn binary(&mut self, floor: Precedence) -> Expr<'a> {
        let start = self.input.start();
        let mut left = self.unary();
        while precedence(self.input.kind()) > floor {
            left = self.chain(start, left);
        }
        left
    }

    /// Sum' -> + Product Sum' | - Product Sum' | ε, or its like on the rung of the current token
    fn chain(&mut self, start: u32, first: Expr<'a>) -> Expr<'a> {
        let rung = precedence(self.input.kind());
        let list = self.operations.open();
        while let Some(operator) = self.eat_operator(rung) {
            let operand = self.binary(rung);
            self.operations.push(Operation { operator, operand });
        }
        let rest = self.operations.close(list, &self.arena);
        Expr::Binary(self.arena.alloc(Binary { span: self.input.span_from(start), first, rest }))
    }

    #[inline]
    fn eat_operator(&mut self, rung: Precedence) -> Option<Operator<BinaryOp>> {
        let (kind, found) = binary_op(self.input.kind())?;
        (found == rung).then(|| Operator { span: self.input.bump(), kind })
    }

    /// Unary -> Prefix Unary | ( Paren | Primary Postfix
    #[inline]
    fn unary(&mut self) -> Expr<'a> {
        let primary = match self.input.kind() {
            Name | MissingName => self.name_or_call(),
            Integer => self.integer(),
            Real => self.float(),
            LParen => return self.paren(),
            _ => return self.prefix(),
        };
        self.postfix(primary)
    }

    /// Unary  -> Prefix Unary
    /// Prefix -> + | - | ! | ~ | ++ | --
    fn prefix(&mut self) -> Expr<'a> {
        let Some(kind) = unary_op(self.input.kind()) else {
            let span = self.input.mismatch();
            return Expr::Error(self.arena.alloc(span));
        };
        let operator = Operator { span: self.input.bump(), kind };
        // What a parenthesis opens counts a level of its own, so `-(` need not count two.
        let operand = if self.input.at(LParen) { self.paren() } else { self.nested_unary() };
        Expr::Prefix(self.arena.alloc(Prefix { span: self.input.span_from(operator.span.start), operator, operand }))
    }

    /// Paren -> Type ) Unary | Expr ) Postfix
    fn paren(&mut self) -> Expr<'a> {
        let start = self.input.bump().start;
        if self.at_type() {
            return self.cast(start);
        }
        let inner = self.nested_expression();
        self.input.expect(RParen);
        let group = Expr::Group(self.arena.alloc(Group { span: self.input.span_from(start), inner }));
        self.postfix(group)
    }

    fn cast(&mut self, start: u32) -> Expr<'a> {
        let ty = self.ty();
        self.input.expect(RParen);
        let operand = self.nested_unary();
        Expr::Cast(self.arena.alloc(Cast { span: self.input.span_from(start), ty, operand }))
    }

    /// Primary -> number
    fn integer(&mut self) -> Expr<'a> {
        let value = integer_value(self.input.text()).and_then(|value| u32::try_from(value).ok()).unwrap_or(u32::MAX);
        let span = self.input.bump();
        Expr::Integer(self.arena.alloc(ast::Integer { span, value }))
    }

    /// Primary -> number
    fn float(&mut self) -> Expr<'a> {
        let span = self.input.bump();
        Expr::Float(self.arena.alloc(span))
    }

    /// Primary -> id Call
    #[inline]
    fn name_or_call(&mut self) -> Expr<'a> {
        let is_written = self.input.at(Name);
        let span = self.input.bump();
        if self.input.at(LParen) {
            self.call(ast::Name { span: if is_written { span } else { Span::at(span.start) } })
        } else if is_written {
            Expr::Name(self.arena.alloc(ast::Name { span }))
        } else {
            Expr::Error(self.arena.alloc(span))
        }
    }

    /// Call     -> ( Args ) | ε
    /// Args     -> Expr MoreArgs | ε
    /// MoreArgs -> , Expr MoreArgs | ε
    fn call(&mut self, callee: ast::Name) -> Expr<'a> {
        self.input.bump();
        let list = self.arguments.open();
        let mut has_more = !self.input.at(RParen);
        while has_more {
            let argument = self.nested_expression();
            self.arguments.push(argument);
            has_more = self.input.eat(Comma);
        }
        self.input.expect(RParen);
        let arguments = self.arguments.close(list, &self.arena);
        Expr::Call(self.arena.alloc(Call { span: self.input.span_from(callee.span.start), callee, arguments }))
    }

    /// Postfix -> ++ Postfix | -- Postfix | ε
    #[inline]
    fn postfix(&mut self, operand: Expr<'a>) -> Expr<'a> {
        if sets::POSTFIX.contains(self.input.kind()) { self.postfix_operators(operand) } else { operand }
    }

    fn postfix_operators(&mut self, operand: Expr<'a>) -> Expr<'a> {
        let list = self.postfixes.open();
        while let Some(kind @ (UnaryOp::Increment | UnaryOp::Decrement)) = unary_op(self.input.kind()) {
            self.postfixes.push(Operator { span: self.input.bump(), kind });
        }
        let operators = self.postfixes.close(list, &self.arena);
        Expr::Postfix(self.arena.alloc(Postfix {
            span: self.input.span_from(operand.span().start),
            operand,
            operators,
        }))
    }

    fn nested_expression(&mut self) -> Expr<'a> {
        self.input.enter();
        let expr = self.expression();
        self.input.leave();
        expr
    }

    fn nested_unary(&mut self) -> Expr<'a> {
        self.input.enter();
        let expr = self.unary();
        self.input.leave();
        expr
    }
}

#[inline]
fn precedence(kind: TokenKind) -> Precedence {
    binary_op(kind).map_or(Precedence::None, |(_, precedence)| precedence)
}

#[inline]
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

fn unary_op(kind: TokenKind) -> Option<UnaryOp> {
    Some(match kind {
        Plus => UnaryOp::Plus,
        Minus => UnaryOp::Negate,
        Bang => UnaryOp::Not,
        Tilde => UnaryOp::Complement,
        PlusPlus => UnaryOp::Increment,
        MinusMinus => UnaryOp::Decrement,
        _ => return None,
    })
}
