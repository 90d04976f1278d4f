//! Looks for a sentence with two trees.
//!
//! Two leftmost derivations of one sentence part at a conflict. So the search starts from each pair of rules in one
//! cell, with a stack for either, and expands and matches until both are empty. When only one is, it guesses the rule
//! that the conflict's symbol stood in, and adds the rest of that rule to both. Shorter sentences come first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use minic_messages::Unit;
use rustc_hash::FxHashSet;

use super::Analysis;
use super::contexts::{Contexts, Place};
use super::shortest::add;
use crate::budget::{Budget, Undecided};
use crate::{Nonterminal, RuleId, Symbol, Terminal};

const MAX_STEPS: usize = 2_000_000;
const MAX_PROOF_STEPS: usize = 20_000;

/// Whether some sentence has two trees.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ambiguity {
    /// None has: the grammar is LL(k) or LR(1), or the search ran out of ways.
    Unambiguous,
    /// This one has.
    Ambiguous {
        /// The sentence.
        sentence: Vec<Terminal>,
        /// Its two leftmost derivations.
        derivations: [Vec<RuleId>; 2],
    },
    /// None was found.
    Undecided(Undecided),
}

#[derive(Clone, Copy)]
enum Move {
    Part([RuleId; 2]),
    Expand(usize, RuleId),
    /// The same symbol tops both stacks, and derives its shortest string.
    Match(Symbol),
    /// The root stood at this place.
    Climb(Place),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    /// What both derive from.
    root: Nonterminal,
    /// The top is last.
    stacks: [Vec<Symbol>; 2],
}

struct Visit {
    state: State,
    /// How many terminals of the sentence are settled.
    length: u32,
    moves: u32,
    by: Move,
    from: Option<usize>,
}

struct Search<'a> {
    analysis: &'a Analysis<'a>,
    is_useful: &'a [bool],
    /// Where each nonterminal stands in useful rules.
    places: Vec<Vec<Place>>,
    contexts: Contexts,
    visits: Vec<Visit>,
    queue: BinaryHeap<Reverse<(u32, usize)>>,
    budget: Budget,
}

impl Analysis<'_> {
    pub(super) fn ambiguity(&self, is_useful: &[bool]) -> Ambiguity {
        let grammar = self.grammar;
        let mut places = vec![Vec::new(); grammar.nonterminals().len()];
        let contexts = Contexts::new(places.len(), (grammar.start(), false), |(head, _), below| {
            for &rule in grammar.alternatives(head).iter().filter(|rule| is_useful[rule.index()]) {
                let whole = self.length(&grammar[rule].body);
                for (position, used) in
                    grammar[rule].body.iter().enumerate().filter_map(|(at, it)| Some((at, it.nonterminal()?)))
                {
                    places[used.index()].push(Place { rule, position });
                    below.push(((used, false), Place { rule, position }, whole - self.length(&[used.into()])));
                }
            }
        });
        let budget = Budget::new(MAX_STEPS, Unit::Steps);
        let search = Search {
            analysis: self,
            is_useful,
            places,
            contexts,
            visits: Vec::new(),
            queue: BinaryHeap::new(),
            budget,
        };
        search.run().unwrap_or_else(Ambiguity::Undecided)
    }

    fn length(&self, productive: &[Symbol]) -> u32 {
        self.shortest.total(productive).unwrap_or_default()
    }
}

