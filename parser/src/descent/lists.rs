//! Lists, which grow on a stack until they are whole. One that grew in the arena would leave its old buffers there.

use std::marker::PhantomData;

use minic_ast::*;
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{self, Comma};

use super::Parser;

/// What a list can hold: it has a stack of its own.
pub(super) trait Element<'a>: Copy + 'a {
    fn stack<'s>(stacks: &'s mut Stacks<'a>) -> &'s mut Vec<Self>;
}

macro_rules! stacks {
    ($($name:ident: $element:ty,)*) => {
        #[derive(Default)]
        pub(super) struct Stacks<'a> { $($name: Vec<$element>,)* }

        $(impl<'a> Element<'a> for $element {
            fn stack<'s>(stacks: &'s mut Stacks<'a>) -> &'s mut Vec<Self> {
                &mut stacks.$name
            }
        })*
    };
}

stacks! {
    items: Item<'a>, branches: Branch<'a>, labels: CaseLabel<'a>,
    specifiers: Specifier<'a>, fields: Declaration<'a>, enumerators: Enumerator<'a>,
    pointers: Pointer, sizes: Size<'a>, variables: Variable<'a>, values: Initializer<'a>, parameters: FullType<'a>,
    expressions: Expr<'a>, targets: Target<'a>, arms: Arm<'a>, operations: Operation<'a>, steps: Step<'a>, strings: Span,
}

/// Where an open list starts on its stack.
pub(super) struct List<T>(usize, PhantomData<T>);

impl<'a> Parser<'_, 'a> {
    pub(super) fn open<T: Element<'a>>(&mut self) -> List<T> {
        List(T::stack(&mut self.stacks).len(), PhantomData)
    }

    pub(super) fn push<T: Element<'a>>(&mut self, element: T) {
        T::stack(&mut self.stacks).push(element);
    }

    pub(super) fn close<T: Element<'a>>(&mut self, List(start, _): List<T>) -> &'a [T] {
        let stack = T::stack(&mut self.stacks);
        let closed = self.arena.alloc_slice(&stack[start..]);
        stack.truncate(start);
        closed
    }

    /// X X …, until `next` finds no more.
    pub(super) fn repeated<T: Element<'a>>(&mut self, mut next: impl FnMut(&mut Self) -> Option<T>) -> List<T> {
        let list = self.open();
        while let Some(element) = next(self) {
            self.push(element);
        }
        list
    }

    /// X X …, where each X starts with `first` and wraps a type in one more level.
    pub(super) fn layers<T: Element<'a>>(&mut self, first: TokenKind, layer: impl Fn(&mut Self) -> T) -> &'a [T] {
        if !self.input.at(first) {
            return &[];
        }
        let list = self.repeated(|parser| {
            parser.input.at(first).then(|| {
                parser.input.enter();
                layer(parser)
            })
        });
        let layers = self.close(list);
        layers.iter().for_each(|_| self.input.leave());
        layers
    }

    /// X , X , … with at least one X. `goes_on` says whether another follows a comma.
    pub(super) fn separated<T: Element<'a>>(
        &mut self,
        mut goes_on: impl FnMut(&mut Self) -> bool,
        mut element: impl FnMut(&mut Self) -> T,
    ) -> List<T> {
        let list = self.open();
        loop {
            let next = element(self);
            self.push(next);
            if !(self.input.eat(Comma) && goes_on(self)) {
                return list;
            }
        }
    }
}

/// For a list that cannot end with a comma.
pub(super) fn always(_: &mut Parser<'_, '_>) -> bool {
    true
}
