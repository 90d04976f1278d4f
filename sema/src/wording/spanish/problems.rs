//! The Spanish for broken rules.

use minic_diagnostics::{Diagnostic, count};
use minic_syntax::MAX_NESTING;
use minic_typed::types::{Arity, Kind, Length, Type};

use super::Spanish;
use crate::rules::Problem::{self, *};
use crate::rules::{Enclosing, Expected, Purpose, Subject};
use crate::value::{Known, Operand};

#[rustfmt::skip]
impl Spanish<'_, '_> {
    pub(super) fn problem(&self, problem: &Problem) -> Diagnostic {
        let (this, types) = (self.quote(self.span), &self.cx.types);
        let second = |message: String, first| self.say(message).with_label("el segundo").with_secondary(first, "el primero");
        let rename = |error: Diagnostic, help| {
            error.with_help(if self.has_edits { "si se trata de otra variable, cámbiele el nombre" } else { help })
        };
        let void = |subject: String| self.say(format!("{subject} no puede ser `void`"))
            .with_label("hace falta un tipo que tenga valores")
            .with_help("`void` solo se usa como resultado de una función, como único contenido de sus paréntesis, o antes de `*`");
        let length = |found: String| self.say(format!("el tamaño de un vector debe ser un entero positivo, pero aquí es {found}"))
            .with_help("el tamaño es el número de elementos");
        let declared = |error: Diagnostic, function: Enclosing| {
            error.with_secondary(function.result_span, format!("aquí se declara como `{}`", types.spell(function.result)))
        };
        match *problem {
            IntegerTooLarge => self.say(format!("el entero {this} no cabe en un `long long`"))
                .with_label("no cabe en ningún tipo con signo").with_help("añádale una `u` para que sea un entero sin signo"),
            DeepType => self.say(format!("este tipo supera el límite de {MAX_NESTING} niveles de anidamiento")),

            Undeclared { role, .. } => self.undeclared(role, ""),
            DeclaredTwice(earlier) => rename(
                self.say(format!("{this} se declara dos veces en este ámbito")).with_label("aquí se declara otra vez")
                    .with_secondary(earlier, "aquí se declara por primera vez"),
                "cambie uno de los dos nombres; para asignar un valor a la variable, no repita el tipo"),
            TagDefinedTwice(ty, earlier) => self.say(format!("{} se define dos veces en este ámbito", self.ty(ty)))
                .with_secondary(earlier, "aquí se declara por primera vez"),
            RepeatedMember(earlier) => second(format!("hay dos campos que se llaman {this}"), earlier),
            AlsoAFunction(earlier) => self.say(format!("{this} se declara como función y también como variable global"))
                .with_label("aquí es una cosa").with_secondary(earlier, "y aquí es la otra"),
            Disagrees { expected, found, earlier } => {
                let (expected, found) = (self.ty(expected), self.ty(found));
                self.say(format!("{this} se declaró antes como {expected}, pero ahora aparece como {found}"))
                    .with_label(format!("aquí es {found}")).with_secondary(earlier, format!("aquí es {expected}"))
            }
            StaticMismatch { is_static, earlier } => {
                let label = |is_static| if is_static { "aquí es `static`" } else { "aquí no es `static`" };
                self.say(format!("{this} es `static` en una declaración, pero no en la otra"))
                    .with_label(label(is_static)).with_secondary(earlier, label(!is_static))
            }
            WrongTagKind { expected, found, earlier } => {
                self.say(format!("se esperaba `{}` antes de {this}, pero aparece `{}`", expected.keyword(), found.keyword()))
                    .with_secondary(earlier, "aquí se declara por primera vez")
            }
            DefinedTwice(earlier) => self.say(format!("la función {this} se define dos veces"))
                .with_label("aquí se define otra vez").with_secondary(earlier, "aquí se define por primera vez"),
            NestedFunction => self.or_help(
                self.say(format!("la función {this} se define dentro de un bloque")), "defínala fuera de las demás funciones"),
            RepeatedParameter(earlier) => second(format!("hay dos parámetros que se llaman {this}"), earlier),
            UnnamedParameter => self.say("al definir una función, cada parámetro necesita un nombre")
                .with_label("falta el nombre después del tipo").with_help("los nombres solo se pueden omitir en un prototipo"),
            WrongMain { .. } => self.say("`main` debe ser `int main(void)` o `int main(int argc, char *argv[])`")
                .with_label("aquí se declara de otra forma"),
            NoSuchType => self.say(format!("no existe el tipo {this}")).with_label("se esperaba un solo tipo"),
            CannotBeReturned(ty) => self.say(format!("{this} no puede devolver {}", self.ty(ty)))
                .with_help("devuelva un puntero"),
            Misplaced(subject) => self.say(format!("{} no puede ser {this}", self.subject(subject)))
                .with_label("aquí no se permite"),
            KeywordAsName => self.say(format!("se esperaba un nombre, pero aparece la palabra reservada {this}"))
                .with_label("es una palabra reservada").with_help("elija otro nombre"),
            BodyWithoutParameters => self.say(format!("{this} tiene cuerpo, pero no se declara como función"))
                .with_label("faltan los parámetros justo después"),
            ArrayOfFunctions => self.say("un vector no puede contener funciones")
                .with_help("sí puede contener punteros a ellas, como en `int (*tabla[4])(int)`"),
            FunctionAsMember => self.say(format!("el campo {this} no puede ser una función"))
                .with_help("declare la función fuera de la estructura, o use un puntero, como en `int (*area)(int)`"),
            NotRestrictable(ty) => self.say(format!("{} no puede ser `restrict`", self.ty(ty)))
                .with_help("`restrict` va después del `*` de un puntero a datos"),
            NoMembers => self.say(format!("{this} no tiene ningún campo con nombre")),
            NothingDeclared => self.say("se esperaba el nombre que se declara, pero aparece `;`").with_label("falta un nombre"),
            NeverDefined => self.say(format!("la función `static` {this} se usa, pero no se define nunca"))
                .with_label("su cuerpo debe estar en este archivo"),
            UnknownMember(ty) => {
                let error = self.say(format!("{} no tiene ningún campo {this}", self.ty(ty.unqualified()))).with_label("no es un campo");
                let Some((definition, members)) = self.members(ty) else { return error };
                error.with_secondary(definition, format!("tiene {members}"))
            }
            StatementOutside { last_brace } => last_brace.into_iter().fold(
                self.say("esta sentencia está fuera de todas las funciones").with_label("aquí solo puede haber declaraciones")
                    .with_help("en un programa en C, todas las sentencias van dentro de funciones"),
                |error, brace| error.with_secondary(brace, "la función anterior termina aquí")),
            SemicolonOutside => self.say("este `;` está fuera de todas las funciones, y no termina nada")
                .with_label("C no lo permite"),

            VoidVariable => void(format!("la variable {this}")),
            VoidParameter => void(format!("el parámetro {this}")),
            VoidNamelessParameter => void("un parámetro".to_owned()),
            VoidMember => void(format!("el campo {this}")),
            NotAFunction { is_variable, .. } => {
                let kind = if is_variable { "variable" } else { "constante" };
                self.say(format!("no se puede llamar a {this}, porque es una {kind}")).with_label("no es una función")
            }
            FunctionAsValue => self.say(format!("se esperaba un valor, pero {this} es una función")).with_label("falta la llamada")
                .with_help("para llamarla, escriba detrás sus argumentos entre paréntesis"),
            VoidAsValue => self.say(format!("se esperaba un valor, pero {this} es `void`"))
                .with_label("no tiene ningún valor"),
            ArgumentCount { callee, function, ref given } => {
                let is_exact = types.signature(function).is_some_and(|signature| signature.arity == Arity::Exact);
                let needed = count(types.parameters(function).len(), "argumento");
                let expected = format!("necesita {}{needed}", if is_exact { "" } else { "al menos " });
                self.say(format!("{} {expected}, pero recibe {}", self.name(callee), given.len())).with_label(expected)
            }
            NotCallable(ty) => self.expected("una función antes de `(`", ty),
            NoVariableArguments => self.say("`va_start` aparece en una función que no tiene `...`")
                .with_help("escriba `...` después del último parámetro de la función"),
            NotAnArgumentList(ty) => self.expected("una `va_list` para `va_arg`", ty),
            NotAssignable { operator, ty, .. } => {
                self.say(format!("{} solo puede modificar una variable, y {this} no lo es", self.quote(operator)))
                    .with_label(if types.is_function(ty) { "es una función" } else { "no es una variable" })
            }
            ReadOnly { operator, ty, .. } => {
                let (kind, help) = match types.is_array(ty) {
                    true => ("es un vector", "modifique sus elementos uno a uno"),
                    false if ty.is_const() => ("es `const`", "lo que es `const` conserva siempre su valor inicial"),
                    false => ("es una estructura con un campo `const`", "modifique los demás campos uno a uno"),
                };
                let error = self.say(format!("{} no puede modificar {this}, porque {kind}", self.quote(operator)));
                self.or_help(error.with_label(kind), help)
            }
            NeedsIntegers { operator, left, right } => self.needs_integer(&self.operator(operator), if types.is_integer(left.ty) { right } else { left }),
            NeedsInteger(operand) => self.needs_integer("`~`", operand),
            UnwantedResult(function, _) => declared(
                self.say(format!("la función {} es `void`, así que su `return` no puede llevar un valor", self.name(function.name)))
                    .with_label("sobra este valor"), function),
            MissingResult(function) => declared(
                self.say(format!("{} debe devolver un valor, pero este `return` no lleva ninguno", self.name(function.name)))
                    .with_label("no devuelve nada"), function),
            ReturnOutside => self.say("este `return` está fuera de todas las funciones").with_label("no hay ninguna función de la que salir"),
            BreakOutside => self.say("este `break` no está dentro de ningún bucle ni de ningún `switch`")
                .with_label("debe ir dentro de un `while`, `do`, `for` o `switch`"),
            ContinueOutside => self.say("este `continue` no está dentro de ningún bucle")
                .with_label("debe ir dentro de un `while`, `do` o `for`"),
            WrongType { value, target, purpose } => {
                let error = self.expected(&format!("{} para {}", self.ty(target.unqualified()), self.purpose(purpose)), value.ty);
                match types.pointee(value.ty).zip(types.pointee(target)) {
                    Some((from, to)) if types.agree_but_for_const(from, to) => {
                        self.or_help(error, "apunta a algo que es `const`, y así se podría modificar")
                    }
                    _ if self.differs_in_deep_const(value.ty, target) => self.or_help(error,
                        &format!("C solo añade `const` en el primer nivel; declare los dos como {}, o los dos como {}", self.ty(value.ty), self.ty(target.unqualified()))),
                    _ => error,
                }
            }
            InvalidOperands { operator, left, right } => {
                let (this, a, b) = (self.operator(operator), self.ty(left.ty), self.ty(right.ty));
                self.say(format!("{this} no se puede aplicar a {a} y {b}")).with_secondary(left.span, a).with_secondary(right.span, b)
            }
            WrongOperand { operator, expected, found } => {
                let expected = match expected {
                    Expected::Integer => "un entero",
                    Expected::Number => "un número",
                    Expected::Pointer => "un puntero",
                    Expected::NumberOrPointer => "un número o un puntero",
                };
                self.expected(&format!("{expected} para {}", self.quote(operator)), found)
            }
            NotTestable(found) => self.expected("un número o un puntero como condición", found)
                .with_label("una estructura no es verdadera ni falsa").with_help("compruebe uno de sus campos"),
            NoCommonType { yes, no } => {
                let (a, b) = (self.ty(yes.ty), self.ty(no.ty));
                self.say(format!("`?:` no puede elegir entre {a} y {b}")).with_label(format!("es de tipo {b}"))
                    .with_secondary(yes.span, format!("es de tipo {a}"))
            }
            NotIndexable(found) => self.expected("un vector o un puntero antes de `[`", found),
            NotAnIndex(found) => self.expected("un entero como índice", found),
            InvalidCast { target, operand } => self.or_help(
                self.say(format!("no se puede convertir {} a {}", self.ty(operand.ty), self.ty(target)))
                    .with_label(format!("{} es de tipo {}", self.quote(operand.span), self.ty(operand.ty))),
                "se puede convertir entre números, entre punteros, o entre un puntero y un entero"),
            Incomplete(ty) | MovesOverIncomplete(ty, _) => match (types.kind(ty), self.ty(ty.unqualified())) {
                (Kind::Struct, name) => self.say(format!("{name} no se ha definido todavía")).with_label("aquí hay que conocer sus campos"),
                (Kind::Array(..), name) => self.say(format!("el tipo {name} no indica el tamaño del vector"))
                    .with_label("aquí hay que conocer su tamaño"),
                (_, name) => self.say(format!("{name} no tiene tamaño")).with_label("aquí hace falta un tamaño"),
            },
            UndefinedEnum(ty) => self.say(format!("{} no se ha definido todavía", self.ty(ty)))
                .with_label("antes hay que enumerar sus constantes"),
            NotConstant(operand, subject) => self.not_constant(operand, subject),
            VariableLength(subject) => self.say(format!("{} necesita un tamaño constante", self.subject(subject)))
                .with_label("su tamaño no se conoce hasta que se ejecuta el programa")
                .with_help("defina el tamaño con `#define` o `enum`: una variable no es una constante, aunque sea `const`"),
            EnumOverflow { name } => self.say(format!("el valor de {} no cabe en un `int`", self.quote(name)))
                .with_label("todas las constantes de un `enum` son `int`"),
            NoLength => self.or_help(
                self.say(format!("el vector {this} no tiene tamaño")), "escriba el número de elementos entre `[` y `]`"),
            RowsHaveNoLength => self.say("falta el tamaño de las filas de esta matriz")
                .with_help("solo pueden quedar vacíos los primeros `[ ]`"),
            TooLarge => self.say("este vector es demasiado grande").with_help("no cabría en ninguna memoria"),
            LengthNotPositive(value) => length(value.to_string()),
            LengthNotInteger(ty) => length(self.ty(ty)),
            FlexibleInside(ty) => self.say(format!("{} no puede formar parte de un vector ni de una estructura", self.ty(ty)))
                .with_help("su último campo es un vector sin tamaño"),
            TakesNoValue(subject) => self.say(format!("{} no se puede inicializar en su declaración", self.subject(subject)))
                .with_label("aquí no se permite"),
            StringTooLong(ty, bytes) => self.say(format!("esta cadena no cabe en {}", self.ty(ty)))
                .with_label(format!("ocupa {bytes} caracteres, contando el `\\0` final")),
            TooManyValues(ty) => {
                let room = match (types.kind(ty), types.definition(ty)) {
                    (Kind::Array(_, Length::Fixed(length)), _) => format!("solo hay {}", count(length as usize, "elemento")),
                    (Kind::Struct, Some(definition)) if definition.is_union => "solo se da valor al primer campo".to_owned(),
                    (Kind::Struct, Some(definition)) => format!("solo hay {}", count(definition.parts.len(), "campo")),
                    _ => "solo se admite un valor".to_owned(),
                };
                self.say(format!("hay demasiados valores para {}", self.ty(ty))).with_label(format!("este ya no cabe: {room}"))
            }
            NotAList { name, array, value } => {
                let string = if types.is_text(array) { "una cadena o " } else { "" };
                self.expected(&format!("{string}una lista entre llaves para el vector {}", self.quote(name)), value.ty)
            }
            WrongSelector { owner, ty, is_arrow } => {
                let expected = if is_arrow { "un puntero a una estructura antes de `->`" } else { "una estructura antes de `.`" };
                self.expected(expected, ty).with_label("").with_secondary(owner, format!("es de tipo {}", self.ty(ty)))
            }
            NoAddress { operand, .. } => self.say(format!("se esperaba una variable después de `&`, pero aparece {}", self.quote(operand)))
                .with_label("es solo un valor, y no tiene dirección"),
            AddressOfRegister => self.say(format!("{this} no tiene dirección, porque se declara como `register`"))
                .with_help("quite la palabra `register`"),
            WrongDesignator { ty, is_index } => self.expected(if is_index { "un vector para este índice" } else { "una estructura para este campo" }, ty)
                .with_label(format!("sería una parte de {}", self.ty(ty))),
            NoSuchElement(ty, position) => self.say(format!("{} no tiene el elemento {position}", self.ty(ty)))
                .with_help("el primer elemento tiene el índice 0"),
            NoSuchLabel(_) => self.or_help(self.say(format!("en esta función no existe la etiqueta {this}")).with_label("no se encuentra"),
                "una etiqueta es un nombre y `:` antes de una sentencia"),
            LabelTwice(earlier) => second(format!("hay dos etiquetas que se llaman {this}"), earlier),
            BitFieldType(ty) => self.expected("un tipo entero para el campo de bits", ty),
            BitFieldWidth { least, most, found } => self.say(format!("se esperaba un ancho de {least} a {most} bits, pero aparece {found}"))
                .with_label("es el número de bits"),
            BitFieldHasNoAddress => self.say(format!("{this} es un campo de bits, así que no tiene dirección ni tamaño en bytes"))
                .with_help("use aquí una variable normal, y copie el valor entre ella y el campo"),
            LabelOutside { keyword } => self.say(format!("este {} no está dentro de ningún `switch`", self.quote(keyword)))
                .with_label("debe ir entre las llaves de un `switch`"),
            LabelSkipsArray(array) => self.say(format!("al saltar a esta etiqueta se omitiría la declaración de {}", self.quote(array)))
                .with_secondary(array, "su tamaño no es constante")
                .with_help("ponga entre `{` y `}` las sentencias que usan el vector"),
            RepeatedLabel(Some(value), earlier) => second(format!("este `switch` ya tiene un `case` para {value}"), earlier),
            RepeatedLabel(None, earlier) => second("este `switch` ya tiene un `default`".to_owned(), earlier),
        }
    }

