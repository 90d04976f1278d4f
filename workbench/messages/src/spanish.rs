//! Spanish, in the terms of the lectures. Backticks set code apart.

use crate::kinds::*;
use crate::text::{commas, series, spaced};

pub(crate) fn say(message: Message) -> String {
    match message {
        Message::Guess(it) => guess(it),
        Message::Warning(it) => warning(it),
        Message::Aside(it) => aside(it),
        Message::Trouble(it) => trouble(it),
        Message::Rewrite(it) => rewrite(it),
        Message::Label(it) => label(it),
        Message::Page(it) => page(it).into(),
        Message::Finding(it) => finding(it),
        Message::Answer(it) => answer(it),
        Message::Reason(it) => reason(it),
        Message::Clash(it) => clash(it),
        Message::Legend(it) => legend(it),
        Message::Parsing(it) => parsing(it),
        Message::Fault(it) => fault(it),
        Message::Unfit(it) => unfit(it),
        Message::Grade(it) => grade(it),
        Message::Marks(it) => marks(it),
        Message::Pseudocode(it) => pseudocode(it),
    }
}

fn and(items: &[impl std::fmt::Display]) -> String {
    series(items, "y")
}

fn or(items: &[impl std::fmt::Display]) -> String {
    series(items, "o")
}

fn nor(items: &[impl std::fmt::Display]) -> String {
    series(items, "ni")
}

fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

fn conflicts(number: usize) -> String {
    count(number, "conflicto", "conflictos")
}

fn lines(first: usize, last: usize) -> String {
    if first == last { format!("la línea {first}") } else { format!("las líneas {first} a {last}") }
}

fn unit(unit: Unit) -> &'static str {
    match unit {
        Unit::Steps => "pasos",
        Unit::ProofSteps => "pasos de una demostración",
        Unit::Items => "elementos",
        Unit::Conflicts => "conflictos",
        Unit::Substitutions => "sustituciones",
        Unit::SymbolsWritten => "símbolos escritos",
        Unit::CorrectedCells => "celdas para la corrección global",
        Unit::CorrectedTokens => "tokens para la corrección global",
        Unit::Nodes => "nodos",
        Unit::States => "estados",
        Unit::Cells => "celdas",
    }
}

fn within(bound: Bound) -> String {
    format!("sin superar el límite de {} {}", bound.limit, unit(bound.unit))
}

#[rustfmt::skip]
fn guess(message: Guess) -> String {
    use Guess::*;
    match message {
        Encoding(name) => format!("El archivo no es UTF-8, así que se lee como {name}; si sus símbolos se ven mal, guárdelo como UTF-8."),
        Antlr => "El archivo se lee como ANTLR: las reglas léxicas son terminales, y se descartan etiquetas, acciones y opciones.".into(),
        Cup => "El archivo se lee como CUP: se descartan las etiquetas y el código Java.".into(),
        Prefix(mark) => format!("Todas las reglas empiezan por {mark}, que se descarta."),
        FirstGrammar(line) => format!("Solo se lee la primera gramática del archivo, hasta la línea {line}; para leer otra, póngala en un archivo aparte."),
        Indented => "Cada línea sangrada se toma como una alternativa del no terminal que tiene encima.".into(),
        Jflap => "El archivo se lee como JFLAP: cada carácter es un símbolo.".into(),
        Ebnf => "El archivo se lee como EBNF, donde paréntesis, corchetes, llaves, `*`, `+` y `?` sin comillas son operadores; `--notation plain` los hace terminales.".into(),
        Arrow(mark) => format!("{mark} sigue a la parte izquierda de cada regla, así que se toma como la flecha; `--arrow` indica otra."),
        NoArrow => "Ninguna línea tiene flecha, así que su primera palabra se toma como la parte izquierda; `--arrow` indica una flecha.".into(),
        Terminator(mark) => format!("{mark} se toma como el final de cada regla; si es un terminal, póngalo entre comillas o use `--notation plain`."),
        Separator(mark) => format!("{mark} se toma como el final de cada regla, pues le sigue otra en la misma línea; si es un terminal, póngalo entre comillas."),
        BareTerminal(word) => format!("{word} no va entre ángulos, así que se lee como terminal, y no como el no terminal de ese nombre."),
        Unterminated(head, mark) => format!("a la regla de {head} le falta el {mark} que termina las demás."),
        Numbers => "Los números al final de las líneas se toman como los de las reglas; si alguno es un terminal, póngalo entre comillas.".into(),
        Weights => "Cada regla tiene una probabilidad, que se descarta.".into(),
        Commas => "Hay una coma entre cada dos símbolos, así que se toma como separador; `--notation plain` la hace terminal.".into(),
        Slashes => "Ninguna regla tiene `|`, así que `/` se toma como separador de alternativas; `--notation plain` lo hace terminal.".into(),
        Fenced => "Solo se lee lo que está en bloques de código.".into(),
        Comment(text) => format!("{text} se toma como un comentario."),
        BlockComment(opener, closer) => format!("`{opener} … {closer}` se toma como un comentario; si son terminales, póngalos entre comillas."),
        Title(line) => format!("La línea {line} se toma como un título, y no forma parte de la gramática."),
        Skipped(lines, 0) if lines.len() == 1 => format!("La línea {} no es una regla, y se omite.", and(&lines)),
        Skipped(lines, 0) => format!("Las líneas {} no son reglas, y se omiten.", and(&lines)),
        Skipped(lines, more) => format!("Las líneas {} y {more} más no son reglas, y se omiten.", commas(&lines)),
        StartLine(start) => format!("{start} aparece solo en una línea, así que se toma como símbolo inicial; `--start` indica otro."),
        NamedStart(start) => format!("Desde el primer no terminal se llega a pocas reglas, así que {start} se toma como símbolo inicial; `--start` indica otro."),
        Letters(written, read) => format!("Ninguna alternativa tiene espacios, así que {written} se lee como {read}; `--symbols words` deja los nombres enteros."),
        GluedLetters(written, read) => format!("{written} se lee como {read}, pues contiene un no terminal; `--symbols words` deja los nombres enteros."),
        BarOperator(mark) => format!("{mark} se toma como un terminal; ponga un espacio en medio para separar alternativas."),
        EmptyBeside => "ε junto a otros símbolos no añade nada, y se descarta.".into(),
        EmptyMark(mark) => format!("{mark} solo aparece aislado, así que se lee como ε, igual que con `--epsilon '{mark}'`; si es un terminal, póngalo entre comillas."),
        EndMarker(mark) => format!("El {mark} que termina la regla inicial se toma como el fin de la entrada; si es un terminal, póngalo entre comillas."),
        Ignored(symbols) => format!("`--ignore` ha descartado {}.", count(symbols, "símbolo", "símbolos")),
        Actions(actions) => format!("No se tiene en cuenta lo que va entre llaves ({}); si una llave es un terminal, póngala entre comillas.", count(actions, "acción", "acciones")),
        Precedence => "Las declaraciones de precedencia solo resuelven conflictos en `lr` y en el análisis por desplazamiento y reducción.".into(),
        Helpers(name) => format!("Cada grupo, opción y repetición de EBNF se ha convertido en un no terminal como {name}."),
        Operator(mark) => format!("{mark} se lee como operador de EBNF; si es un terminal, póngalo entre comillas."),
        Class(class) => format!("{class} es un solo terminal, que representa toda su clase."),
        Exception(text) => format!("la excepción {text} se descarta, así que su regla genera más cadenas de las previstas."),
        OneTerminal(word) => format!("{word} se lee como un solo terminal; si son varios, sepárelos con espacios."),
        HeadsNoRule(word) => format!("{word} no tiene reglas, así que se lee como terminal."),
        Twice(head) => format!("{head} tiene dos veces la misma alternativa."),
        Undeclared(word) => format!("{word} no está entre los terminales declarados."),
        BracketedHead(word) => format!("{word} se lee como el no terminal; si los ángulos son terminales, sepárelos con espacios."),
        UsualPatterns(names, has_comments) => format!("La gramática no tiene ningún `%token NOMBRE /patrón/`, así que se usan los patrones habituales para {}{}.", and(&names), if has_comments { ", y se saltan los comentarios de C" } else { "" }),
        StartsWithEof(name) => format!("El símbolo inicial es {name}, porque tiene `EOF`. Con `--start` se elige otro."),
        NamesOfTerminals => "La cadena solo tiene nombres de terminales, así que se lee como esos terminales, y no con los patrones.".into(),
        Abbreviation(word, terminal) => format!("En la cadena, {word} se toma como abreviatura de {terminal}."),
        NonterminalInSentence(word) => format!("En la cadena, {word} no es el no terminal de ese nombre: una cadena solo tiene terminales."),
        LeadingBars => "Todas las reglas llevan `|` también antes de su primera alternativa, así que no se toma como una regla ε; escriba ε donde quiera una.".into(),
    }
}

