use bumpalo::Bump;

/// The memory that trees live in.
///
/// An arena never runs `Drop`, so a node that owned a `Vec` or a `String` would leak it. That is why every node must be
/// `Copy`.
#[derive(Default)]
pub struct Arena(Bump);

impl Arena {
    /// An arena that has no memory yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// An arena that starts with this much memory.
    pub fn with_capacity(bytes: usize) -> Self {
        Self(Bump::with_capacity(bytes))
    }

    /// Frees every tree at once, and keeps memory for the next.
    pub fn reset(&mut self) {
        self.0.reset();
    }

    /// Moves `node` into the arena.
    pub fn alloc<T: Copy>(&self, node: T) -> &T {
        self.0.alloc(node)
    }

    /// Copies `text` into the arena.
    pub fn alloc_text(&self, text: &str) -> &str {
        self.0.alloc_str(text)
    }

    /// Copies `nodes` into the arena.
    pub fn alloc_slice<T: Copy>(&self, nodes: &[T]) -> &[T] {
        match nodes {
            [] => &[],
            // Most lists have one or two elements, which a call to `memcpy` would be slow to move.
            [only] => std::slice::from_ref(self.alloc(*only)),
            [first, second] => self.alloc([*first, *second]),
            _ => self.0.alloc_slice_copy(nodes),
        }
    }
}
