//! A rule on each line, as on a blackboard, or rules that each end with a mark.

use minic_messages::Guess;

use crate::read::comments::{CodeIn, without_code, without_comments};
use crate::read::draft::Draft;
use crate::read::scan::Alphabet;
use crate::read::{Log, ReadOptions, classes, lines};

pub(super) fn read(text: &str, options: &ReadOptions, log: &mut Log) -> Draft {
    let text = without_comments(text, ["/*", "*/"], log);
    let (mut draft, _) = lines::read(&text, Alphabet::Plain, options, log);
    draft.rules.iter_mut().for_each(|rule| classes::merge(&mut rule.body, false));
    draft
}

/// Whether the rules are written as yacc's are, with no `%%` before them.
pub(super) fn has_actions(text: &str, options: &ReadOptions) -> bool {
    text.contains(':') && text.contains(';') && read_with_actions(text, options, &mut Log::default()).1
}

/// Also returns whether `:` starts each rule and a mark ends it.
pub(super) fn read_with_actions(text: &str, options: &ReadOptions, log: &mut Log) -> (Draft, bool) {
    let (text, actions) = without_code(text, 0..text.len(), CodeIn::Braces, log);
    if actions > 0 {
        log.note(Guess::Actions(actions));
    }
    let (draft, is_terminated) = lines::read(&text, Alphabet::Plain, options, log);
    let is_it = is_terminated && draft.rules.iter().all(|rule| rule.arrow.is(":"));
    (draft, is_it)
}