#[rustfmt::skip]
fn warning(message: Warning) -> String {
    use Warning::*;
    match message {
        MaybeEmpty(mark) => format!("{mark} se lee como terminal; si significa ε, use `--epsilon '{mark}'`."),
        MaybeTerminal(word) => format!("{word} solo aparece aislado, así que se lee como ε; si es un terminal, use `--epsilon ε`, y si no, `--epsilon {word}`."),
        Misspelt(terminal, head) => format!("{terminal} se lee como terminal, y desde el símbolo inicial no se llega a {head}; puede que uno de los dos nombres esté mal escrito."),
        MaybeCode(action) => format!("{action} se lee como terminales; si es una acción, `--notation yacc` la descarta."),
        MaybeSeveralHeads(head) => format!("{head} se lee como un solo no terminal; si son varios, la gramática no es independiente del contexto."),
        LeadingBar(head) => format!("no hay nada antes del primer `|` de {head}, así que tiene una regla ε; si no es lo que quería, quite ese `|`."),
        TwoVersions(head) => format!("se repite una regla de {head}, así que el archivo puede tener dos versiones de la gramática; se leen como una sola."),
        MaybeProse(words) => format!("cada palabra de {words} se lee como un terminal; si describen un solo terminal, póngalas entre comillas."),
        NearlyHead(terminal, head) => format!("{terminal} se lee como terminal, pero puede ser {head} mal escrito."),
        MaybeEbnf(mark) => format!("{mark} se lee como terminal; si la gramática es EBNF, use `--notation ebnf`."),
        EbnfWithFaults(mark, line) => format!("{mark} se lee como terminal; para que la gramática sea EBNF, deben emparejarse los paréntesis sin comillas de la línea {line}."),
        InformalEbnf => "El archivo se lee como EBNF con terminales sin comillas, así que solo son operadores los signos que claramente lo parecen; con `--notation ebnf` lo son todos, y con `--notation plain` ninguno.".into(),
        MaybeComment(mark) => format!("{mark} y lo que le sigue se leen como símbolos; un comentario necesita su propia línea."),
        MaybeAction(word, mark) => format!("{word} se lee como dos terminales; si es un símbolo de acción, use `--ignore '{mark}*'`."),
        MaybeLetters(word) => format!("{word} se lee como un solo terminal; si son varios símbolos, sepárelos con espacios o use `--symbols letters`."),
        OddTerminal(word) => format!("{word} se lee como terminal, pero parece parte de la notación; si es un terminal, póngalo entre comillas."),
        BracketsAcross(head) => format!("un paréntesis se abre en una alternativa de {head} y se cierra en otra, como si las agrupara."),
        ManyTimes(head, times) => format!("{head} tiene {times} veces la misma alternativa."),
        MostUnreachable(lost, all, None) => format!("Desde el símbolo inicial no se llega a {lost} de los {all} no terminales."),
        MostUnreachable(lost, all, Some(start)) => format!("Desde el símbolo inicial no se llega a {lost} de los {all} no terminales; para empezar por {start}, use `--start '{start}'`."),
        UselessGroup(group) => format!("los paréntesis de {group} se leen como los de EBNF, donde no cambian nada; si son terminales, póngalos entre comillas."),
        MaybeRule(line) => format!("{line} se omite, aunque puede ser parte de una regla."),
        Wrapped => "esta línea se toma como continuación de la anterior; empiécela con `|` si es una alternativa.".into(),
        AlternativePerLine => "Ninguna línea empieza ni termina con `|`, así que cada línea bajo un no terminal se toma como una alternativa.".into(),
        NoSentence => "Tal como se ha leído, la gramática no genera ninguna cadena. Compruebe que sus alternativas se separan con `|` y que toda recursividad tiene un caso base.".into(),
        SplitName(word) => format!("{word} se divide en letras, pero parece un solo nombre; para dejarlo entero, separe todos los símbolos con espacios."),
        MaybeTerminator(mark) => format!("{mark} se lee como terminal, aunque termina casi todas las reglas; si es el final de todas, añádalo donde falta."),
        InexactPattern(name) => format!("Este analizador toma la primera coincidencia del patrón de {name}, que en algunos textos no es la más larga. Escriba el patrón con las opciones más largas primero."),
        SeveralTrees(file) => format!("La gramática da a {file} más de un árbol, y esta salida sigue solo uno de ellos."),
        DeclaredWithoutRule(name) => format!("{name} se declara como no terminal y no tiene reglas, así que se lee como terminal."),
    }
}

