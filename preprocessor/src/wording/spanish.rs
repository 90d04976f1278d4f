//! The Spanish for all that this crate says. It has the same arms as `english.rs`, in the same order.

use minic_diagnostics::{Certainty, Diagnostic, Edit, Span, count, quote};
use minic_syntax::MAX_NESTING;

use super::{cycle, removals, standard_headers, with_definition};
use crate::directives::{MAX_DEPTH, MAX_INCLUDED_BYTES, MAX_INCLUDES};
use crate::macros::{Flaw, MAX_ARGUMENT_LEVELS, MAX_TOKENS_IN_FILE, MAX_TOKENS_IN_USE, MORE_TOKENS_A_BYTE};
use crate::problem::Problem::{self, *};

const GUARD: &str =
    "proteja cada cabecera: ponga `#ifndef NOMBRE_H` y `#define NOMBRE_H` al principio, y `#endif` al final";
const NOT_CHECKED: &str = "no se comprueban los nombres que puedan venir de ella";

#[rustfmt::skip]
pub(super) fn diagnostic(problem: &Problem, span: Span, source: &str) -> Diagnostic {
    let this = quote(span.text(source));
    let say = |message: &str| Diagnostic::new(problem.code(), span, message);
    let write = |error: Diagnostic, text: &str| {
        error.with_fix(Certainty::Guess, format!("escriba {}", quote(text)), vec![Edit::new(span, text)])
    };
    let suggest = |error: Diagnostic, advice: &str, edits: Vec<Edit>| error.with_fix(Certainty::Guess, advice, edits);
    match problem {
        DirectiveInsideLine => suggest(say("una directiva debe ir al principio de su línea"), "empiece una línea nueva",
            vec![Edit::new(Span::at(span.start), "\n")]),
        UnknownDirective => say(&format!("se esperaba una directiva como `#include` o `#define`, pero aparece {this}"))
            .with_help("los comentarios empiezan por `//`"),
        WarningDirective(line) => suggest(say("minic no admite `#warning`").with_label("no existe en C17"),
            "quite la línea", vec![Edit::new(*line, "")]),
        MalformedLine => say("`#line` lleva un número de línea y, si se quiere, el nombre de un archivo entre comillas"),
        ContinuedComment => suggest(say("este comentario continúa en la línea siguiente, que no se compila")
            .with_label("una `\\` al final de una línea la une con la siguiente"), "quítela", vec![Edit::new(span, "")]),

        MisspeltDefine => write(say(&format!("se esperaba `#define`, pero aparece {this}")), "#define"),
        DefineWithoutName => say("se esperaba un nombre después de `#define`"),
        NoBlankAfterName => suggest(say(&format!("se esperaba un espacio después del nombre de la macro, pero aparece {this}")),
            "añada un espacio", vec![Edit::new(Span::at(span.start), " ")]),
        MalformedUndef => say("`#undef` lleva un solo nombre, y ocupa su propia línea"),
        MalformedParameters { may_be_value } => {
            let error = say("se esperaban los nombres de los parámetros de la macro entre `(` y `)`")
                .with_label("un `(` pegado al nombre abre la lista de parámetros");
            if *may_be_value { suggest(error, "añada un espacio", vec![Edit::new(Span::at(span.start), " ")]) } else { error }
        }
        RepeatedParameter(first) => say(&format!("hay dos parámetros que se llaman {this}"))
            .with_label("el segundo").with_secondary(*first, "el primero"),
        HashWithoutParameter => say("se esperaba un parámetro de la macro después de `#`")
            .with_label("convierte un argumento en una cadena"),
        PasteAtEnd => say("`##` necesita un símbolo a cada lado").with_label("une dos símbolos"),
        StrayVariableArguments => say("`__VA_ARGS__` aparece en una macro que no tiene `...`"),
        Redefined(earlier) => with_definition(
            say(&format!("{this} se define dos veces, con valores distintos")).with_label("aquí se define otra vez"),
            *earlier, "aquí se define por primera vez"),
        Flawed { name, flaw: Flaw::Extra { equals, semicolon } } => suggest(
            say(&format!("un `#define` no lleva {this}")).with_label(format!("formaría parte de {}", quote(name.text(source)))),
            if equals.and(*semicolon).is_some() { "quítelo, y también el `;`" } else { "quite lo que sobra" },
            removals(source, [*equals, *semicolon])),
        Flawed { name, flaw: Flaw::BlankBeforeParameters(_) } => suggest(
            say(&format!("{} no tiene parámetros, porque hay un espacio después de su nombre", quote(name.text(source)))),
            "si la macro tiene parámetros, quite el espacio antes del `(`", vec![Edit::new(span, "")]),
        Flawed { name, flaw: Flaw::DecimalComma(_) } => suggest(
            say(&format!("{} son dos números, porque los separa una `,`", quote(name.text(source)))),
            "en un número real, escriba `.`", vec![Edit::new(span, ".")]),
        Flawed { flaw: Flaw::NoValue, .. } => say(&format!("{this} se define sin valor")).with_label("no hay nada después del nombre")
            .with_help("escriba el valor después del nombre, en la misma línea"),
        Flawed { name, flaw: Flaw::Unpaired { lacks_closer, .. } } => {
            say(&format!("{} tiene paréntesis sin pareja", quote(name.text(source))))
                .with_label(if *lacks_closer { "aquí falta un `)`" } else { "aquí sobra un `)`" })
        }

        ArgumentCount { name, definition, needed, given, is_variadic, .. } => {
            let expected = format!("necesita {}{}", if *is_variadic { "al menos " } else { "" }, count(*needed, "argumento"));
            let error = say(&format!("la macro {} {expected}, pero recibe {given}", quote(name))).with_label(expected);
            with_definition(error, *definition, "se define aquí")
        }
        UnclosedArguments => say(&format!("se esperaba `)` después de los argumentos de la macro {this}")),
        InvalidPaste([left, right]) => say(&format!("`##` no puede formar un solo símbolo con {} y {}", quote(left), quote(right))),
        ExpansionTooLarge { definition } => with_definition(
            say(&format!("la expansión de {this} supera el límite de {MAX_TOKENS_IN_USE} símbolos o de {MAX_ARGUMENT_LEVELS} niveles de argumentos"))
                .with_help(format!("entre todos los usos de un archivo se admiten {MAX_TOKENS_IN_FILE} símbolos, y \
                    {MORE_TOKENS_A_BYTE} más por cada byte del archivo")),
            *definition, "se define aquí"),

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
        ExtensionInCondition(name) => say(&format!("minic no admite {}", quote(name)))
            .with_label("se supone que esta condición se cumple"),
        ConditionTooLarge => say("esta condición es demasiado grande")
            .with_label("se supone que esta condición se cumple")
            .with_help(format!("una condición admite {MAX_NESTING} niveles de anidamiento, y sus macros pueden aportar \
                {MAX_TOKENS_IN_USE} símbolos")),
        Requested(text) if text.is_empty() => say("la compilación se detiene en `#error`"),
        Requested(text) => say(&format!("la compilación se detiene en `#error`: {}", quote(text))),

        NoHeaderName => say("se esperaba el nombre de una cabecera después de `#include`"),
        MisspeltHeader(header) => write(
            say(&format!("no existe la cabecera {this}; ¿quería escribir `{}`?", header.name())), header.name()),
        MalformedInclude { meant, has_hash } => suggest(say(&format!("se esperaba {}, pero aparece {this}", quote(meant))),
            if *has_hash { "escríbalo así" } else { "añada `#`" }, vec![Edit::new(span, meant)]),
        TextAfterHeader => say("la línea debe terminar después del nombre de la cabecera"),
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
