//! What binds more tightly than any binary operator.

use minic_ast::{self as ast, Cast, Compound, Designator, DesignatorKind, Expr, FullType, Group, Measured, Operator};
use minic_ast::{Prefix, SizeOf, Strings, UnaryOp};
use minic_lexer::TokenKind::{self, *};

use super::Parser;
use crate::cursor::Start;

impl<'a> Parser<'_, 'a> {
    /// Unary     -> ( Paren | Bare
    /// Bare      -> id Postfix | Operation
    /// Operation -> Prefix Unary | sizeof Measured | Literal Steps | Builtin Postfix
    /// Literal   -> number | character | string Strings
    pub(super) fn unary(&mut self) -> Expr<'a> {
        let (start, arena) = (self.input.start(), self.arena);
        let operand = match self.input.kind() {
            Name => Expr::Name(arena.alloc(self.input.take_name())),
            MissingName => Expr::Error(arena.alloc(self.input.bump())),
            Integer => Expr::Integer(arena.alloc(self.input.take_literal())),
            Real => Expr::Float(arena.alloc(self.input.take_literal())),
            CharLiteral => Expr::Character(arena.alloc(self.input.take_literal())),
            StringLiteral => self.strings(),
            VaArg => self.va_arg(),
            OffsetOf => self.offset_of(),
            LParen => return self.paren(),
            Sizeof => return self.size_of(),
            _ => return self.prefix(),
        };
        self.postfix(start, operand)
    }

    /// Operation -> Prefix Unary
    /// Prefix    -> + | - | ! | ~ | ++ | -- | * | &
    fn prefix(&mut self) -> Expr<'a> {
        let Some(kind) = unary_op(self.input.kind()) else {
            return Expr::Error(self.arena.alloc(self.input.mismatch()));
        };
        let (start, operator) = (self.input.start(), Operator { span: self.input.bump(), kind });
        // What a parenthesis opens counts a level of its own, so `-(` need not count two.
        let operand = if self.input.at(LParen) { self.paren() } else { self.nested(Self::unary) };
        Expr::Prefix(self.arena.alloc(Prefix { span: self.input.span_from(start), operator, operand }))
    }

    /// Paren -> Type Abstract ) Converted | Exprs ) Postfix
    fn paren(&mut self) -> Expr<'a> {
        let start = self.input.skip();
        if self.at_type() { self.cast(start) } else { self.group(start) }
    }

    /// Converted -> Unary | List Postfix
    fn cast(&mut self, start: Start) -> Expr<'a> {
        let ty = self.nameless_type();
        self.input.expect(RParen);
        if self.input.at(LBrace) {
            return self.compound(start, ty);
        }
        let operand = self.nested(Self::unary);
        Expr::Cast(self.arena.alloc(Cast { span: self.input.span_from(start), ty, operand }))
    }

    /// List Postfix
    fn compound(&mut self, start: Start, ty: FullType<'a>) -> Expr<'a> {
        let list = self.nested(Self::list);
        let compound = self.arena.alloc(Compound { span: self.input.span_from(start), ty, list });
        self.postfix(start, Expr::Compound(compound))
    }

    fn group(&mut self, start: Start) -> Expr<'a> {
        let inner = self.nested(Self::expressions);
        self.input.expect(RParen);
        let group = self.arena.alloc(Group { span: self.input.span_from(start), inner });
        self.postfix(start, Expr::Group(group))
    }

    /// Measured -> ( InParens | Bare
    /// InParens -> Type Abstract ) OptList | Exprs ) Postfix
    /// OptList  -> List Postfix | ε
    fn size_of(&mut self) -> Expr<'a> {
        let (start, open) = (self.input.skip(), self.input.start());
        let operand = if !self.input.eat(LParen) {
            Measured::Expr(self.nested(Self::unary))
        } else if self.at_type() {
            let ty = self.nameless_type();
            self.input.expect(RParen);
            if self.input.at(LBrace) {
                Measured::Expr(self.compound(open, ty))
            } else {
                Measured::Type(self.arena.alloc(ty))
            }
        } else {
            Measured::Expr(self.group(open))
        };
        Expr::SizeOf(self.arena.alloc(SizeOf { span: self.input.span_from(start), operand }))
    }

    /// Strings -> string Strings | ε
    fn strings(&mut self) -> Expr<'a> {
        let start = self.input.start();
        let pieces = self.repeated(|parser| parser.input.at(StringLiteral).then(|| parser.input.take_literal()));
        Expr::Strings(self.arena.alloc(Strings { span: self.input.span_from(start), pieces }))
    }

    /// Builtin -> __builtin_va_arg ( Expr , Type Abstract )
    fn va_arg(&mut self) -> Expr<'a> {
        let start = self.input.skip();
        self.input.expect(LParen);
        let list = self.nested(Self::expression);
        self.input.expect(Comma);
        let ty = self.nameless_type();
        self.input.expect(RParen);
        Expr::VaArg(self.arena.alloc(ast::VaArg { span: self.input.span_from(start), list, ty }))
    }

    /// Builtin -> __builtin_offsetof ( Type Abstract , Tag Path )
    fn offset_of(&mut self) -> Expr<'a> {
        let start = self.input.skip();
        self.input.expect(LParen);
        let ty = self.nameless_type();
        self.input.expect(Comma);
        let member = self.tag();
        let mut first = Some(Designator { span: member.span, kind: DesignatorKind::Member(member) });
        let path = self.repeated(|parser| first.take().or_else(|| parser.designator()));
        self.input.expect(RParen);
        Expr::OffsetOf(self.arena.alloc(ast::OffsetOf { span: self.input.span_from(start), ty, path }))
    }
}

fn unary_op(kind: TokenKind) -> Option<UnaryOp> {
    Some(match kind {
        Plus => UnaryOp::Plus,
        Minus => UnaryOp::Negate,
        Bang => UnaryOp::Not,
        Tilde => UnaryOp::Complement,
        PlusPlus => UnaryOp::Increment,
        MinusMinus => UnaryOp::Decrement,
        Star => UnaryOp::Dereference,
        Amp => UnaryOp::AddressOf,
        _ => return None,
    })
}
