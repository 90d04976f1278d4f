//! What classroom compilers accept is an error by default, and a warning with `--lenient`.

mod common;

use common::Folder;
use serde_json::Value;

/// The exit status, and each diagnostic.
fn check(text: &str, options: &str) -> (i32, Vec<Value>) {
    let folder = Folder::with(&[("a.c", &format!("#include <stdio.h>\n{text}\n"))]);
    let run = folder.minic(&format!("{options} --message-format=json a.c"));
    (run.status, run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect())
}

fn codes(found: &[Value]) -> Vec<&str> {
    found.iter().map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect()
}

#[test]
fn each_habit_is_one_error_that_names_the_option_or_else_one_warning() {
    for (text, error, warning) in [
        ("#include <conio.h>\nint main(void) { clrscr(); textcolor(RED); return getch(); }", "E0111", "W0015"),
        ("#include \"conio.h\"\nenum { RED }; int gotoxy(int x) { return x + RED; }", "E0111", "W0015"),
        (
            "#include <windows.h>\nint main(void) { HANDLE h = GetStdHandle(STD_OUTPUT_HANDLE); Sleep(h); }",
            "E0111",
            "W0015",
        ),
        ("void main() {}", "E0207", "W0016"),
        ("void main(void) { if (getchar()) return; return 0; }", "E0207", "W0016"),
        ("main() { return 0; }", "E0101", "W0016"),
        ("void f(int n) { if (n) return 0; return 1; }", "E0307", "W0016"),
        ("int main(void) { if (getchar()) return; return; }", "E0307", "W0016"),
        ("show(int n) { printf(\"%d\", n); }\nint main(void) { show(1); }", "E0101", "W0016"),
        ("int main(void) { char a[9], b[9]; gets(a); gets(b); }", "E0200", "W0017"),
        ("int main(void) { char a[9] = \"\"; puts(strupr(a)); }", "E0200", "W0017"),
        ("#include <math.h>\ndouble turn = 2 * M_PI;", "E0200", "W0017"),
        ("#include <math.h>\n#define TURN (2 * M_PI)\ndouble turn = TURN;", "E0200", "W0017"),
        ("int main(void) { system(\"pause\"); exit(0); }", "E0200", "W0018"),
        ("#define PAUSE system(\"pause\")\nint main(void) { PAUSE; }", "E0200", "W0018"),
        ("int main(void) { show(1.5); }\nvoid show(float x) { printf(\"%f\", x); }", "E0200", "W0018"),
        ("int v[3] = {};", "E0101", "W0019"),
        ("struct s { int a; }; int main(void) { struct s s = {}; return s.a; }", "E0101", "W0019"),
        ("void f(void) {};", "E0214", "W0019"),
        ("struct s { int a;; int b; };", "E0100", "W0019"),
    ] {
        let (status, found) = check(text, "-q");
        assert_eq!((status, codes(&found)), (1, vec![error]), "{text}");
        assert!(found[0]["help"].as_str().unwrap().contains("`--lenient`"), "{text}");
        let (status, found) = check(text, "--lenient");
        assert_eq!((status, codes(&found)), (0, vec![warning]), "{text}");
        assert_eq!(found[0]["severity"], "warning");
    }
}

#[test]
fn all_else_stays_an_error() {
    for (text, expected) in [
        ("int *p = 1;", &["E0310"][..]),
        ("void f(int *p) { float *q = p; *q = 1; }", &["E0310"]),
        ("int main(void) { return half(1); }\ndouble half(int n) { return n / 2.0; }", &["E0200"]),
        ("int main(void) { prinft(\"a\"); }", &["E0200"]),
        ("double turn = M_PI;", &["E0200"]),
        ("#include <iostream>", &["E0111"]),
        ("int main(void) { exit(0); return EXIT_SUCCESS; }", &["W0018", "E0200"]),
        ("#include <conio.h>\nvoid main() { gotoxy(1); }", &["W0015", "W0016", "E0304"]),
        ("main() { int v[2] = {}; return v.size; }", &["W0016", "W0019", "E0318"]),
    ] {
        let (status, found) = check(text, "--lenient");
        assert_eq!((status, &codes(&found)[..]), (1, expected), "{text}");
    }
}

#[test]
fn many_habits_do_not_use_up_the_limit_of_errors() {
    let text: String = (0..200).map(|n| format!("int v{n}[1] = {{}};;\n")).collect();
    let (status, found) = check(&text, "--lenient");
    assert_eq!((status, found.len()), (0, 400));
    assert!(found.iter().all(|warning| warning["message"] != ""));
}

#[test]
fn gets_is_explained_and_replaced() {
    let folder =
        Folder::with(&[("a.c", "#include <stdio.h>\nint main(void) {\n    char name[20];\n    gets(name);\n}\n")]);
    insta::assert_snapshot!(folder.minic("a.c").err);
}

#[test]
fn a_c_file_must_declare_something() {
    let folder = Folder::with(&[("a.c", "// to do\n#define N 1\n"), ("a.src", "")]);
    assert_eq!(folder.places("."), (1, vec!["./a.c:1:1: error[E0117]".to_owned()]));
    assert_eq!(folder.places("--lenient ."), (0, vec!["./a.c:1:1: warning[W0019]".to_owned()]));
}
