//! `minic.toml`

use std::collections::BTreeSet;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use minic_commands::args::Lang;
use minic_diagnostics::{Code, Language, Severity, printable, quote};
use minic_pipeline::Options;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::words::Notice;
use crate::{cannot_read, folders};

/// The name of a settings file.
pub const FILE_NAME: &str = "minic.toml";
const MAX_BYTES: u64 = 1 << 20;

/// What a settings file says.
#[derive(Clone, Default)]
pub struct Settings {
    /// How to check a program.
    pub options: Options,
    /// The warnings that fail the run.
    pub deny: Vec<Code>,
    /// The language, if one was chosen.
    pub lang: Option<Lang>,
    /// The folders from which a program may include, besides the folder in which it was found.
    pub trusted_folders: Vec<PathBuf>,
    /// The file that they come from, with no links and no `..` in the path of its folder.
    file: Option<PathBuf>,
}

/// What is wrong in a settings file, and the offset where it is.
type Fault = (usize, String);

impl Settings {
    /// Those of a run of the command: from `config`, or else from the current folder or above it.
    pub fn of_command(config: Option<&Path>) -> Result<Self, String> {
        let Some(config) = config else { return Self::nearest(&folders::real(Path::new("."))) };
        let settings = Self::read(config)?;
        Ok(Self { trusted_folders: settings.options.include.clone(), ..settings })
    }

    /// Those of the nearest settings file in `folder` or above it. `folder` is absolute, and has no `..` in it.
    pub fn nearest(folder: &Path) -> Result<Self, String> {
        let Some(home) = folder.ancestors().find(|folder| folder.join(FILE_NAME).is_file()) else {
            return Ok(Self::default());
        };
        let settings = Self::read(&home.join(FILE_NAME))?;
        // The file may be a student's, so it cannot open the way out of its own folder.
        let inside = settings.options.include.iter().filter(|it| folders::real(it).starts_with(home));
        Ok(Self { trusted_folders: inside.cloned().collect(), ..settings })
    }

    fn read(path: &Path) -> Result<Self, String> {
        let (shown, mut bytes) = (from_here(path), Vec::new());
        let read = File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
        let is_small = read.map_err(|error| cannot_read(shown, &error, Language::English))? as u64 <= MAX_BYTES;
        let text = minic_text::decode(bytes).ok().filter(|_| is_small);
        let text = text.ok_or_else(|| format!("{}: expected a text file of at most 1 MiB", shown.display()))?;
        let folder = shown.parent().unwrap_or(shown);
        let settings = Self::parse(&text, folder).map_err(|(offset, message)| {
            let line = 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
            format!("{}:{line}: {message}", shown.display())
        })?;
        Ok(Self { file: path.file_name().map(|name| folders::real(folder).join(name)), ..settings })
    }

    /// A line that names the other settings files in `folders` or above them, or nothing if there are none.
    pub fn note_on_unused<'f>(&self, folders: impl Iterator<Item = &'f Path>) -> String {
        let (current, folders) = (folders::real(Path::new(".")), BTreeSet::from_iter(folders));
        let met = BTreeSet::from_iter(folders.into_iter().flat_map(Path::ancestors));
        let files = met.into_iter().filter(|folder| !current.starts_with(folder)).map(|folder| folder.join(FILE_NAME));
        let unused = files.filter(|file| file.is_file() && Some(file) != self.file.as_ref());
        let names: Vec<String> = unused.map(|file| from_here(&file).display().to_string()).collect();
        let note = Notice::UnusedSettings(&names.join(", ")).words(self.options.language);
        if names.is_empty() { String::new() } else { format!("{}\n", printable(&note)) }
    }

    /// The same, with the language of `--lang` if that is given.
    pub fn in_language(mut self, option: Option<Lang>) -> Self {
        self.lang = option.or(self.lang);
        self.options.language = self.lang.map(Language::from).unwrap_or_default();
        self
    }

    /// The paths in `text` start from `folder`.
    fn parse(text: &str, folder: &Path) -> Result<Self, Fault> {
        const FORM: &str = r#"a line looks like `lenient = true` or `include = ["../lib"]`, with `/` in a path"#;
        let table = DeTable::parse(text)
            .map_err(|error| (error.span().unwrap_or_default().start, format!("{}; {FORM}", error.message())))?;
        let mut entries: Vec<_> = table.get_ref().iter().collect();
        entries.sort_by_key(|(key, _)| key.span().start);
        let mut settings = Self::default();
        for (key, value) in entries {
            let expected = |what: &str| (value.span().start, format!("expected {what} for `{}`", key.get_ref()));
            let codes = || list(value, warning_code).ok_or_else(|| expected("a list such as [\"W0001\"]"))?;
            match key.get_ref().as_ref() {
                "lenient" => {
                    settings.options.lenient = value.get_ref().as_bool().ok_or_else(|| expected("`true` or `false`"))?
                }
                "allow" => settings.options.allow = codes()?,
                "deny" => settings.deny = codes()?,
                "include" => {
                    let folders = list(value, |name| Ok(folder.join(name)));
                    settings.options.include = folders.ok_or_else(|| expected("a list such as [\"include\"]"))??;
                }
                "define" => {
                    let macros = list(value, str::parse);
                    settings.options.define =
                        macros.ok_or_else(|| expected("a list such as [\"DEBUG\", \"SIZE=10\"]"))??;
                }
                "lang" => {
                    let lang = value.get_ref().as_str().and_then(|name| Lang::from_str(name, false).ok());
                    settings.lang = Some(lang.ok_or_else(|| expected("\"en\" or \"es\""))?);
                }
                unknown => {
                    let keys = "`lenient`, `allow`, `deny`, `include`, `define` and `lang`";
                    return Err((key.span().start, format!("unknown key {}; the keys are {keys}", quote(unknown))));
                }
            }
            if let Some(code) = in_both(&settings.options.allow, &settings.deny) {
                return Err((key.span().start, format!("{code} is in both `allow` and `deny`")));
            }
        }
        Ok(settings)
    }
}

/// `None` if `value` is not a list of strings.
fn list<T>(value: &Spanned<DeValue<'_>>, read: impl Fn(&str) -> Result<T, String>) -> Option<Result<Vec<T>, Fault>> {
    let read =
        |item: &Spanned<DeValue<'_>>| Some(read(item.get_ref().as_str()?).map_err(|why| (item.span().start, why)));
    value.get_ref().as_array()?.iter().map(read).collect()
}

/// The warning with this `id`, or a message that says why there is none.
pub fn warning_code(id: &str) -> Result<Code, String> {
    match Code::from_id(id) {
        Some(code) if code.severity() == Severity::Warning => Ok(code),
        Some(code) => Err(format!("{code} is an error; only a warning can be allowed or denied")),
        None => Err(format!("{} is not one of minic's warnings, which look like W0001", quote(id))),
    }
}

/// A code that is both allowed and denied.
pub fn in_both(allow: &[Code], deny: &[Code]) -> Option<Code> {
    allow.iter().copied().find(|code| deny.contains(code))
}

/// `path` without the current folder at its start.
fn from_here(path: &Path) -> &Path {
    path.strip_prefix(folders::real(Path::new("."))).unwrap_or(path)
}