fn aside(message: Aside) -> String {
    match message {
        Aside::Note(text) => format!("Nota: {text}"),
        Aside::Warning(text) => format!("Puede que el archivo se haya leído mal. {text}"),
        Aside::OnLine(line, text) => format!("Línea {line}: {text}"),
        Aside::AndMore(text, more) => format!("{text} Hay {} más.", count(more, "caso", "casos")),
    }
}

#[rustfmt::skip]
fn trouble(message: Trouble) -> String {
    use Trouble::*;
    match message {
        TryArrow(arrow) => format!("una regla es `NoTerminal -> símbolos`; si su flecha es `{arrow}`, use `--arrow '{arrow}'`"),
        TryNoArrow => "una regla es `NoTerminal -> símbolos`; si cada línea es un no terminal seguido de sus símbolos, use `--arrow blank`".into(),
        OrTryPlain(help) => format!("{help}; si el archivo no está en EBNF, use `--notation plain`"),
        MoreLikeIt(more, lines, is_cut) => format!("y {more} más como este, en {} {}{}", if lines.len() == 1 && !is_cut { "la línea" } else { "las líneas" }, commas(&lines), if is_cut { ", …" } else { "" }),
        Errors(file, errors) => format!("{file}: {}", count(errors, "error", "errores")),
        OnLine(line, error) => format!("línea {line}: {error}"),
        CannotRead(file, why) => format!("no se puede leer {file}: {why}"),
        EmptyFolder(folder) => format!("la carpeta {folder} no tiene archivos"),
        NoQuestions(file) => format!("{file}: ninguna línea es una pregunta como `PRIMERO(S) =`"),
        OddQuestion(file, line, text) => format!("{file}: la línea {line} no pregunta nada sobre esta gramática: {text}"),
        SeeWorksheet => "`minic grammar analyze --worksheet` escribe una hoja de ejercicios para una gramática".into(),
        TrySmaller => "pruebe con una entrada más pequeña, o con `--format json`".into(),
        Rejected(error) => format!("rechazada: {error}"),
        LargeAutomaton(bound) => format!("no se puede construir el autómata {}", within(bound)),
        SyncNeedsPanic => "`--sync` necesita `--recovery panic`".into(),
        SyncNoTerminal(name) => format!("`--sync` incluye {name}, que no es un terminal de la gramática"),
        OnlyNoNonterminal(name) => format!("`--only` indica {name}, que no es un no terminal de la gramática"),
        OnlyPanic => "un analizador generado solo tiene `--recovery panic`, que necesita `--method recursive`".into(),
        GlobalHasNoTable => "`--recovery global` no usa ninguna tabla; pruébelo con `minic grammar parse`".into(),
        NoPicture => "solo `lr`, `lr0` y el análisis de una sola cadena tienen un dibujo".into(),
        NoSpreadsheet => "solo `compare`, `mark` y `parse --each-line` escriben CSV o una hoja de cálculo".into(),
        FragmentNeedsLatex => "`--fragment` necesita `--format latex`".into(),
        SpreadsheetOnTerminal => "una terminal no puede mostrar una hoja de cálculo; añada `-o notas.xlsx`".into(),
        StdinTwice => "la entrada estándar solo se puede leer una vez".into(),
        TableNeedsShiftReduce => "`--table` necesita `--method shift-reduce`".into(),
        NothingToDraw => "con `--no-trace` no queda nada que dibujar".into(),
        OnlySourceText => "`generate` escribe código fuente; `--language` elige su forma".into(),
    }
}

#[rustfmt::skip]
fn rewrite(message: Rewrite) -> String {
    use Rewrite::*;
    match message {
        OtherOrder(heads) => format!("Tomar los símbolos recursivos por la izquierda en el orden {}, porque con el orden del archivo no se obtiene una gramática LL(1).", commas(&heads)),
        DropUnproductive(heads) => format!("Eliminar los símbolos improductivos, y las reglas que los usan: {}.", commas(&heads)),
        DropUnused(heads) => format!("Eliminar los símbolos que ya no son accesibles: {}.", commas(&heads)),
        DropRepeats(head) => format!("Quitar las alternativas repetidas de {head}."),
        Uncover(heads) => format!("Hay símbolos anulables que ocultan la recursividad por la izquierda de {}: escribir cada regla sin ellos, y también con un símbolo nuevo que genere sus cadenas distintas de ε.", commas(&heads)),
        Substitute(head, leader) => format!("{head} es recursivo por la izquierda a través de {leader}: sustituir {leader} por sus reglas."),
        RemoveImmediate(head) => format!("Eliminar la recursividad inmediata por la izquierda de {head}."),
        Factor(head) => format!("Factorizar los prefijos comunes de {head}."),
        FactorIndirectly(head, leaders) => format!("Varias alternativas de {head} empiezan igual de forma indirecta: sustituir {} por sus reglas, y factorizar.", commas(&leaders)),
        StillAlike(head, bound) => format!("Varias alternativas de {head} aún empiezan igual; no se puede saber si admiten factorización {}.", within(bound)),
        NewStart(start) => format!("{start} deriva ε y aparece en una regla: añadir un símbolo inicial que no aparezca en ninguna."),
        RemoveEmpty => "Eliminar las reglas ε, salvo la del símbolo inicial: escribir cada regla con y sin sus símbolos anulables.".into(),
        RemoveUnits => "Eliminar las reglas unitarias: sustituir cada `A → B` por las alternativas de `B`.".into(),
        NameTerminals => "Sustituir por un no terminal nuevo cada terminal que acompañe a otro símbolo.".into(),
        CutIntoPairs => "Dividir las reglas más largas en reglas de dos símbolos.".into(),
        InNormalForm => "La gramática está en forma normal de Chomsky.".into(),
        Numbered(number, step) => format!("Paso {number}. {step}"),
        ReadAs => "Leída como:".into(),
        Unchanged => "Esta transformación no encuentra nada que cambiar.".into(),
        LostRoutines => "Las rutinas de recuperación pertenecen a celdas de la tabla anterior, y se omiten.".into(),
        Fragment(start) => format!("{start} no tiene caso base, así que no deriva ninguna cadena; las reglas se toman como un fragmento de una gramática mayor."),
        StepsLeftOut(steps) => format!("La gramática es grande, así que se omiten las reglas anteriores y {}; `--full` lo muestra todo.", count(steps, "paso", "pasos")),
    }
}

