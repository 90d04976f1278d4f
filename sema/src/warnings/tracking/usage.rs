//! Follows each local variable: whether it is used, and whether it can have a value where it is read.
//!
//! One pass in source order is enough except in a loop, where a later assignment can reach an earlier read in the next
//! round. So an early read is only noted, and an assignment in the same loop can still clear it.

use minic_diagnostics::Span;

use super::flow::{Flow, Frame, FrameKind};
use crate::scopes::{Home, SymbolId};
use crate::types::{Type, Types};

/// What has happened to a variable.
#[derive(Clone, Copy)]
pub(crate) struct Usage {
    pub is_used: bool,
    pub may_have_value: bool,
    /// How many frames are around its declaration.
    depth: u32,
    /// The outermost loop inside the variable's scope, if the last assignment was in one.
    assigned_in: Option<FrameKind>,
    pub(crate) early_read: Option<EarlyRead>,
}

#[derive(Clone, Copy)]
pub(crate) struct EarlyRead {
    pub span: Span,
    /// The outermost loop inside the variable's scope, if its first round may skip the read.
    skipped_in: Option<FrameKind>,
    conditions: u32,
}

impl Usage {
    /// Of a parameter, or of anything else that needs no warning.
    pub const UNWATCHED: Self =
        Self { is_used: true, may_have_value: true, depth: 0, assigned_in: None, early_read: None };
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

    /// For a symbol of an earlier item, the subtraction wraps and gives a position that is out of range.
    #[inline]
    fn position(&self, symbol: SymbolId) -> usize {
        symbol.0.wrapping_sub(self.first.0) as usize
    }
}

impl Flow {
    pub fn watch(&mut self, symbol: SymbolId, ty: Type, home: Home, types: &Types<'_>) {
        // What the parts of an array or a struct hold is not followed.
        let may_have_value = home == Home::Static || !types.is_scalar(ty);
        let new = Usage { is_used: false, may_have_value, depth: self.frames.len() as u32, ..Usage::UNWATCHED };
        self.variables.usages.resize(self.variables.position(symbol), Usage::UNWATCHED);
        self.variables.usages.push(if ty.is_error() { Usage::UNWATCHED } else { new });
    }

    #[inline]
    pub fn update(&mut self, symbol: SymbolId, change: impl FnOnce(&mut Usage)) {
        let position = self.variables.position(symbol);
        self.variables.usages.get_mut(position).map(change);
    }

    /// Takes out the last variable, if it is `first` or later.
    #[inline]
    pub fn end_usage(&mut self, first: SymbolId) -> Option<(SymbolId, Usage)> {
        let last = self.variables.usages.len().checked_sub(1).filter(|&last| last >= self.variables.position(first))?;
        Some((SymbolId(self.variables.first.0 + last as u32), self.variables.usages.pop()?))
    }

    #[inline]
    pub fn read(&mut self, symbol: SymbolId, span: Span) {
        let position = self.variables.position(symbol);
        let Some(usage) = self.variables.usages.get_mut(position) else { return };
        usage.is_used = true;
        if !usage.may_have_value && self.is_reachable() && self.unevaluated == 0 {
            self.read_early(position, span);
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

    #[inline]
    pub fn write(&mut self, symbol: SymbolId, by: Span) {
        let position = self.variables.position(symbol);
        let Some(usage) = self.variables.usages.get_mut(position) else { return };
        usage.is_used = true;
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
