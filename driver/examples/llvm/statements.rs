//! Statements. The tree has a label for every jump, so nothing here remembers the loops around it.

use minic::typed::{Branch, DeclarationId, Loop, Stmt, StmtKind, Switch};

use crate::writer::{Value, Writer, name_of};

impl Writer<'_> {
    pub fn statements(&mut self, statements: &[Stmt<'_>]) {
        // The memory of variable-length arrays is given back at the end of their block.
        let mut stack = None;
        for statement in statements {
            match statement.kind {
                StmtKind::Expression(expr) => _ = self.expr(expr),
                StmtKind::Define(id, _) if self.types.bytes(self.program.declarations[id].ty).is_none() => {
                    stack = stack.or_else(|| Some(self.compute("call i8* @llvm.stacksave()")));
                    self.variable_length_array(id);
                }
                StmtKind::Define(id, values) => _ = self.initialize(id, values),
                StmtKind::Block(body) => self.statements(body),
                StmtKind::If(branches, otherwise) => self.branches(branches, otherwise),
                StmtKind::Loop(node) => self.repeat(node),
                StmtKind::Switch(node) => self.switch(node),
                StmtKind::Label(label) => self.label(&name_of(label)),
                StmtKind::Jump(label) => self.jump(&name_of(label)),
                StmtKind::Return(value) => {
                    let value = value.map(|value| self.expr(value));
                    self.return_with(value);
                }
            }
        }
        if let Some(stack) = stack {
            self.run(&format!("call void @llvm.stackrestore(i8* {stack})"));
        }
    }

    fn variable_length_array(&mut self, id: DeclarationId) {
        let size = self.size(self.program.declarations[id].ty);
        let address = self.compute(&format!("alloca i8, i64 {size}, align 16"));
        self.store_raw(&format!("%v{}", id.index()), "i8*", &address);
    }

    fn branches(&mut self, branches: &[Branch<'_>], otherwise: &[Stmt<'_>]) {
        let end = self.new_name();
        for branch in branches {
            let (condition, next) = (self.expr(branch.condition), self.new_name());
            self.jump_unless(&condition, true, &next);
            self.statements(branch.body);
            self.jump(&end);
            self.label(&next);
        }
        self.statements(otherwise);
        self.label(&end);
    }

    fn repeat(&mut self, node: &Loop<'_>) {
        let (test, body, end) = (self.new_name(), self.new_name(), name_of(node.end));
        if !node.tests_first {
            self.jump(&body);
        }
        self.label(&test);
        if let Some(condition) = node.condition {
            let condition = self.expr(condition);
            self.jump_unless(&condition, true, &end);
        }
        self.label(&body);
        self.statements(node.body);
        self.label(&name_of(node.next));
        if let Some(step) = node.step {
            self.expr(step);
        }
        self.jump(&test);
        self.label(&end);
    }

    fn switch(&mut self, node: &Switch<'_>) {
        let value = self.expr(node.value);
        let ty = self.ty(value.ty);
        let cases: String =
            node.cases.iter().map(|case| format!(" {ty} {}, label %{}", case.value, name_of(case.label))).collect();
        self.leave(&format!("switch {ty} {}, label %{} [{cases} ]", value.text, name_of(node.otherwise)));
        self.statements(node.body);
        self.label(&name_of(node.end));
    }

    pub fn return_with(&mut self, value: Option<Value>) {
        match value {
            Some(value) if self.is_aggregate(value.ty) => {
                self.store(&Value::new("%result", value.ty), &value);
                self.leave("ret void");
            }
            Some(value) => self.leave(&format!("ret {}", self.typed(&value))),
            None => self.leave("ret void"),
        }
    }
}