fn label(message: Label) -> String {
    use Label::*;
    match message {
        AnalysisOf(file) => return format!("Análisis de {file}"),
        Rewriting(file) => return format!("Transformación de {file}"),
        ParsingWith(file) => return format!("Análisis de una cadena con {file}"),
        AutomatonOf(class, file) => return format!("Autómata {class} de {file}"),
        SentencesOf(file) => return format!("Cadenas de {file}"),
        ComparingWith(file) => return format!("Comparación con {file}"),
        MarkingWith(file) => return format!("Corrección con {file}"),
        WorksheetFor(file) => return format!("Hoja de ejercicios de {file}"),
        LrTable(class) => return format!("Tabla {class}"),
        Alternative(number) => return format!("alternativa {number}"),
        StateConflict(class) => return format!("conflicto {class}"),
        Verdict => "Veredicto",
        Grammar => "Gramática",
        Steps => "Pasos",
        Sets => "Anulables, PRIMERO y SIGUIENTE",
        PredictionSets => "Conjuntos de predicción",
        Ll1Table => "Tabla LL(1)",
        Findings => "Observaciones",
        Conditions => "Las condiciones LL(1)",
        Conflicts => "Conflictos",
        TwoTrees => "Dos árboles para una cadena",
        Result => "Resultado",
        Input => "Entrada",
        Trace => "Traza",
        Leftmost => "Derivación por la izquierda",
        LeftmostInPart => "Derivación por la izquierda (parcial)",
        Reductions => "Reducciones",
        Tree => "Árbol",
        Collection => "Colección canónica",
        Picture => "Autómata",
        RightSides => "PRIMERO de cada parte derecha",
        Filling => "La tabla, regla a regla",
        Nullable => "Anulable",
        First => "PRIMERO",
        Follow => "SIGUIENTE",
        Rule => "Regla",
        ChosenOn => "Se elige con",
        Round => "Pasada",
        ByRule => "Por la regla",
        Set => "Conjunto",
        Gains => "Se añade",
        Because => "Motivo",
        Cells => "Va en",
        Row => "Fila",
        HasRule => "Tiene la regla",
        InColumns => "En las columnas",
        State => "Estado",
        Items => "Elementos",
        Origin => "Origen",
        Goto => "Ir_a",
        Form => "Forma sentencial",
        Stack => "Pila",
        Call => "Llamada",
        Action => "Acción",
        Handle => "Próxima reducción",
        Yes => "sí",
        No => "no",
        NoChange => "sin cambios",
        Kernel => "núcleo",
        Closure => "clausura",
        Inserted => "insertado",
        Error => "error",
        Unread => "sin leer",
        Key => "Leyenda:",
        Accepting => "aceptar",
        Settled => "Resueltos por precedencia",
        Chart => "Tabla de análisis",
        NormalForm => "Forma normal de Chomsky",
        Sentences => "Cadenas",
        Questions => "Preguntas",
        Line => "Línea",
        Length => "Longitud",
        Accepted => "aceptada",
        Rejected => "rechazada",
        Lookaheads => "Anticipación",
        Scanned => "leer",
        Predicted => "predecir",
        Completed => "completar",
        By => "Operación",
    }
    .into()
}

fn page(message: Page) -> &'static str {
    use Page::*;
    match message {
        Start => "Inicio",
        Back => "Atrás",
        Play => "Reproducir",
        Pause => "Pausa",
        Forward => "Adelante",
        End => "Final",
        Step => "Paso",
        Next => "Acción",
        Table => "Tabla",
        Derivation => "Derivación",
        ZoomIn => "Ampliar",
        ZoomOut => "Reducir",
        Fit => "Ajustar",
        HideComing => "Ocultar los próximos pasos",
        ChooseCell => "Elija una celda para ver sus reglas, y por qué están ahí.",
    }
}

#[rustfmt::skip]
fn finding(message: Finding) -> String {
    use Finding::*;
    let holds = |heads: &[_]| if heads.is_empty() { "se cumple".to_owned() } else { format!("no se cumple para {}", and(heads)) };
    let (heads, terminals) = (|number| count(number, "no terminal", "no terminales"), |number| count(number, "terminal", "terminales"));
    match message {
        Start(start) => format!("Símbolo inicial: {start}"),
        Nonterminals(number, symbols) => format!("{}: {symbols}", heads(number)),
        Terminals(0, _) => "Ningún terminal".into(),
        Terminals(number, symbols) => format!("{}: {symbols}", terminals(number)),
        ErrorProduction(message) => format!("(error: {message})"),
        Size(rules, first, second) => format!("{}, {} y {}", count(rules, "regla", "reglas"), heads(first), terminals(second)),
        Summary => "La gramática es grande, así que esto es un resumen. `--full` lo muestra todo, y `--only sets`, `--only table` u `--only conflicts` una parte.".into(),
        LeftOut => "La gramática es grande, así que esto es un resumen. `--full` lo muestra todo.".into(),
        EmptyLanguage => "El lenguaje es vacío: el símbolo inicial no deriva ninguna cadena.".into(),
        Unproductive(heads) => format!("Símbolos improductivos, que no derivan ninguna cadena de terminales: {}.", and(&heads)),
        Unreachable(heads) => format!("Símbolos inaccesibles desde el símbolo inicial: {}.", and(&heads)),
        LeftRecursive(heads) => format!("Hay recursividad por la izquierda en {}.", and(&heads)),
        Immediate(head, rules) => format!("Recursividad inmediata por la izquierda de {head}: {}.", series(&rules, "y luego")),
        Indirect(head, rules) => format!("Recursividad indirecta por la izquierda de {head}: {}.", series(&rules, "y luego")),
        Hidden(head, rules) => format!("Recursividad por la izquierda de {head}, oculta tras símbolos anulables: {}.", series(&rules, "y luego")),
        Cycle(head, rules) => format!("Hay un ciclo en el que {head} deriva en sí mismo: {}.", series(&rules, "y luego")),
        CommonPrefix(prefix, rules, head) => format!("Prefijo común {prefix} en las reglas {} de {head}.", commas(&rules)),
        More(more) => format!("{more} más"),
        DistinctStarts(heads) => format!("No hay dos alternativas que empiecen por el mismo terminal: {}.", holds(&heads)),
        OneEmpty(heads) => format!("A lo sumo una alternativa deriva ε: {}.", holds(&heads)),
        EmptyAndFollow(heads) => format!("Si una deriva ε, ninguna otra empieza por un terminal de SIGUIENTE: {}.", holds(&heads)),
        ByRules(rules) => format!("Por las reglas {}:", spaced(&rules)),
        TooBig(bound) => format!("Es demasiado grande para mostrarse: el límite es de {} {}.", bound.limit, unit(bound.unit)),
        HasRoutines => "`--recovery phrase` muestra las rutinas propias de la gramática.".into(),
    }
}

