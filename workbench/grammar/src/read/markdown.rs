//! A grammar in a document: what stands in its code fences, and where a second grammar starts.

use minic_messages::Guess;
use rustc_hash::FxHashSet;

use super::Log;
use super::comments::blanked;
use super::draft::{RawRule, lexemes};
use super::search::Choice;

/// Keeps what stands between fences, if any of that has an arrow. Also returns where each part of the document ends,
/// which is at a closing fence or before a heading.
pub(super) fn parts(text: &str, log: &mut Log) -> (String, Vec<usize>) {
    let (mut blanks, mut ends, mut offset, mut is_inside, mut has_arrow) = (Vec::new(), Vec::new(), 0, false, false);
    for line in text.split_inclusive('\n') {
        let is_fence = line.trim_start().starts_with("```");
        is_inside ^= is_fence;
        has_arrow |= is_inside && line.contains(['>', '→', '=', ':']);
        blanks.extend((is_fence || !is_inside).then(|| offset..offset + line.len()));
        ends.extend((!is_inside && (is_fence || line.starts_with("## "))).then_some(offset));
        offset += line.len();
    }
    if !has_arrow {
        return (text.to_owned(), ends);
    }
    log.note(Guess::Fenced);
    (blanked(text, blanks), ends)
}

/// The grammar ends before a part if it lacks no rule there, and that part defines the first head again, has errors, or
/// has rules that are of no use to it.
pub(super) fn propose_end(rules: &[RawRule], ends: &[usize], log: &mut Log) {
    const MAX_PARTS: usize = 32;
    let heads = |rules: &[RawRule]| rules.iter().map(|it| it.head.text.clone()).collect::<FxHashSet<_>>();
    let uses = |rules: &[RawRule], names: FxHashSet<String>| lexemes(rules).any(|it| names.contains(&it.text));
    let ends_grammar = |&&end: &&usize| {
        let (before, after) = rules.split_at(rules.partition_point(|rule| (rule.head.span.start as usize) < end));
        let starts_again = before.first().zip(after.first()).is_some_and(|(a, b)| a.head.text == b.head.text);
        let has_errors = log.errors.iter().any(|error| error.primary.span.start as usize > end);
        let is_apart = after.len() > 1 && !uses(after, heads(before));
        !before.is_empty() && !uses(before, &heads(after) - &heads(before)) && (starts_again || has_errors || is_apart)
    };
    if let Some(&end) = ends.iter().take(MAX_PARTS).find(ends_grammar) {
        log.other_signs += 1;
        log.rivals.push(Choice::End(end));
    }
}
