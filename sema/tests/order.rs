//! An item sees only what stands before it, and what a function's body says counts for the rest of the file.

#[test]
fn a_body_does_not_see_what_the_file_says_after_it() {
    for (source, diagnostics) in [
        ("int f(void) { return late; } int late;", 1),
        ("struct s *p; int f(void) { return p->a; } struct s { int a; }; int g(void) { return p->a; }", 1),
        ("extern int v[]; long f(void) { return sizeof v; } int v[3]; long g(void) { return sizeof v; }", 1),
        ("int g(void); int f(void) { return g(); } float g(void); int h(void) { return g(1); }", 1),
        ("int N; int f(void) { return N++; }\n#define N 2\nint g(void) { return N++; }", 1),
        ("int f(void) { return getchar(); }\n#include <stdio.h>\nint g(void) { return getchar(); }", 1),
        ("int f(void) { return x; }\n#include <unistd.h>\nint g(void) { return y; }", 2),
    ] {
        assert_eq!(minic::check(source).len(), diagnostics, "{source}");
    }
}

#[test]
fn what_a_body_says_counts_for_the_file() {
    for (source, diagnostics) in [
        ("void f(void) { extern int *x; } void g(void) { extern float **x; }", 1),
        ("void f(void) { extern struct s { int a; } x; } int x;", 1),
        ("void f(void) { lost(); } void g(void) { lost(); } void h(void) { lost(); }", 1),
        ("static void s(void); void f(void) { s(); }", 1),
        ("void v(void) { return 1; } int f(void) { return v(); }", 1),
        ("int n; void f(void) { n(); } void g(void) { n(); }", 1),
        ("#define BAD (1.5 % 2)\nint f(void) { return BAD; } int g(void) { return BAD; }", 1),
        ("void f(void) {\n#define N 2\n} int g(void) { return N; }", 0),
    ] {
        assert_eq!(minic::check(source).len(), diagnostics, "{source}");
    }
}

#[test]
fn a_trial_of_a_repair_leaves_nothing_declared() {
    for source in [
        "struct s *p; struct s { int a; int b }; int f(void) { return p->b; }",
        "static void s(void); void f(void) { extern int *x; x = 0 } static void s(void) {} int *x;",
        "int a = 1, b = 2\nint f(void) { return a + b; }",
        "int f(int n); { return n; } int g(void) { return f(1); }",
    ] {
        assert_eq!(minic::check(source).len(), 1, "{source}");
    }
}
