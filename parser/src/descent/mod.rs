//! The recursive-descent parser: a function for each production, which stands in the comment above it.

mod assignments;
mod declarations;
mod expressions;
mod prototypes;
mod statements;

use minic_ast::{Arm, Branch, Expr, ExprStmt, Item, Operation, Operator, Parameter, Stmt, Target, UnaryOp, Variable};
use minic_lexer::TokenKind;

use crate::arena::Bump;
use crate::cursor::Cursor;

pub(crate) struct Parser<'src, 'a> {
    input: Cursor<'src>,
    arena: Bump<'a>,
    items: Scratch<Item<'a>>,
    variables: Scratch<Variable<'a>>,
    parameters: Scratch<Parameter>,
    branches: Scratch<Branch<'a>>,
    targets: Scratch<Target<'a>>,
    arms: Scratch<Arm<'a>>,
    operations: Scratch<Operation<'a>>,
    postfixes: Scratch<Operator<UnaryOp>>,
    arguments: Scratch<Expr<'a>>,
}

impl<'src, 'a> Parser<'src, 'a> {
    pub fn new(input: Cursor<'src>, arena: Bump<'a>) -> Self {
        Self {
            input,
            arena,
            items: Scratch::new(),
            variables: Scratch::new(),
            parameters: Scratch::new(),
            branches: Scratch::new(),
            targets: Scratch::new(),
            arms: Scratch::new(),
            operations: Scratch::new(),
            postfixes: Scratch::new(),
            arguments: Scratch::new(),
        }
    }

    pub fn into_cursor(self) -> Cursor<'src> {
        self.input
    }

    /// Items -> Item Items | ε
    ///
    /// Pauses after the item that takes it `bytes` further. An item that halts becomes one error node.
    pub fn top_level_items(&mut self, bytes: usize) -> &'a [Item<'a>] {
        let list = self.items.open();
        let pause_at = bytes.saturating_add(self.input.start() as usize);
        while !self.input.at_end() && (self.input.start() as usize) < pause_at {
            self.input.begin_item();
            let item = self.item();
            self.items.push(match self.input.unread() {
                None => item,
                Some(span) => Item::Statement(Stmt::Expression(
                    self.arena.alloc(ExprStmt { span, expr: Expr::Error(self.arena.alloc(span)) }),
                )),
            });
        }
        self.items.close(list, &self.arena)
    }

    /// Item     -> Type id Declared | Statement
    /// Declared -> Variables | ( Params ) Body
    fn item(&mut self) -> Item<'a> {
        if self.at_type() { self.declared() } else { Item::Statement(self.statement()) }
    }

    fn declared(&mut self) -> Item<'a> {
        let (ty, name) = (self.ty(), self.name());
        if self.input.at(TokenKind::LParen) { self.prototype_or_function(ty, name) } else { self.declaration(ty, name) }
    }
}

/// A stack on which lists grow until they are whole. A list that grew in the arena would leave its old buffers there.
struct Scratch<T>(Vec<T>);

/// Where an open list starts on its [`Scratch`].
struct List(usize);

impl<T: Copy> Scratch<T> {
    fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    fn open(&self) -> List {
        List(self.0.len())
    }

    #[inline]
    fn push(&mut self, element: T) {
        self.0.push(element);
    }

    #[inline]
    fn close<'a>(&mut self, List(start): List, arena: &Bump<'a>) -> &'a [T] {
        let list = match &self.0[start..] {
            // Most lists have one element, which a call to `memcpy` would be slow to move.
            [only] => std::slice::from_ref(arena.alloc(*only)),
            elements => arena.alloc_slice_copy(elements),
        };
        self.0.truncate(start);
        list
    }
}
