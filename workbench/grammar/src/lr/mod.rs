//! The LR(0), SLR(1), LALR(1) and LR(1) tables, all on the automaton of [`lr0`](crate::lr0).
//!
//! ```
//! use minic_grammar::lr::{Class, Table};
//! use minic_grammar::{Analysis, ReadOptions, read};
//!
//! let grammar = read("S -> L = R | R\nL -> * R | id\nR -> L", &ReadOptions::default()).unwrap().grammar;
//! let analysis = Analysis::new(&grammar);
//! let conflicts = Class::ALL.map(|class| Table::new(&analysis, class).unwrap().conflicts().len());
//! assert_eq!(conflicts, [1, 1, 0, 0]);
//! ```

mod examples;
mod helpers;
mod lookaheads;
mod precedence;

use rustc_hash::FxHashSet;

pub use self::examples::Examples;
use self::lookaheads::Flow;
pub use self::precedence::{Outcome, Settled};
use crate::lr0::{Action, Automaton, Conflict, Item, State, StateId};
use crate::{Analysis, RuleId, Symbol, Terminal, TerminalSet, Undecided};

/// For a table that is asked for. Naming a grammar's class gets a tenth of it.
const MAX_ITEMS: usize = 10 * crate::lr0::MAX_ITEMS;
/// The most that [`Table::conflicts`] lists.
pub const MAX_CONFLICTS: usize = 100_000;

/// A class of grammars, and its table. Each holds those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Class {
    /// A finished rule is reduced whatever comes next.
    Lr0,
    /// It is reduced if what comes next can follow its head.
    #[default]
    Slr1,
    /// It is reduced if what comes next can follow it in this state.
    Lalr1,
    /// The same, and states with different lookaheads stay apart.
    Lr1,
}

impl Class {
    /// From the smallest up.
    pub const ALL: [Self; 4] = [Self::Lr0, Self::Slr1, Self::Lalr1, Self::Lr1];

    /// `LALR(1)`
    pub const fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "LR(0)",
            Self::Slr1 => "SLR(1)",
            Self::Lalr1 => "LALR(1)",
            Self::Lr1 => "LR(1)",
        }
    }

    /// Those that the grammar is in, from the smallest up, precedence aside.
    ///
    /// # Errors
    ///
    /// If an automaton that is needed has more than a million items.
    pub fn of(analysis: &Analysis<'_>) -> Result<Vec<Self>, Undecided> {
        let smallest = Self::smallest_of(analysis)?;
        Ok(Self::ALL.into_iter().skip_while(|&class| Some(class) != smallest).collect())
    }

    fn smallest_of(analysis: &Analysis<'_>) -> Result<Option<Self>, Undecided> {
        let is_in = |class| Ok(Table::unsettled(analysis, class)?.each_conflict().next().is_none());
        let merged = Table::unsettled(analysis, Self::Lalr1)?;
        if merged.each_conflict().next().is_none() {
            let is_slr1 = is_in(Self::Slr1)?;
            return Ok(Some(if is_slr1 && is_in(Self::Lr0)? {
                Self::Lr0
            } else if is_slr1 {
                Self::Slr1
            } else {
                Self::Lalr1
            }));
        }
        // Merging states makes no conflict with a shift.
        let has_shift = merged.each_conflict().any(|conflict| conflict.shifts());
        Ok((!has_shift && is_in(Self::Lr1)?).then_some(Self::Lr1))
    }
}

/// The states with their lookaheads, and ACTION.
pub struct Table<'a> {
    analysis: &'a Analysis<'a>,
    class: Class,
    automaton: Automaton<'a>,
    /// For LALR(1) and LR(1): the graph, and the set at each of its nodes.
    lookaheads: Option<(Flow, Vec<TerminalSet>)>,
    rows: Vec<Row>,
    settled: Vec<Settled>,
    /// The cells that `%nonassoc` has made errors.
    forbidden: FxHashSet<(StateId, Terminal)>,
}

struct Row {
    /// With `$` if the state accepts.
    shifts: TerminalSet,
    /// In the grammar's order.
    reductions: Vec<(RuleId, TerminalSet)>,
}

impl<'a> Table<'a> {
    /// Builds it, and lets the grammar's precedence settle conflicts, which may drop states. LALR(1) and LR(1) leave out the rules that
    /// derive no string of terminals, as yacc does.
    ///
    /// # Errors
    ///
    /// If the states have more than ten million items together.
    pub fn new(analysis: &'a Analysis<'a>, class: Class) -> Result<Self, Undecided> {
        let mut table = Self::within(analysis, class, MAX_ITEMS)?;
        table.settle();
        Ok(table)
    }