#[rustfmt::skip]
fn answer(message: Answer) -> String {
    use Answer::*;
    match message {
        TheGrammar => "La gramática".into(),
        TheNewGrammar => "La nueva gramática".into(),
        ByExpansion(class) => format!("Si no es {class}, es solo por las reglas que minic escribe para los operadores de EBNF. Con las repeticiones escritas con recursividad por la izquierda, y las opciones desarrolladas, sí es {class}."),
        Ll1(grammar) => format!("{grammar} es LL(1)."),
        Ll1ButEmpty(grammar) => format!("{grammar} es LL(1), pero su lenguaje es vacío."),
        NotLl1(grammar, number) => format!("{grammar} no es LL(1): su tabla tiene {}.", conflicts(number)),
        LlK(k) => format!("Es LL({k}), así que cada cadena tiene un solo árbol."),
        OneIfCleaned => "Lo sería sin sus reglas inútiles.".into(),
        LeftRecursive(head) => format!("No es LL(k) para ningún k, porque {head} es recursivo por la izquierda."),
        EndlessPrefix(head, prefix) => format!("No es LL(k) para ningún k, porque dos alternativas de {head} empiezan por {prefix}, que puede tener cualquier longitud."),
        MoreThan(k) => format!("No es LL(k) para ningún k hasta {k}; para probar con un k mayor, use `--max-k`."),
        LlKUndecided(k, bound) => format!("No se puede saber si es LL({k}) {}.", within(bound)),
        NoK => "No es LL(k) para ningún k.".into(),
        Ambiguous(sentence) => format!("Es ambigua: {sentence} tiene dos árboles."),
        AmbiguityUndecided(bound) => format!("No se puede saber si alguna cadena tiene dos árboles {}.", within(bound)),
        Unambiguous => "Aun así, cada cadena tiene un solo árbol.".into(),
        InClass(class) => format!("La gramática es {class}."),
        NotInClass(class) => format!("La gramática no es {class}."),
        Accepted => "Aceptada.".into(),
        Rejected(errors) => format!("Rechazada, con {}.", count(errors, "error", "errores")),
        FirstShown(shown) => format!("Se muestran los {shown} primeros."),
        Classes(own, others) if own.is_empty() => format!("Para el análisis ascendente, no es {}.", nor(&others)),
        Classes(own, others) if others.is_empty() => format!("Para el análisis ascendente, es {}.", and(&own)),
        Classes(own, others) => format!("Para el análisis ascendente, es {}, pero no {}.", and(&own), nor(&others)),
        ClassesUndecided(bound) => format!("No se puede saber a qué clases LR pertenece {}.", within(bound)),
        HasConflicts(class, shifts, 0) => format!("La gramática no es {class}: su tabla tiene {} de desplazamiento/reducción.", conflicts(shifts)),
        HasConflicts(class, 0, others) => format!("La gramática no es {class}: su tabla tiene {} de reducción/reducción.", conflicts(others)),
        HasConflicts(class, shifts, others) => format!("La gramática no es {class}: su tabla tiene {} de desplazamiento/reducción y {others} de reducción/reducción.", conflicts(shifts)),
        ByPrecedence(class) => format!("La precedencia resuelve todos los conflictos de la tabla {class}."),
        States(states) => format!("El autómata tiene {}.", count(states, "estado", "estados")),
        TwoTrees => "La cadena tiene más de un árbol, así que la gramática es ambigua.".into(),
        LinesAccepted(accepted, lines) => format!("Aceptadas: {accepted} de {}.", count(lines, "línea", "líneas")),
        NoMoreSentences => "El lenguaje no tiene ninguna otra cadena.".into(),
        MoreSentences => "El lenguaje tiene más cadenas; `--count` y `--max-length` indican cuántas listar.".into(),
        SentencesUndecided(bound) => format!("No se puede encontrar la cadena siguiente {}.", within(bound)),
        Dead(heads) => format!("Pero de {} no se deriva ninguna cadena de terminales, así que ninguna cadena usa las reglas con {}; añada un caso base, o quite esas reglas.", or(&heads), if heads.len() == 1 { "ese símbolo" } else { "esos símbolos" }),
    }
}

#[rustfmt::skip]
fn reason(message: Reason) -> String {
    use Reason::*;
    match message {
        Rounds => "En cada pasada se recorren las reglas en orden, teniendo en cuenta lo que ya se ha añadido.".into(),
        RoundsUndecided(bound) => format!("No se pueden calcular las pasadas {}.", within(bound)),
        ComesFirst(what) => format!("{what} puede ir al principio"),
        ComesAfter(what, symbol) => format!("{what} va detrás de {symbol}"),
        Ends(symbol, set) => format!("{symbol} puede ir al final: {set}"),
        IsStart(symbol) => format!("{symbol} es el símbolo inicial"),
        Filling => "Cada regla va en la fila de su no terminal, en las columnas de PRIMERO de su parte derecha. Si la parte derecha deriva ε, va también en las columnas de SIGUIENTE del no terminal. `!` señala una celda que ya tiene una regla.".into(),
        InFirst => "en PRIMERO de la parte derecha".into(),
        InFollow(set) => format!("deriva ε: en {set}"),
        CanStart(rule, terminal) => format!("{rule} puede empezar por {terminal}"),
        IsEmpty(rule, terminal, head) => format!("{rule} es una regla ε, y {terminal} puede ir detrás de {head}"),
        DerivesEmpty(rule, terminal, head) => format!("{rule} deriva ε, y {terminal} puede ir detrás de {head}"),
        RuleNumber(number) => format!("la regla {number}"),
        FollowsHead(entry, outer, head, rule) => format!("{entry}, porque puede ir detrás de {outer}, y {head} puede quedar al final de {rule}."),
        FollowsIn(entry, rule) => format!("{entry}, como ocurre en {rule}."),
        FollowsStart(entry) => format!("{entry}, por ser el símbolo inicial."),
        Plainly(entry) => format!("{entry}."),
        NoRule(head, terminal) => format!("Ninguna regla de {head} tiene {terminal} en su conjunto de predicción, así que es un error sintáctico."),
        NoRuleButRecovery(head, terminal, entry) => format!("Ninguna regla de {head} tiene {terminal} en su conjunto de predicción, así que se aplica la recuperación: {entry}."),
    }
}

