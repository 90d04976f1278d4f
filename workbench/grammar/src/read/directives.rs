//! The lines that are about symbols: `%on` and `%spell`.

use minic_diagnostics::{Code, Diagnostic, quote};
use rustc_hash::FxHashMap;

use super::Log;
use super::build::Symbols;
use super::scan::{Kind, Lexeme, Line, span_of};
use crate::{Grammar, Remedy, Routine, Symbol, Terminal};

type Outcome<T> = Result<T, Box<Diagnostic>>;

pub(super) fn apply(lines: &[Line], symbols: &Symbols, grammar: &mut Grammar, log: &mut Log) {
    let directives = Directives { symbols, end: grammar.end() };
    for line in lines {
        let words: Vec<Lexeme> = line[2..].chunk_by(|_, next| !next.follows_blank).map(Lexeme::from_chunk).collect();
        let outcome = match line[1].text.as_str() {
            "on" => directives.routines(line, &words).map(|routines| grammar.routines.extend(routines)),
            _ => directives.spellings(line, &words).map(|spellings| grammar.spellings.extend(spellings)),
        };
        log.errors.extend(outcome.err().map(|error| *error));
    }
    let mut cells = FxHashMap::default();
    for routine in &grammar.routines {
        if let Some(earlier) = cells.insert((routine.top, routine.lookahead), routine.span) {
            let error = Diagnostic::new(Code::BadRoutine, routine.span, "this cell has a routine already");
            log.errors.push(error.with_secondary(earlier, "the first"));
        }
    }
}

struct Directives<'a> {
    symbols: &'a Symbols,
    end: Terminal,
}

impl Directives<'_> {
    fn symbol(&self, word: &Lexeme) -> Outcome<Symbol> {
        let unknown =
            || Diagnostic::new(Code::UnknownSymbol, word.span, format!("{} is in no rule", quote(&word.spelling)));
        if word.is("$") { Ok(self.end.into()) } else { self.symbols.find(word).ok_or_else(|| unknown().into()) }
    }

    fn terminal(&self, word: &Lexeme, may_be_end: bool, code: Code) -> Outcome<Terminal> {
        match self.symbol(word)? {
            Symbol::Terminal(terminal) if may_be_end || terminal != self.end => Ok(terminal),
            _ => Err(Diagnostic::new(code, word.span, format!("expected a terminal, found {}", quote(&word.spelling)))
                .into()),
        }
    }

    /// `%spell TERMINAL "spelling"…`
    fn spellings(&self, line: &[Lexeme], words: &[Lexeme]) -> Outcome<Vec<(Terminal, String)>> {
        let Some((name, spellings)) = words
            .split_first()
            .filter(|(_, rest)| !rest.is_empty() && rest.iter().all(|it| !it.text.trim().is_empty()))
        else {
            let error = Diagnostic::new(
                Code::MalformedRule,
                span_of(line),
                "expected a terminal and its spellings after `%spell`",
            );
            return Err(error.with_help("write `%spell comma \",\"`").into());
        };
        let terminal = self.terminal(name, false, Code::MalformedRule)?;
        Ok(spellings.iter().map(|it| (terminal, it.text.clone())).collect())
    }

    /// `%on TOP LOOKAHEAD… insert T | replace T | delete | pop "message"`
    fn routines(&self, line: &[Lexeme], words: &[Lexeme]) -> Outcome<Vec<Routine>> {
        let span = span_of(line);
        let malformed = || {
            let help =
                "write `%on SYMBOL TERMINAL... ACTION \"message\"`, with `insert T`, `replace T`, `delete` or `pop`";
            Box::new(
                Diagnostic::new(Code::BadRoutine, span, "expected a cell, an action and a message after `%on`")
                    .with_help(help),
            )
        };
        let terminal = |word: &Lexeme, may_be_end: bool| self.terminal(word, may_be_end, Code::BadRoutine);
        let [top, rest @ .., message @ Lexeme { kind: Kind::Quoted, .. }] = words else { return Err(malformed()) };
        let (lookaheads, remedy) = match rest {
            [cells @ .., verb, it] if verb.spelling == "insert" => (cells, Remedy::Insert(terminal(it, false)?)),
            [cells @ .., verb, it] if verb.spelling == "replace" => (cells, Remedy::Replace(terminal(it, false)?)),
            [cells @ .., verb] if verb.spelling == "delete" => (cells, Remedy::Delete),
            [cells @ .., verb] if verb.spelling == "pop" => (cells, Remedy::Pop),
            _ => return Err(malformed()),
        };
        let routine = |word| {
            Ok(Routine {
                top: self.symbol(top)?,
                lookahead: terminal(word, true)?,
                remedy,
                message: message.text.clone(),
                span,
            })
        };
        if lookaheads.is_empty() { Err(malformed()) } else { lookaheads.iter().map(routine).collect() }
    }
}
