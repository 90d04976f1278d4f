//! Cuts the lines of a grammar into lexemes. What they mean is left for later, so each knows if a blank precedes it.

use minic_diagnostics::{Span, is_hidden};
use minic_messages::{Guess, Malformed, code};
use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::lexeme::{Kind, Lexeme, Line, Row};
use super::{Log, classes};
use crate::lookalikes;

/// The longest first.
pub(super) const ARROWS: &[&str] = &["\\rightarrow", "-->", "::=", "->", "=>", ":=", "-→", "=⇒", "→", "⇒", ":"];
const PRIMES: [char; 5] = ['\'', '’', '′', '″', '´'];
/// The most characters between quotes.
const MAX_QUOTED: usize = 1_024;
/// The same for angle brackets.
const MAX_ENCLOSED: usize = 256;
/// What a notation's characters mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Alphabet {
    Plain,
    /// `[a-z]` and `/[a-z]+/` are classes.
    Ebnf,
    /// No name has a prime, and `#` starts no comment.
    Antlr,
}

/// Whether the `'` that starts `rest` opens a literal though it touches a name, as in `expr'+'term`.
pub(super) fn quotes_a_mark(rest: &str) -> bool {
    let inside = rest.get(1..).unwrap_or_default().as_bytes();
    let marks =
        inside.iter().take(4).take_while(|&&byte| byte.is_ascii_punctuation() && !b"'_".contains(&byte)).count();
    rest.starts_with('\'') && (marks > 0 && inside.get(marks) == Some(&b'\'') || inside.starts_with(b"\\n'"))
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
pub(super) fn lines(text: &str, alphabet: Alphabet, log: &mut Log) -> Vec<Line> {
    let starts_with_angle =
        |line: &str| line.trim_start_matches(|c: char| is_blank(c) || "(0123456789.)".contains(c)).starts_with('<');
    let has_angled_heads = text.lines().any(starts_with_angle);
    let odd_heads = &text.lines().filter_map(|line| angled_head(line.trim_start_matches(is_blank))).collect();
    let (mut lines, mut offset) = (Vec::new(), 0);
    for (typed, number) in text.split('\n').zip(1..) {
        let line = &lookalikes::replaced(typed);
        let content = line.trim_start_matches(is_blank);
        if alphabet == Alphabet::Antlr || !content.starts_with('#') && !content.starts_with("//") {
            let places = lookalikes::chars(typed).flat_map(|(at, c)| std::iter::repeat_n(offset + at, c.len_utf8()));
            let places = places.chain([offset + typed.len()]).collect();
            lines.push(Scanner { text, line, places, number, has_angled_heads, odd_heads, alphabet }.scan(log));
        }
        offset += typed.len() + 1;
    }
    lines.retain(|line| !line.is_empty());
    lines
}

struct Scanner<'a> {
    text: &'a str,
    /// One line of the text, in the usual characters.
    line: &'a str,
    /// The offset in the text of each byte of that line, and of its end.
    places: Vec<usize>,
    number: usize,
    has_angled_heads: bool,
    /// Heads in angle brackets, which may hold any character: `<params*>`.
    odd_heads: &'a FxHashSet<&'a str>,
    alphabet: Alphabet,
}

