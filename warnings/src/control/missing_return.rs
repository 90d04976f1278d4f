//! `int f(int x) { if (x) return 1; }`

use minic_diagnostics::{Code, Span};
use minic_lexer::layout;
use minic_typed::Function;
use minic_typed::types::Type;

use crate::context::Context;
use crate::graph::Graph;
use crate::messages::Warning;

/// The closing brace of `function` can be reached.
pub(crate) fn check(cx: &mut Context, graph: &Graph<'_>, &Function { declaration, span, name, .. }: &Function<'_>) {
    let result = cx.types.signature(cx.declarations[declaration].ty).map_or(Type::ERROR, |signature| signature.result);
    let before_name = Span::new(span.start, name.start).text(cx.source).trim_end();
    // With `--lenient`, a function with no result type usually has no result.
    if result.is_void() || result.is_error() || before_name.is_empty() || cx.name(declaration) == "main" {
        return;
    }
    // A misspelt `default`, or a mistake in the test of the last loop, would be the cause.
    let last_test = graph.loops.iter().rfind(|own| own.outer.is_none()).and_then(|last| last.node.condition);
    let is_explained = last_test.is_some_and(|test| cx.has_finding(test.span()))
        || cx.findings_in(span).any(|(_, code)| code == Code::UnusedLabel);
    if !is_explained && !cx.doubts.may_hide_a_jump(Span::new(name.end, span.end)) {
        let result_span = Span::new(span.start, span.start + before_name.len() as u32);
        cx.warn(
            layout::last_character(cx.source, span),
            Warning::MissingReturn { function: declaration, result, result_span },
            None,
        );
    }
}

#[test]
fn examples() {
    use crate::examples::AT_TOP_LEVEL;
    for wrong in ["int f(void) { if (n) return 1; }", "int f(void) { if (n) goto end; return 1; end: ; }"] {
        assert_eq!(AT_TOP_LEVEL.codes(wrong), [Code::MissingReturn], "{wrong}");
    }
    assert_eq!(
        AT_TOP_LEVEL.codes("int f(void) { switch (n) { case 0: return 1; defualt: return 2; } }"),
        [Code::UnusedLabel]
    );
    assert_eq!(AT_TOP_LEVEL.codes("int f(void) { while (n != 1 || n != 2) n--; }"), [Code::FixedCondition]);
    AT_TOP_LEVEL.leaves_alone(&[
        "void die(void) { exit(1); } int f(void) { int k; if (n) return 1; if (m) k = 1; else die(); n = k; die(); }",
        "#define FAIL exit(1)\nint f(void) { if (n) return 1; FAIL; }",
        "#define FAIL(why) do { puts(why); exit(1); } while (0)\nint f(void) { if (n) return 1; FAIL(s); }",
        "int f(void) { again: if (ask()) return 1; goto again; }",
        "int f(void) { if (SIZE) return 1; }",
        "int f(void) { switch (n) { case 1: return 1; default: return 2; } }",
    ]);
}
