//! yacc and bison: declarations, `%%`, and rules, among which lines mean nothing.

use std::ops::Range;

use minic_messages::{Guess, Malformed};
use rustc_hash::FxHashSet;

use crate::read::Log;
use crate::read::comments::{CodeIn, without_code};
use crate::read::draft::{Declarations, Draft, RawRule, Rigour};
use crate::read::lexeme::{Kind, Lexeme, Line, Row, head_length, name_length, rewritten, span_of};
use crate::read::scan::{self, Alphabet};
use crate::words::is_among;

pub(super) fn is_it(text: &str) -> bool {
    separators(text).next().is_some()
}

/// Each `%%` that has no more than a comment beside it.
fn separators(text: &str) -> impl Iterator<Item = Range<usize>> {
    let is_separator = |&(at, _): &(usize, &str)| {
        let after = text[at + 2..].trim_start_matches([' ', '\t']);
        let is_alone = after.is_empty() || ["\n", "/*", "//"].iter().any(|it| after.starts_with(it));
        is_alone && text[..at].trim_end_matches([' ', '\t']).bytes().next_back().is_none_or(|byte| byte == b'\n')
    };
    text.match_indices("%%").filter(is_separator).map(|(at, _)| at..at + 2)
}

pub(super) fn read(text: &str, log: &mut Log) -> Draft {
    let mut separators = separators(text);
    let first = separators.next().unwrap_or(0..0);
    let end = separators.next().map_or(text.len(), |second| second.start);
    let mut draft = Draft { rigour: Rigour::Tool, ..Draft::default() };
    draft.declarations.lexicon.reserves_error = true;

    // What is amiss in the declarations does not change the rules.
    let (head, _) = without_code(text, 0..first.start, CodeIn::Braces, &mut Log::default());
    let lexemes = scan::lines(&head, Alphabet::Plain, &mut Log::default()).concat();
    lexemes.chunk_by(|_, next| !next.is("%")).for_each(|it| declare(it, &mut draft.declarations));

    let (rules, actions) = without_code(text, first.end..end, CodeIn::Braces, log);
    if actions > 0 {
        log.note(Guess::Actions(actions));
    }
    let is_own = |line: &Line| line[0].is("%") && line.get(1).is_some_and(|word| matches!(&*word.text, "on" | "spell"));
    let (own, lines): (Vec<Line>, Vec<Line>) = scan::lines(&rules, Alphabet::Plain, log).into_iter().partition(is_own);
    draft.declarations.directives = own;
    let lexemes = take_declarations(&lines.concat(), &mut draft.declarations);
    draft.rules = cut(&without_action_types(&without_annotations(&lexemes), text), log);
    set_literals_apart(&mut draft);
    draft
}

/// Bison lets declarations stand among the rules too. Returns the rest.
fn take_declarations(lexemes: &[Lexeme], declarations: &mut Declarations) -> Vec<Lexeme> {
    const KEYWORDS: &str =
        "start token term nterm type left right nonassoc precedence printer destructor code union default no";
    rewritten(lexemes, |_, rest| {
        let is_keyword = |word: &&Lexeme| !word.follows_blank && is_among(KEYWORDS, &word.text);
        rest.get(1).filter(|_| rest[0].is("%")).filter(is_keyword)?;
        let starts_rule = |at: usize| rest[at].line > rest[at - 1].line && head_length(&rest[at..]).is_some();
        let end = (2..rest.len()).find(|&at| rest[at].is("%") || rest[at - 1].is(";") || starts_rule(at));
        declare(&rest[..end.unwrap_or(rest.len())], declarations);
        Some((end.unwrap_or(rest.len()), None))
    })
}

fn declare(declaration: &[Lexeme], declarations: &mut Declarations) {
    let [_, keyword, rest @ ..] = declaration else { return };
    let symbols = symbols(rest);
    match keyword.text.as_str() {
        "start" => declarations.start = symbols.into_iter().next(),
        "token" | "term" => declarations.tokens(symbols, |it| it.is_word()),
        "nterm" => declarations.nonterminals.extend(symbols),
        "default" => declarations.needs_prec = false,
        "no" if rest.get(1).is_some_and(|it| it.text == "default") => declarations.needs_prec = true,
        keyword => _ = declarations.level(keyword, || symbols),
    }
}

