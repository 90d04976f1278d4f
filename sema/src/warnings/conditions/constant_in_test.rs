//! `day == 6 || 7`

use minic_ast::{Binary, Expr};
use minic_diagnostics::{Edit, Span};

use crate::advice::{Advice, is_comparison};
use crate::context::Context;
use crate::report::guess;
use crate::scopes::Meaning;
use crate::warnings::Warning;
use crate::warnings::shapes::{as_comparison, is_plain, operands, operator_of};
use crate::warnings::terms::constant;

/// `chain` has `&&` or `||`.
pub(crate) fn check(cx: &mut Context, chain: &Binary<'_>) {
    for (position, (left, step)) in operands(chain).zip(chain.rest).enumerate() {
        let follows_comparison = operator_of(left.ungrouped()).is_some_and(is_comparison);
        // `ready && 1` and `ready || 0` may be there on purpose, to switch a test on or off.
        let Some(value) = written_constant(cx, step.operand).filter(|&value| follows_comparison || value > 1.0) else {
            continue;
        };
        let constants = chain.rest[position..].iter().take_while(|step| written_constant(cx, step.operand).is_some());
        let start = as_comparison(left).filter(|&(subject, ..)| is_plain(cx, subject));
        let start =
            start.map(|(subject, _, value)| Span::new(subject.span().start, value.span().start).text(cx.source));
        let edits = constants.filter_map(|step| Some(Edit::new(Span::at(step.operand.span().start), start?)));
        let fix = guess(Advice::CompareEach, Vec::from_iter(edits));
        return cx.warn(step.operand.span(), Warning::ConstantInTest { is_true: value != 0.0 }, fix);
    }
}

/// A macro such as `DEBUG` does not count.
fn written_constant(cx: &Context, expr: Expr<'_>) -> Option<f64> {
    let is_written = match expr {
        Expr::Name(&name) => cx.symbol_of(name).is_some_and(|symbol| matches!(symbol.meaning, Meaning::Constant(_))),
        Expr::Integer(literal) | Expr::Character(literal) => literal.is_written(),
        _ => false,
    };
    is_written.then(|| constant(cx, expr))?
}

#[test]
fn examples() {
    use crate::warnings::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::ConstantInTest,
        &[
            ("if (n == 1 || 2) show();", "if (n == 1 || n == 2) show();"),
            ("if (c != 'a' && 'e' && 'i') show();", "if (c != 'a' && c != 'e' && c != 'i') show();"),
            ("if (n == RED || GREEN) show();", "if (n == RED || n == GREEN) show();"),
            ("if (n == (1 || 2)) show();", ""),
        ],
    );
    IN_FUNCTION.leaves_alone(&["if (n && 1 || m || 0) show();", "if (n > 0 && SIZE) show();"]);
}
