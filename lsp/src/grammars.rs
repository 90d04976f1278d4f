//! The answers about a grammar.

use lsp_types::DiagnosticSeverity;
use minic_diagnostics::{Diagnostic, Language, Span};
use minic_grammar::{Analysis, Mention, ReadOptions, Reading, read};
use minic_report::{Subject, content};
use serde_json::Value;

use super::client::Client;
use super::document::{self, File};

const MAX_ERRORS: usize = 200;

/// One version of a grammar, read.
pub struct Grammar {
    text: String,
    reading: Result<Reading, Vec<Diagnostic>>,
    language: Language,
}

impl Grammar {
    pub fn new(text: String, language: Language) -> Self {
        let mut options = ReadOptions::default();
        options.language = language;
        Self { reading: read(&text, &options), text, language }
    }

    pub fn diagnostics(&self, file: &File, client: &Client) -> Vec<Value> {
        let written = |found: &Diagnostic| document::diagnostic(found, client, self.language, |span| (file, span));
        let reading = match &self.reading {
            Ok(reading) => reading,
            Err(errors) => return errors.iter().take(MAX_ERRORS).map(written).collect(),
        };
        let warning = |(span, text): (Span, String)| {
            document::plain_diagnostic(file.text.range(span), DiagnosticSeverity::WARNING, &text)
        };
        let warnings = content::warnings_in_place(self.subject(reading), &self.text).into_iter().map(warning);
        let conflicts = content::conflicts_in_place(self.subject(reading), &Analysis::new(&reading.grammar));
        warnings.chain(conflicts.iter().map(written)).collect()
    }

    pub fn hover(&self, offset: u32) -> Option<(Span, String)> {
        let reading = self.reading.as_ref().ok()?;
        let (mention, analysis) = (reading.mention_at(offset)?, Analysis::new(&reading.grammar));
        Some((mention.span, content::sets_of(self.subject(reading), &analysis, mention.symbol.nonterminal()?)))
    }

    /// The mentions of the symbol at `offset` that `is_wanted`.
    pub fn mentions(&self, offset: u32, is_wanted: impl Fn(&Mention) -> bool) -> Vec<Span> {
        let Ok(reading) = &self.reading else { return Vec::new() };
        let own = reading.mention_at(offset).map(|it| it.symbol);
        reading.mentions.iter().filter(|it| Some(it.symbol) == own && is_wanted(it)).map(|it| it.span).collect()
    }

    fn subject<'r>(&self, reading: &'r Reading) -> Subject<'r> {
        Subject::new("", reading).in_language(self.language)
    }
}
