//! Times the workbench as whole processes.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use fastrand::Rng;
use minic::grammar::rewrite::{Goal, rewrite};
use minic::grammar::{Analysis, ReadOptions, read};
use minic_bench::grammars;

use crate::{Result, SAMPLES};

const RULES: usize = 2_000;
const SUBMISSIONS: usize = 200;
const RUNS: usize = 3;

pub fn run(minic: &Path) -> Result {
    let (minic, folder) = (fs::canonicalize(minic)?, tempfile::tempdir()?);
    let time = |title: &str, program: &Path, words: &str| -> Result {
        let mut seconds = Vec::new();
        for _ in 0..RUNS {
            let start = Instant::now();
            let mut command = Command::new(program);
            let output = command.args(words.split(' ')).current_dir(&folder).stdout(Stdio::null()).output()?;
            if output.status.code() != Some(i32::from(words.contains("wrong"))) {
                return Err(format!("{title}: {}", String::from_utf8_lossy(&output.stderr)).into());
            }
            seconds.push(start.elapsed().as_secs_f64());
        }
        seconds.sort_by(f64::total_cmp);
        println!("| {title} | {:.2} s |", seconds[RUNS / 2]);
        Ok(())
    };
    println!("| task | median of {RUNS} |\n| --- | --: |");
    fs::write(folder.path().join("large.y"), grammars::large(RULES))?;
    time("LALR(1) of 2,000 rules, bison", Path::new("bison"), "-Wnone -o large.c large.y")?;
    time("the same, `lr`", &minic, "grammar lr large.y")?;
    time("the same, `lr --format json`, with every item and cell", &minic, "grammar lr large.y --format json")?;

    let key = fs::read_to_string(format!("{SAMPLES}/grammars/expressions-left-recursive.grammar"))?;
    fs::write(folder.path().join("key"), &key)?;
    // The search gets far with the first, and meets its bound of steps with the second.
    for (form, goal) in [("LL(1)", Goal::Both), ("the normal form", Goal::NormalForm)] {
        let names = write_class(&key, goal, folder.path())?.join(" ");
        time(
            &format!("`compare`, {SUBMISSIONS} submissions in {form}"),
            &minic,
            &format!("grammar compare key {names}"),
        )?;
    }
    Ok(())
}

/// Three in four are right, with other rules than the key's. The rest have lost a rule.
fn write_class(key: &str, goal: Goal, folder: &Path) -> Result<Vec<String>> {
    let grammar = read(key, &ReadOptions::default()).map_err(|it| format!("{it:?}"))?.grammar;
    let right = rewrite(&Analysis::new(&grammar), goal).map_err(|it| format!("{it:?}"))?.grammar;
    let (mut rng, mut names) = (Rng::with_seed(1), Vec::new());
    for student in 0..SUBMISSIONS {
        let mut rules: Vec<String> = right.rules().map(|(rule, _)| right.spell_rule(rule)).collect();
        let is_wrong = student % 4 == 0;
        if is_wrong {
            rules.remove(rng.usize(..rules.len()));
        }
        rng.shuffle(&mut rules);
        names.push(format!("{}{student}", if is_wrong { "wrong" } else { "right" }));
        let text = format!("Top{student} → {}\n{}\n", right.spelling(right.start()), rules.join("\n"));
        fs::write(folder.join(&names[student]), text)?;
    }
    Ok(names)
}
