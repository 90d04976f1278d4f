//! Words that stand where a type should, and are none.

use minic_diagnostics::{Certainty, Code, Edit, Span};
use minic_lexer::Lexer;
use minic_lexer::TokenKind::*;
use minic_prepass::Header;

use super::keywords::is_used_as_variable;
use crate::findings::Excused;
use crate::message::{Advice, Message, SyntaxError};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::words;

/// `string name;`, or `point p;` after `struct point`
pub(super) fn unknown_type(stream: &Stream<'_, '_>, excused: &Excused<'_>) -> Option<Repair> {
    let here = stream.here();
    let is_type_place = |&at: &usize| {
        let (place, name) =
            (stream.place(at), (at + 1..at + 4).find(|&index| stream.kind(index) != Star).unwrap_or(at));
        let is_declaration = stream.kind(name) == Name
            && !stream.starts_line(name)
            && matches!(stream.kind(name + 1), Semicolon | Eq | Comma | LParen | RParen | LBracket);
        let is_cast = stream.kind(name) == RParen
            && (name > at + 1
                || (stream.types.has_unknown_header() || excused.contains(stream.text(at))) && name < here);
        stream.kind(at) == Name && (is_declaration || is_cast) && place.accepts(TypeName) && !place.declares_name()
    };
    let at = (here.saturating_sub(3)..=here).rfind(is_type_place).filter(|&at| !is_used_as_variable(stream, at))?;
    let (word, span) = (stream.text(at), stream.span(at));
    let is_echo = stream.types.has_unknown_header() || excused.contains(word);
    let error = if let Some(header) = Header::with_type(word) {
        SyntaxError::new(Code::UndeclaredName, span, Message::TypeNeedsHeader(header)).with_fix(
            Certainty::Guess,
            Advice::IncludeIt,
            vec![header.inclusion(stream.source)],
        )
    } else if words::FOREIGN_TYPES.contains(&word) || words::FUNCTION_WORDS.contains(&word) || word.ends_with("_t") {
        let error = SyntaxError::new(Code::NotInMinic, span, Message::ForeignType);
        match words::FOREIGN_SPELLINGS.iter().find(|(foreign, _)| *foreign == word) {
            Some((_, meant)) => error.with_fix(Certainty::Guess, Advice::Write(meant), vec![Edit::new(span, *meant)]),
            None => error,
        }
    } else if is_tag(stream.recent_text(), word) {
        SyntaxError::new(Code::UndeclaredName, span, Message::TagWithoutStruct).with_fix(
            Certainty::Guess,
            Advice::AddIt,
            vec![Edit::new(Span::at(span.start), "struct ")],
        )
    } else if stream.starts_line(at) || stream.now().is_in_parameters() || is_echo {
        SyntaxError::new(Code::UndeclaredName, span, Message::UndeclaredType)
    } else {
        return None;
    };
    let repair = Repair::doubtful(stream, vec![Splice::replace(at..at + 1, MissingType)], error);
    Some(Repair { new_type: Some(span), ..repair.declaring().silent_if(is_echo) })
}

/// Whether `text` has `struct word`.
fn is_tag(text: &str, word: &str) -> bool {
    text.split("struct").skip(1).any(|rest| Lexer::new(rest).next().is_some_and(|tag| tag.span.text(rest) == word))
}

/// The names that a `typedef` around the error may have been meant to declare.
pub(crate) fn doubted_type_names(stream: &Stream<'_, '_>) -> Vec<Span> {
    let start = stream.clause_start(stream.here());
    if !(start.saturating_sub(2)..start + 2).any(|index| matches!(stream.kind(index), Typedef | Struct)) {
        return Vec::new();
    }
    let is_last_name = |&index: &usize| {
        let follows_fields = matches!(stream.kind_before(index), RBrace | Semicolon) || index <= stream.here() + 2;
        stream.kind(index) == Name && stream.kind(index + 1) == Semicolon && follows_fields
    };
    (start..start + MAX_CLAUSE).filter(is_last_name).take(2).map(|index| stream.span(index)).collect()
}
