use super::{Generator, Type, Variable};

const MAX_DEPTH: u8 = 3;
const MAX_LOCALS: usize = 16;

impl Generator {
    pub(super) fn statement(&mut self, depth: u8, in_loop: bool) {
        self.aside();
        match self.rng.u8(..20) {
            _ if depth > 0 && self.rng.u8(..=MAX_DEPTH) <= depth => self.simple_line(),
            0..=4 => self.if_statement(depth, in_loop),
            5 | 6 => self.for_loop(depth),
            7 | 8 => {
                let (condition, tested) = self.condition();
                self.out.line(&self.out.header("while", &condition));
                self.loop_body(depth, &tested);
            }
            9 => {
                let (condition, tested) = self.condition();
                self.out.line("do");
                self.loop_body(depth, &tested);
                self.out.continuation(&format!("{};", self.out.header("while", &condition)));
            }
            12 if self.is_whole => self.switch(depth, in_loop),
            10 | 11 if self.locals.len() < MAX_LOCALS => self.declaration(),
            _ => self.simple_line(),
        }
    }

    pub(super) fn declaration(&mut self) {
        if self.is_whole && self.rng.bool() {
            return self.aggregate();
        }
        let ty = self.any_type();
        let variables: Vec<String> = (0..self.pick(&[1, 1, 1, 2]))
            .map(|_| {
                let value = if self.one_in(2) { self.literal(ty) } else { self.expression(ty, 2) };
                let name = self.local_name();
                self.locals.push(Variable { name: name.clone(), ty, is_used: false });
                self.out.infix(&name, "=", &value)
            })
            .collect();
        let spelling = self.spelling(ty);
        self.out.line(&format!("{spelling} {};", variables.join(", ")));
    }

    pub(super) fn assignment(&mut self) -> String {
        let (name, ty) = self.target();
        let operator = match ty {
            Type::Int => self.pick(&["=", "=", "=", "=", "=", "+=", "+=", "-=", "*=", "|=", "^=", "&=", "<<=", ">>="]),
            Type::Float => self.pick(&["=", "=", "+=", "-=", "*="]),
        };
        let value = self.other_than(&name, ty, 2);
        self.out.infix(&name, operator, &value) + ";"
    }

    pub(super) fn return_statement(&mut self) -> String {
        self.result.map_or("return;".to_owned(), |ty| format!("return {};", self.expression(ty, 2)))
    }

    /// Mentions the locals from that position on that nothing has, so that none is unused.
    pub(super) fn use_locals_from(&mut self, first: usize) {
        for local in self.locals[first..].iter_mut().filter(|local| !local.is_used) {
            local.is_used = true;
            let cast = if local.ty == Type::Float { "(int) " } else { "" };
            self.out.line(&(self.out.infix("status", "+=", &format!("{cast}{}", local.name)) + ";"));
        }
    }

    fn simple(&mut self) -> String {
        match self.rng.u8(..8) {
            0 => format!("{}{};", self.target().0, self.pick(&["++", "++", "--"])),
            1 => self.call(None, 1).map_or_else(|| self.assignment(), |call| call + ";"),
            2 | 3 if self.is_whole => self.library_call(),
            _ => self.assignment(),
        }
    }

    pub(super) fn simple_line(&mut self) {
        let statement = self.simple();
        self.out.line(&statement);
    }

    fn jump(&mut self, in_loop: bool) -> String {
        if in_loop && !self.one_in(3) {
            self.pick(&["break;", "continue;"]).to_owned()
        } else {
            self.return_statement()
        }
    }

    pub(super) fn if_statement(&mut self, depth: u8, in_loop: bool) {
        let (condition, _) = self.condition();
        self.out.line(&self.out.header("if", &condition));
        self.body(depth, in_loop, true);
        while self.one_in(5) {
            let (condition, _) = self.condition();
            self.out.continuation(&self.out.header("else if", &condition));
            self.body(depth, in_loop, true);
        }
        if self.one_in(3) {
            self.out.continuation("else");
            self.body(depth, in_loop, false);
        }
    }

    fn for_loop(&mut self, depth: u8) {
        let (name, limit) = (["i", "j", "p", "q"][usize::from(depth) % 4], self.expression(Type::Int, 0));
        let (start, test) = (self.out.infix(name, "=", "0"), self.out.infix(name, "<", &limit));
        self.out.line(&self.out.header("for", &format!("int {start}; {test}; {name}++")));
        self.locals.push(Variable::used(name.to_owned(), Type::Int));
        self.body(depth, true, false);
        self.locals.pop();
    }

    fn body(&mut self, depth: u8, in_loop: bool, may_jump: bool) {
        let jumps = may_jump && self.one_in(3);
        if self.one_in(4) {
            let statement = if jumps { self.jump(in_loop) } else { self.simple() };
            self.out.bare_body(&statement);
        } else {
            let last = jumps.then(|| self.jump(in_loop));
            self.block(depth, in_loop, last);
        }
    }

    /// It changes the variable that the loop has `tested`, so the loop may end.
    fn loop_body(&mut self, depth: u8, tested: &str) {
        let change = self.out.infix(tested, "/=", "2") + ";";
        self.block(depth, true, Some(change));
    }

    fn block(&mut self, depth: u8, in_loop: bool, last: Option<String>) {
        let outer = self.locals.len();
        self.out.open();
        (0..self.pick(&[1, 1, 2, 2, 3])).for_each(|_| self.statement(depth + 1, in_loop));
        self.use_locals_from(outer);
        last.iter().for_each(|statement| self.out.line(statement));
        self.out.close();
        self.locals.truncate(outer);
    }
}
