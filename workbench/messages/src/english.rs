//! English. Backticks set code apart.

use minic_diagnostics::count;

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
    series(items, "and")
}

fn or(items: &[impl std::fmt::Display]) -> String {
    series(items, "or")
}

fn lines(first: usize, last: usize) -> String {
    if first == last { format!("line {first}") } else { format!("lines {first} to {last}") }
}

pub(crate) fn unit(unit: Unit) -> &'static str {
    match unit {
        Unit::Steps => "steps",
        Unit::ProofSteps => "steps in a proof",
        Unit::Items => "items",
        Unit::Conflicts => "conflicts",
        Unit::Substitutions => "substitutions",
        Unit::SymbolsWritten => "symbols written",
        Unit::CorrectedCells => "cells for global correction",
        Unit::CorrectedTokens => "tokens for global correction",
        Unit::Nodes => "nodes",
        Unit::States => "states",
        Unit::Cells => "cells",
    }
}

fn within(bound: Bound) -> String {
    format!("within the bound of {} {}", bound.limit, unit(bound.unit))
}

#[rustfmt::skip]
fn guess(message: Guess) -> String {
    use Guess::*;
    match message {
        Encoding(name) => format!("The file is not UTF-8, so it is read as {name}; if its symbols look wrong, save it as UTF-8."),
        Antlr => "The file is read as ANTLR: lexer rules are terminals, and labels, actions and options are dropped.".into(),
        Cup => "The file is read as CUP: labels and Java code are dropped.".into(),
        Prefix(mark) => format!("Each rule starts with {mark}, which is dropped."),
        FirstGrammar(line) => format!("Only the first grammar in the file is read, which ends by line {line}; to read another, put it in a file of its own."),
        Indented => "Each indented line is taken as an alternative of the head above it.".into(),
        Jflap => "The file is read as JFLAP: each character is a symbol.".into(),
        Ebnf => "The file is read as EBNF, where bare brackets, `*`, `+` and `?` are operators; `--notation plain` makes them terminals.".into(),
        Arrow(mark) => format!("{mark} follows the head of each rule, so it is taken as the arrow; `--arrow` names another."),
        NoArrow => "No line has an arrow, so the first word of each is taken as its head; `--arrow` names an arrow.".into(),
        Terminator(mark) => format!("{mark} is taken to end each rule; if it is a terminal, quote it or use `--notation plain`."),
        Separator(mark) => format!("{mark} is taken to end each rule, since one follows it on the same line; if it is a terminal, quote it."),
        BareTerminal(word) => format!("{word} has no angle brackets, so it is read as a terminal, and not as the nonterminal of that name."),
        Unterminated(head, mark) => format!("the rule for {head} lacks the {mark} that ends the others."),
        Numbers => "The numbers at the ends of the lines are taken to number the rules; quote one that is a terminal.".into(),
        Weights => "Each rule has a probability, which is dropped.".into(),
        Commas => "A comma stands between every two symbols, so it is taken to part them; `--notation plain` makes it a terminal.".into(),
        Slashes => "No rule has a `|`, so `/` is taken to part the alternatives; `--notation plain` makes it a terminal.".into(),
        Fenced => "Only what stands in code fences is read.".into(),
        Comment(text) => format!("{text} is taken as a comment."),
        BlockComment(opener, closer) => format!("`{opener} … {closer}` is taken as a comment; quote them if they are terminals."),
        Title(line) => format!("Line {line} is taken as a title, and is no part of the grammar."),
        Skipped(lines, 0) if lines.len() == 1 => format!("Line {} is no rule, and is skipped.", and(&lines)),
        Skipped(lines, 0) => format!("Lines {} are no rules, and are skipped.", and(&lines)),
        Skipped(lines, more) => format!("Lines {} and {more} more are no rules, and are skipped.", commas(&lines)),
        StartLine(start) => format!("{start} stands alone, so it is taken as the start symbol; `--start` names another."),
        NamedStart(start) => format!("The first head leads to few of the rules, so {start} is taken as the start symbol; `--start` names another."),
        Letters(written, read) => format!("No alternative has a blank in it, so {written} is read as {read}; `--symbols words` keeps names whole."),
        GluedLetters(written, read) => format!("{written} is read as {read}, since it holds a nonterminal; `--symbols words` keeps names whole."),
        BarOperator(mark) => format!("{mark} is taken as a terminal; put a blank in it to part alternatives."),
        EmptyBeside => "ε beside other symbols adds nothing, and is dropped.".into(),
        EmptyMark(mark) => format!("{mark} only ever stands alone, so it is read as ε, as with `--epsilon '{mark}'`; quote it if it is a terminal."),
        EndMarker(mark) => format!("The {mark} that ends the start rule is taken as the end of the input; quote it if it is a terminal."),
        Ignored(symbols) => format!("`--ignore` has dropped {}.", count(symbols, "symbol")),
        Actions(actions) => format!("Ignored {} in braces; quote a brace that is a terminal.", count(actions, "action")),
        Precedence => "The precedence declarations settle conflicts only in `lr` and in shift-reduce parsing.".into(),
        Helpers(name) => format!("Each EBNF group, option and repetition has become a nonterminal such as {name}."),
        Operator(mark) => format!("{mark} is read as EBNF's operator; quote it if it is a terminal."),
        Class(class) => format!("{class} is one terminal, which stands for its whole class."),
        Exception(text) => format!("the exception {text} is dropped, so its rule derives more than was meant."),
        OneTerminal(word) => format!("{word} is read as one terminal; put blanks in it if it is several."),
        HeadsNoRule(word) => format!("{word} has no rules, so it is read as a terminal."),
        Twice(head) => format!("{head} has the same alternative twice."),
        Undeclared(word) => format!("{word} is not among the declared terminals."),
        BracketedHead(word) => format!("{word} is read as the nonterminal; put blanks in it if the brackets are terminals."),
        UsualPatterns(names, has_comments) => format!("The grammar has no `%token NAME /pattern/`, so the usual patterns are used for {}{}.", and(&names), if has_comments { ", and the comments of C are skipped" } else { "" }),
        StartsWithEof(name) => format!("The start symbol is {name}, since it has `EOF`. `--start` names another."),
        NamesOfTerminals => "The sentence has only names of terminals, so it is read as those, and not by the patterns.".into(),
        Abbreviation(word, terminal) => format!("In the sentence, {word} is taken to abbreviate {terminal}."),
        NonterminalInSentence(word) => format!("In the sentence, {word} is not the nonterminal of that name: a sentence holds only terminals."),
        LeadingBars => "Each rule has a `|` before its first alternative too, so that is not taken as an ε rule; write ε where you mean one.".into(),
    }
}

