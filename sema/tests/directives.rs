//! `#include` and `#define`, and the rules of C that a header brings.

use minic::Code::{self, *};

fn codes(source: &str) -> Vec<Code> {
    minic::check(source).iter().map(|it| it.code).collect()
}

fn assert_codes(cases: &[(&str, &[Code])]) {
    cases.iter().for_each(|&(source, expected)| assert_eq!(codes(source), expected, "{source}"));
}

#[test]
fn every_header_is_a_valid_program_and_each_of_its_names_has_a_type() {
    for header in minic_preprocessor::Header::standard() {
        assert_eq!(minic::check(header.text()), [], "{}", header.name());
        let arena = minic::Arena::new();
        let items = minic::parse(&arena, header.text()).program.items;
        let functions = items.iter().filter_map(|item| Some(item.signature()?.declarator.name()?.text(header.text())));
        let values = header.text().lines().filter(|line| line.contains(|letter: char| letter.is_ascii_digit()));
        let constants = values.filter_map(|line| line.strip_prefix("#define ")?.split(' ').next());
        for name in functions.chain(constants.filter(|name| !name.contains('('))) {
            let source = format!("#include <{}>\nstruct s {{ int a; }} s = {name};", header.name());
            assert!(matches!(codes(&source)[..], [WrongType | FunctionAsValue]), "{source}");
        }
    }
}

#[test]
fn a_header_declares_its_names_from_its_line_on() {
    assert_codes(&[
        (
            "#include <stdio.h>\n#include \"stdlib.h\" // again\n# include<stdio.h>\nFILE *f = NULL; size_t n = EOF;",
            &[],
        ),
        ("/* first */ #include <time.h> /* two\nlines */\nint f(struct tm *t) { return t->tm_year; }", &[]),
        ("#include <stdbool.h>\nbool f(int *p) { bool b = p; while (true) if (b) return 0.5; }", &[]),
        (
            "#include <stdlib.h>\nint by(const void *a, const void *b); void f(int *v) { qsort(v, 2, sizeof *v, by); }",
            &[],
        ),
        ("#include <stdlib.h>\nint abs(int n) { int exit = n, div = 1; return exit / div; }", &[]),
        ("#include <stdlib.h>\ntypedef unsigned long size_t;", &[]),
        ("#include <stdlib.h>\nfloat abs(float x);", &[ConflictingDeclarations]),
        ("#include <stdio.h>\nint remove;", &[DeclaredTwice]),
        ("#include <stdio.h>\nvoid f(void) { int EOF = 1; EOF++; }", &[DeclaredTwice]),
        ("int f(void) { return getchar(); }\n#include <stdio.h>", &[UndeclaredName]),
        ("// #include <stdio.h>\nchar *s = \"\\\n#include <stdio.h>\"; int FILE; FILE = 1;", &[]),
    ]);
}

#[test]
fn a_header_that_is_missing_or_unknown_is_one_error() {
    assert_codes(&[
        (
            "#include <stdio.h>\ndouble f(double x) { return sqrt(x) + pow(x, 2); } double g(void) { return sqrt(2); }",
            &[UndeclaredName],
        ),
        ("#include <stdio.h>\nbool f(void) { bool done = true; return done || false; }", &[UndeclaredName]),
        ("#include <curses.h>\nint main(void) { initscr(); return getch() + KEY; }", &[NotInMinic]),
        ("#include <complex.h>\ndouble complex z = 2 * I; double f(void) { return creal(z); }", &[NotInMinic]),
        ("#include <conio.h>\nint main(void) { clrscr(); return getch() + RED; }", &[NotInMinic]),
        (
            "#include <sys/types.h>\nuint8_t f(uint32_t *p, int64_t n) { int16_t *q = 0; return (uint8_t) n + *p + *q; }",
            &[NotInMinic],
        ),
        ("#include <stido.h>\nint main(void) { FILE *f = stdin; return getc(f); }", &[MalformedDirective]),
    ]);
}

