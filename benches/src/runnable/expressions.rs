//! Expressions that change nothing, and can neither overflow nor divide by zero.

use super::{INTEGERS, Place, REALS, Writer};

/// The product of two of these fits an `int`.
pub(super) const NARROW: &[&str] = &["char", "signed char", "unsigned char", "short", "_Bool"];
const LITERALS: &[&str] = &[
    "0",
    "1",
    "7",
    "-3",
    "255",
    "40000",
    "2147483647",
    "0x80000000",
    "4000000000",
    "9u",
    "-5l",
    "0xFFFFFFFFFFFFFFF0",
    "017",
    "'a'",
    "'\\377'",
    "LOW",
    "TOP",
    "sizeof(short)",
    "sizeof \"two\"",
];

impl Writer {
    pub(super) fn place(&mut self, is_real: bool) -> Option<Place> {
        let fitting = Vec::from_iter(self.places.iter().filter(|place| REALS.contains(&place.ty) == is_real));
        self.rng.choice(fitting).cloned()
    }

    pub(super) fn narrow(&mut self, height: u8) -> String {
        format!("({}) {}", self.pick(NARROW), self.integer(height))
    }

    pub(super) fn integer(&mut self, height: u8) -> String {
        let Some(lower) = height.checked_sub(1) else {
            let place = self.place(false).filter(|_| self.rng.u8(..4) > 0);
            return place.map_or_else(|| format!("({})", self.pick(LITERALS)), |place| place.text);
        };
        let (a, b) = (self.integer(lower), self.integer(lower));
        let inner = match self.rng.u8(..13) {
            0 => format!("(unsigned long) {a} {} {b}", self.pick(&["+", "-", "*"])),
            1 => format!("(unsigned) {a} {} (int) {b}", self.pick(&["+", "-", "*"])),
            2 => format!("{} {} {} - (char) {a}", self.narrow(lower), self.pick(&["+", "-", "*"]), self.narrow(lower)),
            3 | 4 => format!("{a} {} {b}", self.pick(&["&", "|", "^", "<", "<=", ">", ">=", "==", "!=", "&&", "||"])),
            5 => format!("{a} {} (({b} & 63) + 1)", self.pick(&["/", "%"])),
            6 => format!(
                "{}{a} {} ({b} & 15)",
                self.pick(&["(unsigned char) ", "(unsigned long) "]),
                self.pick(&["<<", ">>"])
            ),
            7 => format!("{}{a}", self.pick(&["~", "!", "+", "-(short) ", "-(unsigned) "])),
            8 => format!("({}) {a} >> 1", self.pick(INTEGERS)),
            9 => format!("{a} ? {b} : {} ? {} : {}", self.integer(0), self.integer(0), self.integer(0)),
            10 => format!("(long) {} + ({} < (short) {a})", self.real(lower), self.real(lower)),
            11 if !self.functions.is_empty() => {
                format!("{}({a}, {})", self.pick(&self.functions.clone()), self.small_real())
            }
            _ => format!("sizeof({a} + {b}) + sizeof({} * {a})", self.real(0)),
        };
        format!("({inner})")
    }

    /// What a real variable may hold. It is below a million.
    pub(super) fn small_real(&mut self) -> String {
        format!(
            "({} {} {})",
            self.narrow(0),
            self.pick(&["*", "/", "+"]),
            self.pick(&["0.1f", "2.5", "-7.3", "3e0F", "1.25L"])
        )
    }

    /// It fits a `long`.
    pub(super) fn real(&mut self, height: u8) -> String {
        let first = self.place(true).filter(|_| self.rng.bool()).map_or_else(|| self.small_real(), |place| place.text);
        match self.rng.u8(..4) {
            _ if height == 0 => first,
            0 => format!("(({}) -{first})", self.pick(REALS)),
            1 => format!("({} ? {first} : {})", self.integer(height - 1), self.narrow(0)),
            _ => format!("({first} {} {})", self.pick(&["+", "-", "*"]), self.small_real()),
        }
    }
}
