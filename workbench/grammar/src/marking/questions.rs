//! Reads the two sides of a line such as `FIRST(E) = { (, id }`, in English, Spanish or Portuguese.

use unicode_normalization::UnicodeNormalization;

use super::words::{Word, Words};
use super::{MAX_LINE_BYTES, Member, Question, tidy};
use crate::read::is_word_for_empty;
use crate::{Nonterminal, RuleId, Symbol};

const NULLABLE: &str = "nullable anulable anulavel";
const FIRST: &str = "first firsts primero primeros prim pri primeiro";
const FOLLOW: &str = "follow follows siguiente siguientes sig seguinte";
const PREDICT: &str = "predict pred prediction prediccion select director directores sd";
const CELL: &str = "m t table tabla tabela";
const ARROWS: &[&str] = &["-->", "::=", "->", "=>", "→", "⟶", "⇒", "➔", "➜", "–>", "—>", "- >", ":=", "="];
/// What may stand between a question and its answer.
const SIGNS: &[&str] = &[":=", "=", ":", "->", "→"];
const NOTHING: &str = "- – — ∅ ø {} error none nada empty vacia vacio";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|it| it == word)
}

/// Without accents or capitals.
fn plainly(word: &str) -> String {
    word.trim().nfd().filter(|&c| !unicode_normalization::char::is_combining_mark(c)).collect::<String>().to_lowercase()
}

/// Whether `text` starts as `FIRST(` does.
pub(super) fn starts_question(text: &str) -> bool {
    let word = text.split_once(['(', '[']).map_or("", |(word, _)| word);
    [NULLABLE, FIRST, FOLLOW, PREDICT, CELL].iter().any(|list| is_among(list, &plainly(word)))
}

/// The first word and what follows it, if `line` has the shape of an answer. It may be numbered or lettered.
pub(super) fn opening(line: &str) -> Option<(String, &str)> {
    let is_label = |c: char| c.is_whitespace() || c.is_ascii_digit() || "-*.()•".contains(c);
    let line = line.trim_start_matches(is_label);
    let line = match line.split_once([')', '.']) {
        Some((letters, rest)) if letters.len() < 4 && letters.chars().all(char::is_alphabetic) => {
            rest.trim_start_matches(is_label)
        }
        _ => line,
    };
    let (word, rest) = line.split_at(line.find(|c: char| !c.is_alphabetic())?);
    let (keyword, rest) = (plainly(word), rest.trim_start());
    let is_set = [NULLABLE, FIRST, FOLLOW, PREDICT].iter().any(|list| is_among(list, &keyword));
    let has_shape = match rest.starts_with(['(', '[']) {
        true => is_set || is_among(CELL, &keyword) || !word.is_empty() && rest.contains('='),
        false => is_set && rest.contains('='),
    };
    has_shape.then_some((keyword, rest))
}

/// The question, and the answer's text. A bracket or `=` may be a terminal, so each place where they meet is tried.
pub(super) fn read<'t>(words: &Words<'_>, keyword: &str, rest: &'t str) -> Option<(Question, &'t str)> {
    let rest = Some(rest).filter(|it| it.len() <= MAX_LINE_BYTES)?;
    let Some(inside) = rest.strip_prefix(['(', '[', '{']) else {
        let (subject, given) = rest.split_once('=')?;
        return Some((question(words, keyword, subject.trim())?, given.trim()));
    };
    inside.match_indices([')', ']', '}']).find_map(|(at, _)| {
        let after = inside[at + 1..].trim();
        let signed =
            after.strip_prefix("== {").map(|_| &after[2..]).or(SIGNS.iter().find_map(|it| after.strip_prefix(it)));
        let given = signed.or((after.is_empty() || after.starts_with('{')).then_some(after))?;
        Some((question(words, keyword, inside[..at].trim())?, given.trim()))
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
    let written = |text: &str| {
        let (at, arrow) =
            ARROWS.iter().filter_map(|arrow| Some((text.find(arrow)?, arrow))).min_by_key(|&(at, _)| at)?;
        with_body(words.symbol(text[..at].trim())?.nonterminal()?, &text[at + arrow.len()..])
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
    numbered(text)
        .or_else(|| written(text))
        .or_else(labelled)
        .or_else(|| with_body(own.filter(|_| !text.is_empty())?, text))
}

/// Each thing that `given` can mean. There is at least one.
pub(super) fn readings(words: &Words<'_>, question: &Question, given: &str) -> Vec<Vec<Member>> {
    let given = tidy::unpunctuated(words, given);
    let given = &if matches!(question, Question::Cell(..)) { given.to_owned() } else { tidy::set(words, given) };
    let says_nothing = is_among(NOTHING, &plainly(given)) && words.symbol(given).is_none();
    let inside = given.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    match question {
        Question::Nullable(_) if is_among("yes y true t si sim s verdadero cierto v 1", &plainly(given)) => {
            vec![vec![Member::Empty]]
        }
        Question::Nullable(_) if is_among("no n false f nao falso 0", &plainly(given)) => vec![Vec::new()],
        Question::Nullable(_) => vec![vec![Member::Unknown(given.to_owned())]],
        _ if says_nothing && (matches!(question, Question::Cell(..)) || !is_word_for_empty(given)) => vec![Vec::new()],
        Question::Cell(head, _) => {
            // `1` may be a right side too.
            let as_body = rule(words, None, &format!("{} -> {given}", words.grammar.spelling(*head)))
                .filter(|_| !given.is_empty());
            let listed = inside.into_iter().chain([given.as_str()]).map(|text| rules(words, *head, text));
            listed.chain(as_body.map(|it| vec![Member::Rule(it)])).collect()
        }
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
