//! Some patterns as one deterministic automaton, whose states are made when a text first needs them.

use std::collections::VecDeque;

use regex_automata::hybrid::LazyStateID as State;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::Hir;
use rustc_hash::FxHashSet;

/// For the states of the automaton that has most patterns, and for those of each other one.
const MAIN_BYTES: usize = 64 << 20;
const OTHER_BYTES: usize = 2 << 20;
/// What an automaton costs beside its patterns. This keeps their number low.
const OWN_BYTES: usize = 100 << 10;

pub(super) struct Automaton {
    dfa: DFA,
    cache: Cache,
    /// The number that the caller has for each pattern.
    numbers: Vec<usize>,
}

/// What an automaton finds at one place of a text.
#[derive(Clone, Copy)]
pub(super) struct Scan {
    /// The end of the longest match, and the first pattern that has it.
    pub matched: Option<(usize, usize)>,
    /// Where the text stops being the start of any match.
    pub read_to: usize,
}

impl Automaton {
    /// `None` if the patterns need more bytes than `room` has left.
    pub fn new(patterns: &[(usize, &Hir)], kind: MatchKind, room: &mut usize) -> Option<Self> {
        let (numbers, regexes): (Vec<usize>, Vec<&Hir>) = patterns.iter().copied().unzip();
        let limits = thompson::Config::new().which_captures(WhichCaptures::None).nfa_size_limit(Some(*room));
        let nfa = thompson::Compiler::new().configure(limits).build_many_from_hir(&regexes).ok()?;
        *room = room.checked_sub(nfa.memory_usage() + OWN_BYTES)?;
        let capacity = if kind == MatchKind::All { MAIN_BYTES } else { OTHER_BYTES };
        // A full cache is an error, so a state stays valid once it is made.
        let config = DFA::config().match_kind(kind).cache_capacity(capacity).minimum_cache_clear_count(Some(0));
        let dfa = DFA::builder().configure(config).build_from_nfa(nfa).ok()?;
        Some(Self { cache: dfa.create_cache(), dfa, numbers })
    }

    /// `None` if there is no room for more states.
    pub fn scan(&mut self, text: &[u8], start: usize) -> Option<Scan> {
        let mut state = self.start(text[..start].last().copied())?;
        let (mut at, mut last_match) = (start, None);
        // A state tells of a match one byte after its end.
        while let Some(&byte) = text.get(at) {
            state = self.dfa.next_state(&mut self.cache, state, byte).ok()?;
            if state.is_match() {
                last_match = Some((at, state));
            } else if state.is_dead() {
                break;
            }
            at += 1;
        }
        if at == text.len() {
            state = self.dfa.next_eoi_state(&mut self.cache, state).ok()?;
            last_match = state.is_match().then_some((at, state)).or(last_match);
        }
        let matched = last_match.and_then(|(end, state)| Some((end, self.first_pattern(state)?)));
        Some(Scan { matched, read_to: at })
    }

    pub fn forget_states(&mut self) {
        self.cache = self.dfa.create_cache();
    }

    fn start(&mut self, before: Option<u8>) -> Option<State> {
        self.dfa.start_state(&mut self.cache, &start::Config::new().anchored(Anchored::Yes).look_behind(before)).ok()
    }

    fn first_pattern(&self, state: State) -> Option<usize> {
        let count = if state.is_match() { self.dfa.match_len(&self.cache, state) } else { 0 };
        (0..count).map(|at| self.numbers[self.dfa.match_pattern(&self.cache, state, at).as_usize()]).min()
    }
}

/// Goes through all texts that differ for `automata`, until `is_done` says so. It gets the first pattern of each
/// automaton that matches the whole text. Returns whether it was done, or `None` at the bound of the search.
pub(super) fn search(automata: &mut [Automaton], mut is_done: impl FnMut(&[Option<usize>]) -> bool) -> Option<bool> {
    const MAX_STEPS: usize = 1_000_000;
    const MAX_BYTES: usize = 1 << 20;
    let differs = |it: &Automaton, byte: u8| it.dfa.byte_classes().get(byte) != it.dfa.byte_classes().get(byte - 1);
    let bytes: Vec<u8> = (0..=255).filter(|&byte| byte == 0 || automata.iter().any(|it| differs(it, byte))).collect();
    let start: Vec<State> = automata.iter_mut().map(|it| it.start(None)).collect::<Option<_>>()?;
    let (mut queue, mut seen, mut steps) = (VecDeque::from([start]), FxHashSet::default(), 0);
    while let Some(states) = queue.pop_front() {
        steps += bytes.len() * automata.len();
        if steps > MAX_STEPS || automata.iter().any(|it| it.cache.memory_usage() > MAX_BYTES) {
            return None;
        }
        for &byte in &bytes {
            let step = |(it, &state): (&mut Automaton, _)| it.dfa.next_state(&mut it.cache, state, byte).ok();
            let next: Vec<State> = automata.iter_mut().zip(&states).map(step).collect::<Option<_>>()?;
            if !seen.insert(next.clone()) {
                continue;
            }
            let winner = |(it, &state): (&mut Automaton, _)| {
                let last = it.dfa.next_eoi_state(&mut it.cache, state).ok()?;
                Some(it.first_pattern(last))
            };
            if is_done(&automata.iter_mut().zip(&next).map(winner).collect::<Option<Vec<_>>>()?) {
                return Some(true);
            }
            queue.push_back(next);
        }
    }
    Some(false)
}
