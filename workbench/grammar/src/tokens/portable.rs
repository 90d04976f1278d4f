//! A grammar's lexer, as regular expressions for the library of another programming language.

use std::cmp::Reverse;

use regex_automata::MatchKind;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look, Repetition};

use super::automaton::{self, Automaton};
use super::lexer::PATTERN_BYTES;
use super::{TokenKind, Vocabulary, is_lazy};
use crate::{Grammar, Terminal};

/// Whose regular expressions to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flavour {
    /// Those of `re`.
    Python,
    /// Those of `java.util.regex`.
    Java,
}

/// What a generated parser needs to read programs.
#[non_exhaustive]
pub struct Portable {
    /// Each with what it gives, or `None` to skip. The longest match wins, and then the first. It is empty if every
    /// terminal stands for itself.
    pub patterns: Vec<(String, Option<TokenKind>)>,
    /// Whether a text that has only names of terminals is read as those. It is not if the grammar has `%token` patterns.
    pub tries_names: bool,
    /// The `eof` that must follow the last token.
    pub required_end: Option<Terminal>,
}

impl Portable {
    /// The lexer of `grammar`.
    pub fn new(grammar: &Grammar, flavour: Flavour) -> Self {
        let (vocabulary, own) = (Vocabulary::new(grammar), &grammar.lexicon.patterns);
        let is_needed = !own.is_empty() || !grammar.spellings.is_empty() || vocabulary.has_pattern.contains(&true);
        let blanks =
            if vocabulary.skips_blanks { r"\s".to_owned() } else { format!(r"\n+{}", flavour.look(Look::End)) };
        let entries = vocabulary.entries.iter().map(|it| (flavour.write(&longest_first(&it.regex)), it.kind));
        Self {
            patterns: if is_needed { entries.chain([(blanks, None)]).collect() } else { Vec::new() },
            tries_names: own.iter().all(|pattern| pattern.line.is_none()),
            required_end: vocabulary.required_end(grammar),
        }
    }

    /// Those libraries take a pattern's first match, which is not always its longest. This is the name of the first
    /// pattern for which the two differ.
    pub fn first_inexact(grammar: &Grammar) -> Option<&str> {
        let mut room = 4 * PATTERN_BYTES;
        let mut differs = |regex: &Hir| {
            let mut automaton = |kind| Automaton::new(&[(0, &longest_first(regex))], kind, &mut room);
            let mut both = [automaton(MatchKind::All)?, automaton(MatchKind::LeftmostFirst)?];
            automaton::search(&mut both, |matches| matches[0] != matches[1])
        };
        let mut greedy =
            grammar.lexicon.patterns.iter().filter(|it| !is_lazy(&it.regex) && !it.regex.properties().is_literal());
        Some(greedy.find(|it| differs(&it.regex) == Some(true))?.name.as_deref().unwrap_or("%skip"))
    }
}

/// The same pattern, with the longer alternatives first.
fn longest_first(regex: &Hir) -> Hir {
    let parts = || regex.kind().subs().iter().map(longest_first).collect::<Vec<_>>();
    match regex.kind() {
        _ if is_lazy(regex) => regex.clone(),
        HirKind::Repetition(repetition) => Hir::repetition(repetition.with(longest_first(&repetition.sub))),
        HirKind::Capture(_) | HirKind::Concat(_) => Hir::concat(parts()),
        HirKind::Alternation(_) => {
            let mut parts = parts();
            parts.sort_by_key(|it| {
                Reverse((it.properties().maximum_len().unwrap_or(usize::MAX), it.properties().minimum_len()))
            });
            Hir::alternation(parts)
        }
        _ => regex.clone(),
    }
}

impl Flavour {
    fn write(self, regex: &Hir) -> String {
        let parts = regex.kind().subs().iter();
        match regex.kind() {
            HirKind::Empty => String::new(),
            HirKind::Literal(literal) => {
                String::from_utf8_lossy(&literal.0).chars().map(|c| self.character(c)).collect()
            }
            HirKind::Class(Class::Unicode(class)) => self.class(class.clone()),
            HirKind::Class(Class::Bytes(class)) => {
                self.class(class.to_unicode_class().unwrap_or(ClassUnicode::empty()))
            }
            HirKind::Look(look) => self.look(*look).to_owned(),
            HirKind::Repetition(repetition) => self.repetition(repetition),
            HirKind::Capture(_) | HirKind::Concat(_) => parts
                .map(|it| self.grouped(it, matches!(it.kind(), HirKind::Alternation(_) | HirKind::Capture(_))))
                .collect(),
            HirKind::Alternation(_) => parts.map(|it| self.write(it)).collect::<Vec<_>>().join("|"),
        }
    }

    fn grouped(self, regex: &Hir, needs_group: bool) -> String {
        if needs_group { format!("(?:{})", self.write(regex)) } else { self.write(regex) }
    }

    fn repetition(self, Repetition { min, max, greedy, sub }: &Repetition) -> String {
        let is_one_character =
            matches!(sub.kind(), HirKind::Class(_)) || matches!(sub.kind(), HirKind::Literal(it) if it.0.len() == 1);
        let count = match (min, max) {
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (0, Some(1)) => "?".to_owned(),
            (_, None) => format!("{{{min},}}"),
            (_, Some(max)) => format!("{{{min},{max}}}"),
        };
        self.grouped(sub, !is_one_character) + &count + if *greedy { "" } else { "?" }
    }

    fn class(self, mut class: ClassUnicode) -> String {
        let is_negated = class.ranges().last().is_some_and(|last| last.end() == char::MAX);
        if is_negated {
            class.negate();
        }
        let range = |it: &regex_syntax::hir::ClassUnicodeRange| match it.len() {
            1 => self.character(it.start()),
            _ => format!("{}-{}", self.character(it.start()), self.character(it.end())),
        };
        let ranges: String = class.iter().map(range).collect();
        match ranges.as_str() {
            "" => format!(r"[{}\s\S]", if is_negated { "" } else { "^" }),
            _ => format!("[{}{ranges}]", if is_negated { "^" } else { "" }),
        }
    }

    fn character(self, c: char) -> String {
        match c {
            '\n' | '\r' | '\t' => c.escape_default().collect(),
            _ if r"\.+*?()|[]{}^$-&".contains(c) => format!(r"\{c}"),
            ' '..='~' => c.into(),
            ..='\u{FFFF}' => format!(r"\u{:04X}", u32::from(c)),
            _ if self == Self::Java => format!(r"\x{{{:X}}}", u32::from(c)),
            _ => format!(r"\U{:08X}", u32::from(c)),
        }
    }

    fn look(self, look: Look) -> &'static str {
        match look {
            Look::Start => r"\A",
            Look::End if self == Self::Java => r"\z",
            Look::End => r"\Z",
            Look::StartLF | Look::StartCRLF => r"(?<![^\n])",
            Look::EndLF | Look::EndCRLF => r"(?![^\n])",
            Look::WordAsciiNegate => r"\B",
            _ => r"\b",
        }
    }
}
