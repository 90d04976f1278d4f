//! Blocks and control flow.

use minic_ast::{self as ast, Block, Branch, Expr, ExprStmt, Item, Loop, Stmt};
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{self, *};

use super::Parser;
use super::lists::List;

impl<'a> Parser<'_, 'a> {
    /// Statement -> Block | ; | id AfterName | Nameless Operators ; | if … | while … | do … | for … | switch …
    ///            | case … | default … | return … | break ; | continue ; | goto Tag ;
    pub(super) fn statement(&mut self) -> Stmt<'a> {
        self.input.begin_statement();
        match self.input.kind() {
            LBrace => self.block_statement(),
            If => self.if_statement(),
            While => self.while_statement(),
            Do => self.do_statement(),
            For => self.scoped(Self::for_statement),
            Switch => self.switch_statement(),
            Case | DefaultLabel => self.labelled_statement(self.input.start(), None),
            Name | MissingName => self.named_statement(),
            Goto => self.goto_statement(),
            Return => self.return_statement(),
            Break => Stmt::Break(self.jump()),
            Continue => Stmt::Continue(self.jump()),
            _ => self.expression_statement(),
        }
    }

    /// Block -> { Items }
    pub(super) fn block(&mut self) -> Block<'a> {
        let start = self.input.start();
        let has_more = |parser: &Self| !matches!(parser.input.kind(), RBrace | End);
        let next_item = |parser: &mut Self| has_more(parser).then(|| parser.item());
        let items = self.in_braces(|parser| parser.scoped(|parser| parser.repeated(next_item)));
        Block { span: self.input.span_from(start), items }
    }

    fn block_statement(&mut self) -> Stmt<'a> {
        let block = self.block();
        Stmt::Block(self.arena.alloc(block))
    }

    /// The Statement of an `if`, a loop, a `switch` or a label: one level of nesting, with or without braces.
    pub(super) fn body(&mut self) -> Stmt<'a> {
        self.input.notice_label();
        if self.input.at(LBrace) { self.block_statement() } else { self.nested(Self::statement) }
    }

    /// Statement -> ; | Nameless Operators ;
    fn expression_statement(&mut self) -> Stmt<'a> {
        let start = self.input.start();
        match self.optional_expression(Semicolon) {
            Some(expr) => Stmt::Expression(self.arena.alloc(ExprStmt { span: self.input.span_from(start), expr })),
            None => Stmt::Empty(self.arena.alloc(self.input.span_from(start))),
        }
    }

    /// Statement -> if ( Exprs ) Statement Else
    /// Else      -> else Statement | ε
    ///
    /// Taking every `else` that comes binds it to the nearest `if`. An `else if` goes round the loop.
    fn if_statement(&mut self) -> Stmt<'a> {
        let start = self.input.start();
        let mut list = List::new();
        let otherwise = loop {
            let keyword = self.input.skip();
            self.input.begin_statement();
            let (condition, body) = (self.condition(), self.body());
            list.push(Branch { span: self.input.span_from(keyword), condition, body });
            if !self.input.eat(Else) {
                break None;
            }
            if !self.input.at(If) {
                break Some(self.body());
            }
        };
        let branches = self.arena.alloc_slice(&list);
        Stmt::If(self.arena.alloc(ast::If { span: self.input.span_from(start), branches, otherwise }))
    }

    /// Statement -> while ( Exprs ) Statement
    fn while_statement(&mut self) -> Stmt<'a> {
        let start = self.input.skip();
        let (condition, body) = (self.condition(), self.body());
        Stmt::While(self.arena.alloc(Loop { span: self.input.span_from(start), condition, body }))
    }

    /// Statement -> do Statement while ( Exprs ) ;
    fn do_statement(&mut self) -> Stmt<'a> {
        let start = self.input.skip();
        let body = self.body();
        self.input.expect(While);
        let condition = self.condition();
        self.input.expect(Semicolon);
        Stmt::DoWhile(self.arena.alloc(Loop { span: self.input.span_from(start), condition, body }))
    }

    /// Statement -> for ( ForInit OptExpr ; OptExpr ) Statement
    /// ForInit   -> Type Declarator Rest | OptExpr ;
    fn for_statement(&mut self) -> Stmt<'a> {
        let start = self.input.skip();
        self.input.expect(LParen);
        let init = if self.at_type() {
            let (start, specifiers) = (self.input.start(), self.specifiers());
            let first = self.declared(specifiers);
            self.variables(start, specifiers, first)
        } else {
            Item::Statement(self.expression_statement())
        };
        let condition = self.optional_expression(Semicolon);
        let step = self.optional_expression(RParen);
        let body = self.body();
        Stmt::For(self.arena.alloc(ast::For { span: self.input.span_from(start), init, condition, step, body }))
    }

    /// Statement -> return OptExpr ;
    fn return_statement(&mut self) -> Stmt<'a> {
        let start = self.input.skip();
        let value = self.optional_expression(Semicolon);
        Stmt::Return(self.arena.alloc(ast::Return { span: self.input.span_from(start), value }))
    }

    /// Statement -> goto Tag ;
    fn goto_statement(&mut self) -> Stmt<'a> {
        let (start, label) = (self.input.skip(), self.tag());
        self.input.expect(Semicolon);
        Stmt::Goto(self.arena.alloc(ast::Goto { span: self.input.span_from(start), label }))
    }

    /// Statement -> break ; | continue ;
    fn jump(&mut self) -> &'a Span {
        let start = self.input.skip();
        self.input.expect(Semicolon);
        self.arena.alloc(self.input.span_from(start))
    }

    /// ( Exprs )
    pub(super) fn condition(&mut self) -> Expr<'a> {
        self.input.expect(LParen);
        let condition = self.expressions();
        self.input.expect(RParen);
        condition
    }

    /// OptExpr -> Exprs | ε, and then the token that must follow it
    fn optional_expression(&mut self, terminator: TokenKind) -> Option<Expr<'a>> {
        let expr = if self.input.at(terminator) { None } else { Some(self.expressions()) };
        self.input.expect(terminator);
        expr
    }
}
