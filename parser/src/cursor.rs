//! The parser's view of its input: one token, and a way to the next.

use minic_diagnostics::Span;
use minic_lexer::{Lexer, Token, TokenKind};
use minic_prepass::NameKinds;
use minic_recovery::Patch;
use minic_syntax::MAX_NESTING;

/// A span of the source that holds whole items, and the patches in it.
pub(crate) struct Part {
    pub span: Span,
    pub patches: Vec<Patch>,
}

impl Part {
    pub fn as_written(span: Span) -> Self {
        Self { span, patches: Vec::new() }
    }
}

/// Where and why the parser stopped early.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Halt {
    pub at: Span,
    /// Where the top-level item starts.
    pub item: u32,
    /// Otherwise no production fits the token.
    pub is_too_deep: bool,
}

pub(crate) struct Cursor<'src> {
    source: &'src str,
    names: &'src NameKinds<'src>,
    lexer: Lexer<'src>,
    token: Token,
    previous_end: u32,
    depth: u32,
    item_start: u32,
    halt: Option<Halt>,
    /// Tokens that end before this offset are followed by the lexer's next, so the hot path needs one comparison.
    detour_at: u32,
    patches: &'src [Patch],
    replay: &'src [Token],
    /// Where the lexer resumed after the last patch.
    resumed_at: u32,
}

impl<'src> Cursor<'src> {
    pub fn new(source: &'src str, names: &'src NameKinds<'src>, part: &'src Part) -> Self {
        Self::over(source, names, part.span, &part.patches)
    }

    /// A cursor over a part of the current token. [`Self::finish_inside`] must follow.
    pub fn inside(&self, span: Span) -> Self {
        Self { depth: self.depth, ..Self::over(self.source, self.names, span, &[]) }
    }

    /// The same cursor, which halts after so many more levels of nesting.
    pub fn with_levels_left(self, levels: u32) -> Self {
        Self { depth: MAX_NESTING.saturating_sub(levels), ..self }
    }

    /// Halts unless `inner` has read all its part.
    pub fn finish_inside(&mut self, inner: Self) {
        if inner.halt.is_some() || !inner.at_end() {
            self.stop(inner.halt.is_some_and(|halt| halt.is_too_deep));
        }
    }

    /// A cursor over `tokens` alone.
    pub fn replaying(source: &'src str, names: &'src NameKinds<'src>, tokens: &'src [Token]) -> Self {
        let mut cursor = Self::over(source, names, Span::at(source.len() as u32), &[]);
        (cursor.replay, cursor.detour_at) = (tokens, 0);
        cursor.bump();
        cursor
    }

    pub fn over(source: &'src str, names: &'src NameKinds<'src>, span: Span, patches: &'src [Patch]) -> Self {
        let source = &source[..span.end as usize];
        let mut cursor = Self {
            source,
            names,
            lexer: Lexer::new(source),
            token: Token { kind: TokenKind::End, span: Span::at(0) },
            previous_end: 0,
            depth: 0,
            item_start: 0,
            halt: None,
            detour_at: 0,
            patches,
            replay: &[],
            resumed_at: span.start,
        };
        cursor.bump();
        cursor
    }

    #[inline]
    pub fn kind(&self) -> TokenKind {
        self.token.kind
    }

    #[inline]
    pub fn at(&self, kind: TokenKind) -> bool {
        self.token.kind == kind
    }

    #[inline]
    pub fn at_end(&self) -> bool {
        self.at(TokenKind::End)
    }

    #[inline]
    pub fn text(&self) -> &'src str {
        self.token.span.text(self.source)
    }

    pub fn source(&self) -> &'src str {
        self.source
    }

    pub fn span(&self) -> Span {
        self.token.span
    }

    /// Where the current token starts.
    #[inline]
    pub fn start(&self) -> u32 {
        self.token.span.start
    }

    /// From `start` to the end of the last token taken.
    #[inline]
    pub fn span_from(&self, start: u32) -> Span {
        Span::new(start, self.previous_end)
    }

    /// Takes the current token, and returns its span.
    #[inline]
    pub fn bump(&mut self) -> Span {
        let span = self.token.span;
        self.advance();
        span
    }

    /// One copy, with the lexer inlined into it, is faster than a call of the lexer from every production.
    #[inline(never)]
    fn advance(&mut self) {
        self.previous_end = self.token.span.end;
        if self.previous_end < self.detour_at {
            self.token = self.lexer.next_token();
            self.names.reclassify(&mut self.token);
        } else {
            self.advance_in_detour();
        }
    }

    #[inline(never)]
    fn advance_in_detour(&mut self) {
        self.token = match (self.halt, self.replay.split_off_first()) {
            (None, Some(&token)) => token,
            _ => self.detour(),
        };
    }

    #[inline]
    pub fn eat(&mut self, kind: TokenKind) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.bump();
        }
        is_there
    }

    #[inline]
    pub fn expect(&mut self, kind: TokenKind) {
        if !self.eat(kind) {
            self.mismatch();
        }
    }

    /// Notes that a top-level item starts here.
    #[inline]
    pub fn begin_item(&mut self) {
        self.item_start = self.start();
    }

    /// Goes one level deeper, or halts. Either way, [`Self::leave`] must follow.
    #[inline]
    pub fn enter(&mut self) {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            self.stop(true);
        }
    }

    #[inline]
    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Halts because no production fits the current token.
    #[cold]
    pub fn mismatch(&mut self) -> Span {
        self.stop(false);
        self.token.span
    }

    pub fn halt_reason(&self) -> Option<Halt> {
        self.halt
    }

    /// From the start of the top-level item that halted to the end of the part.
    pub fn unread(&self) -> Option<Span> {
        self.halt.map(|_| Span::from(self.item_start as usize..self.source.len()))
    }

    /// Pretends that the input ends here, so every production returns by itself and none needs a `Result`.
    #[cold]
    fn stop(&mut self, is_too_deep: bool) {
        self.halt.get_or_insert(Halt { at: self.token.span, item: self.item_start, is_too_deep });
        self.token.kind = TokenKind::End;
        self.detour_at = 0;
    }

    /// The next token at the start, in a patch, or after a halt.
    #[cold]
    fn detour(&mut self) -> Token {
        if self.halt.is_some() {
            return self.token;
        }
        loop {
            if let Some(&token) = self.replay.split_off_first() {
                return token;
            }
            let position = self.previous_end.max(self.resumed_at);
            let next_patch = self.patches.first().map_or(u32::MAX, |patch| patch.span.start);
            if position < next_patch {
                self.detour_at = next_patch;
                self.lexer = Lexer::starting_at(self.source, position);
                return self.names.classify(self.lexer.next_token());
            }
            if let Some(patch) = self.patches.split_off_first() {
                (self.replay, self.resumed_at, self.detour_at) = (&patch.tokens, patch.span.end, 0);
            }
        }
    }
}
