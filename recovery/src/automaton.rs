//! The table-driven LL(1) parser of the textbooks, on the grammar's own table. It builds nothing.
//!
//! Recursive descent keeps its state on the call stack, where it cannot be copied. Recovery must ask "how far would
//! parsing get from there?" hundreds of times for each error, so it asks this automaton, whose whole state is one
//! small [`Config`].

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_lexer::{Token, TokenKind, TokenSet};
use minic_syntax::{Nonterminal, RuleId, Symbol, terminal_of};

const OPENERS: TokenSet = TokenSet::of(&[LParen, LBracket, LBrace, Question]);
const CLOSERS: TokenSet = TokenSet::of(&[RParen, RBracket, RBrace]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct FrameId(u32);

/// A rule that is partly read, on top of those that wait for it. A rule with nothing left to read is dropped at once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Config {
    rule: RuleId,
    /// How many of its symbols are read.
    dot: u8,
    /// How many rules wait below it.
    pub depth: u32,
    below: FrameId,
    /// The last bracket or `?` that this rule, or one that led to it, has read.
    pub opener: Span,
}

impl Config {
    pub const START: Self = Self { rule: RuleId::START, dot: 0, depth: 0, below: FrameId(0), opener: Span::at(0) };

    pub fn head(self) -> Nonterminal {
        self.rule.get().head
    }

    /// The symbol to read next.
    #[inline]
    pub fn next(self) -> Symbol {
        self.rule.get().body[usize::from(self.dot)]
    }

    /// The token that the rule starts with, such as `for`.
    pub fn keyword(self) -> Option<TokenKind> {
        terminal(self.rule.get().body.first()?)
    }

    /// Whether the rule has yet to read a token of this kind itself.
    pub fn owes(self, kind: TokenKind) -> bool {
        self.rest().contains(&Symbol::Terminal(kind))
    }

    /// The bracket that the rule must read to close one that is open.
    pub fn closer(self) -> Option<TokenKind> {
        let bracket = self.rest().iter().filter_map(terminal).find(|&kind| OPENERS.union(CLOSERS).contains(kind));
        bracket.filter(|&kind| CLOSERS.contains(kind))
    }

    fn rest(self) -> &'static [Symbol] {
        &self.rule.get().body[usize::from(self.dot)..]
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
        std::iter::successors(Some(config), |above| (above.depth > 0).then(|| self.frames[above.below.0 as usize]))
    }

    /// The config after `token`, or `None` if it cannot come here.
    pub fn step(&mut self, mut config: Config, token: Token) -> Option<Config> {
        while let Symbol::Nonterminal(wanted) = config.next() {
            let rule = wanted.rule_for(token.kind)?;
            config = match rule.get().body {
                [] => self.past_next(config),
                _ if config.rest().len() == 1 => Config { rule, dot: 0, ..config },
                _ => {
                    let below = FrameId(self.frames.len() as u32);
                    self.frames.push(Config { dot: config.dot + 1, ..config });
                    Config { rule, dot: 0, depth: config.depth + 1, below, ..config }
                }
            };
        }
        if OPENERS.contains(token.kind) {
            config.opener = token.span;
        }
        let fits = config.next() == Symbol::Terminal(terminal_of(token.kind));
        fits.then(|| if token.kind == End { config } else { self.past_next(config) })
    }

    /// The terminals that can come next.
    pub fn expected(&self, config: Config) -> TokenSet {
        let mut expected = TokenSet::default();
        for symbol in self.stack(config).flat_map(Config::rest) {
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

    /// The next token on a shortest way from `config` to the end of the file.
    pub fn way_out(&self, config: Config) -> TokenKind {
        match self.stack(config).flat_map(Config::rest).find_map(shortest_start) {
            Some(Name | Integer) => MissingName,
            Some(Int) => MissingType,
            other => other.unwrap_or(End),
        }
    }

    #[inline]
    fn past_next(&self, config: Config) -> Config {
        match config.rest().len() {
            1 => self.frames[config.below.0 as usize],
            _ => Config { dot: config.dot + 1, ..config },
        }
    }
}

/// `None` if `symbol` can be empty.
fn shortest_start(symbol: &Symbol) -> Option<TokenKind> {
    if let Symbol::Nonterminal(inner) = *symbol { inner.way_out() } else { terminal(symbol) }
}