#[test]
fn a_file_with_a_header_gets_the_rules_of_c() {
    for (source, minics, cs) in [
        ("int x; x = 1; x = 2;", &[][..], &[StatementOutsideFunction][..]),
        ("void f(void) {};", &[], &[StatementOutsideFunction]),
        ("int x = 1, y = x;", &[], &[NotConstant]),
        ("unsigned long n = 9223372036854775808;", &[], &[IntegerTooLarge]),
        ("int x; int x = 1; int x;", &[DeclaredTwice; 2], &[]),
        ("int x = 1; int x = 1;", &[DeclaredTwice], &[DeclaredTwice]),
        ("int f(); int g(void) { return f(1); }", &[ArgumentCount], &[]),
        ("int f(); int f(int n) { return n; }", &[ConflictingDeclarations], &[]),
        ("int f(); int f(float x);", &[ConflictingDeclarations], &[ConflictingDeclarations]),
        ("int f(int); int f() { return 1; }", &[ConflictingDeclarations], &[ConflictingDeclarations]),
        ("int f(void) { return !f; }", &[FunctionAsValue], &[]),
    ] {
        assert_eq!(codes(source), minics, "{source}");
        assert_eq!(codes(&format!("#include <stdio.h>\n{source}")), cs, "{source}");
        assert_eq!(codes(&format!("{source}\n#include <stdio.h>")), cs, "{source}");
    }
}

#[test]
fn a_define_names_a_value_to_the_end_of_the_file() {
    assert_codes(&[
        ("#define N 2\n#define M (N * \\\n 3)\nint v[M] = {1, 2, 3, 4, 5, 6};", &[]),
        ("#define N 2\nint v[N] = {1, 2, 3};", &[InvalidInitializer]),
        ("#define HI \"hi\"\nchar s[] = HI, *p = HI; int n = HI;", &[WrongType]),
        ("void f(void) {\n#define N 2\n}\nint v[N];", &[]),
        ("#define IS_DONE (i == n)\nint f(int n) { int i = 0; return IS_DONE; }", &[]),
        ("#define IS_DONE (i == n)\nint f(int n) { return IS_DONE; }", &[UndeclaredName]),
        ("#define SIZE sizeof(struct s)\nstruct s { int a; }; long n = SIZE;", &[]),
        ("#define BAD (1.5 % 2)\n#define EMPTY", &[]),
        ("#define BAD (1.5 % 2)\nint a = BAD, b = BAD;", &[IntegerOperator]),
        ("#define N 2\n#define N  2", &[]),
        ("#define N 2\n#define N 3", &[DeclaredTwice]),
        ("#define N 2\nint N; int f(int k) { return N + k; }", &[DeclaredTwice]),
        ("#define N 2\nN = 3;", &[NotAssignable]),
    ]);
}

#[test]
fn a_chain_of_defines_needs_no_stack() {
    let chain: String = (0..20_000).map(|n| format!("#define N{} N{n} * 1\n", n + 1)).collect();
    assert_eq!(codes(&format!("#define N0 1\n{chain}int v[N20000] = {{1, 2}};")), [InvalidInitializer]);
}

#[test]
fn the_newer_headers_have_their_names() {
    assert_codes(&[
        ("#include <locale.h>\nchar f(void) { setlocale(LC_ALL, \"\"); return *localeconv()->decimal_point; }", &[]),
        ("#include <stdint.h>\nint64_t n = INT64_C(1) << 40; int v[sizeof(uint16_t) == 2 ? UINT8_MAX : -1];", &[]),
        ("#include <errno.h>\nint f(void) { errno = 0; return errno == ERANGE; }", &[]),
        ("#include <iso646.h>\nint f(int a, int b) { return a and not b or a not_eq b; }", &[]),
        ("#include <stdio.h>\nint and, or;", &[]),
        ("#include <stddef.h>\nstruct s { int a; }; int n = offsetof(struct s, a);", &[]),
        ("#include <assert.h>\nstatic_assert(1, \"yes\"); int n;", &[NotInMinic]),
    ]);
}

#[test]
fn after_an_unknown_header_only_a_clear_misspelling_is_reported() {
    for (rest, is_misspelt) in [
        ("void f(FILE *in, Stack *s); static Node *g(Stack, const Item *, int);", false),
        (
            "void f(void) { pid_t p = fork(); COORD c, *v[2]; struct stat s; c.X = (short) p + s.st_size + (DWORD) v; }",
            false,
        ),
        ("void f(int n, ...) { va_list rest; n = va_arg(rest, int); }", false),
        (
            "int pipe_(void); void beep(void) { ssize_t n = read(0, 0, 1); printw(\"%ld\", n); Beep(1, 2); pipe(0); }",
            false,
        ),
        ("int f(int color) { return color + COLOR; }", false),
        ("int f(int total) { return totl; }", true),
        ("void f(void) { prinft(\"a\"); }", true),
        ("void show(void); void f(void) { shwo(); }", true),
    ] {
        let expected = &[NotInMinic, UndeclaredName][..1 + usize::from(is_misspelt)];
        assert_eq!(codes(&format!("#include <stdio.h>\n#include <system.h>\n{rest}")), expected, "{rest}");
    }
}
