//! The parser's view of its input: one token, and a way to the next.

use minic_ast::{Literal, Name};
use minic_diagnostics::Span;
use minic_lexer::{FullToken, TokenKind};
use minic_syntax::MAX_NESTING;

use crate::{Checkpoint, Halt, Input};

pub(crate) struct Cursor<'t> {
    input: Input<'t>,
    position: usize,
    /// That of the current token, or `End` after a halt.
    kind: TokenKind,
    /// For a name, the kind that it had before it was looked up among the type names.
    given_kind: TokenKind,
    depth: u32,
    /// How many calls of something other than a name the current statement has.
    indirect_calls: u32,
    halt: Option<Halt>,
}

/// The index of the first token of a node.
#[derive(Clone, Copy)]
pub(crate) struct Start(usize);

impl<'t> Cursor<'t> {
    pub fn new(input: Input<'t>, position: usize) -> Self {
        let (kind, given_kind) = (TokenKind::End, TokenKind::End);
        let mut cursor = Self { input, position, kind, given_kind, depth: 0, indirect_calls: 0, halt: None };
        cursor.look();
        cursor
    }

    /// The index of the current token, unless the parser has halted.
    pub fn finish(self) -> Result<usize, Halt> {
        self.halt.map_or(Ok(self.position), Err)
    }

    pub fn kind(&self) -> TokenKind {
        self.kind
    }

    pub fn at(&self, kind: TokenKind) -> bool {
        self.kind == kind
    }

    pub fn start(&self) -> Start {
        Start(self.position)
    }

    /// From `start` to the last token taken.
    pub fn span_from(&self, Start(first): Start) -> Span {
        self.input.tokens[first].span_to(&self.input.tokens[self.position.saturating_sub(1)])
    }

    /// Whether just one token was taken since `start`.
    pub fn is_right_after(&self, Start(first): Start) -> bool {
        self.position == first + 1
    }

    /// Takes the current token, and returns its span.
    pub fn bump(&mut self) -> Span {
        let span = self.token().span;
        self.skip();
        span
    }

    /// Takes the current token, and returns its index.
    pub fn skip(&mut self) -> Start {
        let start = self.start();
        if !self.at(TokenKind::End) {
            self.position += 1;
            self.look();
        }
        start
    }

    pub fn take_name(&mut self) -> Name {
        let name = Name { span: self.token().span, word: self.token().word };
        self.skip();
        name
    }

    pub fn take_literal(&mut self) -> Literal {
        let FullToken { span, word, spelt_at, .. } = *self.token();
        self.skip();
        Literal { span, word, spelt_at }
    }

    pub fn eat(&mut self, kind: TokenKind) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.skip();
        }
        is_there
    }

    pub fn expect(&mut self, kind: TokenKind) {
        if !self.eat(kind) {
            self.mismatch();
        }
    }

    fn token(&self) -> &FullToken {
        &self.input.tokens[self.position]
    }

    /// Finds the kind of the current token.
    #[inline]
    fn look(&mut self) {
        match self.input.tokens.get(self.position).map(|token| token.kind) {
            Some(TokenKind::Name | TokenKind::TypeName) => self.look_up_name(),
            Some(kind) => self.kind = kind,
            None => self.look_at_new_token(),
        }
    }

    fn look_up_name(&mut self) {
        let token = &mut self.input.tokens[self.position];
        self.given_kind = token.kind;
        if let Some(kind) = self.input.type_names.kind_of(token.word).filter(|_| self.input.read_more.is_some()) {
            token.kind = kind;
        }
        self.kind = token.kind;
    }

    #[cold]
    fn look_at_new_token(&mut self) {
        self.kind = TokenKind::End;
        if let Some(read_more) = &mut self.input.read_more {
            read_more(self.input.tokens);
            self.look();
        }
    }

    // Type names.

    /// Notes that `name` has been declared, as a type or as something else.
    pub fn declare(&mut self, name: Name, is_type: bool) {
        self.input.type_names.declare(name.word, if is_type { TokenKind::TypeName } else { TokenKind::Name });
    }

    pub fn open_scope(&self) -> Checkpoint {
        self.input.type_names.checkpoint()
    }

    /// The current token may lie outside the scope, so it is looked up again.
    pub fn close_scope(&mut self, scope: Checkpoint) {
        self.input.type_names.go_back(scope);
        if matches!(self.kind, TokenKind::Name | TokenKind::TypeName) {
            self.input.tokens[self.position].kind = self.given_kind;
            self.look();
        }
    }

    /// Labels have names of their own. So where a statement starts, a type's name before a `:` is a plain name.
    pub fn notice_label(&mut self) {
        if self.at(TokenKind::TypeName)
            && let Some(read_more) = &mut self.input.read_more
        {
            if self.position + 1 == self.input.tokens.len() {
                read_more(self.input.tokens);
            }
            if self.input.tokens[self.position + 1].kind == TokenKind::Colon {
                (self.kind, self.input.tokens[self.position].kind) = (TokenKind::Name, TokenKind::Name);
            }
        }
    }

    // Limits and errors.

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

    /// `f()()()` makes a deep tree with no nested brackets, so such calls have a limit of their own.
    pub fn count_indirect_call(&mut self) {
        self.indirect_calls += 1;
        if self.indirect_calls > MAX_NESTING {
            self.stop(true);
        }
    }

    pub fn begin_statement(&mut self) {
        self.indirect_calls = 0;
    }

    /// Halts because no production fits the current token.
    #[cold]
    pub fn mismatch(&mut self) -> Span {
        self.stop(false);
        self.token().span
    }

    /// Pretends that the input ends here, so every production returns by itself and none needs a `Result`.
    #[cold]
    fn stop(&mut self, is_too_deep: bool) {
        self.halt.get_or_insert(Halt { at: self.position, is_too_deep });
        self.kind = TokenKind::End;
    }
}
