//! Which file a span is in, and what that means for a diagnostic.

use minic_diagnostics::{Diagnostic, Edit, Span};
use rustc_hash::FxHashSet;

use super::{IncludedFile, Sources};
use crate::{Header, wording};

impl Sources<'_> {
    /// The header that has this offset. `None` for the program itself.
    pub fn file_at(&self, offset: u32) -> Option<&IncludedFile> {
        self.files()[..self.files().partition_point(|file| file.start <= offset)].last()
    }

    /// Whether this offset is in the program itself.
    pub fn is_own(&self, offset: u32) -> bool {
        offset as usize <= self.own_length
    }

    /// Where the file that has `offset` ends.
    pub fn end_of_file(&self, offset: u32) -> u32 {
        self.file_at(offset).map_or(self.own_length as u32, |file| file.start + file.text.len() as u32)
    }

    /// A node may go on into another file. This cuts its span where its first file ends.
    pub fn in_one_file(&self, span: Span) -> Span {
        Span::new(span.start, span.end.min(self.end_of_file(span.start)).max(span.start))
    }

    /// The header that was read for the `#include` whose name has this offset.
    pub fn header_named_at(&self, offset: u32) -> Option<&IncludedFile> {
        self.files().iter().find(|file| file.includes.iter().any(|name| name.contains(Span::at(offset))))
    }

    /// A key that sorts places in the order in which they are first read: a header stands at its `#include`.
    pub fn reading_order(&self, offset: u32) -> Vec<u32> {
        let includer = |&offset: &u32| Some(self.file_at(offset)?.includes.first()?.start);
        let mut way = Vec::from_iter(std::iter::successors(Some(offset), includer));
        way.reverse();
        way
    }

    /// Keeps each diagnostic inside one file. What a header causes each time that it is included is kept once.
    pub fn settle(&self, diagnostics: &mut Vec<Diagnostic>) {
        if self.files().is_empty() {
            return;
        }
        let (mut seen, mut included_twice) = (FxHashSet::default(), FxHashSet::default());
        diagnostics.retain_mut(|diagnostic| {
            for label in diagnostic.secondary.iter_mut().chain([&mut diagnostic.primary]) {
                label.span = self.in_one_file(label.span);
            }
            let (span, is_repeat) = (diagnostic.primary.span, self.blame_second_include(diagnostic));
            self.settle_fix(diagnostic);
            let is_new = seen.insert((diagnostic.code, span)) || self.is_own(span.start);
            is_new && (!is_repeat || included_twice.insert(self.end_of_file(span.start)))
        });
    }

    /// If `error` is a clash between a declaration and itself, says why, and returns `true`.
    fn blame_second_include(&self, error: &mut Diagnostic) -> bool {
        let place = error.primary.span;
        let Some(&[first, second, ..]) = self.file_at(place.start).map(|file| &file.includes[..]) else { return false };
        let is_clash = error.is_error() && error.secondary.iter().any(|label| label.span.contains(place));
        if is_clash {
            *error = wording::included_twice(error, first, second, self.setup.language);
        }
        is_clash
    }

    /// A fix may change only the file of its error. Otherwise only its words are left.
    fn settle_fix(&self, diagnostic: &mut Diagnostic) {
        let Some(mut fix) = diagnostic.fix.take() else { return };
        let (file, end) =
            (self.file_at(diagnostic.primary.span.start), self.end_of_file(diagnostic.primary.span.start));
        let whole = Span::new(file.map_or(0, |file| file.start), end);
        for edit in &mut fix.edits {
            if let Some(header) = Header::included_by(edit) {
                let own = header.inclusion(whole.text(&self.text));
                *edit = Edit { span: Span::at(whole.start + own.span.start), ..own };
            }
        }
        if !fix.edits.iter().all(|edit| whole.contains(edit.span)) {
            diagnostic.help = diagnostic.help.take().or(Some(fix.message));
            return;
        }
        fix.edits.sort_by_key(|edit| edit.span);
        fix.edits.dedup();
        diagnostic.fix = Some(fix);
        // `--fix` changes a header only if that is named itself.
        if file.is_some() {
            diagnostic.doubt_fix();
        }
    }
}
