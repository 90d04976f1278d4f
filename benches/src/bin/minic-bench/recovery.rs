//! One slip should give one error, in its place.

use std::fs;
use std::path::PathBuf;

use fastrand::Rng;
use minic::diagnostics::edited;
use minic::render::{MessageFormat, Source};
use minic_bench::slips::{Slip, Victim};
use minic_bench::{Shape, Style, generate, tokens};

use crate::peers::Verdict;
use crate::{Result, SAMPLES, peers, percent};

#[derive(clap::Args)]
pub struct Options {
    /// How many cases for each measure
    #[arg(long, default_value_t = 1_000)]
    cases: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// What the generated programs are made of
    #[arg(long, default_value = "whole")]
    shape: Shape,
    /// Print each slip that minic gets wrong
    #[arg(long)]
    show_misses: bool,
    /// Leave gcc and clang out
    #[arg(long)]
    alone: bool,
    /// Valid programs to use for every case, in place of the samples and generated ones
    files: Vec<PathBuf>,
}

struct Case {
    original: String,
    text: String,
    slips: Vec<Slip>,
}

pub fn run(options: &Options) -> Result {
    let mut rng = Rng::with_seed(options.seed);
    let written = written_programs(&options.files)?;
    let mut cases = |plant: &dyn Fn(&Victim<'_>, &mut Rng) -> Option<Vec<Slip>>| {
        let attempts = (0..options.cases * 1_000).filter_map(|_| {
            let original = if options.files.is_empty() && rng.u8(..4) > 0 {
                generate(options.shape, Style::random(&mut rng), rng.usize(600..2_500), rng.u64(..))
            } else {
                rng.choice(&written)?.clone()
            };
            let victim = Victim::new(&original);
            let slips = plant(&victim, &mut rng)?;
            let is_rejected = |slips: &[Slip]| !minic::check_syntax(&victim.with(slips)).is_empty();
            let text = (slips.chunks(1).all(is_rejected) && is_rejected(&slips)).then(|| victim.with(&slips))?;
            Some(Case { original, text, slips })
        });
        attempts.take(options.cases).collect::<Vec<_>>()
    };
    let single = cases(&|victim, rng| Some(vec![victim.random_slip(rng)]));
    let triple = cases(&three_slips);
    let semicolons = cases(&|victim, rng| Some(vec![victim.lost_semicolon(rng)?]));
    let neighbours = cases(&|victim, rng| {
        let first = victim.random_slip(rng);
        Some(vec![first.clone(), victim.slip_below(&first, rng)?])
    });
    let characters = cases(&|victim, rng| Some(vec![victim.character_slip(rng)?]));

    let kinds = [&single, &triple, &neighbours, &characters];
    let mut columns = vec![(
        "minic",
        scores(&kinds.map(|cases| cases.iter().map(|case| (case, peers::minic(&case.text))).collect())),
    )];
    for (compiler, flags) in [("gcc", &["-w"][..]), ("clang", &["-w", "-ferror-limit=0"])] {
        if !options.alone && peers::is_installed(compiler) {
            let [single, triple, neighbours, characters] = kinds.map(|cases| theirs(compiler, flags, cases, &written));
            columns.push((compiler, scores(&[single?, triple?, neighbours?, characters?])));
        }
    }
    println!("{:<60}{}", "", columns.iter().map(|(name, _)| format!("{name:>9}")).collect::<String>());
    for (row, (title, _)) in columns[0].1.iter().enumerate() {
        println!(
            "{title:<60}{}",
            columns.iter().map(|(_, scores)| format!("{:>9}", scores[row].1)).collect::<String>()
        );
    }

    let fixed =
        |case: &Case| minic::fix(case.text.as_bytes(), minic::check).and_then(|bytes| String::from_utf8(bytes).ok());
    let restored = semicolons.iter().filter(|case| fixed(case).as_ref() == Some(&case.original)).count();
    println!("\na `;` lost at a line's end is restored by --fix: {}", percent(restored, semicolons.len()));
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let undone: Vec<bool> =
        single.iter().filter_map(|case| Some(squeezed(&fixed(case)?) == squeezed(&case.original))).collect();
    let exact = percent(undone.iter().filter(|&&is_undone| is_undone).count(), undone.len());
    println!(
        "single slips that --fix changes: {}; of those, back to the original: {exact}",
        percent(undone.len(), single.len())
    );
    let warnings = |text: &str| minic::check(text).iter().filter(|it| !it.is_error()).count();
    let echoes = |case: &&Case| warnings(&case.text) > warnings(&case.original);
    println!("single slips that bring a warning: {}", percent(single.iter().filter(echoes).count(), single.len()));

    let is_miss = |case: &&Case| !is_hit(&case.slips, &peers::minic(&case.text).lines) || echoes(case);
    single.iter().chain(&characters).filter(|case| options.show_misses && is_miss(case)).for_each(show);
    triple.iter().filter(|case| options.show_misses && peers::minic(&case.text).lines.len() != 3).for_each(show);
    neighbours.iter().filter(|case| options.show_misses && peers::minic(&case.text).lines.len() != 2).for_each(show);
    semicolons.iter().filter(|case| options.show_misses && fixed(case).as_ref() != Some(&case.original)).for_each(show);
    for case in single.iter().filter(|_| options.show_misses) {
        if let Some(text) = fixed(case).filter(|text| squeezed(text) != squeezed(&case.original)) {
            print!("\nafter --fix:");
            show(&Case { original: case.text.clone(), text, slips: Vec::new() });
        }
    }
    Ok(())
}

