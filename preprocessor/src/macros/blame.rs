//! What becomes of a diagnostic at the use of a macro: it points at the definition too, and one cause is shown once.

use minic_diagnostics::{Code, Diagnostic, Edit, Language, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Flaw, Macros, Use};
use crate::{Header, wording};

/// How many later uses an error points at.
const MAX_LABELS: usize = 4;
/// How many uses before an error are searched for a flaw.
const MAX_USES: usize = 16;

impl Macros {
    /// `diagnostics` are those of the whole program, in order.
    pub fn blame(&self, diagnostics: &mut Vec<Diagnostic>, source: &str, language: Language) {
        let (mut kept, mut causes) = (Vec::<Diagnostic>::new(), FxHashMap::<_, usize>::default());
        let (mut flawed, mut seen, mut used_as_names) =
            (FxHashSet::default(), FxHashSet::default(), FxHashSet::default());
        for mut found in std::mem::take(diagnostics) {
            let span = found.primary.span;
            if let Some((error, name)) =
                found.is_error().then(|| self.error_of_flaw(&found, source, language)).flatten()
            {
                kept.extend(flawed.insert(name).then_some(error));
                continue;
            }
            let (outer, exact) = (self.use_around(span), self.use_at(span));
            // An argument is checked as often as the body has it.
            if outer.is_some() && !seen.insert((found.code, span, found.message.clone())) {
                continue;
            }
            if let Some(used) = exact {
                // After `int EOF;`, the user takes it for a variable everywhere.
                if found.code == Code::DeclaredTwice {
                    used_as_names.insert(used.id);
                } else if used_as_names.contains(&used.id) {
                    continue;
                }
            }
            if let Some(outer) = outer {
                limit_fix(&mut found, exact.unwrap_or(outer));
            }
            if let Some(used) =
                exact.filter(|used| self.get(used.id).line.is_some() || found.code == Code::DeclaredTwice)
            {
                let cause = (found.code, used.id, found.message.replace(span.text(source), ""));
                if let Some(first) =
                    causes.get(&cause).filter(|_| found.is_error()).map(|&position| &mut kept[position])
                {
                    first
                        .secondary
                        .extend((first.secondary.len() <= MAX_LABELS).then(|| wording::and_here(span, language)));
                    continue;
                }
                causes.insert(cause, kept.len());
                let definition =
                    self.get(used.id).place.filter(|&place| found.secondary.iter().all(|label| label.span != place));
                if let Some(definition) = definition {
                    let is_inside = !used.is_one_token && found.code != Code::DeclaredTwice;
                    wording::add_definition(&mut found, used.name.text(source), definition, is_inside, language);
                }
            }
            kept.push(found);
        }
        *diagnostics = kept;
    }

    /// The error in a `#define` that explains `error`, which follows a use on its line, and the name in that `#define`.
    fn error_of_flaw(&self, error: &Diagnostic, source: &str, language: Language) -> Option<(Diagnostic, Span)> {
        let span = error.primary.span;
        let is_on_line = |used: &&Use| !Span::new(used.span.end, span.start).text(source).contains(['\n', '\r']);
        let is_beside =
            |used: Span| Span::new(used.end.min(span.end), used.start.max(span.start)).text(source).trim().len() <= 1;
        // A missing token is reported at the end of the one before it.
        let next = source.len() - source.get(span.end as usize..)?.trim_start_matches([' ', '\t']).len();
        let before = self.uses[0].range(..=next as u32).rev().map(|(_, used)| used).take(MAX_USES);
        before.take_while(is_on_line).find_map(|used| {
            let definition = self.get(used.flawed?);
            let (flaw, name) = definition.flaw.zip(definition.place)?;
            let after = source.get(used.span.end as usize..)?.trim_start_matches([' ', '\t']);
            let does_harm = match flaw {
                Flaw::Extra { equals: None, .. } => {
                    !after.starts_with([';', '\n', '\r']) || error.code == Code::UnexpectedToken
                }
                Flaw::BlankBeforeParameters(_) => after.starts_with('('),
                Flaw::NoValue => {
                    is_beside(used.span)
                        && (error.code.is_about_syntax()
                            || matches!(error.code, Code::InvalidArray | Code::ArgumentCount | Code::ReturnMismatch))
                }
                Flaw::DecimalComma(_) => {
                    error.code.is_about_syntax() || matches!(error.code, Code::ArgumentCount | Code::InvalidInitializer)
                }
                Flaw::Extra { .. } | Flaw::Unpaired { .. } => true,
            };
            let is_of_own = matches!(error.code, Code::MalformedDirective | Code::UndeclaredName) && span != used.span;
            let (place, problem) = flaw.fault(name);
            let error =
                || wording::with_use(wording::diagnostic(&problem, place, source, language), used.span, language);
            (does_harm && !is_of_own).then(|| (error(), name))
        })
    }
}

/// A suggestion for a place inside `used` may change the text of an argument, or text elsewhere. It is never safe.
fn limit_fix(found: &mut Diagnostic, used: &Use) {
    let (place, is_misspelt) = (found.primary.span, found.code == Code::UndeclaredName);
    let is_allowed = |edit: &Edit| {
        let is_elsewhere =
            edit.span.end < used.span.start || edit.span.start > used.span.end || Header::included_by(edit).is_some();
        is_elsewhere || place != used.span && (is_misspelt || place.contains(edit.span))
    };
    // Recovery only ever suggests a change to a whole use.
    if !found.code.is_about_syntax() {
        found.fix.take_if(|fix| !fix.edits.iter().all(is_allowed));
    }
    found.doubt_fix();
}
