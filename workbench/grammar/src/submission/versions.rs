//! Finds the versions of the grammar in a student's file. A later definition of a nonterminal replaces an earlier one,
//! and a version is what its start symbol leads to.

use std::ops::Range;

use minic_messages::{Grade, Message, Warning, code};
use rustc_hash::{FxHashMap, FxHashSet};

use super::foreign_terminals;
use super::lines::{Gap, Page};
use crate::read::HOMEMADE_EMPTY;
use crate::{Grammar, Nonterminal, ReadOptions, Reading, RuleId, Symbol, read};

/// How many earlier versions, and how many other start symbols, are tried.
pub(super) const MAX_TRIED: usize = 8;
/// How many of a file's last blocks may start a new grammar.
const MAX_BLOCKS: usize = 64;

/// One reading of a file.
pub(super) struct Version {
    pub reading: Reading,
    /// The lines of its rules, in order. `None` if the whole file was read as a grammar file.
    pub lines: Option<Vec<usize>>,
    /// What the teacher should know about the choice.
    pub notes: Vec<Message>,
}

/// The rules of one head that stand together.
struct Definition {
    head: Nonterminal,
    rules: Vec<RuleId>,
    /// Its place among the page's rules.
    place: Range<usize>,
    starts_block: bool,
}

/// What becomes of rules that only repeat earlier ones, with a remark.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Quotations {
    Skipped,
    Replace,
}

pub(super) struct Versions<'a> {
    page: &'a Page,
    key: &'a Grammar,
    options: ReadOptions,
    /// All the page's rules together.
    all: Reading,
    definitions: Vec<Definition>,
    /// The start symbol that the file or the teacher names.
    named_start: Option<Nonterminal>,
}

impl Version {
    pub fn whole(reading: Reading) -> Self {
        Self { reading, lines: None, notes: Vec::new() }
    }

    /// The same rules from another start symbol.
    pub fn restarted(&self, start: Nonterminal) -> Self {
        let mut reading = self.reading.clone();
        // That warning is about the old start symbol.
        reading.remarks.retain(|it| !matches!(it.message, Message::Warning(Warning::MostUnreachable(..))));
        reading.grammar.set_start(start);
        let note = Grade::StartsFrom(code(reading.grammar.spelling(start))).into();
        Self { reading, lines: self.lines.clone(), notes: self.notes.iter().cloned().chain([note]).collect() }
    }

    /// Whether `head` could be the start symbol, with no rule lost.
    pub fn leads_to_start(&self, head: Nonterminal) -> bool {
        let grammar = &self.reading.grammar;
        grammar.reached_from(vec![head], |_| true)[grammar.start().index()]
    }
}

impl<'a> Versions<'a> {
    /// `whole` is the file as a grammar file, if it can be read so.
    pub fn new(page: &'a Page, key: &'a Grammar, given: &ReadOptions, whole: Option<&Reading>) -> Option<Self> {
        let mut options = ReadOptions { start: None, arrow: None, ..given.clone() };
        options.terminals = key.terminals().map(|it| key.bare_name(it).to_owned()).collect();
        options.epsilon.extend(HOMEMADE_EMPTY.iter().map(|&it| it.to_owned()));
        let text = text_of(page, 0..page.rules.len());
        let in_letters =
            ReadOptions { splitting: given.splitting.or(Some(crate::Splitting::Letters)), ..options.clone() };
        let readings = [options, in_letters].into_iter().filter_map(|it| Some((read(&text, &it).ok()?, it)));
        let (all, options) = readings.min_by_key(|(it, _)| foreign_terminals(&it.grammar, key).len())?;

        let declared = whole.map(|it| &it.grammar).filter(|it| it.start().index() > 0).map(|it| it.name(it.start()));
        let named_start = given.start.as_deref().into_iter().chain(declared).find_map(|it| all.grammar.nonterminal(it));
        let definitions = definitions(page, &all, &text);
        Some(Self { page, key, options, all, definitions, named_start })
    }

    pub fn last(&self) -> Option<Version> {
        self.up_to(self.definitions.len(), Quotations::Skipped)
    }

    /// The latest first.
    pub fn others(&self) -> impl Iterator<Item = Version> {
        let starts_version =
            |&at: &usize| self.definitions[at].starts_block || self.definitions[at].head == self.definitions[0].head;
        let ends = (1..self.definitions.len()).rev().filter(starts_version).take(MAX_TRIED);
        let has_remarks = self.page.rules.iter().any(|it| it.has_remark);
        let literal = has_remarks.then(|| self.up_to(self.definitions.len(), Quotations::Replace)).flatten();
        literal.into_iter().chain(ends.filter_map(|end| self.up_to(end, Quotations::Skipped)))
    }

    /// All the rules as one grammar, in which a head may come many times.
    pub fn merged(&self) -> Version {
        let lines = self.page.rules.iter().flat_map(|rule| &rule.lines).map(|&(line, _)| line);
        Version { reading: self.all.clone(), lines: Some(lines.collect()), notes: Vec::new() }
    }

