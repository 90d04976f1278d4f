//! Characters that slides and word processors put in place of minic's.

/// A name for `c`, and what it stands for.
pub(crate) fn lookalike(c: char) -> Option<(&'static str, String)> {
    let (name, meant) = match c {
        '\u{A0}' => ("no-break space", " "),
        '\u{202F}' => ("narrow no-break space", " "),
        '\u{2000}'..='\u{200A}' | '\u{205F}' => ("typographic space", " "),
        '\u{3000}' => ("ideographic space", " "),
        '\u{85}' | '\u{2028}' | '\u{2029}' => ("line separator", "\n"),
        '\u{200B}' => ("zero-width space", ""),
        '\u{200C}' => ("zero-width non-joiner", ""),
        '\u{200D}' => ("zero-width joiner", ""),
        '\u{2060}' => ("word joiner", ""),
        '\u{FEFF}' => ("zero-width no-break space", ""),
        '\u{AD}' => ("soft hyphen", ""),
        '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => ("direction mark", ""),
        '−' => ("minus sign", "-"),
        '‐' | '‑' => ("hyphen", "-"),
        '–' | '‒' => ("en dash", "-"),
        '—' => ("em dash", "-"),
        '×' => ("multiplication sign", "*"),
        '∗' => ("asterisk operator", "*"),
        '·' | '⋅' => ("middle dot", "*"),
        '÷' => ("division sign", "/"),
        '∕' | '⁄' => ("division slash", "/"),
        '≤' | '⩽' => ("less-than-or-equal sign", "<="),
        '≥' | '⩾' => ("greater-than-or-equal sign", ">="),
        '≠' => ("not-equal sign", "!="),
        '¬' => ("not sign", "!"),
        '∧' => ("logical and", "&&"),
        '∨' => ("logical or", "||"),
        '←' => ("left arrow", "="),
        '\u{37E}' => ("Greek question mark", ";"),
        '“' | '”' | '„' => ("curly double quote", "\""),
        '‘' | '’' => ("curly single quote", "'"),
        '\u{FF01}'..='\u{FF5E}' => {
            return char::from_u32(u32::from(c) - 0xFEE0).map(|ascii| ("full-width character", ascii.to_string()));
        }
        _ => return None,
    };
    Some((name, meant.to_owned()))
}

/// `c` for a message, with its code point, since it may look like another or like nothing.
pub(crate) fn describe(c: char) -> String {
    let point = format!("U+{:04X}", u32::from(c));
    match lookalike(c) {
        Some((name, meant)) if meant.trim().is_empty() => format!("{name} ({point})"),
        Some((name, _)) => format!("{name} `{c}` ({point})"),
        None if c.is_control() => format!("control character {point}"),
        None if c.is_ascii() => format!("character `{c}`"),
        None => format!("character `{c}` ({point})"),
    }
}
