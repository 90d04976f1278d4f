//! The shortest string of terminals that each symbol derives. A symbol with none is unproductive, and one whose
//! shortest is empty is nullable.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::budget::{Budget, Undecided};
use crate::{Grammar, Nonterminal, RuleId, Symbol, Terminal};

/// Lengths can double with every rule, so they stop here, where sums of them still fit.
const LONGEST: u32 = 1 << 28;

pub(crate) struct Shortest(Vec<Option<(u32, RuleId)>>);

impl Shortest {
    /// Dijkstra's algorithm as Knuth extended it to grammars: a rule is ready when all its nonterminals are.
    pub fn new(grammar: &Grammar) -> Self {
        let mut uses = vec![Vec::new(); grammar.nonterminals().len()];
        let mut waiting = Vec::new();
        for (id, rule) in grammar.rules() {
            let nonterminals = rule.body.iter().filter_map(|symbol| symbol.nonterminal());
            waiting.push(nonterminals.map(|used| uses[used.index()].push(id)).count());
        }
        let mut shortest = Self(vec![None; uses.len()]);
        let entry = |shortest: &Self, id: RuleId| Some(Reverse((shortest.total(&grammar[id].body)?, id)));
        let mut ready: BinaryHeap<_> = grammar.rules().filter_map(|(id, _)| entry(&shortest, id)).collect();
        while let Some(Reverse((length, id))) = ready.pop() {
            let head = grammar[id].head.index();
            if shortest.0[head].is_some() {
                continue;
            }
            shortest.0[head] = Some((length, id));
            for &user in &uses[head] {
                waiting[user.index()] -= 1;
                ready.extend((waiting[user.index()] == 0).then(|| entry(&shortest, user)).flatten());
            }
        }
        shortest
    }

    pub fn length(&self, symbol: Symbol) -> Option<u32> {
        symbol.nonterminal().map_or(Some(1), |nonterminal| Some(self.0[nonterminal.index()]?.0))
    }

    pub fn total(&self, symbols: &[Symbol]) -> Option<u32> {
        symbols.iter().try_fold(0, |total, &symbol| Some(add(total, self.length(symbol)?)))
    }

    pub fn rule(&self, head: Nonterminal) -> Option<RuleId> {
        Some(self.0[head.index()]?.1)
    }

    /// Adds the leftmost derivation of the shortest string of productive `symbols` to `rules`, and returns the string.
    pub fn derive(
        &self,
        grammar: &Grammar,
        symbols: &[Symbol],
        rules: &mut Vec<RuleId>,
        budget: &mut Budget,
    ) -> Result<Vec<Terminal>, Undecided> {
        let mut terminals = Vec::new();
        let mut stack: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = stack.pop() {
            budget.spend(1)?;
            match symbol {
                Symbol::Terminal(terminal) => terminals.push(terminal),
                Symbol::Nonterminal(head) => {
                    let rule = self.rule(head).into_iter().inspect(|&rule| rules.push(rule));
                    stack.extend(rule.flat_map(|rule| grammar[rule].body.iter().rev()));
                }
            }
        }
        Ok(terminals)
    }
}

/// The sum of two lengths.
pub(super) fn add(a: u32, b: u32) -> u32 {
    (a + b).min(LONGEST)
}
