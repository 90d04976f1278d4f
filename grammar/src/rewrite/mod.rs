//! Rewrites a grammar towards LL(1), and keeps its language.

mod draft;
mod factor;
mod left_recursion;

use self::draft::Draft;
use crate::{Analysis, Grammar, Undecided};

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
}

/// One change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What was done, and why.
    pub description: String,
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

/// Rewrites only the rules that need it.
///
/// # Errors
///
/// If the language is empty, or more than 200,000 symbols would have to be written.
pub fn rewrite(analysis: &Analysis<'_>, goal: Goal) -> Result<Rewritten, Refusal> {
    if analysis.is_language_empty() {
        return Err(Refusal::EmptyLanguage);
    }
    let mut draft = Draft::new(analysis);
    if goal != Goal::Factoring {
        left_recursion::remove(&mut draft, analysis)?;
        draft.drop_unused();
    }
    if goal != Goal::LeftRecursion {
        factor::factor(&mut draft)?;
        draft.drop_unused();
    }
    Ok(draft.finish())
}
