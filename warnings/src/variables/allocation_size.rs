//! `double *v = malloc(n * sizeof(int));`
//!
//! A size that is larger than needed only wastes memory, so it gets no warning. That of a pointer is wrong for a struct anyway.

use minic_ast::BinaryOp;
use minic_typed::types::{Kind, Type};
use minic_typed::{Expr, NodeKind};

use crate::context::Context;
use crate::messages::Warning;
use crate::report::write;
use crate::shapes::{Call, Shape, parts};
use crate::terms::integer;
use crate::walk::Site;

/// `site` is the size of `measured`.
pub(crate) fn check<'a>(cx: &mut Context<'a>, site: &Site<'_, 'a>, measured: Type) {
    let Some(pointee) = allocated_type(cx, site).map(|ty| cx.types.element(ty).unqualified()) else { return };
    let Some((has, needs)) = cx.types.bytes(measured).zip(cx.types.bytes(pointee)) else { return };
    let is_record = cx.types.kind(pointee) == Kind::Struct;
    let is_its_pointer = is_record && cx.types.pointee(measured).map(Type::unqualified) == Some(pointee);
    // `2 * sizeof(int)` may add up the members.
    let product = site.around().take_while(|&outer| is_in_product(outer)).last().unwrap_or(site.expr);
    let factors =
        parts(product, is_in_product).filter(|&part| !is_in_product(part)).filter_map(|factor| integer(cx, factor));
    let is_sum = is_record && factors.fold(1, i128::saturating_mul) == needs.into();
    let span = site.expr.span();
    if (has < needs && !is_sum || is_its_pointer) && !cx.has_finding(span) {
        cx.warn(
            span,
            Warning::AllocationSize { measured, pointee },
            write(span, &format!("sizeof({})", cx.types.spell(pointee))),
        );
    }
}

/// What the memory is for, if `site` is the only `sizeof` in the size that `malloc` or its like gets.
pub(super) fn allocated_type<'a>(cx: &Context<'a>, site: &Site<'_, 'a>) -> Option<Type> {
    let mut around = site.around().skip_while(|&outer| is_in_product(outer));
    let call = Call::of(cx, around.next()?).filter(|call| matches!(call.name, "malloc" | "calloc" | "realloc"))?;
    let sizes = call
        .arguments
        .iter()
        .flat_map(|&argument| parts(argument, is_in_product))
        .filter(|part| matches!(part.kind(), NodeKind::SizeOf(..)));
    let converted = around
        .find(|outer| !matches!(outer.kind(), NodeKind::Group))
        .filter(|outer| matches!(outer.kind(), NodeKind::Convert { .. }))?;
    cx.types.pointee(converted.ty()).filter(|_| sizes.count() == 1)
}

fn is_in_product(expr: Expr<'_>) -> bool {
    matches!(expr.kind(), NodeKind::Binary(BinaryOp::Multiply, ..) | NodeKind::Convert { .. } | NodeKind::Group)
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::AllocationSize,
        &[
            ("list = malloc(sizeof(struct node *));", "list = malloc(sizeof(struct node));"),
            ("double *k = malloc(n * sizeof(int)); *k = 1;", "double *k = malloc(n * sizeof(double)); *k = 1;"),
            (
                "int **k = (int **) calloc(n, sizeof(int)); *k = q;",
                "int **k = (int **) calloc(n, sizeof(int *)); *k = q;",
            ),
            ("q = realloc(q, sizeof(char) * (n + 1));", "q = realloc(q, sizeof(int) * (n + 1));"),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "p = malloc(sizeof(int)); void *k = malloc(sizeof(int)); free(k); q = malloc(n * sizeof *q); q = malloc(sizeof(unsigned));",
        "int (*k)[3] = malloc(n * 3 * sizeof(int)); free(k); list = malloc(sizeof(struct node) + n * sizeof(int));",
        "struct two { int a, b; } *k = malloc(n * 2 * sizeof(int)); free(k);",
    ]);
}
