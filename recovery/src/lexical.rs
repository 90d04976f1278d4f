//! Reports the tokens that are wrong wherever they stand, and puts in their place what the parser can read.

use minic_ast::Loss;
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{FullToken, Lexer};
use minic_syntax::sets;

use crate::findings::{Findings, Memory, Suspicion};
use crate::message::{Advice, Feature, Message, NumberFault, SyntaxError};
use crate::stream::{Origin, Piece};
use crate::{quotes, rest_of_c, words};

pub(crate) struct Cleaner<'src, 'a> {
    pub source: &'src str,
    pub rest: &'a [Piece],
    pub pieces: Vec<Piece>,
    pub findings: Findings,
    pub memory: &'a mut Memory<'src>,
}

/// The pieces of `tokens`, and `End`.
pub(crate) fn clean<'src>(
    source: &'src str,
    tokens: &[FullToken],
    memory: &mut Memory<'src>,
) -> (Vec<Piece>, Findings) {
    let (written, pieces) = (Vec::from_iter(Piece::all(tokens)), Vec::with_capacity(tokens.len() + 1));
    let mut cleaner = Cleaner { source, rest: &written, pieces, findings: Findings::default(), memory };
    let mut end = Origin::Written;
    while let Some(&piece @ Piece { kind, span, .. }) = cleaner.rest.split_off_first() {
        let token = tokens[tokens.len() - cleaner.rest.len() - 1];
        match kind {
            _ if token.is_expanded() => cleaner.expanded(piece, token),
            Stray => cleaner.stray(span),
            Quoted => cleaner.literal(span, quotes::malformed(source, span)),
            Name if cleaner.wide_literal(span) => {}
            Less | Percent | Colon if cleaner.digraph(span) => {}
            Slash if cleaner.false_comment(span) => {}
            LParen => cleaner.open_parenthesis(span),
            MalformedNumber => cleaner.number(span),
            HugeInteger => cleaner.unreadable(span, Message::HugeInteger.at(span)),
            UnclosedComment => {
                let opener = Span::new(span.start, span.start + 2);
                cleaner.report(Message::UnclosedComment.at(opener));
                cleaner.findings.suspicions.push(Suspicion::new(Span::at(span.start), Loss::Use));
                end = Origin::Reported;
            }
            _ => cleaner.pieces.push(piece),
        }
    }
    let written_end = tokens.last().map_or(0, |token| token.outer.end);
    let span = Span::at(cleaner.pieces.last().map_or(written_end, |piece| piece.span.end));
    cleaner.pieces.push(Piece::new(End, span, end));
    (cleaner.pieces, cleaner.findings)
}

impl Cleaner<'_, '_> {
    pub fn report(&mut self, error: SyntaxError) {
        self.findings.errors.push(error);
    }

    pub fn unreadable(&mut self, span: Span, error: SyntaxError) {
        self.report(error);
        self.pass_over(span);
    }

    fn pass_over(&mut self, span: Span) {
        self.findings.suspicions.push(Suspicion::new(span, Loss::Nothing));
        self.pieces.push(Piece::new(MissingName, span, Origin::Reported));
    }

    /// A malformed number, or what stands for a name in `int 1st, 2nd;`.
    fn number(&mut self, span: Span) {
        const MAX_LIST: usize = 32;
        let text = span.text(self.source);
        let mut kinds = self.pieces.iter().rev().take(MAX_LIST).map(|piece| piece.kind);
        let before_list = kinds.find(|kind| !matches!(kind, Name | MissingName | Comma));
        if self.findings.digit_names.contains(text) {
            self.pass_over(span);
        } else if before_list.is_some_and(|kind| sets::TYPE.contains(kind)) && !text.contains('.') {
            self.findings.digit_names.insert(text.to_owned());
            self.unreadable(span, Message::NameStartsWithDigit.at(span));
        } else {
            self.unreadable(span, malformed_number(span, text));
        }
    }

    pub fn take_if(&mut self, is_wanted: impl Fn(Piece) -> bool) -> Option<Span> {
        self.rest.first().filter(|&&token| is_wanted(token))?;
        self.rest.split_off_first().map(|token| token.span)
    }

    /// A broken literal, with the strings that it would be joined to.
    pub fn literal(&mut self, mut span: Span, error: SyntaxError) {
        while let Some(before) = self.pieces.pop_if(|piece| piece.kind == StringLiteral) {
            span = span.cover(before.span);
        }
        while let Some(after) = self.take_if(|token| token.kind == StringLiteral) {
            span = span.cover(after);
        }
        self.unreadable(span, error);
    }

    /// Whether `prefix` starts a literal such as `L"text"`, which is then reported.
    fn wide_literal(&mut self, prefix: Span) -> bool {
        let is_prefix = words::WIDE_PREFIXES.contains(&prefix.text(self.source));
        let is_its_text =
            |next: Piece| next.span.start == prefix.end && matches!(next.kind, StringLiteral | CharLiteral | Quoted);
        let whole = self.take_if(|next| is_its_text(next) && is_prefix).map(|text| prefix.cover(text));
        whole.map(|span| self.literal(span, rest_of_c::lack(span, Feature::WideLiterals))).is_some()
    }

    /// Whether `first` starts one, which is then read as its bracket.
    fn digraph(&mut self, first: Span) -> bool {
        let span = Span::new(first.start, first.end + 1);
        let known = words::DIGRAPHS.iter().find(|(text, _)| *text == span.text(self.source));
        let Some(&(_, kind)) = known.filter(|_| self.take_if(|second| second.span.end == span.end).is_some()) else {
            return false;
        };
        if !std::mem::replace(&mut self.findings.has_digraphs, true) {
            self.report(rest_of_c::lack(span, Feature::Digraphs));
        }
        self.pieces.push(Piece::new(kind, span, Origin::Written));
        true
    }
}

/// The kind of `text`, if it is exactly one token of minic.
pub(crate) fn lex_one(text: &str) -> Option<TokenKind> {
    let token = Lexer::new(text).next().filter(|token| token.span.range() == (0..text.len()))?;
    (token.kind.spelling().is_some() || matches!(token.kind, Name | Integer | Real)).then_some(token.kind)
}

pub(crate) fn malformed_number(span: Span, text: &str) -> SyntaxError {
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let is_hexadecimal = digits == "0" && rest.starts_with(['x', 'X']);
    let (fault, fix) = match rest {
        _ if digits.matches('.').count() > 1 => (NumberFault::TwoPoints, None),
        "" => (NumberFault::Octal, Some((Advice::WriteInDecimal, digits.trim_start_matches('0').to_owned()))),
        _ if is_hexadecimal && rest.contains(['p', 'P']) => return rest_of_c::lack(span, Feature::HexadecimalFloats),
        _ if is_hexadecimal => (NumberFault::Hexadecimal, None),
        "e" | "E" | "e+" | "e-" | "E+" | "E-" => (NumberFault::Exponent, None),
        "f" | "F" => (NumberFault::RealSuffix, Some((Advice::AddPointZero, format!("{digits}.0{rest}")))),
        _ if rest.chars().all(|c| "uUlL".contains(c)) => {
            (NumberFault::Suffix, Some((Advice::RemoveSuffix, digits.to_owned())))
        }
        _ if lex_one(rest) == Some(Name) => (NumberFault::Name, Some((Advice::Multiply, format!("{digits} * {rest}")))),
        _ => (NumberFault::Letters, None),
    };
    let error = Message::MalformedNumber(fault).at(span);
    fix.into_iter().fold(error, |error, (advice, text)| error.rewriting(advice, text))
}
