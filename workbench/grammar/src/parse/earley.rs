//! Earley's method. Each item keeps the first two ways in which it came about, which is enough for two trees.

use minic_messages::Unit;
use rustc_hash::FxHashMap;

use super::{Action, Chart, Error, MAX_TRACE_STEPS, Refusal, Work, predictive};
use crate::budget::{Budget, Undecided};
use crate::{Grammar, Nonterminal, RuleId, Symbol, Terminal};

const MAX_STEPS: usize = 10_000_000;

/// A rule with a dot in it, and where it was begun.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct EarleyItem {
    /// The rule.
    pub rule: RuleId,
    /// How many of its symbols stand before the dot.
    pub dot: usize,
    /// How many tokens stand before those that it covers.
    pub origin: usize,
}

/// The item with the dot one place back, and the finished item that moved it, unless a token did.
type Way = (usize, Option<usize>);

struct Entry {
    item: EarleyItem,
    ways: [Option<Way>; 2],
}

struct Sets<'g> {
    grammar: &'g Grammar,
    entries: Vec<Entry>,
    /// Where each set starts.
    starts: Vec<usize>,
    /// Those of the last set.
    known: FxHashMap<EarleyItem, usize>,
    /// The entries of a set whose dot is before a nonterminal.
    waiting: FxHashMap<(usize, Nonterminal), Vec<usize>>,
    budget: Budget,
}

/// Returns the chart, and the derivation of a second tree.
pub(super) fn parse(work: &mut Work<'_>) -> Result<(Option<Chart>, Option<Vec<RuleId>>), Refusal> {
    let grammar = work.analysis.grammar();
    let (known, waiting) = Default::default();
    let mut sets = Sets {
        grammar,
        entries: Vec::new(),
        starts: vec![0],
        known,
        waiting,
        budget: Budget::new(MAX_STEPS, Unit::Steps),
    };
    sets.predict(grammar.start())?;
    sets.close()?;
    for word in work.words {
        if !sets.scan(word.terminal)? {
            break;
        }
        sets.close()?;
    }
    let (position, roots) = (sets.position(), sets.roots());
    let chart = (!work.options.no_trace && sets.entries.len() <= MAX_TRACE_STEPS).then(|| sets.chart());
    let Some(&root) = roots.first().filter(|_| position == work.words.len()) else {
        let expected = grammar.lookaheads().filter(|&it| sets.expects(it) || it == grammar.end() && !roots.is_empty());
        work.recorder.step(None, position, None, Action::Error(work.errors.len()));
        work.errors.push(Error { expected: expected.collect(), ..Error::at(grammar, work.words, position) });
        return Ok((chart, None));
    };
    let first = sets.derivation(root, false)?;
    let second = sets.derivation(*roots.get(1).unwrap_or(&root), roots.len() == 1)?;
    predictive::parse(work, Some(&first))?;
    Ok((chart, (second != first).then_some(second)))
}

impl Sets<'_> {
    fn position(&self) -> usize {
        self.starts.len() - 1
    }

    fn last_set(&self) -> std::ops::Range<usize> {
        self.starts[self.position()]..self.entries.len()
    }

    fn after_dot(&self, entry: usize) -> Option<Symbol> {
        let item = self.entries[entry].item;
        self.grammar[item.rule].body.get(item.dot).copied()
    }

    fn expects(&self, terminal: Terminal) -> bool {
        self.last_set().any(|entry| self.after_dot(entry) == Some(terminal.into()))
    }

    /// The finished items of the start symbol that cover all that has been read.
    fn roots(&self) -> Vec<usize> {
        let is_root = |&entry: &usize| {
            let item = self.entries[entry].item;
            item.origin == 0 && self.grammar[item.rule].head == self.grammar.start() && self.after_dot(entry).is_none()
        };
        self.last_set().filter(is_root).collect()
    }

    fn add(&mut self, item: EarleyItem, way: Option<Way>) -> Result<(), Undecided> {
        let place = *self.known.entry(item).or_insert(self.entries.len());
        match self.entries.get_mut(place) {
            Some(entry) => entry.ways[1] = entry.ways[1].or(way),
            None => self.entries.push(Entry { item, ways: [way, None] }),
        }
        self.budget.spend(1)
    }

    fn advance(&mut self, entry: usize, by: Option<usize>) -> Result<(), Undecided> {
        let item = self.entries[entry].item;
        self.add(EarleyItem { dot: item.dot + 1, ..item }, Some((entry, by)))
    }

    fn predict(&mut self, head: Nonterminal) -> Result<(), Undecided> {
        let origin = self.position();
        self.grammar.alternatives(head).iter().try_for_each(|&rule| self.add(EarleyItem { rule, dot: 0, origin }, None))
    }

    /// Starts the next set, unless no item takes the token.
    fn scan(&mut self, token: Option<Terminal>) -> Result<bool, Undecided> {
        let Some(token) = token.filter(|&it| self.expects(it)) else { return Ok(false) };
        let taking: Vec<usize> = self.last_set().filter(|&entry| self.after_dot(entry) == Some(token.into())).collect();
        self.starts.push(self.entries.len());
        self.known.clear();
        taking.into_iter().try_for_each(|entry| self.advance(entry, None)).map(|()| true)
    }

    /// Predicts and completes until the last set is whole.
    fn close(&mut self) -> Result<(), Undecided> {
        let here = self.position();
        // An item that comes to wait for one of these has missed its completion.
        let mut empty: FxHashMap<Nonterminal, Vec<usize>> = FxHashMap::default();
        for entry in self.starts[here].. {
            let Some(item) = self.entries.get(entry).map(|it| it.item) else { break };
            match self.after_dot(entry) {
                Some(Symbol::Terminal(_)) => {}
                Some(Symbol::Nonterminal(next)) => {
                    let waiting = self.waiting.entry((here, next)).or_default();
                    waiting.push(entry);
                    if waiting.len() == 1 {
                        self.predict(next)?;
                    }
                    empty
                        .get(&next)
                        .into_iter()
                        .flatten()
                        .try_for_each(|&finished| self.advance(entry, Some(finished)))?;
                }
                None => {
                    let head = self.grammar[item.rule].head;
                    empty.entry(head).or_default().extend((item.origin == here).then_some(entry));
                    let waiting = self.waiting.get(&(item.origin, head)).cloned().unwrap_or_default();
                    waiting.into_iter().try_for_each(|parent| self.advance(parent, Some(entry)))?;
                }
            }
        }
        Ok(())
    }

    /// The leftmost derivation by first ways, which cannot loop. If it `turns`, it takes the first second way it meets.
    fn derivation(&mut self, root: usize, mut turns: bool) -> Result<Vec<RuleId>, Undecided> {
        let (mut rules, mut pending) = (Vec::new(), vec![root]);
        while let Some(mut entry) = pending.pop() {
            self.budget.spend(1 + self.entries[entry].item.dot)?;
            rules.push(self.entries[entry].item.rule);
            while let [Some(first), second] = self.entries[entry].ways {
                let (before, child) = second.filter(|_| std::mem::take(&mut turns)).unwrap_or(first);
                pending.extend(child);
                entry = before;
            }
        }
        Ok(rules)
    }

    fn chart(&self) -> Chart {
        let ends = self.starts.iter().skip(1).copied().chain([self.entries.len()]);
        let set = |(&start, end): (&usize, usize)| self.entries[start..end].iter().map(|entry| entry.item).collect();
        Chart::Earley(self.starts.iter().zip(ends).map(set).collect())
    }
}
