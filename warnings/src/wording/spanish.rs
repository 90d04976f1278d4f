//! The Spanish for warnings.

use std::ops::Deref;

use minic_diagnostics::{Diagnostic, Span, count, quote};
use minic_typed::formats::{Family, Wanted};
use minic_typed::types::{Number, Type};

use super::{Wording, Writer};
use crate::messages::Warning::{self, *};
use crate::messages::{Advice, Fixed, Useless, Way};

pub(super) struct Spanish<'w>(pub Writer<'w>);

impl<'w> Deref for Spanish<'w> {
    type Target = Writer<'w>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

#[rustfmt::skip]
impl Wording for Spanish<'_> {
    fn warning(&self, warning: &Warning) -> Diagnostic {
        let this = self.quote(self.span);
        match *warning {
            UnusedVariable => self.say(format!("la variable {this} no se usa nunca"))
                .with_label("se declara aquí, y no vuelve a aparecer"),
            UnusedLabel => self.say(format!("ningún `goto` nombra la etiqueta {this}")).with_label("un nombre seguido de `:` es una etiqueta"),
            UnassignedRead { variable } => self.say(format!("se usa {} antes de darle un valor", self.quote(variable)))
                .with_label("todavía no se le ha asignado nada").with_secondary(variable, "se declara aquí")
                .with_help("dele un valor en su declaración"),
            FloatToInt { from, to } => self.say(format!("se guarda {} en {}, y se pierden los decimales", one(from), one(to)))
                .with_label(format!("es {}", one(from)))
                .with_help(format!("si es intencionado, indíquelo con una conversión: `({})`", to.spelling())),
            AssignmentAsCondition => self.say("esta condición asigna un valor, en lugar de comparar").with_label("`=` es la asignación")
                .with_help("si la asignación es intencionada, póngala entre otro par de paréntesis"),
            EmptyIf => self.say("el cuerpo de este `if` está vacío").with_label("este `;` es todo el cuerpo"),
            MissingReturn { function, result, result_span } => self.say(format!("{} puede terminar sin devolver un valor", quote(self.cx.name(function))))
                .with_label("se puede llegar aquí sin pasar por ningún `return`")
                .with_secondary(result_span, format!("debe devolver {}", self.ty(result))),
            UnreachableCode { cause } => self.say("este código no se ejecuta nunca").with_label("no hay forma de llegar aquí")
                .with_secondary(cause, "el programa nunca pasa de aquí"),
            DivisionByZero => self.say("división entre cero").with_label("el divisor es cero"),
            IntegerOverflow(to) => self.say(format!("{this} no cabe en el tipo `{}`", to.spelling()))
                .with_label(range(to)),
            WrongArgument { family, conversion, wanted, found } => self.wrong_argument(family, conversion, wanted, found),
            MissingAddress { callee } => self.say(format!("{} necesita la dirección de {this} para guardar ahí un valor", self.quote(callee)))
                .with_label("esto es su valor, y no su dirección"),
            NeedlessAddress { family: Family::Print, conversion, variable } =>
                self.say(format!("{} recibe la dirección de {}, y no su valor", self.quote(conversion), self.quote(variable)))
                    .with_label("`&` da la dirección"),
            NeedlessAddress { family: Family::Scan, variable, .. } =>
                self.say(format!("{} no necesita `&`, porque ya es una dirección", self.quote(variable)))
                    .with_label("sobra este `&`"),
            FormatCount { needed, given } => {
                let label = if given < needed { "no queda ningún argumento para esto" } else { "no le corresponde ningún `%` del formato" };
                self.say(format!("el formato pide {}, pero recibe {given}", count(needed, "argumento"))).with_label(label)
            }
            UnknownConversion { callee } => self.say(format!("{} no tiene el formato {this}", self.quote(callee)))
                .with_help("los más usados son `%d`, `%f`, `%c` y `%s`; el signo de porcentaje se escribe `%%`"),
            PrecisionInScan { callee } => self.warning(&UnknownConversion { callee })
                .with_help("una precisión, como `.2`, solo se usa al mostrar valores"),
            StringsCompared => self.say(format!("{this} compara las direcciones de dos cadenas, y no su contenido"))
                .with_label("compara direcciones"),
            IndexOutOfBounds { array, position, length } => {
                let (array, elements) = (self.quote(array), count(length as usize, "elemento"));
                self.say(format!("el índice {position} se sale de {array}, que tiene {elements}"))
                    .with_label(format!("debe estar entre 0 y {}", length - 1))
            }
            ConstantInTest { is_true } => self.say(format!("{this} por sí solo es siempre {}", if is_true { "verdadero" } else { "falso" }))
                .with_label("no se compara con nada"),
            LocalAddress { variable } => {
                self.say(format!("se devuelve la dirección de la variable local {}", self.quote(variable)))
                    .with_label("deja de existir cuando termina la función").with_secondary(variable, "se declara aquí")
                    .with_help("reciba la memoria como parámetro, o resérvela con `malloc`")
            }
            IntegerDivision { quotient } => match quotient {
                Some(quotient) => self.say(format!("{this} vale {quotient}, porque los dos números son enteros")),
                None => self.say(format!("{this} pierde los decimales, porque los dos números son enteros")),
            }.with_label("es una división entera"),
            NoEffect(kind) => match kind {
                Useless::Comparison => self.say(format!("{this} solo compara, y el resultado no se usa")),
                Useless::Variable => self.say(format!("{this} por sí solo no hace nada")),
                Useless::Function => self.say(format!("no se llama a {this}, porque no lleva `( )` detrás")),
                Useless::SelfAssignment(variable) => self.say(format!("{} recibe el valor que ya tenía", self.quote(variable))),
                Useless::MovedPointer(pointer) =>
                    return self.say(format!("{this} mueve el puntero {}, y no modifica el valor al que apunta", self.quote(pointer)))
                        .with_label("el `*` se aplica al final, y su valor no se usa"),
                Useless::BeforeComma(comma) => self.say(format!("{this} se descarta, porque lleva una `,` detrás"))
                    .with_secondary(comma, "solo cuenta lo que viene después"),
                Useless::Value => self.say(format!("{this} calcula un valor que no se guarda ni se usa")),
            }.with_label("no tiene ningún efecto"),
            CaretAsPower => self.say("`^` no calcula potencias").with_label("opera con los bits: `5 ^ 2` vale 7"),
            LongCharacter { count } => self.say(format!("{this} tiene {count} caracteres, así que es un número grande, y no un carácter"))
                .with_label("ningún `char` tiene este valor"),
            StringPlusNumber => self.say("`+` no une un número a una cadena")
                .with_label("se salta los primeros caracteres de la cadena"),
            OverflowingConstant { exact, number } => self.say(format!("{this} se calcula en {}, donde no cabe {exact}", one(number)))
                .with_label(range(number)),
            UnorderedChange { variable, other } =>
                self.say(format!("{} se modifica y se usa en la misma expresión, y C no dice en qué orden", self.quote(variable)))
                    .with_label("aquí se modifica").with_secondary(other, "aquí se usa"),
            ChainedComparison { first, next } =>
                self.say(format!("{} vale 0 o 1, y ese número es el que se compara con {}", self.quote(first), self.quote(next)))
                    .with_label("C hace las comparaciones de una en una"),
            FixedCondition { is_true, reason } => {
                let value = if is_true { "verdadera" } else { "falsa" };
                self.say(format!("esta condición es siempre {value}, porque {}", self.fixed(reason, is_true)))
                    .with_label(format!("es siempre {value}"))
            }
            PointerAgainstCharacter { pointer } =>
                self.say(format!("esto comprueba si {} es `NULL`, y no mira ningún carácter", self.quote(pointer)))
                    .with_label(r"junto a un puntero, `'\0'` significa `NULL`"),
            Precedence { later } => self.say(format!("{this} se calcula primero, así que {} solo recibe su resultado, 0 o 1", self.quote(later)))
                .with_label("esto se hace primero").with_secondary(later, "y esto después"),
            StraySemicolon { keyword, next } => {
                self.say(format!("el cuerpo de este {} está vacío, porque lleva un `;` detrás", self.quote(keyword))).with_label("este `;` es todo el cuerpo")
                    .with_secondary(next, "por eso, esto queda fuera")
            }
            MisleadingIndentation { keyword } =>
                self.say(format!("esta sentencia está fuera del {}, aunque parece estar dentro", self.quote(keyword)))
                    .with_label("queda fuera").with_secondary(keyword, "sin llaves, abarca una sola sentencia"),
            MisleadingElse { outer, inner } => self.say("este `else` corresponde al `if` más cercano, y no al que indica la sangría")
                .with_secondary(outer, "está alineado con este").with_secondary(inner, "pero corresponde a este"),
            EndlessLoop { is_tested_last, other_counter } => {
                let when = if is_tested_last { "si se repite una vez" } else { "si empieza" };
                let warning = self.say(format!("nada en este bucle cambia el resultado de {this}, así que, {when}, no termina nunca"))
                    .with_label("vale lo mismo en todas las vueltas");
                other_counter.into_iter().fold(warning, |warning, other| warning.with_secondary(other, "lo que cambia el bucle es esto"))
            }
            WrongDirection { counter, test, goes_up, is_tested_last } => {
                let (counter, (goes, needs)) = (self.quote(counter), if goes_up { ("aumenta", "disminuya") } else { ("disminuye", "aumente") });
                let first = if is_tested_last { "no se repite" } else { "no empieza" };
                self.say(format!("{counter} se aleja de su límite, así que este bucle {first} o no termina"))
                    .with_label(format!("aquí {goes}")).with_secondary(test, format!("esta condición necesita que {counter} {needs}"))
            }
            SharedCounter { counter, outer } => self.say(format!("este bucle y el que lo contiene usan el mismo contador, {}", self.quote(counter)))
                .with_label("contador del bucle interior").with_secondary(outer, "contador del bucle exterior"),
            FallThrough { from } => self.say("el `case` anterior no tiene `break`, así que continúa en este")
                .with_label("también se ejecuta este").with_secondary(from, "cuando se elige este"),
            EndlessRecursion { call } => self.say(format!("{this} siempre se llama a sí misma, así que no termina nunca"))
                .with_label("no hay ningún camino que evite la llamada").with_secondary(call, "aquí se llama a sí misma"),
            MisspeltDefinition { prototype } => self.say(format!("aquí se define {this}, así que {} sigue sin cuerpo", self.quote(prototype)))
                .with_label("es otra función").with_secondary(prototype, "se declara aquí, con un nombre parecido"),
            MisspeltMain => self.say(format!("aquí se define {this}, así que el programa no tiene un `main` por el que empezar")).with_label("no es `main`"),
            LoopPastArray { overrun, test } => {
                let (array, position) = (self.quote(overrun.array), self.term(overrun.position));
                let limit = match overrun.position.minus(overrun.length) {
                    Some(0..) => format!("el último índice de {array} es {}", self.term(overrun.length.plus(-1))),
                    _ => format!("el primer índice de {array} es 0"),
                };
                self.say(format!("este bucle llega al índice {position}, pero {limit}"))
                    .with_label(format!("llega a valer {position}")).with_secondary(test, "en este bucle")
            }
            SometimesUnassigned { cause, way } => {
                let (reason, label) = match way {
                    Way::Branch => ("solo se lo dan algunas ramas", "de esto depende que reciba un valor"),
                    Way::Case => ("solo se lo dan algunas ramas", "este caso no le da valor"),
                    Way::EndOfLoop => ("el bucle puede terminar sin dárselo", "si el bucle termina por esto, no tiene valor"),
                };
                self.say(format!("puede que {this} no tenga valor aquí, porque {reason}")).with_label("aquí se usa").with_secondary(cause, label)
            }
            NeverRead { assignment } => self.say(format!("{this} recibe un valor que no se usa nunca"))
                .with_label("su valor no se usa").with_secondary(assignment, "aquí se le asigna"),
            SizeOfPointer { pointer, is_parameter } => {
                let (pointer, why) = (self.quote(pointer), if is_parameter { "un vector que se recibe como parámetro es un puntero" } else { "mide el puntero" });
                self.say(format!("{this} es el tamaño de un puntero, y no el de los datos a los que apunta {pointer}")).with_label(why)
            }
            UseAfterFree { call } => self.say(format!("{this} se usa después de liberar su memoria"))
                .with_label("aquí se usa").with_secondary(call, "aquí se libera"),
            FreedTwice { call } => self.say(format!("la memoria de {this} se libera dos veces"))
                .with_label("la segunda vez").with_secondary(call, "la primera vez"),
            BlankAfterFormat => self.say("`scanf` se queda esperando, porque su formato termina en un espacio o en un salto de línea")
                .with_label("ignora los saltos de línea hasta que se teclea otra cosa"),
            LeftoverLineEnd { left_by } => self.say(format!("{this} lee el salto de línea que se tecleó después del número, y no espera"))
                .with_label("no ignora los saltos de línea").with_secondary(left_by, "deja sin leer el salto de línea"),
            MacroGrouping { name, definition, inner } => {
                let message = match (inner, self.quote(name)) {
                    (Some(inner), name) => format!("el `{inner}` de {name} toma solo una parte de su argumento"),
                    (None, name) => format!("el operador junto a {name} toma solo la parte más cercana de su texto"),
                };
                self.say(message).with_label("una macro se sustituye por su texto, sin paréntesis").with_secondary(definition, "se define aquí")
            }
            AllocationSize { measured, pointee } =>
                self.say(format!("esta memoria es para {}, pero su tamaño es el de {}", self.ty(pointee), self.ty(measured)))
                    .with_label(format!("esto da {}, y {} necesita {}", self.bytes(measured), self.ty(pointee), self.bytes(pointee))),
            NullPointer { set_by } => self.say(format!("{this} vale `NULL` aquí, así que no apunta a nada"))
                .with_label("aquí se usa aquello a lo que apunta").with_secondary(set_by, "tras esto vale `NULL`"),
            UnsetPointer => self.say(format!("{this} no tiene valor aquí, así que puede apuntar a cualquier sitio")).with_label("aquí se usa aquello a lo que apunta"),
            StringTooLong { array, length, needed } =>
                self.say(format!("esto puede escribir {needed} caracteres, pero {} tiene sitio para {length}", self.quote(array)))
                    .with_label(format!(r"{needed} caracteres, con el `\0` que termina la cadena")),
        }
    }

