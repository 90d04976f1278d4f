//! The words of other languages, and of the rest of C, that recovery knows.

use minic_lexer::TokenKind::{self, AmpAmp, Bang, LBrace, LBracket, Percent, PipePipe, RBrace, RBracket};

pub(crate) const ELSE_IF: &[&str] = &["elif", "elsif", "elseif"];
/// What other languages put between a header and its body.
pub(crate) const FILLERS: &[&str] = &[":", "then"];
pub(crate) const OPERATORS: &[(&str, TokenKind)] =
    &[("and", AmpAmp), ("or", PipePipe), ("not", Bang), ("mod", Percent)];
/// Words that are too far from their keyword to pass for a misspelling.
pub(crate) const KEYWORDS_IN_FULL: &[(&str, &str)] = &[("integer", "int")];
/// What starts a declaration elsewhere.
pub(crate) const FOREIGN_TYPES: &[&str] =
    &["boolean", "string", "String", "str", "byte", "uint", "uchar", "ushort", "ulong", "real", "var", "let"];
/// How C writes some of those.
pub(crate) const FOREIGN_SPELLINGS: &[(&str, &str)] = &[
    ("uint", "unsigned int"),
    ("uchar", "unsigned char"),
    ("byte", "unsigned char"),
    ("ushort", "unsigned short"),
    ("ulong", "unsigned long"),
    ("real", "double"),
    ("boolean", "int"),
];
/// Functions that other languages have as statements, with no parentheses.
pub(crate) const COMMANDS: &[&str] = &["exit", "free", "putchar", "puts"];
/// Functions whose first argument is nearly always a string literal.
pub(crate) const TEXT_TAKERS: &[&str] = &["printf", "scanf", "puts"];
pub(crate) const FUNCTION_WORDS: &[&str] = &["def", "fn", "func", "function"];
pub(crate) const CONDITIONALS: &[&str] = &["if", "ifdef", "ifndef"];
pub(crate) const CONDITIONAL_ENDS: &[&str] = &["else", "elif", "endif"];
pub(crate) const OTHER_DIRECTIVES: &[&str] = &["undef", "pragma", "error", "warning", "line"];
/// What may stand right before a quote, and make its characters wide.
pub(crate) const WIDE_PREFIXES: &[&str] = &["L", "u", "U", "u8"];
/// C's other spellings of brackets.
pub(crate) const DIGRAPHS: &[(&str, TokenKind)] = &[("<%", LBrace), ("%>", RBrace), ("<:", LBracket), (":>", RBracket)];

/// What C does with a keyword that minic only reserves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reserved {
    Union,
    Goto,
    /// It takes parentheses, and gives a value.
    Operator,
    Assertion,
    Type,
    /// A declaration can do without it.
    Qualifier,
}

pub(crate) fn reserved(word: &str) -> Reserved {
    match word {
        "union" => Reserved::Union,
        "goto" => Reserved::Goto,
        "_Alignof" | "_Generic" => Reserved::Operator,
        "_Static_assert" => Reserved::Assertion,
        "_Bool" | "_Complex" | "_Imaginary" => Reserved::Type,
        _ => Reserved::Qualifier,
    }
}
