//! The warnings about formats, strings, arrays and addresses, and what they suggest.

use minic::Code::{self, *};
use minic::diagnostics::edited;

const HEAD: &str = "#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n\
                    int n, v[3], m[2][2]; long big; double x; float y; char c, s[9], t[9], *p;\n";

fn in_function(body: &str) -> String {
    format!("{HEAD}char *f(void) {{ {body} return p; }}")
}

fn codes(body: &str) -> Vec<Code> {
    minic::check(&in_function(body)).iter().map(|it| it.code).collect()
}

#[test]
fn what_is_right_gets_no_warning() {
    for body in [
        r#"printf("%d %5.2f %-3c %s %ld %zu %p 100%% %*.*f" " %u\n", c, y, n, s, big, strlen(s), v, n, n, x, n);"#,
        r#"scanf("%d %lf %f %c %8s %*d %[^]\n]%ld", &n, &x, &y, &c, s, p, &big);"#,
        r#"snprintf(s, sizeof s, "%x", n); fscanf(stdin, "%d", v + 1); printf(p, n);"#,
        r#"int k; scanf("%d", &k); n = k;"#,
        r#"printf("\045d %n %#x %05.1f %.2s %-+ 5d %.f\0%d", n, &n, n, x, s, n, x); scanf("%02d%ln", &n, &big);"#,
        "n = p == s || p != NULL || s[0] == 'a';",
        "int *end = &v[3]; n = end[-1] + sizeof v[3] + m[1][1];",
        "static char kept[2]; if (n) return kept;",
        "n = floor(x); big = round(x); n = 1e3;",
        "if (n) { exit(1); return s; }",
    ] {
        assert_eq!(codes(body), [], "{body}");
    }
    assert_eq!(minic::check(&format!("{HEAD}int g(void) {{ if (n) return 1; exit(1); }}")), []);
    assert_eq!(minic::check(&format!("{HEAD}int g(void) {{ n ? exit(1) : (void) 0; }}"))[0].code, MissingReturn);
}

