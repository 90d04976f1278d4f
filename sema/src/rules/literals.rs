//! The types and the values of numbers, characters and strings.

use minic_ast::{Literal, Strings};
use minic_lexer::{character_value, integer_value, literal_parts};
use minic_typed::types::Number::*;
use smallvec::SmallVec;

use super::Problem;
use crate::context::Context;
use crate::value::{Known, Value};
use minic_typed::NodeKind;
use minic_typed::types::{Length, Type};

impl Context<'_, '_> {
    pub(super) fn integer(&mut self, literal: Literal) -> Value {
        let text = self.literal_text(literal);
        let (value, has_suffix) =
            (integer_value(text).unwrap_or(u64::MAX), matches!(text.as_bytes(), [.., b'u' | b'U' | b'l' | b'L']));
        let value = match i32::try_from(value) {
            Ok(value) if !has_suffix => Value::known(Type::INT, Known::Integer(value.into())),
            _ => self.wide_integer(literal, value),
        };
        self.node(NodeKind::Constant, value, literal.span)
    }

    /// It has the first type that holds it, of those that its suffix and its base allow.
    fn wide_integer(&mut self, literal: Literal, value: u64) -> Value {
        let text = self.literal_text(literal);
        let (is_unsigned, is_decimal) = (text.contains(['u', 'U']), !text.starts_with('0'));
        let candidates = [Int, Unsigned, Long, UnsignedLong, LongLong, UnsignedLongLong];
        let mut allowed = candidates
            .into_iter()
            .skip(2 * text.matches(['l', 'L']).count())
            .filter(|number| if number.is_unsigned() { is_unsigned || !is_decimal } else { !is_unsigned });
        let number = allowed.find(|number| number.range().contains(&value.into()));
        if number.is_none() && self.is_c() {
            self.error(literal.span, Problem::IntegerTooLarge);
        }
        Value::known(Type::of(number.unwrap_or(UnsignedLongLong)), Known::Integer(value.cast_signed()))
    }

    pub(super) fn real(&mut self, literal: Literal) -> Value {
        let text = self.literal_text(literal);
        let (digits, number) = match text.as_bytes() {
            [digits @ .., b'f' | b'F'] => (&text[..digits.len()], Float),
            [digits @ .., b'l' | b'L'] => (&text[..digits.len()], LongDouble),
            _ => (text, Double),
        };
        let value = if number == Float { digits.parse::<f32>().map(f64::from) } else { digits.parse() };
        self.node(
            NodeKind::Constant,
            Value::known(Type::of(number), value.map_or(Known::SomeConstant, Known::RealLiteral)),
            literal.span,
        )
    }

    /// As in C, it is an `int`.
    pub(super) fn character(&mut self, literal: Literal) -> Value {
        let value = Known::Integer(character_value(self.literal_text(literal)).into());
        self.node(NodeKind::Constant, Value::known(Type::INT, value), literal.span)
    }

    pub(super) fn strings(&mut self, strings: &Strings<'_>) -> Value {
        let mut bytes = SmallVec::<[u8; 128]>::new();
        strings
            .pieces
            .iter()
            .for_each(|&piece| literal_parts(self.literal_text(piece), |part| bytes.extend_from_slice(part)));
        bytes.push(0);
        let ty = self.types.array(Type::CHAR, Length::Fixed(bytes.len() as u64));
        self.node(
            NodeKind::String(self.out.arena.alloc_slice(&bytes)),
            Value::place(ty, Known::Text(strings.span)),
            strings.span,
        )
    }
}
