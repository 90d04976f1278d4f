//! The real binary: its options, streams and exit statuses.

mod common;

use std::process::{Command, Stdio};

use common::minic;
use serde_json::{Value, json};

const WARNS: &str = "int f(void) { int spare; return 1; }";

#[test]
fn a_valid_file_gets_a_summary_and_status_0() {
    let run = minic(&["samples/gcd.src"], "");
    assert_eq!((run.status, run.out.as_str(), run.err.as_str()), (0, "", "samples/gcd.src: no errors\n"));
    assert_eq!(minic(&["-q", "samples/gcd.src"], "").err, "");
    assert_eq!(minic(&["-"], "").status, 0);
}

#[test]
fn the_readme_shows_real_output() {
    let shown = format!("samples/broken/first.src\n{}```", minic(&["samples/broken/first.src"], "").err);
    assert!(std::fs::read_to_string("../README.md").unwrap().contains(&shown));
}

#[test]
fn short_messages_are_one_line_each_with_columns_in_characters() {
    let run = minic(&["--message-format", "short", "-"], "int año = 1\nint y = año + zzz;");
    let expected = "<stdin>:1:12: error[E0101]: expected `;` after the declaration, found `int`\n\
                    <stdin>:2:15: error[E0200]: `zzz` is not declared\n";
    assert_eq!((run.status, run.out.as_str(), run.err.as_str()), (1, "", expected));
}

#[test]
fn json_messages_go_to_stdout() {
    let run = minic(&["--message-format", "json", "-"], "int a = 1\n");
    let span = json!({ "start": 9, "end": 9, "line": 1, "column": 10, "end_line": 1, "end_column": 10 });
    let expected = json!({
        "severity": "error", "code": "E0101", "file": "<stdin>", "line": 1, "column": 10, "help": null,
        "message": "expected `;` after the declaration",
        "labels": [{ "primary": true, "message": "expected `;`", "span": span }],
        "fixes": [{ "message": "add `;`", "safe": true, "edits": [{ "span": span, "text": ";" }] }],
    });
    assert_eq!((serde_json::from_str::<Value>(&run.out).unwrap(), run.err.as_str()), (expected, ""));
}

#[test]
fn warnings_pass_unless_denied() {
    assert!(minic(&["-"], WARNS).err.ends_with("<stdin>: no errors, 1 warning\n"));
    assert_eq!(minic(&["-"], WARNS).status, 0);
    assert_eq!(minic(&["--deny-warnings", "-"], WARNS).status, 1);
    assert_eq!(minic(&["-w", "-q", "-"], WARNS).err, "");
}

#[test]
fn syntax_only_skips_names_and_types() {
    assert_eq!(minic(&["--syntax-only", "samples/broken/names.src", "samples/broken/types.src"], "").status, 0);
    assert_eq!(minic(&["--syntax-only", "samples/broken/syntax.src"], "").status, 1);
}

#[test]
fn the_list_of_errors_is_cut_and_says_so() {
    let source = "break;\n".repeat(60);
    let lines = |args: &[&str]| minic(&[args, &["--message-format=short", "-"]].concat(), &*source).err.lines().count();
    assert_eq!([lines(&[]), lines(&["--max-errors=3"]), lines(&["--max-errors=0"])], [50, 3, 60]);
    assert!(minic(&["-"], &*source).err.ends_with("60 errors; 10 errors not shown (`--max-errors 0` shows all)\n"));
}

#[test]
fn unreadable_files_get_status_2_and_the_others_are_still_checked() {
    let run = minic(&["--message-format=short", "absent.src", "README.md/x", "samples/broken/first.src"], "");
    let lines: Vec<&str> = run.err.lines().collect();
    assert_eq!(lines[0], "error: cannot read absent.src: there is no such file or folder");
    assert!(lines[1].starts_with("error: cannot read README.md/x: "));
    assert_eq!((run.status, lines.len()), (2, 4));
}

#[test]
fn wrong_calls_get_status_2() {
    for args in
        [&[][..], &["--bogus", "-"], &["--emit=nothing", "-"], &["--explain=E9999"], &["--fix", "-"], &["-", "-"]]
    {
        let run = minic(args, "");
        assert_eq!((run.status, run.err.is_empty()), (2, false), "{args:?}");
    }
}

#[test]
fn many_files_are_reported_in_argument_order() {
    let folder = tempfile::tempdir().unwrap();
    let paths: Vec<String> =
        (0..600).rev().map(|n| folder.path().join(format!("{n}.txt")).display().to_string()).collect();
    paths.iter().for_each(|path| std::fs::write(path, "break;").unwrap());
    let args: Vec<&str> = paths.iter().map(String::as_str).chain(["--message-format=short"]).collect();
    let run = minic(&args, "");
    assert_eq!(run.err.lines().map(|line| line.split_once(":1:1:").unwrap().0).collect::<Vec<_>>(), paths);
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    assert!(!minic(&["-"], "x;").err.contains('\x1B'));
    assert!(minic(&["--color=always", "-"], "x;").err.contains("\x1B["));
}

#[test]
fn broken_input_still_has_a_tree() {
    let run = minic(&["--emit=json", "-"], "int x = ;");
    let tree: Value = serde_json::from_str(&run.out).unwrap();
    let variable = &tree["children"][0]["children"][1]["children"];
    assert_eq!((run.status, &variable[0]["text"], &variable[1]["kind"]), (1, &json!("x"), &json!("Error")));
    assert_eq!((&variable[0]["span"]["start"], &variable[0]["span"]["end"]), (&json!(4), &json!(5)));
}

#[test]
fn explain_prints_both_examples() {
    insta::assert_snapshot!(minic(&["--explain", "e0105"], "").out);
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(env!("CARGO_BIN_EXE_minic"));
    let output = command
        .args(["-q", "--emit=ast", "../samples/gcd.src"])
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_file_past_the_size_limit_gets_one_error_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(minic::lexer::MAX_SOURCE_BYTES as u64 + 1).unwrap();
    let run = minic(&["--message-format=short", file.path().to_str().unwrap()], "");
    assert!(run.err.ends_with(":1:1: error[E0007]: the file is larger than the limit of 512 MiB\n"), "{}", run.err);
    assert_eq!(run.status, 1);
}

#[test]
fn the_colour_option_may_come_before_the_workbench() {
    let command = ["grammar", "analyze", "samples/grammars/ll2.grammar"];
    for option in [&["--color", "never"][..], &["--color=never"]] {
        let (run, plain) = (minic(&[option, &command].concat(), ""), minic(&command, ""));
        assert_eq!((run.status, run.out, run.err), (plain.status, plain.out, plain.err));
    }
}

#[cfg(unix)]
#[test]
fn deep_nesting_needs_nothing_of_the_main_threads_stack() {
    let (file, depth) = (tempfile::NamedTempFile::new().unwrap(), minic::MAX_NESTING as usize);
    let (open, close) = ("a=a||a&&a|a^a&a==a<a<<a+a*f(".repeat(depth), ")".repeat(depth));
    std::fs::write(&file, format!("int a; int f(int n); {open}a{close};")).unwrap();
    let mut command = Command::new("sh");
    command.args(["-c", r#"ulimit -s 256; exec "$0" "$1""#, env!("CARGO_BIN_EXE_minic")]).arg(file.path());
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
}
