//! Times commands in alternation, so that a busy machine slows them all alike.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Result;

/// A command line, and the exit status that shows that it did its work.
#[derive(Clone)]
pub struct Job {
    pub words: Vec<String>,
    pub status: i32,
    /// Where it runs, if that matters.
    pub folder: Option<PathBuf>,
}

impl Job {
    pub fn new(words: &[&str]) -> Self {
        Self { words: words.iter().map(|&word| word.to_owned()).collect(), status: 0, folder: None }
    }

    pub fn on_cores(mut self, cores: &str) -> Self {
        self.words.splice(..0, ["taskset", "-c", cores].map(str::to_owned));
        self
    }

    pub fn seconds(&self) -> Result<f64> {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).stdout(Stdio::null()).stderr(Stdio::null());
        self.folder.iter().for_each(|folder| _ = command.current_dir(folder));
        let start = Instant::now();
        match command.status()? {
            status if status.code() == Some(self.status) => Ok(start.elapsed().as_secs_f64()),
            status => Err(format!("{} ended with {status}", self.words[0]).into()),
        }
    }

    /// By callgrind, on one thread.
    pub fn instructions(&self) -> Option<f64> {
        let mut valgrind = Command::new("valgrind");
        valgrind.args(["--tool=callgrind", "--callgrind-out-file=/dev/null"]).env("RAYON_NUM_THREADS", "1");
        let output = valgrind.args(&self.words).stdout(Stdio::null()).output().ok()?;
        String::from_utf8_lossy(&output.stderr).rsplit_once("Collected :")?.1.split_whitespace().next()?.parse().ok()
    }

    /// In millions of bytes.
    pub fn peak_memory(&self) -> Option<f64> {
        let output = Command::new("time").args(["-f", "%M"]).args(&self.words).stdout(Stdio::null()).output().ok()?;
        String::from_utf8_lossy(&output.stderr).lines().last()?.parse().ok().map(|kibibytes: f64| kibibytes * 1024e-6)
    }
}

/// The times of each job, round by round.
pub fn alternate(jobs: &[&Job], rounds: usize) -> Result<Vec<Vec<f64>>> {
    let mut times = vec![Vec::new(); jobs.len()];
    for _ in 0..rounds.max(1) {
        for (job, times) in jobs.iter().zip(&mut times) {
            times.push(job.seconds()?);
        }
    }
    Ok(times)
}

/// The median of the ratios within each round.
pub fn ratio(above: &[f64], below: &[f64]) -> f64 {
    median(above.iter().zip(below).map(|(above, below)| above / below).collect())
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
