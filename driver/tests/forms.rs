//! Pictures, documents and pages. `workbench/report/viewers/` opens the same forms in the programs that show them.

mod common;

use common::minic;

const DANGLING: &str = "samples/grammars/dangling-else.grammar";
const AWKWARD: &str = "driver/tests/data/awkward.grammar";

fn form(format: &str, args: &[&str]) -> String {
    minic(&[&["grammar"], args, &["--format", format]].concat(), "").out
}

/// A page without its style and script, which are files of their own.
fn content(page: &str) -> &str {
    &page[page.find("<main>").unwrap()..page.find("</main>").unwrap()]
}

#[test]
fn pictures() {
    for format in ["svg", "dot"] {
        insta::assert_snapshot!(format!("ast_{format}"), minic(&["--emit", format, "-"], "int año = 1 < ;").out);
        insta::assert_snapshot!(
            format!("tree_{format}"),
            form(format, &["parse", AWKWARD, "</script> </script> |", "--recovery=panic"])
        );
        insta::assert_snapshot!(format!("automaton_{format}"), form(format, &["lr0", "samples/grammars/ll2.grammar"]));
    }
}

#[test]
fn documents() {
    for format in ["markdown", "latex"] {
        insta::assert_snapshot!(format!("analyze_{format}"), form(format, &["analyze", DANGLING]));
        insta::assert_snapshot!(
            format!("parse_{format}"),
            form(format, &["parse", AWKWARD, "</script> % \\ `", "--recovery=panic"])
        );
        insta::assert_snapshot!(
            format!("rewrite_{format}"),
            form(format, &["rewrite", "samples/grammars/lists.grammar"])
        );
        insta::assert_snapshot!(format!("lr0_{format}"), form(format, &["lr0", "samples/grammars/ll2.grammar"]));
    }
}

#[test]
fn pages() {
    insta::assert_snapshot!("analyze_html", content(&form("html", &["analyze", "samples/grammars/ll2.grammar"])));
    let player = form("html", &["parse", "samples/grammars/backtracking.grammar", "cad", "--method=backtrack"]);
    insta::assert_snapshot!("player_html", content(&player));
}

#[test]
fn no_symbol_ends_a_script() {
    let page = form("html", &["parse", AWKWARD, "</script> & \" <!-- { } $ # |"]);
    // The data, the zoom and the player.
    assert_eq!(["<script", "</script>", "<!--"].map(|it| page.matches(it).count()), [3, 3, 0]);
}

#[test]
fn what_is_too_big_to_draw_states_the_limit() {
    let sentence = "id+".repeat(1_000) + "id";
    let parse = |format| {
        minic(&["grammar", "parse", "samples/grammars/expressions.grammar", &sentence, "--format", format], "")
    };
    for (run, limit) in [
        (parse("svg"), "the tree is too big to show: the limit is 3000 nodes"),
        (parse("html"), "the trace is too big to show: the limit is 5000 steps"),
        (minic(&["--emit=dot", "-"], "1;".repeat(2_000)), "the tree is too big to show: the limit is 3000 nodes"),
        (
            minic(&["grammar", "lr0", "-", "--format=svg"], format!("S -> {}", "a ".repeat(500))),
            "the limit is 500 states",
        ),
    ] {
        assert!(run.status == 1 && run.out.is_empty() && run.err.contains(limit), "{}", run.err);
    }
}

#[test]
fn output_goes_to_a_file_but_never_over_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out").display().to_string();
    for args in [&["grammar", "rewrite", DANGLING][..], &["--emit=svg", "samples/gcd.src"]] {
        let run = minic(&[args, &["-o", &path]].concat(), "");
        assert_eq!(
            (run.status, run.out.as_str(), std::fs::read_to_string(&path).unwrap()),
            (0, "", minic(args, "").out)
        );
    }
    let kept = std::fs::read(&path).unwrap();
    for args in [
        &["grammar", "rewrite", &path, "-o", &path][..],
        &["--emit=ast", &path, "-o", &path],
        &["grammar", "analyze", DANGLING, "--format=svg", "-o", &path],
    ] {
        assert_eq!((minic(args, "").status, &std::fs::read(&path).unwrap()), (2, &kept));
    }
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let drawn = form("svg", &["parse", "samples/grammars/expressions.grammar", "(id + id * id", "--recovery=panic"]);
    assert_eq!(drawn, std::fs::read_to_string("../docs/tree.svg").unwrap());
}
