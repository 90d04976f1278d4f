//! Finds a few kinds of token in a text without reading all of it.

use memchr::memmem::Finder;
use minic_lexer::{Lexer, Token};

/// The tokens that hold `typedef`, `#` or `include`. Only a block comment hides what a line means, so only the lines that have
/// one of those, or open a comment, are read.
pub(crate) struct Landmarks<'src> {
    source: &'src str,
    finders: [Finder<'static>; 4],
    /// The next place that each finder has found.
    found: [Option<usize>; 4],
    /// A place between tokens, before which all is read.
    pub resume: u32,
}

impl<'src> Landmarks<'src> {
    pub fn new(source: &'src str) -> Self {
        let finders = ["typedef", "#", "include", "/*"].map(Finder::new);
        Self { source, found: finders.each_ref().map(|finder| finder.find(source.as_bytes())), finders, resume: 0 }
    }
}

/// It also yields the token after each comment.
impl Iterator for Landmarks<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let resume = self.resume as usize;
        let rest = self.source.as_bytes().get(resume..)?;
        for (finder, found) in self.finders.iter().zip(&mut self.found) {
            if found.is_some_and(|found| found < resume) {
                *found = finder.find(rest).map(|offset| resume + offset);
            }
        }
        let [words @ .., comment] = self.found;
        let hit = words.into_iter().flatten().min()?.min(comment.unwrap_or(usize::MAX));
        let is_continued = |&end: &usize| rest[..end].ends_with(b"\\") || rest[..end].ends_with(b"\\\r");
        let line = memchr::memrchr2_iter(b'\n', b'\r', &rest[..hit - resume]).find(|end| !is_continued(end));
        let mut tokens = Lexer::starting_at(self.source, (resume + line.unwrap_or(0)) as u32);
        let token = tokens.find(|token| token.span.end as usize > hit)?;
        self.resume = token.span.end;
        Some(token)
    }
}
