//! Keywords that are misspelt, or used as names.

use minic_ast::Loss;
use minic_diagnostics::{Certainty, Code, Edit, Span};
use minic_lexer::TokenKind::{self, *};
use minic_syntax::{Nonterminal, sets};

use crate::findings::{Excused, Suspicion};
use crate::message::{Advice, Message, Note, SyntaxError};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::words;

/// `retrun x;`, `Int x;`
pub(crate) fn respellings(stream: &Stream<'_, '_>) -> Vec<Repair> {
    misspelt_keywords(stream).map(|(at, meant)| respell(stream, at, meant)).collect()
}

/// Whether a name before the error looks like a keyword, which may explain the error better than a lost `;`.
pub(crate) fn has_misspelt_keyword(stream: &Stream<'_, '_>) -> bool {
    misspelt_keywords(stream).any(|(at, _)| at < stream.here()) || else_if(stream).is_some()
}

fn misspelt_keywords<'s>(stream: &'s Stream<'_, '_>) -> impl Iterator<Item = (usize, TokenKind)> + 's {
    let (here, first) = (stream.here(), stream.clause_start(stream.here()));
    let places = [first].into_iter().chain(here.saturating_sub(2).max(first + 1)..=here);
    // In `int status`, the word is a name however much it looks like `static`.
    let is_declared =
        |at: usize| stream.place(at).declares_name() && (stream.kind(at + 1) != Name || stream.starts_line(at + 1));
    places
        .filter(move |&at| {
            stream.kind(at) == Name
                && stream.text(at).len() > 1
                && !(sets::TYPE.contains(stream.kind_before(at)) && is_declared(at))
        })
        .flat_map(move |at| {
            let resembles_it =
                move |keyword: &TokenKind| keyword.spelling().is_some_and(|it| resembles(stream.text(at), it));
            sets::KEYWORDS
                .iter()
                .filter(resembles_it)
                .filter(move |_| !is_used_as_variable(stream, at) && !words::FOREIGN_TYPES.contains(&stream.text(at)))
                .map(move |it| (at, it))
        })
}

fn resembles(word: &str, keyword: &str) -> bool {
    let allowed = if keyword.len() >= 6 { 2 } else { 1 };
    if word.len().abs_diff(keyword.len()) > allowed || word.len() < 2 {
        return words::KEYWORDS_IN_FULL
            .iter()
            .any(|&(full, short)| word.eq_ignore_ascii_case(full) && keyword == short);
    }
    let shared = word.bytes().filter(|letter| keyword.as_bytes().contains(&letter.to_ascii_lowercase())).count();
    // Any two-letter name is one step from some keyword, so it must have no other letters.
    let needed = if keyword.len().min(word.len()) == 2 { word.len() } else { word.len() - allowed };
    shared >= needed && strsim::osa_distance(&word.to_ascii_lowercase(), keyword) <= allowed
}

/// Whether the same word stands nearby as an operand, as `cnt` might, and so is no `int`.
pub(super) fn is_used_as_variable(stream: &Stream<'_, '_>, at: usize) -> bool {
    let ends_operand = |kind| sets::ASSIGN.contains(kind) || sets::BINARY.contains(kind) || matches!(kind, Comma);
    let is_variable = |index| {
        let before = stream.kind_before(index);
        let after = stream.kind(index + 1);
        sets::TYPE.contains(before) && !matches!(before, Struct | Enum | Const | Static)
            || ends_operand(before) && before != Comma
            || ends_operand(after) && after != Star
            || sets::POSTFIX.contains(after)
    };
    (at.saturating_sub(MAX_CLAUSE)..at + MAX_CLAUSE).any(|index| {
        index != at && stream.kind(index) == Name && stream.text(index) == stream.text(at) && is_variable(index)
    })
}

fn respell(stream: &Stream<'_, '_>, at: usize, keyword: TokenKind) -> Repair {
    let (word, meant) = (stream.text(at).to_ascii_lowercase(), keyword.spelling().unwrap_or_default());
    // `uint` and `int8` say more than `int` does, and `cont` is as near to `const` as to `continue`.
    let says_more = sets::TYPE.contains(keyword) && word != meant && word.contains(meant) && word != "integer";
    let has_rival = word != meant
        && sets::KEYWORDS.iter().filter_map(TokenKind::spelling).any(|other| other != meant && resembles(&word, other));
    let certainty = if says_more || has_rival { Certainty::Guess } else { Certainty::Safe };
    reword(stream, at, vec![Splice::replace(at..at + 1, keyword)], meant, certainty)
}

fn reword(
    stream: &Stream<'_, '_>,
    at: usize,
    splices: Vec<Splice>,
    meant: &'static str,
    certainty: Certainty,
) -> Repair {
    let span = stream.span(at);
    let error = SyntaxError::new(Code::MisspeltKeyword, span, Message::MisspeltKeyword(meant)).with_fix(
        certainty,
        Advice::Write(meant),
        vec![Edit::new(span, meant)],
    );
    let repair = Repair::doubtful(stream, splices, error);
    Repair { suspicion: repair.suspicion.filter(|_| certainty == Certainty::Guess), ..repair }
}

