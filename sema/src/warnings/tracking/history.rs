//! Remembers when each kind of thing last happened. So one comparison tells whether it has happened inside a loop.

use minic_ast::{Call, UnaryOp};
use smallvec::SmallVec;

use super::flow::Flow;
use super::usage::Role;
use crate::library;
use crate::scopes::SymbolId;
use crate::warnings::shapes::{after_prefix, as_name};

/// After more changes of global variables than this, any of them may have changed.
const MAX_GLOBAL_WRITES: usize = 32;

/// A step in the order in which the item is checked.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Time(u32);

impl Time {
    pub const NEVER: Self = Self(0);
}

#[derive(Default)]
pub(crate) struct History {
    pub now: Time,
    /// A `return`, or a call such as `exit`.
    pub last_exit: Time,
    /// The same, or a `break` or a `continue`.
    pub last_jump: Time,
    /// A call of a function that is not the library's.
    pub last_own_call: Time,
    /// Something that may have changed an element, a member, or what a pointer points to.
    pub last_memory_change: Time,
    /// Something that may have changed any global variable.
    pub last_global_change: Time,
    pub global_writes: SmallVec<[(SymbolId, Time); 8]>,
    /// How many addresses of variables were taken, other than for a call. Any of them may be in a pointer now.
    pub kept_addresses: u32,
}

impl History {
    /// All that has happened so far is before the time that this returns.
    pub fn tick(&mut self) -> Time {
        self.now.0 += 1;
        self.now
    }

    pub fn note_exit(&mut self) {
        (self.last_exit, self.last_jump) = (self.now, self.now);
    }

    pub fn note_call(&mut self, call: &Call<'_>, function: &str, is_builtin: bool) {
        let addresses =
            call.arguments.iter().filter_map(|&argument| as_name(after_prefix(argument, UnaryOp::AddressOf)?));
        self.kept_addresses = self.kept_addresses.saturating_sub(addresses.count() as u32);
        if !is_builtin {
            (self.last_own_call, self.last_global_change, self.last_memory_change) = (self.now, self.now, self.now);
        } else if !library::only_prints(function) && !library::only_computes(function) {
            self.last_memory_change = self.now;
        }
    }
}

/// A place in the item that was reached.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub depth: usize,
    pub time: Time,
}

impl Flow {
    /// `None` where an expression may be skipped.
    pub fn here(&mut self) -> Option<Point> {
        // The first condition of an `if` runs whenever the `if` does.
        let is_first_condition = self.frames.last().is_some_and(|frame| frame.conditions == self.conditions);
        let depth = self.frames.len() - usize::from(is_first_condition);
        self.surely_runs().then(|| Point { depth, time: self.history.tick() })
    }

    /// Whether the current point runs whenever its statement does.
    pub fn surely_runs(&self) -> bool {
        self.is_reachable() && self.optional == 0 && self.unevaluated == 0
    }

    /// Whether every way to the current point leads through `point`.
    pub fn has_passed(&self, point: Point) -> bool {
        let is_inside = |frame: usize| self.frames.get(frame).is_some_and(|frame| frame.reentered < point.time);
        self.is_reachable() && self.unevaluated == 0 && point.depth.checked_sub(1).is_none_or(is_inside)
    }

    /// When the innermost loop began, if nothing but its condition can end it.
    pub fn start_of_closed_loop(&self) -> Option<Time> {
        let frame = self.frames.last()?;
        (frame.last_break.max(self.history.last_exit) < frame.entered).then_some(frame.entered)
    }

    /// Whether the variable has surely been changed at most `times` times since `start`.
    pub fn has_few_changes(&self, symbol: SymbolId, start: Time, times: usize) -> bool {
        let history = &self.history;
        let may_change_by_pointer = history.kept_addresses > 0 && history.last_memory_change >= start;
        match self.usage(symbol) {
            Some(usage) if usage.role == Role::Unknown => false,
            Some(usage) => usage.last_writes[times] < start && !(usage.is_addressed && may_change_by_pointer),
            None => {
                let writes = &history.global_writes[history.global_writes.partition_point(|&(_, time)| time < start)..];
                history.last_global_change < start
                    && !may_change_by_pointer
                    && writes.len() <= MAX_GLOBAL_WRITES
                    && writes.iter().filter(|&&(written, _)| written == symbol).count() <= times
            }
        }
    }
}
