//! Macros mean what they mean in C, and their errors stand where the user has written something.

mod common;

use common::{Folder, minic};
use minic::Code::{self, *};

fn codes(source: &str) -> Vec<Code> {
    minic::check(source).iter().map(|found| found.code).collect()
}

fn assert_codes(cases: &[(&str, &[Code])]) {
    cases.iter().for_each(|&(source, expected)| assert_eq!(codes(source), expected, "{source}"));
}

fn expanded(source: &str) -> String {
    minic(&["--emit=expanded", "-"], source).out
}

#[test]
fn a_macro_is_its_tokens_and_not_a_value() {
    assert_codes(&[
        ("#define N 1 + 1\nvoid f(int k) { switch (k) { case N * 2: case 4: break; } }", &[MacroGrouping]),
        ("#define N 1 + 1\nvoid f(int k) { switch (k) { case N * 2: case 3: break; } }", &[RepeatedLabel]),
        ("#define N 1 + 1\nint v[N * 2] = {1, 2, 3, 4};", &[InvalidInitializer]),
        ("#define AREA (W * H)\n#define W 2\n#define H 3\nint a[AREA]; void f(void) { a = 3; }", &[ReadOnly]),
        ("double x;\n#define X (x)\nint f(int x) { return X % 2; } int g(void) { return X % 2; }", &[IntegerOperator]),
        ("#define X x\nstruct s { int x; }; int f(struct s s) { return s.X; }", &[]),
    ]);
}

#[test]
fn a_body_may_be_any_tokens() {
    for source in [
        "#define ll long long\nll big; int size[sizeof big == 8 ? 1 : -1];",
        "#define SWAP(a, b) do { int t = a; a = b; b = t; } while (0)\nvoid f(int *v) { if (*v) SWAP(v[0], v[1]); else *v = 1; }",
        "#define EACH(i, n) for (int i = 0; i < n; i++)\nvoid f(int *v) { EACH(k, 3) v[k] = k; }",
        "#define NAMED(x) char x##_name[] = #x\nNAMED(red); int size[sizeof red_name == 4 ? 1 : -1];",
        "#include <stdio.h>\n#define SAY(...) printf(__VA_ARGS__)\nvoid f(int n) { SAY(\"%d %d\", n, n); }",
        "#define INPUT <stdio.h>\n#include INPUT\nFILE *input;",
        "#define __attribute__(x)\n#define _Noreturn\n_Noreturn void stop(void) __attribute__((cold));",
        "#line 70 \"b.c\"\nint size[__LINE__ == 70 && sizeof __FILE__ == 4 ? 1 : -1];",
        "#include <stdio.h>\n#ifndef stdin\n#error\n#endif",
        "#define NDEBUG\n#include <assert.h>\nvoid f(void) { assert(nowhere); }",
        "typedef struct node node; struct node { node *node; }; int f(node *node) { return !node->node; }",
    ] {
        assert_eq!(codes(source), [], "{source}");
    }
    assert_eq!(codes("#include <assert.h>\nvoid f(void) { assert(nowhere); }"), [UndeclaredName]);
}

#[test]
fn a_comment_that_ends_in_a_backslash_takes_the_next_line() {
    assert_eq!(codes("// see C:\\notes\\\nthis is no code\nint n;"), [ContinuedComment]);
    assert_eq!(codes("// a box \\\n// goes on\nint n;"), []);
}

#[test]
fn a_c_file_is_c_even_with_no_header() {
    let early_brace = "int n;\nvoid f(void) {\n    n = 1;\n}\nn = 2;\n";
    let folder = Folder::with(&[("a.c", early_brace), ("a.h", early_brace), ("a.src", early_brace)]);
    let outside = |name| (1, vec![format!("{name}:5:1: error[E0214]")]);
    assert_eq!(["a.c", "a.h", "a.src"].map(|name| folder.places(name)), [outside("a.c"), outside("a.h"), (0, vec![])]);
}

#[test]
fn an_error_in_an_expansion_is_shown_once_at_a_use_with_the_definition() {
    let source = "#define HALF(x) (x % 2.0)\nint f(int n) {\n    n = HALF(n);\n    return HALF(n);\n}\n";
    insta::assert_snapshot!(minic(&["-"], source).err);
    let [error] = &minic::check("#define SIZE (2 + n 3)\nint n; int f(void) { return SIZE + SIZE; }")[..] else {
        panic!()
    };
    assert_eq!(
        (&error.message[..], &error.fix),
        ("in this use of `SIZE`: expected an operator, `)` or `,`, found `3`", &None)
    );
}

#[test]
fn a_repair_inside_a_use_keeps_each_node_inside_its_parent() {
    for rest in ["int v[N];", "void f(int n) { n = N; f(N); }"] {
        for body in ["10 for (int j; = i", "n; ) n", "n n; n"] {
            minic_bench::invariants::assert_invariants(format!("#define N {body}\n{rest}").as_bytes());
        }
    }
}

