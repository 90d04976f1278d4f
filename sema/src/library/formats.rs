//! Reads the `%` parts of a `printf` or `scanf` format.

use minic_ast::{Call, Expr, Literal};
use minic_diagnostics::Span;
use minic_lexer::{FullToken, placed_literal_bytes};
use minic_typed::types::Number::{self, *};

use crate::context::Context;
use minic_typed::types::{Arity, Type};

/// A format from a `#define` is read again at each use, so a huge one is not read.
const MAX_SHARED_BYTES: usize = 1024;

/// The format of one call.
pub(crate) struct Format {
    pub family: Family,
    /// Its value, and where each byte of that is written.
    pub text: Vec<u8>,
    pub places: Vec<Span>,
    /// One for each argument that it asks for. One that C does not have is the last.
    pub conversions: Vec<Conversion>,
    /// The position of the argument after it.
    pub first_argument: usize,
}

impl Format {
    /// The last argument before the `...` of `function`, if that is a format, and the program has its text.
    pub fn of(cx: &Context, call: &Call<'_>, function: Type) -> Option<Self> {
        cx.types.signature(function).filter(|signature| signature.arity == Arity::AtLeast)?;
        let (family, first_argument) = (Family::of(cx.callee_name(call))?, cx.types.parameters(function).len());
        let Expr::Strings(strings) = call.arguments.get(first_argument.checked_sub(1)?)?.ungrouped() else {
            return None;
        };
        let is_readable = |&piece: &Literal| {
            piece.is_written()
                || piece.spelt_at != FullToken::NOWHERE && cx.literal_text(piece).len() <= MAX_SHARED_BYTES
        };
        let (text, places) = strings.pieces.iter().all(is_readable).then(|| value_of(cx, strings.pieces))?;
        let conversions = conversions(cx.source, &text, &places, family);
        Some(Self { family, text, places, conversions, first_argument })
    }

    /// Each `&` or `$` that stands where a `%` would make a conversion.
    pub fn mistyped_percents(&self) -> impl Iterator<Item = Span> {
        let is_mistyped = |pair: &[u8]| matches!(pair, [b'&' | b'$', b'd' | b'f' | b'c' | b's' | b'l']);
        self.text.windows(2).zip(&self.places).filter(move |(pair, _)| is_mistyped(pair)).map(|(_, &place)| place)
    }
}

/// The string up to its first zero, and where each byte of that is written.
fn value_of(cx: &Context, pieces: &[Literal]) -> (Vec<u8>, Vec<Span>) {
    let room = pieces.iter().map(|&piece| cx.literal_text(piece).len()).sum();
    let (mut text, mut places) = (Vec::with_capacity(room), Vec::with_capacity(room));
    for &piece in pieces {
        let start = piece.spelt_at as usize;
        _ = placed_literal_bytes(cx.literal_text(piece), |byte, place| {
            text.push(byte);
            places.push(Span::from(start + place.start..start + place.end));
        });
    }
    text.truncate(text.iter().position(|&byte| byte == 0).unwrap_or(text.len()));
    places.truncate(text.len());
    (text, places)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Family {
    Print,
    Scan,
}

impl Family {
    pub fn of(function: &str) -> Option<Self> {
        match function {
            "printf" | "fprintf" | "sprintf" | "snprintf" => Some(Self::Print),
            "scanf" | "fscanf" | "sscanf" => Some(Self::Scan),
            _ => None,
        }
    }
}

/// What a conversion takes, or for `scanf` what its argument points to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Number(Number),
    /// An `int` that is printed as a character.
    Character,
    Text,
    Pointer,
    /// `%n` stores a count in a variable of this type.
    Count(Number),
    /// The conversions of wide characters.
    Unchecked,
    /// C has no such conversion.
    Unknown,
    /// `%.`, which only `printf` has.
    Precision,
}

#[derive(Clone, Copy)]
pub(crate) struct Conversion {
    pub span: Span,
    /// Its length and its letter, as in `ld`, if they stand in one literal.
    pub ending: Option<Span>,
    pub wanted: Wanted,
}

