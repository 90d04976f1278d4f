//! Gives each distinct name a number, so that it is hashed once for each use and never compared again.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use minic_diagnostics::Span;
use rustc_hash::{FxBuildHasher, FxHashMap};
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NameId(u32);

impl NameId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub(crate) struct Names<'src> {
    /// Most uses are of short names. As numbers, they need no call to hash or compare, and their table stays in cache.
    short: HashTable<(u64, NameId)>,
    /// The hash of a long spelling, and its number. With the hash at hand, growing reads no text.
    long: HashTable<(u32, NameId)>,
    /// By number.
    spellings: Vec<&'src str>,
    /// The names that are not ASCII, by their composed form and by each spelling.
    composed: FxHashMap<String, NameId>,
    /// The tags of structs and enums are names of their own.
    tags: FxHashMap<NameId, NameId>,
}

impl<'src> Names<'src> {
    #[inline]
    pub fn intern(&mut self, text: &'src str, name: Span) -> NameId {
        self.find_ascii(text, name.range()).unwrap_or_else(|| self.add(name.text(text)))
    }

    /// The number of a name that has one.
    pub fn find(&self, name: &str) -> Option<NameId> {
        self.find_ascii(name, 0..name.len()).or_else(|| self.composed.get(name).copied())
    }

    /// The name as it was first written.
    pub fn text(&self, id: NameId) -> &'src str {
        self.spellings[id.index()]
    }

    /// Makes room for so many more, at once.
    pub fn reserve(&mut self, more: usize) {
        self.short.reserve(more, |&(key, _)| short_hash(key));
        self.long.reserve(more / 2, |&(hash, _)| widen(hash));
        self.spellings.reserve(more);
    }

    pub fn as_tag(&mut self, name: NameId) -> NameId {
        self.tags.get(&name).copied().unwrap_or_else(|| {
            let tag = self.fresh(self.text(name));
            self.tags.insert(name, tag);
            tag
        })
    }

    #[inline]
    fn find_ascii(&self, text: &str, name: Range<usize>) -> Option<NameId> {
        if let Some(key) = packed(text.as_bytes(), name.clone()) {
            return self.short.find(short_hash(key), |&(other, _)| other == key).map(|&(_, id)| id);
        }
        let spelling = text.as_bytes().get(name)?;
        let hash = hash(spelling);
        let is_it = |&(other, id): &(u32, NameId)| other == hash && self.text(id).as_bytes() == spelling;
        self.long.find(widen(hash), is_it).map(|&(_, id)| id)
    }

    #[inline(never)]
    fn add(&mut self, spelling: &'src str) -> NameId {
        if !spelling.is_ascii() {
            return self.add_unicode(spelling);
        }
        let id = self.composed.get(spelling).copied().unwrap_or_else(|| self.fresh(spelling));
        match packed(spelling.as_bytes(), 0..spelling.len()) {
            Some(key) => _ = self.short.insert_unique(short_hash(key), (key, id), |&(key, _)| short_hash(key)),
            None => {
                let hash = hash(spelling.as_bytes());
                self.spellings[id.index()] = spelling;
                self.long.insert_unique(widen(hash), (hash, id), |&(hash, _)| widen(hash));
            }
        }
        id
    }

    /// Composed and decomposed accents name the same thing.
    fn add_unicode(&mut self, spelling: &'src str) -> NameId {
        if let Some(&id) = self.composed.get(spelling) {
            return id;
        }
        // An invisible character inside a name has its own error, and does not make it another name.
        let is_visible = |&c: &char| unicode_ident::is_xid_continue(c) && !matches!(c, '\u{200C}' | '\u{200D}');
        let composed: String = spelling.chars().filter(is_visible).nfc().collect();
        let id = self.find(&composed).unwrap_or_else(|| self.fresh(spelling));
        self.composed.extend([(composed, id), (spelling.to_owned(), id)]);
        id
    }

    fn fresh(&mut self, spelling: &'src str) -> NameId {
        self.spellings.push(spelling);
        NameId(self.spellings.len() as u32 - 1)
    }
}

#[inline]
fn hash(spelling: &[u8]) -> u32 {
    FxBuildHasher.hash_one(spelling) as u32
}

#[inline]
fn short_hash(key: u64) -> u64 {
    FxBuildHasher.hash_one(key)
}

/// The table uses both the lowest and the highest bits of a hash.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// The bytes of a name as one number, if they fit.
#[inline]
fn packed(text: &[u8], name: Range<usize>) -> Option<u64> {
    let unused_bits = (1..=8).contains(&name.len()).then(|| 64 - 8 * name.len())?;
    Some(match text.get(name.start..)?.first_chunk() {
        Some(&word) => u64::from_le_bytes(word) & u64::MAX >> unused_bits,
        None => text.get(name)?.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    })
}
