use crate::{Code, Severity, Span};

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Its kind.
    pub code: Code,
    /// One line that can stand alone.
    pub message: String,
    /// Where it is.
    pub primary: Label,
    /// Other places that explain it.
    pub secondary: Vec<Label>,
    /// What to do about it.
    pub help: Option<String>,
    /// A change to the text that would mend it.
    pub fix: Option<Fix>,
    /// For an error that classroom compilers accept, the warning that `--lenient` makes of it.
    pub lenient_code: Option<Code>,
}

/// A remark on a span.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// The place.
    pub span: Span,
    /// The remark, which may be empty.
    pub message: String,
}

/// Edits that together mend one diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// The change in words.
    pub message: String,
    /// In source order, and not overlapping.
    pub edits: Vec<Edit>,
    /// Whether it may be applied unseen.
    pub certainty: Certainty,
}

/// The replacement of a span by new text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// What to replace; empty to insert.
    pub span: Span,
    /// What to put there; empty to delete.
    pub text: String,
}

/// How far a [`Fix`] can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    /// It leaves no real doubt, and invents no name or value.
    Safe,
    /// The author should look first.
    Guess,
}

impl Diagnostic {
    /// A diagnostic at `span`, with no remarks yet.
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let primary = Label { span, message: String::new() };
        Self {
            code,
            message: message.into(),
            primary,
            secondary: Vec::new(),
            help: None,
            fix: None,
            lenient_code: None,
        }
    }

    /// Sets the remark under the primary span.
    #[must_use]
    pub fn with_label(mut self, message: impl Into<String>) -> Self {
        self.primary.message = message.into();
        self
    }

    /// Adds a remark on another place.
    #[must_use]
    pub fn with_secondary(mut self, span: Span, message: impl Into<String>) -> Self {
        self.secondary.push(Label { span, message: message.into() });
        self
    }

    /// Sets the advice.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Sets the fix.
    #[must_use]
    pub fn with_fix(mut self, certainty: Certainty, message: impl Into<String>, edits: Vec<Edit>) -> Self {
        self.fix = Some(Fix { message: message.into(), edits, certainty });
        self
    }

    /// Sets the fix, if there is one.
    #[must_use]
    pub fn with_any_fix(self, fix: Option<Fix>) -> Self {
        Self { fix: fix.or(self.fix), ..self }
    }

    /// Sets the warning that `--lenient` makes of this error, if it makes one.
    #[must_use]
    pub fn with_lenient_code(self, code: impl Into<Option<Code>>) -> Self {
        Self { lenient_code: code.into(), ..self }
    }

    /// Its fix, if `--fix` applies it.
    pub fn safe_fix(&self) -> Option<&Fix> {
        self.fix.as_ref().filter(|fix| fix.certainty == Certainty::Safe)
    }

    /// Makes a guess of its fix.
    pub fn doubt_fix(&mut self) {
        self.fix.iter_mut().for_each(|fix| fix.certainty = Certainty::Guess);
    }

    /// Whether this is an error, as opposed to a warning.
    pub fn is_error(&self) -> bool {
        self.code.severity() == Severity::Error
    }
}

impl Edit {
    /// The replacement of `span` by `text`.
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }
}

/// `source` after `edits`, in any order. One that overlaps an earlier one, or is no span of `source`, is left out.
pub fn edited(source: &str, edits: &[Edit]) -> String {
    let mut edits: Vec<&Edit> = edits.iter().collect();
    edits.sort_by_key(|edit| edit.span);
    let (mut text, mut copied) = (String::with_capacity(source.len() + 16), 0);
    for edit in edits {
        if let (Some(kept), Some(_)) = (source.get(copied..edit.span.start as usize), source.get(edit.span.range())) {
            text.extend([kept, &edit.text]);
            copied = edit.span.end as usize;
        }
    }
    text + &source[copied..]
}

/// Puts a user's text in backticks for a message, clipped so that the message stays short.
pub fn quote(text: &str) -> String {
    const MAX_CHARS: usize = 48;
    match text.char_indices().nth(MAX_CHARS) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// A number with its noun: `1 error`, `2 errors`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
