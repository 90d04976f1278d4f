//! Splits what a student types into the grammar's symbols.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Member;
use crate::read::{canonical, is_blank, is_name_char, is_word_for_empty};
use crate::{Grammar, Symbol};

const END_MARKERS: &[&str] = &["$", "'$'", "\"$\"", "$$", "#", "EOF", "eof", "⊣"];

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
        for terminal in grammar.terminals() {
            let bare = grammar.bare_name(terminal);
            symbols.extend(
                [format!("'{bare}'"), format!("\"{bare}\""), bare.to_owned()].map(|text| (text, terminal.into())),
            );
        }
        for symbol in grammar.lookaheads().map(Symbol::from).chain(grammar.nonterminals().map(Symbol::from)) {
            symbols.extend([grammar.spelling(symbol), grammar.name(symbol)].map(|text| (canonical(text), symbol)));
        }
        Self { grammar, lengths: symbols.keys().map(String::len).filter(|&length| length > 0).collect(), symbols }
    }

    pub fn symbol(&self, text: &str) -> Option<Symbol> {
        self.symbols.get(text).copied()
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
            _ if is_word_for_empty(chunk) => (vec![Some(Member::Empty)], chunk.len()),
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
