use bumpalo_herd::{Herd, Member};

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

    pub(crate) fn bump(&self) -> Bump<'_> {
        Bump(self.0.get())
    }
}

/// An arena never runs `Drop`, so a node that owned a `Vec` or a `String` would leak it. Such a node is not `Copy`, and
/// these functions do not compile for it.
impl<'a> Bump<'a> {
    #[inline]
    pub fn alloc<Node: Copy>(&self, node: Node) -> &'a Node {
        self.0.alloc(node)
    }

    #[inline]
    pub fn alloc_slice<Node: Copy>(&self, nodes: &[Node]) -> &'a [Node] {
        self.0.alloc_slice_copy(nodes)
    }

    #[inline]
    pub fn alloc_each<Node: Copy>(&self, nodes: impl ExactSizeIterator<Item = Node>) -> &'a [Node] {
        self.0.alloc_slice_fill_iter(nodes)
    }
}
