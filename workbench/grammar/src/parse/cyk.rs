//! Cocke, Younger and Kasami's method. The normal form has lost the grammar's own trees, so those come from Earley's.

use fixedbitset::FixedBitSet;
use minic_messages::Unit;

use super::{Chart, Refusal, Work, earley};
use crate::budget::Budget;
use crate::rewrite::{self, Goal, rewrite};
use crate::{Grammar, Nonterminal, RuleId, Symbol};

const MAX_STEPS: usize = 100_000_000;

/// CYK's table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Triangle {
    /// The Chomsky normal form, whose nonterminals the cells hold.
    pub grammar: Grammar,
    /// By the length of a stretch less one, and then by how many tokens stand before it.
    pub cells: Vec<Vec<Vec<Nonterminal>>>,
}

impl Triangle {
    /// Whether the start symbol derives the whole input.
    pub fn accepts(&self) -> bool {
        let (grammar, start) = (&self.grammar, self.grammar.start());
        let derives_empty = || grammar.alternatives(start).iter().any(|&rule| grammar[rule].body.is_empty());
        self.cells.last().map_or_else(derives_empty, |top| top[0].contains(&start))
    }
}

/// Returns the chart, and the derivation of a second tree.
pub(super) fn parse(work: &mut Work<'_>) -> Result<(Option<Chart>, Option<Vec<RuleId>>), Refusal> {
    let triangle = match rewrite(work.analysis, Goal::NormalForm) {
        Ok(normal) => Some(fill(normal.grammar, work)?),
        Err(rewrite::Refusal::EmptyLanguage) => None,
        Err(rewrite::Refusal::Undecided(bound)) => return Err(bound.into()),
    };
    let (_, other) = earley::parse(work)?;
    Ok((triangle.filter(|_| !work.options.no_trace).map(|it| Chart::Cyk(Box::new(it))), other))
}

fn fill(grammar: Grammar, work: &Work<'_>) -> Result<Triangle, Refusal> {
    let (tokens, original) = (work.words.len(), work.analysis.grammar());
    Budget::new(MAX_STEPS, Unit::Steps).spend((tokens.saturating_pow(3) / 6).saturating_mul(grammar.rules().len()))?;
    let heads = |is_wanted: &dyn Fn(&[Symbol]) -> bool| {
        let mut cell = FixedBitSet::with_capacity(grammar.nonterminals().len());
        cell.extend(grammar.rules().filter(|(_, rule)| is_wanted(&rule.body)).map(|(_, rule)| rule.head.index()));
        cell
    };
    let of_token = |position: usize| {
        let name = work.words[position].terminal.map(|it| original.bare_name(it));
        heads(&|body| matches!(*body, [Symbol::Terminal(it)] if Some(grammar.bare_name(it)) == name))
    };
    let mut rows: Vec<Vec<FixedBitSet>> = Vec::from_iter((tokens > 0).then(|| (0..tokens).map(of_token).collect()));
    for length in 2..=tokens {
        let cell = |start: usize| {
            heads(&|body| {
                let &[Symbol::Nonterminal(left), Symbol::Nonterminal(right)] = body else { return false };
                (1..length).any(|cut| {
                    rows[cut - 1][start].contains(left.index())
                        && rows[length - cut - 1][start + cut].contains(right.index())
                })
            })
        };
        rows.push((0..=tokens - length).map(cell).collect());
    }
    let members = |cell: &FixedBitSet| cell.ones().map(Nonterminal::from_index).collect();
    let cells = rows.iter().map(|row| row.iter().map(members).collect()).collect();
    Ok(Triangle { grammar, cells })
}
