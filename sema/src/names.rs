//! Gives each distinct name a number, so that it is hashed once for each use and never compared again.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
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
    spellings: FxHashMap<Cow<'src, str>, NameId>,
}

impl<'src> Names<'src> {
    #[inline]
    pub fn intern(&mut self, spelling: &'src str) -> NameId {
        match self.spellings.get(spelling) {
            Some(&id) => id,
            None => self.add(spelling),
        }
    }

    fn add(&mut self, spelling: &'src str) -> NameId {
        let mut id = NameId(self.spellings.len() as u32);
        if !spelling.is_ascii() {
            // An invisible character inside a name has its own error, and does not make it another name.
            let composed = spelling.chars().filter(|&c| unicode_ident::is_xid_continue(c) && !is_joiner(c)).nfc();
            id = *self.spellings.entry(composed.collect()).or_insert(id);
        }
        self.spellings.insert(spelling.into(), id);
        id
    }
}

fn is_joiner(c: char) -> bool {
    matches!(c, '\u{200C}' | '\u{200D}')
}
