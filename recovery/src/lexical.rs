//! Reports the tokens that are wrong wherever they stand, and puts in their place what the parser can read.

use minic_ast::Loss;
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span, quote};
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{Lexer, Token};
use minic_syntax::TypeNames;

use crate::findings::{Findings, Suspicion};
use crate::lookalikes::{describe, lookalike};
use crate::stream::{Origin, Piece};
use crate::stretches::Stretch;
use crate::{directives, layout, quotes, rest_of_c, suggest, words};

struct Cleaner<'a> {
    source: &'a str,
    types: &'a TypeNames<'a>,
    rest: &'a [Token],
    pieces: Vec<Piece>,
    findings: &'a mut Findings,
}

/// The pieces of `stretch`, and `End`.
pub(crate) fn clean(source: &str, types: &TypeNames<'_>, stretch: &Stretch<'_>, findings: &mut Findings) -> Vec<Piece> {
    let pieces = Vec::with_capacity(stretch.tokens.len() + 1);
    let mut cleaner = Cleaner { source, types, rest: stretch.tokens, pieces, findings };
    let mut end = Origin::Written;
    while let Some(&Token { kind, span }) = cleaner.rest.split_off_first() {
        match kind {
            Stray => cleaner.stray(span),
            Quoted => cleaner.literal(span, quotes::malformed(source, span)),
            Name if cleaner.is_wide_prefix(span) => cleaner.wide_literal(span),
            Less | Percent | Colon if cleaner.digraph(span) => {}
            Directive => cleaner.directive(span),
            MendedDirective => cleaner.findings.errors.push(directives::unopened(source, span)),
            Name if cleaner.lacks_hash(span) => {}
            MalformedNumber => cleaner.unreadable(span, malformed_number(span, span.text(source))),
            HugeInteger => cleaner.unreadable(span, huge_integer(span, span.text(source))),
            UnclosedComment => {
                cleaner.findings.errors.push(unclosed_comment(span));
                cleaner.findings.suspicions.push(Suspicion::new(Span::at(span.start), Loss::Use));
                end = Origin::Reported;
            }
            _ => cleaner.pieces.push(Piece { kind, span, origin: Origin::Written }),
        }
    }
    let last = cleaner.pieces.last().map_or(stretch.span.end, |piece| piece.span.end);
    cleaner.pieces.push(Piece { kind: End, span: Span::at(last), origin: end });
    cleaner.pieces
}

