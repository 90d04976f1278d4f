//! Programs that read like people's, are valid minic and valid C, and get no warnings.

mod expressions;
mod statements;
mod style;

use fastrand::Rng;

pub use self::style::Style;
use self::style::Writer;

const NOUNS: &[&str] = &[
    "count",
    "total",
    "sum",
    "value",
    "result",
    "limit",
    "index",
    "width",
    "height",
    "rate",
    "step",
    "delta",
    "low",
    "high",
    "mid",
    "size",
    "offset",
    "score",
    "mask",
    "level",
    "n",
    "m",
    "x",
    "y",
    "a",
    "b",
    "k",
    "t",
    "acc",
    "tmp",
    "previous",
    "remainder",
    "scale",
    "weight",
];
const VERBS: &[&str] = &["compute", "update", "find", "check", "next", "apply", "clamp", "merge", "get", "reduce"];
const REMARKS: &[&str] = &[
    "keep the value in range",
    "the common case comes first",
    "round towards zero",
    "stop once nothing changes",
    "see the notes on overflow",
];

/// What a program is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Shape {
    /// Many functions, with globals and prototypes between them.
    Mixed,
    /// One huge function.
    OneFunction,
    /// Global declarations alone.
    Declarations,
    /// Prototypes alone.
    Prototypes,
    /// Top-level assignments to a few variables; not C.
    Assignments,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Int,
    Float,
}

impl Type {
    fn keyword(self) -> &'static str {
        if self == Self::Int { "int" } else { "float" }
    }
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    is_used: bool,
}

#[derive(Clone)]
struct Function {
    name: String,
    result: Option<Type>,
    parameters: Vec<Type>,
}

struct Generator {
    rng: Rng,
    out: Writer,
    globals: Vec<Variable>,
    locals: Vec<Variable>,
    functions: Vec<Function>,
    result: Option<Type>,
}

/// A program of at least `bytes` bytes. The same arguments give the same program.
pub fn generate(shape: Shape, style: Style, bytes: usize, seed: u64) -> String {
    let (rng, out) = (Rng::with_seed(seed), Writer::new(style));
    let mut generator = Generator { rng, out, globals: vec![], locals: vec![], functions: vec![], result: None };
    generator.out.line("int status;");
    generator.globals.push(Variable { name: "status".to_owned(), ty: Type::Int, is_used: true });
    if shape == Shape::Assignments {
        (0..20).for_each(|_| generator.global());
    }
    while generator.out.text.len() < bytes {
        match (shape, generator.rng.u8(..10)) {
            (Shape::Declarations, _) | (Shape::Mixed, 0 | 1) => generator.global(),
            (Shape::Prototypes, _) | (Shape::Mixed, 2) => generator.prototype(),
            (Shape::Mixed, _) => generator.function(0),
            (Shape::OneFunction, _) => generator.function(bytes),
            (Shape::Assignments, _) => {
                let statement = generator.assignment();
                generator.out.line(&statement);
            }
        }
    }
    generator.out.text + "\n"
}

impl Generator {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn one_in(&mut self, odds: u32) -> bool {
        self.rng.u32(..odds) == 0
    }

    /// Mostly one of the latest few of `length` things, as in real code, and now and then any.
    fn recent(&mut self, length: usize) -> usize {
        let from = if self.one_in(8) { 0 } else { length.saturating_sub(24) };
        self.rng.usize(from..length)
    }

    fn any_type(&mut self) -> Type {
        if self.one_in(4) { Type::Float } else { Type::Int }
    }

    fn local_name(&mut self) -> String {
        let mut name = self.pick(NOUNS).to_owned();
        while self.locals.iter().any(|local| local.name == name) {
            name += &self.rng.u8(1..10).to_string();
        }
        name
    }

    fn global(&mut self) {
        let ty = self.any_type();
        let variables: Vec<String> = (0..self.pick(&[1, 1, 1, 2, 3]))
            .map(|_| {
                let name = format!(
                    "{}_{}{}",
                    self.pick(&["max", "min", "base", "last"]),
                    self.pick(NOUNS),
                    self.globals.len()
                );
                self.globals.push(Variable { name: name.clone(), ty, is_used: true });
                let value = self.literal(ty);
                if self.one_in(3) { name } else { self.out.infix(&name, "=", &value) }
            })
            .collect();
        self.out.line(&format!("{} {};", ty.keyword(), variables.join(", ")));
    }

    /// Declares a new function, makes its parameters the only locals, and returns its header.
    fn signature(&mut self) -> String {
        let name = format!("{}_{}{}", self.pick(VERBS), self.pick(NOUNS), self.functions.len());
        self.result = (!self.one_in(5)).then(|| self.any_type());
        for _ in 0..self.pick(&[0, 1, 1, 2, 2, 2, 3, 4]) {
            let parameter = Variable { name: self.local_name(), ty: self.any_type(), is_used: true };
            self.locals.push(parameter);
        }
        let parameters: Vec<String> = self.locals.iter().map(|it| format!("{} {}", it.ty.keyword(), it.name)).collect();
        let parameters = if parameters.is_empty() { "void".to_owned() } else { parameters.join(", ") };
        let header = format!("{} {name}({parameters})", self.result.map_or("void", Type::keyword));
        self.functions.push(Function {
            name,
            result: self.result,
            parameters: self.locals.iter().map(|it| it.ty).collect(),
        });
        header
    }

    fn prototype(&mut self) {
        let header = self.signature();
        self.out.line(&format!("{header};"));
        self.locals.clear();
    }

    /// Goes on until the program has `bytes` bytes.
    fn function(&mut self, bytes: usize) {
        self.out.line("");
        if self.one_in(3) {
            let remark = self.pick(REMARKS);
            self.out.line(&format!("/* Note: {remark}. */"));
        }
        let header = self.signature();
        self.out.line(&header);
        self.out.open();
        (0..self.rng.u8(1..4)).for_each(|_| self.declaration());
        (0..self.rng.u8(1..7)).for_each(|_| self.statement(0, false));
        while self.out.text.len() < bytes {
            self.statement(0, false);
        }
        self.use_locals_from(0);
        if self.result.is_some() {
            let statement = self.return_statement();
            self.out.line(&statement);
        }
        self.out.close();
        self.locals.clear();
    }
}
