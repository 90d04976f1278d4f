//! Words that stand where a type should, and are none.

use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span, quote};
use minic_lexer::TokenKind::*;
use minic_syntax::Header;

use super::keywords::is_used_as_variable;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::Stream;
use crate::words;

/// `string name;`, or `point p;` after `struct point`
pub(super) fn unknown_type(stream: &Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let is_type_place = |&at: &usize| {
        let (place, name) =
            (stream.place(at), (at + 1..at + 4).find(|&index| stream.kind(index) != Star).unwrap_or(at));
        let is_declaration = stream.kind(name) == Name
            && !stream.starts_line(name)
            && matches!(stream.kind(name + 1), Semicolon | Eq | Comma | LParen | RParen | LBracket);
        let is_cast =
            stream.kind(name) == RParen && (name > at + 1 || stream.types.has_unknown_header() && name < here);
        stream.kind(at) == Name && place.accepts(TypeName) && !place.declares_name() && (is_declaration || is_cast)
    };
    let at = (here.saturating_sub(3)..=here).rfind(is_type_place).filter(|&at| !is_used_as_variable(stream, at))?;
    let (word, span) = (stream.text(at), stream.span(at));
    let error = if let Some(header) = Header::with_type(word) {
        Diagnostic::new(
            Code::UndeclaredName,
            span,
            format!("the type {} is not declared; it needs `<{}>`", quote(word), header.name()),
        )
        .with_fix(Certainty::Guess, "include it", vec![header.inclusion(stream.source)])
    } else if words::FOREIGN_TYPES.contains(&word) || words::FUNCTION_WORDS.contains(&word) || word.ends_with("_t") {
        Diagnostic::new(Code::NotInMinic, span, format!("minic has no type {}", quote(word)))
    } else if stream.has_tag(word) {
        Diagnostic::new(Code::UndeclaredName, span, format!("expected `struct` before {}", quote(word)))
            .with_fix(Certainty::Guess, "add it", vec![Edit::new(Span::at(span.start), "struct ")])
            .with_help("only a `typedef` makes a name a type by itself")
    } else if stream.starts_line(at) || stream.now().is_in_parameters() || stream.types.has_unknown_header() {
        Diagnostic::new(Code::UndeclaredName, span, format!("the type {} is not declared", quote(word)))
    } else {
        return None;
    };
    let repair =
        Repair::doubtful(stream, vec![Splice::replace(at..at + 1, MissingType)], error.with_label("expected a type"));
    Some(Repair { new_type: Some(span), ..repair.declaring().silent_if(stream.types.has_unknown_header()) })
}
