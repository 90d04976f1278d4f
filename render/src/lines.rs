//! From byte offsets to lines and columns.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

/// Lines and columns are counted from the nearest multiple of this many bytes.
const BLOCK: usize = 256;

/// A place in a text. Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

#[derive(Debug)]
pub(super) struct LineIndex {
    /// How many lines end before each block.
    lines: Vec<u32>,
    /// How many characters stand before each block.
    characters: OnceLock<Vec<usize>>,
}

impl LineIndex {
    pub fn new(text: &str) -> Self {
        let starts = (0..text.len()).step_by(BLOCK);
        let totals = starts.scan(0, |total, start| {
            *total += count_line_ends(text.as_bytes(), start..text.len().min(start + BLOCK)) as u32;
            Some(*total)
        });
        Self { lines: [0].into_iter().chain(totals).collect(), characters: OnceLock::new() }
    }

    /// Counted from 0.
    pub fn line_of(&self, text: &str, offset: usize) -> usize {
        let offset = offset.min(text.len());
        self.lines[offset / BLOCK] as usize + count_line_ends(text.as_bytes(), offset / BLOCK * BLOCK..offset)
    }

    /// Without its line end.
    pub fn range(&self, text: &str, line: usize) -> Range<usize> {
        let (start, end) = (self.start(text, line), self.start(text, line + 1));
        start..start + text[start..end].trim_end_matches(['\n', '\r']).len()
    }

    /// After the last line, that is the end of the text.
    fn start(&self, text: &str, line: usize) -> usize {
        let Some(block) = self.lines.partition_point(|&before| (before as usize) < line).checked_sub(1) else {
            return 0;
        };
        let (bytes, from) = (text.as_bytes(), (block * BLOCK).min(text.len()));
        let breaks = memchr::memchr2_iter(b'\n', b'\r', &bytes[from..text.len().min(from + BLOCK)]);
        let mut ends = breaks.map(|at| from + at).filter(|&at| ends_line(bytes, at));
        ends.nth(line - self.lines[block] as usize - 1).map_or(text.len(), |end| end + 1)
    }

    pub fn position(&self, text: &str, offset: usize) -> Position {
        let (bytes, offset) = (text.as_bytes(), offset.min(text.len()));
        let line = self.line_of(text, offset);
        let from = offset.saturating_sub(BLOCK);
        let near = memchr::memrchr2_iter(b'\n', b'\r', &bytes[from..offset])
            .map(|at| from + at)
            .find(|&at| ends_line(bytes, at));
        let start = near.map_or_else(|| self.start(text, line), |end| end + 1);
        let before = |offset: usize| {
            let blocks = self.characters.get_or_init(|| {
                let totals = bytes.chunks(BLOCK).scan(0, |total, block| {
                    *total += characters(block);
                    Some(*total)
                });
                [0].into_iter().chain(totals).collect()
            });
            blocks[offset / BLOCK] + characters(&bytes[offset / BLOCK * BLOCK..offset])
        };
        let column =
            if offset - start <= BLOCK { characters(&bytes[start..offset]) } else { before(offset) - before(start) };
        Position { line: line + 1, column: column + 1 }
    }
}

fn ends_line(text: &[u8], at: usize) -> bool {
    text[at] == b'\n' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n')
}

fn count_line_ends(text: &[u8], range: Range<usize>) -> usize {
    let returns = memchr::memchr_iter(b'\r', &text[range.clone()]).filter(|at| ends_line(text, range.start + at));
    returns.count() + memchr::memchr_iter(b'\n', &text[range]).count()
}

/// Of at most a block. A narrow sum lets the processor take many bytes at a time.
fn characters(utf8: &[u8]) -> usize {
    utf8.iter().map(|&byte| u16::from(byte & 0xC0 != 0x80)).sum::<u16>().into()
}
