//! The answers about a grammar.

use minic::grammar::{Analysis, Mention, ReadOptions, Reading, read};
use minic::{Diagnostic, Span};
use minic_report::{Subject, content};

use super::document::Document;

const MAX_ERRORS: usize = 200;

fn reading(document: &Document) -> Result<Reading, Vec<Diagnostic>> {
    read(&document.text, &ReadOptions::default())
}

pub fn diagnostics(document: &Document) -> Vec<lsp_types::Diagnostic> {
    let reading = match reading(document) {
        Ok(reading) => reading,
        Err(errors) => return errors.iter().take(MAX_ERRORS).map(|it| document.diagnostic(it)).collect(),
    };
    let (subject, analysis) = (Subject::new("", &reading), Analysis::new(&reading.grammar));
    let warnings =
        content::warnings_in_place(subject, &document.text).into_iter().map(|(span, it)| document.warning(span, it));
    warnings.chain(content::conflicts_in_place(subject, &analysis).iter().map(|it| document.diagnostic(it))).collect()
}

pub fn hover(document: &Document, offset: u32) -> Option<(Span, String)> {
    let reading = reading(document).ok()?;
    let (mention, analysis) = (reading.mention_at(offset)?, Analysis::new(&reading.grammar));
    Some((mention.span, content::sets_of(Subject::new("", &reading), &analysis, mention.symbol.nonterminal()?)))
}

/// The mentions of the symbol at `offset` that `is_wanted`.
pub fn mentions(document: &Document, offset: u32, is_wanted: impl Fn(&Mention) -> bool) -> Vec<Span> {
    let Ok(reading) = reading(document) else { return Vec::new() };
    let own = reading.mention_at(offset).map(|it| it.symbol);
    reading.mentions.iter().filter(|it| Some(it.symbol) == own && is_wanted(it)).map(|it| it.span).collect()
}