#[rustfmt::skip]
fn warning(message: Warning) -> String {
    use Warning::*;
    match message {
        MaybeEmpty(mark) => format!("{mark} is read as a terminal; if it stands for ε, use `--epsilon '{mark}'`."),
        MaybeTerminal(word) => format!("{word} only ever stands alone, so it is read as ε; if it is a terminal, use `--epsilon ε`, and if not, `--epsilon {word}`."),
        Misspelt(terminal, head) => format!("{terminal} is read as a terminal, and the start symbol never leads to {head}; one of the two names may be misspelt."),
        MaybeCode(action) => format!("{action} is read as terminals; if it is an action, `--notation yacc` drops it."),
        MaybeSeveralHeads(head) => format!("{head} is read as one nonterminal; if it is several, the grammar is not context-free."),
        LeadingBar(head) => format!("nothing stands before the first `|` of {head}, which gives it an ε rule; remove that `|` if none is meant."),
        TwoVersions(head) => format!("a rule of {head} is written again, so the file may hold two versions of the grammar; they are read as one."),
        MaybeProse(words) => format!("each word of {words} is read as a terminal; if the words describe one terminal, put them in quotes."),
        NearlyHead(terminal, head) => format!("{terminal} is read as a terminal, but it may be a misspelling of {head}."),
        MaybeEbnf(mark) => format!("{mark} is read as a terminal; if the grammar is EBNF, use `--notation ebnf`."),
        EbnfWithFaults(mark, line) => format!("{mark} is read as a terminal; for the grammar to be EBNF, the unquoted brackets of line {line} must pair."),
        InformalEbnf => "The file is read as EBNF with unquoted terminals, so only the marks that plainly are operators are taken as such; `--notation ebnf` takes all, and `--notation plain` none.".into(),
        MaybeComment(mark) => format!("{mark} and what follows are read as symbols; a comment needs a line of its own."),
        MaybeAction(word, mark) => format!("{word} is read as two terminals; if it is an action symbol, use `--ignore '{mark}*'`."),
        MaybeLetters(word) => format!("{word} is read as one terminal; if it is several symbols, put blanks between them or use `--symbols letters`."),
        OddTerminal(word) => format!("{word} is read as a terminal, but looks like a part of the notation; quote it if it is one."),
        BracketsAcross(head) => format!("a bracket opens in one alternative of {head} and closes in another, as if it grouped them."),
        ManyTimes(head, times) => format!("{head} has the same alternative {times} times."),
        MostUnreachable(lost, all, None) => format!("The start symbol never leads to {lost} of the {all} nonterminals."),
        MostUnreachable(lost, all, Some(start)) => format!("The start symbol never leads to {lost} of the {all} nonterminals; to start from {start}, use `--start '{start}'`."),
        UselessGroup(group) => format!("the parentheses of {group} are read as EBNF's, where they change nothing; quote them if they are terminals."),
        MaybeRule(line) => format!("{line} is skipped, though it may be a part of a rule."),
        Wrapped => "this line is taken to go on with the one above; start it with `|` if it is an alternative.".into(),
        AlternativePerLine => "No line starts or ends with `|`, so each line under a head is taken as an alternative.".into(),
        NoSentence => "As it is read, the grammar derives no sentence. Check that `|` separates its alternatives, and that each recursion has a base case.".into(),
        SplitName(word) => format!("{word} is split into letters, but looks like one name; to keep it whole, put blanks between all symbols."),
        MaybeTerminator(mark) => format!("{mark} is read as a terminal, though it ends most rules; if it is to end them all, add it where it is missing."),
        InexactPattern(name) => format!("This parser takes the first match of the pattern of {name}, which for some texts is not the longest. Write the pattern so that its longer choices come first."),
        SeveralTrees(file) => format!("The grammar gives {file} more than one tree, and this output follows only one of them."),
        DeclaredWithoutRule(name) => format!("{name} is declared as a nonterminal and has no rules, so it is read as a terminal."),
    }
}

fn aside(message: Aside) -> String {
    match message {
        Aside::Note(text) => format!("Note: {text}"),
        Aside::Warning(text) => format!("The file may be misread. {text}"),
        Aside::OnLine(line, text) => format!("Line {line}: {text}"),
        Aside::AndMore(text, 1) => format!("{text} There is 1 more like it."),
        Aside::AndMore(text, more) => format!("{text} There are {more} more like it."),
    }
}