/// The names and the literals in a declaration, without its `<types>`, its numbers, and the `_( )` around an alias.
fn symbols(mut rest: &[Lexeme]) -> Vec<Lexeme> {
    let (mut symbols, mut depth) = (Vec::new(), 0_usize);
    while let Some(first) = rest.first() {
        let length = name_length(rest).unwrap_or(1);
        depth = (depth + usize::from(first.is("<"))).saturating_sub(usize::from(first.is(">")));
        if depth == 0 && matches!(first.kind, Kind::Word | Kind::Quoted) && !first.is_number() && first.spelling != "_"
        {
            symbols.push(Lexeme::from_chunk(&rest[..length]));
        }
        rest = &rest[length..];
    }
    symbols
}

/// Drops the `<int>` of `<int>{ … }`, unless the nonterminals have angle brackets too.
fn without_action_types(lexemes: &[Lexeme], text: &str) -> Vec<Lexeme> {
    const MAX_TYPE: usize = 16;
    let has_plain_heads = lexemes.first().is_some_and(Lexeme::is_word);
    rewritten(lexemes, |_, rest| {
        rest.first().filter(|it| has_plain_heads && it.spelling.starts_with('<'))?;
        let is_before_action =
            |it: &Lexeme| it.spelling.ends_with('>') && text[it.span.end as usize..].trim_start().starts_with('{');
        Some((1 + rest.iter().take(MAX_TYPE).position(is_before_action)?, None))
    })
}

/// Drops named references such as `[left]`, and `%dprec`, `%merge` and `%expect` with their arguments.
fn without_annotations(lexemes: &[Lexeme]) -> Vec<Lexeme> {
    rewritten(lexemes, |_, rest| {
        let after_word = |at: usize| name_length(&rest[at.min(rest.len())..]).map(|length| at + length);
        let dropped = match rest.get(1)?.text.as_str() {
            _ if rest.has(0, "[") => after_word(1).filter(|&end| rest.has(end, "]") && !rest[1].follows_blank)? + 1,
            "dprec" | "expect" if rest.has(0, "%") => after_word(after_word(1)?)?,
            "merge" if rest.has(0, "%") && rest.has(2, "<") => after_word(3)? + 1,
            "merge" if rest.has(0, "%") => after_word(2)?,
            _ => return None,
        };
        Some((dropped, None))
    })
}

/// A rule starts at each name before the arrow, so it needs no `;`.
fn cut(mut rest: &[Lexeme], log: &mut Log) -> Vec<RawRule> {
    let (mut rules, mut before) = (Vec::<RawRule>::new(), Vec::new());
    while let Some(first) = rest.first() {
        let starts_rule = |&length: &usize| {
            rules.last().is_none_or(|last| {
                // A bare `:` in the middle of a line may be a terminal, as in `e ? e : e`.
                let has_question = last.body.iter().rev().take(8).any(|it| it.is("?") && it.line == first.line);
                rest[length].text == last.arrow.text && !has_question
            })
        };
        let head = head_length(rest).filter(starts_rule);
        match (head, rules.last_mut()) {
            (Some(length), _) => rules.push(RawRule::new(&rest[..=length], Vec::new())),
            (None, Some(rule)) => rule.body.push(first.clone()),
            (None, None) => before.push(first.clone()),
        }
        rest = &rest[head.map_or(1, |length| length + 1)..];
    }
    if !before.is_empty() {
        log.fail(span_of(&before), Malformed::NoYaccRule);
    }
    for rule in &mut rules {
        while rule.body.pop_if(|last| last.is(";")).is_some() {}
    }
    rules
}

/// The token `a` is not the character `'a'`.
fn set_literals_apart(Draft { rules, declarations, .. }: &mut Draft) {
    let names: FxHashSet<&str> =
        declarations.terminals.iter().filter(|it| it.is_word()).map(|it| it.text.as_str()).collect();
    let ranked = declarations.levels.iter_mut().flat_map(|(_, symbols)| symbols);
    let literals = rules.iter_mut().flat_map(|rule| &mut rule.body).chain(ranked).filter(|it| it.is_quoted());
    for literal in literals.filter(|it| names.contains(&*it.text) && !declarations.aliases.contains_key(&it.spelling)) {
        literal.text = literal.spelling.clone();
    }
}
