//! Rewrites a grammar towards LL(1), and keeps its language.

mod draft;
mod factor;
mod left_recursion;
mod normal_form;

use minic_messages::Rewrite;

use self::draft::Draft;
use crate::{Analysis, Grammar, Undecided};

/// How many orders of the left-recursive symbols are tried, and in a grammar of how many rules at most.
const MAX_ORDERS: usize = 24;
const MAX_REORDERED_RULES: usize = 500;

/// Which rewrites to make.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// Remove left recursion, and then factor.
    #[default]
    Both,
    /// Only remove left recursion.
    LeftRecursion,
    /// Only factor common prefixes.
    Factoring,
    /// Reach the Chomsky normal form: each rule is `A -> B C` or `A -> a`, but for `S -> ε`.
    NormalForm,
}

/// One change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What was done, and why.
    pub description: String,
    /// The same, to be said in any language.
    pub message: Rewrite,
    /// The rules that it made, a nonterminal a line.
    pub rules: Vec<String>,
}

/// A grammar with the same language, and how it came about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewritten {
    /// It keeps the marks of error productions. It keeps recovery routines only if nothing changed.
    pub grammar: Grammar,
    /// In order.
    pub steps: Vec<Step>,
}

/// Why there is no rewritten grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// No rule would be left.
    EmptyLanguage,
    /// The new rules would be too many.
    Undecided(Undecided),
}

impl From<Undecided> for Refusal {
    fn from(bound: Undecided) -> Self {
        Self::Undecided(bound)
    }
}

/// Rewrites only the rules that need it. If both rewrites do not reach LL(1), it tries other orders of the
/// left-recursive symbols. Factoring also takes a fragment that derives no sentence.
///
/// # Errors
///
/// If the language is empty and more than factoring is to be done, or more than 200,000 symbols would have to be written.
pub fn rewrite(analysis: &Analysis<'_>, goal: Goal) -> Result<Rewritten, Refusal> {
    let takes_fragment = || goal == Goal::Factoring || goal != Goal::NormalForm && analysis.left_recursive().is_empty();
    if analysis.is_language_empty() && !takes_fragment() {
        return Err(Refusal::EmptyLanguage);
    }
    let is_ll1 = |rewritten: &Rewritten| Analysis::new(&rewritten.grammar).is_ll1();
    let first = in_order(analysis, goal, 0);
    if goal != Goal::Both || analysis.grammar().rules().len() > MAX_REORDERED_RULES || first.as_ref().is_ok_and(is_ll1)
    {
        return Ok(first?);
    }
    let mut others =
        (1..left_recursion::orders(analysis).min(MAX_ORDERS)).flat_map(|order| in_order(analysis, goal, order));
    Ok(others.find(is_ll1).map_or(first, Ok)?)
}

fn in_order(analysis: &Analysis<'_>, goal: Goal, order: usize) -> Result<Rewritten, Undecided> {
    let mut draft = Draft::new(analysis);
    if goal == Goal::NormalForm {
        normal_form::reach(&mut draft, analysis)?;
        return Ok(draft.finish());
    }
    if goal != Goal::Factoring {
        left_recursion::remove(&mut draft, analysis, order)?;
        draft.drop_unused();
    }
    if goal != Goal::LeftRecursion {
        factor::factor(&mut draft)?;
        draft.drop_unused();
    }
    Ok(draft.finish())
}
