//! The value of the condition after `#if` or `#elif`.
//!
//! As in C, each macro is first replaced by its tokens, and a name that is left counts as 0.

use std::iter::Peekable;
use std::vec::IntoIter;

use minic_lexer::TokenKind::{self, *};
use minic_lexer::{Lexer, integer_value, literal_bytes};
use minic_syntax::MAX_NESTING;

use super::macros::{Definition, Macros};
use crate::problem::Problem;

/// How many tokens all the conditions of a program may take from macros.
pub(crate) const MAX_EXPANSION: usize = 1_000_000;

/// The binary operators, the loosest first.
#[rustfmt::skip]
const LEVELS: &[&[TokenKind]] = &[
    &[PipePipe], &[AmpAmp], &[Pipe], &[Caret], &[Amp], &[EqEq, BangEq], &[Less, LessEq, Greater, GreaterEq], &[Shl, Shr],
    &[Plus, Minus], &[Star, Slash, Percent],
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Atom {
    Number(i128),
    Sign(TokenKind),
}

/// `None` after a division by zero or an overflow. That matters only if the value is needed.
type Value = Option<i128>;

pub(super) fn holds(condition: &str, macros: &mut Macros) -> Result<bool, Problem> {
    let mut atoms = Vec::new();
    expand(condition, macros, &mut Vec::new(), &mut atoms)?;
    let mut reader = Reader { atoms: atoms.into_iter().peekable(), depth: 0 };
    let value = reader.choice()?.filter(|_| reader.atoms.next().is_none());
    value.map(|value| value != 0).ok_or(Problem::MalformedCondition)
}

/// Keywords are names too, for a directive.
pub(super) fn is_name(word: &str) -> bool {
    word.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

/// `open` has the macros that are being replaced. Inside its own value, a macro is only a name.
fn expand(text: &str, macros: &mut Macros, open: &mut Vec<String>, atoms: &mut Vec<Atom>) -> Result<(), Problem> {
    let mut tokens = Lexer::new(text).map(|token| (token.kind, token.span.text(text))).peekable();
    while let Some((kind, word)) = tokens.next() {
        macros.expanded += usize::from(!open.is_empty());
        if !open.is_empty() && macros.expanded > MAX_EXPANSION || open.len() > MAX_NESTING as usize {
            return Err(Problem::ConditionTooLarge);
        }
        let mut eat = |kind| tokens.next_if(|next| next.0 == kind).is_some();
        let atom = match kind {
            Integer => Atom::Number(integer_value(word).unwrap_or(0).into()),
            CharLiteral => {
                let mut value = 0;
                _ = literal_bytes(word, |byte| value = (byte as i8).into());
                Atom::Number(value)
            }
            _ if word == "defined" => {
                let has_parentheses = eat(LParen);
                let (_, name) = tokens.next().filter(|(_, name)| is_name(name)).ok_or(Problem::NoMacroName)?;
                if has_parentheses && tokens.next().is_none_or(|(closer, _)| closer != RParen) {
                    return Err(Problem::MalformedCondition);
                }
                Atom::Number(macros.is_defined(name).into())
            }
            _ if is_name(word) => match macros.definition(word) {
                Some(Definition::Value(value)) if !open.iter().any(|name| name == word) => {
                    open.push(word.to_owned());
                    expand(&value, macros, open, atoms)?;
                    open.pop();
                    continue;
                }
                found if (found.is_some() || word.starts_with("__")) && eat(LParen) => {
                    return Err(Problem::CallInCondition);
                }
                _ => Atom::Number(0),
            },
            _ => Atom::Sign(kind),
        };
        atoms.push(atom);
    }
    Ok(())
}

struct Reader {
    atoms: Peekable<IntoIter<Atom>>,
    depth: u32,
}

impl Reader {
    /// Choice -> Binary | Binary ? Choice : Choice
    fn choice(&mut self) -> Result<Value, Problem> {
        let condition = self.binary(0)?;
        if self.atoms.next_if_eq(&Atom::Sign(Question)).is_none() {
            return Ok(condition);
        }
        let yes = self.nested(Self::choice)?;
        self.expect(Colon)?;
        let no = self.nested(Self::choice)?;
        Ok(condition.and_then(|condition| if condition != 0 { yes } else { no }))
    }

    /// Binary -> Operand | Binary operator Binary, for the operators of `loosest` and of the later levels
    fn binary(&mut self, loosest: usize) -> Result<Value, Problem> {
        let mut left = self.operand()?;
        while let Some(&Atom::Sign(operator)) = self.atoms.peek()
            && let Some(level) = (loosest..LEVELS.len()).find(|&level| LEVELS[level].contains(&operator))
        {
            self.atoms.next();
            left = apply(operator, left, self.nested(|reader| reader.binary(level + 1))?);
        }
        Ok(left)
    }

    /// Operand -> number | ( Choice ) | prefix Operand
    fn operand(&mut self) -> Result<Value, Problem> {
        Ok(match self.atoms.next() {
            Some(Atom::Number(value)) => Some(value),
            Some(Atom::Sign(LParen)) => {
                let inner = self.nested(Self::choice)?;
                self.expect(RParen)?;
                inner
            }
            Some(Atom::Sign(Plus)) => self.nested(Self::operand)?,
            Some(Atom::Sign(Minus)) => self.nested(Self::operand)?.and_then(i128::checked_neg),
            Some(Atom::Sign(Tilde)) => self.nested(Self::operand)?.map(|value| !value),
            Some(Atom::Sign(Bang)) => self.nested(Self::operand)?.map(|value| (value == 0).into()),
            _ => return Err(Problem::MalformedCondition),
        })
    }

    fn expect(&mut self, kind: TokenKind) -> Result<Atom, Problem> {
        self.atoms.next_if_eq(&Atom::Sign(kind)).ok_or(Problem::MalformedCondition)
    }

    fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Result<Value, Problem>) -> Result<Value, Problem> {
        self.depth += 1;
        let value = if self.depth > MAX_NESTING { Err(Problem::ConditionTooLarge) } else { inner(self) };
        self.depth -= 1;
        value
    }
}

fn apply(operator: TokenKind, left: Value, right: Value) -> Value {
    let left = left?;
    if operator == AmpAmp && left == 0 || operator == PipePipe && left != 0 {
        return Some((left != 0).into());
    }
    let right = right?;
    Some(match operator {
        AmpAmp | PipePipe => (right != 0).into(),
        Pipe => left | right,
        Caret => left ^ right,
        Amp => left & right,
        EqEq => (left == right).into(),
        BangEq => (left != right).into(),
        Less => (left < right).into(),
        LessEq => (left <= right).into(),
        Greater => (left > right).into(),
        GreaterEq => (left >= right).into(),
        Shl => left.checked_shl(right.try_into().ok()?)?,
        Shr => left.checked_shr(right.try_into().ok()?)?,
        Plus => left.checked_add(right)?,
        Minus => left.checked_sub(right)?,
        Star => left.checked_mul(right)?,
        Slash => left.checked_div(right)?,
        _ => left.checked_rem(right)?,
    })
}
