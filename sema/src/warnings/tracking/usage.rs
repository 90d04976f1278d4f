//! Follows each local variable: whether it is used, and whether it can have a value where it is read.
//!
//! One pass in source order is enough except in a loop, where a later assignment can reach an earlier read in the next
//! round. So an early read is only noted, and an assignment in the same loop can still clear it.

use minic_diagnostics::Span;
use minic_typed::types::{Type, Types};

use super::flow::{Flow, Frame, FrameKind};
use super::history::Time;
use crate::scopes::{Home, SymbolId};
use crate::warnings::variables::sometimes_unassigned::Gap;

/// What has happened to a variable.
#[derive(Clone, Copy)]
pub(crate) struct Usage {
    pub role: Role,
    pub is_used: bool,
    pub may_have_value: bool,
    pub is_addressed: bool,
    /// How often it is mentioned, but for the statements that only change it.
    pub uses: u32,
    /// The latest first.
    pub last_writes: [Time; 2],
    pub last_assignment: Span,
    pub gap: Option<Gap>,
    /// The constant that its declaration gives it.
    pub first_value: Option<i32>,
    /// How many frames are around its declaration.
    depth: u32,
    /// The outermost loop inside the variable's scope, if the last assignment was in one.
    assigned_in: Option<FrameKind>,
    pub(crate) early_read: Option<EarlyRead>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Local,
    Parameter,
    /// Anything may happen to it.
    Unknown,
}

#[derive(Clone, Copy)]
pub(crate) struct EarlyRead {
    pub span: Span,
    /// The outermost loop inside the variable's scope, if its first round may skip the read.
    skipped_in: Option<FrameKind>,
    conditions: u32,
}

impl Usage {
    /// Of a symbol that needs no warning.
    pub const UNWATCHED: Self = Self {
        role: Role::Unknown,
        is_used: true,
        may_have_value: true,
        is_addressed: false,
        uses: 0,
        last_writes: [Time::NEVER; 2],
        last_assignment: Span::at(0),
        gap: None,
        first_value: None,
        depth: 0,
        assigned_in: None,
        early_read: None,
    };
}

#[derive(Default)]
pub(crate) struct Variables {
    /// The symbol of `usages[0]`.
    first: SymbolId,
    usages: Vec<Usage>,
    /// Positions in `usages`, in the order in which the variables got a value.
    assigned: Vec<u32>,
    /// Those that got it in an earlier branch of an `if` that has not ended yet.
    aside: Vec<u32>,
    /// The name of the variable that is being changed.
    last_written: Span,
}

/// How long the lists of [`Variables`] were, and how many jumps there had been, when a frame began.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    usages: u32,
    assigned: u32,
    aside: u32,
    jumps: u32,
}

impl Variables {
    pub fn new(first: SymbolId) -> Self {
        Self { first, ..Self::default() }
    }

    fn add(&mut self, symbol: SymbolId, usage: Usage) {
        const USUAL_COUNT: usize = 1024 / size_of::<Usage>();
        self.usages.reserve(USUAL_COUNT.saturating_sub(self.usages.len()));
        self.usages.resize(self.position(symbol), Usage::UNWATCHED);
        self.usages.push(usage);
    }

    fn symbols(&self, positions: Option<&[u32]>) -> impl Iterator<Item = SymbolId> {
        positions.into_iter().flatten().map(|position| SymbolId(self.first.0 + position))
    }

    /// For a symbol of an earlier item, the subtraction wraps and gives a position that is out of range.
    fn position(&self, symbol: SymbolId) -> usize {
        symbol.0.wrapping_sub(self.first.0) as usize
    }
}

impl Flow {
    pub fn watch(&mut self, symbol: SymbolId, ty: Type, home: Home, types: &Types) {
        // What the elements of an array hold is not followed.
        let may_have_value = home == Home::Static || types.is_array(ty);
        let new = Usage {
            role: Role::Local,
            is_used: false,
            may_have_value,
            depth: self.frames.len() as u32,
            ..Usage::UNWATCHED
        };
        self.variables.add(symbol, if ty.is_error() || ty.is_volatile() { Usage::UNWATCHED } else { new });
    }

    pub fn watch_parameter(&mut self, symbol: SymbolId) {
        self.variables.add(symbol, Usage { role: Role::Parameter, ..Usage::UNWATCHED });
    }

    /// `None` for a global variable.
    pub fn usage(&self, symbol: SymbolId) -> Option<&Usage> {
        self.variables.usages.get(self.variables.position(symbol))
    }

    /// Only a read that surely came before the use at `name` is still known.
    pub fn forget(&mut self, symbol: SymbolId, name: Span) {
        let came_before = |read: &EarlyRead| read.skipped_in.is_none() && read.span.end <= name.start;
        self.update(symbol, |usage| {
            *usage = Usage { early_read: usage.early_read.filter(came_before), ..Usage::UNWATCHED }
        });
        (self.history.last_global_change, self.history.last_memory_change) = (self.history.now, self.history.now);
    }

    pub fn take_address(&mut self, symbol: SymbolId) {
        self.history.kept_addresses += 1;
        self.update(symbol, |usage| usage.is_addressed = true);
        // Whoever gets the address may fill the variable.
        self.write(symbol, Span::default(), Span::default());
    }

    /// The expression at `place` is changed, by [`Self::write`] if it is a name.
    pub fn change(&mut self, place: Span) {
        if place != std::mem::take(&mut self.variables.last_written) {
            self.history.last_memory_change = self.history.now;
        }
    }

