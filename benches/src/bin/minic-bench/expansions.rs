//! Does minic's preprocessor give the tokens that gcc's gives?

use std::fs;
use std::path::Path;
use std::process::Command;

use minic::lexer::Lexer;
use minic::{Options, Unit};
use minic_bench::macros;

use crate::folders::Disk;
use crate::{Result, peers};

/// Ends each text, since gcc prints them all in one stream.
const END: &str = "END_OF_TEXT";

pub fn run(count: usize, first_seed: u64) -> Result {
    if !peers::is_installed("gcc") {
        return Err("this comparison needs gcc".into());
    }
    let (mut seeds, mut compared, mut refused, mut different) = (first_seed.., 0, 0, 0);
    while compared < count {
        let texts = Vec::from_iter(seeds.by_ref().take(500.min(count - compared)).map(macros::generate));
        for (text, theirs) in texts.iter().zip(by_gcc(&texts)?) {
            let unit = Unit::new(Path::new("text.c"), text, &Options::default(), &Disk);
            let mut ours = Vec::new();
            unit.write_expanded(&mut ours)?;
            let ours = unit.can_be_expanded().then_some(String::from_utf8(ours)?);
            *if theirs.is_some() { &mut compared } else { &mut refused } += 1;
            if ours.as_deref().map(tokens) != theirs.as_deref().map(tokens) {
                different += 1;
                let [ours, theirs] = [ours, theirs].map(|output| output.unwrap_or("an error".to_owned()));
                println!("{text}--- minic\n{ours}\n--- gcc\n{theirs}\n");
            }
        }
    }
    println!("gcc expands {compared} texts and refuses {refused}; minic differs on {different}");
    if different > 0 { Err(format!("{different} expansions differ").into()) } else { Ok(()) }
}

/// What `gcc -E -P` prints for each of `texts`, unless it finds an error.
fn by_gcc(texts: &[String]) -> Result<Vec<Option<String>>> {
    let folder = tempfile::tempdir()?;
    let names = Vec::from_iter((0..texts.len()).map(|number| format!("t{number}.c")));
    for (name, text) in names.iter().zip(texts) {
        fs::write(folder.path().join(name), format!("{text}\n#pragma {END}\n"))?;
    }
    let mut gcc = Command::new("gcc");
    let output = gcc
        .args(["-std=c17", "-pedantic-errors", "-Wno-expansion-to-defined", "-E", "-P"])
        .args(&names)
        .current_dir(&folder)
        .env("LC_ALL", "C")
        .output()?;
    let (printed, messages) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
    let errors = Vec::from_iter(messages.lines().filter(|line| line.contains(": error: ")));
    let outputs = Vec::from_iter(printed.split(&format!("#pragma {END}")));
    if outputs.len() != texts.len() + 1 {
        return Err(format!("gcc has not read every text to its end:\n{messages}").into());
    }
    let is_valid = |name: &String| !errors.iter().any(|error| error.starts_with(name));
    Ok(names.iter().zip(outputs).map(|(name, output)| is_valid(name).then(|| output.to_owned())).collect())
}

fn tokens(text: &str) -> Vec<&str> {
    Lexer::new(text).map(|token| token.span.text(text)).collect()
}
