//! The canonical collection of LR(0) items. The tables that come of it are in [`lr`](crate::lr).
//!
//! The grammar is augmented with a rule `S' -> S`. `$` is not shifted: `S' -> S .` accepts when `$` is next.

use minic_messages::Unit;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Undecided};
use crate::model::index_type;
use crate::{Analysis, Grammar, RuleId, Symbol, Terminal};

/// The most items in all states together.
pub(crate) const MAX_ITEMS: usize = 1_000_000;

index_type! {
    /// A state, in the order in which it was found.
    StateId
}

/// A rule with a dot in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// `None` for the added rule.
    pub rule: Option<RuleId>,
    /// How many symbols stand before the dot.
    pub dot: usize,
}

/// A set of items.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct State {
    /// The kernel, and then what closure adds.
    pub items: Vec<Item>,
    /// How many items the kernel has.
    pub kernel: usize,
    /// Where each symbol leads.
    pub goto: Vec<(Symbol, StateId)>,
}

/// An entry of an ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// Push the lookahead, and go to this state.
    Shift(StateId),
    /// The input is a sentence.
    Accept,
    /// Replace the body of this rule by its head.
    Reduce(RuleId),
}

/// A cell with more than one action.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The row.
    pub state: StateId,
    /// The column.
    pub terminal: Terminal,
    /// Any shift comes first.
    pub actions: Vec<Action>,
}

impl Conflict {
    /// Whether it is a shift/reduce conflict. As in yacc, accepting counts as a shift of `$`.
    pub fn shifts(&self) -> bool {
        !matches!(self.actions[0], Action::Reduce(_))
    }

    /// `shift/reduce` or `reduce/reduce`.
    pub fn kind(&self) -> &'static str {
        if self.shifts() { "shift/reduce" } else { "reduce/reduce" }
    }
}

/// The states, with the grammar's sets at hand.
pub struct Automaton<'a> {
    analysis: &'a Analysis<'a>,
    start: [Symbol; 1],
    start_name: String,
    pub(crate) states: Vec<State>,
}

impl<'a> Automaton<'a> {
    /// The state that parsing starts in.
    pub const START: StateId = StateId::from_index(0);

    /// Builds the collection breadth first, taking symbols in the order of the items, as textbooks do.
    ///
    /// # Errors
    ///
    /// If the states have more than a million items together.
    pub fn new(analysis: &'a Analysis<'a>) -> Result<Self, Undecided> {
        Self::of_rules(analysis, MAX_ITEMS, |_| true)
    }

    /// The same, with only some of the rules, and another bound.
    pub(crate) fn of_rules(
        analysis: &'a Analysis<'a>,
        max_items: usize,
        is_kept: impl Fn(RuleId) -> bool,
    ) -> Result<Self, Undecided> {
        let grammar = analysis.grammar();
        let start_name = grammar
            .symbol_name(grammar.start().into())
            .primed(|name| grammar.nonterminal(name).is_some() || grammar.terminal(name).is_some());
        let mut automaton =
            Self { analysis, start: [grammar.start().into()], start_name: start_name.spelling, states: Vec::new() };
        let mut budget = Budget::new(max_items, Unit::Items);
        let mut kernels = vec![vec![Item { rule: None, dot: 0 }]];
        let mut known: FxHashMap<Vec<Item>, StateId> = FxHashMap::default();
        while let Some(kernel) = kernels.get_mut(automaton.states.len()).map(std::mem::take) {
            let (kernel, items) = (kernel.len(), automaton.closure(kernel, &is_kept));
            budget.spend(items.len())?;
            let goto = automaton.moves(&items).into_iter().map(|(symbol, kernel)| {
                let mut key = kernel.clone();
                key.sort();
                let found = known.entry(key).or_insert_with(|| {
                    kernels.push(kernel);
                    StateId::from_index(kernels.len() - 1)
                });
                (symbol, *found)
            });
            automaton.states.push(State { goto: goto.collect(), items, kernel });
        }
        Ok(automaton)
    }

    /// The grammar.
    pub fn grammar(&self) -> &'a Grammar {
        self.analysis.grammar()
    }

    /// The head of the added rule.
    pub fn start_name(&self) -> &str {
        &self.start_name
    }

    /// The states.
    pub fn states(&self) -> impl ExactSizeIterator<Item = (StateId, &State)> {
        self.states.iter().enumerate().map(|(index, state)| (StateId::from_index(index), state))
    }

    /// The body of the item's rule.
    pub fn body(&self, item: Item) -> &[Symbol] {
        item.rule.map_or(&self.start, |rule| &self.grammar()[rule].body)
    }

    /// `E → E • + T`
    pub fn spell(&self, item: Item) -> String {
        let grammar = self.grammar();
        let head = item.rule.map_or(self.start_name(), |rule| grammar.spelling(grammar[rule].head));
        let mut words: Vec<&str> = self.body(item).iter().map(|&symbol| grammar.spelling(symbol)).collect();
        words.insert(item.dot, "•");
        format!("{head} → {}", words.join(" "))
    }

    /// GOTO.
    pub fn goto(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.states[state.index()].goto.iter().find(|&&(on, _)| on == symbol).map(|&(_, next)| next)
    }

    pub(crate) fn after_dot(&self, item: Item) -> Option<Symbol> {
        self.body(item).get(item.dot).copied()
    }

    fn closure(&self, mut items: Vec<Item>, is_kept: &impl Fn(RuleId) -> bool) -> Vec<Item> {
        let mut added = FxHashSet::default();
        for next in 0.. {
            let Some(&item) = items.get(next) else { break };
            if let Some(head) = self.after_dot(item).and_then(Symbol::nonterminal).filter(|&head| added.insert(head)) {
                items.extend(
                    self.grammar()
                        .alternatives(head)
                        .iter()
                        .filter(|&&rule| is_kept(rule))
                        .map(|&rule| Item { rule: Some(rule), dot: 0 }),
                );
            }
        }
        items
    }

    /// The kernel that each symbol leads to.
    fn moves(&self, items: &[Item]) -> Vec<(Symbol, Vec<Item>)> {
        let (mut moves, mut place_of) = (Vec::<(Symbol, Vec<Item>)>::new(), FxHashMap::default());
        for (item, symbol) in items.iter().filter_map(|&item| Some((item, self.after_dot(item)?))) {
            let place = *place_of.entry(symbol).or_insert_with(|| {
                moves.push((symbol, Vec::new()));
                moves.len() - 1
            });
            moves[place].1.push(Item { dot: item.dot + 1, ..item });
        }
        moves
    }
}
