//! Follows control through one top-level item: whether it can get to the current point, and under which conditions.

use minic_ast::{Label, LabelKind, Stmt};
use minic_diagnostics::Span;

use super::history::{History, Time};
use super::usage::{Mark, Variables};
use crate::damage::DamageMap;
use crate::events::Part;
use crate::scopes::SymbolId;
use crate::value::Operand;
use crate::{layout, library};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Reach {
    #[default]
    Reachable,
    /// Control cannot get past the statement at this span.
    CutOff(Span),
    /// Unreachable, and no more warnings are needed about that.
    Silent,
}

#[derive(Default)]
pub(crate) struct Flow {
    pub(crate) reach: Reach,
    /// The statements around the current point, the outermost first.
    pub(crate) frames: Vec<Frame>,
    /// How many conditions decide whether the current point runs.
    pub(crate) conditions: u32,
    /// How many of those are inside the current expression.
    pub(crate) optional: u32,
    pub(crate) unevaluated: u32,
    /// How many `break`s and `continue`s there have been.
    pub(crate) jumps: u32,
    /// Whether a label for `goto` has been passed. From there on, control may come from anywhere in the function.
    pub(crate) has_named_label: bool,
    pub(crate) variables: Variables,
    pub(crate) history: History,
}

pub(crate) struct Frame {
    pub kind: FrameKind,
    /// The reach and the conditions before the statement.
    before: Reach,
    pub conditions: u32,
    pub mark: Mark,
    /// Whether a way to the next statement has been found.
    goes_on: bool,
    pub is_continued: bool,
    /// How many branches of an `if` lead to the next statement.
    pub branches_going_on: u32,
    pub entered: Time,
    /// When control last came in from outside: at its start, or at a label.
    pub reentered: Time,
    pub last_break: Time,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FrameKind {
    /// With where it starts, which tells one loop from another.
    Loop(u32),
    Switch {
        has_default: bool,
    },
    Other,
}

impl Flow {
    /// `first_symbol` is the first that the item can declare.
    pub fn new(first_symbol: SymbolId) -> Self {
        Self { variables: Variables::new(first_symbol), ..Self::default() }
    }

