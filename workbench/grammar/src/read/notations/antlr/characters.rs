//! The characters of ANTLR's literals and sets.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// What `'a\n'` holds, as code points.
pub(super) fn of_literal(literal: &str) -> Option<Vec<u32>> {
    let (mut rest, mut points) = (literal.strip_prefix('\'')?.strip_suffix('\'')?, Vec::new());
    while !rest.is_empty() {
        points.push(take_point(&mut rest)?);
    }
    Some(points)
}

/// What `[a-z\p{Lu}]` holds.
pub(super) fn of_set(set: &str) -> Option<ClassUnicode> {
    let (mut rest, mut ranges) = (set.strip_prefix('[')?.strip_suffix(']')?, Vec::new());
    while !rest.is_empty() {
        let part = if rest.starts_with(r"\p{") || rest.starts_with(r"\P{") {
            let (property, after) = rest.split_at(rest.find('}')? + 1);
            rest = after;
            of_regex(&regex_syntax::parse(property).ok()?)?
        } else {
            let first = take_point(&mut rest)?;
            match rest.strip_prefix('-').filter(|after| !after.is_empty()) {
                Some(after) => {
                    rest = after;
                    range(first, take_point(&mut rest)?)
                }
                None => range(first, first),
            }
        };
        ranges.extend_from_slice(part.ranges());
    }
    Some(ClassUnicode::new(ranges))
}

/// The halves of UTF-16 pairs are left out, since no text has them.
pub(super) fn range(first: u32, last: u32) -> ClassUnicode {
    let (first, last) =
        ((first..=last).find_map(char::from_u32), (first..=last.min(char::MAX.into())).rev().find_map(char::from_u32));
    ClassUnicode::new(first.zip(last).map(|(first, last)| ClassUnicodeRange::new(first, last)))
}

/// What a pattern matches, if that is always one character.
pub(super) fn of_regex(regex: &Hir) -> Option<ClassUnicode> {
    match regex.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.clone()),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
        HirKind::Literal(literal) => {
            let only: char = str::from_utf8(&literal.0).ok()?.parse().ok()?;
            Some(range(only.into(), only.into()))
        }
        HirKind::Alternation(parts) => {
            let classes = parts.iter().map(of_regex).collect::<Option<Vec<_>>>()?;
            Some(ClassUnicode::new(classes.iter().flat_map(ClassUnicode::ranges).copied()))
        }
        _ => None,
    }
}

fn take_point(rest: &mut &str) -> Option<u32> {
    if let Some(after) = rest.strip_prefix(r"\u") {
        let (digits, after) = after.strip_prefix('{').map_or(after.split_at_checked(4), |it| it.split_once('}'))?;
        *rest = after;
        return u32::from_str_radix(digits, 16).ok().filter(|&point| point <= char::MAX.into());
    }
    let mut chars = rest.chars();
    let c = match chars.next()? {
        '\\' => match chars.next()? {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'b' => '\u{8}',
            'f' => '\u{C}',
            other => other,
        },
        other => other,
    };
    *rest = chars.as_str();
    Some(c.into())
}