#[rustfmt::skip]
fn clash(message: Clash) -> String {
    use Clash::*;
    match message {
        Title(kinds, cells) => format!("Conflicto {} en {}", and(&kinds), and(&cells)),
        Selects(terminal, rules) => format!("con {terminal} se pueden elegir las reglas {}", commas(&rules)),
        Reached(cell, input) => format!("Una entrada mínima que llega a {cell}: {input}"),
        ReachedOpenly(cell, input, open) => format!("Una entrada mínima que llega a {cell}: {input}; ambas reglas pueden ser correctas en {open}"),
        ReachUndecided(cell, bound) => format!("No se puede encontrar una entrada que llegue a {cell} {}.", within(bound)),
        Unreached(cell) => format!("Ninguna entrada correcta llega a {cell}: el conflicto se debe a reglas inútiles."),
        LeftOut(more) => format!("La tabla muestra {} más, y `--format json` los lista todos.", conflicts(more)),
        RemoveRecursion(head) => format!("Qué hacer: eliminar la recursividad por la izquierda de {head}; `minic grammar rewrite` lo hace."),
        NoBaseCase(head) => format!("Qué hacer: añadir un caso base a {head}, porque sin él no deriva ninguna cadena."),
        Factor => "Qué hacer: factorizar el prefijo común; `minic grammar rewrite` lo hace.".into(),
        WriteOut => "Qué hacer: sustituir los primeros símbolos hasta que aparezca el prefijo común, y factorizarlo; `minic grammar rewrite` lo intenta.".into(),
        OneWayToEmpty(head) => format!("Qué hacer: cambiar las reglas para que {head} derive ε de una sola forma."),
        StartAndFollow(terminal, head) => format!("Qué hacer: cambiar las reglas para que {terminal} no esté a la vez en PRIMERO y en SIGUIENTE de {head}."),
        PreferFirst(rule) => format!("Si siempre debe elegirse la regla {rule}, como en el caso del `else` ambiguo, use `--prefer-first`."),
        InState(shifts, state, terminals, choices) => format!("Conflicto de {}/reducción en I{state} con {}: {}.", if shifts { "desplazamiento" } else { "reducción" }, or(&terminals), or(&choices)),
        InTable(class) => format!("En la tabla {class}:"),
        Shift => "desplazar".into(),
        Reduce(rule) => format!("reducir por {rule}"),
        Accept => "aceptar".into(),
        ThereAreMore => "Hay más.".into(),
        WithInput(conflict, input) => format!("{conflict} Una entrada que llega a él: {input}"),
        Settled(state, terminals, rule, choice) => format!("En I{state}, {} frente a {rule}: {choice}.", or(&terminals)),
        Forbid => "ninguna de las dos, así que es un error sintáctico".into(),
    }
}

#[rustfmt::skip]
fn legend(message: Legend) -> String {
    use Legend::*;
    match message {
        Conflict => "`!` señala una celda con más de una regla.".into(),
        Default(rule) => format!("`{rule}*`: se toma por defecto la regla {rule}, que deriva ε."),
        Panic => "`sinc`: sincronizar, sacando el símbolo de la pila. `saltar`: saltar el token.".into(),
        PanicOnTerminal => "Si el terminal de la cima no coincide con el token, se avisa de que falta y se saca de la pila; si en la pila solo queda $, se salta el token.".into(),
        Phrase => "`ins t`: insertar t antes del token. `borrar`: borrar el token. `sinc`: sincronizar, sacando el símbolo de la pila. `ins t / borrar`: insertar t si así el análisis puede continuar con el token; si no, borrarlo.".into(),
        Routine(name, cells, remedy, message) => format!("{name}, en {}: {remedy}, y avisar: {message}", and(&cells)),
        Lr => "`d4`: desplazar e ir al estado 4. `r2`: reducir por la regla 2. Bajo un no terminal: ir_a.".into(),
        Augmented(rule) => format!("Aumentada con la regla 0, {rule}."),
        Pop => "sinc".into(),
        Skip => "saltar".into(),
        Delete => "borrar".into(),
        Insert(terminal) => format!("ins {terminal}"),
        Match => "emparejar".into(),
        Accept => "aceptar".into(),
        Picture => "Cada transición sale de su elemento, que indica el estado de destino. Dos líneas solo se unen donde hay un punto.".into(),
        Lookaheads => "Un elemento completo solo se reduce si a continuación viene uno de sus símbolos de anticipación.".into(),
        Earley => "El conjunto `Sn` contiene los elementos después de leer n tokens. El origen de un elemento es el conjunto en el que empezó.".into(),
        Cyk => "Cada celda contiene los no terminales que derivan una subcadena: su columna indica dónde empieza, y su fila, cuántos tokens tiene. La cadena se acepta si la celda superior tiene el símbolo inicial.".into(),
        ShiftTo(state) => format!("d{state}"),
        ReduceBy(rule) => format!("r{rule}"),
        Accepts => "acep".into(),
        Goto(from, symbol, to) => format!("ir_a(I{from}, {symbol}) = I{to}"),
        PanicOnLast => "El último no terminal de la pila solo se saca al final de la entrada; antes, se salta el token.".into(),
        ArrowsLeftOut(arrows) => format!("Transiciones sin línea: {arrows}. Cada elemento sigue indicando su estado de destino."),
    }
}

#[rustfmt::skip]
fn parsing(message: Parsing) -> String {
    use Parsing::*;
    match message {
        Sentence(words, tokens, method) => format!("{words} ({}), mediante {method}.", count(tokens, "token", "tokens")),
        Source(typed, words, tokens, method) => format!("{typed}, leída como {words} ({}), mediante {method}.", count(tokens, "token", "tokens")),
        ByTable => "la tabla LL(1)".into(),
        ByDescent => "descenso recursivo predictivo".into(),
        ByBacktracking => "descenso con retroceso".into(),
        ByShiftReduce(class) => format!("desplazamiento y reducción, con la tabla {class}"),
        ByCorrection => "corrección global, seguida del análisis con pila".into(),
        ByEarley => "el método de Earley".into(),
        ByCyk => "el método CYK".into(),
        Rules(rules) => format!("Reglas: {}", spaced(&rules)),
        Reductions(rules) => format!("Reducciones: {}", spaced(&rules)),
        Reversed => "En el orden en que se hicieron. De abajo arriba, son la derivación por la derecha.".into(),
        Repaired(words) => format!("Entrada reparada: {words}"),
        Kept(words) => format!("El analizador ha abandonado un no terminal, así que la entrada no queda reparada. Ha conservado estos terminales: {words}"),
        Expand(rule) => rule.to_string(),
        Try(rule) => format!("probar {rule}"),
        Retreat(rule) => format!("retroceder, y deshacer {rule}"),
        Reduce(rule) => format!("reducir por {rule}"),
        WithMessage(action, message) => format!("{action}; error: {message}"),
        Match(terminal) => format!("emparejar {terminal}"),
        Mismatch(terminal) => format!("{terminal} no coincide"),
        Shift(state) => format!("desplazar {state}"),
        Error => "error".into(),
        Recover(remedy) => format!("error: {remedy}"),
        RecoverWithMessage(message, remedy) => format!("error: {message}; {remedy}"),
        Accept => "aceptar".into(),
        Finish => "fin, con errores".into(),
        Insert(terminal) => format!("insertar {terminal}"),
        Replace(found, terminal) => format!("sustituir {found} por {terminal}"),
        Skip(found) => format!("descartar {found}"),
        PopMissing(terminal) => format!("falta {terminal}: sacarlo de la pila"),
        Pop(symbol) => format!("sincronizar: sacar {symbol}"),
    }
}

