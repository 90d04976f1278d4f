//! Splits what a user typed into the terminals of a grammar.

use std::collections::BTreeSet;

use minic_messages::{Guess, Remark, code};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::read::{canonical, is_blank, is_name_char};
use crate::{Grammar, Terminal, lookalikes};

const NAMES: &[&str] = &["id", "identifier", "identificador", "ident"];
const NUMBERS: &[&str] = &["number", "num", "número", "numero", "núm"];

/// One token of a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// `None` if the grammar has no such terminal.
    pub terminal: Option<Terminal>,
    /// What was typed, if that is not the terminal itself: `x` for `id`.
    pub text: Option<Box<str>>,
}

impl Word {
    /// What was typed.
    pub fn spelling<'a>(&'a self, grammar: &'a Grammar) -> &'a str {
        self.text.as_deref().or(self.terminal.map(|terminal| grammar.spelling(terminal))).unwrap_or_default()
    }
}

impl From<Terminal> for Word {
    fn from(terminal: Terminal) -> Self {
        Self { terminal: Some(terminal), text: None }
    }
}

/// An input to parse, without its `$`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// Its tokens.
    pub words: Vec<Word>,
    /// The guesses that were made in reading it.
    pub remarks: Vec<Remark>,
}

impl FromIterator<Terminal> for Sentence {
    fn from_iter<I: IntoIterator<Item = Terminal>>(terminals: I) -> Self {
        Self { words: terminals.into_iter().map(Word::from).collect(), remarks: Vec::new() }
    }
}

struct Splitter<'g> {
    grammar: &'g Grammar,
    terminals: FxHashMap<&'g str, Terminal>,
    lengths: BTreeSet<usize>,
    name: Option<Terminal>,
    number: Option<Terminal>,
}

impl Sentence {
    /// Reads terminals with or without blanks between them, or source text, whose names and numerals stand for the
    /// grammar's `id` and `number`. `%spell` gives terminals other spellings, and a word may abbreviate one. A final `$` and a lone `ε` are dropped, unless they are terminals.
    pub fn read(grammar: &Grammar, text: &str) -> Self {
        let (splitter, text) = (Splitter::new(grammar), canonical(&lookalikes::replaced(text)));
        let mut rest = text.trim_matches(is_blank);
        let is_terminal = |text: &str| splitter.terminals.contains_key(text);
        if !splitter.terminals.keys().any(|terminal| terminal.ends_with('$')) {
            rest = rest.strip_suffix('$').unwrap_or(rest).trim_end();
        }
        if matches!(rest, "ε" | "λ") && !is_terminal(rest) {
            rest = "";
        }
        let has_comments = splitter.name.is_some() && !is_terminal("//") && !is_terminal("/*");
        let unclosed = rest.len() - rest.rfind("*/").unwrap_or(0);
        let (mut words, mut follows_blank) = (Vec::new(), true);
        while !rest.is_empty() {
            let may_be_comment = has_comments && follows_blank && (rest.len() > unclosed || rest.starts_with("//"));
            let comment = may_be_comment.then(|| comment_length(rest)).flatten();
            let blanks = comment.unwrap_or(rest.len() - rest.trim_start_matches(is_blank).len());
            follows_blank = blanks > 0;
            rest = &rest[if follows_blank { blanks } else { splitter.take(rest, &mut words) }..];
        }
        let mut sentence = Self { words, remarks: Vec::new() };
        sentence.spell_out(&splitter);
        sentence.note_nonterminals(grammar);
        sentence
    }

    /// Takes `n` for `number`, but not in source text, where it is a name.
    fn spell_out(&mut self, splitter: &Splitter<'_>) {
        const MAX_ABBREVIATIONS: usize = 8;
        let grammar = splitter.grammar;
        let is_guessed = |word: &Word| word.text.as_ref().is_some_and(|text| !splitter.terminals.contains_key(&**text));
        let mut guessed =
            self.words.iter().filter(|word| is_guessed(word)).map(|word| word.spelling(grammar).to_owned());
        let (mut meanings, mut remarks) = (FxHashMap::default(), Vec::new());
        let writes_terminals = splitter.name.is_none_or(|name| self.words.contains(&name.into()));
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
            for word in self.words.iter_mut().filter(|word| is_guessed(word)) {
                word.terminal = word.text.as_deref().and_then(|text| meanings.get(text)).copied();
            }
            self.remarks = remarks;
        }
    }

    fn note_nonterminals(&mut self, grammar: &Grammar) {
        let names: FxHashSet<&str> = grammar.nonterminals().map(|it| grammar.name(it)).collect();
        let first = self.words.iter().filter_map(|word| word.text.as_deref()).find(|text| names.contains(text));
        self.remarks.extend(first.map(|name| Remark::new(Guess::NonterminalInSentence(code(name)), None)));
    }
}

