//! Keywords that are misspelt, or used as names.

use minic_ast::Loss;
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::spelling;
use minic_syntax::{Nonterminal, sets};

use crate::costs::habit;
use crate::findings::Suspicion;
use crate::message::{Advice, Message, Note};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::words;

/// `retrun x;` and `Int x;`: one repair for each keyword that a name near the error looks like.
pub(super) fn respellings(stream: &Stream) -> Vec<Repair> {
    let (here, first, mut repairs) = (stream.here(), stream.clause_start(stream.here()), Vec::new());
    for at in [first].into_iter().chain(here.saturating_sub(2).max(first + 1)..=here) {
        // In `int status`, the word is a name however much it looks like `static`.
        let is_declared = || {
            sets::TYPE.contains(stream.kind_before(at)) && (stream.kind(at + 1) != Name || stream.starts_line(at + 1))
        };
        let word = stream.text(at);
        if stream.kind(at) != Name
            || word.len() < 2
            || is_declared()
            || words::FOREIGN_TYPES.iter().any(|row| row.0 == word)
        {
            continue;
        }
        for keyword in stream.place(at).expected().iter().filter(|&kind| sets::KEYWORDS.contains(kind)) {
            let meant = keyword.spelling().unwrap_or_default();
            if spelling::distance(word, meant).is_some() && !is_used_as_variable(stream, at) {
                // `int8` says more than `int` does.
                let says_more = sets::TYPE.contains(keyword) && word != meant && word.contains(meant);
                repairs.push(reword(stream, &[Splice::swap(at, keyword)], meant).ambiguous_if(says_more));
            }
        }
    }
    repairs
}

/// `elif (x) {`
pub(super) fn else_if(stream: &mut Stream) -> Option<Repair> {
    let at = stream.clause_start(stream.here());
    let is_else_if = words::ELSE_IF.iter().any(|word| stream.text(at).eq_ignore_ascii_case(word));
    is_else_if.then(|| reword(stream, &[Splice::swap(at, Else), Splice::insert(at + 1, If)], "else if"))
}

fn reword(stream: &Stream, splices: &[Splice], meant: &'static str) -> Repair {
    let error = Message::MisspeltKeyword(meant).at(stream.span(splices[0].at)).rewriting(Advice::Write(meant), meant);
    Repair::exact(stream, splices, error).costing(habit::WELL_KNOWN)
}

/// Whether the same word stands nearby as an operand, as `cnt` might, and so is no `int`.
pub(super) fn is_used_as_variable(stream: &Stream, at: usize) -> bool {
    let is_operator = |kind| sets::ASSIGN.contains(kind) || sets::BINARY.contains(kind);
    let is_variable = |before, after| {
        sets::TYPE.contains(before) && !matches!(before, Struct | Union | Enum | Const | Static)
            || is_operator(before)
            || is_operator(after) && after != Star
            || after == Comma
            || sets::POSTFIX.contains(after)
    };
    let mut others =
        (at.saturating_sub(MAX_CLAUSE)..at + MAX_CLAUSE).filter(|&index| index != at && stream.kind(index) == Name);
    others.any(|index| {
        stream.text(index) == stream.text(at) && is_variable(stream.kind_before(index), stream.kind(index + 1))
    })
}