    fn expected(&self, expected: &str, found: Type) -> Diagnostic {
        let found = self.ty(found);
        self.say(format!("se esperaba {expected}, pero aparece un valor de tipo {found}")).with_label(format!("es de tipo {found}"))
    }

    pub(super) fn needs_integer(&self, operator: &str, Operand { ty, span, .. }: Operand) -> Diagnostic {
        let error = self.expected(&format!("un entero para {operator}"), ty)
            .with_label("solo se aplica a enteros").with_secondary(span, format!("es de tipo {}", self.ty(ty)));
        self.or_help(error, "conviértalo a entero con `(int)`")
    }

    fn not_constant(&self, operand: Operand, subject: Subject) -> Diagnostic {
        let kind = if matches!(subject, Subject::Case | Subject::EnumValue | Subject::Width | Subject::Designator) { "una constante entera" } else { "una constante" };
        let error = self.say(format!("se esperaba {kind} para {}, pero aparece {}", self.subject(subject), self.quote(self.span)));
        match operand.known {
            Known::Undefined => error.with_label("se desborda, o divide entre cero"),
            known if known.is_constant() && !self.cx.types.is_integer(operand.ty) => {
                error.with_label(format!("es de tipo {}", self.ty(operand.ty)))
            }
            Known::SomeConstant if operand.has_address => error.with_label("es una variable, aunque sea `const`")
                .with_help("defina el valor con `#define` o `enum`"),
            _ if matches!(subject, Subject::GlobalVariable | Subject::StaticVariable) => error.with_label("no se conoce hasta que se ejecuta el programa")
                .with_help("declárela sin valor y asígneselo en una función, o calcúlelo con constantes de `#define`"),
            _ => error.with_label("no se conoce hasta que se ejecuta el programa"),
        }
    }

