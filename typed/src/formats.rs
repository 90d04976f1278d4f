//! Reads the `%` parts of a `printf` or `scanf` format, which say what types the other arguments must have.

use std::ops::Range;

use crate::types::Number::{self, *};

/// The two kinds of function that take a format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// `printf` and its like.
    Print,
    /// `scanf` and its like.
    Scan,
}

impl Family {
    /// That of the library's function with this name.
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
pub enum Wanted {
    /// A number of this type.
    Number(Number),
    /// An `int` that is printed as a character.
    Character,
    /// A string.
    Text,
    /// Any address.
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

/// A part of a format that asks for an argument.
#[derive(Clone)]
pub struct Conversion {
    /// Its place in the format.
    pub bytes: Range<usize>,
    /// Where its length and its letter start, as in `ld`. A `*` for a width has none.
    pub ending: Option<usize>,
    /// What it asks for.
    pub wanted: Wanted,
}

/// One for each argument that the format `text` asks for. One that C does not have is the last.
pub fn conversions(text: &[u8], family: Family, mut take: impl FnMut(Conversion)) {
    let past =
        |from: usize, is_part: fn(&u8) -> bool| from + text[from..].iter().take_while(|byte| is_part(byte)).count();
    let find = |from: usize, sign: u8| Some(from + memchr::memchr(sign, text.get(from..)?)?);
    let mut at = 0;
    while let Some(start) = find(at, b'%') {
        let length = match family {
            Family::Print => past(past(start + 1, is_flag), |byte| matches!(byte, b'0'..=b'9' | b'.' | b'*')),
            Family::Scan => past(start + 1, |byte| matches!(byte, b'0'..=b'9' | b'*')),
        };
        let (letter, options) =
            (past(length, |byte| matches!(byte, b'h' | b'l' | b'L' | b'z' | b'j' | b't')), &text[start + 1..length]);
        at = letter + 1;
        let wanted = match (text.get(letter), family) {
            (Some(b'%'), _) if letter == start + 1 => continue,
            (Some(&name), _) if !options.is_empty() && !has_right_options(options, name, family) => Wanted::Unknown,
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
        let (bytes, is_last) = (start..at.min(text.len()), matches!(wanted, Wanted::Unknown | Wanted::Precision));
        for _ in options.iter().filter(|&&byte| byte == b'*' && family == Family::Print) {
            take(Conversion { bytes: bytes.clone(), ending: None, wanted: Wanted::Number(Int) });
        }
        if family == Family::Print || options.first() != Some(&b'*') || is_last {
            take(Conversion { bytes, ending: Some(length), wanted });
        }
        if is_last {
            break;
        }
    }
}

fn is_flag(byte: &u8) -> bool {
    matches!(byte, b'-' | b'+' | b' ' | b'#' | b'0')
}

/// Whether C17 allows `options` between a `%` and the length before `letter`.
fn has_right_options(options: &[u8], letter: u8, family: Family) -> bool {
    let is_digits = |part: &[u8]| part.iter().all(u8::is_ascii_digit);
    if family == Family::Scan {
        let width = options.strip_prefix(b"*").unwrap_or(options);
        return is_digits(width) && (width.is_empty() || width.iter().any(|&digit| digit != b'0'));
    }
    let (flags, sizes) = options.split_at(options.iter().take_while(|byte| is_flag(byte)).count());
    let parts = || sizes.split(|&byte| byte == b'.');
    let is_only_for = |letters: &[u8], is_there: bool| !is_there || letters.contains(&letter);
    parts().count() <= 2
        && parts().all(|size| size == b"*" || is_digits(size))
        && is_only_for(b"oxXaAeEfFgG", flags.contains(&b'#'))
        && is_only_for(b"diouxXaAeEfFgG", flags.contains(&b'0'))
        && is_only_for(b"diouxXaAeEfFgGs", sizes.contains(&b'.'))
        && letter != b'n'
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
pub fn ending(number: Number, family: Family) -> &'static str {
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
