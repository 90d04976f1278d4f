//! What the command says besides diagnostics, in each language.

use minic::Language;
use minic_files::Reason;

/// A `&str` in it is a file's name, or what the user has typed.
pub enum Notice<'a> {
    CannotFix(&'a str, Reason),
    UnknownCode(&'a str),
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
            CannotFix(name, why) => format!("cannot fix {name}, which is unchanged: {}", why.words(Language::English)),
            UnknownCode(id) => format!("`{id}` is not one of minic's codes, which look like E0101 or W0001"),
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
        }
    }

    fn spanish(&self) -> String {
        use Notice::*;
        match self {
            CannotFix(name, why) => {
                format!("no se puede corregir {name}, que queda igual: {}", why.words(Language::Spanish))
            }
            UnknownCode(id) => format!("`{id}` no es un código de minic; los códigos son como E0101 o W0001"),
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
        }
    }
}

fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}
