//! Macros with parameters, pointers to functions, `goto`, and the other parts of C that a course meets late.

use super::{Generator, Type, Variable};

impl Generator {
    pub(super) fn late_top_level_item(&mut self, name: &str, number: u8) {
        let upper = name.to_uppercase();
        match self.rng.u8(..8) {
            0 => {
                self.lines(&[&format!("#define {upper}(a, b) ((a) > (b) ? (a) : (b))")]);
                self.constants.push(format!("{upper}(LIMIT, {number})"));
            }
            1 => {
                self.lines(&[
                    &format!("#define {upper}(type, end) static type {name}_##end = sizeof #end"),
                    &format!("#if defined({upper}) && LIMIT * {number} > 400"),
                    &format!("{upper}(long, size);"),
                    "#else",
                    &format!("{upper}(int, size);"),
                    "#endif",
                ]);
                self.globals.push(Variable::used(format!("{name}_size"), Type::Int));
            }
            2 => {
                self.lines(&[&format!("struct {{ unsigned on : 1; int level : 9; union {{ int whole; float real; }}; }} {name} = {{.level = {number}, .whole = 1}};")]);
                self.globals.push(Variable::used(format!("{name}.level"), Type::Int));
                self.globals.push(Variable::used(format!("{name}.real"), Type::Float));
            }
            3 => {
                self.lines(&[
                    &format!("typedef int (*{name}_step)(int);"),
                    &format!("static const {name}_step {name}[] = {{[1] = abs, [0] = putchar}};"),
                ]);
                self.constants.push(format!("(*{name}[1])({number})"));
            }
            4 => {
                self.lines(&[&format!("volatile int (*{name})[2] = (volatile int[][2]) {{{{1, {number}}}}};")]);
                self.globals.push(Variable::used(format!("(*{name})[1]"), Type::Int));
            }
            5 => {
                self.lines(&[&format!("#define {upper}(i, n) for (register int i = 0; i < (n); i++)")]);
                self.function_of(
                    &format!("_Bool {name}(const int *restrict values, int count, int test(int))"),
                    &[&format!("{upper}(i, count) if (test(values[i])) goto found;"), "return 0;", "found: return 1;"],
                );
            }
            6 => self.function_of(
                &format!("int {name}(const char *format, ...)"),
                &[
                    "va_list rest;",
                    "va_start(rest, format);",
                    "int total = va_arg(rest, int);",
                    "total += vprintf(format, rest);",
                    "va_end(rest);",
                    "return total;",
                ],
            ),
            _ => {
                self.lines(&[&format!("#define {upper}(...) do {{ printf(__VA_ARGS__); }} while (0)")]);
                self.function_of(
                    &format!("static inline void {name}(struct node *node)"),
                    &[
                        &format!("*node = (struct node) {{.value = {number}}};"),
                        &format!("{upper}(\"%d\\n\", node->value);"),
                    ],
                );
            }
        }
    }

    fn lines(&mut self, lines: &[&str]) {
        lines.iter().for_each(|line| self.out.line(line));
    }

    fn function_of(&mut self, header: &str, body: &[&str]) {
        self.out.line(&format!("\n{header}"));
        self.out.open();
        self.lines(body);
        self.out.close();
    }
}
