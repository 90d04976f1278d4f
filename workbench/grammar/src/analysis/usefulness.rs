//! Which symbols and rules can take part in a sentence.

use super::Analysis;
use super::shortest::Shortest;
use crate::{Grammar, Nonterminal, RuleId};

impl Analysis<'_> {
    /// The nonterminals that derive no string of terminals.
    pub fn unproductive(&self) -> Vec<Nonterminal> {
        self.grammar.nonterminals().filter(|&it| self.shortest.rule(it).is_none()).collect()
    }

    /// The nonterminals that the start symbol never leads to.
    pub fn unreachable(&self) -> Vec<Nonterminal> {
        let reached = self.grammar.reached_by(|_| true);
        self.grammar.nonterminals().filter(|it| !reached[it.index()]).collect()
    }

    /// Whether the grammar has no sentence at all.
    pub fn is_language_empty(&self) -> bool {
        self.shortest.rule(self.grammar.start()).is_none()
    }

    pub(crate) fn is_productive(&self, rule: RuleId) -> bool {
        self.shortest.total(&self.grammar[rule].body).is_some()
    }

    /// For each rule, whether some sentence uses it.
    pub(crate) fn useful_rules(&self) -> Vec<bool> {
        let reached = self.grammar.reached_by(|rule| self.is_productive(rule));
        self.grammar.rules().map(|(id, rule)| reached[rule.head.index()] && self.is_productive(id)).collect()
    }
}

impl Grammar {
    /// As [`Analysis::is_language_empty`], without computing the sets.
    pub(crate) fn derives_nothing(&self) -> bool {
        Shortest::new(self).rule(self.start()).is_none()
    }

    /// For each nonterminal, whether the start symbol leads to it by rules that are allowed.
    pub(crate) fn reached_by(&self, is_allowed: impl Fn(RuleId) -> bool) -> Vec<bool> {
        self.reached_from(vec![self.start()], is_allowed)
    }

    pub(crate) fn reached_from(&self, mut pending: Vec<Nonterminal>, is_allowed: impl Fn(RuleId) -> bool) -> Vec<bool> {
        let mut reached = vec![false; self.nonterminals().len()];
        while let Some(head) = pending.pop() {
            if !std::mem::replace(&mut reached[head.index()], true) {
                let bodies =
                    self.alternatives(head).iter().filter(|&&rule| is_allowed(rule)).flat_map(|&rule| &self[rule].body);
                pending.extend(bodies.filter_map(|symbol| symbol.nonterminal()));
            }
        }
        reached
    }
}