#[rustfmt::skip]
fn trouble(message: Trouble) -> String {
    use Trouble::*;
    match message {
        TryArrow(arrow) => format!("a rule is `Head -> symbols`; if its arrow is `{arrow}`, use `--arrow '{arrow}'`"),
        TryNoArrow => "a rule is `Head -> symbols`; if each line is a head and its symbols, use `--arrow blank`".into(),
        OrTryPlain(help) => format!("{help}; if the file is not EBNF, use `--notation plain`"),
        MoreLikeIt(more, lines, is_cut) => format!("and {more} more like it, on {} {}{}", if lines.len() == 1 && !is_cut { "line" } else { "lines" }, commas(&lines), if is_cut { ", …" } else { "" }),
        Errors(file, errors) => format!("{file}: {}", count(errors, "error")),
        OnLine(line, error) => format!("line {line}: {error}"),
        CannotRead(file, why) => format!("cannot read {file}: {why}"),
        EmptyFolder(folder) => format!("the folder {folder} has no files"),
        NoQuestions(file) => format!("{file}: no line is a question such as `FIRST(S) =`"),
        OddQuestion(file, line, text) => format!("{file}: line {line} asks nothing about this grammar: {text}"),
        SeeWorksheet => "`minic grammar analyze --worksheet` writes a sheet for a grammar".into(),
        TrySmaller => "try a smaller input, or `--format json`".into(),
        Rejected(error) => format!("rejected: {error}"),
        LargeAutomaton(bound) => format!("the automaton is not decided {}", within(bound)),
        SyncNeedsPanic => "`--sync` needs `--recovery panic`".into(),
        SyncNoTerminal(name) => format!("`--sync` names {name}, which is no terminal of the grammar"),
        OnlyNoNonterminal(name) => format!("`--only` names {name}, which is no nonterminal of the grammar"),
        OnlyPanic => "a generated parser has only `--recovery panic`, and that needs `--method recursive`".into(),
        GlobalHasNoTable => "`--recovery global` uses no table; try it with `minic grammar parse`".into(),
        NoPicture => "only `lr`, `lr0` and a single parse have a picture to draw".into(),
        NoSpreadsheet => "only `compare`, `mark` and `parse --each-line` write CSV or a spreadsheet".into(),
        FragmentNeedsLatex => "`--fragment` needs `--format latex`".into(),
        SpreadsheetOnTerminal => "a terminal cannot show a spreadsheet; add `-o marks.xlsx`".into(),
        StdinTwice => "standard input can be read only once".into(),
        TableNeedsShiftReduce => "`--table` needs `--method shift-reduce`".into(),
        NothingToDraw => "`--no-trace` leaves nothing to draw".into(),
        OnlySourceText => "`generate` writes source text; `--language` chooses its form".into(),
    }
}

#[rustfmt::skip]
fn rewrite(message: Rewrite) -> String {
    use Rewrite::*;
    match message {
        OtherOrder(heads) => format!("Take the left-recursive symbols in the order {}, since the file's own does not reach LL(1).", commas(&heads)),
        DropUnproductive(heads) => format!("Drop what derives no string of terminals, and the rules that use it: {}.", commas(&heads)),
        DropUnused(heads) => format!("Drop what is now unused: {}.", commas(&heads)),
        DropRepeats(head) => format!("Drop the repeated alternatives of {head}."),
        Uncover(heads) => format!("Nullable symbols hide the left recursion of {}: write each as absent, or as a new symbol for its strings other than ε.", commas(&heads)),
        Substitute(head, leader) => format!("{head} is left-recursive through {leader}: put the rules of {leader} in its place."),
        RemoveImmediate(head) => format!("Remove the immediate left recursion of {head}."),
        Factor(head) => format!("Factor the common prefixes of {head}."),
        FactorIndirectly(head, leaders) => format!("Alternatives of {head} start alike indirectly: put in the rules of {}, and factor.", commas(&leaders)),
        StillAlike(head, bound) => format!("Alternatives of {head} still start alike; whether they can be factored is not decided {}.", within(bound)),
        NewStart(start) => format!("{start} derives ε and stands in a rule, so add a start symbol that stands in none."),
        RemoveEmpty => "Remove the ε rules, but the start symbol's: write each rule with and without its nullable symbols.".into(),
        RemoveUnits => "Remove the rules whose right side is one nonterminal: put its own rules in their place.".into(),
        NameTerminals => "Give a nonterminal to each terminal that stands beside another symbol.".into(),
        CutIntoPairs => "Cut each longer rule into rules of two symbols.".into(),
        InNormalForm => "The grammar is in Chomsky normal form.".into(),
        Numbered(number, step) => format!("Step {number}. {step}"),
        ReadAs => "Read as:".into(),
        Unchanged => "This rewrite finds nothing to change.".into(),
        LostRoutines => "The recovery routines belong to cells of the old table, and are left out.".into(),
        Fragment(start) => format!("{start} has no base case, so it derives no sentence; the rules are taken as a fragment of a larger grammar."),
        StepsLeftOut(steps) => format!("The grammar is large, so the old rules and {} are left out; `--full` shows them.", count(steps, "step")),
    }
}

