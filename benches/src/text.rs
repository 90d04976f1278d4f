//! Compares programs.

use minic::lexer::{Lexer, TokenKind};

/// The text of each token. Blanks inside a directive do not count either.
pub fn tokens(program: &str) -> Vec<String> {
    let text = |token: minic::lexer::Token| match token.kind {
        TokenKind::Directive => token.span.text(program).split_whitespace().collect(),
        _ => token.span.text(program).to_owned(),
    };
    Lexer::new(program).map(text).collect()
}
