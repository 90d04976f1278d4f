//! Reads the set that a student gives, among the working before it and the reasons after it. A mark that is one of the
//! grammar's symbols is left alone.

use super::Member;
use super::keywords::starts_with_keyword;
use super::sheet::Readings;
use super::words::{Word, Words};
use crate::read::is_word_for_empty;
use crate::words::{is_among, plainly};

const NO_MEMBER: &str = "- ∅ ø {} none nada vacia";
/// Besides commas and blanks.
const SEPARATORS: [&str; 3] = [";", "|", "/"];
const OPERATORS: [char; 7] = ['∪', 'U', 'u', '+', '-', '\\', '∩'];

/// Each thing that `given` can mean. There is at least one likely reading.
pub(super) fn readings(words: &Words<'_>, given: &str) -> Readings {
    let given = &joined(words, unpunctuated(words, last_side(words, without_reason(words, given))));
    if is_among(NO_MEMBER, &plainly(given)) && words.symbol(given).is_none() {
        return Readings::from(vec![Vec::new()]);
    }
    let inside = given.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    // Taking one set from another is working, and no result.
    if words.symbol("}").is_none() && inside.is_some_and(|it| it.contains('}')) {
        return Readings::from(vec![vec![Member::Unknown(given.clone())]]);
    }
    let mut readings = Readings::from(match inside {
        Some(inside) => [false, true].map(|it| members(words, inside, it)).into(),
        None => vec![members(words, given, true)],
    });
    // The braces may be members themselves, as in `{, id, }`.
    if let Some(inside) = inside.map(str::trim).filter(|_| words.symbol("{").and(words.symbol("}")).is_some()) {
        match inside.starts_with(',') && inside.ends_with(',') {
            true => readings.likely.push(members(words, given, true)),
            false => readings.unlikely.extend((!inside.contains(',')).then(|| members(words, given, true))),
        }
    }
    let is_spaced = SEPARATORS.iter().any(|mark| given.contains(&format!(" {mark} ")));
    let list = if is_spaced { &mut readings.unlikely } else { &mut readings.likely };
    list.extend(without_separators(words, inside.unwrap_or(given)));
    readings
}

/// `a; b; c`, where the mark between the members is a terminal too.
fn without_separators(words: &Words<'_>, text: &str) -> Option<Vec<Member>> {
    let member = |word: Word| word.member.or(words.symbol(",").map(Member::Symbol));
    let all: Vec<Member> = words.split(text).into_iter().map(member).collect::<Option<_>>()?;
    let is_between_all = |mark: &&str| {
        let mark = words.symbol(mark).map(Member::Symbol);
        all.iter().skip(1).step_by(2).all(|it| Some(it) == mark.as_ref())
    };
    (all.len() % 2 == 1 && SEPARATORS.iter().any(is_between_all)).then(|| all.iter().step_by(2).cloned().collect())
}

/// Whether `text` goes on with the set before it, as `∪ FIRST(T)` and `= { a }` do.
fn goes_on(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '\t', ')']);
    let is_operand = |it: &str| it.starts_with('{') || starts_with_keyword(it) || is_word_for_empty(it);
    text.starts_with('=')
        || text.strip_prefix(OPERATORS).is_some_and(|it| is_operand(it.trim_start_matches([' ', '('])))
}

/// Cuts `{ $ } because …` after its set. Words that lead to another bare set, as `or { a }` does, are no reason.
fn without_reason<'t>(words: &Words<'_>, given: &'t str) -> &'t str {
    let prose = words.first_prose(given);
    let Some(end) = given[..prose.unwrap_or(given.len())].rfind('}').map(|at| at + 1) else { return given };
    let after = &given[end..];
    let names_a_set = after.split([' ', '(']).any(starts_with_keyword);
    let are_members = after.split_whitespace().all(|it| words.terminal(it).is_some() || is_word_for_empty(it));
    let is_reason = !goes_on(after) && !are_members && (names_a_set || !after.contains('}'));
    if is_reason && (prose.is_some() || words.symbol("}").is_none()) { &given[..end] } else { given }
}

/// The result of `FIRST(T) ∪ { a } = { a, b }`, or the last of several rounds.
fn last_side<'t>(words: &Words<'_>, given: &'t str) -> &'t str {
    let starts_result = |&(at, sign): &(usize, &str)| {
        let (before, after) = (given[..at].trim_end(), given[at + sign.len()..].trim_start());
        let is_between_sets = before.ends_with(['}', ')', '∅']) && after.starts_with('{');
        is_between_sets || sign == "=" && (words.symbol(sign).is_none() || starts_with_keyword(before))
    };
    let signs = ["=", "=>", "->", "⇒", "→", "\t", "|"].iter().flat_map(|sign| given.match_indices(sign));
    given[signs.filter(starts_result).map(|(at, sign)| at + sign.len()).max().unwrap_or(0)..].trim()
}

/// Without the mark that ends a sentence.
fn unpunctuated<'t>(words: &Words<'_>, given: &'t str) -> &'t str {
    let Some(before) = given.strip_suffix(['.', ';', ',']).map(str::trim_end) else { return given };
    let is_after_set = before.starts_with('{') && before.ends_with('}');
    if is_after_set || words.symbol(&given[given.len() - 1..]).is_none() { before } else { given }
}

/// One set in braces, from `{ a } ∪ { b }`, `[ a; b ]` or `{ a, b`.
fn joined(words: &Words<'_>, given: &str) -> String {
    let is_free = |mark: &str| words.symbol(mark).is_none();
    let in_brackets = given.strip_prefix('[').and_then(|it| it.strip_suffix(']')).filter(|_| is_free("["));
    let mut text = in_brackets.map_or_else(|| given.to_owned(), |inside| format!("{{{inside}}}"));
    for union in ["∪", "U", "u", "+"] {
        for blank in ["", " "] {
            text = text.replace(&format!("}}{blank}{union}{blank}{{"), " ");
        }
    }
    if is_free("{")
        && is_free("}")
        && text.starts_with('{')
        && !text.match_indices('}').any(|(at, _)| goes_on(&text[at + 1..]))
    {
        text = format!("{{{}}}", text.replace(['{', '}', '∪'], " "));
    }
    SEPARATORS.into_iter().filter(|it| is_free(it)).fold(text, |text, separator| text.replace(separator, " "))
}

/// A comma is a member where no other stands before it, and at the end after a blank.
/// With `counts_lone_comma`, so is the only one, after a blank.
fn members(words: &Words<'_>, text: &str, counts_lone_comma: bool) -> Vec<Member> {
    let (split, comma) = (words.split(text), words.symbol(",").map(Member::Symbol));
    let is_lone = counts_lone_comma && split.iter().filter(|word| word.member.is_none()).count() == 1;
    let (mut members, mut awaits_member, count) = (Vec::new(), true, split.len());
    for (Word { member, follows_blank }, number) in split.into_iter().zip(1..) {
        let is_member = awaits_member || follows_blank && (is_lone || number == count);
        let member = member.or_else(|| comma.clone().filter(|_| is_member));
        awaits_member = member.is_none();
        members.extend(member);
    }
    members
}