    fn advice(&self, advice: Advice) -> String {
        use Advice::*;
        String::from(match advice {
            Write(text) => return format!("escriba {}", quote(&text)),
            Add(text) => return format!("añada `{text}`"),
            Remove(text) => return format!("quite `{text}`"),
            RemoveIt => "quite lo que sobra",
            Compare => "para comparar, escriba `==`",
            Call(function, header) => return format!("llame a `{function}`, de `<{}>`", header.name()),
            FollowPointer => "para obtener el valor al que apunta, añada `*`",
            OwnBrackets => "cada índice lleva sus propios corchetes",
            AddParentheses => "añada paréntesis para indicar el orden",
            Assign => "para asignar, escriba `=`",
            CompareEach => "escriba cada comparación completa, como en `dia == 6 || dia == 7`",
            ComputeWider => "haga el cálculo con `long long`",
            DivideReals => "para conservar los decimales, haga que uno de los dos sea un número real",
            JoinTests => "para exigir las dos condiciones, únalas con `&&`",
            LeaveOutAssignment => "`++` y `--` ya modifican la variable",
            SquareByMultiplying => "para elevar al cuadrado, multiplique",
            UseOther(operator) => return format!("quizá quería escribir `{operator}`"),
            AddBraces => "si la sangría refleja lo que quiere, añada llaves; si no, corrija la sangría",
            AddBreak => "añada `break;` o, si es intencionado, el comentario `/* falls through */`",
            Initialize => "dele un valor en su declaración, o en todas las ramas",
            KeepInside => "empiece en 0, y pare antes de llegar al tamaño",
            SkipBlanks => "para ignorar el salto de línea, ponga un espacio antes del `%`",
            StepInstead(counter) => return format!("modifique {} en su lugar", self.quote(counter)),
            ReadLengthFirst(length) => return format!("declare el vector cuando {} ya tenga su valor", self.quote(length)),
            CallPow => "para una potencia, llame a `pow`, de `<math.h>`: `pow(x, y)` es x elevado a y",
            CallWithArguments => "para llamarla, escriba detrás `( )` con sus argumentos",
            ChangeSeparately => "modifique la variable en una sentencia aparte",
            OneCharacter => "entre comillas simples va un solo carácter; un texto lleva comillas dobles, y dos textos se comparan con `strcmp`",
            RemoveOrCorrect => "compruebe si quería escribir otra cosa; si no, quite este código",
            StoreOrRemove => "para conservar el valor, asígnelo a una variable",
            UseDouble => "no cabe en ningún tipo entero; use un `double`",
            UseFormat => "para mostrar los dos, use un formato, como en `printf(\"total: %d\", n)`",
            UseInCondition => "para usar el resultado, ponga la comparación en un `if`",
            AddBaseCase => "empiece con un `if` para el caso base, que termine sin hacer la llamada",
            ChangeInLoop => "modifique alguna de sus variables dentro del bucle; para comprobarlo una sola vez, use `if`",
            FreeLast => "llame a `free` después del último uso, o copie antes lo que necesite",
            FreeOnce => "quite una de las llamadas",
            AskForLess(most) => return format!("alargue el vector, o ponga aquí como mucho {most}"),
            OwnCounter => "use otra variable para el bucle interior",
            PassLength => "guarde el tamaño en una variable, o páselo como otro parámetro",
            ReturnOrPoint => "un parámetro es una copia; para cambiar la variable original, devuelva el valor o reciba un puntero",
            UseOrRemove => "muestre, devuelva o use su valor; si no hace falta, quite la variable",
            KeepIndexInside => "cambie el principio o el final del bucle, para que el índice no se salga del vector",
            UseInt => "si debe poder tomar ese valor, use el tipo `int`",
            ProtectMacro => "en el `#define`, ponga entre paréntesis todo el texto y cada parámetro",
            GiveMemory => "haga antes que apunte a una variable, o a memoria de `malloc`",
            MakeRoom => "haga el vector más largo, o el texto más corto",
        })
    }
}

