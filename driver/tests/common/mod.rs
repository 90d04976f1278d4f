//! Helpers for tests of the real binary.
#![allow(dead_code, reason = "each test file uses only some of them")]

pub mod lsp;

use std::path::Path;

use assert_cmd::Command;

/// The exit status, standard output and standard error of a run.
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// Runs `minic` from the root of the checkout.
pub fn minic(args: &[&str], stdin: impl Into<Vec<u8>>) -> Run {
    minic_in(Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/..")), args, stdin)
}

fn minic_in(folder: &Path, args: &[&str], stdin: impl Into<Vec<u8>>) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_minic"));
    command.current_dir(folder).args(args).write_stdin(stdin);
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

/// A temporary folder with files in it.
pub struct Folder(pub tempfile::TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Runs `minic` here. The arguments are separated by blanks.
    pub fn minic(&self, args: &str) -> Run {
        self.minic_inside("", args)
    }

    pub fn minic_inside(&self, subfolder: &str, args: &str) -> Run {
        minic_in(&self.0.path().join(subfolder), &args.split(' ').collect::<Vec<_>>(), "")
    }

    /// The exit status, and each message in the short format up to its code.
    pub fn places(&self, args: &str) -> (i32, Vec<String>) {
        let run = self.minic(&format!("--message-format=short {args}"));
        (run.status, run.err.lines().map(|line| line.split_inclusive(']').next().unwrap().to_owned()).collect())
    }
}