#[test]
fn a_warning_suggests_the_repair() {
    for (wrong, code, right) in [
        (r#"int k; scanf("%d", k);"#, FormatMismatch, r#"int k; scanf("%d", &k);"#),
        (r#"scanf("%d", m[0][1]);"#, FormatMismatch, r#"scanf("%d", &m[0][1]);"#),
        (r#"scanf("%s", &s);"#, FormatMismatch, r#"scanf("%s", s);"#),
        (r#"printf("%d", &n);"#, FormatMismatch, r#"printf("%d", n);"#),
        (r#"scanf("%f", &x);"#, FormatMismatch, r#"scanf("%lf", &x);"#),
        (r#"printf("%.2f", n / 3);"#, FormatMismatch, r#"printf("%.2f", (double) n / 3);"#),
        (r#"printf("%4d", x);"#, FormatMismatch, r#"printf("%4f", x);"#),
        (r#"printf("%d", big);"#, FormatMismatch, r#"printf("%ld", big);"#),
        (r#"printf("%c", s);"#, FormatMismatch, r#"printf("%s", s);"#),
        (r#"printf("%s", c);"#, FormatMismatch, r#"printf("%c", c);"#),
        (r#"printf("&d %d", n, n);"#, FormatMismatch, r#"printf("%d %d", n, n);"#),
        (r#"n = p == "yes";"#, StringsCompared, r#"n = strcmp(p, "yes") == 0;"#),
        ("n = s != t;", StringsCompared, "n = strcmp(s, t) != 0;"),
    ] {
        let source = in_function(wrong);
        assert_eq!(codes(wrong), [code], "{wrong}");
        assert_eq!(edited(&source, &minic::check(&source).remove(0).fix.unwrap().edits), in_function(right));
    }
}

#[test]
fn other_slips_get_one_warning() {
    for (body, code) in [
        (r#"printf("%d %d", n);"#, FormatMismatch),
        (r#"printf("total", n);"#, FormatMismatch),
        (r#"printf("%.2 and", x);"#, FormatMismatch),
        (r#"printf("50%");"#, FormatMismatch),
        (r#"printf("%ñ", n);"#, FormatMismatch),
        (r#"scanf("%.2f", &y);"#, FormatMismatch),
        (r#"scanf("%[a", s);"#, FormatMismatch),
        (r#"printf("\045d", x);"#, FormatMismatch),
        (r#"printf("\x25" "s");"#, FormatMismatch),
        (r#"printf("%.2.3f", x);"#, FormatMismatch),
        (r#"printf("%5*d", n, n);"#, FormatMismatch),
        (r#"printf("%n", n);"#, FormatMismatch),
        (r#"printf("%n", &big);"#, FormatMismatch),
        (r#"printf("%05s", s);"#, FormatMismatch),
        (r#"printf("%#d", n);"#, FormatMismatch),
        (r#"printf("%.2c", c);"#, FormatMismatch),
        (r#"scanf("%5*d");"#, FormatMismatch),
        (r#"scanf("%0d", &n);"#, FormatMismatch),
        ("v[3] = 1;", IndexOutOfBounds),
        ("n = m[0][-1];", IndexOutOfBounds),
        ("int *q = &m[2][0]; *q = 1;", IndexOutOfBounds),
        ("char own[2]; if (n) return own + 1;", LocalAddress),
        ("struct { char c; } own; if (n) return &own.c;", LocalAddress),
    ] {
        assert_eq!(codes(body), [code], "{body}");
    }
}

#[test]
fn a_format_is_explained_without_pointer_types() {
    for (body, message) in [
        (r#"scanf("%d", n);"#, "`scanf` needs the address of `n`, to store a value in it"),
        (r#"scanf("%f", &x);"#, "`%f` reads a `float`, but `&x` points to a `double`"),
        (r#"scanf("%s", &s);"#, "`s` needs no `&`, because it is an address already"),
        (r#"scanf("%d", n + 1);"#, "`%d` reads an `int`, but `n + 1` is not the address of a variable"),
        (r#"printf("%d", &n);"#, "`%d` gets the address of `n`, and not its value"),
        (r#"printf("%s", c);"#, "`%s` prints a string, but `c` is a `char`"),
        (r#"printf("%d", s);"#, "`%d` prints an `int`, but `s` is a string"),
    ] {
        assert_eq!(minic::check(&in_function(body))[0].message, message);
    }
}

#[test]
fn a_line_with_an_error_gets_no_warning() {
    assert_eq!(codes("if (n = 1) n = nothing;"), [UndeclaredName]);
    assert_eq!(codes("n = 1 +; if (n = 1) n++;"), [MissingToken]);
    assert_eq!(codes("if (n = 1)\nn = nothing;"), [AssignmentAsCondition, UndeclaredName]);
}

#[test]
fn one_cause_gets_one_warning() {
    for (body, code) in [
        ("c = '/0';", LongCharacter),
        ("int k; k == 1; n = k;", NoEffect),
        ("for (int i = 0; i < n; i + 1) c++;", NoEffect),
        ("\nwhile (n < 3);\n    n++;", StraySemicolon),
        ("\nwhile (n < 3)\n    c++;\n    n++;", MisleadingIndentation),
        ("while (n < 3) while (n < 2) c++;", EndlessLoop),
        ("while (n = getchar() != EOF) c++;", Precedence),
        ("int a, b; if (n) a = b = 1; c = a + b;", SometimesUnassigned),
        ("for (n = 0; n <= 3; n++) v[n] = 0; for (n = 0; n <= 3; n++) c += v[n];", LoopPastArray),
    ] {
        assert_eq!(codes(body), [code], "{body}");
    }
}

#[test]
fn two_causes_get_two_warnings() {
    assert_eq!(codes(r#"int k; p = malloc(k); scanf("%d", k);"#), [UnassignedRead, FormatMismatch]);
    assert_eq!(codes("for (int i = 0; i < 3; i + 1) { n == 1; }"), [NoEffect, NoEffect]);
}
