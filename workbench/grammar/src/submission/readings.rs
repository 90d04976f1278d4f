//! The grammars that a student's file may mean.
//!
//! A file may define a head many times: in the question, in steps, in two lines of the answer, and in a check. A later
//! definition replaces the earlier one or adds to it. A rewriting keeps the terminals that the head can start with, so a
//! definition that shares none with the earlier one adds to it. A head with no definition keeps the key's rules.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::definitions::{Definition, Definitions};
use crate::{Analysis, Grammar, Nonterminal, RuleId, Symbol};

/// How many open questions, earlier versions and other start symbols are tried.
const MAX_TRIED: usize = 8;
/// How many of a file's last paragraphs may start a new grammar.
const MAX_PARAGRAPHS: usize = 64;

/// One reading of a file.
pub(super) struct Version {
    /// Its symbols have the numbers of the pool.
    pub grammar: Grammar,
    /// Its rules in the pool.
    pub rules: Vec<RuleId>,
    /// The lines of its rules, in order.
    pub lines: Vec<usize>,
    /// The heads that the file does not define.
    pub from_key: Vec<Nonterminal>,
    /// Whether the file has other rules too.
    pub is_part: bool,
    /// Whether it has rules that the key has not.
    pub has_answer: bool,
    /// Whether it leaves out a head that the file gives in the key's terminals.
    pub has_unused_head: bool,
    /// Whether its first rule is another nonterminal's than the start symbol's.
    pub starts_later: bool,
}

/// What a definition does to the earlier rules of its head.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    Adds,
    Replaces,
    /// It repeats some of them to say something about them, or it repeats the question.
    Quotes,
}

/// Chooses an effect from the definition's place, its usual effect, and another that is likely too.
type Choice<'a> = &'a mut dyn FnMut(usize, Effect, Option<Effect>) -> Effect;

/// By head, the definitions that count.
type Live<'a> = Vec<Vec<&'a Definition>>;

pub(super) struct Readings<'a> {
    all: &'a Definitions,
    analysis: Analysis<'a>,
    /// The start symbol that the file or the teacher names.
    named_start: Option<Nonterminal>,
}

impl<'a> Readings<'a> {
    pub fn new(all: &'a Definitions, named_start: Option<&str>) -> Self {
        Self {
            all,
            analysis: Analysis::new(&all.pool),
            named_start: named_start.and_then(|it| all.pool.nonterminal(it)),
        }
    }

    /// The usual reading, and then those that are nearly as likely.
    pub fn likely(&self) -> Vec<Version> {
        let (count, mut open) = (self.all.written.len(), Vec::new());
        let usual = self.live(count, &mut |place, usual, other| {
            open.extend(other.map(|_| place));
            usual
        });
        let mut versions = vec![self.version(&usual, self.start(&usual))];
        let changes = open.iter().take(MAX_TRIED).map(std::slice::from_ref).chain([open.as_slice()]);
        for changed in changes {
            let live = self.live(count, &mut |place, usual, other| {
                other.filter(|_| changed.binary_search(&place).is_ok()).unwrap_or(usual)
            });
            versions.push(self.version(&live, self.start(&live)));
        }
        // A student may use the key's names for other things.
        if versions[0].from_key.contains(&self.all.key_start) {
            let first = self.all.written.first().map(|it| self.version(&usual, it.head));
            versions.extend(first.filter(|it| it.from_key.is_empty()));
        }
        let mut seen = FxHashSet::default();
        versions.retain(|it| seen.insert((it.grammar.start(), it.rules.clone())));
        versions
    }

    /// The usual reading from the key's start symbol, if the answer defines that and starts elsewhere.
    pub fn started_as_key(&self) -> Option<Version> {
        let (live, start) = (self.live(self.all.written.len(), &mut |_, usual, _| usual), self.all.key_start);
        let last_section = self.all.written.last()?.section;
        let is_own = live[start.index()].iter().any(|it| !self.is_question(it) || it.section == last_section);
        (is_own && self.start(&live) != start && self.named_start.is_none()).then(|| self.version(&live, start))
    }

