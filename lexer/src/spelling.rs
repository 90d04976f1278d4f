//! Which known word a misspelt one was meant to be. Keywords, directives, headers and names are all compared here.

const MAX_BYTES: usize = 64;

/// How many edits turn one word into the other, letter case aside, if they are few enough for a misspelling.
///
/// That is one edit for every three letters, and at most two. Two letters may always change places.
pub fn distance(written: &str, known: &str) -> Option<usize> {
    let is_foreign = |letter: &u8| !known.bytes().any(|own| own.eq_ignore_ascii_case(letter));
    if written.len() > MAX_BYTES || written.len().abs_diff(known.len()) > 2 {
        return None;
    }
    let foreign = written.bytes().filter(is_foreign).take(3).count();
    let is_swap = written.len() == 2 && written.bytes().rev().eq(known.bytes());
    let allowed = (written.chars().count().max(known.chars().count()) / 3).clamp(is_swap.into(), 2);
    let edits = || strsim::osa_distance(&written.to_lowercase(), &known.to_lowercase());
    // One edit brings in at most one letter, which is one byte in ASCII.
    (foreign <= if written.is_ascii() { allowed } else { 2 * allowed }).then(edits).filter(|&edits| edits <= allowed)
}

/// Of the `known` words, each with its value, the first that is nearest to `written`, if any is near.
pub fn nearest<'a, T>(written: &str, known: impl IntoIterator<Item = (T, &'a str)>) -> Option<T> {
    // People rarely miss a word's first letter, so `print` is nearer to `printf` than to `lrint`.
    let rank = |word: &str| Some((distance(written, word)?, word.chars().next() != written.chars().next()));
    let near = known.into_iter().filter_map(|(value, word)| Some((rank(word)?, value)));
    near.min_by_key(|&(rank, _)| rank).map(|(_, value)| value)
}
