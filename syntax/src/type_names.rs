//! Which names are types.
//!
//! `a * b;` declares `b` if `a` is a type, so the parser must know before it chooses a rule. A name is one from its
//! `typedef` to the end of the file, whatever the scopes. So a quick pass can find them all first, and any part of a
//! text can then be read by itself.

use memchr::memmem;
use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_lexer::{Lexer, Token};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Nonterminal;

/// The type names of one text.
#[derive(Debug)]
pub struct TypeNames<'src> {
    source: &'src str,
    /// Where each becomes a type.
    since: FxHashMap<&'src str, u32>,
    /// Where a `typedef` declares one again, so that it is a plain name there.
    repeats: FxHashSet<u32>,
    /// For each first byte, a bit for each length that a type name has. It spares most names the hashing.
    lengths: [u16; 256],
}

impl<'src> TypeNames<'src> {
    /// Finds them in `source`, which may be broken.
    pub fn of(source: &'src str) -> Self {
        let mut names = Self { source, since: FxHashMap::default(), repeats: FxHashSet::default(), lengths: [0; 256] };
        let mut landmarks = Landmarks::new(source, "typedef");
        while let Some(token) = landmarks.next() {
            if token.kind == Typedef {
                landmarks.resume = names.read_typedef(token.span.end);
            }
        }
        names
    }

    /// `token`, as a [`TypeName`] if it is one.
    #[inline]
    pub fn classify(&self, token: Token) -> Token {
        let may_be = !self.since.is_empty() && token.kind == Name && self.has_its_length(token.span);
        if may_be && self.is_type(token.span) { Token { kind: TypeName, ..token } } else { token }
    }

    #[inline]
    fn has_its_length(&self, name: Span) -> bool {
        let first = self.source.as_bytes().get(name.start as usize);
        first.is_some_and(|&first| self.lengths[usize::from(first)] & length_bit(name.range().len()) != 0)
    }

    fn is_type(&self, name: Span) -> bool {
        let since = self.since.get(name.text(self.source));
        since.is_some_and(|&since| since <= name.start) && !self.repeats.contains(&name.start)
    }

    fn add(&mut self, name: &'src str, since: u32) {
        self.lengths[usize::from(name.bytes().next().unwrap_or(0))] |= length_bit(name.len());
        self.since.entry(name).or_insert(since);
    }

    /// Adds the names that the `typedef` before `offset` declares, and returns where it stopped reading.
    fn read_typedef(&mut self, offset: u32) -> u32 {
        let mut tokens = Lexer::starting_at(self.source, offset).peekable();
        let (mut depth, mut has_base, mut previous) = (0_u32, false, [End; 2]);
        while let Some(Token { kind, span }) = tokens.next() {
            let next = tokens.peek().map_or(End, |next| next.kind);
            let is_tag = matches!(previous[1], Struct | Enum | Reserved) && (!has_base || next == LBrace);
            // `(*compare)` is an error, but should not make one of each use.
            let is_outermost = depth == 0 || depth == 1 && previous == [LParen, Star] && next == RParen;
            match kind {
                Typedef | Directive => return span.start,
                Semicolon if depth == 0 => return span.end,
                LParen | LBracket | LBrace => depth += 1,
                RParen | RBracket | RBrace => (depth, has_base) = (depth.saturating_sub(1), true),
                Name if is_outermost
                    && !is_tag
                    && (has_base || matches!(next, Semicolon | Comma | LBracket | LParen)) =>
                {
                    if self.since.contains_key(span.text(self.source)) {
                        self.repeats.insert(span.start);
                    }
                    self.add(span.text(self.source), span.end);
                    if !matches!(next, Comma | LBracket | LParen) {
                        return span.end;
                    }
                }
                _ => has_base |= kind == Name || Nonterminal::Basic.first().contains(kind),
            }
            previous = [previous[1], kind];
        }
        u32::MAX
    }
}

#[inline]
fn length_bit(length: usize) -> u16 {
    1 << (length % 16)
}

/// The tokens that hold some word. Only a block comment hides what a line means, so only the lines that have the word
/// or open a comment are read.
struct Landmarks<'src> {
    source: &'src str,
    finders: [memmem::Finder<'static>; 2],
    /// The next place that each finder has found.
    found: [Option<usize>; 2],
    /// A place between tokens, before which all is read.
    resume: u32,
}

impl<'src> Landmarks<'src> {
    fn new(source: &'src str, word: &'static str) -> Self {
        let finders = [word, "/*"].map(memmem::Finder::new);
        let first = finders[0].find(source.as_bytes());
        Self { source, found: [first, first.and_then(|_| finders[1].find(source.as_bytes()))], finders, resume: 0 }
    }

    /// May also yield the token after a comment.
    fn next(&mut self) -> Option<Token> {
        let (bytes, resume) = (self.source.as_bytes(), self.resume as usize);
        let rest = bytes.get(resume..)?;
        for (finder, found) in
            self.finders.iter().zip(&mut self.found).filter(|(_, it)| it.is_some_and(|it| it < resume))
        {
            *found = finder.find(rest).map(|offset| resume + offset);
        }
        let hit = self.found[0]?.min(self.found[1].unwrap_or(usize::MAX));
        let is_continued = |&end: &usize| rest[..end].ends_with(b"\\") || rest[..end].ends_with(b"\\\r");
        let line = memchr::memrchr2_iter(b'\n', b'\r', &rest[..hit - resume]).find(|end| !is_continued(end));
        let mut tokens = Lexer::starting_at(self.source, (resume + line.unwrap_or(0)) as u32);
        let token = tokens.find(|token| token.span.end as usize > hit)?;
        self.resume = token.span.end;
        Some(token)
    }
}
