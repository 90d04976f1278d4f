//! Pairs the bare brackets of a rule, and tells whether a pair looks like EBNF's.

use super::lexeme::{Lexeme, Row};

pub(super) const OPENERS: &[&str] = &["(", "[", "{"];
pub(super) const CLOSERS: &[&str] = &[")", "]", "}"];
pub(super) const POSTFIX: &[&str] = &["*", "+", "?"];

pub(super) struct Pair {
    pub open: usize,
    pub close: usize,
    /// Whether a `|` stands directly in it, with symbols on a side.
    pub has_bar: bool,
    pub has_postfix: bool,
}

impl Pair {
    /// Whether it would make no sense as two terminals.
    pub fn groups(&self) -> bool {
        self.has_bar || self.has_postfix
    }

    /// Whether it would make no sense as EBNF.
    pub fn is_idle(&self, body: &[Lexeme]) -> bool {
        self.close == self.open + 1 || body[self.open].is("(") && !self.groups()
    }
}

/// `None` unless all nest well.
pub(super) fn pairs(body: &[Lexeme]) -> Option<Vec<Pair>> {
    let (mut open, mut pairs) = (Vec::<(usize, bool)>::new(), Vec::new());
    for (at, lexeme) in body.iter().enumerate() {
        if lexeme.is_any(OPENERS) {
            open.push((at, false));
        } else if let Some(kind) = CLOSERS.iter().position(|closer| lexeme.is(closer)) {
            let (start, has_bar) = open.pop().filter(|&(start, _)| body[start].is(OPENERS[kind]))?;
            // In `( | )` and `+ | ( | ) | *`, each bracket is an alternative.
            let is_listed = body[start + 1].is_bar() && body[at - 1].is_bar();
            let has_bar = has_bar && !is_listed;
            pairs.push(Pair { open: start, close: at, has_bar, has_postfix: is_postfix(body, at + 1) });
        } else if let Some((_, has_bar)) = open.last_mut() {
            *has_bar |= lexeme.is_bar();
        }
    }
    open.is_empty().then_some(pairs)
}

/// Whether a `*`, `+` or `?` stands at this place, touching an operand on its left and none on its right.
pub(super) fn is_postfix(body: &[Lexeme], at: usize) -> bool {
    let is_operand = |it: &Lexeme| !it.is_bar() && (!it.is_punctuation() || it.is_any(CLOSERS));
    let is_apart = |it: &Lexeme| it.follows_blank || it.is_bar() || it.is_any(CLOSERS) || it.is_any(&[",", ";"]);
    let ends_group = || body[at].is("?") && body.has_any(at + 1, CLOSERS);
    body.get(at).is_some_and(|it| it.is_any(POSTFIX) && (!it.follows_blank || ends_group()))
        && at.checked_sub(1).is_some_and(|before| is_operand(&body[before]))
        && body.get(at + 1).is_none_or(is_apart)
}
