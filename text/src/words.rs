//! What is said of a file that is not text, in each language.

use minic_diagnostics::Language;

pub(crate) struct Words {
    pub is_binary: &'static str,
    pub is_wide: &'static str,
    pub save_as_text: &'static str,
}

const ENGLISH: Words = Words {
    is_binary: "expected text, found a binary file",
    is_wide: "this file seems to be in UTF-32, or in UTF-16 with no byte-order mark",
    save_as_text: "save it as plain text, in UTF-8",
};

const SPANISH: Words = Words {
    is_binary: "se esperaba texto, pero es un archivo binario",
    is_wide: "este archivo parece estar en UTF-32, o en UTF-16 sin marca de orden de bytes",
    save_as_text: "guárdelo como texto plano, en UTF-8",
};

pub(crate) fn words(language: Language) -> &'static Words {
    language.choose(&ENGLISH, &SPANISH)
}