impl Search<'_> {
    fn run(mut self) -> Result<Ambiguity, Undecided> {
        let (analysis, grammar) = (self.analysis, self.analysis.grammar);
        for root in grammar.nonterminals().filter(|&head| !analysis.contested(head).is_empty()) {
            let rules: Vec<RuleId> =
                grammar.alternatives(root).iter().copied().filter(|it| self.is_useful[it.index()]).collect();
            for pair in rules.iter().enumerate().flat_map(|(at, &a)| rules[at + 1..].iter().map(move |&b| [a, b])) {
                self.budget.spend(1)?;
                if analysis.predict(pair[0]).meets(analysis.predict(pair[1])) {
                    let stacks = pair.map(|rule| grammar[rule].body.iter().rev().copied().collect());
                    self.offer(State { root, stacks }, Move::Part(pair), None, 0)?;
                }
            }
        }
        let mut seen = FxHashSet::default();
        while let Some(Reverse((_, visit))) = self.queue.pop() {
            let state = &self.visits[visit].state;
            if state.stacks.iter().all(Vec::is_empty) {
                return self.proof(visit);
            }
            if seen.insert(state.clone()) {
                self.go_on(visit, state.clone())?;
            }
        }
        Ok(Ambiguity::Unambiguous)
    }

    fn go_on(&mut self, visit: usize, state: State) -> Result<(), Undecided> {
        let (analysis, grammar) = (self.analysis, self.analysis.grammar);
        let tops = [0, 1].map(|side| state.stacks[side].last().copied());
        if let [Some(a), Some(b)] = tops
            && a == b
        {
            let mut next = state.clone();
            next.stacks.iter_mut().for_each(|stack| _ = stack.pop());
            self.offer(next, Move::Match(a), Some(visit), analysis.length(&[a]))?;
        }
        for (side, head) in tops.into_iter().enumerate().filter_map(|(side, top)| Some((side, top?.nonterminal()?))) {
            for &rule in grammar.alternatives(head).iter().filter(|it| self.is_useful[it.index()]) {
                let mut next = state.clone();
                next.stacks[side].pop();
                next.stacks[side].extend(grammar[rule].body.iter().rev());
                self.offer(next, Move::Expand(side, rule), Some(visit), 0)?;
            }
        }
        if tops.contains(&None) {
            for place in self.places[state.root.index()].clone() {
                let rule = &grammar[place.rule];
                let rest = rule.body[place.position + 1..].iter().rev();
                let stacks = [0, 1].map(|side| rest.clone().chain(&state.stacks[side]).copied().collect());
                self.budget.spend(place.position)?;
                let before = analysis.length(&rule.body[..place.position]);
                self.offer(State { root: rule.head, stacks }, Move::Climb(place), Some(visit), before)?;
            }
        }
        Ok(())
    }

    fn offer(&mut self, state: State, by: Move, from: Option<usize>, settled: u32) -> Result<(), Undecided> {
        let analysis = self.analysis;
        self.budget.spend(4 + state.stacks.iter().map(Vec::len).sum::<usize>())?;
        let [a, b] = [0, 1].map(|side| state.stacks[side].iter().rev().copied().collect::<Vec<_>>());
        let may_be_empty = analysis.is_all_nullable(&a) || analysis.is_all_nullable(&b);
        if !may_be_empty && !analysis.first_of(&a).meets(&analysis.first_of(&b)) {
            return Ok(());
        }
        let (length, moves) =
            from.map_or((0, 0), |from| (add(self.visits[from].length, settled), self.visits[from].moves + 1));
        let around = self.contexts.cost((state.root, false)).unwrap_or_default();
        let estimate = add(add(length, around), analysis.length(&a).max(analysis.length(&b)));
        // Moves count too, or endless expansions that add no terminal would starve the rest.
        self.queue.push(Reverse((estimate + moves, self.visits.len())));
        self.visits.push(Visit { state, length, moves, by, from });
        Ok(())
    }

    /// Replays the moves, inside the shortest sentence that has their root.
    fn proof(&self, last: usize) -> Result<Ambiguity, Undecided> {
        let (analysis, grammar) = (self.analysis, self.analysis.grammar);
        let mut moves: Vec<Move> =
            std::iter::successors(Some(last), |&it| self.visits[it].from).map(|it| self.visits[it].by).collect();
        moves.reverse();
        for place in self.contexts.way_up((self.visits[last].state.root, false)) {
            moves.push(Move::Climb(place));
            moves.extend(grammar[place.rule].body[place.position + 1..].iter().copied().map(Move::Match));
        }

        let budget = &mut Budget::new(MAX_PROOF_STEPS, Unit::ProofSteps);
        let (mut sentence, mut shared) = (Vec::new(), Vec::new());
        for &step in moves.iter().rev() {
            if let Move::Climb(Place { rule, position }) = step {
                shared.push(rule);
                sentence.extend(analysis.shortest.derive(
                    grammar,
                    &grammar[rule].body[..position],
                    &mut shared,
                    budget,
                )?);
            }
        }
        let mut derivations = [shared.clone(), shared];
        for step in moves {
            match step {
                Move::Part(rules) => {
                    derivations.iter_mut().zip(rules).for_each(|(derivation, rule)| derivation.push(rule))
                }
                Move::Expand(side, rule) => derivations[side].push(rule),
                Move::Match(symbol) => {
                    let mut rules = Vec::new();
                    sentence.extend(analysis.shortest.derive(grammar, &[symbol], &mut rules, budget)?);
                    derivations.iter_mut().for_each(|derivation| derivation.extend(&rules));
                }
                Move::Climb(_) => {}
            }
        }
        Ok(Ambiguity::Ambiguous { sentence, derivations })
    }
}
