//! The first screen of each command, and the ways in which lectures lay things out.

mod common;

use common::minic;
use serde_json::{Value, json};

const SUMS: &str = "E -> T X\nX -> + T X | ε\nT -> ( E ) | id";

fn out(args: &[&str], grammar: &str) -> String {
    minic(&[&["grammar", args[0], "-"], &args[1..]].concat(), grammar).out
}

fn json(args: &[&str], grammar: &str) -> Value {
    serde_json::from_str(&out(&[args, &["--format=json"]].concat(), grammar)).unwrap()
}

fn section<'a>(heading: &str, text: &'a str) -> &'a str {
    let rest = text.split_once(&format!("\n{heading}\n\n")).unwrap_or_else(|| panic!("{text}")).1;
    let end = rest.match_indices("\n\n").map(|(at, _)| at).find(|&at| !rest[at + 2..].starts_with(' '));
    &rest[..end.unwrap_or(rest.len())]
}

#[test]
fn the_verdict_comes_first_in_every_form() {
    let documents = ["text", "markdown", "latex", "html"];
    for (args, verdict, pictures) in [
        (&["analyze"][..], "The grammar is LL(1).", &[][..]),
        (&["rewrite"], "The grammar is LL(1).", &[]),
        (&["parse", "id+id"], "Accepted.", &["svg", "dot"]),
        (&["lr0"], "The grammar is not LR(0). The grammar is SLR(1).", &["svg", "dot"]),
    ] {
        for format in documents.iter().chain(pictures) {
            let text = out(&[args, &["--format", format]].concat(), &SUMS.replace('T', "Term"));
            assert!(text.find(verdict).is_some_and(|at| Some(at) < text.find("Term")), "{args:?} {format}: {text}");
        }
        let keys = json(args, SUMS);
        assert!(["ll1", "accepted", "lr0"].contains(&keys.as_object().unwrap().keys().nth(1).unwrap().as_str()));
    }
}

#[test]
fn a_sign_of_a_misreading_comes_before_the_verdict() {
    for format in ["text", "markdown", "latex", "html"] {
        for command in ["analyze", "rewrite", "lr0"] {
            let text = out(&[command, "--format", format], "S -> ( a | b ) c");
            assert!(text.find("may be misread").is_some_and(|at| Some(at) < text.find("The grammar is")), "{text}");
        }
    }
    assert_eq!(
        json(&["analyze"], "S -> a | a | a")["warnings"],
        json!(["Line 1: `S` has the same alternative 3 times."])
    );
}

#[test]
fn one_kind_of_error_is_said_once_with_a_count() {
    let run = minic(&["grammar", "analyze", "-"], format!("S -> a\n{}", "a S -> b\n".repeat(300)));
    assert_eq!((run.status, run.err.matches("error[").count()), (1, 1));
    assert!(
        run.err.contains("and 299 more like it, on lines 3, 4,") && run.err.ends_with("300 errors\n"),
        "{}",
        run.err
    );
}

#[test]
fn a_large_grammar_gets_a_summary_and_a_way_to_the_rest() {
    let large: String = (0..150).map(|n| format!("A{n} -> x{n} A{} | x{n}\n", n + 1)).collect();
    for args in [&["analyze"][..], &["lr0"], &["parse", "x0", "--prefer-first"]] {
        let (summary, full) = (out(args, &large), out(&[args, &["--full"]].concat(), &large));
        assert!(
            summary.lines().count() < 100 && summary.contains("`--full`") && full.lines().count() > 300,
            "{summary}"
        );
    }
    let headings = |part| {
        let text = out(&["analyze", "--only", part], &large);
        text.lines().filter(|line| line.starts_with(char::is_alphabetic)).collect::<Vec<_>>().join("; ")
    };
    assert_eq!(headings("sets"), "Verdict; Nullable, FIRST and FOLLOW; Prediction sets");
    assert_eq!(headings("table"), "Verdict; LL(1) table");
    assert_eq!(headings("conflicts"), "Verdict; Findings; The LL(1) conditions; Conflicts");
    assert_eq!(json(&["analyze"], &large)["conflicts"].as_array().unwrap().len(), 150);
}

#[test]
fn a_hint_never_leads_to_a_second_refusal() {
    let mut hints = 0;
    for grammar in ["E -> E + E | a", "S -> a | a b", "S -> S a | a", "S -> a S a | a", "S -> A | B\nA -> a\nB -> a"] {
        for options in [&[][..], &["--method=backtrack"], &["--method=shift-reduce"], &["--recovery=panic"]] {
            let refusal = minic(&[&["grammar", "parse", "-", "a"], options].concat(), grammar).err;
            for hint in refusal
                .lines()
                .filter(|line| line.starts_with("  = try"))
                .flat_map(|line| line.split('`').skip(1).step_by(2))
            {
                let kept =
                    options.iter().copied().filter(|it| !(it.starts_with("--method") && hint.starts_with("--method")));
                let (text, more) =
                    if hint.starts_with("--") { (grammar.to_owned(), hint) } else { (out(&["rewrite"], grammar), "") };
                let args: Vec<&str> =
                    ["grammar", "parse", "-", "a"].into_iter().chain(kept).chain(more.split_whitespace()).collect();
                assert_eq!(minic(&args, text).err, "", "{grammar}: {args:?}");
                hints += 1;
            }
        }
    }
    assert!(hints > 20);
}

