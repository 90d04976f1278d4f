//! Predictive parsing. The table-driven parser and recursive descent make the same choices, and differ only in where
//! the stack is kept; here it is a vector, so that no sentence can overflow it.

use super::recovery::{self, EmptyCell};
use super::{Action, Error, Mark, NodeId, Refusal, Work};
use crate::{Nonterminal, Remedy, RuleId, Symbol, Terminal, Undecided};

/// How often routines may run at one token, beyond once for each entry of the stack.
const MAX_ROUTINE_RUNS: usize = 200;

pub(super) struct Machine<'w, 'a> {
    work: &'w mut Work<'a>,
    stack: Vec<(Symbol, NodeId)>,
    position: usize,
    /// Terminals that recovery has put before the input; the last comes first.
    supplied: Vec<Terminal>,
    /// The nonterminals expanded at this token and not yet finished, each with the height of the stack beneath it.
    open: Vec<(Nonterminal, usize)>,
    is_open: Vec<bool>,
    /// All nonterminals expanded at this token.
    expanded: Vec<Nonterminal>,
    routine_runs_left: Option<usize>,
}

/// `script` holds the rules to use, in place of the table.
pub(super) fn parse(work: &mut Work<'_>, script: Option<&[RuleId]>) -> Result<(), Refusal> {
    let start = work.analysis.grammar().start();
    let mut machine = Machine::new(work, start.into());
    while machine.step(script)? {}
    Ok(())
}

impl<'w, 'a> Machine<'w, 'a> {
    pub fn new(work: &'w mut Work<'a>, top: Symbol) -> Self {
        let grammar = work.analysis.grammar();
        let stack =
            Vec::from_iter((top != grammar.end().into()).then(|| (top, work.recorder.add(Some(top), None, None))));
        let is_open = vec![false; grammar.nonterminals().len()];
        Self {
            work,
            stack,
            position: 0,
            supplied: vec![],
            open: vec![],
            is_open,
            expanded: vec![],
            routine_runs_left: None,
        }
    }

    /// Whether the first token is gone with all that was put in its place, or else the stack.
    pub fn has_moved_on(&self) -> bool {
        self.position > 0 && self.supplied.is_empty() || self.stack.is_empty()
    }

    /// Returns whether there is more to do.
    pub fn step(&mut self, script: Option<&[RuleId]>) -> Result<bool, Refusal> {
        let (analysis, end) = (self.work.analysis, self.work.analysis.grammar().end());
        self.work.budget.spend(1)?;
        let lookahead = self.supplied.last().copied().or(self.work.lookahead(self.position));
        let top = self.stack.last().map_or(end.into(), |&(symbol, _)| symbol);
        match top {
            Symbol::Terminal(terminal) if Some(terminal) == lookahead && terminal == end => {
                self.record(if self.work.errors.is_empty() { Action::Accept } else { Action::Finish });
                return Ok(false);
            }
            Symbol::Terminal(terminal) if Some(terminal) == lookahead => {
                self.record(Action::Match(terminal));
                self.pop(true);
                self.advance();
                return Ok(true);
            }
            Symbol::Terminal(_) => {}
            Symbol::Nonterminal(head) => {
                let rule = match script {
                    Some(script) => script.get(self.work.derivation.len()).copied(),
                    None => lookahead.and_then(|lookahead| analysis.cell(head, lookahead).next()),
                };
                if let Some(rule) = rule {
                    return self.expand(rule, Action::Expand(rule), script.is_none()).map(|()| true);
                }
            }
        }
        self.recover(top, lookahead)
    }

