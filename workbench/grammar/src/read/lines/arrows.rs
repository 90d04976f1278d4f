//! Finds the arrow of a file that has none of the usual ones: `S > a S`, `S~aS`, `S = a S`, or `S a S`.

use minic_messages::{Guess, code};
use rustc_hash::{FxHashMap, FxHashSet};

use super::asides::is_letter;
use super::other_arrow;
use crate::read::scan::{Kind, Lexeme, Line, head_length, name_length};
use crate::read::{Log, Notation, ReadOptions};

/// What people make arrows of, besides signs outside ASCII.
const STROKES: &str = "-=<>:~";

/// Makes the arrow after each head one lexeme of the kind [`Kind::Arrow`].
pub(super) fn mark(lines: &mut [Line], options: &ReadOptions, log: &mut Log) {
    if options.notation == Some(Notation::Ebnf) && options.arrow.is_none() && stroke(lines).is_none_or(|it| it == "=") {
        return lines.iter_mut().for_each(|line| join_words_before(line, "=", true));
    }
    let guessed = || stroke(lines).or_else(|| has_bare_heads(lines).then(String::new));
    let Some(arrow) = options.arrow.clone().or_else(guessed) else { return };
    if options.arrow.is_none() {
        log.note(if arrow.is_empty() { Guess::NoArrow } else { Guess::Arrow(code(&arrow)) });
    }
    let has_commas = lines.iter().flatten().any(|it| it.is(","));
    for line in lines {
        // A heading keeps its colon.
        let kept = usize::from(options.arrow.is_none() && !arrow.is_empty()) * head_length(line).map_or(0, |it| it + 1);
        let others = line.iter_mut().skip(kept).filter(|it| it.kind == Kind::Arrow);
        others.for_each(|it| it.kind = Kind::Mark);
        join_words_before(line, &arrow, arrow == "=" && has_commas);
    }
}

/// ISO's EBNF has names of several words.
fn join_words_before(line: &mut Line, arrow: &str, may_have_words: bool) {
    let words = line.iter().take_while(|it| it.kind == Kind::Word).count();
    if may_have_words && words > 1 && line.get(words).is_some_and(|it| it.is(arrow)) {
        let name = Lexeme::phrase(&line[..words]);
        line.splice(..words, [name]);
    }
    let Some(head) = head_before(line, arrow) else { return };
    let mut text = String::new();
    let spells_it = |it: &Lexeme| {
        text += &it.spelling;
        text.len() >= arrow.len()
    };
    if arrow.is_empty() {
        line.insert(head, line[head - 1].respelt(Kind::Arrow, String::new()));
    } else if let Some(last) = line[head..].iter().position(spells_it).filter(|_| text == arrow) {
        let joined = line[head].joined(&line[head + 1..=head + last], Kind::Arrow);
        line.splice(head..=head + last, [joined]);
    }
}

/// With `-` for an arrow, `S-a` starts with no name `S-a`.
fn head_before(line: &[Lexeme], arrow: &str) -> Option<usize> {
    name_length(line).map(|length| {
        if length > 1 && line[1].is(arrow) && !line.get(length).is_some_and(|it| it.is(arrow)) { 1 } else { length }
    })
}

/// The marks that follow the head on most lines, unless those have a usual arrow.
fn stroke(lines: &[Line]) -> Option<String> {
    let is_stroke = |it: &Lexeme| it.is_punctuation() && it.text.chars().all(|c| STROKES.contains(c) || !c.is_ascii());
    let after_head = |line: &Line| {
        let words = line.iter().take_while(|it| it.kind == Kind::Word).count();
        let is_phrase =
            words > 1 && line.get(words).is_some_and(|it| it.is("=")) && line.iter().any(|it| it.is_any(&[",", ";"]));
        let is_dashed = is_letter(&line[0]) && line.get(1).is_some_and(|it| it.is("-")) && head_length(line).is_none();
        let rest = &line[if is_phrase || is_dashed { words } else { name_length(line)? }..];
        let touching = rest.iter().skip(1).take_while(|it| !it.follows_blank && is_stroke(it)).count();
        let first = rest.first().filter(|it| it.is_punctuation() && !it.is_any(&["(", "[", "{", "'", "\""]))?;
        Some((
            first.text.clone(),
            rest[..=touching].iter().map(|it| it.text.clone()).collect::<Vec<_>>(),
            is_stroke(first),
        ))
    };
    if lines
        .iter()
        .any(|line| line.iter().any(|it| it.is("{")) && head_length(line).is_none() && other_arrow(line).is_some())
    {
        return None;
    }
    let runs: Vec<_> = lines.iter().filter_map(after_head).collect();
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    runs.iter().for_each(|(first, ..)| *counts.entry(first).or_default() += 1);
    let (first, longest, is_stroke) = runs.iter().rev().max_by_key(|(first, ..)| counts[first.as_str()])?;
    let shared =
        |(_, run, _): &(String, Vec<String>, bool)| run.iter().zip(longest).take_while(|(a, b)| a == b).count();
    let length = runs.iter().filter(|it| it.0 == *first).map(shared).min()?;
    let arrow = longest[..length].concat();

    let is_usual = |line: &&Line| head_length(line).is_some_and(|head| line.len() > head + 1);
    let usual: Vec<&Line> = lines.iter().filter(is_usual).collect();
    let count = counts[first.as_str()];
    if lines.iter().flatten().any(|it| it.kind == Kind::Arrow && it.text == *first) {
        // `:==` and `->>` start like a usual one.
        return (length > 1 && count > 1 && count >= usual.len() && arrow.is_ascii()).then_some(arrow);
    }
    let margin = lines.iter().find(|line| name_length(line).is_some()).map_or(0, |line| line[0].column);
    let starts = lines
        .iter()
        .filter(|line| line[0].column <= margin && name_length(line).is_some_and(|head| line.len() > head))
        .count();
    let is_common = if *is_stroke { 2 * count >= starts } else { count > 1 && count == lines.len() };
    let is_unrivalled = usual.len() < count && usual.iter().all(|line| other_arrow(line).is_none_or(|at| at > 1));
    (is_common && is_unrivalled).then_some(arrow)
}

/// Whether each line is a head and its symbols. That shows when heads come again, in rules or as heads.
fn has_bare_heads(lines: &[Line]) -> bool {
    let is_rule = |line: &Line| {
        name_length(line).is_some_and(|head| {
            line.get(head).is_none_or(|it| it.follows_blank && (it.kind != Kind::Arrow || line.len() == head + 1))
        })
    };
    let used: FxHashSet<&str> = lines.iter().flat_map(|line| &line[1..]).map(|it| it.text.as_str()).collect();
    let first = lines.first().map_or("", |line| &line[0].text);
    let known = lines.iter().filter(|line| line[0].text == first || used.contains(line[0].text.as_str())).count();
    let is_glued = |line: &Line| line.len() == 2 && line[0].text.chars().count() == 1;
    lines.len() > 1
        && lines[0].len() > 1
        && lines.iter().all(|line| is_rule(line) && other_arrow(line).is_none_or(|arrow| arrow + 1 == line.len()))
        && (10 * known >= 9 * lines.len() || lines.iter().all(is_glued))
}
