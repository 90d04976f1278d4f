//! All the sentences of one length after another, built from the bottom up.
//!
//! This is slow where there are many terminals, but ambiguity costs it nothing, and that is what defeats
//! [`prefixes`](super::prefixes).

use std::collections::BTreeSet;

use super::prefixes::{Alphabet, Letter};
use crate::budget::{Budget, Undecided};
use crate::rewrite::{Goal, rewrite};
use crate::{Analysis, Grammar, Symbol};

pub(super) type Set = BTreeSet<Vec<Letter>>;

pub(super) struct Strings {
    /// In the Chomsky normal form.
    grammar: Grammar,
    letters: Vec<Letter>,
    /// By length, and then by nonterminal.
    derived: Vec<Vec<Set>>,
}

impl Strings {
    /// `None` if there is no normal form.
    pub fn new(analysis: &Analysis<'_>, alphabet: &mut Alphabet) -> Option<Self> {
        analysis.grammar().terminals().for_each(|it| _ = alphabet.letter(analysis.grammar().bare_name(it)));
        let grammar = rewrite(analysis, Goal::NormalForm).ok()?.grammar;
        let letters = grammar.terminals().map(|it| alphabet.letter(grammar.bare_name(it))).collect();
        Some(Self { grammar, letters, derived: Vec::new() })
    }

    /// The sentences of the next length, from 0 on.
    pub fn longer(&mut self, budget: &mut Budget) -> Result<&Set, Undecided> {
        let (length, mut sets) = (self.derived.len(), vec![Set::new(); self.grammar.nonterminals().len()]);
        for (_, rule) in self.grammar.rules() {
            let set = &mut sets[rule.head.index()];
            match *rule.body {
                [] if length == 0 => set.extend([Vec::new()]),
                [Symbol::Terminal(only)] if length == 1 => set.extend([vec![self.letters[only.index()]]]),
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    for cut in 1..length {
                        let (starts, ends) =
                            (&self.derived[cut][left.index()], &self.derived[length - cut][right.index()]);
                        budget.spend(1 + (starts.len() * ends.len()).saturating_mul(1 + length / 4))?;
                        set.extend(
                            starts.iter().flat_map(|start| ends.iter().map(|end| [start.as_slice(), end].concat())),
                        );
                    }
                }
                _ => budget.spend(1)?,
            }
        }
        self.derived.push(sets);
        Ok(&self.derived[length][self.grammar.start().index()])
    }
}
