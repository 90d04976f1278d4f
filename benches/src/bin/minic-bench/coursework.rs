//! Does minic give gcc's verdict on students' own folders?

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::ValueEnum;
use minic::render::MessageFormat;
use minic::{Code, Depth, Unit};
use rayon::prelude::*;

use crate::folders::{self, Disk};
use crate::{Result, peers, percent};

#[derive(clap::Args)]
pub struct Options {
    /// A folder with `.c` files at any depth, such as one that holds several repositories
    folder: PathBuf,
    /// Also list the files that count against this row, each with its first error
    #[arg(long)]
    show: Option<Row>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Row {
    Valid,
    Unblamed,
    Invalid,
    Lenient,
    LenientInvalid,
}

/// What gcc and minic say of one file, strictly or leniently.
struct Verdicts {
    /// gcc's first error.
    gcc: Option<String>,
    /// Each of minic's errors, with its line in the short format.
    minic: Vec<(Code, String)>,
}

impl Row {
    fn title(self) -> &'static str {
        match self {
            Self::Valid => "valid files that minic accepts",
            Self::Unblamed => "the other valid files, if they get nothing but E0111",
            Self::Invalid => "invalid files that minic rejects",
            Self::Lenient => "files that plain gcc accepts, and `--lenient` too",
            Self::LenientInvalid => "files that plain gcc rejects, and `--lenient` too",
        }
    }

    /// `None` if the file does not count in this row. Otherwise, what went wrong with it, if anything did.
    fn miss(self, [strict, lenient]: &[Verdicts; 2]) -> Option<Option<&String>> {
        let Verdicts { gcc, minic } =
            if matches!(self, Self::Lenient | Self::LenientInvalid) { lenient } else { strict };
        let first = |is_wanted: fn(Code) -> bool| minic.iter().find(|(code, _)| is_wanted(*code)).map(|(_, line)| line);
        match self {
            Self::Valid | Self::Lenient => gcc.is_none().then(|| first(|_| true)),
            Self::Unblamed => (gcc.is_none() && !minic.is_empty()).then(|| first(|code| code != Code::NotInMinic)),
            Self::Invalid | Self::LenientInvalid => gcc.as_ref().map(|error| minic.is_empty().then_some(error)),
        }
    }
}

pub fn run(options: &Options) -> Result {
    if !peers::is_installed("gcc") {
        return Err("this comparison needs gcc".into());
    }
    let paths = folders::c_files(&options.folder)?;
    let extra_headers = tempfile::tempdir()?;
    fs::write(extra_headers.path().join("conio.h"), "")?;
    let both = |path: &PathBuf| Ok([verdicts(path, None)?, verdicts(path, Some(extra_headers.path()))?]);
    let files = paths.par_iter().map(both).collect::<std::io::Result<Vec<_>>>()?;

    println!("| {} files | how many | of | |\n| --- | --: | --: | --: |", files.len());
    for &row in Row::value_variants() {
        let counted: Vec<_> = files.iter().filter_map(|file| row.miss(file)).collect();
        let hits = counted.iter().filter(|miss| miss.is_none()).count();
        let share = if counted.is_empty() { String::new() } else { percent(hits, counted.len()) };
        println!("| {} | {hits} | {} | {share} |", row.title(), counted.len());
    }
    files.iter().filter_map(|file| options.show?.miss(file)?).for_each(|miss| println!("{}", miss.trim_end()));
    Ok(())
}

/// With a folder of `extra_headers`, both are lenient.
fn verdicts(path: &Path, extra_headers: Option<&Path>) -> std::io::Result<Verdicts> {
    let mut gcc = Command::new("gcc");
    match extra_headers {
        Some(folder) => gcc.arg("-idirafter").arg(folder),
        None => gcc.args(["-std=c17", "-pedantic-errors"]),
    };
    let output = gcc.arg("-fsyntax-only").arg(Path::new(".").join(path)).env("LC_ALL", "C").output()?;
    let messages = String::from_utf8_lossy(&output.stderr);
    let gcc = (!output.status.success())
        .then(|| messages.lines().find(|line| line.contains("error")).unwrap_or_default().to_owned());

    let (name, mut options) = (path.to_string_lossy(), minic::Options::default());
    options.lenient = extra_headers.is_some();
    let minic = match minic::decode(fs::read(path)?) {
        Ok(text) => {
            let unit = Unit::new(path, &text, &options, &Disk);
            let (found, source) = (unit.check_up_to(Depth::Everything, usize::MAX).shown, unit.source(&name));
            let errors = found.iter().filter(|found| found.is_error());
            errors.map(|error| (error.code, source.render(error, MessageFormat::Short))).collect()
        }
        Err(error) => vec![(error.code, format!("{name}: {}", error.message))],
    };
    Ok(Verdicts { gcc, minic })
}
