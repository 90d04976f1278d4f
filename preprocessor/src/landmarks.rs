//! Finds a few kinds of token in a text without reading all of it.

use memchr::memmem::Finder;
use minic_lexer::{Lexer, Token};

/// An `include` with no `#` is looked for only this near the start.
const HEAD_BYTES: usize = 4096;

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
        Self::looking_within(source, [usize::MAX, usize::MAX, HEAD_BYTES])
    }

    /// Only those that hold `#`.
    pub fn of_directives(source: &'src str) -> Self {
        Self::looking_within(source, [0, usize::MAX, 0])
    }

    /// A word that does not start before its own end in `ends` is not looked for again.
    fn looking_within(source: &'src str, ends: [usize; 3]) -> Self {
        let finders = ["typedef", "#", "include", "/*"].map(Finder::new);
        let find = |finder: usize, end: usize| finders[finder].find(&source.as_bytes()[..end.min(source.len())]);
        let words = [0, 1, 2].map(|word| find(word, ends[word]));
        let comment = words.iter().any(Option::is_some).then(|| find(3, usize::MAX)).flatten();
        Self { source, found: [words[0], words[1], words[2], comment], finders, resume: 0 }
    }
}

/// It also yields the token after each comment.
impl Iterator for Landmarks<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let resume = self.resume as usize;
        let rest = self.source.as_bytes().get(resume..)?;
        for (index, (finder, found)) in self.finders.iter().zip(&mut self.found).enumerate() {
            if found.is_some_and(|found| found < resume) {
                let is_wanted = index != 2 || resume < HEAD_BYTES;
                *found = is_wanted.then(|| finder.find(rest)).flatten().map(|offset| resume + offset);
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
