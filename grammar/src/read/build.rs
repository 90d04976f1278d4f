//! From rules as lexemes to a [`Grammar`].

use minic_diagnostics::{Code, Diagnostic, Span, quote};
use rustc_hash::FxHashMap;

use super::layout::{Layout, RawRule};
use super::scan::{Kind, Lexeme, canonical};
use super::symbols::Splitter;
use super::{Log, Notation, ReadOptions, Splitting, doubts, ebnf, too_large};
use crate::model::SymbolName;
use crate::{Grammar, Nonterminal, Remedy, Routine, Rule, Symbol, Terminal};

const EMPTY: &[&str] = &[
    "ε",
    "ϵ",
    "ɛ",
    "𝜀",
    "∈",
    "∊",
    "є",
    "λ",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
    "<empty>",
    "<epsilon>",
    "eps",
    "epsilon",
    "lambda",
    "empty",
    "%empty",
    "''",
    "\"\"",
    "‘’",
    "“”",
];
const MAX_RULES: usize = 20_000;
const MAX_TERMINALS: usize = 10_000;
const MAX_SYMBOLS: usize = 200_000;

/// One alternative.
pub(super) struct Alternative<'a> {
    pub head: &'a Lexeme,
    /// Its lexemes, and later its symbols.
    pub body: Vec<Lexeme>,
    pub span: Span,
    error: Option<String>,
}

pub(super) fn build(layout: &Layout, options: &ReadOptions, log: &mut Log) -> Option<Grammar> {
    let expanded = (options.notation == Some(Notation::Ebnf)).then(|| ebnf::expand(&layout.rules, log));
    let rules = expanded.as_ref().unwrap_or(&layout.rules);
    if rules.is_empty() && log.errors.is_empty() {
        log.malformed(Span::at(0), "expected a rule, found none", "a rule is `Head -> symbols | symbols`");
    }
    let splitter =
        Splitter::new(rules.iter().map(|rule| rule.head.text.as_str()).collect(), &layout.declarations.terminals);
    let mut alternatives: Vec<Alternative<'_>> = rules.iter().flat_map(|rule| alternatives(rule, log)).collect();
    for alternative in &mut alternatives {
        let whole: String = alternative.body.iter().map(|it| it.spelling.as_str()).collect();
        // A list of terminals may well have `lambda` or `ε` in it, and mean no terminal.
        let is_declared =
            splitter.declared.contains(&whole) && whole.is_ascii() && whole != "lambda" && whole != "epsilon";
        let is_symbol = is_declared || splitter.heads.contains(whole.trim_matches(['<', '>']));
        let is_one_word = alternative.body.iter().skip(1).all(|it| !it.follows_blank) && !is_symbol;
        if is_one_word && (EMPTY.contains(&whole.to_lowercase().as_str()) || options.epsilon.contains(&whole)) {
            alternative.body.clear();
        }
    }
    split(&mut alternatives, layout, &splitter, options, log);

    let mut symbols = Symbols::default();
    rules.iter().for_each(|rule| symbols.add_head(&rule.head));
    let start = symbols.start(layout, options, log)?;
    drop_end_marker(&mut alternatives, &symbols.nonterminal_names[start.index()].text, log);
    doubts::note(&alternatives, &splitter, layout.declarations.lists_terminals, options, log);
    for declared in layout.declarations.nonterminals.iter().filter(|it| !splitter.heads.contains(&it.text)) {
        let message = format!("{} is declared as a nonterminal, but heads no rule", quote(&declared.spelling));
        log.errors.push(Diagnostic::new(Code::UnknownSymbol, declared.span, message));
    }

    let rules: Vec<Rule> = alternatives.into_iter().map(|alternative| symbols.rule(alternative)).collect();
    let size: usize = rules.iter().map(|rule| rule.body.len()).sum();
    if rules.len() > MAX_RULES || symbols.terminal_names.len() > MAX_TERMINALS || size > MAX_SYMBOLS {
        log.errors.push(too_large(&format!(
            "{MAX_RULES} rules, {MAX_TERMINALS} terminals and {MAX_SYMBOLS} symbols in rules"
        )));
        return None;
    }
    let routines = layout
        .declarations
        .routines
        .iter()
        .flat_map(|line| symbols.routines(line).map_err(|error| log.errors.push(*error)));
    let routines: Vec<Routine> = routines.flatten().collect();
    let mut cells = FxHashMap::default();
    for routine in &routines {
        if let Some(earlier) = cells.insert((routine.top, routine.lookahead), routine.span) {
            let error = Diagnostic::new(Code::BadRoutine, routine.span, "this cell has a routine already");
            log.errors.push(error.with_secondary(earlier, "the first"));
        }
    }
    let mut grammar = Grammar::new(symbols.terminal_names, symbols.nonterminal_names, rules, start);
    grammar.routines = routines;
    Some(grammar)
}

