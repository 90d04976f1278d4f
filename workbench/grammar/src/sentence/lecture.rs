//! Sentences as lectures write them: each terminal may go by its name, and a word may be several, or the start of one.

use std::collections::BTreeSet;

use minic_messages::{Guess, Remark, code};
use regex_syntax::hir::Hir;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Place, Sentence, Word, word};
use crate::read::is_blank;
use crate::tokens::usual::{self, LETTERS, Sort};
use crate::tokens::{Entry, Lexer, TokenKind, regex};
use crate::{Grammar, Terminal};

pub(super) struct Lecture<'g> {
    grammar: &'g Grammar,
    lexer: Option<Lexer>,
    /// By each of their names and spellings, which have these lengths.
    terminals: FxHashMap<&'g str, Terminal>,
    lengths: BTreeSet<usize>,
    /// The terminal for identifiers.
    name: Option<Terminal>,
    has_only_letters: bool,
}

impl<'g> Lecture<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let spellings = grammar.terminals().map(|it| (grammar.spelling(it), it));
        let others = grammar.spellings.iter().rev().map(|(terminal, text)| (text.as_str(), *terminal));
        let bare = grammar.terminals().map(|it| (grammar.bare_name(it), it));
        let terminals: FxHashMap<&str, Terminal> = others.chain(spellings).chain(bare).collect();
        let entry = |regex, terminal: Option<Terminal>| {
            Entry::new(regex, Some(terminal.map_or(TokenKind::Unused, TokenKind::Terminal)))
        };
        let mut entries: Vec<Entry> =
            terminals.iter().map(|(text, &it)| entry(Hir::literal(text.as_bytes()), Some(it))).collect();

        let usual = usual::terminals(grammar);
        let name = usual.iter().find(|it| it.0 == Sort::Name).map(|it| it.1);
        let values = usual.iter().filter(|it| it.0 != Sort::Name);
        entries.extend(values.map(|&(sort, terminal)| entry(usual::pattern(grammar, sort), Some(terminal))));
        entries.push(entry(regex(&format!("[{LETTERS}'][0-9{LETTERS}']*")), name));
        if !usual.iter().any(|it| matches!(it.0, Sort::Integer | Sort::Number)) {
            entries.push(entry(regex(&format!("[0-9][0-9{LETTERS}']*")), None));
        }
        // With no blank before it, `//` may be a slip for `/`.
        let comments = usual::comments(grammar, &usual).map(|comment| regex(&format!(r"(?:\A|\s)(?:{comment})+")));
        entries.extend(comments.map(|regex| Entry::new(regex, None)));
        Self {
            grammar,
            lexer: Lexer::new(&entries, true),
            lengths: terminals.keys().map(|text| text.len()).collect(),
            has_only_letters: terminals.keys().all(|text| text.chars().count() == 1),
            terminals,
            name,
        }
    }

    pub fn read(&mut self, text: &str) -> Sentence {
        let mut text = text.trim_end_matches(is_blank);
        if !self.terminals.keys().any(|terminal| terminal.ends_with('$')) {
            text = text.strip_suffix('$').unwrap_or(text).trim_end();
        }
        let only = text.trim_start_matches(is_blank);
        if matches!(only, "ε" | "λ") && !self.terminals.contains_key(only) {
            text = "";
        }
        let (mut words, mut offsets, mut end) = (Vec::new(), Vec::new(), 0);
        for token in self.lexer.as_mut().map(|lexer| lexer.tokens(text).list).unwrap_or_default() {
            end = token.span.start as usize;
            self.split(token.kind, token.span.text(text), |terminal, typed| {
                if !typed.chars().all(is_blank) || terminal.is_some() {
                    words.push(word(self.grammar, terminal, typed));
                    offsets.push(end);
                }
                end += typed.len();
            });
        }
        let mut sentence = Sentence {
            words,
            places: Place::all(text, offsets.into_iter().chain([end])).collect(),
            ..Sentence::default()
        };
        self.spell_out(&mut sentence);
        let names: FxHashSet<&str> = self.grammar.nonterminals().map(|it| self.grammar.name(it)).collect();
        let first = sentence.words.iter().filter_map(|word| word.text.as_deref()).find(|text| names.contains(text));
        sentence.remarks.extend(first.map(|name| Remark::new(Guess::NonterminalInSentence(code(name)), None)));
        sentence
    }

    /// Calls `add` with a token, or with each of the several that it is made of.
    fn split(&self, kind: TokenKind, typed: &str, mut add: impl FnMut(Option<Terminal>, &str)) {
        let class = kind.terminal();
        if self.terminals.contains_key(typed) || class.is_some() && class != self.name {
            return add(class, typed);
        }
        // Beside an `id`, `done` is a name and not `do ne`; but `intid` and `ab` are still what they spell.
        let is_spelt = |parts: &Vec<(Terminal, &str)>| {
            class.is_none() || parts.len() == typed.len() || parts.iter().any(|it| Some(it.0) == self.name)
        };
        match self.segments(typed).filter(is_spelt) {
            Some(parts) => parts.into_iter().for_each(|(terminal, part)| add(Some(terminal), part)),
            None if kind == TokenKind::Invalid || class.is_none() && self.has_only_letters => {
                typed.matches(|_| true).for_each(|letter| add(self.terminals.get(letter).copied(), letter));
            }
            None => add(class, typed),
        }
    }

    /// All of `word` as terminals, each as long as it can be.
    fn segments<'w>(&self, word: &'w str) -> Option<Vec<(Terminal, &'w str)>> {
        let mut first: Vec<Option<(Terminal, &str)>> = vec![None; word.len()];
        for (start, _) in word.char_indices().rev() {
            let parts = self.lengths.iter().rev().filter_map(|&length| word.get(start..start + length));
            let mut leading_on = parts.filter(|part| first.get(start + part.len()).is_none_or(Option::is_some));
            first[start] = leading_on.find_map(|part| Some((*self.terminals.get(part)?, part)));
        }
        let mut start = 0;
        let parts: Vec<_> =
            std::iter::from_fn(|| (*first.get(start)?).inspect(|(_, part)| start += part.len())).collect();
        (!parts.is_empty()).then_some(parts)
    }

    /// Takes `n` for `number`, but not in source text, where it is a name.
    fn spell_out(&self, sentence: &mut Sentence) {
        const MAX_ABBREVIATIONS: usize = 8;
        let grammar = self.grammar;
        let is_guessed = |word: &Word| word.text.as_ref().is_some_and(|text| !self.terminals.contains_key(&**text));
        let mut guessed =
            sentence.words.iter().filter(|word| is_guessed(word)).map(|word| word.spelling(grammar).to_owned());
        let (mut meanings, mut remarks) = (FxHashMap::default(), Vec::new());
        let writes_terminals = self.name.is_none_or(|name| sentence.words.contains(&name.into()));
        let is_all_abbreviated = guessed.all(|text| {
            if meanings.contains_key(&text) || meanings.len() == MAX_ABBREVIATIONS {
                return meanings.contains_key(&text);
            }
            let mut longer = grammar.terminals().filter(|&it| grammar.bare_name(it).starts_with(&text));
            let only = longer.next().filter(|_| longer.next().is_none() && text.starts_with(char::is_alphabetic));
            remarks
                .extend(only.map(|it| Remark::new(Guess::Abbreviation(code(&text), code(grammar.spelling(it))), None)));
            meanings.extend(only.map(|only| (text, only)));
            only.is_some()
        });
        if writes_terminals && is_all_abbreviated {
            for word in sentence.words.iter_mut().filter(|word| is_guessed(word)) {
                word.terminal = word.text.as_deref().and_then(|text| meanings.get(text)).copied();
            }
            sentence.remarks = remarks;
        }
    }
}
