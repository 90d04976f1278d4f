//! From the arguments to the files that are checked, each with its settings.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use minic::Language;

use crate::args::CheckArgs;
use crate::console::{Console, Status};
use crate::settings::Settings;
use crate::{files, folders};

/// One file to check.
pub struct Job {
    pub path: PathBuf,
    folder: Arc<Folder>,
}

struct Folder {
    /// With no links and no `..` in it.
    real: PathBuf,
    settings: Settings,
}

impl Job {
    pub fn settings(&self) -> &Settings {
        &self.folder.settings
    }

    pub fn language(&self) -> Language {
        self.settings().options.language
    }

    /// What the file is known by when another one includes it.
    pub fn identity(&self) -> PathBuf {
        self.folder.real.join(self.path.file_name().unwrap_or_default())
    }
}

/// A file whose settings have an error is left out, since its verdict could be wrong.
pub fn of(args: &CheckArgs, console: &mut Console) -> Vec<Job> {
    let (mut jobs, mut known, mut reported) = (Vec::new(), HashMap::new(), HashSet::new());
    for argument in &args.files {
        let is_folder = !files::is_stdin(argument) && argument.is_dir();
        let inside = is_folder.then(|| folders::programs(argument, language_in(args, argument)));
        for path in inside.unwrap_or_else(|| vec![Ok(argument.clone())]) {
            let job = path.and_then(|path| {
                let parent = path.parent().unwrap_or(&path);
                let folder = known.entry(parent.to_owned()).or_insert_with(|| folder(args, parent)).clone()?;
                Ok(Job { path, folder })
            });
            match job {
                Ok(job) => jobs.push(job),
                Err(message) if reported.insert(message.clone()) => console.fail(Status::WrongCall, &message),
                Err(_) => {}
            }
        }
    }
    if args.fix {
        // The programs that include a header should find it fixed.
        jobs.sort_by_key(|job| job.path.extension().is_none_or(|end| end != "h"));
    }
    jobs
}

/// For what is said about no single file. If the settings have an error, checking a file will say so.
pub fn language_in(args: &CheckArgs, path: &Path) -> Language {
    folder(args, path)
        .map_or(args.lang.map(Language::from).unwrap_or_default(), |folder| folder.settings.options.language)
}

fn folder(args: &CheckArgs, path: &Path) -> Result<Arc<Folder>, String> {
    // If the folder is not there, reading the file will say so.
    let real = fs::canonicalize(Path::new(".").join(path)).ok();
    let settings = real.as_deref().filter(|_| !args.isolated).map(Settings::nearest).transpose()?;
    Ok(Arc::new(Folder { real: real.unwrap_or_default(), settings: settings.unwrap_or_default().overridden_by(args) }))
}
