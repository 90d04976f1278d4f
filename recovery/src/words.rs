//! The words of other languages, and of the rest of C, that recovery knows.

use minic_lexer::TokenKind::{self, *};

pub(crate) const ELSE_IF: &[&str] = &["elif", "elsif", "elseif"];
/// What other languages put between a header and its body.
pub(crate) const FILLERS: &[&str] = &[":", "then"];
pub(crate) const OPERATORS: &[(&str, TokenKind)] =
    &[("and", AmpAmp), ("or", PipePipe), ("not", Bang), ("mod", Percent)];
/// Words that are too far from their keyword to pass for a misspelling.
pub(crate) const KEYWORDS_IN_FULL: &[(&str, &str)] = &[("integer", "int")];
/// What starts a declaration elsewhere.
pub(crate) const FOREIGN_TYPES: &[&str] =
    &["bool", "boolean", "string", "String", "str", "byte", "uint", "real", "var", "let", "FILE"];
pub(crate) const FUNCTION_WORDS: &[&str] = &["def", "fn", "func", "function"];
/// C's keywords that a declaration can do without.
pub(crate) const QUALIFIERS: &[&str] = &["const", "static", "extern", "auto", "register", "volatile", "inline"];
/// C's keywords that start no declaration.
pub(crate) const NOT_IN_DECLARATIONS: &[&str] = &["switch", "case", "default", "goto", "sizeof"];
