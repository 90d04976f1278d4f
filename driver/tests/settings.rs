//! Folders as arguments, `--allow` and `--deny`, and `minic.toml`.

mod common;

use common::Folder;

/// It has W0001, and W0016 with `--lenient`.
const SLOPPY: &str = "void main(void) {\n    int unused;\n}\n";
const UNUSED: &str = "int main(void) { int unused; return 1 / 0; }\n";

fn codes(folder: &Folder, args: &str) -> (i32, String) {
    let (status, places) = folder.places(args);
    (status, places.iter().map(|place| &place[place.len() - 6..place.len() - 1]).collect::<Vec<_>>().join(" "))
}

#[test]
fn a_folder_means_its_programs_at_any_depth_in_sorted_order() {
    let names = [
        "z.c",
        "MAIN.C",
        "b/x.c/deep.src",
        "a.c",
        "b/a.c",
        "b/._a.c",
        ".git/hidden.c",
        "b/a.h",
        "notes.txt",
        "empty/.keep",
    ];
    let folder = Folder::with(&names.map(|name| (name, "int ;")));
    let files: Vec<String> =
        folder.places(".").1.iter().map(|place| place.split(':').next().unwrap().to_owned()).collect();
    assert_eq!(files, ["./MAIN.C", "./a.c", "./b/a.c", "./b/x.c/deep.src", "./z.c"]);
    assert_eq!(folder.places(".git").1.len(), 1);
    let run = folder.minic("empty");
    assert_eq!((run.status, &run.err[..]), (2, "error: the folder empty has no `.c` or `.src` files\n"));
}

#[test]
fn a_warning_can_be_hidden_or_fail_the_run() {
    let folder = Folder::with(&[("a.c", UNUSED)]);
    for (args, status, expected) in [
        ("--allow W0001", 0, "W0008"),
        ("--allow w0001,W0008 --deny-warnings", 0, ""),
        ("--deny W0001", 1, "W0001 W0008"),
        ("--deny W0002", 0, "W0001 W0008"),
        ("-w --deny W0008", 1, "W0008"),
    ] {
        assert_eq!(codes(&folder, &format!("{args} a.c")), (status, expected.to_owned()), "{args}");
    }
    assert!(folder.minic("--deny W0001 a.c").err.ends_with("a.c: no errors, 2 warnings (1 denied)\n"));
    for wrong in ["--allow E0200", "--deny W9999", "--allow W0001 --deny W0001"] {
        assert_eq!(folder.minic(&format!("{wrong} a.c")).status, 2, "{wrong}");
    }
}

#[test]
fn the_settings_of_the_current_folder_count_and_options_win_over_them() {
    let folder = Folder::with(&[
        ("minic.toml", "lenient = true\nallow = [\"W0001\"]\nlang = \"es\"\n"),
        ("a/deep/a.c", SLOPPY),
        ("b/own.toml", "deny = [\"W0001\"]\ninclude = [\"inc\"]\n"),
        ("b/inc/lib.h", "#define ZERO 0\n"),
        ("b/src/b.c", "#include \"lib.h\"\nint main(void) { int unused; return ZERO; }\n"),
        ("other/lib.h", "#error this one\n#define ZERO 0\n"),
    ]);
    for (args, status, expected) in [
        ("a", 0, "W0016"),
        ("b/../a", 0, "W0016"),
        ("--no-lenient a", 1, "E0207"),
        ("--deny W0001 a", 1, "W0016 W0001"),
        ("--isolated a", 1, "E0207 W0001"),
        ("--config b/own.toml b", 1, "W0001"),
        ("--config b/own.toml b/src", 1, "W0001"),
        ("--config b/own.toml --allow W0001 b", 0, ""),
        ("--config b/own.toml -w b", 0, ""),
        ("--config b/own.toml -w -I other b", 1, "E0116"),
    ] {
        assert_eq!(codes(&folder, args), (status, expected.to_owned()), "{args}");
    }
}

#[test]
fn settings_are_found_above_the_current_folder() {
    let folder = Folder::with(&[("minic.toml", "lenient = true\nallow = [\"W0001\"]"), ("a/a.c", SLOPPY)]);
    assert!(folder.minic_inside("a", "a.c").err.ends_with("a.c: no errors, 1 warning\n"));
    assert_eq!(
        folder.minic("--config absent.toml a").err,
        "error: cannot read absent.toml: there is no such file or folder\n"
    );
}

