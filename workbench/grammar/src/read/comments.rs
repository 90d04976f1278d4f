//! Blanks out what is no part of the rules: block comments and code. Every offset stays as it is.

use std::ops::Range;

use minic_diagnostics::Span;
use minic_messages::{Guess, Malformed, code};

use super::Log;
use super::scan::{is_name_char, quotes_a_mark};

/// Where a notation has code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CodeIn {
    Braces,
    BracesAndBrackets,
}

/// A comment starts its line or follows a rule's end, or else starts a word and ends on its line: `E -> E/*F` has none,
/// and neither has a grammar of comments.
pub(super) fn without_comments(text: &str, [opener, closer]: [&str; 2], log: &mut Log) -> String {
    let (mut blanks, mut is_noted, mut offset) = (Vec::<Range<usize>>::new(), false, 0);
    let last_closer = text.rfind(closer).unwrap_or(0);
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        let (start, end) = (offset, offset + line.len());
        offset = end;
        let is_comment_line = line.trim_start().starts_with('#') || line.trim_start().starts_with("//");
        let (indent, line_closer) =
            (line.len() - line.trim_start().len(), line.rfind(closer).map_or(0, |at| start + at));
        for (at, _) in line.match_indices(opener).filter(|_| !is_comment_line) {
            let (from, starts_line) = (start + at + opener.len(), at == indent);
            let starts_line = starts_line || line[..at].trim_end().ends_with(';');
            let is_closed = from <= if starts_line { last_closer } else { line_closer };
            let is_outside = blanks.last().is_none_or(|last| last.end <= start + at);
            if is_closed && is_outside && (starts_line || line[..at].ends_with([' ', '\t', ':', '|'])) {
                blanks.push(start + at..from + text[from..].find(closer).unwrap_or(0) + closer.len());
                if !starts_line && !std::mem::replace(&mut is_noted, true) {
                    log.note_at(number, Guess::BlockComment(code(opener), code(closer)));
                }
            }
        }
    }
    blanked(text, blanks)
}

/// Blanks C's comments and all code in `range`, and the whole text outside it. Also returns how many pieces of code
/// there were.
pub(super) fn without_code(text: &str, range: Range<usize>, place: CodeIn, log: &mut Log) -> (String, usize) {
    let mut blanks = Vec::from_iter(Some(0..range.start));
    let (mut position, mut depth, mut action, mut actions) = (range.start, 0, range.start, 0);
    while let Some(c) = text[position..range.end].chars().next() {
        let (rest, here) = (&text[position..range.end], position);
        let past = |closer: &str| rest[2..].find(closer).map_or(rest.len(), |found| 2 + found + closer.len());
        let is_prime = || text[..here].ends_with(|c: char| c != '\'' && is_name_char(c)) && !quotes_a_mark(rest);
        position += match c {
            '/' if rest.starts_with("/*") => past("*/"),
            '/' if rest.starts_with("//") => past("\n"),
            '%' if rest.starts_with("%{") && depth == 0 => past("%}"),
            '[' if place == CodeIn::BracesAndBrackets && depth == 0 => literal_length(rest, ']'),
            '"' => literal_length(rest, c),
            '\'' if place == CodeIn::BracesAndBrackets || !is_prime() => literal_length(rest, c),
            _ => c.len_utf8(),
        };
        match (c, depth) {
            ('/' | '%' | '[', 0) if position > here + 1 => blanks.push(here..position),
            ('{', _) => (action, depth) = (if depth == 0 { here } else { action }, depth + 1),
            ('}', 1) => {
                // The `?` makes it a predicate.
                position += usize::from(text[position..range.end].starts_with('?'));
                blanks.push(action..position);
                (depth, actions) = (0, actions + 1);
            }
            ('}', 2..) => depth -= 1,
            _ => {}
        }
    }
    if depth > 0 {
        log.fail(Span::from(action..action + 1), Malformed::UnclosedAction);
        blanks.push(action..range.end);
    }
    blanks.push(range.end..text.len());
    (blanked(text, blanks), actions)
}

/// One byte if it is not closed soon, on its line.
pub(super) fn literal_length(rest: &str, closer: char) -> usize {
    let mut chars = rest.char_indices().skip(1).take(1024).take_while(|&(_, c)| c != '\n');
    while let Some((offset, c)) = chars.next() {
        if c == closer {
            return offset + 1;
        } else if c == '\\' {
            chars.next();
        }
    }
    1
}

pub(super) fn blanked(text: &str, blanks: Vec<Range<usize>>) -> String {
    let (mut kept, mut copied) = (String::with_capacity(text.len()), 0);
    for blank in blanks {
        kept += &text[copied..blank.start];
        kept.extend(text[blank.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        copied = blank.end;
    }
    kept + &text[copied..]
}
