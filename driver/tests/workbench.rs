//! `minic grammar`: its text, its refusals and its exit statuses.

mod common;

use common::minic;
use serde_json::{Value, json};

const EXPRESSIONS: &str = "samples/grammars/expressions.grammar";
const ROUTINES: &str = "samples/grammars/routines.grammar";

fn text(args: &[&str]) -> String {
    let run = minic(&[&["grammar"], args].concat(), "");
    format!("{}{}[status {}]", run.out, run.err, run.status)
}

fn from(heading: &str, text: &str) -> String {
    text[text.find(&format!("\n{heading}\n")).unwrap_or_else(|| panic!("{text}")) + 1..].to_owned()
}

#[test]
fn every_sample_grammar() {
    insta::glob!("../../samples", "grammars/*.grammar", |path| {
        let path = format!("samples/grammars/{}", path.file_name().unwrap().to_string_lossy());
        insta::assert_snapshot!(format!("{}\n\n{}", text(&["analyze", &path]), text(&["rewrite", &path])));
    });
}

#[test]
fn steps_and_recovery_tables() {
    insta::assert_snapshot!("steps", text(&["analyze", EXPRESSIONS, "--steps", "--recovery=panic", "--sync=*"]));
    insta::assert_snapshot!("routines", from("LL(1) table", &text(&["analyze", ROUTINES, "--recovery=phrase"])));
}

#[test]
fn traces() {
    for (name, args) in [
        ("table", &[EXPRESSIONS, "id*id+id$"][..]),
        ("recursive", &["samples/grammars/assignments.grammar", "x = y + 3", "--method=recursive"]),
        ("backtrack", &["samples/grammars/backtracking.grammar", "cad", "--method=backtrack"]),
        ("shift_reduce", &["samples/grammars/lists.grammar", "(a,(a))", "--method=shift-reduce"]),
        ("no_recovery", &[EXPRESSIONS, "(id id"]),
        ("panic", &[EXPRESSIONS, "(id + * id", "--recovery=panic"]),
        ("phrase", &[ROUTINES, "+ id * ) id", "--recovery=phrase"]),
        ("global", &["samples/grammars/expressions-left-recursive.grammar", "id + ? id id", "--recovery=global"]),
    ] {
        insta::assert_snapshot!(name, from("Input", &text(&[&["parse"], args].concat())));
    }
}

#[test]
fn lr0() {
    insta::assert_snapshot!(text(&["lr0", "samples/grammars/dangling-else.grammar"]));
}

#[test]
fn refusals_say_what_to_try() {
    let (lists, dangling) = ("samples/grammars/lists.grammar", "samples/grammars/dangling-else.grammar");
    let refusals = [
        text(&["parse", dangling, "other"]),
        text(&["parse", dangling, "other", "--method=shift-reduce"]),
        text(&["parse", lists, "(a)", "--method=backtrack"]),
        text(&["parse", lists, "(a)", "--prefer-first"]),
        text(&["parse", lists, "(a)", "--method=backtrack", "--recovery=panic"]),
        text(&["parse", EXPRESSIONS, "id", "--recovery=panic", "--sync=;"]),
        text(&["parse", EXPRESSIONS, &"id ".repeat(201), "--recovery=global"]),
        text(&["analyze", "absent.grammar"]),
    ];
    insta::assert_snapshot!(refusals.join("\n\n"));
}

#[test]
fn prefer_first_settles_the_dangling_else() {
    for method in ["--method=table", "--method=shift-reduce"] {
        let args = [
            "parse",
            "samples/grammars/dangling-else.grammar",
            "if cond then if cond then other else other",
            "--prefer-first",
            method,
        ];
        assert!(text(&args).contains("Rules: 1 5 1 5 2 3 2 4\n"), "{method}");
    }
}

#[test]
fn not_being_ll1_fails_only_on_request() {
    let status = |options: &[&str]| minic(&[&["grammar", "analyze", "-"], options].concat(), "S -> a | a b").status;
    assert_eq!((status(&[]), status(&["--require-ll1"])), (0, 1));
}

#[test]
fn a_malformed_grammar_gets_all_its_errors() {
    let run = minic(&["grammar", "analyze", "-"], "S -> A B\nA a A\nB C -> b\nB -> 'b | c -> d\n%on X $ pop \"m\"");
    assert_eq!((run.status, run.out.as_str()), (1, ""));
    insta::assert_snapshot!(run.err);
}

