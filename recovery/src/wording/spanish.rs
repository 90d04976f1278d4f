//! The Spanish for all that recovery says. It has the same arms as `english.rs`, in the same order.

use minic_diagnostics::{Diagnostic, Span, quote};
use minic_lexer::MAX_SOURCE_BYTES;
use minic_syntax::MAX_NESTING;

use super::{Say, Wording, mark, token};
use crate::lookalikes::lookalike;
use crate::message::*;

pub(super) struct Spanish<'src> {
    pub source: &'src str,
}

#[rustfmt::skip]
impl Wording for Spanish<'_> {
    fn message(&self, message: Message, span: Span, say: Say) -> Diagnostic {
        use Message::*;
        let (text, this) = (span.text(self.source), self.quote(span));
        let expected = |wanted: &str, found: &str| say(&format!("se esperaba {wanted}, pero aparece {found}"));
        let is_missing = matches!(message, Missing(..) | Unclosed(..));
        match message {
            Expected(wanted, purpose, found) | Missing(wanted, purpose, found) | Unclosed(wanted, purpose, found)
            | Separator(wanted, purpose, found) => {
                let (wanted, purpose) = (describe(&wanted), purpose.map(|purpose| self.purpose(purpose)).unwrap_or_default());
                let found = if let Found::End = found { String::new() } else { format!(", pero aparece {}", self.found(found)) };
                say(&format!("se esperaba {wanted}{purpose}{found}"))
                    .with_label(format!("{} {wanted}", if is_missing { "aquí falta" } else { "se esperaba" }))
            }
            DoesNotBelong(found) => say(&format!("aquí no puede ir {}", self.found(found)))
                .with_label("no encaja en este lugar"),
            UnexpectedToken => say("aquí no puede ir este símbolo"),
            WrongOrder(first, second) => say(&format!("{} debe ir antes de {}", self.quote(second), self.quote(first)))
                .with_label("están al revés"),

            Unopened(found, opener) => say(&format!("aparece {}, pero no queda por cerrar {}", self.found(found),
                match opener { '{' => "ninguna llave", '[' => "ningún corchete", _ => "ningún paréntesis" }))
                .with_label("no cierra nada"),
            UnclosedBrace => say("esta `{` no se cierra nunca").with_label("le falta su `}`"),
            ExtraClosingBrace => say("sobra una `}`").with_label("cierra el bloque antes de tiempo"),
            OtherBrackets => say("en una expresión solo se agrupa con `(` y `)`"),

            LoneElse => say("este `else` no corresponde a ningún `if`").with_label("justo antes no termina ningún `if`")
                .with_help("un `if` abarca una sola sentencia; si son varias, póngalas entre `{` y `}`"),
            StatementsBeforeElse => say("este `else` no corresponde a ningún `if`")
                .with_label("hay más de una sentencia entre el `if` y este `else`"),
            SemicolonBeforeElse => say("este `;` separa el `else` de su `if`")
                .with_label("el `if` termina aquí"),
            BodyWithoutBraces => say("se esperaban `{` y `}` alrededor de las sentencias de esta función")
                .with_label("el cuerpo empieza aquí"),
            ValuesInLabel => expected("`:` después del valor", "`,`").with_label("un `case` lleva un solo valor"),
            DeclarationAsBody => expected("una sentencia", "una declaración")
                .with_label("el cuerpo no puede ser solo una declaración")
                .with_help("declare la variable antes, o ponga el cuerpo entre `{` y `}`"),
            ShortFor => say("la cabecera de un `for` tiene tres partes, y aquí solo hay una").with_label("faltan dos `;`")
                .with_help("son la inicialización, la condición y el incremento: `for (i = 0; i < n; i++)`"),
            WordBeforeBody { found, has_braces } => {
                let error = expected("el cuerpo", &self.found(found)).with_label("entre la cabecera y el cuerpo no va nada");
                if has_braces { error } else { error.with_help("un cuerpo con varias sentencias va entre `{` y `}`") }
            }
            BareCondition { keyword, is_for } => {
                let (part, keyword) = (if is_for { "la cabecera" } else { "toda la condición" }, self.found(keyword));
                say(&format!("{part} del {keyword} debe ir entre `(` y `)`")).with_label("faltan los paréntesis")
            }

            ListAssigned => say("no se puede asignar una lista de valores")
                .with_label("solo puede ir en una declaración")
                .with_help("ponga la lista en la declaración de la variable, o asigne los valores uno a uno"),
            EmptyIndex => say("falta el índice entre `[` y `]`")
                .with_label("para pasar un vector se escribe solo su nombre"),
            TypeInArgument(wanted, found) => expected(&describe(&wanted), &self.found(found))
                .with_label("en una llamada, los argumentos no llevan tipo"),
            CastAsCall(ty) => say(&format!("para convertir a {}, el tipo debe ir entre `(` y `)`", self.found(ty))),
            TypeAsSize => expected("un número de bytes", "un tipo"),
            BareArguments(callee) => say(&format!("los argumentos de {} deben ir entre `(` y `)`", self.found(callee)))
                .with_label("faltan los paréntesis"),
            NoMemberName(operator) => say(&format!("después de {} debe ir el nombre de un campo", self.found(operator)))
                .with_label("no es un nombre").with_help("escriba `caja.peso`, o `*caja.peso` para el valor al que apunta"),
            IndexInParentheses => say("se esperaban `[` y `]`, pero aparecen `(` y `)`")
                .with_label("los índices y los tamaños van entre corchetes"),
            HalfComparison(operator) => say(&format!("falta un valor antes de {}", self.found(operator)))
                .with_label("cada comparación necesita sus dos lados"),
            ForeignOperator { meant, binds_alike } => {
                let error = expected(&format!("`{meant}`"), &this).with_label("no es un operador de C");
                if binds_alike { error } else { error.with_help("ponga entre paréntesis todo lo que quiere negar: `!(…)`") }
            }

            BracketsBeforeName => say("el nombre del vector debe ir antes de los corchetes")
                .with_label("van después del nombre"),
            UntypedParameter => say(&format!("falta el tipo del parámetro {this}"))
                .with_label("no tiene tipo"),
            NoParameterList => say("faltan `(` y `)` después del nombre de la función")
                .with_label("se ponen aunque la función no tenga parámetros"),
            MemberWithValue => say("no se puede dar valor a un campo al declararlo")
                .with_help("dé el valor a cada variable de esta estructura"),
            TypeNeedsHeader(header) => say(&format!("el tipo {this} no está declarado; hay que incluir `<{}>`", header.name()))
                .with_label("se esperaba un tipo"),
            ForeignType => say(&format!("en C no existe el tipo {this}")).with_label("se esperaba un tipo"),
            StructUnfinished => say("se esperaba `;` después de la estructura").with_label("aquí falta `;`"),
            TypedefUnfinished => say(&format!("el tipo {this} no existe hasta que termina su `typedef`"))
                .with_label("todavía no es un tipo").with_help("dentro de la estructura, use `struct` y su etiqueta"),
            TagWithoutKeyword(keyword) => say(&format!("falta {} antes de {this}", token(keyword))).with_label("se esperaba un tipo")
                .with_help("para poder omitir esa palabra, hace falta un `typedef`"),
            UndeclaredType => say(&format!("el tipo {this} no está declarado")).with_label("se esperaba un tipo"),
            NameIsMacro => say(&format!("{this} no puede ser un nombre aquí, porque `#define` ya lo define como macro"))
                .with_label("se lee como un uso de la macro").with_help("elija otro nombre"),

            MisspeltKeyword(meant) => expected(&format!("`{meant}`"), &this).with_label(
                if text.eq_ignore_ascii_case(meant) { "las palabras reservadas van en minúsculas" } else { "no es una palabra reservada" }),
            SplitKeyword(meant) => say(&format!("`{meant}` se escribe todo junto")),
            JoinedWords(word) => say(&format!("falta un espacio entre {} y {}",
                self.quote(Span::new(word.start, span.start)), self.quote(Span::new(span.start, word.end)))),
            KeywordAsName { is_reserved } => expected("un nombre", &format!("la palabra reservada {this}"))
                .with_label(if is_reserved { "está reservada, igual que en C" } else { "es una palabra reservada" })
                .with_help(format!("elija otro nombre, como `{text}_`")),
            SplitName { has_hyphen: true } => say("un nombre no puede llevar `-`").with_label("se lee como una resta"),
            SplitName { has_hyphen: false } => say("un nombre no puede llevar espacios").with_label("así son dos nombres"),
            DollarInName => say("carácter inesperado: `$`").with_label("no se usa en C")
                .with_help("un nombre solo lleva letras, dígitos y `_`"),
            NameStartsWithDigit => expected("un nombre", &this).with_label(number_fault(NumberFault::Name)),

            MalformedNumber(fault) => say(&format!("el número {this} está mal escrito")).with_label(number_fault(fault)),
            HugeInteger => say(&format!("el entero {this} no cabe en 64 bits")).with_label("es demasiado grande")
                .with_help("añádale `.0` para que sea un `double`"),
            DecimalComma => say("los decimales se separan con `.`, y no con `,`").with_label("un número no lleva comas"),
            ThousandsComma => say("sobra la `,` en este número").with_label("un número no lleva comas")
                .with_help("los decimales se separan con `.`"),

            EmptyCharacter => say("falta un carácter entre las comillas").with_label("están vacías")
                .with_help("el final de una cadena es `'\\0'`"),
            UnknownEscape => say(&format!("en C no existe la secuencia de escape {this}")).with_label("no es válida"),
            MistypedEscape => say(&format!("en C no existe la secuencia de escape {this}")),
            EscapeOutOfRange => say(&format!("en C no existe la secuencia de escape {this}")).with_label("su número está fuera de rango"),
            EscapeOutsideQuotes => say(&format!("la secuencia de escape {this} está fuera de las comillas")),
            QuotesInString => say("estas comillas cierran la cadena y abren otra")
                .with_label("así que esto queda fuera de las dos"),
            EarlyQuote => say("estas comillas cierran la cadena antes de tiempo")
                .with_help("dentro de una cadena, las comillas se escriben `\\\"`"),
            UnquotedText => say("este texto debe ir entre comillas dobles").with_label("no es una cadena"),
            UnquotedCharacter => say(&format!("el carácter {this} debe ir entre comillas simples")).with_label("no es un valor"),
            LoneQuote(kind) => say(&format!("esta comilla {} no tiene pareja", mark(kind))),
            UnopenedLiteral(kind) => say(&format!("a {} le falta la comilla {} del principio", literal(kind), mark(kind))),
            UnclosedLiteral(kind) => say(&format!("{} no se cierra nunca", literal(kind)))
                .with_label(format!("falta {} al final", mark(kind))),
            LiteralOverLines(kind) => say(&format!("{} no se cierra en su misma línea", literal(kind)))
                .with_help("un salto de línea se escribe `\\n`; dos cadenas seguidas se unen en una"),

            UnclosedComment => say("el archivo termina sin el `*/` que cierra este comentario")
                .with_label("empieza aquí"),
            UnopenedComment => say("aparece `*/`, pero no hay ningún `/*` abierto").with_label("no cierra nada"),
            FalseComment => say(&format!("los comentarios empiezan por `//`, y no por {this}"))
                .with_label("esto no abre un comentario"),
            MarkdownFence => say("sobra esta marca de bloque de Markdown").with_label("no forma parte del programa"),
            ColourCode => say("aparece un código de color de la terminal").with_label("no forma parte del programa")
                .with_help("estos códigos se cuelan al copiar texto de una terminal"),
            StrayCharacter(c) => say(&format!("carácter inesperado: {}", character(c))).with_label("aquí no se puede usar"),
            Lookalike(c) => match lookalike(c).map(|it| it.meant).unwrap_or_default().as_str() {
                "" => say(&format!("hay un carácter invisible: {}", character(c))),
                " " => expected("un espacio normal", &character(c)),
                "\n" => expected("un salto de línea", &character(c)),
                meant => expected(&format!("`{meant}`"), &character(c)),
            }.with_label("suele colarse al copiar de un documento"),
            Superscript(c, exponent) => say(&format!("carácter inesperado: {}", character(c))).with_label("en C no hay exponentes")
                .with_help(format!("multiplique, o llame a `pow(x, {exponent})`, de `<math.h>`")),
            BackslashForSlash(meant) => expected(&format!("`{meant}`"), &this)
                .with_label("la barra de dividir es la contraria"),

            Lacks(feature) => self.lack(feature, &this, say),
            NestedTooDeeply => say(&format!("el anidamiento supera el límite de {MAX_NESTING} niveles"))
                .with_label("el resto del archivo no se comprueba")
                .with_help("saque la parte interior a una variable o a otra función"),
            FileTooLarge => say(&format!("el archivo supera el límite de {} MiB", MAX_SOURCE_BYTES >> 20))
                .with_help("divídalo en archivos más pequeños"),
        }
    }

    fn advice(&self, advice: Advice) -> String {
        use Advice::*;
        match advice {
            Add(wanted) => return format!("añada {}", describe(&wanted)),
            AddIt => "añada lo que falta",
            AddThem => "añádalos",
            AddAnyOperator => "añada un operador, como `+`",
            AddAnyValue => "añada el valor que falta; el `0` solo indica dónde",
            AddBlank => "añada un espacio",
            AddBraces => "póngalas entre `{` y `}`",
            AddPointZero => "añada `.0`",
            AddQuote(kind) => return format!("añada {}", mark(kind)),
            AddQuotes => "añada las comillas",
            AddTwoSemicolons => "añada los dos `;`",
            IncludeIt => "incluya la cabecera",
            Remove(found) => return format!("quite {}", self.found(found)),
            RemoveIfNothingMissing(found) => return format!("si no falta nada, quite {}", self.found(found)),
            RemoveIt => "quite lo que sobra",
            RemoveDeclaration => "quite la declaración",
            RemoveSuffix => "quite el sufijo",
            RemoveTheSemicolon => "quite el `;`",
            LeaveOutBrackets => "quite los `[]`",
            LeaveOutParentheses => "quite los paréntesis",
            LeaveOutThousands => "quite las comas",
            LeaveOutTypes => "quite los tipos de la llamada",
            Replace(old, new) => return format!("cambie {} por {}", self.found(old), describe(&new)),
            ReplaceItWith(text) => match text.as_str() {
                "" => "quítelo",
                " " => "cámbielo por un espacio",
                "\n" => "cámbielo por un salto de línea",
                _ => return format!("escriba `{text}` en su lugar"),
            },
            Write(text) => return format!("escriba `{text}`"),
            WriteBlank => "para un espacio, escriba `' '`",
            WriteDecimalPoint => "escriba un punto",
            WriteInDecimal => "escríbalo en decimal",
            WriteInLowerCase => "escríbalo en minúsculas",
            WriteParentheses => "escriba `(` y `)`",
            WriteStraightQuotes => "use comillas rectas",
            WriteZero => "escriba un cero",
            DoubleBackslash => "para una barra invertida, escriba dos",
            DoublePercent => "en un formato, el signo de porcentaje se escribe `%%`",
            EscapeQuotes => "dentro de una cadena, escriba `\\\"`",
            JoinThem => "escríbalo todo junto",
            MoveThem => "cámbielos de sitio",
            MoveIntoString => "póngalo dentro de la cadena",
            SwapThem => "intercámbielos",
            Multiply => "para multiplicar, escriba `*`",
            TakeSize => "calcule su tamaño con `sizeof`",
            SemicolonsInFor => "separe sus tres partes con `;`",
            EndFirstDeclaration => "termine la primera declaración",
            BracketsForEachLength => "cada dimensión lleva sus propios corchetes",
            CaseForEachValue => "ponga un `case` para cada valor",
            RepeatOperand(operand) => return format!("repita {}", self.quote(operand)),
            WriteBrackets => "escriba `[` y `]`",
            AddSemicolonAndStruct => "añada `;`, y ponga `struct` antes de la etiqueta",
            UseTag { is_new: true } => "ponga una etiqueta a la estructura, y úsela",
            UseTag { is_new: false } => "use la etiqueta",
            WriteCharArray => "una cadena es un vector de `char`",
            RemoveThem => "quítelos",
            TypeForEachParameter => "indique el tipo de cada parámetro",
        }.to_owned()
    }

    fn note(&self, note: Note) -> String {
        match note {
            Note::ToClose(opener) => return format!("hay que cerrar {} `{opener}`", if opener == '{' { "esta" } else { "este" }),
            Note::ForThisQuestion => "corresponde a este `?`",
            Note::SoClosesNothing => "por eso, esto no cierra nada",
            Note::SoDoesNotFit => "por eso, esto queda fuera de lugar",
            Note::SoNoIf => "por eso, este se queda sin `if`",
            Note::SoNoPartner => "por eso, esta se queda sin pareja",
            Note::SeemsToEnd => "parece que termina aquí",
            Note::OneWord => "se lee como una sola palabra",
            Note::OnlyStatementOfIf => "sin llaves, solo esta sentencia pertenece al `if`",
            Note::TypeStartsDeclaration => "con un tipo empieza otra declaración",
        }.to_owned()
    }
}

