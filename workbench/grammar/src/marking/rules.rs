//! Reads the rules that a student writes in a cell or in a label.

use super::Member;
use super::words::Words;
use crate::words::{is_among, plainly};
use crate::{Nonterminal, RuleId};

const ARROWS: &[&str] = &["-->", "::=", "->", "=>", "-→", "→", "⇒", "- >", ":="];
/// These are terminals too. `?` is what is left of `→` in a file that was saved as ANSI.
const WEAK_ARROWS: &[&str] = &["=", "?"];
const NO_RULE: &str = "- -- --- x ∅ ø {} error err none nada empty vacia vacio sync synch sinc";
/// The most places at which a cell is tried for the end of a rule.
const MAX_CUTS: usize = 64;

pub(super) fn ends_with_arrow(text: &str) -> bool {
    ARROWS.iter().chain(WEAK_ARROWS).any(|arrow| text.ends_with(arrow))
}

/// The head and the right side of `E -> T E'`.
fn sides<'t>(words: &Words<'_>, text: &'t str, arrows: &[&str]) -> Option<(Nonterminal, &'t str)> {
    arrows.iter().find_map(|arrow| {
        let (head, body) = text.split_once(arrow)?;
        Some((words.head(head)?, body.trim()))
    })
}

fn with_body(words: &Words<'_>, head: Nonterminal, body: &str) -> Option<RuleId> {
    let body = words.string(body).or_else(|| words.may_be_empty(body).then(Vec::new))?;
    words.grammar.alternatives(head).iter().copied().find(|&rule| words.grammar[rule].body == body)
}

pub(super) fn starts_as_rule(words: &Words<'_>, text: &str) -> bool {
    sides(words, text, ARROWS).is_some()
}

/// Whether `text` only repeats rules of the grammar.
pub(super) fn are_copied(words: &Words<'_>, text: &str) -> bool {
    // With no number in it, `(:` is the column of a cell.
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || "():. \t".contains(c));
    let text = if text[..text.len() - rest.len()].contains(char::is_numeric) { rest } else { text };
    sides(words, text, ARROWS).is_some_and(|(head, bodies)| {
        bodies.split('|').all(|body| !body.trim().is_empty() && with_body(words, head, body.trim()).is_some())
    })
}

/// Whether `text` is written in the grammar's symbols, though the grammar may have no such rule.
pub(super) fn is_legible(words: &Words<'_>, text: &str) -> bool {
    let body = sides(words, text, ARROWS).map_or(text, |(_, body)| body);
    words.string(body).is_some() || text.chars().all(|c| c.is_ascii_digit())
}

/// `3`, `E -> T E'` or `3: E -> T E'`, and in the row of `own` also `T E'`.
pub(super) fn one(words: &Words<'_>, own: Option<Nonterminal>, text: &str) -> Option<RuleId> {
    let text = text.trim();
    let numbered = |number: &str| {
        let number: usize = number.trim_matches(['(', ')', 'r', 'R', 'p', 'P']).parse().ok()?;
        (1..=words.grammar.rules().len()).contains(&number).then(|| RuleId::from_index(number - 1))
    };
    let written = |text: &str| {
        let (head, body) = sides(words, text, ARROWS).or_else(|| sides(words, text, WEAK_ARROWS))?;
        with_body(words, head, body)
    };
    // A number beside a rule must be that rule's.
    let labelled = || {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || "():. ".contains(c));
        let before = (&text[..text.len() - rest.len()], rest);
        let after = text.strip_suffix(')').and_then(|it| it.rsplit_once('(')).map(|(rule, number)| (number, rule));
        let is_same = |(number, rule): (&str, &str)| {
            written(rule).filter(|&it| numbered(number.trim_matches([':', '.', ' '])) == Some(it))
        };
        [before].into_iter().chain(after).find_map(is_same)
    };
    // A lone `?` may also say that the student does not know.
    let bare = || with_body(words, own?, text).filter(|_| text != "?" || words.symbol(text).is_some());
    numbered(text).or_else(|| written(text)).or_else(labelled).or_else(|| bare().filter(|_| !text.is_empty()))
}

/// Each thing that `given` can mean in the row of `head`. There is at least one.
pub(super) fn readings(words: &Words<'_>, head: Nonterminal, given: &str) -> Vec<Vec<Member>> {
    let mut readings = Vec::new();
    for text in [given].into_iter().chain(without_remark(words, given)) {
        let says_nothing = is_among(NO_RULE, &plainly(text)) && (words.symbol(text).is_none() || text == "-");
        // `1` may be a right side too.
        let as_body = with_body(words, head, text).filter(|_| words.symbol(text).is_some());
        readings.extend(as_body.map(|rule| vec![Member::Rule(rule)]));
        if says_nothing && as_body.is_none() {
            return vec![Vec::new()];
        }
        let inside = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        readings.extend(inside.into_iter().chain([text]).map(|it| listed(words, head, it)));
    }
    readings
}

/// Without the prose after the rules, and then without a last mark too. Prose that has another rule in it is no mere remark.
fn without_remark<'t>(words: &Words<'_>, given: &'t str) -> [&'t str; 2] {
    let prose = words.first_prose(given).filter(|&at| at > 0 && !ARROWS.iter().any(|it| given[at..].contains(it)));
    let before = given[..prose.unwrap_or(given.len())].trim_end();
    let is_last_mark = |c: char| ".;,".contains(c) || prose.is_some() && "(-".contains(c);
    let cut = before.strip_suffix(is_last_mark).filter(|it| !it.is_empty() && !ends_with_arrow(it.trim_end()));
    [before, cut.unwrap_or(before).trim_end()]
}

/// What separates the rules of a cell may be a terminal too, so the longest rule is taken each time.
fn listed(words: &Words<'_>, head: Nonterminal, text: &str) -> Vec<Member> {
    let is_numbers =
        text.chars().all(|c| c.is_ascii_digit() || " ,/;".contains(c)) && one(words, Some(head), text).is_none();
    let is_separator = |c: char| "|,/;".contains(c) || is_numbers && c == ' ';
    let (mut members, mut rest) = (Vec::new(), text.trim());
    while !rest.is_empty() {
        let cuts: Vec<usize> =
            rest.match_indices(is_separator).map(|(at, _)| at).take(MAX_CUTS).chain([rest.len()]).collect();
        let Some((cut, found)) =
            cuts.into_iter().rev().find_map(|cut| Some((cut, one(words, Some(head), &rest[..cut])?)))
        else {
            return members.into_iter().chain([Member::Unknown(rest.to_owned())]).collect();
        };
        members.push(Member::Rule(found));
        rest = rest[cut..].strip_prefix(is_separator).unwrap_or_default().trim_start();
    }
    members
}
