//! The part of the walk that goes through an expression.

use minic_ast::BinaryOp;
use minic_typed::types::Type;
use minic_typed::{Expr, Node, NodeKind};

use crate::conditions::*;
use crate::context::Context;
use crate::expressions::*;
use crate::format::Format;
use crate::formats::*;
use crate::shapes::{Call, Pair, Shape, chain};
use crate::terms::truth;
use crate::variables::*;
use crate::walk::Site;

/// `expr` is no part of a larger expression.
pub(super) fn full_expression<'a>(cx: &mut Context<'a>, expr: Expr<'a>) {
    nodes(cx, expr, None);
    if std::mem::take(&mut cx.has_inner_step) {
        unordered_change::check(cx, expr);
    }
}

pub(super) fn skipped_if<'a>(cx: &mut Context<'a>, is_skipped: bool, visit: impl FnOnce(&mut Context<'a>)) {
    let before = cx.is_skipped;
    cx.is_skipped |= is_skipped;
    visit(cx);
    cx.is_skipped = before;
}

/// The functions of this recursion do little else, so that deep nesting fits on the stack.
fn nodes<'a>(cx: &mut Context<'a>, whole: Expr<'a>, outer: Option<&Site<'_, 'a>>) {
    for (position, node) in whole.0.iter().enumerate() {
        if plain_node(cx, node, Expr(&whole.0[..=position])) {
            continue;
        }
        let site = Site { expr: Expr(&whole.0[..=position]), whole, outer };
        match &node.kind {
            NodeKind::Binary(_, right, _) => nodes(cx, *right, Some(&site)),
            _ => visit_operands(cx, &site),
        }
        other_node(cx, &site);
    }
}

/// Returns `false` for a node that has operands, or needs to know what is around it. `expr` ends in the node.
fn plain_node<'a>(cx: &mut Context<'a>, node: &Node<'a>, expr: Expr<'a>) -> bool {
    match node.kind {
        NodeKind::Name(id) => cx.update(id, |usage| usage.mentions += 1),
        NodeKind::Constant => long_character::check(cx, node.span),
        NodeKind::Convert { is_cast: false } if node.ty != Type::BOOL => conversion(cx, expr, expr.before()),
        NodeKind::Load | NodeKind::Decay | NodeKind::AddressOf | NodeKind::Member(_) | NodeKind::Dereference => {}
        NodeKind::String(_) | NodeKind::Zero | NodeKind::RightSide | NodeKind::Unary(_) | NodeKind::VaArg => {}
        NodeKind::Convert { .. } | NodeKind::Group | NodeKind::Error => {}
        _ => return false,
    }
    true
}

fn visit_operands<'a>(cx: &mut Context<'a>, site: &Site<'_, 'a>) {
    let was_skipped = cx.is_skipped;
    match *site.expr.kind() {
        NodeKind::Logical(operator, right, _) => {
            cx.is_skipped |= truth(site.expr.before()) == Some(operator == BinaryOp::Or);
            nodes(cx, right, Some(site));
        }
        NodeKind::SizeOf(_, Some(measured)) => {
            cx.is_skipped = true;
            nodes(cx, measured, Some(site));
        }
        NodeKind::Conditional(arms, otherwise) => conditional(cx, site, arms, otherwise),
        NodeKind::Offset(_, only)
        | NodeKind::Difference(only)
        | NodeKind::Comma(only)
        | NodeKind::Assign { place: only, .. } => nodes(cx, only, Some(site)),
        NodeKind::Call(arguments) => arguments.iter().for_each(|&argument| nodes(cx, argument, Some(site))),
        NodeKind::Compound(_, values) => values.iter().for_each(|initial| nodes(cx, initial.value, Some(site))),
        _ => {}
    }
    cx.is_skipped = was_skipped;
}

fn conditional<'a>(cx: &mut Context<'a>, site: &Site<'_, 'a>, arms: &[minic_typed::Arm<'a>], otherwise: Expr<'a>) {
    for arm in arms {
        nodes(cx, arm.condition, Some(site));
        skipped_if(cx, truth(arm.condition) == Some(false), |cx| nodes(cx, arm.value, Some(site)));
        cx.is_skipped |= truth(arm.condition) == Some(true);
    }
    nodes(cx, otherwise, Some(site));
}

