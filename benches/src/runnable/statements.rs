//! Statements. Each changes at most one place, and every loop has a counter of its own.

use super::expressions::NARROW;
use super::{Place, Writer};

impl Writer {
    pub(super) fn statements(&mut self, depth: u8) {
        for _ in 0..self.rng.u8(2..6) {
            match self.rng.u8(if depth < 2 { 0..16 } else { 0..10 }) {
                0 => {
                    let is_static = self.rng.u8(..4) == 0;
                    self.variable(is_static);
                }
                1 => self.copy_of_record(),
                2 => self.variable_arguments(),
                3 | 4 => {
                    let value = self.integer(3);
                    self.print(&value, "long");
                }
                5..10 => self.change(),
                10 => self.branches(depth),
                11 | 12 => self.repeat(depth),
                13 => self.switch(depth),
                14 => self.jumps(depth),
                _ => self.variable_length_array(),
            }
        }
    }

    fn block(&mut self, header: &str, depth: u8, last: &str) {
        let outer = self.places.len();
        self.line(&format!("{header} {{"));
        self.statements(depth + 1);
        self.line(&format!("{last}}}"));
        self.places.truncate(outer);
    }

    fn change(&mut self) {
        let is_real = self.rng.u8(..5) == 0;
        let Some(Place { text, ty }) = self.place(is_real) else { return };
        let wraps = NARROW.contains(&ty) || ty.starts_with("unsigned") && ty != "unsigned short";
        let change = match self.rng.u8(..7) {
            0..3 if is_real => format!("{text} = {}", self.small_real()),
            _ if is_real => format!("{text}{}", self.pick(&["++", "--", " /= -3", " -= 0.1f"])),
            0 if wraps => format!("{text} {} {}", self.pick(&["+=", "-=", "*="]), self.narrow(1)),
            1 if wraps => self.pick(&["++@", "--@", "@++", "@--"]).replace('@', &text),
            2 => format!("{text} {} {}", self.pick(&["&=", "|=", "^="]), self.integer(2)),
            3 => format!("{text} {} ({} & 7) + 1", self.pick(&["/=", "%=", ">>="]), self.integer(1)),
            4 => format!("{text} *= 0.5"),
            _ => format!("{text} = {}", self.integer(2)),
        };
        self.print(&change, ty);
    }

    fn variable_arguments(&mut self) {
        let kinds = Vec::from_iter((0..self.rng.u8(..12)).map(|_| self.pick(&['i', 'l', 'd', 'd', 'L'])));
        let argument = |kind: &char| match kind {
            'i' => format!(", {}", self.narrow(1)),
            'l' => format!(", (long) {}", self.integer(1)),
            'd' => format!(", ({}) {}", self.pick(&["float", "double"]), self.real(1)),
            _ => format!(", (long double) {}", self.real(1)),
        };
        let arguments = String::from_iter(kinds.iter().map(argument));
        self.print(&format!("mix(\"{}\"{arguments})", String::from_iter(kinds)), "double");
    }

    fn branches(&mut self, depth: u8) {
        let (first, second) = (self.integer(2), self.real(1));
        self.block(&format!("if ({first})"), depth, "");
        self.block(&format!("else if ({second})"), depth, "");
        self.block("else", depth, "");
    }

    fn repeat(&mut self, depth: u8) {
        let (i, condition) = (self.name("i"), self.integer(1));
        let last = format!("if ({condition}) {};\nputs(\"{i}\");\n", self.pick(&["break", "continue"]));
        match self.rng.u8(..3) {
            0 => self.block(&format!("for (int {i} = 0; {i} < 3; {i}++)"), depth, &last),
            1 => self.block(&format!("int {i} = 2;\nwhile ({i}--)"), depth, &last),
            _ => {
                self.block(&format!("char {i} = 0;\ndo"), depth, &last);
                self.line(&format!("while (++{i} < 2);"));
            }
        }
    }

    fn switch(&mut self, depth: u8) {
        let value = self.integer(2);
        self.line(&format!("switch ({value} % 4) {{"));
        let mut labels = ["case 0:", "case 1: case -1:", "case TOP - 299:", "case -3l:", "default:"];
        self.rng.shuffle(&mut labels);
        for label in &labels[..3] {
            let last = self.pick(&["break;", ""]);
            self.block(label, depth + 1, last);
        }
        self.line("}");
    }

    fn jumps(&mut self, depth: u8) {
        let (label, condition) = (self.name("again"), self.integer(1));
        let last = format!("if ({condition}) goto after_{label};\nif (!{label}++) goto {label};\n");
        self.block(&format!("int {label} = 0;\n{label}:"), depth, &last);
        self.line(&format!("puts(\"{label}\");\nafter_{label}: ;"));
    }

    fn variable_length_array(&mut self) {
        let (rows, columns, value) = (self.integer(1), self.integer(1), self.integer(1));
        self.line(&format!("{{\nshort table[({rows} & 3) + 2][2][({columns} & 3) + 1];\ntable[1][1][0] = {value};"));
        self.print("sizeof table + sizeof *table + (&table[1] - table) + **(*(table + 1) + 1)", "long");
        self.line("}");
    }
}