impl Cleaner<'_> {
    fn unreadable(&mut self, span: Span, error: Diagnostic) {
        self.findings.errors.push(error);
        self.findings.suspicions.push(Suspicion::new(span, Loss::Nothing));
        self.pieces.push(Piece { kind: MissingName, span, origin: Origin::Reported });
    }

    fn take_if(&mut self, is_wanted: impl Fn(Token) -> bool) -> Option<Span> {
        self.rest.first().filter(|&&token| is_wanted(token))?;
        self.rest.split_off_first().map(|token| token.span)
    }

    fn directive(&mut self, span: Span) {
        let Some(fault) = directives::fault(self.source, self.types, span) else {
            return self.pieces.push(Piece { kind: Directive, span, origin: Origin::Written });
        };
        self.findings.errors.extend(fault.error);
        self.findings.opaque_macros.extend(fault.opaque_macro);
        self.pieces.extend(fault.is_kept.then_some(Piece { kind: MendedDirective, span, origin: Origin::Reported }));
    }

    /// Whether `first` starts a directive that has lost its `#`, which is then read as one.
    fn lacks_hash(&mut self, first: Span) -> bool {
        let Some(line) = self.rest.first().and_then(|&next| directives::without_hash(self.source, first, next)) else {
            return false;
        };
        let mut end = first.end;
        while let Some(more) = self.take_if(|token| token.span.end <= line.end) {
            end = more.end;
        }
        self.directive(Span::new(first.start, end));
        true
    }

    /// The line of backticks that comes along when code is copied out of Markdown.
    fn fence(&mut self, mut span: Span) {
        let source = self.source;
        while let Some(more) =
            self.take_if(|next| next.span.start == span.end && matches!(next.kind, Stray | Name | PlusPlus))
        {
            span = span.cover(more);
        }
        let error = Diagnostic::new(Code::StrayCharacter, span, "unexpected Markdown fence")
            .with_label("no part of the program");
        self.findings.errors.push(error.with_fix(Certainty::Safe, "remove it", vec![suggest::deletion(source, span)]));
    }

    /// A broken literal, with the strings that it would be joined to.
    fn literal(&mut self, mut span: Span, error: Diagnostic) {
        while let Some(before) = self.pieces.pop_if(|piece| piece.kind == StringLiteral) {
            span = span.cover(before.span);
        }
        while let Some(after) = self.take_if(|token| token.kind == StringLiteral) {
            span = span.cover(after);
        }
        self.unreadable(span, error);
    }

    fn is_wide_prefix(&self, name: Span) -> bool {
        let touches_literal =
            |next: &Token| next.span.start == name.end && matches!(next.kind, StringLiteral | CharLiteral | Quoted);
        words::WIDE_PREFIXES.contains(&name.text(self.source)) && self.rest.first().is_some_and(touches_literal)
    }

    fn wide_literal(&mut self, prefix: Span) {
        let span = self.take_if(|_| true).map_or(prefix, |literal| prefix.cover(literal));
        self.literal(span, rest_of_c::lack(span, "wide strings or characters"));
    }

    /// Whether `first` starts one, which is then read as its bracket.
    fn digraph(&mut self, first: Span) -> bool {
        let span = Span::new(first.start, first.end + 1);
        let known = words::DIGRAPHS.iter().find(|(text, _)| *text == span.text(self.source));
        let Some(&(_, kind)) = known.filter(|_| self.take_if(|second| second.span.end == span.end).is_some()) else {
            return false;
        };
        if !std::mem::replace(&mut self.findings.has_digraphs, true) {
            self.findings.errors.push(rest_of_c::lack(span, "digraphs").with_help("write `{`, `}`, `[` and `]`"));
        }
        self.pieces.push(Piece { kind, span, origin: Origin::Written });
        true
    }

    fn unpaired_quote(&mut self, mark: Span) {
        let quotes::Unpaired { before, after, literal, error } =
            quotes::unpaired(self.source, mark, &self.pieces, self.rest);
        self.pieces.truncate(self.pieces.len() - before);
        self.rest = &self.rest[after..];
        let Some(span) = literal else { return self.findings.errors.push(error) };
        while self.findings.errors.pop_if(|inside| inside.primary.span.start >= span.start).is_some() {}
        self.literal(span, error);
    }

    fn stray(&mut self, mut span: Span) {
        let source = self.source;
        let first = |span: Span| span.text(source).chars().next().unwrap_or_default();
        let c = first(span);
        if "\"'“”„‘’".contains(c) {
            return self.unpaired_quote(span);
        }
        if source[span.start as usize..].starts_with("```") && layout::margin(source, span).is_some() {
            return self.fence(span);
        }
        let meant = lookalike(c).map(|(_, meant)| meant);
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

    fn lookalike(&mut self, span: Span, c: char, meant: &str) {
        let (message, advice) = match meant {
            "" => (format!("found an invisible {}", describe(c)), "remove it".to_owned()),
            " " => (format!("expected a plain space, found {}", describe(c)), "replace it with a space".to_owned()),
            "\n" => (format!("expected a line break, found {}", describe(c)), "replace it with one".to_owned()),
            _ => (format!("expected `{meant}`, found {}", describe(c)), format!("replace it with `{meant}`")),
        };
        // Word processors make one dash of two.
        let is_decrement =
            matches!(c, '–' | '—') && self.rest.first().is_some_and(|next| matches!(next.kind, Semicolon | RParen));
        let text = if is_decrement { "--".to_owned() } else { span.text(self.source).replace(c, meant) };
        let error = Diagnostic::new(Code::LookalikeCharacter, span, message).with_label("often pasted from a document");
        let advice = if is_decrement { "replace it with `--`".to_owned() } else { advice };
        self.findings.errors.push(error.with_fix(Certainty::Safe, advice, vec![Edit::new(span, text.clone())]));
        if !text.starts_with([' ', '\n']) {
            self.read_as(span, &text);
        }
    }

    /// Reads `span` as if it were `text`, which may join the tokens beside it, as in `−=`.
    fn read_as(&mut self, span: Span, text: &str) {
        const MAX_JOINED: usize = 256;
        let source = self.source;
        let plain = |span: Span| -> String {
            span.text(source).chars().map(|c| lookalike(c).map_or(c.to_string(), |(_, meant)| meant)).collect()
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
            return self.pieces.push(Piece { kind, span, origin: Origin::Written });
        }
    }

    fn unknown(&mut self, span: Span, c: char) {
        let error = Diagnostic::new(Code::StrayCharacter, span, format!("unexpected {}", describe(c)));
        let error = error.with_label("no token starts with this");
        let name_before = self.pieces.pop_if(|piece| piece.kind == Name && piece.span.end == span.start && c == '$');
        let name_after = self.take_if(|token| token.kind == Name && token.span.start == span.end && c == '$');
        if name_before.is_some() || name_after.is_some() {
            let name = [name_before.map(|piece| piece.span), name_after].into_iter().flatten().fold(span, Span::cover);
            return self.unreadable(name, error.with_help("a name has only letters, digits and `_`"));
        }
        self.findings.errors.push(error);
        self.pieces.push(Piece { kind: Stray, span, origin: Origin::Reported });
    }
}