/// `int twice(inty)` and `intmain() {`
pub(super) fn run_together(stream: &mut Stream) -> Option<Repair> {
    let split = |at: usize| {
        let word = Some(stream.text(at)).filter(|_| stream.kind(at) == Name)?;
        let rest = |keyword: TokenKind| {
            word.strip_prefix(keyword.spelling()?).filter(|rest| rest.starts_with(char::is_alphabetic))
        };
        let (keyword, rest) = Nonterminal::Basic.first().iter().find_map(|keyword| Some((keyword, rest(keyword)?)))?;
        let ends_declarator = matches!(stream.kind(at + 1), Comma | RParen | LParen | LBracket | Eq | Semicolon);
        (stream.place(at).accepts(keyword) && ends_declarator && !is_used_as_variable(stream, at))
            .then_some((at, keyword, rest))
    };
    let (at, keyword, name) = split(stream.here())
        .filter(|_| !stream.now().accepts(Name))
        .or_else(|| split(stream.clause_start(stream.here())))?;
    let (span, splices) = (stream.span(at), [Splice::swap(at, keyword), Splice::insert(at + 1, MissingName)]);
    let error =
        Message::JoinedWords(span).at(Span::at(span.end - name.len() as u32)).with_secondary(span, Note::OneWord);
    let repair = Repair::rough(stream, splices, error.rewriting(Advice::AddBlank, " ")).costing(habit::WELL_KNOWN - 1);
    Some(Repair { suspicion: Some(Suspicion::new(span, Loss::Declaration)), ..repair })
}

/// `size of(int)`
pub(super) fn taken_apart(stream: &mut Stream) -> Option<Repair> {
    let at = stream.here().checked_sub(1).filter(|&at| stream.kind(at) == Name && !stream.starts_line(at + 1))?;
    let is_whole = |keyword: &TokenKind| {
        keyword.spelling().and_then(|whole| whole.strip_prefix(stream.text(at))) == Some(stream.text(at + 1))
    };
    let keyword = sets::KEYWORDS.iter().find(is_whole)?;
    let splice = Splice::replace(at..at + 2, keyword);
    let error = Message::SplitKeyword(keyword.spelling()?).at(stream.splice_span(splice));
    Some(Repair::suggested(stream, [splice], error, Advice::JoinThem).costing(habit::WELL_KNOWN))
}

/// `int while = 3;`, and every later use of that variable.
pub(super) fn keyword_as_name(stream: &mut Stream) -> Option<Repair> {
    let (here, declares) = (stream.here(), stream.now().declares_name());
    let is_keyword = |index| sets::KEYWORDS.contains(stream.kind(index)) || stream.kind(index) == Reserved;
    let declared = match (stream.kind(here), stream.kind(here + 1)) {
        // In `int (void)`, it is the name before the `(` that is lost.
        (kind, RParen) if sets::TYPE.contains(kind) && stream.kind_before(here) == LParen => None,
        (_, Eq | Semicolon | Comma | LParen | RParen) if declares && is_keyword(here) => Some(here),
        // In `int long = 3`, the name passes for more of the type.
        (Eq, _) if declares && here >= 2 && matches!(stream.kind(here - 2), Int | Float | Double | Char) => {
            Some(here - 1).filter(|&at| is_keyword(at))
        }
        // Few students know that these are keywords. They pass for a part of a type, so the error comes after them.
        (next, _)
            if matches!(stream.kind_before(here), Auto | Register | Inline | Restrict)
                && !sets::EXPRESSION.contains(next) =>
        {
            Some(here - 1)
        }
        (Auto | Register | Inline | Restrict, next) if !sets::TYPE.contains(next) && next != Name => Some(here),
        _ => None,
    };
    // A use must stand where no keyword can, or every later mistake near an `int` would pass for one.
    let used = (here.saturating_sub(2)..=here).rfind(|&at| is_keyword(at) && stream.is_reported(at));
    let is_operand = |&at: &usize| {
        !matches!(stream.kind(at + 1), Name | LBrace) && (at == here || !sets::EXPRESSION.contains(stream.kind(at + 1)))
    };
    let at = declared.or(used.filter(is_operand))?;
    let error = Message::KeywordAsName { is_reserved: stream.kind(at) == Reserved }.at(stream.span(at));
    let repair = Repair::rough(stream, [Splice::swap(at, MissingName)], error);
    Some(
        repair
            .silent_if(declared.is_none() || !stream.place(at).declares_name() && stream.is_reported(at))
            .once_for(stream.span(at)),
    )
}
