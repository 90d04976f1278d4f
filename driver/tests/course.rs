//! The course's grammars, through the real binary. `data/answers.json` comes from an independent implementation.

mod common;

use common::minic;
use serde_json::{Value, json};

fn run_json(args: &[&str], stdin: &str) -> (i32, Value) {
    let run = minic(&[&["grammar"], args, &["--format=json"]].concat(), stdin);
    (run.status, serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{args:?}: {}", run.err)))
}

/// With every list of names sorted, since the answers have them in another order.
fn sorted(value: &Value) -> Value {
    match value {
        Value::Array(items) if items.iter().all(Value::is_string) => {
            let mut items = items.clone();
            items.sort_by_key(Value::to_string);
            items.into()
        }
        Value::Array(items) => items.iter().map(sorted).collect(),
        Value::Object(members) => members.iter().map(|(key, value)| (key.clone(), sorted(value))).collect(),
        other => other.clone(),
    }
}

fn for_each_answer(test: impl Fn(&str, &Value)) {
    let answers: Value = serde_json::from_str(include_str!("data/answers.json")).unwrap();
    assert_eq!(answers.as_object().unwrap().len(), 27);
    answers
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(name, answer)| test(&format!("samples/grammars/{name}.grammar"), answer));
}

#[test]
fn sets_tables_and_automata() {
    for_each_answer(|path, answer| {
        let (status, analysis) = run_json(&["analyze", path], "");
        let is_hint = |note: &Value| note.as_str().unwrap().contains("--epsilon");
        assert!(status == 0 && analysis["notes"].as_array().unwrap().iter().all(is_hint), "{path} needs no guess");
        for key in ["nullable", "first", "follow", "predict", "table", "ll1", "left_recursive"] {
            assert_eq!(sorted(&analysis[key]), sorted(&answer[key]), "{key} of {path}");
        }
        assert_eq!(run_json(&["lr0", path], "").1["states"].as_array().unwrap().len(), answer["lr0_states"], "{path}");
    });
}

#[test]
fn derivations_and_recoveries() {
    for_each_answer(|path, answer| {
        for (sentence, expected) in answer["sentences"].as_object().unwrap() {
            let parse = |option: &str| run_json(&["parse", path, sentence, option], "");
            for (key, expected) in expected.as_object().unwrap() {
                match key.as_str() {
                    "derivation" => {
                        for method in ["table", "recursive", "backtrack", "shift-reduce"] {
                            let (status, run) = parse(&format!("--method={method}"));
                            assert_eq!(
                                (status, &run["accepted"], &run["derivation"]),
                                (0, &json!(true), expected),
                                "{method}: {sentence}"
                            );
                        }
                    }
                    "fewest_edits" => assert_eq!(
                        parse("--recovery=global").1["errors"].as_array().unwrap().len(),
                        *expected,
                        "{sentence}"
                    ),
                    recovery => {
                        let (status, run) = parse(&format!("--recovery={recovery}"));
                        let words: Value = expected.as_str().unwrap().split(' ').collect();
                        assert_eq!((status, &run["repaired"]), (1, &words), "{recovery}: {sentence}");
                    }
                }
            }
        }
    });
}

#[test]
fn cases_that_other_tools_get_wrong() {
    for (grammar, pointer, expected) in [
        ("L -> L x | ε", "/first/L", json!(["x"])),
        ("L -> L x | ε", "/nullable", json!(["L"])),
        ("S -> A z\nA -> x B\nB -> y A | ε", "/follow", json!({ "S": ["$"], "A": ["z"], "B": ["z"] })),
        ("S -> A B c\nA -> a\nB -> b | ε", "/follow/A", json!(["c", "b"])),
        ("S -> A B\nA -> a | ε\nB -> b | ε", "/table/S", json!({ "a": [1], "b": [1], "$": [1] })),
        ("S -> A | ε\nA -> ε", "/table/S/$", json!([1, 2])),
        ("S -> A | ε\nA -> ε", "/conflicts/0/kind", json!("FOLLOW/FOLLOW")),
        ("S -> N S x | y\nN -> n | ε", "/left_recursion", json!([{ "kind": "hidden", "rules": [1] }])),
        ("S -> S x", "/empty_language", json!(true)),
        ("S -> A x | A y\nA -> a A | ε", "/k_search", json!("no k will do")),
        // LL(2), though not strongly.
        ("S -> a A a a | b A b a\nA -> b | ε", "/k", json!(2)),
        ("S -> a a a b | a a a c", "/k_search", json!("more than 3")),
        ("E -> E + E | id", "/two_trees/sentence", json!(["id", "+", "id", "+", "id"])),
        ("S -> a S a | b S b | ε", "/ambiguous", json!(null)),
    ] {
        assert_eq!(run_json(&["analyze", "-"], grammar).1.pointer(pointer), Some(&expected), "{grammar}");
    }
    let empty = minic(&["grammar", "rewrite", "-"], "S -> S x");
    assert!(empty.status == 1 && empty.err.starts_with("error: the language is empty"), "{}", empty.err);
    for (grammar, rewritten) in [
        ("S -> x y | T\nT -> x z", "S -> x S'\nS' -> y | z\n"),
        ("E -> E + T | T\nT -> id", "E -> T E'\nE' -> + T E' | ε\nT -> id\n"),
    ] {
        let (_, result) = run_json(&["rewrite", "-"], grammar);
        assert_eq!((&result["text"], &result["ll1"]), (&json!(rewritten), &json!(true)));
    }
}

