//! Makes steps of statements.

use minic_typed::{self as typed, Expr, Label, Loop, Stmt, StmtKind, Switch};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::unassigned::{Mark, Unassigned};
use super::{Access, Decision, Edge, End, Graph, LoopSteps, Position, Role, Step, Target, TargetId, Use};
use crate::context::Context;
use crate::shapes::Shape;
use crate::terms::{Test, truth};

pub(super) struct Builder<'b, 'a> {
    pub cx: &'b Context<'a>,
    pub graph: Graph<'a>,
    /// The labels that statements of the tree mark: those of `goto` and of `switch`.
    marked: FxHashMap<Label, TargetId>,
    /// Where a `break` or a `continue` may lead from here.
    open: SmallVec<[(Label, TargetId); 8]>,
    /// The start of the innermost `switch`.
    switch: Option<Mark>,
    /// Whether the next step can be reached.
    is_reached: bool,
    pub unassigned: Unassigned,
    pub innermost_loop: Option<usize>,
    /// How many conditions decide whether the next step runs.
    pub conditions: u32,
    /// How many operands are around the current one.
    pub depth: u32,
    pub is_too_deep: bool,
}

impl<'a> Graph<'a> {
    /// `None` if an expression is nested too deeply.
    pub fn of(cx: &Context<'a>, statements: &'a [Stmt<'a>]) -> Option<Self> {
        const BYTES_A_STEP: usize = 4;
        let bytes = statements
            .first()
            .zip(statements.last())
            .map_or(0, |(first, last)| last.span.end.saturating_sub(first.span.start));
        let steps = Vec::with_capacity((bytes as usize / BYTES_A_STEP).min(1 << 10));
        let graph = Self { targets: Vec::with_capacity(steps.capacity() / 4), steps, ..Self::default() };
        let mut builder = Builder {
            cx,
            graph,
            marked: FxHashMap::default(),
            open: SmallVec::new(),
            switch: None,
            is_reached: true,
            unassigned: Unassigned::new(cx.first_new),
            innermost_loop: None,
            conditions: 0,
            depth: 0,
            is_too_deep: false,
        };
        let start = builder.new_target(Role::Other);
        builder.place(start);
        builder.statements(statements);
        builder.graph.gets_to_the_end = builder.is_reached;
        builder.end(End::Brace);
        (!builder.is_too_deep).then_some(builder.graph)
    }
}

impl<'a> Builder<'_, 'a> {
    pub fn add(&mut self, step: Step<'a>) {
        self.graph.steps.push(step);
    }

    pub fn go(&mut self, target: TargetId, edge: Edge) {
        self.graph.targets[target.0 as usize].is_reached |= self.is_reached;
        self.is_reached &= edge == Edge::Sometimes;
        self.add(Step::Go(target, edge));
    }

    /// Goes to `target` unless `condition` has this `result`.
    pub fn go_unless(&mut self, condition: Expr<'a>, result: bool, target: TargetId) {
        let test = condition
            .0
            .first()
            .and_then(|first| self.cx.types.pointee(first.ty))
            .and_then(|_| Test::of(self.cx, condition));
        let pointer = test
            .filter(|test| test.other.is_none())
            .and_then(|test| Some((test.subject.as_name()?, test.holds_for(0.0) == result)));
        let null_if = |is_null: bool| is_null.then(|| condition.span());
        self.graph.steps.extend(pointer.map(|(pointer, is_null)| Step::Null(pointer, null_if(!is_null))));
        self.go(target, Edge::Sometimes);
        self.graph.steps.extend(pointer.map(|(pointer, is_null)| Step::Null(pointer, null_if(is_null))));
    }

    pub fn end(&mut self, end: End) {
        self.graph.may_return |= self.is_reached && matches!(end, End::Return | End::Brace);
        self.graph.may_exit |= self.is_reached && end == End::Exit;
        self.is_reached = false;
        self.add(Step::End(end));
    }

    /// Adds steps that a condition may skip.
    pub fn maybe(&mut self, build: impl FnOnce(&mut Self)) {
        let start = self.unassigned.mark();
        self.conditions += 1;
        build(self);
        self.conditions -= 1;
        self.unassigned.undo(start);
    }

    fn here(&self) -> Position {
        self.graph.steps.len()
    }

    pub fn new_target(&mut self, role: Role) -> TargetId {
        self.graph.targets.push(Target { position: None, role, is_reached: false });
        TargetId(self.graph.targets.len() as u32 - 1)
    }

    pub fn place(&mut self, target: TargetId) {
        let own = &mut self.graph.targets[target.0 as usize];
        own.position = Some(self.graph.steps.len());
        // A later `goto` may lead to a label.
        self.is_reached |= own.is_reached || matches!(own.role, Role::Named { .. });
        self.add(Step::Target(target));
    }

