use fixedbitset::FixedBitSet;

use crate::{Grammar, Terminal};

/// A set of one grammar's terminals, which may hold `$`. It never holds ε: see [`Analysis`](crate::Analysis).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet(FixedBitSet);

impl TerminalSet {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        Self(FixedBitSet::with_capacity(grammar.end().index() + 1))
    }

    /// Whether `terminal` is a member.
    pub fn contains(&self, terminal: Terminal) -> bool {
        self.0.contains(terminal.index())
    }

    /// Whether it has no members.
    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    /// The members in the grammar's order, `$` last.
    pub fn iter(&self) -> impl Iterator<Item = Terminal> {
        self.0.ones().map(Terminal::from_index)
    }

    pub(crate) fn insert(&mut self, terminal: Terminal) {
        self.0.insert(terminal.index());
    }

    pub(crate) fn remove(&mut self, terminal: Terminal) {
        self.0.remove(terminal.index());
    }

    pub(crate) fn includes(&self, other: &Self) -> bool {
        other.0.is_subset(&self.0)
    }

    pub(crate) fn add_all(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        !self.0.is_disjoint(&other.0)
    }

    pub(crate) fn shared(&self, other: &Self) -> Self {
        Self(&self.0 & &other.0)
    }

    pub(crate) fn without(&self, other: &Self) -> impl Iterator<Item = Terminal> + use<> {
        let mut rest = self.0.clone();
        rest.difference_with(&other.0);
        rest.into_ones().map(Terminal::from_index)
    }
}
