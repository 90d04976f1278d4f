//! The least k for which a grammar is LL(k), in the full sense: each left context may have a table of its own.

use std::collections::BTreeSet;

use minic_messages::Unit;
use rustc_hash::{FxHashMap, FxHashSet};

use super::recursion::{components, shared_prefix};
use super::{Ambiguity, Analysis};
use crate::budget::{Budget, Undecided};
use crate::lr::Class;
use crate::{Grammar, Nonterminal, Symbol, Terminal};

const MAX_STEPS: usize = 2_000_000;

/// Why no lookahead is enough.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// A symbol that sentences use is left-recursive.
    LeftRecursion(Nonterminal),
    /// Two alternatives of the symbol share a prefix that derives strings of any length.
    EndlessPrefix(Nonterminal, Vec<Symbol>),
    /// Some sentence has two trees.
    Ambiguity,
}

/// How much lookahead a grammar needs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lookahead {
    /// It is LL(k) for this k, and no smaller.
    Exactly(usize),
    /// Its table has conflicts, but none once the rules that no sentence uses are gone.
    OneIfCleaned,
    /// It is LL(k) for no k.
    Never(Obstacle),
    /// It is not LL(k) up to this k, which is as far as was asked.
    MoreThan(usize),
    /// It is not LL(k) below this k, where the search met its bound.
    Undecided(usize, Undecided),
}

/// What the searches beyond LL(1) found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// How much lookahead it needs.
    pub lookahead: Lookahead,
    /// Whether a sentence has two trees.
    pub ambiguity: Ambiguity,
}

impl Analysis<'_> {
    /// Looks for the least k up to `max_k`, and failing that, for a sentence with two trees.
    pub fn verdict(&self, max_k: usize) -> Verdict {
        if self.is_ll1() {
            return Verdict { lookahead: Lookahead::Exactly(1), ambiguity: Ambiguity::Unambiguous };
        }
        let is_useful = self.useful_rules();
        let reduced = self.grammar.with_rules(|rule| is_useful[rule.index()]);
        let reduced = Analysis::new(&reduced);
        let lookahead = reduced.lookahead(max_k);
        let ambiguity = match lookahead {
            Lookahead::Exactly(_) | Lookahead::OneIfCleaned => Ambiguity::Unambiguous,
            _ if Class::of(&reduced).is_ok_and(|classes| !classes.is_empty()) => Ambiguity::Unambiguous,
            _ => self.ambiguity(&is_useful),
        };
        match (&lookahead, &ambiguity) {
            (Lookahead::MoreThan(_) | Lookahead::Undecided(..), Ambiguity::Ambiguous { .. }) => {
                Verdict { lookahead: Lookahead::Never(Obstacle::Ambiguity), ambiguity }
            }
            _ => Verdict { lookahead, ambiguity },
        }
    }

    /// Every rule must be useful.
    fn lookahead(&self, max_k: usize) -> Lookahead {
        if self.is_ll1() {
            return Lookahead::OneIfCleaned;
        }
        if let Some(obstacle) =
            self.left_recursive().first().copied().map(Obstacle::LeftRecursion).or_else(|| self.endless_prefix())
        {
            return Lookahead::Never(obstacle);
        }
        let mut budget = Budget::new(MAX_STEPS, Unit::Steps);
        let decide = |k| match Search::new(self.grammar, k, &mut budget).and_then(Search::tells_rules_apart) {
            Ok(is_enough) => is_enough.then_some(Lookahead::Exactly(k)),
            Err(bound) => Some(Lookahead::Undecided(k, bound)),
        };
        (2..=max_k).find_map(decide).unwrap_or(Lookahead::MoreThan(max_k.max(1)))
    }

    /// With no left recursion, every symbol that leads to a recursive one derives strings of any length.
    fn endless_prefix(&self) -> Option<Obstacle> {
        let grammar = self.grammar;
        let uses = |head| {
            grammar.alternatives(head).iter().flat_map(|&rule| &grammar[rule].body).filter_map(|it| it.nonterminal())
        };
        let mut is_endless = vec![false; grammar.nonterminals().len()];
        for group in
            components(grammar, grammar.nonterminals().flat_map(|head| uses(head).map(move |used| (head, used))))
        {
            let endless = group.len() > 1 || uses(group[0]).any(|used| used == group[0] || is_endless[used.index()]);
            group.iter().for_each(|member| is_endless[member.index()] = endless);
        }
        grammar.nonterminals().find_map(|head| {
            let mut bodies: Vec<&[Symbol]> =
                grammar.alternatives(head).iter().map(|&rule| grammar[rule].body.as_slice()).collect();
            bodies.sort();
            let mut prefixes = bodies.windows(2).map(|pair| shared_prefix(pair.iter().copied()));
            let prefix = prefixes
                .find(|it| it.iter().filter_map(|symbol| symbol.nonterminal()).any(|it| is_endless[it.index()]))?;
            Some(Obstacle::EndlessPrefix(head, prefix.to_vec()))
        })
    }
}