    /// The variables that got their first value in the innermost `if`, once for each branch that gave one and goes on.
    pub fn assigned_in_branches(&self) -> impl Iterator<Item = SymbolId> {
        let start = self.frames.last().map_or(u32::MAX, |frame| frame.mark.aside);
        self.variables.symbols(self.variables.aside.get(start as usize..))
    }

    /// The variables that got their first value in the innermost `switch`.
    pub fn assigned_in_cases(&self) -> impl Iterator<Item = SymbolId> {
        let start = self.frames.last().map_or(u32::MAX, |frame| frame.mark.assigned);
        self.variables.symbols(self.variables.assigned.get(start as usize..))
    }

    /// Whether a loop has begun since the variable was declared. It may then have its value from an earlier round.
    pub fn is_in_loop(&self, usage: &Usage) -> bool {
        outermost_loop(&self.frames, usage).is_some()
    }

    pub fn update(&mut self, symbol: SymbolId, change: impl FnOnce(&mut Usage)) {
        let position = self.variables.position(symbol);
        self.variables.usages.get_mut(position).map(change);
    }

    /// Takes out the last variable, if it is `first` or later.
    pub fn end_usage(&mut self, first: SymbolId) -> Option<(SymbolId, Usage)> {
        let last = self.variables.usages.len().checked_sub(1).filter(|&last| last >= self.variables.position(first))?;
        Some((SymbolId(self.variables.first.0 + last as u32), self.variables.usages.pop()?))
    }

    /// Returns whether the variable may lack a value. Only then is [`Self::read`] needed too.
    pub fn count_read(&mut self, symbol: SymbolId) -> bool {
        let position = self.variables.position(symbol);
        let Some(usage) = self.variables.usages.get_mut(position) else { return false };
        (usage.is_used, usage.uses) = (true, usage.uses + 1);
        !usage.may_have_value || usage.early_read.is_some() || usage.gap.is_some()
    }

    pub fn read(&mut self, symbol: SymbolId, span: Span) {
        if self.usage(symbol).is_some_and(|usage| !usage.may_have_value) && self.is_reachable() && self.unevaluated == 0
        {
            self.read_early(self.variables.position(symbol), span);
        }
    }

    #[cold]
    fn read_early(&mut self, position: usize, span: Span) {
        let usage = &mut self.variables.usages[position];
        let may_skip = |frame: &&Frame| frame.is_continued || frame.conditions + 1 < self.conditions;
        let skipped_in = outermost_loop(&self.frames, usage).filter(may_skip).map(|frame| frame.kind);
        let is_surer = usage.early_read.is_none_or(|earlier| earlier.skipped_in.is_some() && skipped_in.is_none());
        if is_surer && (skipped_in.is_none() || skipped_in != usage.assigned_in) {
            usage.early_read = Some(EarlyRead { span, skipped_in, conditions: self.conditions });
        }
    }

    pub fn write(&mut self, symbol: SymbolId, name: Span, by: Span) {
        let (position, now) = (self.variables.position(symbol), self.history.now);
        self.variables.last_written = name;
        let Some(usage) = self.variables.usages.get_mut(position) else {
            return self.history.global_writes.push((symbol, now));
        };
        (usage.is_used, usage.uses, usage.gap) = (true, usage.uses + 1, None);
        (usage.last_writes, usage.last_assignment) = ([now, usage.last_writes[0]], by);
        if usage.may_have_value && usage.early_read.is_none() {
            return;
        }
        usage.assigned_in = outermost_loop(&self.frames, usage).map(|frame| frame.kind);
        // `x = x + 1` always reads first, so it cannot be what gives that read a value.
        usage.early_read.take_if(|read| {
            let can_come_first = !by.contains(read.span) || read.conditions > self.conditions;
            read.skipped_in.is_some() && read.skipped_in == usage.assigned_in && can_come_first
        });
        if !std::mem::replace(&mut usage.may_have_value, true) {
            self.variables.assigned.push(position as u32);
        }
    }

    pub(crate) fn mark(&self) -> Mark {
        let Variables { usages, assigned, aside, .. } = &self.variables;
        Mark {
            usages: usages.len() as u32,
            assigned: assigned.len() as u32,
            aside: aside.len() as u32,
            jumps: self.jumps,
        }
    }

    /// Hides the assignments of a branch from the next branch, and from all the rest if the branch only returns.
    pub(crate) fn set_branch_aside(&mut self, start: Mark) {
        let goes_on = self.is_reachable() || self.jumps != start.jumps;
        let Variables { usages, assigned, aside, .. } = &mut self.variables;
        for position in assigned.drain(start.assigned as usize..).filter(|&position| position < start.usages) {
            usages[position as usize].may_have_value = false;
            aside.extend(goes_on.then_some(position));
        }
    }

    /// After an `if`, a variable may have the value that any branch gave it.
    pub(crate) fn join_branches(&mut self, start: Mark) {
        let Variables { usages, assigned, aside, .. } = &mut self.variables;
        for position in aside.drain(start.aside as usize..) {
            if !std::mem::replace(&mut usages[position as usize].may_have_value, true) {
                assigned.push(position);
            }
        }
    }
}

fn outermost_loop<'f>(frames: &'f [Frame], usage: &Usage) -> Option<&'f Frame> {
    frames.iter().skip(usage.depth as usize).find(|frame| matches!(frame.kind, FrameKind::Loop(_)))
}
