//! Random C programs that end, have no undefined behaviour, and print all that they compute. They test back ends.

mod data;
mod expressions;
mod statements;

use fastrand::Rng;

use self::data::Record;

const INTEGERS: &[&str] = &[
    "_Bool",
    "char",
    "signed char",
    "unsigned char",
    "short",
    "unsigned short",
    "int",
    "unsigned",
    "long",
    "unsigned long",
    "long long",
    "unsigned long long",
    "enum level",
];
const REALS: &[&str] = &["float", "double", "long double"];

const PRELUDE: &str = r#"#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
enum level { LOW = -2, HIGH = 300, TOP };
static void dump(const void *from, size_t bytes) {
    for (const unsigned char *p = from; bytes--; p++) printf("%02x", *p);
    puts("");
}
static double mix(const char *kinds, ...) {
    va_list rest, copy;
    double sum = 0;
    va_start(rest, kinds);
    va_copy(copy, rest);
    for (; *kinds; kinds++)
        sum = sum / 2 + (*kinds == 'i' ? va_arg(copy, int) : *kinds == 'l' ? va_arg(copy, long) % 999
            : *kinds == 'd' ? va_arg(copy, double) : va_arg(copy, long double));
    va_end(copy);
    va_end(rest);
    return sum;
}
"#;

/// A variable, or a part of one, that holds a number.
#[derive(Clone)]
struct Place {
    text: String,
    /// For a bit-field, a type that is as narrow.
    ty: &'static str,
}

struct Writer {
    rng: Rng,
    text: String,
    names: usize,
    records: Vec<Record>,
    /// Those in scope.
    places: Vec<Place>,
    /// Each takes an integer and a real number, changes nothing, and returns an integer.
    functions: Vec<String>,
}

/// The same `seed` gives the same program.
pub fn generate(seed: u64) -> String {
    let (text, records, places, functions) = (PRELUDE.to_owned(), Vec::new(), Vec::new(), Vec::new());
    let mut writer = Writer { rng: Rng::with_seed(seed), text, names: 0, records, places, functions };
    (0..3).for_each(|_| writer.record());
    let globals = Vec::from_iter((0..5).map(|_| writer.variable(true)));
    (0..3).for_each(|_| writer.function());
    writer.line("int main(void) {");
    globals
        .iter()
        .filter(|(_, can_dump)| *can_dump)
        .for_each(|(name, _)| writer.line(&format!("dump(&{name}, sizeof {name});")));
    writer.print_layouts();
    writer.statements(0);
    writer.statements(0);
    writer.places.clone().iter().for_each(|place| writer.print(&place.text, place.ty));
    writer.line("}");
    writer.text
}

impl Writer {
    fn line(&mut self, line: &str) {
        self.text += line;
        self.text.push('\n');
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn name(&mut self, start: &str) -> String {
        self.names += 1;
        format!("{start}{}", self.names)
    }

    fn print(&mut self, value: &str, ty: &str) {
        let (format, cast) = if REALS.contains(&ty) { ("%.12Lg", "long double") } else { ("%lld", "long long") };
        self.line(&format!("printf(\"{format}\\n\", ({cast}) ({value}));"));
    }

    /// A function, and a pointer or a table through which it is called.
    fn function(&mut self) {
        let (name, result, whole, real) = (self.name("f"), self.pick(INTEGERS), self.pick(INTEGERS), self.pick(REALS));
        self.places.extend([("n", whole), ("x", real)].map(|(text, ty)| Place { text: text.to_owned(), ty }));
        // One that calls nothing keeps the time short.
        let earlier = std::mem::take(&mut self.functions);
        let (first, second) = (self.integer(2), self.integer(2));
        self.places.truncate(self.places.len() - 2);
        self.line(&format!(
            "static {result} {name}({whole} n, {real} x) {{ if (x > 1) return {first}; return {second}; }}"
        ));
        self.line(&format!("{result} (*const {name}_at[2])({whole}, {real}) = {{&{name}, {name}}};"));
        self.functions = [earlier, vec![name.clone(), format!("{name}_at[1]"), format!("(**{name}_at)")]].concat();
    }
}