    fn recover(&mut self, top: Symbol, lookahead: Option<Terminal>) -> Result<bool, Refusal> {
        let (analysis, grammar) = (self.work.analysis, self.work.analysis.grammar());
        let (remedy, message) = match recovery::empty_cell(analysis, self.work.options, top, lookahead) {
            EmptyCell::Default(rule) => return self.expand(rule, Action::ExpandByDefault(rule), true).map(|()| true),
            EmptyCell::Stop => (None, None),
            // With nothing beneath it, all the rest of the input would be skipped.
            EmptyCell::Remedy(Remedy::Pop)
                if self.stack.len() == 1 && top.nonterminal().is_some() && lookahead != Some(grammar.end()) =>
            {
                (Some(Remedy::Delete), None)
            }
            EmptyCell::Remedy(remedy) => (Some(remedy), None),
            EmptyCell::InsertOr(otherwise) => {
                let stack = self.stack.iter().rev().map(|&(symbol, _)| symbol);
                let insertion = recovery::insertion(analysis, stack, lookahead, &mut self.work.budget)?;
                (Some(insertion.map_or(otherwise, Remedy::Insert)), None)
            }
            EmptyCell::Routine(index) => {
                let left = self.routine_runs_left.get_or_insert(self.stack.len() + MAX_ROUTINE_RUNS);
                *left = left.checked_sub(1).ok_or(Refusal::RoutineLoops(index))?;
                (Some(grammar.routines()[index].remedy), Some(grammar.routines()[index].message.clone()))
            }
        };
        let mut error = Error {
            expected: self.expected()?,
            top: Some(top),
            remedy,
            message,
            ..Error::at(grammar, self.work.words, self.position)
        };
        error.found = self.supplied.last().map_or(error.found, |&supplied| supplied.into());
        self.record(Action::Error(self.work.errors.len()));
        self.work.errors.push(error);
        match remedy {
            None => self.stack.last().into_iter().for_each(|&(_, node)| self.work.recorder.mark(node, Mark::Error)),
            Some(Remedy::Pop) => self.pop(false),
            Some(Remedy::Delete | Remedy::Replace(_)) => self.advance(),
            Some(Remedy::Insert(_)) => self.forget_token(),
        }
        if let Some(Remedy::Insert(terminal) | Remedy::Replace(terminal)) = remedy {
            self.supplied.push(terminal);
        }
        Ok(remedy.is_some())
    }

    /// Exactly what could come next: FOLLOW would promise too much, and the top of the stack too little.
    fn expected(&mut self) -> Result<Vec<Terminal>, Undecided> {
        let analysis = self.work.analysis;
        let stack = self.stack.iter().rev().map(|&(symbol, _)| symbol).chain([analysis.grammar().end().into()]);
        let nullable = stack.clone().take_while(|&symbol| analysis.is_nullable(symbol)).count();
        self.work.budget.spend(nullable)?;
        let mut expected = analysis.first_of(&stack.take(nullable + 1).collect::<Vec<_>>());
        self.expanded.iter().for_each(|&head| expected.add_all(analysis.first(head)));
        Ok(expected.iter().collect())
    }

    fn expand(&mut self, rule: RuleId, action: Action, may_loop: bool) -> Result<(), Refusal> {
        let grammar = self.work.analysis.grammar();
        let head = grammar[rule].head;
        while let Some((finished, _)) = self.open.pop_if(|&mut (_, beneath)| beneath >= self.stack.len()) {
            self.is_open[finished.index()] = false;
        }
        if may_loop && std::mem::replace(&mut self.is_open[head.index()], true) {
            return Err(Refusal::LeftRecursive(head));
        }
        self.record(action);
        self.work.budget.spend(grammar[rule].body.len() / 8)?;
        if let Some((_, node)) = self.stack.pop() {
            self.open.push((head, self.stack.len()));
            self.stack.extend(self.work.recorder.expand(grammar, rule, node));
        }
        self.expanded.push(head);
        self.work.derivation.push(rule);
        self.work.errors.extend(Error::of_rule(grammar, rule, self.work.words, self.position));
        Ok(())
    }

    /// A terminal that goes unmatched counts as supplied.
    fn pop(&mut self, is_matched: bool) {
        let Some((symbol, node)) = self.stack.pop() else { return };
        let Symbol::Terminal(terminal) = symbol else { return self.work.recorder.mark(node, Mark::Error) };
        self.work.matched.push(terminal);
        if is_matched && self.supplied.is_empty() {
            self.work.recorder.matched(node, self.position);
        } else {
            self.work.recorder.mark(node, Mark::Supplied);
            self.forget_token();
        }
    }

    fn advance(&mut self) {
        if self.supplied.pop().is_none() {
            self.position += 1;
            self.routine_runs_left = None;
        }
        self.forget_token();
    }

    fn forget_token(&mut self) {
        self.open.drain(..).for_each(|(head, _)| self.is_open[head.index()] = false);
        self.expanded.clear();
    }

    fn record(&mut self, action: Action) {
        self.work.recorder.step(
            self.stack.last().map(|&(_, node)| node),
            self.position,
            self.supplied.last().copied(),
            action,
        );
    }
}
