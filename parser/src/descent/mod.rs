//! The recursive-descent parser: a function for each production, which stands in the comment above it.

mod assignments;
mod declarations;
mod declarators;
mod expressions;
mod initializers;
mod labels;
mod lists;
mod operands;
mod postfix;
mod statements;
mod types;

use minic_ast::{self as ast, Arena, Item, Operation};
use minic_lexer::TokenKind::{LBrace, MissingName, Name, RBrace, TypeName};
use smallvec::SmallVec;

use crate::Halt;
use crate::cursor::Cursor;

pub(crate) struct Parser<'t, 'a> {
    input: Cursor<'t>,
    arena: &'a Arena,
    /// Those of all the chains that have not ended yet.
    operations: SmallVec<[Operation<'a>; 8]>,
}

impl<'t, 'a> Parser<'t, 'a> {
    pub fn new(input: Cursor<'t>, arena: &'a Arena) -> Self {
        Self { input, arena, operations: SmallVec::new() }
    }

    pub fn top_level_item(mut self) -> Result<(Item<'a>, usize), Halt> {
        let item = self.item();
        Ok((item, self.input.finish()?))
    }

    /// Item -> Type Declares | Statement
    fn item(&mut self) -> Item<'a> {
        self.input.notice_label();
        if self.at_type() { self.declares() } else { Item::Statement(self.statement()) }
    }

    /// Tag -> id | type_name
    fn tag(&mut self) -> ast::Name {
        match self.input.kind() {
            Name | TypeName => self.input.take_name(),
            MissingName => ast::Name::missing(self.input.bump().start),
            _ => ast::Name::missing(self.input.mismatch().start),
        }
    }

    /// What `inner` reads, one level of nesting deeper.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        self.input.enter();
        let node = inner(self);
        self.input.leave();
        node
    }

    /// What `inner` reads, in a scope of its own.
    fn scoped<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let scope = self.input.open_scope();
        let node = inner(self);
        self.input.close_scope(scope);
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
