//! Takes off what stands beside the rules: numbers, bullets, probabilities and comments.

use std::ops::Range;

use minic_messages::Guess;
use rustc_hash::FxHashSet;

use super::other_arrow;
use crate::read::Log;
use crate::read::lexeme::{Kind, Lexeme, Line, head_length, is_decimal, shown};
use crate::read::scan::is_name_char;

/// The most lexemes in a label such as `Rule 1:`, or in `(1, 2, 3)`.
const MAX_LABEL: usize = 16;

pub(super) fn strip(lines: &mut Vec<Line>, log: &mut Log) {
    lines.iter_mut().for_each(strip_number);
    strip_labels(lines, log);
    strip_comments(lines, log);
    strip_final_numbers(lines, log);
    lines.retain(|line| !line.is_empty());
}

/// A mark that starts several lines, where all the others start with `|`. Even a `#` is then no comment.
pub(super) fn prefix(text: &str) -> Option<char> {
    let marks = || text.lines().filter_map(|line| line.trim_start().chars().next()).filter(|&it| it != '|');
    let first = marks().next().filter(|&it| !is_name_char(it) && it != '<')?;
    (marks().count() > 1 && marks().all(|it| it == first)).then_some(first)
}

/// `(1)`, `1.` or `1)` before a rule, or Lark's `?`.
fn strip_number(line: &mut Line) {
    let length = match line.as_slice() {
        [mark, name, colon, ..] if mark.is_any(&["?", "!"]) && !name.follows_blank && colon.is(":") => 1,
        [open, number, close, ..] if open.is("(") && number.is_number() && close.is(")") => 3,
        [number, stop, next, ..] if number.is_number() && (stop.is(".") && !next.is_number() || stop.is(")")) => 2,
        _ => return,
    };
    if line.get(length).is_some_and(Lexeme::is_bar) || line[length..].iter().any(|it| it.is_arrow() || it.is("=")) {
        line.drain(..length);
    }
}

/// What most rules have before their head: `1`, `[1]`, `R1:`, `0.25`, or a bullet. Markdown's backticks go too.
fn strip_labels(lines: &mut [Line], log: &mut Log) {
    let label = |line: &Line| {
        let arrow = other_arrow(line).filter(|&arrow| arrow < MAX_LABEL)?;
        let length = (1..arrow).find(|&at| head_length(&line[at..]) == Some(arrow - at))?;
        let is_numbered = line[..length].iter().any(|it| it.text.contains(|c: char| c.is_ascii_digit()))
            && (line[0].is_number() || line[length - 1].is_punctuation());
        let is_bullet = line[..length].iter().all(|it| it.is_any(&["-", "*", "•", "`"]));
        (is_numbered || is_bullet).then_some(length)
    };
    let labels: Vec<Option<usize>> = lines.iter().map(label).collect();
    let rules = lines.iter().filter(|line| other_arrow(line).is_some_and(|arrow| arrow > 0)).count();
    if 4 * labels.iter().flatten().count() <= 3 * rules {
        return;
    }
    if lines.iter().zip(&labels).any(|(line, label)| label.is_some_and(|length| is_decimal(&line[..length]))) {
        log.note(Guess::Weights);
    }
    for (line, length) in lines.iter_mut().zip(labels).filter_map(|(line, label)| Some((line, label?))) {
        let is_in_backticks = line[length - 1].is("`");
        line.pop_if(|last| is_in_backticks && last.is("`"));
        line.drain(..length);
    }
}

/// `#` and `//` may be terminals. They start a comment where other marks are quoted, or before words that are no symbols.
fn strip_comments(lines: &mut [Line], log: &mut Log) {
    let opener = |line: &Line| {
        (1..line.len().saturating_sub(1)).find(|&at| {
            let (first, second) = (&line[at], &line[at + 1]);
            let is_slashes = first.is("/") && second.is("/") && !second.follows_blank;
            first.follows_blank && (is_slashes || first.is("#") && second.follows_blank)
        })
    };
    let openers: Vec<Option<usize>> = lines.iter().map(opener).collect();
    let before_comments = || lines.iter().zip(&openers).flat_map(|(line, at)| &line[..at.unwrap_or(line.len())]);
    let symbols: FxHashSet<String> = before_comments().map(|it| it.text.clone()).collect();
    let quotes_marks = before_comments().filter(|it| it.is_quoted_mark()).count() > 1;
    for (line, at) in lines.iter_mut().zip(openers).filter_map(|(line, at)| Some((line, at?))) {
        let is_prose = |it: &&Lexeme| it.is_word() && it.text.len() > 1 && !symbols.contains(&it.text);
        let words = line[at..].iter().filter(is_prose).count();
        if quotes_marks || words > usize::from(line[at].is("#")) {
            log.note_at(line[at].line, Guess::Comment(shown(&line[at..])));
            line.truncate(at);
        }
    }
}

