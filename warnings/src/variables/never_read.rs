//! `int x; x = 1;`, and `x` is never read.

use minic_typed::{DeclarationId, Expr, NodeKind};

use crate::context::Context;
use crate::messages::{Advice, Warning};
use crate::report::hint;
use crate::shapes::Shape;

/// The value of `expr` is thrown away. If it changes a variable, that is no use of the variable.
pub(crate) fn note_discarded(cx: &mut Context, expr: Expr<'_>) {
    let last = expr.last_part();
    let place = if let NodeKind::Assign { place, .. } = *last.kind() { Some(place) } else { last.as_step() };
    if let Some(variable) = place.and_then(Shape::as_name) {
        cx.update(variable, |usage| (usage.changes, usage.last_change) = (usage.changes + 1, last.span()));
    }
}

pub(crate) fn check(cx: &mut Context, variable: DeclarationId, is_parameter: bool) {
    let (usage, own) = (cx.usage(variable), &cx.declarations[variable]);
    if usage.changes > 0
        && usage.changes == usage.mentions
        && own.name.is_some()
        && cx.is_local(variable)
        && cx.is_known(variable)
        && cx.doubts.is_whole()
    {
        let advice = if is_parameter { Advice::ReturnOrPoint } else { Advice::UseOrRemove };
        cx.warn(own.span, Warning::NeverRead { assignment: usage.last_change }, hint(advice));
    }
}

#[test]
fn examples() {
    use crate::examples::{AT_TOP_LEVEL, IN_FUNCTION};
    let code = minic_diagnostics::Code::NeverRead;
    IN_FUNCTION
        .warns(code, &[("int k; k = ask();", ""), ("int k = 0; k++; k += 2;", ""), ("int k; n = 0, k = 1;", "")]);
    AT_TOP_LEVEL.warns(code, &[("void reset(int k) { k = 0; }", "")]);
    assert_eq!(minic::check("int f(void) {\n int sum;\n sum = 1;\n return total;\n}").len(), 1);
    IN_FUNCTION.leaves_alone(&[
        r#"int k; scanf("%d", &k);"#,
        "int k; while ((k = getchar()) != EOF) show();",
        "int k; n = k = 1;",
        "int k; k = 1; (void) k;",
        "int *k = q; *k = 1; n = 1;",
    ]);
}
