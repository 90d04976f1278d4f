//! Least-cost correction, for any grammar, after Aho and Peterson.
//!
//! For every stretch of the input and every *goal* (a symbol, or the tail of a rule) a table holds the fewest edits that
//! turn the stretch into something that the goal derives. Error productions take no part.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use minic_messages::Unit;

use super::{Error, Refusal};
use crate::budget::Budget;
use crate::{Analysis, Grammar, Remedy, RuleId, Symbol, Terminal, Word};

/// The longest input that global recovery takes.
pub const MAX_CORRECTED_TOKENS: usize = 200;
const MAX_CELLS: usize = 10_000_000;
const MAX_SENTENCE_STEPS: usize = 100_000;

type Cost = u32;
/// Two of these still add up.
const NEVER: Cost = Cost::MAX / 2;

pub(super) struct Correction {
    pub words: Vec<Word>,
    /// Which of `words` are made up.
    pub supplied: Vec<usize>,
    pub edits: Vec<Error>,
    pub derivation: Vec<RuleId>,
}

type GoalId = usize;

#[derive(Clone, Copy)]
enum Goal {
    Empty,
    Terminal(Terminal),
    /// The cheapest of its rules.
    Nonterminal,
    Pair(GoalId, GoalId),
}

/// How a goal got its cost.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    Directly,
    Rule(RuleId),
    SplitAt(u32),
}

/// What may get cheaper when a goal does, over the same stretch.
#[derive(Clone, Copy)]
enum User {
    Head(RuleId),
    /// A pair whose right half is all insertions.
    Left(GoalId),
    Right(GoalId),
}

struct Chart<'a> {
    grammar: &'a Grammar,
    words: &'a [Word],
    /// The nonterminals first, then the terminals, then `Empty`, then pairs.
    goals: Vec<Goal>,
    users: Vec<Vec<User>>,
    bodies: Vec<GoalId>,
    /// By stretch, then by goal.
    costs: Vec<Cost>,
    ways: Vec<Way>,
}

pub(super) fn correct(analysis: &Analysis<'_>, words: &[Word]) -> Result<Correction, Refusal> {
    Budget::new(MAX_CORRECTED_TOKENS, Unit::CorrectedTokens).spend(words.len())?;
    let mut chart = Chart::new(analysis.grammar(), words);
    let cells = chart.goals.len() * stretch_number(0, words.len() + 1);
    Budget::new(MAX_CELLS, Unit::CorrectedCells).spend(cells)?;
    (chart.costs, chart.ways) = (vec![NEVER; cells], vec![Way::Directly; cells]);
    for length in 0..=words.len() {
        (0..=words.len() - length).for_each(|start| chart.fill(start, start + length));
    }
    chart.read_off()
}

fn stretch_number(start: usize, end: usize) -> usize {
    end * (end + 1) / 2 + start
}

impl<'a> Chart<'a> {
    fn new(grammar: &'a Grammar, words: &'a [Word]) -> Self {
        let mut goals: Vec<Goal> = grammar.nonterminals().map(|_| Goal::Nonterminal).collect();
        goals.extend(grammar.terminals().map(Goal::Terminal).chain([Goal::Empty]));
        let (empty, mut users, mut bodies) = (goals.len() - 1, vec![Vec::new(); goals.len()], Vec::new());
        let goal_of = |symbol: &Symbol| match symbol {
            Symbol::Nonterminal(nonterminal) => nonterminal.index(),
            Symbol::Terminal(terminal) => grammar.nonterminals().len() + terminal.index(),
        };
        for (id, rule) in grammar.rules() {
            let pair = |right: GoalId, left: GoalId| {
                users[left].push(User::Left(goals.len()));
                users[right].push(User::Right(goals.len()));
                users.push(Vec::new());
                goals.push(Goal::Pair(left, right));
                goals.len() - 1
            };
            let body = rule.body.iter().rev().map(goal_of).reduce(pair).unwrap_or(empty);
            users[body].extend(rule.error.is_none().then_some(User::Head(id)));
            bodies.push(body);
        }
        Self { grammar, words, goals, users, bodies, costs: Vec::new(), ways: Vec::new() }
    }

    fn cell(&self, goal: GoalId, start: usize, end: usize) -> usize {
        stretch_number(start, end) * self.goals.len() + goal
    }

