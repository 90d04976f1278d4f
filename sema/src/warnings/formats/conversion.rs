//! Reads the `%` parts of a `printf` or `scanf` format.

use minic_diagnostics::Span;
use minic_lexer::Lexer;

use crate::types::Number::{self, *};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    Print,
    Scan,
}

/// What a conversion takes, or for `scanf` what its argument points to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Number(Number),
    Text,
    Pointer,
    /// `%n`, and the conversions of wide characters.
    Unchecked,
    /// C has no such conversion.
    Unknown,
}

#[derive(Clone, Copy)]
pub(super) struct Conversion {
    pub span: Span,
    /// Its length and its letter, as in `ld`.
    pub ending: Span,
    pub wanted: Wanted,
}

/// One for each argument that the string literals at `span` ask for. An unknown one is the last.
pub(super) fn conversions(source: &str, span: Span, family: Family) -> Vec<Conversion> {
    let literals = Lexer::starting_at(&source[..span.end as usize], span.start);
    let (offsets, text): (Vec<u32>, Vec<u8>) = literals
        .flat_map(|literal| {
            (literal.span.start + 1..literal.span.end - 1).map(|at| (at, source.as_bytes()[at as usize]))
        })
        .unzip();
    let span_of = |start: usize, end: usize| {
        Span::from(offsets[start] as usize..source.ceil_char_boundary(offsets[end.min(text.len()) - 1] as usize + 1))
    };
    let past = |from: usize, any_of: &[u8]| from + text[from..].iter().take_while(|byte| any_of.contains(byte)).count();
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(start) = text.get(at..).and_then(|rest| rest.iter().position(|&byte| byte == b'%')).map(|it| at + it)
    {
        let length = match family {
            Family::Print => past(past(start + 1, b"-+ #0"), b"0123456789.*"),
            Family::Scan => past(start + 1, b"*0123456789"),
        };
        let letter = past(length, b"hlLzjt");
        at = letter + 1;
        let wanted = match (text.get(letter), family) {
            (Some(b'%'), _) if letter == start + 1 => continue,
            (Some(b'['), Family::Scan) => {
                let first = at + usize::from(text.get(at) == Some(&b'^')) + 1;
                let close = text.get(first..).and_then(|rest| rest.iter().position(|&byte| byte == b']'));
                at = close.map_or(at, |close| first + close + 1);
                if close.is_some() { Wanted::Text } else { Wanted::Unknown }
            }
            (Some(&name), _) => wanted(&text[length..letter], name, family),
            (None, _) => Wanted::Unknown,
        };
        let conversion =
            Conversion { span: span_of(start, at), ending: span_of(length.min(text.len() - 1), at), wanted };
        let stars = text[start..length].iter().filter(|&&byte| byte == b'*').count();
        if family == Family::Print {
            let width = Conversion { ending: Span::default(), wanted: Wanted::Number(Int), ..conversion };
            found.extend(std::iter::repeat_n(width, stars));
        }
        found.extend((family == Family::Print || stars == 0 || wanted == Wanted::Unknown).then_some(conversion));
        if wanted == Wanted::Unknown {
            break;
        }
    }
    found
}

fn wanted(length: &[u8], letter: u8, family: Family) -> Wanted {
    let is_print = family == Family::Print;
    Wanted::Number(match (letter, length) {
        (b'd' | b'i' | b'u' | b'o' | b'x' | b'X', _) => match length {
            b"h" if !is_print => Short,
            b"hh" if !is_print => Char,
            b"" | b"h" | b"hh" => Int,
            b"l" | b"z" | b"j" | b"t" => Long,
            b"ll" => LongLong,
            _ => return Wanted::Unknown,
        },
        (b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'a' | b'A', _) => match length {
            b"" if !is_print => Float,
            b"" | b"l" => Double,
            b"L" => LongDouble,
            _ => return Wanted::Unknown,
        },
        (b'c', b"") if is_print => Int,
        (b'c', b"") => Char,
        (b's', b"") => return Wanted::Text,
        (b'p', b"") => return Wanted::Pointer,
        (b'n', _) | (b'c' | b's', b"l") => return Wanted::Unchecked,
        _ => return Wanted::Unknown,
    })
}

/// The length and the letter that suit a number.
pub(super) fn ending(number: Number, family: Family) -> &'static str {
    match (number, family) {
        (Char | SignedChar | UnsignedChar, _) => "c",
        (Short, Family::Scan) => "hd",
        (UnsignedShort, Family::Scan) => "hu",
        (Bool | Short | UnsignedShort | Int, _) => "d",
        (Unsigned, _) => "u",
        (Long, _) => "ld",
        (UnsignedLong, _) => "lu",
        (LongLong, _) => "lld",
        (UnsignedLongLong, _) => "llu",
        (Double, Family::Scan) => "lf",
        (Float | Double, _) => "f",
        (LongDouble, _) => "Lf",
    }
}
