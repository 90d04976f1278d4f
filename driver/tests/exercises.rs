//! The commands with which a course's exercises are done and marked.

mod common;

use common::{Run, minic};
use serde_json::{Value, json};

const SUMS: &str = "E -> T X\nX -> + T X | ε\nT -> ( E ) | id";
const AMBIGUOUS: &str = "E -> E + E | E * E | id";
const ASSIGNMENTS: &str = "S -> L = R | R\nL -> * R | id\nR -> L";

fn run(args: &[&str], grammar: &str) -> Run {
    minic(&[&["grammar", args[0], "-"], &args[1..]].concat(), grammar)
}

fn lines(args: &[&str], grammar: &str) -> Vec<Value> {
    let out = run(&[args, &["--format=json"]].concat(), grammar).out;
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn json(args: &[&str], grammar: &str) -> Value {
    lines(args, grammar).remove(0)
}

/// Saves each text, and gives the paths to `test`.
fn with_files<const N: usize>(texts: [&str; N], test: impl FnOnce([&str; N])) {
    let folder = tempfile::tempdir().unwrap();
    let paths: [String; N] = std::array::from_fn(|index| format!("{}/{index}", folder.path().display()));
    paths.iter().zip(texts).for_each(|(path, text)| std::fs::write(path, text).unwrap());
    test(paths.each_ref().map(String::as_str));
}

#[test]
fn generated_parsers_read_as_written_by_hand() {
    let generate = |args: &[&str]| run(&[&["generate"], args].concat(), SUMS).out;
    insta::assert_snapshot!("parser_in_c", generate(&["--language=c"]));
    let functions = [
        generate(&["--only=T", "--recovery=panic", "--lang=es"]),
        generate(&["--only=X", "--language=java", "--recovery=panic"]),
        generate(&["--only=T", "--language=python", "--method=backtrack"]),
        generate(&["--only=T", "--method=backtrack"]),
    ];
    insta::assert_snapshot!("single_functions", functions.join("\n"));
}

#[test]
fn generate_refuses_only_the_conflicts_that_are_in_its_way() {
    let grammar = "S -> if c S E | x\nE -> else S | ε";
    let refused = run(&["generate"], grammar);
    assert_eq!((refused.status, refused.out.as_str()), (1, ""));
    assert!(refused.err.ends_with("try `--prefer-first` or `--method backtrack`\n"), "{}", refused.err);
    let statuses = ["--only=S", "--prefer-first", "--method=backtrack", "--only=E", "--only=Q", "--recovery=phrase"];
    assert_eq!(statuses.map(|option| run(&["generate", option], grammar).status), [0, 0, 0, 1, 2, 2]);
}

#[test]
fn each_lr_table_has_its_states_and_conflicts() {
    let sizes = ["lr0", "slr1", "lalr1", "lr1"].map(|table| {
        let report = json(&["lr", "--table", table], ASSIGNMENTS);
        ["states", "conflicts"].map(|key| report[key].as_array().unwrap().len())
    });
    assert_eq!(sizes, [[10, 1], [10, 1], [10, 0], [14, 0]]);
    let conflict = &json(&["lr", "--table=slr1"], ASSIGNMENTS)["conflicts"][0];
    assert_eq!(
        conflict,
        &json!({ "state": 2, "terminal": "=", "kind": "shift/reduce", "rules": [5], "example": ["id", "="] })
    );
    assert_eq!(json(&["analyze"], ASSIGNMENTS)["classes"], json!(["LALR(1)", "LR(1)"]));
    let refused = run(&["parse", "id=id", "--method=shift-reduce"], ASSIGNMENTS).err;
    assert!(refused.contains("`--table lalr1`"), "{refused}");
    assert_eq!(run(&["parse", "id=id", "--method=shift-reduce", "--table=lalr1"], ASSIGNMENTS).status, 0);
    insta::assert_snapshot!("lalr1", run(&["lr"], "%left +\nE -> E + E | E < E | id").out);
}

#[test]
fn a_state_that_precedence_makes_unreachable_is_dropped_with_its_conflicts() {
    let rules = "S -> A b | a b C\nA -> a\nC -> c | c";
    let sizes =
        |grammar: &str| ["states", "conflicts"].map(|key| json(&["lr"], grammar)[key].as_array().unwrap().len());
    assert_eq!([rules, &format!("%left a b\n{rules}")].map(sizes), [[8, 2], [5, 0]]);
    let parsed = json(&["parse", "a b", "--method=shift-reduce", "--table=lalr1"], &format!("%left a b\n{rules}"));
    assert_eq!(parsed["reductions"], json!([3, 1]));
}

#[test]
fn a_conflict_that_the_expansion_of_ebnf_causes_is_said_to_be_so() {
    let cause = "only because of the rules that minic writes";
    for (body, is_caused) in
        [("\"x\"* t", true), ("\"x\"? t", true), ("(\"x\" | \"y\")+ t", true), ("\"x\"* t*", false)]
    {
        for command in ["lr", "analyze"] {
            let said = run(&[command, "--width=999"], &format!("s : {body}\nt : \"x\" | \"y\"")).out;
            assert_eq!(said.contains(cause), is_caused, "{said}");
        }
    }
}

#[test]
fn a_verdict_says_what_it_is_about() {
    let opening = |grammar| run(&["rewrite"], grammar).out.lines().next().unwrap().to_owned();
    assert_eq!(["S -> S a | b", SUMS].map(opening), ["# The new grammar is LL(1).", "# The grammar is LL(1)."]);
    let recovered = |sentence| run(&["parse", sentence, "--recovery=panic"], SUMS).out;
    assert!(recovered("( id").contains("Repaired input: `( id )`"));
    assert!(!recovered("id +").contains("Repaired input") && recovered("id +").contains("the input is not repaired"));
}

#[test]
fn precedence_shapes_the_tree() {
    let grammar = "%nonassoc <\n%left -\n%right ^\n%right NEG\nE -> E < E | E - E | E ^ E | - E %prec NEG | n";
    let reductions = |sentence| json(&["parse", sentence, "--method=shift-reduce"], grammar)["reductions"].clone();
    assert_eq!(reductions("n-n-n"), json!([5, 5, 2, 5, 2]));
    assert_eq!(reductions("n^n^n"), json!([5, 5, 5, 3, 3]));
    assert_eq!(reductions("-n^n"), json!([5, 4, 5, 3]));
    assert_eq!(run(&["parse", "n<n<n", "--method=shift-reduce"], grammar).status, 1);
}

#[test]
fn chart_parsers_show_their_chart_and_two_trees() {
    for method in ["earley", "cyk"] {
        insta::assert_snapshot!(method, run(&["parse", "id+id*id", "--method", method], AMBIGUOUS).out);
        let report = json(&["parse", "id+id*id", "--method", method], AMBIGUOUS);
        assert_eq!(
            [&report["derivation"], &report["second_derivation"]],
            [&json!([2, 1, 3, 3, 3]), &json!([1, 3, 2, 3, 3])]
        );
        assert_eq!(json(&["parse", "id+id", "--method", method], AMBIGUOUS)["ambiguous"], false);
    }
}

#[test]
fn each_listed_sentence_is_accepted_on_its_line() {
    let grammar = "S -> ( S ) S | ε";
    let listed = run(&["sentences", "--max-length=4"], grammar).out;
    assert_eq!(listed, "ε\n( )\n( ( ) )\n( ) ( )\n");
    with_files([&(listed + "(\n")], |[file]| {
        let args = ["parse", "--each-line", "--input", file];
        let verdicts: Vec<Value> = lines(&args, grammar).iter().map(|it| it["accepted"].clone()).collect();
        assert_eq!((json!(verdicts), run(&args, grammar).status), (json!([true, true, true, true, false]), 1));
    });
    assert_eq!(json(&["sentences"], "S -> a | b")["complete"], true);
}

#[test]
fn compare_gives_each_submission_a_row() {
    let key = "E -> E + T | T\nT -> ( E ) | id";
    with_files([SUMS, "S -> id", "E -> E + E | ( E ) | id | id id", "S -> a\nS b", key], |files| {
        let args = [&["compare", "--require-ll1"], &files[..], &["nowhere"]].concat();
        let row = |it: &Value| json!(["verdict", "differs", "sentence", "only_in", "ll1"].map(|key| &it[key]));
        let expected = json!([
            ["pass", false, null, null, true],
            ["fail", true, ["(", "id", ")"], "key", true],
            ["fail", true, ["id", "id"], "submission", false],
            ["review", null, null, null, null],
            ["fail", false, null, null, false],
            ["review", null, null, null, null],
        ]);
        assert_eq!(lines(&args, key).iter().map(row).collect::<Value>(), expected);
        assert_eq!(
            (run(&args, key).status, run(&[&args[..], &["--format=csv"]].concat(), key).out.lines().count()),
            (1, 7)
        );
        let passed = run(&["compare", files[0]], key);
        assert!(passed.status == 0 && passed.out.contains("That is not a proof") && !passed.out.contains("equivalent"));
    });
}

#[test]
fn a_sentence_stays_text_in_a_spreadsheet() {
    with_files(["S -> = a , b | c"], |[file]| {
        let csv = run(&["compare", file, "--format=csv"], "S -> c | = , b a a").out;
        assert!(csv.contains(",true,\"'= a , b\",submission,"), "{csv}");
    });
}

#[test]
fn a_wrong_answer_gets_the_rule_that_shows_why() {
    let answers = "Ana Ruiz\nFIRST(E) = { (, id }\nSIGUIENTE(X) = ) $\nPREDICT(3) = {),$}\nM[E, id] = E -> T X\n\
        FIRST(X) = +\nFIRST(T) = { (, +, ε }\nFOLLOW(T) = { ), id, E }\nFOLLOW(E) = ε )\nPREDICT(3) = + )\n\
        M[X, )] = 2\nM[X, +] = T -> id\nNULLABLE(E) = yes\nFIRST(Q) = a\nPRIMERO(T) = { (, id, num }\n";
    with_files([answers, "nothing here"], |[file, empty]| {
        let report = json(&["mark", file], SUMS);
        let answers = report["answers"].as_array().unwrap();
        assert_eq!([answers.iter().filter(|it| it["right"] == true).count(), answers.len()], [4, 14]);
        assert_eq!(report["answers"][0], json!({ "line": 2, "right": true, "reason": null }));
        let said = ["en", "es"].map(|lang| run(&["mark", file, empty, "--width=999", "--lang", lang], SUMS).out);
        let verdicts = said.map(|it| it.split("\n\nGra").next().unwrap().replace(file, "ana").replace(empty, "eva"));
        insta::assert_snapshot!("marks", verdicts.join("\n\n"));
        assert_eq!([file, empty].map(|it| run(&["mark", it], SUMS).status), [1, 1]);
    });
}

#[test]
fn the_worksheet_is_a_file_of_answers_in_either_language() {
    let grammar = "L -> a R\nR -> , L | λ";
    let right = ["a", "{ ,, λ }", "$", "$", "a", ",", "$", "L -> a R", "2", "R -> λ"];
    for lang in ["--lang=en", "--lang=es"] {
        let (blank, mut right) = (run(&["analyze", "--worksheet", lang], grammar).out, right.iter());
        let fill = |line: &str| format!("{line}{}\n", if line.ends_with("= ") { right.next().unwrap() } else { "" });
        with_files([&blank.lines().map(fill).collect::<String>(), &blank], |[filled, blank]| {
            assert_eq!(run(&["mark", filled], grammar).status, 0);
            let csv = run(&["mark", filled, blank, "--format=csv"], grammar).out;
            assert!(csv.contains(&format!("\n0,10,10,,,,{filled},0\n1,0,10,,,,{blank},0\n")), "{csv}");
        });
    }
}

#[test]
fn spanish_has_the_lectures_terms_and_the_same_keys() {
    let spanish = |args: &[&str], grammar| run(&[args, &["--lang=es"]].concat(), grammar).out;
    insta::assert_snapshot!("analysis_in_spanish", spanish(&["analyze"], "S -> if c S E | x\nE -> else S | ε"));
    let trace = spanish(&["parse", "id+)", "--recovery=panic"], SUMS);
    assert!(
        ["Pila", "Entrada", "Acción", "emparejar id", "sincronizar"].iter().all(|it| trace.contains(it)),
        "{trace}"
    );
    assert!(spanish(&["parse", "id", "--format=html"], SUMS).contains("<html lang=\"es\">"));
    for args in [&["analyze"][..], &["rewrite"], &["parse", "id+"], &["lr"], &["sentences"]] {
        let keys =
            |lang| json(&[args, &[lang]].concat(), SUMS).as_object().unwrap().keys().cloned().collect::<Vec<_>>();
        assert_eq!(keys("--lang=es"), keys("--lang=en"));
    }
}

#[test]
fn every_command_for_teachers_runs_and_says_what_the_page_does() {
    let (page, folder) = (std::fs::read_to_string("../docs/teachers.md").unwrap(), tempfile::tempdir().unwrap());
    for entry in
        walkdir::WalkDir::new("../samples").into_iter().map(Result::unwrap).filter(|it| it.file_type().is_file())
    {
        let copy = folder.path().join(entry.path().strip_prefix("../samples").unwrap());
        std::fs::create_dir_all(copy.parent().unwrap()).unwrap();
        std::fs::copy(entry.path(), copy).unwrap();
    }
    let (mut said, mut commands) = (String::new(), 0);
    for line in page.split("```").skip(1).step_by(2).flat_map(|block| block.lines().skip(1)) {
        let Some(words) = line.trim_start_matches("$ ").strip_prefix("minic ") else {
            assert!(line == "…" || said.lines().any(|it| it == line), "{line} is not in {said}");
            continue;
        };
        let args = words.split(' ');
        let output =
            std::process::Command::new(env!("CARGO_BIN_EXE_minic")).args(args).current_dir(&folder).output().unwrap();
        assert_eq!(output.status.code(), Some(words.contains("handed-in").into()), "{line}");
        (said, commands) = (String::from_utf8(output.stdout).unwrap(), commands + 1);
    }
    assert_eq!(commands, 12);
}

#[test]
fn a_verdict_uses_the_lr_classes_and_names_dead_symbols() {
    assert_eq!(json(&["analyze"], "S -> V = R | R\nV -> * R | N\nR -> V\nN -> N d | d")["ambiguous"], false);
    let said = run(&["analyze", "--width=999"], "S -> x | L\nL -> L y").out;
    assert!(said.contains("is LL(1). But no string of terminals can be derived from `L`"), "{said}");
}

#[test]
fn the_legend_of_panic_mode_names_a_rule_of_the_grammar() {
    let legend = |grammar| run(&["analyze", "--recovery=panic"], grammar).out;
    assert!(legend(SUMS).contains("`3*`: rule 3, which derives ε"));
    assert!(!legend("S -> a S | b").contains("by default"));
}

#[test]
fn panic_mode_keeps_the_last_nonterminal() {
    for (grammar, sentence, remedies) in
        [(SUMS, ") id + + id", "delete pop"), ("S -> a B | ( S )\nB -> b", "a ) b", "delete")]
    {
        let parse = json(&["parse", sentence, "--recovery=panic"], grammar);
        let taken: Vec<&str> =
            parse["errors"].as_array().unwrap().iter().map(|it| it["remedy"].as_str().unwrap()).collect();
        assert_eq!(taken.join(" "), remedies, "{sentence}");
    }
    let parser = run(&["generate", "--recovery=panic"], SUMS).out;
    assert!(parser.contains("while lookahead ∉ { (, id, $ } do error"), "{parser}");
}

#[test]
fn an_automaton_says_which_arrows_it_leaves_out() {
    let terms: Vec<String> = (0..12).map(|n| format!("t{n} E")).collect();
    let picture = |grammar: &str| run(&["lr", "--format=svg"], grammar).out;
    assert!(picture(&format!("E -> x | {}", terms.join(" | "))).contains("Transitions with no line: 156."));
    assert!(!picture(SUMS).contains("no line"));
}

#[test]
fn a_wrong_call_is_said_in_spanish() {
    let said = run(&["parse", "id", "--recovery=panic", "--sync=z", "--lang=es"], SUMS).err;
    assert_eq!(said, "error: `--sync` incluye `z`, que no es un terminal de la gramática\n");
}
