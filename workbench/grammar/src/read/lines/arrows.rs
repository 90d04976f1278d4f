//! The arrow of a file that has none of the usual ones: `S > a S`, `S~aS`, `S = a S`, or `S a S`.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::asides::is_letter;
use super::other_arrow;
use crate::read::draft::{RawRule, lexemes};
use crate::read::lexeme::{Kind, Lexeme, Line, Row, chunks, head_length, name_length};
use crate::read::search::Choice;
use crate::read::{Log, Notation, ReadOptions};

/// What people make arrows of, besides signs outside ASCII.
const STROKES: &str = "-=<>:~";

/// Makes the arrow after each head one lexeme of the kind [`Kind::Arrow`]. With no arrow to go by, it proposes some.
pub(super) fn mark(lines: &mut Vec<Line>, options: &ReadOptions, log: &mut Log) {
    let guessed = options.guessed_arrow();
    let Some(arrow) = options.arrow.as_ref().or(guessed) else {
        if options.notation == Some(Notation::Ebnf) {
            lines.iter_mut().for_each(|line| join_words_before(line, "=", true));
        }
        return propose(lines, log);
    };
    // Some tools want counts before the rules. Under a lone head, each line is an alternative, even `||`.
    lines.drain(..lines.iter().take_while(|line| arrow.is_empty() && line.iter().all(Lexeme::is_number)).count());
    let margin = lines.first().filter(|line| arrow.is_empty() && line.len() == 1).map(|line| line[0].column);
    log.is_far_fetched |= margin.is_some_and(|margin| lines.get(1).is_none_or(|line| line[0].column <= margin));
    for line in lines.iter_mut().filter(|line| margin.is_some() && line.iter().all(Lexeme::is_bar)) {
        *line = vec![line[0].joined(&line[1..], Kind::Mark)];
    }
    let has_commas = lines.iter().flatten().any(|it| it.is(","));
    for line in lines.iter_mut().filter(|line| margin.is_none_or(|margin| line[0].column <= margin)) {
        // A heading keeps its colon.
        let kept = usize::from(guessed.is_some() && !arrow.is_empty()) * head_length(line).map_or(0, |it| it + 1);
        line.iter_mut().skip(kept).filter(|it| it.is_arrow()).for_each(|it| it.kind = Kind::Mark);
        join_words_before(line, arrow, arrow == "=" && has_commas);
    }
}

/// ISO's EBNF has names of several words.
fn join_words_before(line: &mut Line, arrow: &str, may_have_words: bool) {
    let words = line.iter().take_while(|it| it.is_word()).count();
    if may_have_words && words > 1 && line.has(words, arrow) {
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
    name_length(line).map(|length| if length > 1 && line[1].is(arrow) && !line.has(length, arrow) { 1 } else { length })
}

/// Proposes the marks that follow the head on most lines, or no arrow if no line has one.
fn propose(lines: &[Line], log: &mut Log) {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    lines.iter().filter_map(|line| marks_after_head(line)).flatten().for_each(|it| *counts.entry(it).or_default() += 1);
    let usual: Vec<&Lexeme> =
        lines.iter().filter_map(|line| line.get(head_length(line)?..)?.split_last()?.1.first()).collect();
    let has_rules =
        lines.iter().any(|line| other_arrow(line).is_some_and(|at| at == 1 || line.iter().any(|it| it.is("{"))));
    let commonest = counts.into_iter().max_by_key(|(marks, count)| (*count, marks.len()));
    // `->>` starts like a usual arrow.
    let is_rival = |(marks, count): &(String, usize)| match usual.iter().find(|it| marks.starts_with(&it.text)) {
        Some(arrow) => *marks != arrow.text && marks.is_ascii() && *count >= usual.len().max(2),
        None => *count > usual.len() && !has_rules,
    };
    let rival = commonest.filter(is_rival);
    let heads = lines.iter().filter(|line| !line[0].is_bar()).count();
    // An arrow that ends a few lines may be a terminal.
    let lacks_arrows = usual.is_empty()
        && lines.iter().all(|line| other_arrow(line).is_none_or(|at| at + 1 == line.len()))
        && 2 * lines.iter().filter(|line| other_arrow(line).is_some()).count() < heads;
    let may_be_blank = lacks_arrows && rival.as_ref().is_none_or(|(_, count)| 2 * count < heads);
    log.other_signs += usize::from(rival.is_some());
    log.rivals
        .extend(rival.map(|(marks, _)| marks).into_iter().chain(may_be_blank.then(String::new)).map(Choice::Arrow));
}

/// The first mark after the head, then that with the next stroke that touches it, and so on.
fn marks_after_head(line: &[Lexeme]) -> Option<impl Iterator<Item = String>> {
    let is_stroke = |it: &Lexeme| it.is_punctuation() && it.text.chars().all(|c| STROKES.contains(c) || !c.is_ascii());
    let words = line.iter().take_while(|it| it.is_word()).count();
    let is_phrase = line.has(words, "=") && line.iter().any(|it| it.is_any(&[",", ";"]));
    let is_dashed = is_letter(&line[0]) && line.has(1, "-") && head_length(line).is_none();
    let rest = &line[if words > 0 && (is_phrase || is_dashed) { words } else { name_length(line)? }..];
    rest.first().filter(|it| it.is_punctuation() && !it.is_any(&["(", "[", "{", "'", "\""]))?;
    let touching = rest.iter().skip(1).take(3).take_while(|it| !it.follows_blank && is_stroke(it)).count();
    Some((0..=touching).map(|last| rest[..=last].iter().map(|it| it.text.as_str()).collect()))
}

/// Whether the rules show that their arrow was guessed rightly. Any text can be read with blanks for arrows, so then
/// nearly all heads must come again.
pub(super) fn bear_out_a_guess(rules: &[RawRule], skipped: &[Line]) -> bool {
    let used: FxHashSet<&str> = lexemes(rules).map(|it| it.text.as_str()).collect();
    let known = rules.iter().filter(|it| it.head.text == rules[0].head.text || used.contains(&*it.head.text)).count();
    let is_glued = |rule: &RawRule| chunks(&rule.body).count() == 1 && rule.head.text.chars().count() == 1;
    let is_stroke = rules[0].arrow.text.starts_with(|c: char| STROKES.contains(c) || !c.is_ascii());
    let has_several = rules.len() > 1 || rules[0].body.iter().any(|it| it.line > rules[0].head.line);
    match rules[0].arrow.text.as_str() {
        "" => skipped.is_empty() && has_several && (10 * known >= 9 * rules.len() || rules.iter().all(is_glued)),
        _ if is_stroke => {
            skipped.iter().filter(|line| line.len() > 1 && name_length(line).is_some()).count() <= rules.len()
        }
        _ => skipped.is_empty() && has_several,
    }
}
