//! Which warning listens to which event.

use minic_ast::{BinaryOp, Call, Expr, Initializer, Operator, Return, Stmt};
use minic_diagnostics::Span;
use minic_typed::types::Type;

use super::conditions::*;
use super::control::*;
use super::expressions::*;
use super::formats::*;
use super::tracking::counting::{Counting, loop_condition};
use super::variables::*;
use crate::context::Context;
use crate::events::{Event, Part};
use crate::library::formats::Format;
use crate::scopes::SymbolId;
use crate::value::{Known, Operand};
use crate::{advice, library};

impl Context<'_, '_> {
    /// An optimized build keeps only one arm at each call, so an event costs no more than its listeners do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn notify(&mut self, event: Event<'_>) {
        match event {
            Event::Item(item) => {
                self.notes.divisions.clear();
                unreachable_code::check(self, item);
                if !self.notes.switches.is_empty() {
                    fall_through::check(self, item);
                }
            }
            Event::Enter(part) => {
                self.flow.enter(part, self.damage);
                self.tell_entered(part);
            }
            Event::Leave(part) => {
                self.tell_leaving(part);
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
            Event::UnusedLabel { name, is_in_switch } => unused_label::check(self, name, is_in_switch),
            Event::Damage => self.flow.unknown_jump(),

            Event::Parameter(symbol) => self.flow.watch_parameter(symbol),
            Event::LocalVariable(symbol, ty, home, declarator) => {
                self.flow.watch(symbol, ty, home, self.types);
                if self.types.varies(ty) {
                    loop_past_array::note_lengths(self, declarator);
                }
            }
            Event::Initialized(symbol, initializer) => {
                if let Initializer::Expr(value) = initializer {
                    loop_past_array::note_first_value(self, symbol, value);
                    unordered_change::check(self, value);
                }
                self.flow.update(symbol, |usage| usage.may_have_value = true);
            }
            Event::Read(symbol, span) => {
                let may_lack_value = self.flow.count_read(symbol);
                if may_lack_value || !self.notes.freed.is_empty() || self.notes.leftover.is_caught() {
                    self.tell_doubtful_read(symbol, span);
                }
            }
            Event::Written { symbol, name, by } => {
                self.flow.write(symbol, name, by);
                self.notes.leftover.note_write(symbol);
            }
            Event::Addressed(symbol) => {
                self.flow.take_address(symbol);
                self.notes.leftover.note_write(symbol);
            }
            Event::Mentioned(symbol) => {
                self.flow.update(symbol, |usage| (usage.is_used, usage.uses) = (true, usage.uses + 1))
            }
            Event::UnknownUse(symbol, name) => self.flow.forget(symbol, name),
            Event::EndOfScope(first) => {
                self.notes.freed.retain(|freed| freed.pointer < first);
                leftover_line_end::check_unread(self, first);
                while let Some((symbol, usage)) = self.flow.end_usage(first) {
                    unused_variable::check(self, symbol, &usage);
                    unassigned_read::check(self, symbol, &usage);
                    never_read::check(self, symbol, &usage);
                }
            }
            Event::EndOfFile => misspelt_definition::check(self),

            Event::Operation(operator, left, right) => self.tell_operation(operator, left, right),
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
            Event::Change(place) => self.flow.change(place),
            Event::Step => self.notes.has_step = true,
            Event::Discarded(expr, value) => {
                unordered_change::check(self, expr);
                no_effect::check(self, expr, value);
                never_read::note_discarded(self, expr);
            }
            Event::Measured(size_of, operand, ty) => size_of_pointer::check(self, size_of, operand, ty),
            Event::Cast(value, to) => integer_division::check_conversion(self, value, to),
            Event::Conversion { value, from, to } => {
                float_to_int::check(self, value, from, to);
                integer_overflow::check(self, value, from, to);
                integer_division::check_conversion(self, value, Type::of(to));
            }
            Event::Index { array, length, index, is_addressed } => {
                index_out_of_bounds::check(self, array, length, index, is_addressed);
            }
            Event::Access(access, ty) => {
                advice::note_comma_index(self, access, ty);
                loop_past_array::note_access(self, access);
            }
            Event::Call { call, function, is_builtin, arguments } => {
                self.tell_call(call, function, is_builtin, arguments)
            }
            Event::Result(value, result) => local_address::check(self, value, result),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tell_entered(&mut self, part: Part<'_>) {
        match part {
            Part::If(statement) => empty_if::check(self, statement),
            Part::Switch(switch) => self.notes.switches.push(fall_through::Cases::new(switch.span)),
            Part::Loop(statement) if let Some(counting) = Counting::of(self, statement) => {
                shared_counter::enter(self, statement, &counting);
                loop_past_array::enter(self, &counting);
            }
            _ => {}
        }
    }

    /// Of two warnings that can have the same cause, the one that names the cause comes first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tell_leaving(&mut self, part: Part<'_>) {
        match part {
            Part::Function(function, body) => {
                blank_after_format::check(self);
                missing_return::check(self, function, body);
                endless_recursion::check(self, function, body);
            }
            Part::If(statement) => {
                sometimes_unassigned::note_branches(self, statement);
                misleading_else::check(self, statement);
                stray_semicolon::check(self, Stmt::If(statement));
                misleading_indentation::check(self, Stmt::If(statement));
            }
            Part::Switch(switch) if let Some(label) = self.notes.switches.pop().and_then(|cases| cases.last_label) => {
                sometimes_unassigned::note_cases(self, switch, label);
            }
            Part::Loop(statement) => {
                stray_semicolon::check(self, statement);
                misleading_indentation::check(self, statement);
                let counting = Counting::of(self, statement);
                if counting.as_ref().is_none_or(|counting| counting.bound.is_none()) {
                    endless_loop::check(self, statement);
                }
                self.notes.last_loop_condition = loop_condition(statement).map(Expr::span).unwrap_or_default();
                if let Some(counting) = counting {
                    wrong_direction::check(self, statement, &counting);
                    shared_counter::check(self, &counting);
                    loop_past_array::check(self, &counting);
                }
            }
            _ => {}
        }
    }

    #[inline(never)]
    fn tell_doubtful_read(&mut self, symbol: SymbolId, span: Span) {
        unassigned_read::note_member(self, symbol, span);
        self.flow.read(symbol, span);
        sometimes_unassigned::check(self, symbol, span);
        use_after_free::check(self, symbol, span);
        leftover_line_end::check_read(self, symbol, span);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tell_operation(&mut self, operator: Operator<BinaryOp>, left: &Operand, right: &Operand) {
        if operator.kind == BinaryOp::Divide || !self.notes.divisions.is_empty() {
            integer_division::check(self, operator, left, right);
        }
        if matches!((left.known, right.known), (Known::Integer(_), Known::Integer(_))) {
            overflowing_constant::check(self, operator, left, right);
        }
        match operator.kind {
            BinaryOp::Add => string_plus_number::check(self, left, right),
            BinaryOp::Divide | BinaryOp::Remainder => division_by_zero::check(self, left, right),
            BinaryOp::BitXor => caret_as_power::check(self, operator.span, left, right),
            kind if caret_as_power::is_for_bits(kind) => self.notes.works_on_bits = true,
            kind if advice::is_comparison(kind) => {
                if self.types.number(left.ty).and(self.types.number(right.ty)).is_none() {
                    strings_compared::check(self, operator, left, right);
                    pointer_against_character::check(self, left, right);
                }
                fixed_condition::check_comparison(self, operator, left, right);
            }
            _ => {}
        }
    }

    fn tell_call(&mut self, call: &Call<'_>, function: Type, is_builtin: bool, arguments: &[Operand]) {
        let name = self.callee_name(call);
        let format = Format::of(self, call, function);
        format.iter().for_each(|format| format_mismatch::check(self, call, format, arguments));
        let may_fill_something =
            arguments.is_empty() || arguments.iter().any(|argument| self.types.pointee(argument.ty).is_some());
        match format {
            Some(format) if name == "scanf" => {
                leftover_line_end::check(self, call, &format);
                blank_after_format::note_format(self, &format);
            }
            _ if library::takes_input(name) || !is_builtin && may_fill_something => {
                self.notes.leftover.note_input();
                self.notes.dialogue.note_input();
            }
            _ if !is_builtin => self.notes.leftover.note_input(),
            _ if library::only_prints(name) => blank_after_format::check(self),
            _ => {}
        }
        self.flow.history.note_call(call, name, is_builtin);
        match name {
            _ if !is_builtin => endless_recursion::note_call(self, call),
            "free" => use_after_free::note_free(self, call),
            _ => self.flow.library_call(name, arguments),
        }
    }
}
