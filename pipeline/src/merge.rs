//! Makes one list of what the preprocessor, recovery and the checker have found, as the user gets it.

use std::collections::BTreeSet;

use minic_diagnostics::{Code, Diagnostic, Span};
use minic_preprocessor::{Header, Preprocessor};

use crate::{Unit, fix, lenient};

impl Unit<'_> {
    /// A header that is missing is one error, however many names need it, and so is a type.
    pub(crate) fn merged(
        &self,
        preprocessor: &mut Preprocessor<'_>,
        mut diagnostics: Vec<Diagnostic>,
        mut others: Vec<Diagnostic>,
        unshown: &mut Unshown,
    ) -> Vec<Diagnostic> {
        let text = self.sources.text();
        let is_about_name = |error: &&Diagnostic| matches!(error.code, Code::UndeclaredName | Code::NotInMinic);
        let unknown: BTreeSet<&str> =
            diagnostics.iter().filter(is_about_name).map(|error| error.primary.span.text(text)).collect();
        others.retain(|error| error.code != Code::UndeclaredName || !unknown.contains(error.primary.span.text(text)));
        diagnostics.extend(others);
        preprocessor.add_diagnostics(text, &mut diagnostics);
        self.sort(&mut diagnostics);
        // The body of a macro is checked at each use.
        diagnostics.dedup();
        let (mut included, mut keywords) = (BTreeSet::new(), BTreeSet::new());
        diagnostics.retain(|diagnostic| match diagnostic.fix.as_ref().map(|fix| fix.edits.as_slice()) {
            Some([only]) if diagnostic.code == Code::UndeclaredName => {
                // A warning about a function must not stand for an error about a type.
                let is_warning = self.options.lenient && diagnostic.lenient_code.is_some();
                Header::included_by(only).is_none_or(|header| included.insert((header.index(), is_warning)))
            }
            _ => diagnostic.code != Code::KeywordAsName || keywords.insert(diagnostic.primary.span.text(text)),
        });
        self.drop_warnings_beside_errors(&mut diagnostics, unshown);
        let before = diagnostics.len();
        preprocessor.macros.blame(&mut diagnostics, text, self.options.language);
        unshown.merged = before - diagnostics.len();
        self.sources.settle(&mut diagnostics);
        self.sort(&mut diagnostics);
        diagnostics
            .iter_mut()
            .for_each(|diagnostic| lenient::apply(diagnostic, self.options.lenient, self.options.language));
        diagnostics.iter_mut().for_each(|diagnostic| fix::spare_directives(diagnostic, text));
        fix::withdraw_if_unread(&mut diagnostics);
        diagnostics.retain(|diagnostic| diagnostic.is_error() || !self.options.allow.contains(&diagnostic.code));
        unshown.warnings.retain(|(code, _)| !self.options.allow.contains(code));
        diagnostics
    }

    /// The diagnostics of a header stand where it is included.
    fn sort(&self, diagnostics: &mut [Diagnostic]) {
        diagnostics.sort_by_cached_key(|diagnostic| self.sources.reading_order(diagnostic.primary.span.start));
    }

    /// On a line with an error, the error comes first. A warning there may well have the same cause, unless the
    /// error has a safe fix, which causes none.
    fn drop_warnings_beside_errors(&self, diagnostics: &mut Vec<Diagnostic>, unshown: &mut Unshown) {
        let is_error = |found: &Diagnostic| found.is_error() && !(self.options.lenient && found.lenient_code.is_some());
        let trusts_fixes = !diagnostics.iter().any(|found| is_error(found) && found.code.leaves_text_unread());
        let hides_warnings = |found: &&Diagnostic| is_error(found) && !(trusts_fixes && found.safe_fix().is_some());
        let errors = diagnostics.iter().filter(hides_warnings).map(|error| error.primary.span.start);
        let mut errors: Vec<usize> =
            errors.chain(unshown.errors.iter().copied()).map(|offset| offset as usize).collect();
        errors.sort_unstable();
        let (text, is_line_end) = (self.sources.text().as_bytes(), |byte: &u8| matches!(byte, b'\n' | b'\r'));
        let mut lines: Vec<Span> = Vec::new();
        for offset in errors {
            if lines.last().is_none_or(|line| offset > line.end as usize) {
                let (before, after) = text.split_at(offset.min(text.len()));
                let start = before.iter().rposition(is_line_end).map_or(0, |line_end| line_end + 1);
                lines.push(Span::from(start..offset + after.iter().position(is_line_end).unwrap_or(after.len())));
            }
        }
        let is_clear = |start: u32| {
            lines.get(lines.partition_point(|line| line.end < start)).is_none_or(|line| line.start > start)
        };
        diagnostics.retain(|found| found.is_error() || is_clear(found.primary.span.start));
        unshown.warnings.retain(|&(_, start)| is_clear(start));
    }
}

/// Where the diagnostics start that are only counted.
#[derive(Default)]
pub(crate) struct Unshown {
    pub errors: Vec<u32>,
    pub warnings: Vec<(Code, u32)>,
    /// How many diagnostics have gone, since an earlier one has its cause in the same macro.
    pub merged: usize,
}
