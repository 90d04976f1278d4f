//! The results as JSON, with symbols by name and rules by number.

mod analyze;
mod lr;
mod parse;

use minic_diagnostics::printable_json;
use minic_grammar::language::{End, Listing};
use minic_grammar::{Analysis, Grammar, RuleId, Symbol};
use serde::{Serialize, Serializer};
use serde_json::json;

pub use self::analyze::{analyze, rewrite};
pub use self::lr::lr;
pub use self::parse::parse;
use crate::{Subject, content};

/// An object that is written member by member. A table of millions of cells is too big to hold as a [`Value`].
#[derive(Default)]
struct Object(String);

impl Object {
    fn raw(mut self, key: &str, json: &str) -> Self {
        self.0.extend([if self.0.is_empty() { "{\"" } else { ",\"" }, key, "\":", json]);
        self
    }

    fn with(self, key: &str, value: impl Serialize) -> Self {
        self.raw(key, &serde_json::to_string(&value).unwrap_or_default())
    }

    /// An object that is ready for its verdict.
    fn about(subject: Subject<'_>) -> Self {
        let warnings = subject.reading.remarks.iter().filter(|it| it.is_warning());
        Self::default().with("warnings", warnings.map(|it| it.text(subject.voice).plain()).collect::<Vec<_>>())
    }

    fn with_grammar(self, subject: Subject<'_>, grammar: &Grammar, more_notes: impl Iterator<Item = String>) -> Self {
        let notes = subject.reading.remarks.iter().map(|it| it.text(subject.voice).plain()).chain(more_notes);
        let rule = |(id, rule): (RuleId, &minic_grammar::Rule)| json!({ "number": id.number(), "head": grammar.name(rule.head), "body": names(grammar, rule.body.iter().copied()), "error": rule.error });
        self.with("start", grammar.name(grammar.start()))
            .with("nonterminals", names(grammar, grammar.nonterminals()))
            .with("terminals", names(grammar, grammar.terminals()))
            .with("rules", grammar.rules().map(rule).collect::<Vec<_>>())
            .with("notes", notes.collect::<Vec<_>>())
    }

    fn finish(self) -> String {
        printable_json(self.0) + "}\n"
    }
}

/// A map whose entries are made as they are written.
struct Entries<I>(I);

impl<I: Iterator<Item = (K, V)> + Clone, K: Serialize, V: Serialize> Serialize for Entries<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
    }
}

fn names<S: Into<Symbol>>(grammar: &Grammar, symbols: impl IntoIterator<Item = S>) -> Vec<&str> {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect()
}

/// A list whose items are made as they are written, once.
struct Items<I>(std::cell::Cell<Option<I>>);

impl<I> Items<I> {
    fn new(items: I) -> Self {
        Self(Some(items).into())
    }
}

impl<I: Iterator<Item: Serialize>> Serialize for Items<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.take().into_iter().flatten())
    }
}

/// The sentences, and whether they are all.
pub fn sentences(subject: Subject<'_>, listing: &Listing) -> String {
    let grammar = subject.grammar();
    Object::about(subject)
        .with("sentences", Items::new(listing.sentences.iter().map(|it| names(grammar, it.iter().copied()))))
        .with("complete", listing.end == End::Language)
        .with("end", content::listing_end(subject, listing).plain())
        .with_grammar(subject, grammar, std::iter::empty())
        .finish()
}

/// The left sides of a worksheet.
pub fn worksheet(subject: Subject<'_>, analysis: &Analysis<'_>) -> String {
    let grid = content::worksheet::grid(subject);
    Object::about(subject)
        .with("questions", content::worksheet::questions(subject, analysis).concat())
        .with("grid", grid.map(|(rows, columns)| serde_json::json!({ "rows": rows, "columns": columns })))
        .with_grammar(subject, analysis.grammar(), std::iter::empty())
        .finish()
}
