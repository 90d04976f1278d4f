//! Blocks, branches, loops and jumps.

use minic_ast::{AssignOp, Expr, For, If, Item, Keyword, Loop, Return, Specifier, Stmt};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span};

use crate::Checker;
use crate::advice::suggestions::guess;
use crate::rules::conversions::Purpose;
use crate::rules::functions::Enclosing;
use crate::types::Type;
use crate::value::Known;
use crate::warnings::flow::Reach;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Jump {
    Break,
    Continue,
}

impl Checker<'_> {
    #[inline]
    pub(crate) fn item(&mut self, item: Item<'_>) {
        if self.damage.is_near(item) { self.item_near_damage(item) } else { self.item_as_written(item) }
    }

    pub(crate) fn item_as_written(&mut self, item: Item<'_>) {
        if let Reach::CutOff(cause) = self.flow.reach {
            self.unreachable(item, cause);
        }
        match item {
            Item::Statement(statement) => self.statement(statement),
            Item::Include(include) => self.include(include),
            Item::Define(define) => self.define(define),
            _ if let Some(declaration) = item.as_declaration() => self.declaration(&declaration),
            _ if let Some(function) = item.as_function() => self.function(&function),
            _ => {}
        }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    #[inline]
    fn statement(&mut self, statement: Stmt<'_>) {
        match statement {
            Stmt::Block(block) => self.block(block),
            Stmt::Expression(statement) if self.is_declaration_of_unknown_type(statement.expr) => {}
            Stmt::Expression(statement) => {
                self.statement = statement.expr.span();
                self.flow.statement_conditions = self.flow.conditions;
                if let (Expr::Assignment(assignment), None) = (statement.expr, &self.facts) {
                    self.assignment(assignment);
                } else {
                    self.operand_or_void(statement.expr);
                }
            }
            Stmt::If(statement) => self.if_statement(statement),
            Stmt::While(statement) => self.while_loop(statement),
            Stmt::DoWhile(statement) => self.do_loop(statement),
            Stmt::For(statement) => self.for_loop(statement),
            Stmt::Switch(statement) => self.switch(statement),
            Stmt::Labelled(statement) => self.labelled(statement),
            Stmt::Return(statement) => self.return_statement(statement),
            Stmt::Break(&span) => self.jump(Jump::Break, span),
            Stmt::Continue(&span) => self.jump(Jump::Continue, span),
            Stmt::Empty(_) => {}
            _ => {}
        }
    }

    fn if_statement(&mut self, statement: &If<'_>) {
        let (before, aside) = (self.flow.reach, self.flow.begin_branches());
        let mut goes_on = statement.otherwise.is_none();
        for branch in statement.branches {
            self.condition(branch.condition);
            if let Stmt::Empty(&semicolon) = branch.body {
                self.empty_if(semicolon);
            }
            goes_on |= self.branch(branch.body, before);
        }
        if let Some(otherwise) = statement.otherwise {
            goes_on |= self.branch(otherwise, before);
        }
        let forks = statement.branches.len() + usize::from(statement.otherwise.is_some());
        self.flow.join(aside, forks, &mut self.scopes);
        self.go_on(before, goes_on, self.first_word(statement.span));
    }

    /// Returns whether control can come out of its end.
    fn branch(&mut self, body: Stmt<'_>, before: Reach) -> bool {
        let fork = self.flow.fork(&self.scopes);
        self.item(Item::Statement(body));
        self.flow.end_branch(fork, &mut self.scopes);
        std::mem::replace(&mut self.flow.reach, before) == Reach::Reachable
    }

    fn while_loop(&mut self, statement: &Loop<'_>) {
        let before = self.flow.reach;
        self.flow.enter_loop(statement.span);
        let may_fail = self.condition(statement.condition);
        self.item(Item::Statement(statement.body));
        let ends = self.flow.leave_loop() || may_fail;
        self.go_on(before, ends, statement.condition.span());
    }

    fn do_loop(&mut self, statement: &Loop<'_>) {
        let before = self.flow.reach;
        self.flow.enter_loop(statement.span);
        self.item(Item::Statement(statement.body));
        let is_tested = self.end_round();
        let may_fail = self.condition(statement.condition);
        let ends = self.flow.leave_loop() || is_tested && may_fail;
        self.go_on(before, ends, self.first_word(statement.span));
    }

    fn for_loop(&mut self, statement: &For<'_>) {
        let (before, outer) = (self.flow.reach, self.scopes.enter());
        self.note_assignment(statement.init, statement.span.end);
        self.item_as_written(statement.init);
        if let Some(declaration) = statement.init.as_declaration() {
            declaration.specifiers.iter().for_each(|word| self.word_in_for(word));
        }
        self.flow.enter_loop(statement.span);
        let may_fail = statement.condition.is_some_and(|condition| self.condition(condition));
        self.item(Item::Statement(statement.body));
        self.end_round();
        if let Some(step) = statement.step {
            self.operand_or_void(step);
        }
        let ends = self.flow.leave_loop() || may_fail;
        self.leave_scope(outer, statement.span.end);
        self.go_on(before, ends, self.first_word(statement.span));
    }

    /// A `for` header declares local variables, and nothing else.
    fn word_in_for(&mut self, word: Specifier<'_>) {
        let what = "what a `for` header declares";
        match word {
            Specifier::Keyword(span, Keyword::Static | Keyword::Extern | Keyword::Typedef) => {
                self.misplaced(span, what)
            }
            Specifier::Struct(it) if it.tag.is_some() && !it.fields.is_empty() => self.misplaced(it.span, what),
            Specifier::Enum(it) if !it.constants.is_empty() => self.misplaced(it.span, what),
            _ => {}
        }
    }

    /// Joins the `continue`s to the end of a loop's body. Returns whether control can get there.
    fn end_round(&mut self) -> bool {
        if self.flow.loops.last().is_some_and(|innermost| innermost.is_continued) {
            self.flow.reach = Reach::Reachable;
        }
        self.flow.is_reachable()
    }

    /// Sets the reach after a statement that had `before` ahead of it.
    pub(crate) fn go_on(&mut self, before: Reach, goes_on: bool, cause: Span) {
        self.flow.reach = if goes_on || before != Reach::Reachable { before } else { Reach::CutOff(cause) };
    }

    /// Returns whether it can be false.
    fn condition(&mut self, condition: Expr<'_>) -> bool {
        let value = self.tested(condition);
        if let Expr::Assignment(assignment) = condition
            && let [target, ..] = assignment.targets
            && target.operator.kind == AssignOp::Assign
            && matches!(target.place.ungrouped(), Expr::Name(_))
        {
            let span = target.operator.span;
            self.report(|_| {
                Diagnostic::new(Code::AssignmentAsCondition, span, "this condition assigns, and does not compare")
                    .with_label("`=` assigns")
                    .with_help("if the assignment is meant, put it in parentheses of its own")
                    .with_fix(Certainty::Guess, "to compare, write `==`", vec![Edit::new(span, "==")])
            });
        }
        value.known.truth() != Some(true)
    }

    fn return_statement(&mut self, statement: &Return<'_>) {
        match (self.enclosing, statement.value) {
            (Some(function), Some(value)) if function.result.is_void() => {
                let ty = self.operand_or_void(value).ty;
                self.wrong_return(function, value.span(), ty);
            }
            (Some(function), Some(value)) => {
                let value = self.operand(value);
                self.convert(value, function.result, Purpose::Result(function.name));
                if let (Known::Local(variable), Some(_)) = (value.known, self.types.pointee(function.result)) {
                    self.local_escapes(value.span, variable);
                }
            }
            (Some(function), None) if !function.result.is_void() && !function.result.is_error() => {
                self.wrong_return(function, statement.span, Type::VOID);
            }
            (None, Some(value)) => _ = self.operand(value),
            _ => {}
        }
        if self.enclosing.is_some() {
            self.go_on(self.flow.reach, false, statement.span);
        } else if !self.damage.has_damaged_header() && !self.blames_lost_header(statement.span, None) {
            self.report(|_| {
                Diagnostic::new(Code::ReturnOutsideFunction, statement.span, "`return` stands outside any function")
                    .with_label("there is nothing to return from")
            });
        }
    }

    #[cold]
    fn local_escapes(&mut self, address: Span, variable: Span) {
        self.report(|checker| {
            Diagnostic::new(
                Code::LocalAddress,
                address,
                format!("this returns the address of the local variable {}", checker.quote(variable)),
            )
            .with_label("it is gone once the function returns")
            .with_secondary(variable, "declared here")
            .with_help("let the caller pass the memory in, or get it from `malloc`")
        });
    }

    #[cold]
    fn wrong_return(&mut self, function: Enclosing, span: Span, found: Type) {
        self.report_once(Some(function.name), |checker| {
            let fix = match function.result.is_void() {
                true if checker.types.is_scalar(found) && !found.is_error() => {
                    let spelling = checker.types.spell(found);
                    guess(
                        format!("to return it, declare the function `{spelling}`"),
                        vec![Edit::new(function.result_span, spelling)],
                    )
                }
                false if checker.types.is_scalar(function.result) => {
                    guess("return a value, such as 0", vec![Edit::new(Span::at(checker.first_word(span).end), " 0")])
                }
                _ => None,
            };
            let (name, result) = (checker.quote(function.name), checker.types.spell(function.result));
            let (message, label) = match function.result.is_void() {
                true => {
                    (format!("expected `return;` in the `void` function {name}, found a value"), "expected no value")
                }
                false => (format!("expected a value for {name} to return, found none"), "returns nothing"),
            };
            Diagnostic::new(Code::ReturnMismatch, span, message)
                .with_label(label)
                .with_secondary(function.result_span, format!("it is declared `{result}` here"))
                .with_any_fix(fix)
        });
    }

    fn jump(&mut self, jump: Jump, span: Span) {
        let is_reachable = self.flow.is_reachable();
        if let Some(switch) = self.flow.innermost_switch().filter(|_| jump == Jump::Break) {
            switch.is_left |= is_reachable;
        } else if let Some(innermost) = self.flow.loops.last_mut() {
            innermost.is_left |= is_reachable && jump == Jump::Break;
            innermost.is_continued |= is_reachable && jump == Jump::Continue;
        } else {
            return self.jump_outside_loop(jump, span);
        }
        self.flow.jumps += 1;
        self.go_on(self.flow.reach, false, span);
    }

    #[cold]
    fn jump_outside_loop(&mut self, jump: Jump, span: Span) {
        let (message, label) = match jump {
            Jump::Break => {
                ("`break` stands outside any loop or `switch`", "expected inside `while`, `do`, `for` or `switch`")
            }
            Jump::Continue => ("`continue` stands outside any loop", "expected inside `while`, `do` or `for`"),
        };
        if !self.damage.has_damaged_header() && !self.flow.has_stray_label {
            self.report(|_| Diagnostic::new(Code::JumpOutsideLoop, span, message).with_label(label));
        }
    }

    #[cold]
    fn empty_if(&mut self, semicolon: Span) {
        self.report(|_| {
            Diagnostic::new(Code::EmptyIf, semicolon, "this `if` has an empty body")
                .with_label("this `;` is the whole body")
                .with_fix(Certainty::Guess, "remove it", vec![Edit::new(semicolon, "")])
        });
    }

    #[cold]
    fn unreachable(&mut self, item: Item<'_>, cause: Span) {
        if matches!(item, Item::Statement(Stmt::Empty(_) | Stmt::Labelled(_)) | Item::Include(_) | Item::Define(_))
            || item.as_function().is_some_and(|it| it.body.is_none())
        {
            return;
        }
        self.flow.reach = Reach::Reported;
        // Many end every `case` with a `break`, needed or not.
        let is_habit = matches!(item, Item::Statement(Stmt::Break(_))) && self.flow.innermost_switch().is_some();
        if is_habit || self.damage.overlaps(cause.cover(Span::at(item.span().start))) {
            return;
        }
        self.report(|_| {
            Diagnostic::new(Code::UnreachableCode, item.span(), "this code can never run")
                .with_label("unreachable")
                .with_secondary(cause, "control never gets past this")
        });
    }
}
