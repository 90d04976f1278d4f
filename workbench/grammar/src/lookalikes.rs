//! Word processors, slides and PDF files have their own characters for `*`, `-`, arrows, primes and ε.

use unicode_normalization::UnicodeNormalization;

/// Each character of `text` with its offset, as the usual character that it looks like.
pub(crate) fn chars(text: &str) -> impl Iterator<Item = (usize, char)> {
    // The last letter or digit, if nothing but primes has come since.
    let (mut name_end, mut is_in_backticks): (Option<char>, _) = (None, false);
    text.char_indices().map(move |(at, c)| {
        let opens_quote = || text[at..].chars().take(4).take_while(|c| !c.is_whitespace()).any(|c| c == '’');
        let c = match c {
            '‘' if name_end.is_some() && !opens_quote() => '\'',
            '`' if !is_in_backticks && name_end.is_some_and(char::is_uppercase) => '\'',
            _ => usual(c),
        };
        name_end = if c == '\'' { name_end } else { Some(c).filter(|c| c.is_alphanumeric()) };
        is_in_backticks ^= c == '`';
        (at, c)
    })
}

/// `text` in the usual characters.
pub(crate) fn replaced(text: &str) -> String {
    chars(text).map(|(_, c)| c).collect()
}

/// The fonts Symbol and Wingdings have their characters from U+F020 on.
fn usual(c: char) -> char {
    match c {
        '∗' | '⁎' => '*',
        '−' | '‐'..='—' => '-',
        '⟶' | '➔' | '➜' | '➝' | '🡪' | '🡺' | '\u{F0AE}' | '\u{F0E0}' | '\u{F0E8}' => '→',
        '⟹' | '\u{F0DE}' => '⇒',
        'ϵ' | 'ɛ' | 'Ɛ' | 'ǫ' | 'ԑ' | 'ℇ' | '\u{F065}' => 'ε',
        '\u{F06C}' => 'λ',
        '\u{F0A2}' => '′',
        '\u{F0C8}' => '∪',
        '\u{F0CE}' => '∈',
        '\u{F020}'..='\u{F07E}' => Some(char::from(c as u8)).filter(|it| !it.is_alphabetic()).unwrap_or(c),
        // The letters of a formula editor, and the wide forms of ASCII.
        '\u{1D400}'..='\u{1D7FF}' | '！'..='～' => c.nfkc().next().filter(|&it| it != c).map_or(c, usual),
        _ => c,
    }
}