#[test]
fn a_fragment_is_factored_with_a_note() {
    let text = out(&["rewrite", "--only=factoring"], "I -> if E then I fi | if E then I else I fi");
    assert!(
        text.ends_with("I -> if E then I I'\nI' -> fi | else I fi\n") && text.contains("has no base case"),
        "{text}"
    );
}

#[test]
fn another_order_is_tried_to_reach_ll1() {
    let rewritten = json(&["rewrite"], "A -> B x | y\nB -> A z");
    assert_eq!((&rewritten["ll1"], &rewritten["text"]), (&json!(true), &json!("A -> y A'\nA' -> z x A' | ε\n")));
}

#[test]
fn steps_go_on_to_the_table() {
    let text = out(&["analyze", "--steps"], SUMS);
    insta::assert_snapshot!(
        [section("FIRST of each right side", &text), section("The table, rule by rule", &text)].join("\n\n")
    );
}

#[test]
fn shift_reduce_gives_its_reductions() {
    let args = ["parse", "id + id", "--method=shift-reduce"];
    assert_eq!(json(&args, "E -> E + T | T\nT -> id")["reductions"], json!([3, 2, 3, 1]));
    insta::assert_snapshot!(section("Reductions", &out(&args, "E -> E + T | T\nT -> id")));
}

#[test]
fn the_top_of_the_stack_can_be_on_the_left() {
    assert!(out(&["parse", "id", "--stack-top=left"], SUMS).contains("id X $    id $   match id"));
}

#[test]
fn cells_share_a_routines_name_and_say_what_they_insert() {
    let grammar = format!(
        "{SUMS}\n%on T + ) insert id \"missing operand\"\n%on E ) insert id \"missing operand\"\n%on $ ) delete \"extra\""
    );
    insta::assert_snapshot!(section("LL(1) table", &out(&["analyze", "--recovery=phrase"], &grammar)));
}

#[test]
fn each_goto_stands_beside_its_item() {
    let text = out(&["lr0"], "S -> a b | a c | d");
    let items: Vec<&str> =
        section("Canonical collection", &text).lines().filter(|line| line.contains("goto(")).collect();
    assert_eq!(items.len(), 6);
    for line in items {
        assert!(line.contains(&format!(", {}) = ", &line.split_once("• ").unwrap().1[..1])), "{line}");
    }
}

#[test]
fn lambda_stays_lambda() {
    for args in [&["analyze", "--steps"][..], &["rewrite"], &["parse", "a"], &["parse", "a", "--format=html"]] {
        let text = out(
            args,
            "S -> a L\nL -> L , a | λ".replace("L , a", if args[0] == "parse" { ", a L" } else { "L , a" }).as_str(),
        );
        assert!(text.contains('λ') && !text.contains('ε'), "{text}");
    }
}

#[test]
fn two_trees_stand_side_by_side() {
    insta::assert_snapshot!(section("Two trees for one sentence", &out(&["analyze"], "E -> E + E | a")));
}

#[test]
fn a_tree_can_fold_its_chains_and_hide_what_is_empty() {
    let text = out(
        &["parse", "id + id", "--fold-chains", "--hide-empty"],
        "S -> E\nE -> T X\nX -> + T X | ε\nT -> F\nF -> id",
    );
    assert_eq!(
        section("Tree", &text),
        "  S → E\n  ├─ T → F\n  │  └─ id\n  └─ X\n     ├─ +\n     └─ T → F\n        └─ id\n"
    );
}

#[test]
fn a_token_that_was_not_read_is_marked() {
    assert!(section("Tree", &out(&["parse", "( +"], SUMS)).contains(") (not read)"));
}

#[test]
fn latex_can_be_a_fragment_and_keeps_a_short_table_whole() {
    let (whole, fragment) =
        (out(&["analyze", "--format=latex"], SUMS), out(&["analyze", "--format=latex", "--fragment"], SUMS));
    assert!(whole.contains("\\begin{tabular}") && !whole.contains("\\begin{longtable}"));
    assert!(fragment.contains("\\begin{tabular}") && !fragment.contains("document") && !fragment.contains('#'));
}

#[test]
fn a_flat_tree_has_no_depth() {
    let nodes = json(&["parse", &["id"; 200].join("+"), "--flat-tree"], SUMS)["nodes"].take();
    let start = [
        json!({ "symbol": "E", "parent": null }),
        json!({ "symbol": "T", "parent": 0 }),
        json!({ "symbol": "id", "parent": 1 }),
    ];
    assert_eq!((&nodes.as_array().unwrap()[..3], nodes.as_array().unwrap().len()), (&start[..], 801));
}