impl<'g> Splitter<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let spellings = grammar.terminals().map(|it| (grammar.spelling(it), it));
        let others = grammar.spellings.iter().rev().map(|(terminal, text)| (text.as_str(), *terminal));
        let bare = grammar.terminals().map(|it| (grammar.bare_name(it), it));
        let terminals: FxHashMap<&str, Terminal> = others.chain(spellings).chain(bare).collect();
        let called = |names: &[&str]| {
            names.iter().find_map(|&name| grammar.terminals().find(|&it| grammar.name(it).to_lowercase() == name))
        };
        Self {
            grammar,
            lengths: terminals.keys().map(|text| text.len()).collect(),
            terminals,
            name: called(NAMES),
            number: called(NUMBERS),
        }
    }

    /// Adds the first token of `text`, or the several that its first word is made of. Returns the bytes taken.
    fn take(&self, text: &str, words: &mut Vec<Word>) -> usize {
        let is_numeral = text.strip_prefix('.').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit());
        let length = match self.number {
            Some(_) if is_numeral => numeral_length(text),
            _ => text.find(|c| !is_name_char(c)).unwrap_or(text.len()),
        };
        let ends_a_word = |end: usize| !text[..end].ends_with(is_name_char) || !text[end..].starts_with(is_name_char);
        if let Some((end, terminal)) = self.prefixes(text).find(|&(end, _)| end >= length && ends_a_word(end)) {
            let is_own = [self.grammar.bare_name(terminal), self.grammar.spelling(terminal)].contains(&&text[..end]);
            words.push(Word { terminal: Some(terminal), text: (!is_own).then(|| text[..end].into()) });
            return end;
        }
        let word = &text[..text.ceil_char_boundary(length.max(1))];
        let class = if is_numeral { self.number } else { self.name.filter(|_| length > 0) };
        // Beside an `id`, `done` is a name and not `do ne`; but `intid` and `ab` are still what they spell.
        let is_spelt = |terminals: &Vec<Terminal>| {
            class.is_none()
                || !is_numeral && (terminals.len() == word.len() || terminals.iter().any(|&it| Some(it) == self.name))
        };
        match self.segments(word).filter(is_spelt) {
            Some(terminals) => words.extend(terminals.into_iter().map(Word::from)),
            None if class.is_none() && self.terminals.keys().all(|terminal| terminal.chars().count() == 1) => {
                words.extend(
                    word.matches(|_| true)
                        .map(|letter| self.terminals.get(letter).map_or(unknown(letter), |&it| it.into())),
                );
            }
            None => words.push(Word { terminal: class, ..unknown(word) }),
        }
        word.len()
    }

    /// The terminals that `text` starts with, the longest first.
    fn prefixes(&self, text: &str) -> impl Iterator<Item = (usize, Terminal)> {
        self.lengths.iter().rev().filter_map(move |&length| Some((length, *self.terminals.get(text.get(..length)?)?)))
    }

    /// All of `word` as terminals, each as long as it can be.
    fn segments(&self, word: &str) -> Option<Vec<Terminal>> {
        let mut first: Vec<Option<(usize, Terminal)>> = vec![None; word.len()];
        for (start, _) in word.char_indices().rev() {
            let leads_on = |&(length, _): &(usize, Terminal)| first.get(start + length).is_none_or(Option::is_some);
            first[start] =
                self.prefixes(&word[start..]).find(leads_on).map(|(length, terminal)| (start + length, terminal));
        }
        Some(
            std::iter::successors(Some(first[0]?), |&(next, _)| *first.get(next)?)
                .map(|(_, terminal)| terminal)
                .collect(),
        )
    }
}

fn unknown(text: &str) -> Word {
    Word { terminal: None, text: Some(text.into()) }
}

fn comment_length(text: &str) -> Option<usize> {
    match text.get(..2)? {
        "//" => Some(text.find('\n').unwrap_or(text.len())),
        "/*" => text[2..].find("*/").map(|end| end + 4),
        _ => None,
    }
}

/// `12`, `0x2A`, `1.5e-3f`. Other letters start the next token, so `2x` is two.
fn numeral_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let run = |from: usize, is_digit: fn(&u8) -> bool| {
        from + bytes.iter().skip(from).take_while(|byte| is_digit(byte)).count()
    };
    if matches!(bytes, [b'0', b'x' | b'X', ..]) && run(2, u8::is_ascii_hexdigit) > 2 {
        return run(2, u8::is_ascii_hexdigit);
    }
    let whole = run(0, u8::is_ascii_digit);
    let has_point =
        matches!(bytes[whole..], [b'.', ..]) && !matches!(bytes[whole..], [_, b'.' | b'a'..=b'd' | b'g'..=b'z', ..]);
    let mut end = if has_point { run(whole + 1, u8::is_ascii_digit) } else { whole };
    end = match bytes[end..] {
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] | [b'e' | b'E', b'0'..=b'9', ..] => {
            run(end + 2, u8::is_ascii_digit)
        }
        _ => end,
    };
    end + usize::from(end > whole && matches!(bytes[end..], [b'f' | b'F', ..]))
}
