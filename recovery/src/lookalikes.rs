//! Characters that slides and word processors put in place of minic's.

/// A character that looks like another, or like nothing.
pub(crate) struct Lookalike {
    /// What it stands for.
    pub meant: String,
    pub english: &'static str,
    pub spanish: &'static str,
}

#[rustfmt::skip]
pub(crate) fn lookalike(c: char) -> Option<Lookalike> {
    let mut bytes = [0; 4];
    let (meant, english, spanish) = match c {
        '\u{A0}' => (" ", "no-break space", "un espacio de no separación"),
        '\u{202F}' => (" ", "narrow no-break space", "un espacio fino de no separación"),
        '\u{2000}'..='\u{200A}' | '\u{205F}' => (" ", "typographic space", "un espacio tipográfico"),
        '\u{3000}' => (" ", "ideographic space", "un espacio ideográfico"),
        '\u{85}' | '\u{2028}' | '\u{2029}' => ("\n", "line separator", "un separador de líneas"),
        '\u{200B}' => ("", "zero-width space", "un espacio de ancho cero"),
        '\u{200C}' => ("", "zero-width non-joiner", "un separador de ancho cero"),
        '\u{200D}' => ("", "zero-width joiner", "un ensamblador de ancho cero"),
        '\u{2060}' => ("", "word joiner", "un unidor de palabras"),
        '\u{FEFF}' => ("", "zero-width no-break space", "un espacio de no separación de ancho cero"),
        '\u{AD}' => ("", "soft hyphen", "un guion opcional"),
        '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => ("", "direction mark", "una marca de dirección"),
        '−' => ("-", "minus sign", "el signo menos"),
        '‐' | '‑' => ("-", "hyphen", "el guion"),
        '–' | '‒' => ("-", "en dash", "la semirraya"),
        '—' => ("-", "em dash", "la raya"),
        '×' => ("*", "multiplication sign", "el signo de multiplicar"),
        '∗' => ("*", "asterisk operator", "el operador asterisco"),
        '·' | '⋅' => ("*", "middle dot", "el punto centrado"),
        '÷' => ("/", "division sign", "el signo de dividir"),
        '∕' | '⁄' => ("/", "division slash", "la barra de división"),
        '≤' | '⩽' => ("<=", "less-than-or-equal sign", "el signo menor o igual"),
        '≥' | '⩾' => (">=", "greater-than-or-equal sign", "el signo mayor o igual"),
        '≠' => ("!=", "not-equal sign", "el signo distinto"),
        '¬' => ("!", "not sign", "el signo de negación"),
        '∧' => ("&&", "logical and", "la conjunción lógica"),
        '∨' => ("||", "logical or", "la disyunción lógica"),
        '←' => ("=", "left arrow", "la flecha"),
        '\u{37E}' => (";", "Greek question mark", "la interrogación griega"),
        '“' | '”' | '„' => ("\"", "curly double quote", "la comilla doble tipográfica"),
        '‘' | '’' => ("'", "curly single quote", "la comilla simple tipográfica"),
        '\u{FF01}'..='\u{FF5E}' => (&*char::from_u32(u32::from(c) - 0xFEE0)?.encode_utf8(&mut bytes), "full-width character", "el carácter de ancho completo"),
        _ => return None,
    };
    Some(Lookalike { meant: meant.to_owned(), english, spanish })
}
