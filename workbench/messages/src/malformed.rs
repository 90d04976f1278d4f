//! The errors of a grammar file, in each language.
#![allow(missing_docs)]

use minic_diagnostics::{Code, Diagnostic, Language, Span};

/// What is wrong in a grammar file. `english` says what each means. A name in it comes with its backticks.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[rustfmt::skip]
pub enum Malformed {
    NoRule, NoArrow, NoHead(String), SeveralHeads, SecondArrow, Invisible(u32), LoneQuote, UnclosedQuote,
    UnclosedAction, UnclosedBracket(String), UnclosedCode(&'static str, &'static str), UnopenedBracket(String),
    TooDeep(usize), NoYaccRule, NoAntlrHead, OnlyLexerRules, NotXml(String), OtherJflapType(String),
    LongJflapHead(String), NoErrorMessage, NoSpellings, SpellsNoTerminal(String), BadRoutine,
    RoutineNeedsTerminal(String), SecondRoutine(Span), InNoRule(String), StartWithoutRule(String),
    DeclaredWithoutRule(String), TooMuchText(usize), TooManyRules(usize, usize, usize),
    NoPattern, BadPattern(String), LookAround, EmptyPattern, PatternsTooLarge, NeverWins, PatternOfNoTerminal(String),
    NoLexerRule(String), CannotFollow(Unfollowed),
}

/// What an ANTLR grammar may have, and minic's lexer does not.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Unfollowed {
    Mode,
    Predicate,
    Import,
    OtherFile,
    Other(String),
}

impl Malformed {
    pub fn at(&self, span: Span, language: Language) -> Diagnostic {
        use Malformed::*;
        let code = match self {
            BadRoutine | RoutineNeedsTerminal(..) | SecondRoutine(..) => Code::BadRoutine,
            InNoRule(..) | StartWithoutRule(..) | DeclaredWithoutRule(..) => Code::UnknownSymbol,
            TooMuchText(..) | TooManyRules(..) => Code::GrammarTooLarge,
            NoPattern | BadPattern(..) | LookAround | EmptyPattern | PatternsTooLarge => Code::BadPattern,
            NoLexerRule(..) | CannotFollow(..) => Code::BadPattern,
            NeverWins | PatternOfNoTerminal(..) => Code::UnusedPattern,
            _ => Code::MalformedRule,
        };
        let say = |message: &str| Diagnostic::new(code, span, message);
        if language == Language::Spanish { spanish(self, say) } else { english(self, say) }
    }
}

