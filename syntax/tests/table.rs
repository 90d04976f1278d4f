//! Writes `src/table.rs` from `parser/minic.grammar`, and holds the checked-in file to it.

use std::collections::BTreeSet;
use std::fmt::Write;

use minic_grammar::{Analysis, Grammar, Nonterminal, ReadOptions, Symbol, Terminal};
use minic_lexer::TokenKind;
use minic_syntax::terminal_name;

const PATH: &str = "src/table.rs";
const GRAMMAR: &str = "../parser/minic.grammar";
const HEAD: &str = "\
//! The LL(1) table of `parser/minic.grammar`. Generated; do not edit.
//!
//! Precedence does not decide what is a sentence, so the ladder of binary operators is folded into its first rung.

use minic_lexer::{TokenKind as K, TokenSet};

use self::Nonterminal::*;
use crate::rules::Symbol::{Nonterminal as N, Terminal as T};
use crate::rules::{Row, Rule};
";

fn read(text: &str) -> Grammar {
    minic_grammar::read(text, &ReadOptions::default()).unwrap().grammar
}

/// The operand and the tail of `head`, if its rules are `X -> Y X'` and `X' -> operator Y X' | … | ε`.
fn rung(grammar: &Grammar, head: Nonterminal) -> Option<(Nonterminal, Nonterminal)> {
    let &[only] = grammar.alternatives(head) else { return None };
    let [Symbol::Nonterminal(operand), Symbol::Nonterminal(tail)] = grammar[only].body[..] else { return None };
    let repeats = |&rule| grammar[rule].body.get(1..).is_none_or(|rest| rest == grammar[only].body);
    grammar.alternatives(tail).iter().all(repeats).then_some((operand, tail))
}

/// `grammar` under a start rule, and with each ladder of rungs as one.
fn folded(grammar: &Grammar) -> Grammar {
    let mut text = format!("File -> {}\n", grammar.name(grammar.start()));
    let ladder_of =
        |head| Vec::from_iter(std::iter::successors(rung(grammar, head), |&(operand, _)| rung(grammar, operand)));
    let longest = grammar.nonterminals().map(ladder_of).max_by_key(Vec::len).unwrap();
    let is_folded = |&symbol: &Symbol| longest[1..].iter().any(|&(_, tail)| symbol == Symbol::Nonterminal(tail));
    let mut done = Vec::new();
    for head in grammar.nonterminals() {
        let ladder = ladder_of(head);
        match ladder[..] {
            _ if done.contains(&head) => {}
            [(_, tail), .., (operand, _)] => {
                let (name, body) = (grammar.name(tail), grammar.spell([operand, tail]));
                writeln!(text, "{} -> {body}\n{name} -> ε", grammar.name(head)).unwrap();
                let rules = ladder.iter().flat_map(|&(_, tail)| grammar.alternatives(tail));
                for &operator in rules.filter_map(|&rule| grammar[rule].body.first()) {
                    writeln!(text, "{name} -> {} {body}", grammar.spelling(operator)).unwrap();
                }
                done.extend(ladder.iter().flat_map(|&(operand, tail)| [operand, tail]).filter(|&it| it != operand));
            }
            _ => grammar.alternatives(head).iter().for_each(|&rule| {
                let body: Vec<&str> = grammar[rule]
                    .body
                    .iter()
                    .filter(|symbol| !is_folded(symbol))
                    .map(|&symbol| grammar.spelling(symbol))
                    .collect();
                writeln!(text, "{} -> {}", grammar.name(head), body.join(" ")).unwrap();
            }),
        }
    }
    read(&text)
}

/// The shortest sentence of each nonterminal.
fn shortest(grammar: &Grammar) -> Vec<Vec<Terminal>> {
    let mut known: Vec<Option<Vec<Terminal>>> = vec![None; grammar.nonterminals().len()];
    for (_, rule) in grammar.nonterminals().flat_map(|_| grammar.rules()) {
        let derive = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => Some(vec![terminal]),
            Symbol::Nonterminal(inner) => known[inner.index()].clone(),
        };
        let sentence = rule.body.iter().map(derive).collect::<Option<Vec<_>>>().map(|parts| parts.concat());
        let head = &mut known[rule.head.index()];
        *head = head.take().into_iter().chain(sentence).min_by_key(Vec::len);
    }
    known.into_iter().map(Option::unwrap).collect()
}

fn kinds(grammar: &Grammar, terminal: Terminal) -> Vec<String> {
    let is_it = |&&kind: &&TokenKind| match kind {
        TokenKind::End => terminal == grammar.end(),
        _ => terminal_name(kind) == Some(grammar.name(terminal)),
    };
    let kinds: Vec<String> = TokenKind::ALL.iter().filter(is_it).map(|kind| format!("K::{kind:?}")).collect();
    assert!(!kinds.is_empty(), "the lexer has no `{}`", grammar.name(terminal));
    kinds
}

