//! A spreadsheet is for people, so it has the keys and the fixed values of JSON in their language.

use crate::Language;

const SPANISH: [(&str, &str); 22] = [
    ("accepted", "aceptada"),
    ("agrees_up_to", "coincide hasta la longitud"),
    ("differs", "difiere"),
    ("error", "error"),
    ("fail", "no apto"),
    ("file", "archivo"),
    ("flags", "avisos"),
    ("key", "solución"),
    ("line", "línea"),
    ("ll1", "LL(1)"),
    ("only_in", "solo en"),
    ("out_of", "sobre"),
    ("pass", "apto"),
    ("reason", "motivo"),
    ("review", "revisar"),
    ("score", "puntos"),
    ("sentence", "cadena"),
    ("student", "estudiante"),
    ("submission", "entrega"),
    ("text", "texto"),
    ("unanswered", "sin respuesta"),
    ("verdict", "nota"),
];

/// The word for a key or a fixed value. In English it is the same as in JSON.
pub fn in_spreadsheet(word: &str, language: Language) -> &str {
    SPANISH.iter().find(|(english, _)| language == Language::Spanish && *english == word).map_or(word, |it| it.1)
}
