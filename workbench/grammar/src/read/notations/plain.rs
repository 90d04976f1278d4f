//! A rule on each line, as on a blackboard, or rules that each end with a mark.

use minic_messages::Guess;
use rustc_hash::FxHashSet;

use crate::read::comments::{CodeIn, without_code, without_comments};
use crate::read::draft::{Draft, RawRule, Rigour, lexemes};
use crate::read::lexeme::{Kind, Lexeme};
use crate::read::scan::Alphabet;
use crate::read::{Log, ReadOptions, classes, lines};

pub(super) fn read(text: &str, options: &ReadOptions, log: &mut Log) -> Draft {
    let text = without_comments(text, ["/*", "*/"], log);
    let (mut draft, _) = lines::read(&text, Alphabet::Plain, options, log);
    draft.rules.iter_mut().for_each(|rule| classes::merge(&mut rule.body, false));
    if options.notation.is_none() && has_slashes_for_bars(&draft.rules) {
        log.note(Guess::Slashes);
        let lexemes = draft.rules.iter_mut().flat_map(|rule| &mut rule.body);
        lexemes.filter(|it| it.is("/")).for_each(|it| it.kind = Kind::Bar);
    }
    if options.notation.is_none() && are_parted_by_commas(&draft.rules) {
        log.note(Guess::Commas);
        draft.rigour = Rigour::Words;
        for rule in &mut draft.rules {
            rule.body.retain(|it| !it.is(","));
            rule.body.iter_mut().for_each(|it| it.follows_blank = true);
        }
    }
    draft
}

/// Whether several rules have a `/`, and without it no nonterminal would have a choice.
fn has_slashes_for_bars(rules: &[RawRule]) -> bool {
    let heads: FxHashSet<&str> = rules.iter().map(|rule| rule.head.text.as_str()).collect();
    let slashed = || rules.iter().filter(|rule| rule.body.iter().any(|it| it.is("/")));
    let is_recursive = |rule: &RawRule| rule.body.iter().any(|it| it.is_word() && it.text.contains(&rule.head.text));
    heads.len() == rules.len()
        && lexemes(rules).all(|it| !it.is_bar())
        && (slashed().count() > 1 || rules.len() == 1 && slashed().any(is_recursive))
}

/// Whether many rules have several symbols, and no two symbols anywhere stand side by side without a comma.
fn are_parted_by_commas(rules: &[RawRule]) -> bool {
    const FEWEST: usize = 4;
    let alternatives = || rules.iter().flat_map(|rule| rule.body.split(Lexeme::is_bar));
    let alternates = |body: &[Lexeme]| body.iter().enumerate().all(|(at, it)| it.is(",") == (at % 2 == 1));
    alternatives().all(alternates) && alternatives().filter(|body| body.len() > 2).count() >= FEWEST
}

/// Whether the rules are written as yacc's are, with no `%%` before them.
pub(super) fn has_actions(text: &str, options: &ReadOptions) -> bool {
    text.contains(':') && text.contains(';') && read_with_actions(text, options, &mut Log::default()).1
}

/// Whether the rules are written as on a blackboard, but for their actions.
pub(super) fn has_arrows_and_actions(text: &str, options: &ReadOptions) -> bool {
    text.contains('{')
        && read_with_actions(text, options, &mut Log::default()).0.rules.iter().any(|it| !it.arrow.is(":"))
}

/// Also returns whether `:` starts each rule and a mark ends it.
pub(super) fn read_with_actions(text: &str, options: &ReadOptions, log: &mut Log) -> (Draft, bool) {
    let (text, actions) = without_code(text, 0..text.len(), CodeIn::Braces, log);
    if actions > 0 {
        log.note(Guess::Actions(actions));
    }
    let (draft, is_terminated) = lines::read(&text, Alphabet::Plain, options, log);
    let is_it = is_terminated && !draft.rules.is_empty() && draft.rules.iter().all(|rule| rule.arrow.is(":"));
    (draft, is_it)
}
