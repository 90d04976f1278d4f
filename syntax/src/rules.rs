//! The shape of the LL(1) table, and ways to ask it.

use minic_lexer::{TokenKind, TokenSet};

use crate::table::{FOLLOWERS, Nonterminal, ROWS, RULES};

/// A symbol in the body of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symbol {
    /// A kind that [`terminal_of`] yields.
    Terminal(TokenKind),
    /// The head of other rules.
    Nonterminal(Nonterminal),
}

/// One alternative of a nonterminal.
#[derive(Debug)]
#[non_exhaustive]
pub struct Rule {
    /// What it derives from.
    pub head: Nonterminal,
    /// What it derives.
    pub body: &'static [Symbol],
    /// The lookaheads that choose it.
    pub(crate) predict: TokenSet,
}

/// The number of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleId(u16);

/// What the table knows of a nonterminal.
pub(crate) struct Row {
    pub first: TokenSet,
    pub follow: TokenSet,
    pub way_out: Option<TokenKind>,
}

/// M[nonterminal, terminal].
static CELLS: [[Option<RuleId>; TokenKind::ALL.len()]; ROWS.len()] = {
    let mut cells = [[None; TokenKind::ALL.len()]; ROWS.len()];
    let mut cell = 0;
    while cell < RULES.len() * TokenKind::ALL.len() {
        let (rule, kind) = (cell / TokenKind::ALL.len(), TokenKind::ALL[cell % TokenKind::ALL.len()]);
        if RULES[rule].predict.contains(terminal_of(kind)) {
            cells[RULES[rule].head as usize][kind as usize] = Some(RuleId(rule as u16));
        }
        cell += 1;
    }
    cells
};

impl RuleId {
    /// `File -> Items $`
    pub const START: Self = Self(0);

    /// The rule itself.
    pub const fn get(self) -> &'static Rule {
        &RULES[self.0 as usize]
    }
}

impl Nonterminal {
    /// The tokens that can start it.
    pub const fn first(self) -> TokenSet {
        ROWS[self as usize].first
    }

    /// The tokens that can come after it.
    pub const fn follow(self) -> TokenSet {
        ROWS[self as usize].follow
    }

    /// The first terminal of its shortest sentence, or `None` if it can be empty.
    pub const fn way_out(self) -> Option<TokenKind> {
        ROWS[self as usize].way_out
    }

    /// The rule to take when `kind` comes next.
    pub fn rule_for(self, kind: TokenKind) -> Option<RuleId> {
        CELLS[self as usize][kind as usize]
    }
}

/// Whether any sentence has `second` right after `first`.
pub fn can_follow(first: TokenKind, second: TokenKind) -> bool {
    static BY_KIND: [TokenSet; TokenKind::ALL.len()] = {
        let (mut sets, mut index) = ([TokenSet::of(&[]); TokenKind::ALL.len()], 0);
        while index < FOLLOWERS.len() {
            sets[FOLLOWERS[index].0 as usize] = FOLLOWERS[index].1;
            index += 1;
        }
        sets
    };
    BY_KIND[terminal_of(first) as usize].contains(terminal_of(second))
}

/// The kind that stands for `kind` in the grammar, where any number is alike, and so is a supplied token.
pub const fn terminal_of(kind: TokenKind) -> TokenKind {
    match kind {
        TokenKind::Real => TokenKind::Integer,
        TokenKind::MissingName => TokenKind::Name,
        TokenKind::MissingType => TokenKind::Int,
        _ => kind,
    }
}

/// What `minic.grammar` would call a token of this kind, if it were written in a text.
pub const fn terminal_name(kind: TokenKind) -> Option<&'static str> {
    match kind {
        TokenKind::Name => Some("id"),
        TokenKind::Integer | TokenKind::Real => Some("number"),
        TokenKind::CharLiteral => Some("character"),
        TokenKind::StringLiteral => Some("string"),
        TokenKind::TypeName => Some("type_name"),
        _ => kind.spelling(),
    }
}
