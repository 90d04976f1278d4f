//! What the command and the language server say besides diagnostics, in each language.

use std::io::{self, ErrorKind};

use minic::Language;

/// Why a file cannot be read or written.
#[derive(Clone, Debug)]
pub enum Reason {
    NotFound,
    IsFolder,
    NotAllowed,
    NotText,
    LinkToOtherKind,
    EmptyFolder,
    LinkInFolder,
    /// In the system's own words.
    Other(String),
}

impl From<&io::Error> for Reason {
    fn from(error: &io::Error) -> Self {
        Self::Other(match error.kind() {
            ErrorKind::NotFound => return Self::NotFound,
            ErrorKind::IsADirectory => return Self::IsFolder,
            ErrorKind::PermissionDenied => return Self::NotAllowed,
            ErrorKind::Other => error.to_string(),
            kind if error.raw_os_error().is_none() => kind.to_string(),
            _ => error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase(),
        })
    }
}

impl Reason {
    pub fn words(&self, language: Language) -> String {
        let (english, spanish) = match self {
            Self::NotFound => ("there is no such file or folder", "no existe el archivo o la carpeta"),
            Self::IsFolder => ("it is a folder, not a file", "es una carpeta, y no un archivo"),
            Self::NotAllowed => ("permission denied", "no hay permiso"),
            Self::NotText => ("it is not a text file", "no es un archivo de texto"),
            Self::LinkToOtherKind => (
                "it is a link to a file whose name does not end in `.h` or `.c`",
                "es un enlace a un archivo cuyo nombre no termina en `.h` ni en `.c`",
            ),
            Self::EmptyFolder => {
                ("it is a folder with no file that can be read", "es una carpeta sin ningún archivo legible")
            }
            Self::LinkInFolder => (
                "it is a link or a device, which may lead outside the folder",
                "es un enlace o un dispositivo, y podría llevar fuera de la carpeta",
            ),
            Self::Other(words) => return words.clone(),
        };
        language.choose(english, spanish).to_owned()
    }
}

/// A `&str` in it is a file's name, or what the user has typed.
pub enum Notice<'a> {
    CannotRead(&'a str, Reason),
    CannotFix(&'a str, Reason),
    NoPrograms(&'a str),
    UnknownCode(&'a str),
    UnusedSettings(&'a str),
    Progress { done: usize, total: usize },

    // The parts of a summary.
    Files(usize),
    Fixed,
    FilesFixed(usize),
    Errors(usize),
    Warnings(usize),
    AllDenied,
    Denied(usize),
    NotShown(&'a Self),

    // In an editor.
    Help,
    Here,
    InHeader { name: &'a str, line: u32, message: &'a str },
    FixAll,
    OnlyProgramsRename,
}

impl Notice<'_> {
    pub fn words(&self, language: Language) -> String {
        match language {
            Language::Spanish => self.spanish(),
            _ => self.english(),
        }
    }

    fn english(&self) -> String {
        use Notice::*;
        match self {
            CannotRead(name, why) => format!("cannot read {name}: {}", why.words(Language::English)),
            CannotFix(name, why) => format!("cannot fix {name}, which is unchanged: {}", why.words(Language::English)),
            NoPrograms(folder) => format!("the folder {folder} has no `.c` or `.src` files"),
            UnknownCode(id) => format!("`{id}` is not one of minic's codes, which look like E0101 or W0001"),
            UnusedSettings(files) => format!(
                "note: these settings were not used: {files}. Settings come from the current folder or above it, or from `--config FILE`"
            ),
            Progress { done, total } => format!("checked {done} of {total} files"),
            Files(number) => count(*number, "file", "files"),
            Fixed => "fixed; now".into(),
            FilesFixed(number) => format!("{number} fixed; now"),
            Errors(0) => "no errors".into(),
            Errors(number) => count(*number, "error", "errors"),
            Warnings(number) => count(*number, "warning", "warnings"),
            AllDenied => "denied".into(),
            Denied(number) => format!("{number} denied"),
            NotShown(some) => format!("{} not shown (`--max-errors 0` shows all)", some.english()),
            Help => "help".into(),
            Here => "here".into(),
            InHeader { name, line, message } => format!("in {name}, line {line}: {message}"),
            FixAll => "fix all that is safe".into(),
            OnlyProgramsRename => "only a program's names can be renamed".into(),
        }
    }

    fn spanish(&self) -> String {
        use Notice::*;
        match self {
            CannotRead(name, why) => format!("no se puede leer {name}: {}", why.words(Language::Spanish)),
            CannotFix(name, why) => {
                format!("no se puede corregir {name}, que queda igual: {}", why.words(Language::Spanish))
            }
            NoPrograms(folder) => format!("la carpeta {folder} no tiene archivos `.c` ni `.src`"),
            UnknownCode(id) => format!("`{id}` no es un código de minic; los códigos son como E0101 o W0001"),
            UnusedSettings(files) => format!(
                "nota: no se ha usado esta configuración: {files}. La configuración se toma de la carpeta actual o de una superior, o de `--config ARCHIVO`"
            ),
            Progress { done, total } => format!("comprobados {done} de {total} archivos"),
            Files(number) => count(*number, "archivo", "archivos"),
            Fixed => "corregido; queda con".into(),
            FilesFixed(number) => format!("{}; quedan con", count(*number, "corregido", "corregidos")),
            Errors(0) => "0 errores".into(),
            Errors(number) => count(*number, "error", "errores"),
            Warnings(number) => count(*number, "aviso", "avisos"),
            AllDenied => "con el efecto de un error".into(),
            Denied(number) => format!("{number} con el efecto de un error"),
            NotShown(some) => format!("{} sin mostrar (`--max-errors 0` los muestra todos)", some.spanish()),
            Help => "ayuda".into(),
            Here => "aquí".into(),
            InHeader { name, line, message } => format!("en {name}, línea {line}: {message}"),
            FixAll => "aplicar todas las correcciones seguras".into(),
            OnlyProgramsRename => "solo se pueden cambiar los nombres de un programa".into(),
        }
    }
}

fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}
