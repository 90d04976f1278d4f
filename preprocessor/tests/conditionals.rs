//! Which branch of a conditional is checked, and what is said of one that is malformed.

use minic::Code::{self, *};

fn codes(source: &str) -> Vec<Code> {
    minic::check(source).iter().map(|found| found.code).collect()
}

/// Only the branch that is taken has an error.
fn holds(before: &str, directive: &str) -> bool {
    let found = codes(&format!("{before}\n{directive}\n#error taken\n#else\nint v[-1];\n#endif\n"));
    assert!(found == [RequestedError] || found == [InvalidArray], "{directive}: {found:?}");
    found == [RequestedError]
}

#[test]
fn a_condition_has_the_value_that_c_gives_it() {
    let before = "#include <limits.h>\n#include <stdbool.h>\n#define SUM 1 + 1\n#define SELF SELF\n#define EMPTY\n\
                  #define F(x) x\n#define GONE 1\n#undef GONE";
    for (directive, expected) in [
        ("#if SUM * 2 == 3", true),
        ("#if UNDEFINED || SELF || GONE", false),
        ("#if defined EMPTY && defined(F) && !defined(GONE)", true),
        ("#if 0 && 1 / 0", false),
        ("#if 1 ? 0 : 1 % 0", false),
        ("#if 7 - 2 - 1 == 4 && 1 << 3 == 010 && -1 < 0 && ~0 == -1 && 'a' == 97", true),
        ("#if INT_MAX > 32767 && true", true),
        ("#if __STDC_VERSION__ >= 199901L // a comment", true),
        ("#if 1 + \\\n 1 == 3", false),
        ("#ifdef _WIN32", false),
        ("#ifdef __linux__", true),
        ("#ifdef bool", true),
        ("#ifndef EOF", true),
        ("  #  ifndef SUM /* a comment */", false),
        ("#if 0\n#elif 0\n#elif 2", true),
    ] {
        assert_eq!(holds(before, directive), expected, "{directive}");
    }
}

#[test]
fn a_branch_that_is_not_taken_may_hold_anything_and_declares_nothing() {
    for source in [
        "#if 0\nthis is not C (\n#if ((\n#nonsense\n#else\n#error no\n#endif\n#include <nowhere.h>\n#endif",
        "#ifdef A\ntypedef int number;\n#else\nint number;\n#endif\nnumber = 1;",
        "#if 1\nint n;\n#elif 1 / 0\nfloat n;\n#endif",
        "int v[] = {1,\n#ifdef A\n2, ,\n#endif\n3};\nif (v[0]) v[0]++;\n#if 1\nelse v[1]++;\n#endif",
        "/*\n#if 0\n*/ int n;\n#if 0\n/*\n#endif\n*/\n#endif\nn = 1;",
        "#pragma once\n#pragma warning(disable: 4996)\n#\n# // nothing",
    ] {
        assert_eq!(codes(source), [], "{source}");
    }
    assert_eq!(codes("#if 0\nint n;\n#endif\nn = 1;"), [UndeclaredName]);
}

#[test]
fn a_malformed_conditional_is_one_error_at_its_line() {
    for (source, place) in [
        ("#ifndef A\nint n;\nn = 1;", "#ifndef"),
        ("int n;\n#endif", "#endif"),
        ("#if 1\n#else\n#elif 1\n#endif", "#elif"),
        ("#ifndef A\nint n;\n#endfi\nn = 1;", "endfi"),
        ("#if 1\n#endif A_H", "A_H"),
        ("#ifdef\nint n;\n#endif\nn = 1;", "#ifdef"),
        ("#if 1 +\nint n;\n#endif\nn = 1;", "#if 1 +"),
        ("#if 1.5\n#endif", "#if 1.5"),
        ("#if 1 / 0\n#endif", "#if 1 / 0"),
    ] {
        let found: Vec<_> =
            minic::check(source).iter().map(|error| (error.code, error.primary.span.text(source))).collect();
        assert_eq!(found, [(MalformedDirective, place)], "{source}");
    }
}

#[test]
fn the_tree_keeps_the_offsets_of_the_text() {
    let (source, arena) = ("#if 0\nañø\n#else\nint n;\n#endif\n", minic::Arena::new());
    let items = minic::parse(&arena, source).program.items;
    assert_eq!(items.iter().map(|item| item.span().text(source)).collect::<Vec<_>>(), ["int n;"]);
}

#[test]
fn no_suggestion_removes_a_branch_that_was_not_read() {
    let source = "void f(void) {\nvoid g(void) {\n#if 0\nkeep this\n#endif\n}\n}";
    let [error] = &minic::check(source)[..] else { panic!() };
    assert_eq!((error.code, &error.fix, error.help.is_some()), (NestedFunction, &None, true));
}

#[test]
fn a_condition_that_grows_without_measure_is_refused() {
    let doubling: String = (0..40).map(|n| format!("#define A{} (A{n} + A{n})\n", n + 1)).collect();
    let errors = minic::check(&format!("#define A0 1\n{doubling}#if A40\n#endif"));
    assert_eq!(errors.iter().map(|error| &error.message[..]).collect::<Vec<_>>(), ["this condition is too large"]);
    assert_eq!(codes(&format!("#if {}1\n#endif", "(-".repeat(5_000))), [NestedTooDeeply]);
}