#[test]
fn a_students_settings_change_nothing_and_are_named_in_one_note() {
    let folder = Folder::with(&[
        ("minic.toml", "deny = [\"W0001\"]"),
        ("class/ana/minic.toml", "lenient = true\nallow = [\"W0001\"]"),
        ("class/ana/src/a.c", SLOPPY),
        ("class/ben/minic.toml", "not = [settings"),
        ("class/ben/b.c", UNUSED),
    ]);
    let run = folder.minic("class");
    let notes: Vec<&str> = run.err.lines().filter(|line| line.starts_with("note:")).collect();
    assert!(matches!(notes[..], [note] if note.contains("not used: class/ana/minic.toml, class/ben/minic.toml.")));
    assert!(run.status == 1 && run.err.ends_with("2 files: 1 error, 3 warnings (2 denied)\n"), "{}", run.err);
    assert!(!folder.minic("--isolated class").err.contains("note:"));
}

#[test]
#[cfg(unix)]
fn a_header_must_lie_inside_the_named_folder_or_a_folder_that_the_teacher_gives() {
    let folder = Folder::with(&[
        ("key/solution.c", "int secret = ;\n"),
        ("class/ana/a.c", "#include \"../../key/solution.c\"\n"),
        ("class/ben/b.c", "#include \"link.h\"\n"),
        ("class/eva/e.c", "#include \"solution.c\"\n"),
        ("class/eva/minic.toml", "include = [\"../../key\"]"),
    ]);
    std::os::unix::fs::symlink("../../key/solution.c", folder.0.path().join("class/ben/link.h")).unwrap();
    for run in [folder.minic("class/ana"), folder.minic("class/ben"), folder.minic_inside("class/eva", ".")] {
        assert!(run.status == 1 && !run.err.contains("secret"), "{}", run.err);
        assert!(run.err.contains("is outside the folder that is being checked") && run.err.contains("`-I FOLDER`"));
    }
    assert!(!folder.minic("class").err.contains("secret"));
    for allowed in ["-I key class/ana", "-I key class/ben", "class/ana/a.c"] {
        assert!(folder.minic(allowed).err.contains("secret"), "{allowed}");
    }
    folder.write("minic.toml", "include = [\"key\"]");
    assert!(folder.minic("class/ana").err.contains("secret"));
}

#[test]
fn a_denied_warning_counts_even_if_it_is_not_shown() {
    let folder =
        Folder::with(&[("a.c", "int f(void) { int a; int b; int c; }\n"), ("b.c", "int ;\nvoid g(void) { int d; }\n")]);
    let summary = |args| folder.minic(args).err.lines().last().unwrap().to_owned();
    assert!(summary("--deny W0001 --max-errors 1 a.c").starts_with("a.c: no errors, 4 warnings (3 denied)"));
    assert!(summary("--deny W0001 --max-errors 1 b.c").starts_with("b.c: 1 error, 1 warning (denied)"));
}

#[test]
#[cfg(windows)]
fn a_pattern_in_an_argument_is_expanded() {
    let folder = Folder::with(&[("a.c", "int a;"), ("b.c", "int b;")]);
    assert_eq!(folder.minic("*.c").err, "2 files: no errors\n");
}

#[test]
fn a_fault_in_the_settings_names_its_line_once() {
    let folder = Folder::with(&[("a.c", UNUSED), ("b/b.c", UNUSED)]);
    for (text, message) in [
        (
            "lenient = true\n\nlenent = true",
            "3: unknown key `lenent`; the keys are `lenient`, `allow`, `deny`, `include`, `define` and `lang`",
        ),
        ("# mine\r\nlenient = \"yes\"", "2: expected `true` or `false` for `lenient`"),
        ("allow = [\n\"W0001\",\n\"E0200\"]", "3: E0200 is an error; only a warning can be allowed or denied"),
        ("allow = \"W0001\"", "1: expected a list such as [\"W0001\"] for `allow`"),
        ("allow = [\"W0001\"]\ndeny = [\"W0001\"]", "2: W0001 is in both `allow` and `deny`"),
        ("lang = \"fr\"", "1: expected \"en\" or \"es\" for `lang`"),
    ] {
        folder.write("minic.toml", text);
        let run = folder.minic(".");
        assert_eq!((run.status, run.err), (2, format!("error: minic.toml:{message}\n")));
    }
    folder.write("minic.toml", "\nlenient = ");
    assert!(folder.minic(".").err.starts_with("error: minic.toml:2: "));
    assert_eq!(folder.minic("--isolated .").status, 0);
}
