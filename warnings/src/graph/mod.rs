//! The control-flow graph of one function, as a list of steps like those of a simple machine.
//!
//! Control goes from each step to the next one, unless the step says otherwise. A basic block starts at each [`Step::Target`].

mod build;
mod effects;
mod expressions;
mod solver;
mod unassigned;

use std::cell::OnceCell;
use std::ops::Range;

use minic_diagnostics::Span;
use minic_typed::{DeclarationId, Expr, Loop, Stmt};

pub(crate) use self::effects::Effect;
pub(crate) use self::solver::{Facts, Group, groups};
use crate::library::Callee;

/// The number of a step.
pub(crate) type Position = usize;

/// A position in [`Graph::targets`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TargetId(u32);

#[derive(Default)]
pub(crate) struct Graph<'a> {
    pub steps: Vec<Step<'a>>,
    targets: Vec<Target>,
    /// Each comes before those inside it.
    pub loops: Vec<LoopSteps<'a>>,
    /// The same for each `if`, `switch` and loop.
    pub decisions: Vec<Decision<'a>>,
    /// The statements that cannot be reached, though the one before each of them can.
    pub cut_off: Vec<Position>,
    /// The targets of the `case`s that the step before them leads into.
    pub open_cases: Vec<Position>,
    /// Whether the last step can be reached.
    pub gets_to_the_end: bool,
    pub may_return: bool,
    pub may_exit: bool,
    /// The variables for which it takes the solver to know whether they have a value where they are read.
    pub maybe_unassigned: Vec<DeclarationId>,
    effects: OnceCell<Vec<(Effect, Position)>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Step<'a> {
    /// A statement starts. It comes with the start of the one before it in its block.
    Statement(&'a Stmt<'a>, Option<Position>),
    Target(TargetId),
    Go(TargetId, Edge),
    End(End),

    /// The variable starts to exist, with no value.
    Define(DeclarationId),
    /// Only pointers, characters and the variables that may have no value get this step.
    Read(Access<'a>, Use),
    /// With the new value, if that is simply assigned.
    Write(Access<'a>, Option<Expr<'a>>),
    /// Its address is taken, and whoever gets that may fill it.
    Address {
        variable: DeclarationId,
        is_argument: bool,
    },
    /// An element, a member or what a pointer points to is changed. It comes with its array, if that is known.
    Store(Option<DeclarationId>),
    Call(Expr<'a>, Callee),
    /// From here on, a test has shown that the pointer is `NULL`. With no span, it has shown the opposite.
    Null(DeclarationId, Option<Span>),
    /// `array[index]` in a loop, with how many conditions decide whether it runs.
    Element {
        expr: Expr<'a>,
        innermost_loop: usize,
        conditions: u32,
    },
}

impl Step<'_> {
    /// The variable that may have another value after it.
    pub fn changed(&self) -> Option<DeclarationId> {
        match *self {
            Self::Define(variable) | Self::Write(Access { variable, .. }, _) | Self::Address { variable, .. } => {
                Some(variable)
            }
            _ => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edge {
    /// Control may also go on with the next step.
    Sometimes,
    /// It leads on from the end of a branch or of a loop's body.
    Always,
    BreakOrContinue,
    Goto,
}

/// Why no step comes next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Return,
    /// A call such as `exit(1)`.
    Exit,
    /// The closing brace of the function.
    Brace,
    /// One of the edges of a `switch` has been taken.
    Dispatch,
}

/// A variable, or one of its members or elements.
#[derive(Clone, Copy)]
pub(crate) struct Access<'a> {
    pub variable: DeclarationId,
    pub is_whole: bool,
    pub expr: Expr<'a>,
}

/// What happens to a value that is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    /// It is a pointer, and what it points to is used.
    Followed,
    /// It is an argument or a result, and who gets it may use what it points to.
    Passed,
    /// It is compared with this constant.
    Compared(i64),
    Other,
}

#[derive(Clone, Copy)]
struct Target {
    /// `None` if a `goto` names a label that is not there.
    position: Option<Position>,
    role: Role,
    /// Whether a step that can be reached leads to it.
    is_reached: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// The end of the decision with this number.
    After(usize),
    /// A `case` or the `default` of that decision.
    Case(usize),
    /// The label of a `goto`.
    Named {
        is_used: bool,
        is_in_switch: bool,
    },
    Other,
}

pub(crate) struct LoopSteps<'a> {
    pub node: &'a Loop<'a>,
    pub span: Span,
    /// The start of the first part of a `for`.
    pub first_part: Option<&'a Stmt<'a>>,
    pub steps: Range<Position>,
    pub outer: Option<usize>,
    /// How many conditions decide whether its body runs.
    pub conditions: u32,
    end: TargetId,
}

pub(crate) struct Decision<'a> {
    pub statement: &'a Stmt<'a>,
    pub steps: Range<Position>,
}

impl<'a> Graph<'a> {
    pub fn role(&self, TargetId(id): TargetId) -> Role {
        self.targets[id as usize].role
    }

    pub fn position(&self, TargetId(id): TargetId) -> Option<Position> {
        self.targets[id as usize].position
    }

    /// The statement that starts at `position`, and those before it in its block.
    pub fn statements_back_from(&self, position: Position) -> impl Iterator<Item = &'a Stmt<'a>> {
        let at = |position: Position| {
            if let Step::Statement(own, previous) = self.steps[position] { Some((own, previous)) } else { None }
        };
        std::iter::successors(at(position), move |&(_, previous)| at(previous?)).map(|(own, _)| own)
    }

    /// The number of a loop, and then those of the loops around it.
    pub fn loops_from(&self, number: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(number), |&inner| self.loops[inner].outer)
    }

    /// The steps that can come straight after the one at `position`.
    pub fn successors(&self, position: Position) -> impl Iterator<Item = Position> {
        match self.steps[position] {
            Step::Go(to, edge) => [self.position(to), (edge == Edge::Sometimes).then_some(position + 1)],
            Step::End(_) => [None, None],
            _ => [None, Some(position + 1)],
        }
        .into_iter()
        .flatten()
    }
}
