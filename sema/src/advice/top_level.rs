//! Why a statement stands outside any function.

use minic_ast::{Expr, ExprStmt, Item, Name, Node, Stmt};
use minic_diagnostics::{Code, Edit, Span};

use super::{Advice, Clues, LikelyCause};
use crate::context::Context;
use crate::report::{Report, safe};
use crate::rules::Problem;
use minic_lexer::layout;

/// How many of a prototype's parameters an undeclared name is compared with.
const MAX_COMPARED: usize = 256;

/// What the advice needs to know of the earlier top-level items.
#[derive(Default)]
pub(crate) struct PreviousItems {
    pub count: usize,
    last_body: Span,
    /// Whether a statement has stood outside any function since that body. Those after it have the same cause.
    has_statement: bool,
    /// The last item, if it is a prototype, and its parameters.
    pub prototype: Option<Span>,
    parameters: Vec<Name>,
}

impl PreviousItems {
    pub fn add(&mut self, item: Item<'_>) {
        (self.count, self.prototype) = (self.count + 1, None);
        match item {
            Item::Function(function) => (self.last_body, self.has_statement) = (function.body.span, false),
            _ if let Some(prototype) = item.signature() => {
                self.prototype = Some(item.span());
                self.parameters.clear();
                self.parameters.extend(prototype.parameters().iter().filter_map(|it| it.declarator.name()));
            }
            Item::Statement(statement) => self.has_statement |= !matches!(statement, Stmt::Empty(_)),
            _ => {}
        }
    }

    pub fn clues(&self) -> Clues<'_> {
        Clues { previous: self, comparisons: 0, commas: Vec::new(), last_with_repeat: None }
    }
}

pub(super) fn advise(cx: &mut Context, span: Span, problem: Problem) -> Option<Report> {
    let previous = cx.clues.previous;
    match problem {
        _ if report_if_after_prototype(cx, span, None) => None,
        Problem::ReturnOutside => Some(Report::new(span, problem)),
        _ if previous.has_statement => None,
        Problem::SemicolonOutside => {
            let fix = safe(Advice::RemoveIt, [Edit::new(layout::written_first(cx.source, span, ";")?, "")]);
            Some(Report::new(span, problem).with_fix(fix).with_lenient_code(Code::LenientPunctuation))
        }
        _ if cx.damage.overlaps(Span::new(previous.last_body.end.saturating_sub(1), span.end)) => None,
        _ if let Some(semicolon) = header_before_body(cx) => {
            Some(Report::new(layout::first_line(cx.source, span), LikelyCause::BodyAfterPrototype { semicolon }))
        }
        _ => {
            let last_brace = layout::written_last(cx.source, previous.last_body, "}");
            Some(Report::new(layout::first_line(cx.source, span), Problem::StatementOutside { last_brace }))
        }
    }
}

/// The `;` of a prototype just before the current statement. An assignment is more likely meant for a global variable.
fn header_before_body(cx: &Context) -> Option<Span> {
    let is_assignment = matches!(
        cx.tree.root(),
        Node::Item(Item::Statement(Stmt::Expression(ExprStmt { expr: Expr::Assignment(_), .. })))
    );
    layout::written_last(cx.source, cx.clues.previous.prototype.filter(|_| !is_assignment)?, ";")
}

/// `int f(int n); { … }` is a prototype and a block. If that explains the problem at `outside`, this reports the `;`.
/// It explains an `undeclared` name only if that is a parameter.
pub(super) fn report_if_after_prototype(cx: &mut Context, outside: Span, undeclared: Option<Name>) -> bool {
    let PreviousItems { prototype: Some(prototype), parameters, .. } = cx.clues.previous else { return false };
    let is_parameter = |name| parameters.iter().take(MAX_COMPARED).any(|&parameter| cx.key(parameter) == cx.key(name));
    let explains =
        matches!(cx.tree.root(), Node::Item(Item::Statement(Stmt::Block(_)))) && undeclared.is_none_or(is_parameter);
    if let Some(semicolon) = layout::written_last(cx.source, *prototype, ";").filter(|_| explains) {
        let fix = safe(Advice::RemoveIt, [Edit::new(semicolon, "")]);
        cx.report(
            Report::new(semicolon, LikelyCause::SemicolonBeforeBody { outside }).once_for(semicolon).with_fix(fix),
        );
    }
    explains
}