impl Scanner<'_> {
    fn scan(&self, log: &mut Log) -> Vec<Lexeme> {
        let (mut lexemes, mut rest) = (Line::new(), self.line);
        loop {
            let follows_blank = lexemes.is_empty() || rest.starts_with(is_blank);
            rest = rest.trim_start_matches(is_blank);
            if rest.is_empty() {
                return lexemes;
            }
            // Elsewhere on a line, `#` and `//` may be terminals.
            let follows_stop = lexemes.ends_in(".") || lexemes.ends_in(";");
            let is_comment =
                rest.starts_with("///") || follows_stop && (rest.starts_with("// ") || rest.starts_with("# "));
            if is_comment && follows_blank && self.alphabet != Alphabet::Antlr {
                log.note_at(self.number, Guess::Comment(code(rest[..rest.floor_char_boundary(48)].trim_end())));
                return lexemes;
            }
            let touches_literal = !follows_blank && lexemes.last().is_some_and(Lexeme::is_quoted);
            let (kind, length, text) = self.lexeme(rest, follows_blank, touches_literal);
            let column = self.line.len() - rest.len();
            let span = Span::from(self.places[column]..self.places[column + length]);
            let spelling = rest[..length].replace('\t', "\\t");
            // Words in quotes may be a message, which stays as it was typed.
            let message = Some(span.text(self.text)).filter(|_| kind == Kind::Quoted && spelling.contains(' '));
            let text = message.and_then(|typed| self.quoted(typed)).map(|it| it.1).or(text);
            rest = &rest[length..];
            if let Some(hidden) = spelling.chars().find(|&c| is_hidden(c)) {
                log.fail(span, Malformed::Invisible(hidden.into()));
            } else {
                let text = canonical(&text.as_ref().unwrap_or(&spelling).replace('\t', "\\t"));
                lexemes.push(Lexeme { kind, text, spelling, span, line: self.number, column, follows_blank });
            }
        }
    }

    /// Its kind, its length, and its text if that is not its spelling.
    fn lexeme(&self, rest: &str, follows_blank: bool, touches_literal: bool) -> (Kind, usize, Option<String>) {
        let first = rest.chars().next().unwrap_or_default();
        let stands_alone = |length: usize| follows_blank && rest[length..].chars().next().is_none_or(is_blank);
        if let Some((length, text)) = self.quoted(rest) {
            return (Kind::Quoted, length, Some(text));
        }
        let class =
            || classes::bracketed_length(rest).or_else(|| classes::pattern_length(rest).filter(|_| follows_blank));
        if let Some(length) = (self.alphabet == Alphabet::Ebnf).then(class).flatten() {
            return (Kind::Quoted, length, None);
        }
        if let Some((length, text)) = angled(rest).filter(|&(length, _)| self.has_angled_heads || stands_alone(length))
        {
            return (Kind::Angled, length, Some(text));
        }
        if let Some(name) = in_angles(rest).filter(|name| self.odd_heads.contains(name)) {
            return (Kind::Angled, name.len() + 2, Some(name.to_owned()));
        }
        match ARROWS.iter().find(|&arrow| rest.starts_with(arrow)) {
            // `:==` is a slip for `::=`, unless that `=` is an alternative.
            Some(arrow) => {
                let after = rest[arrow.len()..].strip_prefix("= ").filter(|_| arrow.ends_with(":="));
                let has_second_sign = after.is_some_and(|it| it.trim_start().starts_with(|c| c != '|'));
                (Kind::Arrow, arrow.len() + usize::from(has_second_sign), None)
            }
            None if is_name_char(first) && !PRIMES.contains(&first) => {
                let opens_literal = |rest: &str| {
                    let is_word =
                        || self.quoted(rest).is_some_and(|(_, text)| !text.is_empty() && !text.contains(is_blank));
                    self.alphabet == Alphabet::Antlr || quotes_a_mark(rest) || touches_literal && is_word()
                };
                let end =
                    rest.char_indices().find(|&(at, c)| !is_name_char(c) || c == '\'' && opens_literal(&rest[at..]));
                (Kind::Word, end.map_or(rest.len(), |(at, _)| at), None)
            }
            None => (if "|∣│¦".contains(first) { Kind::Bar } else { Kind::Mark }, first.len_utf8(), None),
        }
    }

    /// A quote before a blank is a symbol itself, as in `" text "`, unless all it quotes is that blank, or a
    /// backslash stands between them.
    fn quoted(&self, rest: &str) -> Option<(usize, String)> {
        let opener = rest.chars().next()?;
        let closers = match opener {
            '\'' | '"' | '’' | '”' => [opener; 2],
            '‘' => ['’', opener],
            '“' => ['”', opener],
            _ => return None,
        };
        let is_strict = self.alphabet == Alphabet::Antlr;
        for itself in ["'''", r"'\'", r#""\""#, r#"""""#] {
            let ends_symbol = |after: &str| after.chars().next().is_none_or(is_blank);
            if !is_strict && rest.strip_prefix(itself).is_some_and(ends_symbol) {
                return Some((3, itself[1..2].to_owned()));
            }
        }
        let (mut text, mut chars) = (String::new(), rest.char_indices().skip(1).take(MAX_QUOTED).peekable());
        let escapes_blank =
            !is_strict && rest[opener.len_utf8()..].strip_prefix('\\').is_some_and(|it| it.starts_with(is_blank));
        chars.next_if(|_| escapes_blank);
        loop {
            let (offset, c) = chars.next()?;
            if closers.contains(&c) {
                return (is_strict || escapes_blank || text.chars().all(is_blank) || !text.starts_with(is_blank))
                    .then_some((offset + c.len_utf8(), text));
            }
            let escaped = chars.next_if(|&(_, next)| c == '\\' && (next == closers[0] || next == '\\'));
            text.push(escaped.map_or(c, |(_, escaped)| escaped));
        }
    }
}

fn in_angles(rest: &str) -> Option<&str> {
    let inside = rest.strip_prefix('<')?;
    Some(inside[..inside.floor_char_boundary(MAX_ENCLOSED)].split_once('>')?.0)
        .filter(|name| name.contains(is_name_char))
}

fn angled_head(line: &str) -> Option<&str> {
    in_angles(line).filter(|name| ARROWS.iter().any(|arrow| line[name.len() + 2..].trim_start().starts_with(arrow)))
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
