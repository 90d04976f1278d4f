//! Characters that start no token: look-alikes, backslashes, and what came along with a paste.

use minic_ast::Loss;
use minic_diagnostics::{Edit, Span};
use minic_lexer::Lexer;
use minic_lexer::TokenKind::*;

use crate::findings::Suspicion;
use crate::lexical::{Cleaner, lex_one};
use crate::lookalikes::lookalike;
use crate::message::{Advice, Message, SyntaxError};
use crate::stream::{Origin, Piece};
use crate::{layout, suggest};

impl Cleaner<'_, '_> {
    /// The line of backticks that comes along when code is copied out of Markdown.
    fn fence(&mut self, mut span: Span) {
        while let Some(more) =
            self.take_if(|next| next.span.start == span.end && matches!(next.kind, Stray | Name | PlusPlus))
        {
            span = span.cover(more);
        }
        let error = Message::MarkdownFence.at(span);
        self.report(error.suggesting(Advice::RemoveIt, [suggest::deletion(self.source, span)]));
    }

    /// Whether `escape` starts a code such as `ESC[1;31m`. All those of a stretch are one error.
    fn colour_code(&mut self, escape: Span) -> bool {
        let Some(rest) = self.source[escape.end as usize..].strip_prefix('[') else { return false };
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        if !after.starts_with(['m', 'K']) {
            return false;
        }
        let code = Span::new(escape.start, (self.source.len() - after.len() + 1) as u32);
        // Its last letter may have run into the next word.
        while let Some(token) = self.take_if(|token| token.span.start < code.end) {
            let rest = Lexer::starting_at(&self.source[..token.end.max(code.end) as usize], code.end);
            self.pieces.extend(rest.map(|token| Piece::new(token.kind, token.span, Origin::Written)));
        }
        let first = self.findings.errors.iter_mut().find(|error| matches!(error.message, Message::ColourCode));
        match first.and_then(|error| error.fix.as_mut()) {
            Some(fix) => fix.edits.push(Edit::new(code, "")),
            None => self.report(Message::ColourCode.at(code).rewriting(Advice::RemoveThem, "")),
        }
        true
    }

