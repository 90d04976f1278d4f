//! What `--fix` must not do, suggestions that must make sense, and mistakes that must not hide others.

use minic::Code::{self, *};
use minic::Diagnostic;
use minic::diagnostics::{Edit, edited};

const HEAD: &str = "#include <stdio.h>\n#include <string.h>\nstruct box { int *size; };\n\
                    int age, day, i, n, v[9], m[2][2]; double x; char c, s[9]; struct box b; int add(int, int);\n";

fn in_main(body: &str) -> String {
    format!("{HEAD}int main(void) {{\n    {body}\n    return 0;\n}}\n")
}

fn codes(source: &str) -> Vec<Code> {
    minic::check(source).iter().map(|found| found.code).collect()
}

fn fixed(source: &str) -> String {
    minic::fix(source.as_bytes(), minic::check).map_or(source.to_owned(), |bytes| String::from_utf8(bytes).unwrap())
}

#[track_caller]
fn only(source: &str) -> Diagnostic {
    let mut found = minic::check(source);
    assert_eq!(found.len(), 1, "{source}{found:#?}");
    found.remove(0)
}

/// `wrong` has one diagnostic, whose suggestion gives `right`, which has none.
#[track_caller]
fn assert_suggests(wrong: &str, right: &str) -> Diagnostic {
    let error = only(wrong);
    let edits: &[Edit] = error.fix.as_ref().map_or(&[], |fix| &fix.edits);
    assert_eq!(edited(wrong, edits), right, "{error:#?}");
    assert_eq!(codes(right), [], "{right}");
    error
}

#[test]
fn fix_leaves_alone_what_could_mean_something_else() {
    for body in [
        "int t[10,10]; t[0,0] = 1;",
        "int a, k = 1,2; a = k; n = a;",
        "if (day == 6 or 7) n++;",
        "if (day == 1 or 0) n++;",
        "switch (day) { case 6 or 7: n++; }",
        r#"for (i = 0; i < 9; i++) scanf("%d", v[]);"#,
        r#"printf("%d" &n);"#,
        "n = x % 2\n    n++;",
        "int w = 1\n    h = 2;\n    n = w + h;",
        "while (n > 0;) { n--; }",
        "for (i = 0; i < 5; i++;) n--;",
        "int t[1,500]; t[0][0] = 1;",
        r#"int k(5); printf("%d", k);"#,
    ] {
        let source = in_main(body);
        assert!(minic::check(&source).iter().any(Diagnostic::is_error), "{body}");
        assert_eq!(fixed(&source), source);
    }
    assert_suggests(&in_main("int t[10,10]; t[0][0] = 1;"), &in_main("int t[10][10]; t[0][0] = 1;"));
    assert_eq!(codes(&in_main("if (day == 6 || 7) n++;")), [ConstantInTest]);
}

#[test]
fn a_list_of_variables_that_goes_on_in_the_next_line_gets_a_comma() {
    let with = |sign| in_main(&format!("int w = 1{sign}\n        h = 2;\n    n = w;\n    n = h;"));
    assert_suggests(&with(""), &with(","));
    assert_ne!(fixed(&with("")), with(";"));
}

#[test]
fn a_spare_brace_after_main_does_not_become_the_body_of_a_prototype() {
    let with = |sign, spare| format!("int twice(int n){sign}\n\nint main(void) {{\n    return twice(1);\n}}\n{spare}");
    assert_eq!(codes(&with("", "}\n")), [MissingToken, UnopenedBracket]);
    assert!([with(";", ""), with(";", "}\n")].contains(&fixed(&with("", "}\n"))));
}

