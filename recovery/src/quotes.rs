//! Strings and characters that are not closed, not opened, or not as C writes them.

use minic_diagnostics::{Edit, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{Token, literal_bytes};

use crate::automaton::is_expression;
use crate::layout;
use crate::lookalikes::lookalike;
use crate::message::{Advice, Literal, Message, Note, SyntaxError};
use crate::stream::Piece;

/// How many tokens an unclosed quote can take with it.
const MAX_TOKENS: usize = 128;

/// The error for a [`Quoted`] token.
pub(crate) fn malformed(source: &str, span: Span) -> SyntaxError {
    let text = span.text(source);
    let ends = [text.char_indices().next(), text.char_indices().next_back()].into_iter().flatten();
    let curly: Vec<_> = ends.filter_map(|(offset, c)| Some((span.start + offset as u32, c, lookalike(c)?))).collect();
    if let Some(&(_, first, _)) = curly.first() {
        let edits = curly.iter().map(|(at, c, meant)| Edit::new(Span::new(*at, at + c.len_utf8() as u32), meant));
        return Message::Lookalike(first).at(span).suggesting(Advice::WriteStraightQuotes, edits).sure_if(true);
    }
    let Err(escape) = literal_bytes(text, |_| {}) else {
        return Message::EmptyCharacter.at(span).rewriting(Advice::WriteBlank, "' '");
    };
    let place = Span::new(span.start + escape.start as u32, span.start + escape.end as u32);
    let written = place.text(source);
    let (message, advice, text) = match written {
        "\\o" | "\\O" => (Message::MistypedEscape, Advice::WriteZero, "\\0".to_owned()),
        "\\N" => (Message::MistypedEscape, Advice::WriteInLowerCase, "\\n".to_owned()),
        "\\%" => (Message::MistypedEscape, Advice::DoublePercent, "%%".to_owned()),
        _ if written.len() > 2 && written.is_ascii() => return Message::EscapeOutOfRange.at(place),
        _ => (Message::UnknownEscape, Advice::DoubleBackslash, format!("\\{written}")),
    };
    message.at(place).rewriting(advice, text)
}

/// What a quote with no partner stands for.
pub(crate) struct Unpaired {
    /// How many pieces before it, and tokens after it, belong to its literal.
    pub before: usize,
    pub after: usize,
    /// The whole literal, or `None` if the quote is one too many.
    pub literal: Option<Span>,
    pub error: SyntaxError,
}

/// Decides whether `mark` opens a literal, closes one, or does neither.
pub(crate) fn unpaired(source: &str, mark: Span, before: &[Piece], after: &[Token]) -> Unpaired {
    let sign = if mark.text(source).starts_with(['\'', '‘', '’']) { "'" } else { "\"" };
    let kind = if sign == "'" { Literal::Character } else { Literal::String };
    let line = &after[..on_one_line(source, mark, after)];
    let opens = before.last().is_none_or(|last| {
        !matches!(last.kind, Name | Integer | StringLiteral | CharLiteral | RBracket | RParen | Stray | MissingName)
    });
    let ends_argument = matches!(line, [] | [Token { kind: Comma | RParen | Semicolon, .. }, ..]);
    let fixed = |span: Span, message: Message, advice, edit: Edit| message.at(span).suggesting(advice, [edit]);

    if ends_argument
        && sign == "\""
        && let Some(first) = cut_short(source, mark, before)
    {
        let early = Span::new(before[first].span.end - 1, before[first].span.end);
        let error = fixed(early, Message::EarlyQuote, Advice::RemoveIt, Edit::new(early, ""))
            .with_secondary(mark, Note::SoNoPartner);
        return Unpaired {
            before: before.len() - first,
            after: 0,
            literal: Some(before[first].span.cover(mark)),
            error,
        };
    }
    if ends_argument && let Some(first) = unopened_start(source, mark, before, sign) {
        let span = before[first].span.cover(mark);
        let edit = Edit::new(Span::at(span.start), sign);
        let error = fixed(span, Message::UnopenedLiteral(kind), Advice::AddQuote(kind), edit);
        return Unpaired { before: before.len() - first, after: 0, literal: Some(span), error };
    }
    let is_before_operator =
        line.first().is_some_and(|next| minic_syntax::sets::BINARY.contains(next.kind) && sign == "'");
    if (ends_argument || is_before_operator) && !opens {
        let error = fixed(mark, Message::LoneQuote(kind), Advice::RemoveIt, Edit::new(mark, ""));
        return Unpaired { before: 0, after: 0, literal: None, error };
    }
    if let Some(partner) = partner_below(source, mark, line, after) {
        let span = mark.cover(after[partner].span);
        let error = Message::LiteralOverLines(kind).at(mark).with_secondary(after[partner].span, Note::SeemsToEnd);
        return Unpaired { before: 0, after: partner + 1, literal: Some(span), error };
    }
    let length = if sign == "'" { character_length(mark, line) } else { string_length(source, mark, line) };
    let span = line[..length].last().map_or(mark, |last| mark.cover(last.span));
    let edit = Edit::new(Span::at(span.end), sign);
    let error = fixed(span, Message::UnclosedLiteral(kind), Advice::AddQuote(kind), edit);
    Unpaired { before: 0, after: length, literal: Some(span), error }
}

/// How many of `tokens` share the line of `first`.
fn on_one_line(source: &str, mut first: Span, tokens: &[Token]) -> usize {
    let is_on_line =
        |token: &&Token| !layout::breaks_between(source, std::mem::replace(&mut first, token.span), token.span);
    tokens.iter().take(MAX_TOKENS).take_while(is_on_line).count()
}

/// The first piece of `printf(done")` or of `c == a'`, which lack their opening quote.
fn unopened_start(source: &str, mark: Span, before: &[Piece], sign: &str) -> Option<usize> {
    let is_on_line = |index: &usize| !layout::breaks_between(source, before[*index].span, mark);
    let mut line = (before.len().saturating_sub(MAX_TOKENS)..before.len()).rev().take_while(is_on_line);
    if sign == "'" {
        return line.next().filter(|&last| {
            before[last].span.end == mark.start && before[last].span.range().len() == 1 && before[last].kind != RBracket
        });
    }
    let line: Vec<usize> = line.take_while(|&index| before[index].kind != StringLiteral).collect();
    let call = line.windows(2).rfind(|pair| (before[pair[1]].kind, before[pair[0]].kind) == (Name, LParen))?;
    let inside: Vec<Token> = before[call[0] + 1..].iter().map(|it| Token { kind: it.kind, span: it.span }).collect();
    let is_closed_already =
        inside.iter().filter(|it| it.kind == RParen).count() > inside.iter().filter(|it| it.kind == LParen).count();
    (!inside.is_empty() && !is_closed_already).then_some(call[0] + 1)
}

/// The string on the line of `mark` that goes on past its closing quote, as in `"a " b"` and `""a"`.
fn cut_short(source: &str, mark: Span, before: &[Piece]) -> Option<usize> {
    let string =
        (before.len().saturating_sub(MAX_TOKENS)..before.len()).rfind(|&index| before[index].kind == StringLiteral)?;
    let goes_on = before.get(string + 1).is_some_and(|next| !matches!(next.kind, Comma | Semicolon))
        && before[string + 1..].iter().all(|piece| piece.kind != Semicolon)
        && !before[string + 1..].iter().all(|piece| piece.kind == RParen);
    (goes_on && !layout::breaks_between(source, before[string].span, mark)).then_some(string)
}

/// The quote that ends a string whose line was broken in the middle.
fn partner_below(source: &str, mark: Span, line: &[Token], after: &[Token]) -> Option<usize> {
    let stop = after.iter().take(MAX_TOKENS).position(|token| {
        matches!(token.kind, Stray | Semicolon | StringLiteral) && !token.span.text(source).starts_with('\\')
    })?;
    (stop >= line.len() && after[stop].span.text(source) == mark.text(source)).then_some(stop)
}

/// One token, or two if the first is a backslash.
fn character_length(mark: Span, line: &[Token]) -> usize {
    match line {
        [Token { kind: Stray, .. }, _, ..] => 2,
        [first, ..] if first.span.start == mark.end => 1,
        _ => 0,
    }
}

/// Leaves the punctuation that ends the statement, and an argument for each `%`.
fn string_length(source: &str, mark: Span, line: &[Token]) -> usize {
    let statement = &line[..line.iter().position(|token| token.kind == Semicolon).unwrap_or(line.len())];
    let mut depth = 0;
    let mut commas = Vec::new();
    let mut end = statement.iter().rposition(|token| !matches!(token.kind, LBrace | RBrace)).map_or(0, |last| last + 1);
    for (index, token) in statement.iter().enumerate() {
        depth +=
            i32::from(matches!(token.kind, LParen | LBracket)) - i32::from(matches!(token.kind, RParen | RBracket));
        match token.kind {
            Comma if depth == 0 => commas.push(index),
            RParen if depth < 0 && statement[index..end.max(index)].iter().all(|it| it.kind == RParen) => {
                end = end.min(index);
            }
            _ => depth = depth.max(0),
        }
    }
    let conversions = |comma: usize| {
        Span::new(mark.end, statement[comma].span.start).text(source).replace("%%", "").matches('%').count()
    };
    let is_last_of_format = |&(position, &comma): &(usize, &usize)| conversions(comma) >= commas.len() - position;
    commas.iter().enumerate().find(is_last_of_format).map_or(end, |(_, &comma)| comma)
}

/// The literal that `printf(done now)` or `printf(%d, n)` lacks both quotes of. `after` follows the `(`.
pub(crate) fn unquoted(source: &str, open: Span, after: &[Token]) -> Option<Unpaired> {
    let line = &after[..on_one_line(source, open, after)];
    let words = &line[..string_length(source, open, line)];
    let is_quote = |token: &Token| token.span.text(source).starts_with(['"', '\'', '“', '”']);
    let first_argument = words.split(|token| token.kind == Comma).next().filter(|it| !it.is_empty())?;
    let is_closed = line.get(words.len()).is_some_and(|next| matches!(next.kind, Comma | RParen));
    let starts_like_text = words[0].kind == Percent
        || words[0].kind == Name
            && words.get(1).is_some_and(|it| matches!(it.kind, Name | Stray | Bang | Percent | Colon));
    let is_declaration = minic_syntax::sets::TYPE.contains(words[0].kind);
    if !is_closed || !starts_like_text || is_declaration || line.iter().any(is_quote) || is_expression(first_argument) {
        return None;
    }
    let span = words[0].span.cover(words[words.len() - 1].span);
    let edits = vec![Edit::new(Span::at(span.start), "\""), Edit::new(Span::at(span.end), "\"")];
    let error = Message::UnquotedText.at(span).suggesting(Advice::AddQuotes, edits);
    Some(Unpaired { before: 0, after: words.len(), literal: Some(span), error })
}