    /// All the rules but the question's, as one grammar.
    pub fn merged(&self) -> Version {
        let is_question = |place: usize| self.is_question(&self.all.written[place]);
        let mut live = self.live(self.all.written.len(), &mut |place, usual, _| match usual {
            Effect::Replaces if !is_question(place) => Effect::Adds,
            _ => usual,
        });
        live.iter_mut().filter(|it| it.len() > 1).for_each(|it| it.retain(|it| !self.is_question(it)));
        self.version(&live, self.start(&live))
    }

    /// The reading in which each definition replaces the one before it, and then the earlier versions, latest first.
    pub fn earlier(&self) -> impl Iterator<Item = Version> {
        let written = &self.all.written;
        let starts_version =
            |&at: &usize| written[at].paragraph > written[at - 1].paragraph || written[at].head == written[0].head;
        let ends = (1..written.len()).rev().filter(starts_version).take(MAX_TRIED);
        let literal = self.live(written.len(), &mut |_, _, _| Effect::Replaces);
        let lives = [literal].into_iter().chain(ends.map(|end| self.live(end, &mut |_, usual, _| usual)));
        lives.map(|live| self.version(&live, self.start(&live))).filter(|it| it.from_key.is_empty())
    }

    /// The usual reading from each other head that leads to its start symbol, and from the key's.
    pub fn restarted(&self) -> impl Iterator<Item = Version> {
        let live = self.live(self.all.written.len(), &mut |_, usual, _| usual);
        let start = self.start(&live);
        let own = self.all.pool.nonterminals().filter(|it| !live[it.index()].is_empty()).take(MAX_TRIED);
        let heads: Vec<Nonterminal> =
            own.filter(|&it| live[start.index()].is_empty() || self.reach(&live, it)[start.index()]).collect();
        let heads = [self.all.key_start].into_iter().chain(heads).filter(move |&it| it != start);
        heads.map(move |head| self.version(&live, head))
    }

    fn is_question(&self, definition: &Definition) -> bool {
        self.all.is_question(definition.head, &definition.rules)
    }

    /// Whether it is the student's own, and in the key's terminals. `A -> A α | β` is not.
    fn is_answer(&self, definition: &Definition) -> bool {
        !self.is_question(definition) && self.all.foreign_in(definition.rules.iter().copied()).next().is_none()
    }

