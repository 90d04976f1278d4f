//! Standard output, standard error and the exit status.

use std::io::{self, ErrorKind, IsTerminal, Read, Seek, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::ColorChoice;
use minic::Language;
use minic::diagnostics::printable;
use minic::render::MessageFormat;
pub use minic::workbench::Status;
use minic_files as files;
use minic_files::Reason;

use crate::args::Messages;
use crate::writing;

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

    pub fn format(&self, choice: Messages) -> MessageFormat {
        match choice {
            Messages::Human => self.human,
            Messages::Short => MessageFormat::Short,
            Messages::Json => MessageFormat::Json,
        }
    }

    /// Writes diagnostics where their format belongs.
    pub fn print(&mut self, format: MessageFormat, messages: &str) {
        if format == MessageFormat::Json { self.out(messages.as_bytes()) } else { self.err(messages) }
    }

    pub fn out(&mut self, bytes: &[u8]) {
        if !self.is_out_closed && !bytes.is_empty() {
            let mut stdout = io::stdout().lock();
            stdout.write_all(bytes).and_then(|()| stdout.flush()).unwrap_or_else(|error| self.lose_out(&error));
        }
    }

    /// Notes that writing the output failed. A reader that has left, as `head` does, is no failure.
    pub fn lose_out(&mut self, error: &io::Error) {
        if !std::mem::replace(&mut self.is_out_closed, true) && error.kind() != ErrorKind::BrokenPipe {
            self.fail(Status::WrongCall, &format!("cannot write the output: {}", reason(error)));
        }
    }

    pub fn is_out_closed(&self) -> bool {
        self.is_out_closed
    }

    /// Writes to `path`, or with none to standard output.
    pub fn deliver(&mut self, bytes: &[u8], path: Option<&Path>) {
        match path {
            Some(path) => self.deliver_from(&mut io::Cursor::new(bytes), path),
            None => self.out(bytes),
        }
    }

    pub fn deliver_from(&mut self, content: &mut (impl Read + Seek), path: &Path) {
        let written = match if files::is_stdin(path) { Some(1) } else { writing::descriptor(path) } {
            Some(1) => {
                let copied = writing::copy(content, .., &mut io::stdout()).and_then(|()| io::stdout().flush());
                return copied.unwrap_or_else(|error| self.lose_out(&error));
            }
            Some(2) => writing::copy(content, .., &mut io::stderr()),
            _ => writing::write(path, content),
        };
        if let Err(error) = written {
            self.fail(Status::WrongCall, &format!("cannot write {}: {}", path.display(), reason(&error)));
        }
    }

    /// If this fails, there is nowhere left to say so.
    pub fn err(&mut self, text: &str) {
        _ = match self.human {
            // A Windows console must be told to show colours.
            MessageFormat::Colored => anstream::AutoStream::always(io::stderr()).write_all(text.as_bytes()),
            _ => io::stderr().write_all(text.as_bytes()),
        };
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

fn reason(error: &io::Error) -> String {
    Reason::from(error).words(Language::English)
}