fn alternatives<'a>(rule: &'a RawRule, log: &mut Log) -> Vec<Alternative<'a>> {
    let empty =
        |after: Span| Alternative { head: &rule.head, body: Vec::new(), span: Span::at(after.end), error: None };
    let (mut done, mut current, mut rest) = (Vec::new(), empty(rule.arrow.span), rule.body.as_slice());
    while let [lexeme, after @ ..] = rest {
        rest = after;
        match after {
            [second, tail @ ..] if is_operator_with_bar(lexeme, second, tail) && !current.body.is_empty() => {
                let operator = lexeme.joined(&after[..1], Kind::Mark);
                log.notes.push(format!(
                    "Line {}: `{}` is taken as a terminal; put a blank in it to part alternatives.",
                    lexeme.line, operator.text
                ));
                current.body.push(operator);
                rest = tail;
            }
            _ if lexeme.kind == Kind::Bar => done.push(std::mem::replace(&mut current, empty(lexeme.span))),
            [word, argument, tail @ ..]
                if lexeme.is("%")
                    && !word.follows_blank
                    && (word.text == "prec" || word.text == "error" && argument.kind == Kind::Quoted) =>
            {
                current.error = (word.text == "error").then(|| argument.text.clone()).or(current.error);
                rest = tail;
            }
            [word, ..] if lexeme.is("%") && !word.follows_blank && word.text == "error" => {
                log.malformed(
                    lexeme.span.cover(word.span),
                    "expected a message after `%error`",
                    "write `%error \"what is wrong\"`",
                );
            }
            _ if lexeme.kind == Kind::Arrow && lexeme.text == rule.arrow.text && !lexeme.is(":") => {
                log.malformed(
                    lexeme.span,
                    "found a second arrow in one rule",
                    "start each rule on a line of its own, or quote the arrow if it is a terminal",
                );
            }
            [next, ..]
                if ["'", "\"", "‘", "“"].iter().any(|it| lexeme.is(it))
                    && lexeme.follows_blank
                    && !next.follows_blank =>
            {
                log.malformed(lexeme.span, "this quote is never closed", "close it on this line");
            }
            _ => current.body.push(lexeme.clone()),
        }
    }
    done.push(current);
    for alternative in &mut done {
        alternative.span = alternative.body.iter().map(|it| it.span).reduce(Span::cover).unwrap_or(alternative.span);
    }
    done
}

/// `||` or ` |= ` with something after it, which as bars would make an alternative that nobody meant.
fn is_operator_with_bar(first: &Lexeme, second: &Lexeme, after: &[Lexeme]) -> bool {
    let Some(next) = after.first().filter(|next| next.kind != Kind::Bar) else { return false };
    let is_assignment = second.is("=") && first.follows_blank && next.follows_blank;
    first.kind == Kind::Bar && first.text == "|" && !second.follows_blank && (second.kind == Kind::Bar || is_assignment)
}

