//! Lists, which grow outside the arena until they are whole. One that grew in it would leave its old buffers there.

use minic_lexer::TokenKind::{self, Comma};
use smallvec::SmallVec;

use super::Parser;

/// A list that is being read. Most are short, and need no memory from the heap.
pub(super) type List<T> = SmallVec<[T; 4]>;

impl<'a> Parser<'_, 'a> {
    /// X X …, until `next` finds no more.
    pub(super) fn repeated<T: Copy>(&mut self, mut next: impl FnMut(&mut Self) -> Option<T>) -> &'a [T] {
        let mut list = List::new();
        while let Some(element) = next(self) {
            list.push(element);
        }
        self.arena.alloc_slice(&list)
    }

    /// X X …, where each X starts with `first` and wraps a type in one more level.
    pub(super) fn layers<T: Copy>(&mut self, first: TokenKind, layer: impl Fn(&mut Self) -> T) -> &'a [T] {
        if !self.input.at(first) {
            return &[];
        }
        let layers = self.repeated(|parser| {
            parser.input.at(first).then(|| {
                parser.input.enter();
                layer(parser)
            })
        });
        layers.iter().for_each(|_| self.input.leave());
        layers
    }

    /// X , X , … with at least one X. `goes_on` says whether another follows a comma.
    pub(super) fn separated<T: Copy>(
        &mut self,
        mut goes_on: impl FnMut(&mut Self) -> bool,
        mut element: impl FnMut(&mut Self) -> T,
    ) -> &'a [T] {
        let mut list = List::new();
        loop {
            list.push(element(self));
            if !(self.input.eat(Comma) && goes_on(self)) {
                return self.arena.alloc_slice(&list);
            }
        }
    }
}

/// For a list that cannot end with a comma.
pub(super) fn always(_: &mut Parser<'_, '_>) -> bool {
    true
}
