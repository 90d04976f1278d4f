//! Programs that read like people's, are valid C, and get no warning.

mod coursework;
mod expressions;
mod names;
mod rest_of_c;
mod statements;
mod style;
mod whole;

use fastrand::Rng;

pub use self::style::Style;
use self::style::Writer;

const VERBS: &[&str] = &["compute", "update", "find", "check", "next", "apply", "clamp", "merge", "get", "reduce"];

/// What a program is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Shape {
    /// Many functions, with globals and prototypes between them, whose only types are `int`, `float` and `void`.
    Mixed,
    /// The same, in the whole language: pointers, arrays, structs and `switch` too.
    Whole,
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

/// A variable, or an element or a member that serves as one.
#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    /// Whether it needs no more reads to get no warning.
    is_used: bool,
}

impl Variable {
    fn used(name: String, ty: Type) -> Self {
        Self { name, ty, is_used: true }
    }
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
    is_whole: bool,
    is_coursework: bool,
    nouns: Vec<&'static str>,
    /// How many global names there are.
    serial: usize,
    /// Integers that cannot be assigned to.
    constants: Vec<String>,
    records: Vec<whole::Record>,
    globals: Vec<Variable>,
    locals: Vec<Variable>,
    functions: Vec<Function>,
    result: Option<Type>,
}

/// A program of at least `bytes` bytes. The same arguments give the same program.
pub fn generate(shape: Shape, style: Style, bytes: usize, seed: u64) -> String {
    let mut generator = Generator {
        rng: Rng::with_seed(seed),
        out: Writer::new(style),
        is_whole: shape == Shape::Whole,
        is_coursework: style.is_coursework && matches!(shape, Shape::Mixed | Shape::Whole | Shape::OneFunction),
        nouns: names::nouns(),
        serial: 0,
        constants: vec![],
        records: vec![],
        globals: vec![],
        locals: vec![],
        functions: vec![],
        result: None,
    };
    if generator.is_whole {
        generator.prelude();
    } else if generator.is_coursework {
        generator.out.line("#include <stdio.h>");
        generator.number_macro();
    }
    generator.out.line("int status;");
    generator.globals.push(Variable::used("status".to_owned(), Type::Int));
    if shape == Shape::Assignments {
        (0..20).for_each(|_| generator.global());
    }
    while generator.out.text.len() < bytes {
        match (shape, generator.rng.u8(..10)) {
            (Shape::Whole, 3..=5) => generator.other_top_level_item(),
            (Shape::Declarations, _) | (Shape::Mixed | Shape::Whole, 0 | 1) => generator.global(),
            (Shape::Prototypes, _) | (Shape::Mixed | Shape::Whole, 2) => generator.prototype(),
            (Shape::Mixed | Shape::Whole, _) => generator.function(0),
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

    fn global(&mut self) {
        let ty = self.any_type();
        let variables: Vec<String> = (0..self.pick(&[1, 1, 1, 2, 3]))
            .map(|_| {
                let name = self.global_name(&["max", "min", "base", "last"]);
                self.globals.push(Variable::used(name.clone(), ty));
                let value = self.literal(ty);
                if self.one_in(3) { name } else { self.out.infix(&name, "=", &value) }
            })
            .collect();
        let spelling = self.spelling(ty);
        self.out.line(&format!("{spelling} {};", variables.join(", ")));
    }

    /// Declares a new function, makes its parameters the only locals, and returns its header.
    fn signature(&mut self) -> String {
        let name = self.global_name(VERBS);
        self.result = (!self.one_in(5)).then(|| self.any_type());
        for _ in 0..self.pick(&[0, 1, 1, 2, 2, 2, 3, 4]) {
            let parameter = Variable { name: self.local_name(), ty: self.any_type(), is_used: false };
            self.locals.push(parameter);
        }
        let parameters: Vec<String> =
            self.locals.clone().iter().map(|it| format!("{} {}", self.spelling(it.ty), it.name)).collect();
        let parameters = if parameters.is_empty() { "void".to_owned() } else { parameters.join(", ") };
        let header = format!("{} {name}({parameters})", self.result.map_or("void", |ty| self.spelling(ty)));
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
        self.preface();
        let header = self.signature();
        // It must not always call itself.
        let own = self.functions.pop();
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
        self.functions.extend(own);
    }
}
