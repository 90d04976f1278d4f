//! The few words that this crate adds to a message, in each language.

use minic_diagnostics::Language;

pub(crate) struct Words {
    pub warning: &'static str,
    pub help: &'static str,
    pub is_fixed_by_option: &'static str,
    pub included_from: &'static str,
}

const ENGLISH: Words = Words {
    warning: "warning",
    help: "help",
    is_fixed_by_option: "`--fix` does this",
    included_from: "note: included from",
};

const SPANISH: Words = Words {
    warning: "aviso",
    help: "ayuda",
    is_fixed_by_option: "`--fix` lo hace",
    included_from: "nota: se incluye desde",
};

pub(crate) fn words(language: Language) -> &'static Words {
    language.choose(&ENGLISH, &SPANISH)
}
