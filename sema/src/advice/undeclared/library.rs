//! Undeclared names that a library has: they lack their `#include`, or they are not standard C.

use minic_ast::{Call, Expr, Node};
use minic_diagnostics::{Code, Edit, Span};
use minic_preprocessor::Header;

use super::UsedAs;
use crate::advice::{Advice, LikelyCause};
use crate::context::Context;
use crate::findings::{Cause, OnRepeat};
use crate::library;
use crate::report::{Report, guess};
use crate::rules::Role;
use crate::scopes::Meaning;

pub(super) fn explain(cx: &mut Context, used: &UsedAs<'_>) -> Option<Report> {
    let (span, is_called) = (used.name.span, used.role == Role::Callee);
    if let Some(header) = library::header_with(cx, used.text, is_called) {
        // It may be `exit`, or the `true` of `while (true)`.
        cx.doubts.jumps.push(span.start);
        let fix = guess(Advice::IncludeIt, [header.inclusion(cx.source)]);
        let report = Report::new(span, LikelyCause::NeedsHeader(used.role, header)).with_fix(fix);
        Some(report.with_lenient_code(is_called.then_some(Code::LenientCall)))
    } else if is_called && used.text == "gets" {
        let fix = as_fgets(cx, span).and_then(|edits| guess(Advice::CallFgets, edits));
        let report = Report::new(span, LikelyCause::Gets).with_fix(fix).with_lenient_code(Code::LenientExtension);
        Some(Report { cause: Some(Cause::WholeFile), on_repeat: OnRepeat::Point, ..report })
    } else if is_called && library::is_extension(used.text) || !is_called && library::is_math_constant(used.text) {
        Some(Report::new(span, LikelyCause::NotStandard(used.role)).with_lenient_code(lenient_code(cx, used.text)))
    } else {
        is_of_gcc(used.text).then(|| Report::new(span, LikelyCause::ExtensionOfGcc))
    }
}

/// `__builtin_popcount`, `__FUNCTION__`
fn is_of_gcc(name: &str) -> bool {
    name.starts_with("__builtin_") || name.starts_with("__") && name.ends_with("__") && name != "__func__"
}

/// The warning that `--lenient` gives for the undeclared `name`, if classroom compilers know that name.
fn lenient_code(cx: &Context, name: &str) -> Option<Code> {
    let has_math = || Header::named("math.h").is_some_and(|math| cx.imports.has(math));
    if library::is_extension(name) || library::is_math_constant(name) && has_math() {
        return Some(Code::LenientExtension);
    }
    library::header_with(cx, name, true).map(|_| Code::LenientCall)
}

/// `fgets(name, sizeof name, stdin)` for `gets(name)`. That is right only for an array, and not for a pointer.
fn as_fgets(cx: &mut Context, callee: Span) -> Option<[Edit; 2]> {
    let Node::Expr(Expr::Call(&Call { arguments: &[Expr::Name(&array)], .. })) = *cx.tree.around(callee).get(1)? else {
        return None;
    };
    let Meaning::Variable { ty, .. } = cx.symbol_of(array)?.meaning else { return None };
    let more = format!(", sizeof {}, stdin", array.text(cx.source));
    cx.types.is_array(ty).then(|| [Edit::new(callee, "fgets"), Edit::new(Span::at(array.span.end), more)])
}
