//! `scanf("%d", &n); scanf("%c", &c);`
//!
//! Some read the line end on purpose, into a variable that they then ignore. So the warning waits for its use.

use minic_ast::{Call, Expr, UnaryOp};
use minic_diagnostics::{Edit, Span};
use minic_typed::types::Number;

use crate::advice::Advice;
use crate::context::Context;
use crate::library::formats::{Format, Wanted};
use crate::report::guess;
use crate::scopes::SymbolId;
use crate::warnings::Warning;
use crate::warnings::shapes::{after_prefix, as_comparison, as_name};
use crate::warnings::terms::constant;
use crate::warnings::tracking::history::Point;

#[derive(Default)]
pub(crate) struct Leftover {
    /// The conversion that has left a line end, if nothing has been read since.
    left_by: Option<(Span, Point)>,
    caught: Option<Caught>,
}

/// A variable that holds the line end.
#[derive(Clone, Copy)]
struct Caught {
    variable: SymbolId,
    conversion: Span,
    left_by: Span,
    has_later_input: bool,
}

impl Leftover {
    /// A call may have read input.
    pub fn note_input(&mut self) {
        self.left_by = None;
        self.caught.iter_mut().for_each(|caught| caught.has_later_input = true);
    }

    pub fn is_caught(&self) -> bool {
        self.caught.is_some()
    }

    pub fn note_write(&mut self, symbol: SymbolId) {
        self.caught.take_if(|caught| caught.variable == symbol);
    }
}

/// `call` is of `scanf`.
pub(crate) fn check(cx: &mut Context, call: &Call<'_>, format: &Format) {
    let left_by = cx.notes.leftover.left_by.filter(|&(_, point)| cx.flow.has_passed(point));
    cx.notes.leftover.note_input();
    if let (Some((left_by, _)), Some(first)) = (left_by, format.conversions.first())
        && (format.text.starts_with(b"%c") || format.text.starts_with(b"%[^\n]"))
        // `"%c%d"` reads the rest of `7:30`.
        && !format.text.starts_with(b"%c%")
        && !cx.has_finding(call.span)
    {
        let target =
            call.arguments.get(format.first_argument).and_then(|&argument| after_prefix(argument, UnaryOp::AddressOf));
        match target.and_then(as_name).and_then(|name| cx.scopes.lookup(cx.key(name))) {
            Some(variable) => {
                cx.notes.leftover.caught =
                    Some(Caught { variable, conversion: first.span, left_by, has_later_input: false });
            }
            None => warn(cx, first.span, left_by),
        }
    }
    let last =
        format.conversions.last().filter(|last| format.places.last().is_some_and(|end| end.end == last.span.end));
    let number = last.filter(|last| matches!(last.wanted, Wanted::Number(number) if number != Number::Char));
    cx.notes.leftover.left_by = number.and_then(|number| Some((number.span, cx.flow.here()?)));
}

pub(crate) fn check_read(cx: &mut Context, symbol: SymbolId, read: Span) {
    let Some(caught) = cx.notes.leftover.caught.take_if(|caught| caught.variable == symbol) else { return };
    let test = cx.tree.exprs_around(read).get(1).copied().and_then(as_comparison);
    let is_blank =
        |expr: Expr<'_>| constant(cx, expr).is_some_and(|value| value == f64::from(b'\n') || value == f64::from(b' '));
    if !test.is_some_and(|(left, _, right)| is_blank(left) || is_blank(right)) {
        warn(cx, caught.conversion, caught.left_by);
    }
}

/// The symbol `first` and all later ones are about to end.
pub(crate) fn check_unread(cx: &mut Context, first: SymbolId) {
    let ends_function = cx.scopes.depth() == 1;
    let caught = cx.notes.leftover.caught.take_if(|caught| caught.variable >= first || ends_function);
    if let Some(caught) = caught.filter(|caught| !caught.has_later_input) {
        warn(cx, caught.conversion, caught.left_by);
    }
}

fn warn(cx: &mut Context, conversion: Span, left_by: Span) {
    let fix = guess(Advice::SkipBlanks, [Edit::new(Span::at(conversion.start), " ")]);
    cx.warn(conversion, Warning::LeftoverLineEnd { left_by }, fix);
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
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
