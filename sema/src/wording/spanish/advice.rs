//! The Spanish for likely causes and for suggestions.

use minic_diagnostics::{Diagnostic, count, quote};

use super::Spanish;
use crate::advice::{Advice, Foreign, LikelyCause};
use crate::rules::Role;

#[rustfmt::skip]
impl Spanish<'_, '_> {
    /// `rest` follows the words "no se ha declarado".
    pub(super) fn undeclared(&self, role: Role, rest: &str) -> Diagnostic {
        let kind = if role == Role::Type { "el tipo " } else { "" };
        self.say(format!("{kind}{} no se ha declarado{rest}", self.quote(self.span))).with_label("no existe en este ámbito")
    }

    pub(super) fn likely_cause(&self, cause: &LikelyCause) -> Diagnostic {
        use LikelyCause::*;
        let this = self.quote(self.span);
        let ask = |role, meant: &str| self.undeclared(role, &format!("; ¿quería escribir {}?", quote(meant)));
        match *cause {
            NeedsHeader(role, header) => self.undeclared(role, &format!("; hay que incluir `<{}>`", header.name())),
            Gets => self.or_help(
                self.say("`gets` es peligrosa, y ya no forma parte de C").with_label("una línea larga se sale del vector"),
                "llame a `fgets(texto, n, stdin)`, que no lee más de lo que cabe en `n` caracteres"),
            NotStandard(role) => self.say(format!("{this} no forma parte del C estándar")).with_label("solo existe en algunos sistemas")
                .with_help(if role == Role::Callee { "escriba su propia función, o use una estándar" } else { "defina el valor con `#define`" }),
            ExtensionOfGcc => self.say(format!("minic no admite {this}")).with_label("es una extensión de gcc"),
            NeedsKeyword(kind) => self.say(format!("falta `{}` antes de {this}", kind.keyword())).with_label("no existe en este ámbito")
                .with_help("para poder omitir esa palabra, hace falta un `typedef`"),
            OutOfScope { declaration } => self.say(format!("{this} se usa fuera del bloque en el que se declara"))
                .with_label("aquí ya no existe").with_secondary(declaration, "se declara aquí, solo para ese bloque"),
            MinusForArrow => self.say("se esperaba `->` antes de un campo, pero aparece `-`"),
            UsedTooEarly { declaration } => self.say(format!("{this} se usa antes de su declaración"))
                .with_label("todavía no se ha declarado").with_secondary(declaration, "se declara aquí"),
            Meant { role, ref text } => ask(role, text),
            Misspelt { role, symbol, ref text } => ask(role, text).with_secondary(symbol, "este nombre se parece"),
            WouldFit { symbol, ref text } => ask(Role::Value, text).with_secondary(symbol, "este encajaría"),
            SemicolonBeforeBody { outside } => self.say("este `;` separa la cabecera de la función de su cuerpo")
                .with_label("convierte la cabecera en un prototipo").with_secondary(outside, "por eso, esto queda fuera de la función"),
            BodyAfterPrototype { semicolon } => self.say("esta sentencia está fuera de todas las funciones")
                .with_label("aquí solo puede haber declaraciones").with_secondary(semicolon, "este `;` convierte la cabecera en un prototipo")
                .with_help("si esto es el cuerpo de la función, quite el `;` y ponga `{` y `}` alrededor de las sentencias"),
            MissingOperator { found } => self.say(format!("se esperaba un operador, pero aparece {}", self.quote(found)))
                .with_label("se esperaba un operador"),
            MissingSemicolon { found } => self.say(format!("se esperaba `;` al final de la sentencia, pero aparece {}", self.quote(found)))
                .with_label("aquí falta `;`"),
            MissingComma { found } => self.say(format!("se esperaba `,` entre los argumentos, pero aparece {}", self.quote(found)))
                .with_label("aquí falta `,`"),
            VoidWithResult { function, value } => self.say(format!("{} se declara como `void`, pero devuelve un valor", self.quote(function)))
                .with_label("indica que no devuelve nada").with_secondary(value, "devuelve esto"),
            PercentAfterFormat => self.say("se esperaba `,` después del formato, pero aparece `%`"),
            CaretAsPower(operand) => self.needs_integer(&self.quote(self.span), operand).with_label("`^` no calcula potencias, y solo se aplica a enteros")
                .with_help("`pow(x, y)` es x elevado a y"),
            MethodCall => self.say("en C no hay métodos").with_label("no existe ese campo, así que no se puede llamar")
                .with_help("pase el valor a una función, como en `strlen(texto)`"),
            Power => self.say("minic no tiene el operador `**`").with_help("para una potencia, llame a `pow`, de `math.h`"),
        }
    }

