//! Which known word a misspelt one was meant to be. Keywords, directives, headers and names are all compared here.

const MAX_BYTES: usize = 64;
const MAX_EDITS: usize = 2;

/// How many edits turn one word into the other, letter case aside, if they are few enough for a misspelling.
///
/// That is one edit for every three letters, and at most two. Two letters may always change places.
pub fn distance(written: &str, known: &str) -> Option<usize> {
    if written.len() > MAX_BYTES || written.len().abs_diff(known.len()) > MAX_EDITS {
        return None;
    }
    // One edit brings in at most one letter, and takes out at most one. That rules most words out quickly.
    let (own, other) = (letters(written), letters(known));
    let least = Some((own & !other).count_ones().max((other & !own).count_ones()) as usize)
        .filter(|&least| least <= MAX_EDITS)?;
    let is_swap = written.len() == 2 && written.bytes().rev().eq(known.bytes());
    let allowed = (written.chars().count().max(known.chars().count()) / 3).clamp(is_swap.into(), MAX_EDITS);
    let edits = || strsim::osa_distance(&written.to_lowercase(), &known.to_lowercase());
    (least <= allowed).then(edits).filter(|&edits| edits <= allowed)
}

/// A bit for each letter of `word`. Several letters share a bit.
fn letters(word: &str) -> u64 {
    let lower = |c: char| if c.is_ascii() { c.to_ascii_lowercase() } else { c.to_lowercase().next().unwrap_or(c) };
    word.chars().fold(0, |set, c| set | 1 << (u32::from(lower(c)) % u64::BITS))
}

/// Of the `known` words, each with its value, the first that is nearest to `written`, if any is near.
pub fn nearest<'a, T>(written: &str, known: impl IntoIterator<Item = (T, &'a str)>) -> Option<T> {
    // People rarely miss a word's first letter, so `print` is nearer to `printf` than to `lrint`.
    let rank = |word: &str| Some((distance(written, word)?, word.chars().next() != written.chars().next()));
    let near = known.into_iter().filter_map(|(value, word)| Some((rank(word)?, value)));
    near.min_by_key(|&(rank, _)| rank).map(|(_, value)| value)
}
