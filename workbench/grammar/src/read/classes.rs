//! Classes of characters, each of which is one terminal: `[a-z]`, `"0" .. "9"`, `a | ... | z`.

use std::ops::RangeInclusive;

use super::lexeme::{Kind, Lexeme, span_of};

const MAX_BYTES: usize = 128;

/// The length of the class in brackets that starts `text`. `[sign]` and `[else-part]` are none.
pub(super) fn bracketed_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('[')?;
    let inside = &rest[..rest[..rest.floor_char_boundary(MAX_BYTES)].find(']')?];
    let is_special = inside.len() > 1 && inside.starts_with(['^', '\\']) || inside.starts_with("#x");
    let is_signs = inside.len() > 1 && inside.chars().all(|c| "+-*/".contains(c));
    (is_special || is_signs || ranges(inside).is_some()).then_some(inside.len() + 2)
}

/// The length of the regular expression in slashes that starts `text`. It has a class or an escape in it.
pub(super) fn pattern_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('/').filter(|rest| !rest.starts_with([' ', '/', '|']))?;
    let mut slashes = rest[..rest.floor_char_boundary(MAX_BYTES)].match_indices('/').map(|(at, _)| at);
    let end = slashes.find(|&at| !rest[..at].ends_with('\\') || rest[..at].ends_with("\\\\"))?;
    let flags = rest[end + 1..].bytes().take_while(|flag| b"imsux".contains(flag)).count();
    rest[..end].contains(['[', '\\']).then_some(end + 2 + flags)
}

/// What `a-z0-9_` holds, if it has a range, and no letter outside one.
fn ranges(inside: &str) -> Option<Vec<RangeInclusive<char>>> {
    let chars: Vec<char> = inside.chars().collect();
    let (mut ranges, mut rest, mut has_range) = (Vec::new(), chars.as_slice(), false);
    loop {
        rest = match *rest {
            [] => return has_range.then_some(ranges),
            [first, '-', last, ref rest @ ..] if is_range(first, last) => {
                ranges.push(first..=last);
                has_range = true;
                rest
            }
            [only, ref rest @ ..] if !only.is_ascii_alphabetic() && !"\"'|[".contains(only) => {
                ranges.push(only..=only);
                rest
            }
            _ => return None,
        };
    }
}

fn is_range(first: char, last: char) -> bool {
    let sort = |c: char| (c.is_alphanumeric(), c.is_numeric(), c.is_uppercase());
    first < last && first.is_alphanumeric() && sort(first) == sort(last)
}

/// The ASCII characters of a class, which stand for it in a sentence.
pub(super) fn members(class: &Lexeme) -> impl Iterator<Item = char> + use<> {
    let inside = class.spelling.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let ranges = inside.filter(|it| !it.starts_with('^')).and_then(ranges).unwrap_or_default();
    ranges.into_iter().flat_map(|range| range.take_while(|c| c.is_ascii() && !c.is_ascii_control()))
}

pub(super) fn is_class(lexeme: &Lexeme) -> bool {
    lexeme.is_quoted() && lexeme.spelling.starts_with(['[', '/']) && lexeme.spelling.len() > 1
}

/// Makes a class of each `a | ... | z`, and `with_ranges` of each `"a" .. "z"` and `"a"-"z"` too.
pub(super) fn merge(body: &mut Vec<Lexeme>, with_ranges: bool) {
    let (written, mut at) = (std::mem::take(body), 0);
    while let Some(first) = written.get(at) {
        let (class, length) = class_at(&written[at..], with_ranges).unwrap_or_else(|| (first.clone(), 1));
        body.push(class);
        at += length;
        close_brackets(body);
    }
}

/// `['a'-'z' '_']` and `['a-z']` are one class, and no option.
fn close_brackets(body: &mut Vec<Lexeme>) {
    let Some((_, before)) = body.split_last().filter(|(last, _)| last.is("]") && !last.follows_blank) else { return };
    let inner = before.iter().rev().take(16).take_while(|it| it.is_quoted()).count();
    let Some(open) = (before.len() - inner).checked_sub(1).filter(|&open| before[open].is("[")) else { return };
    let bare =
        before[open + 1..].iter().map(|it| if is_class(it) { it.text.trim_matches(['[', ']']) } else { &it.text });
    let inside: String = bare.collect();
    if ranges(&inside).is_some() {
        let class = Lexeme { span: span_of(&body[open..]), ..body[open].respelt(Kind::Quoted, format!("[{inside}]")) };
        body.splice(open.., [class]);
    }
}

fn class_at(lexemes: &[Lexeme], with_ranges: bool) -> Option<(Lexeme, usize)> {
    let character = |it: &Lexeme| it.text.chars().next().filter(|first| first.len_utf8() == it.text.len());
    let (start, first) = (&lexemes[0], character(&lexemes[0])?);
    let is_bar = |at: usize| usize::from(lexemes.get(at).is_some_and(Lexeme::is_bar));
    let before = 1 + is_bar(1);
    let dots = match lexemes.get(before)? {
        it if !it.is_quoted() && ["…", "..."].contains(&it.text.as_str()) || it.is("-") && before == 1 => 1,
        _ => Some(lexemes[before..].iter().take(5).take_while(|it| it.is(".")).count()).filter(|&dots| dots > 1)?,
    };
    let after = before + dots + is_bar(before + dots);
    let (end, last) = lexemes.get(after).and_then(|end| Some((end, character(end)?)))?;
    let is_quoted = start.is_quoted() && end.is_quoted();
    // `a-b` is a subtraction, and `a-z` is not.
    let is_meant = match (lexemes[before].is("-"), after - dots) {
        (true, 1) => with_ranges && (is_quoted || !end.follows_blank && (first..last).count() > 6),
        (true, _) => false,
        (false, 1) => with_ranges || dots != 2 || is_quoted,
        (false, _) => true,
    };
    let class = start.respelt(Kind::Quoted, format!("[{first}-{last}]"));
    (is_meant && is_range(first, last)).then(|| (Lexeme { span: span_of(&lexemes[..=after]), ..class }, after + 1))
}
