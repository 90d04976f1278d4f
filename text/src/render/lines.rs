//! From byte offsets to lines and columns.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

/// A column is counted from the nearest multiple of this many bytes, and never along a whole huge line.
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
    starts: Vec<u32>,
    /// How many characters stand before each block.
    characters: OnceLock<Vec<usize>>,
}

impl LineIndex {
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&end| !bytes[end..].starts_with(b"\r\n"));
        Self { starts: [0].into_iter().chain(ends.map(|end| end as u32 + 1)).collect(), characters: OnceLock::new() }
    }

    /// Counted from 0.
    pub fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start as usize <= offset) - 1
    }

    /// Without its line end.
    pub fn range(&self, text: &str, line: usize) -> Range<usize> {
        let start = self.starts[line] as usize;
        let end = self.starts.get(line + 1).map_or(text.len(), |&next| next as usize);
        start..start + text[start..end].trim_end_matches(['\n', '\r']).len()
    }

    pub fn position(&self, text: &str, offset: usize) -> Position {
        let (bytes, offset) = (text.as_bytes(), offset.min(text.len()));
        let line = self.line_of(offset);
        let start = self.starts[line] as usize;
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

fn characters(utf8: &[u8]) -> usize {
    utf8.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
