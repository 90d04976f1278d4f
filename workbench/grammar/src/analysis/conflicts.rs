//! Cells with more than one rule: of what kind, and how to get there.

use std::collections::BTreeMap;

use minic_messages::Unit;

use super::Analysis;
use super::contexts::{Contexts, Place, Spot};
use super::shortest::add;
use crate::budget::{Budget, Undecided};
use crate::{Nonterminal, RuleId, Symbol, Terminal, TerminalSet};

/// Only so many conflicts get an example.
pub const MAX_EXPLAINED_CONFLICTS: usize = 200;
const MAX_EXAMPLE_STEPS: usize = 20_000;

/// Which of the three LL(1) conditions a cell breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ConflictKind {
    /// Two alternatives can start with the terminal.
    FirstFirst,
    /// Two alternatives derive ε, and the terminal can follow.
    FollowFollow,
    /// One alternative can start with the terminal, another derives ε, and the terminal can follow.
    FirstFollow,
}

impl ConflictKind {
    /// `FIRST/FIRST`, `FOLLOW/FOLLOW` or `FIRST/FOLLOW`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::FirstFirst => "FIRST/FIRST",
            Self::FollowFollow => "FOLLOW/FOLLOW",
            Self::FirstFollow => "FIRST/FOLLOW",
        }
    }
}

/// An input that takes a predictive parser to a cell.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Example {
    /// A shortest string to be matched before the cell's terminal comes, rightly, as the lookahead.
    After(Vec<Terminal>),
    /// The cell is there only because of rules that no input gets to.
    Unreachable,
    /// It is too long to write, or there are too many conflicts.
    Undecided(Undecided),
}

/// A cell with more than one rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The row.
    pub nonterminal: Nonterminal,
    /// The column.
    pub terminal: Terminal,
    /// What the cell holds.
    pub rules: Vec<RuleId>,
    /// Every condition that it breaks: one or more, in order.
    pub kinds: Vec<ConflictKind>,
    /// How to get there.
    pub example: Example,
    /// If only one of the rules could be right after `example`: a shortest string after which two could.
    pub open_choice: Option<Vec<Terminal>>,
}

impl Analysis<'_> {
    /// By row, and then by column.
    pub fn conflicts(&self) -> Vec<Conflict> {
        let mut contexts: BTreeMap<Terminal, Contexts> = BTreeMap::new();
        let mut conflicts = Vec::new();
        for nonterminal in self.grammar.nonterminals().filter(|&head| !self.contested(head).is_empty()) {
            for cell in self.row(nonterminal).chunk_by(|a, b| a.0 == b.0).filter(|cell| cell.len() > 1) {
                let (terminal, rules) = (cell[0].0, cell.iter().map(|&(_, rule)| rule).collect::<Vec<_>>());
                let starters = rules.iter().filter(|&&rule| self.can_start(&self.grammar[rule].body, terminal)).count();
                let (example, open_choice) = if conflicts.len() < MAX_EXPLAINED_CONFLICTS {
                    self.examples(
                        nonterminal,
                        starters,
                        contexts.entry(terminal).or_insert_with(|| self.prefixes(terminal)),
                    )
                } else {
                    (Example::Undecided(Undecided::new(MAX_EXPLAINED_CONFLICTS, Unit::Conflicts)), None)
                };
                let kinds = self.kinds(nonterminal, terminal, &rules, starters);
                conflicts.push(Conflict { nonterminal, terminal, rules, kinds, example, open_choice });
            }
        }
        conflicts
    }

    /// How many [`Self::conflicts`] there are, without the search for their examples.
    pub fn conflict_count(&self) -> usize {
        self.grammar.nonterminals().map(|head| self.contested(head).iter().count()).sum()
    }

    /// The columns in which the row has more than one rule.
    pub(super) fn contested(&self, head: Nonterminal) -> TerminalSet {
        let (mut taken, mut contested) = (TerminalSet::new(self.grammar), TerminalSet::new(self.grammar));
        for &rule in self.grammar.alternatives(head) {
            contested.add_all(&taken.shared(self.predict(rule)));
            taken.add_all(self.predict(rule));
        }
        contested
    }

    fn kinds(&self, head: Nonterminal, terminal: Terminal, rules: &[RuleId], starters: usize) -> Vec<ConflictKind> {
        let body = |rule: RuleId| self.grammar[rule].body.as_slice();
        let follows = self.follow(head).contains(terminal);
        let empty = || rules.iter().filter(|&&rule| follows && self.is_all_nullable(body(rule)));
        let has_other_starter = |&rule: &RuleId| starters > usize::from(self.can_start(body(rule), terminal));
        let broken = [
            (starters > 1, ConflictKind::FirstFirst),
            (empty().count() > 1, ConflictKind::FollowFollow),
            (empty().any(has_other_starter), ConflictKind::FirstFollow),
        ];
        broken.into_iter().filter(|&(is_broken, _)| is_broken).map(|(_, kind)| kind).collect()
    }

    /// The shortest input to match before each nonterminal. The bit says whether `terminal` can come right after it.
    fn prefixes(&self, terminal: Terminal) -> Contexts {
        let grammar = self.grammar;
        let mut comes_next = Vec::new();
        Contexts::new(
            grammar.nonterminals().len(),
            (grammar.start(), terminal == grammar.end()),
            |(head, follows), below| {
                for &rule in grammar.alternatives(head) {
                    let body = &grammar[rule].body;
                    comes_next.clear();
                    comes_next.push(follows);
                    for &symbol in body.iter().rev() {
                        let passes_through = self.is_nullable(symbol) && comes_next.last() == Some(&true);
                        comes_next.push(passes_through || self.can_start(&[symbol], terminal));
                    }
                    let mut matched = 0;
                    for (position, &symbol) in body.iter().enumerate() {
                        let spot = symbol.nonterminal().map(|it| (it, comes_next[body.len() - 1 - position]));
                        below.extend(spot.map(|spot| (spot, Place { rule, position }, matched)));
                        let Some(length) = self.shortest.length(symbol) else { break };
                        matched = add(matched, length);
                    }
                }
            },
        )
    }

    /// `starters` is how many of the cell's rules can start with its terminal; the others need it to follow.
    fn examples(&self, head: Nonterminal, starters: usize, contexts: &Contexts) -> (Example, Option<Vec<Terminal>>) {
        let (followed, unfollowed) = ((head, true), (head, false));
        let spots = [Some(followed), (starters > 0).then_some(unfollowed)].into_iter().flatten();
        let Some((_, nearest)) =
            spots.filter_map(|spot| Some((contexts.cost(spot)?, spot))).min_by_key(|&(cost, _)| cost)
        else {
            return (Example::Unreachable, None);
        };
        let is_settled = nearest == unfollowed && starters == 1 && contexts.cost(followed).is_some();
        let open_choice = is_settled.then(|| self.matched_before(followed, contexts).ok()).flatten();
        (self.matched_before(nearest, contexts).map_or_else(Example::Undecided, Example::After), open_choice)
    }

    fn matched_before(&self, spot: Spot, contexts: &Contexts) -> Result<Vec<Terminal>, Undecided> {
        let way: Vec<Place> = contexts.way_up(spot).collect();
        let symbols: Vec<Symbol> =
            way.iter().rev().flat_map(|it| &self.grammar[it.rule].body[..it.position]).copied().collect();
        self.shortest.derive(self.grammar, &symbols, &mut Vec::new(), &mut Budget::new(MAX_EXAMPLE_STEPS, Unit::Steps))
    }
}
