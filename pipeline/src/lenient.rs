//! What classroom compilers accept, and standard C does not.

use minic_diagnostics::{Diagnostic, Language};

/// Makes a warning of an error that `--lenient` accepts, or else tells the user of that option.
pub(crate) fn apply(diagnostic: &mut Diagnostic, is_lenient: bool, language: Language) {
    let Some(warning) = diagnostic.lenient_code else { return };
    if is_lenient {
        (diagnostic.code, diagnostic.lenient_code) = (warning, None);
        // `--fix` corrects errors only.
        diagnostic.doubt_fix();
    } else {
        let hint = language.choose(
            "classroom compilers accept this, and so does `--lenient`",
            "algunos compiladores usados en clase lo aceptan, y `--lenient` también",
        );
        diagnostic.help =
            Some(diagnostic.help.take().map_or_else(|| hint.to_owned(), |help| format!("{help}; {hint}")));
    }
}
