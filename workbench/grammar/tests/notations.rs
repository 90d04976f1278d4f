//! The notations that people publish grammars in, and the signs of a misreading.

mod reading;

use minic_grammar::{Notation, ReadOptions, Sentence, read};
use reading::{assert_reads, reading, rules};

/// `text` is read so with no option, has a note with `noted` in it, and shows no sign of a misreading.
fn assert_settled(text: &str, expected: &str, noted: &str) {
    assert_reads(text, expected);
    let reading = reading(text, |_| {});
    assert!(noted.is_empty() || reading.notes.iter().any(|note| note.contains(noted)), "{text}: {:?}", reading.notes);
    assert!(reading.remarks.iter().all(|remark| !remark.is_warning()), "{text}: {:?}", reading.notes);
}

fn assert_warns(text: &str, warning: &str) {
    let reading = reading(text, |_| {});
    let mut warnings = reading.remarks.iter().zip(&reading.notes).filter(|(remark, _)| remark.is_warning());
    assert!(warnings.any(|(_, note)| note.contains(warning)), "{text}: {:?}", reading.notes);
}

fn with(text: &str, change: fn(&mut ReadOptions)) -> String {
    rules(&reading(text, change).grammar)
}

#[test]
fn two_bars_are_a_terminal() {
    assert_settled("R -> || t R | ε", "R: || t R | ", "`||` is taken as a terminal");
    assert_settled("op -> && | || | !", "op: && | || | !", "`||` is taken as a terminal");
}

#[test]
fn numbers_beside_the_rules() {
    for text in [
        "E -> T X (1)\nX -> + T X (2)\nX -> ε (3)",
        "E -> T X [1]\nX -> + T X [2] | ε [3]",
        "E -> T X (1)\nX -> + T X | ε (2, 3)",
        "E -> T X    1\nX -> + T X  2\nX -> ε      3",
    ] {
        assert_settled(text, "E: T X; X: + T X | ", "number the rules");
    }
    for text in ["1 S -> a S\n2 S -> b", "R1: S -> a S\nR2: S -> b", "- `S -> a S`\n- `S -> b`", "# S -> a S\n# S -> b"]
    {
        assert_settled(text, "S: a S | b", "");
    }
    for text in ["S -> a S [0.7] | b [0.3]", "0.7 S -> a S\n0.3 S -> b"] {
        assert_settled(text, "S: a S | b", "probability");
    }
    assert_settled("S -> f (1) | g S", "S: f ( 1 ) | g S", "");
    assert_settled("A -> B 0\nB -> C 1\nC -> 2", "A: B 0; B: C 1; C: 2", "");
}

#[test]
fn an_arrow_of_the_authors_own_or_none() {
    for text in [
        "S a S\nS b",
        "S\ta\tS\nS\tb",
        "S > a S\nS > b",
        "S~aS\nS~b",
        "S = a S | b",
        "S <- a S\nS <- b",
        "S-aS\nS-b",
        "S ->> a S\nS ->> b",
        "S ↦ a S | b",
    ] {
        assert_settled(text, "S: a S | b", "`--arrow`");
    }
    assert_eq!(with("S is a S | b", |it| it.arrow = Some("is".into())), "S: a S | b");
    assert_eq!(with("S > a -> S", |it| it.arrow = Some(">".into())), "S: a -> S");
    assert_eq!(with("S a b", |it| it.arrow = Some(String::new())), "S: a b");
    let help = |text| read(text, &ReadOptions::default()).unwrap_err()[0].help.clone().unwrap();
    assert!(help("S a b").contains("--arrow blank") && !help("S a b\n| c\nx 'y").contains("--arrow"));
}

