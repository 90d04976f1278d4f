//! Takes off what students write around an answer. A mark that is one of the grammar's symbols is left alone.

use super::questions;
use super::words::Words;

/// The answers of a line, with plain quotes and no comment.
pub(super) fn answers(words: &Words<'_>, line: &str) -> Vec<String> {
    let mut line = crate::read::canonical(line).replace('‘', "'").replace(['“', '”'], "\"");
    if words.symbol("`").is_none() {
        line = line.replace('`', "'");
    }
    // `#` may be the end marker, but not before words.
    let starts_comment = |&(at, _): &(usize, &str)| {
        let mut chunks = line[at..].split_whitespace();
        let (mark, next) = (chunks.next().unwrap_or_default(), chunks.next().unwrap_or_default());
        let is_prose =
            next.starts_with(char::is_alphabetic) && words.string(next.trim_end_matches([',', '}'])).is_none();
        let is_own = words.grammar.terminal(mark).is_some();
        !is_own && (mark.starts_with("//") || mark.starts_with("/*") || ["#", "--"].contains(&mark) && is_prose)
    };
    let mut rest = &line[..line.match_indices([' ', '\t']).find(starts_comment).map_or(line.len(), |(at, _)| at)];
    let mut answers = Vec::new();
    while let Some(end) = rest.match_indices(['}', ';']).map(|(at, _)| at + 1).find(|&at| starts_answer(&rest[at..])) {
        answers.push(rest[..end].to_owned());
        rest = rest[end..].trim_start_matches([',', ';', ' ']);
    }
    answers.into_iter().chain([rest.to_owned()]).collect()
}

fn starts_answer(text: &str) -> bool {
    let text = text.trim_start_matches([',', ';', ' ', '\t']);
    text.starts_with(char::is_alphabetic) && questions::starts_question(text) && text.contains('=')
}

/// Without the mark that ends a sentence.
pub(super) fn unpunctuated<'t>(words: &Words<'_>, given: &'t str) -> &'t str {
    let Some(before) = given.strip_suffix(['.', ';', ',']).map(str::trim_end) else { return given };
    let is_after_set = before.starts_with('{') && before.ends_with('}');
    if is_after_set || words.symbol(&given[given.len() - 1..]).is_none() { before } else { given }
}

/// One set, from the end of `FIRST(T) = { a } ∪ { b } (by rule 2)`.
pub(super) fn set(words: &Words<'_>, given: &str) -> String {
    let is_free = |mark: char| words.symbol(mark.encode_utf8(&mut [0; 4])).is_none();
    let last_side = [") =", ")=", "} =", "}="].iter().filter_map(|sign| Some(given.rfind(sign)? + sign.len())).max();
    let mut text = given[last_side.filter(|_| questions::starts_question(given)).unwrap_or(0)..].trim().to_owned();
    if let Some(inside) = text.strip_prefix('[').and_then(|it| it.strip_suffix(']')).filter(|_| is_free('[')) {
        text = format!("{{{inside}}}");
    }
    if let Some((sets, after)) = text.rsplit_once('}').filter(|_| is_free('{') && is_free('}') && text.starts_with('{'))
    {
        let is_remark = after.trim_start().starts_with('(') && after.ends_with(')') && words.string(after).is_none();
        let members = sets.replace("} U {", " ").replace(['{', '}', '∪'], " ");
        text = format!("{{{members}{}}}", if is_remark { "" } else { after });
    }
    if is_free(';') { text.replace(';', " ") } else { text }
}
