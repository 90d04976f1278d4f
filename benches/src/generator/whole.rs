//! What a program of the whole language has beyond `int`, `float` and their statements.

use super::{Generator, Type, Variable};

const PRELUDE: &[&str] = &[
    "#include <stdarg.h>",
    "#include <stdio.h>",
    "#include <stdlib.h>",
    "#include <string.h>",
    "#define LIMIT 8",
    "struct node { int value; struct node *next; };",
];

/// A struct with an `int`, a `double` and an array of characters.
#[derive(Clone)]
pub(super) struct Record {
    spelling: String,
    whole: String,
    real: String,
}

impl Generator {
    pub(super) fn prelude(&mut self) {
        PRELUDE.iter().for_each(|line| self.out.line(line));
        self.constants.push("LIMIT".to_owned());
        self.record();
    }

    /// Some way to write a type that holds every `int`, or every `float`.
    pub(super) fn spelling(&mut self, ty: Type) -> &'static str {
        match ty {
            Type::Int if self.is_whole && self.one_in(4) => self.pick(&["long", "long long", "signed int", "long int"]),
            Type::Float if self.is_whole => self.pick(&["float", "double", "double", "long double"]),
            Type::Int => "int",
            Type::Float => "float",
        }
    }

    /// An `int` that cannot be assigned to.
    pub(super) fn read_only_operand(&mut self) -> String {
        match self.rng.u8(..6) {
            0 => self.pick(&["'a'", "'0'", "'\\n'", "'\\0'"]).to_owned(),
            1 => format!("(int) sizeof({})", self.pick(&["int", "char *", "struct node", "short[4]", "status"])),
            _ => {
                let position = self.recent(self.constants.len());
                self.constants[position].clone()
            }
        }
    }

    pub(super) fn other_top_level_item(&mut self) {
        let (name, number) = (self.global_name(&["max", "min", "base", "last"]), self.rng.u8(1..100));
        match self.rng.u8(..13) {
            0 => self.record(),
            1 => {
                self.out.line(&format!("#define {} ({number} + LIMIT)", name.to_uppercase()));
                self.constants.push(name.to_uppercase());
            }
            2 => {
                let upper = name.to_uppercase();
                self.out.line(&format!("enum {name} {{ {upper}_A, {upper}_B = {number}, {upper}_C }};"));
                self.constants.push(format!("{upper}_C"));
            }
            3 => {
                let ty = self.pick(&["unsigned short", "short", "char", "unsigned char"]);
                self.out.line(&format!("static const {ty} {name}[] = {{{number}, 2u, 3L}};"));
                self.constants.push(format!("{name}[2]"));
            }
            4 => {
                self.out.line(&format!("int {name}[LIMIT][2] = {{{{1, {number}}}, {{3, 4}}}};"));
                self.globals.push(Variable::used(format!("{name}[{}][1]", number % 8), Type::Int));
            }
            5 => {
                self.out.line(&format!("extern long {name};"));
                self.globals.push(Variable::used(name, Type::Int));
            }
            6 => self.out.line(&format!("int {name}(const char *format, ...);")),
            7 => self.list_function(&name),
            8 => self.text_function(&name),
            _ => self.late_top_level_item(&name, number),
        }
    }

    fn record(&mut self) {
        let (name, whole) = (self.global_name(&["item", "point", "entry"]), self.noun().to_owned());
        let (real, is_typedef) = (format!("mean_{}", self.noun()), self.rng.bool());
        self.out.line(&if is_typedef { "typedef struct".to_owned() } else { format!("struct {name}") });
        self.out.open();
        [format!("int {whole};"), format!("double {real};"), "char label[16];".to_owned()]
            .iter()
            .for_each(|it| self.out.line(it));
        self.out.close();
        self.out.text += &if is_typedef { format!(" {name};") } else { ";".to_owned() };
        self.records.push(Record { spelling: if is_typedef { name } else { format!("struct {name}") }, whole, real });
    }

    fn list_function(&mut self, name: &str) {
        self.out.line(&format!("\nstatic struct node *{name}(struct node *head, int value)"));
        self.out.open();
        self.out.line(&self.out.header("for", "struct node *p = head; p != NULL; p = p->next"));
        self.out.open();
        self.out.line(&self.out.header("if", "p->value == value"));
        self.out.bare_body("return head;");
        self.out.close();
        self.out.line("struct node *first = (struct node *) malloc(sizeof *first);");
        ["first->value = value;", "(*first).next = head;", "return first;"].iter().for_each(|it| self.out.line(it));
        self.out.close();
    }

    fn text_function(&mut self, name: &str) {
        self.out.line(&format!("\nvoid {name}(char text[], size_t length)"));
        self.out.open();
        self.out.line("char *low, *high;");
        self.out.line(&self.out.header("for", "low = text, high = text + length - 1; low < high; low++, high--"));
        self.out.open();
        ["const char kept = *low;", "*low = *high;", "*high = kept;"].iter().for_each(|it| self.out.line(it));
        self.out.close();
        self.out.close();
    }

    /// Declares an array, a struct or a pointer, whose parts then serve as variables.
    pub(super) fn aggregate(&mut self) {
        let (name, position) = (self.local_name(), self.recent(self.records.len()));
        let Record { spelling, whole, real } = self.records[position].clone();
        // Only its parts are listed as locals, so nothing else keeps its name apart.
        let name = format!("{name}_{}", self.locals.len());
        let (declaration, parts) = match self.rng.u8(..6) {
            0 => (
                format!("int {name}[LIMIT] = {{{}, 1}};", self.expression(Type::Int, 1)),
                vec![(format!("{name}[{}]", self.rng.u8(..8)), Type::Int)],
            ),
            1 => (format!("double {name}[abs(status) + 1]; {name}[0] = 0;"), vec![(format!("{name}[0]"), Type::Float)]),
            2 => (
                format!("int *{name} = &status;"),
                vec![(format!("(*{name})"), Type::Int), (format!("{name}[0]"), Type::Int)],
            ),
            3 => (format!("static long {name};"), vec![(name.clone(), Type::Int)]),
            4 => (
                format!("{spelling} {name} = {{{}, 0.5, \"none\"}};", self.expression(Type::Int, 1)),
                vec![(format!("{name}.{whole}"), Type::Int), (format!("{name}.{real}"), Type::Float)],
            ),
            _ => (
                format!("{spelling} *{name} = calloc(2, sizeof({spelling}));"),
                vec![(format!("{name}->{whole}"), Type::Int), (format!("{name}[1].{real}"), Type::Float)],
            ),
        };
        self.out.line(&declaration);
        let parts = parts.into_iter().enumerate();
        self.locals.extend(parts.map(|(position, (name, ty))| Variable { name, ty, is_used: position > 0 }));
    }

    pub(super) fn library_call(&mut self) -> String {
        let noun = self.noun();
        match self.rng.u8(..5) {
            0 => return "scanf(\"%d\", &status);".to_owned(),
            1 => return format!("status = strcmp(\"{noun}\", \"a \" \"\\\"word\\\"\");"),
            _ => {}
        }
        match self.variable() {
            (name, Type::Int) => format!("printf(\"{noun} = %ld\\n\", (long) {name});"),
            (name, Type::Float) => format!("printf(\"%s: %.2f\\n\", \"{noun}\", (double) {name});"),
        }
    }

    pub(super) fn switch(&mut self, depth: u8, in_loop: bool) {
        let value = self.expression(Type::Int, 1);
        self.out.line(&self.out.header("switch", &value));
        self.out.open();
        for number in 0..self.rng.u8(1..4) {
            if self.one_in(4) {
                self.out.label(&format!("case '{number}':"));
            }
            self.out.label(&format!("case {number}:"));
            if self.one_in(4) {
                self.if_statement(depth + 1, in_loop);
            }
            self.simple_line();
            self.out.line("break;");
            self.out.end_label();
        }
        if self.rng.bool() {
            self.out.label("default:");
            self.simple_line();
            self.out.end_label();
        }
        self.out.close();
    }
}
