//! What `--help` says about each command of the workbench is true.

mod common;

use common::{Folder, minic};

const FORMATS: [&str; 9] = ["text", "json", "markdown", "latex", "html", "svg", "dot", "csv", "xlsx"];
/// Each command, with the ways to call it.
const COMMANDS: [(&str, &[&str]); 9] = [
    ("analyze", &["g"]),
    ("rewrite", &["g"]),
    ("parse", &["g a", "g --each-line --input=g"]),
    ("generate", &["g"]),
    ("lr0", &["g"]),
    ("lr", &["g"]),
    ("sentences", &["g"]),
    ("compare", &["g g"]),
    ("mark", &["g g"]),
];

#[test]
fn each_command_lists_the_formats_that_it_takes_and_no_others() {
    let folder = Folder::with(&[("g", "S -> a")]);
    for (command, calls) in COMMANDS {
        let help = minic(&["grammar", command, "--help"], "").out;
        let values = help.split_once("--format <").and_then(|(_, rest)| rest.split_once("[possible values: "));
        let listed: Vec<&str> =
            values.map_or("text", |(_, rest)| rest.split_once(']').unwrap().0).split(", ").collect();
        let works =
            |format, call| folder.minic(&format!("grammar {command} {call} --format={format} -o out")).status < 2;
        let taken: Vec<&str> =
            FORMATS.into_iter().filter(|&format| calls.iter().any(|call| works(format, call))).collect();
        assert_eq!(listed, taken, "{command}");
    }
}

#[test]
fn each_command_has_an_example_that_works() {
    let [expressions, lists] = ["expressions", "lists"].map(|name| format!("../samples/grammars/{name}.grammar"));
    let [expressions, lists] = [expressions, lists].map(|path| std::fs::read_to_string(path).unwrap());
    let files = [
        ("expressions.grammar", &expressions),
        ("key.grammar", &expressions),
        ("lists.grammar", &lists),
        ("class/a", &lists),
    ];
    let folder = Folder::with(&files.map(|(name, text)| (name, text.as_str())));
    for (command, _) in COMMANDS {
        let help = minic(&["grammar", command, "--help"], "").out;
        let examples: Vec<&str> = help.lines().filter_map(|line| line.strip_prefix("  minic ")).collect();
        assert!(!examples.is_empty(), "{command}");
        for example in examples {
            // The only words in quotes are sentences, which need no blanks.
            let parts = example.split('\'').zip([false, true].into_iter().cycle());
            let call: String =
                parts.map(|(part, is_quoted)| part.replace(' ', if is_quoted { "" } else { " " })).collect();
            let run = folder.minic(&call);
            assert!(
                call.starts_with(&format!("grammar {command} ")) && !run.err.contains("error:"),
                "{call}: {}",
                run.err
            );
        }
    }
}