#[rustfmt::skip]
impl Spanish<'_> {
    fn fixed(&self, reason: Fixed, is_true: bool) -> String {
        match reason {
            Fixed::Tests { subject, first, second } => {
                let [subject, first, second] = [subject, first, second].map(|span| self.quote(span));
                if is_true { format!("cualquier valor de {subject} cumple {first} o {second}") }
                else { format!("ningún valor de {subject} cumple a la vez {first} y {second}") }
            }
            Fixed::Itself(value) => format!("compara {} consigo mismo", self.quote(value)),
            Fixed::Range(value, number) => format!("{} es {}, y {}", self.quote(value), one(number), range(number)),
            Fixed::Array(array) => format!("{} es un vector, y su dirección nunca es 0", self.quote(array)),
            Fixed::Function(name) => format!("{} es una función, y no se llama", self.quote(name)),
        }
    }

    fn wrong_argument(&self, family: Family, conversion: Span, asked: Wanted, found: Type) -> Diagnostic {
        let wanted = match asked {
            Wanted::Character | Wanted::Number(Number::Char) => "un carácter".to_owned(),
            Wanted::Number(number) | Wanted::Count(number) => one(number),
            Wanted::Text => "una cadena".to_owned(),
            _ => "una dirección".to_owned(),
        };
        let (types, this) = (&self.cx.types, self.quote(self.span));
        let describe = |ty: Type| match types.number(ty) {
            Some(number) => one(number),
            None if types.pointee(ty).is_some_and(|inner| inner.unqualified() == Type::CHAR) => "una cadena".to_owned(),
            None => format!("de tipo {}", self.ty(ty)),
        };
        let is_printed = family == Family::Print && !matches!(asked, Wanted::Count(_));
        let verb = if is_printed { "muestra" } else if family == Family::Print { "guarda" } else { "lee" };
        let fact = match types.pointee(found) {
            _ if is_printed => format!("{this} es {}", describe(found)),
            Some(inner) if inner.is_const() => format!("{this} apunta a algo que es `const`"),
            Some(inner) => format!("{this} apunta a {}", types.number(inner).map_or_else(|| self.ty(inner), one)),
            None => format!("{this} no es la dirección de una variable"),
        };
        self.say(format!("{} {verb} {wanted}, pero {fact}", self.quote(conversion)))
            .with_label(format!("es de tipo {}", self.ty(found))).with_secondary(conversion, format!("{verb} {wanted}"))
    }
}

fn range(number: Number) -> String {
    format!("{} va de {} a {}", one(number), number.range().start(), number.range().end())
}

/// "un `int`"
fn one(number: Number) -> String {
    format!("un `{}`", number.spelling())
}
