//! `int f(int n) { return n * f(n - 1); }`

use minic_typed::Function;

use crate::context::Context;
use crate::graph::{End, Facts, Graph, Step};
use crate::library::Callee;
use crate::messages::{Advice, Warning};
use crate::report::hint;
use crate::shapes::{Call, Shape};

/// The fact that the function has called itself.
const CALLED: u64 = 1;

pub(crate) fn check<'a>(cx: &mut Context<'a>, graph: &Graph<'a>, function: &Function<'_>) {
    let own_call = |step: &Step<'a>| match *step {
        Step::Call(call, Callee::Own) if call.before().as_name() == Some(function.declaration) => Some(call.span()),
        _ => None,
    };
    let Some(mut call) = graph.steps.iter().find_map(own_call).filter(|_| cx.doubts.is_whole()) else { return };
    let (mut has_end, mut has_way_out) = (false, false);
    let apply = |step: &Step<'a>, facts: &mut Facts| own_call(step).into_iter().for_each(|_| facts.set(CALLED));
    graph.solve(apply, |_, step, facts| {
        let is_end = matches!(step, Step::End(End::Return | End::Exit | End::Brace));
        // A menu often calls itself at its end, and is left by an `exit` inside a function such as `quit()`.
        let may_quit = matches!(*step, Step::Call(other, Callee::Own) if Call::of(cx, other).is_some_and(|other| other.arguments.len() <= 1));
        call = own_call(step).filter(|_| facts.sure() & CALLED == 0).unwrap_or(call);
        has_end |= is_end;
        has_way_out |= facts.sure() & CALLED == 0 && (is_end || may_quit && own_call(step).is_none());
    });
    if has_end && !has_way_out {
        cx.warn(function.name, Warning::EndlessRecursion { call }, hint(Advice::AddBaseCase));
    }
}

#[test]
fn examples() {
    use crate::examples::AT_TOP_LEVEL;
    AT_TOP_LEVEL.warns(
        minic_diagnostics::Code::EndlessRecursion,
        &[
            ("int f(int k) { return k * f(k - 1); }", ""),
            ("void f(int k) { if (k > 0) f(k - 1); else f(k + 1); }", ""),
            (r#"void f(int k) { if (k == 0) puts("go"); f(k - 1); if (k == 0) return; }"#, ""),
        ],
    );
    AT_TOP_LEVEL.leaves_alone(&[
        "int f(int k) { return k ? k * f(k - 1) : 1; }",
        "int f(int k) { return k == 0 || f(k - 1); }",
        "void f(int k) { while (k > 9) return; f(k + 1); }",
        "void f(int k) { if (k > 0) f(k - 1); for (n = 0; n < k; n++) f(n); }",
        "void f(void) { if (getchar() == 'q') exit(0); f(); }",
        "void f(void) { if (getchar() == 'q') show(); f(); }",
    ]);
    AT_TOP_LEVEL
        .leaves_alone(&["void f(int k) { if (k) goto end; f(k); end: ; }", "void f(void) { for (;;) if (n++) f(); }"]);
}
