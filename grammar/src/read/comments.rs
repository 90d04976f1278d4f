//! Blanks out what is no part of the rules: block comments, and in yacc its code. Every offset stays as it is.

use std::ops::Range;

use minic_diagnostics::{Span, count};

use super::Log;
use super::scan::is_name_char;

pub(super) fn has_sections(text: &str) -> bool {
    text.lines().any(|line| line.trim() == "%%")
}

/// A comment starts its line, or else starts a word and ends on its line: `E -> E/*F` has none, and neither has a
/// grammar of comments.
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
            let is_closed = from <= if starts_line { last_closer } else { line_closer };
            let is_outside = blanks.last().is_none_or(|last| last.end <= start + at);
            if is_closed && is_outside && (starts_line || line[..at].ends_with([' ', '\t', ':', '|'])) {
                blanks.push(start + at..from + text[from..].find(closer).unwrap_or(0) + closer.len());
                if !starts_line && !std::mem::replace(&mut is_noted, true) {
                    log.notes.push(format!(
                        "Line {number}: `{opener} … {closer}` is taken as a comment; quote them if they are terminals."
                    ));
                }
            }
        }
    }
    blanked(text, blanks)
}

/// Keeps the rules, `%start` and `%token`.
pub(super) fn rules_only(text: &str, log: &mut Log) -> String {
    let (mut blanks, mut offset) = (Vec::new(), 0);
    let next_line = |line: &str| {
        offset += line.len();
        offset - line.len()..offset
    };
    let lines: Vec<Range<usize>> = text.split_inclusive('\n').map(next_line).collect();
    let separators: Vec<_> = lines.iter().filter(|&line| text[line.clone()].trim() == "%%").take(2).collect();
    let start = separators.first().map_or(0, |line| line.end);
    let end = separators.get(1).map_or(text.len(), |line| line.start);
    let declarations = lines.iter().take_while(|line| line.start < start);
    blanks.extend(
        declarations
            .filter(|&line| !["%start", "%token"].iter().any(|word| text[line.clone()].trim_start().starts_with(word)))
            .cloned(),
    );
    if ["%left", "%right", "%nonassoc", "%precedence"].iter().any(|word| text[..start].contains(word)) {
        log.notes.push(
            "The precedence declarations are ignored, so the conflicts that they settle are reported.".to_owned(),
        );
    }

    let (mut position, mut depth, mut action, mut actions) = (start, 0, start, 0);
    while let Some(c) = text[position..end].chars().next() {
        let (rest, here) = (&text[position..end], position);
        let past = |from: usize, closer: &str| {
            rest[from..].find(closer).map_or(rest.len(), |found| from + found + closer.len())
        };
        position += match c {
            '/' if rest.starts_with("/*") => past(2, "*/"),
            '/' if rest.starts_with("//") => past(2, "\n"),
            '"' | '\'' if !text[..here].ends_with(|c: char| c != '\'' && is_name_char(c)) => literal_length(rest, c),
            _ => c.len_utf8(),
        };
        match (c, depth) {
            ('/', 0) if position > here + 1 => blanks.push(here..position),
            ('{', _) => (action, depth) = (if depth == 0 { here } else { action }, depth + 1),
            ('}', 1) => {
                blanks.push(action..position);
                (depth, actions) = (0, actions + 1);
            }
            ('}', 2..) => depth -= 1,
            _ => {}
        }
    }
    if depth > 0 {
        log.malformed(
            Span::from(action..action + 1),
            "this action is never closed",
            "close it with `}`, or quote the brace",
        );
        blanks.push(action..end);
    }
    if actions > 0 {
        log.notes.push(format!("Ignored {} in braces; quote a brace that is a terminal.", count(actions, "action")));
    }
    blanks.push(end..text.len());
    blanked(text, blanks)
}

/// One byte if it is not closed soon, on its line.
fn literal_length(rest: &str, quote: char) -> usize {
    let mut chars = rest.char_indices().skip(1).take(1024).take_while(|&(_, c)| c != '\n');
    while let Some((offset, c)) = chars.next() {
        if c == quote {
            return offset + 1;
        } else if c == '\\' {
            chars.next();
        }
    }
    1
}

fn blanked(text: &str, blanks: Vec<Range<usize>>) -> String {
    let (mut kept, mut copied) = (String::with_capacity(text.len()), 0);
    for blank in blanks {
        kept += &text[copied..blank.start];
        kept.extend(text[blank.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        copied = blank.end;
    }
    kept + &text[copied..]
}
