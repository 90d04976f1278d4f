//! What panic-mode and phrase-level recovery put in the cells that have no rule.

use super::predictive::Machine;
use super::{Options, Recovery, Refusal, Work};
use crate::budget::{Budget, Undecided};
use crate::{Analysis, Remedy, RuleId, Symbol, Terminal, Word};

/// What a predictive parser does where the table has no rule, or a terminal does not match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EmptyCell {
    /// Reports the error and stops.
    Stop,
    /// Takes the ε rule of a nullable symbol, and reports nothing yet.
    Default(RuleId),
    /// Skips the lookahead, or pops the stack.
    Remedy(Remedy),
    /// Inserts the first terminal after which both it and the lookahead match, and with none, does this.
    InsertOr(Remedy),
    /// Runs the routine at this place in [`Grammar::routines`](crate::Grammar::routines).
    Routine(usize),
}

/// The entry for `top` (`$` for an empty stack) and `lookahead` (`None` for a word that is no terminal).
pub fn empty_cell(analysis: &Analysis<'_>, options: &Options, top: Symbol, lookahead: Option<Terminal>) -> EmptyCell {
    let grammar = analysis.grammar();
    let is_at_end = lookahead == Some(grammar.end());
    let routine = || grammar.routines().iter().position(|it| it.top == top && Some(it.lookahead) == lookahead);
    let default = top.nonterminal().and_then(|head| analysis.empty_rule(head)).map(EmptyCell::Default);
    match options.recovery {
        Recovery::None | Recovery::Global => EmptyCell::Stop,
        Recovery::Phrase => {
            let otherwise = if is_at_end { Remedy::Pop } else { Remedy::Delete };
            routine().map(EmptyCell::Routine).or(default).unwrap_or(EmptyCell::InsertOr(otherwise))
        }
        Recovery::Panic => {
            let pops = match top {
                Symbol::Terminal(terminal) => terminal != grammar.end(),
                Symbol::Nonterminal(head) => {
                    is_at_end
                        || lookahead.is_some_and(|it| analysis.follow(head).contains(it) || options.sync.contains(&it))
                }
            };
            default.unwrap_or(EmptyCell::Remedy(if pops { Remedy::Pop } else { Remedy::Delete }))
        }
    }
}

/// Runs each of the grammar's routines from its own cell, until the lookahead or the symbol is gone.
///
/// # Errors
///
/// For the first that never gets there, or whose cell is no error.
pub fn check_routines(analysis: &Analysis<'_>) -> Result<(), Refusal> {
    let options = Options { recovery: Recovery::Phrase, no_trace: true, ..Options::default() };
    let end = analysis.grammar().end();
    for (index, routine) in analysis.grammar().routines().iter().enumerate() {
        let has_rule =
            routine.top.nonterminal().is_some_and(|head| analysis.cell(head, routine.lookahead).next().is_some());
        if has_rule || routine.top == routine.lookahead.into() {
            return Err(Refusal::RoutineUnneeded(index));
        }
        let is_stuck = match routine.remedy {
            Remedy::Delete | Remedy::Replace(_) => routine.lookahead == end,
            Remedy::Insert(_) | Remedy::Pop => routine.top == end.into(),
        };
        if is_stuck {
            return Err(Refusal::RoutineLoops(index));
        }
        let words = Vec::from_iter((routine.lookahead != end).then(|| Word::from(routine.lookahead)));
        let mut work = Work::new(analysis, &options, &words);
        let mut machine = Machine::new(&mut work, routine.top);
        while !machine.has_moved_on() && machine.step(None)? {}
    }
    Ok(())
}

/// The first terminal after which both it and `lookahead` match. `stack` goes from the top down.
pub(super) fn insertion(
    analysis: &Analysis<'_>,
    stack: impl Iterator<Item = Symbol> + Clone,
    lookahead: Option<Terminal>,
    budget: &mut Budget,
) -> Result<Option<Terminal>, Undecided> {
    let (grammar, Some(lookahead)) = (analysis.grammar(), lookahead) else { return Ok(None) };
    let stack = stack.chain([grammar.end().into()]);
    for terminal in
        analysis.first_of(&stack.clone().take(1).collect::<Vec<_>>()).iter().filter(|&it| it != grammar.end())
    {
        let (mut pushed, mut beneath) = (Vec::new(), stack.clone());
        let mut matches = |next: Terminal| loop {
            budget.spend(1)?;
            let Some(top) = pushed.pop().or_else(|| beneath.next()) else { return Ok(false) };
            let Symbol::Nonterminal(head) = top else { return Ok(top == next.into()) };
            let Some(rule) = analysis.cell(head, next).next().or(analysis.empty_rule(head)) else { return Ok(false) };
            budget.spend(grammar[rule].body.len() / 8)?;
            pushed.extend(grammar[rule].body.iter().rev());
        };
        if matches(terminal)? && matches(lookahead)? {
            return Ok(Some(terminal));
        }
    }
    Ok(None)
}
