//! A program's own headers.

mod common;

use common::{Folder, minic};
use serde_json::{Value, json};

const MAIN: &str = "int main(void) { return 0; }\n";

fn including(header: &str) -> String {
    format!("#include \"{header}\"\n{MAIN}")
}

/// The one message that `main.c` gets.
fn only_message(folder: &Folder) -> String {
    let run = folder.minic("--message-format=short main.c");
    assert_eq!((run.status, run.err.lines().count()), (1, 1), "{}", run.err);
    run.err.trim_end().to_owned()
}

#[test]
fn the_sample_project_is_right() {
    let run = minic(&["--config", "samples/stack/minic.toml", "samples/stack"], "");
    assert_eq!((run.status, &run.err[..]), (0, "2 files: no errors\n"));
}

#[test]
fn a_header_is_found_beside_its_includer_and_then_in_each_folder() {
    let folder = Folder::with(&[
        (
            "src/main.c",
            "#include \"lib/a.h\"\n#include <far.h>\n#include \"string.h\"\nint v[A + B + FAR + OWN == 4 ? 1 : -1];",
        ),
        ("src/lib/a.h", "#include \"b.h\"\n#define A 1"),
        ("src/lib/b.h", "#define B 1"),
        ("src/string.h", "#define OWN 1"),
        ("one/b.h", "#error not this"),
        ("one/far.h", "#define FAR 1"),
        ("two/far.h", "#error nor this"),
    ]);
    assert_eq!(folder.places("-I one -Itwo src/main.c"), (0, vec![]));
    assert_eq!(folder.places("-I two -I one src/main.c").1[0], "two/far.h:1:1: error[E0116]");
}

#[test]
fn an_own_header_in_angle_brackets_is_not_taken_for_a_standard_one() {
    for name in ["timer.h", "pets.h"] {
        let program = format!("#include <{name}>\nint main(void) {{ return start(); }}\n");
        let folder = Folder::with(&[("main.c", &program), (name, "int start(void);")]);
        let expected = format!("main.c:1:10: error[E0115]: `{name}` is your own header, so its name needs quotes");
        assert_eq!(only_message(&folder), expected);
        assert_eq!(folder.places("--lenient --fix main.c"), (1, vec!["main.c:1:10: error[E0115]".to_owned()]));
        assert_eq!(folder.places("-I . main.c"), (0, vec![]));
    }
}

#[test]
fn an_error_in_a_header_is_shown_there_once_in_a_run() {
    let folder =
        Folder::with(&[("a/main.c", &including("../lib.h")), ("b.c", &including("lib.h")), ("lib.h", "\nint size\n")]);
    assert_eq!(folder.places("a/main.c b.c lib.h"), (1, vec!["lib.h:2:9: error[E0101]".to_owned()]));
    insta::assert_snapshot!(folder.minic(".").err);
}

#[test]
fn a_label_can_point_into_another_file() {
    let folder = Folder::with(&[("main.c", "#include \"a.h\"\nfloat f(void);"), ("a.h", "// é\nint f(void);")]);
    let error: Value = serde_json::from_str(&folder.minic("--message-format=json main.c").out).unwrap();
    let place = |label: &Value| json!([label["file"], label["span"]["line"], label["span"]["start"]]);
    let places: Value = error["labels"].as_array().unwrap().iter().map(place).collect();
    assert_eq!((&error["file"], places), (&json!("main.c"), json!([["main.c", 2, 21], ["a.h", 2, 10]])));
    insta::assert_snapshot!(folder.minic("main.c").err);
}

#[test]
fn a_header_can_be_included_twice_if_it_has_a_guard() {
    let body = "struct s { int a; };\nenum { ONE };\n";
    let folder = Folder::with(&[("main.c", &format!("#include \"a.h\"\n{}", including("./a.h")))]);
    for guarded in [format!("#pragma once\n{body}"), format!("#ifndef A_H\n#define A_H\n{body}#endif")] {
        folder.write("a.h", &guarded);
        assert_eq!(folder.places("main.c"), (0, vec![]));
    }
    folder.write("a.h", body);
    assert_eq!(
        only_message(&folder),
        "a.h:1:8: error[E0201]: `struct s` is defined twice in this scope, because its header is included twice"
    );
}

#[test]
fn a_cycle_is_one_error_unless_a_guard_ends_it() {
    let folder = Folder::with(&[("main.c", &including("a.h")), ("b.h", "#include \"a.h\"\nint b(void);")]);
    for guard in ["#pragma once\n#if 1", "#ifndef A_H\n#define A_H"] {
        folder.write("a.h", &format!("{guard}\n#include \"b.h\"\nstruct a {{ int n; }};\n#endif"));
        assert_eq!(folder.places("main.c"), (0, vec![]));
    }
    for no_guard in ["#if 1", "#ifndef A_H\n#define AH"] {
        folder.write("a.h", &format!("{no_guard}\n#include \"b.h\"\nstruct a {{ int n; }};\n#endif"));
        assert_eq!(only_message(&folder), "b.h:1:11: error[E0115]: `a.h` includes itself without end");
    }
    folder.write("main.c", &including("main.c"));
    assert_eq!(only_message(&folder), "main.c:1:11: error[E0115]: `main.c` includes itself without end");
}