fn other_node<'a>(cx: &mut Context<'a>, site: &Site<'_, 'a>) {
    let left = site.expr.before();
    match *site.expr.kind() {
        NodeKind::Change { .. } => cx.has_inner_step |= site.outer.is_some() || site.expr.0.len() < site.whole.0.len(),
        NodeKind::Binary(operator, right, sign) | NodeKind::Logical(operator, right, sign) => {
            operation(cx, site, Pair { left, operator, sign, right })
        }
        NodeKind::Offset(_, right) => {
            index_out_of_bounds::check(cx, site, right);
            string_plus_number::check(cx, site, right);
        }
        NodeKind::Call(_) if let Some(call) = Call::of(cx, site.expr) => {
            if let Some(format) = Format::of(cx, call) {
                format_mismatch::check(cx, call, &format);
                string_too_long::check_format(cx, &format);
            }
            string_too_long::check(cx, call);
        }
        NodeKind::Assign { steps: [], .. } => precedence::check_read_character(cx, site),
        NodeKind::Assign { steps, .. } => {
            let mut operators = steps
                .iter()
                .filter_map(|step| if let NodeKind::Binary(operator, ..) = step.kind { Some(operator) } else { None });
            match operators.next() {
                Some(BinaryOp::Divide | BinaryOp::Remainder) => division_by_zero::check(cx, left),
                operator => cx.works_on_bits |= operator.is_some_and(caret_as_power::is_for_bits),
            }
            conversion(cx, Expr(steps), left);
        }
        NodeKind::Comma(_) => {
            no_effect::check_before_comma(cx, site);
            never_read::note_discarded(cx, left);
        }
        NodeKind::Conditional(arms, otherwise) => macro_grouping::check_conditional(cx, arms, otherwise),
        NodeKind::SizeOf(ty, measured) => {
            measured.into_iter().for_each(|measured| size_of_pointer::check(cx, site, measured));
            allocation_size::check(cx, site, ty);
        }
        _ => {}
    }
}

/// C converts the result of `expr`. For `+=` and its like, `value` is the right side, and not all that is converted.
fn conversion<'a>(cx: &mut Context<'a>, expr: Expr<'a>, value: Expr<'a>) {
    if expr.ty() != Type::BOOL
        && let Some((from, to)) = cx.types.number(expr.before().ty()).zip(cx.types.number(expr.ty()))
        && to.is_integer()
    {
        float_to_int::check(cx, value, from, to);
        integer_overflow::check(cx, expr.before(), to);
    }
}

fn operation<'a>(cx: &mut Context<'a>, site: &Site<'_, 'a>, pair: Pair<'a>) {
    use BinaryOp::*;
    macro_grouping::check(cx, pair);
    match pair.operator {
        Add | Subtract | Multiply => overflowing_constant::check(cx, pair),
        Divide => {
            division_by_zero::check(cx, pair.right);
            integer_division::check(cx, site, pair);
        }
        Remainder => {
            division_by_zero::check(cx, pair.right);
            precedence::check_negation(cx, pair);
        }
        ShiftLeft | ShiftRight => {
            cx.works_on_bits = true;
            overflowing_constant::check(cx, pair);
        }
        BitAnd | BitOr | BitXor if site.ends_chain(pair.operator) => {
            cx.works_on_bits |= pair.operator != BitXor;
            caret_as_power::check(cx, site);
            precedence::check_bits(cx, site.expr);
        }
        And | Or if site.ends_chain(pair.operator) => {
            let chain = chain(site.expr);
            constant_in_test::check(cx, &chain);
            fixed_condition::check_tests(cx, &chain, pair.operator);
        }
        BitAnd | BitOr | BitXor | And | Or => {}
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
            if cx.types.pointee(pair.left.ty()).is_some() {
                strings_compared::check(cx, pair);
                pointer_against_character::check(cx, pair);
            }
            fixed_condition::check_comparison(cx, pair);
            if pair.left.operator().is_some_and(BinaryOp::is_comparison) && site.ends_chain(pair.operator) {
                chained_comparison::check(cx, site.expr);
            }
            precedence::check_negation(cx, pair);
        }
    }
}
