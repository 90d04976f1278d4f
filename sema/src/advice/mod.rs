//! Finds the likely cause of a problem, and a suggestion. Advice may guess.

mod arguments;
mod assignments;
mod calls;
mod comma_indexes;
mod declarations;
mod enclosing;
mod members;
mod messages;
mod operators;
mod separators;
mod top_level;
mod undeclared;
mod values;

use minic_ast::{Expr, Item, Name, Node, Stmt};
use minic_diagnostics::{Code, Edit, Span};
use minic_lexer::spelling;

pub(crate) use self::comma_indexes::{blame_comma_index, note_comma_index};
pub(crate) use self::enclosing::Enclosure;
pub(crate) use self::messages::{Advice, Foreign, LikelyCause};
pub(crate) use self::operators::call_instead;
pub(crate) use self::top_level::PreviousItems;
pub(crate) use self::undeclared::point_at_late_declarations;
use crate::context::Context;
use crate::findings::Cause;
use crate::report::{Report, guess, write};
use crate::rules::{Problem, Purpose, Subject};
use crate::value::Operand;
use minic_lexer::layout;

/// What the advice knows, besides the tree and the declarations, while one top-level item is checked.
pub(crate) struct Clues<'a> {
    previous: &'a PreviousItems,
    /// How many names have been compared with misspelt ones.
    comparisons: usize,
    /// The commas in indexes such as `table[i, j]`.
    commas: Vec<Span>,
    /// The last declaration that got a suggestion for a repeated name.
    last_with_repeat: Option<Span>,
}

impl Clues<'_> {
    /// A trial of a repair needs no suggestions, so it compares few names.
    pub fn for_trial(self) -> Self {
        Self { comparisons: usize::MAX / 2, ..self }
    }
}