    fn statements(&mut self, all: &'a [Stmt<'a>]) {
        let (mut previous, mut was_reached) = (None, false);
        for (position, statement) in all.iter().enumerate() {
            if std::mem::replace(&mut was_reached, self.is_reached) && !self.is_reached {
                self.graph.cut_off.push(self.here());
            }
            let step = Step::Statement(statement, previous.replace(self.here()));
            self.add(step);
            self.statement(statement, &all[..position]);
        }
    }

    fn statement(&mut self, statement: &'a Stmt<'a>, earlier: &'a [Stmt<'a>]) {
        match statement.kind {
            StmtKind::Expression(expr) => self.value(expr),
            StmtKind::Define(variable, _) if self.cx.declarations[variable].storage == typed::Storage::Static => {}
            StmtKind::Define(variable, values) => {
                self.unassigned.define(variable);
                self.add(Step::Define(variable));
                values.iter().for_each(|initial| self.value(initial.value));
                if let Some(last) = values.last() {
                    let value = self.cx.types.is_scalar(self.cx.declarations[variable].ty).then_some(last.value);
                    self.write(Access { variable, is_whole: true, expr: Expr(&[]) }, value);
                }
            }
            StmtKind::Block(body) => self.statements(body),
            StmtKind::If(branches, otherwise) => {
                self.decision(statement, |own, _, end| own.branches(branches, otherwise, end))
            }
            StmtKind::Switch(switch) => self.decision(statement, |own, number, end| own.switch(switch, number, end)),
            StmtKind::Loop(node) => {
                let first_part = earlier.first().filter(|first| statement.span.contains(first.span));
                self.decision(statement, |own, _, end| own.any_loop(node, statement, first_part, end));
            }
            StmtKind::Label(label) => self.label(label),
            StmtKind::Jump(label) => match self.open.iter().rfind(|&&(open, _)| open == label) {
                Some(&(_, target)) => self.go(target, Edge::BreakOrContinue),
                None => {
                    let target = self.marked(label);
                    if let Role::Named { is_used, .. } = &mut self.graph.targets[target.0 as usize].role {
                        *is_used = true;
                    }
                    self.go(target, Edge::Goto);
                }
            },
            StmtKind::Return(value) => {
                value.into_iter().for_each(|value| _ = self.nodes(value, Some(Use::Passed)));
                self.end(End::Return);
            }
        }
    }

    fn label(&mut self, label: Label) {
        let target = self.marked(label);
        if let Role::Named { is_in_switch, .. } = &mut self.graph.targets[target.0 as usize].role {
            *is_in_switch = self.switch.is_some();
            self.unassigned.undo(Mark::default());
        } else {
            self.graph.open_cases.extend(self.is_reached.then_some(self.graph.steps.len()));
            self.unassigned.undo(self.switch.unwrap_or_default());
        }
        self.place(target);
    }

    fn marked(&mut self, label: Label) -> TargetId {
        let known = self.marked.get(&label).copied();
        let target = known.unwrap_or_else(|| self.new_target(Role::Named { is_used: false, is_in_switch: false }));
        self.marked.insert(label, target);
        target
    }

    /// `build` gets the number of the decision, and the target at its end.
    fn decision(&mut self, statement: &'a Stmt<'a>, build: impl FnOnce(&mut Self, usize, TargetId)) {
        let number = self.graph.decisions.len();
        self.graph.decisions.push(Decision { statement, steps: self.here()..0 });
        let end = self.new_target(Role::After(number));
        build(self, number, end);
        self.graph.decisions[number].steps.end = self.here();
        self.place(end);
    }

    fn branches(&mut self, branches: &'a [typed::Branch<'a>], otherwise: &'a [Stmt<'a>], end: TargetId) {
        branches.iter().take(1).for_each(|first| self.value(first.condition));
        self.maybe(|own| {
            for (position, branch) in branches.iter().enumerate() {
                let is_last = otherwise.is_empty() && position + 1 == branches.len();
                let next = if is_last { end } else { own.new_target(Role::Other) };
                match truth(branch.condition) {
                    None => own.go_unless(branch.condition, true, next),
                    Some(false) => own.go(next, Edge::Always),
                    Some(true) => {}
                }
                own.maybe(|own| own.statements(branch.body));
                if !is_last {
                    own.go(end, Edge::Always);
                    own.place(next);
                    branches.get(position + 1).into_iter().for_each(|later| own.value(later.condition));
                }
            }
            own.statements(otherwise);
        });
    }

    fn switch(&mut self, switch: &'a Switch<'a>, number: usize, end: TargetId) {
        self.value(switch.value);
        for label in switch.cases.iter().map(|case| case.label).chain([switch.otherwise]) {
            let target = if label == switch.end { end } else { self.new_target(Role::Case(number)) };
            self.marked.insert(label, target);
            self.go(target, Edge::Sometimes);
        }
        self.end(End::Dispatch);
        self.open.push((switch.end, end));
        let outer = self.switch.replace(self.unassigned.mark());
        self.maybe(|own| own.statements(switch.body));
        self.switch = outer;
        self.open.pop();
    }

    fn any_loop(&mut self, node: &'a Loop<'a>, statement: &Stmt<'_>, first_part: Option<&'a Stmt<'a>>, end: TargetId) {
        let (start, next) = (self.new_target(Role::Other), self.new_target(Role::Other));
        let (number, steps, conditions) = (self.graph.loops.len(), self.here()..0, self.conditions + 1);
        let outer = self.innermost_loop.replace(number);
        self.graph.loops.push(LoopSteps { node, span: statement.span, first_part, steps, outer, conditions, end });
        self.place(start);
        if node.tests_first {
            self.test(node, end);
        }
        self.open.extend([(node.next, next), (node.end, end)]);
        self.maybe(|own| own.statements(node.body));
        self.open.truncate(self.open.len() - 2);
        self.place(next);
        self.maybe(|own| {
            node.step.into_iter().for_each(|step| own.value(step));
            if !node.tests_first {
                own.test(node, end);
            }
        });
        // The `do … while (0)` of a macro runs once.
        let runs_once = !node.tests_first && node.condition.and_then(truth) == Some(false);
        self.go(if runs_once { end } else { start }, Edge::Always);
        (self.graph.loops[number].steps.end, self.innermost_loop) = (self.here(), outer);
    }

    fn test(&mut self, node: &Loop<'a>, end: TargetId) {
        if let Some(condition) = node.condition.filter(|&condition| truth(condition) != Some(true)) {
            self.value(condition);
            self.go_unless(condition, true, end);
        }
    }
}