#[rustfmt::skip]
impl Spanish<'_> {
    fn lack(&self, feature: Feature, this: &str, say: Say) -> Diagnostic {
        use Feature::*;
        let no = |what: &str| say(&format!("minic no admite {what}")).with_label("existe en C, pero no en minic");
        match feature {
            Keyword => no(this),
            Extension => no(this).with_label("es una extensión de gcc"),
            WideLiterals => no("cadenas ni caracteres anchos"),
            Digraphs => no("dígrafos").with_help("escriba `{`, `}`, `[` y `]`"),
            HexadecimalFloats => no("números reales en hexadecimal").with_help("escriba el número en decimal"),
            OldStyle => no("parámetros al estilo antiguo").with_help("escriba el tipo de cada parámetro dentro de los paréntesis"),
            StatementExpressions => no("sentencias dentro de una expresión").with_label("una extensión de gcc"),
            WordInBrackets => no(&format!("{this} dentro de `[ ]`")),
        }
    }

    fn purpose(&self, purpose: Purpose) -> String {
        use Purpose::*;
        match purpose {
            AfterArguments => " después de los argumentos",
            AfterCondition => " después de la condición",
            AfterDeclaration => " al final de la declaración",
            AfterElse => " entre `else` y la condición",
            AfterLabel => " después de la etiqueta",
            AfterLength => " después del tamaño",
            AfterMember => " después del campo",
            AfterParameters => " después de los parámetros",
            AfterPrototype => " al final del prototipo",
            AfterStatement => " al final de la sentencia",
            BeforeCondition => " antes de la condición",
            BetweenArguments => " entre los argumentos",
            BetweenParameters => " entre los parámetros",
            BetweenValues => " entre los valores",
            InForHeader => " en la cabecera del `for`",
            ToCloseBlock => " para cerrar el bloque",
            ToOpenBody => " para abrir el cuerpo",
            Before(found) => return format!(" antes de {}", self.found(found)),
        }.to_owned()
    }

    fn found(&self, found: Found) -> String {
        match found {
            Found::Text(span) => self.quote(span),
            Found::Token(kind) => token(kind),
            Found::OuterBrace => "la `}` del bloque exterior".to_owned(),
            Found::End => "el final".to_owned(),
        }
    }

    fn quote(&self, span: Span) -> String {
        quote(span.text(self.source))
    }
}

