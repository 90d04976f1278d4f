//! How each programming language writes a grammar's symbols, so that they stay text.

use std::collections::HashSet;

use minic_diagnostics::printable;
use minic_grammar::tokens::Flavour;
use minic_grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal};
use minic_messages::{Language, ProgramWords};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A condition goes on in the next line after this many characters.
const CONDITION_WIDTH: usize = 80;

/// A programming language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// C99.
    C,
    /// Java 8. It is written in ASCII, since its compiler goes by the system's encoding.
    Java,
    /// Python 3.
    Python,
}

pub(super) struct Syntax<'g> {
    dialect: Dialect,
    grammar: &'g Grammar,
    pub words: ProgramWords,
    functions: Vec<String>,
    /// By terminal. The last one is for the end of the input.
    constants: Vec<String>,
}

impl<'g> Syntax<'g> {
    pub fn new(dialect: Dialect, grammar: &'g Grammar, language: Language) -> Self {
        let name = |name: &str| joined(dialect, name.split('_'));
        let text = |text: &str| prose(dialect, text);
        let (words, mut taken) = (ProgramWords::new(language, name, text), HashSet::new());
        let mut unique = |name: String, index: usize| {
            let numbered = (index + 1..).map(|number| format!("{name}_{number}"));
            [name.clone()].into_iter().chain(numbered).find(|it| taken.insert(it.clone())).unwrap_or_default()
        };
        let function = |head: Nonterminal| {
            unique(function_name(dialect, &words, grammar.name(head), head.index() + 1), head.index())
        };
        let functions = grammar.nonterminals().map(function).collect();
        let constant =
            |it: Terminal| unique(constant_name(language, grammar.bare_name(it), it.index() + 1), it.index());
        let constants = grammar.terminals().map(constant).chain([words.end.clone()]).collect();
        Self { dialect, grammar, words, functions, constants }
    }

    pub fn flavour(&self) -> Flavour {
        if self.dialect == Dialect::Java { Flavour::Java } else { Flavour::Python }
    }

    pub fn function(&self, head: Nonterminal) -> &str {
        &self.functions[head.index()]
    }

    /// `text` for a comment that ends with its line.
    pub fn comment(&self, text: &str) -> String {
        let text = printable(text);
        match self.dialect {
            // Java reads `\u` even in a comment, unless the backslash is doubled.
            Dialect::Java if text.contains("\\u") || !text.is_ascii() => in_ascii(&text.replace('\\', "\\\\")),
            _ => text.into_owned(),
        }
    }

    /// The same for a name that is only read by people.
    pub fn title(&self, name: &str) -> String {
        self.comment(&prose(self.dialect, name))
    }

    pub fn rule(&self, rule: RuleId) -> String {
        let (grammar, body) = (self.grammar, &self.grammar[rule].body);
        let is_in_words = body.is_empty() && self.dialect == Dialect::Java;
        let body = if is_in_words { self.words.empty.clone() } else { grammar.spell(body.iter().copied()) };
        self.comment(&format!("{} -> {body}", grammar.spelling(grammar[rule].head)))
    }

    pub fn string(&self, text: &str) -> String {
        let escaped = printable(text).replace('\\', "\\\\").replace('"', "\\\"");
        match self.dialect {
            // `??/` would be a trigraph.
            Dialect::C if escaped.contains("??") => format!("\"{}\"", escaped.replace('?', "\\?")),
            Dialect::Java => format!("\"{}\"", in_ascii(&escaped)),
            _ => format!("\"{escaped}\""),
        }
    }

    /// What stands for `terminal` in the input, where a blank ends a token.
    pub fn token(&self, terminal: Terminal) -> String {
        self.grammar.bare_name(terminal).replace(char::is_whitespace, "_")
    }

    pub fn constant(&self, terminal: Terminal) -> &str {
        &self.constants[terminal.index()]
    }

    pub fn token_list(&self) -> String {
        wrapped(self.constants.iter().cloned(), ",", if self.dialect == Dialect::Java { 8 } else { 4 })
    }

    pub fn matching(&self, terminal: Terminal) -> String {
        format!("{}({})", self.words.match_, self.constant(terminal))
    }

    /// Reports that one of `terminals` was expected.
    pub fn error(&self, terminals: &[Terminal]) -> String {
        let ProgramWords { end_of_input, nothing, or, syntax_error, .. } = &self.words;
        let name = |&it: &Terminal| if it == self.grammar.end() { end_of_input.clone() } else { self.token(it) };
        let names: Vec<String> = terminals.iter().map(name).collect();
        let expected = if names.is_empty() { nothing.clone() } else { names.join(&format!(" {or} ")) };
        format!("{syntax_error}({})", self.string(&expected))
    }

