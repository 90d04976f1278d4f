//! Grammars and sentences as people type them.

mod reading;

use minic_grammar::{Notation, ReadOptions, Sentence, Splitting, read};
use reading::{assert_reads, reading, rules};

#[test]
fn arrows_and_empty_alternatives() {
    for arrow in ["->", "-->", "→", "⟶", "=>", "::=", ":"] {
        for empty in ["ε", "ϵ", "∈", "λ", "eps", "Epsilon", "LAMBDA", "empty", "%empty", "''", ""] {
            assert_reads(&format!("S {arrow} a S | {empty}"), "S: a S | ");
            assert_reads(&format!("S{arrow}aS|{empty}"), "S: a S | ");
        }
    }
}

#[test]
fn characters_are_read_as_what_they_look_like() {
    for arrow in ["−→", "–>", "—>", "🡪", "\u{F0E0}", "\u{F0AE}", ":=="] {
        for empty in ["𝜆", "𝜖", "ǫ", "Ɛ", "\u{F06C}", "\u{F065}"] {
            let text = format!("𝐸 ::= a E‘\nE` {arrow} ∗ a E‘ | – a | {empty}");
            assert_reads(&text, "E: a E'; E': * a E' | - a | ");
        }
    }
    let text = "S −→ a ∗ b %error \"a – b\"";
    let reading = reading(text, |_| {});
    assert_eq!(reading.mentions.iter().map(|it| it.span.text(text)).collect::<Vec<_>>(), ["S", "a", "∗", "b"]);
    assert_eq!(reading.grammar.rules().next().unwrap().1.error.as_deref(), Some("a – b"));
    assert_eq!(Sentence::read(&reading.grammar, "𝑎∗𝑏").words, Sentence::read(&reading.grammar, "a*b").words);
    assert_reads("S -> '`' S | `", "S: ` S | `");
    assert_reads("S ::= a‘+’b\nop :== | <", "S: a + b; op: = | <");
}

#[test]
fn layouts() {
    for text in [
        "S -> a A\n  | b\nA -> c",
        "S -> a A |\n  b\nA -> c",
        "S -> a A\n  -> b\nA -> c",
        "S -> a A\nA -> c\nS -> b",
        "(1) S -> a A\n(2) S -> b\n(3) A -> c",
        "1. S -> a A\n2. | b\n3) A -> c",
        "Exercise 3: lists\n\n# one\n// two\nS -> a A | b /* three */\n\nA -> c\n",
        "Gramática:\nS : a A | b\nA : c",
        "G = ({S, A}, {a, b, c}, P, S)\nP = { S -> aA | b, A -> c }",
        "P = {\n  S -> a A | b,\n  A -> c\n}",
        "P = {\n  S -> a A | b\n  A -> c }",
        "S -> a A .\nS -> b .\nA -> c .",
        "S -> a A | b . A -> c .",
        "S : a A | b ;\nA : c ;",
        "S\n  : a A { $$ = f('}'); }\n  | b\n  ;\nA : c ;",
        "%{\nint x; // -> |\n%}\n%token a b c\n%%\nS : a A { if (x) { y->z; } } | b %prec a /* it's b */ ;\nA : c\n%%\nint main() {}",
        "Terminales = { a b c }\nNoTerminales = { S A }\nAxioma = S\nProducciones = {\nS -> a A\nS -> b\nA -> c\n}",
        "Terminales = { a b c : ; }\nProducciones = {\nS -> a A | b\nA -> c\n}",
        "Terminales: a, b, c\nNo Terminales: S, A\nAxioma: S\nProducciones:\nS -> a A | b\nA -> c",
        "<S> ::= \"a\" <A> | 'b'\n<A> ::= “c”",
        "S\u{A0}->\u{A0}a\u{A0}A\t|\u{200B} b\nA -> c",
        "S -> a A $ | b $\nA -> c",
    ] {
        assert_reads(text, "S: a A | b; A: c");
    }
}