#[test]
fn ebnf_needs_no_option_where_terminals_are_quoted() {
    for (text, expected) in [
        ("list = item { \",\" item } ;", "list: item list_1; list_1: , item list_1 | "),
        ("S -> ( \"a\" | \"b\" ) c", "S: S_1 c; S_1: a | b"),
        ("S -> a ( \",\" a )*", "S: a S_1; S_1: , a S_1 | "),
        (
            "s ::= '(' s? ')'\n   item-list+ .\nitem-list ::= 'x' .",
            "s: ( s_1 ) item-list s_2; item-list: x; s_1: s | ; s_2: item-list s_2 | ",
        ),
        ("two words = \"a\", [ two words ], ? any ? ;", "two words: a two words_1 ? any ?; two words_1: two words | "),
        ("?sum: n (\"+\" n)* -> add\nn: /[0-9]+/", "sum: n sum_1; n: /[0-9]+/; sum_1: + n sum_1 | "),
        ("s ::= \"<\" { c - \">\" } \">\"", "s: < s_1 >; s_1: c s_1 | "),
    ] {
        assert_settled(text, expected, "is read as EBNF");
    }
}

#[test]
fn brackets_that_may_be_terminals_stay_terminals() {
    for (text, expected) in [
        ("S -> \"if\" ( E ) { S } | \"x\"", "S: if ( E ) { S } | x"),
        ("E -> E + T | '(' E ')'", "E: E + T | ( E )"),
        ("R -> R R | R* | (R)* | a", "R: R R | R * | ( R ) * | a"),
        ("A -> id [ E ] | '|' x", "A: id [ E ] | | x"),
    ] {
        assert_reads(text, expected);
    }
}

#[test]
fn ebnf_with_bare_terminals() {
    let (text, expected) = ("E -> T ((+ | -) T)*", "E: T E_2; E_1: + | -; E_2: E_1 T E_2 | ");
    assert_eq!(with(text, |it| it.notation = Some(Notation::Ebnf)), expected);
    assert_warns(text, "`--notation ebnf`");
    assert_settled("e : t (PLUS t)*", "e: t e_1; e_1: PLUS t e_1 | ", "is read as EBNF");
    assert_reads("E -> F (* F)*\nF -> ( E ) | id", "E: F E_1; F: ( E ) | id; E_1: * F E_1 | ");
}

#[test]
fn a_class_is_one_terminal() {
    for class in ["\"0\" .. \"9\"", "\"0\"-\"9\"", "[0-9]", "'0' … '9'", "['0'-'9']", "0 | ... | 9"] {
        let reading = reading(&format!("d ::= {class}"), |it| it.notation = Some(Notation::Ebnf));
        assert_eq!(rules(&reading.grammar), "d: [0-9]", "{class}");
        assert_eq!(Sentence::read(&reading.grammar, "7").words[0].terminal, reading.grammar.terminal("[0-9]"));
    }
    assert_settled("<d> ::= a | b | ... | z", "d: a | [b-z]", "its whole class");
    assert_eq!(
        with("s ::= [else-part] a-b", |it| it.notation = Some(Notation::Ebnf)),
        "s: s_1 a - b; s_1: else-part | "
    );
}

#[test]
fn antlr() {
    assert_settled("grammar G;\ns : ID+ # Many ;\nID : [a-z]+ ;", "s: ID s_1; s_1: ID s_1 | ", "ANTLR");
    let text = "/** Sums; of sorts. */ grammar G;\noptions { language = Java; }\n@parser::header { import a.*; }\n\
                top returns [int v] @init { v = 0; } : e EOF ;\n\
                e : <assoc=right> l=e op=('+'|'^') r+=e { f('}'); }\n  # Both\n  | {ok()}? N ('!')?? # One\n  ;\n\
                PLUS : '+' ;\nN : [0-9;'{]+ ;\nfragment D : ~[\"] ;\nWS : ' ' -> skip ;";
    assert_settled(text, "top: e; e: e e_1 e | N e_2; e_1: PLUS | ^; e_2: ! | ", "ANTLR");
}

#[test]
fn jflap() {
    let productions = "<production><left>S</left><right>aS&lt;|$</right></production>\n<production><left>S</left><right/></production>";
    for text in [
        productions.to_owned(),
        format!("<?xml version=\"1.0\"?><structure>&#13;\n<type>grammar</type>{productions}</structure>"),
    ] {
        assert_settled(&text, "S: a S < | '$' | ", "JFLAP");
    }
    let entity =
        "<!DOCTYPE s [<!ENTITY x SYSTEM \"Cargo.toml\">]><production><left>S</left><right>&x;</right></production>";
    for (text, expected) in [
        ("<structure><type>fa</type></structure>", "found `fa`"),
        ("<production><left>aS</left><right>b</right></production>", "one letter on the left"),
        (entity, "not XML as JFLAP writes it"),
    ] {
        let errors = read(text, &ReadOptions::default()).unwrap_err();
        assert!(errors.len() == 1 && errors[0].message.contains(expected), "{errors:?}");
    }
}

