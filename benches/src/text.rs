//! Programs as text: edited, and compared.

use minic::diagnostics::Edit;
use minic::lexer::{Lexer, TokenKind};

/// `program` after those of `edits` that do not overlap.
pub fn edited(program: &str, edits: &[Edit]) -> String {
    let mut edits: Vec<&Edit> = edits.iter().collect();
    edits.sort_by_key(|edit| edit.span);
    let (mut text, mut copied) = (String::new(), 0);
    for edit in edits {
        if let (Some(kept), Some(_)) = (program.get(copied..edit.span.start as usize), program.get(edit.span.range())) {
            text += &format!("{kept}{}", edit.text);
            copied = edit.span.end as usize;
        }
    }
    text + &program[copied..]
}

/// The text of each token. Blanks inside a directive do not count either.
pub fn tokens(program: &str) -> Vec<String> {
    let text = |token: minic::lexer::Token| match token.kind {
        TokenKind::Directive => token.span.text(program).split_whitespace().collect(),
        _ => token.span.text(program).to_owned(),
    };
    Lexer::new(program).map(text).collect()
}
