//! Random texts of macros and conditionals. They are for the preprocessor alone, and are no programs.

use fastrand::Rng;

/// Macros with no parameters, and macros with one, two, and one and more.
const VALUES: &[&str] = &["A", "B", "C", "AB", "A1"];
const CALLS: &[(&str, &[&str])] =
    &[("F", &["x"]), ("G", &["x", "y"]), ("H", &["y"]), ("AF", &["x"]), ("V", &["x", "..."]), ("Z", &[])];
const PLAIN: &[&str] =
    &["k", "n", "int", "0", "1", "27", "2.5", "+", "-", "*", "<", "=", ";", "[", "\"s\\n\"", "'\"'", "__LINE__"];
const OPERATORS: &[&str] = &["+", "-", "*", "<", ">=", "==", "!=", "&&", "||", "&", "|", "^", "? 2 :"];

/// The same `seed` gives the same text.
pub fn generate(seed: u64) -> String {
    let mut writer = Writer { rng: Rng::with_seed(seed), text: String::new() };
    (0..8).for_each(|_| writer.definition());
    writer.lines(0);
    writer.text
}

struct Writer {
    rng: Rng,
    text: String,
}

impl Writer {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn macro_name(&mut self) -> &'static str {
        if self.rng.bool() { self.pick(VALUES) } else { self.pick(CALLS).0 }
    }

    fn lines(&mut self, depth: u8) {
        for _ in 0..self.rng.u8(2..8) {
            match self.rng.u8(..12) {
                0 | 1 => self.definition(),
                2 | 3 if depth < 2 => self.conditional(depth),
                4 => self.text += &format!("#line {}\n", self.rng.u16(1..)),
                // The `;` keeps a name at the end of the line from taking its arguments across a directive.
                _ => {
                    let line = self.tokens(&[], 0);
                    self.text += &format!("{line} ;\n");
                }
            }
        }
    }

    fn definition(&mut self) {
        let (name, parameters) = match (self.rng.bool(), self.pick(CALLS)) {
            (true, (name, parameters)) => (name, Some(parameters)),
            (false, _) => (self.pick(VALUES), None),
        };
        let names =
            Vec::from_iter(parameters.into_iter().flatten().map(|&it| if it == "..." { "__VA_ARGS__" } else { it }));
        let list = parameters.map_or(String::new(), |list| format!("({})", list.join(", ")));
        let body = if self.rng.u8(..12) == 0 { String::new() } else { self.tokens(&names, 1) };
        let gap = self.pick(&[" ", " ", "\t", " \\\n ", "/* c */"]);
        self.text += &format!("#undef {name}\n#define {name}{list}{gap}{body}\n");
    }

    /// A few tokens, with brackets in pairs.
    fn tokens(&mut self, parameters: &[&'static str], depth: u8) -> String {
        let parts =
            Vec::from_iter((0..self.rng.u8(1..4)).map(|_| self.part(parameters, depth) + self.pick(&[" ", " ", "  "])));
        parts.concat().trim_end().to_owned()
    }

    fn part(&mut self, parameters: &[&'static str], depth: u8) -> String {
        match self.rng.u8(..12) {
            0..3 if !parameters.is_empty() => self.pick(parameters).to_owned(),
            3 if !parameters.is_empty() => format!("#{}", self.pick(parameters)),
            4 if !parameters.is_empty() => {
                let left = if self.rng.bool() { self.pick(parameters) } else { "A" };
                format!(
                    "{left} ## {}",
                    if self.rng.bool() { self.pick(parameters) } else { self.pick(&["B", "F", "1"]) }
                )
            }
            0 | 5 | 6 if depth < 3 => {
                let (name, wanted) = self.pick(CALLS);
                let count = wanted.len() + if wanted.contains(&"...") { self.rng.usize(..3) } else { 0 };
                let argument =
                    |_| if self.rng.u8(..8) == 0 { String::new() } else { self.tokens(parameters, depth + 1) };
                let arguments = Vec::from_iter((0..count).map(argument));
                format!("{name}{}({})", self.pick(&["", "", " "]), arguments.join(self.pick(&[",", ", "])))
            }
            7 if depth < 3 => format!("({})", self.tokens(parameters, depth + 1)),
            1 | 8 | 9 => self.macro_name().to_owned(),
            _ => self.pick(PLAIN).to_owned(),
        }
    }

    fn conditional(&mut self, depth: u8) {
        let start = match self.rng.u8(..4) {
            0 => format!("#{} {}\n", self.pick(&["ifdef", "ifndef"]), self.macro_name()),
            _ => {
                format!("#undef N\n#define N {}\n#if {}\n", self.condition(1), self.condition(3).replace("UNSET", "N"))
            }
        };
        self.text += &start;
        self.lines(depth + 1);
        if self.rng.bool() {
            let condition = self.condition(2);
            self.text += &format!("#elif {condition}\n");
            self.lines(depth + 1);
        }
        if self.rng.bool() {
            self.text += "# else\n";
            self.lines(depth + 1);
        }
        self.text += "#endif\n";
    }

    fn condition(&mut self, height: u8) -> String {
        match self.rng.u8(if height == 0 { 5..8 } else { 0..8 }) {
            0..3 => format!("{} {} {}", self.condition(height - 1), self.pick(OPERATORS), self.condition(height - 1)),
            3 => format!("{}({})", self.pick(&["", "!", "-", "~"]), self.condition(height - 1)),
            4 => format!("({} {})", self.condition(height - 1), self.pick(&["/ 2", "% 3", "<< 2", ">> 1"])),
            5 if self.rng.bool() => format!("defined {}", self.macro_name()),
            5 => format!("defined({})", self.macro_name()),
            _ => self.pick(&["0", "1", "7", "2u", "0x10", "010", "'a'", "5000000000", "UNSET", "__STDC__"]).to_owned(),
        }
    }
}
