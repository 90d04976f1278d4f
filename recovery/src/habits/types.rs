//! Words that stand where a type should, and are none.

use minic_diagnostics::{Edit, Span};
use minic_lexer::Lexer;
use minic_lexer::TokenKind::{self, *};
use minic_preprocessor::Header;
use minic_syntax::Nonterminal as N;

use super::keywords::is_used_as_variable;
use crate::costs::habit;
use crate::findings::Lesson;
use crate::message::{Advice, Message, SyntaxError};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::words;

/// `string name;`, or `point p;` after `struct point`
pub(super) fn unknown_type(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let is_type_place = |&at: &usize| {
        let (place, name) =
            (stream.place(at), (at + 1..at + 4).find(|&index| stream.kind(index) != Star).unwrap_or(at));
        let is_declaration = stream.kind(name) == Name
            && !stream.starts_line(name)
            && matches!(stream.kind(name + 1), Semicolon | Eq | Comma | LParen | RParen | LBracket);
        let is_cast = stream.kind(name) == RParen
            && (name > at + 1 || (stream.sources.has_unknown_header() || stream.is_reported(at)) && name < here);
        stream.kind(at) == Name && (is_declaration || is_cast) && place.accepts(TypeName) && !place.declares_name()
    };
    let at = (here.saturating_sub(3)..=here).rfind(is_type_place).filter(|&at| !is_used_as_variable(stream, at))?;
    let (word, span) = (stream.text(at), stream.span(at));
    let is_echo = stream.sources.has_unknown_header() || stream.is_reported(at);
    let foreign = words::FOREIGN_TYPES.iter().find(|&&(foreign, _)| foreign == word);
    let starts_item = stream.starts_line(at) || matches!(stream.kind_before(at), LBrace | Semicolon);
    let error = if let Some(header) = Header::with_type(word) {
        Message::TypeNeedsHeader(header).at(span).suggesting(Advice::IncludeIt, [header.inclusion(stream.source)])
    } else if let Some(&(_, meant)) = foreign {
        foreign_type(stream, at, meant)
    } else if let Some(error) = inside_its_typedef(stream, at) {
        error
    } else if let Some(keyword) = keyword_of_tag(stream.recent_text(), word) {
        let edit = Edit::new(Span::at(span.start), format!("{} ", keyword.spelling()?));
        Message::TagWithoutKeyword(keyword).at(span).suggesting(Advice::AddIt, [edit])
    } else if starts_item || stream.now().is_in_parameters() || is_echo || word.ends_with("_t") {
        Message::UndeclaredType.at(span)
    } else {
        return None;
    };
    let cost = if error.fix.is_some() || is_echo || foreign.is_some() { habit::USUAL } else { habit::POSSIBLE };
    let repair = Repair::rough(stream, [Splice::swap(at, MissingType)], error).declaring().silent_if(is_echo);
    Some(Repair { lesson: Some(Lesson::Type(span)), ..repair.costing(cost) })
}

fn foreign_type(stream: &Stream, at: usize, meant: Option<&'static str>) -> SyntaxError {
    let (error, name_end) = (Message::ForeignType.at(stream.span(at)), Span::at(stream.span(at + 1).end));
    // With no text to give it a length, a string gets room for a line.
    let length = if stream.kind(at + 2) == Eq || stream.now().is_in_parameters() { "[]" } else { "[100]" };
    match meant {
        Some("char") => {
            error.suggesting(Advice::WriteCharArray, [Edit::new(stream.span(at), "char"), Edit::new(name_end, length)])
        }
        Some(meant) => error.rewriting(Advice::Write(meant), meant),
        None => error,
    }
}

/// `typedef struct { Item *next; } Item;`
fn inside_its_typedef(stream: &Stream, at: usize) -> Option<SyntaxError> {
    let fields = stream.place(at).open(RBrace).filter(|frame| frame.head() == N::Fields)?;
    let (open, word) = (stream.index_at(fields.opener.start), stream.text(at));
    let close = stream.closer(open).filter(|close| stream.text(close + 1) == word)?;
    let is_keyword = |kind| matches!(kind, Struct | Union);
    let is_new = is_keyword(stream.kind_before(open));
    let (keyword, tag) =
        if is_new { (stream.kind_before(open), word) } else { (stream.kind_before(open - 1), stream.text(open - 1)) };
    let keyword = keyword.spelling()?;
    let uses = (at..close).filter(|&index| stream.text(index) == word && !is_keyword(stream.kind_before(index)));
    let uses = uses.map(|index| Edit::new(stream.span(index), format!("{keyword} {tag}")));
    let new_tag = is_new.then(|| Edit::new(Span::at(stream.span(open - 1).end), format!(" {tag}")));
    let error = Message::TypedefUnfinished.at(stream.span(at));
    Some(error.suggesting(Advice::UseTag { is_new }, new_tag.into_iter().chain(uses)))
}

/// `struct pet { … }` and then `pet rex;`
pub(super) fn struct_unfinished(stream: &mut Stream) -> Option<Repair> {
    let tag = stream
        .here()
        .checked_sub(1)
        .filter(|&tag| stream.kind_before(tag) == RBrace && stream.now().expects(N::Declared))?;
    let (brace, word) = (Span::at(stream.span(tag - 1).end), stream.span(tag));
    let edits = [Edit::new(brace, ";"), Edit::new(Span::at(word.start), "struct ")];
    let error = Message::StructUnfinished.at(brace).suggesting(Advice::AddSemicolonAndStruct, edits);
    let repair = Repair::exact(stream, [Semicolon, Struct].map(|kind| Splice::insert(tag, kind)), error);
    (keyword_of_tag(stream.recent_text(), stream.text(tag)) == Some(Struct))
        .then_some(Repair { lesson: Some(Lesson::Type(word)), ..repair })
}

/// The keyword, if `text` has `struct word`, `union word` or `enum word`.
fn keyword_of_tag(text: &str, word: &str) -> Option<TokenKind> {
    let starts_with_word = |rest: &str| Lexer::new(rest).next().is_some_and(|tag| tag.span.text(rest) == word);
    let has_tag = |keyword: &str| text.split(keyword).skip(1).any(starts_with_word);
    [Struct, Union, Enum].into_iter().find(|keyword| keyword.spelling().is_some_and(has_tag))
}

/// The names that a `typedef` around the error may have been meant to declare.
pub(crate) fn doubted_type_names(stream: &Stream) -> Vec<Span> {
    let start = stream.clause_start(stream.here());
    if !(start.saturating_sub(2)..start + 2).any(|index| matches!(stream.kind(index), Typedef | Struct | Union)) {
        return Vec::new();
    }
    let is_last_name = |&index: &usize| {
        let follows_fields = matches!(stream.kind_before(index), RBrace | Semicolon) || index <= stream.here() + 2;
        stream.kind(index) == Name && stream.kind(index + 1) == Semicolon && follows_fields
    };
    (start..start + MAX_CLAUSE).filter(is_last_name).take(2).map(|index| stream.span(index)).collect()
}
