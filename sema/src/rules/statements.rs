//! Items, blocks, branches, loops and jumps.

use minic_ast::{Expr, For, If, Item, Keyword, Return, Specifier, Stmt};

use super::switches::OpenSwitch;
use super::{Problem, Purpose, Subject};
use crate::context::Context;
use crate::events::{Event, Part};

/// The statements around the current one. They decide where `break`, `continue` and labels may stand.
#[derive(Default)]
pub(crate) struct Surroundings {
    pub loops: u32,
    pub(super) switches: Vec<OpenSwitch>,
    /// How many of them start in damaged text. Each may have been meant as a loop, a `switch` or a function.
    pub damaged_headers: u32,
    /// Whether there was a label outside any `switch`. The labels and `break`s after it have the same cause.
    pub has_stray_label: bool,
}

impl Context<'_> {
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
            self.inside(Part::Damaged, |cx| cx.item_as_written(item));
            self.surroundings.damaged_headers -= is_header;
        } else {
            self.item_as_written(item);
        }
    }

    fn item_as_written(&mut self, item: Item<'_>) {
        self.notify(Event::Item(item));
        match item {
            Item::Statement(statement) => self.statement(statement),
            Item::Declaration(declaration) => self.declaration(declaration),
            Item::Function(function) => self.function(function),
        }
    }

    /// Runs `check` in a new scope, which reaches to the offset `end`.
    pub fn in_scope(&mut self, end: u32, check: impl FnOnce(&mut Self)) {
        let (first, outer) = (self.scopes.next_id(), self.scopes.enter());
        check(self);
        self.apply_damage_up_to(end);
        self.findings.leave_scope(self.scopes.depth());
        self.notify(Event::EndOfScope(first));
        self.labels.leave_scope(self.scopes.depth());
        self.scopes.leave(outer, |_| {});
    }

    fn statement(&mut self, statement: Stmt<'_>) {
        match statement {
            Stmt::Block(block) => {
                self.in_scope(block.span.end, |cx| block.items.iter().for_each(|&item| cx.item(item)))
            }
            Stmt::Expression(statement) if self.is_declaration_of_unknown_type(statement.expr) => {}
            Stmt::Expression(statement) => self.discarded(statement.expr),
            Stmt::If(node) => self.inside(Part::If(node), |cx| cx.branches(node)),
            Stmt::While(node) => self.inside(Part::Loop(statement), |cx| {
                cx.condition(node.condition);
                cx.loop_body(node.body);
            }),
            Stmt::DoWhile(node) => self.inside(Part::Loop(statement), |cx| {
                cx.loop_body(node.body);
                cx.condition(node.condition);
            }),
            Stmt::For(node) => self.in_scope(node.span.end, |cx| cx.for_loop(node)),
            Stmt::Switch(node) => self.switch(node),
            Stmt::Labelled(node) => self.labelled(node),
            Stmt::Goto(node) => self.goto(node),
            Stmt::Return(node) => self.return_statement(node),
            Stmt::Break(_) | Stmt::Continue(_) => self.jump(statement),
            Stmt::Empty(_) => {}
        }
    }

    fn branches(&mut self, statement: &If<'_>) {
        for branch in statement.branches {
            self.condition(branch.condition);
            self.inside(Part::Branch, |cx| cx.item(Item::Statement(branch.body)));
        }
        if let Some(otherwise) = statement.otherwise {
            self.inside(Part::Branch, |cx| cx.item(Item::Statement(otherwise)));
        }
    }

    fn condition(&mut self, condition: Expr<'_>) {
        let value = self.tested(condition);
        self.notify(Event::Condition(condition, &value));
    }

    fn loop_body(&mut self, body: Stmt<'_>) {
        self.surroundings.loops += 1;
        self.item(Item::Statement(body));
        self.surroundings.loops -= 1;
        self.notify(Event::EndOfLoopBody);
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
        self.inside(Part::Loop(Stmt::For(statement)), |cx| {
            if let Some(condition) = statement.condition {
                cx.condition(condition);
            }
            cx.loop_body(statement.body);
            if let Some(step) = statement.step {
                cx.discarded(step);
            }
        });
    }

    fn return_statement(&mut self, statement: &Return<'_>) {
        let Some(function) = self.function else {
            if let Some(value) = statement.value {
                self.operand(value);
            }
            if self.surroundings.damaged_headers == 0 {
                self.error(statement.span, Problem::ReturnOutside);
            }
            return;
        };
        match statement.value {
            Some(value) if function.result.is_void() => {
                let found = self.operand_or_void(value).ty;
                self.error(value.span(), Problem::UnwantedResult(function, found));
            }
            Some(value) => {
                let value = self.operand(value);
                self.convert(value, function.result, Purpose::Result(function.name.span));
                self.notify(Event::Result(&value, function.result));
            }
            None if function.has_result() => self.error(statement.span, Problem::MissingResult(function)),
            None => {}
        }
        self.notify(Event::Jump(Stmt::Return(statement)));
    }

    /// `break` or `continue`
    fn jump(&mut self, statement: Stmt<'_>) {
        let (around, is_break) = (&self.surroundings, matches!(statement, Stmt::Break(_)));
        if around.loops > 0 || is_break && !around.switches.is_empty() {
            self.notify(Event::Jump(statement));
        } else if around.damaged_headers == 0 && !around.has_stray_label {
            self.error(statement.span(), if is_break { Problem::BreakOutside } else { Problem::ContinueOutside });
        }
    }
}
