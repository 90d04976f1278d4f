//! How each programming language writes a grammar's symbols, so that they stay text.

use std::collections::HashSet;

use minic_diagnostics::printable;
use minic_grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal};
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
    functions: Vec<String>,
}

impl<'g> Syntax<'g> {
    pub fn new(dialect: Dialect, grammar: &'g Grammar) -> Self {
        let mut taken = HashSet::new();
        let function = |head: Nonterminal| {
            let name = identifier(dialect, grammar.name(head), head.index() + 1);
            let numbered = (head.index() + 1..).map(|number| format!("{name}_{number}"));
            [name.clone()].into_iter().chain(numbered).find(|it| taken.insert(it.clone())).unwrap_or_default()
        };
        Self { dialect, grammar, functions: grammar.nonterminals().map(function).collect() }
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

    pub fn rule(&self, rule: RuleId) -> String {
        let (grammar, body) = (self.grammar, &self.grammar[rule].body);
        let is_in_words = body.is_empty() && self.dialect == Dialect::Java;
        let body = if is_in_words { "(empty)".to_owned() } else { grammar.spell(body.iter().copied()) };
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

    /// What stands for `terminal` in the input, where blanks part the tokens.
    fn token(&self, terminal: Terminal) -> String {
        self.grammar.bare_name(terminal).replace(char::is_whitespace, "_")
    }

    fn terminal(&self, terminal: Terminal) -> String {
        if terminal == self.grammar.end() { "END".to_owned() } else { self.string(&self.token(terminal)) }
    }

    pub fn matching(&self, terminal: Terminal) -> String {
        format!("match({})", self.terminal(terminal))
    }

    /// Reports that one of `terminals` was expected.
    pub fn error(&self, terminals: &[Terminal]) -> String {
        let name =
            |&it: &Terminal| if it == self.grammar.end() { "the end of the input".to_owned() } else { self.token(it) };
        let names: Vec<String> = terminals.iter().map(name).collect();
        let expected = self.string(&if names.is_empty() { "nothing".to_owned() } else { names.join(" or ") });
        format!("{}({expected})", if self.dialect == Dialect::Java { "syntaxError" } else { "syntax_error" })
    }

    /// That the lookahead is one of `terminals`.
    pub fn condition(&self, terminals: &[Terminal]) -> String {
        let members = terminals.iter().map(|&it| self.terminal(it));
        match (self.dialect, terminals) {
            (Dialect::C, _) => wrapped(members.map(|it| format!("at({it})")), " ||", 12),
            (Dialect::Java, _) => format!("at({})", wrapped(members, ",", 16)),
            (Dialect::Python, &[only]) => format!("lookahead == {}", self.terminal(only)),
            (Dialect::Python, _) => format!("lookahead in ({})", wrapped(members, ",", 12)),
        }
    }

    /// That `rule`, and then the rest of the parse, succeeds. Each nonterminal is handed what comes after it.
    pub fn attempt(&self, rule: RuleId, continuations: &mut Vec<(String, String)>) -> String {
        let (and, finish) = match self.dialect {
            Dialect::C => ("&&", "go_on(rest)"),
            Dialect::Java => ("&&", "rest.succeeds()"),
            Dialect::Python => ("and", "rest()"),
        };
        let (body, mut after) = (&self.grammar[rule].body, finish.to_owned());
        for (place, &symbol) in body.iter().enumerate().rev() {
            after = match (symbol, self.dialect) {
                (Symbol::Terminal(terminal), _) => format!("{} {and} {after}", self.matching(terminal)),
                (Symbol::Nonterminal(head), _) if place + 1 == body.len() => format!("{}(rest)", self.function(head)),
                (Symbol::Nonterminal(head), Dialect::Java) => format!("{}(() -> {after})", self.function(head)),
                (Symbol::Nonterminal(head), Dialect::Python) => format!("{}(lambda: {after})", self.function(head)),
                (Symbol::Nonterminal(head), Dialect::C) => {
                    let name = format!("rule_{}_after_{}", rule.number(), place + 1);
                    let call = format!("{}(&(Rest){{{name}, rest}})", self.function(head));
                    continuations.push((name, after));
                    call
                }
            };
        }
        format!("attempt({}, mark) {and} {after}", rule.number())
    }
}

/// `parse_E_prime`, or in Java `parseEPrime`. The prefix keeps it from being a keyword.
fn identifier(dialect: Dialect, name: &str, number: usize) -> String {
    let plain: String = name.replace('\'', " prime ").nfd().filter(|&c| !is_combining_mark(c)).collect();
    let mut words: Vec<&str> = plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|it| !it.is_empty()).collect();
    let number = number.to_string();
    if words.iter().all(|&word| word == "prime") {
        words = vec!["nonterminal", &number];
    }
    let capitalized = |word: &&str| word[..1].to_uppercase() + &word[1..];
    match dialect {
        Dialect::Java => format!("parse{}", words.iter().map(capitalized).collect::<String>()),
        Dialect::C | Dialect::Python => format!("parse_{}", words.join("_")),
    }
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
