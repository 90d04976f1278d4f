//! From the arguments to the files that are checked.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use minic_files as files;
use minic_files::folders;
use minic_files::settings::Settings;
use minic_preprocessor::FileKind;

use crate::args::CheckArgs;
use crate::console::{Console, Status};

/// One file to check.
pub struct Job {
    pub path: PathBuf,
    /// Its folder, with no links and no `..` in it.
    pub folder: Arc<Path>,
    /// If it was found in a folder, its headers must lie in one of these. They have no links and no `..` in them.
    pub header_folders: Option<Arc<[PathBuf]>>,
}

impl Job {
    /// What the file is known by when another one includes it.
    pub fn identity(&self) -> PathBuf {
        self.folder.join(self.path.file_name().unwrap_or_default())
    }
}

pub fn of(args: &CheckArgs, settings: &Settings, console: &mut Console) -> Vec<Job> {
    let (mut jobs, mut real_folders) = (Vec::new(), HashMap::<PathBuf, Arc<Path>>::new());
    for argument in &args.files {
        let (paths, header_folders) = if !files::is_stdin(argument) && argument.is_dir() {
            let allowed = [argument].into_iter().chain(&settings.trusted_folders);
            let allowed = allowed.filter_map(|folder| fs::canonicalize(folder).ok()).collect();
            (folders::programs(argument, settings.options.language), Some(allowed))
        } else {
            (vec![Ok(argument.clone())], None)
        };
        for path in paths {
            match path {
                Ok(path) => {
                    let parent = path.parent().unwrap_or(&path);
                    let real = real_folders.entry(parent.to_owned()).or_insert_with(|| folders::real(parent).into());
                    jobs.push(Job { folder: real.clone(), header_folders: header_folders.clone(), path });
                }
                Err(message) => console.fail(Status::WrongCall, &message),
            }
        }
    }
    if args.fix {
        // The programs that include a header should find it fixed.
        jobs.sort_by_key(|job| FileKind::of(&job.path) != Some(FileKind::Header));
    }
    jobs
}
