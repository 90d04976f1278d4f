//! What beginners type: one error, on the mistake, with the repair that they had in mind.

use minic::diagnostics::edited;
use minic::render::Source;
use minic::{Code, Diagnostic};

const HEAD: &str = "#include <stdio.h>\n#include <string.h>\nstruct node { int value; struct node *next; };\n\
                    int a, b, c, i, n, v[9], m[2][2]; double x, y; char s[9]; struct node one, *p; int f(int, int);\n";

fn in_main(body: &str) -> String {
    format!("{HEAD}int main(void) {{\n    {body}\n    return 0;\n}}\n")
}

fn errors(source: &str) -> Vec<Diagnostic> {
    minic::check(source).into_iter().filter(Diagnostic::is_error).collect()
}

/// `wrong` gets one error, on a line that `right` does not have unless it only gains lines, and its suggestion gives
/// `right`, which has none.
#[track_caller]
fn assert_suggests(wrong: &str, right: &str) -> Diagnostic {
    let mut found = errors(wrong);
    assert_eq!(found.len(), 1, "{wrong}{found:#?}");
    let error = found.remove(0);
    let fix = error.fix.as_ref().unwrap_or_else(|| panic!("no suggestion for {wrong}{error:#?}"));
    assert_eq!(edited(wrong, &fix.edits), right, "{error:#?}");
    let line = wrong.lines().nth(Source::new("", wrong).position(error.primary.span.start).line - 1).unwrap();
    assert!(!right.lines().any(|it| it == line) || error.code == Code::UndeclaredName, "{wrong}{error:#?}");
    assert_eq!(errors(right), [], "{right}");
    error
}

fn is_safe(error: &Diagnostic) -> bool {
    error.safe_fix().is_some()
}

