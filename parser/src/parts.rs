//! Cuts a large text into parts that can be read side by side, without reading it.
//!
//! A cut is a guess: it stands before a function definition in the first column. If every part parses by itself, the
//! guesses were right, and the items are those of the whole. The cuts depend on the text alone, so the results are the
//! same on any number of cores.

use std::ops::Range;

use minic_diagnostics::Span;
use minic_lexer::Lexer;
use minic_lexer::TokenKind::{Eq, LBrace, Semicolon};

/// A part's tree should fit a core's cache, and take much longer to build than a thread takes to wake.
pub(crate) const PART_BYTES: usize = 48 << 10;
/// How far to look for a cut, and along a header.
const LOOK_BYTES: usize = 16 << 10;
const HEADER_BYTES: usize = 512;

/// In order, and together all of `source`.
pub(crate) fn parts(source: &str) -> Vec<Span> {
    let (mut parts, mut start) = (Vec::new(), 0);
    let mut in_comment = false;
    let mut scanned = 0;
    for from in (PART_BYTES..source.len().saturating_sub(PART_BYTES)).step_by(PART_BYTES) {
        let Some(cut) = next_function(source, from..from + LOOK_BYTES) else { continue };
        in_comment = may_end_in_comment(&source.as_bytes()[scanned..cut], in_comment);
        scanned = cut;
        if !in_comment {
            parts.push(Span::from(start..cut));
            start = cut;
        }
    }
    parts.push(Span::from(start..source.len()));
    parts
}

/// The first function definition in the first column, after a line that ends in `range`.
pub(crate) fn next_function(source: &str, range: Range<usize>) -> Option<usize> {
    let line_ends = memchr::memchr_iter(b'\n', &source.as_bytes()[range.clone()]);
    line_ends.map(|end| range.start + end + 1).find(|&line| starts_function(source, line))
}

/// Whether a function definition starts right at `offset`.
pub(crate) fn starts_function(source: &str, offset: usize) -> bool {
    let header = &source[offset..source.floor_char_boundary(offset + HEADER_BYTES)];
    let is_header = || {
        let mut kinds = Lexer::new(header).map(|token| token.kind).peekable();
        let before: Vec<_> =
            std::iter::from_fn(|| kinds.next_if(|kind| !matches!(kind, LBrace | Semicolon | Eq))).collect();
        kinds.next() == Some(LBrace) && minic_syntax::header_start(&before, |&kind| kind) == Some(0)
    };
    header.starts_with(char::is_alphabetic) && !source[..offset].trim_ascii_end().ends_with('\\') && is_header()
}

/// Errs on the side of yes.
fn may_end_in_comment(text: &[u8], may_start_in_comment: bool) -> bool {
    let opener = memchr::memrchr_iter(b'/', text).find(|&slash| text.get(slash + 1) == Some(&b'*'));
    let rest = opener.map_or(text, |opener| &text[opener + 2..]);
    (opener.is_some() || may_start_in_comment) && memchr::memmem::find(rest, b"*/").is_none()
}
