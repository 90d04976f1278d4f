//! Items, blocks, branches, loops and jumps.

use minic_ast::{Expr, For, If, Item, Keyword, Return, Specifier, Stmt};
use minic_typed::{self as typed, Branch, Label, Loop, StmtKind};
use smallvec::SmallVec;

use super::switches::OpenSwitch;
use super::{Problem, Purpose, Subject};
use crate::context::Context;

/// The statements around the current one. They decide where `break`, `continue` and labels may stand.
#[derive(Default)]
pub(crate) struct Surroundings {
    pub loops: u32,
    pub(super) break_to: Label,
    continue_to: Label,
    pub(super) switches: Vec<OpenSwitch>,
    /// How many of them start in damaged text. Each may have been meant as a loop, a `switch` or a function.
    pub damaged_headers: u32,
    /// Whether there was a label outside any `switch`. The labels and `break`s after it have the same cause.
    pub has_stray_label: bool,
}

/// Whether a loop tests its condition before its body, or after it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Test {
    First,
    Last,
}

impl<'t> Context<'_, 't> {
    pub fn top_level_item(&mut self, item: Item<'_>) {
        match item {
            Item::Statement(statement) if self.is_c() => {
                let is_empty = matches!(statement, Stmt::Empty(_));
                let outside = Problem::StatementOutside { last_brace: None };
                self.error(item.span(), if is_empty { Problem::SemicolonOutside } else { outside });
                self.apply_damage_up_to(item.span().end);
            }
            _ if item.signature().is_some() => {
                if self.damage.is_near(item) {
                    self.apply_damage_before(item);
                }
                self.item_as_written(item);
            }
            _ => self.item(item),
        }
    }

    pub(super) fn item(&mut self, item: Item<'_>) {
        if self.damage.is_near(item) && self.apply_damage_before(item) {
            let is_header = u32::from(!matches!(item, Item::Function(_)));
            self.surroundings.damaged_headers += is_header;
            self.item_as_written(item);
            self.surroundings.damaged_headers -= is_header;
        } else {
            self.item_as_written(item);
        }
    }

    fn item_as_written(&mut self, item: Item<'_>) {
        match item {
            Item::Statement(statement) => self.statement(statement),
            Item::Declaration(declaration) => self.declaration(declaration),
            Item::Function(function) => self.function(function),
        }
    }

    /// Runs `check` in a new scope, which reaches to the offset `end`.
    pub fn in_scope(&mut self, end: u32, check: impl FnOnce(&mut Self)) {
        let outer = self.scopes.enter();
        check(self);
        self.apply_damage_up_to(end);
        self.findings.leave_scope(self.scopes.depth());
        self.labels.leave_scope(self.scopes.depth());
        self.scopes.leave(outer, |_| {});
    }

    fn statement(&mut self, statement: Stmt<'_>) {
        let kind = match statement {
            Stmt::Block(block) => self.block(block.span.end, |cx| block.items.iter().for_each(|&item| cx.item(item))),
            Stmt::Expression(statement) if self.is_declaration_of_unknown_type(statement.expr) => return,
            Stmt::Expression(statement) => StmtKind::Expression(self.discarded(statement.expr)),
            Stmt::If(node) => self.branches(node),
            Stmt::While(node) => self.any_loop(Test::First, Some(node.condition), node.body, None),
            Stmt::DoWhile(node) => self.any_loop(Test::Last, Some(node.condition), node.body, None),
            Stmt::For(node) => self.block(node.span.end, |cx| cx.for_loop(node)),
            Stmt::Switch(node) => return self.switch(node),
            Stmt::Labelled(node) => return self.labelled(node),
            Stmt::Goto(node) => return self.goto(node),
            Stmt::Return(node) => StmtKind::Return(self.return_statement(node)),
            Stmt::Break(_) | Stmt::Continue(_) => return self.jump(statement),
            Stmt::Empty(_) => return,
        };
        self.out.add(kind, statement.span());
    }

    fn block(&mut self, end: u32, check: impl FnOnce(&mut Self)) -> StmtKind<'t> {
        let start = self.out.start_body();
        self.in_scope(end, check);
        StmtKind::Block(self.out.finish_body(start))
    }

    /// The body of a branch, a loop or a `switch`. Its labels are statements of their own.
    pub(super) fn body(&mut self, body: Stmt<'_>) -> &'t [typed::Stmt<'t>] {
        let start = self.out.start_body();
        self.item(Item::Statement(body));
        if let Stmt::Empty(&semicolon) = body {
            self.out.add(StmtKind::Block(&[]), semicolon);
        }
        self.out.finish_body(start)
    }

    fn branches(&mut self, statement: &If<'_>) -> StmtKind<'t> {
        let mut branches = SmallVec::<[Branch<'t>; 2]>::new();
        for branch in statement.branches {
            let condition = self.condition(branch.condition);
            branches.push(Branch { condition, body: self.body(branch.body), span: branch.span });
        }
        let otherwise = statement.otherwise.map(|otherwise| self.body(otherwise));
        StmtKind::If(self.out.arena.alloc_slice(&branches), otherwise.unwrap_or_default())
    }

    fn condition(&mut self, condition: Expr<'_>) -> typed::Expr<'t> {
        let (start, _) = (self.out.start(), self.tested(condition));
        self.out.finish(start)
    }

    /// The parts are checked in the order in which they first run.
    fn any_loop(
        &mut self,
        test: Test,
        condition: Option<Expr<'_>>,
        body: Stmt<'_>,
        step: Option<Expr<'_>>,
    ) -> StmtKind<'t> {
        let (tests_first, next, end) = (test == Test::First, self.new_label(), self.new_label());
        let first_test = condition.filter(|_| tests_first).map(|condition| self.condition(condition));
        let outer = (self.surroundings.break_to, self.surroundings.continue_to);
        (self.surroundings.break_to, self.surroundings.continue_to) = (end, next);
        self.surroundings.loops += 1;
        let body = self.body(body);
        self.surroundings.loops -= 1;
        (self.surroundings.break_to, self.surroundings.continue_to) = outer;
        let condition = first_test.or_else(|| condition.map(|condition| self.condition(condition)));
        let step = step.map(|step| self.discarded(step));
        StmtKind::Loop(self.out.arena.alloc(Loop { condition, tests_first, body, next, step, end }))
    }

    fn for_loop(&mut self, statement: &For<'_>) {
        self.item_as_written(statement.init);
        // The header declares local variables, and nothing else.
        for word in statement.init.as_declaration().into_iter().flat_map(|declaration| declaration.specifiers.iter()) {
            let is_misplaced = match word {
                Specifier::Keyword(_, keyword) => {
                    matches!(keyword, Keyword::Static | Keyword::Extern | Keyword::Typedef)
                }
                Specifier::Struct(written) => written.tag.is_some() && !written.fields.is_empty(),
                Specifier::Enum(written) => !written.constants.is_empty(),
                _ => false,
            };
            if is_misplaced {
                self.error(word.span(), Problem::Misplaced(Subject::ForHeader));
            }
        }
        let kind = self.any_loop(Test::First, statement.condition, statement.body, statement.step);
        self.out.add(kind, statement.span);
    }

    fn return_statement(&mut self, statement: &Return<'_>) -> Option<typed::Expr<'t>> {
        let start = self.out.start();
        match (self.function, statement.value) {
            (None, value) => {
                value.into_iter().for_each(|value| _ = self.operand(value));
                if self.surroundings.damaged_headers == 0 {
                    self.error(statement.span, Problem::ReturnOutside);
                }
            }
            (Some(function), Some(value)) if function.result.is_void() => {
                let found = self.operand_or_void(value).ty;
                self.error(value.span(), Problem::UnwantedResult(function, found));
            }
            (Some(function), Some(value)) => {
                let value = self.operand(value);
                self.convert(value, function.result, Purpose::Result(function.name.span));
            }
            (Some(function), None) if function.has_result() => {
                self.error(statement.span, Problem::MissingResult(function))
            }
            (Some(_), None) => {}
        }
        statement.value.map(|_| self.out.finish(start))
    }

    /// `break` or `continue`
    fn jump(&mut self, statement: Stmt<'_>) {
        let (around, is_break) = (&self.surroundings, matches!(statement, Stmt::Break(_)));
        if around.loops > 0 || is_break && !around.switches.is_empty() {
            self.out.add(StmtKind::Jump(if is_break { around.break_to } else { around.continue_to }), statement.span());
        } else if around.damaged_headers == 0 && !around.has_stray_label {
            self.error(statement.span(), if is_break { Problem::BreakOutside } else { Problem::ContinueOutside });
        }
    }
}
