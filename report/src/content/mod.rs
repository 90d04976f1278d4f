//! What each command shows.

mod analyze;
mod conflicts;
pub(crate) mod derivation;
mod grid;
mod lr0;
mod parse;
mod refusal;
mod rewrite;
mod rounds;
pub(crate) mod steps;

pub use analyze::{AnalyzeOptions, analyze};
pub use derivation::write_derivation;
pub(crate) use grid::entry_name;
pub use lr0::lr0;
use minic_diagnostics::count;
use minic_grammar::{Grammar, Reading, RuleId, Symbol, Terminal};
pub use parse::{Parse, parse};
pub(crate) use parse::{describe_error, outcome};
pub use refusal::refusal;
pub use rewrite::{rewrite, rewritten_grammar};

use crate::Document;
use crate::document::{Align, Purpose, Table, Text, code, text};

/// A grammar as it was read from a file.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// What to call the file in a title.
    pub name: &'a str,
    /// The grammar, and the reader's notes.
    pub reading: &'a Reading,
}

impl Subject<'_> {
    /// Every document starts with the grammar as it was read.
    pub(crate) fn document(self, what: &str) -> Document {
        let grammar = &self.reading.grammar;
        let mut document = Document::new(format!("{what} {}", minic_diagnostics::printable(self.name)));
        document.heading("Grammar");
        document.table(rules(grammar));
        document.list(vec![
            text!["Start symbol: ", symbol(grammar, grammar.start())],
            text![
                format!("{}: ", count(grammar.nonterminals().len(), "nonterminal")),
                code(grammar.spell(grammar.nonterminals()))
            ],
            match grammar.terminals().len() {
                0 => "No terminals".into(),
                terminals => {
                    text![format!("{}: ", count(terminals, "terminal")), code(grammar.spell(grammar.terminals()))]
                }
            },
        ]);
        self.reading.notes.iter().for_each(|note| document.paragraph(text!["Note: ", Text::from_message(note)]));
        document
    }
}

pub(crate) fn rules(grammar: &Grammar) -> Table {
    let row = |(id, rule): (RuleId, &minic_grammar::Rule)| {
        let error = rule.error.as_ref().map(|message| format!("  (error: {message})")).unwrap_or_default();
        let body = format!("→ {}{error}", grammar.spell(rule.body.iter().copied()));
        vec![id.number().to_string().into(), grammar.spelling(rule.head).into(), body.into()]
    };
    let table = Table::listing(&[("", Align::Right), ("", Align::Left), ("", Align::Left)], grammar.rules().map(row));
    Table { purpose: Purpose::Rules, ..table }
}

fn symbol(grammar: &Grammar, symbol: impl Into<Symbol>) -> Text {
    code(grammar.spelling(symbol))
}

fn symbols<S: Into<Symbol>>(grammar: &Grammar, symbols: impl IntoIterator<Item = S>, last: &str) -> Text {
    Text::series(symbols.into_iter().map(|it| symbol(grammar, it)), last)
}

/// `3: E → T`
fn numbered(grammar: &Grammar, rule: RuleId) -> String {
    format!("{}: {}", rule.number(), grammar.spell_rule(rule))
}

fn numbers(rules: &[RuleId], separator: &str) -> String {
    rules.iter().map(|rule| rule.number().to_string()).collect::<Vec<_>>().join(separator)
}

/// `{ (, id, ε }`
fn set(grammar: &Grammar, terminals: impl IntoIterator<Item = Terminal>, has_empty: bool) -> String {
    let spelling = |terminal| Some(grammar.spelling(terminal)).filter(|&it| it != ",").unwrap_or("','");
    let members: Vec<&str> = terminals.into_iter().map(spelling).chain(has_empty.then_some("ε")).collect();
    if members.is_empty() { "{ }".to_owned() } else { format!("{{ {} }}", members.join(", ")) }
}
