use bumpalo_herd::{Herd, Member};
use minic_ast::{Allocate, Item, Program};

/// The memory that trees live in: a bumpalo arena for each thread that parses into it.
#[derive(Default)]
pub struct Arena(Herd);

/// One thread's share of an [`Arena`].
pub(crate) struct Bump<'a>(Member<'a>);

impl Arena {
    /// An arena that has no memory yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Frees every tree at once, and keeps memory for the next.
    pub fn reset(&mut self) {
        self.0.reset();
    }

    /// `program`, with only the top-level items that `is_wanted`.
    #[doc(hidden)]
    pub fn filtered<'a>(&'a self, program: Program<'a>, is_wanted: impl Fn(&Item<'a>) -> bool) -> Program<'a> {
        let items: Vec<Item<'a>> = program.items.iter().copied().filter(is_wanted).collect();
        Program { items: self.bump().alloc_slice(&items), ..program }
    }

    pub(crate) fn bump(&self) -> Bump<'_> {
        Bump(self.0.get())
    }
}

impl<'a> Allocate<'a> for Bump<'a> {
    #[inline]
    fn alloc<T: Copy>(&self, node: T) -> &'a T {
        self.0.alloc(node)
    }

    #[inline]
    fn alloc_each<T: Copy>(&self, nodes: impl ExactSizeIterator<Item = T>) -> &'a [T] {
        self.0.alloc_slice_fill_iter(nodes)
    }

    #[inline]
    fn alloc_slice<T: Copy>(&self, nodes: &[T]) -> &'a [T] {
        match nodes {
            [] => &[],
            // Most lists have one element, which a call to `memcpy` would be slow to move.
            [only] => std::slice::from_ref(self.alloc(*only)),
            _ => self.0.alloc_slice_copy(nodes),
        }
    }
}
