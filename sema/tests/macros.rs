//! Macros with parameters, `#undef`, macros among strings, and the names that C predefines.

use minic::Code::{self, *};

fn codes(source: &str) -> Vec<Code> {
    minic::check(source).iter().map(|found| found.code).collect()
}

fn assert_codes(before: &str, cases: &[(&str, &[Code])]) {
    cases
        .iter()
        .for_each(|&(source, expected)| assert_eq!(codes(&format!("{before}\n{source}")), expected, "{source}"));
}

const MAX: &str = "#include <stdio.h>\n#define MAX(a, b) ((a) > (b) ? (a) : (b))";

#[test]
fn a_use_of_a_macro_has_the_type_and_the_value_that_its_arguments_give_it() {
    assert_codes(
        MAX,
        &[
            ("int n = MAX(1, 2) % 2, v[MAX(1, MAX(2, 3))] = {1, 2, 3};", &[]),
            ("int n = MAX(1, 2.5) % 2;", &[IntegerOperator]),
            ("int v[MAX(1, 2)] = {1, 2, 3};", &[InvalidInitializer]),
            ("void f(double x) { printf(\"%d\", MAX(x, 0)); }", &[FormatMismatch]),
            (
                "#define LENGTH(v) (sizeof(v) / sizeof (v)[0])\nint v[2], w[LENGTH(v)] = {1, 2, 3};",
                &[InvalidInitializer],
            ),
            ("#define AT(v, i) v[i]\nvoid f(int *v) { AT(v, 1) = 2; }", &[]),
            ("int f(int MAX) { return MAX(MAX, 1); }", &[]),
            ("#define puts(text) puts(text)\nvoid f(void) { puts(1.5); }", &[WrongType]),
        ],
    );
}

#[test]
fn the_arguments_of_a_macro_are_checked() {
    assert_codes(
        MAX,
        &[
            ("int n = MAX(1);", &[ArgumentCount]),
            ("int f(void) { return MAX(nope, 1); }", &[UndeclaredName]),
            ("int MAX(int a, int b);", &[DeclaredTwice]),
            ("#define MAX(a, b) a", &[DeclaredTwice]),
            ("#define ADD(a, a) a", &[RepeatedParameter]),
            ("#define LOG(text)\nvoid f(void) { LOG(never_read); LOG(); }", &[]),
            ("#define GET(p, member) p->member\nstruct s { int a; }; int f(struct s *p) { return GET(p, a); }", &[]),
            ("#define READ(n) scanf(\"%d\", &n)\nint f(void) { int n; READ(n); return n; }", &[]),
            (
                "#define OVER(n) ((n) > limit)\nint f(int limit) { return OVER(1); } int g(void) { return OVER(1); }",
                &[UndeclaredName],
            ),
        ],
    );
}

#[test]
fn an_error_in_a_body_is_shown_at_the_use_that_causes_it() {
    let source = format!("{MAX}\nstruct s {{ int a; }} s; int f(void) {{ return MAX(s, 1) + MAX(1, 2); }}");
    let [error] = &minic::check(&source)[..] else { panic!() };
    assert_eq!(error.message, "in this use of `MAX`: `>` does not work on `struct s` and `int`");
    assert_eq!([&error.primary, &error.secondary[0]].map(|label| label.span.text(&source)), ["MAX(s, 1)", "MAX"]);
}

#[test]
fn a_macro_ends_at_its_undef() {
    assert_codes(
        "#include <stdbool.h>\n#define N 2\n#define F(x) x",
        &[
            ("#undef N\n#define N 3\nint v[N] = {1, 2, 3};", &[]),
            ("#undef N\nint v[N];", &[UndeclaredName]),
            ("#undef N\n#undef F\n#undef NEVER\nint N; int F(int); int g(void) { return F(N); }", &[]),
            ("int n;\n#define n 1\n#undef n\nvoid f(void) { n = 2; }", &[]),
            ("void f(void) {\n#undef N\n}\nint v[N];", &[UndeclaredName]),
            ("#undef bool\ntypedef int bool; bool b;", &[]),
        ],
    );
}

#[test]
fn a_macro_that_is_a_string_can_be_joined_to_others() {
    assert_codes(
        "#include <stdio.h>\n#include <inttypes.h>\n#define RED \"<r>\"\n#define BOTH RED RED\n#define N 1",
        &[
            ("char text[8] = BOTH \"ab\";", &[]),
            ("char text[7] = BOTH \"ab\";", &[InvalidInitializer]),
            ("void f(int64_t n) { printf(RED \"%\" PRId64 \" \" __DATE__, n); }", &[]),
            ("void f(void) { printf(\"%d\" N); }", &[MissingToken]),
        ],
    );
}

#[test]
fn c_predefines_a_few_names() {
    assert_codes(
        "#include <stdio.h>",
        &[
            ("char file[] = __FILE__; void f(void) { printf(\"%s %s %d\", __func__, __TIME__, __LINE__); }", &[]),
            ("#define HERE() puts(__func__)\nvoid f(void) { HERE(); }", &[]),
            ("void f(void) { printf(\"%s\", __LINE__); }", &[FormatMismatch]),
            ("const char *name = __func__;", &[UndeclaredName]),
        ],
    );
}

#[test]
fn a_macro_that_doubles_forty_times_gets_one_error_that_names_the_limit() {
    let calls: String = (0..40).map(|n| format!("#define D{}(x) (D{n}(x) + D{n}(x))\n", n + 1)).collect();
    let source = format!("#define D0(x) (x)\n{calls}int n = D40(1), k = D40(2); int m = D2(1.5) % 2;");
    assert_eq!(codes(&source), [ExpansionTooLarge, IntegerOperator]);
    let source = format!("#define TWICE(x) ((x) + (x))\nlong n = {}1l{};", "TWICE(".repeat(40), ")".repeat(40));
    let [error] = &minic::check(&source)[..] else { panic!() };
    assert!(format!("{error:?}").contains("1000000 tokens"), "{error:?}");
}

#[test]
fn a_typing_mistake_in_a_macro_is_named_once_if_a_use_has_an_error() {
    for (definition, uses, message, right) in [
        ("MAX(a, b) ((a) > (b) ? (a) : (b)", "MAX(k, 1)", "the parentheses in `MAX` do not match", ""),
        ("SIZE (1 + 2))", "SIZE", "the parentheses in `SIZE` do not match", ""),
        ("SIZE (", "SIZE", "the parentheses in `SIZE` do not match", ""),
        ("SIZE", "SIZE", "`SIZE` is defined with no value", ""),
        ("SIZE = 5", "SIZE", "a `#define` has no `=`", "SIZE 5"),
        ("SIZE 5;", "SIZE", "a `#define` has no `;`", "SIZE 5"),
        (
            "SQUARE (x) x * x",
            "SQUARE(k)",
            "`SQUARE` has no parameters, since a blank follows its name",
            "SQUARE(x) x * x",
        ),
    ] {
        assert_eq!(codes(&format!("#define {definition}\nint n;")), [], "{definition}");
        let source =
            format!("#define {definition}\nint g(int);\nint f(int k) {{\n k = g({uses});\n return k / {uses} / 2;\n}}");
        let found = minic::check(&source);
        assert_eq!(Vec::from_iter(found.iter().map(|error| &error.message[..])), [message], "{definition}");
        let suggested = found[0].fix.as_ref().map(|fix| minic::diagnostics::edited(&source, &fix.edits));
        assert_eq!(suggested, (!right.is_empty()).then(|| source.replace(definition, right)));
    }
}