fn label(message: Label) -> String {
    use Label::*;
    match message {
        AnalysisOf(file) => return format!("Analysis of {file}"),
        Rewriting(file) => return format!("Rewriting {file}"),
        ParsingWith(file) => return format!("Parsing with {file}"),
        AutomatonOf(class, file) => return format!("{class} automaton of {file}"),
        SentencesOf(file) => return format!("Sentences of {file}"),
        ComparingWith(file) => return format!("Comparing with {file}"),
        MarkingWith(file) => return format!("Marking with {file}"),
        WorksheetFor(file) => return format!("Worksheet for {file}"),
        LrTable(class) => return format!("{class} table"),
        Alternative(number) => return format!("alternative {number}"),
        StateConflict(class) => return format!("{class} conflict"),
        Verdict => "Verdict",
        Grammar => "Grammar",
        Steps => "Steps",
        Sets => "Nullable, FIRST and FOLLOW",
        PredictionSets => "Prediction sets",
        Ll1Table => "LL(1) table",
        Findings => "Findings",
        Conditions => "The LL(1) conditions",
        Conflicts => "Conflicts",
        TwoTrees => "Two trees for one sentence",
        Result => "Result",
        Input => "Input",
        Trace => "Trace",
        Leftmost => "Leftmost derivation",
        LeftmostInPart => "Leftmost derivation, as far as it got",
        Reductions => "Reductions",
        Tree => "Tree",
        Collection => "Canonical collection",
        Picture => "Automaton",
        RightSides => "FIRST of each right side",
        Filling => "The table, rule by rule",
        Nullable => "Nullable",
        First => "FIRST",
        Follow => "FOLLOW",
        Rule => "Rule",
        ChosenOn => "Chosen on",
        Round => "Round",
        ByRule => "By rule",
        Set => "Set",
        Gains => "Gains",
        Because => "Because",
        Cells => "Goes in",
        Row => "Row",
        HasRule => "Has rule",
        InColumns => "In columns",
        State => "State",
        Items => "Items",
        Origin => "From",
        Goto => "Goto",
        Form => "Sentential form",
        Stack => "Stack",
        Call => "Call",
        Action => "Action",
        Handle => "Next reduction",
        Yes => "yes",
        No => "no",
        NoChange => "no change",
        Kernel => "kernel",
        Closure => "closure",
        Inserted => "inserted",
        Error => "error",
        Unread => "not read",
        Key => "Key:",
        Accepting => "accept",
        Settled => "Settled by precedence",
        Chart => "Chart",
        NormalForm => "Chomsky normal form",
        Sentences => "Sentences",
        Questions => "Questions",
        Line => "Line",
        Length => "Length",
        Accepted => "accepted",
        Rejected => "rejected",
        Lookaheads => "Lookaheads",
        Scanned => "scan",
        Predicted => "predict",
        Completed => "complete",
        By => "By",
    }
    .into()
}

fn page(message: Page) -> &'static str {
    use Page::*;
    match message {
        Start => "Start",
        Back => "Back",
        Play => "Play",
        Pause => "Pause",
        Forward => "Forward",
        End => "End",
        Step => "Step",
        Next => "Next",
        Table => "Table",
        Derivation => "Derivation",
        ZoomIn => "Zoom in",
        ZoomOut => "Zoom out",
        Fit => "Fit",
        HideComing => "Hide the coming steps",
        ChooseCell => "Choose a cell to see its rules, and why they are there.",
    }
}

#[rustfmt::skip]
fn finding(message: Finding) -> String {
    use Finding::*;
    let holds = |heads: &[_]| if heads.is_empty() { "holds".to_owned() } else { format!("fails for {}", and(heads)) };
    match message {
        Start(start) => format!("Start symbol: {start}"),
        Nonterminals(number, symbols) => format!("{}: {symbols}", count(number, "nonterminal")),
        Terminals(0, _) => "No terminals".into(),
        Terminals(number, symbols) => format!("{}: {symbols}", count(number, "terminal")),
        ErrorProduction(message) => format!("(error: {message})"),
        Size(rules, nonterminals, terminals) => format!("{}, {} and {}", count(rules, "rule"), count(nonterminals, "nonterminal"), count(terminals, "terminal")),
        Summary => "The grammar is large, so this is a summary. `--full` shows everything, and `--only sets`, `--only table` or `--only conflicts` one part.".into(),
        LeftOut => "The grammar is large, so this is a summary. `--full` shows everything.".into(),
        EmptyLanguage => "The language is empty: the start symbol derives no sentence.".into(),
        Unproductive(heads) => format!("Unproductive, as they derive no string of terminals: {}.", and(&heads)),
        Unreachable(heads) => format!("Unreachable from the start symbol: {}.", and(&heads)),
        LeftRecursive(heads) => format!("Left-recursive: {}.", and(&heads)),
        Immediate(head, rules) => format!("Immediate left recursion of {head}: {}.", series(&rules, "then")),
        Indirect(head, rules) => format!("Indirect left recursion of {head}: {}.", series(&rules, "then")),
        Hidden(head, rules) => format!("Hidden behind nullable symbols, left recursion of {head}: {}.", series(&rules, "then")),
        Cycle(head, rules) => format!("A cycle, with nothing added, from and to {head}: {}.", series(&rules, "then")),
        CommonPrefix(prefix, rules, head) => format!("Common prefix {prefix} in rules {} of {head}.", commas(&rules)),
        More(more) => format!("{more} more"),
        DistinctStarts(heads) => format!("No two alternatives start with the same terminal: {}.", holds(&heads)),
        OneEmpty(heads) => format!("At most one alternative derives ε: {}.", holds(&heads)),
        EmptyAndFollow(heads) => format!("If one derives ε, no other starts with a terminal that can follow: {}.", holds(&heads)),
        ByRules(rules) => format!("By rules {}:", spaced(&rules)),
        TooBig(bound) => format!("It is too big to show: the limit is {} {}.", bound.limit, unit(bound.unit)),
        HasRoutines => "`--recovery phrase` shows the grammar's own routines.".into(),
    }
}

