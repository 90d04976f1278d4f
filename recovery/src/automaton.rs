//! The table-driven LL(1) parser of the textbooks, on the grammar's own table. It builds nothing.
//!
//! Recursive descent keeps its state on the call stack, where it cannot be copied. Recovery must ask "how far would
//! parsing get from there?" hundreds of times for each error, so it asks this automaton, whose whole state is one
//! small [`Config`].

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_lexer::{Token, TokenKind, TokenSet};
use minic_syntax::{Nonterminal, RuleId, Symbol, terminal_of};

use crate::place::Place;
use crate::stream::Piece;

const OPENERS: TokenSet = TokenSet::of(&[LParen, LBracket, LBrace, Question]);
const CLOSERS: TokenSet = TokenSet::of(&[RParen, RBracket, RBrace]);

/// A rule that is partly read, on top of those that wait for it. A rule with nothing left to read is dropped at once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Config {
    rule: RuleId,
    /// Its symbols that are not read yet.
    rest: &'static [Symbol],
    /// How many rules wait below it.
    pub depth: u32,
    /// The position of the next of them among the frames.
    below: u32,
    /// The last bracket or `?` that this rule, or one that led to it, has read.
    pub opener: Span,
}

impl Config {
    pub const START: Self =
        Self { rule: RuleId::START, rest: RuleId::START.get().body, depth: 0, below: 0, opener: Span::at(0) };

    pub fn head(self) -> Nonterminal {
        self.rule.get().head
    }

    /// The symbol to read next.
    pub fn next(self) -> Symbol {
        self.rest[0]
    }

    /// The token that the rule starts with, such as `for`.
    pub fn keyword(self) -> Option<TokenKind> {
        terminal(self.rule.get().body.first()?)
    }

    /// Whether the rule has yet to read a token of this kind itself.
    pub fn owes(self, kind: TokenKind) -> bool {
        self.rest.contains(&Symbol::Terminal(kind))
    }

    /// The bracket that the rule must read to close one that is open.
    pub fn closer(self) -> Option<TokenKind> {
        let bracket = self.rest.iter().filter_map(terminal).find(|&kind| OPENERS.union(CLOSERS).contains(kind));
        bracket.filter(|&kind| CLOSERS.contains(kind))
    }
}

fn terminal(symbol: &Symbol) -> Option<TokenKind> {
    if let Symbol::Terminal(kind) = *symbol { Some(kind) } else { None }
}

/// Holds the frames of all stacks. A frame never changes, so stacks share their lower parts.
#[derive(Default)]
pub(crate) struct Automaton {
    frames: Vec<Config>,
}

impl Automaton {
    /// Runs `trial`, and forgets the configs that it made.
    pub fn tentatively<T>(&mut self, trial: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.frames.len();
        let outcome = trial(self);
        self.frames.truncate(kept);
        outcome
    }

    /// The rules that are partly read, innermost first.
    pub fn stack(&self, config: Config) -> impl Iterator<Item = Config> + use<'_> {
        std::iter::successors(Some(config), |above| (above.depth > 0).then(|| self.frames[above.below as usize]))
    }

    /// The config after `token`, or `None` if it cannot come here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&mut self, config: Config, token: Token) -> Option<Config> {
        let Config { mut rule, mut rest, mut depth, mut below, mut opener } = config;
        loop {
            let symbol = *rest.split_off_first()?;
            match symbol {
                Symbol::Nonterminal(wanted) => {
                    let inner = wanted.rule_for(token.kind)?;
                    if let body @ [_, ..] = inner.get().body {
                        if !rest.is_empty() {
                            self.frames.push(Config { rule, rest, depth, below, opener });
                            (depth, below) = (depth + 1, self.frames.len() as u32 - 1);
                        }
                        (rule, rest) = (inner, body);
                    }
                }
                _ if symbol != Symbol::Terminal(terminal_of(token.kind)) => return None,
                _ if token.kind == End => rest = &[Symbol::Terminal(End)],
                _ if OPENERS.contains(token.kind) => opener = token.span,
                _ => {}
            }
            if rest.is_empty() {
                Config { rule, rest, depth, below, opener } = self.frames[below as usize];
            }
            if let Symbol::Terminal(_) = symbol {
                return Some(Config { rule, rest, depth, below, opener });
            }
        }
    }

    /// The same for a token that is not in the text.
    pub fn supply(&mut self, config: Config, kind: TokenKind) -> Option<Config> {
        self.step(config, Token { kind, span: Span::at(0) })
    }

    /// The terminals that can come next.
    pub fn expected(&self, config: Config) -> TokenSet {
        let mut expected = TokenSet::default();
        for symbol in self.stack(config).flat_map(|frame| frame.rest) {
            expected = expected.union(match *symbol {
                Symbol::Nonterminal(inner) => inner.first(),
                _ => TokenSet::of(terminal(symbol).as_slice()),
            });
            if shortest_start(symbol).is_some() {
                break;
            }
        }
        expected
    }

    /// The tokens of a shortest way from `config` towards the end of the file, until it `is_done`. That is asked with
    /// the next token of the way, and may give up with `None`.
    pub fn complete(
        &mut self,
        mut config: Config,
        is_done: impl Fn(Place, TokenKind) -> Option<bool>,
    ) -> Option<Vec<TokenKind>> {
        self.tentatively(|automaton| {
            let mut supplied = Vec::new();
            while let next = automaton.way_out(config)
                && !is_done(Place { automaton, config }, next)?
            {
                config = automaton.supply(config, next)?;
                supplied.push(next);
            }
            Some(supplied)
        })
    }

    fn way_out(&self, config: Config) -> TokenKind {
        match self.stack(config).flat_map(|frame| frame.rest).find_map(shortest_start) {
            Some(Name | Integer) => MissingName,
            Some(Int) => MissingType,
            other => other.unwrap_or(End),
        }
    }
}

/// Whether `tokens` could be the one argument of a call.
pub(crate) fn is_expression(tokens: &[Piece]) -> bool {
    let rest = &[Symbol::Nonterminal(Nonterminal::Expr), Symbol::Terminal(RParen), Symbol::Terminal(End)];
    let (mut automaton, mut kinds) = (Automaton::default(), tokens.iter().map(|token| token.kind).chain([RParen, End]));
    kinds.try_fold(Config { rest, ..Config::START }, |config, kind| automaton.supply(config, kind)).is_some()
}

/// Whether the automaton accepts tokens of these `kinds` as a whole text.
pub fn is_sentence(kinds: impl IntoIterator<Item = TokenKind>) -> bool {
    let mut automaton = Automaton::default();
    kinds.into_iter().chain([End]).try_fold(Config::START, |config, kind| automaton.supply(config, kind)).is_some()
}

/// `None` if `symbol` can be empty.
fn shortest_start(symbol: &Symbol) -> Option<TokenKind> {
    if let Symbol::Nonterminal(inner) = *symbol { inner.way_out() } else { terminal(symbol) }
}