fn written_programs(files: &[PathBuf]) -> Result<Vec<String>> {
    let mut paths = files.to_vec();
    if paths.is_empty() {
        let samples = fs::read_dir(SAMPLES)?;
        paths = samples.filter_map(|entry| Some(entry.ok()?.path())).filter(|path| path.is_file()).collect();
        paths.sort();
    }
    let read = |path: &PathBuf| match fs::read_to_string(path)? {
        text if peers::minic(&text).lines.is_empty() && text.contains(';') => Ok(text),
        _ => Err(format!("{} is not a valid program", path.display()).into()),
    };
    paths.iter().map(read).collect()
}

fn three_slips(victim: &Victim<'_>, rng: &mut Rng) -> Option<Vec<Slip>> {
    let mut slips: Vec<Slip> = (0..3).map(|_| victim.random_slip(rng)).collect();
    slips.sort_by_key(|slip| *slip.lines.start());
    slips.windows(2).all(|pair| *pair[1].lines.start() >= pair[0].lines.end() + 5).then_some(slips)
}

type Outcome<'a> = (&'a Case, Verdict);

/// Leaves out the programs that are not C even with no slip.
fn theirs<'a>(compiler: &str, flags: &[&str], cases: &'a [Case], written: &[String]) -> Result<Vec<Outcome<'a>>> {
    let verdicts = peers::error_lines(compiler, flags, &written.iter().map(String::as_str).collect::<Vec<_>>())?;
    let not_c: Vec<&String> =
        written.iter().zip(verdicts).filter(|(_, lines)| !lines.is_empty()).map(|(it, _)| it).collect();
    let cases: Vec<&Case> = cases.iter().filter(|case| !not_c.contains(&&case.original)).collect();
    let verdicts = peers::verdicts(compiler, flags, &cases.iter().map(|case| case.text.as_str()).collect::<Vec<_>>())?;
    Ok(cases.into_iter().zip(verdicts).collect())
}

fn is_hit(slips: &[Slip], lines: &[usize]) -> bool {
    matches!(lines, [line] if slips[0].lines.contains(line))
}

/// Each measure's title and figure.
fn scores([single, triple, neighbours, characters]: &[Vec<Outcome<'_>>; 4]) -> Vec<(&'static str, String)> {
    let share = |outcomes: &[Outcome<'_>], is_good: &dyn Fn(&Case, &Verdict) -> bool| {
        percent(outcomes.iter().filter(|(case, verdict)| is_good(case, verdict)).count(), outcomes.len())
    };
    let one_each = |case: &Case, verdict: &Verdict| verdict.lines.len() == case.slips.len();
    let is_placed = |case: &Case, verdict: &Verdict| is_hit(&case.slips, &verdict.lines);
    let is_undone =
        |case: &Case, verdict: &Verdict| tokens(&edited(&case.text, &verdict.edits)) == tokens(&case.original);
    let mean = single.iter().map(|(_, verdict)| verdict.lines.len()).sum::<usize>() as f64 / single.len() as f64;
    vec![
        ("cases of one token", single.len().to_string()),
        ("one token: exactly one error", share(single, &one_each)),
        ("  and on its line", share(single, &is_placed)),
        ("  errors per slip", format!("{mean:.2}")),
        ("  the suggestion gives back the original", share(single, &is_undone)),
        ("one character: exactly one error, on its line", share(characters, &is_placed)),
        ("  the suggestion gives back the original", share(characters, &is_undone)),
        ("two slips on neighbouring lines: exactly two errors", share(neighbours, &one_each)),
        ("  fewer than two", share(neighbours, &|_, verdict| verdict.lines.len() < 2)),
        ("three slips, five or more lines apart: exactly three errors", share(triple, &one_each)),
    ]
}

fn show(case: &Case) {
    println!();
    for (number, (before, after)) in
        case.original.lines().zip(case.text.lines()).enumerate().filter(|(_, (a, b))| a != b)
    {
        println!("{0:>4} - {before}\n{0:>4} + {after}", number + 1);
    }
    let source = Source::new("", &case.text);
    minic::check(&case.text)
        .iter()
        .for_each(|diagnostic| print!("{}", source.render(diagnostic, MessageFormat::Short)));
}
