//! A deterministic automaton for the prefixes of a grammar's sentences, built as it is explored.
//!
//! A state is the set of stacks that a top-down parser may have after a prefix. Prefixes that leave the same stacks
//! share a state, so there are far fewer states than sentences.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Undecided};
use crate::model::index_type;
use crate::rewrite::{self, Goal, rewrite};
use crate::{Analysis, Grammar, Symbol};

index_type! {
    /// A set of stacks.
    State
}
index_type! {
    /// A symbol on top of another stack. The first is the empty one.
    Stack
}

const EMPTY: Stack = Stack::from_index(0);

/// The names of terminals, which two grammars can share.
#[derive(Default)]
pub(super) struct Alphabet {
    pub names: Vec<String>,
    places: FxHashMap<String, Letter>,
}

index_type! {
    /// A place in an [`Alphabet`].
    Letter
}

impl Alphabet {
    pub fn letter(&mut self, name: &str) -> Letter {
        *self.places.entry(name.to_owned()).or_insert_with(|| {
            self.names.push(name.to_owned());
            Letter::from_index(self.names.len() - 1)
        })
    }
}

pub(super) struct Prefixes {
    /// With no left recursion, which would make a set endless, and no unproductive rule.
    grammar: Grammar,
    /// By terminal.
    letters: Vec<Letter>,
    /// The length of each nonterminal's shortest string.
    shortest: Vec<usize>,
    /// Each with its top, what lies beneath, and the length of its shortest string.
    stacks: Vec<(Option<Symbol>, Stack, usize)>,
    known_stacks: FxHashMap<(Symbol, Stack), Stack>,
    states: Vec<Entry>,
    known_states: FxHashMap<Rc<[Stack]>, State>,
}

struct Entry {
    stacks: Rc<[Stack]>,
    rest: Option<usize>,
    moves: Option<Rc<[(Letter, State)]>>,
}

impl Prefixes {
    /// The state of what is no prefix.
    pub const DEAD: State = State::from_index(0);

    /// The automaton, and its first state.
    pub fn new(analysis: &Analysis<'_>, alphabet: &mut Alphabet) -> Result<(Self, State), Undecided> {
        let original = analysis.grammar();
        original.terminals().for_each(|it| _ = alphabet.letter(original.bare_name(it)));
        let grammar = match rewrite(analysis, Goal::LeftRecursion) {
            Ok(rewritten) => rewritten.grammar,
            Err(rewrite::Refusal::EmptyLanguage) => original.clone(),
            Err(rewrite::Refusal::Undecided(bound)) => return Err(bound),
        };
        let analysis = Analysis::new(&grammar);
        let mut prefixes = Self {
            grammar: grammar.with_rules(|rule| analysis.is_productive(rule)),
            letters: grammar.terminals().map(|it| alphabet.letter(grammar.bare_name(it))).collect(),
            shortest: grammar
                .nonterminals()
                .map(|it| analysis.shortest.length(it.into()).unwrap_or(0) as usize)
                .collect(),
            stacks: vec![(None, EMPTY, 0)],
            known_stacks: FxHashMap::default(),
            states: Vec::new(),
            known_states: FxHashMap::default(),
        };
        prefixes.state(Vec::new());
        let start = (!analysis.is_language_empty()).then(|| prefixes.push(grammar.start().into(), EMPTY));
        let start = prefixes.state(Vec::from_iter(start));
        Ok((prefixes, start))
    }

    /// How many more terminals make a sentence, at least. `None` if no more do.
    pub fn rest(&self, state: State) -> Option<usize> {
        self.states[state.index()].rest
    }

    /// Where each terminal that can come next leads, in the order of the alphabet.
    pub fn moves(&mut self, state: State, budget: &mut Budget) -> Result<Rc<[(Letter, State)]>, Undecided> {
        if let Some(moves) = &self.states[state.index()].moves {
            return Ok(moves.clone());
        }
        let mut pending = self.states[state.index()].stacks.to_vec();
        let (mut seen, mut after) = (FxHashSet::default(), BTreeMap::<Letter, Vec<Stack>>::new());
        while let Some(stack) = pending.pop() {
            match self.stacks[stack.index()] {
                _ if !seen.insert(stack) => {}
                (None, ..) => {}
                (Some(Symbol::Terminal(top)), beneath, _) => {
                    after.entry(self.letters[top.index()]).or_default().push(beneath)
                }
                (Some(Symbol::Nonterminal(top)), beneath, _) => {
                    for rule in self.grammar.alternatives(top).to_vec() {
                        let length = self.grammar[rule].body.len();
                        budget.spend(1 + length)?;
                        pending.push(
                            (0..length).rev().fold(beneath, |stack, at| self.push(self.grammar[rule].body[at], stack)),
                        );
                    }
                }
            }
        }
        let moves: Rc<[_]> = after.into_iter().map(|(letter, stacks)| (letter, self.state(stacks))).collect();
        Ok(self.states[state.index()].moves.insert(moves).clone())
    }

    fn push(&mut self, top: Symbol, beneath: Stack) -> Stack {
        *self.known_stacks.entry((top, beneath)).or_insert_with(|| {
            let length = top.nonterminal().map_or(1, |it| self.shortest[it.index()]);
            self.stacks.push((Some(top), beneath, self.stacks[beneath.index()].2.saturating_add(length)));
            Stack::from_index(self.stacks.len() - 1)
        })
    }

    fn state(&mut self, mut stacks: Vec<Stack>) -> State {
        stacks.sort();
        stacks.dedup();
        *self.known_states.entry(stacks.into()).or_insert_with_key(|stacks| {
            let rest = stacks.iter().map(|stack| self.stacks[stack.index()].2).min();
            self.states.push(Entry { stacks: stacks.clone(), rest, moves: None });
            State::from_index(self.states.len() - 1)
        })
    }
}
