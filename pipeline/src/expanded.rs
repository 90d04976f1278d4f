//! The program after preprocessing, as text.

use std::io::{self, Write};

use minic_diagnostics::{Span, printable};
use minic_lexer::{FullToken, Gap, Lexer, TokenKind, Words};

use crate::Unit;

impl Unit<'_> {
    /// Writes the program with its macros expanded and its own headers in their places. The built-in headers are left
    /// out, and so are directives and comments. Lines and their indentation stay.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_expanded(&self, out: &mut impl Write) -> io::Result<()> {
        let (source, mut previous) = (self.sources.text(), None::<FullToken>);
        self.each_token(|token, words| {
            let text = token.text(source, words);
            let gap = match previous.replace(token) {
                // A use that has had an error stays as it is written.
                Some(before) if before.outer == token.outer && before.kind == TokenKind::FailedMacro => {
                    previous = Some(before);
                    return Ok(());
                }
                Some(before) if !starts_line(source, &before, &token) => {
                    let is_apart = before.outer != token.outer && before.outer.end != token.outer.start;
                    let has_blank = is_apart || before.outer == token.outer && wants_blank(before.kind, token.kind);
                    if has_blank || would_join(before.text(source, words), text) {
                        " ".to_owned()
                    } else {
                        String::new()
                    }
                }
                before => format!("{}{}", if before.is_some() { "\n" } else { "" }, margin(source, token.outer.start)),
            };
            write!(out, "{gap}{}", printable(&text.replace("\\\n", "").replace("\\\r\n", "")))
        })?;
        if previous.is_some() { writeln!(out) } else { Ok(()) }
    }

    /// Whether its directives and the uses of its macros have no error.
    #[doc(hidden)]
    pub fn can_be_expanded(&self) -> bool {
        let mut tokens = self.tokens();
        while !tokens.is_at_end() {
            tokens.move_to(tokens.position() + 1);
        }
        !tokens.preprocessor.has_error()
    }

    /// Gives `visit` each token that the parser would get.
    pub(crate) fn each_token<E>(&self, mut visit: impl FnMut(FullToken, &Words) -> Result<(), E>) -> Result<(), E> {
        let mut tokens = self.tokens();
        while !tokens.is_at_end() {
            let position = tokens.position();
            let token = tokens.from(position, 1)[0];
            visit(token, &tokens.preprocessor.words)?;
            tokens.move_to(position + 1);
        }
        Ok(())
    }
}

fn starts_line(source: &str, before: &FullToken, token: &FullToken) -> bool {
    let between = Span::new(before.outer.end, token.outer.start).text(source);
    token.gap != Gap::None || before.outer != token.outer && between.contains(['\n', '\r'])
}

/// The blanks at the start of the line that has `offset`.
fn margin(source: &str, offset: u32) -> &str {
    let line = source[..offset as usize].rsplit(['\n', '\r']).next().unwrap_or_default();
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// Inside an expansion, tokens are laid out in the usual way.
fn wants_blank(before: TokenKind, next: TokenKind) -> bool {
    use TokenKind::*;
    let is_call =
        matches!(before, Name | RParen | RBracket) && matches!(next, LParen | LBracket | PlusPlus | MinusMinus);
    !is_call
        && !matches!(before, LParen | LBracket | Dot | Arrow | Bang)
        && !matches!(next, RParen | RBracket | Comma | Semicolon | Dot | Arrow)
}

/// Whether the two would be read as other tokens, with no blank between them. Three dots would be.
fn would_join(before: &str, next: &str) -> bool {
    let both = [before, next].concat();
    both == ".." || Lexer::new(&both).next().is_none_or(|first| first.span.range() != (0..before.len()))
}