fn fault(message: Fault) -> String {
    use Fault::*;
    match message {
        AtToken(number, fault) => format!("Token {number}: {fault}."),
        AtPlace(line, column, fault) => format!("Línea {line}, columna {column}: {fault}."),
        End => "el fin de la entrada".into(),
        NoTerminal(word) => format!("{word}, que no es un terminal de la gramática"),
        At(found) => format!("en {found}"),
        NothingFits(found) => format!("aquí no puede venir nada, pero aparece {found}"),
        Expected(terminals, found) => format!("se esperaba {}, pero aparece {found}", or(&terminals)),
        Inserted(fault, terminal) => format!("{fault}; se insertó {terminal}"),
        Replaced(fault, terminal) => format!("{fault}; se sustituyó por {terminal}"),
        Deleted(fault, word) => format!("{fault}; se descartó {word}"),
        GaveUp(fault, symbol) => format!("{fault}; se abandonó {symbol}"),
        WentOnWithout(fault, terminal) => format!("{fault}; se siguió sin {terminal}"),
    }
}

#[rustfmt::skip]
fn unfit(message: Unfit) -> String {
    use Unfit::*;
    match message {
        NotLl1(number) => format!("la gramática no es LL(1): su tabla tiene {}", conflicts(number)),
        Cell(cell, rules) => format!("conflicto: {cell} tiene las reglas {}", commas(&rules)),
        SeeAnalyze => "`minic grammar analyze` explica cada conflicto".into(),
        NotInClass(class) => format!("la gramática no es {class}"),
        SeeStates(command) => format!("{command} muestra los estados"),
        LeftRecursive(head) => format!("{head} es recursivo por la izquierda, así que un analizador descendente lo expandiría sin fin"),
        RoutineLoops => "esta rutina entraría en un bucle".into(),
        RoutineMustLeadOn => "una rutina debe avanzar en la entrada, o sacar algo de la pila".into(),
        RoutineUnneeded => "la celda de esta rutina no es un error".into(),
        RoutineNeedsEmptyCell => "una rutina va en una celda sin reglas".into(),
        NothingToCorrectTo => "el lenguaje es vacío, así que no hay ninguna cadena en la que convertir la entrada".into(),
        NoRuleLeft => "el lenguaje es vacío: el símbolo inicial no deriva ninguna cadena, así que no quedaría ninguna regla".into(),
        Undecided(bound) => format!("no se puede resolver {}", within(bound)),
        NoSuchRecovery => "`--recovery panic` y `--recovery phrase` necesitan `--method table` o `--method recursive`".into(),
        Try(ways) => format!("pruebe {}", or(&ways)),
    }
}

#[rustfmt::skip]
fn grade(message: Grade) -> String {
    use Grade::*;
    let shortest = |is_shortest| if is_shortest { "; coinciden en todas las cadenas más cortas" } else { ", se lea como se lea el archivo" };
    match message {
        Passed(passed, all) => format!("Aptas: {passed} de {}.", count(all, "entrega", "entregas")),
        Passes(file, why) => format!("{file}: apto. {why}"),
        Fails(file, why) => format!("{file}: no apto. {why}"),
        OnlyInKey(sentence, is_shortest) => format!("La solución genera {sentence}, y la entrega no{}.", shortest(is_shortest)),
        OnlyInSubmission(sentence, is_shortest) => format!("La entrega genera {sentence}, y la solución no{}.", shortest(is_shortest)),
        AgreeUpTo(length) => format!("Coinciden en todas las cadenas de hasta {}. No es una demostración, porque no se han probado cadenas más largas.", count(length, "terminal", "terminales")),
        SameRules => "Tiene las mismas reglas que la solución, así que genera el mismo lenguaje.".into(),
        Exhausted => "Genera el mismo lenguaje que la solución: la búsqueda demuestra que no difieren en ninguna cadena.".into(),
        Undecided(bound) => format!("No se puede saber si genera el mismo lenguaje que la solución {}.", within(bound)),
        IsLl1 => "Es LL(1).".into(),
        IsNotLl1 => "No es LL(1).".into(),
        Unreadable(why) => format!("No se puede leer: {why}."),
        ToReview(number) => format!("Por revisar: {number}."),
        NeedsReview(file, why) => format!("{file}: hay que revisarlo. {why}"),
        Student(name, file) => format!("{name} ({file})"),
        IsDocument(program) => format!("minic no lee archivos de tipo {program}; corríjalo a mano, o guárdelo como texto o como .docx"),
        LastGrammar(first, last) => format!("El archivo tiene también otras reglas, así que se toma la última gramática completa, de {}.", lines(first, last)),
        StartsFrom(start) => format!("Se toma {start} como símbolo inicial, igual que en la solución, aunque su regla no es la primera."),
        ForeignTerminals(names) => format!("Tiene terminales que no están en la solución, así que puede haberse leído mal: {}.", commas(&names)),
        SkippedLine(line) => format!("Se ha omitido texto de la línea {line}, que podría formar parte de la gramática."),
        OtherPasses(first, last) => format!("Otra gramática del archivo, la de {}, sería apta.", lines(first, last)),
        OtherStartPasses(start) => format!("Sería apta si su símbolo inicial fuera {start}."),
        NoReadingPasses => "El archivo se puede leer de varias formas, y ninguna es apta.".into(),
        ReadingsDisagree => "Solo es apta si las últimas reglas de un no terminal se suman a las anteriores, y quizá debían sustituirlas.".into(),
        FromKey(heads) => format!("No tiene reglas de {}, así que se toman de la solución.", commas(&heads)),
        NotSaidUnchanged => "Con ellas sería apta, pero no dice que se queden como están.".into(),
        OtherGrammar(line) => format!("A partir de la línea {line}, el archivo indica una gramática distinta de la suya."),
        OtherQuestions(line) => format!("La línea {line} indica que a este estudiante se le hicieron otras preguntas."),
        NewerSheet(line) => format!("La línea {line} indica que esta hoja procede de una versión posterior de minic."),
        PartNeverAnswered => "Ninguna hoja indica qué se preguntó, y ninguna responde a los conjuntos y a la tabla. Si preguntó menos, indique su hoja con `--sheet`.".into(),
        OtherName(name) => format!("El archivo da un nombre distinto del de Moodle: {name}."),
        SameName => "Otra fila tiene este mismo nombre.".into(),
        SeveralFiles => "Hay respuestas en varios archivos, que se leen como un solo texto, en este orden.".into(),
        UnreadFile(file, why) => format!("{file} también puede tener respuestas, y no se puede leer: {why}."),
        HasPictures(file) => format!("{file} tiene imágenes, que pueden contener respuestas."),
        Damaged => "el archivo comprimido o el documento está dañado, o necesita una contraseña".into(),
        UnpacksTooLarge(limit) => format!("descomprimido ocupa más de {limit} MiB"),
        TooMuchText(limit) => format!("tiene más de {limit} MiB de texto"),
        TooManyFiles(limit) => format!("el archivo comprimido tiene más de {limit} archivos"),
        NestedArchive => "es un archivo comprimido dentro de otros dos; descomprímalo a mano".into(),
        NoFiles => "no contiene ningún archivo".into(),
    }
}

