//! Splits one alternative into its symbols.

use std::collections::BTreeSet;

use minic_diagnostics::Span;
use rustc_hash::FxHashSet;

use super::Splitting;
use super::lexeme::{Kind, Lexeme, MAX_NAME, Row, chunks, is_decimal};

/// Names that stay whole where other letters go one by one.
const TOKEN_NAMES: &str = "id num number if then else endif while do for begin end int float real bool char void true \
                           false and or not return print other identifier identificador número numero";
const OPERATORS: &[[&str; 2]] = &[["=", "="], ["!", "="], ["<", "="], [">", "="], ["&", "&"]];

/// A set of names, and the longest of them that a text starts with.
#[derive(Default)]
pub(crate) struct Names {
    names: FxHashSet<String>,
    lengths: BTreeSet<usize>,
}

impl Names {
    pub fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub fn longest_prefix(&self, text: &str) -> Option<usize> {
        let mut lengths = self.lengths.range(1..=text.len().max(1)).copied();
        lengths.rfind(|&length| text.get(..length).is_some_and(|it| self.contains(it)))
    }
}

impl<'a> FromIterator<&'a str> for Names {
    fn from_iter<I: IntoIterator<Item = &'a str>>(names: I) -> Self {
        let names: FxHashSet<String> = names.into_iter().map(str::to_owned).collect();
        Self { lengths: names.iter().map(String::len).collect(), names }
    }
}

pub(super) struct Splitter {
    pub heads: Names,
    /// The terminals that the file declares.
    pub declared: Names,
    usual: Names,
}

impl Splitter {
    pub fn new(heads: Names, declared: &[&str]) -> Self {
        let declared = || declared.iter().copied();
        Self { heads, declared: declared().collect(), usual: declared().chain(TOKEN_NAMES.split(' ')).collect() }
    }

    /// Whether it is a letter, a number, punctuation, or a name such as `id`.
    pub fn is_usual_terminal(&self, symbol: &Lexeme) -> bool {
        let is_short =
            symbol.text.len() == 1 || symbol.is_number() || symbol.is_punctuation() && symbol.text.is_ascii();
        is_short || self.usual.contains(&symbol.text.to_lowercase())
    }

    pub fn split(&self, lexemes: &[Lexeme], splitting: Splitting) -> Vec<Lexeme> {
        let mut symbols = Vec::new();
        for mut chunk in chunks(lexemes) {
            let has_name = !chunk.iter().all(Lexeme::is_punctuation);
            while let Some(first) = chunk.first() {
                let length = self.known_name(chunk).unwrap_or_else(|| match splitting {
                    Splitting::Words => self.linked(chunk).unwrap_or_else(|| punctuation_length(chunk, has_name)),
                    Splitting::Letters => {
                        1 + usize::from(OPERATORS.iter().any(|&[a, b]| first.is(a) && chunk.has(1, b)))
                    }
                });
                match (length, first.kind, splitting) {
                    (1, Kind::Word, Splitting::Letters) => symbols.extend(self.letters(first)),
                    (1, ..) => symbols.push(first.clone()),
                    _ => symbols.push(first.joined(&chunk[1..length], first.kind)),
                }
                chunk = &chunk[length..];
            }
        }
        symbols
    }

    /// The lexemes of a name with punctuation in it, such as `arg-list`, that the grammar is known to have.
    fn known_name(&self, chunk: &[Lexeme]) -> Option<usize> {
        let plain = chunk.iter().take(MAX_NAME).take_while(|it| it.is_word() || it.is_punctuation());
        let mut name = String::new();
        let is_known = |(_, lexeme): &(usize, &Lexeme)| {
            name += &lexeme.text;
            self.heads.contains(&name) || self.declared.contains(&name)
        };
        plain.enumerate().filter(is_known).last().map(|(last, _)| last + 1).filter(|&length| length > 1)
    }

    /// The lexemes of a terminal such as `int-literal`, `io.print` or `0.5`. `E-T`, `a.b` and `id-num` are three each.
    fn linked(&self, chunk: &[Lexeme]) -> Option<usize> {
        if chunk.get(..3).is_some_and(is_decimal) {
            return Some(3);
        }
        let is_part = |it: &Lexeme| it.is_word() && it.text.chars().count() > 1 && !self.heads.contains(&it.text);
        let is_link = |it: &Lexeme| it.is_any(&["-", "."]);
        chunk.first().filter(|first| is_part(first))?;
        let links = chunk[1..].chunks_exact(2).take_while(|pair| is_link(&pair[0]) && is_part(&pair[1])).count();
        let is_operand =
            |it: &Lexeme| is_link(it) || ["id", "num", "number"].contains(&it.text.to_lowercase().as_str());
        Some(1 + 2 * links).filter(|&length| length > 1 && !chunk[..length].iter().all(is_operand))
    }

    pub fn letters(&self, word: &Lexeme) -> Vec<Lexeme> {
        let (mut pieces, mut rest) = (Vec::new(), word.text.as_str());
        while let Some(first) = rest.chars().next() {
            let usual = self.usual.longest_prefix(rest).filter(|&length| self.ends_well(&rest[length..]));
            let length = self.heads.longest_prefix(rest).max(usual).unwrap_or(first.len_utf8());
            let after = rest[length..].trim_start_matches('\'');
            let text = rest[..rest.len() - after.len()].to_owned();
            let [start, end] = [rest, after].map(|tail| word.span.end.saturating_sub(tail.len() as u32));
            // Where the file spells it otherwise, the pieces cannot be placed.
            let is_verbatim = word.span.range().len() == word.text.len() && word.spelling == word.text;
            let span = if is_verbatim { Span::new(start, end) } else { word.span };
            pieces.push(Lexeme { spelling: text.clone(), text, span, ..*word });
            rest = after;
        }
        pieces
    }

    /// A token name must not be the mere start of a longer run of small letters: `dog` is not `do g`.
    fn ends_well(&self, rest: &str) -> bool {
        !rest.starts_with(char::is_lowercase)
            || self.heads.longest_prefix(rest).or(self.usual.longest_prefix(rest)).is_some()
    }
}

/// Punctuation stays together, but beside a name, brackets and separators go one by one.
fn punctuation_length(chunk: &[Lexeme], has_name: bool) -> usize {
    let is_single = |it: &Lexeme| has_name && it.is_any(&["(", ")", "[", "]", "{", "}", ",", ";", "$"]);
    chunk.iter().take_while(|it| it.is_punctuation() && !is_single(it)).count().max(1)
}
