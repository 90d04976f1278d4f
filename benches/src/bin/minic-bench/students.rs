//! Real programs that did not compile, each with its author's repair of one line.

use std::fs;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use minic::diagnostics::edited;
use minic::lexer::Lexer;
use minic::render::{MessageFormat, Source};
use minic_bench::tokens;

use crate::peers::{self, Verdict};
use crate::{Result, percent};

#[derive(clap::Args)]
pub struct Options {
    /// A JSON object a line: `broken`, the number of the changed `line`, and the `mended_line`
    path: PathBuf,
    /// Leave out gcc's and clang's own scores; gcc still judges the suggestions
    #[arg(long)]
    alone: bool,
    /// Print each pair on which minic misses this measure
    #[arg(long)]
    show: Option<Measure>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Measure {
    Accepts,
    Rejects,
    OneNear,
    Compiles,
    Authors,
    /// `--fix` gives a program that is not the author's.
    Fix,
    /// The author has only added a `;` at the end of a line, and `--fix` does not.
    Semicolons,
}

const MEASURES: [(Measure, &str); 5] = [
    (Measure::Accepts, "accepts the mended program"),
    (Measure::Rejects, "rejects the broken one"),
    (Measure::OneNear, "one error, near"),
    (Measure::Compiles, "suggestions compile"),
    (Measure::Authors, "suggestions are the author's"),
];

#[derive(serde::Deserialize)]
struct Record {
    broken: String,
    line: usize,
    mended_line: String,
}

pub struct Pair {
    broken: String,
    pub mended: String,
    line: usize,
}

/// Whether a checker meets each of [`MEASURES`] on one pair.
type Score = [bool; MEASURES.len()];

pub fn read(path: &Path) -> Result<Vec<Pair>> {
    let text = fs::read_to_string(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    let pair = |line: &str| -> Result<Pair> {
        let Record { broken, line, mended_line } = serde_json::from_str(line)?;
        let mut lines: Vec<&str> = broken.split('\n').collect();
        *lines.get_mut(line.wrapping_sub(1)).ok_or("the program has no such `line`")? = &mended_line;
        Ok(Pair { mended: lines.join("\n"), broken, line })
    };
    let lines = (1..).zip(text.trim_start_matches('\u{FEFF}').lines()).filter(|(_, line)| !line.trim().is_empty());
    let pairs: Vec<Pair> = lines
        .map(|(number, line)| pair(line).map_err(|error| format!("{}:{number}: {error}", path.display()).into()))
        .collect::<Result<_>>()?;
    if pairs.is_empty() { Err(format!("{} has no pairs", path.display()).into()) } else { Ok(pairs) }
}

pub fn run(options: &Options) -> Result {
    let pairs = read(&options.path)?;
    if !peers::is_installed("gcc") {
        return Err("gcc judges the suggestions, so this needs it".into());
    }
    let mut columns =
        vec![("minic", scores(&pairs, |programs| Ok(programs.iter().map(|it| peers::minic(it)).collect()))?)];
    // Unlike gcc, a pedantic clang would reject nearly every program, for `int main()` or for its last line's end.
    let clang = ["-pedantic-errors", "-ferror-limit=0", "-Wno-newline-eof", "-Wno-strict-prototypes"];
    for (compiler, flags) in [("gcc", &["-pedantic-errors"][..]), ("clang", &clang)] {
        if !options.alone && peers::is_installed(compiler) {
            columns.push((compiler, scores(&pairs, |programs| peers::verdicts(compiler, flags, programs))?));
        }
    }
    for (row, _) in MEASURES.iter().enumerate().filter(|(_, (measure, _))| Some(*measure) == options.show) {
        pairs
            .iter()
            .zip(&columns[0].1)
            .enumerate()
            .filter(|(_, (_, score))| !score[row])
            .for_each(|(number, (pair, _))| show(number, pair));
    }

    let names: String = columns.iter().map(|(name, _)| format!("{name:>9}")).collect();
    println!("{:<42}{names}", format!("{} pairs", pairs.len()));
    for (row, (_, title)) in MEASURES.iter().enumerate() {
        let share = |scores: &Vec<Score>| percent(scores.iter().filter(|score| score[row]).count(), pairs.len());
        println!(
            "{title:<42}{}",
            columns.iter().map(|(_, scores)| format!("{:>9}", share(scores))).collect::<String>()
        );
    }
    let fixed = |pair: &Pair| String::from_utf8(minic::fix(pair.broken.as_bytes(), minic::check)?).ok();
    let mut outcomes = Vec::new();
    for (number, pair) in pairs.iter().enumerate() {
        outcomes.extend(fixed(pair).map(|fixed| tokens(&fixed) == tokens(&pair.mended)).inspect(|&is_restored| {
            if options.show == Some(Measure::Fix) && !is_restored {
                show(number, pair);
            }
        }));
    }
    let restored = outcomes.iter().filter(|&&is_restored| is_restored).count();
    println!("{:<42}{:>9}", "--fix alone gives the author's program", percent(restored, pairs.len()));
    println!("{:<42}{:>9}", "--fix gives another program", percent(outcomes.len() - restored, pairs.len()));
    let lost: Vec<_> = pairs.iter().enumerate().filter(|(_, pair)| lacks_only_semicolon(pair)).collect();
    let is_missed = |(_, pair): &&(usize, &Pair)| fixed(pair).is_none_or(|it| tokens(&it) != tokens(&pair.mended));
    let missed: Vec<_> = lost.iter().filter(is_missed).collect();
    if options.show == Some(Measure::Semicolons) {
        missed.iter().for_each(|(number, pair)| show(*number, pair));
    }
    let title = format!("--fix restores a line's last `;`, of {}", lost.len());
    println!("{title:<42}{:>9}", percent(lost.len() - missed.len(), lost.len()));
    Ok(())
}

fn lacks_only_semicolon(pair: &Pair) -> bool {
    let line = |program: &str| program.split('\n').nth(pair.line - 1).unwrap_or_default().to_owned();
    tokens(&(line(&pair.broken) + ";")) == tokens(&line(&pair.mended))
}

fn scores(pairs: &[Pair], judge: impl Fn(&[&str]) -> Result<Vec<Verdict>>) -> Result<Vec<Score>> {
    let all = |part: fn(&Pair) -> &str| judge(&pairs.iter().map(part).collect::<Vec<_>>());
    let (broken, mended) = (all(|pair| &pair.broken)?, all(|pair| &pair.mended)?);
    let suggested: Vec<String> =
        pairs.iter().zip(&broken).map(|(pair, verdict)| edited(&pair.broken, &verdict.edits)).collect();
    let compiled =
        peers::verdicts("gcc", &["-pedantic-errors"], &suggested.iter().map(String::as_str).collect::<Vec<_>>())?;
    let score = |(index, pair): (usize, &Pair)| {
        let (errors, is_accepted) = (&broken[index].lines, mended[index].lines.is_empty());
        [
            is_accepted,
            !errors.is_empty(),
            is_accepted && matches!(errors[..], [line] if near(pair).contains(&line)),
            compiled[index].lines.is_empty(),
            tokens(&suggested[index]) == tokens(&pair.mended),
        ]
    };
    Ok(pairs.iter().enumerate().map(score).collect())
}

/// From the line of the last token before the changed line to that of the first token after it.
fn near(pair: &Pair) -> RangeInclusive<usize> {
    let source = Source::new("", &pair.broken);
    let lines: Vec<usize> = Lexer::new(&pair.broken).map(|token| source.position(token.span.start).line).collect();
    let before = lines.iter().rfind(|&&line| line < pair.line).unwrap_or(&pair.line);
    *before..=*lines.iter().find(|&&line| line > pair.line).unwrap_or(&pair.line)
}

fn show(number: usize, pair: &Pair) {
    let line = |program: &str, number: usize| program.split('\n').nth(number - 1).unwrap_or_default().trim().to_owned();
    println!("#{number}:{} - {}\n    + {}", pair.line, line(&pair.broken, pair.line), line(&pair.mended, pair.line));
    for (name, program) in [("broken", &pair.broken), ("mended", &pair.mended)] {
        let source = Source::new(name, program);
        for error in minic::check(program).iter().filter(|it| it.is_error()).take(4) {
            print!("    {}", source.render(error, MessageFormat::Short));
            if let Some((fix, first)) = error.fix.as_ref().and_then(|fix| Some((fix, fix.edits.first()?))) {
                println!(
                    "      {}: {}",
                    fix.message,
                    line(&edited(program, &fix.edits), source.position(first.span.start).line)
                );
            }
        }
    }
}
