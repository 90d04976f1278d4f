//! The token sets that the parser and its recovery decide by. A test compares each with [`GRAMMAR`](crate::GRAMMAR).

use minic_lexer::TokenKind::*;
use minic_lexer::TokenSet;

/// FIRST(Type).
pub const TYPE: TokenSet = TokenSet::of(&[Int, Float, Void]);

/// FIRST(Prefix).
pub const PREFIX: TokenSet = TokenSet::of(&[Plus, Minus, Bang, Tilde, PlusPlus, MinusMinus]);

/// FIRST(Postfix).
pub const POSTFIX: TokenSet = TokenSet::of(&[PlusPlus, MinusMinus]);

/// FIRST(AssignOp).
pub const ASSIGN: TokenSet =
    TokenSet::of(&[Eq, PlusEq, MinusEq, StarEq, SlashEq, PercentEq, AmpEq, PipeEq, CaretEq, ShlEq, ShrEq]);

/// The FIRST sets of the ladder from Or' to Product', together.
pub const BINARY: TokenSet = TokenSet::of(&[PipePipe, AmpAmp, Pipe, Caret, Amp, EqEq, BangEq])
    .union(TokenSet::of(&[Less, LessEq, Greater, GreaterEq, Shl, Shr, Plus, Minus, Star, Slash, Percent]));

/// FIRST(Expr).
pub const EXPRESSION: TokenSet = PREFIX.union(TokenSet::of(&[Name, Integer, Real, LParen]));

/// FIRST(Statement).
pub const STATEMENT: TokenSet =
    EXPRESSION.union(TokenSet::of(&[LBrace, Semicolon, If, While, Do, For, Return, Break, Continue]));

/// FIRST(Item).
pub const ITEM: TokenSet = TYPE.union(STATEMENT);

/// FOLLOW(Statement): where panic mode may resume.
pub const AFTER_STATEMENT: TokenSet = ITEM.union(TokenSet::of(&[RBrace, Else, End]));
