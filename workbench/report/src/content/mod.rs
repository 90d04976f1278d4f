//! What each command shows. The answer comes first, and before it only a sign that the file was misread.

mod analyze;
pub(crate) mod chart;
mod compare;
mod conflicts;
pub(crate) mod derivation;
mod editing;
pub(crate) mod grid;
mod handed_in;
mod lr;
mod marks;
mod parse;
pub(crate) mod parse_tree;
mod refusal;
mod rewrite;
pub(crate) mod rounds;
mod sentences;
pub(crate) mod steps;
pub(crate) mod tutor;
pub(crate) mod worksheet;

pub use analyze::{AnalyzeOptions, analyze};
pub use compare::{Submission, compare};
pub use derivation::write_derivation;
pub use editing::{conflicts_in_place, sets_of, warnings_in_place};
pub use handed_in::HandedIn;
pub use lr::{Collection, lr};
pub use marks::{Marked, Sheet, marks};
use minic_grammar::{Grammar, Rule, RuleId, Symbol, Terminal};
use minic_messages::{Finding, Label, Text, code, verbatim};
pub use parse::{Parse, parse};
pub use refusal::{Task, refusal, rewrite_refusal};
pub(crate) use rewrite::fragment;
pub use rewrite::{rewrite, rewritten_grammar};
pub use sentences::{Line, each_line, listing_end, sentence_lines, sentences};
pub use worksheet::{answer_file, left_side, worksheet};

use crate::document::{Align, Block, Purpose, Table};
use crate::{Document, Subject};

/// The most symbols that a summary names in one place.
const MAX_NAMED: usize = 12;

impl Subject<'_> {
    /// A document that is ready for its verdict.
    pub(crate) fn document(self, title: impl FnOnce(Text) -> Label) -> Document {
        self.document_under(Label::Verdict, title)
    }

    fn document_under(self, heading: Label, title: impl FnOnce(Text) -> Label) -> Document {
        let mut document = Document::new(self.word(title(verbatim(self.name))), self.voice);
        document.heading(heading);
        let warnings = self.reading.remarks.iter().filter(|remark| remark.is_warning());
        document.blocks.extend(warnings.map(|warning| Block::Warning(self.introduce(warning))));
        document
    }

    /// The grammar as it was read.
    pub(crate) fn add_grammar(self, document: &mut Document) {
        let grammar = self.grammar();
        let (heads, terminals) = (grammar.nonterminals(), grammar.terminals());
        let start = self.say(Finding::Start(symbol(grammar, grammar.start())));
        if self.is_summarized() {
            document.heading(Label::Grammar);
            document.list(vec![start, self.say(Finding::Size(grammar.rules().len(), heads.len(), terminals.len()))]);
        } else if self.view.only.is_none() {
            document.heading(Label::Grammar);
            document.table(self.rules(grammar));
            document.list(vec![
                start,
                self.say(Finding::Nonterminals(heads.len(), code(grammar.spell(heads)))),
                self.say(Finding::Terminals(terminals.len(), code(grammar.spell(terminals)))),
            ]);
        }
        self.add_notes(document);
    }

    pub(crate) fn add_notes(self, document: &mut Document) {
        let notes = self.reading.remarks.iter().filter(|remark| !remark.is_warning());
        notes.for_each(|note| document.paragraph(self.introduce(note)));
    }

    pub(crate) fn rules(self, grammar: &Grammar) -> Table {
        let row = |(id, rule): (RuleId, &Rule)| {
            let error =
                rule.error.as_ref().map(|it| format!("  {}", self.word(Finding::ErrorProduction(verbatim(it)))));
            let body = format!("→ {}{}", grammar.spell(rule.body.iter().copied()), error.unwrap_or_default());
            vec![id.number().to_string().into(), grammar.spelling(rule.head).into(), body.into()]
        };
        let columns = [(None, Align::Right), (None, Align::Left), (None, Align::Left)];
        Table { purpose: Purpose::Rules, ..Table::listing(self.voice, &columns, grammar.rules().map(row)) }
    }

    /// All of `items`, but in a summary the first few and a count.
    fn clipped(self, items: impl IntoIterator<Item = Text>) -> Vec<Text> {
        self.first(if self.is_summarized() { MAX_NAMED } else { usize::MAX }, items)
    }

    fn first(self, most: usize, items: impl IntoIterator<Item = Text>) -> Vec<Text> {
        let mut items: Vec<Text> = items.into_iter().collect();
        if items.len() > most {
            let more = self.say(Finding::More(items.len() - most));
            items.splice(most.., [more]);
        }
        items
    }
}

/// Lines of a comment in a grammar file, or in a file of answers.
fn comment(text: &str) -> String {
    textwrap::fill(text, textwrap::Options::new(100).initial_indent("# ").subsequent_indent("#   ").break_words(false))
        + "\n"
}

fn symbol(grammar: &Grammar, symbol: impl Into<Symbol>) -> Text {
    code(grammar.spelling(symbol))
}

fn symbols<S: Into<Symbol>>(grammar: &Grammar, symbols: impl IntoIterator<Item = S>) -> Vec<Text> {
    symbols.into_iter().map(|it| symbol(grammar, it)).collect()
}

/// `3: E → T`
fn numbered(grammar: &Grammar, rule: RuleId) -> String {
    format!("{}: {}", rule.number(), grammar.spell_rule(rule))
}

pub(crate) fn numbers(rules: &[RuleId]) -> Vec<usize> {
    rules.iter().map(|rule| rule.number()).collect()
}

/// `M[E, id]`
fn cell_name(grammar: &Grammar, row: impl Into<Symbol>, column: Terminal) -> String {
    format!("M[{}, {}]", grammar.spelling(row), grammar.spelling(column))
}

/// `{ (, id, ε }`
pub(crate) fn set(grammar: &Grammar, terminals: impl IntoIterator<Item = Terminal>, has_empty: bool) -> String {
    let spelling = |terminal| Some(grammar.spelling(terminal)).filter(|&it| it != ",").unwrap_or("','");
    let members: Vec<&str> = terminals.into_iter().map(spelling).chain(has_empty.then_some(grammar.empty())).collect();
    if members.is_empty() { "{ }".to_owned() } else { format!("{{ {} }}", members.join(", ")) }
}

/// `if c then • else`
fn dotted(grammar: &Grammar, read: &[Terminal], next: Terminal) -> Text {
    code(read.iter().map(|&it| grammar.spelling(it)).chain(["•", grammar.spelling(next)]).collect::<Vec<_>>().join(" "))
}
