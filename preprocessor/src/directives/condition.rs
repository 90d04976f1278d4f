//! The value of the condition after `#if` or `#elif`, once its macros are expanded.
//!
//! As in C, a name that is left counts as 0, and every number has 64 bits, with a sign or without.

use minic_lexer::TokenKind::{self, *};
use minic_lexer::{Words, character_value, integer_value};
use minic_syntax::MAX_NESTING;

use crate::macros::Marked;
use crate::problem::Problem;

/// The binary operators, the loosest first.
#[rustfmt::skip]
const LEVELS: &[&[TokenKind]] = &[
    &[PipePipe], &[AmpAmp], &[Pipe], &[Caret], &[Amp], &[EqEq, BangEq], &[Less, LessEq, Greater, GreaterEq], &[Shl, Shr],
    &[Plus, Minus], &[Star, Slash, Percent],
];

#[derive(Clone, Copy)]
struct Value {
    /// `None` after a division by zero or an overflow. That matters only if the number is needed.
    number: Option<i128>,
    is_unsigned: bool,
}

impl Value {
    /// An unsigned result wraps around, and a signed one must fit.
    fn new(exact: Option<i128>, is_unsigned: bool) -> Self {
        let fitted = |exact| {
            if is_unsigned { Some(i128::from(exact as u64)) } else { i64::try_from(exact).ok().map(i128::from) }
        };
        Self { number: exact.and_then(fitted), is_unsigned }
    }

    fn truth(holds: Option<bool>) -> Self {
        Self::new(holds.map(i128::from), false)
    }

    fn holds(self) -> Option<bool> {
        self.number.map(|number| number != 0)
    }
}

pub(super) fn holds(tokens: &[Marked], words: &Words) -> Result<bool, Problem> {
    let mut reader = Reader { rest: tokens, words, depth: 0 };
    let value = reader.choice()?;
    value.holds().filter(|_| reader.rest.is_empty()).ok_or(Problem::MalformedCondition)
}

struct Reader<'t> {
    rest: &'t [Marked],
    words: &'t Words,
    depth: u32,
}

impl Reader<'_> {
    /// Choice -> Binary | Binary ? Choice : Choice
    fn choice(&mut self) -> Result<Value, Problem> {
        let condition = self.binary(0)?;
        if self.expect(Question).is_err() {
            return Ok(condition);
        }
        let yes = self.nested(Self::choice)?;
        self.expect(Colon)?;
        let no = self.nested(Self::choice)?;
        let chosen = condition.holds().and_then(|holds| if holds { yes.number } else { no.number });
        Ok(Value::new(chosen, yes.is_unsigned || no.is_unsigned))
    }

    /// Binary -> Operand | Binary operator Binary, for the operators of `loosest` and of the later levels
    fn binary(&mut self, loosest: usize) -> Result<Value, Problem> {
        let mut left = self.operand()?;
        while let Some(operator) = self.rest.first().map(|next| next.token.kind)
            && let Some(level) = (loosest..LEVELS.len()).find(|&level| LEVELS[level].contains(&operator))
        {
            self.expect(operator)?;
            left = apply(operator, left, self.nested(|reader| reader.binary(level + 1))?);
        }
        Ok(left)
    }

    /// Operand -> number | character | name | ( Choice ) | prefix Operand
    fn operand(&mut self) -> Result<Value, Problem> {
        let first = self.rest.split_off_first().ok_or(Problem::MalformedCondition)?;
        let text = self.words.text(first.token.word);
        Ok(match first.token.kind {
            Integer => {
                let number = integer_value(text).unwrap_or(0);
                Value::new(Some(number.into()), text.contains(['u', 'U']) || i64::try_from(number).is_err())
            }
            CharLiteral => Value::new(Some(character_value(text).into()), false),
            LParen => {
                let inner = self.nested(Self::choice)?;
                self.expect(RParen)?;
                inner
            }
            Bang => Value::truth(self.nested(Self::operand)?.holds().map(|holds| !holds)),
            sign @ (Plus | Minus | Tilde) => {
                let Value { number, is_unsigned } = self.nested(Self::operand)?;
                Value::new(
                    number.map(|it| {
                        if sign == Tilde {
                            !it
                        } else if sign == Minus {
                            -it
                        } else {
                            it
                        }
                    }),
                    is_unsigned,
                )
            }
            MissingName => return Err(Problem::NoMacroName),
            _ if text.starts_with("__") && self.expect(LParen).is_ok() => {
                return Err(Problem::ExtensionInCondition(text.to_owned()));
            }
            _ if first.is_name() => Value::truth(Some(false)),
            _ => return Err(Problem::MalformedCondition),
        })
    }

    fn expect(&mut self, kind: TokenKind) -> Result<(), Problem> {
        let (_, rest) =
            self.rest.split_first().filter(|(next, _)| next.token.kind == kind).ok_or(Problem::MalformedCondition)?;
        self.rest = rest;
        Ok(())
    }

    fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Result<Value, Problem>) -> Result<Value, Problem> {
        self.depth += 1;
        let value = if self.depth > MAX_NESTING { Err(Problem::ConditionTooLarge) } else { inner(self) };
        self.depth -= 1;
        value
    }
}

fn apply(operator: TokenKind, left: Value, right: Value) -> Value {
    let is_shift = matches!(operator, Shl | Shr);
    let is_unsigned = left.is_unsigned || right.is_unsigned && !is_shift;
    let converted = |side: Value| if is_shift { side.number } else { Value::new(side.number, is_unsigned).number };
    let both = converted(left).zip(converted(right));
    let compare = |test: fn(&i128, &i128) -> bool| Value::truth(both.map(|(a, b)| test(&a, &b)));
    let compute =
        |operation: fn(i128, i128) -> Option<i128>| Value::new(both.and_then(|(a, b)| operation(a, b)), is_unsigned);
    match operator {
        AmpAmp => Value::truth(left.holds().and_then(|holds| if holds { right.holds() } else { Some(false) })),
        PipePipe => Value::truth(left.holds().and_then(|holds| if holds { Some(true) } else { right.holds() })),
        EqEq => compare(i128::eq),
        BangEq => compare(i128::ne),
        Less => compare(i128::lt),
        LessEq => compare(i128::le),
        Greater => compare(i128::gt),
        GreaterEq => compare(i128::ge),
        Pipe => compute(|a, b| Some(a | b)),
        Caret => compute(|a, b| Some(a ^ b)),
        Amp => compute(|a, b| Some(a & b)),
        Shl => compute(|a, b| (0..64).contains(&b).then(|| a << b)),
        Shr => compute(|a, b| (0..64).contains(&b).then(|| a >> b)),
        Plus => compute(i128::checked_add),
        Minus => compute(i128::checked_sub),
        Star => compute(|a, b| Some(a.wrapping_mul(b))),
        Slash => compute(i128::checked_div),
        _ => compute(i128::checked_rem),
    }
}