/// Strings of at most k terminals. A shorter one is all there is to the end of the input.
type Strings = BTreeSet<Vec<Terminal>>;

struct Search<'a> {
    grammar: &'a Grammar,
    k: usize,
    first: Vec<Strings>,
    budget: &'a mut Budget,
}

impl<'a> Search<'a> {
    fn new(grammar: &'a Grammar, k: usize, budget: &'a mut Budget) -> Result<Self, Undecided> {
        let mut search = Self { grammar, k, first: vec![Strings::new(); grammar.nonterminals().len()], budget };
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (_, rule) in grammar.rules().collect::<Vec<_>>().into_iter().rev() {
                let strings = rule
                    .body
                    .iter()
                    .try_rfold(Strings::from([vec![]]), |rest, &symbol| search.prepend(symbol, &rest))?;
                search.budget.spend(1)?;
                strings.into_iter().for_each(|string| has_grown |= search.first[rule.head.index()].insert(string));
            }
        }
        Ok(search)
    }

    /// Whether, in each context that a nonterminal can have, the lookaheads of its rules are apart.
    fn tells_rules_apart(mut self) -> Result<bool, Undecided> {
        let mut seen: FxHashSet<(Nonterminal, Strings)> = FxHashSet::default();
        let mut pending = vec![(self.grammar.start(), Strings::from([vec![]]))];
        while let Some((head, context)) = pending.pop() {
            let mut chosen = FxHashMap::default();
            for &rule in self.grammar.alternatives(head) {
                self.budget.spend(context.len())?;
                let mut rest = context.clone();
                for &symbol in self.grammar[rule].body.iter().rev() {
                    let below = symbol.nonterminal().map(|it| (it, rest.clone()));
                    pending.extend(below.filter(|below| seen.insert(below.clone())));
                    rest = self.prepend(symbol, &rest)?;
                }
                if rest.into_iter().any(|lookahead| chosen.insert(lookahead, rule).is_some()) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// FIRST_k of `symbol` and then one of `rest`.
    fn prepend(&mut self, symbol: Symbol, rest: &Strings) -> Result<Strings, Undecided> {
        let alone;
        let starts = match symbol {
            Symbol::Terminal(terminal) => {
                alone = Strings::from([vec![terminal]]);
                &alone
            }
            Symbol::Nonterminal(nonterminal) => &self.first[nonterminal.index()],
        };
        self.budget.spend(1 + rest.len())?;
        let mut strings = Strings::new();
        for start in starts {
            for end in rest.iter().take(if start.len() == self.k { 1 } else { usize::MAX }) {
                self.budget.spend(self.k.min(start.len() + end.len()).max(1))?;
                strings.insert(start.iter().chain(end).take(self.k).copied().collect());
            }
        }
        Ok(strings)
    }
}
