//! From the arguments to the programs that are checked, and to the files that `-o` writes.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use minic::Language;
use minic_files::{self as files, folders};
use minic_messages::{Trouble, verbatim};

use super::args::{Args, Form};

pub struct Input {
    pub path: PathBuf,
    /// Its path inside the folder that was named, or else its own name.
    pub inner: PathBuf,
    pub output: Option<PathBuf>,
}

pub fn of(args: &Args, language: Language) -> Result<Vec<Input>, String> {
    if args.files.iter().chain([&args.grammar]).filter(|path| files::is_stdin(path)).count() > 1 {
        return Err(Trouble::StdinTwice.words(language));
    }
    let input = |path: &Path, inner: &Path| {
        let output = args
            .output
            .as_ref()
            .zip(args.emit)
            .map(|(folder, form)| folder.join(inner).with_added_extension(form.extension()));
        Input { path: path.into(), inner: inner.into(), output }
    };
    let mut inputs = Vec::new();
    for argument in &args.files {
        if files::is_stdin(argument) {
            inputs.push(input(argument, "stdin".as_ref()));
        } else if argument.is_dir() {
            let (found, before) = (folders::handed_in(argument, [args.grammar.as_path()].into_iter()), inputs.len());
            inputs.extend(
                found.iter().filter(|it| is_program(it)).map(|it| input(it, it.strip_prefix(argument).unwrap_or(it))),
            );
            if inputs.len() == before {
                return Err(Trouble::EmptyFolder(verbatim(files::name(argument))).words(language));
            }
        } else {
            inputs.push(input(argument, argument.file_name().unwrap_or_default().as_ref()));
        }
    }
    refuse_losses(&inputs, &args.grammar).map(|()| inputs)
}

/// A link is left out, since it may lead outside the folder. So are grammars, settings, and what `-o` has written.
fn is_program(path: &Path) -> bool {
    let mut others = Form::value_variants().iter().map(|form| form.extension()).chain(["grammar", "g4"]);
    let is_other = others.any(|it| path.extension() == Some(it.as_ref())) || path.ends_with("minic.toml");
    !is_other && folders::obstacle(path).is_none()
}

/// An output must not take the place of an input, or of another output.
fn refuse_losses(inputs: &[Input], grammar: &Path) -> Result<(), String> {
    let paths = inputs.iter().filter(|it| it.output.is_some()).map(|it| it.path.as_path());
    let read: HashSet<PathBuf> = paths.chain([grammar]).filter_map(|it| it.canonicalize().ok()).collect();
    let mut written = HashMap::new();
    for (path, output) in inputs.iter().filter_map(|it| Some((&it.path, it.output.as_ref()?))) {
        if output.canonicalize().is_ok_and(|it| read.contains(&it)) {
            return Err(format!("`-o` would overwrite the input {}; name another folder", output.display()));
        }
        if let Some(other) = written.insert(output, path).filter(|&other| other != path) {
            let (other, path, output) = (other.display(), path.display(), output.display());
            return Err(format!("{other} and {path} would both be written to {output}; name a folder that holds both"));
        }
    }
    Ok(())
}