#[rustfmt::skip]
fn english(error: &Malformed, say: impl Fn(&str) -> Diagnostic) -> Diagnostic {
    use Malformed::*;
    const RULE: &str = "a rule is `Head -> symbols | symbols`";
    match error {
        NoRule => say("expected a rule, found none").with_help(RULE),
        NoArrow => say("expected a rule, found a line with no arrow")
            .with_help("a rule is `Head -> symbols`; a line that goes on with one starts with `|`, and a comment with `#`"),
        NoHead(found) => say(&format!("expected a head before {found}")).with_help(RULE),
        SeveralHeads => say("expected one name before the arrow")
            .with_help("the left side of a context-free rule is one nonterminal; write a name with blanks as `<two words>`"),
        SecondArrow => say("found a second arrow in one rule")
            .with_help("start each rule on a line of its own, or quote the arrow if it is a terminal"),
        Invisible(point) => say(&format!("unexpected invisible character U+{point:04X}")).with_help("remove it"),
        LoneQuote => say("this quote has no partner")
            .with_help("one quote on this line is missing; a quote that is a terminal needs quotes of the other kind"),
        UnclosedQuote => say("this quote is never closed").with_help("close it on this line"),
        UnclosedAction => say("this action is never closed").with_help("close it with `}`, or quote the brace"),
        UnclosedBracket(opener) => say(&format!("this `{opener}` is never closed")).with_help("close it, or quote it if it is a terminal"),
        UnclosedCode(opener, closer) => say(&format!("this `{opener}` is never closed")).with_help(format!("close it with `{closer}`")),
        UnopenedBracket(closer) => say(&format!("this `{closer}` closes nothing")).with_help("quote it if it is a terminal"),
        TooDeep(limit) => say(&format!("brackets nest deeper than the limit of {limit}"))
            .with_help("give the inner part a rule of its own"),
        NoYaccRule => say("expected a rule").with_help("a rule is `head : symbols | symbols ;`"),
        NoAntlrHead => say("expected a head before `:`").with_help("a rule is `name : symbols ;`"),
        OnlyLexerRules => say("expected a parser rule, found only lexer rules")
            .with_help("name the parser's grammar file"),
        NotXml(why) => say(&format!("this is not XML as JFLAP writes it: {why}")).with_help("save it again from JFLAP"),
        OtherJflapType(found) => say(&format!("expected a JFLAP file of the type `grammar`, found {found}"))
            .with_help("in JFLAP, convert it to a grammar, and save that"),
        LongJflapHead(found) => say(&format!("expected one letter on the left, found {found}"))
            .with_help("the left side of a context-free rule is one nonterminal"),
        NoErrorMessage => say("expected a message after `%error`").with_help("write `%error \"what is wrong\"`"),
        NoSpellings => say("expected a terminal and its spellings after `%spell`")
            .with_help("write `%spell comma \",\"`"),
        SpellsNoTerminal(found) => say(&format!("expected a terminal, found {found}")),
        BadRoutine => say("expected a cell, an action and a message after `%on`")
            .with_help("write `%on SYMBOL TERMINAL... ACTION \"message\"`, with `insert T`, `replace T`, `delete` or `pop`"),
        RoutineNeedsTerminal(found) => say(&format!("expected a terminal, found {found}")),
        SecondRoutine(first) => say("this cell has a routine already").with_secondary(*first, "the first"),
        InNoRule(name) => say(&format!("{name} is in no rule")),
        StartWithoutRule(name) => say(&format!("the start symbol {name} has no rules")),
        DeclaredWithoutRule(name) => say(&format!("{name} is declared as a nonterminal, but has no rules")),
        TooMuchText(mebibytes) => say(&format!("the grammar is larger than the limit of {mebibytes} MiB")),
        TooManyRules(rules, terminals, symbols) => say(&format!("the grammar is larger than the limit of {rules} rules, {terminals} terminals and {symbols} symbols in rules")),
        NoPattern => say("expected a pattern between two slashes").with_help("write `%token id /[a-z]+/` or `%skip /#.*/`"),
        BadPattern(why) => say(&format!("this pattern is malformed: {why}")).with_help("to match a mark such as `(`, `[`, `{`, `*` or `+`, put `\\` before it"),
        LookAround => say("a pattern cannot look ahead or behind").with_help("the longest match wins, so a keyword needs no test of what follows it"),
        EmptyPattern => say("this pattern matches the empty text").with_help("a token has at least one character; perhaps a `*` should be a `+`"),
        PatternsTooLarge => say("the patterns are too large").with_help("make counts such as `{1000}` smaller, and nest fewer rules"),
        NeverWins => say("this pattern never wins").with_help("all that it matches is a fixed spelling, or an earlier pattern matches it too; put the more special pattern first"),
        PatternOfNoTerminal(name) => say(&format!("{name} has a pattern, but is no terminal of any rule")),
        NoLexerRule(name) => say(&format!("{name} has no lexer rule")),
        CannotFollow(Unfollowed::Mode) => say("minic cannot follow the modes of a lexer").with_help("match the whole string or comment in one lexer rule"),
        CannotFollow(Unfollowed::Predicate) => say("minic cannot follow a predicate, since it runs no code").with_help("remove it, or say the same with rules"),
        CannotFollow(Unfollowed::Import) => say("minic cannot follow an import").with_help("copy the imported rules into this file"),
        CannotFollow(Unfollowed::OtherFile) => say("minic cannot follow `tokenVocab` to the lexer's file").with_help("copy the lexer rules into this file, and remove the option"),
        CannotFollow(Unfollowed::Other(found)) => say(&format!("minic cannot follow {found} in this lexer rule")),
    }
}

