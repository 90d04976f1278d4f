//! The comments, messages, headers and macros that students' programs have. The odds make their shares as in real coursework.

use super::Generator;

const REMARKS: &[&str] = &[
    "keep the value in range",
    "the common case comes first",
    "round towards zero",
    "stop once nothing changes",
    "see the notes on overflow",
];
const TASKS: &[&str] = &[
    "Write a program that reads some numbers and shows the largest.",
    "Ask again if the value is not between the two limits.",
    "The result is printed with two decimals, on a line of its own.",
    "Use a loop, and do not call any function of the library.",
];
const PROMPTS: &[&str] =
    &["Enter the", "Please type the next", "\\n--- Menu ---\\n1. Show the", "There is an error in the", "Now choose a"];
const HEADERS: &[&str] = &["stdio", "stdio", "stdio", "stdio", "stdio", "stdio", "stdlib", "stdlib", "string", "math"];

impl Generator {
    /// What may stand before a function. A large program is like many small ones in a row, so its headers come again.
    pub(super) fn preface(&mut self) {
        while self.is_coursework && self.rng.u8(..100) < if self.is_whole { 69 } else { 63 } {
            let header = self.pick(HEADERS);
            self.out.line(&format!("#include <{header}.h>"));
        }
        if self.is_coursework && self.one_in(if self.is_whole { 16 } else { 6 }) {
            self.number_macro();
        }
        if self.is_coursework && !self.one_in(if self.is_whole { 8 } else { 3 }) {
            let (first, second) = (self.pick(TASKS), self.pick(TASKS));
            self.out.line(&format!("/* {first}\n   {second} */"));
        } else if self.one_in(3) {
            let remark = self.pick(REMARKS);
            self.out.line(&format!("/* Note: {remark}. */"));
        }
    }

    pub(super) fn number_macro(&mut self) {
        let (name, number) = (self.global_name(&["max", "min"]).to_uppercase(), self.rng.u8(1..100));
        self.out.line(&format!("#define {name} {number}"));
        self.constants.push(name);
    }

    /// What may stand before a statement.
    pub(super) fn aside(&mut self) {
        if self.one_in(if self.is_coursework { 6 } else { 12 }) {
            let remark = self.pick(REMARKS);
            self.out.line(&format!("// {remark}"));
        }
        while self.is_coursework && self.rng.u8(..100) < 40 {
            let (prompt, noun) = (self.pick(PROMPTS), self.noun());
            let line = match self.rng.u8(..4) {
                0 => format!("printf(\"The {noun} is now equal to %.2f\\n\", (double) {});", self.variable().0),
                1 => format!("printf(\"The {noun} has the value %d\\n\", status);"),
                _ => format!("printf(\"{prompt} {noun}: \");"),
            };
            self.out.line(&line);
        }
    }
}