/// A run of `(1)`, `(2)`, … at the ends of the alternatives, or a probability there.
fn strip_final_numbers(lines: &mut [Line], log: &mut Log) {
    let found: Vec<Vec<Range<usize>>> = lines.iter().map(|line| final_numbers(line)).collect();
    let groups = || lines.iter().zip(&found).flat_map(|(line, ranges)| ranges.iter().map(|range| &line[range.clone()]));
    let number = |it: &Lexeme| it.text.trim_start_matches(char::is_alphabetic).parse::<u32>().ok();
    let numbers: Vec<u32> = groups().flatten().filter_map(number).collect();
    let are_weights =
        groups().all(|group| is_decimal(group) && numbers.len() > 2 || group.len() == 5 && is_decimal(&group[1..4]));
    let is_run = numbers.len() > 1 && !groups().any(is_decimal) && numbers.is_sorted_by(|a, b| a < b);
    let rules = lines.iter().filter(|line| line.iter().take(3).any(|it| it.is_arrow() || it.is("="))).count();
    let numbered = found.iter().filter(|ranges| !ranges.is_empty()).count();
    if numbered > 0 && 3 * numbered >= 2 * rules && (are_weights || is_run) {
        log.note(if are_weights { Guess::Weights } else { Guess::Numbers });
        for (line, ranges) in lines.iter_mut().zip(found) {
            let (mut ranges, mut places) = (ranges.into_iter().flatten().peekable(), 0..);
            line.retain(|_| places.next().is_some_and(|at| ranges.next_if_eq(&at).is_none()));
        }
    }
}

fn final_numbers(line: &[Lexeme]) -> Vec<Range<usize>> {
    let is_inner = |it: &Lexeme| {
        let is_numbered = it.is_word() && it.text.len() < 6 && it.text.ends_with(|c: char| c.is_ascii_digit());
        let is_label = is_numbered && it.text.starts_with(['r', 'R', 'p', 'P']);
        it.is_number() || is_label || it.is_any(&[",", ".", "-"]) || it.is_bar()
    };
    let group_before = |end: usize| {
        let last = &line[end - 1];
        if let [.., before, whole, _, _] = &line[..end]
            && is_decimal(&line[end - 3..end])
            && matches!(whole.text.as_str(), "0" | "1")
        {
            return (whole.follows_blank && !matches!(before.kind, Kind::Arrow | Kind::Bar)).then(|| end - 3..end);
        }
        if last.is_number() {
            // A bare number stands well apart from the rule.
            let is_apart = end == line.len() && end > 2 && last.span.start > line[end - 2].span.end + 1;
            return (is_apart && !matches!(line[end - 2].kind, Kind::Arrow | Kind::Bar)).then(|| end - 1..end);
        }
        let inner = line[..end - 1].iter().rev().take(MAX_LABEL).take_while(|it| is_inner(it)).count();
        let start = (end - 1 - inner).checked_sub(1)?;
        let is_pair = line[start].is("(") && last.is(")") || line[start].is("[") && last.is("]");
        (is_pair && inner > 0 && line[start].follows_blank && !line[start + 1].follows_blank).then_some(start..end)
    };
    let (mut groups, mut end) = (Vec::<Range<usize>>::new(), line.len());
    while end > 0 {
        let is_at_end = line.get(end).is_none_or(Lexeme::is_bar) || groups.last().is_some_and(|it| it.start == end);
        let group = is_at_end.then(|| group_before(end)).flatten();
        end = group.as_ref().map_or(end - 1, |group| group.start);
        groups.extend(group);
    }
    groups.reverse();
    groups
}