#[rustfmt::skip]
fn answer(message: Answer) -> String {
    use Answer::*;
    match message {
        TheGrammar => "The grammar".into(),
        TheNewGrammar => "The new grammar".into(),
        ByExpansion(class) => format!("It is not {class} only because of the rules that minic writes for the EBNF operators. With repetitions written as left recursion, and options written out, it is {class}."),
        Ll1(grammar) => format!("{grammar} is LL(1)."),
        Ll1ButEmpty(grammar) => format!("{grammar} is LL(1), but its language is empty."),
        NotLl1(grammar, conflicts) => format!("{grammar} is not LL(1): its table has {}.", count(conflicts, "conflict")),
        LlK(k) => format!("It is LL({k}), so every sentence has one tree."),
        OneIfCleaned => "It would be without the rules that no sentence uses.".into(),
        LeftRecursive(head) => format!("It is not LL(k) for any k, because {head} is left-recursive."),
        EndlessPrefix(head, prefix) => format!("It is not LL(k) for any k, because two alternatives of {head} start with {prefix}, which can be of any length."),
        MoreThan(k) => format!("It is not LL(k) for any k up to {k}; `--max-k` looks further."),
        LlKUndecided(k, bound) => format!("Whether it is LL({k}) is not decided {}.", within(bound)),
        NoK => "It is not LL(k) for any k.".into(),
        Ambiguous(sentence) => format!("It is ambiguous: {sentence} has two trees."),
        AmbiguityUndecided(bound) => format!("Whether a sentence has two trees is not decided {}.", within(bound)),
        Unambiguous => "Still, every sentence has one tree.".into(),
        InClass(class) => format!("The grammar is {class}."),
        NotInClass(class) => format!("The grammar is not {class}."),
        Accepted => "Accepted.".into(),
        Rejected(errors) => format!("Rejected, with {}.", count(errors, "error")),
        FirstShown(shown) => format!("The first {shown} are shown."),
        Classes(own, others) if own.is_empty() => format!("Bottom-up, it is not {}.", or(&others)),
        Classes(own, others) if others.is_empty() => format!("Bottom-up, it is {}.", and(&own)),
        Classes(own, others) => format!("Bottom-up, it is {}, but not {}.", and(&own), or(&others)),
        ClassesUndecided(bound) => format!("Its LR classes are not decided {}.", within(bound)),
        HasConflicts(class, shifts, 0) => format!("The grammar is not {class}: its table has {}.", count(shifts, "shift/reduce conflict")),
        HasConflicts(class, 0, others) => format!("The grammar is not {class}: its table has {}.", count(others, "reduce/reduce conflict")),
        HasConflicts(class, shifts, others) => format!("The grammar is not {class}: its table has {shifts} shift/reduce and {others} reduce/reduce conflicts."),
        ByPrecedence(class) => format!("Precedence settles every conflict of the {class} table."),
        States(states) => format!("The automaton has {}.", count(states, "state")),
        TwoTrees => "The sentence has more than one tree, so the grammar is ambiguous.".into(),
        LinesAccepted(accepted, lines) => format!("Accepted: {accepted} of {}.", count(lines, "line")),
        NoMoreSentences => "The language has no other sentence.".into(),
        MoreSentences => "The language has more sentences; `--count` and `--max-length` say how many to list.".into(),
        SentencesUndecided(bound) => format!("The next sentence is not decided {}.", within(bound)),
        Dead(heads) => format!("But no string of terminals can be derived from {}, so no sentence uses the rules with {}; add a base case, or remove those rules.", or(&heads), if heads.len() == 1 { "it" } else { "them" }),
    }
}

#[rustfmt::skip]
fn reason(message: Reason) -> String {
    use Reason::*;
    match message {
        Rounds => "Each round goes through the rules in order, and sees what it has added so far.".into(),
        RoundsUndecided(bound) => format!("The rounds are not decided {}.", within(bound)),
        ComesFirst(what) => format!("{what} can come first"),
        ComesAfter(what, symbol) => format!("{what} comes after {symbol}"),
        Ends(symbol, set) => format!("{symbol} can end it: {set}"),
        IsStart(symbol) => format!("{symbol} is the start symbol"),
        Filling => "A rule goes in its head's row, under each terminal that can start its right side, and if that derives ε, under each that can follow the head. `!` marks a cell that has a rule already.".into(),
        InFirst => "in FIRST of the right side".into(),
        InFollow(set) => format!("it derives ε: in {set}"),
        CanStart(rule, terminal) => format!("{rule} can start with {terminal}"),
        IsEmpty(rule, terminal, head) => format!("{rule} is empty, and {terminal} can follow {head}"),
        DerivesEmpty(rule, terminal, head) => format!("{rule} derives ε, and {terminal} can follow {head}"),
        RuleNumber(number) => format!("rule {number}"),
        FollowsHead(entry, outer, head, rule) => format!("{entry}, as it can follow {outer}, and {head} can end {rule}."),
        FollowsIn(entry, rule) => format!("{entry}, as it does in {rule}."),
        FollowsStart(entry) => format!("{entry}, as that is the start symbol."),
        Plainly(entry) => format!("{entry}."),
        NoRule(head, terminal) => format!("No rule of {head} has {terminal} in its prediction set, so this is a syntax error."),
        NoRuleButRecovery(head, terminal, entry) => format!("No rule of {head} has {terminal} in its prediction set, so recovery does {entry}."),
    }
}

#[rustfmt::skip]
fn clash(message: Clash) -> String {
    use Clash::*;
    match message {
        Title(kinds, cells) => format!("{} conflict in {}", and(&kinds), and(&cells)),
        Selects(terminal, rules) => format!("{terminal} selects rules {}", commas(&rules)),
        Reached(cell, input) => format!("A shortest input that reaches {cell}: {input}"),
        ReachedOpenly(cell, input, open) => format!("A shortest input that reaches {cell}: {input}; both rules can be right at {open}"),
        ReachUndecided(cell, bound) => format!("An input that reaches {cell} is not decided {}.", within(bound)),
        Unreached(cell) => format!("No input gets to {cell} rightly: it comes of rules that no sentence uses."),
        LeftOut(more) => format!("The table shows {} more, and `--format json` lists all.", count(more, "conflict")),
        RemoveRecursion(head) => format!("What to do: remove the left recursion of {head}; `minic grammar rewrite` does."),
        NoBaseCase(head) => format!("What to do: give {head} a base case, without which it derives no sentence."),
        Factor => "What to do: factor out the common prefix; `minic grammar rewrite` does.".into(),
        WriteOut => "What to do: write out the first symbols until the common prefix shows, and factor it; `minic grammar rewrite` tries.".into(),
        OneWayToEmpty(head) => format!("What to do: leave {head} one way to derive ε."),
        StartAndFollow(terminal, head) => format!("What to do: change the rules so that {terminal} cannot both start and follow {head}."),
        PreferFirst(rule) => format!("If rule {rule} should always win, as with a dangling else, parse with `--prefer-first`."),
        InState(shifts, state, terminals, choices) => format!("{}/reduce conflict in I{state} on {}: {}.", if shifts { "shift" } else { "reduce" }, or(&terminals), or(&choices)),
        InTable(class) => format!("In the {class} table:"),
        Shift => "shift".into(),
        Reduce(rule) => format!("reduce by {rule}"),
        Accept => "accept".into(),
        ThereAreMore => "There are more.".into(),
        WithInput(conflict, input) => format!("{conflict} An input that reaches it: {input}"),
        Settled(state, terminals, rule, choice) => format!("In I{state}, {} against {rule}: {choice}.", or(&terminals)),
        Forbid => "neither, so it is a syntax error".into(),
    }
}

