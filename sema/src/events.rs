//! What the rules tell the warnings, and which warning listens to what.
//!
//! A rule sends an event after it has checked the node, unless the event says otherwise.

use minic_ast::{Binary, BinaryOp, Call, CaseLabel, Expr, If, Initializer, Item, Operator, Return, Stmt, Switch};
use minic_diagnostics::Span;

use crate::advice;
use crate::context::Context;
use crate::library::formats::Format;
use crate::rules::Enclosing;
use crate::scopes::{Home, SymbolId};
use crate::types::{Length, Number, Type};
use crate::value::Operand;
use crate::warnings::Usage;
use crate::warnings::conditions::*;
use crate::warnings::control::*;
use crate::warnings::expressions::*;
use crate::warnings::formats::*;
use crate::warnings::variables::*;

#[derive(Clone, Copy)]
pub(crate) enum Event<'e> {
    // Where control goes.
    /// The item is about to be checked.
    Item(Item<'e>),
    Enter(Part<'e>),
    Leave(Part<'e>),
    /// The condition of an `if` or of a loop.
    Condition(Expr<'e>, &'e Operand),
    EndOfLoopBody,
    Label(&'e CaseLabel<'e>),
    /// A `return`, `break` or `continue` that stands where it may.
    Jump(Stmt<'e>),
    /// Damaged text was passed, which may have been a jump.
    Damage,

    // What happens to a name.
    LocalVariable(SymbolId, Type, Home),
    Initialized(SymbolId, Initializer<'e>),
    Read(SymbolId, Span),
    /// `by` is the whole expression that changes it.
    Written {
        symbol: SymbolId,
        by: Span,
    },
    /// It is used, but neither read nor written.
    Mentioned(SymbolId),
    /// Anything may have happened to it.
    UnknownUse(SymbolId),
    /// This symbol and all later ones are about to end.
    EndOfScope(SymbolId),

    // Values.
    /// It is sent before the types of the operands are checked, so they may be wrong.
    Operation(Operator<BinaryOp>, &'e Operand, &'e Operand),
    /// All the operations of this chain have been sent.
    Chain(&'e Binary<'e>),
    Character(Span),
    /// `++` or `--`
    Step,
    /// The value of this expression is not used.
    Discarded(Expr<'e>, &'e Operand),
    Cast(&'e Operand, Type),
    /// A number becomes one of another type, with no cast.
    Conversion {
        value: &'e Operand,
        from: Number,
        to: Number,
    },
    Index {
        array: Span,
        length: Length,
        index: &'e Operand,
        is_addressed: bool,
    },
    /// A whole chain such as `a[i].x`, with its type.
    Access(Expr<'e>, Type),
    Call {
        call: &'e Call<'e>,
        function: Type,
        is_builtin: bool,
        arguments: &'e [Operand],
    },
    /// A value is returned as this type.
    Result(&'e Operand, Type),
}

/// A part of the program that changes how control flows inside it.
#[derive(Clone, Copy)]
pub(crate) enum Part<'e> {
    /// With the span of its body.
    Function(&'e Enclosing, Span),
    If(&'e If<'e>),
    /// The body of an `if` or of an `else`.
    Branch,
    /// A `while`, a `do`, or a `for` after its first part.
    Loop(Stmt<'e>),
    Switch(&'e Switch<'e>),
    /// An operand that may be skipped: what follows `&&`, `||` or `?`.
    Optional,
    /// An expression that does not run here: the operand of `sizeof`, or the value of a `#define`.
    Unevaluated,
    /// An item that starts in damaged text.
    Damaged,
}

impl Context<'_, '_> {
    /// An optimized build keeps only one arm at each call, so an event costs no more than its listeners do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn notify(&mut self, event: Event<'_>) {
        match event {
            Event::Item(item) => {
                self.notes.divisions.clear();
                unreachable_code::check(self, item);
            }
            Event::Enter(part) => {
                if let Part::If(statement) = part {
                    empty_if::check(self, statement);
                }
                self.flow.enter(part, self.damage);
            }
            Event::Leave(part) => {
                if let Part::Function(function, body) = part {
                    missing_return::check(self, function, body);
                }
                self.flow.leave(part, self.source);
            }
            Event::Condition(condition, value) => {
                assignment_as_condition::check(self, condition);
                fixed_condition::check_condition(self, value);
                unordered_change::check(self, condition);
                self.flow.test(value.known.truth());
            }
            Event::EndOfLoopBody => self.flow.end_loop_body(),
            Event::Label(label) => self.flow.label(label),
            Event::Jump(statement) => {
                if let Stmt::Return(&Return { value: Some(value), .. }) = statement {
                    unordered_change::check(self, value);
                }
                self.flow.jump(statement);
            }
            Event::Damage => self.flow.unknown_jump(),

            Event::LocalVariable(symbol, ty, home) => self.flow.watch(symbol, ty, home, self.types),
            Event::Initialized(symbol, initializer) => {
                if let Initializer::Expr(value) = initializer {
                    unordered_change::check(self, value);
                }
                self.flow.update(symbol, |usage| usage.may_have_value = true);
            }
            Event::Read(symbol, span) => self.flow.read(symbol, span),
            Event::Written { symbol, by } => self.flow.write(symbol, by),
            Event::Mentioned(symbol) => self.flow.update(symbol, |usage| usage.is_used = true),
            Event::UnknownUse(symbol) => self.flow.update(symbol, |usage| *usage = Usage::UNWATCHED),
            Event::EndOfScope(first) => {
                while let Some((symbol, usage)) = self.flow.end_usage(first) {
                    unused_variable::check(self, symbol, &usage);
                    unassigned_read::check(self, symbol, &usage);
                }
            }

            Event::Operation(operator, left, right) if advice::is_comparison(operator.kind) => {
                strings_compared::check(self, operator, left, right);
                pointer_against_character::check(self, left, right);
                fixed_condition::check_comparison(self, operator, left, right);
                integer_division::check(self, operator, left, right);
            }
            Event::Operation(operator, left, right) => {
                division_by_zero::check(self, operator, left, right);
                integer_division::check(self, operator, left, right);
                caret_as_power::check(self, operator, left, right);
                string_plus_number::check(self, operator, left, right);
                overflowing_constant::check(self, operator, left, right);
            }
            Event::Chain(chain) => match chain.rest.first().map(|step| step.operator.kind) {
                Some(operator @ (BinaryOp::And | BinaryOp::Or)) => {
                    constant_in_test::check(self, chain);
                    fixed_condition::check_tests(self, chain, operator);
                }
                Some(BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor) => precedence::check_bits(self, chain),
                Some(BinaryOp::Remainder) => precedence::check_negation(self, chain),
                Some(operator) if advice::is_comparison(operator) => {
                    chained_comparison::check(self, chain);
                    precedence::check_negation(self, chain);
                    precedence::check_read_character(self, chain);
                }
                _ => {}
            },
            Event::Character(literal) => long_character::check(self, literal),
            Event::Step => self.notes.has_step = true,
            Event::Discarded(expr, value) => {
                unordered_change::check(self, expr);
                no_effect::check(self, expr, value);
            }
            Event::Cast(value, to) => integer_division::check_conversion(self, value, to),
            Event::Conversion { value, from, to } => {
                float_to_int::check(self, value, from, to);
                integer_overflow::check(self, value, from, to);
                integer_division::check_conversion(self, value, Type::of(to));
            }
            Event::Index { array, length, index, is_addressed } => {
                index_out_of_bounds::check(self, array, length, index, is_addressed);
            }
            Event::Access(access, ty) => advice::note_comma_index(self, access, ty),
            Event::Call { call, function, is_builtin, arguments } => {
                if let Some(format) = Format::of(self, call, function, |position| Some(arguments.get(position)?.known))
                {
                    format_mismatch::check(self, call, &format, arguments);
                }
                if is_builtin {
                    self.flow.library_call(call.callee.text(self.source), arguments);
                }
            }
            Event::Result(value, result) => local_address::check(self, value, result),
        }
    }

    /// Runs `check` between the [`Event::Enter`] and the [`Event::Leave`] of `part`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn inside<T>(&mut self, part: Part<'_>, check: impl FnOnce(&mut Self) -> T) -> T {
        self.notify(Event::Enter(part));
        let result = check(self);
        self.notify(Event::Leave(part));
        result
    }
}
