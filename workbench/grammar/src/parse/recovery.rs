//! What panic-mode and phrase-level recovery put in the cells that have no rule.

use minic_messages::Unit;

use super::predictive::Machine;
use super::{Options, Recovery, Refusal, Work};
use crate::budget::{Budget, Undecided};
use crate::{Analysis, Remedy, RuleId, Symbol, Terminal, TerminalSet, Word};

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
    let (end, Some(lookahead)) = (analysis.grammar().end(), lookahead) else { return Ok(None) };
    let stack = stack.chain([end.into()]);
    for terminal in analysis.first_of(&stack.clone().take(1).collect::<Vec<_>>()).iter().filter(|&it| it != end) {
        if fit(analysis, stack.clone(), [terminal, lookahead], budget)? == Some(true) {
            return Ok(Some(terminal));
        }
    }
    Ok(None)
}

/// Whether `terminals` match, one after the other. `None` if `stack` runs out first.
fn fit(
    analysis: &Analysis<'_>,
    mut stack: impl Iterator<Item = Symbol>,
    terminals: [Terminal; 2],
    budget: &mut Budget,
) -> Result<Option<bool>, Undecided> {
    let (mut pushed, mut rest) = (Vec::new(), terminals.as_slice());
    while let [next, after @ ..] = rest {
        budget.spend(1)?;
        match pushed.pop().or_else(|| stack.next()) {
            None => return Ok(None),
            Some(Symbol::Terminal(top)) if top == *next => rest = after,
            Some(Symbol::Terminal(_)) => return Ok(Some(false)),
            Some(Symbol::Nonterminal(head)) => {
                let Some(rule) = analysis.cell(head, *next).next().or(analysis.empty_rule(head)) else {
                    return Ok(Some(false));
                };
                let body = &analysis.grammar()[rule].body;
                budget.spend(body.len() / 8)?;
                pushed.extend(body.iter().rev());
            }
        }
    }
    Ok(Some(true))
}

/// What [`EmptyCell::InsertOr`] inserts in one cell.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Insertion {
    /// The first of these that suits the rest of the stack is inserted.
    pub terminals: Vec<Terminal>,
    /// Whether the last of them suits any stack.
    pub is_sure: bool,
}

/// For `top` and each lookahead in order, what phrase-level recovery would insert.
pub fn insertions(analysis: &Analysis<'_>, top: Symbol) -> Vec<Insertion> {
    const STEPS_FOR_A_CELL: usize = 10_000;
    let grammar = analysis.grammar();
    let (starts, followers) = (analysis.first_of(&[top]), followers(analysis, top));
    let insertion = |lookahead: Terminal| {
        let (mut found, budget) = (Insertion::default(), &mut Budget::new(STEPS_FOR_A_CELL, Unit::Steps));
        for terminal in starts.iter().filter(|&it| it != grammar.end()) {
            let outcome = fit(analysis, [top].into_iter(), [terminal, lookahead], budget).unwrap_or(None);
            found.is_sure = outcome == Some(true);
            found.terminals.extend(outcome.unwrap_or(followers.contains(lookahead)).then_some(terminal));
            if found.is_sure {
                break;
            }
        }
        found
    };
    grammar.lookaheads().map(insertion).collect()
}

/// FOLLOW, of a terminal too.
fn followers(analysis: &Analysis<'_>, symbol: Symbol) -> TerminalSet {
    let mut set =
        symbol.nonterminal().map_or_else(|| TerminalSet::new(analysis.grammar()), |it| analysis.follow(it).clone());
    for (_, rule) in analysis.grammar().rules() {
        for at in (0..rule.body.len()).filter(|&at| rule.body[at] == symbol) {
            set.add_all(&analysis.first_of(&rule.body[at + 1..]));
            if analysis.is_all_nullable(&rule.body[at + 1..]) {
                set.add_all(analysis.follow(rule.head));
            }
        }
    }
    set
}
