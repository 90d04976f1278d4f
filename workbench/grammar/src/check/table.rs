//! A predictive parser that keeps no trace, and that can go back.
//!
//! The right sides stand in one list. The stack holds the places in that list at which to go on, like a stack of calls.

use super::recognizer::{Derivation, Recognizer};
use crate::budget::{Budget, Undecided};
use crate::{Analysis, RuleId, Symbol, Terminal};

/// A larger table would be nearly empty, and Earley's method needs no room for that.
const MAX_CELLS: usize = 4_000_000;

pub(super) struct Table {
    /// The start symbol and `$`, and then each right side. `None` ends each of them.
    bodies: Vec<Option<Symbol>>,
    /// Row by row: the rule, and where its right side starts.
    cells: Vec<Option<(RuleId, u32)>>,
    columns: usize,
}

impl Table {
    /// `None` if the grammar is not LL(1).
    pub fn new(analysis: &Analysis<'_>, is_usable: &[bool]) -> Option<Self> {
        let grammar = analysis.grammar();
        let columns = grammar.lookaheads().len();
        let size = Some(columns * grammar.nonterminals().len()).filter(|&size| size <= MAX_CELLS)?;
        let (mut bodies, mut cells) =
            (vec![Some(grammar.start().into()), Some(grammar.end().into()), None], vec![None; size]);
        for (id, rule) in grammar.rules().filter(|(id, _)| is_usable[id.index()]) {
            for lookahead in analysis.predict(id).iter() {
                let cell = &mut cells[rule.head.index() * columns + lookahead.index()];
                if cell.replace((id, bodies.len() as u32)).is_some() {
                    return None;
                }
            }
            bodies.extend(rule.body.iter().copied().map(Some).chain([None]));
        }
        Some(Self { bodies, cells, columns })
    }

    pub fn parser(&self, derives: bool, budget: Budget) -> Parser<'_> {
        let (frames, now) = (vec![Frame { next: 0, below: 0 }], Frame { next: 0, below: 0 });
        Parser { table: self, frames, kept: 1, now, derivation: derives.then(Vec::new), budget }
    }
}

#[derive(Clone, Copy)]
struct Frame {
    /// The place of the next symbol.
    next: u32,
    /// The frame to go on with after this right side.
    below: u32,
}

pub(super) struct Parser<'a> {
    table: &'a Table,
    frames: Vec<Frame>,
    /// A mark may need this many of the frames, so they stay when they are popped.
    kept: usize,
    now: Frame,
    derivation: Option<Vec<RuleId>>,
    budget: Budget,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    now: Frame,
    frames: usize,
    rules: usize,
}

impl Recognizer for Parser<'_> {
    type Mark = Mark;

    fn take(&mut self, terminal: Terminal) -> Result<bool, Undecided> {
        let Table { bodies, cells, columns } = self.table;
        let (mut now, mut steps) = (self.now, 0);
        let is_taken = loop {
            steps += 1;
            match bodies[now.next as usize] {
                Some(Symbol::Terminal(expected)) => break expected == terminal,
                Some(Symbol::Nonterminal(head)) => {
                    let Some((rule, body)) = cells[head.index() * columns + terminal.index()] else { break false };
                    self.budget.spend(std::mem::take(&mut steps))?;
                    self.derivation.iter_mut().for_each(|rules| rules.push(rule));
                    now.next += 1;
                    if bodies[body as usize].is_none() {
                        continue;
                    }
                    // A rule's last symbol needs no frame, so a long list does not make the stack deep.
                    if bodies[now.next as usize].is_some() {
                        self.frames.push(now);
                        now.below = self.frames.len() as u32 - 1;
                    }
                    now.next = body;
                }
                None => {
                    let below = now.below as usize;
                    now = self.frames[below];
                    self.frames.truncate(below.max(self.kept));
                }
            }
        };
        self.now = Frame { next: now.next + u32::from(is_taken), ..now };
        self.budget.spend(steps).map(|()| is_taken)
    }

    fn mark(&mut self) -> Mark {
        self.kept = self.frames.len();
        Mark { now: self.now, frames: self.kept, rules: self.derivation.as_ref().map_or(0, Vec::len) }
    }

    fn undo(&mut self, mark: Mark) {
        (self.now, self.kept) = (mark.now, mark.frames);
        self.frames.truncate(mark.frames);
        self.derivation.iter_mut().for_each(|rules| rules.truncate(mark.rules));
    }

    fn top(&self) -> Option<Symbol> {
        self.table.bodies[self.now.next as usize]
    }

    fn derivation(self) -> Result<Option<Derivation>, Undecided> {
        Ok(self.derivation.map(|rules| Derivation { rules, has_rival: false }))
    }
}