#[test]
fn yacc() {
    for (text, expected) in [
        ("s : a t\nt : b\n| c\n;", "s: a t; t: b | c"),
        ("call : ID '('arg')' ;", "call: ID ( arg )"),
        ("%% /* rules */\ne : e'+'e | '('e')' | N", "e: e + e | ( e ) | N"),
        ("%%\ne[sum] : e[left] '+' e[right] { $sum = 0; } %dprec 1 | N %merge <pick> ;;", "e: e + e | N"),
        ("%%\ne : N ';' %merge <pick> { $$ = $1; } | M %merge <pick> ;", "e: N ; | M"),
        ("%token a\n%%\ns : a 'a' ;", "s: a 'a'"),
        (
            "%token\n  <std::vector<int>>\n  N 300 _(\"number\")\n%%\ns : \"number\" t t : N ; %nterm <int> u; u : s.x ;",
            "s: N t; t: N; u: s . x",
        ),
    ] {
        assert_reads(text, expected);
    }
    let grammar = reading("%start s;\n%%\nt : a ;\ns : t ;", |_| {}).grammar;
    assert_eq!(grammar.name(grammar.start()), "s");
}

#[test]
fn names_and_action_symbols() {
    assert_settled("S -> io.print x | id.id | S.x 0.5", "S: io.print x | id . id | S . x 0.5", "");
    assert_settled(
        "<list> ::= list <item> <list> | <item>\n<item> ::= x",
        "list: 'list' item list | item; item: x",
        "no angle brackets",
    );
    assert_settled("E -> T E'\nE' -> +TE' | ε\nT -> id", "E: T E'; E': + T E' | ; T: id", "--symbols words");
    assert_settled("<a> ::= <a*> x\n<a*> ::= <a> | y", "a: a* x; a*: a | y", "");
    assert_warns("S -> a #push b", "--ignore '#*'");
    assert_eq!(with("S -> a #push b # | #pop", |it| it.ignore = vec!["#*".into()]), "S: a b # | ");
}

#[test]
fn more_words_for_the_empty_alternative() {
    for word in ["vacío", "vazio", "vacio", "<vacío>", "\\L"] {
        assert_settled(&format!("S -> a S | {word}"), "S: a S | ", "");
    }
    assert_settled("S -> a S T | #\nT -> b T | #", "S: a S T | ; T: b T | ", "--epsilon '#'");
    assert_settled("S -> O S | x\nO -> - | ! | ~", "S: O S | x; O: - | ! | ~", "");
    assert_reads("S ::=\n| a\n| b", "S:  | a | b");
    assert_warns("S ::=\n| a\n| b", "before the first `|` of `S`");
}

#[test]
fn a_look_alike_of_a_quote_may_open_a_terminal() {
    assert_reads("S -> ＇b c＇ x", "S: b c x");
    assert_reads("S -> 'a'‘b c'", "S: a b c");
}

#[test]
fn a_rule_that_lacks_its_terminator_is_named() {
    assert_warns("S -> A B ;\nA -> a\nB -> b ;", "ends most rules");
    assert!(reading("S -> A B ;\nA -> a\nB -> b ;", |_| {}).notes[1].contains("the rule for `A` lacks the `;`"));
    let text = "S -> A B C D ;\nA -> a ;\nB -> b\nC -> c ;\nD -> d ;";
    assert_settled(text, "S: A B C D; A: a; B: b; C: c; D: d", "the rule for `B` lacks the `;`");
}

