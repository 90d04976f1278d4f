//! What is said about files and folders, in each language.

use std::io::{self, ErrorKind};

use minic_diagnostics::Language;

/// Why a file cannot be read or written.
#[derive(Clone, Debug)]
pub enum Reason {
    /// Nothing has this path.
    NotFound,
    /// A file was needed.
    IsFolder,
    /// The user has no permission.
    NotAllowed,
    /// It cannot be decoded.
    NotText,
    /// A header is a link to a file that is no header.
    LinkToOtherKind,
    /// A folder has no file to read.
    EmptyFolder,
    /// An entry of a folder may lead outside it.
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
    /// What follows the name of the file in a message.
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

pub(crate) enum Notice<'a> {
    CannotRead(&'a str, Reason),
    NoPrograms(&'a str),
    UnusedSettings(&'a str),
}

impl Notice<'_> {
    pub fn words(&self, language: Language) -> String {
        match self {
            Self::CannotRead(name, why) => {
                format!("{} {name}: {}", language.choose("cannot read", "no se puede leer"), why.words(language))
            }
            Self::NoPrograms(folder) => language.choose(
                format!("the folder {folder} has no `.c` or `.src` files"),
                format!("la carpeta {folder} no tiene archivos `.c` ni `.src`"),
            ),
            Self::UnusedSettings(files) => language.choose(
                format!("note: these settings were not used: {files}. Settings come from the current folder or above it, or from `--config FILE`"),
                format!("nota: no se ha usado esta configuración: {files}. La configuración se toma de la carpeta actual o de una superior, o de `--config ARCHIVO`"),
            ),
        }
    }
}
