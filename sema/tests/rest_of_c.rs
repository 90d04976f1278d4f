//! Declarators in parentheses, `goto`, the later keywords, designators, bit-fields and variable arguments.

use minic::Code::{self, *};

const HEADERS: &str = "#include <stdarg.h>\n#include <stddef.h>\n#include <stdio.h>\n";

fn errors(source: &str) -> Vec<minic::Diagnostic> {
    minic::check(&format!("{HEADERS}{source}")).into_iter().filter(|found| found.is_error()).collect()
}

fn assert_codes(cases: &[(&str, &[Code])]) {
    for &(source, expected) in cases {
        assert_eq!(Vec::from_iter(errors(source).iter().map(|error| error.code)), expected, "{source}");
    }
}

/// After `declarations`, the constant `expression` has this `value`.
fn assert_value(declarations: &str, expression: &str, value: usize) {
    let with = |value| format!("{declarations} int test[({expression}) == {value} ? 1 : -1];");
    assert_codes(&[(&with(value), &[]), (&with(value + 1), &[InvalidArray])]);
}

#[test]
fn a_declarator_is_read_from_the_inside() {
    assert_value("int (*p)[3];", "sizeof *p", 12);
    assert_value("int *(p)[3];", "sizeof p", 24);
    assert_value("char (*(*table[2])(void))[5];", "sizeof table + sizeof *table[0]()", 21);
    assert_value("", "sizeof(int (*[2])(int))", 16);
    assert_codes(&[
        ("void (*on(int, void (*)(int)))(int); void h(int); void f(void) { on(1, h)(2); }", &[]),
        ("typedef int F(int); F twice; F *p = twice; int f(int g(int)) { return (**g)(p(1)); }", &[]),
        ("struct s { int (*area)(int); }; int f(struct s *p) { return p->area(1, 2); }", &[ArgumentCount]),
        ("int twice(int); int (*p)(double) = twice;", &[WrongType]),
        ("int v[2][3], (*row)[2] = v;", &[WrongType]),
        ("int f(int *p) { return (*p)(1); }", &[NotAFunction]),
        ("void g(void); int f(void) { return sizeof g; }", &[IncompleteType]),
    ]);
}

#[test]
fn a_goto_needs_one_label_in_its_function() {
    assert_codes(&[
        ("typedef int T; void f(int n) { n: if (n--) goto n; goto T; { T: ; } }", &[]),
        ("void f(void) { done: goto done; } void g(void) { goto done; }", &[InvalidJump]),
        ("void f(void) { done: done: goto done; }", &[InvalidJump]),
        ("void f(int n) { goto in; { int v[n]; in: v[0] = 1; } }", &[MisplacedLabel]),
    ]);
}

#[test]
fn each_keyword_has_its_rules() {
    assert_value("_Bool b;", "sizeof b + (_Bool) 256", 2);
    assert_codes(&[
        ("static inline int f(register int n, int *restrict p) { auto volatile int k = n; return k + *p; }", &[]),
        ("int *f(register int n) { return &n; }", &[NoAddress]),
        ("auto int n;", &[MisplacedStorage]),
        ("inline int n;", &[MisplacedStorage]),
        ("restrict int n;", &[InvalidType]),
        ("volatile int n; int *p = &n;", &[WrongType]),
    ]);
}

#[test]
fn a_designator_chooses_the_part_and_the_next_value_follows_it() {
    assert_value("int v[] = {[4] = 1, 2, [0] = 3};", "sizeof v", 24);
    assert_value("struct p { int x, y; } v[] = {[1].y = 1, 2};", "sizeof v", 24);
    assert_value("", "sizeof (int[]) {1, 2, 3}", 12);
    assert_codes(&[
        ("struct p { int x, y; }; void f(struct p *p) { *p = (struct p) {.y = p->x}; p = &(struct p) {1}; }", &[]),
        ("struct p { int x, y; } p = {.z = 1};", &[UnknownMember]),
        ("struct p { int x, y; } p = {.y = 1, 2};", &[InvalidInitializer]),
        ("int v[2] = {[2] = 1};", &[InvalidInitializer]),
        ("void f(void) { static int *p = (int[]) {1}; }", &[NotConstant]),
    ]);
}

#[test]
fn bit_fields_and_members_with_no_name_are_laid_out_as_by_gcc() {
    assert_value("struct s { int a : 3, : 0, b : 4; unsigned c : 32; };", "sizeof(struct s)", 12);
    assert_value("struct s { char a; int b : 8; };", "sizeof(struct s)", 4);
    assert_value("struct s { char a; union { int b; struct { short c, d[3]; }; }; };", "offsetof(struct s, d[1])", 8);
    assert_codes(&[
        ("struct s { float a : 3; };", &[InvalidBitField]),
        ("struct s { char a : 9; };", &[InvalidBitField]),
        ("struct s { int a : 3; } s; int *p = &s.a;", &[InvalidBitField]),
        ("struct s { union { int a; }; int a; };", &[DeclaredTwice]),
    ]);
}

#[test]
fn variable_arguments_have_the_types_that_are_asked_for() {
    let with = |body: &str| format!("void f(char *s, ...) {{ va_list v; va_start(v, s); {body} va_end(v); }}");
    assert_codes(&[
        (&with("vprintf(s, v); s = va_arg(v, char *); va_list w; va_copy(w, v);"), &[]),
        (&with("s = va_arg(v, double);"), &[WrongType]),
        (&with("va_arg(s, int);"), &[InvalidOperands]),
        ("void f(int n) { va_list v; va_start(v, n); }", &[ArgumentCount]),
    ]);
}

#[test]
fn an_error_names_what_to_change() {
    for (source, words) in [
        ("int main(void)\n    puts(\"a\");\n    return 0;\n", "`{` and `}` around"),
        ("int main(void);\nputs(\"a\");\n", "`{` and `}` around"),
        ("int f(char *s) { return s[0] == \"\"; }", "'\\0'"),
        ("void f(char *s) { s[0] = \"\"; }", "'\\0'"),
        ("void g(const char **v); void f(char **v) { g(v); }", "declare both as `char **`"),
        ("int side = 2, area = side * side;", "assign the value in a function"),
    ] {
        let [error] = &errors(source)[..] else { panic!("{source}") };
        assert!(
            error.help.iter().chain(error.fix.iter().map(|fix| &fix.message)).any(|help| help.contains(words)),
            "{error:?}"
        );
    }
}
