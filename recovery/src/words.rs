//! The words of other languages, and of the rest of C, that recovery knows.

use minic_lexer::TokenKind::{self, *};

pub(crate) const ELSE_IF: &[&str] = &["elif", "elsif", "elseif"];
/// What other languages put between a header and its body.
pub(crate) const FILLERS: &[&str] = &[":", "then"];
pub(crate) const OPERATORS: &[(&str, TokenKind)] =
    &[("and", AmpAmp), ("or", PipePipe), ("not", Bang), ("mod", Percent)];
/// Two operators that stand for one, and whether they do so even with a blank between them.
#[rustfmt::skip]
pub(crate) const OPERATOR_PAIRS: &[(TokenKind, TokenKind, TokenKind, bool)] = &[
    (Eq, Greater, GreaterEq, false), (Eq, Less, LessEq, false), (Colon, Eq, Eq, false), (Less, Greater, BangEq, false),
    (BangEq, Eq, BangEq, false), (EqEq, Eq, EqEq, false), (Less, Eq, LessEq, true), (Greater, Eq, GreaterEq, true),
    (Bang, Eq, BangEq, true), (Eq, Eq, EqEq, true), (Plus, Eq, PlusEq, true), (Minus, Eq, MinusEq, true),
    (Star, Eq, StarEq, true), (Slash, Eq, SlashEq, true),
];
/// What starts a declaration in other languages, and how C writes it if it can.
#[rustfmt::skip]
pub(crate) const FOREIGN_TYPES: &[(&str, Option<&str>)] = &[
    ("uint", Some("unsigned int")), ("uchar", Some("unsigned char")), ("byte", Some("unsigned char")),
    ("ushort", Some("unsigned short")), ("ulong", Some("unsigned long")), ("real", Some("double")),
    ("boolean", Some("int")), ("integer", Some("int")), ("string", Some("char")), ("String", Some("char")),
    ("str", Some("char")), ("var", None), ("let", None), ("def", None), ("fn", None), ("func", None), ("function", None),
];
/// Functions whose first argument is nearly always a string literal.
pub(crate) const TEXT_TAKERS: &[&str] = &["printf", "scanf", "puts"];
/// What may stand right before a quote, and make its characters wide.
pub(crate) const WIDE_PREFIXES: &[&str] = &["L", "u", "U", "u8"];
/// C's other spellings of brackets.
pub(crate) const DIGRAPHS: &[(&str, TokenKind)] = &[("<%", LBrace), ("%>", RBrace), ("<:", LBracket), (":>", RBracket)];

/// What C does with a keyword that minic only reserves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    /// It takes parentheses, and gives a value.
    Operator,
    /// With its parentheses, it is a whole declaration or statement.
    Item,
    Type,
    /// A declaration can do without it.
    Qualifier,
}

pub(crate) fn reserved(word: &str) -> Use {
    match word {
        "_Alignof" | "_Generic" | "__alignof__" => Use::Operator,
        "_Static_assert" | "static_assert" | "__asm" | "__asm__" => Use::Item,
        "_Complex" | "_Imaginary" | "__auto_type" | "__int128" | "__typeof" | "__typeof__" => Use::Type,
        _ => Use::Qualifier,
    }
}
