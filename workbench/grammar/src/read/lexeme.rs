//! The pieces that a line of a grammar is cut into, and questions about rows of them.

use minic_diagnostics::Span;
use minic_messages::{Text, code};

use super::scan::{ARROWS, canonical, is_name_char};

/// The most lexemes in a name such as `list-of-names`.
pub(super) const MAX_NAME: usize = 15;

pub(super) type Line = Vec<Lexeme>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Letters, digits, `_` and primes.
    Word,
    Quoted,
    /// `<two words>`
    Angled,
    Arrow,
    Bar,
    /// Any other character.
    Mark,
    /// A mark that is known to be a terminal.
    Literal,
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub kind: Kind,
    /// Without quotes or angle brackets.
    pub text: String,
    /// As written.
    pub spelling: String,
    pub span: Span,
    pub line: usize,
    /// How many bytes of its line stand before it.
    pub column: usize,
    pub follows_blank: bool,
}

impl Lexeme {
    /// Whether it is this punctuation, unquoted.
    pub fn is(&self, mark: &str) -> bool {
        self.is_punctuation() && self.text == mark
    }

    pub fn is_word(&self) -> bool {
        self.kind == Kind::Word
    }

    pub fn is_quoted(&self) -> bool {
        self.kind == Kind::Quoted
    }

    pub fn is_bar(&self) -> bool {
        self.kind == Kind::Bar
    }

    pub fn is_arrow(&self) -> bool {
        self.kind == Kind::Arrow
    }

    pub fn is_punctuation(&self) -> bool {
        matches!(self.kind, Kind::Mark | Kind::Arrow | Kind::Literal)
    }

    pub fn is_any(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.is(mark))
    }

    /// Whether it is punctuation in quotes, which the plain notation would take without them.
    pub fn is_quoted_mark(&self) -> bool {
        let needs_quotes = |text: &str| ARROWS.contains(&text) || text.contains(['|', '$', '#', '\'', '"', '.', ' ']);
        self.is_quoted() && !self.text.is_empty() && !self.text.contains(is_name_char) && !needs_quotes(&self.text)
    }

    pub fn is_number(&self) -> bool {
        self.is_word() && self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// For a message.
    pub fn shown(&self) -> Text {
        shown(std::slice::from_ref(self))
    }

    /// Several words as one name.
    pub fn phrase(words: &[Self]) -> Self {
        let text = words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ");
        Self { kind: Kind::Angled, spelling: format!("<{text}>"), text, span: span_of(words), ..words[0] }
    }

    /// Another lexeme in its place.
    pub fn respelt(&self, kind: Kind, text: String) -> Self {
        Self { kind, spelling: text.clone(), text, ..*self }
    }

    /// Lexemes that touch, as one name. A lone one stays what it is.
    pub fn from_chunk(chunk: &[Self]) -> Self {
        if chunk.len() == 1 { chunk[0].clone() } else { chunk[0].joined(&chunk[1..], Kind::Word) }
    }

    /// This and `others` as one.
    pub fn joined(&self, others: &[Self], kind: Kind) -> Self {
        let spelling: String = [self].into_iter().chain(others).map(|it| it.spelling.as_str()).collect();
        let span = others.iter().fold(self.span, |span, other| span.cover(other.span));
        Self { kind, text: canonical(&spelling), spelling, span, ..*self }
    }
}

/// Asks for punctuation at a place that a row of lexemes may not have.
pub(super) trait Row {
    fn has(&self, at: usize, mark: &str) -> bool {
        self.has_any(at, &[mark])
    }
    fn has_any(&self, at: usize, marks: &[&str]) -> bool;
    fn ends_in(&self, mark: &str) -> bool;
}

impl Row for [Lexeme] {
    fn has_any(&self, at: usize, marks: &[&str]) -> bool {
        self.get(at).is_some_and(|it| it.is_any(marks))
    }

    fn ends_in(&self, mark: &str) -> bool {
        self.last().is_some_and(|last| last.is(mark))
    }
}

/// `lexemes` as they were written, for a message.
pub(super) fn shown(lexemes: &[Lexeme]) -> Text {
    const MAX_CHARS: usize = 48;
    let pieces = lexemes.iter().take(MAX_CHARS).flat_map(|it| [if it.follows_blank { " " } else { "" }, &it.spelling]);
    let text: String = pieces.skip(1).collect();
    code(text.char_indices().nth(MAX_CHARS).map_or(text.clone(), |(cut, _)| format!("{}…", &text[..cut])))
}

pub(super) fn span_of(lexemes: &[Lexeme]) -> Span {
    lexemes.iter().map(|it| it.span).reduce(Span::cover).unwrap_or_default()
}

/// `lexemes` with some runs dropped or replaced. `step` gets those kept so far and the rest, and may say how many of the
/// rest to take, and what to put in their place.
pub(super) fn rewritten(
    mut rest: &[Lexeme],
    mut step: impl FnMut(&[Lexeme], &[Lexeme]) -> Option<(usize, Option<Lexeme>)>,
) -> Vec<Lexeme> {
    let mut kept = Vec::new();
    while let Some(first) = rest.first() {
        let (length, new) = step(&kept, rest).unwrap_or_else(|| (1, Some(first.clone())));
        kept.extend(new);
        rest = &rest[length.clamp(1, rest.len())..];
    }
    kept
}

pub(super) fn is_decimal(lexemes: &[Lexeme]) -> bool {
    matches!(lexemes, [whole, point, fraction] if whole.is_number() && point.is(".") && fraction.is_number())
}

/// Whether `pair` is a `-` or a `.` and a word, which go on with the name before them.
pub(super) fn is_link(pair: &[Lexeme]) -> bool {
    pair[0].is_any(&["-", "."]) && pair[1].is_word() && pair.iter().all(|it| !it.follows_blank)
}

/// How many lexemes the name at the start takes.
pub(super) fn name_length(lexemes: &[Lexeme]) -> Option<usize> {
    let is_link = |pair: &&[Lexeme]| pair[0].kind == Kind::Mark && is_link(pair);
    match lexemes.first()?.kind {
        Kind::Angled => Some(1),
        Kind::Word => Some(1 + 2 * lexemes[1..].chunks_exact(2).take(MAX_NAME / 2).take_while(is_link).count()),
        _ => None,
    }
}

/// The same, if an arrow follows it.
pub(super) fn head_length(lexemes: &[Lexeme]) -> Option<usize> {
    name_length(lexemes).filter(|&length| lexemes.get(length).is_some_and(Lexeme::is_arrow))
}

/// The runs of lexemes that no blank parts.
pub(super) fn chunks(lexemes: &[Lexeme]) -> impl Iterator<Item = &[Lexeme]> {
    lexemes.chunk_by(|_, next| !next.follows_blank)
}

/// Each such run as one name.
pub(super) fn names(lexemes: &[Lexeme]) -> Vec<Lexeme> {
    chunks(lexemes).map(Lexeme::from_chunk).collect()
}

/// The names in a list, parted by blanks or commas.
pub(super) fn list_items(list: &[Lexeme]) -> Vec<Lexeme> {
    list.split(|it| it.is(",")).flat_map(names).collect()
}