/// How a notation writes a nonterminal, a terminal, ε, a rule from its number, head and alternatives, and a file.
type Notation = (
    fn(&str) -> String,
    fn(&str) -> String,
    &'static str,
    fn(usize, &str, &[String]) -> String,
    fn(&[String]) -> String,
);

#[test]
fn every_grammar_reads_the_same_in_every_notation() {
    let (bare, lines) = (|it: &str| it.to_owned(), |rules: &[String]| rules.join("\n"));
    let quoted_marks = |it: &str| if it.starts_with(char::is_alphabetic) { it.to_owned() } else { format!("'{it}'") };
    let one_by_one =
        |_, head: &str, bodies: &[String]| bodies.iter().map(|body| format!("{head} -> {body} .\n")).collect();
    let notations: [Notation; 9] = [
        (bare, bare, "", |_, head, bodies| format!("{head} : {}", bodies.join(" | ")), lines),
        (
            |it| it.replace('\'', "’"),
            bare,
            "λ",
            |number, head, bodies| format!("({number}) {head} → {}", bodies.join("\n  | ")),
            lines,
        ),
        (
            |it| format!("<{it}>"),
            |it| format!("\"{it}\""),
            "''",
            |_, head, bodies| format!("{head} ::= {}", bodies.join(" | ")),
            lines,
        ),
        (
            |it| format!("<{it}>"),
            bare,
            "ε",
            |number, head, bodies| format!("{number}. {head} ::= {}", bodies.join("|")),
            lines,
        ),
        (bare, bare, "", one_by_one, lines),
        (
            bare,
            quoted_marks,
            "/* empty */",
            |_, head, bodies| format!("{head}\n  : {}\n  ;", bodies.join("\n  | ")),
            lines,
        ),
        (
            bare,
            quoted_marks,
            "%empty",
            |_, head, bodies| format!("{head}: {} {{ f(); }};", bodies.join(" | ")),
            |rules| format!("%%\n{}\n%%\n", rules.join("\n")),
        ),
        (
            bare,
            bare,
            "eps",
            |_, head, bodies| format!("  {head} => {}", bodies.join(" | ")),
            |rules| format!("P = {{\n{}\n}}", rules.join(",\n")),
        ),
        (
            bare,
            bare,
            "lambda",
            |_, head, bodies| format!("{head} -> {}", bodies.join(" | ")),
            |rules| format!("Producciones = {{\n{}\n}}", rules.join("\n")),
        ),
    ];
    for_each_answer(|path, _| {
        let plain = std::fs::read_to_string(format!("../{path}")).unwrap();
        let rules: Vec<(&str, &str)> = plain.lines().map(|line| line.split_once(" -> ").unwrap()).collect();
        let read = |text: &str| {
            let grammar =
                minic::grammar::read(text, &Default::default()).unwrap_or_else(|it| panic!("{text}\n{it:?}")).grammar;
            let names = |rule: &minic::grammar::Rule| {
                [rule.head.into()].iter().chain(&rule.body).map(|&it| grammar.name(it).to_owned()).collect()
            };
            grammar.rules().map(|(_, rule)| names(rule)).collect::<Vec<Vec<_>>>()
        };
        for (nonterminal, terminal, empty, rule, file) in notations {
            let symbol =
                |it: &str| if rules.iter().any(|&(head, _)| head == it) { nonterminal(it) } else { terminal(it) };
            let body = |it: &str| {
                if it == "ε" { empty.to_owned() } else { it.split(' ').map(symbol).collect::<Vec<_>>().join(" ") }
            };
            let written = rules.iter().zip(1..).map(|(&(head, bodies), number)| {
                rule(number, &nonterminal(head), &bodies.split(" | ").map(body).collect::<Vec<_>>())
            });
            let text = file(&written.collect::<Vec<_>>());
            assert_eq!(read(&text), read(&plain), "{text}");
        }
    });
}
