//! The errors of a program in the language of a grammar, in each language.
#![allow(missing_docs)]

use minic_diagnostics::{Code, Diagnostic, Language, Span, quote};

use crate::text::{commas, series};

/// The rest of what is expected is counted.
const MAX_LISTED: usize = 12;

/// What is wrong in a program. `english` says what each means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Mistake {
    NoToken(Named),
    Unfinished(Named),
    Unexpected(Vec<Named>, Named),
    Own(String),
    Bound { steps: usize, is_ll1: bool },
    RestUnchecked,
    PatternsTooSlow,
}

/// A token, as a message names it.
#[derive(Clone, Debug)]
pub enum Named {
    /// With its backticks.
    Text(String),
    Class(String),
    LineEnd,
    End,
}

impl Named {
    fn words(&self, language: Language) -> &str {
        match self {
            Self::Text(text) | Self::Class(text) => text,
            Self::LineEnd => language.choose("the end of the line", "el fin de la línea"),
            Self::End => language.choose("the end of the file", "el fin del archivo"),
        }
    }
}

impl Mistake {
    pub fn at(&self, span: Span, language: Language) -> Diagnostic {
        let code = match self {
            Self::NoToken(_) | Self::Unfinished(_) => Code::NoToken,
            Self::Unexpected(..) | Self::Own(_) => Code::TokenOutOfPlace,
            Self::Bound { .. } | Self::RestUnchecked | Self::PatternsTooSlow => Code::PastTheBound,
        };
        let say = |message: &str| Diagnostic::new(code, span, message);
        if language == Language::Spanish { spanish(self, say) } else { english(self, say) }
    }

    pub fn add(token: &str, language: Language) -> String {
        format!("{} {}", language.choose("add", "añada"), quote(token))
    }

    pub fn respell(typed: &str, keyword: &str, language: Language) -> String {
        let (typed, keyword) = (quote(typed), quote(keyword));
        language
            .choose(format!("write {keyword} in place of {typed}"), format!("escriba {keyword} en lugar de {typed}"))
    }
}

fn any_of(tokens: &[Named], language: Language) -> String {
    let words: Vec<&str> = tokens.iter().map(|it| it.words(language)).collect();
    match words.len().checked_sub(MAX_LISTED).filter(|&more| more > 1) {
        Some(more) => {
            let others =
                language.choose(format!("or one of {more} other tokens"), format!("u otro de {more} tokens más"));
            format!("{} {others}", commas(&words[..MAX_LISTED]))
        }
        None => series(&words, language.choose("or", "o")),
    }
}

#[rustfmt::skip]
fn english(mistake: &Mistake, say: impl Fn(&str) -> Diagnostic) -> Diagnostic {
    use Mistake::*;
    const IN: Language = Language::English;
    match mistake {
        NoToken(text) => say(&format!("{} is not a token of this language", text.words(IN))),
        Unfinished(text) => say(&format!("{} is not a complete token", text.words(IN))).with_help("check its closing quote, and what it may hold"),
        Unexpected(expected, found) if expected.is_empty() => say(&format!("nothing can come here, found {}", found.words(IN)))
            .with_help("a nonterminal of the grammar derives no sentence; `minic grammar analyze` names it"),
        Unexpected(expected, found) => say(&format!("expected {}, found {}", any_of(expected, IN), found.words(IN))),
        Own(message) => say(message),
        Bound { steps, is_ll1: true } => say(&format!("the check stops here, at its bound of {steps} steps")),
        Bound { steps, is_ll1: false } => say(&format!("the check stops here, at the bound of {steps} steps for Earley's method"))
            .with_help("the program may be right; an LL(1) grammar needs far fewer steps, and `minic grammar rewrite` may find one"),
        RestUnchecked => say("the rest of the file is not checked, since the search for repairs has reached its bound").with_help("correct the earlier errors, and check again"),
        PatternsTooSlow => say("the check stops here, since the patterns take too much work on this text")
            .with_help("look for many comments or strings that are never closed, or for a large count such as `{30}` in a pattern"),
    }
}

#[rustfmt::skip]
fn spanish(mistake: &Mistake, say: impl Fn(&str) -> Diagnostic) -> Diagnostic {
    use Mistake::*;
    const IN: Language = Language::Spanish;
    match mistake {
        NoToken(text) => say(&format!("{} no es un token de este lenguaje", text.words(IN))),
        Unfinished(text) => say(&format!("{} no es un token completo", text.words(IN))).with_help("revise la comilla que lo cierra, y lo que puede contener"),
        Unexpected(expected, found) if expected.is_empty() => say(&format!("aquí no puede venir nada, pero aparece {}", found.words(IN)))
            .with_help("un no terminal de la gramática no deriva ninguna cadena; `minic grammar analyze` dice cuál"),
        Unexpected(expected, found) => say(&format!("se esperaba {}, pero aparece {}", any_of(expected, IN), found.words(IN))),
        Own(message) => say(message),
        Bound { steps, is_ll1: true } => say(&format!("la comprobación se detiene aquí, en su límite de {steps} pasos")),
        Bound { steps, is_ll1: false } => say(&format!("la comprobación se detiene aquí, en el límite de {steps} pasos del método de Earley"))
            .with_help("el programa puede ser correcto; una gramática LL(1) necesita muchos menos pasos, y `minic grammar rewrite` puede encontrar una"),
        RestUnchecked => say("el resto del archivo queda sin comprobar, porque la búsqueda de correcciones ha llegado a su límite").with_help("corrija los errores anteriores, y vuelva a comprobarlo"),
        PatternsTooSlow => say("la comprobación se detiene aquí, porque los patrones dan demasiado trabajo con este texto")
            .with_help("busque muchos comentarios o cadenas sin cerrar, o un número grande como `{30}` en un patrón"),
    }
}