    pub(super) fn suggestion(&self, advice: Advice) -> String {
        use Advice::*;
        String::from(match advice {
            Write(text) => return format!("escriba {}", quote(&text)),
            Add(text) => return format!("añada `{text}`"),
            Remove(text) => return format!("quite `{text}`"),
            DeclareResult(ty) => return format!("para devolverlo, declare la función como `{}`", self.cx.types.spell(ty)),
            SwapSides(swapped) => return format!("la variable va a la izquierda: escriba {}", quote(&swapped)),
            Call(function, header) => return format!("llame a `{function}`, de `<{}>`", header.name()),
            Parenthesize(operator) => return format!("`{operator}` se aplica antes que `*`; añada paréntesis"),
            AddArguments(number) => return format!("añada {}; el `0` solo indica dónde", count(number, "argumento")),
            RemoveArguments(number) => return format!("quite {}", count(number, "argumento")),
            AddFormat => "ponga delante un formato",
            AddLength => "indique un tamaño, por ejemplo 100",
            DeclareString => "para guardar una cadena hace falta un vector de `char`",
            DeclareArray => "declare el vector con un tamaño, por ejemplo 100",
            DeclareOutside => "ponga la declaración fuera de ese bloque",
            MoveOut => "póngala antes de la función que la contiene",
            UseIf => "un `case` lleva un solo valor; para comprobar una condición, use `if`",
            AddIt => "añada lo que falta",
            RemoveIt => "quite lo que sobra",
            IncludeIt => "incluya la cabecera",
            DeclareIt => "añada su declaración",
            AddPrototype => "ponga un prototipo antes de la llamada",
            RemoveSecond => "quite la repetición",
            LeaveOutType => "para asignarle un valor, no repita el tipo",
            ReturnZero => "devuelva un valor, por ejemplo 0",
            Compare => "para comparar, escriba `==`",
            CallFgets => "llame a `fgets`, que conoce el tamaño; tenga en cuenta que guarda el `\\n` del final de la línea",
            CastToInt => "para descartar los decimales, convierta a `int`",
            CastToPointer => "conviértalo a un puntero",
            CommaBetweenArguments => "separe los argumentos con `,`",
            Multiply => "para multiplicar, escriba `*`",
            IndexInBrackets => "los índices van entre `[ ]`",
            OwnBrackets => "cada índice lleva sus propios corchetes",
            PassByName => "para pasar un vector se escribe solo su nombre",
            TakeAddress => "para obtener su dirección, añada `&`",
            FollowPointer => "para obtener el valor al que apunta, añada `*`",
            SingleQuotes => "un carácter va entre comillas simples",
            DoubleQuotes => "una cadena va entre comillas dobles",
            RenameVariable => "la variable oculta la función de la biblioteca; póngale otro nombre",
            ChooseElement => "elija antes uno de sus elementos, con `[ ]`",
            DeclareBefore(Role::Value) => "declare la variable, con su tipo, antes de esta línea",
            DeclareBefore(Role::Callee) => "defina la función, o ponga su prototipo, antes de esta línea",
            DeclareBefore(Role::Type) => "para que un nombre sea un tipo, hace falta un `typedef`",
            MoveDeclarationUp => "ponga la declaración más arriba",
            AddParentheses => "añada paréntesis para indicar el orden",
            JoinTests => "para exigir las dos condiciones, únalas con `&&`",
            Foreign(self::Foreign::Truth) => "escriba `1` y `0`, o bien `true` y `false`, de `<stdbool.h>`",
            Foreign(self::Foreign::Cpp) => "eso es C++; en C se usan `printf` y `scanf`",
        })
    }
}
