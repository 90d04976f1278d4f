//! Strings and characters that are not closed, not opened, or not as C writes them.

use minic_diagnostics::{Edit, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::literal_bytes;
use minic_syntax::sets;

use crate::automaton::is_expression;
use crate::lexical::Cleaner;
use crate::lookalikes::lookalike;
use crate::message::{Advice, Literal, Message, Note, SyntaxError};
use crate::stream::{Origin, Piece};
use crate::{layout, words};

/// How many tokens an unclosed quote can take with it.
const MAX_TOKENS: usize = 128;

/// The error for a [`Quoted`] token.
pub(crate) fn malformed(source: &str, span: Span) -> SyntaxError {
    let text = span.text(source);
    let ends = [text.char_indices().next(), text.char_indices().next_back()].into_iter().flatten();
    let curly: Vec<_> =
        ends.filter_map(|(offset, c)| Some((span.start + offset as u32, c, lookalike(c)?.meant))).collect();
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

impl Cleaner<'_, '_> {
    /// Decides whether `mark`, a quote with no partner, opens a literal, closes one, or does neither.
    pub fn unpaired_quote(&mut self, mark: Span) {
        let (source, before, after) = (self.source, &self.pieces[..], self.rest);
        let sign = if mark.text(source).starts_with(['\'', '‘', '’']) { "'" } else { "\"" };
        let kind = if sign == "'" { Literal::Character } else { Literal::String };
        let line = &after[..on_one_line(source, mark, after)];
        let opens = before.last().is_none_or(|last| {
            !matches!(last.kind, Name | Integer | StringLiteral | CharLiteral | RBracket | RParen | Stray | MissingName)
        });
        let ends_argument = matches!(line, [] | [Piece { kind: Comma | RParen | Semicolon, .. }, ..]);
        let is_before_operator = line.first().is_some_and(|next| sets::BINARY.contains(next.kind) && sign == "'");
        let add_quote =
            |error: SyntaxError, at| error.suggesting(Advice::AddQuote(kind), [Edit::new(Span::at(at), sign)]);

        if let Some(string) = cut_short(source, mark, before).filter(|_| ends_argument && sign == "\"") {
            let error = Message::EarlyQuote.at(Span::new(string.end - 1, string.end)).rewriting(Advice::RemoveIt, "");
            self.literal_over(string.cover(mark), error.with_secondary(mark, Note::SoNoPartner));
        } else if ends_argument && let Some(first) = unopened_start(source, mark, before, sign) {
            let span = before[first].span.cover(mark);
            self.literal_over(span, add_quote(Message::UnopenedLiteral(kind).at(span), span.start));
        } else if (ends_argument || is_before_operator) && !opens {
            self.report(Message::LoneQuote(kind).at(mark).rewriting(Advice::RemoveIt, ""));
        } else if let Some(partner) = partner_below(source, mark, line, after) {
            let error = Message::LiteralOverLines(kind).at(mark).with_secondary(partner, Note::SeemsToEnd);
            self.literal_over(mark.cover(partner), error);
        } else {
            let length = if sign == "'" { character_length(mark, line) } else { string_length(source, mark, line) };
            let span = line[..length].last().map_or(mark, |last| mark.cover(last.span));
            self.literal_over(span, add_quote(Message::UnclosedLiteral(kind).at(span), span.end));
        }
    }

    /// The text after a `(` may lack both its quotes, as in `printf(done now)` and `printf(%d, n)`.
    pub fn open_parenthesis(&mut self, span: Span) {
        let takes_text =
            self.pieces.last().is_some_and(|callee| words::TEXT_TAKERS.contains(&callee.span.text(self.source)));
        self.pieces.push(Piece::new(LParen, span, Origin::Written));
        if takes_text && let Some(text) = unquoted(self.source, span, self.rest) {
            let edits = [text.start, text.end].map(|at| Edit::new(Span::at(at), "\""));
            self.literal_over(text, Message::UnquotedText.at(text).suggesting(Advice::AddQuotes, edits));
        }
    }

    /// Reads all that stands at `span` as one broken literal, and forgets the errors inside it.
    fn literal_over(&mut self, span: Span, error: SyntaxError) {
        while self.pieces.pop_if(|inside| inside.span.start >= span.start).is_some() {}
        while self.take_if(|inside| inside.span.end <= span.end).is_some() {}
        while self.findings.errors.pop_if(|inside| inside.span.start >= span.start).is_some() {}
        self.literal(span, error);
    }
}

/// How many of `tokens` share the line of `first`.
fn on_one_line(source: &str, mut first: Span, tokens: &[Piece]) -> usize {
    let is_on_line =
        |token: &&Piece| !layout::breaks_between(source, std::mem::replace(&mut first, token.span), token.span);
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
    let count = |kind| before[call[0] + 1..].iter().filter(|piece| piece.kind == kind).count();
    Some(call[0] + 1).filter(|&first| first < before.len() && count(RParen) <= count(LParen))
}

/// The string on the line of `mark` that goes on past its closing quote, as in `"a " b"` and `""a"`.
fn cut_short(source: &str, mark: Span, before: &[Piece]) -> Option<Span> {
    let string =
        (before.len().saturating_sub(MAX_TOKENS)..before.len()).rfind(|&index| before[index].kind == StringLiteral)?;
    let goes_on = before.get(string + 1).is_some_and(|next| !matches!(next.kind, Comma | Semicolon))
        && before[string + 1..].iter().all(|piece| piece.kind != Semicolon)
        && !before[string + 1..].iter().all(|piece| piece.kind == RParen);
    (goes_on && !layout::breaks_between(source, before[string].span, mark)).then_some(before[string].span)
}

/// The quote that ends a string whose line was broken in the middle.
fn partner_below(source: &str, mark: Span, line: &[Piece], after: &[Piece]) -> Option<Span> {
    let stop = after.iter().take(MAX_TOKENS).position(|token| {
        matches!(token.kind, Stray | Semicolon | StringLiteral) && !token.span.text(source).starts_with('\\')
    })?;
    (stop >= line.len() && after[stop].span.text(source) == mark.text(source)).then_some(after[stop].span)
}

/// One token, or two if the first is a backslash.
fn character_length(mark: Span, line: &[Piece]) -> usize {
    match line {
        [Piece { kind: Stray, .. }, _, ..] => 2,
        [first, ..] if first.span.start == mark.end => 1,
        _ => 0,
    }
}

/// Leaves the punctuation that ends the statement, and an argument for each `%`.
fn string_length(source: &str, mark: Span, line: &[Piece]) -> usize {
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

/// The words after the `(` at `open`, if they look like a text and are no expression.
fn unquoted(source: &str, open: Span, after: &[Piece]) -> Option<Span> {
    let line = &after[..on_one_line(source, open, after)];
    let words = &line[..string_length(source, open, line)];
    let is_quote = |token: &Piece| token.span.text(source).starts_with(['"', '\'', '“', '”']);
    let first_argument = words.split(|token| token.kind == Comma).next().filter(|it| !it.is_empty())?;
    let is_closed = line.get(words.len()).is_some_and(|next| matches!(next.kind, Comma | RParen));
    let starts_like_text = words[0].kind == Percent
        || words[0].kind == Name
            && words.get(1).is_some_and(|it| matches!(it.kind, Name | Stray | Bang | Percent | Colon));
    let is_text = is_closed && starts_like_text && !line.iter().any(is_quote) && !is_expression(first_argument);
    is_text.then(|| words[0].span.cover(words[words.len() - 1].span))
}