/// The report for `problem`, or for its likely cause. `None` if it follows from a mistake that is reported elsewhere.
pub(crate) fn advise(cx: &mut Context, span: Span, problem: Problem) -> Option<Report> {
    use Problem::*;
    let report = Report::new(span, problem.clone());
    Some(match problem {
        Undeclared { name, role, wanted } => return undeclared::advise(cx, report, name, role, wanted),
        // The header that was not read may define it.
        Incomplete(ty) | MovesOverIncomplete(ty, _) | UndefinedEnum(ty)
            if cx.imports.has_unknown_header && cx.types.record(ty).is_some() =>
        {
            return None;
        }
        // The types that are built on one that is too deep have the same cause.
        DeepType => Report { cause: Some(Cause::WholeFile), ..report },
        StatementOutside { .. } | SemicolonOutside | ReturnOutside => return top_level::advise(cx, span, problem),
        DeclaredTwice(_) => report.with_fix(declarations::remove_second(cx, span)),
        WrongMain { is_function } => report
            .with_fix(declarations::rewrite_main(cx, span))
            .with_lenient_code(is_function.then_some(Code::LenientFunctionType)),
        NestedFunction => report.with_fix(declarations::move_out(cx, span)),
        NoLength => report.with_fix(declarations::add_length(cx, span)),
        BreakOutside | ContinueOutside
            if matches!(cx.tree.around(span).get(1), Some(Node::Item(Item::Statement(Stmt::Block(_))))) =>
        {
            report.with_fix(guess(Advice::RemoveIt, [Edit::new(span, "")]))
        }
        NotConstant(value, Subject::Case) => report.with_fix(values::for_case(cx, value)),
        UnwantedResult(function, found) => {
            declarations::unwanted_result(cx, report, function, found)?.with_lenient_code(Code::LenientFunctionType)
        }
        MissingResult(function) => {
            let fix = guess(Advice::ReturnZero, [Edit::new(Span::at(layout::first_word(cx.source, span).end), " 0")]);
            let fix = fix.filter(|_| cx.types.is_scalar(function.result));
            report.joined_by(Some(function.name.span)).with_fix(fix).with_lenient_code(Code::LenientFunctionType)
        }

        NotAFunction { ty, .. } => {
            let declaration = cx.declaration_of(span);
            calls::not_a_call(cx, report.with_declaration(declaration).joined_by(declaration), ty)
        }
        NotCallable(ty) => calls::not_a_call(cx, report, ty),
        NoSuchLabel(known) => {
            let meant =
                spelling::nearest(span.text(cx.source), known.iter().map(|&label| (cx.text(label), cx.text(label))));
            report.with_fix(meant.and_then(|meant| write(span, meant)))
        }
        ArgumentCount { callee, function, given } => {
            let declaration = cx.declaration_of(callee.span);
            report
                .with_declaration(declaration)
                .joined_by(declaration)
                .with_fix(arguments::to_match(cx, span, function, &given))
        }
        FunctionAsValue => {
            let function = cx.tree.name_at(span).and_then(|name| cx.scopes.lookup(cx.key(name)));
            let ty = function.map(|symbol| cx.value_of(symbol).ty).filter(|&ty| cx.types.is_function(ty));
            let fix = guess(Advice::Add("()"), [Edit::new(Span::at(span.end), "()")]);
            let takes_nothing = ty.is_some_and(|ty| cx.types.parameters(ty).is_empty());
            report.with_declaration(cx.declaration_of(span)).with_fix(fix.filter(|_| takes_nothing))
        }
        VoidAsValue => {
            let Some(Expr::Call(call)) = cx.tree.expr_at(span).map(Expr::ungrouped) else { return Some(report) };
            let declaration = cx.declaration_of(call.callee.span());
            // If the function tries to return a value, it has an error already, and its callers expect that value.
            let unless = declaration.map(|function| (Code::ReturnMismatch, Cause::At(function)));
            Report { unless, ..report.with_declaration(declaration) }
        }

        // The name of a function, where a value of another type is needed, was most likely meant to be called.
        WrongType { value, target, .. } if cx.types.pointee(target).is_none() && is_function_name(cx, value) => {
            return advise(cx, span, FunctionAsValue);
        }
        MovesOverIncomplete(_, side) | InvalidOperands { left: side, .. } | InvalidOperands { right: side, .. }
            if is_function_name(cx, side) =>
        {
            return advise(cx, side.span, FunctionAsValue);
        }

        WrongType { value, target, purpose } => {
            let declaration = match purpose {
                Purpose::Variable(place) => cx.declaration_of(place).filter(|&declaration| declaration != place),
                Purpose::Element(_) => None,
                Purpose::Argument(callee, _) => cx.declaration_of(callee.span),
                Purpose::Result(function) => Some(function),
            };
            let cause = declaration_of_first_name(cx, span).or(declaration);
            let fix = declarations::as_string(cx, value, target, purpose)
                .or_else(|| arguments::missing_format(cx, value))
                .or_else(|| assignments::compared_first(cx, value, purpose))
                .or_else(|| values::to_fit(cx, value, target));
            report.with_declaration(declaration).joined_by(cause).with_fix(fix)
        }
        NotAList { array, value, .. } => report.with_fix(values::other_quotes(cx, value, array)),
        InvalidCast { operand, .. } if cx.types.pointee(operand.ty).is_some() => {
            let end = cx.tree.expr_at(span).and_then(Expr::as_cast).map(|cast| Span::at(cast.ty.span().end));
            report.with_fix(end.and_then(|end| guess(Advice::CastToPointer, [Edit::new(end, " *")])))
        }
        NotAssignable { operator, value: Some(value), .. } => {
            report.with_fix(assignments::to_value(cx, operator, value))
        }
        ReadOnly { operator, ty, value } => {
            let fix = value.and_then(|value| assignments::to_array(cx, span, ty, operator, value));
            report.with_declaration(cx.declaration_of(span)).with_fix(fix)
        }

        InvalidOperands { operator, left, right } => operators::invalid_operands(cx, report, operator, left, right),
        NeedsIntegers { operator, left, right } => operators::real_operands(cx, report, operator, left, right),
        WrongOperand { operator, expected, found } => operators::wrong_operand(cx, report, operator, expected, found),
        NoAddress { operator, .. } => report.with_fix(guess(Advice::Remove("&"), [Edit::new(operator, "")])),
        NotIndexable(_) | NotAnIndex(_) => {
            let declaration = declaration_of_first_name(cx, span);
            report.with_declaration(declaration).joined_by(declaration)
        }
        WrongSelector { ty, .. }
            if cx.types.inner_struct(cx.types.pointee(ty).unwrap_or(ty)).is_none()
                && let Some(method) = calls::method(cx, span) =>
        {
            method
        }
        WrongSelector { owner, ty, is_arrow } => report
            .joined_by(declaration_of_first_name(cx, owner))
            .with_fix(members::selector(cx, span, owner, ty, is_arrow)),
        UnknownMember(ty) => match members::unknown(cx, report, ty) {
            report if report.fix.is_none() => calls::method(cx, span).unwrap_or(report),
            report => report,
        },
        _ => report,
    })
}

/// The declaration of the first name in the expression at `span`. If its type is wrong, all its uses are.
fn declaration_of_first_name(cx: &mut Context, span: Span) -> Option<Span> {
    let name: Name = cx.tree.first_name(span)?;
    Some(cx.symbol_of(name)?.span)
}

fn is_function_name(cx: &mut Context, operand: Operand) -> bool {
    !operand.has_address
        && cx.types.pointee(operand.ty).is_some_and(|pointee| cx.types.is_function(pointee))
        && cx.declaration_of(operand.span).is_some()
}
