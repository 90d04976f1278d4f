//! Whole processes, run in alternation, so that a busy machine slows them all alike.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use fastrand::Rng;
use minic_bench::slips::{Slip, Victim};
use minic_bench::{Shape, Style, generate};

use crate::{Result, SAMPLES, peers};

#[derive(clap::Args)]
pub struct Options {
    /// The size of the generated file
    #[arg(long, default_value_t = 20_000_000)]
    bytes: usize,
    /// How many times each command runs
    #[arg(long, default_value_t = 9)]
    rounds: usize,
    /// Leave gcc and clang out, which take most of the time
    #[arg(long)]
    quick: bool,
}

/// A command line, and the exit status that shows that it did its work.
#[derive(Clone)]
struct Job {
    words: Vec<String>,
    status: i32,
}

struct Bench<'a> {
    options: &'a Options,
    minic: String,
    folder: &'a Path,
    has_tcc: bool,
    has_taskset: bool,
}

pub fn run(options: &Options) -> Result {
    let folder = tempfile::tempdir()?;
    let (has_tcc, has_taskset) = (peers::is_installed("tcc"), peers::is_installed("taskset"));
    let bench =
        Bench { options, minic: build_minic()?.display().to_string(), folder: folder.path(), has_tcc, has_taskset };
    let source = generate(Shape::Mixed, Style::COMMON, options.bytes, 1);
    let big = bench.write("big.c", &source)?;
    println!("{} bytes, {} lines; medians of {} rounds\n", source.len(), source.lines().count(), options.rounds);
    bench.beside_compilers(&big)?;
    bench.scaling()?;
    bench.slips(&source, &big)?;
    bench.small_files()
}

fn build_minic() -> Result<PathBuf> {
    if cfg!(debug_assertions) {
        return Err("run this with `--release`".into());
    }
    let cargo = std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into());
    let mut build = Command::new(cargo);
    if !build
        .args(["build", "--quiet", "--release"])
        .current_dir(env!("CARGO_MANIFEST_DIR").to_owned() + "/..")
        .status()?
        .success()
    {
        return Err("minic did not build".into());
    }
    Ok(std::env::current_exe()?.with_file_name("minic"))
}

