//! Holds the workbench to bison.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use minic::grammar::lr::{Class, Table};
use minic::grammar::{Analysis, Grammar, ReadOptions, Rule, read};
use minic_bench::grammars;
use rayon::prelude::*;

use crate::Result;

const RANDOM_GRAMMARS: usize = 200;

pub fn run(examples: &Path) -> Result {
    read_examples(examples)?;
    let mut texts = Vec::new();
    for path in crate::sample_grammars()? {
        texts.push(grammars::in_yacc(&grammar(&fs::read_to_string(path)?)?));
    }
    // Bison refuses a grammar with no sentence.
    let has_sentence = |text: &String| grammar(text).is_ok_and(|it| !Analysis::new(&it).is_language_empty());
    texts.retain(has_sentence);
    let samples = texts.len();
    texts.extend((0..).map(grammars::random).filter(has_sentence).take(RANDOM_GRAMMARS));
    let conflicts = texts.par_iter().map(|text| compare_tables(text).map_err(|why| format!("{why}\n{text}")));
    let conflicts = conflicts.sum::<std::result::Result<usize, String>>()?;
    println!(
        "LALR(1) and LR(1) have bison's states and {conflicts} conflicts, in {samples} samples and {RANDOM_GRAMMARS} random grammars"
    );
    Ok(())
}

fn grammar(text: &str) -> Result<Grammar> {
    Ok(read(text, &ReadOptions::default()).map_err(|errors| format!("{errors:?}"))?.grammar)
}

/// Returns how many conflicts both tables have.
fn compare_tables(text: &str) -> Result<usize> {
    let (grammar, file) = (grammar(text)?, tempfile::Builder::new().suffix(".y").tempfile()?);
    let (analysis, mut all) = (Analysis::new(&grammar), 0);
    fs::write(&file, without_useless_rules(text, &analysis))?;
    for (class, option) in [(Class::Lalr1, "-Dlr.type=lalr"), (Class::Lr1, "-Dlr.type=canonical-lr")] {
        let table = Table::new(&analysis, class)?;
        let conflicts = table.conflicts();
        let cell =
            |it: &minic::grammar::lr0::Conflict| (grammar.name(it.terminal).to_owned(), it.actions.len(), it.shifts());
        // Bison shifts `$`, into a state of its own.
        let ours = (table.automaton().states().len() + 1, sorted(conflicts.iter().map(cell)));
        let report = report(file.path(), &[option, "-Dlr.default-reduction=accepting"])?;
        let states: Vec<&str> = report.split("<state number=").skip(1).collect();
        let theirs = (states.len(), sorted(states.iter().flat_map(|state| conflicts_in(state))));
        if ours != theirs {
            return Err(format!("{}: minic has {ours:?}, bison {theirs:?}", class.name()).into());
        }
        all += conflicts.len();
    }
    Ok(all)
}

/// Bison drops them itself, but 3.8 then merges some canonical LR(1) states that differ. `text` has a rule on a line.
fn without_useless_rules(text: &str, analysis: &Analysis<'_>) -> String {
    let (grammar, unproductive) = (analysis.grammar(), analysis.unproductive());
    let called = |rule: &Rule| rule.body.iter().filter_map(|it| it.nonterminal()).collect::<Vec<_>>();
    let mut reached = BTreeSet::from([grammar.start()]);
    let is_useful = |rule: &Rule, reached: &BTreeSet<_>| {
        reached.contains(&rule.head) && !called(rule).iter().any(|it| unproductive.contains(it))
    };
    for (_, rule) in grammar.nonterminals().flat_map(|_| grammar.rules()) {
        if is_useful(rule, &reached) {
            reached.extend(called(rule));
        }
    }
    let (declarations, rules) = text.split_once("%%\n").unwrap_or_default();
    let kept = rules.split_inclusive('\n').zip(grammar.rules()).filter(|(_, (_, rule))| is_useful(rule, &reached));
    format!("{declarations}%%\n{}", kept.map(|(line, _)| line).collect::<String>())
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort();
    items
}

/// For each cell of a state with several actions: its terminal, how many, and whether one is a shift.
fn conflicts_in(state: &str) -> Vec<(String, usize, bool)> {
    let symbols = |tag| state.split(tag).skip(1).filter_map(|rest| rest.split('"').next()).collect::<Vec<_>>();
    let shifts = symbols("<transition type=\"shift\" symbol=\"");
    let actions = sorted(symbols("<reduction symbol=\"").into_iter().chain(shifts.clone()));
    let cells = actions.chunk_by(|a, b| a == b).filter(|cell| cell.len() > 1);
    cells.map(|cell| (cell[0].replace("$end", "$"), cell.len(), shifts.contains(&cell[0]))).collect()
}

fn read_examples(examples: &Path) -> Result {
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
