//! Characters that slides and word processors put in place of minic's.

/// What `c` stands for.
pub(crate) fn lookalike(c: char) -> Option<String> {
    let meant = match c {
        '\u{A0}' | '\u{202F}' | '\u{2000}'..='\u{200A}' | '\u{205F}' | '\u{3000}' => " ",
        '\u{85}' | '\u{2028}' | '\u{2029}' => "\n",
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => "",
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => "",
        '−' | '‐' | '‑' | '–' | '‒' | '—' => "-",
        '×' | '∗' | '·' | '⋅' => "*",
        '÷' | '∕' | '⁄' => "/",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '≠' => "!=",
        '¬' => "!",
        '∧' => "&&",
        '∨' => "||",
        '←' => "=",
        '\u{37E}' => ";",
        '“' | '”' | '„' => "\"",
        '‘' | '’' => "'",
        '\u{FF01}'..='\u{FF5E}' => return char::from_u32(u32::from(c) - 0xFEE0).map(String::from),
        _ => return None,
    };
    Some(meant.to_owned())
}