/// `int twice(inty)` and `intmain() {`
pub(super) fn run_together(stream: &Stream<'_, '_>) -> Option<Repair> {
    let split = |at: usize| {
        let word = Some(stream.text(at)).filter(|word| stream.kind(at) == Name && word.len() > 3)?;
        let starts_it = |keyword: &TokenKind| {
            keyword
                .spelling()
                .and_then(|it| word.strip_prefix(it))
                .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
        };
        let keyword = Nonterminal::Basic.first().iter().find(starts_it).filter(|&it| stream.place(at).accepts(it))?;
        let ends_declarator = matches!(stream.kind(at + 1), Comma | RParen | LParen | LBracket | Eq | Semicolon);
        (ends_declarator && !is_used_as_variable(stream, at)).then_some((at, keyword))
    };
    let (at, keyword) = split(stream.here())
        .filter(|_| !stream.now().accepts(Name))
        .or_else(|| split(stream.clause_start(stream.here())))?;
    let (span, length) = (stream.span(at), keyword.spelling()?.len());
    let gap = Span::at(span.start + length as u32);
    let error = SyntaxError::new(Code::MissingToken, gap, Message::JoinedWords(span))
        .with_secondary(span, Note::OneWord)
        .with_fix(Certainty::Guess, Advice::AddBlank, vec![Edit::new(gap, " ")]);
    let mut repair = Repair::doubtful(
        stream,
        vec![Splice::replace(at..at + 1, keyword), Splice::insert(at + 1, MissingName)],
        error,
    );
    repair.suspicion = Some(Suspicion::new(span, Loss::Declaration));
    Some(repair)
}

/// `size of(int)`
pub(super) fn taken_apart(stream: &Stream<'_, '_>) -> Option<Repair> {
    let at = stream.here().checked_sub(1).filter(|&at| stream.kind(at) == Name)?;
    let is_whole = |keyword: &TokenKind| {
        keyword.spelling().and_then(|it| it.strip_prefix(stream.text(at))) == Some(stream.text(at + 1))
    };
    let keyword = sets::KEYWORDS.iter().find(is_whole).filter(|_| !stream.starts_line(at + 1))?;
    let (splice, meant) = (Splice::replace(at..at + 2, keyword), keyword.spelling()?);
    let error = SyntaxError::new(Code::MisspeltKeyword, stream.splice_span(splice), Message::SplitKeyword(meant));
    Some(Repair::suggested(stream, vec![splice], error, Advice::JoinThem))
}

/// `elif (x) {`
pub(crate) fn else_if(stream: &Stream<'_, '_>) -> Option<Repair> {
    let at = stream.clause_start(stream.here());
    let is_else_if = words::ELSE_IF.iter().any(|word| stream.text(at).eq_ignore_ascii_case(word));
    let splices = || vec![Splice::replace(at..at + 1, Else), Splice::insert(at + 1, If)];
    is_else_if.then(|| reword(stream, at, splices(), "else if", Certainty::Safe).plain())
}

/// `int while = 3;`, and every later use of that variable.
pub(crate) fn keyword_as_name(stream: &Stream<'_, '_>, excused: &Excused<'_>) -> Option<Repair> {
    let here = stream.here();
    let is_keyword = |index| sets::KEYWORDS.contains(stream.kind(index)) || stream.kind(index) == Reserved;
    let is_declared = stream.now().declares_name()
        && is_keyword(here)
        && matches!(stream.kind(here + 1), Eq | Semicolon | Comma | LParen | RParen);
    let is_use = |&index: &usize| is_keyword(index) && excused.contains(stream.text(index));
    // In `int long = 3`, the name passes for more of the type.
    let is_taken_for_type = stream.kind(here) == Eq
        && stream.now().declares_name()
        && here >= 2
        && is_keyword(here - 1)
        && matches!(stream.kind(here - 2), Int | Float | Double | Char);
    let at = if is_declared {
        here
    } else if is_taken_for_type {
        here - 1
    } else {
        (here.saturating_sub(2)..=here).rfind(is_use)?
    };
    let is_declared = is_declared || is_taken_for_type;
    let error = SyntaxError::new(
        Code::KeywordAsName,
        stream.span(at),
        Message::KeywordAsName { is_reserved: stream.kind(at) == Reserved },
    );
    let repair = Repair::doubtful(stream, vec![Splice::replace(at..at + 1, MissingName)], error);
    // A use must stand where no keyword can, or every later slip near an `int` would pass for one.
    let is_operand = !matches!(stream.kind(at + 1), Name | LBrace)
        && (at == here || !sets::EXPRESSION.contains(stream.kind(at + 1)));
    (is_declared || is_operand).then(|| repair.silent_if(!is_declared).excusing([stream.span(at)]))
}