    pub(crate) fn stray(&mut self, mut span: Span) {
        let source = self.source;
        let first = |span: Span| span.text(source).chars().next().unwrap_or_default();
        let c = first(span);
        if "\"'“”„‘’".contains(c) {
            return self.unpaired_quote(span);
        }
        if source[span.start as usize..].starts_with("```") && layout::margin(source, span).is_some() {
            return self.fence(span);
        }
        if c == '\u{1B}' && self.colour_code(span) || c == '\\' && (self.false_comment(span) || self.backslash(span)) {
            return;
        }
        if let Some(exponent) = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c) {
            // The power in `r²` must not be dropped.
            self.findings.suspicions.push(Suspicion::new(span, Loss::Nothing));
            return self.report(Message::Superscript(c, exponent).at(span));
        }
        let meant = lookalike(c).map(|it| it.meant);
        let is_blank = |meant: &str| meant.is_empty() || meant == " ";
        let continues = |next: char| match &meant {
            Some(meant) => next == c && is_blank(meant),
            None => lookalike(next).is_none() && next != '"' && next != '\'',
        };
        // Indentation pasted from a web page mixes its no-break spaces with plain ones.
        let is_near = |end, start| Span::new(end, start).text(source).bytes().all(|byte| byte == b' ' && c == '\u{A0}');
        while let Some(more) =
            self.take_if(|next| next.kind == Stray && continues(first(next.span)) && is_near(span.end, next.span.start))
        {
            span = span.cover(more);
        }
        match meant.filter(|meant| is_blank(meant) || meant == "\n" || lex_one(meant).is_some()) {
            Some(meant) => self.lookalike(span, c, &meant),
            None => self.unknown(span, c),
        }
    }

    /// Whether `mark` is a `\\` or a `/` between statements, with words after it. Its line is then read as a comment.
    pub(crate) fn false_comment(&mut self, mark: Span) -> bool {
        let source = self.source;
        let is_between = self.pieces.last().is_none_or(|it| matches!(it.kind, Semicolon | LBrace | RBrace));
        let is_doubled = source[mark.start as usize..].starts_with("\\\\");
        let mark = Span::new(mark.start, mark.end + u32::from(is_doubled));
        let is_on_line = |token: &Piece| !layout::breaks_between(source, mark, token.span);
        let has_words =
            matches!(self.rest, [first, second, ..] if [first.kind, second.kind] == [Name; 2] && is_on_line(second));
        if !is_between || !(is_doubled || has_words) {
            return false;
        }
        let mut last = mark;
        while let Some(next) =
            self.take_if(|it| it.span.start < last.end || !layout::breaks_between(source, last, it.span))
        {
            last = last.cover(next);
        }
        self.report(Message::FalseComment.at(mark).rewriting(Advice::Write("//"), "//"));
        true
    }

    fn lookalike(&mut self, span: Span, c: char, meant: &str) {
        // Word processors make one dash of two.
        let is_decrement =
            matches!(c, '–' | '—') && self.rest.first().is_some_and(|next| matches!(next.kind, Semicolon | RParen));
        let text = if is_decrement { "--".to_owned() } else { span.text(self.source).replace(c, meant) };
        let error = Message::Lookalike(c).at(span);
        let advice = Advice::ReplaceItWith(if is_decrement { "--" } else { meant }.to_owned());
        // Before a name, such a dash may as well have been `--` as `-`.
        let is_prefix = self.pieces.last().is_none_or(|last| {
            !matches!(last.kind, Name | Integer | Real | RParen | RBracket)
                || layout::margin(self.source, span).is_some()
        });
        let is_doubtful = matches!(c, '–' | '—')
            && is_prefix
            && self.rest.first().is_some_and(|next| matches!(next.kind, Name | Star | LParen));
        self.report(error.rewriting(advice, &text).sure_if(!is_doubtful));
        if !text.starts_with([' ', '\n']) {
            self.read_as(span, &text);
        }
    }

    /// Reads `span` as if it were `text`, which may join the tokens beside it, as in `−=`.
    fn read_as(&mut self, span: Span, text: &str) {
        const MAX_JOINED: usize = 256;
        let source = self.source;
        let plain = |span: Span| -> String {
            span.text(source).chars().map(|c| lookalike(c).map_or(c.to_string(), |it| it.meant)).collect()
        };
        let is_short = |span: &Span| span.range().len() < MAX_JOINED;
        let before =
            self.pieces.last().map(|piece| piece.span).filter(|before| before.end == span.start).filter(is_short);
        let after = self.rest.first().filter(|token| token.kind != Stray).map(|token| token.span);
        let after = after.filter(|after| after.start == span.end).filter(is_short);
        for (before, after) in [(before, after), (before, None), (None, after), (None, None)] {
            let joined =
                format!("{}{text}{}", before.map(plain).unwrap_or_default(), after.map(plain).unwrap_or_default());
            let has_both_sides = before.is_some() && after.is_some();
            let Some(kind) = lex_one(&joined).filter(|_| !text.is_empty() || has_both_sides) else { continue };
            self.pieces.pop_if(|_| before.is_some());
            self.take_if(|_| after.is_some());
            let span = [before, after].into_iter().flatten().fold(span, Span::cover);
            // A number with a stray inside it has no value that the checker could trust.
            let kind = if matches!(kind, Integer | Real) { MissingName } else { kind };
            return self.pieces.push(Piece::new(kind, span, Origin::Written));
        }
    }

    fn unknown(&mut self, span: Span, c: char) {
        let error = Message::StrayCharacter(c).at(span);
        let name_before = self.pieces.pop_if(|piece| piece.kind == Name && piece.span.end == span.start && c == '$');
        let is_argument = self.pieces.last().is_some_and(|last| last.kind == Comma) && name_before.is_none();
        let name_after =
            self.take_if(|token| token.kind == Name && token.span.start == span.end && c == '$' && !is_argument);
        if name_before.is_some() || name_after.is_some() {
            let name = [name_before.map(|piece| piece.span), name_after].into_iter().flatten().fold(span, Span::cover);
            return self.unreadable(name, SyntaxError { message: Message::DollarInName, ..error });
        }
        self.report(error);
        self.pieces.push(Piece::new(Stray, span, Origin::Reported));
    }

    /// Whether the backslash at `span` is a `/`, or an escape that is outside its quotes. It is then reported.
    fn backslash(&mut self, span: Span) -> bool {
        let (source, before) = (self.source, self.pieces.last().copied());
        let letter =
            self.take_if(|next| next.span.start == span.end && matches!(next.span.text(source), "n" | "t" | "0"));
        let follows_operand = before.is_some_and(|it| matches!(it.kind, Name | Integer | Real | RParen | RBracket));
        let starts_operand =
            self.rest.first().is_some_and(|next| matches!(next.kind, Name | Integer | Real | LParen | Eq));
        let Some(escape) = letter.map(|letter| span.cover(letter)) else {
            if follows_operand && starts_operand {
                let meant = if source[span.end as usize..].starts_with('=') { "/=" } else { "/" };
                let whole = Span::new(span.start, span.start + meant.len() as u32);
                let error = Message::BackslashForSlash(meant).at(whole);
                self.report(error.suggesting(Advice::Write(meant), [Edit::new(span, "/")]));
                self.read_as(span, "/");
            }
            return follows_operand && starts_operand;
        };
        let (error, text) = (Message::EscapeOutsideQuotes.at(escape), escape.text(source));
        let after = self.rest.first().filter(|next| next.kind == StringLiteral).map(|string| string.span.start + 1);
        match before.filter(|piece| piece.kind == StringLiteral).map(|string| string.span.end - 1).or(after) {
            Some(inside) => {
                let mut edits = [Edit::new(Span::at(inside), text), Edit::new(escape, "")];
                edits.sort_by_key(|edit| edit.span);
                self.report(error.suggesting(Advice::MoveIntoString, edits));
            }
            None if follows_operand => self.report(error.rewriting(Advice::RemoveIt, "")),
            None => self.unreadable(escape, error.rewriting(Advice::AddQuotes, format!("'{text}'"))),
        }
        true
    }
}
