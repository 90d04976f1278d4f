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

/// The bytes of a name that has at most 24, and then zeros.
type Packed = [u64; 3];

/// How many of the latest names are at hand. Their table should stay in the nearest cache.
const RECENT: usize = 512;

pub(crate) struct Names<'src> {
    /// Most uses are of a name that was used just before. Here it is found with no jump that depends on its length.
    recent: Vec<(Packed, NameId)>,
    /// The hash of a spelling, and its number. With the hash at hand, growing reads no text.
    ascii: HashTable<(u32, NameId)>,
    /// By number.
    spellings: Vec<&'src str>,
    /// The names that are not ASCII, by their composed form and by each spelling.
    composed: FxHashMap<String, NameId>,
    /// The tags of structs and enums are names of their own.
    tags: FxHashMap<NameId, NameId>,
}

impl Default for Names<'_> {
    fn default() -> Self {
        Self {
            // No name is made of these bytes.
            recent: vec![([u64::MAX; 3], NameId(0)); RECENT],
            ascii: HashTable::new(),
            spellings: Vec::new(),
            composed: FxHashMap::default(),
            tags: FxHashMap::default(),
        }
    }
}

impl<'src> Names<'src> {
    #[inline]
    pub fn intern(&mut self, text: &'src str, name: Span) -> NameId {
        let Some(packed) = packed(text.as_bytes(), name.range()) else { return self.find_or_add(name.text(text)) };
        let slot = slot(packed);
        match self.recent[slot] {
            (other, id) if (0..3).fold(0, |unlike, word| unlike | other[word] ^ packed[word]) == 0 => id,
            _ => {
                let id = self.find_or_add(name.text(text));
                self.recent[slot] = (packed, id);
                id
            }
        }
    }

    /// The number of a name that has one.
    pub fn find(&self, name: &str) -> Option<NameId> {
        self.find_ascii(name, hash(name)).or_else(|| self.composed.get(name).copied())
    }

    /// The name as it was first written.
    pub fn text(&self, id: NameId) -> &'src str {
        self.spellings[id.index()]
    }

    /// Makes room for so many more, at once.
    pub fn reserve(&mut self, more: usize) {
        self.ascii.reserve(more, |&(hash, _)| widen(hash));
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
    fn find_ascii(&self, spelling: &str, hash: u32) -> Option<NameId> {
        let is_it = |&(other, id): &(u32, NameId)| other == hash && self.text(id) == spelling;
        self.ascii.find(widen(hash), is_it).map(|&(_, id)| id)
    }

    #[inline(never)]
    fn find_or_add(&mut self, spelling: &'src str) -> NameId {
        let hash = hash(spelling);
        if let Some(id) = self.find_ascii(spelling, hash) {
            return id;
        }
        if !spelling.is_ascii() {
            return self.add_unicode(spelling);
        }
        let id = self.composed.get(spelling).copied().unwrap_or_else(|| self.fresh(spelling));
        self.spellings[id.index()] = spelling;
        self.ascii.insert_unique(widen(hash), (hash, id), |&(hash, _)| widen(hash));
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
fn hash(spelling: &str) -> u32 {
    FxBuildHasher.hash_one(spelling.as_bytes()) as u32
}

#[inline]
fn slot([first, second, third]: Packed) -> usize {
    let mixed = first ^ second.rotate_left(21) ^ third.rotate_left(42);
    (mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - RECENT.ilog2())) as usize
}

/// The table uses both the lowest and the highest bits of a hash.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// `None` if the name is too long, or too near the end of `text`.
#[inline]
fn packed(text: &[u8], name: Range<usize>) -> Option<Packed> {
    const WIDTH: usize = size_of::<Packed>();
    /// Each window on it has so many bytes of ones, and then zeros.
    const MASKS: &[u8] = [[u8::MAX; WIDTH], [0; WIDTH]].as_flattened();
    let bytes = text.get(name.start..)?.first_chunk::<WIDTH>()?.as_chunks().0;
    let masks = MASKS[WIDTH.checked_sub(name.len())?..].first_chunk::<WIDTH>()?.as_chunks().0;
    Some(std::array::from_fn(|word| u64::from_le_bytes(bytes[word]) & u64::from_le_bytes(masks[word])))
}
