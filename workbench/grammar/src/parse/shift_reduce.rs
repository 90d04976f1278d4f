//! Bottom-up parsing with an LR table.

use super::{Action, Error, Mark, NodeId, Refusal, Work};
use crate::RuleId;
use crate::lr::Table;
use crate::lr0::{self, Automaton, StateId};

struct Entry {
    state: StateId,
    node: NodeId,
    /// How many tokens, and how many reductions, came before those of its subtree.
    first_token: usize,
    first_reduction: usize,
}

pub(super) fn parse(work: &mut Work<'_>) -> Result<(), Refusal> {
    let (table, grammar) = (Table::new(work.analysis, work.options.table)?, work.analysis.grammar());
    let (automaton, conflicts) = (table.automaton(), table.conflicts());
    if !conflicts.is_empty() && !work.options.prefer_first {
        return Err(Refusal::NotInClass(table.class(), conflicts));
    }
    let state_of = |stack: &[Entry]| stack.last().map_or(Automaton::START, |entry| entry.state);
    let (mut stack, mut reductions, mut position) = (Vec::<Entry>::new(), Vec::new(), 0);
    loop {
        work.budget.spend(1)?;
        let (state, top, lookahead) =
            (state_of(&stack), stack.last().map(|entry| entry.node), work.lookahead(position));
        match lookahead.and_then(|lookahead| table.actions(state, lookahead).min()) {
            Some(lr0::Action::Shift(state)) => {
                work.recorder.step(top, position, None, Action::Shift(state));
                let node = work.recorder.add(lookahead.map(Into::into), None, top);
                work.recorder.matched(node, position);
                stack.push(Entry { state, node, first_token: position, first_reduction: reductions.len() });
                position += 1;
            }
            Some(lr0::Action::Reduce(id)) => {
                work.recorder.step(top, position, None, Action::Reduce(id));
                let rule = &grammar[id];
                let base = stack.len() - rule.body.len();
                let empty = rule.body.is_empty().then(|| work.recorder.add(None, None, None));
                let node =
                    work.recorder.add(Some(rule.head.into()), None, stack[..base].last().map(|entry| entry.node));
                let (first_token, first_reduction) =
                    stack.get(base).map_or((position, reductions.len()), |it| (it.first_token, it.first_reduction));
                for child in stack.drain(base..).map(|entry| entry.node).chain(empty) {
                    work.recorder.change(child, |child| child.parent = Some(node));
                }
                if let Some(error) = Error::of_rule(grammar, id, work.words, first_token) {
                    work.errors.push(error);
                    work.recorder.mark(node, Mark::Error);
                }
                reductions.push((id, first_reduction));
                work.reductions.push(id);
                let state = automaton.goto(state_of(&stack), rule.head.into()).unwrap_or(Automaton::START);
                stack.push(Entry { state, node, first_token, first_reduction });
            }
            Some(lr0::Action::Accept) => {
                work.recorder.step(
                    top,
                    position,
                    None,
                    if work.errors.is_empty() { Action::Accept } else { Action::Finish },
                );
                work.derivation = leftmost(&reductions);
                return Ok(());
            }
            None => {
                work.recorder.step(top, position, None, Action::Error(work.errors.len()));
                let expected = grammar.lookaheads().filter(|&it| table.actions(state, it).next().is_some());
                work.errors.push(Error { expected: expected.collect(), ..Error::at(grammar, work.words, position) });
                return Ok(());
            }
        }
        stack.last().into_iter().for_each(|top| work.recorder.change(top.node, |node| node.state = Some(top.state)));
    }
}

/// Turns the rules of one tree from postorder, each with the place where its subtree starts, into preorder.
fn leftmost(reductions: &[(RuleId, usize)]) -> Vec<RuleId> {
    let mut derivation = Vec::with_capacity(reductions.len());
    let mut pending = Vec::from_iter(reductions.len().checked_sub(1));
    while let Some(parent) = pending.pop() {
        let (rule, first) = reductions[parent];
        derivation.push(rule);
        let before = |place: usize| (place > first).then(|| place - 1);
        pending.extend(std::iter::successors(before(parent), |&child| before(reductions[child].1)));
    }
    derivation
}
