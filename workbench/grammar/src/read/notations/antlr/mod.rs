//! ANTLR: EBNF, whose lexer rules are terminals with patterns.

mod characters;
mod lexer_rules;
mod patterns;
mod pieces;
mod programs;

use minic_messages::{Guess, Malformed};

use super::operators::{self, Groups};
use crate::read::comments::{CodeIn, without_code};
use crate::read::draft::{Declarations, Draft, RawRule, Rigour};
use crate::read::lexeme::{Lexeme, Row, rewritten, span_of};
use crate::read::scan::{self, Alphabet};
use crate::read::{Log, ReadOptions};

/// What may stand before a rule's name.
const PREFIXES: &[&str] =
    &["fragment", "public", "private", "protected", "options", "tokens", "channels", "finally", "catch"];

/// Whether it starts with `grammar Name;`.
pub(super) fn is_it(text: &str) -> bool {
    let start = if text.contains("grammar") { lexemes(text, &mut Log::default()) } else { Vec::new() };
    let words: Vec<&str> = start.iter().take(4).map(|it| it.spelling.as_str()).collect();
    matches!(words[..], ["grammar", _, ";", ..] | ["parser" | "lexer", "grammar", _, ";"])
}

fn lexemes(text: &str, log: &mut Log) -> Vec<Lexeme> {
    let (text, _) = without_code(text, 0..text.len(), CodeIn::BracesAndBrackets, log);
    let mut lexemes = scan::lines(&text, Alphabet::Antlr, log).concat();
    lexemes.iter_mut().for_each(|it| it.follows_blank |= !it.is_punctuation());
    lexemes
}

pub(super) fn read(text: &str, options: &ReadOptions, log: &mut Log) -> Draft {
    log.note(Guess::Antlr);
    let mut draft = Draft { rigour: Rigour::Tool, ..Draft::default() };
    let (lexemes, mut lexer_rules) = (lexemes(text, log), Vec::new());
    for statement in lexemes.split(|it| it.is(";")) {
        let is_colon = |at| statement.has(at, ":");
        // `@lexer::header` is no rule.
        let Some(colon) = (1..statement.len()).find(|&at| is_colon(at) && !is_colon(at - 1) && !is_colon(at + 1))
        else {
            continue;
        };
        let is_name = |&at: &usize| {
            let is_named_action = at > 0 && statement[at - 1].is_any(&["@", ":"]);
            statement[at].is_word() && !is_named_action && !PREFIXES.contains(&statement[at].text.as_str())
        };
        let Some(head) = (0..colon).find(is_name).map(|at| statement[at].clone()) else {
            log.fail(span_of(&statement[..=colon]), Malformed::NoAntlrHead);
            continue;
        };
        let rule = RawRule { head, arrow: statement[colon].clone(), body: statement[colon + 1..].to_vec() };
        if rule.head.text.starts_with(char::is_uppercase) {
            declare_token(&rule, text, &mut draft.declarations);
            lexer_rules.push(rule);
        } else {
            draft.rules.push(RawRule { body: without_annotations(&rule.body, options.is_for_programs), ..rule });
        }
    }
    if let Some(first) = lexer_rules.first().filter(|_| draft.rules.is_empty()) {
        log.fail(first.head.span, Malformed::OnlyLexerRules);
    }
    programs::add_lexicon(&mut draft, text, options, log);
    operators::expand(&mut draft, Groups::WhereNeeded, log);
    draft
}

/// `PLUS : '+' ;` makes `'+'` another name of `PLUS`, and `SIGN : '+' | '-' ;` gives it two spellings.
fn declare_token(rule: &RawRule, text: &str, declarations: &mut Declarations) {
    let has_class = rule.body.last().is_some_and(|last| {
        let end = text[last.span.end as usize..].find(';').map_or(text.len(), |it| last.span.end as usize + it);
        let outside = rule.body.iter().filter(|it| it.is_quoted()).map(|it| it.spelling.matches('[').count());
        text[rule.arrow.span.end as usize..end].matches('[').count() > outside.sum()
    });
    declarations.terminals.push(rule.head.clone());
    match rule.body.as_slice() {
        _ if has_class => {}
        [only] if only.is_quoted() => declarations.alias(&rule.head, only),
        body if body.split(Lexeme::is_bar).all(|it| matches!(it, [only] if only.is_quoted())) => {
            let literals = body.iter().filter(|it| it.is_quoted());
            declarations.spellings.extend(literals.map(|it| (rule.head.text.clone(), it.text.clone())));
        }
        _ => {}
    }
}

/// Drops labels, options, and the marks and rewrites that build ANTLR 3's trees. To the sets and tables, `EOF` is `$`.
fn without_annotations(body: &[Lexeme], keeps_eof: bool) -> Vec<Lexeme> {
    rewritten(body, |kept, rest| {
        let first = &rest[0];
        let dropped = match rest {
            [_, _, ..] if first.is("#") => 2,
            [_, equals, ..] if first.is_word() && equals.is("=") => 2,
            [_, plus, equals, ..] if first.is_word() && plus.is("+") && equals.is("=") => 3,
            _ if first.is("<") => rest.iter().position(|it| it.is(">")).unwrap_or(rest.len()) + 1,
            _ if first.is("->") => rewrite_length(rest),
            _ if first.is("?") && kept.last().is_some_and(|last| last.is_any(&["*", "+", "?"])) => 1,
            _ => usize::from(first.is_any(&["^", "!", "=>"]) || first.spelling == "EOF" && !keeps_eof),
        };
        (dropped > 0).then_some((dropped, None))
    })
}

/// It reaches to the end of its alternative.
fn rewrite_length(rest: &[Lexeme]) -> usize {
    let mut depth = 0;
    let ends_it = |it: &Lexeme| {
        depth += i32::from(it.is("(")) - i32::from(it.is(")"));
        depth < 0 || depth == 0 && it.is_bar()
    };
    rest.iter().position(ends_it).unwrap_or(rest.len())
}