fn describe(wanted: &Wanted) -> String {
    match wanted {
        &Wanted::Token(kind) => return token(kind),
        Wanted::Tokens(kinds) => return quote(&kinds.iter().filter_map(|kind| kind.spelling()).collect::<String>()),
        Wanted::AnyOf(choices) => {
            let words: Vec<String> = choices.iter().map(describe).collect();
            let Some((last, others @ [_, ..])) = words.split_last() else { return words.concat() };
            return format!("{} o {last}", others.join(", "));
        }
        Wanted::Name => "un nombre",
        Wanted::Type => "un tipo",
        Wanted::Operator => "un operador",
        Wanted::Expression => "una expresión",
        Wanted::Statement => "una sentencia",
        Wanted::Item => "una declaración o una sentencia",
        Wanted::AddressedVariable => "una variable después de `&`",
        Wanted::WhileAfterDo => "`while` después del cuerpo del `do`",
        &Wanted::ParenthesisAfter(keyword) => return format!("`(` después de {}", token(keyword)),
    }
    .to_owned()
}

fn number_fault(fault: NumberFault) -> &'static str {
    match fault {
        NumberFault::TwoPoints => "tiene más de un `.`",
        NumberFault::Octal => "con un `0` delante es octal, y en octal no hay 8 ni 9",
        NumberFault::Hexadecimal => "después de `0x` solo van dígitos hexadecimales",
        NumberFault::Exponent => "al exponente le faltan los dígitos",
        NumberFault::RealSuffix => "solo lleva `f` un número con `.` o con exponente",
        NumberFault::Suffix => "un entero puede terminar en `u`, `l`, `ll`, `ul` o `ull`",
        NumberFault::Name => "un nombre no puede empezar por un dígito",
        NumberFault::Letters => "solo puede tener dígitos",
    }
}

fn literal(kind: Literal) -> &'static str {
    if let Literal::String = kind { "esta cadena" } else { "este carácter" }
}

/// `c` with its code point, and its name if minic has one for it.
fn character(c: char) -> String {
    let point = format!("U+{:04X}", u32::from(c));
    match lookalike(c) {
        Some(it) if it.meant.trim().is_empty() => format!("{} ({point})", it.spanish),
        Some(it) => format!("{} `{c}` ({point})", it.spanish),
        None if c.is_control() => format!("un carácter de control ({point})"),
        None if c.is_ascii() => format!("`{c}`"),
        None => format!("`{c}` ({point})"),
    }
}
