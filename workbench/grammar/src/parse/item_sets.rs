//! The sets of Earley's method. Each item keeps the first two ways in which it came about, which is enough for two trees.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Undecided};
use crate::model::index_type;
use crate::{Analysis, Grammar, Nonterminal, RuleId, Symbol, Terminal};

index_type! {
    /// An item, among those of all the sets.
    ItemId
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Item {
    pub rule: RuleId,
    pub dot: u32,
    pub origin: u32,
}

/// The item with the dot one place back, and the finished item that moved it. If a token did, both are the same.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Way {
    before: ItemId,
    child: ItemId,
}

struct Entry {
    item: Item,
    /// Both are the same if there is only one. They mean nothing while the dot is at the start.
    ways: [Way; 2],
}

/// That of one tree, and that of a second one if there is any.
type Derivations = (Vec<RuleId>, Option<Vec<RuleId>>);

/// How long the lists are at some moment.
#[derive(Clone, Copy)]
pub(crate) struct Lengths {
    entries: usize,
    waiting: usize,
    sets: usize,
}

pub(crate) struct ItemSets<'a> {
    analysis: &'a Analysis<'a>,
    grammar: &'a Grammar,
    /// By rule: whether it may be predicted.
    is_usable: &'a [bool],
    entries: Vec<Entry>,
    /// The items whose dot is before a nonterminal. Those of one set stand together, in the order of that symbol.
    waiting: Vec<(Nonterminal, ItemId)>,
    /// Where each set starts in those two lists.
    starts: Vec<(u32, u32)>,
    /// For the set that is being closed: the items that completion has added, and what it has for each nonterminal.
    known: FxHashMap<Item, ItemId>,
    open: Vec<Open>,
    opened: Vec<Nonterminal>,
    budget: Budget,
}

#[derive(Clone, Default)]
struct Open {
    is_predicted: bool,
    waiting: Vec<ItemId>,
    /// The finished items that cover no token. An item that comes to wait later has missed their completion.
    empty: Vec<ItemId>,
}

impl<'a> ItemSets<'a> {
    pub fn new(analysis: &'a Analysis<'a>, is_usable: &'a [bool], budget: Budget) -> Self {
        let grammar = analysis.grammar();
        let open = vec![Open::default(); grammar.nonterminals().len()];
        let (entries, waiting, known, opened) = Default::default();
        Self { analysis, grammar, is_usable, entries, waiting, starts: vec![(0, 0)], known, open, opened, budget }
    }

