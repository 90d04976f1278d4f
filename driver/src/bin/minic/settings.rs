//! `minic.toml`, and the options that win over it.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use minic::diagnostics::{Severity, quote};
use minic::workbench::args::Lang;
use minic::{Code, Language, Options};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::args::CheckArgs;
use crate::files;

pub const FILE_NAME: &str = "minic.toml";
const MAX_BYTES: u64 = 1 << 20;

#[derive(Clone, Default)]
pub struct Settings {
    pub options: Options,
    /// The warnings that fail the run.
    pub deny: Vec<Code>,
    pub lang: Option<Lang>,
}

/// What is wrong in a settings file, and the offset where it is.
type Fault = (usize, String);

impl Settings {
    /// Those of the nearest settings file in `folder` or above it. `folder` is absolute, and has no `..` in it.
    pub fn nearest(folder: &Path) -> Result<Self, String> {
        let Some(path) = folder.ancestors().map(|folder| folder.join(FILE_NAME)).find(|path| path.is_file()) else {
            return Ok(Self::default());
        };
        let shown = std::env::current_dir().ok().and_then(|current| path.strip_prefix(current).ok()).unwrap_or(&path);
        let mut bytes = Vec::new();
        let read = File::open(&path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
        let is_small = read.map_err(|error| files::cannot_read(shown, &error, Language::English))? as u64 <= MAX_BYTES;
        let text = minic::decode(bytes).ok().filter(|_| is_small);
        let text = text.ok_or_else(|| format!("{}: expected a text file of at most 1 MiB", shown.display()))?;
        Self::parse(&text, shown.parent().unwrap_or(folder)).map_err(|(offset, message)| {
            let line = 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
            format!("{}:{line}: {message}", shown.display())
        })
    }

    /// The same for any path to a folder. If the folder is not there, reading a file in it will say so.
    pub fn in_folder(folder: &Path) -> Result<Self, String> {
        Path::new(".").join(folder).canonicalize().map_or_else(|_| Ok(Self::default()), |real| Self::nearest(&real))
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
                "lang" => {
                    let lang = value.get_ref().as_str().and_then(|name| Lang::from_str(name, false).ok());
                    settings.lang = Some(lang.ok_or_else(|| expected("\"en\" or \"es\""))?);
                }
                unknown => {
                    let keys = "`lenient`, `allow`, `deny`, `include` and `lang`";
                    return Err((key.span().start, format!("unknown key {}; the keys are {keys}", quote(unknown))));
                }
            }
            if let Some(code) = in_both(&settings.options.allow, &settings.deny) {
                return Err((key.span().start, format!("{code} is in both `allow` and `deny`")));
            }
        }
        Ok(settings)
    }

    /// The same, with what the command line says in place of what the file says.
    pub fn overridden_by(mut self, args: &CheckArgs) -> Self {
        let options = &mut self.options;
        options.lenient = args.lenient || options.lenient && !args.no_lenient;
        options.language = args.lang.or(self.lang).map(Language::from).unwrap_or_default();
        options.include.splice(..0, args.include.iter().map(PathBuf::clone));
        if args.no_warnings {
            options.allow = Code::ALL.to_vec();
            self.deny.clear();
        }
        options.allow.retain(|code| !args.deny.contains(code));
        options.allow.extend(&args.allow);
        self.deny.extend(&args.deny);
        self
    }
}

/// `None` if `value` is not a list of strings.
fn list<T>(value: &Spanned<DeValue<'_>>, read: impl Fn(&str) -> Result<T, String>) -> Option<Result<Vec<T>, Fault>> {
    let read =
        |item: &Spanned<DeValue<'_>>| Some(read(item.get_ref().as_str()?).map_err(|why| (item.span().start, why)));
    value.get_ref().as_array()?.iter().map(read).collect()
}

pub fn warning_code(id: &str) -> Result<Code, String> {
    match Code::from_id(id) {
        Some(code) if code.severity() == Severity::Warning => Ok(code),
        Some(code) => Err(format!("{code} is an error; only a warning can be allowed or denied")),
        None => Err(format!("{} is not one of minic's warnings, which look like W0001", quote(id))),
    }
}

pub fn in_both(allow: &[Code], deny: &[Code]) -> Option<Code> {
    allow.iter().copied().find(|code| deny.contains(code))
}

/// What `--lang` says, or else the settings of `folder`.
pub fn language(option: Option<Lang>, folder: &Path) -> Result<Lang, String> {
    option.map_or_else(|| Ok(Settings::in_folder(folder)?.lang.unwrap_or(Lang::En)), Ok)
}
