//! One slip, one error: what recovery reports, and what `--fix` makes of it.

use minic::Code::{self, *};
use minic::render::Source;

const NAMES: &str = "int a, b, x, n; float y; int g(int p, int q);\n";

fn codes(source: &str) -> Vec<Code> {
    minic::check(source).iter().map(|it| it.code).collect()
}

fn fixed(source: &str) -> Option<String> {
    minic::fix(source.as_bytes(), minic::check).map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn safe_repairs_give_one_error_and_are_fixed() {
    for (wrong, code, right) in [
        ("a = 1 // one\nb = 2;", MissingToken, "a = 1; // one\nb = 2;"),
        ("a = b\n++x;", MissingToken, "a = b;\n++x;"),
        ("{   a = 1\n    b++;\n}", MissingToken, "{   a = 1;\n    b++;\n}"),
        ("int status\ndouble z;", MissingToken, "int status;\ndouble z;"),
        ("struct point { int u; }\nint f(void);", MissingToken, "struct point { int u; };\nint f(void);"),
        ("int *p = &a\n*p = 1;", MissingToken, "int *p = &a;\n*p = 1;"),
        ("int c = 1 d = 2; d++;", MissingToken, "int c = 1, d = 2; d++;"),
        ("{ a = 1 }", MissingToken, "{ a = 1; }"),
        ("for (a = 0 a < n; a++) {}", MissingToken, "for (a = 0; a < n; a++) {}"),
        ("if (a > 0 { b = 1; }", UnclosedBracket, "if (a > 0) { b = 1; }"),
        ("int f() { retrun 1; }", MisspeltKeyword, "int f() { return 1; }"),
        ("whiel (a < b) { break; }", MisspeltKeyword, "while (a < b) { break; }"),
        ("If (a)\n  b = 1;", MisspeltKeyword, "if (a)\n  b = 1;"),
        ("if (a) {} esle {}", MisspeltKeyword, "if (a) {} else {}"),
        ("if (a) {} elif (b) {} else {}", MisspeltKeyword, "if (a) {} else if (b) {} else {}"),
        ("while (a) && (b) { a--; }", MissingParentheses, "while ((a) && (b)) { a--; }"),
        ("if x > 0 { a = 1; }", MissingParentheses, "if (x > 0) { a = 1; }"),
        (
            "int f(int k); { if (k) return 1; return k; }",
            SemicolonBeforeBody,
            "int f(int k) { if (k) return 1; return k; }",
        ),
        ("char *s = “hi”;", LookalikeCharacter, "char *s = \"hi\";"),
        ("a −= 1;", LookalikeCharacter, "a -= 1;"),
        ("a = b ≤ 2;", LookalikeCharacter, "a = b <= 2;"),
        ("int\u{A0}\u{A0}z;", LookalikeCharacter, "int  z;"),
        ("int to\u{200B}tal; total = 1;", LookalikeCharacter, "int total; total = 1;"),
    ] {
        assert_eq!(codes(&format!("{NAMES}{wrong}")), [code], "{wrong}");
        assert_eq!(fixed(&format!("{NAMES}{wrong}")), Some(format!("{NAMES}{right}")));
    }
}

#[test]
fn likely_repairs_give_one_error_and_are_only_suggested() {
    for (wrong, code, right) in [
        ("int f(int p int q);", MissingToken, "int f(int p, int q);"),
        ("a = 1:\nb = 2;", UnexpectedToken, "a = 1;\nb = 2;"),
        ("Int z; z = 1;", MisspeltKeyword, "int z; z = 1;"),
        ("flaot z = 1.5;", MisspeltKeyword, "float z = 1.5;"),
        ("int c, float d;", WrongSeparator, "int c; float d;"),
        ("for (int i = 0, i < n, i++) {}", WrongSeparator, "for (int i = 0; i < n; i++) {}"),
        ("float pi = 3,14;", WrongSeparator, "float pi = 3.14;"),
        ("int main { return 1; }", MissingParentheses, "int main() { return 1; }"),
        ("a = b => 1;", WrongOperator, "a = b >= 1;"),
        ("a = b =< 1;", WrongOperator, "a = b <= 1;"),
        ("a := 1;", WrongOperator, "a = 1;"),
        ("a + = 1;", WrongOperator, "a += 1;"),
        ("if (a = = 1) {}", WrongOperator, "if (a == 1) {}"),
        ("if (not a) {}", WrongOperator, "if (! a) {}"),
        ("while (a): { a--; }", UnexpectedToken, "while (a) { a--; }"),
        ("if {a > 0} { a--; }", MissingParentheses, "if (a > 0) { a--; }"),
        ("for (a = 0: a < n: a++) {}", WrongSeparator, "for (a = 0; a < n; a++) {}"),
        ("```c\nint z;", StrayCharacter, "int z;"),
        ("int f(int k) { retrun (k); }", UndeclaredName, "int f(int k) { return (k); }"),
        ("if (a and b) {}", WrongOperator, "if (a && b) {}"),
        ("if (a) { b++; }; else {}", ElseWithoutIf, "if (a) { b++; } else {}"),
        ("if (a); { b++; } else {}", ElseWithoutIf, "if (a) { b++; } else {}"),
    ] {
        let source = format!("{NAMES}{wrong}");
        assert_eq!((codes(&source), fixed(&source)), (vec![code], None), "{wrong}");
        let suggestion = minic::check(&source).remove(0).fix.unwrap();
        assert_eq!(minic::diagnostics::edited(&source, &suggestion.edits), format!("{NAMES}{right}"));
    }
}

#[test]
fn doubtful_repairs_give_one_error_and_change_nothing() {
    for (wrong, code) in [
        ("a = ;", MissingToken),
        ("a = b x;", MissingToken),
        ("a = b\n      x;", MissingToken),
        ("int = 3; lost = 4;", MissingToken),
        ("(a < b)\n    x = 1;", MissingToken),
        ("a = (b + x * 2;", UnclosedBracket),
        ("a = b * x + n);", UnopenedBracket),
        ("int f(p, q);", UntypedParameter),
        ("int f(int p, q) { return p + q; }", UntypedParameter),
        ("int f { return 1; }", MissingParentheses),
        ("float c d e; e = c;", MissingToken),
        ("while (a > 0):\n    a--;", UnexpectedToken),
        ("while (a > 0),\n    a--;", UnexpectedToken),
        ("if (a) then\n    a--;", UnexpectedToken),
        ("if (not a > 5) {}", WrongOperator),
        ("if not a > 5 { a--; }", UnexpectedToken),
        ("int f(int k) {\n    while (k > 0) {\n    k--;\n    return k;\n}", UnclosedBracket),
        ("int z = g(int a, int b);", UnexpectedToken),
        ("g(\"never closed, sadly);", MalformedLiteral),
        ("g(never opened\");", MalformedLiteral),
        ("char *s = \"two\nlines\";", MalformedLiteral),
        ("a = 'x;", MalformedLiteral),
        ("a = '';", MalformedLiteral),
        ("a = '\\o';", MalformedLiteral),
        ("struct point { int u; }; point p; point *q = &p;", UndeclaredName),
        ("struct point\n{\n    int ;\n};\nstruct point p; p.u = 1;", NothingDeclared),
        ("typedef struct { int ) u; } Point; Point p; Point *q = &p; q->u = 1;", UnopenedBracket),
        ("Node *head = 0, *tail; head = tail->next;", UndeclaredName),
        ("int big = 1,000,000;", WrongSeparator),
        ("int f(int k) { while (true) if (k) return k; }", UndeclaredName),
        ("a = 2x;", MalformedNumber),
        ("int 2x; 2 + 2;", MalformedNumber),
        ("int c = 1,000;", WrongSeparator),
        ("a = b ** 2;", WrongOperator),
        ("int while = 3; a = while + 1; while = 2;", KeywordAsName),
        ("if (a) b++; x++; else {}", ElseWithoutIf),
        ("a = b @ x;", StrayCharacter),
        ("int f() { return 1; /* }", UnclosedComment),
        ("int f() { if (a) { while (b) { b--;", UnclosedBracket),
        ("a = b x n ) ( 3;", UnexpectedToken),
    ] {
        let source = format!("{NAMES}{wrong}");
        assert_eq!((codes(&source), fixed(&source)), (vec![code], None), "{wrong}");
    }
}

#[test]
fn the_rest_of_a_courses_c_is_accepted_and_hides_no_error() {
    for construct in [
        "#define SWAP(p, q) { int t = p; p = q; q = t; }\nSWAP(a, b) a++;",
        "#define DECLARE(name) int name\nDECLARE(c) = 1; c++;",
        "#define LOG(...) g(__VA_ARGS__)\nLOG(1, 2);",
        "#define SIZE(type) sizeof(type)\na = SIZE(long long);",
        "#define BOTH 1, 2\ng(BOTH);",
        "#define ONE 1;\na = ONE;",
        "#define PUBLIC\nPUBLIC int c; PUBLIC int d;",
        "struct s {\n#define N 3\nint v[N]; }; a = N;",
        "if (a) a++;\n#define N 3\nelse a = N;",
        "struct s { union { int whole; float real; }; } s; s.whole = 1;",
        "int typedef (*Test)(int); struct s { Test test; } s; void f(Test test); a = s.test(1);",
        "typedef char line[80]; int f(char line[]);",
        "#define REPEAT(k) for (int i = 0; i < k; i++)\nREPEAT(3) { a++; }",
        "#define big long long\nbig c = 1; c++;",
        "struct flags { unsigned on : 1, off : 1; int : 2; }; struct flags f; f.on = 1;",
        "int (c); c = 1;",
        "int (*rows)[3]; rows[0][0] = 1;",
        "int (*compare)(int, int); a = compare(1, 2) + (*compare)(3, 4);",
        "typedef int (*Test)(int); Test test; a = test(1);",
        "int apply(int (*f)(int), int k) { return f(k); }",
        "int apply(int f(int), int k) { return f(k); }",
        "struct shape { int (*area)(int); } s; a = s.area(2);",
        "a = sizeof(int (*)[3]);",
        "int c, f(int); c = f(1);",
        "int f(int), h(int); a = f(h(1));",
        "again: a++; goto again;",
        "struct point { int u, v; } p = {.u = 1, .v = 2};",
        "int v[3] = {[2] = 1};",
        "struct point { int u, v; } p; p = (struct point) {1, 2};",
        "int *v = (int[]) {1, 2};",
        "typedef int whole; { float whole = 1; whole = whole + 1; y = whole; }",
        "typedef struct node node; int f(node *node) { return !node; }",
        "{ register int k = 1; a = k; }",
        "int volatile k = 1;",
        "static inline void f(void) {}",
        "void f(int *restrict p);",
        "_Bool done = 0; done = 1;",
    ] {
        let errors = codes(&format!("{NAMES}{construct}\nint last = unknown;"));
        assert_eq!(errors, [UndeclaredName], "{construct}");
    }
}

#[test]
fn each_part_of_c_that_minic_lacks_is_one_error_and_hides_no_other() {
    for construct in [
        "int f(p, q) int p; char *q; { return p + *q; }",
        "void f(int v[static 3]);",
        "int v<:2:> = <% 1, 2 %>;",
        "y = 0x1p3;",
        "a = L'x';",
        "char *s = u8\"wide\";",
        "_Static_assert(1, \"yes\");",
        "a = _Alignof(int);",
        "string text = 0; string more;",
        "double _Complex z = 1; z = z + 1;",
        "_Atomic int k = 1; k++;",
        "a = _Generic(a, int: 1, default: 2);",
        "_Noreturn void stop(void);",
        "{ long d; __asm__ __volatile__(\"rdtsc\" : \"=A\"(d)); a = d; }",
        "struct __attribute__((packed)) s { int v; }; struct s s;",
        "typedef struct { int v; } __attribute__((packed)) S; S s;",
        "void stop(void) __attribute__((noreturn));",
        "__typeof__(a) c = a; c++;",
        "unsigned __int128 c = 1; c++;",
        "a = __builtin_popcount(a) + __builtin_popcount(b);",
        "a = ({ int k = a; k * k; });",
    ] {
        assert_eq!(
            codes(&format!("{NAMES}{construct}\nint last = unknown;")),
            [NotInMinic, UndeclaredName],
            "{construct}"
        );
    }
}

#[test]
fn layout_places_a_missing_or_extra_brace() {
    let styles = [
        "int f(int n) {\n    int s = 0;\n    while (n) {\n        s += n;\n        n--;\n    }\n    s++;\n    return s;\n}\n",
        "int f(int n)\n{\n\tint s = 0;\n\twhile (n)\n\t{\n\t\ts += n;\n\t\tn--;\n\t}\n\ts++;\n\treturn s;\n}\n",
    ];
    for function in styles {
        let program = format!("{function}\nint g(void) {{ return f(1); }}\n");
        for (offset, _) in function.match_indices(['{', '}']) {
            let line = program[..offset].lines().count() + usize::from(program[..offset].ends_with('\n'));
            let lost = format!("{}{}", &program[..offset], &program[offset + 1..]);
            let errors = minic::check(&lost);
            let found = Source::new("", &lost).position(errors[0].primary.span.start).line;
            assert!(errors.len() == 1 && (line - 1..=line).contains(&found), "{lost}{errors:?}");
            let words = |text: &str| text.split_whitespace().collect::<String>();
            assert_eq!(fixed(&lost).as_deref().map(words), Some(words(&program)), "{lost}");
        }
        let extra = program.replace("n--;", "n--; }");
        assert_eq!((codes(&extra), fixed(&extra)), (vec![UnopenedBracket], Some(program)));
    }
}

#[test]
fn every_semicolon_of_a_program_can_be_lost_at_once() {
    for name in ["gcd", "primes", "newton", "calendar", "declarations", "prototypes", "strings", "list", "grades"] {
        let program = std::fs::read_to_string(format!("../samples/{name}.src")).unwrap();
        let lost = program.replace(";\n", "\n");
        assert_eq!(codes(&lost), vec![MissingToken; program.matches(";\n").count()], "{name}");
        assert_eq!(fixed(&lost), Some(program));
    }
}

#[test]
fn a_supplied_brace_gets_a_line_of_its_own() {
    let source = "void f(int n) {\n    if (n) {\n        n--; // down\n    n++;\n}\n";
    assert_eq!(fixed(source).unwrap(), source.replace("down\n", "down\n    }\n"));
}

#[test]
fn damage_hides_nothing_beside_it_and_echoes_nowhere() {
    let source = "int f(int n) {\n    int spare, used = 1 +;\n    int idle;\n    n = used * ) 2;\n    n = 1.5 % 2;\n    return nowhere;\n}\n\
                  int g(void) { int idle; }";
    let expected =
        [MissingToken, UnusedVariable, UnopenedBracket, IntegerOperator, UndeclaredName, UnusedVariable, MissingReturn];
    assert_eq!(codes(source), expected);
}

#[test]
fn a_second_slip_in_a_header_does_not_mask_the_first() {
    let source = format!("{NAMES}if (a) {{}} elif (b => 1) {{}}");
    assert_eq!(codes(&source), [MisspeltKeyword, WrongOperator]);
}

#[test]
fn panic_mode_keeps_the_next_declaration_and_function() {
    let source = "int a = ) ) 1 2 3\nint b;\nfoo bar baz(x y z) { return 1; }\nint f() { return b; }\nf(1);";
    assert_eq!(codes(source), [UnopenedBracket, UnexpectedToken, ArgumentCount]);
}