#[test]
fn what_is_not_a_relative_path_to_a_regular_header_is_not_read() {
    let folder = Folder::with(&[
        ("secret.h", "#error read"),
        ("notes.txt", "#error read"),
        ("dir.h/x", ""),
        ("Sub/Stack.h", ""),
    ]);
    let absolute = folder.0.path().join("secret.h");
    #[cfg_attr(not(target_os = "linux"), expect(unused_mut))]
    let mut cases = vec![
        (absolute.to_str().unwrap(), "[E0111]: minic does not follow an absolute path to a header"),
        ("notes.txt", "[E0111]: minic includes only files whose names end in `.h` or `.c`"),
        ("dir.h", "[E0115]: the header `dir.h` is not a regular file"),
        ("absent.h", "[E0115]: cannot find the header `absent.h`"),
    ];
    #[cfg(target_os = "linux")]
    {
        assert!(std::process::Command::new("mkfifo").arg(folder.0.path().join("pipe.h")).status().unwrap().success());
        std::os::unix::fs::symlink("notes.txt", folder.0.path().join("link.h")).unwrap();
        cases.extend([
            ("pipe.h", "[E0115]: the header `pipe.h` is not a regular file"),
            ("link.h", "it is a link to a file whose name does not end in `.h` or `.c`"),
            ("sub/stack.h", "[E0115]: cannot find the header `sub/stack.h`; did you mean `Sub/Stack.h`?"),
        ]);
    }
    for (header, message) in cases {
        folder.write("main.c", &(including(header) + "Stack *f(Stack *s) { return push(s, LIMIT); }"));
        assert!(only_message(&folder).ends_with(message), "{}", only_message(&folder));
    }
}

#[test]
fn includes_are_limited_in_depth_and_in_total() {
    let folder = Folder::with(&[("main.c", &including("0.h")), ("1000.h", "")]);
    (0..1000).for_each(|n| folder.write(&format!("{n}.h"), &format!("#include \"{}.h\"\n", n + 1)));
    assert_eq!(
        only_message(&folder),
        "199.h:1:11: error[E0115]: headers include each other deeper than the limit of 200 levels"
    );

    (0..40).for_each(|n| folder.write(&format!("{n}.h"), &format!("#include \"{}.h\"\n", n + 1).repeat(2)));
    folder.write("40.h", "");
    assert!(only_message(&folder).ends_with("the headers pass the limit of 10000 includes or 16 MiB"));

    folder.write("0.h", &" ".repeat(minic::MAX_INCLUDED_BYTES + 1));
    assert!(only_message(&folder).starts_with("main.c:1:11: error[E0115]: the headers pass the limit"));
}

#[test]
fn a_header_that_ends_too_soon_does_not_spoil_its_program() {
    let folder = Folder::with(&[("main.c", "#include \"a.h\"\nint main(void) { return nope; }\n")]);
    for (header, code) in [
        ("int a; /* open", "E0005"),
        ("#ifdef A\nint a;", "E0114"),
        ("struct s { int a; }", "E0101"),
        ("void f(void) {\n    return;\n", "E0102"),
    ] {
        folder.write("a.h", header);
        let (_, places) = folder.places("main.c");
        assert!(places.len() == 2 && places[0].starts_with("a.h:") && places[0].contains(code), "{header}: {places:?}");
        assert_eq!(places[1], "main.c:2:25: error[E0200]");
    }
}

#[test]
fn fix_writes_only_the_files_that_are_named_or_found() {
    let (broken, header) = (
        "#include \"a.h\"\nint main(void) { Size n = 0 return n; }\n",
        "typedef int Size;\nint f(void)\nint g(void);\n",
    );
    let folder = Folder::with(&[("src/main.c", &broken.replace("0 ", "0\n")), ("src/a.h", header)]);
    let run = folder.minic("--fix src");
    assert!(run.status == 1 && !run.err.contains("`--fix` does this"), "{}", run.err);
    assert_eq!((folder.read("src/main.c"), folder.read("src/a.h")), (broken.replace("0 ", "0;\n"), header.to_owned()));
    assert_eq!(folder.places("--fix src src/a.h"), (0, vec![]));
    assert_eq!(folder.read("src/a.h"), header.replace("f(void)", "f(void);"));
}

#[test]
fn emit_prints_the_program_without_its_headers_and_never_over_one() {
    let folder = Folder::with(&[("main.c", "#include \"a.h\"\nSize *p;"), ("a.h", "typedef int Size;\n")]);
    let tree = "Program @1:1\n  Declaration @2:1\n    Type Size @2:1\n    Variable @2:6\n      Pointer * @2:6\n      Name p @2:7\n";
    assert_eq!(folder.minic("--emit ast main.c").out, tree);
    assert_eq!((folder.minic("--emit ast -o a.h main.c").status, &folder.read("a.h")[..]), (2, "typedef int Size;\n"));
}

#[test]
fn the_functions_that_take_one_text_open_no_file() {
    // The tests run in `driver/`, so this header is there.
    let header = "../samples/stack/stack.h";
    assert!(std::path::Path::new(header).is_file());
    assert_eq!(
        minic::check(&including(header)).iter().map(|found| found.code).collect::<Vec<_>>(),
        [minic::Code::NotInMinic]
    );
}
