//! What an expression looks like, for the warnings that need more than its type.

use minic_ast::{Binary, BinaryOp, Expr, Name, Operator, StepKind, UnaryOp};
use minic_diagnostics::Span;
use minic_typed::types::Type;
use smallvec::{SmallVec, smallvec};

use crate::advice::is_comparison;
use crate::context::Context;

/// `expr`, and the parts of each expression that `is_entered`. The operand of `sizeof` does not run, and is left out.
pub(crate) fn parts<'e>(expr: Expr<'e>, is_entered: impl Fn(Expr<'e>) -> bool) -> impl Iterator<Item = Expr<'e>> {
    let mut pending: SmallVec<[Expr<'e>; 8]> = smallvec![expr];
    std::iter::from_fn(move || {
        let next = pending.pop()?;
        if is_entered(next) {
            let first_new = pending.len();
            each_operand(next, |operand| pending.push(operand));
            pending[first_new..].reverse();
        }
        Some(next)
    })
}

pub(crate) fn each_operand<'e>(expr: Expr<'e>, mut visit: impl FnMut(Expr<'e>)) {
    match expr {
        Expr::Assignment(node) => node.targets.iter().map(|target| target.place).chain([node.value]).for_each(visit),
        Expr::Conditional(node) => {
            node.arms.iter().flat_map(|arm| [arm.condition, arm.value]).chain([node.otherwise]).for_each(visit);
        }
        Expr::Binary(node) => operands(node).for_each(visit),
        Expr::Prefix(node) => visit(node.operand),
        Expr::Call(node) => {
            [node.callee].iter().filter(|_| node.name().is_none()).chain(node.arguments).copied().for_each(visit)
        }
        Expr::VaArg(node) => visit(node.list),
        Expr::Group(node) => visit(node.inner),
        Expr::Sequence(node) => node.parts.iter().copied().for_each(visit),
        Expr::Cast(cast) => visit(cast.operand),
        Expr::Postfix(access) => {
            visit(access.operand);
            for step in access.steps {
                if let StepKind::Index(index) = step.kind {
                    visit(index);
                }
            }
        }
        _ => {}
    }
}

pub(crate) fn operands<'e>(chain: &Binary<'e>) -> impl Iterator<Item = Expr<'e>> + Clone + use<'e> {
    [chain.first].into_iter().chain(chain.rest.iter().map(|step| step.operand))
}

/// The first operator of a chain. The others have the same precedence.
pub(crate) fn operator_of(expr: Expr<'_>) -> Option<BinaryOp> {
    if let Expr::Binary(chain) = expr { chain.rest.first().map(|step| step.operator.kind) } else { None }
}

/// `left operator right`, if `expr` has just one operator.
pub(crate) fn as_pair(expr: Expr<'_>) -> Option<(Expr<'_>, Operator<BinaryOp>, Expr<'_>)> {
    let Expr::Binary(&Binary { first, rest: [only], .. }) = expr else { return None };
    Some((first, only.operator, only.operand))
}

pub(crate) fn as_comparison(expr: Expr<'_>) -> Option<(Expr<'_>, Operator<BinaryOp>, Expr<'_>)> {
    as_pair(expr.ungrouped()).filter(|(_, operator, _)| is_comparison(operator.kind))
}

pub(crate) fn as_name(expr: Expr<'_>) -> Option<Name> {
    if let Expr::Name(&name) = expr.ungrouped() { Some(name) } else { None }
}

/// The operand of a prefix `operator`.
pub(crate) fn after_prefix(expr: Expr<'_>, operator: UnaryOp) -> Option<Expr<'_>> {
    match expr {
        Expr::Prefix(prefix) if prefix.operator.kind == operator => Some(prefix.operand),
        _ => None,
    }
}

/// The `++` or `--` that `expr` applies last, and the name that it changes, if that is only a name.
pub(crate) fn as_step(expr: Expr<'_>) -> Option<(Operator<UnaryOp>, Option<Name>)> {
    if let Expr::Prefix(prefix) = expr {
        let is_step = matches!(prefix.operator.kind, UnaryOp::Increment | UnaryOp::Decrement);
        return is_step.then(|| (prefix.operator, as_name(prefix.operand)));
    }
    let access = expr.as_postfix()?;
    let last = access.steps.last()?;
    let StepKind::Change(kind) = last.kind else { return None };
    Some((Operator { span: last.span, kind }, as_name(access.operand).filter(|_| access.steps.len() == 1)))
}

pub(crate) fn is_logical(expr: Expr<'_>) -> bool {
    matches!(operator_of(expr), Some(BinaryOp::And | BinaryOp::Or))
}

/// Whether its value is 0 or 1 because of its operator.
pub(crate) fn is_test(expr: Expr<'_>) -> bool {
    let expr = expr.ungrouped();
    is_logical(expr) || operator_of(expr).is_some_and(is_comparison) || after_prefix(expr, UnaryOp::Not).is_some()
}

/// Whether computing it surely changes nothing, so that computing it again gives the same value.
pub(crate) fn is_plain(cx: &Context, expr: Expr<'_>) -> bool {
    parts(expr, |_| true).all(|part| match part {
        Expr::Assignment(_) | Expr::Call(_) | Expr::VaArg(_) | Expr::Compound(_) | Expr::Error(_) => false,
        Expr::Name(_) => type_of_name(cx, part).is_none_or(|ty| !ty.is_volatile()),
        _ => as_step(part).is_none(),
    })
}

/// Whether both are written alike, blanks aside.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn are_alike(source: &str, a: Span, b: Span) -> bool {
    let first = |span: Span| source.as_bytes().get(span.start as usize);
    let signs = |span: Span| span.text(source).bytes().filter(|byte| !byte.is_ascii_whitespace());
    first(a) == first(b) && signs(a).eq(signs(b))
}

/// The operand at the start of `expr`, inside all its chains of operators.
pub(crate) fn first_leaf(mut expr: Expr<'_>) -> Expr<'_> {
    while let Expr::Binary(chain) = expr {
        expr = chain.first;
    }
    expr
}

pub(crate) fn last_leaf(mut expr: Expr<'_>) -> Expr<'_> {
    while let Expr::Binary(Binary { rest: [.., last], .. }) = expr {
        expr = last.operand;
    }
    expr
}

/// The type of `expr`, if it is a name that is declared.
pub(crate) fn type_of_name(cx: &Context, expr: Expr<'_>) -> Option<Type> {
    Some(cx.value_of(cx.scopes.lookup(cx.key(as_name(expr)?))?).ty)
}

/// Whether a macro stands just before `offset`. If it expands to nothing, a `;` there only looks like an empty body.
pub(crate) fn follows_macro(cx: &Context, offset: u32) -> bool {
    let end = cx.source[..offset as usize].trim_end().len() as u32;
    cx.macros.use_around(Span::new(end.saturating_sub(1), end)).is_some()
}