    /// That the lookahead is one of `terminals`.
    pub fn condition(&self, terminals: &[Terminal]) -> String {
        let ProgramWords { at, lookahead, .. } = &self.words;
        let members = terminals.iter().map(|&it| self.constant(it).to_owned());
        match (self.dialect, terminals) {
            (Dialect::C, _) => wrapped(members.map(|it| format!("{at}({it})")), " ||", 12),
            (Dialect::Java, _) => format!("{at}({})", wrapped(members, ",", 16)),
            (Dialect::Python, &[only]) => format!("{lookahead} == {}", self.constant(only)),
            (Dialect::Python, _) => format!("{lookahead} in ({})", wrapped(members, ",", 12)),
        }
    }

    /// That `rule`, and then the rest of the parse, succeeds. Each nonterminal is handed what comes after it.
    pub fn attempt(&self, rule: RuleId, continuations: &mut Vec<(String, String)>) -> String {
        let ProgramWords { attempt, go_on, mark, rest, rest_type, succeeds, .. } = &self.words;
        let (and, mut after) = match self.dialect {
            Dialect::C => ("&&", format!("{go_on}({rest})")),
            Dialect::Java => ("&&", format!("{rest}.{succeeds}()")),
            Dialect::Python => ("and", format!("{rest}()")),
        };
        let body = &self.grammar[rule].body;
        for (place, &symbol) in body.iter().enumerate().rev() {
            after = match (symbol, self.dialect) {
                (Symbol::Terminal(terminal), _) => format!("{} {and} {after}", self.matching(terminal)),
                (Symbol::Nonterminal(head), _) if place + 1 == body.len() => format!("{}({rest})", self.function(head)),
                (Symbol::Nonterminal(head), Dialect::Java) => format!("{}(() -> {after})", self.function(head)),
                (Symbol::Nonterminal(head), Dialect::Python) => format!("{}(lambda: {after})", self.function(head)),
                (Symbol::Nonterminal(head), Dialect::C) => {
                    let name = format!("{}_{}_{}_{}", self.words.rule, rule.number(), self.words.after, place + 1);
                    let call = format!("{}(&({rest_type}){{{name}, {rest}}})", self.function(head));
                    continuations.push((name, after));
                    call
                }
            };
        }
        format!("{attempt}({}, {mark}) {and} {after}", rule.number())
    }
}

/// `parse_E_prime`, or in Java `parseEPrime`. The prefix keeps it from being a keyword.
fn function_name(dialect: Dialect, words: &ProgramWords, name: &str, number: usize) -> String {
    let (plain, number) = (without_accents(&name.replace('\'', &format!(" {} ", words.prime))), number.to_string());
    let mut parts: Vec<&str> = plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|it| !it.is_empty()).collect();
    if parts.iter().all(|&part| part == words.prime) {
        parts = vec![&words.nonterminal, &number];
    }
    joined(dialect, [words.parse.as_str()].into_iter().chain(parts))
}

/// `TOK_ID`, or `TOK_LESS_EQUAL` for `<=`.
fn constant_name(language: Language, terminal: &str, number: usize) -> String {
    const MAX_PARTS: usize = 4;
    let plain = without_accents(terminal).to_ascii_uppercase();
    let mut parts: Vec<&str> = plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|it| !it.is_empty()).collect();
    if parts.is_empty() {
        parts = plain.chars().filter_map(|mark| minic_messages::name_of_mark(mark, language)).take(MAX_PARTS).collect();
    }
    if parts.is_empty() { format!("TOK_{number}") } else { format!("TOK_{}", parts.join("_")) }
}

/// ASCII words as one name.
fn joined<'w>(dialect: Dialect, words: impl Iterator<Item = &'w str>) -> String {
    let capitalized = |(index, word): (usize, &str)| match word.split_at_checked(1) {
        Some((first, rest)) if index > 0 => first.to_uppercase() + rest,
        _ => word.to_owned(),
    };
    match dialect {
        Dialect::Java => words.enumerate().map(capitalized).collect(),
        Dialect::C | Dialect::Python => words.collect::<Vec<_>>().join("_"),
    }
}

/// Java's source is ASCII, and a word is easier to read without its accents than with escapes.
fn prose(dialect: Dialect, text: &str) -> String {
    if dialect == Dialect::Java { without_accents(text) } else { text.to_owned() }
}

fn without_accents(text: &str) -> String {
    text.nfd().filter(|&c| !is_combining_mark(c)).collect()
}

fn in_ascii(text: &str) -> String {
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    text.encode_utf16().map(escape).collect()
}

fn wrapped(items: impl Iterator<Item = String>, separator: &str, indent: usize) -> String {
    let mut lines = Vec::<String>::new();
    for item in items {
        match lines.last_mut().filter(|line| line.len() + item.len() < CONDITION_WIDTH) {
            Some(line) => line.extend([separator, " ", &item]),
            None => lines.push(item),
        }
    }
    lines.join(&format!("{separator}\n{:indent$}", ""))
}
