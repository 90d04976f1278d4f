//! The words with which lectures name the sets and the table, in English, Spanish and some neighbouring languages.

use crate::words::{is_among, plainly};

/// What a question asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Nullable,
    First,
    Follow,
    Predict,
    Cell,
}

/// Each kind's words, and then its short forms, which mean it only before a bracket or at the top of a column.
const KEYWORDS: [(Kind, &str, &str); 5] = [
    (Kind::Nullable, "nullable nullables anulable anulables anulavel", "null anul"),
    (
        Kind::First,
        "first firsts primero primeros prim pri primeiro primeiros primers premier premiers cabecera cabeceras cab \
         iniciales ini",
        "p pr fi fst inicial",
    ),
    (
        Kind::Follow,
        "follow follows siguiente siguientes sig sgte sgtes sigte seguinte seguintes seguents suivant suivants \
         seguidor seguidores seg",
        "s sg fo fol flw next",
    ),
    (
        Kind::Predict,
        "predict predicts pred prediction predictions prediccion select director directores sd lookahead lookaheads",
        "dir la",
    ),
    (Kind::Cell, "table tabla tabela taula tas", "m t tab"),
];

impl Kind {
    pub fn named(word: &str) -> Option<Self> {
        let word = plainly(word);
        KEYWORDS.iter().find(|(_, words, _)| is_among(words, &word)).map(|&(kind, ..)| kind)
    }

    pub fn named_or_abbreviated(word: &str) -> Option<Self> {
        let short = plainly(word);
        Self::named(word).or(KEYWORDS.iter().find(|(.., words)| is_among(words, &short)).map(|&(kind, ..)| kind))
    }
}

/// Whether `text` starts as `FIRST(` does.
pub(super) fn starts_with_keyword(text: &str) -> bool {
    let (word, rest) = split_word(text);
    Kind::named(word).is_some()
        || rest.trim_start().starts_with(['(', '[']) && Kind::named_or_abbreviated(word).is_some()
}

/// The letters at the start of `text`, and the rest.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()))
}
