//! Standard output, standard error and the exit status.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::ColorChoice;
use minic::diagnostics::printable;
use minic::render::MessageFormat;

use crate::{files, writing};

/// The worst one met is the exit status.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success = 0,
    BadInput = 1,
    /// Or a file that cannot be read or written.
    WrongCall = 2,
}

pub struct Console {
    /// [`MessageFormat::Human`], or its coloured form.
    pub human: MessageFormat,
    status: Status,
    is_out_closed: bool,
}

impl Console {
    pub fn new(color: ColorChoice) -> Self {
        let is_colored = match color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                io::stderr().is_terminal()
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
            }
        };
        let human = if is_colored { MessageFormat::Colored } else { MessageFormat::Human };
        Self { human, status: Status::Success, is_out_closed: false }
    }

    /// A reader that has left, as `head` does, is no failure.
    pub fn out(&mut self, bytes: &[u8]) {
        if self.is_out_closed || bytes.is_empty() {
            return;
        }
        let mut stdout = io::stdout().lock();
        if let Err(error) = stdout.write_all(bytes).and_then(|()| stdout.flush()) {
            self.is_out_closed = true;
            if error.kind() != ErrorKind::BrokenPipe {
                self.fail(Status::WrongCall, &format!("cannot write the output: {}", files::reason(&error)));
            }
        }
    }

    /// Writes to `path`, or with none to standard output.
    pub fn deliver(&mut self, bytes: &[u8], path: Option<&Path>) {
        let Some(path) = path.filter(|path| !files::is_stdin(path)) else { return self.out(bytes) };
        let written = match writing::descriptor(path) {
            Some(1) => return self.out(bytes),
            Some(2) => io::stderr().write_all(bytes),
            _ => writing::write(path, bytes),
        };
        if let Err(error) = written {
            self.fail(Status::WrongCall, &format!("cannot write {}: {}", path.display(), files::reason(&error)));
        }
    }

    /// If this fails, there is nowhere left to say so.
    pub fn err(&mut self, text: &str) {
        _ = io::stderr().write_all(text.as_bytes());
    }

    pub fn fail(&mut self, status: Status, message: &str) {
        self.err(&format!("error: {}\n", printable(message)));
        self.raise(status);
    }

    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    pub fn exit_code(&self) -> ExitCode {
        ExitCode::from(self.status as u8)
    }
}
