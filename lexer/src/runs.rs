//! Finds where a name, the blanks or the plain text of a string end, sixteen bytes at a time.
//!
//! In the automaton, each such end would be a jump that the processor cannot foresee.

use wide::u8x16;

const CHUNK: usize = 16;

/// How many bytes at the start of `text` can go on a name.
pub(crate) fn letters(text: &str) -> usize {
    let mut length = 0;
    while let Some(run) = ascii_run(&text.as_bytes()[length..]) {
        length += run;
        if run < CHUNK {
            return length;
        }
    }
    length + length_by_characters(&text[length..])
}

/// The same, if one step finds it. That is so for nearly all names.
pub(crate) fn few_letters(text: &[u8]) -> Option<usize> {
    ascii_run(text).filter(|&run| run < CHUNK)
}

/// How many of the first 16 bytes can go on a name. `None` if there are fewer, or if one is not ASCII.
fn ascii_run(text: &[u8]) -> Option<usize> {
    let bytes = u8x16::from_array(*text.first_chunk()?);
    let within = |bytes: u8x16, first: u8, last: u8| {
        (bytes - u8x16::splat(first)).saturating_sub(u8x16::splat(last - first)).simd_eq(u8x16::ZERO)
    };
    let lower_case = bytes | u8x16::splat(b'a' - b'A');
    let letters = within(lower_case, b'a', b'z') | within(bytes, b'0', b'9') | within(bytes, b'_', b'_');
    (bytes.to_bitmask() == 0).then(|| letters.to_bitmask().trailing_ones() as usize)
}

/// How many of the first 16 bytes are blanks or line ends. It is 0 if there are fewer bytes.
pub(crate) fn blanks(text: &[u8]) -> usize {
    text.first_chunk().map_or(0, |&bytes| any_of(bytes, *b" \n\t\r").trailing_ones() as usize)
}

/// How many of the first 16 bytes have no special meaning in a string.
pub(crate) fn plain_text(text: &[u8]) -> Option<usize> {
    Some((any_of(*text.first_chunk()?, *b"\"\\\n\r") | 1 << CHUNK).trailing_zeros() as usize)
}

/// A bit for each of the `bytes`.
fn any_of(bytes: [u8; CHUNK], wanted: [u8; 4]) -> u32 {
    let [a, b, c, d] = wanted.map(|byte| u8x16::from_array(bytes).simd_eq(u8x16::splat(byte)));
    (a | b | c | d).to_bitmask()
}

/// Unicode counts the zero-width joiners as letters. Nobody can see one, so here they are strays.
#[cold]
fn length_by_characters(text: &str) -> usize {
    text.find(|c| !unicode_ident::is_xid_continue(c) || matches!(c, '\u{200C}' | '\u{200D}')).unwrap_or(text.len())
}
