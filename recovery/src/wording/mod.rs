//! Puts a syntax error into words. Each language is one file, and a message that one of them lacks does not compile.

mod english;
mod spanish;

use minic_diagnostics::{Diagnostic, Fix, Language, Span, quote};
use minic_lexer::TokenKind;

use self::english::English;
use self::spanish::Spanish;
use crate::message::{Advice, Literal, Message, Note, Suggestion, SyntaxError};

/// Starts the diagnostic with its main sentence.
type Say<'a> = &'a dyn Fn(&str) -> Diagnostic;

trait Wording {
    fn message(&self, message: Message, span: Span, say: Say) -> Diagnostic;
    fn advice(&self, advice: Advice) -> String;
    fn note(&self, note: Note) -> String;
}

pub(crate) fn diagnostic(error: SyntaxError, source: &str, language: Language) -> Diagnostic {
    let SyntaxError { code, span, message, secondary, fix, lenient_code } = error;
    let (english, spanish) = (English { source }, Spanish { source });
    let words = language.choose::<&dyn Wording>(&english, &spanish);
    let mut diagnostic = words.message(message, span, &|text| Diagnostic::new(code, span, text));
    if let Some((span, note)) = secondary {
        diagnostic = diagnostic.with_secondary(span, words.note(note));
    }
    let worded = |Suggestion { advice, edits, certainty }| Fix { message: words.advice(advice), edits, certainty };
    diagnostic.with_any_fix(fix.map(worded)).with_lenient_code(lenient_code)
}

fn token(kind: TokenKind) -> String {
    quote(kind.spelling().unwrap_or("?"))
}

fn mark(kind: Literal) -> &'static str {
    if let Literal::String = kind { "`\"`" } else { "`'`" }
}