fn split(
    alternatives: &mut [Alternative<'_>],
    layout: &Layout,
    splitter: &Splitter,
    options: &ReadOptions,
    log: &mut Log,
) {
    let has_blanks = alternatives.iter().any(|it| it.body.iter().skip(1).any(|lexeme| lexeme.follows_blank));
    let splitting =
        options.splitting.unwrap_or(if has_blanks || layout.has_words { Splitting::Words } else { Splitting::Letters });
    let mut example = None;
    for alternative in alternatives {
        let mut symbols = splitter.split(&alternative.body, splitting);
        if example.is_none()
            && splitting == Splitting::Letters
            && symbols.len() > splitter.split(&alternative.body, Splitting::Words).len()
        {
            let spell = |lexemes: &[Lexeme], blank| {
                quote(&lexemes.iter().map(|it| it.spelling.as_str()).collect::<Vec<_>>().join(blank))
            };
            example = Some((spell(&alternative.body, ""), spell(&symbols, " ")));
        }
        let is_empty = |it: &Lexeme| {
            if it.kind == Kind::Quoted {
                it.text.is_empty()
            } else {
                matches!(it.text.as_str(), "ε" | "ϵ") && !splitter.heads.contains(&it.text)
            }
        };
        if symbols.iter().any(is_empty) {
            symbols.retain(|symbol| !is_empty(symbol));
            log.notes
                .push(format!("Line {}: ε beside other symbols adds nothing, and is dropped.", alternative.head.line));
        }
        for symbol in &mut symbols {
            if let Some(name) = layout.declarations.aliases.get(&symbol.spelling) {
                symbol.text.clone_from(name);
            }
        }
        alternative.body = symbols;
    }
    if let Some((written, read)) = example.filter(|_| options.splitting.is_none()) {
        log.notes.push(format!(
            "No alternative has a blank in it, so {written} is read as {read}; `--symbols words` keeps names whole."
        ));
    }
}

fn drop_end_marker(alternatives: &mut [Alternative<'_>], start: &str, log: &mut Log) {
    let of_start = alternatives.iter_mut().filter(|it| it.head.text == start && it.body.len() > 1);
    if of_start.filter_map(|it| it.body.pop_if(|last| last.is("$"))).count() > 0 {
        log.notes.push(
            "The `$` that ends the start rule is taken as the end of the input; quote it if it is a terminal."
                .to_owned(),
        );
    }
}

#[derive(Default)]
struct Symbols {
    nonterminals: FxHashMap<String, Nonterminal>,
    terminals: FxHashMap<String, Terminal>,
    nonterminal_names: Vec<SymbolName>,
    terminal_names: Vec<SymbolName>,
}

impl Symbols {
    fn add_head(&mut self, head: &Lexeme) {
        self.nonterminals.entry(head.text.clone()).or_insert_with(|| {
            self.nonterminal_names
                .push(SymbolName { spelling: head.spelling.clone(), ..SymbolName::plain(&head.text) });
            Nonterminal::from_index(self.nonterminal_names.len() - 1)
        });
    }

    fn start(&self, layout: &Layout, options: &ReadOptions, log: &mut Log) -> Option<Nonterminal> {
        let first = (!self.nonterminals.is_empty()).then_some(Nonterminal::from_index(0))?;
        let (name, span) = match (&options.start, &layout.declarations.start) {
            (Some(name), _) => {
                (canonical(name.trim_start_matches('<').trim_end_matches('>')), layout.rules[0].head.span)
            }
            (None, Some(declared)) => (declared.text.clone(), declared.span),
            (None, None) => return Some(first),
        };
        Some(self.nonterminals.get(&name).copied().unwrap_or_else(|| {
            log.errors.push(Diagnostic::new(
                Code::UnknownSymbol,
                span,
                format!("the start symbol {} heads no rule", quote(&name)),
            ));
            first
        }))
    }

    fn find(&self, lexeme: &Lexeme) -> Option<Symbol> {
        let nonterminal = self.nonterminals.get(&lexeme.text).filter(|_| lexeme.kind != Kind::Quoted);
        nonterminal.map(|&it| it.into()).or_else(|| self.terminals.get(&lexeme.text).map(|&it| it.into()))
    }

    fn rule(&mut self, alternative: Alternative<'_>) -> Rule {
        let head = self.nonterminals[&alternative.head.text];
        let symbol = |lexeme: Lexeme| {
            self.find(&lexeme).unwrap_or_else(|| {
                let terminal = Terminal::from_index(self.terminal_names.len());
                let is_taken = lexeme.text == "$" || self.nonterminals.contains_key(&lexeme.text);
                let name = if is_taken { format!("'{}'", lexeme.text) } else { lexeme.text.clone() };
                let spelling = if lexeme.is("$") { name.clone() } else { lexeme.spelling };
                self.terminals.insert(lexeme.text.clone(), terminal);
                self.terminal_names.push(SymbolName { name, text: lexeme.text, spelling });
                terminal.into()
            })
        };
        Rule {
            head,
            body: alternative.body.into_iter().map(symbol).collect(),
            span: alternative.span,
            error: alternative.error,
        }
    }

    /// `%on TOP LOOKAHEAD… insert T | replace T | delete | pop "message"`
    fn routines(&self, line: &[Lexeme]) -> Result<Vec<Routine>, Box<Diagnostic>> {
        let span = line[0].span.cover(line[line.len() - 1].span);
        let malformed = || {
            let help =
                "write `%on SYMBOL TERMINAL... ACTION \"message\"`, with `insert T`, `replace T`, `delete` or `pop`";
            Box::new(
                Diagnostic::new(Code::BadRoutine, span, "expected a cell, an action and a message after `%on`")
                    .with_help(help),
            )
        };
        let end = Terminal::from_index(self.terminal_names.len());
        let symbol = |word: &Lexeme| {
            let unknown = || {
                Box::new(Diagnostic::new(
                    Code::UnknownSymbol,
                    word.span,
                    format!("{} is in no rule", quote(&word.spelling)),
                ))
            };
            if word.is("$") { Ok(end.into()) } else { self.find(word).ok_or_else(unknown) }
        };
        let terminal = |word: &Lexeme, may_be_end: bool| match symbol(word)? {
            Symbol::Terminal(terminal) if may_be_end || terminal != end => Ok(terminal),
            _ => Err(Box::new(Diagnostic::new(
                Code::BadRoutine,
                word.span,
                format!("expected a terminal, found {}", quote(&word.spelling)),
            ))),
        };
        let words: Vec<Lexeme> = line[2..].chunk_by(|_, next| !next.follows_blank).map(Lexeme::from_chunk).collect();
        let [top, rest @ .., message @ Lexeme { kind: Kind::Quoted, .. }] = words.as_slice() else {
            return Err(malformed());
        };
        let (lookaheads, remedy) = match rest {
            [cells @ .., verb, it] if verb.spelling == "insert" => (cells, Remedy::Insert(terminal(it, false)?)),
            [cells @ .., verb, it] if verb.spelling == "replace" => (cells, Remedy::Replace(terminal(it, false)?)),
            [cells @ .., verb] if verb.spelling == "delete" => (cells, Remedy::Delete),
            [cells @ .., verb] if verb.spelling == "pop" => (cells, Remedy::Pop),
            _ => return Err(malformed()),
        };
        let routine = |word| {
            Ok(Routine {
                top: symbol(top)?,
                lookahead: terminal(word, true)?,
                remedy,
                message: message.text.clone(),
                span,
            })
        };
        if lookaheads.is_empty() { Err(malformed()) } else { lookaheads.iter().map(routine).collect() }
    }
}
