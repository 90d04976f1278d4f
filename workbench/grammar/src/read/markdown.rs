//! A grammar in a document: what stands in its code fences, and where a second grammar starts.

use minic_messages::Guess;
use rustc_hash::FxHashSet;

use super::Log;
use super::comments::blanked;
use super::draft::RawRule;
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

/// A part starts another grammar if it defines the first head again. So it does if the rules before it use none of its
/// heads, and it has errors or uses none of theirs.
pub(super) fn propose_end(rules: &[RawRule], ends: &[usize], log: &mut Log) {
    const MAX_PARTS: usize = 32;
    let names = |rules: &[RawRule]| -> FxHashSet<String> {
        rules.iter().flat_map(|it| &it.body).map(|it| it.text.clone()).collect()
    };
    let defines = |rules: &[RawRule], names: FxHashSet<String>| rules.iter().any(|it| names.contains(&it.head.text));
    let starts_another = |&&end: &&usize| {
        let (before, after) = rules.split_at(rules.partition_point(|rule| (rule.head.span.start as usize) < end));
        let has_errors = log.errors.iter().any(|error| error.primary.span.start as usize > end);
        let is_apart =
            !defines(after, names(before)) && (has_errors || after.len() > 1 && !defines(before, names(after)));
        before.first().is_some_and(|first| is_apart || after.first().is_some_and(|it| it.head.text == first.head.text))
    };
    if let Some(&end) = ends.iter().take(MAX_PARTS).find(starts_another) {
        log.other_signs += 1;
        log.rivals.push(Choice::End(end));
    }
}
