//! `minic grammar check`

mod common;

use common::{Folder, minic};
use minic::grammar::check::Checker;
use minic::grammar::{Analysis, ReadOptions, read};
use minic_bench::own_slips;

const SUMS: &str = r#"%token id     /[a-zA-Z][a-zA-Z0-9_]*/
%token entero /[0-9]+/
%token cadena /"[^"\n]*"/
%spell opsuma "+" "-"
%skip         /\/\/[^\n]*/
P -> S P | eof
S -> print E ; | id = E ;
E -> T R
R -> opsuma T R | λ
T -> id | entero | cadena
"#;

/// What `--emit tokens` calls each token, and each message up to its code.
fn checked(grammar: &str, program: &str) -> (String, String) {
    let run = Folder::with(&[("g", grammar), ("p", program)])
        .minic("grammar check g p -q --emit tokens --message-format short");
    let names: Vec<&str> = run.out.lines().filter_map(|line| line.split_whitespace().nth(1)).collect();
    let places: Vec<&str> = run.err.lines().filter_map(|line| line.split_inclusive(']').next()).collect();
    assert_eq!(run.status, i32::from(run.err.contains(": error[")), "{}", run.err);
    (names.join(" "), places.join(" "))
}

#[test]
fn the_samples() {
    for (grammar, program) in own_slips::SAMPLES {
        let (name, sample) = (&grammar[..grammar.find('/').unwrap()], |path| {
            std::fs::read_to_string(format!("../samples/languages/{path}")).unwrap()
        });
        let check = |folder: &str| {
            minic(
                &[
                    "grammar",
                    "check",
                    &format!("samples/languages/{grammar}"),
                    &format!("samples/languages/{name}/{folder}"),
                ],
                "",
            )
        };
        assert_eq!([check("right").status, check("broken").status], [0, 1]);
        insta::assert_snapshot!(name, check("broken").err);
        // The second grammar has the same language, and is not LL(1).
        for rules in [
            sample(grammar),
            sample(grammar)
                .replace("Type | void", "Type | void | void")
                .replace("ident | number", "ident | number | number"),
        ] {
            let grammar = read(&rules, &ReadOptions::default()).unwrap().grammar;
            assert!(
                own_slips::single_near_errors(&mut Checker::new(&Analysis::new(&grammar)), &sample(program), 100) >= 85
            );
        }
    }
}

#[test]
fn right_programs_have_these_tokens() {
    for (grammar, program, tokens) in [
        (SUMS, "printx = cadena-1; // end\r\nprint \"a b\";", "id = id opsuma entero ; print cadena ; eof"),
        (SUMS, "\u{FEFF}eof = 1;", "id = entero ; eof"),
        (SUMS, "", "eof"),
        ("%token a /x|xy/\n%token b /[x-z]+/ # any other\nS -> a b", "xy xyz", "a b"),
        ("%token nl /\\n/\n%token k /\\<if\\b/i\nS -> k nl k", "<IF  \n <if", "k nl k"),
        ("%token c /<.*?>/\nS -> c c", "<a><b>", "c c"),
        ("S -> real id = F F F\nF -> id | num | cadena", "real año = 1.5 /* c */ 2 x", "real id = num num id"),
        ("S -> F F F F\nF -> id | entero | real | cadena", "real 1 1.5 \"s\"", "id entero real cadena"),
        ("%%\ns : ID ';' | error ';' ;", "error;", "ID ;"),
        ("%token NUM /* a comment */\n%%\ns : NUM '\\n' ;", "12\n", "NUM \\n"),
        (
            "grammar G; options { caseInsensitive = true; } s : 'if' A+ EOF ; A : D+ ; fragment D : '0'..'4' | [5-9] ; W : [ \\n] -> skip ;",
            "IF 19 2",
            "'if' A A EOF",
        ),
        (
            "grammar G; s : (S | 'λ')* ; S : '\"' ~[\"\\u0041]* '\"' ; C : '/*' (C | .)*? '*/' -> channel(HIDDEN) ;",
            "/* /* */ */λ\"b\"/**/\n",
            "'λ' S",
        ),
        (
            "grammar G; t : ~(B | 'c') . ; s : t 'c' EOF ; A : 'a' ; B : 'b' ; D : 'd' -> type(B) ;",
            "adc",
            "A B 'c' EOF",
        ),
    ] {
        assert_eq!(checked(grammar, program), (tokens.into(), String::new()), "{grammar}");
    }
}

