//! Slips of one token, and of one character.

use std::ops::RangeInclusive;

use fastrand::Rng;
use minic::lexer::{Lexer, Token, TokenKind};

/// A token or a character deleted, inserted or replaced.
#[derive(Clone, Debug)]
pub struct Slip {
    start: usize,
    end: usize,
    text: String,
    /// From the line of the token before to the line of the token after.
    pub lines: RangeInclusive<usize>,
}

/// A valid program to make slips in.
pub struct Victim<'a> {
    source: &'a str,
    tokens: Vec<Token>,
    line_starts: Vec<usize>,
}

impl<'a> Victim<'a> {
    /// `source` must have a token.
    pub fn new(source: &'a str) -> Self {
        let line_starts = [0].into_iter().chain(source.match_indices('\n').map(|(end, _)| end + 1)).collect();
        Self { source, tokens: Lexer::new(source).collect(), line_starts }
    }

    /// Deletes a token half the time, and otherwise inserts or replaces one.
    pub fn random_slip(&self, rng: &mut Rng) -> Slip {
        self.slip_at(rng.usize(..self.tokens.len()), rng)
    }

    /// A random slip at the first token of a line from `line` on, or a few tokens after it.
    pub fn slip_near(&self, line: usize, rng: &mut Rng) -> Slip {
        let first = self.tokens.partition_point(|token| self.line(token.span.start) < line);
        self.slip_at((first + rng.usize(..16)).min(self.tokens.len() - 1), rng)
    }

    /// A slip on the line that follows `other`, if that has a token.
    pub fn slip_below(&self, other: &Slip, rng: &mut Rng) -> Option<Slip> {
        let next = self.line(other.start as u32) + 1;
        let on_next = (0..self.tokens.len()).filter(|&index| self.line(self.tokens[index].span.start) == next);
        let index = rng.choice(on_next.collect::<Vec<_>>())?;
        Some(self.slip_at(index, rng)).filter(|slip| slip.start >= other.end)
    }

    /// Deletes, doubles or mistypes one character of a token, or swaps it with the next.
    pub fn character_slip(&self, rng: &mut Rng) -> Option<Slip> {
        const KEYS: &str = "abcdefghijklmnopqrstuvwxyz0123456789;:,.()[]{}<>=+-*/%&\"'\\ ";
        let index = rng.usize(..self.tokens.len());
        let at = rng.usize(self.tokens[index].span.range());
        let pair = self.source.get(at..at + 2).filter(|pair| pair.is_ascii() && !pair.contains('\n'))?;
        let (removed, text) = match rng.u8(..6) {
            0..=2 => (1, String::new()),
            3 => (0, pair[..1].to_owned()),
            4 => (1, rng.choice(KEYS.chars().collect::<Vec<_>>())?.to_string()),
            _ => (2, pair.chars().rev().collect()),
        };
        Some(Slip { start: at, end: at + removed, text, ..self.change(index, true, String::new()) })
    }

    /// Deletes a `;` that ends a line, if there is one.
    pub fn lost_semicolon(&self, rng: &mut Rng) -> Option<Slip> {
        let ends_line = |&index: &usize| {
            let line = |token: &Token| self.line(token.span.start);
            let token = &self.tokens[index];
            token.kind == TokenKind::Semicolon && self.tokens.get(index + 1).is_none_or(|next| line(next) > line(token))
        };
        let index = rng.choice((0..self.tokens.len()).filter(ends_line).collect::<Vec<_>>())?;
        Some(self.change(index, true, String::new()))
    }

    /// The program with `slips`, which are in order and apart.
    pub fn with(&self, slips: &[Slip]) -> String {
        let (mut text, mut copied) = (String::new(), 0);
        for slip in slips {
            text += &self.source[copied..slip.start];
            text += &slip.text;
            copied = slip.end;
        }
        text + &self.source[copied..]
    }

    fn slip_at(&self, index: usize, rng: &mut Rng) -> Slip {
        let span = self.tokens[index].span;
        let before = if self.source[..span.start as usize].ends_with(char::is_whitespace) { "" } else { " " };
        let after = if self.source[span.end as usize..].starts_with(char::is_whitespace) { "" } else { " " };
        match rng.u8(..4) {
            0 | 1 => self.change(index, true, if before.is_empty() { "" } else { after }.to_owned()),
            2 => self.change(index, false, format!("{before}{} ", self.random_token(rng))),
            _ => self.change(index, true, format!("{before}{}{after}", self.random_token(rng))),
        }
    }

    /// Half the time one of the program's own, so that common tokens are common slips; otherwise any of minic's.
    fn random_token(&self, rng: &mut Rng) -> &'a str {
        let any =
            TokenKind::ALL.iter().filter_map(|kind| kind.spelling()).chain(["stray", "7", "2.5", "'c'", "\"text\""]);
        let any = rng.choice(any.collect::<Vec<_>>()).filter(|_| rng.bool());
        // A directive is a whole line, and no slip of one token.
        let own = std::iter::repeat_with(|| self.tokens[rng.usize(..self.tokens.len())])
            .take(64)
            .find(|it| it.kind != TokenKind::Directive);
        any.or(own.map(|token| token.span.text(self.source))).unwrap_or(";")
    }

    fn change(&self, index: usize, removes: bool, text: String) -> Slip {
        let span = self.tokens[index].span;
        let line = |index: usize| self.line(self.tokens[index.min(self.tokens.len() - 1)].span.start);
        let lines = line(index.saturating_sub(1))..=line(index + usize::from(removes));
        Slip { start: span.start as usize, end: if removes { span.end } else { span.start } as usize, text, lines }
    }

    fn line(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset as usize)
    }
}
