//! Holds the workbench to bison.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use minic::grammar::{ReadOptions, read};

use crate::Result;

pub fn run(examples: &Path) -> Result {
    let files = grammar_files(examples)?;
    for file in &files {
        let report = report(file, &[])?;
        // Bison adds a start rule of its own.
        let theirs = ["<lhs>", "<nonterminal "].map(|tag| report.matches(tag).count() - 1);
        let reading = read(&fs::read_to_string(file)?, &ReadOptions::default())
            .map_err(|it| format!("{}: {it:?}", file.display()))?;
        let ours = [reading.grammar.rules().len(), reading.grammar.nonterminals().len()];
        if ours != theirs || reading.remarks.iter().any(|remark| remark.is_warning()) {
            let notes = reading.notes;
            return Err(
                format!("{}: {ours:?} rules and nonterminals, bison {theirs:?}; {notes:?}", file.display()).into()
            );
        }
    }
    println!("{} of bison's examples have bison's counts of rules and nonterminals", files.len());
    if files.is_empty() { Err(format!("{} has no examples", examples.display()).into()) } else { Ok(()) }
}

fn grammar_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(grammar_files(&path)?);
        } else if path.extension().is_some_and(|it| it == "y" || it == "yy") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// Bison's report on `file`, as XML.
fn report(file: &Path, options: &[&str]) -> Result<String> {
    let folder = tempfile::tempdir()?;
    let mut bison = Command::new("bison");
    // Some examples need a header, and those in Java and D cannot have one. The report comes either way.
    let output = bison
        .args(["-Wnone", "--xml=report.xml", "-o", "parser"])
        .args(options)
        .arg(file)
        .current_dir(&folder)
        .output()?;
    fs::read_to_string(folder.path().join("report.xml")).map_err(|_| String::from_utf8_lossy(&output.stderr).into())
}
