//! Grammars as students hand them in, with the question, the steps, sets and remarks around them.

#[expect(dead_code, reason = "the other properties use the rest")]
mod oracle;

use fastrand::Rng;
use minic_grammar::language::{Comparison, Side};
use minic_grammar::parse::{self, Method};
use minic_grammar::rewrite::{Goal, rewrite};
use minic_grammar::submission::{Judgement, Terms, Verdict, judge, student_name};
use minic_grammar::{Analysis, Grammar, ReadOptions, Sentence, read};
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
        &format!("{QUESTION}Answer\nI change it to E -> T X and add X -> * T X | ε"),
        Verdict::Review,
        "line 4 was skipped",
    );
    assert_verdict("E -> T E'\nE' -> * T E' | ε", Verdict::Review, "does not say that they stay");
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

#[test]
fn a_head_may_have_several_lines_after_the_question() {
    let split = |it: &str| {
        format!("Question:\n{QUESTION}\nAnswer:\nT -> id\n{}", it.replace(" | id", "")).replacen(
            "T -> id\nE -> T E'",
            "E -> T E'\nT -> id",
            1,
        )
    };
    assert_fair(split, "from lines 6 to 9");
}

#[test]
fn rules_that_stay_are_taken_from_the_key() {
    assert_fair(|it| it.replace("T -> ( E ) | id", "(T no cambia)"), "no rules for `T`");
    assert_fair(|it| format!("Only what I modified:\n{}", it.replace("T -> ( E ) | id", "")), "no rules for `T`");
    assert_verdict("E stays.\nT -> id | ( T )", Verdict::Fail, "no rules for `E`");
}

#[test]
fn a_forgotten_rule_fails() {
    assert_verdict(&RIGHT.replace(" | ε", ""), Verdict::Fail, "");
    assert_verdict("E -> T E'\nT -> ( E ) | id", Verdict::Fail, "");
}

#[test]
fn checks_tables_and_stars_are_understood() {
    assert_fair(|it| format!("{it}\nCheck:\nE' -> ε : {{$}}\nT -> id => {{id}}\nT -> ( E )   PRED = {{ ( }}"), "");
    assert_fair(|it| it.replacen('\n', "    ", 1), "");
    assert_fair(|it| format!("Before\tAfter\nE -> E * T | T\t{}", it.replacen('\n', "<br>", 1)), "");
    assert_fair(|it| format!("{it}\n| | id | $ |\n|-|-|-|\n| E' | | E' -> ε |\n| T | T -> id | |"), "");
    assert_fair(|it| it.replace("E'", "E^"), "");
}

fn derives(grammar: &Grammar, sentence: &[String]) -> bool {
    let mut options = parse::Options::default();
    options.method = Method::Earley;
    let terminals: Option<Sentence> = sentence.iter().map(|name| grammar.terminal(name)).collect();
    terminals.is_some_and(|it| parse::run(&Analysis::new(grammar), &it, &options).unwrap().is_accepted())
}

#[test]
fn a_counterexample_is_one_under_every_likely_reading() {
    let (mut shown, mut ambiguous) = (0, 0);
    let written = [QUESTION, "S -> a b | a c | d", "L -> L , I | I\nI -> x | x = y | ( L )"].map(String::from);
    let keys = oracle::grammars(300).map(|(text, _)| text).chain(written.into_iter().cycle().take(450));
    for (question, seed) in keys.zip(0..) {
        let (key, mut rng) = (read(&question, &ReadOptions::default()).unwrap().grammar, Rng::with_seed(seed));
        let Ok(answer) = rewrite(&Analysis::new(&key), Goal::Both).map(|it| it.grammar) else { continue };
        // The student forgets one alternative, and writes the others in any order after the first.
        let mut lines: Vec<String> = answer.rules().map(|(rule, _)| answer.spell_rule(rule)).collect();
        let lost = answer.rules().nth(rng.usize(..lines.len())).unwrap();
        if answer.alternatives(lost.1.head).len() < 2 || !Analysis::new(&answer).is_ll1() {
            continue;
        }
        lines.remove(lost.0.index());
        rng.shuffle(&mut lines[1..]);
        let Ok(meant) = read(&lines.join("\n"), &ReadOptions::default()).map(|it| it.grammar) else { continue };
        let answer: String = lines.iter().map(|line| format!("{line}\n{}", ["", "", "\n"][rng.usize(..3)])).collect();
        let text = if rng.bool() { format!("{}\nSolution:\n{answer}", key.to_plain()) } else { answer };
        let judgement = judged(&question, &text, rng.bool());
        let Some(Ok(Comparison::Differs(sentence, side))) = judgement.comparison else { continue };
        let is_in_key = derives(&key, &sentence);
        assert_eq!(is_in_key, side == Side::First, "{question}\n{text}");
        for reading in judgement.readings.iter().chain([&meant]) {
            assert_ne!(derives(reading, &sentence), is_in_key, "{sentence:?}\n{question}\n--\n{text}");
        }
        (shown, ambiguous) = (shown + 1, ambiguous + usize::from(judgement.readings.len() > 1));
    }
    assert!(shown > 200 && ambiguous > 20, "{shown}, {ambiguous}");
}