    /// Shorter stretches give each goal a first cost. Goals then lower each other's, the cheapest first.
    fn fill(&mut self, start: usize, end: usize) {
        let mut queue: BinaryHeap<Reverse<(Cost, GoalId, Way)>> = self.first_costs(start, end).collect();
        while let Some(Reverse((cost, goal, way))) = queue.pop().filter(|Reverse((cost, ..))| *cost < NEVER) {
            let cell = self.cell(goal, start, end);
            if self.costs[cell] < NEVER {
                continue;
            }
            (self.costs[cell], self.ways[cell]) = (cost, way);
            let inserted = |half: fn(GoalId, GoalId) -> GoalId, pair: GoalId, at: usize| match self.goals[pair] {
                Goal::Pair(left, right) => {
                    (cost + self.costs[self.cell(half(left, right), at, at)], pair, Way::SplitAt(at as u32))
                }
                _ => (NEVER, pair, Way::Directly),
            };
            queue.extend(self.users[goal].iter().map(|&user| match user {
                User::Head(rule) => Reverse((cost, self.grammar[rule].head.index(), Way::Rule(rule))),
                User::Left(pair) => Reverse(inserted(|_, right| right, pair, end)),
                User::Right(pair) => Reverse(inserted(|left, _| left, pair, start)),
            }));
        }
    }

    fn first_costs(&self, start: usize, end: usize) -> impl Iterator<Item = Reverse<(Cost, GoalId, Way)>> {
        let length = (end - start) as Cost;
        self.goals.iter().enumerate().filter_map(move |(id, &goal)| {
            let (cost, way) = match goal {
                Goal::Empty => (length, Way::Directly),
                Goal::Terminal(terminal) => {
                    (length.max(1) - Cost::from(self.find(terminal, start, end).is_some()), Way::Directly)
                }
                Goal::Nonterminal => return None,
                Goal::Pair(left, right) => {
                    let cost = |at| self.costs[self.cell(left, start, at)] + self.costs[self.cell(right, at, end)];
                    (start + 1..end).map(|at| (cost(at), Way::SplitAt(at as u32))).min()?
                }
            };
            Some(Reverse((cost, id, way)))
        })
    }

    fn find(&self, terminal: Terminal, start: usize, end: usize) -> Option<usize> {
        (start..end).find(|&position| self.words[position].terminal == Some(terminal))
    }

    fn read_off(&self) -> Result<Correction, Refusal> {
        let whole = (self.grammar.start().index(), 0, self.words.len());
        if self.costs[self.cell(whole.0, whole.1, whole.2)] >= NEVER {
            return Err(Refusal::EmptyLanguage);
        }
        let mut correction = Correction { words: vec![], supplied: vec![], edits: vec![], derivation: vec![] };
        let (mut pending, mut budget) = (vec![whole], Budget::new(MAX_SENTENCE_STEPS, Unit::Steps));
        while let Some((goal, start, end)) = pending.pop() {
            budget.spend(1)?;
            match (self.goals[goal], self.ways[self.cell(goal, start, end)]) {
                (_, Way::Rule(rule)) => {
                    correction.derivation.push(rule);
                    pending.push((self.bodies[rule.index()], start, end));
                }
                (Goal::Pair(left, right), Way::SplitAt(at)) => {
                    pending.extend([(right, at as usize, end), (left, start, at as usize)])
                }
                (Goal::Terminal(terminal), _) => self.edit(Some(terminal), start, end, &mut correction),
                _ => self.edit(None, start, end, &mut correction),
            }
        }
        Ok(correction)
    }

    /// Turns a stretch into one terminal, or into nothing.
    fn edit(&self, terminal: Option<Terminal>, start: usize, end: usize, correction: &mut Correction) {
        let kept = terminal.and_then(|terminal| self.find(terminal, start, end));
        let mut edit = |position, remedy| {
            correction.edits.push(Error { remedy: Some(remedy), ..Error::at(self.grammar, self.words, position) })
        };
        let mut first_deleted = start;
        match (terminal, kept) {
            (_, Some(position)) => correction.words.push(self.words[position].clone()),
            (Some(terminal), None) => {
                edit(start, if start == end { Remedy::Insert(terminal) } else { Remedy::Replace(terminal) });
                first_deleted += 1;
                correction.supplied.push(correction.words.len());
                correction.words.push(terminal.into());
            }
            (None, None) => {}
        }
        (first_deleted..end)
            .filter(|&position| Some(position) != kept)
            .for_each(|position| edit(position, Remedy::Delete));
    }
}
