//! Splits what a student types into the grammar's symbols.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Member;
use super::keywords::{Kind, starts_with_keyword};
use crate::read::{HOMEMADE_EMPTY, canonical, is_blank, is_name_char, is_word_for_empty};
use crate::{Grammar, Nonterminal, Symbol, Terminal};

const END_MARKERS: &[&str] = &["$", "'$'", "\"$\"", "$$", "#", "EOF", "eof", "⊣", "┤", "FIN", "FDF"];
/// Students spell out the terminals that also separate the members of a set.
const NAMES_OF_MARKS: [(&str, &str); 2] = [(",", "coma/comma"), (";", "pyc/punto y coma/semicolon")];

/// A member, or a comma, which may part members or be one.
pub(super) struct Word {
    /// `None` for a bare comma.
    pub member: Option<Member>,
    pub follows_blank: bool,
}

pub(super) struct Words<'g> {
    pub grammar: &'g Grammar,
    symbols: FxHashMap<String, Symbol>,
    lengths: BTreeSet<usize>,
}

impl<'g> Words<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        // Where two ways to write are alike, the later wins.
        let mut symbols: FxHashMap<String, Symbol> =
            END_MARKERS.iter().map(|&it| (it.to_owned(), grammar.end().into())).collect();
        let all = || grammar.terminals().map(Symbol::from).chain(grammar.nonterminals().map(Symbol::from));
        for symbol in all() {
            symbols.extend(other_spellings(&grammar.symbol_name(symbol).text).into_iter().map(|text| (text, symbol)));
        }
        for terminal in grammar.terminals() {
            let bare = grammar.bare_name(terminal);
            symbols.extend(
                [format!("'{bare}'"), format!("\"{bare}\""), bare.to_owned()].map(|text| (text, terminal.into())),
            );
        }
        for symbol in [grammar.end().into()].into_iter().chain(all()) {
            symbols.extend([grammar.spelling(symbol), grammar.name(symbol)].map(|text| (canonical(text), symbol)));
        }
        Self { grammar, lengths: symbols.keys().map(String::len).filter(|&length| length > 0).collect(), symbols }
    }

    pub fn symbol(&self, text: &str) -> Option<Symbol> {
        self.symbols.get(text).copied()
    }

    pub fn head(&self, text: &str) -> Option<Nonterminal> {
        self.symbol(text.trim())?.nonterminal()
    }

    pub fn terminal(&self, text: &str) -> Option<Terminal> {
        if let Symbol::Terminal(terminal) = self.symbol(text.trim())? { Some(terminal) } else { None }
    }

    /// Whether `word` is ε in a place where ε is due.
    pub fn may_be_empty(&self, word: &str) -> bool {
        HOMEMADE_EMPTY.contains(&word) && self.symbol(word).is_none()
    }

    /// Where the first word stands that is neither a string of symbols nor the name of a set.
    pub fn first_prose(&self, text: &str) -> Option<usize> {
        let is_prose = |&(at, _): &(usize, char)| {
            let word = text[at..].split(|c| !is_name_char(c)).next().unwrap_or_default();
            word.chars().filter(|c| c.is_alphabetic()).count() > 1
                && self.longest(&text[at..]).is_none_or(|(length, _)| length < word.len())
                && self.string(word).is_none()
                && !starts_with_keyword(&text[at..])
                && !self.may_be_empty(word)
        };
        let starts_word = |&(at, c): &(usize, char)| {
            c.is_alphabetic() && !text[..at].ends_with(|c| is_name_char(c) || "<\\".contains(c))
        };
        text.char_indices().filter(starts_word).find(is_prose).map(|(at, _)| at)
    }

    /// Whether `text` has symbols and few other words, or is a sentence about a set and its members.
    pub fn may_be_answer(&self, text: &str) -> bool {
        let members: Vec<Member> = self.split(text).into_iter().filter_map(|word| word.member).collect();
        let is_word = |it: &&Member| matches!(it, Member::Unknown(word) if word.contains(char::is_alphabetic));
        let has_digit =
            |it: &&Member| matches!(it, Member::Unknown(word) if word.contains(|c: char| c.is_ascii_digit()));
        let symbols = members.iter().filter(|it| !matches!(it, Member::Unknown(_))).count();
        let heads = members.iter().filter(|it| matches!(it, Member::Symbol(Symbol::Nonterminal(_)))).count();
        let (words, numbers) = (members.iter().filter(is_word).count(), members.iter().filter(has_digit).count());
        let spaced = || text.split([' ', ',', '\t']).map(|word| word.trim_end_matches(['.', ':']));
        let is_number = |word: &str| word.parse::<u32>().is_ok();
        let parts = spaced().filter(|word| self.symbol(word).is_some() || is_word_for_empty(word) || is_number(word));
        let names_kind = spaced().any(|word| Kind::named(word).is_some());
        let is_about_set = spaced().any(|word| self.head(word).is_some() || is_number(word))
            && spaced().any(|word| self.terminal(word).is_some() || is_word_for_empty(word))
            && (parts.count() > 2 || names_kind);
        let is_heading = names_kind && !text.contains(['=', '>', '→']);
        symbols + numbers > 0 && words == 0
            || heads > 0 && symbols > 1 && symbols >= words && !is_heading
            || is_about_set
    }

    pub fn split(&self, mut text: &str) -> Vec<Word> {
        let mut words = Vec::new();
        loop {
            let follows_blank = words.is_empty() || text.starts_with(is_blank);
            text = text.trim_start_matches(is_blank);
            if text.is_empty() {
                return words;
            }
            let (members, length) = self.take(text);
            let mut follows_blank = Some(follows_blank);
            words.extend(
                members.into_iter().map(|member| Word { member, follows_blank: follows_blank.take() == Some(true) }),
            );
            text = &text[length..];
        }
    }

    /// The first symbol of `text`, or the several that its first word is made of, and their length.
    fn take(&self, text: &str) -> (Vec<Option<Member>>, usize) {
        let word = &text[..text.find(|c| !is_name_char(c)).unwrap_or(text.len()).max(text.ceil_char_boundary(1))];
        let chunk = &text[..text.find(|c| is_blank(c) || c == ',').unwrap_or(text.len())];
        match self.longest(text) {
            Some((length, _)) if &text[..length] == "," => (vec![None], 1),
            Some((length, symbol)) if length >= word.len() => (vec![Some(Member::Symbol(symbol))], length),
            _ if word == "," => (vec![None], 1),
            _ if is_word_for_empty(chunk) || is_word_for_empty(chunk.trim_matches(['\'', '"'])) => {
                (vec![Some(Member::Empty)], chunk.len())
            }
            _ => {
                let (mut glued, mut rest) = (Vec::new(), word);
                while let Some((length, symbol)) = self.longest(rest) {
                    glued.push(Some(Member::Symbol(symbol)));
                    rest = &rest[length..];
                }
                (if rest.is_empty() { glued } else { vec![Some(Member::Unknown(word.to_owned()))] }, word.len())
            }
        }
    }

    fn longest(&self, text: &str) -> Option<(usize, Symbol)> {
        self.lengths.iter().rev().find_map(|&length| Some((length, self.symbol(text.get(..length)?)?)))
    }

    /// `text` as a string of symbols, in which a comma is one.
    pub fn string(&self, text: &str) -> Option<Vec<Symbol>> {
        let symbol = |word: Word| match word.member {
            Some(Member::Symbol(symbol)) => Some(Some(symbol)),
            Some(Member::Empty) => Some(None),
            Some(_) => None,
            None => self.symbol(",").map(Some),
        };
        Some(self.split(text).into_iter().map(symbol).collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
    }
}

/// In brackets or quotes, and in other letter cases. A single letter has no other case, since `a` is not `A`.
fn other_spellings(name: &str) -> Vec<String> {
    let mut spellings = vec![format!("<{name}>"), format!("\"{name}\""), format!("«{name}»")];
    let (first, rest) = name.split_at(name.ceil_char_boundary(1));
    if rest.contains(char::is_alphabetic) {
        spellings.extend([name.to_lowercase(), name.to_uppercase(), first.to_uppercase() + &rest.to_lowercase()]);
    }
    let words = NAMES_OF_MARKS.iter().filter(|(mark, _)| *mark == name).flat_map(|(_, words)| words.split('/'));
    spellings.into_iter().chain(words.map(str::to_owned)).collect()
}
