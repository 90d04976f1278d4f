//! `*` and `&` can also start an operand. So if the `;` or `,` before one is lost, the text still parses.

use minic_ast::{BinaryOp, Expr, UnaryOp};
use minic_diagnostics::{Edit, Span};

use super::{Advice, LikelyCause};
use crate::context::Context;
use crate::report::{Report, guess, safe};
use crate::value::{Known, Operand};
use minic_lexer::layout;

/// The report of a lost separator, if that explains why the operator at `found` does not take its operands.
pub(super) fn missing_before(
    cx: &mut Context,
    found: Span,
    operator: BinaryOp,
    left: Operand,
    right: Operand,
) -> Option<Report> {
    // A compound assignment such as `*=` starts no operand.
    cx.tree.binary_before(right.span)?;
    let (gap, argument) = (Span::at(left.span.end), cx.tree.argument_at(left.span));
    let follows_format = argument.is_some() && matches!(left.known, Known::Text(_));
    let follows_address = argument.is_some() && cx.tree.first_operator(left.span) == Some(UnaryOp::AddressOf);
    let comma = |gaps: &[Span]| {
        let edits: Vec<Edit> = gaps.iter().map(|&gap| Edit::new(gap, ",")).collect();
        Some(Report::new(*gaps.first()?, LikelyCause::MissingComma { found }).with_fix(safe(Advice::Add(","), edits)))
    };
    let report = match operator {
        BinaryOp::Multiply if layout::has_line_break(cx.source, gap.cover(found)) && found.end == right.span.start => {
            let fix = safe(Advice::Add(";"), [Edit::new(gap, ";")]);
            Report::new(gap, LikelyCause::MissingSemicolon { found }).with_fix(fix)
        }
        BinaryOp::Multiply if follows_format => comma(&[gap])?,
        // `scanf("%d %d %d", &a &b &c)`
        BinaryOp::BitAnd if follows_format || follows_address && right.has_address => {
            let Expr::Binary(chain) = cx.tree.first_to_start_before(right.span)? else { return None };
            let operands = [chain.first].into_iter().chain(chain.rest.iter().map(|step| step.operand));
            comma(&Vec::from_iter(operands.take(chain.rest.len()).map(|left| Span::at(left.span().end))))?
        }
        // `printf("%d" % n)`, as in Python.
        BinaryOp::Remainder if follows_format => {
            let fix = guess(Advice::Write(",".into()), [Edit::new(found, ",")]);
            return Some(Report::new(found, LikelyCause::PercentAfterFormat).with_fix(fix));
        }
        _ => return None,
    };
    // What follows was not meant to be read.
    cx.tree.first_to_start_before(right.span).inspect(|&chain| cx.mark_all_used_and_assigned(chain));
    Some(report)
}
