//! Which name a misspelt one was meant to be.

const MAX_NAME_BYTES: usize = 64;

/// The edits between two names, letter case aside, if they are few enough for a misspelling.
pub(super) fn distance(written: &str, known: &str) -> Option<usize> {
    if written.len() > MAX_NAME_BYTES || written.len().abs_diff(known.len()) > 2 {
        return None;
    }
    let allowed = (written.chars().count().max(known.chars().count()) / 3).min(2);
    let foreign = written.bytes().filter(|a| !known.bytes().any(|b| a.eq_ignore_ascii_case(&b))).count();
    let distance = || strsim::osa_distance(&written.to_lowercase(), &known.to_lowercase());
    (foreign <= 2).then(distance).filter(|&distance| distance <= allowed)
}

/// The first of the `known` names that is fewest edits away, if any is near.
pub(super) fn nearest<'a>(written: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    known
        .filter_map(|name| Some((distance(written, name)?, name)))
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, name)| name)
}

/// Whether they have the same letters, in any order or case.
pub(super) fn is_anagram(a: &str, b: &str) -> bool {
    let letters = |word: &str| {
        let mut letters = word.to_ascii_lowercase().into_bytes();
        letters.sort_unstable();
        letters
    };
    letters(a) == letters(b)
}
