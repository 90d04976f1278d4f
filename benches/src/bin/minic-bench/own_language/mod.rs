//! Times `minic grammar check` beside a parser from flex and bison, and plants slips in the sample programs.

use std::fs;
use std::path::Path;
use std::process::Command;

use minic::grammar::check::Checker;
use minic::grammar::{Analysis, ReadOptions, read};
use minic_bench::own_slips;

use crate::jobs::{Job, alternate, median, ratio};
use crate::{Result, SAMPLES, percent};

const BYTES: usize = 10_000_000;
const ROUNDS: usize = 9;
const SLIPS: usize = 2_000;

pub fn run(minic: &Path) -> Result {
    let (minic, folder) = (fs::canonicalize(minic)?, tempfile::tempdir()?);
    let sample = |name: &str| fs::read_to_string(format!("{SAMPLES}/languages/{name}"));
    let write = |name: &str, text: &str| -> Result<String> {
        fs::write(folder.path().join(name), text)?;
        Ok(folder.path().join(name).to_string_lossy().into_owned())
    };
    write("tiza.l", include_str!("tiza.l"))?;
    write("tiza.y", include_str!("tiza.y"))?;
    let (rules, program) = (sample(own_slips::SAMPLES[0].0)?, sample(own_slips::SAMPLES[0].1)?);
    let by_table = write("table.grammar", &rules)?;
    let by_earley = write("earley.grammar", &format!("{rules}Statement -> print Expr , Expr ;\n"))?;
    let (large, small) = (
        write("large", &program.repeat(BYTES / program.len()))?,
        write("small", &program.repeat(BYTES / 10 / program.len()))?,
    );
    let check = |grammar: &str, file: &str| Job::new(&[&minic.to_string_lossy(), "grammar", "check", grammar, file]);
    let compiled = |name: &str, flags: &str| -> Result<Job> {
        let script = format!("bison -d tiza.y && flex {flags} tiza.l && gcc -O2 tiza.tab.c lex.yy.c -o {name}");
        if !Command::new("sh").args(["-c", &script]).current_dir(&folder).status()?.success() {
            return Err("this needs flex, bison and gcc".into());
        }
        Ok(Job::new(&[&folder.path().join(name).to_string_lossy(), &large]))
    };
    let rows = [
        ("10 MB, flex and bison", compiled("usual", "")?),
        ("the same with `flex -Cf`, its fastest tables", compiled("fast", "-Cf")?),
        ("10 MB, minic", check(&by_table, &large)),
        ("1 MB, minic", check(&by_table, &small)),
        ("1 MB, minic, with a rule that is not LL(1)", check(&by_earley, &small)),
    ];
    let times = alternate(&rows.each_ref().map(|(_, job)| job), ROUNDS)?;
    println!("| program | time | time of the first row ÷ this | peak memory |\n| --- | --: | --: | --: |");
    for ((title, job), own) in rows.iter().zip(&times) {
        let memory = job.peak_memory().map_or(String::new(), |it| format!("{it:.0} MB"));
        println!("| {title} | {:.0} ms | {:.2} | {memory} |", 1e3 * median(own.clone()), ratio(&times[0], own));
    }
    for (grammar, program) in own_slips::SAMPLES {
        let grammar = read(&sample(grammar)?, &ReadOptions::default()).map_err(|it| format!("{it:?}"))?.grammar;
        let good = own_slips::single_near_errors(&mut Checker::new(&Analysis::new(&grammar)), &sample(program)?, SLIPS);
        println!("{program}: {} of {SLIPS} slips get exactly one error, at most one line away", percent(good, SLIPS));
    }
    Ok(())
}
