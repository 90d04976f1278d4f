//! Grammars as students hand them in, with the question, the steps, sets and remarks around them.

#[expect(dead_code, reason = "the other properties use the rest")]
mod oracle;

use fastrand::Rng;
use minic_grammar::rewrite::{Goal, rewrite};
use minic_grammar::submission::{Judgement, Terms, Verdict, judge, student_name};
use minic_grammar::{Analysis, ReadOptions, read};
use minic_messages::Voice;

const QUESTION: &str = "E -> E * T | T\nT -> ( E ) | id\n";
const RIGHT: &str = "E -> T E'\nE' -> * T E' | ε\nT -> ( E ) | id\n";
const WRONG: &str = "E -> T E'\nE' -> * T | ε\nT -> ( E ) | id\n";

fn judged(key: &str, text: &str, requires_ll1: bool) -> Judgement {
    let (key, mut terms) = (read(key, &ReadOptions::default()).unwrap().grammar, Terms::default());
    (terms.requires_ll1, terms.max_steps) = (requires_ll1, 2_000);
    judge(&Analysis::new(&key), text, &terms).unwrap_or_else(|error| panic!("{text}: {error:?}"))
}

fn assert_verdict(text: &str, verdict: Verdict, reason: &str) {
    for requires_ll1 in [false, true] {
        let judgement = judged(QUESTION, text, requires_ll1);
        let said: String = judgement.reasons.iter().map(|it| Voice::default().say(it.clone()).plain()).collect();
        assert!(judgement.verdict == verdict && said.contains(reason), "{text}: {judgement:?}");
    }
}

/// `around` holds an answer. The right one passes in it, and the wrong one fails.
fn assert_fair(around: impl Fn(&str) -> String, reason: &str) {
    assert_verdict(&around(RIGHT), Verdict::Pass, reason);
    assert_verdict(&around(WRONG), Verdict::Fail, "");
}

#[test]
fn the_last_complete_grammar_is_taken() {
    assert_fair(|it| format!("{QUESTION}Solución:\n{it}"), "from lines 4 to 6");
    assert_fair(|it| format!("{QUESTION}\n{}", it.replace('E', "S").replace('T', "F")), "from lines 4 to 6");
    assert_fair(|it| format!("Step 1\nE -> T * E | T\nStep 2\nE -> T Z\nZ -> * E | ε\nResult\n{it}"), "lines 7 to 9");
    assert_fair(|it| format!("{QUESTION}Only E changes:\n{}", it.replace("T -> ( E ) | id\n", "")), "lines 2 to 5");
    assert_fair(|it| format!("{it}\nI used the rule\nA -> A α | β\n"), "lines 1 to 3");
    assert_verdict("E -> T E'\nE' -> * T E'\nT -> id\nE' -> ε\nT -> ( E )", Verdict::Pass, "");
}

#[test]
fn sets_conclusions_and_derivations_are_skipped() {
    for after in [
        "PRED(E' -> ε) = { ), $ }",
        "disjuntos => LL(1)",
        "disjuntos -> LL(1)",
        "E => T E' => id E' => id",
        "Derivación:\nE -> T E'\n  -> id E'\n  -> id",
        "Directores\nE' -> ε\t{ ), $ }",
    ] {
        assert_fair(|it| format!("{it}{after}"), "");
    }
}

#[test]
fn what_a_word_processor_did_is_undone() {
    assert_fair(|it| it.replace("->", "−→").replace('*', "∗").replace('ε', "𝜆").replace('\'', "‘"), "");
    assert_fair(|it| it.replace('ε', "?"), "");
    assert_fair(|it| it.replace("->", "?").replace('ε', "?"), "");
}

#[test]
fn a_remark_after_a_rule_is_no_part_of_it() {
    for remark in [" (no cambia)", "\t{ (, id }", "     igual", "  <- same", " ← igual", " // PRED = { (, id }"] {
        assert_fair(|it| it.replace("| id", &format!("| id{remark}")), "");
    }
}