    /// The version that the first `count` definitions make.
    fn up_to(&self, count: usize, quotations: Quotations) -> Option<Version> {
        let grammar = &self.all.grammar;
        let mut latest: FxHashMap<Nonterminal, &Definition> = FxHashMap::default();
        for definition in &self.definitions[..count] {
            if latest
                .get(&definition.head)
                .is_none_or(|earlier| quotations == Quotations::Replace || !self.only_quotes(definition, earlier))
            {
                latest.insert(definition.head, definition);
            }
        }
        let live: FxHashSet<RuleId> = latest.values().flat_map(|it| it.rules.iter().copied()).collect();
        let reach = |head: Nonterminal| grammar.reached_from(vec![head], |rule| live.contains(&rule));
        let start = self.named_start.or_else(|| self.start(&self.definitions[..count], &live))?;
        let is_reached = reach(start);
        let mut places: Vec<usize> =
            latest.values().filter(|it| is_reached[it.head.index()]).flat_map(|it| it.place.clone()).collect();
        places.sort();
        places.dedup();
        let options = ReadOptions { start: Some(grammar.name(start).to_owned()), ..self.options.clone() };
        let reading = read(&text_of(self.page, places.iter().copied()), &options).ok()?;
        let lines: Vec<usize> =
            places.iter().flat_map(|&at| &self.page.rules[at].lines).map(|&(line, _)| line).collect();
        let note = (places.len() < self.page.rules.len()).then(|| Grade::LastGrammar(lines[0], lines[lines.len() - 1]));
        Some(Version { reading, lines: Some(lines), notes: note.into_iter().map(Message::from).collect() })
    }

    /// Whether `later` repeats some rules of `earlier`, to say something about them.
    fn only_quotes(&self, later: &Definition, earlier: &Definition) -> bool {
        let body = |&rule: &RuleId| &self.all.grammar[rule].body;
        let bodies: FxHashSet<&Vec<Symbol>> = earlier.rules.iter().map(body).collect();
        self.page.rules[later.place.clone()].iter().all(|it| it.has_remark)
            && later.rules.iter().all(|rule| bodies.contains(body(rule)))
    }

    /// The first head of the last block that starts a grammar of its own, or the key's start symbol if it is there.
    fn start(&self, definitions: &[Definition], live: &FxHashSet<RuleId>) -> Option<Nonterminal> {
        let grammar = &self.all.grammar;
        let reach = |head: Nonterminal| grammar.reached_from(vec![head], |rule| live.contains(&rule));
        let foreign: FxHashSet<&str> = foreign_terminals(grammar, self.key).into_iter().collect();
        let key_start = grammar.nonterminal(self.key.name(self.key.start()));
        let first_of = |block: &[Definition]| {
            let is_out_of_reach =
                |&it: &Nonterminal| block.iter().any(|own| own.head == it) && !reach(block[0].head)[it.index()];
            key_start.filter(is_out_of_reach).unwrap_or(block[0].head)
        };
        let blocks: Vec<&[Definition]> = definitions.chunk_by(|_, next| !next.starts_block).collect();
        let mut start = first_of(blocks.first()?);
        for block in &blocks[blocks.len().saturating_sub(MAX_BLOCKS).max(1)..] {
            let head = first_of(block);
            let is_reached = reach(head);
            let rules = live.iter().map(|&rule| &grammar[rule]).filter(|rule| is_reached[rule.head.index()]);
            let symbols: FxHashSet<Symbol> = rules.flat_map(|rule| rule.body.iter().copied()).collect();
            let (heads, terminals): (Vec<Symbol>, Vec<Symbol>) =
                symbols.iter().partition(|it| it.nonterminal().is_some());
            let known =
                terminals.iter().filter(|&&it| !foreign.contains(grammar.symbol_name(it).text.as_str())).count();
            // `A -> A α | β` and `disjoint -> LL(1)` are no grammars of this language.
            let is_likely = 2 * known >= self.key.terminals().len() && (!heads.is_empty() || known == terminals.len());
            let is_whole = known == self.key.terminals().len()
                && heads.iter().all(|&used| block.iter().any(|it| Symbol::from(it.head) == used));
            if is_likely && (!reach(start)[head.index()] || is_whole && !is_reached[start.index()]) {
                start = head;
            }
        }
        Some(start)
    }
}

/// These rules of the page, each on its own line.
fn text_of(page: &Page, places: impl Iterator<Item = usize>) -> String {
    let (mut text, mut last) = (String::new(), 1);
    for (line, part) in places.flat_map(|at| &page.rules[at].lines) {
        text.extend(std::iter::repeat_n("\n", line - last).chain([part.as_str()]));
        last = *line;
    }
    text
}

/// A head goes on in the next line only if it has a rule on each. `all` is the reading of `text`.
fn definitions(page: &Page, all: &Reading, text: &str) -> Vec<Definition> {
    let line_starts: Vec<usize> = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let mut rules_at: FxHashMap<(usize, Nonterminal), Vec<RuleId>> = FxHashMap::default();
    let mut heads_at: Vec<Vec<Nonterminal>> = vec![Vec::new(); page.rules.len()];
    for (id, rule) in all.grammar.rules() {
        let line = line_starts.partition_point(|&start| start <= rule.span.start as usize);
        let place = page.rules.partition_point(|it| it.lines[0].0 <= line).saturating_sub(1);
        let rules = rules_at.entry((place, rule.head)).or_default();
        heads_at[place].extend(rules.is_empty().then_some(rule.head));
        rules.push(id);
    }
    let mut definitions = Vec::<Definition>::new();
    for (place, heads) in heads_at.into_iter().enumerate() {
        let gap = page.rules[place].gap;
        // The other heads on a line are those that stand for EBNF's operators.
        for (index, head) in heads.into_iter().enumerate() {
            let rules = rules_at.remove(&(place, head)).unwrap_or_default();
            let goes_on = |last: &&mut Definition| {
                last.head == head
                    && gap < Gap::Words
                    && last.rules.len() == last.place.len()
                    && (gap == Gap::Nothing || rules.len() == 1)
            };
            match definitions.last_mut().filter(goes_on) {
                Some(last) => {
                    last.rules.extend(rules);
                    last.place.end = place + 1;
                }
                None => definitions.push(Definition {
                    head,
                    rules,
                    place: place..place + 1,
                    starts_block: gap > Gap::Nothing && index == 0,
                }),
            }
        }
    }
    definitions
}
