//! Does a program print the same when the example back end compiles it as when gcc does?

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use minic_bench::runnable;
use rayon::prelude::*;

use crate::{Result, SAMPLES, folders, peers};

/// What every program can read.
const INPUT: &str = "3 2 5 1 4 9 7 0 8 6 2 1 0 4 5 0\n";
/// Some samples lack these.
const LIBRARY: &str = "#include <stdio.h>\n\
    __attribute__((weak)) void print(int value) { printf(\"%d\\n\", value); }\n\
    __attribute__((weak)) int main(void) { return 0; }\n";

#[derive(clap::Args)]
pub struct Options {
    /// The example, which `cargo build --example llvm` makes
    #[arg(long, default_value = "target/debug/examples/llvm")]
    llvm: PathBuf,
    /// How many programs to generate
    #[arg(long, default_value_t = 500)]
    programs: u64,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Take the `.c` files of this folder, in place of the samples and the generated programs. They are run
    #[arg(long)]
    folder: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Same,
    Different,
    /// gcc does not take it, or it does not end well.
    Skipped,
}

pub fn run(options: &Options) -> Result {
    if !peers::is_installed("gcc") || !peers::is_installed("clang") {
        return Err("this comparison needs gcc and clang".into());
    }
    let scratch = tempfile::tempdir()?;
    let write = |seed: u64| {
        let path = scratch.path().join(format!("seed-{seed}.c"));
        fs::write(&path, runnable::generate(seed)).map(|()| path)
    };
    let (given, generated) = match &options.folder {
        Some(folder) => (folders::c_files(folder)?, Vec::new()),
        None => {
            (samples()?, (options.seed..options.seed + options.programs).map(write).collect::<std::io::Result<_>>()?)
        }
    };
    let mut wrong = 0;
    for (title, paths, may_skip) in [("files", given, true), ("generated programs", generated, false)] {
        let outcomes =
            paths.par_iter().map(|path| compare(path, &options.llvm)).collect::<std::io::Result<Vec<_>>>()?;
        let is_wrong = |outcome| outcome == Outcome::Different || outcome == Outcome::Skipped && !may_skip;
        for (path, _) in paths.iter().zip(&outcomes).filter(|(_, outcome)| is_wrong(**outcome)) {
            println!("{}", path.display());
            wrong += 1;
        }
        let count = |wanted| outcomes.iter().filter(|&&outcome| outcome == wanted).count();
        let [same, different, skipped] = [Outcome::Same, Outcome::Different, Outcome::Skipped].map(count);
        println!("{title}: {same} print the same, {different} differ, and {skipped} are no whole C programs that end");
    }
    if wrong > 0 { Err(format!("{wrong} programs are wrong; see {}", scratch.keep().display()).into()) } else { Ok(()) }
}

fn samples() -> Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(SAMPLES)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.is_file());
    paths.sort();
    Ok(paths)
}

fn compare(program: &Path, llvm: &Path) -> std::io::Result<Outcome> {
    let (folder, program) = (tempfile::tempdir()?, program.canonicalize()?);
    let at = |name: &str| folder.path().join(name);
    fs::write(at("input"), INPUT.repeat(20))?;
    fs::write(at("library.c"), LIBRARY)?;
    let output_of = |compiler: &str, flags: &[&str], source: &Path| {
        let mut build = Command::new(compiler);
        build.args(flags).arg(source).args(["-x", "c", "library.c", "-lm", "-o", "program"]).current_dir(&folder);
        if !build.output()?.status.success() {
            return Ok(None);
        }
        // Each run has a folder of its own for the files that it writes, and its output has a limit.
        let (own, output) = (tempfile::tempdir()?, at("output"));
        let mut run = Command::new("sh");
        run.args(["-c", "ulimit -f 2000; exec timeout 5 \"$0\""]).arg(at("program")).current_dir(&own);
        let status = run
            .stdin(fs::File::open(at("input"))?)
            .stdout(fs::File::create(&output)?)
            .stderr(Stdio::null())
            .status()?;
        fs::read(output).map(|printed| status.code().filter(|&code| code != 124).map(|code| (code, printed)))
    };
    let Some(expected) = output_of("gcc", &["-std=c17", "-pedantic-errors", "-Wno-overflow", "-x", "c"], &program)?
    else {
        return Ok(Outcome::Skipped);
    };
    let compiled = Command::new(llvm).arg(&program).output()?;
    fs::write(at("program.ll"), &compiled.stdout)?;
    let found = output_of("clang", &["-w"], &at("program.ll"))?.filter(|_| compiled.status.success());
    Ok(if found == Some(expected) { Outcome::Same } else { Outcome::Different })
}
