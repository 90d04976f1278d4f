//! Applies the repairs that leave no real doubt.

use minic_diagnostics::{Diagnostic, Edit};
use minic_text::{decode, patch};

/// The bytes of a file after its safe fixes, in its own encoding and line ends. `None` if it has no safe fix, or if
/// they would not remove all their errors. `check` gives the diagnostics of a text, as [`check`](crate::check) does.
pub fn fix(bytes: &[u8], check: impl Fn(&str) -> Vec<Diagnostic>) -> Option<Vec<u8>> {
    let errors_in = |bytes: &[u8]| {
        let diagnostics = check(&decode(bytes.to_vec()).ok()?);
        Some(diagnostics.into_iter().filter(Diagnostic::is_error).collect::<Vec<_>>())
    };
    let errors = errors_in(bytes)?;
    let fixes: Vec<_> = errors.iter().filter_map(Diagnostic::safe_fix).collect();
    let mut edits: Vec<Edit> = fixes.iter().flat_map(|fix| fix.edits.clone()).collect();
    edits.sort_by_key(|edit| edit.span);
    if edits.is_empty() || edits.windows(2).any(|pair| pair[1].span.start < pair[0].span.end) {
        return None;
    }
    let fixed = patch(bytes, &edits)?;
    (errors_in(&fixed)?.len() + fixes.len() <= errors.len()).then_some(fixed)
}

/// No fix is safe in a program that minic has not read whole, or that only `--lenient` would accept. What classroom
/// compilers accept is never changed.
pub(crate) fn withdraw_if_unread(diagnostics: &mut [Diagnostic]) {
    let is_unread = |found: &Diagnostic| {
        found.code.leaves_text_unread() || found.lenient_code.is_some() && found.safe_fix().is_none()
    };
    let is_any_unread = diagnostics.iter().any(is_unread);
    let doubtful = diagnostics.iter_mut().filter(|found| is_any_unread || found.lenient_code.is_some());
    doubtful.for_each(Diagnostic::doubt_fix);
}

/// A suggestion that would remove or move a directive, with any text that it hides, is given only in words.
pub(crate) fn spare_directives(found: &mut Diagnostic, source: &str) {
    let has_directive =
        |edit: &Edit| edit.span.text(source).lines().skip(1).any(|line| line.trim_start().starts_with('#'));
    if let Some(fix) = found.fix.take_if(|fix| fix.edits.iter().any(has_directive)) {
        found.help.get_or_insert(fix.message);
    }
}