#[test]
fn a_guessed_encoding_is_noted() {
    let run = minic(&["grammar", "analyze", "-"], &b"A\xF1o -> a b"[..]);
    assert!(run.out.contains("Start symbol: `Año`") && run.out.contains("read as windows-1252"), "{}", run.out);
}

#[test]
fn a_routine_that_would_loop_is_refused() {
    for routine in ["S a insert b", "S $ delete", "S a replace a", "$ a pop", "$ a insert b"] {
        let run = minic(
            &["grammar", "parse", "-", "c a", "--recovery=phrase"],
            format!("S -> b S | c a\n%on {routine} \"m\""),
        );
        assert!(
            run.status == 1 && run.err.starts_with("error[E0402]: this routine would loop"),
            "{routine}: {}",
            run.err
        );
    }
}

#[test]
fn a_wide_table_fits_the_width_and_loses_no_entry() {
    let analysis = text(&["analyze", "parser/minic.grammar", "--full", "--width=72"]);
    let table = from("LL(1) table", &analysis);
    let table = &table[..table.find("The LL(1) conditions").unwrap()];
    assert!(analysis.lines().take_while(|&line| line != "Conflicts").all(|line| line.chars().count() <= 72));
    let entries = table
        .lines()
        .filter(|line| !line.starts_with("    "))
        .flat_map(|line| line.split('│').skip(1))
        .filter(|cell| !cell.trim().is_empty());
    let json: Value =
        serde_json::from_str(&minic(&["grammar", "analyze", "parser/minic.grammar", "--format=json"], "").out).unwrap();
    assert_eq!(
        entries.count(),
        json["table"].as_object().unwrap().values().map(|row| row.as_object().unwrap().len()).sum::<usize>()
    );
}

#[test]
fn json_has_the_steps_the_errors_and_the_tree() {
    let run = minic(&["grammar", "parse", "-", "(x", "--recovery=panic", "--format=json"], "S -> ( id A )\nA -> ε");
    let run: Value = serde_json::from_str(&run.out).unwrap();
    let leaf = |symbol| json!({ "symbol": symbol, "children": [] });
    let children = json!([
        leaf("("), { "symbol": "id", "text": "x", "children": [] },
        { "symbol": "A", "children": [leaf("ε")] }, { "symbol": ")", "mark": "inserted", "children": [] },
    ]);
    assert_eq!(run["tree"], json!({ "symbol": "S", "children": children }));
    assert_eq!(
        run["steps"][0],
        json!({ "stack": ["$", "S"], "input": ["(", "id", "$"], "position": 0, "kind": "expand", "action": "1: S → ( id A )", "rule": 1 })
    );
    assert_eq!(
        (&run["errors"][0]["position"], &run["errors"][0]["expected"], &run["errors"][0]["remedy"]),
        (&json!(2), &json!([")"]), &json!("pop"))
    );
}

#[test]
fn a_long_sentence_is_parsed_without_its_trace() {
    let depth = 20_000;
    let sentence = format!("{}id{}", "(".repeat(depth), ")".repeat(depth));
    for method in ["table", "recursive", "backtrack", "shift-reduce"] {
        let run =
            minic(&["grammar", "parse", EXPRESSIONS, "--input=-", "--format=json", "--method", method], &*sentence);
        let run: Value = serde_json::from_str(&run.out).unwrap();
        assert_eq!(
            (&run["accepted"], &run["traced"], run["derivation"].as_array().unwrap().len()),
            (&json!(true), &json!(false), 5 * depth + 5)
        );
    }
}

#[test]
fn a_search_that_blows_up_says_so() {
    let run = minic(&["grammar", "parse", "-", &"a ".repeat(40), "--method=backtrack"], "S -> a S b | a S c | ε");
    assert_eq!((run.status, run.err.as_str()), (1, "error: not decided within the bound of 2004000 steps\n"));
}

#[test]
fn a_program_has_a_derivation() {
    insta::assert_snapshot!(minic(&["--emit=derivation", "-"], "int f(int n); int x = 2;").out);
    let broken = minic(&["--emit=derivation", "-"], "int x = ;");
    assert_eq!((broken.status, broken.out.as_str()), (1, ""));
}