#[test]
fn symbols() {
    for (text, expected) in [
        ("E -> TE’\nE′ -> +TE' | ε\nT -> (E) | id", "E: T E'; E': + T E' | ; T: ( E ) | id"),
        ("S -> aSb | L\nL -> L,S | 01", "S: a S b | L; L: L , S | 0 1"),
        ("S -> ifEthenS | dog\nE -> E==E", "S: if E then S | d o g; E: E == E"),
        ("S -> (E); ELSE <<= x\nE -> id,E", "S: ( E ) ; ELSE <<= x; E: id , E"),
        ("<two words> ::= <two words> x | 'two words'", "two words: two words x | 'two words'"),
        ("arg-list -> (arg-list) x", "arg-list: ( arg-list ) x"),
        ("Año -> a An\u{303}o | b", "Año: a Año | b"),
        ("S -> '|' '->' '\\'' 'ε' a $ b # ~ @ e", "S: | -> ' ε a '$' b # ~ @ e"),
        ("S -> a ? b : c => d", "S: a ? b : c => d"),
        ("S -> S || a | lambda x", "S: S || a | lambda x"),
        ("D -> T id ;\nT -> int", "D: T id ;; T: int"),
        ("S -> 'cat' | 'cow'", "S: cat | cow"),
        ("expr : NUM | ID ;", "expr: NUM | ID"),
        ("S -> int-literal x | S-id | id-id", "S: int-literal x | S - id | id - id"),
        ("C -> /* T\nT -> a T | */", "C: /* T; T: a T | */"),
        ("%token EMPTY LE \"<=\"\n%%\ns : EMPTY | s LE s | s \"<=\" ;", "s: EMPTY | s LE s | s LE"),
        ("S -> a S ∣ \\epsilon", "S: a S | "),
        ("S -> <id> = <num> | <empty>", "S: id = num | "),
        ("S -> a A . # one\nA -> b . // two", "S: a A; A: b"),
        ("S: AB\nA -> a\nB -> b", "S: A B; A: a; B: b"),
    ] {
        assert_reads(text, expected);
    }
}

#[test]
fn options_settle_guesses() {
    let with = |text, change: fn(&mut ReadOptions)| rules(&reading(text, change).grammar);
    assert_eq!(with("S -> cat | cow", |it| it.splitting = Some(Splitting::Words)), "S: cat | cow");
    assert_eq!(with("S -> aSb | c d", |it| it.splitting = Some(Splitting::Letters)), "S: a S b | c d");
    assert_eq!(with("S -> a S | #", |it| it.epsilon = vec!["#".into()]), "S: a S | ");
    assert_eq!(with("S -> a A ;\nA -> b ;", |it| it.notation = Some(Notation::Plain)), "S: a A ;; A: b ;");
    let grammar = reading("A -> a\nS -> A A", |it| it.start = Some("S".into())).grammar;
    assert_eq!(grammar.name(reading(&grammar.to_plain(), |_| {}).grammar.start()), "S");
}

#[test]
fn ebnf() {
    for (text, expected) in [
        ("E -> T { '+' T } [ x ]", "E: T E_1 E_2; E_1: + T E_1 | ; E_2: x | "),
        ("S ::= (a | b)+ c? d*", "S: S_1 S_2 S_3 S_4; S_1: a | b; S_2: S_1 S_2 | ; S_3: c | ; S_4: d S_4 | "),
        (
            "(* ISO *) list = item, { \",\", item } ;\nitem = \"x\" ;",
            "list: item list_1; item: x; list_1: , item list_1 | ",
        ),
    ] {
        assert_eq!(rules(&reading(text, |it| it.notation = Some(Notation::Ebnf)).grammar), expected);
    }
}

#[test]
fn every_guess_is_noted_with_what_settles_it() {
    for (text, expected) in [
        ("S -> a S | #", "--epsilon '#'"),
        ("S -> cat | cow", "--symbols words"),
        ("S -> aSb | c d", "--symbols letters"),
        ("S -> a A ;\nA -> b ;", "--notation plain"),
        ("E -> T { + T }\nT -> id", "--notation ebnf"),
        ("S -> a b* c", "--notation ebnf"),
        ("My grammar\nS -> a b", "Line 1 is taken as a title"),
        ("S -> a B", "`B` has no rules"),
        ("S -> a b  # the only rule", "is taken as a comment"),
        ("S -> a b  # remark", "a comment needs a line of its own"),
        ("C -> a /* T */ b", "is taken as a comment"),
        ("Terminales = { a }\nS -> a c", "`c` is not among the declared terminals"),
        ("T -> id <T> | id", "is read as the nonterminal"),
        ("S -> ( S ) | ()", "`()` is read as one terminal"),
    ] {
        let notes = reading(text, |_| {}).notes;
        assert!(notes.len() == 1 && notes[0].contains(expected), "{text}: {notes:?}");
    }
}

#[test]
fn what_cannot_be_guessed_is_an_error_at_its_place() {
    for (text, expected) in [
        ("", ""),
        ("S = a A\nA -> b", "S = a A"),
        ("S a A\nA -> b", "S a A"),
        ("S = AB\nA -> a\nB -> b", "S = AB"),
        ("1. S -> a A  2. A -> b", "->"),
        ("S -> a A\nA b", "A b"),
        ("S -> aA\nA - a | b", "A - a | b"),
        ("| a\nS -> a b", "|"),
        ("S -> a A A -> b", "->"),
        ("a S -> b", "a S"),
        ("S -> 'a b", "'"),
        ("S -> a \x07", "\x07"),
        ("S -> a \u{202E}", "\u{202E}"),
        ("Axioma = X\nS -> a b", "X"),
    ] {
        let errors = read(text, &ReadOptions::default()).map(|it| rules(&it.grammar)).unwrap_err();
        assert_eq!(errors.iter().map(|it| it.primary.span.text(text)).collect::<Vec<_>>(), [expected], "{text}");
    }
}