fn conversions(source: &str, text: &[u8], places: &[Span], family: Family) -> Vec<Conversion> {
    let span_of = |start: usize, end: usize| {
        let last = places[end.min(text.len()) - 1];
        // A conversion may go on in a macro that is defined elsewhere.
        let end = if last.start < places[start].start { places[start].end } else { last.end };
        Span::from(places[start].start as usize..source.ceil_char_boundary(end as usize))
    };
    let past = |from: usize, any_of: &[u8]| from + text[from..].iter().take_while(|byte| any_of.contains(byte)).count();
    let (mut found, mut at) = (Vec::new(), 0);
    let find = |from: usize, sign: u8| Some(from + text.get(from..)?.iter().position(|&byte| byte == sign)?);
    while let Some(start) = find(at, b'%') {
        let length = match family {
            Family::Print => past(past(start + 1, b"-+ #0"), b"0123456789.*"),
            Family::Scan => past(start + 1, b"*0123456789"),
        };
        let letter = past(length, b"hlLzjt");
        at = letter + 1;
        let wanted = match (text.get(letter), family) {
            (Some(b'%'), _) if letter == start + 1 => continue,
            (Some(&name), _) if !has_right_options(&text[start + 1..length], name, family) => Wanted::Unknown,
            (Some(b'['), Family::Scan) => {
                // A `]` that comes first is a member of the set.
                let close = find(at + usize::from(text.get(at) == Some(&b'^')) + 1, b']');
                at = close.map_or(at, |close| close + 1);
                if close.is_some() { Wanted::Text } else { Wanted::Unknown }
            }
            (Some(b'.'), Family::Scan) => Wanted::Precision,
            (Some(&name), _) => wanted(&text[length..letter], name, family),
            (None, _) => Wanted::Unknown,
        };
        let ending = Some(span_of(length.min(text.len() - 1), at)).filter(|ending| ending.range().len() == at - length);
        let conversion = Conversion { span: span_of(start, at), ending, wanted };
        let is_last = matches!(wanted, Wanted::Unknown | Wanted::Precision);
        let stars = text[start..length].iter().filter(|&&byte| byte == b'*').count();
        if family == Family::Print {
            let width = Conversion { ending: None, wanted: Wanted::Number(Int), ..conversion };
            found.extend(std::iter::repeat_n(width, stars));
        }
        found.extend((family == Family::Print || stars == 0 || is_last).then_some(conversion));
        if is_last {
            break;
        }
    }
    found
}

/// Whether C17 allows `options` between a `%` and the length before `letter`.
fn has_right_options(options: &[u8], letter: u8, family: Family) -> bool {
    let is_digits = |part: &[u8]| part.iter().all(u8::is_ascii_digit);
    if family == Family::Scan {
        let width = options.strip_prefix(b"*").unwrap_or(options);
        return is_digits(width) && (width.is_empty() || width.iter().any(|&digit| digit != b'0'));
    }
    let (flags, sizes) = options.split_at(options.iter().take_while(|byte| b"-+ #0".contains(byte)).count());
    let parts = || sizes.split(|&byte| byte == b'.');
    let is_only_for = |letters: &[u8], is_there: bool| !is_there || letters.contains(&letter);
    parts().count() <= 2
        && parts().all(|size| size == b"*" || is_digits(size))
        && is_only_for(b"oxXaAeEfFgG", flags.contains(&b'#'))
        && is_only_for(b"diouxXaAeEfFgG", flags.contains(&b'0'))
        && is_only_for(b"diouxXaAeEfFgGs", sizes.contains(&b'.'))
        && (letter != b'n' || options.is_empty())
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
        (b'c', b"") if is_print => return Wanted::Character,
        (b'c', b"") => Char,
        (b's', b"") => return Wanted::Text,
        (b'p', b"") => return Wanted::Pointer,
        (b'n', _) if let Wanted::Number(number) = wanted(length, b'd', Family::Scan) => return Wanted::Count(number),
        (b'c' | b's', b"l") => return Wanted::Unchecked,
        _ => return Wanted::Unknown,
    })
}

/// The length and the letter that suit a number.
pub(crate) fn ending(number: Number, family: Family) -> &'static str {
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
