//! Puts a problem into words. Each language is one file, and a message that one of them lacks does not compile.

mod english;
mod spanish;

use minic_diagnostics::{Diagnostic, Edit, Label, Language, Span, quote};

use crate::Header;
use crate::problem::Problem;

pub(crate) fn diagnostic(problem: &Problem, span: Span, source: &str, language: Language) -> Diagnostic {
    let diagnostic = match language {
        Language::Spanish => spanish::diagnostic(problem, span, source),
        _ => english::diagnostic(problem, span, source),
    };
    diagnostic.with_lenient_code(problem.lenient_code())
}

/// Points at the `definition` of the macro `name`, at whose use `found` is. It `is_inside` if the body has several tokens.
pub(crate) fn add_definition(
    found: &mut Diagnostic,
    name: &str,
    definition: Span,
    is_inside: bool,
    language: Language,
) {
    let name = quote(name);
    let message = language.choose(format!("{name} is defined here"), format!("{name} se define aquí"));
    found.secondary.insert(0, Label { span: definition, message });
    if is_inside {
        // All the tokens of the body have this one place, so labels for its parts would say nothing.
        found.secondary.retain(|label| label.span != found.primary.span);
        found.message = format!("{} {name}: {}", language.choose("in this use of", "en este uso de"), found.message);
    }
}

pub(crate) fn with_use(error: Diagnostic, used: Span, language: Language) -> Diagnostic {
    error.with_secondary(used, language.choose("it causes an error here", "aquí causa un error"))
}

/// The label for a later place with the same cause.
pub(crate) fn and_here(span: Span, language: Language) -> Label {
    Label { span, message: language.choose("and here", "y también aquí").to_owned() }
}

/// Removes each of `marks`, with the blank before it if another follows.
fn removals(source: &str, marks: [Option<Span>; 2]) -> Vec<Edit> {
    let removal = |mark: Span| {
        let (before, after) = (&source[..mark.start as usize], &source[mark.end as usize..]);
        let takes_blank = before.ends_with(' ') && (after.is_empty() || after.starts_with(char::is_whitespace));
        let would_join = !before.ends_with([' ', '\t']) && !after.is_empty() && !after.starts_with(char::is_whitespace);
        Edit::new(Span::new(mark.start - u32::from(takes_blank), mark.end), if would_join { " " } else { "" })
    };
    marks.into_iter().flatten().map(removal).collect()
}

fn with_definition(error: Diagnostic, definition: Option<Span>, label: &str) -> Diagnostic {
    definition.into_iter().fold(error, |error, span| error.with_secondary(span, label))
}

/// `error` is a clash between a declaration and itself, and this says why. The spans are the names in two `#include`s.
pub(crate) fn included_twice(error: &Diagnostic, first: Span, second: Span, language: Language) -> Diagnostic {
    match language {
        Language::Spanish => spanish::included_twice(error, first, second),
        _ => english::included_twice(error, first, second),
    }
}

fn standard_headers() -> String {
    let mut names: Vec<&str> = Header::standard().map(Header::name).collect();
    names.sort_unstable();
    names.join(", ")
}

/// The first of `names`, and the way from it back to itself.
fn cycle(names: &[String]) -> (String, String) {
    const MAX_NAMED: usize = 6;
    let mut chain: Vec<String> = names.iter().take(MAX_NAMED).map(|name| quote(name)).collect();
    let first = chain.first().cloned().unwrap_or_default();
    chain.extend((names.len() > MAX_NAMED).then(|| "…".to_owned()));
    chain.push(first.clone());
    (first, chain.join(" → "))
}