    pub(crate) fn is_reachable(&self) -> bool {
        self.reach == Reach::Reachable
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(&mut self, part: Part<'_>, damage: &DamageMap) {
        match part {
            Part::Function(..) => {
                self.push(FrameKind::Other, false, 0);
                self.reach = Reach::Reachable;
            }
            Part::If(statement) => self.push(FrameKind::Other, statement.otherwise.is_none(), 0),
            Part::Branch => self.push(FrameKind::Other, false, 1),
            Part::Loop(statement) => self.push(FrameKind::Loop(statement.span().start), false, 1),
            Part::Switch(switch) => {
                self.push(FrameKind::Switch { has_default: false }, damage.overlaps(switch.span), 1);
                // Only a label leads into the body.
                self.reach = Reach::Silent;
            }
            Part::Optional => (self.conditions, self.optional) = (self.conditions + 1, self.optional + 1),
            Part::Unevaluated => self.unevaluated += 1,
            Part::Damaged => self.reach = Reach::Reachable,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leave(&mut self, part: Part<'_>, source: &str) {
        match part {
            Part::Function(..) => self.reach = self.frames.pop().map_or(self.reach, |function| function.before),
            Part::If(statement) => self.pop(|| layout::first_word(source, statement.span)),
            Part::Branch => self.end_branch(),
            Part::Loop(Stmt::While(statement)) => self.pop(|| statement.condition.span()),
            Part::Loop(statement) => self.pop(|| layout::first_word(source, statement.span())),
            Part::Switch(switch) => self.pop(|| layout::first_word(source, switch.span)),
            Part::Optional => (self.conditions, self.optional) = (self.conditions - 1, self.optional - 1),
            Part::Unevaluated => self.unevaluated -= 1,
            Part::Damaged => self.reach = Reach::Reachable,
        }
    }

    fn push(&mut self, kind: FrameKind, goes_on: bool, more_conditions: u32) {
        let (before, conditions, mark) = (self.reach, self.conditions, self.mark());
        let entered = self.history.tick();
        self.frames.push(Frame {
            kind,
            before,
            conditions,
            mark,
            goes_on,
            is_continued: false,
            branches_going_on: 0,
            entered,
            reentered: entered,
            last_break: Time::NEVER,
        });
        self.conditions += more_conditions;
    }

    /// Ends an `if`, a loop or a `switch`. If control cannot get past it, `cause` is shown.
    fn pop(&mut self, cause: impl FnOnce() -> Span) {
        let Some(Frame { kind, before, conditions, mark, goes_on, .. }) = self.frames.pop() else { return };
        let falls_out = matches!(kind, FrameKind::Switch { has_default } if !has_default || self.is_reachable());
        self.reach = if goes_on || falls_out || before != Reach::Reachable { before } else { Reach::CutOff(cause()) };
        self.conditions = conditions;
        self.join_branches(mark);
    }

    /// The condition of a branch holds for the later branches too, so it stays until the `if` ends.
    fn end_branch(&mut self) {
        let (Some(branch), is_reachable) = (self.frames.pop(), self.is_reachable()) else { return };
        self.set_branch_aside(branch.mark);
        if let Some(statement) = self.frames.last_mut() {
            (statement.goes_on, self.reach) = (statement.goes_on || is_reachable, statement.before);
            statement.branches_going_on += u32::from(is_reachable);
        }
    }

    /// A condition was tested. If it can be false, it can end its loop.
    pub fn test(&mut self, truth: Option<bool>) {
        if let Some(Frame { kind: FrameKind::Loop(_), goes_on, .. }) = self.frames.last_mut() {
            *goes_on |= truth != Some(true) && self.reach == Reach::Reachable;
        }
    }

    pub fn end_loop_body(&mut self) {
        if self.frames.last().is_some_and(|innermost| innermost.is_continued) {
            self.reach = Reach::Reachable;
        }
    }

    pub fn label(&mut self, label: &Label<'_>) {
        self.reach = Reach::Reachable;
        if let LabelKind::Named(_) = label.kind {
            self.history.note_exit();
            return self.has_named_label = true;
        }
        let switch = self.frames.iter_mut().rfind(|frame| matches!(frame.kind, FrameKind::Switch { .. }));
        if let Some(Frame { kind: FrameKind::Switch { has_default }, before, reentered, .. }) = switch {
            *reentered = self.history.tick();
            *has_default |= matches!(label.kind, LabelKind::Default);
            self.reach = if *before == Reach::Reachable { Reach::Reachable } else { Reach::Silent };
        }
    }

    pub fn jump(&mut self, statement: Stmt<'_>) {
        let (is_reachable, now) = (self.is_reachable(), self.history.now);
        self.history.last_jump = now;
        match statement {
            Stmt::Return(_) | Stmt::Goto(_) => self.history.note_exit(),
            Stmt::Break(_) if let Some(left) = self.left_by_break() => {
                (left.goes_on, left.last_break) = (left.goes_on || is_reachable, now);
            }
            Stmt::Continue(_) if let Some(innermost) = self.innermost_loop() => innermost.is_continued |= is_reachable,
            _ => {}
        }
        self.jumps += u32::from(!matches!(statement, Stmt::Return(_)));
        if is_reachable {
            self.reach = Reach::CutOff(statement.span());
        }
    }

    pub fn unknown_jump(&mut self) {
        if let Some(innermost) = self.innermost_loop() {
            (innermost.goes_on, innermost.is_continued) = (true, true);
        }
        self.jumps += 1;
        self.history.note_exit();
    }

    /// A call such as `exit(1)` never returns. Many write a `return` after it anyway, so that gets no warning.
    pub fn library_call(&mut self, function: &str, arguments: &[Operand]) {
        if library::ends_the_program(function, arguments) {
            self.history.note_exit();
            if self.optional == 0 && self.unevaluated == 0 {
                self.reach = Reach::Silent;
            }
        }
    }

    pub(crate) fn left_by_break(&mut self) -> Option<&mut Frame> {
        self.frames.iter_mut().rfind(|frame| frame.kind != FrameKind::Other)
    }

    fn innermost_loop(&mut self) -> Option<&mut Frame> {
        self.frames.iter_mut().rfind(|frame| matches!(frame.kind, FrameKind::Loop(_)))
    }
}
