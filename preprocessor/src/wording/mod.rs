//! Puts a problem into words. Each language is one file, and a message that one of them lacks does not compile.

mod english;
mod spanish;

use minic_diagnostics::{Diagnostic, Language, Span, quote};

use crate::Header;
use crate::problem::Problem;

pub(crate) fn diagnostic(problem: &Problem, span: Span, language: Language) -> Diagnostic {
    let diagnostic = match language {
        Language::Spanish => spanish::diagnostic(problem, span),
        _ => english::diagnostic(problem, span),
    };
    diagnostic.with_lenient_code(problem.lenient_code())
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
