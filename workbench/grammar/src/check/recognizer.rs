//! What recovery needs of a parser: to take one terminal, and to go back.

use crate::budget::{Budget, Undecided};
use crate::parse::item_sets::{ItemSets, Lengths};
use crate::{Analysis, RuleId, Symbol, Terminal};

pub(super) trait Recognizer {
    type Mark: Copy;

    /// Whether the input can go on with `terminal`, which may be `$`. If not, the next call must be [`Self::undo`].
    fn take(&mut self, terminal: Terminal) -> Result<bool, Undecided>;

    fn mark(&mut self) -> Self::Mark;

    /// Goes back to `mark`. Later marks are no longer valid.
    fn undo(&mut self, mark: Self::Mark);

    /// The symbol on top of the stack, if the method has one.
    fn top(&self) -> Option<Symbol>;

    /// For an input that has ended well, if the derivation is kept.
    fn derivation(self) -> Result<Option<Derivation>, Undecided>;
}

pub(super) struct Derivation {
    pub rules: Vec<RuleId>,
    pub has_rival: bool,
}

pub(super) struct Earley<'a> {
    sets: ItemSets<'a>,
    end: Terminal,
    /// It is there if the derivation is wanted.
    derivation_budget: Option<Budget>,
}

impl<'a> Earley<'a> {
    pub fn new(analysis: &'a Analysis<'a>, is_usable: &'a [bool], derives: bool, budget: impl Fn() -> Budget) -> Self {
        Self {
            sets: ItemSets::new(analysis, is_usable, budget()),
            end: analysis.grammar().end(),
            derivation_budget: derives.then(budget),
        }
    }
}

impl Recognizer for Earley<'_> {
    type Mark = Lengths;

    fn take(&mut self, terminal: Terminal) -> Result<bool, Undecided> {
        self.sets.close(Some(terminal))?;
        if terminal == self.end { Ok(!self.sets.roots().is_empty()) } else { self.sets.scan(terminal) }
    }

    fn mark(&mut self) -> Lengths {
        self.sets.lengths()
    }

    fn undo(&mut self, mark: Lengths) {
        self.sets.truncate(mark);
    }

    fn top(&self) -> Option<Symbol> {
        None
    }

    fn derivation(self) -> Result<Option<Derivation>, Undecided> {
        let Some(mut budget) = self.derivation_budget else { return Ok(None) };
        Ok(self.sets.derivations(&mut budget)?.map(|(rules, other)| Derivation { rules, has_rival: other.is_some() }))
    }
}
