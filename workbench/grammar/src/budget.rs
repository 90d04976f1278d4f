use std::fmt;

use minic_messages::{Bound, Unit};

/// A search met its bound before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undecided {
    /// The bound.
    pub bound: usize,
    /// What it counts.
    pub unit: Unit,
}

impl Undecided {
    pub(crate) fn new(bound: usize, unit: Unit) -> Self {
        Self { bound, unit }
    }
}

impl fmt::Display for Undecided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "not decided within the bound of {} {}", self.bound, self.unit)
    }
}

impl std::error::Error for Undecided {}

impl From<Undecided> for Bound {
    fn from(undecided: Undecided) -> Self {
        Self::new(undecided.bound, undecided.unit)
    }
}

/// Counts steps and not time, so that answers never vary.
pub(crate) struct Budget {
    left: usize,
    limit: Undecided,
}

impl Budget {
    pub fn new(bound: usize, unit: Unit) -> Self {
        Self { left: bound, limit: Undecided::new(bound, unit) }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Undecided> {
        self.left = self.left.checked_sub(steps).ok_or(self.limit)?;
        Ok(())
    }
}
