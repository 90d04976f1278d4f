//! Knows a function's header by its looks, for those who cut a text before they parse it.

use minic_lexer::TokenKind::{self, *};
use minic_lexer::TokenSet;

use crate::{Nonterminal, sets};

/// What may stand before a function's name. A type's name may not be known as one yet.
const RESULT: TokenSet = sets::TYPE.union(TokenSet::of(&[Name, Star]));
const PARAMETERS: TokenSet = RESULT.union(TokenSet::of(&[Comma, LBracket, RBracket, Integer, Ellipsis]));

/// Where `Type Pointers id ( Params )` starts, if `tokens` end so.
pub fn header_start<T>(tokens: &[T], kind: impl Fn(&T) -> TokenKind) -> Option<usize> {
    let (last, before) = tokens.split_last()?;
    let open = before.iter().rposition(|token| !PARAMETERS.contains(kind(token)))?;
    let name = open.checked_sub(1)?;
    if [&tokens[name], &tokens[open], last].map(&kind) != [Name, LParen, RParen] {
        return None;
    }
    let start = tokens[..name].iter().rposition(|token| !RESULT.contains(kind(token))).map_or(0, |last| last + 1);
    let is_base = |token: &T| !Nonterminal::Qualifier.first().contains(kind(token)) && kind(token) != Star;
    (tokens[start..name].iter().any(is_base) && kind(&tokens[start]) != Star).then_some(start)
}