#[test]
fn slips_in_a_statement_that_fix_repairs() {
    for (wrong, right) in [
        ("puts s;", "puts (s);"),
        (r#"printf("%d"n);"#, r#"printf("%d",n);"#),
        (r#"scanf("%d"&n);"#, r#"scanf("%d",&n);"#),
        (r#"scanf("%d %d %d", &a &b &c);"#, r#"scanf("%d %d %d", &a, &b, &c);"#),
        (r#"printf "done";"#, r#"printf ("done");"#),
        ("if ((a > 0) && (b > 0) { a--; }", "if ((a > 0) && (b > 0)) { a--; }"),
        ("y = double(a) / b;", "y = (double)(a) / b;"),
        ("f(a, b,);", "f(a, b);"),
    ] {
        assert!(is_safe(&assert_suggests(&in_main(wrong), &in_main(right))), "{wrong}");
    }
}

#[test]
fn slips_in_a_statement_that_get_a_guess() {
    for (wrong, right) in [
        ("switch (a) { case 1; b++; }", "switch (a) { case 1: b++; }"),
        ("switch (a) { default; b++; }", "switch (a) { default: b++; }"),
        (r#"scanf("%d", %n);"#, r#"scanf("%d", &n);"#),
        (r#"printf("%d", n;)"#, r#"printf("%d", n);"#),
        ("n = strlen(s[]);", "n = strlen(s);"),
        ("p = p.next;", "p = p->next;"),
        ("p = one->next;", "p = one.next;"),
        ("a = p.value * p.value;", "a = p->value * p->value;"),
        ("a = f(b, c));", "a = f(b, c);"),
        (r#"printf("done);"#, r#"printf("done");"#),
        (r#"printf("%d and %d, a, b);"#, r#"printf("%d and %d", a, b);"#),
        (r#"printf(done\n");"#, r#"printf("done\n");"#),
        ("printf(done now);", r#"printf("done now");"#),
        ("printf(done);", r#"printf("done");"#),
        ("printf(%d, n);", r#"printf("%d", n);"#),
        (r#"printf("%d"\n, n);"#, r#"printf("%d\n", n);"#),
        (r#"printf("%d".n);"#, r#"printf("%d",n);"#),
        (r#"pirntf("a"); pirntf("b");"#, r#"printf("a"); printf("b");"#),
        ("y = (a + 1)(b - 1);", "y = (a + 1) * (b - 1);"),
        (r#"printf(""done");"#, r#"printf("done");"#),
        (r#"printf("sum " %d", n);"#, r#"printf("sum  %d", n);"#),
        (r#"puts("say "yes" now");"#, r#"puts("say \"yes\" now");"#),
        ("y = 2(a + b);", "y = 2 * (a + b);"),
        ("y = a(b + 1);", "y = a * (b + 1);"),
        ("y = [a + b] * c;", "y = (a + b) * c;"),
        ("a = ab + 1;", "a = a * b + 1;"),
        ("a = v(i);", "a = v[i];"),
        ("a = o;", "a = 0;"),
        ("a = table[1][1];", "a = m[1][1];"),
        ("if (a = 0 && b = 0) a++;", "if (a == 0 && b == 0) a++;"),
        ("if ((a > 0) (b > 0)) a++;", "if ((a > 0) && (b > 0)) a++;"),
        ("if (a > 0 ||) a++;", "if (a > 0) a++;"),
        ("a + b = c;", "c = a + b;"),
        (r"n \= 10;", "n /= 10;"),
        ("if (a) { a++; } else (a > b) { b++; }", "if (a) { a++; } else if (a > b) { b++; }"),
        ("for (i = 0) { break; }", "for (i = 0;;) { break; }"),
        ("for (i = 0; i < n) { i++; }", "for (i = 0; i < n;) { i++; }"),
        ("for (k = 0; k < n; k++) v[k] = k;", "for (int k = 0; k < n; k++) v[k] = k;"),
        ("for (k = 0; k < n; k++) a++; b = k;", "int k;\n    for (k = 0; k < n; k++) a++; b = k;"),
        ("int j = 0; if (j) k = j; b = k;", "int j = 0, k; if (j) k = j; b = k;"),
        ("mean = x / 2; y = mean;", "double mean = x / 2; y = mean;"),
        (r#"scanf("%f", &rate);"#, "float rate;\n    scanf(\"%f\", &rate);"),
        ("int k = 1; int k = 2; a = k;", "int k = 1; k = 2; a = k;"),
        (r#"char t = "a"; a = t;"#, "char t = 'a'; a = t;"),
        (r#"if (s[0] == "a") a++;"#, "if (s[0] == 'a') a++;"),
        ("char t[] = 'abc'; a = t[0];", r#"char t[] = "abc"; a = t[0];"#),
        (r"s[0] = \0;", r"s[0] = '\0';"),
        (r#"s = "abc";"#, r#"strcpy(s, "abc");"#),
        ("m[a, b] = 1;", "m[a][b] = 1;"),
        ("c = c + m[a,b];", "c = c + m[a][b];"),
        ("if (m[a, b] == 3) c++;", "if (m[a][b] == 3) c++;"),
        ("c = m[a, b] * m[b, a];", "c = m[a][b] * m[b][a];"),
        ("int t[2, 3]; t[0][1] = 1;", "int t[2][3]; t[0][1] = 1;"),
        ("if (s[i + 1] >= A) a++;", "if (s[i + 1] >= 'A') a++;"),
        ("char t = s[0]; if (t == Z) a++;", "char t = s[0]; if (t == 'Z') a++;"),
        ("if (a) b++; c++; else b--;", "if (a) { b++; c++; } else b--;"),
        ("if (a)\n        b++;\n        c++;\n    else b--;", "if (a) {\n        b++;\n        c++;\n    } else b--;"),
        ("char t[n]; t[0] = 0; a = strlen(t[n]);", "char t[n]; t[0] = 0; a = strlen(t);"),
        ("a = strlen(s[2]);", "a = strlen(&s[2]);"),
        ("int my-sum = 1;", "int my_sum = 1;"),
        ("switch (a) { case 3,4: b++; }", "switch (a) { case 3: case 4: b++; }"),
        ("int[] t = {1, 2}; a = t[0];", "int t[] = {1, 2}; a = t[0];"),
        ("int[2][n] t; t[0][0] = 1;", "int t[2][n]; t[0][0] = 1;"),
        ("a = b x 2;", "a = b * 2;"),
        (r"a++; \\ one more", "a++; // one more"),
        ("/ add them up", "// add them up"),
        ("p = (struct node) p->next;", "p = (struct node *) p->next;"),
        ("p = one;", "p = &one;"),
        ("one = p;", "one = *p;"),
        ("a = *p.value;", "a = (*p).value;"),
        ("a = p->valeu;", "a = p->value;"),
        ("a = x % 2;", "a = (int) x % 2;"),
        ("a = f(int b, int c);", "a = f(b, c);"),
        ("uint u = 1; a = u;", "unsigned int u = 1; a = u;"),
        ("–a;", "-a;"),
    ] {
        let wrong = in_main(wrong);
        assert!(!is_safe(&assert_suggests(&wrong, &in_main(right))), "{wrong}");
        assert_eq!(minic::fix(wrong.as_bytes(), minic::check), None, "{wrong}");
    }
}

#[test]
fn slips_outside_functions() {
    for (wrong, right, is_fixed) in [
        ("#include <stido.h>\nFILE *f;", "#include <stdio.h>\nFILE *f;", false),
        ("include <stdio.h>\nFILE *f; int n = EOF;", "#include <stdio.h>\nFILE *f; int n = EOF;", false),
        ("#include <stdio.h>;\n", "#include <stdio.h>\n", false),
        ("#define MAX 10;\nint v[MAX];", "#define MAX 10\nint v[MAX];", false),
        ("#define MAX = 10\nint v[MAX];", "#define MAX 10\nint v[MAX];", false),
        ("struct point { int x; }\nint main(void) {}", "struct point { int x; };\nint main(void) {}", true),
        ("int twice(inty) { return 2 * y; }", "int twice(int y) { return 2 * y; }", false),
        ("struct s { int n = 1; };", "struct s { int n; };", false),
        ("void main(void) {}", "int main(void) {}", false),
        (
            "void one(int n) { if (n) return 1; return 2; } int k = one(1);",
            "int one(int n) { if (n) return 1; return 2; } int k = one(1);",
            false,
        ),
        (
            "int f(void) { return g(); }\nint g(void) { return 1; }",
            "int g(void);\n\nint f(void) { return g(); }\nint g(void) { return 1; }",
            false,
        ),
        ("double f(double x) { return sqrt(x); }", "#include <math.h>\ndouble f(double x) { return sqrt(x); }", false),
        (
            "double f(double x) { return x ^ 2.0; }",
            "#include <math.h>\ndouble f(double x) { return pow(x, 2.0); }",
            false,
        ),
    ] {
        assert_eq!(is_safe(&assert_suggests(wrong, right)), is_fixed, "{wrong}");
    }
}

#[test]
fn a_lost_variable_is_asked_for_and_not_invented() {
    let found = errors(&in_main(r#"scanf("%d",& );"#));
    assert!(
        matches!(&found[..], [only] if only.message.starts_with("expected a variable") && only.fix.is_none()),
        "{found:#?}"
    );
}

#[test]
fn a_repair_does_not_hide_the_slip_beside_it() {
    for (wrong, right) in [
        ("int k = 1\n    retrun k;", "int k = 1;\n    return k;"),
        ("a = 1\n    b = v[a;", "a = 1;\n    b = v[a];"),
        ("a = f(b, c)\n    If (a) a++;", "a = f(b, c);\n    if (a) a++;"),
    ] {
        assert_eq!(errors(&in_main(wrong)).len(), 2, "{wrong}");
        assert_eq!(minic::fix(in_main(wrong).as_bytes(), minic::check), Some(in_main(right).into_bytes()));
    }
    for wrong in ["a = 1\n    b = f(a, c));", "a = f(b, c)\n    Int k = 1; a = k;"] {
        assert_eq!(errors(&in_main(wrong)).len(), 2, "{wrong}");
    }
}

#[test]
fn a_list_that_is_assigned_is_not_taken_for_a_declaration() {
    for statement in ["t = {1, 2};", "t[2] = {1, 2};"] {
        let found = errors(&in_main(&format!("int t[2];\n    {statement}")));
        let found: Vec<_> = found.iter().map(|error| (error.message.as_str(), error.fix.is_some())).collect();
        assert_eq!(found, [("a list of values cannot be assigned", false)], "{statement}");
    }
    assert_suggests(&in_main("t[2] = {1, 2};"), &in_main("int t[2] = {1, 2};"));
}

#[test]
fn what_has_no_likely_repair_is_named_once_and_gets_no_suggestion() {
    for (body, message) in [
        ("int 1st = 1; a = 1st + 1st;", "expected a name, found `1st`"),
        ("int k, 2nd; k = 2nd;", "expected a name, found `2nd`"),
        ("y = 3.14 * x²;", "unexpected character `²` (U+00B2)"),
        ("a = s.length();", "C has no methods"),
    ] {
        let found = errors(&in_main(body));
        let found: Vec<_> = found.iter().map(|error| (error.message.as_str(), error.fix.is_some())).collect();
        assert_eq!(found, [(message, false)], "{body}");
    }
}

#[test]
fn a_name_with_a_hyphen_is_one_error_for_all_its_uses() {
    let found = errors(&in_main("int my-sum = 1;\n    my-sum = 2;\n    a = my-sum;"));
    assert_eq!(found.iter().map(|error| error.message.as_str()).collect::<Vec<_>>(), ["a name cannot contain `-`"]);
}

#[test]
fn a_lost_brace_does_not_leave_an_unindented_body_empty() {
    let error = errors(&in_main("while (a < 3)\n    {\n    a++;")).remove(0);
    let mended = edited(&in_main("while (a < 3)\n    {\n    a++;"), &error.fix.as_ref().unwrap().edits);
    assert!(!is_safe(&error) && !mended.contains("{\n    }"), "{mended}");
    assert_eq!(errors(&mended), []);
}

#[test]
fn library_functions_are_told_from_names_like_them() {
    let with_math = |body| format!("#include <math.h>\n{}", in_main(body));
    assert_suggests(&with_math(r#"print("a");"#), &with_math(r#"printf("a");"#));
    let hidden = errors(&with_math("double sqrt = sqrt(x);")).remove(0);
    assert_eq!(hidden.help.as_deref(), Some("it hides the library's function; give it another name"));
    assert_eq!(hidden.fix, None);
}

#[test]
fn an_undeclared_type_is_named_in_the_middle_of_a_line_too() {
    for source in ["struct line { Point start; };", "int main(void) { int n = 0; Point p; return n; }"] {
        let messages: Vec<String> = minic::check(source).into_iter().map(|found| found.message).collect();
        assert_eq!(messages, ["the type `Point` is not declared"], "{source}");
    }
}

#[test]
fn a_word_that_was_taken_for_a_type_can_be_a_variable_in_a_later_function() {
    let first = "int f(void) {\n    count size = 1;\n    return size;\n}\n";
    let lines = |second: &str| {
        let source = format!("{first}{second}");
        Vec::from_iter(
            errors(&source).iter().map(|error| Source::new("", &source).position(error.primary.span.start).line),
        )
    };
    assert_eq!(lines("int g(int count) {\n    count = count * count\n    return (count);\n}\n"), [2, 6]);
    assert_eq!(lines("int g(void) {\n    count other = 2;\n    return other;\n}\n"), [2]);
}

#[test]
fn a_lost_brace_does_not_put_the_indented_functions_after_it_inside() {
    let source =
        "void f(void) {\n  puts(\"\");\n  int g(void) {\n    return 1;\n  }\n  int h(void) {\n    return 2;\n  }\n";
    let found = errors(&format!("#include <stdio.h>\n{source}"));
    assert_eq!(Vec::from_iter(found.iter().map(|error| error.code)), [Code::UnclosedBracket]);
}

#[test]
fn an_error_production_wins_even_if_it_is_needed_again_soon() {
    let source = "int f(int v[static 2]);\nint g(int v[static 2]);\n";
    assert_eq!(Vec::from_iter(errors(source).iter().map(|error| error.code)), [Code::NotInMinic; 2]);
}

#[test]
fn an_assignment_starts_a_statement_however_far_it_is_indented() {
    assert_suggests(&in_main("a = 1\n        b = 2;"), &in_main("a = 1;\n        b = 2;"));
}

#[test]
fn commas_with_nothing_between_them_get_no_edits_that_overlap() {
    let found = [in_main("int w[2, ,3];"), in_main("switch (a) { case 1, ,2: break; }")].map(|it| errors(&it));
    assert!(found.iter().all(|errors| !errors.is_empty()));
    for fix in found.iter().flatten().filter_map(|error| error.fix.as_ref()) {
        assert!(fix.edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "{fix:?}");
    }
}
