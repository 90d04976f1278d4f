//! Reads the rules that a student writes in a cell or in a label.

use super::Member;
use super::keywords::split_word;
use super::words::Words;
use crate::words::{is_among, plainly};
use crate::{Nonterminal, RuleId};

const ARROWS: &[&str] = &["-->", "::=", "->", "=>", "-→", "→", "⇒", "- >", ":="];
/// These are terminals too. `?` is what is left of `→` in a file that was saved as ANSI.
const WEAK_ARROWS: &[&str] = &["=", "?"];
const RULE: &str = "rule regla regra prod produccion production";
const NO_RULE: &str = "- -- --- _ . · x ∅ ø {} error err none nada empty vacia vacio sync synch sinc";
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

/// The head of `A -> a A | b`, if those are all its rules.
pub(super) fn defined_head(words: &Words<'_>, text: &str) -> Option<Nonterminal> {
    let (head, bodies) = sides(words, text, ARROWS)?;
    (are_copied(words, text) && bodies.split('|').count() == words.grammar.alternatives(head).len()).then_some(head)
}

/// Whether `text` gives a rule another number than the worksheet does, as in `2) A -> a`.
pub(super) fn has_own_number(words: &Words<'_>, text: &str) -> bool {
    let is_other = |(at, _): (usize, &str)| {
        let (before, rest) = (text[..at].trim_end(), text[at + 1..].trim_start());
        let digits = &before[before.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
        let Some((number, (head, body))) = digits.parse::<usize>().ok().zip(sides(words, rest, ARROWS)) else {
            return false;
        };
        let ends =
            body.match_indices([' ', '\t', '|', ':', ')']).map(|(end, _)| end).take(MAX_CUTS).chain([body.len()]);
        let mut rules = ends.filter(|&end| end > 0).filter_map(|end| with_body(words, head, &body[..end])).peekable();
        let is_numbered = |rule: RuleId| {
            let numbered = number.checked_sub(1).and_then(|index| words.grammar.rules().nth(index));
            numbered.is_some_and(|(_, it)| (it.head, &it.body) == (head, &words.grammar[rule].body))
        };
        rules.peek().is_some() && !rules.any(is_numbered)
    };
    text.match_indices([')', '.', ':', ' ', '\t']).take(MAX_CUTS).any(is_other)
}

/// Whether `text` is written in the grammar's symbols, though the grammar may have no such rule.
pub(super) fn is_legible(words: &Words<'_>, text: &str) -> bool {
    let body = sides(words, text, ARROWS).map_or(text, |(_, body)| body);
    words.string(body).is_some() || text.chars().all(|c| c.is_ascii_digit())
}

/// `3`, `E -> T E'` or `3: E -> T E'`, and in the row of `own` also `T E'`.
pub(super) fn one(words: &Words<'_>, own: Option<Nonterminal>, text: &str) -> Option<RuleId> {
    let text = text.trim();
    let (word, after_word) = split_word(text);
    let is_named = (word.is_empty() || is_among(RULE, &plainly(word))) && words.symbol(word).is_none();
    let number = after_word.trim_start_matches([' ', '.']).trim_start_matches('#');
    let text = if is_named && number.starts_with(|c: char| c.is_ascii_digit()) { number } else { text };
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
        let is_numbered = |it: &&str| it.starts_with(|c: char| c.is_ascii_digit());
        let rest = text.strip_prefix(['r', 'R', 'p', 'P']).filter(is_numbered).unwrap_or(text);
        let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit() || "():. \t".contains(c));
        let before = (&text[..text.len() - rest.len()], rest);
        let after = text.strip_suffix(')').and_then(|it| it.rsplit_once('(')).map(|(rule, number)| (number, rule));
        let in_brackets = text.strip_suffix(')').and_then(|it| it.split_once(" ("));
        let is_same = |(number, rule): (&str, &str)| {
            written(rule).filter(|&it| numbered(number.trim_matches([':', '.', ' ', '\t'])) == Some(it))
        };
        [before].into_iter().chain(after).chain(in_brackets).find_map(is_same)
    };
    // A lone `?` may also say that the student does not know.
    let body = ARROWS.iter().find_map(|arrow| text.strip_prefix(arrow)).map(str::trim);
    let bare = || {
        with_body(words, own?, text)
            .or_else(|| with_body(words, own?, body?))
            .filter(|_| text != "?" || words.symbol(text).is_some())
    };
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