#[test]
fn the_start_symbol_of_the_key_is_tried() {
    let backwards = |text: &str| text.lines().rev().map(|line| format!("{line}\n")).collect::<String>();
    assert_fair(backwards, "`E` is taken as the start symbol");
    assert_verdict(&backwards(&RIGHT.replace('E', "S")), Verdict::Review, "if its start symbol were `S`");
    assert_verdict(&format!("S -> ( E )\n{RIGHT}"), Verdict::Review, "if its start symbol were `E`");
}

#[test]
fn a_doubt_goes_to_the_teacher() {
    assert_verdict(
        &RIGHT.replace("id", "ident"),
        Verdict::Review,
        "terminals that the key lacks, so it may be misread: `ident`",
    );
    assert_verdict(
        &format!("{RIGHT}Final:\n{WRONG}"),
        Verdict::Review,
        "Another grammar in the file, from lines 1 to 3",
    );
    assert_verdict(&format!("{RIGHT}    id id"), Verdict::Review, "line 4 was skipped");
    assert_verdict(
        &format!("{QUESTION}Answer\nE -> T X   X -> * T X | ε\nT -> id"),
        Verdict::Review,
        "line 4 was skipped",
    );
    assert_verdict("E stays.\nT -> id | ( T )", Verdict::Review, "no rule for `E`");
    assert_verdict("E -> T ( * T | id ) E\nT -> id", Verdict::Review, "");
}

#[test]
fn a_name_counts_if_it_is_filled_in() {
    let names = [
        "# Name: Ana Ruiz ",
        "NOMBRE:\tJosé Á.\tGrupo 2",
        "# Nombre: ____\n**Name:** Li",
        "Name:",
        "name : ID | NUM ;",
    ];
    assert_eq!(names.map(student_name), [Some("Ana Ruiz"), Some("José Á."), Some("Li"), None, None]);
}

#[test]
fn a_right_grammar_with_any_additions_never_fails() {
    let written = [QUESTION, "L -> L , x | x", "B -> { L }\nL -> L S | S\nS -> id = id ; | id ; | B"].map(String::from);
    let keys = oracle::grammars(400).map(|(text, _)| text).chain(written.into_iter().cycle().take(300));
    let (mut tried, mut passed) = (0, 0);
    for (question, seed) in keys.zip(0..) {
        let (key, mut rng) = (read(&question, &ReadOptions::default()).unwrap().grammar, Rng::with_seed(seed));
        let Ok(answer) = rewrite(&Analysis::new(&key), Goal::Both).map(|it| it.grammar) else { continue };
        if !Analysis::new(&answer).is_ll1() || Analysis::new(&key).is_language_empty() {
            continue;
        }
        let mut lines: Vec<String> = answer.to_plain().lines().map(String::from).collect();
        let (start, last) = (key.spelling(key.start()), lines.len() - 1);
        let mut pick = |choices: &[&str]| choices[rng.usize(..choices.len())].to_owned();
        lines[last] += &pick(&["", " (no cambia)", "\t{ a, $ }", "    // new rule"]);
        let before = pick(&["", "Nombre: Ana\n", &format!("{}\nSolución:\n", key.to_plain())]);
        let after = pick(&["", "PRED(A' -> ε) = { ), $ }", "disjuntos => LL(1)", &format!("{start} => a B => a b")]);
        let (arrow, empty) = (pick(&["->", "−→", "–>", "\u{F0E0}"]), pick(&["ε", "𝜆", "ǫ", "Ɛ", "\u{F06C}", "?"]));
        let prime = pick(&["'", "‘", "’"]);
        if rng.bool() {
            rng.shuffle(&mut lines);
        }
        let text = format!("{before}{}\n{after}", lines.join("\n")).replace("->", &arrow);
        let text = text.replace('ε', &empty).replace('\'', &prime).replace('*', "∗");
        let verdict = judged(&question, &text, true).verdict;
        assert_ne!(verdict, Verdict::Fail, "{question}\n{text}");
        (tried, passed) = (tried + 1, passed + usize::from(verdict == Verdict::Pass));
    }
    assert!(tried > 300 && 5 * passed > 4 * tried, "{passed} of {tried}");
}
