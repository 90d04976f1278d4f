//! The names and the comments of the generated parsers.

use crate::Language;

macro_rules! words {
    (names { $($name:ident: $name_in_spanish:literal,)* } texts { $($text:ident: $english:literal, $spanish:literal;)* }) => {
        /// What a program is written with. In English, a name is that of its field.
        #[derive(Clone)]
        #[non_exhaustive]
        pub struct ProgramWords {
            $(#[doc = stringify!($name)] pub $name: String,)*
            $(#[doc = $english] pub $text: String,)*
        }

        impl ProgramWords {
            /// `name` adapts a name with `_` between its words, and `text` a comment or a message.
            pub fn new(language: Language, name: impl Fn(&str) -> String, text: impl Fn(&str) -> String) -> Self {
                match language {
                    Language::Spanish => Self { $($name: name($name_in_spanish),)* $($text: text($spanish),)* },
                    _ => Self {
                        $($name: name(stringify!($name).trim_end_matches('_')),)*
                        $($text: text($english),)*
                    },
                }
            }
        }
    };
}

words! {
    names {
        parse: "analizar", prime: "prima", nonterminal: "no_terminal", after: "tras",
        advance: "avanzar", at: "es", match_: "emparejar", syntax_error: "errorSintaxis", report: "informar",
        apply: "aplicar", describe: "describir", lookahead: "preanalisis", position: "posicion", message: "mensaje",
        error_count: "num_errores", derivation: "derivacion", print_derivation: "imprimir_derivacion", rule: "regla",
        rule_count: "num_reglas", token_count: "num_tokens", read_tokens: "leer_tokens", add_token: "agregar_token",
        terminals: "terminales", text: "texto", word: "palabra", longest: "mas_largo", length: "longitud",
        start: "inicio", grow: "ampliar", items: "elementos", count: "cantidad", size: "bytes", run: "ejecutar",
        attempt: "probar", mark: "marca", here: "aqui", rest: "resto", go_on: "seguir", succeeds: "encaja",
        first: "primero", others: "otros", finish: "terminar", farthest: "mas_lejano", expect: "esperar",
        expected: "esperado", expected_count: "num_esperados",
        split: "separar", pattern: "patron", patterns: "patrones", names: "nombres", found: "hallado", starts: "inicios",
        place: "lugar", before: "antes", is_known: "todo_conocido", stop: "fin",
    }
    texts {
        end: "END", "FIN";
        all_terminals: "TERMINALS", "TERMINALES";
        all_patterns: "PATTERNS", "PATRONES";
        rest_type: "Rest", "Resto";
        mark_type: "Mark", "Marca";
        title: "A recursive-descent parser for", "Analizador descendente recursivo para";
        backtracking_title: "A backtracking recursive-descent parser for", "Analizador descendente recursivo con retroceso para";
        input_note: "It reads a sentence from standard input, with or without blanks and a final $.",
            "Lee una cadena de la entrada estándar, con o sin espacios y un $ final.";
        output_note: "It prints the rule numbers of the leftmost derivation, or else what it expected, with status 1.",
            "Imprime las reglas de la derivación por la izquierda. Si hay un error, lo muestra y termina con el código 1.";
        grow_note: "Makes room for one more item in an array.", "Reserva espacio para un elemento más en un vector.";
        split_note: "Takes the longest terminal each time. What is no terminal is one token, up to the next blank.",
            "Toma cada vez el terminal más largo. Lo que no es un terminal es un solo token, hasta el siguiente espacio.";
        program_note: "It reads a program from standard input.", "Lee un programa de la entrada estándar.";
        patterns_note: "Each pattern with its terminal. What has no terminal is skipped.",
            "Cada patrón con su terminal. Lo que no tiene terminal se salta.";
        longest_note: "Takes the longest match each time, and the first of equals. Returns whether all are terminals.",
            "Toma cada vez la coincidencia más larga, y la primera si empatan. Devuelve si todas son terminales.";
        line: "line", "línea";
        column: "column", "columna";
        stack_note: "A long sentence needs a deep stack.", "Una cadena larga necesita una pila profunda.";
        missing_note: "and go on as if it were there", "y seguir como si estuviera";
        keep_start_note: "The start symbol is not given up: skip to a token that can start it.",
            "El símbolo inicial no se abandona: se salta hasta un token por el que pueda empezar.";
        synchronize_note: "Synchronize: give up the symbol, and let the caller go on.",
            "Sincronizar: se abandona este símbolo, y continúa la función que lo llamó.";
        rest_note: "Each function is handed the rest of the parse, and succeeds only if that does too.",
            "Cada función recibe el resto del análisis, y solo tiene éxito si ese resto también lo tiene.";
        retreat_note: "So a failure, however late, returns into it, and it tries its next rule.",
            "Así, cualquier fallo posterior retrocede hasta ella, y ella prueba su siguiente regla.";
        farthest_note: "The farthest token at which a match has failed, and the terminals that were tried there.",
            "El token más lejano en el que ha fallado un emparejamiento, y los terminales que se probaron en él.";
        attempt_note: "Goes back to the mark, and starts on the rule.", "Retrocede hasta la marca, y empieza la regla.";
        empty: "(empty)", "(vacía)";
        end_of_input: "the end of the input", "el fin de la entrada";
        was_expected: "expected", "se esperaba";
        was_found: ", found", ", y se ha encontrado";
        or: "or", "o";
        nothing: "nothing", "nada";
    }
}

/// Each mark, with its name in English and in Spanish.
#[rustfmt::skip]
const MARKS: &[(char, &str, &str)] = &[
    ('+', "PLUS", "MAS"), ('-', "MINUS", "MENOS"), ('*', "STAR", "POR"), ('/', "SLASH", "BARRA"),
    ('(', "LPAREN", "PAR_IZQ"), (')', "RPAREN", "PAR_DER"), ('[', "LBRACKET", "COR_IZQ"), (']', "RBRACKET", "COR_DER"),
    ('{', "LBRACE", "LLAVE_IZQ"), ('}', "RBRACE", "LLAVE_DER"), (',', "COMMA", "COMA"), ('.', "DOT", "PUNTO"),
    (';', "SEMICOLON", "PUNTO_Y_COMA"), (':', "COLON", "DOS_PUNTOS"), ('=', "EQUAL", "IGUAL"), ('<', "LESS", "MENOR"),
    ('>', "GREATER", "MAYOR"), ('!', "NOT", "NO"), ('&', "AND", "Y"), ('|', "OR", "O"), ('%', "PERCENT", "MODULO"),
    ('^', "CARET", "POTENCIA"), ('?', "QUESTION", "INTERROGACION"), ('#', "HASH", "ALMOHADILLA"),
    ('$', "DOLLAR", "DOLAR"), ('@', "AT", "ARROBA"), ('~', "TILDE", "VIRGULILLA"), ('\\', "BACKSLASH", "BARRA_INVERSA"),
    ('\'', "QUOTE", "COMILLA"), ('"', "QUOTES", "COMILLAS"),
];

/// What a constant calls this punctuation.
pub fn name_of_mark(mark: char, language: Language) -> Option<&'static str> {
    let &(_, english, spanish) = MARKS.iter().find(|(known, ..)| *known == mark)?;
    Some(language.choose(english, spanish))
}
