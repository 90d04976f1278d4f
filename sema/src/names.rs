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
pub(crate) struct Names {
    /// Most uses are of short names. As numbers, they need no call to hash or compare, and their table stays in cache.
    short: HashTable<(u64, NameId)>,
    /// The hash of a long spelling, and its place in `spellings`. With the hash at hand, growing reads no text.
    long: HashTable<(u32, u32)>,
    spellings: Vec<(Span, NameId)>,
    /// The names that are not ASCII, by their composed form.
    composed: FxHashMap<String, NameId>,
    count: u32,
}

impl Names {
    #[inline]
    pub fn intern(&mut self, source: &str, name: Span) -> NameId {
        self.find(source, name.range(), source).unwrap_or_else(|| self.add(source, name))
    }

    #[inline]
    fn find(&self, text: &str, name: Range<usize>, source: &str) -> Option<NameId> {
        if let Some(key) = packed(text.as_bytes(), name.clone()) {
            return self.short.find(short_hash(key), |&(other, _)| other == key).map(|&(_, id)| id);
        }
        let spelling = text.as_bytes().get(name)?;
        let hash = hash(spelling);
        let is_it = |&(other, at): &(u32, u32)| {
            other == hash && &source.as_bytes()[self.spellings[at as usize].0.range()] == spelling
        };
        self.long.find(widen(hash), is_it).map(|&(_, at)| self.spellings[at as usize].1)
    }

    #[inline(never)]
    fn add(&mut self, source: &str, name: Span) -> NameId {
        let (spelling, fresh) = (name.text(source), NameId(self.count));
        self.count += 1;
        let id = match spelling.is_ascii() {
            true => self.composed.get(spelling).copied().unwrap_or(fresh),
            false => self.same_name(source, spelling, fresh),
        };
        match packed(source.as_bytes(), name.range()) {
            Some(key) => _ = self.short.insert_unique(short_hash(key), (key, id), |&(key, _)| short_hash(key)),
            None => {
                let entry = (hash(spelling.as_bytes()), self.spellings.len() as u32);
                self.long.insert_unique(widen(entry.0), entry, |&(hash, _)| widen(hash));
                self.spellings.push((name, id));
            }
        }
        id
    }

    /// The number of another spelling of the same name, or else `fresh`.
    #[cold]
    fn same_name(&mut self, source: &str, spelling: &str, fresh: NameId) -> NameId {
        // An invisible character inside a name has its own error, and does not make it another name.
        let is_visible = |&c: &char| unicode_ident::is_xid_continue(c) && !matches!(c, '\u{200C}' | '\u{200D}');
        let composed: String = spelling.chars().filter(is_visible).nfc().collect();
        let known = self.find(&composed, 0..composed.len(), source);
        *self.composed.entry(composed).or_insert(known.unwrap_or(fresh))
    }
}

#[inline]
fn hash(spelling: &[u8]) -> u32 {
    spelling.split_last().map_or(0, |(&last, stem)| neighbourly(FxBuildHasher.hash_one(stem), last))
}

#[inline]
fn short_hash(key: u64) -> u64 {
    let last = (key | 1).ilog2() & !7;
    widen(neighbourly(FxBuildHasher.hash_one(key & !(0xFF << last)), (key >> last) as u8))
}

/// Huge programs number their names. Putting `x10` to `x19` side by side spares most cache misses in a huge table.
#[inline]
fn neighbourly(stem_hash: u64, last: u8) -> u32 {
    (stem_hash as u32).wrapping_add(u32::from(last).wrapping_mul(1 << 25 | 1))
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
