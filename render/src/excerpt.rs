//! The few lines that one diagnostic shows, clipped and made printable.
//!
//! codespan-reporting prints whole lines, raw, and walks each for every diagnostic. So it is never given the source,
//! but an excerpt that answers to the source's line numbers.

use std::collections::BTreeMap;
use std::ops::Range;

use codespan_reporting::files::{Error, Files, Location};
use minic_diagnostics::{Span, printable, push_printable};

use super::{Position, Source};

/// A line of more bytes than this is clipped.
const LONG_LINE: usize = 160;
/// How many bytes of a long line stay on either side of a label, and of the label itself.
const CONTEXT: usize = 40;

/// One for each file that a diagnostic points into.
pub(super) struct Excerpts {
    files: Vec<Excerpt>,
    /// For each span, the number of its file and its place in that excerpt.
    pub places: Vec<(usize, Range<usize>)>,
}

impl Excerpts {
    pub fn new(source: &Source<'_>, spans: impl Iterator<Item = Span>) -> Self {
        let (mut groups, mut places) = (Vec::<(&Source<'_>, Vec<Span>)>::new(), Vec::new());
        for (file, span) in spans.map(|span| source.locate(span)) {
            let number = groups.iter().position(|(known, _)| known.start == file.start).unwrap_or(groups.len());
            groups.extend((number == groups.len()).then_some((file, Vec::new())));
            places.push((number, groups[number].1.len()));
            groups[number].1.push(span);
        }
        let files: Vec<Excerpt> = groups.iter().map(|(file, spans)| Excerpt::new(file, spans)).collect();
        let places = places.into_iter().map(|(file, label)| (file, files[file].ranges[label].clone())).collect();
        Self { files, places }
    }

    fn file(&self, number: usize) -> Result<&Excerpt, Error> {
        self.files.get(number).ok_or(Error::FileMissing)
    }
}

struct Excerpt {
    name: String,
    text: String,
    /// Where each line of the source is in `text`.
    lines: BTreeMap<usize, Range<usize>>,
    /// Of the first span.
    position: Position,
    /// Where each span is in `text`.
    ranges: Vec<Range<usize>>,
}

impl Excerpt {
    /// A span of several lines shows its first.
    fn new(source: &Source<'_>, spans: &[Span]) -> Self {
        let (index, text) = (source.lines(), source.text);
        let mut by_line: BTreeMap<usize, Vec<(usize, Range<usize>)>> = BTreeMap::new();
        for (number, span) in spans.iter().enumerate() {
            let line = index.line_of(text, span.start as usize);
            let end = index.range(text, line).end;
            let clamp = |offset: u32| text.floor_char_boundary(end.min(offset as usize));
            by_line.entry(line).or_default().push((number, clamp(span.start)..clamp(span.end.max(span.start))));
        }
        // The renderer shows a lone line between two labelled ones.
        let gaps: Vec<usize> =
            by_line.keys().filter(|&line| by_line.contains_key(&(line + 2))).map(|line| line + 1).collect();
        gaps.into_iter().for_each(|line| _ = by_line.entry(line).or_default());

        let mut excerpt = Self {
            name: printable(&source.name).into_owned(),
            text: String::new(),
            lines: BTreeMap::new(),
            position: source.position(spans.first().map_or(0, |span| span.start)),
            ranges: vec![0..0; spans.len()],
        };
        for (line, labels) in by_line {
            let start = excerpt.text.len();
            excerpt.push_line(text, index.range(text, line), labels);
            excerpt.lines.insert(line, start..excerpt.text.len());
        }
        excerpt
    }

    fn push_line(&mut self, text: &str, line: Range<usize>, mut labels: Vec<(usize, Range<usize>)>) {
        let mut windows = vec![line.clone()];
        if line.len() > LONG_LINE {
            labels.sort_by_key(|(_, range)| range.start);
            labels
                .iter_mut()
                .for_each(|(_, range)| range.end = text.floor_char_boundary(range.end.min(range.start + CONTEXT)));
            windows = labels.iter().map(|(_, range)| around(text, &line, range)).collect();
            windows.extend(labels.is_empty().then(|| around(text, &line, &(line.start..line.start))));
        }
        let mut shown = line.start;
        for window in windows {
            if window.start > shown {
                self.text.push('…');
            }
            let from = window.start.max(shown);
            shown = window.end.max(shown);
            let chars = text[from..shown].char_indices().map(|(offset, c)| (from + offset, Some(c)));
            for (offset, c) in chars.chain([(shown, None)]) {
                for (number, range) in &labels {
                    let mapped = &mut self.ranges[*number];
                    mapped.start = if offset == range.start { self.text.len() } else { mapped.start };
                    mapped.end = if offset == range.end { self.text.len() } else { mapped.end };
                }
                c.into_iter().for_each(|c| push_printable(&mut self.text, c));
            }
        }
        self.text.push_str(if shown < line.end { "…\n" } else { "\n" });
    }
}

/// What to show of `line` for the sake of `range`.
pub(super) fn around(text: &str, line: &Range<usize>, range: &Range<usize>) -> Range<usize> {
    if line.len() <= LONG_LINE {
        return line.clone();
    }
    let start = text.ceil_char_boundary(range.start.saturating_sub(CONTEXT).max(line.start));
    start..text.floor_char_boundary((range.end + CONTEXT).min(line.end))
}

impl<'a> Files<'a> for Excerpts {
    type FileId = usize;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, file: usize) -> Result<&'a str, Error> {
        Ok(&self.file(file)?.name)
    }

    fn source(&'a self, file: usize) -> Result<&'a str, Error> {
        Ok(&self.file(file)?.text)
    }

    fn line_index(&'a self, file: usize, offset: usize) -> Result<usize, Error> {
        let Excerpt { lines, text, .. } = self.file(file)?;
        let line = lines.iter().find(|(_, range)| range.contains(&offset));
        line.map(|(&line, _)| line).ok_or(Error::IndexTooLarge { given: offset, max: text.len() })
    }

    fn line_range(&'a self, file: usize, line: usize) -> Result<Range<usize>, Error> {
        self.file(file)?.lines.get(&line).cloned().ok_or(Error::FileMissing)
    }

    fn location(&'a self, file: usize, _offset: usize) -> Result<Location, Error> {
        let Position { line, column } = self.file(file)?.position;
        Ok(Location { line_number: line, column_number: column })
    }
}
