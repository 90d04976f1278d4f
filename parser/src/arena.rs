use bumpalo_herd::{Herd, Member};

/// The memory that trees live in: a bumpalo arena for each thread that parses into it.
#[derive(Default)]
pub struct Arena(Herd);

/// One thread's share of an [`Arena`].
pub(crate) type Bump<'a> = Member<'a>;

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
        self.0.get()
    }
}
