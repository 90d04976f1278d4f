//! Spares the solver the variables that plainly get a value before each read, as most do.

use minic_typed::DeclarationId;
use smallvec::SmallVec;

/// Follows the steps in the order of the text.
pub(super) struct Unassigned {
    /// Of `may_lack_value[0]`.
    first: DeclarationId,
    may_lack_value: SmallVec<[bool; 64]>,
    /// Positions in it, in the order in which they became `false`.
    assigned: SmallVec<[u32; 16]>,
}

/// Where some code starts that may be skipped.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark(usize);

impl Unassigned {
    pub fn new(first: DeclarationId) -> Self {
        Self { first, may_lack_value: SmallVec::new(), assigned: SmallVec::new() }
    }

    fn position(&self, variable: DeclarationId) -> usize {
        variable.index().wrapping_sub(self.first.index())
    }

    pub fn has(&self, variable: DeclarationId) -> bool {
        self.may_lack_value.get(self.position(variable)) == Some(&true)
    }

    pub fn define(&mut self, variable: DeclarationId) {
        if variable >= self.first {
            let position = self.position(variable);
            self.may_lack_value.resize(self.may_lack_value.len().max(position + 1), false);
            self.may_lack_value[position] = true;
        }
    }

    pub fn assign(&mut self, variable: DeclarationId) {
        if self.has(variable) {
            let position = self.position(variable);
            self.may_lack_value[position] = false;
            self.assigned.push(position as u32);
        }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.assigned.len())
    }

    /// The code since the mark may not have run.
    pub fn undo(&mut self, Mark(length): Mark) {
        while self.assigned.len() > length
            && let Some(position) = self.assigned.pop()
        {
            self.may_lack_value[position as usize] = true;
        }
    }
}
