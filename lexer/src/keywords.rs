//! Tells a keyword from a name with one multiplication and one comparison.
//!
//! In the automaton, each letter that a name shares with a keyword would be a jump that the processor cannot foresee.

use crate::TokenKind;

const SLOTS: usize = 256;

/// Each keyword's bytes as one number, with its kind.
type Table = [(u64, TokenKind); SLOTS];

/// A multiplier that gives each keyword a slot of its own, and those slots.
static KEYWORDS: (u64, Table) = {
    let mut multiplier = 0x9E37_79B9_7F4A_7C15_u64;
    loop {
        if let Some(table) = table(multiplier) {
            break (multiplier, table);
        }
        multiplier = multiplier.wrapping_mul(0x2545_F491_4F6C_DD1D);
    }
};

/// The kind of the word that is the first `length` bytes of `rest`.
pub(crate) fn classify(rest: &[u8], length: usize) -> TokenKind {
    if rest.first() == Some(&b'_') {
        return classify_underscored(&rest[..length]);
    }
    let word = match rest.first_chunk() {
        Some(&bytes) => u64::from_le_bytes(bytes) & u64::MAX >> (64 - 8 * length.clamp(1, 8)),
        None => packed(rest, length),
    };
    let (keyword, kind) = KEYWORDS.1[slot(word, KEYWORDS.0)];
    std::hint::select_unpredictable((keyword == word) & (length <= 8), kind, TokenKind::Name)
}

#[cold]
fn classify_underscored(word: &[u8]) -> TokenKind {
    // The other keywords of C, and then those of gcc.
    const RESERVED: &str = "_Alignas _Alignof _Atomic _Complex _Generic _Imaginary _Noreturn _Static_assert _Thread_local \
        __alignof__ __asm __asm__ __attribute __attribute__ __auto_type __extension__ __inline __inline__ __int128 \
        __restrict __restrict__ __thread __typeof __typeof__ __volatile__";
    let is_reserved = RESERVED.split(' ').any(|reserved| reserved.as_bytes() == word);
    let is_it = |kind: &TokenKind| kind.spelling().is_some_and(|keyword| keyword.as_bytes() == word);
    let keyword = [TokenKind::Bool, TokenKind::VaArg, TokenKind::OffsetOf].into_iter().find(is_it);
    keyword.unwrap_or(if is_reserved { TokenKind::Reserved } else { TokenKind::Name })
}

const fn slot(word: u64, multiplier: u64) -> usize {
    (word.wrapping_mul(multiplier) >> (64 - SLOTS.ilog2())) as usize
}

const fn packed(bytes: &[u8], length: usize) -> u64 {
    if length == 0 { 0 } else { packed(bytes, length - 1) | (bytes[length - 1] as u64) << (8 * (length - 1)) }
}

/// `None` if two keywords would share a slot.
const fn table(multiplier: u64) -> Option<Table> {
    let (mut table, mut index) = ([(0, TokenKind::Name); SLOTS], 0);
    while index < TokenKind::ALL.len() {
        let kind = TokenKind::ALL[index];
        if let Some(text) = kind.spelling()
            && text.as_bytes()[0].is_ascii_alphabetic()
        {
            let word = packed(text.as_bytes(), text.len());
            if table[slot(word, multiplier)].0 != 0 {
                return None;
            }
            table[slot(word, multiplier)] = (word, kind);
        }
        index += 1;
    }
    Some(table)
}
