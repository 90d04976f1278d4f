use super::{Generator, Type};

impl Generator {
    /// A variable in scope, most often a local.
    pub(super) fn variable(&mut self) -> (String, Type) {
        let variable = if self.locals.is_empty() || self.one_in(6) {
            let position = self.recent(self.globals.len());
            &mut self.globals[position]
        } else {
            let position = self.rng.usize(..self.locals.len());
            &mut self.locals[position]
        };
        variable.is_used = true;
        (variable.name.clone(), variable.ty)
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

    pub(super) fn condition(&mut self) -> String {
        let comparison = self.comparison();
        match self.rng.u8(..10) {
            0 | 1 => format!("{comparison} {} {}", self.pick(&["&&", "||"]), self.comparison()),
            2 => format!("!({comparison})"),
            _ => comparison,
        }
    }

    fn comparison(&mut self) -> String {
        let (left, ty) = self.variable();
        let (operator, right) = (self.pick(&["<", "<", ">", "<=", ">=", "==", "!="]), self.expression(ty, 1));
        let is_loose = right.contains(['?', '&', '|', '^']);
        self.out.infix(&left, operator, &if is_loose { format!("({right})") } else { right })
    }

    /// Of type `ty`, or an `int` where a `float` is asked for.
    pub(super) fn expression(&mut self, ty: Type, depth: u8) -> String {
        match if depth == 0 { 0 } else { self.rng.u8(..16) } {
            0..=5 => self.operand(ty),
            6..=10 => {
                let (left, right) = (self.operand(ty), self.expression(ty, depth - 1));
                let operator = self.pick(&["+", "+", "-", "*"]);
                self.out.infix(&left, operator, &right)
            }
            11 | 12 => {
                let operators =
                    if ty == Type::Int { &["/", "/", "%", "%", "&", "<<", ">>", "|", "^"][..] } else { &["/"] };
                let (left, right) = (self.factor(ty, depth - 1), self.rng.u8(1..17).to_string());
                let operator = self.pick(operators);
                self.out.infix(&left, operator, &right)
            }
            13 if depth > 1 => format!("{} ? {} : {}", self.comparison(), self.operand(ty), self.operand(ty)),
            14 => {
                let (left, right) = (self.factor(ty, depth), self.operand(ty));
                self.out.infix(&left, "*", &right)
            }
            _ => self.call(Some(ty), depth - 1).unwrap_or_else(|| self.operand(ty)),
        }
    }

    fn factor(&mut self, ty: Type, depth: u8) -> String {
        if depth == 0 || self.one_in(3) {
            return self.operand(ty);
        }
        let (left, operator, right) = (self.operand(ty), self.pick(&["+", "-"]), self.operand(ty));
        format!("({})", self.out.infix(&left, operator, &right))
    }

    fn operand(&mut self, ty: Type) -> String {
        if self.one_in(3) {
            return self.literal(ty);
        }
        if self.is_whole && self.one_in(8) {
            return self.read_only_operand();
        }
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
