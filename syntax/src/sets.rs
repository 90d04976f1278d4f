//! Short names for the token sets that the parser and its recovery decide by most.

use minic_lexer::TokenSet;

use crate::Nonterminal;
pub use crate::table::KEYWORDS;

/// FIRST(Type).
pub const TYPE: TokenSet = Nonterminal::Type.first();

/// FIRST(Prefix).
pub const PREFIX: TokenSet = Nonterminal::Prefix.first();

/// FIRST(Step): what may follow an operand, but for a call.
pub const POSTFIX: TokenSet = Nonterminal::Step.first();

/// FIRST(AssignOp).
pub const ASSIGN: TokenSet = Nonterminal::AssignOp.first();

/// The FIRST sets of the ladder from Or' to Product', together.
pub const BINARY: TokenSet = Nonterminal::OrTail.first();

/// FIRST(Expr).
pub const EXPRESSION: TokenSet = Nonterminal::Expr.first();

/// FIRST(Statement).
pub const STATEMENT: TokenSet = Nonterminal::Statement.first();

/// FIRST(Item).
pub const ITEM: TokenSet = Nonterminal::Item.first();

/// FOLLOW(Statement): where panic mode may resume.
pub const AFTER_STATEMENT: TokenSet = Nonterminal::Statement.follow();