fn set(grammar: &Grammar, terminals: impl Iterator<Item = Terminal>) -> String {
    format!("TokenSet::of(&[{}])", terminals.flat_map(|it| kinds(grammar, it)).collect::<Vec<_>>().join(", "))
}

fn table(grammar: &Grammar) -> Result<String, std::fmt::Error> {
    let (analysis, shortest) = (Analysis::new(grammar), shortest(grammar));
    let name = |head: Nonterminal| grammar.name(head).replace('\'', "Tail");
    let mut out = HEAD.to_owned();

    let is_keyword = |&terminal: &Terminal| {
        let word = grammar.name(terminal);
        word.starts_with(char::is_alphabetic) && TokenKind::ALL.iter().any(|kind| kind.spelling() == Some(word))
    };
    writeln!(out, "\n/// The keywords of the grammar.")?;
    writeln!(out, "pub const KEYWORDS: TokenSet = {};", set(grammar, grammar.terminals().filter(is_keyword)))?;

    writeln!(out, "\n/// A nonterminal of the grammar. `X'` is `XTail` here, and `File` is the start.")?;
    writeln!(out, "#[derive(Clone, Copy, Debug, PartialEq, Eq)]\n#[non_exhaustive]\npub enum Nonterminal {{")?;
    for head in grammar.nonterminals() {
        writeln!(out, "    #[doc = \"{}\"] {},", grammar.name(head), name(head))?;
    }

    writeln!(out, "}}\n\npub(crate) static ROWS: [Row; {}] = [", grammar.nonterminals().len())?;
    for head in grammar.nonterminals() {
        let way_out =
            shortest[head.index()].first().map_or("None".to_owned(), |&it| format!("Some({})", kinds(grammar, it)[0]));
        let (first, follow) = (set(grammar, analysis.first(head).iter()), set(grammar, analysis.follow(head).iter()));
        writeln!(out, "    /* {} */ Row {{ way_out: {way_out}, first: {first}, follow: {follow} }},", name(head))?;
    }

    writeln!(out, "];\n\npub(crate) static RULES: [Rule; {}] = [", grammar.rules().len())?;
    for (id, rule) in grammar.rules() {
        let end = (rule.head == grammar.start()).then_some(Symbol::Terminal(grammar.end()));
        let symbol = |symbol| match symbol {
            Symbol::Terminal(terminal) => format!("T({})", kinds(grammar, terminal)[0]),
            Symbol::Nonterminal(inner) => format!("N({})", name(inner)),
        };
        let body = rule.body.iter().copied().chain(end).map(symbol).collect::<Vec<_>>().join(", ");
        // In a conflict the first rule wins, which binds an `else` to the nearest `if`.
        let wins = analysis.predict(id).iter().filter(|&it| analysis.cell(rule.head, it).next() == Some(id));
        writeln!(out, "    Rule {{ head: {}, body: &[{body}], predict: {} }},", name(rule.head), set(grammar, wins))?;
    }

    writeln!(out, "];\n\npub(crate) static FOLLOWERS: [(K, TokenSet); {}] = [", grammar.terminals().len())?;
    for terminal in grammar.terminals() {
        let mut followers = BTreeSet::new();
        for (_, rule) in grammar.rules() {
            for rest in
                (0..rule.body.len()).filter(|&at| rule.body[at] == terminal.into()).map(|at| &rule.body[at + 1..])
            {
                followers.extend(analysis.first_of(rest).iter());
                followers.extend(analysis.follow(rule.head).iter().filter(|_| analysis.is_all_nullable(rest)));
            }
        }
        writeln!(out, "    ({}, {}),", kinds(grammar, terminal)[0], set(grammar, followers.into_iter()))?;
    }
    Ok(out + "];\n")
}

#[test]
fn the_checked_in_table_is_fresh() {
    let fresh = table(&folded(&read(&std::fs::read_to_string(GRAMMAR).unwrap()))).unwrap();
    if std::env::var_os("UPDATE_TABLE").is_some() {
        std::fs::write(PATH, &fresh).unwrap();
    }
    let is_fresh = std::fs::read_to_string(PATH).unwrap() == fresh;
    assert!(is_fresh, "the grammar has changed; run `UPDATE_TABLE=1 cargo test -p minic-syntax`");
}

#[test]
fn the_lexers_keywords_are_the_grammars() {
    let grammar = read(&std::fs::read_to_string(GRAMMAR).unwrap());
    let is_keyword = |word: &&str| word.starts_with(char::is_alphabetic);
    for word in TokenKind::ALL.iter().filter_map(|kind| kind.spelling()).filter(is_keyword) {
        assert!(grammar.terminal(word).is_some(), "no rule uses `{word}`");
    }
}
