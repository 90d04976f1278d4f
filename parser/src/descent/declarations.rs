//! `int a, b[2] = {1, 2};`

use minic_ast::{Declaration, Declarator, Initializer, InitializerList, Item, Specifiers, Variable};
use minic_lexer::TokenKind::{Eq, LBrace, LParen, RBrace, Semicolon};

use super::Parser;
use super::lists::{List, always};

impl<'a> Parser<'_, 'a> {
    /// Item     -> Type Declares
    /// Declares -> Pointers id Declared | ;
    /// Declared -> Variables | ( Params ) Body
    pub(super) fn declares(&mut self) -> Item<'a> {
        let specifiers = self.specifiers();
        if self.input.at(Semicolon) {
            let no_variables = self.open();
            return self.end_declaration(specifiers, no_variables);
        }
        let first = self.pointers_and(Self::name);
        if self.input.at(LParen) {
            self.prototype_or_function(specifiers, first)
        } else {
            self.variables(specifiers, first)
        }
    }

    /// Variables -> Sizes Init MoreVars ;
    /// MoreVars  -> , Pointers id Sizes Init MoreVars | ε
    /// Init      -> = Value | ε
    pub(super) fn variables(&mut self, specifiers: Specifiers<'a>, first: Declarator<'a>) -> Item<'a> {
        let mut first = Some(first);
        let list = self.separated(always, |parser| {
            let head = first.take().unwrap_or_else(|| parser.pointers_and(Self::name));
            let declarator = parser.with_sizes(head);
            Variable { declarator, initializer: parser.input.eat(Eq).then(|| parser.value()) }
        });
        self.end_declaration(specifiers, list)
    }

    /// Value      -> Expr | { Value MoreValues }
    /// MoreValues -> , OptValues | ε
    /// OptValues  -> Value MoreValues | ε
    fn value(&mut self) -> Initializer<'a> {
        if !self.input.at(LBrace) {
            return Initializer::Expr(self.expression());
        }
        let start = self.input.start();
        let list = self.in_braces(|parser| parser.separated(|parser| !parser.input.at(RBrace), Self::value));
        let values = self.close(list);
        Initializer::List(self.arena.alloc(InitializerList { span: self.input.span_from(start), values }))
    }

    /// ;
    fn end_declaration(&mut self, specifiers: Specifiers<'a>, list: List<Variable<'a>>) -> Item<'a> {
        self.input.expect(Semicolon);
        let (span, variables) = (self.input.span_from(specifiers.span().start), self.close(list));
        Item::Declaration(self.arena.alloc(Declaration { span, specifiers, variables }))
    }
}