#[rustfmt::skip]
fn legend(message: Legend) -> String {
    use Legend::*;
    match message {
        Conflict => "`!` marks a cell with more than one rule.".into(),
        Default(rule) => format!("`{rule}*`: rule {rule}, which derives ε, is taken by default."),
        Panic => "`pop`: give up the symbol. `skip`: skip the token.".into(),
        PanicOnTerminal => "A terminal on top that does not match is reported missing and popped; with only $ left, the token is skipped.".into(),
        Phrase => "`ins t`: insert t before the token. `del`: delete the token. `pop`: give up the symbol. `ins t / del`: insert t if what lies beneath on the stack can then go on with the token, and else delete.".into(),
        Routine(name, cells, remedy, message) => format!("{name}, in {}: {remedy}, and report: {message}", and(&cells)),
        Lr => "`s4`: shift, and go to state 4. `r2`: reduce by rule 2. Under a nonterminal: goto.".into(),
        Augmented(rule) => format!("Augmented with rule 0, {rule}."),
        Pop => "pop".into(),
        Skip => "skip".into(),
        Delete => "del".into(),
        Insert(terminal) => format!("ins {terminal}"),
        Match => "match".into(),
        Accept => "accept".into(),
        Picture => "Each line leaves beside its item, which names the state that it leads to. Lines join only at a dot.".into(),
        Lookaheads => "A finished item is reduced only if one of its lookaheads comes next.".into(),
        Earley => "Set `Sn` holds the items after n tokens. Each was begun in the set that it is from.".into(),
        Cyk => "A cell holds the nonterminals that derive as many tokens as its row says, from its column's token on. The sentence is accepted if the top cell holds the start symbol.".into(),
        ShiftTo(state) => format!("s{state}"),
        ReduceBy(rule) => format!("r{rule}"),
        Accepts => "acc".into(),
        Goto(from, symbol, to) => format!("goto(I{from}, {symbol}) = I{to}"),
        PanicOnLast => "The last nonterminal on the stack is given up only at the end of the input; before that, the token is skipped.".into(),
        ArrowsLeftOut(arrows) => format!("Transitions with no line: {arrows}. Each item still names the state that it leads to."),
    }
}

#[rustfmt::skip]
fn parsing(message: Parsing) -> String {
    use Parsing::*;
    match message {
        Sentence(words, tokens, method) => format!("{words} ({}), by {method}.", count(tokens, "token")),
        Source(typed, words, tokens, method) => format!("{typed}, read as {words} ({}), by {method}.", count(tokens, "token")),
        ByTable => "the LL(1) table".into(),
        ByDescent => "predictive recursive descent".into(),
        ByBacktracking => "descent with backtracking".into(),
        ByShiftReduce(class) => format!("shift-reduce, with the {class} table"),
        ByCorrection => "global correction, and then a stack".into(),
        ByEarley => "Earley's method".into(),
        ByCyk => "the CYK method".into(),
        Rules(rules) => format!("Rules: {}", spaced(&rules)),
        Reductions(rules) => format!("Reductions: {}", spaced(&rules)),
        Reversed => "In the order in which they were made. From the bottom up, they are the rightmost derivation.".into(),
        Repaired(words) => format!("Repaired input: {words}"),
        Kept(words) => format!("The parser gave up a nonterminal, so the input is not repaired. It kept these terminals: {words}"),
        Expand(rule) => rule.to_string(),
        Try(rule) => format!("try {rule}"),
        Retreat(rule) => format!("retreat, and undo {rule}"),
        Reduce(rule) => format!("reduce by {rule}"),
        WithMessage(action, message) => format!("{action}; error: {message}"),
        Match(terminal) => format!("match {terminal}"),
        Mismatch(terminal) => format!("{terminal} does not match"),
        Shift(state) => format!("shift {state}"),
        Error => "error".into(),
        Recover(remedy) => format!("error: {remedy}"),
        RecoverWithMessage(message, remedy) => format!("error: {message}; {remedy}"),
        Accept => "accept".into(),
        Finish => "end, with errors".into(),
        Insert(terminal) => format!("insert {terminal}"),
        Replace(found, terminal) => format!("replace {found} with {terminal}"),
        Skip(found) => format!("skip {found}"),
        PopMissing(terminal) => format!("pop the missing {terminal}"),
        Pop(symbol) => format!("pop {symbol}"),
    }
}