#[rustfmt::skip]
fn spanish(error: &Malformed, say: impl Fn(&str) -> Diagnostic) -> Diagnostic {
    use Malformed::*;
    const RULE: &str = "una regla es `NoTerminal -> símbolos | símbolos`";
    match error {
        NoRule => say("se esperaba una regla, pero no hay ninguna").with_help(RULE),
        NoArrow => say("se esperaba una regla, pero esta línea no tiene flecha")
            .with_help("una regla es `NoTerminal -> símbolos`; una línea que la continúa empieza por `|`, y un comentario por `#`"),
        NoHead(found) => say(&format!("falta la parte izquierda antes de {found}")).with_help(RULE),
        SeveralHeads => say("antes de la flecha debe haber un solo nombre")
            .with_help("la parte izquierda de una regla es un solo no terminal; un nombre con espacios se escribe como `<dos palabras>`"),
        SecondArrow => say("esta regla tiene una segunda flecha")
            .with_help("empiece cada regla en su propia línea, o ponga la flecha entre comillas si es un terminal"),
        Invisible(point) => say(&format!("hay un carácter invisible, U+{point:04X}")).with_help("quítelo"),
        LoneQuote => say("esta comilla no tiene pareja")
            .with_help("falta una comilla en esta línea; una comilla que es un terminal va entre comillas del otro tipo"),
        UnclosedQuote => say("esta comilla no se cierra nunca").with_help("ciérrela en esta misma línea"),
        UnclosedAction => say("esta acción no se cierra nunca")
            .with_help("ciérrela con `}`, o ponga la llave entre comillas"),
        UnclosedBracket(opener) => say(&format!("este `{opener}` no se cierra nunca"))
            .with_help("ciérrelo, o póngalo entre comillas si es un terminal"),
        UnclosedCode(opener, closer) => say(&format!("este `{opener}` no se cierra nunca")).with_help(format!("ciérrelo con `{closer}`")),
        UnopenedBracket(closer) => say(&format!("este `{closer}` no cierra nada")).with_help("si es un terminal, póngalo entre comillas"),
        TooDeep(limit) => say(&format!("los paréntesis superan el límite de {limit} niveles"))
            .with_help("saque la parte interior a otra regla"),
        NoYaccRule => say("se esperaba una regla").with_help("una regla es `no_terminal : símbolos | símbolos ;`"),
        NoAntlrHead => say("falta la parte izquierda antes de `:`").with_help("una regla es `nombre : símbolos ;`"),
        OnlyLexerRules => say("se esperaba una regla sintáctica, pero solo hay reglas léxicas")
            .with_help("indique el archivo con la gramática del analizador sintáctico"),
        NotXml(why) => say(&format!("esto no es XML como el que escribe JFLAP: {why}"))
            .with_help("vuelva a guardarlo desde JFLAP"),
        OtherJflapType(found) => say(&format!("se esperaba un archivo de JFLAP de tipo `grammar`, pero es de tipo {found}"))
            .with_help("conviértalo en una gramática con JFLAP, y guárdela"),
        LongJflapHead(found) => say(&format!("se esperaba una sola letra a la izquierda, pero aparece {found}"))
            .with_help("la parte izquierda de una regla es un solo no terminal"),
        NoErrorMessage => say("falta el mensaje después de `%error`").with_help("escriba `%error \"qué está mal\"`"),
        NoSpellings => say("después de `%spell` van un terminal y sus formas de escribirse")
            .with_help("escriba `%spell coma \",\"`"),
        SpellsNoTerminal(found) => say(&format!("se esperaba un terminal, pero aparece {found}")),
        BadRoutine => say("después de `%on` van una celda, una acción y un mensaje")
            .with_help("escriba `%on SÍMBOLO TERMINAL... ACCIÓN \"mensaje\"`, con `insert T`, `replace T`, `delete` o `pop`"),
        RoutineNeedsTerminal(found) => say(&format!("se esperaba un terminal, pero aparece {found}")),
        SecondRoutine(first) => say("esta celda ya tiene una rutina").with_secondary(*first, "la primera"),
        InNoRule(name) => say(&format!("{name} no aparece en ninguna regla")),
        StartWithoutRule(name) => say(&format!("el símbolo inicial {name} no tiene ninguna regla")),
        DeclaredWithoutRule(name) => say(&format!("{name} se declara como no terminal, pero no tiene ninguna regla")),
        TooMuchText(mebibytes) => say(&format!("la gramática supera el límite de {mebibytes} MiB")),
        TooManyRules(rules, terminals, symbols) => say(&format!("la gramática supera el límite de {rules} reglas, {terminals} terminales y {symbols} símbolos en las reglas")),
        NoPattern => say("se esperaba un patrón entre dos barras").with_help("escriba `%token id /[a-z]+/` o `%skip /#.*/`"),
        BadPattern(_) => say("este patrón está mal escrito").with_help("para reconocer un signo como `(`, `[`, `{`, `*` o `+`, ponga `\\` delante"),
        LookAround => say("un patrón no puede mirar hacia delante ni hacia atrás").with_help("gana la coincidencia más larga, así que una palabra reservada no necesita mirar lo que la sigue"),
        EmptyPattern => say("este patrón reconoce el texto vacío").with_help("un token tiene al menos un carácter; quizá un `*` debería ser un `+`"),
        PatternsTooLarge => say("los patrones son demasiado grandes").with_help("reduzca los números como `{1000}`, y anide menos reglas"),
        NeverWins => say("este patrón no gana nunca").with_help("todo lo que reconoce es un token fijo, o lo reconoce un patrón anterior; ponga primero el patrón más concreto"),
        PatternOfNoTerminal(name) => say(&format!("{name} tiene un patrón, pero no es un terminal de ninguna regla")),
        NoLexerRule(name) => say(&format!("{name} no tiene ninguna regla léxica")),
        CannotFollow(Unfollowed::Mode) => say("minic no puede seguir los modos de un analizador léxico").with_help("reconozca toda la cadena o el comentario con una sola regla léxica"),
        CannotFollow(Unfollowed::Predicate) => say("minic no puede seguir un predicado, porque no ejecuta código").with_help("quítelo, o diga lo mismo con reglas"),
        CannotFollow(Unfollowed::Import) => say("minic no puede seguir un `import`").with_help("copie en este archivo las reglas importadas"),
        CannotFollow(Unfollowed::OtherFile) => say("minic no puede seguir `tokenVocab` hasta el archivo del analizador léxico").with_help("copie en este archivo las reglas léxicas, y quite la opción"),
        CannotFollow(Unfollowed::Other(found)) => say(&format!("minic no puede seguir {found} en esta regla léxica")),
    }
}