#[rustfmt::skip]
fn marks(message: Marks) -> String {
    use Marks::*;
    match message {
        Score(file, right, total) => format!("{file}: {right} de {}.", count(total, "punto", "puntos")),
        Unanswered(number) => format!("Preguntas sin respuesta: {number}."),
        NotAsked(number) => format!("Respuestas a preguntas que no se pedían: {number}."),
        Contradicted(number) => format!("Preguntas con una respuesta correcta y otra incorrecta, que no puntúan: {number}."),
        Deducted(number) => format!("Puntos perdidos por celdas que debían quedar vacías: {number}."),
        Review => "Revise estas líneas. No han puntuado, pero podrían ser correctas:".into(),
        Quoted(line, typed) => format!("Línea {line}: {typed}"),
        HowToFillGrid => "Deje vacías las celdas sin regla. Si rellena una celda que debía quedar vacía, pierde un punto de esa fila.".into(),
        NoAnswers => "ninguna línea es una respuesta como `PRIMERO(S) = { a, b }`".into(),
        OnLine(line, typed, why) => format!("Línea {line}, {typed}: {why}"),
        NoQuestion => "No se puede leer como un conjunto ni una celda de esta gramática.".into(),
        YesOrNo => "La respuesta debe ser sí o no.".into(),
        Name => "Nombre:".into(),
        HowToAnswer => "Escriba cada conjunto como `{ a, b }`, con ε en PRIMERO si el símbolo lo deriva, y `$` para el fin de la entrada. En una celda, escriba cada una de sus reglas, o sus números.".into(),
        Predict => "PRED".into(),
        Missing(member, why) => format!("Falta {member}: {why}"),
        Extra(member, why) => format!("Sobra {member}: {why}"),
        MissingRule(rule, why) => format!("Falta la regla {rule}: {why}"),
        ExtraRule(rule, why) => format!("Sobra la regla {rule}: {why}"),
        Unknown(word) => format!("Sobra {word}: no está en la gramática."),
        NoTerminal(word) => format!("Sobra {word}: estos conjuntos solo contienen terminales."),
        IsNullable(why) => format!("Es anulable: {why}"),
        IsNotNullable(why) => format!("No es anulable: {why}"),
        StartsIt(rule) => format!("puede ir al principio de {rule}."),
        AllVanish => "cada uno de los símbolos deriva ε.".into(),
        DerivesEmpty(rule) => format!("{rule} deriva ε."),
        NeverStarts(rules) => format!("no puede ir al principio de {}.", nor(&rules)),
        NeverEmpty(rules) => format!("no se obtiene ε con {}.", nor(&rules)),
        OnlyInFirst => "solo un conjunto PRIMERO puede tener ε.".into(),
        ComesAfter(head, rule) => format!("puede ir detrás de {head} en {rule}."),
        Ends(head, rule, outer) => format!("puede ir detrás de {outer}, y {head} puede quedar al final de {rule}."),
        Follows(head) => format!("puede ir detrás de {head}."),
        EndsInput(head) => format!("{head} es el símbolo inicial, así que detrás puede venir el fin de la entrada."),
        NeverFollows(head, rules) if rules.is_empty() => format!("{head} no aparece en ninguna parte derecha."),
        NeverFollows(head, rules) => format!("no puede ir detrás de {head} en {}.", nor(&rules)),
        NeitherStartsNorVanishes(rule, terminal) => format!("{rule} no puede empezar por {terminal}, y no deriva ε."),
        NeitherStartsNorFollows(rule, terminal, head) => format!("{rule} no puede empezar por {terminal}, y {terminal} no puede ir detrás de {head}."),
        OtherRow(head) => format!("no es una regla de {head}."),
    }
}

#[rustfmt::skip]
fn pseudocode(message: Pseudocode) -> String {
    use Pseudocode::*;
    let matching = |otherwise| format!("procedimiento emparejar(terminal)\n    si preanálisis = terminal entonces\n        preanálisis ← siguiente token\n    si no\n        {otherwise}\n    fin si\nfin");
    match message {
        Procedure(name) => format!("procedimiento {name}()"),
        If(set) => format!("si preanálisis ∈ {set} entonces"),
        ElseIf(set) => format!("si no, si preanálisis ∈ {set} entonces"),
        Else => "si no".into(),
        EndIf => "fin si".into(),
        End => "fin".into(),
        Output(rule) => format!("emitir regla {rule}"),
        Match(terminal) => format!("emparejar({terminal})"),
        Expected(set) => format!("error: se esperaba {set}"),
        Report(message) => format!("error: {message}"),
        Synchronize => "// sincronizar: se abandona este símbolo, y continúa el procedimiento que lo llamó".into(),
        Skip => "preanálisis ← siguiente token".into(),
        Matching => matching("error: se esperaba terminal"),
        MatchingOrReporting => matching("error: se esperaba terminal; seguir como si estuviera"),
        Main(start) => format!("programa\n    preanálisis ← siguiente token\n    {start}()\n    si preanálisis = $ entonces aceptar si no error: se esperaba $\nfin"),
        RecoveringMain(start, first) => {
            let skip = first.map(|set| format!("mientras preanálisis ∉ {set} hacer error, y preanálisis ← siguiente token\n    ")).unwrap_or_default();
            format!("programa\n    preanálisis ← siguiente token\n    {skip}{start}()\n    si preanálisis ≠ $ entonces error: se esperaba $\n    si no hubo errores entonces aceptar\nfin")
        }
        Retreating => "// Una función solo tiene éxito si lo tiene el resto del análisis, así que un fallo posterior retrocede hasta ella.\n\n\
            función probar(regla, marca)\n    volver a la entrada y la salida tal como estaban en marca\n    emitir regla\n    devolver cierto\nfin\n\n\
            función emparejar(terminal)\n    si preanálisis ≠ terminal entonces devolver falso\n    preanálisis ← siguiente token\n    devolver cierto\nfin".into(),
        RetreatingProcedure(name) => format!("función {name}(resto)\n    marca ← aquí"),
        Attempt(rule, steps) => format!("si probar({rule}, marca) y {steps} entonces devolver cierto"),
        And(first, second) => format!("{first} y {second}"),
        Rest => "resto".into(),
        Fail => "devolver falso".into(),
        RetreatingMain(start) => format!("programa\n    preanálisis ← siguiente token\n    si {start}({{ preanálisis = $ }}) entonces aceptar si no error\nfin"),
    }
}
