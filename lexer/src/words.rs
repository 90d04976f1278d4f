//! A name is a number: each text is stored once, and all later tables are indexed by its number.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use minic_diagnostics::Span;
use rustc_hash::FxBuildHasher;
use unicode_normalization::UnicodeNormalization;

use crate::TokenKind;

/// The number of a text in [`Words`]. Each kind of token has one too, so a keyword is a word like any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(u32);

const KINDS: usize = TokenKind::ALL.len();

impl Word {
    /// The word of a keyword or a punctuator. For a name or a literal, it is a word with no text.
    pub const fn of(kind: TokenKind) -> Self {
        Self(kind as u32)
    }

    /// Whether it is the word of a kind.
    pub const fn is_of_kind(self) -> bool {
        self.index() < KINDS
    }

    /// A number below [`Words::count`].
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The words of one program.
#[derive(Clone, Debug, Default)]
pub struct Words {
    /// All their texts, one after another.
    letters: String,
    places: Vec<Span>,
    /// Each word with its [`key`].
    table: HashTable<(u64, Word)>,
}

/// No ASCII byte has these bits.
const HIGH_BITS: u64 = u64::from_le_bytes([0x80; 8]);

impl Words {
    /// How many names a small program has. Tables start with room for them, since growing costs more than the room does.
    pub const USUAL: usize = 48;
    /// The [`Self::count`] of such a program.
    pub const USUAL_COUNT: usize = KINDS + Self::USUAL;

    /// An empty table with room for a small program.
    pub fn with_usual_room() -> Self {
        let (letters, places) = (String::with_capacity(8 * Self::USUAL), Vec::with_capacity(Self::USUAL));
        Self { letters, places, table: HashTable::with_capacity(Self::USUAL) }
    }

    /// How many there are, with those of the kinds.
    pub fn count(&self) -> usize {
        KINDS + self.places.len()
    }

    /// The words from number `first` on.
    pub fn since(&self, first: usize) -> impl Iterator<Item = Word> + use<> {
        (first as u32..self.count() as u32).map(Word)
    }

    /// The text of `word`.
    pub fn text(&self, word: Word) -> &str {
        match word.index().checked_sub(KINDS) {
            Some(index) => self.places.get(index).map_or("", |place| place.text(&self.letters)),
            None => TokenKind::ALL[word.index()].spelling().unwrap_or_default(),
        }
    }

    /// The same, or for a word with no text, what `source` has at `span`.
    pub fn text_or<'t>(&'t self, word: Word, span: Span, source: &'t str) -> &'t str {
        let has_text = TokenKind::ALL.get(word.index()).is_none_or(|kind| kind.spelling().is_some());
        if has_text { self.text(word) } else { span.text(source) }
    }

    /// The word of `text`, if it has one.
    pub fn find(&self, text: &str) -> Option<Word> {
        let key = key(text);
        let is_it = |&(own, word): &(u64, Word)| own == key && (key & HIGH_BITS == 0 || self.text(word) == text);
        self.table.find(hash(key), is_it).map(|&(_, word)| word)
    }

    /// The word of `text`, which is new if need be.
    pub fn add(&mut self, text: &str) -> Word {
        self.find(text).unwrap_or_else(|| {
            let (word, key, start) = (Word(self.count() as u32), key(text), self.letters.len());
            self.letters += text;
            self.places.push(Span::from(start..self.letters.len()));
            self.table.insert_unique(hash(key), (key, word), |&(key, _)| hash(key));
            word
        })
    }

    /// The word of a name. All the ways to type it give one word: `ñ` can be one character, or `n` and a tilde.
    #[inline(never)]
    pub fn add_name(&mut self, name: &str) -> Word {
        // An invisible character inside a name has its own error, and does not make it another name.
        let is_visible = |&c: &char| unicode_ident::is_xid_continue(c) && !matches!(c, '\u{200C}' | '\u{200D}');
        if name.is_ascii() {
            self.add(name)
        } else {
            self.add(&String::from_iter(name.chars().filter(is_visible).nfc()))
        }
    }

    /// The same for the name at `span`. Most names are short and known, and those are read with no loop.
    #[inline(always)]
    pub(crate) fn name_at(&mut self, source: &str, span: Span) -> Word {
        let length = span.end.wrapping_sub(span.start);
        if let (1..=8, Some(bytes)) =
            (length, source.as_bytes().get(span.start as usize..).and_then(<[u8]>::first_chunk))
            && let key = u64::from_le_bytes(*bytes) & u64::MAX >> (64 - 8 * length)
            && key & HIGH_BITS == 0
            && let Some(&(_, word)) = self.table.find(hash(key), |&(own, _)| own == key)
        {
            return word;
        }
        self.add_name(span.text(source))
    }
}

/// The bytes of a short ASCII text, which tell it from all others. For any other text, a hash with the high bits set.
fn key(text: &str) -> u64 {
    if text.len() <= 8 && text.bytes().all(|byte| matches!(byte, 1..0x80)) {
        text.bytes().rfold(0, |key, byte| key << 8 | u64::from(byte))
    } else {
        FxBuildHasher.hash_one(text) | HIGH_BITS
    }
}

fn hash(key: u64) -> u64 {
    FxBuildHasher.hash_one(key)
}
