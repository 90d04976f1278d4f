//! `int f(int x) { if (x) return 1; }`

use minic_diagnostics::Span;
use minic_lexer::layout;
use minic_typed::Function;
use minic_typed::types::Type;

use crate::context::Context;
use crate::messages::Warning;

/// The closing brace of `function` can be reached.
pub(crate) fn check(cx: &mut Context, &Function { declaration, span, name, .. }: &Function<'_>) {
    let result = cx.types.signature(cx.declarations[declaration].ty).map_or(Type::ERROR, |signature| signature.result);
    let before_name = Span::new(span.start, name.start).text(cx.source).trim_end();
    // With `--lenient`, a function with no result type usually has no result.
    if result.is_void() || result.is_error() || before_name.is_empty() || cx.name(declaration) == "main" {
        return;
    }
    if !cx.doubts.may_hide_a_jump(Span::new(name.end, span.end)) {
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
        assert_eq!(AT_TOP_LEVEL.codes(wrong), [minic_diagnostics::Code::MissingReturn], "{wrong}");
    }
    AT_TOP_LEVEL.leaves_alone(&[
        "#define FAIL exit(1)\nint f(void) { if (n) return 1; FAIL; }",
        "#define FAIL(why) do { puts(why); exit(1); } while (0)\nint f(void) { if (n) return 1; FAIL(s); }",
        "int f(void) { again: if (ask()) return 1; goto again; }",
        "int f(void) { if (SIZE) return 1; }",
        "int f(void) { switch (n) { case 1: return 1; default: return 2; } }",
    ]);
}