fn fault(message: Fault) -> String {
    use Fault::*;
    match message {
        AtToken(number, fault) => format!("Token {number}: {fault}."),
        AtPlace(line, column, fault) => format!("Line {line}, column {column}: {fault}."),
        End => "the end of the input".into(),
        NoTerminal(word) => format!("{word}, which is no terminal of the grammar"),
        At(found) => format!("at {found}"),
        NothingFits(found) => format!("nothing can come here, found {found}"),
        Expected(terminals, found) => format!("expected {}, found {found}", or(&terminals)),
        Inserted(fault, terminal) => format!("{fault}; inserted {terminal}"),
        Replaced(fault, terminal) => format!("{fault}; replaced it with {terminal}"),
        Deleted(fault, word) => format!("{fault}; deleted {word}"),
        GaveUp(fault, symbol) => format!("{fault}; gave up {symbol}"),
        WentOnWithout(fault, terminal) => format!("{fault}; went on without {terminal}"),
    }
}

#[rustfmt::skip]
fn unfit(message: Unfit) -> String {
    use Unfit::*;
    match message {
        NotLl1(conflicts) => format!("the grammar is not LL(1): its table has {}", count(conflicts, "conflict")),
        Cell(cell, rules) => format!("conflict: {cell} holds rules {}", commas(&rules)),
        SeeAnalyze => "`minic grammar analyze` explains each conflict".into(),
        NotInClass(class) => format!("the grammar is not {class}"),
        SeeStates(command) => format!("{command} shows the states"),
        LeftRecursive(head) => format!("{head} is left-recursive, so a top-down parser would expand it for ever"),
        RoutineLoops => "this routine would loop".into(),
        RoutineMustLeadOn => "a routine must lead on to the next token, or shrink the stack".into(),
        RoutineUnneeded => "this routine's cell is no error".into(),
        RoutineNeedsEmptyCell => "a routine goes in a cell that has no rule".into(),
        NothingToCorrectTo => "the language is empty, so there is no sentence to correct the input to".into(),
        NoRuleLeft => "the language is empty: the start symbol derives no sentence, so no rule would be left".into(),
        Undecided(bound) => format!("not decided {}", within(bound)),
        NoSuchRecovery => "`--recovery panic` and `--recovery phrase` need `--method table` or `--method recursive`".into(),
        Try(ways) => format!("try {}", or(&ways)),
    }
}

#[rustfmt::skip]
fn grade(message: Grade) -> String {
    use Grade::*;
    let shortest = |is_shortest| if is_shortest { "; no shorter sentence differs" } else { ", however the file is read" };
    match message {
        Passed(passed, all) => format!("Passed: {passed} of {}.", count(all, "submission")),
        Passes(file, why) => format!("{file} passes. {why}"),
        Fails(file, why) => format!("{file} fails. {why}"),
        OnlyInKey(sentence, is_shortest) => format!("The key derives {sentence}, and the submission does not{}.", shortest(is_shortest)),
        OnlyInSubmission(sentence, is_shortest) => format!("The submission derives {sentence}, and the key does not{}.", shortest(is_shortest)),
        AgreeUpTo(length) => format!("No sentence of up to {} differs. That is not a proof, because longer sentences were not checked.", count(length, "terminal")),
        SameRules => "It has the key's own rules, and so its language.".into(),
        Exhausted => "It has the key's language: the search has proved that no sentence differs.".into(),
        Undecided(bound) => format!("Whether it has the key's language is not decided {}.", within(bound)),
        IsLl1 => "It is LL(1).".into(),
        IsNotLl1 => "It is not LL(1).".into(),
        Unreadable(why) => format!("It cannot be read: {why}."),
        ToReview(number) => format!("To review: {number}."),
        NeedsReview(file, why) => format!("{file} needs your review. {why}"),
        Student(name, file) => format!("{name} ({file})"),
        IsDocument(program) => format!("minic does not read {program} files; open it yourself, or save it as text or as .docx"),
        LastGrammar(first, last) => format!("The file has other rules too, so the last complete grammar is taken, from {}.", lines(first, last)),
        StartsFrom(start) => format!("{start} is taken as the start symbol, as in the key, though its rule is not the first."),
        ForeignTerminals(names) => format!("It has terminals that the key lacks, so it may be misread: {}.", commas(&names)),
        SkippedLine(line) => format!("Some of line {line} was skipped, and it may be a part of the grammar."),
        OtherPasses(first, last) => format!("Another grammar in the file, from {}, would pass.", lines(first, last)),
        OtherStartPasses(start) => format!("It would pass if its start symbol were {start}."),
        NoReadingPasses => "The file can be read in several ways, and none of them passes.".into(),
        ReadingsDisagree => "It passes only if a nonterminal's later rules are added to its earlier ones, and they may be meant to replace them.".into(),
        FromKey(heads) => format!("It has no rules for {}, so those are taken from the key.", or(&heads)),
        NotSaidUnchanged => "It would pass with them, but it does not say that they stay as they are.".into(),
        OtherGrammar(line) => format!("From line {line} on, the file records another grammar than yours."),
        OtherQuestions(line) => format!("Line {line} says that this student was asked other questions."),
        NewerSheet(line) => format!("Line {line} says that a later version of minic wrote this sheet."),
        PartNeverAnswered => "No sheet says what was asked, and none answers both the sets and the table. If you asked for less, give your worksheet with `--sheet`.".into(),
        OtherName(name) => format!("The file gives another name than Moodle does: {name}."),
        SameName => "Another row has this name too.".into(),
        SeveralFiles => "Several files have answers, and they are read as one text, in this order.".into(),
        UnreadFile(file, why) => format!("{file} may have answers too, and it cannot be read: {why}."),
        HasPictures(file) => format!("{file} has pictures, which may hold answers."),
        Damaged => "the archive or document is damaged, or it needs a password".into(),
        UnpacksTooLarge(limit) => format!("it unpacks to more than {limit} MiB"),
        TooMuchText(limit) => format!("it has more than {limit} MiB of text"),
        TooManyFiles(limit) => format!("the archive has more than {limit} files"),
        NestedArchive => "it is an archive inside two others; unpack it yourself".into(),
        NoFiles => "it holds no files".into(),
    }
}

