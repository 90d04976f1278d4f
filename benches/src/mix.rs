//! What a program's text is made of, to compare generated programs with real ones.

use std::collections::HashSet;
use std::fmt;

use minic::lexer::{Lexer, TokenKind};

/// Each figure is for 1,000 bytes of text.
#[derive(Clone, Copy, Debug, Default)]
#[allow(missing_docs, reason = "each is named for what it counts")]
pub struct Mix {
    pub comment_bytes: f64,
    pub string_bytes: f64,
    pub tokens: f64,
    pub includes: f64,
    pub definitions: f64,
    pub macro_uses: f64,
}

impl Mix {
    /// Of all these programs together.
    pub fn of<'a>(programs: impl IntoIterator<Item = &'a str>) -> Self {
        let (mut all, mut bytes) = (Self::default(), 0);
        for program in programs {
            let (mut macros, mut end) = (HashSet::from(["NULL", "EOF"]), 0);
            for token in Lexer::new(program) {
                all.comment_bytes += program[end..token.span.start as usize].trim().len() as f64;
                end = token.span.end as usize;
                let text = token.span.text(program);
                let mut words =
                    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty());
                match (token.kind, words.next()) {
                    (TokenKind::Directive, Some("include")) => all.includes += 1.0,
                    (TokenKind::Directive, Some("define")) => {
                        macros.extend(words.next());
                        all.definitions += 1.0;
                    }
                    (TokenKind::StringLiteral, _) => all.string_bytes += text.len() as f64,
                    _ => all.macro_uses += f64::from(macros.contains(text)),
                }
                all.tokens += 1.0;
            }
            bytes += program.len();
        }
        let Self { comment_bytes, string_bytes, tokens, includes, definitions, macro_uses } = &mut all;
        [comment_bytes, string_bytes, tokens, includes, definitions, macro_uses]
            .into_iter()
            .for_each(|count| *count *= 1e3 / bytes.max(1) as f64);
        all
    }
}

impl fmt::Display for Mix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { comment_bytes, string_bytes, tokens, includes, definitions, macro_uses } = self;
        write!(
            f,
            "in 1,000 bytes: {tokens:.0} tokens, {comment_bytes:.0} bytes of comments, {string_bytes:.0} of strings, "
        )?;
        write!(f, "{includes:.1} `#include`s, {definitions:.2} `#define`s, {macro_uses:.1} uses of macros")
    }
}
