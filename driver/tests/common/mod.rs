//! Helpers for tests of the real binary.

use assert_cmd::Command;

/// The exit status, standard output and standard error of a run.
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// Runs `minic` from the root of the checkout.
pub fn minic(args: &[&str], stdin: impl Into<Vec<u8>>) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_minic"));
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/..")).args(args).write_stdin(stdin);
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}
