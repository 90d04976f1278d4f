//! Cuts a text before each function definition that looks top-level, so that a slip in one cannot harm the next.

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_lexer::{Lexer, Token};
use minic_prepass::TypeNames;

use crate::automaton::{Automaton, Config};
use crate::directives::{self, Branching, Conditionals};
use crate::layout;

pub(crate) struct Stretch<'a> {
    /// From the end of the stretch before to the end of the last token.
    pub span: Span,
    pub tokens: &'a [Token],
    /// The first token after the stretch.
    pub next: Token,
    /// Whether a branch of an `#if` is left out of `tokens`.
    has_gaps: bool,
}

impl Stretch<'_> {
    pub fn parses(&self, source: &str, types: &TypeNames<'_>, automaton: &mut Automaton) -> bool {
        let is_faulty = |token: &Token| {
            token.kind == MendedDirective
                || token.kind == Directive && directives::fault(source, types, token.span).is_some()
        };
        let end = self.tokens.iter().try_fold(Config::START, |config, &token| automaton.step(config, token));
        end.is_some_and(|config| automaton.expected(config).contains(End))
            && !self.has_gaps
            && !self.tokens.iter().any(is_faulty)
    }
}

pub(crate) struct Stretches<'src> {
    source: &'src str,
    types: &'src TypeNames<'src>,
    lexer: Lexer<'src>,
    conditionals: Conditionals,
    tokens: Vec<Token>,
    /// How many of `tokens` the last stretch took.
    taken: usize,
    end: u32,
}

impl<'src> Stretches<'src> {
    pub fn new(source: &'src str, types: &'src TypeNames<'src>, part: Span) -> Self {
        let lexer = Lexer::starting_at(&source[..part.end as usize], part.start);
        Self {
            source,
            types,
            lexer,
            conditionals: Conditionals::default(),
            tokens: Vec::new(),
            taken: 0,
            end: part.start,
        }
    }

    pub fn advance(&mut self) -> Option<Stretch<'_>> {
        self.tokens.drain(..self.taken);
        // What is left over is a name, or the header of a function with its `{`.
        let mut depth = i64::from(self.tokens.len() > 1);
        let mut skipped_to = 0;
        let (length, next) = loop {
            let mut token = self.types.classify(self.lexer.next_token());
            match self.conditionals.sift(self.source, token) {
                Branching::Read => {}
                Branching::Unopened => token.kind = MendedDirective,
                Branching::Skipped => {
                    skipped_to = token.span.end;
                    continue;
                }
            }
            match token.kind {
                End => break (self.tokens.len(), Lexer::starting_at(self.source, token.span.end).next_token()),
                RBrace => depth -= 1,
                Name if depth == 0 && self.is_overlong(token) => {
                    self.tokens.push(token);
                    break (self.tokens.len() - 1, token);
                }
                LBrace => {
                    if let Some(header) = self.header_start().filter(|&header| depth <= 0 || self.is_outdented(header))
                    {
                        self.tokens.push(token);
                        break (header, self.tokens[header]);
                    }
                    depth += 1;
                }
                _ => {}
            }
            self.tokens.push(token);
        };
        let tokens = &self.tokens[..length];
        let span =
            Span::new(self.end, tokens.last().map_or(0, |last| last.span.end).max(skipped_to.min(next.span.start)));
        (self.taken, self.end) = (length, span.end);
        (!span.is_empty()).then_some(Stretch { span, tokens, next, has_gaps: skipped_to > 0 })
    }

    /// Where a function's header starts, if the tokens end with one and a whole item stands before it.
    fn header_start(&self) -> Option<usize> {
        let start = minic_syntax::header_start(&self.tokens, |token| token.kind)?;
        let follows_item = matches!(self.tokens[..start].last()?.kind, Semicolon | RBrace | Directive);
        (follows_item && self.tokens[start].kind != Name).then_some(start)
    }

    /// Whether there are many tokens already, and `next` starts a top-level line after a `;`.
    fn is_overlong(&self, next: Token) -> bool {
        const MAX_TOKENS: usize = 4096;
        let ends_item = |tokens: &[Token]| tokens.last().is_some_and(|last| last.kind == Semicolon);
        let is_in_header =
            || self.tokens.iter().rev().take(64).take_while(|it| it.kind != RParen).any(|it| it.kind == For);
        self.tokens.len() > MAX_TOKENS
            && ends_item(&self.tokens)
            && !is_in_header()
            && layout::indent(self.source, next.span) == Some(0)
    }

    fn is_outdented(&self, index: usize) -> bool {
        let indent = |index: usize| layout::indent(self.source, self.tokens[index].span);
        indent(index).is_some_and(|columns| columns <= indent(0).unwrap_or(0))
    }
}