#[test]
fn a_mistake_beside_a_macro_is_not_blamed_on_it() {
    for (body, message) in [
        ("return p NULL;", "expected an operator, found `NULL`"),
        ("int EOF = 1; EOF++; return *p;", "`EOF` cannot be a name here, since `#define` has made it a macro"),
        ("return TWICE(*p +);", "in this use of `TWICE`: expected an expression, found `)`"),
        ("return TWICE(*q);", "`q` is not declared"),
    ] {
        let source = format!("#include <stdio.h>\n#define TWICE(x) ((x) + (x))\nint f(int *p) {{ {body} }}");
        assert_eq!(Vec::from_iter(minic::check(&source).into_iter().map(|found| found.message)), [message]);
    }
}

#[test]
fn a_macro_can_come_from_the_command_line_or_the_settings() {
    let program = "#ifndef DEBUG\n#error no\n#endif\nint size[SIZE == 10 && DEBUG == 1 ? 1 : -1];\n";
    let folder = Folder::with(&[("a.c", program)]);
    assert_eq!(
        ["a.c", "-DDEBUG -D SIZE=10 a.c", "-DDEBUG -DSIZE=9 a.c"].map(|args| folder.minic(args).status),
        [1, 0, 1]
    );
    let run = folder.minic("-D 2x a.c");
    assert!(run.status == 2 && run.err.contains("expected a macro such as `DEBUG` or `SIZE=10`"), "{}", run.err);
    folder.write("minic.toml", "define = [\"DEBUG\", \"SIZE=10\"]\n");
    assert_eq!(folder.minic("a.c").status, 0);
}

#[test]
fn the_expanded_program_has_its_own_headers_and_no_built_in_ones() {
    let program = "#include <stdio.h>\n#include \"a.h\"\nint main(void) {\n    return MAX(n, EOF); // last\n}\n";
    let folder = Folder::with(&[("a.c", program), ("a.h", "#define MAX(a, b) a > b ? a : b\nint n;\n")]);
    assert_eq!(
        folder.minic("--emit=expanded a.c").out,
        "int n;\nint main(void) {\n    return n > (- 1) ? n : (- 1);\n}\n"
    );
    assert_eq!(expanded("#define MINUS -\nint n = -MINUS 1;"), "int n = - - 1;\n");
    assert_eq!(expanded("#define n n + 1\n#define f(x) x * g\n#define g(x) f(x)\nf(n)(2);"), "n + 1 * 2 * g;\n");
}

/// Each would need more memory or time than any machine has, if it were expanded whole.
#[cfg(target_os = "linux")]
#[test]
fn an_expansion_past_a_limit_is_refused_in_little_memory_and_time() {
    let doubling = |first: &str, body: &str| {
        let next = |n: usize| format!("#define M{}(x) {}\n", n + 1, body.replace('@', &format!("M{n}")));
        format!("#define M0(x) {first}\n{}", String::from_iter((0..40).map(next)))
    };
    for program in [
        doubling("x", "@(x) + @(x)") + "int n = M40(1);",
        doubling("x", "@(x + x)") + "int n = M40(1);",
        doubling("", "@(x) @(x)") + "M40(1) int n;",
        doubling("x", "@(x ## x)") + "int M40(n);",
        doubling("#x", "@(#x)") + "char *s = M40(\"a\");",
        doubling("x;", "@(x) @(x)") + &format!("int n; void f(void) {{ {} }}", "M14(n++)\n".repeat(5_000)),
        format!("#define F(x) x\nint n = {}1{};", "F(".repeat(100_000), ")".repeat(100_000)),
    ] {
        let folder = Folder::with(&[("a.c", &program)]);
        let mut shell = std::process::Command::new("sh");
        shell.args([
            "-c",
            "ulimit -v 2000000; ulimit -t 60; exec \"$0\" --message-format=short a.c",
            env!("CARGO_BIN_EXE_minic"),
        ]);
        let output = shell.current_dir(&folder.0).output().unwrap();
        let messages = String::from_utf8(output.stderr).unwrap();
        let errors = Vec::from_iter(messages.lines().filter(|line| line.contains("error[")));
        assert!(
            output.status.code() == Some(1) && matches!(errors[..], [only] if only.contains("E0118")),
            "{messages}"
        );
    }
}

#[test]
fn a_habit_from_outside_the_preprocessor_is_corrected_where_it_stands() {
    for (wrong, right) in [
        (
            "#define PI 3,14\nvoid f(float r) { float a = PI * r; f(a); }",
            "#define PI 3.14\nvoid f(float r) { float a = PI * r; f(a); }",
        ),
        ("#if 0\n#else if 1\nint n;\n#else\n#endif", "#if 0\n#elif 1\nint n;\n#else\n#endif"),
    ] {
        let [only] = &minic::check(wrong)[..] else { panic!("{wrong}") };
        assert_eq!(minic::diagnostics::edited(wrong, &only.fix.as_ref().unwrap().edits), right);
    }
}