    fn purpose(&self, purpose: Purpose) -> String {
        match purpose {
            Purpose::Variable(place) => self.quote(place),
            Purpose::Element(name) => format!("esta parte de {}", self.quote(name)),
            Purpose::Argument(callee, position) => format!("el argumento {} de {}", position + 1, self.name(callee)),
            Purpose::Result(function) => format!("el resultado de {}", self.quote(function)),
        }
    }

    fn subject(&self, subject: Subject) -> String {
        String::from(match subject {
            Subject::Type => "un tipo",
            Subject::TypeAlone => "un tipo sin nombre detrás",
            Subject::GlobalType => "un tipo global",
            Subject::Function => "una función",
            Subject::FunctionWithBody => "una función con cuerpo",
            Subject::FunctionInBlock => "una función declarada en un bloque",
            Subject::Parameter => "un parámetro",
            Subject::Member => "un campo",
            Subject::GlobalVariable => "una variable global",
            Subject::StaticVariable => "una variable `static`",
            Subject::ExternInBlock => "una variable `extern` de un bloque",
            Subject::GlobalArray => "un vector global",
            Subject::StaticArray => "un vector `static`",
            Subject::MemberArray => "un vector de una estructura",
            Subject::VariableArray => "un vector de tamaño variable",
            Subject::ForHeader => "lo que se declara en la cabecera de un `for`",
            Subject::Case => "un `case`",
            Subject::EnumValue => "un valor de un `enum`",
            Subject::Width => "el ancho de un campo de bits",
            Subject::Designator => "un índice en una lista de valores",
            Subject::Compound => "un literal compuesto",
            Subject::NoFunction => "lo que no es una función",
            Subject::WithStorage(word) => return format!("lo que ya es {}", self.quote(word)),
        })
    }
}
