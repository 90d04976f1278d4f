//! What binds more tightly than any binary operator.

use minic_ast::{self as ast, Call, Cast, Expr, FullType, Group, Measured, Operator, Postfix, Prefix};
use minic_ast::{SizeOf, Step, StepKind, Strings, UnaryOp};
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{self, *};
use minic_syntax::sets;

use super::Parser;
use super::lists::always;

impl<'a> Parser<'_, 'a> {
    /// Unary   -> ( Paren | Bare
    /// Bare    -> Prefix Unary | sizeof Measured | Primary Postfix
    /// Primary -> id Call | number | character | string Strings
    pub(super) fn unary(&mut self) -> Expr<'a> {
        let primary = match self.input.kind() {
            Name | MissingName => self.name_or_call(),
            Integer => Expr::Integer(self.leaf()),
            Real => Expr::Float(self.leaf()),
            CharLiteral => Expr::Character(self.leaf()),
            StringLiteral => self.strings(),
            LParen => return self.paren(),
            Sizeof => return self.size_of(),
            _ => return self.prefix(),
        };
        self.postfix(primary)
    }

    /// Bare   -> Prefix Unary
    /// Prefix -> + | - | ! | ~ | ++ | -- | * | &
    fn prefix(&mut self) -> Expr<'a> {
        let Some(kind) = unary_op(self.input.kind()) else {
            let span = self.input.mismatch();
            return Expr::Error(self.arena.alloc(span));
        };
        let operator = Operator { span: self.input.bump(), kind };
        // What a parenthesis opens counts a level of its own, so `-(` need not count two.
        let operand = if self.input.at(LParen) { self.paren() } else { self.nested(Self::unary) };
        Expr::Prefix(self.arena.alloc(Prefix { span: self.input.span_from(operator.span.start), operator, operand }))
    }

    /// Paren -> Type Pointers ) Unary | Exprs ) Postfix
    fn paren(&mut self) -> Expr<'a> {
        let start = self.input.bump().start;
        if self.at_type() { self.cast(start) } else { self.group(start) }
    }

    fn cast(&mut self, start: u32) -> Expr<'a> {
        let ty = self.nameless_type();
        self.input.expect(RParen);
        let operand = self.nested(Self::unary);
        Expr::Cast(self.arena.alloc(Cast { span: self.input.span_from(start), ty, operand }))
    }

    fn group(&mut self, start: u32) -> Expr<'a> {
        let inner = self.nested(Self::expressions);
        self.input.expect(RParen);
        let group = Expr::Group(self.arena.alloc(Group { span: self.input.span_from(start), inner }));
        self.postfix(group)
    }

    /// Measured -> ( InParens | Bare
    /// InParens -> Type Pointers Sizes ) | Exprs ) Postfix
    fn size_of(&mut self) -> Expr<'a> {
        let start = self.input.bump().start;
        let open = self.input.start();
        let operand = if !self.input.eat(LParen) {
            Measured::Expr(self.nested(Self::unary))
        } else if self.at_type() {
            let FullType { specifiers, declarator } = self.nameless_type();
            let ty = FullType { specifiers, declarator: self.with_sizes(declarator) };
            self.input.expect(RParen);
            Measured::Type(self.arena.alloc(ty))
        } else {
            Measured::Expr(self.group(open))
        };
        Expr::SizeOf(self.arena.alloc(SizeOf { span: self.input.span_from(start), operand }))
    }

    /// Type Pointers
    fn nameless_type(&mut self) -> FullType<'a> {
        FullType { specifiers: self.specifiers(), declarator: self.pointers_and(|_| None) }
    }

    fn leaf(&mut self) -> &'a Span {
        let span = self.input.bump();
        self.arena.alloc(span)
    }

    /// Strings -> string Strings | ε
    fn strings(&mut self) -> Expr<'a> {
        let start = self.input.start();
        let list = self.repeated(|parser| parser.input.at(StringLiteral).then(|| parser.input.bump()));
        let pieces = self.close(list);
        Expr::Strings(self.arena.alloc(Strings { span: self.input.span_from(start), pieces }))
    }

    /// Primary -> id Call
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
        let list = match self.input.kind() {
            RParen => self.open(),
            _ => self.separated(always, |parser| parser.nested(Self::expression)),
        };
        self.input.expect(RParen);
        let arguments = self.close(list);
        Expr::Call(self.arena.alloc(Call { span: self.input.span_from(callee.span.start), callee, arguments }))
    }

    /// Postfix -> ++ Postfix | -- Postfix | [ Exprs ] Postfix | . Tag Postfix | '->' Tag Postfix | ε
    fn postfix(&mut self, operand: Expr<'a>) -> Expr<'a> {
        if sets::POSTFIX.contains(self.input.kind()) { self.steps(operand) } else { operand }
    }

    fn steps(&mut self, operand: Expr<'a>) -> Expr<'a> {
        let list = self.repeated(|parser| sets::POSTFIX.contains(parser.input.kind()).then(|| parser.step()));
        let (span, steps) = (self.input.span_from(operand.span().start), self.close(list));
        Expr::Postfix(self.arena.alloc(Postfix { span, operand, steps }))
    }

    fn step(&mut self) -> Step<'a> {
        let (first, start) = (self.input.kind(), self.input.bump().start);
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