    /// What the first `count` definitions leave.
    fn live(&self, count: usize, choose: Choice<'_>) -> Live<'a> {
        let mut live: Live<'a> = vec![Vec::new(); self.all.pool.nonterminals().len()];
        for (place, new) in self.all.written[..count].iter().enumerate() {
            let old = &mut live[new.head.index()];
            let effect = self.effects(old, new).map_or(Effect::Adds, |(usual, other)| choose(place, usual, other));
            if effect == Effect::Replaces {
                old.clear();
            }
            old.extend((effect != Effect::Quotes).then_some(new));
        }
        live
    }

    /// The usual effect of `new` on `old`, and another that is likely too.
    fn effects(&self, old: &[&Definition], new: &Definition) -> Option<(Effect, Option<Effect>)> {
        use Effect::*;
        const MAX_COMPARED: usize = 64;
        let last = old.last()?;
        let rules: Vec<RuleId> = old.iter().rev().take(MAX_COMPARED).flat_map(|it| &it.rules).copied().collect();
        let (old_bodies, new_bodies) = (self.all.bodies(&rules), self.all.bodies(&new.rules));
        let starts = |bodies: &FxHashSet<&[Symbol]>| {
            let terminals = bodies.iter().flat_map(|body| Vec::from_iter(self.analysis.first_of(body).iter()));
            let empty = bodies.iter().any(|body| self.analysis.is_all_nullable(body)).then_some(None);
            terminals.map(Some).chain(empty).collect::<FxHashSet<_>>()
        };
        let start_alike = !starts(&old_bodies).is_disjoint(&starts(&new_bodies));
        let (is_near, was_question) = (last.paragraph == new.paragraph, self.all.is_question(new.head, &rules));
        Some(match () {
            () if new.has_remark && new_bodies.is_subset(&old_bodies) => (Quotes, None),
            () if self.is_question(new) && !was_question => (Quotes, None),
            () if !new_bodies.is_disjoint(&old_bodies) => (Replaces, None),
            () if was_question => (Replaces, Some(Adds).filter(|_| is_near && !start_alike)),
            () if start_alike && is_near => (Adds, Some(Replaces)),
            () if start_alike => (Replaces, None),
            () if is_near => (Adds, None),
            () if last.section == new.section => (Adds, Some(Replaces)),
            () => (Replaces, Some(Adds)),
        })
    }

    fn rules_of(&self, live: &Live<'_>, head: Nonterminal) -> Vec<RuleId> {
        match live[head.index()].as_slice() {
            [] => self.all.of_key[head.index()].clone(),
            own => own.iter().flat_map(|it| &it.rules).copied().collect(),
        }
    }

    fn reach(&self, live: &Live<'_>, start: Nonterminal) -> Vec<bool> {
        let pool = &self.all.pool;
        let rules: FxHashSet<RuleId> = pool.nonterminals().flat_map(|head| self.rules_of(live, head)).collect();
        pool.reached_from(vec![start], |rule| rules.contains(&rule))
    }

    /// The key's start symbol, unless a paragraph starts with a new name that leads to more of the student's last rules.
    fn start(&self, live: &Live<'_>) -> Nonterminal {
        let Definitions { pool, written, of_key, key_start, is_foreign, .. } = self.all;
        let answers: Vec<&Definition> = live.iter().flatten().copied().filter(|it| self.is_answer(it)).collect();
        let firsts = written.chunk_by(|a, b| a.paragraph == b.paragraph).rev().take(MAX_PARAGRAPHS);
        let new_names = firsts.map(|it| it[0].head).filter(|it| of_key[it.index()].is_empty());
        let merit = |&start: &Nonterminal| {
            let is_reached = self.reach(live, start);
            let heads = || pool.nonterminals().filter(|it| is_reached[it.index()]);
            let symbols = heads().flat_map(|head| self.rules_of(live, head)).flat_map(|rule| &pool[rule].body);
            let is_known = |it: &&Symbol| matches!(it, Symbol::Terminal(terminal) if !is_foreign[terminal.index()]);
            let known = symbols.filter(is_known).collect::<FxHashSet<_>>().len();
            let reached = || answers.iter().filter(|it| is_reached[it.head.index()]);
            let is_whole = match start == *key_start {
                true => !live[start.index()].is_empty() || reached().next().is_some(),
                false => 2 * known >= is_foreign.iter().filter(|&&it| !it).count(),
            };
            let is_own = live[start.index()].iter().any(|it| start == *key_start && !self.is_question(it));
            let is_complete = heads().all(|head| !live[head.index()].is_empty());
            let last_paragraph = reached().map(|it| it.paragraph).max();
            (is_whole, last_paragraph, reached().count(), is_own, is_complete, start == *key_start, Reverse(start))
        };
        self.named_start.or_else(|| new_names.chain([*key_start]).max_by_key(merit)).unwrap_or(*key_start)
    }

    fn version(&self, live: &Live<'_>, start: Nonterminal) -> Version {
        let (pool, is_reached) = (&self.all.pool, self.reach(live, start));
        let heads = || pool.nonterminals().filter(|it| is_reached[it.index()]);
        let mut rules: Vec<RuleId> = heads().flat_map(|head| self.rules_of(live, head)).collect();
        rules.sort();
        let used = || heads().flat_map(|head| &live[head.index()]);
        let mut lines: Vec<usize> = used().flat_map(|it| &it.lines).copied().collect();
        lines.sort();
        let mut grammar = pool.with_new_rules(rules.iter().map(|&rule| pool[rule].clone()).collect());
        grammar.set_start(start);
        Version {
            from_key: heads().filter(|head| live[head.index()].is_empty()).collect(),
            is_part: used().count() < self.all.written.len(),
            has_answer: used().any(|it| !self.is_question(it)),
            has_unused_head: live.iter().flatten().any(|it| !is_reached[it.head.index()] && self.is_answer(it)),
            starts_later: !live[start.index()].is_empty() && rules.first().is_some_and(|&it| pool[it].head != start),
            grammar,
            rules,
            lines,
        }
    }
}
