//! `scanf("%d", &n); scanf("%c", &c);`
//!
//! Some read the line end on purpose, into a variable that they then ignore. So the warning waits for its use.

use minic_diagnostics::{Edit, Span};
use minic_typed::NodeKind;
use minic_typed::formats::Wanted;
use minic_typed::types::Number;

use crate::context::Context;
use crate::format::Format;
use crate::graph::{Access, End, Facts, Graph, Position, Step, Use};
use crate::library::Callee;
use crate::messages::{Advice, Warning};
use crate::report::guess;
use crate::shapes::{Call, Shape};

/// The fact that a line end is still unread.
const LEFT: u64 = 1;
/// The use of the variable is looked for in so many steps.
const MAX_STEPS: usize = 2000;

pub(crate) fn check<'a>(cx: &mut Context<'a>, graph: &Graph<'a>) {
    let scan = |step: &Step<'a>| if let Step::Call(call, Callee::Scanf) = *step { Call::of(cx, call) } else { None };
    let catches = |call: Call<'_>| call.first_string().is_some_and(catches_line_end);
    let apply = |step: &Step<'a>, facts: &mut Facts| match scan(step) {
        Some(call) if ends_in_number(cx, call) => facts.set(LEFT),
        Some(call) if catches(call) => facts.fail(LEFT),
        _ if may_read(step) => facts.clear(LEFT),
        _ => {}
    };
    let (mut last_number, mut found) = (None, Vec::new());
    graph.solve(apply, |position, step, facts| {
        let Some(call) = scan(step) else { return };
        if facts.sure() & LEFT != 0
            && catches(call)
            && !cx.has_finding(call.span)
            && !is_on_purpose(graph, position, call)
        {
            found.extend(last_number.map(|earlier| (call, earlier)));
        }
        last_number = ends_in_number(cx, call).then_some(call).or(last_number);
    });
    for (call, earlier) in found {
        let first =
            Format::of(cx, call).and_then(|format| format.places(cx).exact(format.conversions.first()?.bytes.clone()));
        let last = Format::of(cx, earlier)
            .and_then(|format| format.places(cx).exact(format.conversions.last()?.bytes.clone()));
        if let Some((conversion, left_by)) = first.zip(last) {
            cx.warn(
                conversion,
                Warning::LeftoverLineEnd { left_by },
                guess(Advice::SkipBlanks, [Edit::new(Span::at(conversion.start), " ")]),
            );
        }
    }
}

fn may_read(step: &Step<'_>) -> bool {
    matches!(step, Step::Call(_, Callee::Scanf | Callee::TakesInput | Callee::Own))
}

/// `"%c%d"` reads the rest of `7:30`.
pub(crate) fn catches_line_end(format: &[u8]) -> bool {
    format.starts_with(b"%c") && !format.starts_with(b"%c%") || format.starts_with(b"%[^\n]")
}

fn ends_in_number<'a>(cx: &Context<'a>, scanf: Call<'a>) -> bool {
    Format::of(cx, scanf).is_some_and(|Format { conversions, text, .. }| {
        conversions.last().is_some_and(|last| {
            last.bytes.end == text.len() && matches!(last.wanted, Wanted::Number(number) if number != Number::Char)
        })
    })
}

/// Whether the variable that the `scanf` at `position` fills only takes the line end out of the way.
fn is_on_purpose(graph: &Graph<'_>, position: Position, scanf: Call<'_>) -> bool {
    let address = scanf
        .arguments
        .get(1)
        .map(|target| target.bare())
        .filter(|target| matches!(target.kind(), NodeKind::AddressOf));
    let Some(own) = address.and_then(|address| address.before().as_name()) else { return false };
    let mut has_later_input = false;
    let verdict = graph.steps[position + 1..].iter().take(MAX_STEPS).find_map(|step| {
        has_later_input |= may_read(step);
        match *step {
            Step::Read(Access { variable, .. }, how) if variable == own => {
                Some([b'\n', b' '].iter().any(|&blank| how == Use::Compared(blank.into())))
            }
            _ if step.changed() == Some(own) => Some(true),
            Step::End(End::Brace) => Some(has_later_input),
            _ => None,
        }
    });
    verdict.unwrap_or(true)
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::LeftoverLineEnd,
        &[
            (
                r#"if (scanf("%d", &n) != 1) return; scanf("%c", &c);"#,
                r#"if (scanf("%d", &n) != 1) return; scanf(" %c", &c);"#,
            ),
            (r#"scanf("%d", &n); scanf("%c", &c);"#, r#"scanf("%d", &n); scanf(" %c", &c);"#),
            (
                r#"scanf("%lf", &x); puts("?"); scanf("%c", &c); scanf("%d", &n); m = c;"#,
                r#"scanf("%lf", &x); puts("?"); scanf(" %c", &c); scanf("%d", &n); m = c;"#,
            ),
            (r#"scanf("%d", &n); scanf("%[^\n]", s);"#, r#"scanf("%d", &n); scanf(" %[^\n]", s);"#),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        r#"scanf("%d", &n); scanf("%c%d", &c, &m);"#,
        r#"scanf("%d", &n); getchar(); scanf("%c", &c);"#,
        r#"scanf("%d%*c", &n); scanf("%c", &c); scanf("%d%c", &n, &c);"#,
        r#"scanf("%d", &n); scanf("%c", &c); scanf("%c", &c); m = c;"#,
        r#"scanf("%d", &n); scanf("%c", &c); fgets(s, 9, stdin);"#,
        r#"scanf("%d", &n); scanf("%c", &c); if (c == '\n') show();"#,
        r#"if (m) scanf("%d", &n); else scanf("%c", &c);"#,
    ]);
}
