//! Names as the keys of tables.

use std::borrow::Cow;
use std::hash::{BuildHasher, Hash};

use minic_diagnostics::Span;
use rustc_hash::FxBuildHasher;
use unicode_normalization::UnicodeNormalization;

/// A name, and one number for it. That is worked out once for all the tables that the name is looked for in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Key<'s> {
    /// Bytes are quicker to cut out of the source than a `str` is.
    bytes: &'s [u8],
    /// Most names have up to 8 ASCII bytes. Then this is those bytes, and it tells two names apart by itself.
    number: u64,
}

// An ASCII byte leaves its highest bit free, so those bits of the number can say what kind of key it is.
const FREE_BITS: u64 = u64::from_le_bytes([0x80; 8]);
const IS_HASH: u64 = 0x80;
const IS_TAG: u64 = 0x80 << 8;
const IS_MACRO_CALL: u64 = 0x80 << 16;

impl<'s> Key<'s> {
    #[inline(never)]
    pub fn new(text: &'s str) -> Self {
        let number = ascii_number(text.as_bytes()).unwrap_or_else(|| {
            let name = normalized(text);
            ascii_number(name.as_bytes()).unwrap_or_else(|| hashed(name.as_bytes()))
        });
        Self { bytes: text.as_bytes(), number }
    }

    /// The same as [`Self::new`] for the name at `span`. It reads a short one with no loop, together with what follows it.
    pub fn at(source: &'s str, span: Span) -> Self {
        let length = span.end.wrapping_sub(span.start) as usize;
        if let (1..=8, Some(first)) =
            (length, source.as_bytes().get(span.start as usize..).and_then(<[u8]>::first_chunk))
            && let number = u64::from_le_bytes(*first) & u64::MAX >> (64 - 8 * length)
            && number & FREE_BITS == 0
        {
            return Self { bytes: &first[..length], number };
        }
        Self::new(span.text(source))
    }

    /// The name as it is written.
    pub fn text(self) -> &'s str {
        str::from_utf8(self.bytes).unwrap_or_default()
    }

    /// `struct point` and a variable `point` can both exist, so a tag is another key.
    pub fn as_tag(self) -> Self {
        Self { number: self.number | IS_TAG, ..self }
    }

    /// A macro with parameters counts only before a `(`, and a variable can have its name. So it is another key too.
    pub fn as_macro_call(self) -> Self {
        Self { number: self.number | IS_MACRO_CALL, ..self }
    }

    /// Equal keys have equal hashes.
    pub fn hash(self) -> u32 {
        // The multiplier is 2^64 divided by the golden ratio, which mixes every byte into the high ones.
        self.number.wrapping_mul(0x9E37_79B9_7F4A_7C15).swap_bytes() as u32
    }
}

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number && (self.number & IS_HASH == 0 || are_alike(self.bytes, other.bytes))
    }
}

/// `None` for a name that is not ASCII, or has more than 16 bytes.
fn ascii_number(name: &[u8]) -> Option<u64> {
    if name.len() <= 8 {
        return name.is_ascii().then(|| name.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte)));
    }
    let (first, last) = (u64::from_le_bytes(*name.first_chunk()?), u64::from_le_bytes(*name.last_chunk()?));
    (name.len() <= 16 && (first | last) & FREE_BITS == 0).then(|| hashed((first, last)))
}

fn hashed(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value) & !FREE_BITS | IS_HASH
}

#[inline(never)]
fn are_alike(a: &[u8], b: &[u8]) -> bool {
    a == b || normalized(&String::from_utf8_lossy(a)) == normalized(&String::from_utf8_lossy(b))
}

/// One spelling for all the ways to type a name: `ñ` can be one character, or `n` and a tilde.
pub(crate) fn normalized(name: &str) -> Cow<'_, str> {
    // An invisible character inside a name has its own error, and does not make it another name.
    let is_visible = |&c: &char| unicode_ident::is_xid_continue(c) && !matches!(c, '\u{200C}' | '\u{200D}');
    if name.is_ascii() { name.into() } else { name.chars().filter(is_visible).nfc().collect() }
}
