//! Cuts the lines of a grammar into lexemes. What they mean is left for later, so each knows if a blank precedes it.

use minic_diagnostics::{Span, is_hidden, quote};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Log;

/// The longest first.
const ARROWS: &[&str] = &["-->", "::=", "->", "=>", ":=", "–>", "—>", "→", "⟶", "⇒", ":"];
const PRIMES: [char; 5] = ['\'', '’', '′', '″', '´'];
/// The most characters between quotes or angle brackets.
const MAX_ENCLOSED: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Letters, digits, `_` and primes.
    Word,
    Quoted,
    /// `<two words>`
    Angled,
    Arrow,
    Bar,
    /// Any other character.
    Mark,
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub kind: Kind,
    /// Without quotes or angle brackets.
    pub text: String,
    /// As written.
    pub spelling: String,
    pub span: Span,
    pub line: usize,
    pub follows_blank: bool,
}

impl Lexeme {
    /// Whether it is this punctuation, unquoted.
    pub fn is(&self, mark: &str) -> bool {
        self.is_punctuation() && self.text == mark
    }

    pub fn is_punctuation(&self) -> bool {
        matches!(self.kind, Kind::Mark | Kind::Arrow)
    }

    /// Lexemes that touch, as one name. A lone one stays what it is.
    pub fn from_chunk(chunk: &[Self]) -> Self {
        if chunk.len() == 1 { chunk[0].clone() } else { chunk[0].joined(&chunk[1..], Kind::Word) }
    }

    /// This and `others` as one.
    pub fn joined(&self, others: &[Self], kind: Kind) -> Self {
        let spelling: String = [self].into_iter().chain(others).map(|it| it.spelling.as_str()).collect();
        let span = others.iter().fold(self.span, |span, other| span.cover(other.span));
        Self { kind, text: canonical(&spelling), spelling, span, ..*self }
    }
}

/// One form for composed and decomposed accents, and one for all primes.
pub(crate) fn canonical(text: &str) -> String {
    if text.is_ascii() {
        text.to_owned()
    } else {
        text.nfc().collect::<String>().replace('″', "''").replace(PRIMES, "'")
    }
}

pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}')
}

pub(crate) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || PRIMES.contains(&c) || is_combining_mark(c)
}

/// The lines that are neither blank nor comments.
pub(super) fn lines(text: &str, log: &mut Log) -> Vec<Vec<Lexeme>> {
    let starts_with_angle =
        |line: &str| line.trim_start_matches(|c: char| is_blank(c) || "(0123456789.)".contains(c)).starts_with('<');
    let has_angled_heads = text.lines().any(starts_with_angle);
    let (mut lines, mut offset) = (Vec::new(), 0);
    for (number, line) in text.split('\n').enumerate() {
        let content = line.trim_start_matches(is_blank);
        if !content.is_empty() && !content.starts_with('#') && !content.starts_with("//") {
            lines.push(Scanner { line, offset, number: number + 1, has_angled_heads }.scan(log));
        }
        offset += line.len() + 1;
    }
    lines.retain(|line| !line.is_empty());
    lines
}

struct Scanner<'a> {
    line: &'a str,
    offset: usize,
    number: usize,
    has_angled_heads: bool,
}

impl Scanner<'_> {
    fn scan(&self, log: &mut Log) -> Vec<Lexeme> {
        let (mut lexemes, mut rest) = (Vec::new(), self.line);
        loop {
            let follows_blank = lexemes.is_empty() || rest.starts_with(is_blank);
            rest = rest.trim_start_matches(is_blank);
            let Some(first) = rest.chars().next() else { return lexemes };
            // Elsewhere on a line, `#` and `//` may be terminals.
            let follows_stop = lexemes.last().is_some_and(|last: &Lexeme| last.is(".") || last.is(";"));
            if follows_blank
                && (rest.starts_with("///") || follows_stop && (rest.starts_with("// ") || rest.starts_with("# ")))
            {
                log.notes.push(format!("Line {}: {} is taken as a comment.", self.number, quote(rest.trim_end())));
                return lexemes;
            }
            let (kind, length, text) = self.lexeme(rest, first, follows_blank);
            let start = self.offset + self.line.len() - rest.len();
            let (spelling, span) = (rest[..length].to_owned(), Span::from(start..start + length));
            rest = &rest[length..];
            if let Some(hidden) = spelling.chars().find(|&c| is_hidden(c)) {
                log.malformed(span, format!("unexpected invisible character U+{:04X}", u32::from(hidden)), "remove it");
            } else {
                lexemes.push(Lexeme {
                    kind,
                    text: canonical(text.as_ref().unwrap_or(&spelling)),
                    spelling,
                    span,
                    line: self.number,
                    follows_blank,
                });
            }
        }
    }

    /// Its kind, its length, and its text if that is not its spelling.
    fn lexeme(&self, rest: &str, first: char, follows_blank: bool) -> (Kind, usize, Option<String>) {
        let stands_alone = |length: usize| follows_blank && rest[length..].chars().next().is_none_or(is_blank);
        if let Some((length, text)) = quoted(rest, first) {
            return (Kind::Quoted, length, Some(text));
        }
        if let Some((length, text)) = angled(rest).filter(|&(length, _)| self.has_angled_heads || stands_alone(length))
        {
            return (Kind::Angled, length, Some(text));
        }
        match ARROWS.iter().find(|&arrow| rest.starts_with(arrow)) {
            Some(arrow) => (Kind::Arrow, arrow.len(), None),
            None if is_name_char(first) && !PRIMES.contains(&first) => {
                (Kind::Word, rest.find(|c| !is_name_char(c)).unwrap_or(rest.len()), None)
            }
            None => (if "|∣│¦｜".contains(first) { Kind::Bar } else { Kind::Mark }, first.len_utf8(), None),
        }
    }
}

/// A quote before a blank is a symbol itself, as in `" text "`, unless all it quotes is that blank.
fn quoted(rest: &str, opener: char) -> Option<(usize, String)> {
    let closer = match opener {
        '\'' | '"' | '’' => opener,
        '‘' => '’',
        '“' => '”',
        _ => return None,
    };
    for itself in ["'''", r"'\'", r#""\""#] {
        if rest.strip_prefix(itself).is_some_and(|after| after.chars().next().is_none_or(is_blank)) {
            return Some((3, itself[1..2].to_owned()));
        }
    }
    let (mut text, mut chars) = (String::new(), rest.char_indices().skip(1).take(MAX_ENCLOSED).peekable());
    loop {
        let (offset, c) = chars.next()?;
        if c == closer {
            return (text == " " || !text.starts_with(is_blank)).then_some((offset + c.len_utf8(), text));
        }
        text.push(
            chars.next_if(|&(_, next)| c == '\\' && (next == closer || next == '\\')).map_or(c, |(_, escaped)| escaped),
        );
    }
}

fn angled(rest: &str) -> Option<(usize, String)> {
    let inside = rest.strip_prefix('<')?;
    let (length, end) =
        inside.char_indices().take(MAX_ENCLOSED).find(|&(_, c)| !is_name_char(c) && !" -./".contains(c))?;
    let name = &inside[..length];
    let is_name = end == '>' && name.starts_with(char::is_alphanumeric) && name.ends_with(is_name_char);
    // `<E>'` is `<E'>`.
    let after = &inside[length + end.len_utf8()..];
    let primes = after.trim_start_matches(PRIMES);
    let primes = if primes.chars().next().is_none_or(is_blank) { &after[..after.len() - primes.len()] } else { "" };
    is_name.then(|| (length + 2 + primes.len(), format!("{name}{primes}")))
}
