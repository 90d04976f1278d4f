//! The Spanish for all that this crate says. It has the same arms as `english.rs`, in the same order.

use minic_diagnostics::{Certainty, Diagnostic, Edit, Span, quote};
use minic_syntax::MAX_NESTING;

use super::{cycle, standard_headers};
use crate::join::{MAX_DEPTH, MAX_EXPANSION, MAX_INCLUDED_BYTES, MAX_INCLUDES};
use crate::problem::Problem::{self, *};

const GUARD: &str =
    "proteja cada cabecera: ponga `#ifndef NOMBRE_H` y `#define NOMBRE_H` al principio, y `#endif` al final";
const NOT_CHECKED: &str = "no se comprueban los nombres que puedan venir de ella";

#[rustfmt::skip]
pub(super) fn diagnostic(problem: &Problem, span: Span) -> Diagnostic {
    let say = |message: &str| Diagnostic::new(problem.code(), span, message);
    let write = |error: Diagnostic, text: &str| {
        error.with_fix(Certainty::Guess, format!("escriba {}", quote(text)), vec![Edit::new(span, text)])
    };
    match problem {
        NeverClosed => say("a este condicional le falta su `#endif`").with_label("empieza aquí")
            .with_help("añada `#endif` después de su última línea, en el mismo archivo"),
        NeverOpened(word) => say(&format!("aparece `#{word}` sin ningún `#if` antes")).with_label("aquí no hay ningún condicional abierto"),
        BranchAfterElse { opener } => say("se esperaba `#endif`, porque este condicional ya tiene su `#else`")
            .with_label("después de `#else` no puede haber otra rama").with_secondary(*opener, "el condicional empieza aquí"),
        MisspeltWord(meant) => write(say(&format!("esta directiva no existe; ¿quería escribir `#{meant}`?")), meant),
        ExtraText => say("se esperaba el final de la línea").with_label("la directiva no usa esto")
            .with_fix(Certainty::Guess, "quítelo", vec![Edit::new(span, "")]),
        NoMacroName => say("falta el nombre de la macro por la que se pregunta"),
        MalformedCondition => say("se esperaba una condición con valor entero")
            .with_help("puede tener enteros, macros, `defined(NOMBRE)` y operadores, y no puede dividir entre cero"),
        CallInCondition => say("minic no admite macros con parámetros en una condición")
            .with_label("se supone que esta condición se cumple"),
        ConditionTooLarge => say("esta condición es demasiado grande")
            .with_label("se supone que esta condición se cumple")
            .with_help(format!("una condición admite {MAX_NESTING} niveles de anidamiento, y las macros pueden aportar \
                {MAX_EXPANSION} símbolos entre todas las condiciones")),
        Requested(text) if text.is_empty() => say("la compilación se detiene en `#error`"),
        Requested(text) => say(&format!("la compilación se detiene en `#error`: {}", quote(text))),

        UnknownHeader(name) => say(&format!("minic no tiene la cabecera {}", quote(name))).with_label(NOT_CHECKED)
            .with_help(format!("las que tiene son {}", standard_headers())),
        NotStandard(header) => say(&format!("`{}` no es una cabecera estándar", header.name()))
            .with_label("solo la tienen algunos compiladores para Windows y DOS"),
        NoFiles(name) => say(&format!("minic no tiene la cabecera {}", quote(name))).with_label(NOT_CHECKED)
            .with_help("las cabeceras propias solo se leen cuando el programa se comprueba desde un archivo"),
        NotFound { name, other_case: Some(real) } => write(
            say(&format!("no se encuentra la cabecera {}; ¿quería escribir {}?", quote(name), quote(real)))
                .with_label("el nombre de un archivo distingue mayúsculas y minúsculas"), real),
        NotFound { name, .. } if name.contains('\\') => write(
            say(&format!("no se encuentra la cabecera {}", quote(name))).with_label("solo Windows admite `\\` en una ruta"),
            &name.replace('\\', "/")),
        NotFound { name, .. } => say(&format!("no se encuentra la cabecera {}", quote(name))).with_label(NOT_CHECKED)
            .with_help("se busca junto a este archivo, y luego en las carpetas que indiquen `-I` o `minic.toml`"),
        NeedsQuotes(name) => write(
            say(&format!("{} es una cabecera propia, así que su nombre va entre comillas", quote(name)))
                .with_label("un nombre entre `< >` no se busca junto a este archivo"), &format!("\"{name}\"")),
        NotARegularFile(name) => say(&format!("la cabecera {} no es un archivo normal", quote(name)))
            .with_label("es una carpeta, una tubería o un dispositivo"),
        Unreadable { name, reason } => say(&format!("no se puede leer la cabecera {}: {reason}", quote(name))).with_label(NOT_CHECKED),
        AbsolutePath => say("minic no busca cabeceras en rutas absolutas").with_label(NOT_CHECKED)
            .with_help("escriba la ruta desde la carpeta de este archivo, o indique la carpeta de la cabecera con `-I`"),
        OutsideFolder(name) => say(&format!("la cabecera {} está fuera de la carpeta que se comprueba", quote(name)))
            .with_label(NOT_CHECKED).with_help("para permitirla, indique su carpeta con `-I CARPETA`"),
        OtherExtension => say("minic solo incluye archivos cuyo nombre termina en `.h` o `.c`").with_label(NOT_CHECKED),
        Cycle(names) => {
            let (first, chain) = cycle(names);
            say(&format!("{first} se incluye a sí misma sin fin")).with_label(format!("el ciclo es {chain}")).with_help(GUARD)
        }
        TooDeep => say(&format!("las cabeceras se incluyen unas a otras en más de {MAX_DEPTH} niveles, que es el límite"))
            .with_label("no se leen esta cabecera ni las siguientes"),
        TooMuch => say(&format!("las cabeceras superan el límite de {MAX_INCLUDES} inclusiones o de {} MiB", MAX_INCLUDED_BYTES >> 20))
            .with_label("esta cabecera no se lee"),
        EmptyFile => say("este archivo no tiene código").with_help("C exige al menos una declaración en cada archivo"),
        CommentLeftOpen => say("el archivo termina sin el `*/` que cierra este comentario").with_label("empieza aquí"),
    }
}

pub(super) fn included_twice(error: &Diagnostic, first: Span, second: Span) -> Diagnostic {
    Diagnostic::new(
        error.code,
        error.primary.span,
        format!("{}, porque su cabecera se incluye dos veces", error.message),
    )
    .with_label("esto se lee dos veces")
    .with_secondary(first, "se incluye aquí por primera vez")
    .with_secondary(second, "y aquí se incluye otra vez")
    .with_help(GUARD)
}
