//! `minic grammar …`, with files and a terminal.

use std::path::Path;

use minic::workbench::args::Command;
use minic::workbench::{self, Host, Reply};

use crate::console::{Console, Status};
use crate::files;

pub fn run(command: &Command, console: &mut Console) {
    let output = command.common().output.as_deref();
    if let Err(message) = files::refuse_to_overwrite(output, command.inputs()) {
        return console.fail(Status::WrongCall, &message);
    }
    let read = |path: &Path| files::read(path).map_err(|error| files::reason(&error));
    let terminal = terminal_size::terminal_size_of(std::io::stdout()).filter(|_| output.is_none());
    let host = Host { read: &read, messages: console.human, width: terminal.map(|(width, _)| width.0) };
    let Reply { out, err, status } = workbench::run(command, host);
    out.iter().for_each(|text| console.deliver(text.as_bytes(), output));
    console.err(&err);
    console.raise(status);
}