#[test]
fn sentences() {
    for (grammar, sentence, expected) in [
        ("S -> id + * ( )", "id*id+(id)$", "id * id + ( id )"),
        ("S -> id = + number", "x=año2 + 3.5e-2+0x1F // sum", "id = id + number + number"),
        ("S -> identificador número do", "done do 12", "identificador do número"),
        ("S -> a b ab", "aab b c", "a ab b ?"),
        ("S -> 0 1", "0120", "0 1 ? 0"),
        ("S -> < << <<= 'end if'", "<<=<<< end if", "<<= << < end if"),
        ("S -> a b", "ε", ""),
        ("S -> int id ;", "intid;", "int id ;"),
        ("S -> id", "x /* c", "id ? ? id"),
    ] {
        let grammar = reading(grammar, |_| {}).grammar;
        let words = Sentence::read(&grammar, sentence).words;
        assert_eq!(
            words.iter().map(|word| word.terminal.map_or("?", |it| grammar.name(it))).collect::<Vec<_>>().join(" "),
            expected
        );
    }
}

#[test]
fn a_head_in_lower_case_and_an_l_for_lambda_get_a_warning() {
    let warnings = |text| reading(text, |_| {}).remarks.iter().filter(|remark| remark.is_warning()).count();
    assert_eq!(["S -> b A\na -> a A | c", "S -> a S b | l"].map(warnings), [1, 1]);
    assert_eq!(["S -> a B\nB -> b", "S -> l S | d", "S -> L S | L\nL -> l | d", "s -> A s | B"].map(warnings), [0; 4]);
    assert_reads("S -> a A | l\nA -> b S | l", "S: a A | l; A: b S | l");
}

#[test]
fn a_quoted_terminal_that_falls_apart_and_a_wrapped_nonterminal_get_a_warning() {
    let is_warned = |text| reading(text, |_| {}).remarks.iter().any(|remark| remark.is_warning());
    assert!(is_warned("<s> ::= \"for\" <s> \" to \" <s> | \"x\"") && !is_warned("S -> \" S \" | a"));
    assert!(is_warned("<a> -> <b> +\n<b>\n<c> -> <a>\n<b> -> x <c> | y"));
    assert!(!is_warned("<a> -> <b> +\n<b>\n<b> -> x <a> | y\n<a>"));
}

#[test]
fn an_empty_language_a_lone_bare_mark_and_a_name_in_pieces_get_a_warning() {
    let is_warned = |text: &&str| reading(text, |_| {}).remarks.iter().any(|remark| remark.is_warning());
    let doubtful = ["S -> S + a a", r#"s -> "a" . s | "b" | "c""#, "S->key_word|aS", "S->c'o':S|a"];
    assert_eq!(doubtful.into_iter().filter(is_warned).count(), doubtful.len());
    let clear = ["S -> S + a | a", r#"s -> "a" ( s ) | "b" | "c""#, "s -> '|' '->' '$' = s | a", "S -> key_word | a S"];
    assert_eq!(clear.into_iter().find(is_warned), None);
}

#[test]
fn lines_of_bars_do_not_hide_the_layout() {
    assert_reads("Test\n  Test Op Test\n  id\nOp\n  &&\n  ||", "Test: Test Op Test | id; Op: && | ||");
    let listed = reading("s =\n  | a t\n  | b\n  | c\n  | d\nt = x s", |_| {}).grammar;
    assert_eq!(rules(&listed), "s:  | a t | b | c | d; t: x s");
}

#[test]
fn an_error_names_the_arrow_that_reads_best() {
    let text = "<list> <op> x <list> | x\n<op> + | -\n<cmp> > | <\n= !";
    let errors = read(text, &ReadOptions::default()).expect_err("it has no arrow");
    assert!(errors[0].help.as_ref().is_some_and(|help| help.contains("--arrow blank")), "{errors:?}");
}

#[test]
fn a_word_for_epsilon_that_stays_a_terminal_and_a_loose_curly_quote_get_a_warning() {
    let is_warned = |text: &&str| reading(text, |_| {}).remarks.iter().any(|remark| remark.is_warning());
    let doubtful = ["%token a vacio\nS -> a S | vacio", "S -> a S | epsilon : a", "S -> ‘a’ S | ‘ b’"];
    assert_eq!(doubtful.into_iter().filter(is_warned).count(), doubtful.len());
    let clear = ["S -> lambda x . S | x", "S -> a S | 'epsilon'", "S -> ‘a’ S | ‘b’"];
    assert_eq!(clear.into_iter().find(is_warned), None);
}

#[test]
fn letters_with_marks_need_no_arrow() {
    assert_reads("S aT\nT +ST\nT (S)", "S: a T; T: + S T | ( S )");
}
