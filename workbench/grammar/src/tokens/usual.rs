//! The patterns that the usual names of terminals get in a grammar that has none.

use regex_syntax::hir::Hir;

use super::regex;
use crate::words::is_among;
use crate::{Grammar, Symbol, Terminal};

/// The letters of nearly all scripts, in few ranges, since generated parsers list them.
pub(crate) const LETTERS: &str = r"A-Za-z_ªºÀ-ÖØ-öø-\u1FFF\u3040-\uD7A3";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    Real,
    Integer,
    Number,
    String,
    Name,
}

/// Each sort with the names that always mean it, and those that may be the keyword of a type. Where the patterns of
/// two sorts match the same text, the earlier one wins.
#[rustfmt::skip]
const NAMES: [(Sort, &str, &str); 5] = [
    (Sort::Real, "realliteral floatliteral reallit floatlit floatnum realnum numreal nreal ctereal constreal realconst floatconst", "real float decimal"),
    (Sort::Integer, "integerliteral intliteral intlit intnum numint nint numentero nentero cteent cteentera constentera intconst integerconstant", "entero inteiro integer int ent"),
    (Sort::Number, "number num número numero núm numeral", ""),
    (Sort::String, "stringliteral strliteral stringlit strlit stringconst stringconstant ctecad ctecadena", "cadena cadeia string str cad"),
    (Sort::Name, "id identifier identificador ident", ""),
];

/// The terminals that get a usual pattern.
pub(crate) fn terminals(grammar: &Grammar) -> Vec<(Sort, Terminal)> {
    if grammar.lexicon.defines_tokens() {
        return Vec::new();
    }
    let keys: Vec<String> = grammar.terminals().map(|it| key(grammar.name(it))).collect();
    let called = |name: &str| grammar.terminals().find(|it| !name.is_empty() && keys[it.index()] == name);
    let surely = |sort: Sort| NAMES.iter().filter(|it| it.0 == sort).flat_map(|it| it.1.split(' ')).find_map(called);
    let operand = surely(Sort::Number).or(surely(Sort::Integer)).or(surely(Sort::Name));
    let perhaps = |names: &str| {
        grammar.terminals().find(|&it| is_among(names, &keys[it.index()]) && is_value(grammar, it, operand))
    };
    let find = |&(sort, _, doubtful): &(Sort, &str, &str)| {
        Some((sort, surely(sort).or_else(|| if doubtful.is_empty() { None } else { perhaps(doubtful) })?))
    };
    NAMES.iter().filter_map(find).collect()
}

/// `INT_LITERAL` is `intliteral`.
fn key(name: &str) -> String {
    name.to_lowercase().replace(['_', '-'], "")
}

/// `real` is a value in `F -> id | real`, and a keyword in `D -> real id`.
fn is_value(grammar: &Grammar, terminal: Terminal, operand: Option<Terminal>) -> bool {
    let is_literal =
        grammar.spelling(terminal).starts_with(['\'', '"']) || grammar.spellings.iter().any(|it| it.0 == terminal);
    let is_beside = |operand: Terminal| {
        grammar.nonterminals().any(|head| {
            let bodies = || grammar.alternatives(head).iter().map(|&rule| &grammar[rule].body);
            bodies().any(|body| *body == [Symbol::from(terminal)])
                && bodies().any(|body| body.first() == Some(&operand.into()))
        })
    };
    !is_literal && operand.is_none_or(is_beside)
}

pub(crate) fn pattern(grammar: &Grammar, sort: Sort) -> Hir {
    const EXPONENT: &str = "(?:[eE][+-]?[0-9]+)";
    // In `1..9` and in `x := 1.`, the point may be a terminal.
    let fraction = if has_terminal_that_starts(grammar, ".") { "[0-9]+" } else { "[0-9]*" };
    let real = format!(r"(?:[0-9]+\.{fraction}{EXPONENT}?|\.[0-9]+{EXPONENT}?|[0-9]+{EXPONENT})");
    regex(&match sort {
        Sort::Real => real,
        Sort::Integer => "[0-9]+".to_owned(),
        Sort::Number => format!("0[xX][0-9a-fA-F]+|{real}[fF]?|[0-9]+"),
        Sort::String => r#""(?:[^"\\\n]|\\.)*""#.to_owned(),
        Sort::Name => format!("[{LETTERS}][0-9{LETTERS}]*"),
    })
}

/// Those of C, in a language that has names and says nothing of its own comments.
pub(crate) fn comments(grammar: &Grammar, usual: &[(Sort, Terminal)]) -> Option<&'static str> {
    let is_taken = ["//", "/*"].iter().any(|mark| has_terminal_that_starts(grammar, mark));
    let has_names = usual.iter().any(|it| it.0 == Sort::Name);
    (has_names && !is_taken && grammar.lexicon.patterns.is_empty()).then_some(r"//[^\n]*|/\*(?:[^*]|\*+[^*/])*\*+/")
}

fn has_terminal_that_starts(grammar: &Grammar, start: &str) -> bool {
    let others = grammar.spellings.iter().map(|(_, text)| text.as_str());
    grammar.terminals().map(|it| grammar.bare_name(it)).chain(others).any(|text| text.starts_with(start))
}