#[test]
fn each_mistake_gets_one_message_at_its_place() {
    let sum = format!("x{}", "+x".repeat(1_000));
    for (grammar, program, places) in [
        (SUMS, "x = 1\nprint 2 + 3;\ny = @ 1;\nz = ;", "p:2:1: error[E0406] p:3:5: error[E0405] p:4:5: error[E0406]"),
        (SUMS, "x = 1; = = + + ; ; y = 2; print", "p:1:8: error[E0406] p:1:32: error[E0406]"),
        ("E -> E + E | ( E ) | id", "a + + b + c + d +", "p:1:5: error[E0406] p:1:18: error[E0406]"),
        ("%%\ns : 'a' 'b' | 'a' 'c' 'c' error ;", "a c c", "p:1:3: error[E0406]"),
        ("%token c /'.'/\nS -> c + id", "'ab' + id", "p:1:1: error[E0405]"),
        ("E -> id | + E %error \"no plus\"", "\n +x", "p:2:2: error[E0406]"),
        ("grammar G; s : A A ; A : 'a' ;", "a a", "p:1:2: error[E0405]"),
        ("%token a /x(y/\nS -> a b", "", "g:1:12: error[E0404]"),
        ("%token a /x(?!y)/\nS -> a b", "", "g:1:12: error[E0404]"),
        ("%token a [a-z]+\nS -> a b", "", "g:1:10: error[E0404]"),
        ("%skip / */\nS -> a b", "", "g:1:7: error[E0404]"),
        ("%token a /(x{1000}){5000}/\nS -> a b", "", "g:1:10: error[E0404]"),
        ("%token a /b/\nS -> a b | b", "b", "g:1:10: warning[W0401]"),
        ("%token c /c+/\nS -> a b", "a b", "g:1:10: warning[W0401]"),
        ("grammar G; import H; s : A ; A : 'a' ;", "", "g:1:12: error[E0404]"),
        ("grammar G; s : A ; A : 'a' -> pushMode(M) ;", "", "g:1:31: error[E0404]"),
        ("grammar G; s : {ok()}? A ; A : 'a' ;", "", "g:1:16: error[E0404]"),
    ] {
        assert_eq!(checked(grammar, program).1, places, "{grammar}");
    }
    assert!(checked("E -> E + E | id", &sum).1.ends_with("error[E0407]"));
}

#[test]
fn long_lists_and_deep_nesting_are_within_the_bounds() {
    let (list, nest) = ("a;".repeat(50_000), "(".repeat(50_000) + &")".repeat(50_000));
    for (grammar, program) in [("S -> a ; S | a ; ; | ε", list), ("S -> ( S ) | ε", nest)] {
        assert_eq!(checked(grammar, &program).1, "");
    }
}

#[test]
fn golden_outputs() {
    let folder = Folder::with(&[("t/g.grammar", SUMS), ("t/a/x.txt", "print 1;"), ("t/b/x.txt", "print;")]);
    for form in ["derivation", "tree", "derivation"] {
        assert_eq!(
            folder.minic(&format!("grammar check t/g.grammar t --emit {form} -o t")).err.lines().last(),
            Some("2 files: 1 error")
        );
    }
    assert_eq!(folder.read("t/a/x.txt.derivation"), "1 3 5 9 7 2\n");
    assert_eq!(
        folder.read("t/a/x.txt.tree"),
        "P\n  S\n    print\n    E\n      T\n        entero 1\n      R λ\n    ;\n  P\n    eof\n"
    );
    assert_eq!(
        folder.read("t/b/x.txt.tree").replace('\\', "/"),
        "b/x.txt:1:6: error[E0406]: expected id, entero or cadena, found `;`\n"
    );
    assert_eq!(folder.minic("grammar check t/g.grammar t/a t/b --emit tokens -o out").status, 2);
    assert_eq!(folder.minic("grammar check t/g.grammar t/a/x.txt t/a/x.txt.tree --emit tree -o t/a").status, 2);
    assert!(folder.minic("--lang es grammar check t/g.grammar t/b").err.contains("se esperaba id, entero o cadena"));
}

#[test]
fn an_ambiguous_derivation_and_a_routine_have_their_words() {
    let folder = Folder::with(&[
        ("g", "E -> E + E | id"),
        ("p", "a+b+c"),
        ("r", "S -> ( S ) | id\n%on S ) insert id \"empty\""),
        ("q", "()"),
    ]);
    assert!(folder.minic("grammar check g p --emit tree").err.contains("more than one tree"));
    assert!(folder.minic("grammar check r q").err.contains("error[E0406]: empty"));
}

#[test]
fn the_other_commands_use_the_patterns() {
    let derivation = |grammar: &str, sentence| {
        let run = minic(&["grammar", "parse", "-", sentence, "--format=json"], grammar);
        serde_json::from_str::<serde_json::Value>(&run.out).unwrap()["derivation"].to_string()
    };
    let rewritten = minic(&["grammar", "rewrite", "-"], SUMS).out;
    for (grammar, sentence) in [(SUMS, "print 12;"), (SUMS, "print entero ; eof"), (&rewritten, "print 12; // one")] {
        assert_eq!(derivation(grammar, sentence), "[1,3,5,9,7,2]", "{sentence}");
    }
    assert_eq!(derivation(SUMS, "cadena = id;"), "[1,4,5,8,7,2]");
    assert_eq!(
        ["A B", "12 b"].map(|it| derivation("grammar G; s : A B | B ; A : [0-9]+ ; B : 'b' ; W : ' ' -> skip ;", it)),
        ["[1]"; 2]
    );
    assert!(minic(&["grammar", "parse", "-", "x = 1;\n y 2;"], SUMS).out.contains("Line 2, column 4: expected `=`"));

    let wrong = minic(&["grammar", "analyze", "-"], "%token a /(/\nS -> a b");
    assert!(wrong.status == 0 && wrong.err.starts_with("warning[W0401]: this pattern is malformed"), "{}", wrong.err);
    assert!(
        minic(&["grammar", "generate", "-", "--language=python"], "%token a /x|xy/\n%token b /ab?(bc)?/\nS -> a b")
            .err
            .contains("pattern of `b`")
    );
}
