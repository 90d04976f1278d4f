//! Applies the repairs that leave no real doubt.

use minic_diagnostics::{Certainty, Diagnostic, Edit};
use minic_text::{decode, patch};

/// One repair can make the next one plain, but not for ever.
const MAX_ROUNDS: usize = 4;

/// The bytes of a file after its safe fixes, in its own encoding and line ends, or `None` if they would not leave it
/// with fewer errors. `check` is [`check`](crate::check) or [`check_syntax`](crate::check_syntax).
pub fn fix(bytes: &[u8], check: fn(&str) -> Vec<Diagnostic>) -> Option<Vec<u8>> {
    fix_with(bytes, &check)
}

/// The same with any way to check a text, such as one that makes a [`Unit`](crate::Unit) of it.
pub fn fix_with(bytes: &[u8], check: &dyn Fn(&str) -> Vec<Diagnostic>) -> Option<Vec<u8>> {
    let errors_in = |bytes: &[u8]| {
        let diagnostics = check(&decode(bytes.to_vec()).ok()?);
        Some(diagnostics.into_iter().filter(Diagnostic::is_error).collect::<Vec<_>>())
    };
    let mut errors = errors_in(bytes)?;
    let mut fixed: Option<Vec<u8>> = None;
    for _ in 0..MAX_ROUNDS {
        let edits = safe_edits(&errors);
        if edits.is_empty() {
            break;
        }
        let patched = patch(fixed.as_deref().unwrap_or(bytes), &edits);
        match errors_in(&patched) {
            Some(left) if left.len() < errors.len() => (errors, fixed) = (left, Some(patched)),
            _ => break,
        }
    }
    fixed
}

/// In order. A fix that would touch the one before waits for the next round.
fn safe_edits(errors: &[Diagnostic]) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    for fix in errors.iter().filter_map(|error| error.fix.as_ref()).filter(|fix| fix.certainty == Certainty::Safe) {
        if edits.last().zip(fix.edits.first()).is_none_or(|(last, next)| last.span.end <= next.span.start) {
            edits.extend_from_slice(&fix.edits);
        }
    }
    edits
}
