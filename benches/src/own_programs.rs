//! Reads the programs that `MINIC_BENCH` names.

use std::env;
use std::path::{Path, PathBuf};

use minic::{Language, Options, Unit};
use minic_files::headers::Headers;

/// The file or the folder, if the variable is set.
pub fn chosen() -> Option<PathBuf> {
    let path = env::var_os("MINIC_BENCH").filter(|path| !path.is_empty())?;
    // Cargo runs a benchmark in the folder of its package. A shell remembers where the user is.
    let start = env::var_os("PWD").unwrap_or_else(|| concat!(env!("CARGO_MANIFEST_DIR"), "/..").into());
    Some(Path::new(&start).join(path))
}

/// The program at `path`, or each one in that folder, with its own headers.
pub fn read(path: &Path) -> Result<Vec<Unit<'static>>, String> {
    let (language, headers) = (Language::English, Headers::default());
    let paths = if path.is_dir() { minic_files::folders::programs(path, language) } else { vec![Ok(path.to_owned())] };
    let unit = |path: PathBuf| {
        let bytes = minic_files::read(&path).map_err(|error| minic_files::cannot_read(&path, &error, language))?;
        let text = minic::decode(bytes).map_err(|error| format!("{}: {}", path.display(), error.message))?;
        Ok(Unit::new(&path, &text, &Options::default(), &headers.loader(language, None)).into_owned())
    };
    let units = paths.into_iter().map(|path| unit(path?)).collect::<Result<Vec<_>, String>>()?;
    if units.iter().all(|unit| unit.parsed_text().is_empty()) {
        return Err(format!("{} has no text to measure", path.display()));
    }
    Ok(units)
}
