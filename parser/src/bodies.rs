//! Finds the function bodies in a text by their braces, without reading their tokens.
//!
//! This may be wrong in a broken text. The parser checks each result later, when it reads that body.

use minic_diagnostics::Span;
use minic_lexer::Lexer;
use wide::u8x16;

/// Each `{ … }` that follows a `)` at the top level, and has no directive in it. The text from `start` on is whole items.
pub(crate) fn bodies(source: &str, start: u32) -> impl Iterator<Item = Span> {
    let (text, mut at) = (source.as_bytes(), start as usize);
    std::iter::from_fn(move || {
        let (mut depth, mut body) = (0_usize, None);
        loop {
            let mark = next_mark(text, at)?;
            at = mark + 1;
            match (text[mark], text.get(at)) {
                (b'{', _) => {
                    if depth == 0 {
                        body = text[..mark].trim_ascii_end().ends_with(b")").then_some(mark);
                    }
                    depth += 1;
                }
                (b'}', _) => {
                    depth = depth.checked_sub(1)?;
                    if let (0, Some(start)) = (depth, body) {
                        return Some(Span::from(start..at));
                    }
                }
                (b'/', Some(b'/')) => at += memchr::memchr2(b'\n', b'\r', &text[at..])?,
                (b'/', Some(b'*')) => at += memchr::memmem::find(&text[at + 1..], b"*/")? + 3,
                (b'/', _) => {}
                (first, _) => {
                    body = body.filter(|_| first != b'#');
                    at = at.max(Lexer::starting_at(source, mark as u32).next_token().span.end as usize);
                }
            }
        }
    })
}

/// A brace, or what may start a comment, a literal or a directive.
const MARKS: [u8; 6] = *b"{}/\"'#";

#[inline]
fn next_mark(text: &[u8], from: usize) -> Option<usize> {
    let (chunks, rest) = text.get(from..)?.as_chunks();
    for (number, &chunk) in chunks.iter().enumerate() {
        let bytes = u8x16::from_array(chunk);
        let found =
            MARKS.iter().fold(u8x16::ZERO, |found, &mark| found | bytes.simd_eq(u8x16::splat(mark))).to_bitmask();
        if found != 0 {
            return Some(from + number * chunk.len() + found.trailing_zeros() as usize);
        }
    }
    rest.iter().position(|byte| MARKS.contains(byte)).map(|position| text.len() - rest.len() + position)
}