#[test]
fn headings_prose_and_lists_are_skipped() {
    for text in [
        "S -> a A\nVersion2:\nA -> b",
        "S -> a A\n\nThe next rule has one terminal only.\n-------\nA -> b",
        "S A\na b\nS\nS -> a A\nA -> b",
        "S -> a A\nA -> b\n\nTerminals\na, b",
    ] {
        assert_settled(text, "S: a A; A: b", "skipped");
    }
    for text in [
        "Use it so:\n```\nS -> a A\nA -> b\n```\nS and A -> all there is",
        "N = S A\nE = a b\nS = S\nP =\nS -> a A\nA -> b",
        "variaveis: S,A\ninicial: S\nterminais: a,b\nS: aA\nA: b",
        "G = ({S,A}, {a,b}, S, {S->aA, A->b})",
        "S -> a A // the start\nA -> b # a lone letter",
    ] {
        assert_settled(text, "S: a A; A: b", "");
    }
    let grammar = reading("S\nA -> b\nS -> a A", |_| {}).grammar;
    assert_eq!(grammar.name(grammar.start()), "S");
}

#[test]
fn a_start_symbol_that_is_named_so_need_not_come_first() {
    let text = "digit -> 0\nprogram -> head body\nhead -> digit\nbody -> tail\ntail -> x";
    let grammar = reading(text, |_| {}).grammar;
    assert_eq!(grammar.name(grammar.start()), "program");
    let written = reading(text, |it| it.start = Some("digit".into())).grammar.to_plain();
    assert_eq!(grammar.name(reading(&written, |_| {}).grammar.start()), "digit");
}

#[test]
fn lines_that_go_on_with_no_mark() {
    let (wrapped, listed) = ("S -> a\n     b | c\n   | d", "stmt:\n    a stmt\n    b");
    assert_reads(wrapped, "S: a b | c | d");
    assert_warns(wrapped, "go on with the one above");
    assert_reads(listed, "stmt: a stmt | b");
    assert_warns(listed, "as an alternative");
    assert_reads("S = a S ;\n  | b T ;\n  | c ;\nT = d ;\n  | e ;", "S: a S | b T | c; T: d | e");
}

#[test]
fn what_a_misreading_leaves_behind_is_a_warning() {
    for (text, warning) in [
        ("S -> ( a )* b", "`)*` is read as a terminal"),
        ("S -> ( a | b ) c", "opens in one alternative of `S`"),
        ("S -> aCSb | ab\nC -> S\nCS -> b", "`CS` is read as one nonterminal"),
        ("or -> and | or | and", "the same alternative 2 times"),
        ("s ::= \"(\" \")\" \"x\" [ \\t\\n]+", "`\\` is read as a terminal"),
        ("E -> E + T | T\nT -> id\n\nE -> T X\nX -> + T X | ε\nT -> id", "two versions of the grammar"),
        ("s -> 'x' c\nc -> any printable character", "each word of `any printable character`"),
        ("s -> x num\nnum -> 0num | ε", "`0num` is read as one terminal"),
        ("S -> a | a | a", "the same alternative 3 times"),
        ("D -> 0\nS -> T D\nT -> U\nU -> 1", "--start 'S'"),
        ("S -> A !\nA -> B !\nB -> C !\nC -> c !", "`!` is read as a terminal"),
        ("S -> a b* ( c", "the unquoted brackets of line 1 must pair"),
    ] {
        assert_warns(text, warning);
    }
}

#[test]
fn one_kind_of_note_is_counted() {
    let notes = reading(&(0..50).map(|n| format!("S -> a{n} || b\n")).collect::<String>(), |_| {}).notes;
    assert!(notes.len() == 1 && notes[0].ends_with("There are 49 more like it."), "{notes:?}");
}

