//! Names as the keys of tables.

use std::borrow::Cow;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use unicode_normalization::UnicodeNormalization;

/// A name and its hash, which is worked out once for all the tables that the name is looked for in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Key<'s> {
    pub text: &'s str,
    pub hash: u32,
}

impl<'s> Key<'s> {
    #[inline]
    pub fn new(text: &'s str) -> Self {
        Self { text, hash: short_ascii_hash(text.as_bytes()).unwrap_or_else(|| any_hash(text)) }
    }

    /// `struct point` and a variable `point` can both exist, so a tag is another key.
    pub fn as_tag(self) -> Self {
        Self { hash: !self.hash, ..self }
    }

    /// A macro with parameters counts only before a `(`, and a variable can have its name. So it is another key too.
    pub fn as_macro_call(self) -> Self {
        Self { hash: self.hash ^ 1, ..self }
    }
}

impl PartialEq for Key<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash && (self.text == other.text || are_alike_when_normalized(self.text, other.text))
    }
}

/// Nearly all names are short and ASCII. Their first and last bytes, read as two numbers, cover them with no loop.
#[inline]
fn short_ascii_hash(name: &[u8]) -> Option<u32> {
    let (first, last) = match name.len() {
        1..4 => (u64::from(name[0]), u64::from(name[name.len() / 2]) << 8 | u64::from(name[name.len() - 1])),
        4..8 => (u32::from_le_bytes(*name.first_chunk()?).into(), u32::from_le_bytes(*name.last_chunk()?).into()),
        8..=16 => (u64::from_le_bytes(*name.first_chunk()?), u64::from_le_bytes(*name.last_chunk()?)),
        _ => return None,
    };
    let is_ascii = (first | last) & u64::from_le_bytes([0x80; 8]) == 0;
    is_ascii.then(|| FxBuildHasher.hash_one((first, last, name.len())) as u32)
}

#[inline(never)]
fn any_hash(name: &str) -> u32 {
    let name = normalized(name);
    short_ascii_hash(name.as_bytes()).unwrap_or_else(|| FxBuildHasher.hash_one(name.as_bytes()) as u32)
}

#[cold]
fn are_alike_when_normalized(a: &str, b: &str) -> bool {
    normalized(a) == normalized(b)
}

/// One spelling for all the ways to type a name: `ñ` can be one character, or `n` and a tilde.
#[inline]
pub(crate) fn normalized(name: &str) -> Cow<'_, str> {
    // An invisible character inside a name has its own error, and does not make it another name.
    let is_visible = |&c: &char| unicode_ident::is_xid_continue(c) && !matches!(c, '\u{200C}' | '\u{200D}');
    if name.is_ascii() { name.into() } else { name.chars().filter(is_visible).nfc().collect() }
}