    /// How many tokens have been read.
    pub fn position(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn lengths(&self) -> Lengths {
        Lengths { entries: self.entries.len(), waiting: self.waiting.len(), sets: self.starts.len() }
    }

    /// Goes back to a moment before a set was closed.
    pub fn truncate(&mut self, lengths: Lengths) {
        self.entries.truncate(lengths.entries);
        self.waiting.truncate(lengths.waiting);
        self.starts.truncate(lengths.sets);
    }

    pub(super) fn item_count(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn items(&self, set: usize) -> impl Iterator<Item = Item> {
        self.entries[self.range(set)].iter().map(|entry| entry.item)
    }

    fn range(&self, set: usize) -> Range<usize> {
        self.starts[set].0 as usize..self.starts.get(set + 1).map_or(self.entries.len(), |next| next.0 as usize)
    }

    fn after_dot(&self, item: Item) -> Option<Symbol> {
        self.grammar[item.rule].body.get(item.dot as usize).copied()
    }

    pub fn expects(&self, terminal: Terminal) -> bool {
        self.items(self.position()).any(|item| self.after_dot(item) == Some(terminal.into()))
    }

    /// The finished items of the start symbol that cover all that has been read.
    pub fn roots(&self) -> Vec<ItemId> {
        let is_root = |&at: &usize| {
            let item = self.entries[at].item;
            item.origin == 0 && self.grammar[item.rule].head == self.grammar.start() && self.after_dot(item).is_none()
        };
        self.range(self.position()).filter(is_root).map(ItemId::from_index).collect()
    }

    /// Starts the next set, unless no item takes the token.
    pub fn scan(&mut self, token: Terminal) -> Result<bool, Undecided> {
        let last_set = self.range(self.position());
        for at in last_set.clone() {
            let (item, id) = (self.entries[at].item, ItemId::from_index(at));
            if self.after_dot(item) == Some(token.into()) {
                self.add(Item { dot: item.dot + 1, ..item }, Way { before: id, child: id })?;
            }
        }
        let is_taken = self.entries.len() > last_set.end;
        self.starts.extend(is_taken.then_some((last_set.end as u32, self.waiting.len() as u32)));
        Ok(is_taken)
    }

    /// Predicts and completes until the last set is whole. With the `next` token, it leaves out the items that cannot
    /// lead to that. Then a right-recursive list is completed once, and not after each of its elements.
    pub fn close(&mut self, next: Option<Terminal>) -> Result<(), Undecided> {
        let here = self.position();
        if here == 0 {
            self.predict(self.grammar.start(), next)?;
        }
        for at in self.range(here).start.. {
            let Some(item) = self.entries.get(at).map(|entry| entry.item) else { break };
            let (id, head) = (ItemId::from_index(at), self.grammar[item.rule].head);
            match self.after_dot(item) {
                Some(Symbol::Terminal(_)) => {}
                Some(Symbol::Nonterminal(awaited)) => {
                    self.predict(awaited, next)?;
                    self.open[awaited.index()].waiting.push(id);
                    for place in 0..self.open[awaited.index()].empty.len() {
                        self.complete(id, self.open[awaited.index()].empty[place])?;
                    }
                }
                None if next.is_some_and(|next| !self.analysis.follow(head).contains(next)) => {}
                None if item.origin as usize == here => {
                    self.open[head.index()].empty.push(id);
                    for place in 0..self.open[head.index()].waiting.len() {
                        self.complete(self.open[head.index()].waiting[place], id)?;
                    }
                }
                None => {
                    for place in self.waiting_for(head, item.origin as usize) {
                        self.complete(self.waiting[place].1, id)?;
                    }
                }
            }
        }
        self.opened.sort_unstable();
        for head in self.opened.drain(..) {
            let open = &mut self.open[head.index()];
            self.waiting.extend(open.waiting.drain(..).map(|id| (head, id)));
            open.empty.clear();
            open.is_predicted = false;
        }
        // After a large set, clearing all its room would slow down each small one.
        self.known.shrink_to(64);
        self.known.clear();
        Ok(())
    }

    fn waiting_for(&self, head: Nonterminal, set: usize) -> Range<usize> {
        let start = self.starts[set].1 as usize;
        let of_set = &self.waiting[start..self.starts[set + 1].1 as usize];
        start + of_set.partition_point(|it| it.0 < head)..start + of_set.partition_point(|it| it.0 <= head)
    }

    fn predict(&mut self, head: Nonterminal, next: Option<Terminal>) -> Result<(), Undecided> {
        const RULES_IN_A_STEP: usize = 16;
        if std::mem::replace(&mut self.open[head.index()].is_predicted, true) {
            return Ok(());
        }
        self.opened.push(head);
        let (analysis, origin, nowhere) = (self.analysis, self.position() as u32, ItemId::from_index(0));
        let rules = self.grammar.alternatives(head);
        self.budget.spend(rules.len() / RULES_IN_A_STEP)?;
        let is_usable = self.is_usable;
        let mut fitting = rules
            .iter()
            .filter(|rule| is_usable[rule.index()])
            .filter(|&&rule| next.is_none_or(|next| analysis.predict(rule).contains(next)));
        fitting.try_for_each(|&rule| self.add(Item { rule, dot: 0, origin }, Way { before: nowhere, child: nowhere }))
    }

    fn complete(&mut self, before: ItemId, child: ItemId) -> Result<(), Undecided> {
        let (item, way) = (self.entries[before.index()].item, Way { before, child });
        let item = Item { dot: item.dot + 1, ..item };
        let id = *self.known.entry(item).or_insert(ItemId::from_index(self.entries.len()));
        match self.entries.get_mut(id.index()) {
            Some(Entry { ways: [first, second], .. }) if first == second => *second = way,
            Some(_) => {}
            None => return self.add(item, way),
        }
        self.budget.spend(1)
    }

    fn add(&mut self, item: Item, way: Way) -> Result<(), Undecided> {
        self.entries.push(Entry { item, ways: [way; 2] });
        self.budget.spend(1)
    }

    /// The leftmost derivations of what has been read, if that is a sentence.
    pub fn derivations(&self, budget: &mut Budget) -> Result<Option<Derivations>, Undecided> {
        let roots = self.roots();
        let Some(&root) = roots.first() else { return Ok(None) };
        let first = self.derivation(root, false, budget)?;
        let second = self.derivation(*roots.get(1).unwrap_or(&root), roots.len() == 1, budget)?;
        let second = (second != first).then_some(second);
        Ok(Some((first, second)))
    }

    /// It goes by first ways, which cannot loop. If it `turns`, it takes the first second way that it meets.
    fn derivation(&self, root: ItemId, mut turns: bool, budget: &mut Budget) -> Result<Vec<RuleId>, Undecided> {
        let (mut rules, mut pending) = (Vec::new(), vec![root]);
        while let Some(id) = pending.pop() {
            let mut entry = &self.entries[id.index()];
            budget.spend(1 + entry.item.dot as usize)?;
            rules.push(entry.item.rule);
            while entry.item.dot > 0 {
                let [first, second] = entry.ways;
                let Way { before, child } = if first != second && std::mem::take(&mut turns) { second } else { first };
                let is_by_token =
                    self.after_dot(self.entries[before.index()].item).and_then(Symbol::nonterminal).is_none();
                pending.extend((!is_by_token).then_some(child));
                entry = &self.entries[before.index()];
            }
        }
        Ok(rules)
    }
}
