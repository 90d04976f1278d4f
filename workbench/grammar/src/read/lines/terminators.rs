//! The `;`, `.` or `,` that ends each rule, or parts those on one line.

use minic_messages::{Guess, Warning, code};

use super::{Block, Layout};
use crate::read::draft::{RawRule, Rigour, lexemes};
use crate::read::lexeme::{Lexeme, Line, Row, name_length};
use crate::read::{Log, Notation};

/// So many rules do not all end with one terminal by chance.
const MANY: usize = 4;

impl Layout<'_> {
    /// Whether a mark that ends `ending` of `all` rules is meant to end them all.
    fn is_nearly_all(self, mark: &str, ending: usize, all: usize) -> bool {
        let is_usual = self.is_free || self.uses_colon && mark == ";";
        if is_usual { 2 * ending > all } else { ending >= MANY && all - ending <= (all / 8).max(1) }
    }
}

/// The mark that ends a line of nearly every rule.
pub(super) fn ending_lines(blocks: &[Block], layout: Layout<'_>) -> Option<&'static str> {
    let ends_rules = |&mark: &&str| {
        let ending = blocks.iter().filter(|block| block.all_lines().any(|line| line.ends_in(mark))).count();
        let stands_alone = blocks.iter().flat_map(|block| &block.lines).any(|line| line.len() == 1 && line[0].is(mark));
        ending == blocks.len() || layout.is_nearly_all(mark, ending, blocks.len()) || stands_alone && layout.uses_colon
    };
    match layout.options.notation {
        Some(Notation::Plain) => None,
        Some(Notation::Grammophone) => Some("."),
        _ => [";", "."].into_iter().find(ends_rules),
    }
}

/// Some end every line with `;`, even where the next goes on with `|`.
pub(super) fn keep_last_of_each_rule(blocks: &mut [Block]) {
    let all = || blocks.iter().flat_map(Block::all_lines);
    if all().count() > MANY && 8 * all().filter(|line| line.ends_in(";")).count() >= 7 * all().count() {
        for block in blocks {
            let mut lines: Vec<&mut Line> = [&mut block.rule.body].into_iter().chain(&mut block.lines).collect();
            for next in 1..lines.len() {
                if lines[next][0].is_bar() && lines[next - 1].len() > 1 && lines[next - 1].ends_in(";") {
                    lines[next - 1].pop();
                }
            }
        }
    }
}

/// If there is a terminator, returns how strict those who write it so are about names.
pub(super) fn strip(rules: &mut Vec<RawRule>, layout: Layout<'_>, log: &mut Log) -> Option<Rigour> {
    let separator = split_inline_rules(rules);
    let ending = |mark: &str| rules.iter().filter(|rule| rule.body.ends_in(mark)).count();
    let is_only_at_ends = |mark: &str| lexemes(rules).filter(|it| it.is(mark)).count() == ending(mark);
    let ends_rules = |&mark: &&str| {
        // In a list of rules, the last needs no separator.
        let is_list =
            (layout.has_braces || mark == ",") && ending(mark) > 0 && !rules[rules.len() - 1].body.ends_in(mark);
        let is_telling = is_only_at_ends(mark) && (rules.len() > 1 || mark == ".") || is_list && layout.has_braces;
        let has_own_line = |rule: &RawRule| matches!(rule.body.as_slice(), [.., before, last] if last.is(";") && before.line < last.line);
        ending(mark) + usize::from(is_list) == rules.len() && is_telling && (mark != "," || is_list)
            || mark != "," && layout.is_nearly_all(mark, ending(mark), rules.len())
            || mark == ";" && layout.uses_colon && rules.iter().any(has_own_line)
    };
    let mark = match layout.options.notation {
        Some(Notation::Grammophone) => Some("."),
        Some(Notation::Plain) if separator.is_none() => return None,
        _ => separator.as_deref().or_else(|| [";", ".", ","].into_iter().find(ends_rules)),
    };
    let nearly = (ending(";") > 1 && ending(";") + 1 == rules.len() && is_only_at_ends(";")).then_some(";");
    let may_be_missing = separator.is_none() && !layout.uses_colon && !layout.has_braces;
    if let Some(mark) = mark.or(nearly).filter(|&mark| may_be_missing && mark != ",") {
        for rule in rules.iter().filter(|rule| !rule.body.ends_in(mark)) {
            log.note_at(rule.head.line, Guess::Unterminated(rule.head.shown(), code(mark)));
        }
    }
    let Some(mark) = mark else {
        nearly.into_iter().for_each(|mark| log.note(Warning::MaybeTerminator(code(mark))));
        return None;
    };
    if layout.options.notation.is_none() && !layout.is_free && !rules.is_empty() {
        log.note(if separator.is_some() { Guess::Separator(code(mark)) } else { Guess::Terminator(code(mark)) });
    }
    let terminators = rules.iter_mut().filter_map(|rule| rule.body.pop_if(|last| last.is(mark)));
    let is_spaced = terminators.filter(|it| !it.follows_blank).count() == 0;
    let has_words = [";", "."].contains(&mark) && !layout.has_braces && (is_spaced || layout.uses_colon);
    Some(if has_words { Rigour::Words } else { Rigour::Blackboard })
}

/// Parts `A -> a ; B -> b`, and returns the separator if there is such a line. It stays at the end of the first rule.
fn split_inline_rules(rules: &mut Vec<RawRule>) -> Option<String> {
    let (mut separator, is_one_line) = (None, rules.len() == 1);
    for mut rule in std::mem::take(rules) {
        let lexemes = std::mem::take(&mut rule.body);
        let mut rest = lexemes.as_slice();
        while let Some(lexeme) = rest.split_off_first() {
            let ends_number =
                !lexeme.follows_blank && rule.body.last().is_some_and(|it| it.follows_blank && it.is_number());
            rule.body.push(lexeme.clone());
            let is_same = |it: &Lexeme| it.is_punctuation() && it.text == rule.arrow.text;
            let Some(length) = name_length(rest).filter(|&length| rest.get(length).is_some_and(is_same)) else {
                continue;
            };
            // An arrow such as `=` or `>` is a terminal too, as in `a ; b = c`.
            let is_sure = rest[length].is_arrow() || is_one_line || lexemes[lexemes.len() - 1].is(&lexeme.text);
            let is_mark = lexeme.is(".") && !ends_number || lexeme.is(",") || lexeme.is("-") && lexeme.follows_blank;
            if is_sure && (lexeme.is(";") || !rule.arrow.is(":") && is_mark) {
                rules.push(std::mem::replace(&mut rule, RawRule::new(&rest[..=length], Vec::new())));
                (separator, rest) = (Some(lexeme.text.clone()), &rest[length + 1..]);
            }
        }
        rules.push(rule);
    }
    separator
}
