//! The speed and the memory of whole processes.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use minic_bench::mix::Mix;
use minic_bench::slips::{Slip, Victim};
use minic_bench::{Shape, Style, generate};

use crate::jobs::{Job, alternate, median, ratio};
use crate::{Result, SAMPLES, folders, peers, students};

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
    /// A file of pairs, as for `students`, whose mended programs are to be timed too
    #[arg(long, value_name = "PATH")]
    students: Option<PathBuf>,
    /// A folder of real programs, on which instructions are to be counted too
    #[arg(long, value_name = "FOLDER")]
    coursework: Option<PathBuf>,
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
    println!("medians of {} rounds\n", options.rounds);
    bench.beside_compilers("`int`, `float` and `void`", &source)?;
    bench.beside_compilers("the whole language", &generate(Shape::Whole, Style::COMMON, options.bytes, 1))?;
    bench.scaling()?;
    bench.slips(&source, &big)?;
    bench.small_files()?;
    bench.class()?;
    bench.coursework()?;
    bench.nonsense()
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
    fn beside_compilers(&self, title: &str, source: &str) -> Result {
        let file = &self.write("program.c", source)?;
        println!("{title}: {} bytes, {} lines\n{}", source.len(), source.lines().count(), Mix::of([source]));
        let mut rows =
            vec![("minic", self.minic(&[file])), ("minic --syntax-only", self.minic(&["--syntax-only", file]))];
        let tcc = self.has_tcc.then_some(rows.len());
        rows.extend(tcc.map(|_| ("tcc -w -c", self.tcc(file))));
        for (name, compiler) in [("gcc -fsyntax-only", "gcc"), ("clang -fsyntax-only", "clang")] {
            if !self.options.quick && peers::is_installed(compiler) {
                rows.push((name, Job::new(&[compiler, "-w", "-fsyntax-only", file])));
            }
        }
        let times = alternate(&rows.iter().map(|(_, job)| job).collect::<Vec<_>>(), self.options.rounds)?;
        println!("{:<32}{:>10}{:>18}{:>30}", "", "time", "speed ÷ tcc's", "peak memory");
        for ((name, job), own) in rows.iter().zip(&times) {
            let speed = tcc.map_or("-".to_owned(), |tcc| format!("{:.2}", ratio(&times[tcc], own)));
            let memory = job.peak_memory().map_or("no GNU time".to_owned(), |peak| {
                format!("{peak:.1} MB, {:.2} × the file", 1e6 * peak / source.len() as f64)
            });
            println!("{name:<32}{:>7.0} ms{speed:>18}{memory:>30}", 1e3 * median(own.clone()));
        }
        if self.has_tcc && peers::is_installed("valgrind") {
            let [minic, tcc] = [self.minic(&[file]), self.tcc(file)].map(|job| job.instructions().unwrap_or(f64::NAN));
            let per_byte = |count: f64| count / source.len() as f64;
            println!(
                "{:<64}{:>6.2}   ({:.0} and {:.0} a byte)",
                "instructions ÷ tcc's",
                minic / tcc,
                per_byte(minic),
                per_byte(tcc)
            );
        }
        println!();
        Ok(())
    }

    fn scaling(&self) -> Result {
        for (name, shape) in [
            ("many functions", Shape::Mixed),
            ("the whole language", Shape::Whole),
            ("one function", Shape::OneFunction),
            ("many globals", Shape::Declarations),
            ("prototypes", Shape::Prototypes),
            ("assignments", Shape::Assignments),
        ] {
            let small = self.write("small.src", &generate(shape, Style::COMMON, self.options.bytes / 10, 1))?;
            let large = self.write("large.src", &generate(shape, Style::COMMON, self.options.bytes, 1))?;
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
        let semicolon = std::iter::repeat_with(|| victim.lost_semicolon(&mut rng)).take(100).flatten().next();
        for (title, slips) in [("one lost `;`", Vec::from_iter(semicolon)), ("a slip in every 100 lines", slips)] {
            let broken = self.write("broken.c", &victim.with(&slips))?;
            let listing = |file| self.minic(&["--max-errors", "0", "--message-format", "short", file]);
            let job = Job { status: 1, ..listing(&broken) };
            self.compare(&format!("time with {title} ÷ clean"), job, listing(clean), 1)?;
        }
        Ok(())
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

    fn class(&self) -> Result {
        let Some(path) = self.options.students.as_ref().filter(|_| self.has_tcc) else {
            println!("a class's programs are skipped: they need tcc, and `--students PATH`");
            return Ok(());
        };
        // One call of tcc stops at the first program that it rejects, so both get only those that it takes.
        let mut pairs = students::read(path)?;
        pairs.retain(|pair| self.write("trial.c", &pair.mended).and_then(|file| self.tcc(&file).seconds()).is_ok());
        let names: Vec<String> = (0..pairs.len()).map(|number| format!("student{number}.c")).collect();
        names.iter().zip(&pairs).try_for_each(|(name, pair)| self.write(name, &pair.mended).map(drop))?;
        let in_folder = |start: &[&str], status| {
            let words: Vec<&str> = start.iter().copied().chain(names.iter().map(String::as_str)).collect();
            Job { status, folder: Some(self.folder.to_owned()), ..Job::new(&words) }
        };
        let has_errors = pairs.iter().any(|pair| !peers::minic(&pair.mended).lines.is_empty());
        let minic = in_folder(&[&self.minic], has_errors.into());
        let each = in_folder(&["sh", "-c", "for file; do tcc -w -c $file -o out.o; done", "sh"], 0);
        let title = |how| format!("{} students' programs: speed ÷ tcc's {how}", pairs.len());
        self.compare(&title("in one call"), in_folder(&["tcc", "-w", "-c"], 0), minic.clone(), 1)?;
        self.compare(&title("in a call each"), each, minic, 1)?;

        let mut by_size: Vec<&str> = pairs.iter().map(|pair| pair.mended.as_str()).collect();
        by_size.sort_by_key(|program| program.len());
        let typical = self.write("typical.c", by_size.get(by_size.len() / 2).ok_or("tcc takes none of them")?)?;
        self.compare("time on the one of median size ÷ tcc's", self.minic(&[&typical]), self.tcc(&typical), 40)
    }

    /// Takes each different file once, if it is in ASCII and is a right program by itself.
    fn coursework(&self) -> Result {
        let Some(folder) = self.options.coursework.as_ref().filter(|_| peers::is_installed("valgrind")) else {
            println!("real coursework is skipped: it needs valgrind, and `--coursework FOLDER`");
            return Ok(());
        };
        let texts = folders::c_files(folder)?.into_iter().filter_map(|path| fs::read_to_string(path).ok());
        let programs = BTreeSet::from_iter(texts.filter(|text| text.is_ascii() && peers::minic(text).lines.is_empty()));
        fs::create_dir(self.folder.join("coursework"))?;
        programs
            .iter()
            .enumerate()
            .try_for_each(|(number, text)| self.write(&format!("coursework/{number}.c"), text).map(drop))?;
        let bytes = programs.iter().map(String::len).sum::<usize>();
        let count =
            self.minic(&[&self.folder.join("coursework").display().to_string()]).instructions().unwrap_or(f64::NAN);
        let title = format!("{} files of coursework, {bytes} bytes: instructions a byte", programs.len());
        println!("{title:<64}{:>6.0}\n{}", count / bytes as f64, Mix::of(programs.iter().map(String::as_str)));
        Ok(())
    }

    /// A text that is all errors.
    fn nonsense(&self) -> Result {
        let file = self.write("nonsense.src", &"x = = ; ".repeat(300_000))?;
        for (title, args) in [("50 errors", &[file.as_str()][..]), ("--emit json", &["--emit", "json", &file])] {
            let job = Job { status: 1, ..self.minic(args) };
            let seconds = median(alternate(&[&job], self.options.rounds)?.concat());
            println!("{:<64}{seconds:>6.2} s, {}", format!("2.4 MB of `x = = ; ` on one line: {title}"), memory(&job));
        }
        Ok(())
    }

    /// Prints the time of `above` over that of `below`.
    fn compare(&self, name: &str, above: Job, below: Job, repeats: usize) -> Result {
        let times = alternate(&[&above, &below], self.options.rounds * repeats)?;
        let [above, below] = [0, 1].map(|job| 1e3 * median(times[job].clone()));
        println!("{name:<64}{:>6.2}   ({above:.1} ms, {below:.1} ms)", ratio(&times[0], &times[1]));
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

fn memory(job: &Job) -> String {
    job.peak_memory().map_or("no GNU time".to_owned(), |peak| format!("{peak:.1} MB"))
}
