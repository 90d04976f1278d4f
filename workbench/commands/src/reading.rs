//! Reads grammars, sentences and answers from files.

use std::borrow::Cow;
use std::path::Path;

use minic_diagnostics::{Diagnostic, Language};
use minic_messages::{Guess, Remark, Trouble, verbatim};
use minic_render::{MessageFormat, Source};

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

pub(crate) fn decode(mut bytes: Vec<u8>, language: Language) -> Result<Decoded, String> {
    let note = minic_text::guessed_encoding(&bytes).map(|name| Remark::new(Guess::Encoding(name), None));
    Ok((minic_text::decode_in_place(&mut bytes, language).map_err(|error| error.message)?.into_owned(), note))
}

impl Host<'_> {
    pub(crate) fn read_text(self, path: &Path, language: Language) -> Result<Decoded, Failure> {
        let cannot_read = |why| Trouble::CannotRead(verbatim(name(path)), verbatim(why));
        let bytes = (self.read)(path).map_err(|why| Failure::wrong_call(cannot_read(why)))?;
        decode(bytes, language).map_err(|why| Failure::Unfit(format!("{}: {why}", name(path)), Vec::new()))
    }
}

/// The errors of a grammar file, and their count.
pub(crate) fn malformed(
    name: &str,
    source: &Source<'_>,
    errors: Vec<Diagnostic>,
    format: MessageFormat,
    language: Language,
) -> Failure {
    let summary = Trouble::Errors(verbatim(name), errors.len()).words(language) + "\n";
    Failure::Malformed(
        once_each(errors, source, language).iter().map(|it| source.render(it, format)).collect::<String>() + &summary,
    )
}

/// The first error of each kind, with a count of the others and their first few lines.
fn once_each(errors: Vec<Diagnostic>, source: &Source<'_>, language: Language) -> Vec<Diagnostic> {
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
        let mut lines: Vec<usize> = places.iter().take(MAX_LINES).map(|&at| source.position(at).line).collect();
        lines.dedup();
        if !places.is_empty() {
            error.primary.message = Trouble::MoreLikeIt(places.len(), lines, places.len() > MAX_LINES).words(language);
        }
        error
    };
    kinds.into_iter().map(counted).collect()
}