impl Bench<'_> {
    fn beside_compilers(&self, file: &str) -> Result {
        let mut rows =
            vec![("minic", self.minic(&[file])), ("minic --syntax-only", self.minic(&["--syntax-only", file]))];
        if self.has_taskset {
            rows.push(("minic, one core", self.minic(&[file]).on_cores("0")));
            rows.push(("minic --syntax-only, one core", self.minic(&["--syntax-only", file]).on_cores("0")));
        }
        let tcc = self.has_tcc.then_some(rows.len());
        rows.extend(tcc.map(|_| ("tcc -w -c", self.tcc(file))));
        for (name, compiler) in [("gcc -fsyntax-only", "gcc"), ("clang -fsyntax-only", "clang")] {
            if !self.options.quick && peers::is_installed(compiler) {
                rows.push((name, Job::new(&[compiler, "-w", "-fsyntax-only", file])));
            }
        }
        let times = alternate(&rows.iter().map(|(_, job)| job).collect::<Vec<_>>(), self.options.rounds)?;
        println!("{:<32}{:>10}{:>18}{:>14}", "", "time", "speed ÷ tcc's", "peak memory");
        for ((name, job), own) in rows.iter().zip(&times) {
            let speed = tcc.map_or("-".to_owned(), |tcc| format!("{:.2}", ratio(&times[tcc], own)));
            let memory =
                job.peak_kibibytes().map_or("no GNU time".to_owned(), |peak| format!("{:.1} MB", peak * 1024e-6));
            println!("{name:<32}{:>7.0} ms{speed:>18}{memory:>14}", 1e3 * median(own.clone()));
        }
        println!();
        Ok(())
    }

    fn scaling(&self) -> Result {
        for (name, shape) in [
            ("many functions", Shape::Mixed),
            ("one function", Shape::OneFunction),
            ("many globals", Shape::Declarations),
        ] {
            let small = self.write("small.c", &generate(shape, Style::COMMON, self.options.bytes / 10, 1))?;
            let large = self.write("large.c", &generate(shape, Style::COMMON, self.options.bytes, 1))?;
            self.compare(
                &format!("time of the full size ÷ of a tenth: {name}"),
                self.minic(&[&large]),
                self.minic(&[&small]),
                1,
            )?;
        }
        Ok(())
    }

    fn slips(&self, source: &str, clean: &str) -> Result {
        let (victim, mut rng) = (Victim::new(source), Rng::with_seed(1));
        let slips: Vec<Slip> =
            (50..source.lines().count()).step_by(100).map(|line| victim.slip_near(line, &mut rng)).collect();
        let broken = self.write("broken.c", &victim.with(&slips))?;
        let job = Job { status: 1, ..self.minic(&["--max-errors", "0", "--message-format", "short", &broken]) };
        self.compare("time with a slip in every 100 lines ÷ clean", job, self.minic(&[clean]), 1)
    }

    fn small_files(&self) -> Result {
        if self.has_tcc {
            let tiny = self.write("tiny.c", &fs::read_to_string(format!("{SAMPLES}/gcd.src"))?)?;
            self.compare("time on a 20-line file ÷ tcc's", self.minic(&[&tiny]), self.tcc(&tiny), 40)?;
        }
        if self.has_taskset {
            let write = |seed| self.write(&format!("{seed}.c"), &generate(Shape::Mixed, Style::COMMON, 20_000, seed));
            let files = (0..1_000).map(write).collect::<Result<Vec<_>>>()?;
            let job = self.minic(&files.iter().map(String::as_str).collect::<Vec<_>>());
            self.compare(
                "1,000 files of 20 kB: speed on two cores ÷ on one",
                job.clone().on_cores("0"),
                job.on_cores("0,1"),
                1,
            )?;
        }
        Ok(())
    }

    /// Prints the time of `above` over that of `below`.
    fn compare(&self, name: &str, above: Job, below: Job, repeats: usize) -> Result {
        let times = alternate(&[&above, &below], self.options.rounds * repeats)?;
        let [above, below] = [0, 1].map(|job| 1e3 * median(times[job].clone()));
        println!("{name:<56}{:>6.2}   ({above:.1} ms, {below:.1} ms)", ratio(&times[0], &times[1]));
        Ok(())
    }

    fn write(&self, name: &str, text: &str) -> Result<String> {
        let path = self.folder.join(name);
        fs::write(&path, text)?;
        Ok(path.display().to_string())
    }

    fn minic(&self, args: &[&str]) -> Job {
        Job::new(&[&[self.minic.as_str()], args].concat())
    }

    fn tcc(&self, file: &str) -> Job {
        Job::new(&["tcc", "-w", "-c", file, "-o", &self.folder.join("out.o").display().to_string()])
    }
}

impl Job {
    fn new(words: &[&str]) -> Self {
        Self { words: words.iter().map(|&word| word.to_owned()).collect(), status: 0 }
    }

    fn on_cores(mut self, cores: &str) -> Self {
        self.words.splice(..0, ["taskset", "-c", cores].map(str::to_owned));
        self
    }

    fn seconds(&self) -> Result<f64> {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).stdout(Stdio::null()).stderr(Stdio::null());
        let start = Instant::now();
        match command.status()? {
            status if status.code() == Some(self.status) => Ok(start.elapsed().as_secs_f64()),
            status => Err(format!("{} ended with {status}", self.words[0]).into()),
        }
    }

    fn peak_kibibytes(&self) -> Option<f64> {
        let output = Command::new("time").args(["-f", "%M"]).args(&self.words).output().ok()?;
        String::from_utf8_lossy(&output.stderr).lines().last()?.parse().ok()
    }
}

/// The times of each job, round by round.
fn alternate(jobs: &[&Job], rounds: usize) -> Result<Vec<Vec<f64>>> {
    let mut times = vec![Vec::new(); jobs.len()];
    for _ in 0..rounds.max(1) {
        for (job, times) in jobs.iter().zip(&mut times) {
            times.push(job.seconds()?);
        }
    }
    Ok(times)
}

/// The median of the ratios within each round.
fn ratio(above: &[f64], below: &[f64]) -> f64 {
    median(above.iter().zip(below).map(|(above, below)| above / below).collect())
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