#[test]
fn sentences_as_lectures_write_them() {
    let read = |grammar: &str, sentence: &str| {
        let grammar = reading(&reading(grammar, |_| {}).grammar.to_plain(), |_| {}).grammar;
        let sentence = Sentence::read(&grammar, sentence);
        let names: Vec<&str> =
            sentence.words.iter().map(|word| word.terminal.map_or("?", |it| grammar.name(it))).collect();
        (names.join(" "), sentence.remarks.iter().map(|it| it.text(Default::default()).plain()).collect::<String>())
    };
    let sums = "S -> id = E\nE -> E + E | E * E | id | número";
    assert_eq!(
        read(sums, "id = id + n * id"),
        ("id = id + número * id".into(), "In the sentence, `n` is taken to abbreviate `número`.".into())
    );
    assert_eq!(read(sums, "x = n + 1"), ("id = id + número".into(), String::new()));
    assert_eq!(read("S -> id not num", "id n").0, "id id");
    assert!(read(sums, "id = E").1.contains("`E` is not the nonterminal"));
    let spelt = "D -> int id coma id pyc opsuma opsuma\n%spell coma \",\"\n%spell pyc \";\"\n%spell opsuma \"+\" \"-\"";
    assert_eq!(read(spelt, "int a,b; +-").0, "int id coma id pyc opsuma opsuma");
}

#[test]
fn what_tools_want_beside_the_symbols_is_dropped() {
    assert_reads("S -> A b 0.75\nS -> c 0.25\nA -> a 1.0", "S: A b | c; A: a");
    assert_reads("S -> A, B | B,B\nA -> B, A | a\nB -> A,A | b", "S: A B | B B; A: B A | a; B: A A | b");
    assert_reads("L -> L , E | E\nE -> a , a", "L: L , E | E; E: a , a");
    assert_reads("s -> t s\nA B C\ns -> C\nC\nt -> A B\nA B", "s: t s | C; t: A B");
}

#[test]
fn homemade_marks_and_glossaries() {
    assert_reads("S->S+A/A\nA->(S)/n", "S: S + A | A; A: ( S ) | n");
    assert_reads("S -> '0' '...' '9'", "S: 0 ... 9");
    assert_reads("S -> S / a\nS -> a", "S: S / a | a");
    assert_reads("S -> 'a' S | '\\\\L'", "S: a S | ");
    assert_reads("s = \"a\" (\",\" \"a\"):* \";\":?", "s: a s_1 s_2; s_1: , a s_1 | ; s_2: ; | ");
    assert_reads("S: start\nL: a list\nI: an item\nS -> L\nL -> I L | I\nI -> x", "S: L; L: I L | I; I: x");
}

#[test]
fn any_terminal_can_be_written_back() {
    assert_reads("grammar G;\ns : '\\' b' ' a' 'x' | \"\\\\l\" ;", "s: ' b  a x | \\l");
    assert_reads("grammar G;\ns : ' a ' '\\'' s | 'b' ;", "s:  a  ' s | b");
    assert_reads(&format!("S -> '{}' '|'", "long ".repeat(80)), &format!("S: {} |", "long ".repeat(80)));
}

#[test]
fn a_name_that_is_spelt_in_two_ways_is_a_warning() {
    assert_warns(
        "list -> items end\nitmes -> a | a items",
        "`items` is read as a terminal, and the start symbol never leads to `itmes`",
    );
    assert_warns("e -> comparison = comparision\ncomparision -> x", "may be a misspelling of `comparision`");
    assert_warns("<s> ::= <arg-list> x\n<Arg_List> ::= y", "may be misspelt");
    assert_settled("s -> digit digits\ndigits -> digit digits | x", "s: digit digits; digits: digit digits | x", "");
}

#[test]
fn a_word_that_may_be_the_empty_alternative() {
    for word in ["rien", "å", "NADA"] {
        let text = format!("S -> a S T | {word}\nT -> b T | {word}");
        assert_reads(&text, &format!("S: a S T | {word}; T: b T | {word}"));
        assert_warns(&text, &format!("`--epsilon '{word}'`"));
    }
    assert_warns("S -> a S T | ε\nT -> b T U | e\nU -> x U | e", "`--epsilon 'e'`");
    assert_settled("E -> E + T | id\nT -> T * E | id", "E: E + T | id; T: T * E | id", "");
    assert_settled("A -> B uno | dos\nB -> dos", "A: B uno | dos; B: dos", "");
    assert_settled("S -> a T\nT -> d | e", "S: a T; T: d | e", "");

    let letters = "S -> a S | e\nT -> c T | e";
    assert_reads(letters, "S: a S | ; T: c T | ");
    assert_warns(letters, "if it is a terminal, use `--epsilon ε`");
    for (word, expected) in [("ε", "S: a S | e; T: c T | e"), ("e", "S: a S | ; T: c T | ")] {
        let settled = reading(letters, |it| it.epsilon = vec![word.into()]);
        assert_eq!((rules(&settled.grammar).as_str(), settled.notes), (expected, Vec::new()));
    }
}

