//! FIRST and FOLLOW. The rules of a grammar give constraints, each "this set includes that". One solver finds the least
//! solution fast; another goes round by round, as a student would, and notes what put each member in.

use minic_messages::Unit;

use super::Analysis;
use super::recursion::components;
use crate::budget::{Budget, Undecided};
use crate::{Grammar, Nonterminal, RuleId, Symbol, Terminal, TerminalSet};

const MAX_ROUND_STEPS: usize = 2_000_000;

/// Why a set has a member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// `$` follows the start symbol.
    Start,
    /// In FIRST: the symbol at this position of the rule can come first.
    Leads(RuleId, usize),
    /// In FOLLOW: the rule's symbols from this position on come next.
    ComesNext(RuleId, usize),
    /// In FOLLOW: the symbol can end this rule, so what follows the head follows it.
    Ends(RuleId),
}

/// New members of one set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Addition {
    /// Whose set.
    pub nonterminal: Nonterminal,
    /// What it gains.
    pub terminals: Vec<Terminal>,
    /// Why.
    pub cause: Cause,
}

/// Each fixed point as passes over the rules in order. A pass sees what it has added so far. The last, which adds
/// nothing, is left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rounds {
    /// The rules that show their heads to be nullable.
    pub nullable: Vec<Vec<RuleId>>,
    /// What FIRST sets gain.
    pub first: Vec<Vec<Addition>>,
    /// What FOLLOW sets gain.
    pub follow: Vec<Vec<Addition>>,
}

enum Source {
    Known(TerminalSet),
    /// The set of the same kind of another nonterminal.
    Set(Nonterminal),
}

pub(super) struct Constraint {
    target: Nonterminal,
    source: Source,
    cause: Cause,
}

impl Analysis<'_> {
    /// The work behind the sets.
    ///
    /// # Errors
    ///
    /// If it takes more than two million steps.
    pub fn rounds(&self) -> Result<Rounds, Undecided> {
        let budget = &mut Budget::new(MAX_ROUND_STEPS, Unit::Steps);
        Ok(Rounds {
            nullable: nullable_rounds(self.grammar, budget)?,
            first: rounds(self.grammar, &self.first_constraints(), budget)?,
            follow: rounds(self.grammar, &self.follow_constraints(), budget)?,
        })
    }

    pub(super) fn first_constraints(&self) -> Vec<Constraint> {
        let of_rule = self.grammar.rules().flat_map(|(id, rule)| {
            self.leading(&rule.body).iter().enumerate().map(move |(position, &symbol)| {
                let source = symbol.nonterminal().map_or_else(|| Source::Known(self.first_of(&[symbol])), Source::Set);
                Constraint { target: rule.head, source, cause: Cause::Leads(id, position) }
            })
        });
        of_rule.collect()
    }

    pub(super) fn follow_constraints(&self) -> Vec<Constraint> {
        let end = Source::Known(self.first_of(&[self.grammar.end().into()]));
        let mut constraints = vec![Constraint { target: self.grammar.start(), source: end, cause: Cause::Start }];
        for (id, rule) in self.grammar.rules() {
            let own = constraints.len();
            // From right to left, so that FIRST of the rest grows by one symbol at a time.
            let (mut rest, mut rest_is_nullable) = (TerminalSet::new(self.grammar), true);
            for (position, &symbol) in rule.body.iter().enumerate().rev() {
                if let Symbol::Nonterminal(target) = symbol {
                    let ends = rest_is_nullable.then(|| (Source::Set(rule.head), Cause::Ends(id)));
                    let next =
                        (!rest.is_empty()).then(|| (Source::Known(rest.clone()), Cause::ComesNext(id, position + 1)));
                    constraints.extend(ends.into_iter().chain(next).map(|(source, cause)| Constraint {
                        target,
                        source,
                        cause,
                    }));
                }
                if !self.is_nullable(symbol) {
                    (rest, rest_is_nullable) = (TerminalSet::new(self.grammar), false);
                }
                self.add_first(&mut rest, symbol);
            }
            constraints[own..].reverse();
        }
        constraints
    }
}

/// Sets that include each other are equal, so each such group is solved once, after all that it depends on.
pub(super) fn solve(grammar: &Grammar, constraints: &[Constraint]) -> Vec<TerminalSet> {
    let mut sets = vec![TerminalSet::new(grammar); grammar.nonterminals().len()];
    let mut includes = vec![Vec::new(); sets.len()];
    for Constraint { target, source, .. } in constraints {
        match source {
            Source::Known(terminals) => sets[target.index()].add_all(terminals),
            Source::Set(other) => includes[target.index()].push(*other),
        }
    }
    let edges = grammar.nonterminals().flat_map(|from| includes[from.index()].iter().map(move |&to| (from, to)));
    for group in components(grammar, edges) {
        let mut union = TerminalSet::new(grammar);
        let sources = group.iter().flat_map(|member| includes[member.index()].iter().chain([member]));
        sources.for_each(|source| union.add_all(&sets[source.index()]));
        group.iter().for_each(|member| sets[member.index()].clone_from(&union));
    }
    sets
}

fn rounds(grammar: &Grammar, constraints: &[Constraint], budget: &mut Budget) -> Result<Vec<Vec<Addition>>, Undecided> {
    let mut sets = vec![TerminalSet::new(grammar); grammar.nonterminals().len()];
    until_stable(|additions| {
        constraints.iter().try_for_each(|&Constraint { target, ref source, cause }| {
            let source = match source {
                Source::Known(terminals) => terminals,
                Source::Set(other) => &sets[other.index()],
            };
            let terminals: Vec<Terminal> = source.without(&sets[target.index()]).collect();
            budget.spend(1 + terminals.len())?;
            terminals.iter().for_each(|&terminal| sets[target.index()].insert(terminal));
            additions.extend((!terminals.is_empty()).then_some(Addition { nonterminal: target, terminals, cause }));
            Ok(())
        })
    })
}

fn nullable_rounds(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<Vec<RuleId>>, Undecided> {
    let mut nullable = vec![false; grammar.nonterminals().len()];
    until_stable(|found| {
        grammar.rules().try_for_each(|(id, rule)| {
            let is_nullable = |symbol: &Symbol| symbol.nonterminal().is_some_and(|it| nullable[it.index()]);
            if !nullable[rule.head.index()] && rule.body.iter().all(is_nullable) {
                nullable[rule.head.index()] = true;
                found.push(id);
            }
            budget.spend(1 + rule.body.len())
        })
    })
}

fn until_stable<T>(mut pass: impl FnMut(&mut Vec<T>) -> Result<(), Undecided>) -> Result<Vec<Vec<T>>, Undecided> {
    let mut rounds = Vec::new();
    loop {
        let mut news = Vec::new();
        pass(&mut news)?;
        if news.is_empty() {
            return Ok(rounds);
        }
        rounds.push(news);
    }
}
