//! The lines that are about symbols: `%on` and `%spell`.

use minic_diagnostics::{Span, quote};
use minic_messages::Malformed;
use rustc_hash::FxHashMap;

use super::Log;
use super::build::Symbols;
use super::lexeme::{Kind, Lexeme, Line, names, span_of};
use crate::{Grammar, Remedy, Routine, Symbol, Terminal};

type Outcome<T> = Result<T, (Span, Malformed)>;

pub(super) fn apply(lines: &[Line], symbols: &Symbols, grammar: &mut Grammar, log: &mut Log) {
    let directives = Directives { symbols, end: grammar.end() };
    for line in lines {
        let (span, words) = (span_of(line), names(&line[2..]));
        let outcome = match line[1].text.as_str() {
            "on" => directives.routines(span, &words).map(|routines| grammar.routines.extend(routines)),
            _ => directives.spellings(span, &words).map(|spellings| grammar.spellings.extend(spellings)),
        };
        outcome.unwrap_or_else(|(span, error)| log.fail(span, error));
    }
    let mut cells = FxHashMap::default();
    for routine in &grammar.routines {
        if let Some(earlier) = cells.insert((routine.top, routine.lookahead), routine.span) {
            log.fail(routine.span, Malformed::SecondRoutine(earlier));
        }
    }
}

struct Directives<'a> {
    symbols: &'a Symbols,
    end: Terminal,
}

impl Directives<'_> {
    fn symbol(&self, word: &Lexeme) -> Outcome<Symbol> {
        let found = if word.is("$") { Some(self.end.into()) } else { self.symbols.find(word) };
        found.ok_or_else(|| (word.span, Malformed::InNoRule(quote(&word.spelling))))
    }

    fn terminal(&self, word: &Lexeme, may_be_end: bool, error: fn(String) -> Malformed) -> Outcome<Terminal> {
        match self.symbol(word)? {
            Symbol::Terminal(terminal) if may_be_end || terminal != self.end => Ok(terminal),
            _ => Err((word.span, error(quote(&word.spelling)))),
        }
    }

    /// `%spell TERMINAL "spelling"…`
    fn spellings(&self, span: Span, words: &[Lexeme]) -> Outcome<Vec<(Terminal, String)>> {
        if words.len() < 2 || words[1..].iter().any(|it| it.text.trim().is_empty()) {
            return Err((span, Malformed::NoSpellings));
        }
        let terminal = self.terminal(&words[0], false, Malformed::SpellsNoTerminal)?;
        Ok(words[1..].iter().map(|it| (terminal, it.text.clone())).collect())
    }

    /// `%on TOP LOOKAHEAD… insert T | replace T | delete | pop "message"`
    fn routines(&self, span: Span, words: &[Lexeme]) -> Outcome<Vec<Routine>> {
        let malformed = Err((span, Malformed::BadRoutine));
        let terminal = |word: &Lexeme, may_be_end| self.terminal(word, may_be_end, Malformed::RoutineNeedsTerminal);
        let [top, rest @ .., Lexeme { kind: Kind::Quoted, text: message, .. }] = words else { return malformed };
        let (lookaheads, remedy) = match rest {
            [cells @ .., verb, it] if verb.spelling == "insert" => (cells, Remedy::Insert(terminal(it, false)?)),
            [cells @ .., verb, it] if verb.spelling == "replace" => (cells, Remedy::Replace(terminal(it, false)?)),
            [cells @ .., verb] if verb.spelling == "delete" => (cells, Remedy::Delete),
            [cells @ .., verb] if verb.spelling == "pop" => (cells, Remedy::Pop),
            _ => return malformed,
        };
        let routine = |word| {
            let (top, lookahead) = (self.symbol(top)?, terminal(word, true)?);
            Ok(Routine { top, lookahead, remedy, message: message.clone(), span })
        };
        if lookaheads.is_empty() { malformed } else { lookaheads.iter().map(routine).collect() }
    }
}
