//! Answers as students type them.

use minic_grammar::marking::mark;
use minic_grammar::{Analysis, ReadOptions, read};

const SUMS: &str = "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id";

/// Each line of `text` must be `count` answers, all of which have this verdict.
fn assert_marks(grammar: &str, text: &str, count: usize, is_right: bool) {
    let grammar = read(grammar, &ReadOptions::default()).unwrap().grammar;
    for line in text.lines() {
        let answers = mark(&Analysis::new(&grammar), line);
        assert_eq!(answers.iter().map(|it| it.is_right()).collect::<Vec<_>>(), vec![is_right; count], "{answers:?}");
    }
}

#[test]
fn a_set_is_right_whatever_stands_around_it_and_wrong_with_another_member() {
    let lines = "FIRST(E) = { (, id }.
        a) FIRST(E) = {(,id};
        (ii) primero(E): ( id
        3. FIRST E = (, id
        FIRST{E} = { (; id }
        FIRST(E) := [ (, id ]
        FIRST(E) == { (, id }
        FIRST(E) → { (, id } // from T
        FIRST(E) { (, id } # from T
        FIRST(E) = { (, id } /* from T */
        FIRST(E) = { (, id } (from T)
        FIRST(E) = FIRST(T) ∪ {} = { (, id }
        Pr(E) = { (, id } porque E empieza por T
        Cabecera(E) = {(} U {id} = { (, id }
        FIRST(E)	( id
        primeros de E: ( | id
        PRIM(<E>) = { «(», id }
        FIRST(E) = {(} ∪ {id}
        FIRST(T E’) = { ‘(’, ‘id’ }
        FIRST(E) = { “(”, “id” }";
    assert_marks(SUMS, lines, 1, true);
    assert_marks(SUMS, &lines.replace("id", "+"), 1, false);
    assert_marks(SUMS, &lines.replace("id", "id +"), 1, false);
    assert_marks(
        SUMS,
        "FOLLOW(E`) = { ), '$' }\nFOLLOW(E) = ) #\nFIRST(E') = { +, empty }\nANULABLE(E') = verdadero.",
        1,
        true,
    );
    assert_marks(SUMS, "Sgte(E) = { ), $ }\nSD(E' → λ) = { $, ) }\nPRIM(E') = {+} U {ε} = { +, ε }", 1, true);
    assert_marks(SUMS, "FIRST(E) = FIRST(T) = { (, id }\nM[E', )] = M[E', $] = ε", 2, true);
    assert_marks(SUMS, "FIRST(E) = { (, id }, FIRST(T) = { (, id }\nM[T, id] = 5; M[T, (] = 4", 2, true);
    assert_marks(SUMS, "Name: Ana\n# FIRST(E) = a\nFirst we compute the sets.\n1. Sets", 0, true);
}

#[test]
fn a_cell_takes_a_rule_in_any_form_but_not_with_another_rules_number() {
    let right =
        ["E ⇒ T E'", "E –> TE'", "E = T E'", "1: E -> T E'", "E -> T E' (1)", "T E'", "1 // the first", "E -> T E'."];
    assert_marks(SUMS, &right.map(|it| format!("M[E, id] = {it}\n")).concat(), 1, true);
    assert_marks(SUMS, "M[E, +] = empty\nM[E, +] = vacío\nM[E, +] =\nM[E', )] = E' -> empty\nM[E', $] = λ", 1, true);
    assert_marks(SUMS, "M[E, id] = 2: E -> T E'\nPREDICT(2: E' -> ε) = ) $\nM[E', )] = empty\nM[E', )] =", 1, false);
    assert_marks("S -> 0 S | 1 | 2", "M[S, 1] = 1\nM[S, 1] = 2", 1, true);
}

#[test]
fn punctuation_that_is_a_terminal_is_a_member() {
    let grammar = "S -> { S } | ; S | = S | , S | . | ε";
    assert_marks(
        grammar,
        "FIRST(S) = { {, ;, =, ,, ., ε }\nFIRST(S) = ε { = , ; .\nFOLLOW(S) = { }, $ };\nM[S, =] = = S",
        1,
        true,
    );
    assert_marks(grammar, "FOLLOW(S) = {}; $}\nM[S, ;] = S -> ; S porque empieza por ;", 1, true);
    assert_marks(grammar, "FIRST(S) = { {, =, ,, ., ε }\nFOLLOW(S) = } $ ;\nFOLLOW(S) = { $ }", 1, false);
}

#[test]
fn the_punctuation_of_a_set_is_no_member() {
    let grammar = read("B -> { L }\nL -> B L | id ; L | x | ε", &ReadOptions::default()).unwrap().grammar;
    let judged = |line: &str| {
        mark(&Analysis::new(&grammar), line).iter().map(|it| (it.is_right(), it.is_doubtful)).collect::<Vec<_>>()
    };
    assert_eq!(judged("FOLLOW(B) = { id, x, $ }"), [(false, false)]);
    assert_eq!(judged("FOLLOW(B) = {, id, x, $, }"), [(true, false)]);
    assert_eq!(judged("FOLLOW(B) = { id x $ }"), [(false, true)]);
    assert_eq!(judged("FIRST(L) = { { ; id ; x ; ε }"), [(false, true)]);
    assert_eq!(judged("L -> id ; L"), []);
}
