//! Reads the two sides of a line such as `FIRST(E) = { (, id }`, in English, Spanish or Portuguese.

use unicode_normalization::UnicodeNormalization;

use super::words::{Word, Words};
use super::{Member, Question};
use crate::{Nonterminal, RuleId, Symbol};

const NULLABLE: &str = "nullable anulable anulavel";
const FIRST: &str = "first firsts primero primeros prim pri primeiro";
const FOLLOW: &str = "follow follows siguiente siguientes sig seguinte";
const PREDICT: &str = "predict pred prediction prediccion select director directores sd";
const CELL: &str = "m t table tabla tabela";
const ARROWS: &[&str] = &["-->", "::=", "->", "=>", "→", "⟶"];
const NOTHING: &str = "- – — ∅ ø {} error none nada vacia";
/// A longer line is no student's.
const MAX_BYTES: usize = 4_096;

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|it| it == word)
}

/// Without accents or capitals.
fn plainly(word: &str) -> String {
    word.trim().nfd().filter(|&c| !unicode_normalization::char::is_combining_mark(c)).collect::<String>().to_lowercase()
}

/// The word before the bracket and what follows that, if `line` has the shape of an answer.
pub(super) fn opening(line: &str) -> Option<(String, &str)> {
    let line = line.trim_start_matches(|c: char| c.is_whitespace() || c.is_ascii_digit() || "-*.)•".contains(c));
    let (word, rest) = line.split_at(line.find(|c: char| !c.is_alphabetic())?);
    let (keyword, rest) = (plainly(word), rest.trim_start().strip_prefix(['(', '['])?);
    let is_known = [NULLABLE, FIRST, FOLLOW, PREDICT, CELL].iter().any(|list| is_among(list, &keyword));
    (is_known || !word.is_empty() && rest.contains('=')).then_some((keyword, rest))
}

/// The question, and the answer's text. A bracket or `=` may be a terminal, so each place where they meet is tried.
pub(super) fn read<'t>(words: &Words<'_>, keyword: &str, rest: &'t str) -> Option<(Question, &'t str)> {
    rest.match_indices([')', ']']).filter(|_| rest.len() <= MAX_BYTES).find_map(|(at, _)| {
        let after = rest[at + 1..].trim();
        let given = after.strip_prefix(['=', ':']).or(after.is_empty().then_some(""))?;
        Some((question(words, keyword, rest[..at].trim())?, given.trim()))
    })
}

fn question(words: &Words<'_>, keyword: &str, inside: &str) -> Option<Question> {
    let head = |text: &str| words.symbol(text.trim())?.nonterminal();
    match keyword {
        _ if is_among(NULLABLE, keyword) => head(inside).map(Question::Nullable),
        _ if is_among(FIRST, keyword) => words.string(inside).filter(|_| !inside.is_empty()).map(Question::First),
        _ if is_among(FOLLOW, keyword) => head(inside).map(Question::Follow),
        _ if is_among(PREDICT, keyword) => rule(words, None, inside).map(Question::Predict),
        _ if is_among(CELL, keyword) => {
            let (row, column) = inside.split_once(',').or_else(|| inside.split_once("]["))?;
            let Symbol::Terminal(column) = words.symbol(column.trim())? else { return None };
            Some(Question::Cell(head(row)?, column))
        }
        _ => None,
    }
}

/// `3`, `E -> T E'` or `3: E -> T E'`, and in the row of `own` also `T E'`.
fn rule(words: &Words<'_>, own: Option<Nonterminal>, text: &str) -> Option<RuleId> {
    let (grammar, text) = (words.grammar, text.trim());
    let numbered = |number: &str| {
        let number: usize = number.trim_matches(['(', ')', 'r', 'R']).parse().ok()?;
        (1..=grammar.rules().len()).contains(&number).then(|| RuleId::from_index(number - 1))
    };
    let with_body = |head: Nonterminal, body: &str| {
        let body = words.string(body)?;
        grammar.alternatives(head).iter().copied().find(|&rule| grammar[rule].body == body)
    };
    let written = || {
        let (at, arrow) =
            ARROWS.iter().filter_map(|arrow| Some((text.find(arrow)?, arrow))).min_by_key(|&(at, _)| at)?;
        let left = text[..at].trim();
        let head = words
            .symbol(left)
            .or_else(|| words.symbol(left.trim_start_matches(|c: char| c.is_ascii_digit() || "():. ".contains(c))));
        with_body(head?.nonterminal()?, &text[at + arrow.len()..])
    };
    numbered(text).or_else(written).or_else(|| with_body(own.filter(|_| !text.is_empty())?, text))
}

/// Each thing that `given` can mean. There is at least one.
pub(super) fn readings(words: &Words<'_>, question: &Question, given: &str) -> Vec<Vec<Member>> {
    let says_nothing = is_among(NOTHING, &plainly(given)) && words.symbol(given).is_none();
    let inside = given.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    match question {
        Question::Nullable(_) if is_among("yes y true si sim s 1", &plainly(given)) => vec![vec![Member::Empty]],
        Question::Nullable(_) if is_among("no n false nao 0", &plainly(given)) => vec![Vec::new()],
        Question::Nullable(_) => vec![vec![Member::Unknown(given.to_owned())]],
        _ if says_nothing => vec![Vec::new()],
        Question::Cell(head, _) => inside.into_iter().chain([given]).map(|text| rules(words, *head, text)).collect(),
        _ => {
            let has_braces = ["{", "}"].iter().all(|brace| words.symbol(brace).is_some());
            let braced = inside.into_iter().flat_map(|inside| [false, true].map(|it| set(words, inside, it)));
            braced.chain((inside.is_none() || has_braces).then(|| set(words, given, true))).collect()
        }
    }
}

/// A comma is a member where no other stands before it. With `counts_lone_comma`, so is the only one, after a blank.
fn set(words: &Words<'_>, text: &str, counts_lone_comma: bool) -> Vec<Member> {
    let (split, comma) = (words.split(text), words.symbol(",").map(Member::Symbol));
    let is_lone = counts_lone_comma && split.iter().filter(|word| word.member.is_none()).count() == 1;
    let (mut members, mut awaits_member) = (Vec::new(), true);
    for Word { member, follows_blank } in split {
        let member = member.or_else(|| comma.clone().filter(|_| awaits_member || is_lone && follows_blank));
        awaits_member = member.is_none();
        members.extend(member);
    }
    members
}

/// The rules in a cell. What parts them may be a terminal too, so the longest rule is taken each time.
fn rules(words: &Words<'_>, head: Nonterminal, text: &str) -> Vec<Member> {
    const MAX_CUTS: usize = 64;
    let is_numbers =
        text.chars().all(|c| c.is_ascii_digit() || " ,/;".contains(c)) && rule(words, Some(head), text).is_none();
    let is_separator = |c: char| "|,/;".contains(c) || is_numbers && c == ' ';
    let (mut members, mut rest) = (Vec::new(), text.trim());
    while !rest.is_empty() {
        let cuts: Vec<usize> =
            rest.match_indices(is_separator).map(|(at, _)| at).take(MAX_CUTS).chain([rest.len()]).collect();
        let Some((cut, found)) =
            cuts.into_iter().rev().find_map(|cut| Some((cut, rule(words, Some(head), &rest[..cut])?)))
        else {
            return members.into_iter().chain([Member::Unknown(rest.to_owned())]).collect();
        };
        members.push(Member::Rule(found));
        rest = rest[cut..].strip_prefix(is_separator).unwrap_or_default().trim_start();
    }
    members
}
