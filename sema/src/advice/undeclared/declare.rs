//! Where to declare a variable that is not declared, and with what type.

use minic_ast::{AssignOp, Block, Expr, Item, Node, Specifier, Stmt, Target, UnaryOp, Variable};
use minic_diagnostics::{Edit, Span};
use minic_typed::types::{Kind, Type};

use super::UsedAs;
use crate::advice::{Advice, LikelyCause};
use crate::context::Context;
use crate::findings::OnRepeat;
use crate::report::{Report, guess, hint};
use crate::rules::{Role, basic_type};
use crate::scopes::Meaning;
use minic_lexer::layout;

/// How many of a function's first items are searched for a declaration to add the name to.
const MAX_ITEMS: usize = 64;

pub(super) fn suggest(cx: &mut Context, report: Report, used: &UsedAs<'_>) -> Report {
    let (name, text, ty) = (used.name.span, used.text, used.wanted.filter(|ty| !ty.is_error()).unwrap_or(Type::INT));
    // `*(p + 1)`
    let group = cx.tree.first_to_start_before(name).filter(|expr| matches!(expr, Expr::Group(_)));
    let is_pointer = group
        .and_then(|group| cx.tree.prefix_before(group.span()))
        .is_some_and(|star| star.kind == UnaryOp::Dereference);
    // An index, a `*` or a `%s` shows that it is an array.
    let (ty, rank) = match cx.types.kind(ty) {
        _ if used.indexes > 0 || is_pointer => {
            (Some(ty).filter(|&ty| cx.types.number(ty).is_some()).unwrap_or(Type::INT), used.indexes.max(1))
        }
        Kind::Array(element, _) => (element, 1),
        _ => (ty, 0),
    };
    if used.role != Role::Value || used.has_member || !is_easy_to_write(cx, ty) {
        return report.with_fix(hint(Advice::DeclareBefore(used.role)));
    }
    let text = text.to_owned() + &"[100]".repeat(rank);
    let before_name = cx.types.spell(ty) + if cx.types.pointee(ty).is_some() { "" } else { " " };
    let around = cx.tree.around(name);
    let body = enclosing_body(&around, name);
    let for_all_uses = match body.and_then(|body| Some((body, layout::written_first(cx.source, body.span, "{")?))) {
        Some((body, _)) if let Some(semicolon) = end_of_list(cx, body, name, ty) => {
            Edit::new(Span::at(semicolon.start), format!(", {text}"))
        }
        Some((_, brace)) => Edit::new(
            Span::at(brace.end),
            format!("{}{before_name}{text};", layout::margin_after(cx.source, brace.end)),
        ),
        None => Edit::new(Span::at(cx.tree.span().start), format!("{before_name}{text};\n")),
    };
    let (edit, on_repeat) = match reach_of_type_before(&around) {
        Some(reach) => (Edit::new(Span::at(name.start), before_name), OnRepeat::Widen(reach, for_all_uses)),
        None => (for_all_uses, OnRepeat::Nothing),
    };
    Report {
        on_repeat,
        ..report.with_fix(guess(if rank > 0 { Advice::DeclareArray } else { Advice::DeclareIt }, [edit]))
    }
}

