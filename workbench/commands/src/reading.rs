//! Reads grammars, sentences and answers from files.

use std::borrow::Cow;
use std::path::Path;

use minic_diagnostics::{Diagnostic, count, printable};
use minic_messages::{Guess, Remark};
use minic_text::render::{MessageFormat, Source};

use crate::{Failure, Host};

pub fn is_stdin(path: &Path) -> bool {
    path == "-"
}

/// What messages call the file.
pub fn name(path: &Path) -> Cow<'_, str> {
    if is_stdin(path) { "<stdin>".into() } else { path.to_string_lossy() }
}

/// A file's text, and a note if its encoding is a guess.
pub(crate) type Decoded = (String, Option<Remark>);

pub(crate) fn decode(bytes: Vec<u8>) -> Result<Decoded, String> {
    let note = minic_text::is_encoding_guessed(&bytes).then(|| Remark::new(Guess::Encoding, None));
    Ok((minic_text::decode(bytes).map_err(|error| error.message)?, note))
}

impl Host<'_> {
    pub(crate) fn read_text(self, path: &Path) -> Result<Decoded, Failure> {
        let bytes =
            (self.read)(path).map_err(|why| Failure::WrongCall(format!("cannot read {}: {why}", name(path))))?;
        decode(bytes).map_err(|why| Failure::Unfit(format!("{}: {why}", name(path)), Vec::new()))
    }
}

/// The errors of a grammar file, and their count.
pub(crate) fn malformed(name: &str, source: &Source<'_>, errors: Vec<Diagnostic>, format: MessageFormat) -> Failure {
    let summary = format!("{}: {}\n", printable(name), count(errors.len(), "error"));
    Failure::Malformed(
        once_each(errors, source).iter().map(|it| source.render(it, format)).collect::<String>() + &summary,
    )
}

/// The first error of each kind, with a count of the others and their first few lines.
fn once_each(errors: Vec<Diagnostic>, source: &Source<'_>) -> Vec<Diagnostic> {
    const MAX_LINES: usize = 8;
    // What differs within a kind stands in backticks.
    let kind =
        |error: &Diagnostic| error.message.split('`').step_by(2).collect::<String>().replace(char::is_numeric, "");
    let mut kinds: Vec<(String, Diagnostic, Vec<u32>)> = Vec::new();
    for error in errors {
        let own = kind(&error);
        match kinds.iter_mut().find(|(other, ..)| *other == own) {
            Some((.., places)) => places.push(error.primary.span.start),
            None => kinds.push((own, error, Vec::new())),
        }
    }
    let counted = |(_, mut error, places): (String, Diagnostic, Vec<u32>)| {
        let mut lines: Vec<String> =
            places.iter().take(MAX_LINES).map(|&at| source.position(at).line.to_string()).collect();
        lines.dedup();
        lines.extend((places.len() > MAX_LINES).then(|| "…".to_owned()));
        if !places.is_empty() {
            let noun = if lines.len() == 1 { "line" } else { "lines" };
            error.primary.message = format!("and {} more like it, on {noun} {}", places.len(), lines.join(", "));
        }
        error
    };
    kinds.into_iter().map(counted).collect()
}
