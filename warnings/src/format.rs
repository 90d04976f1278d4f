//! The format of a call of `printf`, `scanf` or their like, and where each part of it is written.

use std::ops::Range;

use minic_diagnostics::Span;
use minic_lexer::{Lexer, placed_literal_bytes};
use minic_typed::Expr;
use minic_typed::formats::{Conversion, Family};
use smallvec::SmallVec;

use crate::context::Context;
use crate::shapes::{Call, Shape};
use minic_typed::formats::conversions;

pub(crate) struct Format<'a> {
    pub family: Family,
    /// Its value, up to the first zero.
    pub text: &'a [u8],
    span: Span,
    pub conversions: SmallVec<[Conversion; 4]>,
    /// Those after the format.
    pub arguments: &'a [Expr<'a>],
}

impl<'a> Format<'a> {
    /// The last argument before the `...`, if that is a format, and the program has its text.
    pub fn of(cx: &Context, call: Call<'a>) -> Option<Self> {
        let (family, function) = (Family::of(call.name)?, cx.types.pointee(call.function.ty())?);
        let (fixed, arguments) = call.arguments.split_at_checked(cx.types.parameters(function).len())?;
        let (text, mut all) = (fixed.last()?.as_string()?, SmallVec::new());
        conversions(text, family, |conversion| all.push(conversion));
        Some(Self { family, text, span: fixed.last()?.bare().span(), conversions: all, arguments })
    }

    /// Reads the literals again. Only a warning needs that.
    pub fn places(&self, cx: &Context) -> Places {
        let mut bytes = Vec::new();
        read_literals(cx, self.span, true, &mut bytes);
        let is_exact = bytes.iter().map(|&(byte, _)| byte).take(self.text.len()).eq(self.text.iter().copied());
        Places {
            whole: self.span,
            bytes: Vec::from_iter(bytes.into_iter().map(|(_, place)| place).filter(|_| is_exact)),
        }
    }
}

/// Where each byte of a format is written. That is not known if macros have put it together.
pub(crate) struct Places {
    whole: Span,
    bytes: Vec<Span>,
}

impl Places {
    /// The text of these bytes, if they stand together.
    pub fn exact(&self, bytes: Range<usize>) -> Option<Span> {
        let places = self.bytes.get(bytes)?;
        places.windows(2).all(|pair| pair[0].end == pair[1].start).then_some(places.first()?.cover(*places.last()?))
    }

    /// The best place to show for these bytes.
    pub fn shown(&self, source: &str, bytes: Range<usize>) -> Span {
        let Some((first, last)) = self.bytes.get(bytes.start).zip(self.bytes.get(bytes.end - 1)) else {
            return self.whole;
        };
        // A conversion may go on in a macro that is defined elsewhere.
        Span::new(first.start, source.ceil_char_boundary(first.end.max(last.end) as usize) as u32)
    }
}

fn read_literals(cx: &Context, span: Span, may_expand: bool, bytes: &mut Vec<(u8, Span)>) {
    for token in Lexer::starting_at(cx.source, span.start).take_while(|token| token.span.start < span.end) {
        let (text, start) = (token.span.text(cx.source), token.span.start as usize);
        if text.starts_with('"') {
            _ = placed_literal_bytes(text, |byte, place| {
                bytes.push((byte, Span::from(start + place.start..start + place.end)))
            });
        } else if let Some(used) =
            cx.macros.use_at(token.span).filter(|_| may_expand).map(|found| cx.macros.used_in(found))
            && let Some((name, line)) = used.place.zip(used.line)
        {
            read_literals(cx, Span::new(name.end, line.end), false, bytes);
        }
    }
}
