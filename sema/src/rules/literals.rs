//! The types and the values of numbers, characters and strings.

use minic_ast::{Name, Strings};
use minic_diagnostics::Span;
use minic_lexer::{integer_value, literal_bytes};

use super::{Problem, Role};
use crate::context::Context;
use crate::events::Event;
use crate::types::Number::*;
use crate::types::{Length, Type};
use crate::value::{Known, Value};

impl Context<'_, '_> {
    pub(super) fn integer(&mut self, span: Span) -> Value {
        let value = integer_value(span.text(self.source)).unwrap_or(u64::MAX);
        let has_suffix = matches!(self.source.as_bytes().get(span.end as usize - 1), Some(b'u' | b'U' | b'l' | b'L'));
        match i32::try_from(value) {
            Ok(value) if !has_suffix => Value::known(Type::INT, Known::Integer(value.into())),
            _ => self.wide_integer(span, value),
        }
    }

    /// It has the first type that holds it, of those that its suffix and its base allow.
    #[inline(never)]
    fn wide_integer(&mut self, span: Span, value: u64) -> Value {
        let text = span.text(self.source);
        let (is_unsigned, is_decimal) = (text.contains(['u', 'U']), !text.starts_with('0'));
        let candidates = [Int, Unsigned, Long, UnsignedLong, LongLong, UnsignedLongLong];
        let mut allowed = candidates
            .into_iter()
            .skip(2 * text.matches(['l', 'L']).count())
            .filter(|number| if number.is_unsigned() { is_unsigned || !is_decimal } else { !is_unsigned });
        let number = allowed.find(|number| number.range().contains(&value.into()));
        if number.is_none() && self.is_c() {
            self.error(span, Problem::IntegerTooLarge);
        }
        Value::known(Type::of(number.unwrap_or(UnsignedLongLong)), Known::Integer(value.cast_signed()))
    }

    pub(super) fn real(&self, span: Span) -> Value {
        let text = span.text(self.source);
        let (digits, number) = match text.as_bytes() {
            [digits @ .., b'f' | b'F'] => (&text[..digits.len()], Float),
            [digits @ .., b'l' | b'L'] => (&text[..digits.len()], LongDouble),
            _ => (text, Double),
        };
        Value::known(Type::of(number), digits.parse().map_or(Known::SomeConstant, Known::RealLiteral))
    }

    /// As in C, it is an `int`, and several bytes in it stand side by side.
    pub(super) fn character(&mut self, span: Span) -> Value {
        self.notify(Event::Character(span));
        let (mut value, mut bytes) = (0_i32, 0);
        _ = literal_bytes(span.text(self.source), |byte| (value, bytes) = (value << 8 | i32::from(byte), bytes + 1));
        Value::known(Type::INT, Known::Integer(if bytes == 1 { (value as i8).into() } else { value.into() }))
    }

    pub(super) fn strings(&mut self, strings: &Strings<'_>) -> Value {
        let mut bytes = Some(1);
        for &piece in strings.pieces {
            bytes = bytes.zip(self.bytes_of_piece(piece)).map(|(before, own): (u64, u64)| before.saturating_add(own));
        }
        Value::place(
            self.types.array(Type::CHAR, bytes.map_or(Length::Variable, Length::Fixed)),
            Known::Text(strings.span),
        )
    }

    /// A piece is a literal, or a macro that is a string. The final zero does not count.
    fn bytes_of_piece(&mut self, piece: Span) -> Option<u64> {
        let (text, mut bytes) = (piece.text(self.source), 0);
        if !text.starts_with('"') {
            let symbol = self.resolve(Name { span: piece }, Role::Value, None)?;
            return self.types.bytes(self.value_of(symbol).ty)?.checked_sub(1);
        }
        _ = literal_bytes(text, |_| bytes += 1);
        Some(bytes)
    }
}
