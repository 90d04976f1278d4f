//! What an ANTLR grammar needs to check programs: its tokens, the operators `.` and `~`, and the rule to start with.

use indexmap::IndexMap;
use minic_messages::Guess;
use rustc_hash::FxHashSet;

use super::lexer_rules::LexerRules;
use super::patterns::{self, Expander};
use super::pieces::pieces;
use crate::read::draft::{Declarations, Draft, RawRule, lexemes};
use crate::read::lexeme::{Kind, Lexeme, Row};
use crate::read::patterns::Fault;
use crate::read::{Log, ReadOptions};
use crate::tokens::{Lexicon, Pattern};

/// More tokens than these in place of `.` and `~` make too many rules anyway.
const MAX_WRITTEN_OUT: usize = 100_000;

/// For other work than programs, a file whose lexer cannot be followed just has no patterns.
pub(super) fn add_lexicon(draft: &mut Draft, text: &str, options: &ReadOptions, log: &mut Log) {
    if options.is_for_programs {
        keep_literals_apart(draft, text);
    }
    match patterns(draft, text) {
        Ok(patterns) => {
            draft.declarations.lexicon = Lexicon { is_antlr: !patterns.is_empty(), patterns, reserves_error: false }
        }
        Err(faults) if options.is_for_programs => faults.into_iter().for_each(|(span, fault)| log.fail(span, fault)),
        Err(_) => {}
    }
    if options.is_for_programs {
        write_out_wildcards(draft);
        draft.declarations.start = entry_rule(&draft.rules).filter(|_| options.start.is_none());
        draft.declarations.start.iter().for_each(|start| log.note(Guess::StartsWithEof(start.shown())));
    }
}

/// With its quotes, `'ID'` is not the token `ID`, and `'λ'` is not ε.
fn keep_literals_apart(Draft { rules, declarations, .. }: &mut Draft, text: &str) {
    let literals = rules.iter_mut().flat_map(|rule| &mut rule.body).filter(|it| it.is_quoted());
    let mut seen = FxHashSet::default();
    for literal in literals.filter(|it| !declarations.aliases.contains_key(&it.spelling)) {
        let bare = std::mem::replace(&mut literal.text, literal.span.text(text).to_owned());
        declarations.spellings.extend(seen.insert(literal.text.clone()).then(|| (literal.text.clone(), bare)));
    }
}

/// As in ANTLR, the literals that have no lexer rule of their own come first. A file with no lexer rule has no pattern.
fn patterns(draft: &Draft, text: &str) -> Result<Vec<Pattern>, Vec<Fault>> {
    let pieces = pieces(text);
    let LexerRules { rules, ignores_case, faults } = LexerRules::new(&pieces);
    if !faults.is_empty() {
        return Err(faults);
    }
    let tokens = || rules.iter().filter(|rule| !rule.is_fragment);
    let mut known: FxHashSet<&str> =
        tokens().filter(|rule| rule.body.len() == 1).map(|rule| rule.body[0].text).collect();
    let is_new = |it: &&Lexeme| !rules.is_empty() && it.is_quoted() && known.insert(it.span.text(text));
    let pattern = |literal: &Lexeme| {
        let regex = patterns::literal(literal.span.text(text), ignores_case)?;
        Some(Pattern {
            name: Some(draft.declarations.name_of(literal).to_owned()),
            regex,
            span: literal.span,
            line: None,
        })
    };
    let mut patterns: Vec<Pattern> = lexemes(&draft.rules).filter(is_new).filter_map(pattern).collect();
    let mut expander = Expander::new(&rules);
    for rule in tokens() {
        patterns.extend(expander.patterns(rule).map_err(|fault| vec![fault])?);
    }
    Ok(patterns)
}

/// `.` is any token, and `~( A | B )` is any but those.
fn write_out_wildcards(Draft { rules, declarations, .. }: &mut Draft) {
    let names = declarations.lexicon.patterns.iter().filter_map(|pattern| pattern.name.as_deref());
    let kind = |name: &str| if name.starts_with('\'') { Kind::Quoted } else { Kind::Word };
    let tokens: IndexMap<&str, Kind> = names.map(|name| (name, kind(name))).collect();
    let mut room = MAX_WRITTEN_OUT;
    for rule in rules {
        let written = std::mem::take(&mut rule.body);
        let mut rest = written.as_slice();
        while let Some(first) = rest.split_off_first() {
            if !first.is_any(&[".", "~"]) || room == 0 {
                rule.body.push(first.clone());
                continue;
            }
            let excluded = if first.is("~") { take_operand(&mut rest, declarations) } else { FxHashSet::default() };
            let made = |kind, text: &str| Lexeme { follows_blank: true, ..first.respelt(kind, text.to_owned()) };
            let choices = tokens.iter().filter(|(name, _)| !excluded.contains(*name));
            let choices = choices.flat_map(|(name, &kind)| [made(Kind::Bar, "|"), made(kind, name)]).skip(1);
            rule.body.extend([made(Kind::Mark, "(")].into_iter().chain(choices).chain([made(Kind::Mark, ")")]));
            room = room.saturating_sub(tokens.len());
        }
    }
}

/// The names of the tokens after a `~`.
fn take_operand<'a>(rest: &mut &'a [Lexeme], declarations: &'a Declarations) -> FxHashSet<&'a str> {
    let last = if rest.has(0, "(") { rest.iter().position(|it| it.is(")")).unwrap_or(rest.len()) } else { 0 };
    let operand = rest.split_off(..rest.len().min(last + 1)).unwrap_or_default();
    operand.iter().map(|it| declarations.name_of(it)).collect()
}

/// The first rule that has `EOF` and that no other rule uses, unless that is the very first.
fn entry_rule(rules: &[RawRule]) -> Option<Lexeme> {
    let used: FxHashSet<&str> = lexemes(rules).map(|it| it.text.as_str()).collect();
    let is_entry = |rule: &RawRule| rule.body.iter().any(|it| it.spelling == "EOF") && !used.contains(&*rule.head.text);
    rules.iter().position(is_entry).filter(|&at| at > 0).map(|at| rules[at].head.clone())
}
