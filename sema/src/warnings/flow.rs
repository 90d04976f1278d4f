//! What can have run before the current point: whether anything, and which assignments.
//!
//! One pass in source order is enough but for loops, where a later assignment can reach an earlier read. Such a read
//! is held against its variable until the scope ends, and an assignment in the same loop clears it.

use std::num::NonZeroU32;

use minic_diagnostics::Span;

use crate::rules::switches::OpenSwitch;
use crate::scopes::{Scopes, SymbolId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Reach {
    #[default]
    Reachable,
    /// Control cannot get past the statement at this span.
    CutOff(Span),
    /// Unreachable, and the warning is given.
    Reported,
}

/// Where a loop starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LoopId(NonZeroU32);

#[derive(Clone, Copy)]
pub(crate) struct Loop {
    id: LoopId,
    /// [`Flow::conditions`] in its body.
    conditions: u32,
    pub is_left: bool,
    pub is_continued: bool,
}

/// What has happened to a variable.
pub(crate) struct Usage {
    pub is_used: bool,
    pub may_have_value: bool,
    /// How many loops are around its declaration.
    pub loops: u16,
    /// The outermost loop in its scope that assigned it last.
    pub assigned_in: Option<LoopId>,
    pub early_read: Option<Box<EarlyRead>>,
}

#[derive(Clone, Copy)]
pub(crate) struct EarlyRead {
    pub span: Span,
    /// The read may be skipped in this loop's first round.
    round_of: Option<LoopId>,
    /// [`Flow::conditions`] there.
    conditions: u32,
}

impl Usage {
    /// Of a global, a parameter, or anything else that needs no warning.
    pub const UNWATCHED: Self =
        Self { is_used: true, may_have_value: true, loops: 0, assigned_in: None, early_read: None };

    /// Notes that anything may have happened to it.
    pub fn excuse(&mut self) {
        (self.is_used, self.may_have_value, self.early_read) = (true, true, None);
    }
}

/// The state around a function that is defined inside another.
pub(crate) struct OuterFlow {
    reach: Reach,
    loops: Option<Vec<Loop>>,
}

/// The state before one branch of an `if`.
pub(crate) struct Fork {
    assigned: usize,
    first_inner_symbol: SymbolId,
    jumps: u32,
}

#[derive(Default)]
pub(crate) struct Flow {
    pub reach: Reach,
    pub loops: Vec<Loop>,
    pub switches: Vec<OpenSwitch>,
    /// Whether this top-level item has had a label outside any `switch`.
    pub has_stray_label: bool,
    /// How many conditions the current point depends on.
    pub conditions: u32,
    /// How many the current statement does.
    pub statement_conditions: u32,
    /// How many `break`s and `continue`s there have been.
    pub jumps: u32,
    /// How many `sizeof`s the current point is in.
    pub unevaluated: u32,
    /// Variables in the order in which they got a value.
    assigned: Vec<SymbolId>,
    /// Those that got it in a branch beside the current one.
    aside: Vec<SymbolId>,
}

impl Flow {
    pub fn is_reachable(&self) -> bool {
        self.reach == Reach::Reachable
    }

    pub fn end_top_level_item(&mut self) {
        self.assigned.clear();
        self.has_stray_label = false;
        self.reach = Reach::Reachable;
    }

    pub fn enter_function(&mut self) -> OuterFlow {
        let loops = (!self.loops.is_empty()).then(|| std::mem::take(&mut self.loops));
        OuterFlow { reach: std::mem::take(&mut self.reach), loops }
    }

    pub fn leave_function(&mut self, outer: OuterFlow) {
        self.reach = outer.reach;
        if let Some(loops) = outer.loops {
            self.loops = loops;
        }
    }

    /// The `switch` that a `break` would leave.
    pub fn innermost_switch(&mut self) -> Option<&mut OpenSwitch> {
        self.switches.last_mut().filter(|switch| switch.loops == self.loops.len())
    }

    /// Notes a call that never returns, unless it may be skipped within its statement.
    pub fn halt(&mut self) {
        if self.conditions == self.statement_conditions && self.unevaluated == 0 {
            self.reach = Reach::Reported;
        }
    }

    pub fn new_local(&self) -> Usage {
        Usage { is_used: false, may_have_value: false, loops: self.loops.len() as u16, ..Usage::UNWATCHED }
    }

    pub fn enter_loop(&mut self, span: Span) {
        self.conditions += 1;
        self.loops.push(Loop {
            id: LoopId(NonZeroU32::MIN.saturating_add(span.start)),
            conditions: self.conditions,
            is_left: false,
            is_continued: false,
        });
    }

    /// Returns whether a `break` leaves it.
    pub fn leave_loop(&mut self) -> bool {
        self.conditions -= 1;
        self.loops.pop().is_some_and(|ended| ended.is_left)
    }

    #[inline]
    pub fn read(&self, usage: &mut Usage, span: Span) {
        usage.is_used = true;
        if !usage.may_have_value {
            self.read_early(usage, span);
        }
    }

    #[cold]
    fn read_early(&self, usage: &mut Usage, span: Span) {
        let around = self.loops.get(usize::from(usage.loops));
        let round_of = around.filter(|it| it.is_continued || it.conditions < self.conditions).map(|it| it.id);
        let is_excused =
            !self.is_reachable() || self.unevaluated > 0 || round_of.is_some() && round_of == usage.assigned_in;
        let is_worse = usage.early_read.as_ref().is_none_or(|earlier| earlier.round_of.is_some() && round_of.is_none());
        if !is_excused && is_worse {
            usage.early_read = Some(Box::new(EarlyRead { span, round_of, conditions: self.conditions }));
        }
    }

    /// `by` is the whole assignment: one that always reads the variable cannot be what gave that read its value.
    #[inline]
    pub fn write(&mut self, id: SymbolId, usage: &mut Usage, by: Span) {
        usage.is_used = true;
        if !usage.may_have_value || usage.early_read.is_some() {
            usage.assigned_in = self.loops.get(usize::from(usage.loops)).map(|it| it.id);
            usage.early_read.take_if(|read| {
                read.round_of.is_some()
                    && read.round_of == usage.assigned_in
                    && (!by.contains(read.span) || read.conditions > self.conditions)
            });
            if !std::mem::replace(&mut usage.may_have_value, true) {
                self.assigned.push(id);
            }
        }
    }

    /// Where the branches of an `if` start to set assignments aside.
    pub fn begin_branches(&mut self) -> usize {
        self.aside.len()
    }

    pub fn fork(&mut self, scopes: &Scopes) -> Fork {
        self.conditions += 1;
        Fork { assigned: self.assigned.len(), first_inner_symbol: scopes.next_id(), jumps: self.jumps }
    }

    /// Hides the branch's assignments from the next branch, and for good if the branch only returns.
    pub fn end_branch(&mut self, fork: Fork, scopes: &mut Scopes) {
        let goes_on = self.is_reachable() || self.jumps != fork.jumps;
        for id in self.assigned.drain(fork.assigned..).filter(|&id| id < fork.first_inner_symbol) {
            scopes[id].usage.may_have_value = false;
            self.aside.extend(goes_on.then_some(id));
        }
    }

    pub fn join(&mut self, first_aside: usize, forks: usize, scopes: &mut Scopes) {
        self.conditions -= forks as u32;
        for id in self.aside.drain(first_aside..) {
            if !std::mem::replace(&mut scopes[id].usage.may_have_value, true) {
                self.assigned.push(id);
            }
        }
    }
}
