//! Does minic warn where `clang -Wall -Wextra` does?

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use minic::render::MessageFormat;
use minic::{Code, Depth, Unit};
use rayon::prelude::*;

use crate::folders::{self, Disk};
use crate::{Result, peers, percent, students};

#[derive(clap::Args)]
pub struct Options {
    /// A folder with `.c` files at any depth, or a file for `students`, whose corrected programs are then used
    programs: PathBuf,
    /// Also list minic's warnings with this code, or with `missed`, clang's warnings that minic lacks
    #[arg(long)]
    show: Option<String>,
}

/// Each kind of mistake in a program that compiles, with the options that name clang's warnings for it.
const KINDS: &[(&str, &str)] = &[
    ("a stray `;`", "empty-body"),
    ("misleading layout", "misleading-indentation dangling-else"),
    ("no effect", "unused-value unused-comparison self-assign"),
    (
        "a condition that cannot vary",
        "constant-logical-operand multichar pointer-compare pointer-bool-conversion tautological-",
    ),
    ("precedence", "parentheses logical-not-parentheses"),
    ("`^` as a power", "xor-used-as-pow"),
    ("a loop's condition", "for-loop-analysis"),
    ("no value", "uninitialized"),
    ("no value on some path", "sometimes-uninitialized"),
    ("set and never read", "unused-but-set-"),
    ("`sizeof` of a pointer", "sizeof-"),
    ("the rest", "unsequenced string-plus-int integer-overflow shift-count-overflow infinite-recursion"),
];

/// The first code of the warnings about such mistakes.
const FIRST_CODE: &str = "W0020";

/// A warning of clang's.
struct Place {
    kind: usize,
    /// Its own line first, and then those of its notes.
    lines: Vec<usize>,
    text: String,
}

/// What both say of one program that has no errors.
struct Warnings {
    clang: Vec<Place>,
    /// Each with its line, and its text in the short format.
    minic: Vec<(Code, usize, String)>,
}

impl Warnings {
    fn has_match(&self, place: &Place) -> bool {
        self.minic.iter().any(|(_, line, _)| place.lines.contains(line))
    }
}

pub fn run(options: &Options) -> Result {
    if !peers::is_installed("clang") {
        return Err("this comparison needs clang".into());
    }
    let written = tempfile::tempdir()?;
    let folder = if options.programs.is_dir() { options.programs.as_path() } else { written.path() };
    if !options.programs.is_dir() {
        for (number, pair) in (1..).zip(students::read(&options.programs)?) {
            fs::write(folder.join(format!("{number}.c")), pair.mended)?;
        }
    }
    let all = folders::c_files(folder)?.par_iter().map(|path| warnings(path)).collect::<std::io::Result<Vec<_>>>()?;
    let programs: Vec<Warnings> = all.into_iter().flatten().collect();
    print_places(&programs);
    print_codes(&programs);
    for (program, wanted) in programs.iter().zip(options.show.iter().cycle()) {
        let missed = program
            .clang
            .iter()
            .filter(|place| wanted == "missed" && !program.has_match(place))
            .map(|place| &place.text);
        let found = program.minic.iter().filter(|(code, ..)| code.id() == wanted).map(|(.., text)| text);
        missed.chain(found).for_each(|text| println!("{}", text.trim_end()));
    }
    Ok(())
}

fn print_places(programs: &[Warnings]) {
    let places =
        programs.iter().flat_map(|program| program.clang.iter().map(|place| (place.kind, program.has_match(place))));
    let row = |title: &str, kind: Option<usize>| {
        let places: Vec<_> = places.clone().filter(|&(own, _)| kind.is_none_or(|kind| kind == own)).collect();
        let hits = places.iter().filter(|(_, is_hit)| *is_hit).count();
        let share = if places.is_empty() { String::new() } else { percent(hits, places.len()) };
        println!("| {title} | {} | {hits} | {share} |", places.len());
    };
    println!("| {} programs | lines where clang warns | minic too | |\n| --- | --: | --: | --: |", programs.len());
    KINDS.iter().enumerate().for_each(|(kind, (title, _))| row(title, Some(kind)));
    row("all", None);
}

fn print_codes(programs: &[Warnings]) {
    let mut by_code: BTreeMap<&str, BTreeSet<usize>> = BTreeMap::new();
    for (number, program) in programs.iter().enumerate() {
        for (code, ..) in program.minic.iter().filter(|(code, ..)| code.id() >= FIRST_CODE) {
            [code.id(), "any of these"].into_iter().for_each(|row| _ = by_code.entry(row).or_default().insert(number));
        }
    }
    println!("\n| minic's warning | programs that get it | |\n| --- | --: | --: |");
    by_code
        .iter()
        .for_each(|(row, with)| println!("| {row} | {} | {} |", with.len(), percent(with.len(), programs.len())));
}

/// `None` if minic finds an error, even with `--lenient`.
fn warnings(path: &Path) -> std::io::Result<Option<Warnings>> {
    let (name, mut options) = (path.to_string_lossy(), minic::Options::default());
    options.lenient = true;
    let Ok(text) = minic::decode(fs::read(path)?) else { return Ok(None) };
    let unit = Unit::new(path, &text, &options, &Disk);
    let (checked, source) = (unit.check_up_to(Depth::Everything, usize::MAX), unit.source(&name));
    if checked.errors > 0 {
        return Ok(None);
    }
    let own = checked.shown.iter().filter(|found| unit.locate(found.primary.span).0.is_none());
    let minic = own.map(|found| {
        (found.code, source.position(found.primary.span.start).line, source.render(found, MessageFormat::Short))
    });
    Ok(Some(Warnings { minic: minic.collect(), clang: clang(&Path::new(".").join(path))? }))
}

/// One place for each kind and line.
fn clang(path: &Path) -> std::io::Result<Vec<Place>> {
    let flags = ["-std=c17", "-fsyntax-only", "-Wall", "-Wextra", "-fno-caret-diagnostics"];
    let output = Command::new("clang").args(flags).arg(path).output()?;
    let (mut places, start): (Vec<Place>, _) = (Vec::new(), format!("{}:", path.display()));
    for text in String::from_utf8_lossy(&output.stderr).lines() {
        let Some(line) = text.strip_prefix(&start).and_then(|rest| rest.split(':').next()?.parse().ok()) else {
            continue;
        };
        let option = text.rsplit_once("[-W").map_or("", |(_, option)| option.trim_end_matches(']'));
        let is_named = |name: &str| name == option || name.ends_with('-') && option.starts_with(name);
        let kind = KINDS.iter().position(|(_, names)| names.split(' ').any(is_named));
        // clang stands at the branch or at the `{` of the body, and minic at the read or at the function's name.
        let before = usize::from(option == "infinite-recursion");
        match (kind, places.last_mut()) {
            (Some(kind), _) => places.push(Place { kind, lines: vec![line, line - before], text: text.to_owned() }),
            (None, Some(last)) if text.ends_with("note: uninitialized use occurs here") => last.lines.push(line),
            _ => {}
        }
    }
    let mut seen = BTreeSet::new();
    places.retain(|place| seen.insert((place.kind, place.lines[0])));
    Ok(places)
}
