use super::{Generator, Type, Variable};

impl Generator {
    /// A variable in scope, most often a local.
    fn any_variable(&mut self) -> &mut Variable {
        if self.locals.is_empty() || self.one_in(6) {
            let position = self.recent(self.globals.len());
            &mut self.globals[position]
        } else {
            let position = self.rng.usize(..self.locals.len());
            &mut self.locals[position]
        }
    }

    /// One to read.
    pub(super) fn variable(&mut self) -> (String, Type) {
        let variable = self.any_variable();
        variable.is_used = true;
        (variable.name.clone(), variable.ty)
    }

    /// One to change.
    pub(super) fn target(&mut self) -> (String, Type) {
        let variable = self.any_variable();
        (variable.name.clone(), variable.ty)
    }

    /// An expression that is not just `name`.
    pub(super) fn other_than(&mut self, name: &str, ty: Type, depth: u8) -> String {
        let value = self.expression(ty, depth);
        if value == name { self.out.infix(name, "+", "1") } else { value }
    }

    pub(super) fn literal(&mut self, ty: Type) -> String {
        match (ty, self.rng.u8(..10)) {
            (Type::Int, 0..=5) => self.rng.u8(..10).to_string(),
            (Type::Int, 6) => format!("0x{:X}", self.rng.u16(..)),
            (Type::Int, _) => self.rng.u16(10..1000).to_string(),
            (Type::Float, 0) => format!("1e-{}", self.rng.u8(1..9)),
            (Type::Float, 1 | 2) => format!("{}.5f", self.rng.u8(..20)),
            (Type::Float, _) => format!("{}.{}", self.rng.u8(..10), self.rng.u8(..100)),
        }
    }

    /// Also returns the first variable that it tests.
    pub(super) fn condition(&mut self) -> (String, String) {
        let (first, second) = (self.variable(), self.target());
        let comparison = self.comparison(&first);
        let condition = match self.rng.u8(..10) {
            0 | 1 if second.0 != first.0 => {
                format!("{comparison} {} {}", self.pick(&["&&", "||"]), self.comparison(&second))
            }
            2 => format!("!({comparison})"),
            _ => comparison,
        };
        (condition, first.0)
    }

    fn comparison(&mut self, (left, ty): &(String, Type)) -> String {
        let (operator, right) = (self.pick(&["<", "<", ">", "<=", ">=", "==", "!="]), self.other_than(left, *ty, 1));
        let is_loose = right.contains(['?', '&', '|', '^']);
        self.out.infix(left, operator, &if is_loose { format!("({right})") } else { right })
    }

    /// Of type `ty`, or an `int` where a `float` is asked for.
    pub(super) fn expression(&mut self, ty: Type, depth: u8) -> String {
        match if depth == 0 { 0 } else { self.rng.u8(..16) } {
            0..=5 => self.operand(ty),
            6..=10 => {
                let (left, right) = (self.varying(ty), self.expression(ty, depth - 1));
                let operator = self.pick(&["+", "+", "-", "*"]);
                self.out.infix(&left, operator, &right)
            }
            11 | 12 => {
                let operators =
                    if ty == Type::Int { &["/", "/", "%", "%", "&", "<<", ">>", "|", "^"][..] } else { &["/"] };
                let (left, number, operator) = (self.factor(ty, depth - 1), self.rng.u8(2..17), self.pick(operators));
                let right = match (ty, operator) {
                    (Type::Float, _) => format!("{number}.0"),
                    (_, "^") => format!("0x{number:X}"),
                    _ => number.to_string(),
                };
                self.out.infix(&left, operator, &right)
            }
            13 if depth > 1 => {
                let tested = self.variable();
                format!("{} ? {} : {}", self.comparison(&tested), self.operand(ty), self.operand(ty))
            }
            14 => {
                let (left, right) = (self.factor(ty, depth), self.operand(ty));
                self.out.infix(&left, "*", &right)
            }
            _ => self.call(Some(ty), depth - 1).unwrap_or_else(|| self.operand(ty)),
        }
    }

    fn factor(&mut self, ty: Type, depth: u8) -> String {
        if depth == 0 || self.one_in(3) {
            return self.varying(ty);
        }
        let (left, operator, right) = (self.varying(ty), self.pick(&["+", "-"]), self.operand(ty));
        format!("({})", self.out.infix(&left, operator, &right))
    }

    fn operand(&mut self, ty: Type) -> String {
        if self.one_in(3) {
            return self.literal(ty);
        }
        if self.is_whole && self.one_in(if self.is_coursework { 3 } else { 8 }) {
            return self.read_only_operand();
        }
        if !self.is_whole && self.is_coursework && self.one_in(7) {
            let position = self.recent(self.constants.len());
            return self.constants[position].clone();
        }
        self.varying(ty)
    }

    /// No calculation starts with a constant, so none can overflow before the program runs.
    fn varying(&mut self, ty: Type) -> String {
        match self.variable() {
            (name, Type::Float) if ty == Type::Int => format!("(int) {name}"),
            (name, _) if self.one_in(20) => format!("-{name}"),
            (name, _) => name,
        }
    }

    /// A call of some function, unless it does not return `ty`.
    pub(super) fn call(&mut self, ty: Option<Type>, depth: u8) -> Option<String> {
        let position = (!self.functions.is_empty()).then(|| self.recent(self.functions.len()))?;
        let function = Some(self.functions[position].clone()).filter(|it| ty.is_none() || it.result == ty)?;
        let arguments: Vec<String> = function.parameters.iter().map(|&ty| self.expression(ty, depth)).collect();
        Some(format!("{}({})", function.name, arguments.join(", ")))
    }
}
