//! Any text as ASCII that pdflatex sets with its default fonts, which every installation has.

use unicode_normalization::UnicodeNormalization;

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi \
    ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";
const SIGNS: &str = "→rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ⇔Leftrightarrow ↑uparrow ↓downarrow ·cdot •bullet \
    ×times ÷div ±pm ≤leq ≥geq ≠neq ≡equiv ¬neg ∧wedge ∨vee ∈in ∪cup ∩cap ∅emptyset ∀forall ∃exists ⊢vdash ⊣dashv ⊤top \
    ⊥bot ∞infty ∘circ ⊕oplus ⟨langle ⟩rangle «ll »gg │vert …ldots";
const LETTERS: &str = "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ¿textquestiondown ¡textexclamdown";
const ACCENTS: &str = "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \u{30A}r \u{30B}H \u{30C}v \u{327}c \u{323}d";
/// A longer word may break between any two characters.
const LONG_WORD: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Font {
    Roman,
    Typewriter,
}

pub(super) fn escape(text: &str, font: Font) -> String {
    let word = |word: &str| {
        let letters: Vec<String> = settable(word).chars().filter_map(|c| character(c, font)).collect();
        letters.join(if letters.len() > LONG_WORD { "\\allowbreak{}" } else { "" })
    };
    // In the typewriter font every blank counts, and none is wider after a full stop.
    text.split(' ').map(word).collect::<Vec<_>>().join(if font == Font::Typewriter { "\\ " } else { " " })
}

/// `text` with the code point of each character that the fonts lack.
pub(super) fn settable(text: &str) -> String {
    text.nfc()
        .map(|c| if character(c, Font::Roman).is_some() { c.to_string() } else { format!("[U+{:04X}]", u32::from(c)) })
        .collect()
}

fn find(table: &'static str, c: char) -> Option<&'static str> {
    table.split(' ').find_map(|entry| entry.strip_prefix(c))
}

fn character(c: char, font: Font) -> Option<String> {
    let typed =
        |code: u32| if font == Font::Roman { format!("\\texttt{{\\char{code}}}") } else { format!("\\char{code}{{}}") };
    Some(match c {
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '<' | '>' | '|' | '"' => typed(c.into()),
        '`' => typed(18),
        '\'' | '’' | '′' if font == Font::Typewriter => typed(13),
        // Braces keep these from making a dash, or an argument of the command before.
        '-' | '−' => "{-}".to_owned(),
        '[' | ']' | '*' => format!("{{{c}}}"),
        ' '..='~' => c.to_string(),
        '‘' | '’' => "'".to_owned(),
        '“' | '”' => typed('"'.into()),
        '₀'..='₉' => format!("\\ensuremath{{_{}}}", u32::from(c) - u32::from('₀')),
        _ => find(GREEK, c)
            .or(find(SIGNS, c))
            .map(|name| format!("\\sym{{\\{name}}}"))
            .or_else(|| find(LETTERS, c).map(|name| format!("\\textnormal{{\\{name}}}")))
            .or_else(|| accented(c))?,
    })
}

fn accented(c: char) -> Option<String> {
    let mut parts = std::iter::once(c).nfd();
    let base = parts.next().filter(char::is_ascii_alphabetic)?;
    let base = if base == 'i' { "\\i".to_owned() } else { base.to_string() };
    parts.try_fold(base, |letter, mark| match find(ACCENTS, mark)? {
        // The typewriter font has other characters where these two would be.
        accent @ ("." | "H") => Some(format!("\\textnormal{{\\{accent}{{{letter}}}}}")),
        accent => Some(format!("\\{accent}{{{letter}}}")),
    })
}
