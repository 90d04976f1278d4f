//! `minic grammar …`, with files and a terminal.

use std::path::{Path, PathBuf};

use minic::workbench::args::Command;
use minic::workbench::{self, Host, Reply};
use minic_files as files;
use minic_files::Reason;
use minic_files::folders;
use minic_files::settings::Settings;

use crate::console::{Console, Status};

pub fn run(mut command: Command, settings: Settings, console: &mut Console) {
    let common = command.common_mut();
    if common.lang.is_none() {
        let folder = folders::real(common.file.parent().unwrap_or(&common.file));
        console.err(&settings.note_on_unused([&*folder].into_iter()));
        common.lang = settings.lang;
    }
    let (language, command) = (common.language(), &command);
    let output = command.common().output.as_deref();
    let list = |path: &Path| path.is_dir().then(|| folders::handed_in(path, command.own_files()));
    let inputs: Vec<PathBuf> = command.inputs().flat_map(|it| list(it).unwrap_or_else(|| vec![it.into()])).collect();
    if let Err(message) = files::refuse_to_overwrite(output, inputs.iter().map(PathBuf::as_path)) {
        return console.fail(Status::WrongCall, &message);
    }
    let is_named = |path: &Path| command.inputs().any(|it| it == path);
    let read = |path: &Path| match folders::obstacle(path).filter(|_| !is_named(path)) {
        Some(why) => Err(why.words(language)),
        None => files::read(path).map_err(|error| Reason::from(&error).words(language)),
    };
    let terminal = terminal_size::terminal_size_of(std::io::stdout()).filter(|_| output.is_none());
    let host = Host { read: &read, list: &list, messages: console.human, width: terminal.map(|(width, _)| width.0) };
    let Reply { out, err, status } = workbench::run(command, host);
    out.iter().for_each(|bytes| console.deliver(bytes, output));
    console.err(&err);
    console.raise(status);
}