#[test]
fn slips_of_the_notation() {
    assert_settled("<s> ::= <t> a\n<t> :== b | c", "s: t a; t: b | c", "");
    assert_settled("call = NAME, [ ARG ] ;", "call: NAME call_1; call_1: ARG | ", "is read as EBNF");
    assert_settled("args = x , args | x ;\nx = id ;", "args: x , args | x; x: id", "");
    for (text, quote) in [("S -> \"a\" S b\" | \"c\"", 12), ("S -> 'a' S b' | 'c'", 11), ("S -> \"a S \"b\"", 12)] {
        let errors = read(text, &ReadOptions::default()).unwrap_err();
        assert_eq!((errors[0].primary.span.start, errors[0].message.as_str()), (quote, "this quote has no partner"));
    }
    assert_settled("S -> 'a' S'\nS' -> 'b'", "S: a S'; S': b", "");
    assert_reads("S -> 'a' \" x \"", "S: a \" x \"");
    assert_warns("S -> 'a' \" x \"", "looks like a part of the notation");
}

#[test]
fn an_action_in_a_plain_rule_is_a_warning() {
    for action in ["{ S.v = 1 }", "{ $$ = $2; }", "{print('a')}"] {
        let text = format!("S -> a S {action} | b");
        assert_warns(&text, "`--notation yacc` drops it");
        assert_eq!(with(&text, |it| it.notation = Some(Notation::Yacc)), "S: a S | b");
    }
    assert_settled("S -> if c { id = f ( x ) ; }", "S: if c { id = f ( x ) ; }", "");
}

#[test]
fn cup() {
    let text = "import java_cup.runtime.*; // {: no code\nparser code {: int n; /* terminal X; */ :}\n\
                terminal PLUS, MINUS; terminal java.lang.Integer EMPTY;\nnon terminal List<Node> e, top;\n\
                precedence left PLUS, MINUS; precedence right NEG; start with top;\n\
                e ::= e:l PLUS e:r {: RESULT = l + r; :} | MINUS e %prec NEG | EMPTY:n;\ntop ::= e | /* none */ ;";
    assert_settled(text, "e: e PLUS e | MINUS e | EMPTY; top: e | ", "CUP");
    let grammar = reading(text, |_| {}).grammar;
    let levels: Vec<_> = grammar.rules().map(|(_, rule)| rule.precedence.map(|it| it.level)).collect();
    assert_eq!((grammar.name(grammar.start()), levels), ("top", vec![Some(0), Some(1), None, None, None]));
    assert_settled("terminal A; non terminal s; s ::= A:x s {: f(); :} | A;", "s: A s | A", "CUP");
    let errors = read("non terminal s; s ::= A {: f();", &ReadOptions::default()).unwrap_err();
    assert_eq!(errors[0].message, "this `{:` is never closed");
}

#[test]
fn the_layout_with_the_fewest_signs_is_taken() {
    for text in [
        "@ S -> a A\n@ A -> b | c",
        "> S = a A\n> A = b\n  | c",
        "S\n    a A\nA\n    b\n    c",
        "N = S A\nSigma = a b c\nS -> a A\nA -> b | c",
        "N: S A\nS -> a A\nA -> b | c",
        "2 3\nS a A\nA b\nA c",
        "2\nS = a A\nA = b | c",
    ] {
        assert_settled(text, "S: a A; A: b | c", "");
    }
    assert_settled("S a C\nC :\nC b S", "S: a C; C: : | b S", "No line has an arrow");
    for prose in ["Dear all,\nthis is no grammar.\nSee you, Ana", "int main() {\n  return 0;\n}"] {
        assert!(read(prose, &ReadOptions::default()).is_err(), "{prose}");
    }
}

