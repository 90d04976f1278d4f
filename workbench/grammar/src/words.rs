//! Compares the words that people type with lists of known ones.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// `list` has blanks between its words.
pub(crate) fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// Without accents or capitals.
pub(crate) fn plainly(word: &str) -> String {
    word.trim().nfd().filter(|&c| !is_combining_mark(c)).collect::<String>().to_lowercase()
}
