//! `for (i = 0; …; i++)` inside another `for` that counts with `i`.

use minic_typed::Expr;
use rustc_hash::FxHashSet;

use crate::context::Context;
use crate::counting::Counting;
use crate::counting::first_value;
use crate::graph::Graph;
use crate::messages::{Advice, Warning};
use crate::report::hint;

/// Each loop is compared with so many of those around it.
const MAX_OUTER: usize = 8;

/// `countings` has one entry for each loop of the graph.
pub(crate) fn check(cx: &mut Context, graph: &Graph<'_>, countings: &[Option<Counting<'_>>]) {
    let in_header = |number: usize| countings[number].as_ref().filter(|_| graph.loops[number].node.step.is_some());
    let mut reported = FxHashSet::default();
    for (number, own) in graph.loops.iter().enumerate() {
        let Some(inner) = in_header(number) else { continue };
        let mut around =
            graph.loops_from(number).skip(1).take(MAX_OUTER).filter_map(|outer| Some((outer, in_header(outer)?)));
        let Some((number, outer)) = around.find(|(_, outer)| outer.counter == inner.counter) else { continue };
        // `for (; i < n; i++)` goes on from where the outer loop is, on purpose.
        let starts_again = match inner.start {
            Some(start) => start.constant().is_some(),
            // `for (j = 0; i < n; i++)`
            None => {
                own.first_part.and_then(first_value).is_some()
                    && inner.bound.is_some()
                    && own.node.step.map(Expr::span) == Some(inner.step)
            }
        };
        if starts_again && outer.bound.is_some() && graph.is_closed(cx, &graph.loops[number]) && reported.insert(number)
        {
            cx.warn(
                inner.step,
                Warning::SharedCounter { counter: inner.name, outer: outer.step },
                hint(Advice::OwnCounter),
            );
        }
    }
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    let wrong = [
        ("for (n = 0; n < 2; n++) { show(); for (n = 0; n < 3; n++) show(); }", ""),
        ("for (n = 0; n < 2; n++) for (m = 0; n < 3; n++) show();", ""),
    ];
    IN_FUNCTION.warns(minic_diagnostics::Code::SharedCounter, &wrong);
    IN_FUNCTION.leaves_alone(&[
        "for (int i = 0; i < 2; i++) for (int i = 0; i < 3; i++) show();",
        "for (n = 0; n < 9; n++) for (; s[n] == ' '; n++) show();",
        "for (n = 0; n < 9; n++) for (n; n < 5; n++) show();",
        "for (n = 0; n < 9; n++) if (ask()) { for (n = 0; n < 3; n++) show(); break; }",
    ]);
}