#[rustfmt::skip]
fn marks(message: Marks) -> String {
    use Marks::*;
    match message {
        Score(file, right, total) => format!("{file}: {right} of {}.", count(total, "point")),
        Unanswered(number) => format!("Questions with no answer: {number}."),
        NotAsked(number) => format!("Answers to questions that were not asked: {number}."),
        Contradicted(number) => format!("Questions with a right answer and a wrong one, which get no point: {number}."),
        Deducted(number) => format!("Points lost for cells that must be empty: {number}."),
        Review => "Please read these lines yourself. They got no points, and may deserve some:".into(),
        Quoted(line, typed) => format!("Line {line}: {typed}"),
        HowToFillGrid => "Leave a cell empty if it has no rule. Each cell that should be empty and is filled takes a point from its row.".into(),
        NoAnswers => "no line is an answer such as `FIRST(S) = { a, b }`".into(),
        OnLine(line, typed, why) => format!("Line {line}, {typed}: {why}"),
        NoQuestion => "It cannot be read as a set or a cell of this grammar.".into(),
        YesOrNo => "The answer must be yes or no.".into(),
        Name => "Name:".into(),
        HowToAnswer => "Write each set as `{ a, b }`, with ε in FIRST if the symbol derives it, and `$` for the end of the input. In a cell, write each of its rules, or their numbers.".into(),
        Predict => "PREDICT".into(),
        Missing(member, why) => format!("{member} is missing: {why}"),
        Extra(member, why) => format!("{member} is extra: {why}"),
        MissingRule(rule, why) => format!("Rule {rule} is missing: {why}"),
        ExtraRule(rule, why) => format!("Rule {rule} is extra: {why}"),
        Unknown(word) => format!("{word} is extra: the grammar does not have it."),
        NoTerminal(word) => format!("{word} is extra: a set holds no nonterminals."),
        IsNullable(why) => format!("It is nullable: {why}"),
        IsNotNullable(why) => format!("It is not nullable: {why}"),
        StartsIt(rule) => format!("{rule} can start with it."),
        AllVanish => "each of the symbols derives ε.".into(),
        DerivesEmpty(rule) => format!("{rule} derives ε."),
        NeverStarts(rules) => format!("it cannot start {}.", or(&rules)),
        NeverEmpty(rules) => format!("ε is not derived by {}.", or(&rules)),
        OnlyInFirst => "only a FIRST set can hold ε.".into(),
        ComesAfter(head, rule) => format!("it can come after {head} in {rule}."),
        Ends(head, rule, outer) => format!("it can follow {outer}, and {head} can be at the end of {rule}."),
        Follows(head) => format!("it can follow {head}."),
        EndsInput(head) => format!("{head} is the start symbol, so the input can end after it."),
        NeverFollows(head, rules) if rules.is_empty() => format!("{head} stands in no right side."),
        NeverFollows(head, rules) => format!("it cannot come after {head} in {}.", or(&rules)),
        NeitherStartsNorVanishes(rule, terminal) => format!("{rule} cannot start with {terminal}, and does not derive ε."),
        NeitherStartsNorFollows(rule, terminal, head) => format!("{rule} cannot start with {terminal}, and {terminal} cannot follow {head}."),
        OtherRow(head) => format!("it is no rule of {head}."),
    }
}

#[rustfmt::skip]
fn pseudocode(message: Pseudocode) -> String {
    use Pseudocode::*;
    let matching = |otherwise| format!("procedure match(terminal)\n    if lookahead = terminal then\n        lookahead ← next token\n    else\n        {otherwise}\n    end if\nend");
    match message {
        Procedure(name) => format!("procedure {name}()"),
        If(set) => format!("if lookahead ∈ {set} then"),
        ElseIf(set) => format!("else if lookahead ∈ {set} then"),
        Else => "else".into(),
        EndIf => "end if".into(),
        End => "end".into(),
        Output(rule) => format!("output rule {rule}"),
        Match(terminal) => format!("match({terminal})"),
        Expected(set) => format!("error: expected {set}"),
        Report(message) => format!("error: {message}"),
        Synchronize => "// synchronize: give up the symbol, and let the caller go on".into(),
        Skip => "lookahead ← next token".into(),
        Matching => matching("error: expected terminal"),
        MatchingOrReporting => matching("error: expected terminal; go on as if it were there"),
        Main(start) => format!("program\n    lookahead ← next token\n    {start}()\n    if lookahead = $ then accept else error: expected $\nend"),
        RecoveringMain(start, first) => {
            let skip = first.map(|set| format!("while lookahead ∉ {set} do error, and lookahead ← next token\n    ")).unwrap_or_default();
            format!("program\n    lookahead ← next token\n    {skip}{start}()\n    if lookahead ≠ $ then error: expected $\n    if there was no error then accept\nend")
        }
        Retreating => "// A function succeeds only if the rest of the parse does too, so a late failure retreats into it.\n\n\
            function attempt(rule, mark)\n    go back to the input and the output as they were at mark\n    output rule\n    return true\nend\n\n\
            function match(terminal)\n    if lookahead ≠ terminal then return false\n    lookahead ← next token\n    return true\nend".into(),
        RetreatingProcedure(name) => format!("function {name}(rest)\n    mark ← here"),
        Attempt(rule, steps) => format!("if attempt({rule}, mark) and {steps} then return true"),
        And(first, second) => format!("{first} and {second}"),
        Rest => "rest".into(),
        Fail => "return false".into(),
        RetreatingMain(start) => format!("program\n    lookahead ← next token\n    if {start}({{ lookahead = $ }}) then accept else error\nend"),
    }
}
