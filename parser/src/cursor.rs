//! The parser's view of its input: one token, and a way to the next.

use minic_diagnostics::Span;
use minic_lexer::{Lexer, Token, TokenKind};
use minic_preprocessor::NameKinds;
use minic_syntax::MAX_NESTING;

use crate::Halt;

/// Where the next token comes from.
enum Tokens<'src> {
    Written(Lexer<'src>),
    Repaired(&'src [Token]),
    Halted(Halt),
}

pub(crate) struct Cursor<'src> {
    names: &'src NameKinds<'src>,
    tokens: Tokens<'src>,
    token: Token,
    previous_end: u32,
    depth: u32,
    item_start: u32,
}

impl<'src> Cursor<'src> {
    /// A cursor over the text at `span`.
    pub fn over_text(names: &'src NameKinds<'src>, span: Span) -> Self {
        Self::new(names, Tokens::Written(Lexer::starting_at(&names.source()[..span.end as usize], span.start)))
    }

    pub fn over_tokens(names: &'src NameKinds<'src>, tokens: &'src [Token]) -> Self {
        Self::new(names, Tokens::Repaired(tokens))
    }

    fn new(names: &'src NameKinds<'src>, tokens: Tokens<'src>) -> Self {
        let token = Token { kind: TokenKind::End, span: Span::at(0) };
        let mut cursor = Self { names, tokens, token, previous_end: 0, depth: 0, item_start: 0 };
        cursor.advance();
        cursor
    }

    /// A cursor over a part of the current token. [`Self::finish_inside`] must follow.
    pub fn inside(&self, span: Span) -> Self {
        Self { depth: self.depth, ..Self::over_text(self.names, span) }
    }

    /// The same cursor, which halts after so many more levels of nesting.
    pub fn with_levels_left(self, levels: u32) -> Self {
        Self { depth: MAX_NESTING.saturating_sub(levels), ..self }
    }

    /// Halts unless `inner` has read all its part.
    pub fn finish_inside(&mut self, inner: Self) {
        if inner.halt().is_some() || !inner.at_end() {
            self.stop(inner.halt().is_some_and(|halt| halt.is_too_deep));
        }
    }

    pub fn kind(&self) -> TokenKind {
        self.token.kind
    }

    pub fn at(&self, kind: TokenKind) -> bool {
        self.token.kind == kind
    }

    pub fn at_end(&self) -> bool {
        self.at(TokenKind::End)
    }

    pub fn source(&self) -> &'src str {
        self.names.source()
    }

    pub fn span(&self) -> Span {
        self.token.span
    }

    /// Where the current token starts.
    pub fn start(&self) -> u32 {
        self.token.span.start
    }

    /// From `start` to the end of the last token taken.
    pub fn span_from(&self, start: u32) -> Span {
        Span::new(start, self.previous_end)
    }

    /// Takes the current token, and returns its span.
    pub fn bump(&mut self) -> Span {
        let span = self.token.span;
        self.advance();
        span
    }

    /// One copy, with the lexer inlined into it, is faster than a call of the lexer from every production.
    #[inline(never)]
    fn advance(&mut self) {
        self.previous_end = self.token.span.end;
        match &mut self.tokens {
            Tokens::Written(lexer) => {
                self.token = lexer.next_token();
                self.names.reclassify(&mut self.token);
            }
            Tokens::Repaired(tokens) => {
                let end = Token { kind: TokenKind::End, span: Span::at(self.names.source().len() as u32) };
                self.token = tokens.split_off_first().copied().unwrap_or(end);
            }
            Tokens::Halted(_) => {}
        }
    }

    pub fn eat(&mut self, kind: TokenKind) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.bump();
        }
        is_there
    }

    pub fn expect(&mut self, kind: TokenKind) {
        if !self.eat(kind) {
            self.mismatch();
        }
    }

    /// Notes that a top-level item starts here.
    pub fn begin_item(&mut self) {
        self.item_start = self.start();
    }

    /// Goes one level deeper, or halts. Either way, [`Self::leave`] must follow.
    pub fn enter(&mut self) {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            self.stop(true);
        }
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Halts because no production fits the current token.
    #[cold]
    pub fn mismatch(&mut self) -> Span {
        self.stop(false);
        self.token.span
    }

    pub fn halt(&self) -> Option<Halt> {
        if let Tokens::Halted(halt) = self.tokens { Some(halt) } else { None }
    }

    /// Pretends that the input ends here, so every production returns by itself and none needs a `Result`.
    #[cold]
    fn stop(&mut self, is_too_deep: bool) {
        let halt = Halt { at: self.token.span, item: self.item_start, is_too_deep };
        self.tokens = Tokens::Halted(self.halt().unwrap_or(halt));
        self.token.kind = TokenKind::End;
    }
}
