//! Runs C compilers.

use std::fs;
use std::process::Command;

use crate::Result;

/// Whether `program` can be run. Names it if not.
pub fn is_installed(program: &str) -> bool {
    let is_there = Command::new(program).arg("-v").output().is_ok();
    if !is_there {
        println!("{program} is not installed, and is skipped");
    }
    is_there
}

/// The line of each error that `compiler` reports, for each of `programs`.
pub fn error_lines(compiler: &str, flags: &[&str], programs: &[&str]) -> Result<Vec<Vec<usize>>> {
    let folder = tempfile::tempdir()?;
    let names: Vec<String> = (0..programs.len()).map(|number| format!("{number}.c")).collect();
    for (name, program) in names.iter().zip(programs) {
        fs::write(folder.path().join(name), program)?;
    }
    let mut lines = vec![Vec::new(); programs.len()];
    for batch in names.chunks(500) {
        let mut command = Command::new(compiler);
        command.args(["-std=c17", "-fsyntax-only"]).args(flags).args(batch).current_dir(&folder).env("LC_ALL", "C");
        for message in String::from_utf8_lossy(&command.output()?.stderr).lines().filter(|it| it.contains(" error: ")) {
            let mut fields = message.split(':').map(|field| field.trim_end_matches(".c").parse::<usize>());
            if let (Some(Ok(number)), Some(Ok(line))) = (fields.next(), fields.next()) {
                lines[number].push(line);
            }
        }
    }
    Ok(lines)
}
