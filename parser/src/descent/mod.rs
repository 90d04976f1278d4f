//! The recursive-descent parser: a function for each production, which stands in the comment above it.

mod assignments;
mod declarations;
mod directives;
mod expressions;
mod lists;
mod operands;
mod prototypes;
mod statements;
mod switches;
mod types;

use minic_ast::{Arena, Expr, Item};
use minic_lexer::TokenKind::{Directive, LBrace, MendedDirective, RBrace};

use self::lists::Stacks;
use crate::Run;
use crate::cursor::Cursor;

pub(crate) struct Parser<'src, 'a> {
    input: Cursor<'src>,
    arena: &'a Arena,
    stacks: Stacks<'a>,
}

impl<'src, 'a> Parser<'src, 'a> {
    pub fn new(input: Cursor<'src>, arena: &'a Arena) -> Self {
        Self { input, arena, stacks: Stacks::default() }
    }

    /// Items -> Item Items | ε
    ///
    /// It pauses before the first item that starts at the offset `pause_at` or later.
    pub fn top_level_items(mut self, pause_at: u32) -> Run<'a> {
        let list = self.open();
        while !self.input.at_end() && self.input.start() < pause_at {
            self.input.begin_item();
            let item = self.item();
            if self.input.halt().is_none() {
                self.push(item);
            }
        }
        let halt = self.input.halt();
        Run { items: self.close(list), halt, is_at_end: self.input.at_end() && halt.is_none() }
    }

    /// Expr, which must be all of the input
    pub fn whole_expression(mut self) -> Option<Expr<'a>> {
        let expr = self.expression();
        (self.input.at_end() && self.input.halt().is_none()).then_some(expr)
    }

    /// Item -> Type Declares | Statement | directive
    fn item(&mut self) -> Item<'a> {
        match self.input.kind() {
            _ if self.at_type() => self.declares(),
            Directive | MendedDirective => self.directive(),
            _ => Item::Statement(self.statement()),
        }
    }

    /// What `inner` reads, one level of nesting deeper.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        self.input.enter();
        let node = inner(self);
        self.input.leave();
        node
    }

    /// { inner }
    fn in_braces<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        self.input.enter();
        self.input.expect(LBrace);
        let node = inner(self);
        self.input.expect(RBrace);
        self.input.leave();
        node
    }
}