/// The kind of `text`, if it is exactly one token of minic.
fn lex_one(text: &str) -> Option<TokenKind> {
    let token = Lexer::new(text).next().filter(|token| token.span.range() == (0..text.len()))?;
    (token.kind.spelling().is_some() || matches!(token.kind, Name | Integer | Real)).then_some(token.kind)
}

fn malformed_number(span: Span, text: &str) -> Diagnostic {
    let error = Diagnostic::new(Code::MalformedNumber, span, format!("malformed number {}", quote(text)));
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let guess = |error: Diagnostic, advice: &str, text: String| {
        error.with_fix(Certainty::Guess, advice, vec![Edit::new(span, text)])
    };
    if digits.matches('.').count() > 1 {
        error.with_label("more than one `.`")
    } else if rest.is_empty() {
        let decimal = digits.trim_start_matches('0').to_owned();
        guess(error.with_label("a leading `0` makes it octal, which has no 8 or 9"), "write it in decimal", decimal)
    } else if digits == "0" && rest.starts_with(['x', 'X']) && rest.contains(['p', 'P']) {
        rest_of_c::lack(span, "hexadecimal floats").with_help("write the number in decimal")
    } else if digits == "0" && rest.starts_with(['x', 'X']) {
        error.with_label("expected only hexadecimal digits after `0x`")
    } else if matches!(rest, "e" | "E" | "e+" | "e-" | "E+" | "E-") {
        error.with_label("the exponent has no digits")
    } else if matches!(rest, "f" | "F") {
        guess(
            error.with_label("only a number with `.` or an exponent takes `f`"),
            "add `.0`",
            format!("{digits}.0{rest}"),
        )
    } else if rest.chars().all(|c| "uUlL".contains(c)) {
        guess(
            error.with_label("an integer may end in `u`, `l`, `ll`, `ul` or `ull`"),
            "remove the suffix",
            digits.to_owned(),
        )
    } else if lex_one(rest) == Some(Name) {
        let error = error.with_label("a name cannot start with a digit");
        guess(error, "to multiply, write `*`", format!("{digits} * {rest}"))
    } else {
        error.with_label("expected only digits")
    }
}

fn huge_integer(span: Span, text: &str) -> Diagnostic {
    Diagnostic::new(Code::IntegerTooLarge, span, format!("the integer {} does not fit 64 bits", quote(text)))
        .with_label("too large")
        .with_help("end it with `.0` to make it a `double`")
}

fn unclosed_comment(span: Span) -> Diagnostic {
    let message = "expected `*/` to end the comment, found the end of the file";
    Diagnostic::new(Code::UnclosedComment, Span::new(span.start, span.start + 2), message).with_label("it starts here")
}