/// The report for a variable that was declared in a block that has ended, if it was.
pub(super) fn after_its_block(cx: &mut Context, used: &UsedAs<'_>) -> Option<Report> {
    let (name, start) = (used.name.span, cx.tree.span().start);
    let bytes = name.start.saturating_sub(start) as usize;
    if used.role != Role::Value || super::similar::take_comparisons(cx, bytes) < bytes {
        return None;
    }
    let earlier = cx.tree.root().walk().nodes().take_while(|node| node.span().start < name.start);
    let declarations =
        earlier.filter_map(|node| if let Node::Item(item) = node { item.as_declaration() } else { None });
    let is_it =
        |variable: &&Variable<'_>| variable.declarator.name().is_some_and(|own| cx.key(own) == cx.key(used.name));
    let (list, variable) = declarations
        .filter_map(|list| Some((list, list.variables.iter().find(is_it)?)))
        .last()
        .filter(|(list, _)| list.span.end <= name.start)?;
    let report = Report::new(name, LikelyCause::OutOfScope { declaration: variable.declarator.name()?.span });
    let (around, declarator) = (cx.tree.around(name), variable.declarator.span()?);
    let brace = enclosing_body(&around, name).and_then(|body| layout::written_first(cx.source, body.span, "{"));
    // An assignment starts a new use of the name, which needs a declaration of its own.
    let can_move =
        reach_of_type_before(&around).is_none() && list.variables.len() == 1 && variable.declarator.sizes().is_empty();
    let Some(brace) = brace.filter(|_| can_move) else { return Some(suggest(cx, report, used)) };
    let head = Span::new(list.span.start, declarator.end).text(cx.source);
    let outside = Edit::new(Span::at(brace.end), format!("{}{head};", layout::margin_after(cx.source, brace.end)));
    let end = if variable.initializer.is_some() { variable.declarator.name()?.span.start } else { list.span.end };
    Some(report.with_fix(guess(Advice::DeclareOutside, [outside, Edit::new(Span::new(list.span.start, end), "")])))
}

fn enclosing_body<'a>(around: &[Node<'a>], name: Span) -> Option<Block<'a>> {
    let body = around
        .iter()
        .find_map(|node| if let Node::Item(Item::Function(function)) = node { Some(function.body) } else { None });
    body.filter(|body| body.span.contains(name))
}

/// Whether `ty` is a named type with no `const`, or a pointer to one.
fn is_easy_to_write(cx: &Context, ty: Type) -> bool {
    match cx.types.kind(ty) {
        Kind::Pointer(inner) => is_easy_to_write(cx, inner),
        Kind::Array(..) | Kind::Function(_) => false,
        _ => !ty.is_const() && cx.types.record(ty).is_none_or(|record| record.title.is_some()),
    }
}

/// If a type before the name would make `x = 1;` a declaration, where its scope would end.
fn reach_of_type_before(around_name: &[Node<'_>]) -> Option<u32> {
    let [Node::Expr(name), Node::Expr(Expr::Assignment(assignment)), Node::Item(item), outside @ ..] = around_name
    else {
        return None;
    };
    let [Target { place, operator }] = assignment.targets else { return None };
    let is_plain = place.span() == name.span() && operator.kind == AssignOp::Assign;
    match outside.first() {
        _ if !is_plain || !matches!(item, Item::Statement(Stmt::Expression(_))) => None,
        Some(Node::Item(Item::Statement(Stmt::Block(block)))) => Some(block.span.end),
        Some(Node::Item(Item::Statement(Stmt::For(header)))) if header.init.span() == item.span() => {
            Some(header.span.end)
        }
        Some(_) => None,
        None => Some(u32::MAX),
    }
}

/// The `;` of one of the first declarations in `body`, if it comes before `name` and declares variables of `ty`.
fn end_of_list(cx: &Context, body: Block<'_>, name: Span, ty: Type) -> Option<Span> {
    let earlier = body.items.iter().take(MAX_ITEMS).take_while(|item| item.span().end <= name.start);
    let mut lists = earlier.filter_map(|item| item.as_declaration()).filter(|list| !list.variables.is_empty());
    let list = lists.find(|list| match list.specifiers.only() {
        Some(Specifier::Name(word)) => cx.symbol_of(word).is_some_and(|symbol| symbol.meaning == Meaning::Type(ty)),
        _ => {
            let keyword = |word| if let Specifier::Keyword(_, keyword) = word { Some(keyword) } else { None };
            list.specifiers.iter().map(keyword).collect::<Option<Vec<_>>>().and_then(|words| basic_type(&words))
                == Some(ty)
        }
    })?;
    layout::written_last(cx.source, list.span, ";")
}
