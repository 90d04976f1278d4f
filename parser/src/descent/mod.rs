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

use minic_ast::{Allocate, Expr, ExprStmt, Item, Stmt};
use minic_lexer::TokenKind::{Directive, LBrace, MendedDirective, RBrace};

use self::lists::Stacks;
use crate::arena::Bump;
use crate::cursor::Cursor;

pub(crate) struct Parser<'src, 'a> {
    input: Cursor<'src>,
    arena: Bump<'a>,
    stacks: Stacks<'a>,
}

impl<'src, 'a> Parser<'src, 'a> {
    pub fn new(input: Cursor<'src>, arena: Bump<'a>) -> Self {
        Self { input, arena, stacks: Stacks::default() }
    }

    pub fn into_cursor(self) -> Cursor<'src> {
        self.input
    }

    /// Items -> Item Items | ε
    ///
    /// Pauses after the item that takes it `bytes` further. An item that halts becomes one error node.
    pub fn top_level_items(&mut self, bytes: usize) -> &'a [Item<'a>] {
        let list = self.open();
        let pause_at = bytes.saturating_add(self.input.start() as usize);
        while !self.input.at_end() && (self.input.start() as usize) < pause_at {
            self.input.begin_item();
            let item = self.item();
            let item = match self.input.unread() {
                None => item,
                Some(span) => Item::Statement(Stmt::Expression(
                    self.arena.alloc(ExprStmt { span, expr: Expr::Error(self.arena.alloc(span)) }),
                )),
            };
            self.push(item);
        }
        self.close(list)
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
    #[inline]
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        self.input.enter();
        let node = inner(self);
        self.input.leave();
        node
    }

    /// { inner }
    #[inline]
    fn in_braces<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        self.input.enter();
        self.input.expect(LBrace);
        let node = inner(self);
        self.input.expect(RBrace);
        self.input.leave();
        node
    }
}
