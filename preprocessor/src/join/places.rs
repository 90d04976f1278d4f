//! From joined offsets to file offsets, and back.

use minic_diagnostics::{Certainty, Diagnostic, Edit, Span};
use rustc_hash::FxHashSet;

use super::{IncludedFile, Joined, Piece};
use crate::{Header, wording};

impl Joined<'_> {
    /// The file offsets of a span of the joined text. One that goes on into another file is cut where its own ends.
    pub fn in_files(&self, span: Span) -> Span {
        let Some(first) = self.piece_at(span.start) else { return span };
        let last = self.piece_at(span.end).filter(|last| last.include == first.include).unwrap_or(first);
        Span::new(first.in_files(span.start), last.in_files(span.end))
    }

    /// The joined offset of an offset in the program's own text.
    pub fn joined_offset(&self, own: u32) -> u32 {
        let piece = self.pieces.iter().rfind(|piece| piece.include.is_none() && piece.origin <= own);
        piece.map_or(own, |piece| piece.joined.start.saturating_add(own - piece.origin))
    }

    /// Whether this joined offset is in the program's own text, and was not brought by an `#include`.
    pub fn is_own(&self, offset: u32) -> bool {
        self.piece_at(offset).is_none_or(|piece| piece.include.is_none())
    }

    pub(crate) fn has_blank_in(&self, span: Span) -> bool {
        let next = self.blanks.get(self.blanks.partition_point(|&blank| blank < span.start));
        next.is_some_and(|&blank| blank < span.end)
    }

    /// The header that has this file offset. `None` for the program itself.
    pub fn file_at(&self, offset: u32) -> Option<&IncludedFile> {
        self.files[..self.files.partition_point(|file| file.start <= offset)].last()
    }

    /// The header that was read for the `#include` whose name has this offset in the program's own text.
    pub fn header_named_at(&self, own: u32) -> Option<&IncludedFile> {
        let place = Span::at(self.joined_offset(own));
        self.file_at(self.pieces.iter().find(|piece| piece.include.is_some_and(|name| name.contains(place)))?.origin)
    }

    /// Gives `diagnostics` file offsets. What a header causes each time that it is included is kept once.
    pub fn move_to_files(&self, diagnostics: &mut Vec<Diagnostic>) {
        if self.pieces.is_empty() {
            return;
        }
        let (mut seen, mut included_twice) = (FxHashSet::default(), FxHashSet::default());
        diagnostics.retain_mut(|diagnostic| {
            let is_repeat = self.blame_second_include(diagnostic);
            let is_own = self.is_own(diagnostic.primary.span.start);
            self.move_fix(diagnostic);
            for label in diagnostic.secondary.iter_mut().chain([&mut diagnostic.primary]) {
                label.span = self.in_files(label.span);
            }
            let span = diagnostic.primary.span;
            let is_new = seen.insert((diagnostic.code, span)) || is_own;
            is_new && (!is_repeat || included_twice.insert(self.start_of_file(span.start)))
        });
    }

    /// If `error` is a clash between a declaration and itself, says why, and returns `true`.
    fn blame_second_include(&self, error: &mut Diagnostic) -> bool {
        let (second, place) = (error.primary.span, self.in_files(error.primary.span));
        let mut spans = error.secondary.iter().map(|label| label.span);
        let first = spans.find(|&first| first.end <= second.start && self.in_files(first).contains(place));
        let include = |span: Span| self.piece_at(span.start)?.include;
        let Some((first, second)) = first.and_then(include).zip(include(second)) else { return false };
        *error = wording::included_twice(error, first, second, self.language);
        true
    }

    /// A fix may change only the text that was parsed, in the file of its error. Otherwise only its words are left.
    fn move_fix(&self, diagnostic: &mut Diagnostic) {
        let Some(mut fix) = diagnostic.fix.take() else { return };
        let file = self.file_at(self.in_files(diagnostic.primary.span).start);
        let start = file.map_or(0, |file| file.start);
        let moved = |edit: &Edit| {
            if let Some(header) = Header::included_by(edit) {
                let own = header.inclusion(file.map_or(self.own_text(), |file| &file.text));
                return Some(Edit { span: Span::at(start + own.span.start), ..own });
            }
            let piece = self.piece_at(edit.span.start).filter(|piece| piece.joined.contains(edit.span))?;
            (self.start_of_file(piece.origin) == start && !self.has_blank_in(edit.span))
                .then(|| Edit::new(self.in_files(edit.span), &edit.text))
        };
        let Some(mut edits) = fix.edits.iter().map(moved).collect::<Option<Vec<_>>>() else {
            diagnostic.help = diagnostic.help.take().or(Some(fix.message));
            return;
        };
        edits.sort_by_key(|edit| edit.span);
        edits.dedup();
        fix.edits = edits;
        // `--fix` changes a header only if that is named itself.
        if file.is_some() {
            fix.certainty = Certainty::Guess;
        }
        diagnostic.fix = Some(fix);
    }

    fn start_of_file(&self, offset: u32) -> u32 {
        self.file_at(offset).map_or(0, |file| file.start)
    }

    fn piece_at(&self, offset: u32) -> Option<&Piece> {
        self.pieces[..self.pieces.partition_point(|piece| piece.joined.start <= offset)].last()
    }
}

impl Piece {
    fn in_files(&self, offset: u32) -> u32 {
        self.origin + (offset.min(self.joined.end) - self.joined.start)
    }
}