#[test]
fn a_document_with_two_grammars_gives_the_first() {
    let fenced = |second: &str| format!("# One\n```\nS -> a T\nT -> b\n```\nAnd so:\n```\n{second}\n```");
    for text in [
        fenced("S -> c"),
        fenced("E -> c F\nF -> d"),
        fenced("T x | y"),
        "## One\nS -> a T\nT -> b\n## Two\nS -> c".into(),
    ] {
        assert_settled(&text, "S: a T; T: b", "Only the first grammar");
    }
    assert_settled(&fenced("S -> c\nb -> d"), "S: a T | c; T: b; b: d", "");
    assert_settled(&fenced("b -> c U\nU -> d"), "S: a T; T: b; b: c U; U: d", "");
}

#[test]
fn an_error_names_the_option_that_would_help() {
    let help = |text| read(text, &ReadOptions::default()).unwrap_err()[0].help.clone().unwrap();
    assert!(help("S ; a b").contains("--arrow ';'"), "{}", help("S ; a b"));
}

#[test]
fn an_arrow_that_ends_its_line_is_an_arrow() {
    let text = "L ->\n  | L , V\n  | V\nV ->\n  | n\n  | [ L ]";
    assert_settled(text, "L: L , V | V; V: n | [ L ]", "before its first alternative");
    assert_reads("L ->\n  | x L\nV ->\n  | y V", "L:  | x L; V:  | y V");
    assert_warns("L ->\n  | x L", "gives it an ε rule");
}

#[test]
fn lambda_beside_an_action_gets_advice_that_works() {
    let text = "L -> x L push\nL -> lambda done";
    assert_warns(text, "`--epsilon 'lambda'`");
    assert_eq!(with(text, |it| it.epsilon = vec!["lambda".into()]), "L: x L push | done");
    assert_settled("T -> lambda id . T | id", "T: lambda id . T | id", "");
}

#[test]
fn a_declared_nonterminal_with_no_rules_gets_a_warning() {
    assert_warns("terminal A;\nnon terminal Node s, t;\ns ::= A | t A;", "`t` is declared as a nonterminal");
    assert_warns("%nterm t\n%%\ns : 'a' | t 'a' ;", "`t` is declared as a nonterminal");
}

#[test]
fn bisons_typed_actions_and_default_precedence_are_read() {
    assert_settled("%%\ns : A <int>{ $$ = 1; } B <struct n *>{ f(); } C ;", "s: A B C", "");
    let ranked = |directive: &str| {
        let text = format!("%left '+'\n{directive}\n%%\ne : e '+' e | '+' e %prec '+' | N ;");
        reading(&text, |_| {}).grammar.rules().map(|(_, rule)| rule.precedence.is_some()).collect::<Vec<_>>()
    };
    assert_eq!([ranked(""), ranked("%no-default-prec")], [[true, true, false], [false, true, false]]);
}

#[test]
fn a_quoted_range_shows_that_braces_are_ebnf() {
    assert_settled("word = c { c } ;\nc = \"a\" .. \"z\" ;", "word: c word_1; c: [a-z]; word_1: c word_1 | ", "EBNF");
}

#[test]
fn usual_names_and_marks_get_no_warning() {
    assert_settled("S -> procedure Procedur\nProcedur -> id", "S: procedure Procedur; Procedur: id", "");
    assert_settled("S -> ID | x I D\nI -> y\nD -> z", "S: ID | x I D; I: y; D: z", "");
    assert_settled("S -> AS | NUM A\nA -> y S", "S: AS | NUM A; A: y S", "");
    assert_settled("<e> := <v> <t>\n<t> := + <e> | λ\n<v> := a|...|z", "e: v t; t: + e | ; v: [a-z]", "");
}

#[test]
fn the_advice_about_actions_works() {
    let text = "L -> n R { L.v = R.v }\nR -> + n R { R.v = 1 } | λ { R.v = 0 }";
    assert_warns(text, "`--notation yacc` drops it");
    let dropped = reading(text, |it| it.notation = Some(Notation::Yacc));
    assert_eq!(rules(&dropped.grammar), "L: n R; R: + n R | ");
    assert!(dropped.remarks.iter().all(|it| !it.is_warning()), "{:?}", dropped.notes);
}
