//! Descent with full backtracking: any choice can be taken back, even that of a symbol which has been matched.

use super::{Action, Error, NodeId, Refusal, Work};
use crate::{Nonterminal, RuleId, Symbol, TerminalSet};

/// An entry of a stack. Entries never change, so a choice keeps its whole stack by keeping one.
#[derive(Clone, Copy)]
struct Entry {
    symbol: Symbol,
    node: NodeId,
    below: Option<usize>,
}

/// A rule in use, and all that is needed to try the next one instead.
struct Choice {
    head: Nonterminal,
    /// Which of the head's rules.
    attempt: usize,
    entry: usize,
    position: usize,
    /// How many entries and nodes there were.
    entries: usize,
    first_node: NodeId,
}

struct Machine<'w, 'a> {
    work: &'w mut Work<'a>,
    /// Each nonterminal's rules, ε last.
    order: Vec<Vec<RuleId>>,
    entries: Vec<Entry>,
    top: Option<usize>,
    position: usize,
    choices: Vec<Choice>,
}

pub(super) fn parse(work: &mut Work<'_>) -> Result<(), Refusal> {
    let grammar = work.analysis.grammar();
    let mut order: Vec<Vec<RuleId>> = grammar.nonterminals().map(|head| grammar.alternatives(head).to_vec()).collect();
    order.iter_mut().for_each(|rules| rules.sort_by_key(|&rule| grammar[rule].body.is_empty()));
    let symbol = grammar.start().into();
    let root = Entry { symbol, node: work.recorder.add(Some(symbol), None, None), below: None };
    Machine { work, order, entries: vec![root], top: Some(0), position: 0, choices: Vec::new() }.run()
}

impl Machine<'_, '_> {
    fn run(mut self) -> Result<(), Refusal> {
        let grammar = self.work.analysis.grammar();
        let (mut farthest, mut expected) = (0, TerminalSet::new(grammar));
        loop {
            self.work.budget.spend(1)?;
            let terminal = match self.top.map(|entry| (entry, self.entries[entry].symbol)) {
                Some((entry, Symbol::Nonterminal(head))) => {
                    let (position, entries, first_node) =
                        (self.position, self.entries.len(), self.work.recorder.next_node());
                    self.attempt(Choice { head, attempt: 0, entry, position, entries, first_node })?;
                    continue;
                }
                Some((_, Symbol::Terminal(terminal))) => terminal,
                None => grammar.end(),
            };
            if self.work.lookahead(self.position) == Some(terminal) {
                let Some(entry) = self.top.map(|top| self.entries[top]) else { break };
                self.record(Action::Match(terminal));
                self.work.recorder.matched(entry.node, self.position);
                (self.top, self.position) = (entry.below, self.position + 1);
                continue;
            }
            if self.position > farthest {
                (farthest, expected) = (self.position, TerminalSet::new(grammar));
            }
            if self.position == farthest {
                expected.insert(terminal);
            }
            self.record(Action::Mismatch(terminal));
            if !self.retreat()? {
                self.record(Action::Error(self.work.errors.len()));
                self.work.errors.push(Error {
                    expected: expected.iter().collect(),
                    ..Error::at(grammar, self.work.words, farthest)
                });
                return Ok(());
            }
        }
        for choice in &self.choices {
            let rule = self.order[choice.head.index()][choice.attempt];
            self.work.derivation.push(rule);
            self.work.errors.extend(Error::of_rule(grammar, rule, self.work.words, choice.position));
        }
        self.record(if self.work.errors.is_empty() { Action::Accept } else { Action::Finish });
        Ok(())
    }

    fn attempt(&mut self, choice: Choice) -> Result<(), Refusal> {
        let (grammar, rule) = (self.work.analysis.grammar(), self.order[choice.head.index()][choice.attempt]);
        self.record(Action::Expand(rule));
        self.work.budget.spend(grammar[rule].body.len() / 2)?;
        let Entry { node, below, .. } = self.entries[choice.entry];
        self.top = below;
        for (symbol, node) in self.work.recorder.expand(grammar, rule, node) {
            let below = self.top.replace(self.entries.len());
            self.entries.push(Entry { symbol, node, below });
        }
        self.choices.push(choice);
        Ok(())
    }

    /// Takes choices back until one has a rule left, and tries that. Returns whether there was one.
    fn retreat(&mut self) -> Result<bool, Refusal> {
        while let Some(choice) = self.choices.pop() {
            let rules = &self.order[choice.head.index()];
            let (undone, has_more) = (rules[choice.attempt], choice.attempt + 1 < rules.len());
            if has_more || self.choices.is_empty() {
                self.record(Action::Retreat(undone));
                self.work.recorder.retract(choice.first_node);
                self.entries.truncate(choice.entries);
                (self.top, self.position) = (Some(choice.entry), choice.position);
            }
            if has_more {
                return self.attempt(Choice { attempt: choice.attempt + 1, ..choice }).map(|()| true);
            }
        }
        Ok(false)
    }

    fn record(&mut self, action: Action) {
        self.work.recorder.step(self.top.map(|top| self.entries[top].node), self.position, None, action);
    }
}