    /// The same, with no regard for precedence.
    ///
    /// # Errors
    ///
    /// If the states have more than a million items together.
    pub fn unsettled(analysis: &'a Analysis<'a>, class: Class) -> Result<Self, Undecided> {
        Self::within(analysis, class, crate::lr0::MAX_ITEMS)
    }

    fn within(analysis: &'a Analysis<'a>, class: Class, max_items: usize) -> Result<Self, Undecided> {
        let is_kept: Vec<bool> =
            analysis.grammar().rules().map(|(id, _)| class < Class::Lalr1 || analysis.is_productive(id)).collect();
        let mut automaton = Automaton::of_rules(analysis, max_items, |rule| is_kept[rule.index()])?;
        if class == Class::Lr1 {
            automaton.states = Flow::new(analysis, &automaton).split(&automaton, max_items)?;
        }
        let flow = (class >= Class::Lalr1).then(|| Flow::new(analysis, &automaton));
        let lookaheads = flow.map(|flow| {
            let sets = flow.solve();
            (flow, sets)
        });
        let (rows, settled, forbidden) = Default::default();
        let mut table = Self { analysis, class, automaton, lookaheads, rows, settled, forbidden };
        table.rows = table.automaton.states().map(|(id, state)| table.row(id, state)).collect();
        Ok(table)
    }

    fn row(&self, id: StateId, state: &State) -> Row {
        let grammar = self.analysis.grammar();
        let mut row = Row { shifts: TerminalSet::new(grammar), reductions: Vec::new() };
        for &(symbol, _) in &state.goto {
            if let Symbol::Terminal(terminal) = symbol {
                row.shifts.insert(terminal);
            }
        }
        for (index, item) in
            state.items.iter().enumerate().filter(|&(_, &item)| self.automaton.after_dot(item).is_none())
        {
            let Some(rule) = item.rule else {
                row.shifts.insert(grammar.end());
                continue;
            };
            let mut set = self.lookaheads(id, index).cloned().unwrap_or_else(|| TerminalSet::new(grammar));
            grammar.lookaheads().take_while(|_| self.class == Class::Lr0).for_each(|it| set.insert(it));
            row.reductions.push((rule, set));
        }
        row.reductions.sort_by_key(|&(rule, _)| rule);
        row
    }

    /// Its class.
    pub fn class(&self) -> Class {
        self.class
    }

    /// Its states.
    pub fn automaton(&self) -> &Automaton<'a> {
        &self.automaton
    }

    /// Those of the item at this place in the state. LR(0) has none, and SLR(1) only for a finished rule.
    pub fn lookaheads(&self, state: StateId, item: usize) -> Option<&TerminalSet> {
        let own @ Item { rule, .. } = self.automaton.states[state.index()].items[item];
        match &self.lookaheads {
            Some((flow, sets)) => Some(&sets[flow.node(state, item)]),
            None if self.class == Class::Lr0 || self.automaton.after_dot(own).is_some() => None,
            None => Some(self.analysis.follow(self.analysis.grammar()[rule?].head)),
        }
    }

    /// The entries of one cell of ACTION: any shift, and then the reductions in the grammar's order.
    pub fn actions(&self, state: StateId, lookahead: Terminal) -> impl Iterator<Item = Action> {
        let is_allowed = self.forbidden.is_empty() || !self.forbidden.contains(&(state, lookahead));
        self.entries(state, lookahead).filter(move |_| is_allowed)
    }

    fn entries(&self, state: StateId, lookahead: Terminal) -> impl Iterator<Item = Action> {
        let row = &self.rows[state.index()];
        let shift = row
            .shifts
            .contains(lookahead)
            .then(|| self.automaton.goto(state, lookahead.into()).map_or(Action::Accept, Action::Shift));
        let reductions = row.reductions.iter().filter(move |(_, set)| set.contains(lookahead));
        shift.into_iter().chain(reductions.map(|&(rule, _)| Action::Reduce(rule)))
    }

    /// The first [`MAX_CONFLICTS`] that precedence leaves, by row and then by column.
    pub fn conflicts(&self) -> Vec<Conflict> {
        self.each_conflict().take(MAX_CONFLICTS).collect()
    }

    fn each_conflict(&self) -> impl Iterator<Item = Conflict> {
        self.automaton.states().zip(&self.rows).flat_map(move |((state, _), row)| {
            let (mut taken, mut contested) = (row.shifts.clone(), TerminalSet::new(self.analysis.grammar()));
            for (_, set) in &row.reductions {
                contested.add_all(&taken.shared(set));
                taken.add_all(set);
            }
            let terminals: Vec<Terminal> = contested.iter().collect();
            terminals.into_iter().map(move |terminal| Conflict {
                state,
                terminal,
                actions: self.entries(state, terminal).collect(),
            })
        })
    }

    /// The conflicts that precedence has settled.
    pub fn settled(&self) -> &[Settled] {
        &self.settled
    }
}
