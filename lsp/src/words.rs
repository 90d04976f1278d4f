//! What the server says besides diagnostics, in each language.

use minic_diagnostics::Language;

pub enum Notice<'a> {
    Help,
    Here,
    InHeader { name: &'a str, line: u32, message: &'a str },
    FixAll,
    OnlyProgramsRename,
}

impl Notice<'_> {
    pub fn words(&self, language: Language) -> String {
        let (english, spanish) = match self {
            Self::Help => ("help", "ayuda"),
            Self::Here => ("here", "aquí"),
            Self::InHeader { name, line, message } => {
                return language.choose(
                    format!("in {name}, line {line}: {message}"),
                    format!("en {name}, línea {line}: {message}"),
                );
            }
            Self::FixAll => ("fix all that is safe", "aplicar todas las correcciones seguras"),
            Self::OnlyProgramsRename => {
                ("only a program's names can be renamed", "solo se pueden cambiar los nombres de un programa")
            }
        };
        language.choose(english, spanish).to_owned()
    }
}