#[test]
fn a_suggestion_in_a_statement_is_what_the_author_meant() {
    for (wrong, right) in [
        ("if (age >= 13 && < 20) n++;", "if (age >= 13 && age < 20) n++;"),
        ("if (v[i + 1] < 0 || > 9) n++;", "if (v[i + 1] < 0 || v[i + 1] > 9) n++;"),
        ("if ((day < 1) || (day > 31) (day == 13)) n++;", "if ((day < 1) || (day > 31) || (day == 13)) n++;"),
        ("if ((day > 1) (day < 31) && (n > 0)) n++;", "if ((day > 1) && (day < 31) && (n > 0)) n++;"),
        ("n = m(1)(1);", "n = m[1][1];"),
        ("int leg count; leg count = 4; n = leg count;", "int leg_count; leg_count = 4; n = leg_count;"),
        ("n = strlen s;", "n = strlen (s);"),
        ("x = 2(n)(i);", "x = 2 * (n) * (i);"),
        ("printf(n);", r#"printf("%d", n);"#),
        ("printf(x);", r#"printf("%f", x);"#),
        ("printf('text');", r#"printf("text");"#),
        (r#"string t = "a"; puts(t);"#, r#"char t[] = "a"; puts(t);"#),
        (r#"char t = "abc"; printf("%s", t);"#, r#"char t[] = "abc"; printf("%s", t);"#),
        ("switch (c) { case +: n++; }", "switch (c) { case '+': n++; }"),
        (r#"switch (c) { case "-": n--; }"#, "switch (c) { case '-': n--; }"),
        ("if (n) { int k = 1; n = k; }\n    i = k;", "int k;\n    if (n) { k = 1; n = k; }\n    i = k;"),
        ("n = b.(size)[0];", "n = b.size[0];"),
        ("struct box *p = &b; n = *(p-size);", "struct box *p = &b; n = *(p->size);"),
        ("while (n > 0;) { n--; }", "while (n > 0) { n--; }"),
        ("int t[] = {1; 2; 3}; n = t[0];", "int t[] = {1, 2, 3}; n = t[0];"),
        ("\x1b[1;31mint\x1b[0m k = 1; \x1b[32mn = k;\x1b[0m", "int k = 1; n = k;"),
        ("n = v[];", "n = v[0];"),
        ("n = add(1);", "n = add(1, 0);"),
        (r#"n = add("x", 1, 2);"#, "n = add(1, 2);"),
        ("int t[]; t[0] = 1;", "int t[100]; t[0] = 1;"),
        ("int j = 1; n = j + first + second;", "int j = 1, first, second; n = j + first + second;"),
    ] {
        let (wrong, right) = (in_main(wrong), in_main(right));
        let error = only(&wrong);
        assert_eq!(edited(&wrong, &error.fix.as_ref().unwrap().edits), right, "{error:#?}");
        assert!(!minic::check(&right).iter().any(Diagnostic::is_error), "{right}");
    }
}

#[test]
fn a_suggestion_outside_functions_is_what_the_author_meant() {
    for (wrong, right) in [
        (
            "struct pet { int leg-count; };\nint f(struct pet p) { p.leg-count = 4; return p.leg-count; }",
            "struct pet { int leg_count; };\nint f(struct pet p) { p.leg_count = 4; return p.leg_count; }",
        ),
        ("struct pet { int legs; }\npet rex;", "struct pet { int legs; };\nstruct pet rex;"),
        ("typedef struct { Item *next; } Item;", "typedef struct Item { struct Item *next; } Item;"),
        ("typedef struct item { Item *next; } Item;", "typedef struct item { struct item *next; } Item;"),
        ("int main[] {\n    return 0;\n}", "int main() {\n    return 0;\n}"),
        (
            "#include <stdio.h>\nvoid f(void) { scanf(\"%s\", word); }",
            "#include <stdio.h>\nvoid f(void) { char word[100]; scanf(\"%s\", word); }",
        ),
        ("void main(float n) {}", "int main(void) {}"),
        ("void f(int n) { n = -n; return 0; }", "void f(int n) { n = -n; return; }"),
        (
            "int f(void) { int g(void) { return 1; } return g(); }",
            "int g(void) { return 1; }\n\nint f(void) {  return g(); }",
        ),
    ] {
        assert_suggests(wrong, right);
    }
}

#[test]
fn fix_makes_the_repairs_that_have_one_reading() {
    for (wrong, right) in [
        (r#"fscanf(stdin, "%d" &n);"#, r#"fscanf(stdin, "%d", &n);"#),
        (r#"int a, k; scanf("%d %d", &a &k); n = a + k;"#, r#"int a, k; scanf("%d %d", &a, &k); n = a + k;"#),
    ] {
        assert_suggests(&in_main(wrong), &in_main(right));
        assert_eq!(fixed(&in_main(wrong)), in_main(right));
    }
}

#[test]
fn the_message_names_the_mistake() {
    for (body, message, help) in [
        ("n = b.(*size);", "a member's name must follow `.`", "`*box.size`"),
        ("int leg count; leg count = 1;", "a name cannot contain a blank", ""),
        (r#"string t = "a";"#, "C has no type `string`", ""),
        ("switch (n) { case i > 0: n++; }", "expected an integer constant for a `case`, found `i > 0`", "use `if`"),
        (
            r#"int k; int t[k]; scanf("%d", &k); t[0] = 1;"#,
            "`k` is read before it has a value",
            "declare the array after",
        ),
        ("\x1b[0m", "found a terminal's colour code", "terminal"),
        (r#"System.out.println("hi");"#, "C has no methods", "function"),
        ("n = first + second;", "`first` and `second` are not declared", ""),
    ] {
        let found = only(&in_main(body));
        assert_eq!(found.message, message);
        assert!(found.help.unwrap_or_default().contains(help), "{body}");
    }
    let source = in_main("for (int k = 0; k < 2; k++) n++;\n    i = k;");
    assert_eq!(only(&source).secondary[0].span.start as usize, source.find("k = 0").unwrap());
}

#[test]
fn damage_covers_only_the_name_that_is_in_doubt() {
    assert_eq!(codes(&in_main("double a, 2nd; a = 1; n = a % 2;")), [MalformedNumber, IntegerOperator]);
    assert_eq!(codes(&in_main("double a = 1, k = ; n = a % 2 + k;")), [MissingToken, IntegerOperator]);
    for define in ["#define N 5;", "#define N = 5"] {
        assert_eq!(codes(&format!("{define}\nint v[N];\nint n = v % 2;")), [MalformedDirective, InvalidOperands]);
    }
}

#[test]
fn a_lost_semicolon_hides_no_undeclared_name() {
    assert_eq!(codes(&in_main("int total = 0\n    totl = 5;")), [MissingToken, UndeclaredName]);
    assert_eq!(codes(&in_main("int total\n    totl = 5;")), [MissingToken, UndeclaredName]);
    assert_eq!(codes(&in_main("n = 1\n    i = totl;\n    add(n i);")), [MissingToken, UndeclaredName, MissingToken]);
}

#[test]
fn broken_lines_after_a_missing_operand_do_not_change_its_message() {
    let first = |rest| minic::check(&in_main(&format!("int y = n +;\n    {rest}\n    n = y;"))).remove(0);
    assert_eq!(first("i = 1;").message, "expected an expression, found `;`");
    for rest in ["i = y\n    if n > i { i = n; }", "i = ) 2;\n    n = 3 4;"] {
        assert_eq!(first(rest), first("i = 1;"));
    }
}

#[test]
fn a_typedef_ends_with_its_block() {
    let first = "void f(void) { typedef int T; { typedef T U; U u = 1; u = -u; } int U = 1; T t = U; t = -t; }\n";
    assert_eq!(codes(&format!("{first}int g(int T) {{ return T * 2; }}")), []);
    assert_eq!(codes(&format!("{first}void g(void) {{}}\nT late;")), [UndeclaredName]);
    assert_eq!(codes("typedef struct { int a; } P;\nint f(void) { return 1; }\nP p;"), []);
}

#[test]
fn a_typedef_in_the_middle_of_a_statement_declares_nothing() {
    assert_eq!(codes(&in_main("n = typedef i;\n    i = 2;\n    i++;")), [UnexpectedToken]);
}

#[test]
fn the_judge_has_no_limit_on_the_size_of_a_file_or_on_its_errors() {
    let broken: String =
        (0..2_000).map(|number| format!("int f{number}(int k) {{\n    k++\n    return k;\n}}\n")).collect();
    let (last, comment) = (in_main("int t[10,10]; t[0][0] = 1;"), "// filler\n".repeat(10_000));
    let alone = only(&last).message;
    for source in [format!("{broken}{last}"), format!("{last}{comment}")] {
        assert_eq!(minic::check(&source).pop().unwrap().message, alone);
    }
}

#[test]
fn a_second_mistake_does_not_change_the_suggestion_for_a_misspelt_type() {
    let errors = minic::check("Int limit = 10;\nint count, float mean;\n");
    assert_eq!(errors[0].fix.as_ref().map(|fix| fix.edits[0].text.as_str()), Some("int"));
}

#[test]
fn a_type_alone_on_its_line_lacks_no_semicolon() {
    assert_eq!(only(&in_main("short\n    return n;")).code, UnexpectedToken);
}

#[test]
fn fix_does_not_choose_between_parentheses_that_mean_different_things() {
    let unclear = in_main("if (c > *(s) + i)) n = 1;");
    assert_eq!(fixed(&unclear), unclear);
    assert_eq!(fixed(&in_main("if (c > i)) n = 1;")), in_main("if (c > i) n = 1;"));
}

#[test]
fn fix_does_not_turn_a_name_into_a_brace() {
    let source = "void f(int n) {\n    while (n) {\n        n--;\n    end n++;\n}\n";
    assert!(fixed(source).contains("end"));
    let source = "void f(int n) {\n    while (n) {\n        n--;\n    end\n    n++;\n}\n";
    assert!(fixed(source).contains("end"));
}
